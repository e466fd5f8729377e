"""Numbers as they appear in a problem's statement."""

from collections.abc import Iterable

from bathtub.laws.law import latex_number


def tex(value: float) -> str:
    r"""A given value as a formula, to six significant digits.

    >>> print(tex(12000), tex(0.95), tex(5e-5))
    $12\,000$ $0.95$ $5 \cdot 10^{-5}$
    """
    if 1e4 <= abs(value) < 1e9 and value == round(value):
        return "$" + f"{value:,.0f}".replace(",", r"\,") + "$"
    return f"${latex_number(value)}$"


def listed(values: Iterable[float]) -> str:
    """Given values for a statement, separated by commas.

    >>> print(listed([120, 0.5]))
    $120$, $0.5$
    """
    return ", ".join(tex(value) for value in values)
