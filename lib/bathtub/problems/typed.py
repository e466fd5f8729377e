"""Reads numbers as people type them. `practice/scripts/typed.js` does the same in a browser."""

import re
import unicodedata
from collections.abc import Sequence
from functools import cache

from bathtub.problems.wording import unit_name

LONGEST_ANSWER = 500

_UNITS = {
    "h": "h hr hrs hour hours ч час часа часов",
    "min": "min minute minutes мин минут минута минуты",
    "days": "d day days сут суток сутки дн день дня дней",
    "years": "y yr year years г год года лет",
    "months": "month months мес месяц месяца месяцев",
    "km": "km км",
    "mm": "mm мм",
    "µm": "µm um мкм",
    "mW": "mw мвт",
    "Ω": "ω ohm ohms ом",
    "mΩ": "mω mohm мом",
    "eV": "ev эв",
    "cycles": "cycle cycles цикл цикла циклов",
    "°C": "°c °с c с",
    "K": "k к",
}
_SINGULAR = {"month": "months", "year": "years", "day": "days", "cycle": "cycles"}
_PLAIN_SIGNS = str.maketrans("−–—‐‑·∙⋅•×⁄", "-----*****/")
_POWER = re.compile(r"(?:([0-9.,]+)[*xх])?10\^\(?([-+]?[0-9]+)\)?")
# Copied from a PDF, an exponent drops to the line, as in 3·10-4.
_DECIMAL = re.compile(r"([0-9.,]+)(?:(?:[eе]|[*xх]10(?=-))([-+]?[0-9]+))?")
# With a decimal comma about, a comma parts the items of a list only when nothing else does.
_SEPARATORS = (r";|\n", r",\s", r"\s", ",")


def _plain(text: str) -> str:
    raised = re.sub("[⁺⁻⁰¹²³⁴-⁹]+", r"^\g<0>", text)
    folded = unicodedata.normalize("NFKC", raised).lower().translate(_PLAIN_SIGNS)
    return folded.replace("**", "^").strip()


@cache
def spellings(unit: str) -> list[str]:
    """The ways to type a unit after a number, in English and Russian, the longest first."""
    name = unit.removeprefix("1/")
    words = {name, unit_name(name), *_UNITS.get(_SINGULAR.get(name, name), "").split()}
    if name != unit:
        forms = (" 1/{}", "/{}", "{}^-1", "{}-1", "per {}", "в {}", "на {}")
        words = {form.format(word) for word in words for form in forms}
    # The space before 1/h stays, so that "0.001/h" keeps its last digit.
    plain = {" " * word.startswith(" ") + _plain(word) for word in words if word}
    return sorted(plain, key=lambda word: (-len(word), word))


def _without_unit(text: str, units: Sequence[str]) -> str:
    bare = text.strip().removesuffix(".")
    return next((bare.removesuffix(unit) for unit in units if bare.endswith(unit)), text).strip()


def _decimal(digits: str, exponent: str) -> float | None:
    if re.fullmatch(r"[1-9]\d{0,2}((,\d{3})+\.\d*|(,\d{3}){2,})", digits):
        digits = digits.replace(",", "")
    elif re.fullmatch(r"[1-9]\d{0,2}(\.\d{3})+,\d+", digits):
        digits = digits.replace(".", "")
    if not re.fullmatch(r"[0-9]+[.,]?[0-9]*|[.,][0-9]+", digits):
        return None
    return float(f"{digits.replace(',', '.')}e{exponent}")


def _unsigned(text: str) -> float | None:
    if text in ("inf", "infinity", "∞"):
        return float("inf")
    if found := _POWER.fullmatch(text) or _DECIMAL.fullmatch(text):
        return _decimal(found[1] or "1", found[2] or "0")
    if text.count("/") != 1:
        return None
    above, below = map(_unsigned, text.split("/"))
    return above / below if above is not None and below and below < float("inf") else None


def _number(text: str, units: Sequence[str], size: float) -> float | None:
    text = _without_unit(text, units)
    # Spaces may group digits in threes. Any other space between digits parts two numbers.
    if re.search(r"(?<![\d.,])\d+\s+(?!\d{3}(?!\d))\d|[.,]\d{1,2}\s+\d|,\s", text):
        return None
    text = "".join(text.split())
    if re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", text):
        small, large = float(text.replace(",", ".")), float(text.replace(",", ""))
        return large if size * size > small * large else small
    sign, body, percent = re.findall(r"^(1-|[-+]?)(.*?)(%?)$", text)[0]
    if (value := _unsigned(body)) is None:
        return None
    value /= 100 if percent else 1
    return {"1-": 1 - value, "-": -value}.get(sign, value)


def typed_numbers(text: str, sizes: Sequence[float], unit: str = "") -> list[float] | None:
    """As many numbers as there are `sizes`, or None if the text does not hold them.

    "6,000" is read as 6 or as 6000, whichever is nearer in ratio to its size.

    >>> typed_numbers("3,75·10^-4 1/h", [1], "1/h"), typed_numbers("1/4; 6,000", [1, 5000])
    ([0.000375], [0.25, 6000.0])
    """
    if len(text) > LONGEST_ANSWER:
        return None
    units, text = spellings(unit), _plain(text)
    if text[:1] + text[-1:] in ("[]", "()", "{}"):
        text = text[1:-1]
    splits = [[text]]
    if len(sizes) > 1:
        splits = [re.split(separator, _without_unit(text, units)) for separator in _SEPARATORS]
    for split in splits:
        items = [item for item in split if item.strip()]
        if len(items) == len(sizes):
            numbers = [_number(item, units, size) for item, size in zip(items, sizes, strict=True)]
            if None not in numbers:
                return [number for number in numbers if number is not None]
    return None
