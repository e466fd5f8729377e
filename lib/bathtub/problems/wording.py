"""Numbers and units as they appear in a problem's statement."""

import string
import sys
from collections.abc import Iterable
from typing import Any

import numpy as np

from bathtub.laws.law import latex_number
from bathtub.output.language import FORMULA, domain_of, filled, language, translation


def tex(value: float) -> str:
    r"""A given value as a formula, to six significant digits.

    >>> print(tex(12000), tex(0.95), tex(5e-5))
    $12\,000$ $0.95$ $5 \cdot 10^{-5}$
    """
    if 1e4 <= abs(value) < 1e9 and value == round(value):
        return "$" + f"{value:,.0f}".replace(",", r"\,") + "$"
    return f"${latex_number(value)}$"


def listed(values: Iterable[float]) -> str:
    """Given values for a statement, parted by commas, or by semicolons beside a decimal comma.

    >>> print(listed([120, 0.5]))
    $120$, $0.5$
    """
    return (", " if language() == "en" else "; ").join(tex(value) for value in values)


def stated(text: str, /, **values: Any) -> str:
    r"""A text with a student's numbers in it, in the reader's language.

    It stands where an f-string would, which could not be translated. A number is set as a
    formula unless it has a format of its own, and a value that is a text is translated too.

    >>> print(stated("It lasts {mean} h, and $P = {p}$, or {p:.0%}.", mean=12000, p=0.95))
    It lasts $12\,000$ h, and $P = 0.95$, or 95%.
    """
    domain, pieces = domain_of(sys._getframe(1).f_globals["__name__"]), ""
    for literal, name, spec, _ in string.Formatter().parse(translation(text, domain)):
        pieces += literal
        if name is None:
            continue
        value, in_formula = values[name], "$" in FORMULA.sub("", pieces).replace(r"\$", "")
        if isinstance(value, int | float | np.number) and not spec:
            pieces += tex(float(value)).strip("$" if in_formula else "")
        elif in_formula:
            pieces += format(value, spec or "")
        else:
            shown = translation(value, domain) if isinstance(value, str) else value
            pieces += filled(f"{{value:{spec}}}", {"value": shown})
    return pieces


def unit_name(unit: str) -> str:
    return translation(unit, "library/problems")
