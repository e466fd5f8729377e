"""Deciding which column of a file of test results holds what."""

import re
from collections.abc import Mapping
from itertools import pairwise

import numpy as np

from bathtub.numerics.validation import Array
from bathtub.output.errors import UserError
from bathtub.reading.header import MOST_HEADINGS
from bathtub.reading.headings import plain
from bathtub.reading.life_columns import INTERVAL
from bathtub.reading.messages import NeedsOption, listed
from bathtub.reading.numerals import is_number, parse_number
from bathtub.reading.status import (
    headed_as_status,
    legend_disagrees,
    looks_like_status,
    speaks_for_itself,
)
from bathtub.reading.table import Column, DataTable

Layout = dict[str, Column]
"""The columns in use, by role: the options of `read_life_data`, and a few that it finds itself."""

_SAMPLE_ROWS = 2000
_RIVALS = [
    ({"time", "interval"}, {"start", "end"}),
    ({"event"}, {"censored"}),
    ({"event", "censored", "count"}, {"failures", "suspensions"}),
]


def _sample(column: Column) -> Array:
    """The numbers among the first cells, roughly read: enough to tell what kind of column it is."""
    texts = [text.rstrip("+. ").lstrip(">≥ ") for text in column.texts[:_SAMPLE_ROWS]]
    values = [np.fmax(parse_number(text, "."), parse_number(text, ",")) for text in texts]
    return np.array([value for value in values if np.isfinite(value)])


def _is_numeric(column: Column) -> bool:
    filled = int(np.count_nonzero(column.texts[:_SAMPLE_ROWS] != ""))
    return 2 * len(_sample(column)) >= max(1, filled)


def _numbers_the_rows(column: Column) -> bool:
    values = _sample(column)
    return len(values) > 2 and bool((np.diff(values) == 1).all())


def _holds_intervals(column: Column) -> bool:
    texts = column.texts[:_SAMPLE_ROWS]
    found = [INTERVAL.fullmatch(text[:100]) for text in texts if not is_number(text)]
    return 2 * sum(map(bool, found)) > len(texts)


def _adjoin(starts: Column, ends: Column) -> bool:
    return len(starts.texts) > 2 and bool((starts.texts[1:] == ends.texts[:-1]).all())


def whole_block(table: DataTable) -> Column:
    """Every cell, row by row, as one column. A row may stop short, but may have no gap."""
    filled = table.cells != ""
    wanted = np.logical_or.accumulate(filled[:, ::-1], axis=1)[:, ::-1] & filled.any(axis=0)
    texts = table.cells[wanted]
    texts[-1] = texts[-1].removesuffix(".")  # A list in a textbook ends as a sentence does.
    return Column(table, 0, "", texts, np.repeat(table.rows, wanted.sum(axis=1)))


def _is_block(table: DataTable) -> bool:
    """Whether a table with no header is one list of times, wrapped into several columns."""
    columns = table.columns
    if len(columns) < 2 or not all(map(_is_numeric, columns[:2])):
        return False
    if len(table.rows) == 1:
        return True
    if any(_numbers_the_rows(column) or looks_like_status(column) for column in columns):
        return False
    if any(_adjoin(*pair) for pair in pairwise(columns)):
        return False
    samples = [sample for sample in map(_sample, columns) if len(sample)]
    if len(columns) == 2 and np.flatnonzero(columns[1].texts == "").tolist() != [
        len(table.rows) - 1
    ]:
        return False  # Two full columns may be times with their counts or ids.
    # The columns of one list have values of one size. Counts or ids beside times do not.
    spans = sorted((sample.min(), sample.max()) for sample in samples)
    alike = all(low <= 3 * high for (_, high), (low, _) in pairwise(spans))
    return alike or len(columns) > 4


def _chosen(table: DataTable, choices: Mapping[str, str | int | None]) -> tuple[Layout, set[str]]:
    """The columns that the user named, and the roles that are no longer open."""
    layout, settled = {}, set()
    for role, choice in choices.items():
        if choice is None:
            continue
        settled.add(role)
        if role == "time" and choice == "all":
            layout[role] = whole_block(table)
        elif choice != "none" or role in ("time", "start", "end"):
            layout[role] = table.require(role, choice)
    if len({column.place for column in layout.values()}) < len(layout):
        raise UserError("Two options name the same column. A column can play only one role.")
    closed = set(settled)
    for one, other in _RIVALS:
        if one & layout.keys() and other & layout.keys():
            names = listed(sorted((one | other) & layout.keys()))
            raise UserError(f"The options {names} cannot be used together.")
        closed |= (other if one & layout.keys() else set()) | (
            one if other & layout.keys() else set()
        )
    if settled & {"event", "censored"}:
        closed |= {"event", "censored", "either"}
    if "time" in settled:
        closed.add("interval")
    return layout, closed


