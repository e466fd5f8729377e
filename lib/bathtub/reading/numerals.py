"""Numbers as people write them: decimal commas, grouped thousands and typographic signs."""

import contextlib
import math
import re
from collections.abc import Iterable

import numpy as np

from bathtub.numerics.validation import Array
from bathtub.output.errors import UserError
from bathtub.output.language import say
from bathtub.reading.messages import NeedsOption, quoted

DECIMAL_MARKS = {"point": ".", ".": ".", "comma": ",", ",": ","}

_GAP = "[ \u00a0\u2009\u202f'’]"
_NOT_PLAIN = re.compile(r"[^0-9.eE+-]")
_PLAIN_SIGNS = str.maketrans("−–еЕ", "--eE")
_GROUPING = {".": re.compile(f"{_GAP}|,"), ",": re.compile(rf"{_GAP}|\.")}


def _pattern(mark: str, other_mark: str) -> re.Pattern[str]:
    whole = rf"(?:\d+|[1-9]\d{{0,2}}(?:(?:{_GAP}|[{other_mark}])\d{{3}})+)"
    number = rf"(?:{whole}(?:[{mark}]\d*)?|[{mark}]\d+)"
    return re.compile(rf"[-+−–]?{number}(?:[eEеЕ][-+−–]?\d+)?", re.ASCII)


_NUMBER = {".": _pattern(".", ","), ",": _pattern(",", ".")}


def is_number(text: str) -> bool:
    """Whether the text is a number with either decimal mark."""
    return any(pattern.fullmatch(text) for pattern in _NUMBER.values())


def parse_number(text: str, mark: str) -> float:
    """The number with the given decimal mark, or NaN if the text is not one.

    >>> parse_number("1 234,5", ","), parse_number("1,234.5", "."), parse_number("12,5", ".")
    (1234.5, 1234.5, nan)
    """
    if not _NUMBER[mark].fullmatch(text):
        return math.nan
    try:
        return float(text.replace(mark, ".") if mark == "." or "." not in text else "")
    except ValueError:
        return float(_GROUPING[mark].sub("", text).replace(mark, ".").translate(_PLAIN_SIGNS))


def parse_numbers(texts: list[str], mark: str) -> Array:
    """`parse_number` for each text, done many times faster where all are plain."""
    if mark == "." and not _NOT_PLAIN.search("".join(texts)):
        with contextlib.suppress(ValueError):
            return np.fromiter(map(float, texts), dtype=float)
    return np.fromiter((parse_number(text, mark) for text in texts), dtype=float)


def named_mark(decimal: str) -> str:
    if decimal not in DECIMAL_MARKS:
        raise UserError(
            say('decimal must be "point" or "comma", but it is {decimal}.', decimal=quoted(decimal))
        )
    return DECIMAL_MARKS[decimal]


def decimal_mark(cells: Iterable[tuple[int, str]], points_may_group: bool) -> str:
    """The decimal mark of the first (row, text) cell that reads in only one way.

    "1,234" reads in two ways. So does "1.234", but only where `points_may_group` thousands.
    """
    doubtful = None
    for row, text in cells:
        if "," in text or "." in text:
            marks = [mark for mark, pattern in _NUMBER.items() if pattern.fullmatch(text)]
            if len(marks) == 1:
                return marks[0]
            if marks and doubtful is None and ("," in text or points_may_group):
                doubtful = row, text
    if doubtful is None:
        return "."
    row, text = doubtful
    raise NeedsOption(
        say(
            "Row {row} has {text}, which is {with_point:g} with a decimal point and {with_comma:g} "
            "with a decimal comma. No other number shows which.",
            row=row,
            text=quoted(text),
            with_point=parse_number(text, "."),
            with_comma=parse_number(text, ","),
        ),
        "decimal",
        ["point", "comma"],
    )
