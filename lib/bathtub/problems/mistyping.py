"""Slips of the keyboard that Python, or a comparison of ids, would punish without explaining."""

import ast
import re
import unicodedata

from bathtub.output.language import say
from bathtub.problems.draw import normalise_id

_DECIMAL_COMMA = re.compile(r"\b(\w+)\s*=\s*(-?\d+),(\d+(?:[eE][-+]?\d+)?)\b")
_CYRILLIC_TWINS = str.maketrans("авекмнорстухі", "abekmhopctyxi")


def decimal_comma_advice(code: str) -> str:
    """What to tell a student whose cell cannot run because of a decimal comma, or else "".

    >>> print(decimal_comma_advice("pump.answer(works=0,9744)").partition(". ")[2])
    Write works=0.9744 with a point, or works="0,9744" in quotes.
    """
    plain = "\n".join(line.partition("#")[0] for line in code[:20_000].splitlines())
    comma = _DECIMAL_COMMA.search(plain.partition(".answer(")[2]) or _DECIMAL_COMMA.search(plain)
    if not comma or _is_python(plain) or not _is_python(_DECIMAL_COMMA.sub(r"\1=\2.\3", plain)):
        return ""
    name, whole, fraction = (group[:30] for group in comma.groups())
    return say(
        "Python cannot read a decimal comma, so none of this cell's answers were handed "
        'in. Write {name}={whole}.{fraction} with a point, or {name}="{whole},{fraction}" '
        "in quotes.",
        name=name,
        whole=whole,
        fraction=fraction,
    )


def _is_python(code: str) -> bool:
    try:
        ast.parse(code)
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return False
    return True


def _is_dash(letter: str) -> bool:
    return unicodedata.category(letter) == "Pd" or letter == "−"


def look_of(id: str) -> str:
    """What an id has in common with those that differ only in look-alike dashes and letters.

    >>> look_of("ТМ–21") == look_of("TM-21")
    True
    """
    return "".join("-" if _is_dash(c) else c for c in normalise_id(id)).translate(_CYRILLIC_TWINS)


def has_look_alikes(id: str) -> bool:
    """Whether an id has an unusual dash, or a word that mixes Latin and Cyrillic letters."""
    mixed = re.search("[a-z][а-яё]|[а-яё][a-z]", id.casefold())
    return bool(mixed) or any(_is_dash(letter) and letter != "-" for letter in normalise_id(id))