def _free(table: DataTable, layout: Layout) -> list[Column]:
    taken = {column.place for column in layout.values()}
    return [column for column in table.columns if column.place not in taken]


def _role(column: Column) -> str | None:
    return column.table.roles[column.place - 1] if column.table.header else None


def _named(table: DataTable, layout: Layout, *roles: str) -> list[Column]:
    """The free columns whose headings give them one of these roles."""
    return [column for column in _free(table, layout) if _role(column) in roles]


def _one(table: DataTable, option: str, columns: list[Column]) -> Layout:
    if len(columns) > 1:
        labels = listed(column.label for column in columns)
        raise table.ask(f"Each of the columns {labels} could be the {option}.", option, columns)
    return {option: columns[0]} if columns else {}


def _find_times(table: DataTable, layout: Layout, closed: set[str]) -> Layout:
    if "time" in layout:
        return {}
    free = _free(table, layout)
    bounds = {role: _named(table, layout, role) for role in ("start", "end") if role not in layout}
    named = _named(table, layout, "time", "interval")
    counted = "count" in layout or _named(table, layout, "count", "failures", "number")
    if "time" in closed or (all(bounds.values()) and (counted or not named)):
        found: Layout = {}
        if "end" in layout and not bounds.get("start"):
            return {}
        for role, columns in bounds.items():
            found |= _one(table, role, columns or [table.require(role)])
        return found
    if intervals := [
        column
        for column in free
        if _holds_intervals(column)
        and (_role(column) in ("time", "interval") or (_role(column) is None and not named))
    ]:
        return _one(table, "time", intervals)
    for starts, ends in pairwise(free):
        unnamed = _role(ends) is None and len(free) > 2 and _is_numeric(starts)
        if unnamed and _adjoin(starts, ends) and not _numbers_the_rows(starts):
            return {"start": starts, "end": ends}
    named = [column for column in named if _role(column) == "time"]
    if named:
        return _one(table, "time", [column for column in named if _is_numeric(column)] or named)
    if len(table.columns) == 1 and free:
        return {"time": free[0]}
    numeric = [
        column
        for column in free
        if _is_numeric(column) and not looks_like_status(column) and not _numbers_the_rows(column)
    ]
    likely = [column for column in numeric if _role(column) is None]
    if len(likely) == 1:
        return {"time": likely[0]}
    cause = "Nothing shows which column holds the times."
    options = [column.choice for column in likely or numeric or free]
    if table.header:
        raise NeedsOption(cause, "time", options)
    raise NeedsOption(f'{cause} If every cell is a time, choose "all".', "time", ["all", *options])


def _ask_status(column: Column) -> NeedsOption:
    cause = (
        f"Column {column.label} looks like a status, but it is not clear whether its 1 or yes "
        "marks a failure (an event) or a suspension (a censored time)."
    )
    others = [("censored", column.choice), ("event", "none")]
    return NeedsOption(cause, "event", [column.choice], others)


