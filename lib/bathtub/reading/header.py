"""Telling the titles and the header of a table from its data."""

import re
from collections.abc import Iterable
from statistics import median

from bathtub.reading.dates import is_date
from bathtub.reading.grid import Grid
from bathtub.reading.headings import TIME_UNITS, Headings, is_unit, plain, role_of
from bathtub.reading.numerals import is_number

MOST_TITLE_ROWS = 50
MOST_HEADINGS = 1000
_MOST_SIDEWAYS_ROWS = 12

# A mistyped or missing number in the first row must be reported, not taken for a heading.
_VALUE = re.compile(r"[-+−<>≥]?\s?\d[\d\s.,:/+–—-]*\S{0,3}|#?n/?a|nan|null|inf|[-–—?]", re.I)
_SENTENCE_WITH_NUMBER = re.compile(r"(?=.* \d+\b)\S+(?: \S+){4,}")
_WORDS = re.compile(r"[^\W\d]")
_JOINING_WORDS = {"=", "to", "of", "the", "in", "for", "до", "в", "на", "для"}


def _is_value(cell: str) -> bool:
    return is_number(cell) or is_date(cell) or bool(_VALUE.fullmatch(cell[:100]))


def gives_units(row: Iterable[str]) -> bool:
    """Whether a row below the header holds only units, such as: h, -, (yes/no)."""
    written = [cell for cell in row if cell]
    cells = [cell for cell in written if plain(cell)]
    if len(written) > 1 and not cells:
        return True
    timed = any(word in TIME_UNITS for cell in cells for word in plain(cell).split())
    short = all(is_unit(cell) or len(cell) <= 3 or cell[0] in "([" for cell in cells)
    return (
        timed
        and short
        and not any(_is_value(cell.strip("([")) or cell[0].isdigit() for cell in cells)
    )


def _is_title(row: list[str], usual_width: float, delimiter: str | None) -> bool:
    """Whether the row is a line of prose, perhaps cut up at its spaces or commas."""
    cells = [cell for cell in row if cell]
    if not cells:
        return True
    if all(map(_is_value, cells)):
        return False
    if delimiter == "space" and not any(map(_is_value, cells[:1])):
        prose = cells[-1].endswith(":") or _JOINING_WORDS & {cell.casefold() for cell in cells}
        if prose or (len(cells) != usual_width and not _is_value(cells[-1])):
            return True
    if _is_value(cells[0]) or not row[0]:
        return False
    if delimiter == "comma" and _SENTENCE_WITH_NUMBER.fullmatch(cells[0][:200]):
        return True
    if len(cells) == 2 and is_unit(cells[1]) and usual_width > 2:
        return True
    return len(cells) == 1 and usual_width > 1


def find_header(grid: Grid, headings: Headings, guess: bool) -> tuple[int, bool]:
    """The number of title rows, and whether a header follows them.

    The header is the row that names the most roles. Failing that, and if `guess` allows, it is
    the row of words just above the first values.
    """
    top = [row[:MOST_HEADINGS].tolist() for row in grid.cells[: MOST_TITLE_ROWS + 2]]
    filled = [[cell for cell in row if cell] for row in top]
    widths = [len(cells) for cells in filled]
    best, best_score = None, (1, 0)
    first_values, words_above = None, None
    for index, cells in enumerate(filled[: MOST_TITLE_ROWS + 1]):
        below = widths[index + 1 :]
        if below and _is_title(top[index], median(below), grid.delimiter):
            continue
        if grid.delimiter == "comma" and grid.widths[index] == 1 < grid.widths[-1]:
            continue
        roles = {role_of(cell, headings) for cell in cells} - {None}
        if any(map(_is_value, cells)) and not _is_wide_header(filled[index:], headings):
            first_values = index if first_values is None else first_values
            if is_number(cells[0]) and len(cells) >= median(below or [0]):
                break
            continue
        score = len(roles), len(cells)
        if score > best_score or (score == best_score and first_values is None):
            best, best_score = index, score
        if first_values is None:
            words_above = index
    if best is not None:
        return best, True
    if not guess or first_values is None:
        return 0, False
    if words_above == first_values - 1:
        return first_values - 1, True
    return first_values, False


def sideways_start(grid: Grid, headings: Headings) -> int | None:
    """Where a table begins that has its headings down the left side, as textbooks print them."""
    if len(grid.rows) > _MOST_SIDEWAYS_ROWS:
        return None
    start = int(((grid.cells != "").sum(axis=1) > 3).argmax())
    first = [cell for cell in grid.cells[start, 1:MOST_HEADINGS] if cell]
    roles = [role_of(cell, headings) for cell in grid.cells[start:, 0]]
    valued = len(first) > 2 and 2 * sum(map(_is_value, first)) > len(first)
    known = all(roles) and len(set(roles)) == len(roles)
    # Under a row of times, a second heading need not be known.
    timed = len(roles) == 2 and roles[0] in ("time", "interval") and not roles[1]
    return start if valued and (known or (timed and _WORDS.match(grid.cells[-1, 0]))) else None


def _is_wide_header(rows: list[list[str]], headings: Headings) -> bool:
    """Whether the first row is a header with numbers in it, such as: unit, 0, 100, 200."""
    synonyms = {synonym for group in headings.values() for synonym in group}
    starts = [plain(row[0]) in synonyms for row in rows if row]
    return len(rows[0]) > 2 and starts[0] and not any(starts[1:]) and not _is_value(rows[0][0])
