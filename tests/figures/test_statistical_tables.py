"""Every entry of appendix C, found by its row and column labels as a reader would find it."""

from statistics import NormalDist

import mpmath as mp
import pytest

import bathtub as bt
from bathtub.figures import statistical_tables as tables

STANDARD = NormalDist()
AREAS = [0.01, 0.025, 0.05, 0.1, 0.2, 0.3, 0.5, 0.7, 0.8, 0.9, 0.95, 0.975, 0.99, 0.999]


def entries(table):
    for label, *cells in table.rows:
        yield from ((label, *pair) for pair in zip(table.header[1:], cells, strict=True))


@pytest.mark.parametrize(
    ("ours", "reference"),
    [
        (bt.standard_density, STANDARD.pdf),
        (bt.standard_cdf, STANDARD.cdf),
        (bt.laplace, lambda x: STANDARD.cdf(x) - 0.5),
    ],
)
def test_the_normal_functions(ours, reference):
    listed = {round(float(r) + float(c), 2): v for r, c, v in entries(tables.by_hundredths(ours))}
    assert listed == {x / 100: f"{reference(x / 100):.4f}" for x in range(400)}


def test_the_far_tail():
    listed = {round(int(c) + float(r[1:]), 1): v for r, c, v in entries(tables.far_tail())}
    assert listed == {x / 10: f"{float(mp.ncdf(-x / 10)):.3e}" for x in range(30, 70)}


def test_the_normal_quantiles():
    rows = tables.normal_quantiles().rows
    listed = {float(p): x for row in rows for p, x in zip(row[::2], row[1::2], strict=True)}
    assert listed.keys() >= {p / 100 for p in range(50, 100)}
    assert listed == {p: f"{STANDARD.inv_cdf(p):.4f}" for p in listed}


def test_each_chi_squared_quantile_is_within_half_of_its_last_digit():
    listed = list(entries(tables.chi_squared_quantiles(AREAS)))
    assert len(listed) == len(AREAS) * len(tables.DEGREES_OF_FREEDOM)
    for k, column, text in listed:
        half_digit = 0.5 * 10 ** -len(text.partition(".")[2])
        below, above = (
            mp.gammainc(int(k) / 2, 0, (float(text) + shift) / 2, regularized=True)
            for shift in (-half_digit, half_digit)
        )
        assert below <= float(column.removeprefix("p = ")) <= above, (k, column)
        assert len(text.replace(".", "").lstrip("0")) == 4


def test_the_arguments_are_set_in_bold():
    assert "<th>0.90</th><td>1.2816</td>" in tables.normal_quantiles()._repr_html_()
