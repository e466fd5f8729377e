"""How a result shows itself in a notebook: as a picture, or as a sentence and a table."""

import importlib
from abc import ABC, abstractmethod
from functools import singledispatch
from html import escape

from bathtub.output.language import decimal_marks, domain_of, translation
from bathtub.output.tables import Table


@singledispatch
def picture(model: object) -> bytes | None:
    """A model as a PNG. `figures` registers a drawing for each class, with `@picture.register`."""
    return None


class Pictured:
    def _repr_png_(self) -> bytes | None:
        # Matplotlib is slow to import, so the drawings are loaded when the first one is shown.
        importlib.import_module("bathtub.figures")
        return picture(self)


class Tabular(ABC):
    @abstractmethod
    def summary(self) -> str:
        """The result in a sentence or two."""

    @abstractmethod
    def columns(self) -> dict[str, list]:
        """The result as named columns. The names stay English until they are shown."""

    def _table(self) -> Table:
        table, domain = Table(self.columns()), domain_of(type(self).__module__)
        table.header = [translation(name, domain) for name in table.header]
        table.rows = [[decimal_marks(cell) for cell in row] for row in table.rows]
        return table

    def _repr_html_(self) -> str:
        return f"<p>{escape(self.summary())}</p>{self._table()._repr_html_()}"

    def __repr__(self) -> str:
        return f"{self.summary()}\n{self._table()!r}"
