"""What the first cells of a column look like, and the role that they and its heading give it."""

from functools import lru_cache

import numpy as np

from bathtub.numerics.validation import Array
from bathtub.reading.dates import DURATION, is_date
from bathtub.reading.headings import plain
from bathtub.reading.life_columns import INTERVAL
from bathtub.reading.life_words import ENDLESS, MISSING, RUNNING, SHARE, YEAR
from bathtub.reading.numerals import is_number, parse_numbers
from bathtub.reading.table import Column

_SAMPLE_ROWS = 2000
_FEW_ROWS = 30
_NO_VALUE = frozenset(MISSING + ENDLESS)


def filled(column: Column, rows: int = _SAMPLE_ROWS) -> list[str]:
    return [text for text in column.texts[:rows].tolist() if text.lower() not in _NO_VALUE]


@lru_cache(maxsize=64)
def _numbers_among(texts: tuple[str, ...]) -> Array:
    bare = [text.rstrip("+. ").lstrip("<>≥ ") for text in texts]
    values = np.fmax(parse_numbers(bare, "."), parse_numbers(bare, ","))
    return values[np.isfinite(values)]


def sample(column: Column) -> Array:
    """The numbers among the first cells, roughly read: enough to tell what kind of column it is."""
    return _numbers_among(tuple(column.texts[:_SAMPLE_ROWS].tolist()))


def is_numeric(column: Column) -> bool:
    return 2 * len(sample(column)) >= max(1, len(filled(column)))


def holds_dates(column: Column) -> bool:
    texts = filled(column)[:_FEW_ROWS]
    found = sum(map(is_date, texts))
    return found == len(texts) > 0 if is_numeric(column) else 2 * found > len(texts)


def holds_years(column: Column) -> bool:
    """Whether the column gives years of the calendar, as "Year built" does."""
    if not YEAR.search(plain(column.heading)) or not is_numeric(column):
        return False
    values = sample(column)
    return bool(((values >= 1850) & (values <= 2100) & (values % 1 == 0)).all())


def holds_durations(column: Column) -> bool:
    texts = filled(column, _FEW_ROWS)
    return 2 * sum(bool(DURATION.fullmatch(text)) for text in texts) > len(texts)


def holds_intervals(column: Column) -> bool:
    texts = column.texts[:_SAMPLE_ROWS]
    found = [INTERVAL.fullmatch(text[:100]) for text in texts if not is_number(text)]
    return 2 * sum(map(bool, found)) > len(texts)


def holds_counts(column: Column) -> bool:
    values = sample(column)
    complete = len(values) == len(column.texts[:_SAMPLE_ROWS])
    return complete and bool(((values >= 0) & (values % 1 == 0)).all())


def has_open_ends(column: Column) -> bool:
    return any(text.lower() in ENDLESS for text in column.texts[:_SAMPLE_ROWS])


def numbers_the_rows(column: Column) -> bool:
    values = sample(column)
    return len(values) > 2 and bool((np.diff(values) == 1).all())


def rises(column: Column) -> bool:
    steps = np.diff(sample(column))
    return bool((steps >= 0).all() and steps.any())


def falls(column: Column) -> bool:
    steps = np.diff(sample(column))
    return bool((steps <= 0).all() and steps.any())


def is_schedule(column: Column) -> bool:
    """Whether the times are evenly spaced, as inspections are and lives never are."""
    steps = np.diff(sample(column))
    return len(steps) > 2 and steps[0] > 0 and np.allclose(steps, steps[0], atol=0)


def adjoin(starts: Column, ends: Column) -> bool:
    following = starts.texts[1:] == ends.texts[:-1]
    return len(following) > 1 and bool(following.all()) and starts.texts[0] != ends.texts[0]


def role(column: Column) -> str | None:
    """The role that the heading gives, unless the cells rule it out."""
    named = column.table.roles[column.place - 1] if column.table.header else None
    dated = holds_dates(column) and not (named in ("time", "label") and is_numeric(column))
    if dated or holds_years(column):
        return "calendar"
    if named not in ("time", "stress", "remark") and SHARE.search(column.heading[:200]):
        return "share" if is_numeric(column) and (rises(column) or falls(column)) else named
    if named == "entry" and numbers_the_rows(column) and sample(column)[0] == 1:
        return "label"
    if named in ("entry", "stress", "inspected") and not is_numeric(column):
        return "entry" if named == "entry" and holds_durations(column) else None
    if named in ("failures", "count", "survivors", "event", None):
        heading = plain(column.heading)
        if RUNNING.search(heading) and holds_counts(column) and rises(column):
            return "totals"
    return named
