"""The tables of appendix C, laid out as in a printed handbook."""

from collections.abc import Callable, Sequence
from html import escape

import matplotlib.pyplot as plt
import numpy as np
import scipy
from scipy import special

from bathtub.figures.style import BLUE, RED
from bathtub.laws.law import Values
from bathtub.laws.normal import standard_cdf, standard_quantile
from bathtub.numerics.validation import Array
from bathtub.output.language import decimal_marks, say
from bathtub.output.tables import Table

DEGREES_OF_FREEDOM = (*range(1, 31), *range(32, 42, 2), 50, 60, 80, 100)


class HandbookTable(Table):
    """A table whose columns of arguments, headed x, k or p, are set in bold like its header."""

    def _repr_html_(self) -> str:
        tags = ["th" if name in ("x", "k", "p") else "td" for name in self.header]

        def row(cells: list[str], tags: list[str]) -> str:
            pairs = zip(map(decimal_marks, cells), tags, strict=True)
            return f"<tr>{''.join(f'<{tag}>{escape(cell)}</{tag}>' for cell, tag in pairs)}</tr>"

        head = row(self.header, ["th"] * len(tags))
        body = "".join(row(cells, tags) for cells in self.rows)
        # Eleven columns fit the page only in smaller type.
        opening = '<table style="font-size: 0.85em">'
        return f"{opening}<thead>{head}</thead><tbody>{body}</tbody></table>"


def by_hundredths(function: Callable[[Array], Values]) -> Table:
    """A function from 0.00 to 3.99, with a row for each tenth and a column for each hundredth."""
    tenths = np.arange(40) / 10
    columns = {"x": [f"{x:.1f}" for x in tenths]}
    for digit in range(10):
        columns[f"0.0{digit}"] = [f"{value:.4f}" for value in function(tenths + digit / 100)]
    return HandbookTable(columns)


def far_tail() -> Table:
    """F(−x) from x = 3.0 to 6.9, to four significant digits."""
    wholes = np.arange(3, 7)
    columns = {"x": [f"+ 0.{tenth}" for tenth in range(10)]}
    for whole in wholes:
        columns[str(whole)] = [f"{q:.3e}" for q in standard_cdf(-whole - np.arange(10) / 10)]
    return HandbookTable(columns)


def normal_quantiles() -> Table:
    """x_p from p = 0.50 upwards, in pairs of columns, with finer steps towards 1."""
    far = [0.9995, 0.9999, 0.99999, 0.999999]
    p = [*np.arange(50, 97) / 100, 0.97, 0.975, 0.98, 0.985, *np.arange(990, 1000) / 1000, *far]
    blocks = [
        [(f"{v:g}".ljust(4, "0"), f"{standard_quantile(v):.4f}") for v in b]
        for b in np.split(np.array(p), 5)
    ]
    table = HandbookTable({})
    table.header = ["p", "xₚ"] * len(blocks)
    table.rows = [[cell for pair in row for cell in pair] for row in zip(*blocks, strict=True)]
    return table


def chi_squared_quantiles(areas: Sequence[float]) -> Table:
    """For each number of degrees of freedom, the values with these areas to their left."""
    k = np.array(DEGREES_OF_FREEDOM)
    columns = {"k": list(map(str, k))}
    for p in areas:
        columns[f"p = {p:g}"] = [f"{value:#.4g}" for value in 2 * special.gammaincinv(k / 2, p)]
    return HandbookTable(columns)


def chi_squared_areas(k: int, p: float) -> None:
    """The χ² density, cut at a quantile into its two areas."""
    law = scipy.stats.chi2(k)
    cut = law.ppf(p)
    _, axes = plt.subplots(figsize=(7.2, 2.7))
    for start, end, colour in ((0, cut, BLUE), (cut, law.ppf(0.999), RED)):
        x = np.linspace(start, end, 200)
        axes.fill_between(x, law.pdf(x), color=colour, alpha=0.4, linewidth=0)
    axes.text(0.75 * k, 0.4 * law.pdf(k), decimal_marks(f"p = {p:g}"), ha="center")
    axes.text(1.1 * cut, law.pdf(cut), decimal_marks(f"1 − p = {1 - p:.3g}"), color=RED)
    axes.set_xticks([0, k, cut], ["0", f"k = {k}", f"{cut:.4g}"])
    axes.set(xlabel="χ²", ylabel=say("Density"), ylim=(0, None))
