"""Turning the columns of a file of test results into times, intervals and counts."""

import math
import re
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from bathtub.numerics.validation import Array
from bathtub.output.errors import UserError
from bathtub.output.language import say
from bathtub.reading.dates import DURATION, is_date, read_durations
from bathtub.reading.grid import TEXT
from bathtub.reading.headings import is_unit
from bathtub.reading.life_words import ENDLESS, MISSING
from bathtub.reading.messages import quoted
from bathtub.reading.numerals import parse_number
from bathtub.reading.table import Column

MAX_COUNT = 10**9
TIME_RANGE = 1e-30, 1e30

INTERVAL = re.compile(
    r"(?:от|from|[\[(])?\s*(?P<start>\d[\d\s.,]*?)\s*(?:[-–—−…;÷]|\.{2,3}|to|до|, )\s*"
    r"(?P<end>\d[\d\s.,]*?|inf|∞)\s*[\])]?",
    re.IGNORECASE,
)
_OPEN_INTERVAL = re.compile(
    r"(?:>=?|≥|over|above|more than|более|свыше)\s*(\d[\d\s.,]*)|(\d[\d\s.,]*?)\s*\+", re.IGNORECASE
)
_FIRST_INTERVAL = re.compile(r"(?:<=?|≤|under|below|up to|до|менее)\s*(\d[\d\s.,]*)", re.IGNORECASE)
_LONGEST_INTERVAL = 100


def _without_unit(column: Column) -> Column:
    """Drop a unit, as in "120 h", from the cells that have the same one as the first cell."""
    written = re.fullmatch(r"[\d\s.,]*\d\s*([^\W\d]+\.?)", column.texts[0][:_LONGEST_INTERVAL])
    if not written or not is_unit(written[1]):
        return column
    texts = [text.removesuffix(written[1]).rstrip() for text in column.texts]
    return replace(column, texts=np.array(texts, dtype=TEXT))


def with_blanks(column: Column, signs: tuple[str, ...] = MISSING) -> Column:
    """The column with empty cells for the signs that programs put in place of them."""
    texts = column.texts.copy()
    texts[[text.lower() in signs for text in texts.tolist()]] = ""
    return replace(column, texts=texts)


def one_time(text: str) -> float:
    if not 0 <= (time := parse_number(str(text).replace(",", "."), ".")) < math.inf:
        raise UserError(say("A number is needed in place of {text}.", text=quoted(text)))
    return time


def read_times(column: Column, blank: float | None = None) -> Array:
    first = next(filter(None, column.texts), "")
    if is_date(first) and not first.isdigit():
        column.refuse(column.texts == first, say("A date is not an age."))
    if DURATION.fullmatch(first):
        column.refuse((column.texts == "") & (blank is None), say("A duration is needed there."))
        times = read_durations(column)
        return times if blank is None else np.where(np.isnan(times), blank, times)
    times = _without_unit(column).numbers(blank)
    column.refuse(times < 0, say("A time cannot be negative."))
    least, most = TIME_RANGE
    extreme = (times > 0) & np.isfinite(times) & ((times < least) | (times > most))
    column.refuse(
        extreme,
        say("A time must be 0, or lie between {least:g} and {most:g}.", least=least, most=most),
    )
    return times


def read_marked_times(column: Column) -> tuple[Array, NDArray[np.bool_]]:
    """The times, and which are written as textbooks write a suspension: 120+ or >120."""
    column.refuse(
        np.strings.endswith(column.texts, "*") & (column.texts != "*"),
        say("If a star marks a suspension, write + in its place."),
    )
    marked = np.strings.endswith(column.texts, "+") | np.strings.startswith(column.texts, ">")
    signed = marked | np.strings.startswith(column.texts, "<")
    if signed.any():
        texts = column.texts.copy()
        texts[signed] = [re.sub(r"^[<>]|\+$", "", text).strip() for text in texts[signed]]
        column = replace(column, texts=texts)
    return read_times(column), marked


def read_list(column: Column) -> Array:
    """The times in a column that may be shorter than its neighbour."""
    length = 1 + np.flatnonzero(column.texts != "")[-1]
    return read_times(column.first(length))


def read_counts(column: Column, blank: float | None = None) -> Array:
    counts = column.numbers(blank)
    wrong = (counts < 0) | (counts > MAX_COUNT) | (counts != np.floor(counts))
    column.refuse(
        wrong, say("A count must be a whole number from 0 to {max_count:,}.", max_count=MAX_COUNT)
    )
    return counts


def _ends_of(text: str) -> tuple[str, str] | None:
    if len(text) > _LONGEST_INTERVAL:
        return None
    if match := INTERVAL.fullmatch(text):
        return match["start"], match["end"]
    if match := _OPEN_INTERVAL.fullmatch(text):
        return match[1] or match[2], ""
    if match := _FIRST_INTERVAL.fullmatch(text):
        return "0", match[1]
    return None


def split_intervals(column: Column) -> tuple[Column, Column]:
    """A column of intervals, such as 0–100 or >500, as a column of starts and one of ends."""
    pairs = [_ends_of(text) for text in column.texts]
    wrong = np.array([pair is None for pair in pairs])
    column.refuse(wrong, say('An interval such as "100-200" or ">500" is needed there.'))
    texts = np.array(pairs, dtype=TEXT)
    return replace(column, texts=texts[:, 0]), replace(column, texts=texts[:, 1])


def read_bounds(start: Column, end: Column) -> tuple[Array, Array]:
    """The ends of the intervals. One with no start begins at 0, and one with no end has `inf`."""
    start, end = with_blanks(start, (*MISSING, "-inf")), with_blanks(end, MISSING + ENDLESS)
    start.refuse(
        (start.texts == "") & (end.texts == ""), say("An interval needs a start or an end.")
    )
    starts, ends = read_times(start, blank=0), read_times(end, blank=math.inf)
    if (start.texts == "").any():
        start.table.notes.append(say("An interval with no start begins at 0."))
    end.refuse(ends < starts, say("An interval cannot end before it starts."))
    return starts, ends


def read_inspections(end: Column) -> tuple[Array, Array]:
    """The intervals between successive inspections, the first of which starts at 0."""
    ends = read_times(end)
    starts = np.append(0.0, ends[:-1])
    end.refuse(ends < starts, say("With no column of starts, the inspections must come in order."))
    return starts, ends