def _find_counts(table: DataTable, layout: Layout, closed: set[str]) -> Layout:
    found: Layout = {}
    for role in {"failures", "suspensions"} - closed:
        found |= _one(table, role, _named(table, layout, role))
    # Under "failed" or "censored", numbers above 1 can only be counts.
    grouped = "time" not in layout or _holds_intervals(layout["time"])
    for role, flag in ("failures", "event"), ("suspensions", "censored"):
        if role not in closed and role not in found:
            flags = [c for c in _named(table, layout, flag) if not headed_as_status(c)]
            counts = [c for c in flags if _is_numeric(c) and not looks_like_status(c)]
            paired = role == "suspensions" and "failures" in found
            if grouped or paired or _named(table, layout, "censored", "suspensions"):
                found |= _one(table, role, flags if paired else counts)
    if len(found) == 1 and not grouped:
        ((role, column),) = found.items()
        flag = "event" if role == "failures" else "censored"
        if looks_like_status(column) and not _is_numeric(column) and not closed & {flag, "count"}:
            return {flag: column} | _one(table, "count", _named(table, layout, "count"))
        if looks_like_status(column) and (_sample(column) == 0).any():
            cause = f"A 0 in column {column.label} may be a status or a number of items."
            raise NeedsOption(cause, flag, [column.choice], [(role, column.choice)])
    totals = _named(table, layout, "count")
    if (layout | found).keys() & {"failures", "suspensions"}:
        if "failures" not in layout | found:
            cause = "The file counts suspensions, but no heading shows where it counts failures."
            raise table.ask(cause, "failures", _free(table, layout | found))
        return found
    if "count" in closed:
        return {}
    if totals:
        return _one(table, "count", totals)
    unnamed = [
        column
        for column in _free(table, layout)
        if _role(column) == "number" or (grouped and _role(column) is None)
        if _is_numeric(column) and not _numbers_the_rows(column) and not headed_as_status(column)
    ]
    likely = [column for column in unnamed if _role(column) == "number" or not table.header]
    if unnamed and not (grouped and likely):
        cause = f"It is not clear whether column {unnamed[0].label} counts the items in each row."
        raise NeedsOption(cause, "count", [*(column.choice for column in unnamed), "none"])
    return _one(table, "count", likely)


def _find_status(table: DataTable, layout: Layout, closed: set[str]) -> Layout:
    if "event" in closed or layout.keys() & {"failures", "event", "censored"}:
        return {}
    named = _named(table, layout, "event", "censored")
    if named:
        named = [column for column in named if looks_like_status(column)] or named
        for column in named:
            if legend_disagrees(column, yes_is_failure=_role(column) == "event"):
                raise _ask_status(column)
        found = _one(table, "event", [c for c in named if _role(c) == "event"])
        return found | _one(table, "censored", [c for c in named if _role(c) == "censored"])
    likely = [
        column
        for column in _free(table, layout)
        if _role(column) in (None, "either", "time") and (column.texts != "").any()
        if looks_like_status(column) or _role(column) == "either"
    ]
    if not likely:
        # Passed over, a status in unknown codes would turn every suspension into a failure.
        headed = [c for c in _free(table, layout) if headed_as_status(c) and _role(c) != "calendar"]
        return _one(table, "event", headed)
    found = _one(table, "event", likely)
    doubtful = table.header or re.search("censor|ценз", plain(" ".join(table.titles)))
    if doubtful and not speaks_for_itself(likely[0]):
        raise _ask_status(likely[0])
    return found


def _two_lists(table: DataTable) -> Layout:
    """The times of the failures in one column and those of the suspensions in another, if so."""
    columns = _named(table, {}, "time", "failures", "suspensions", "event", "censored")
    if len(columns) != 2 or _named(table, {}, "start", "end", "interval", "count"):
        return {}
    if any(looks_like_status(column) or not _is_numeric(column) for column in columns):
        return {}
    for failures, suspensions in columns, columns[::-1]:
        both_or_neither = (_role(failures) == "time") == (_role(suspensions) == "time")
        named = re.search("fail|отказ", plain(failures.heading)) and re.search(
            "suspen|censor|приостан|ценз", plain(suspensions.heading)
        )
        if named and both_or_neither and not any(map(_holds_intervals, table.columns)):
            return {"failure times": failures, "suspension times": suspensions}
    return {}


def find_layout(table: DataTable, choices: Mapping[str, str | int | None]) -> Layout:
    """The role of each column in use. `choices` are the user's options, by role."""
    layout, closed = _chosen(table, choices)
    if not closed and (lists := _two_lists(table)):
        return lists
    if not layout and not table.header and _is_block(table):
        layout["time"] = whole_block(table)
    if "time" in layout and not layout["time"].place:
        if len(layout) > 1:
            raise UserError("If every cell is a time, no column can play another role.")
        return layout
    if table.cells.shape[1] > MOST_HEADINGS and (table.cells[:, MOST_HEADINGS:] != "").any():
        raise UserError(f"The table has more than {MOST_HEADINGS:,} columns, which is the limit.")
    for find in _find_times, _find_counts, _find_status:
        layout |= find(table, layout, closed)
    if "time" in layout and _holds_intervals(layout["time"]):
        layout["interval"] = layout.pop("time")
    return layout
