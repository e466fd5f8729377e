"""Turning the columns of a file of test results into times, intervals and counts."""

import math
import re
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from bathtub.numerics.validation import Array
from bathtub.reading.grid import TEXT
from bathtub.reading.headings import is_unit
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
_NO_END = ("", "inf", "infinity", "∞", "+inf", "+∞")
_LONGEST_INTERVAL = 100


def _without_unit(column: Column) -> Column:
    """Drop a unit, as in "120 h", from the cells that have the same one as the first cell."""
    written = re.fullmatch(r"[\d\s.,]*\d\s*([^\W\d]+\.?)", column.texts[0][:_LONGEST_INTERVAL])
    if not written or not is_unit(written[1]):
        return column
    texts = [text.removesuffix(written[1]).rstrip() for text in column.texts]
    return replace(column, texts=np.array(texts, dtype=TEXT))


def read_times(column: Column, blank: float | None = None) -> Array:
    times = _without_unit(column).numbers(blank)
    column.refuse(times < 0, "A time cannot be negative.")
    least, most = TIME_RANGE
    extreme = (times > 0) & np.isfinite(times) & ((times < least) | (times > most))
    column.refuse(extreme, f"A time must be 0, or lie between {least:g} and {most:g}.")
    return times


def read_marked_times(column: Column) -> tuple[Array, NDArray[np.bool_]]:
    """The times, and which are written as textbooks write a suspension: 120+ or >120."""
    marked = np.strings.endswith(column.texts, "+") | np.strings.startswith(column.texts, ">")
    if marked.any():
        texts = column.texts.copy()
        texts[marked] = [text.removesuffix("+").removeprefix(">").strip() for text in texts[marked]]
        column = replace(column, texts=texts)
    return read_times(column), marked


def read_list(column: Column) -> Array:
    """The times in a column that may be shorter than its neighbour."""
    length = 1 + np.flatnonzero(column.texts != "")[-1]
    return read_times(replace(column, texts=column.texts[:length], rows=column.rows[:length]))


def read_counts(column: Column, blank: float | None = None) -> Array:
    counts = column.numbers(blank)
    wrong = (counts < 0) | (counts > MAX_COUNT) | (counts != np.floor(counts))
    column.refuse(wrong, f"A count must be a whole number from 0 to {MAX_COUNT:,}.")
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
    column.refuse(wrong, 'An interval such as "100-200" or ">500" is needed there.')
    texts = np.array(pairs, dtype=TEXT)
    return replace(column, texts=texts[:, 0]), replace(column, texts=texts[:, 1])


def read_bounds(start: Column, end: Column) -> tuple[Array, Array]:
    """The ends of the intervals. One that never ends has `inf`."""
    texts = np.where(np.isin(np.strings.lower(end.texts), _NO_END), "", end.texts)
    starts, ends = read_times(start), read_times(replace(end, texts=texts), blank=math.inf)
    end.refuse(ends < starts, "An interval cannot end before it starts.")
    return starts, ends


def read_inspections(end: Column) -> tuple[Array, Array]:
    """The intervals between successive inspections, the first of which starts at 0."""
    ends = read_times(end)
    starts = np.append(0.0, ends[:-1])
    end.refuse(ends < starts, "With no column of starts, the inspections must come in order.")
    return starts, ends
