"""Small tables of results that display well in a notebook, in the book and in a terminal."""

from collections.abc import Iterable, Mapping
from html import escape
from numbers import Integral, Real


class Table:
    """Named columns of equal length. Numbers show `digits` significant digits.

    >>> Table({"t, h": [100, 150], "P": [0.95, 0.92]})
    t, h     P
     100  0.95
     150  0.92
    """

    def __init__(self, columns: Mapping[str, Iterable[object]], digits: int = 4) -> None:
        cells = [[_text(value, digits) for value in column] for column in columns.values()]
        if len({len(column) for column in cells}) > 1:
            raise ValueError("All the columns of a table must have the same length.")
        self.header = list(columns)
        self.rows = [list(row) for row in zip(*cells, strict=True)]

    def markdown(self) -> str:
        lines = [self.header, ["--:"] * len(self.header), *self.rows]
        return "\n".join("| " + " | ".join(line) + " |" for line in lines)

    def _repr_html_(self) -> str:
        def row(cells: list[str], tag: str) -> str:
            return "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in cells) + "</tr>"

        body = "".join(row(cells, "td") for cells in self.rows)
        return f"<table><thead>{row(self.header, 'th')}</thead><tbody>{body}</tbody></table>"

    def __repr__(self) -> str:
        lines = [self.header, *self.rows]
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        return "\n".join("  ".join(map(str.rjust, line, widths)) for line in lines)


def _text(value: object, digits: int) -> str:
    if isinstance(value, Integral) or not isinstance(value, Real):
        return str(value)
    number = float(value)
    return f"{number:.0f}" if 10**digits - 1 < abs(number) < 1e9 else f"{number:.{digits}g}"
