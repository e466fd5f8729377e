"""Deciding which column of a file of test results holds what.

An option outranks a heading, and a heading outranks a guess from the values.
"""

import re
from collections.abc import Mapping

from bathtub.output.errors import UserError
from bathtub.output.language import say
from bathtub.reading import shapes
from bathtub.reading.header import MOST_HEADINGS
from bathtub.reading.headings import plain
from bathtub.reading.leftovers import refuse_paths
from bathtub.reading.life_search import TALLIES, Search
from bathtub.reading.life_search import Layout as Layout
from bathtub.reading.life_times import find_times, is_block, two_lists
from bathtub.reading.life_times import whole_block as whole_block
from bathtub.reading.life_words import COUNTING, MISSING, NO
from bathtub.reading.messages import NeedsOption
from bathtub.reading.shapes import holds_counts, is_numeric, numbers_the_rows, role, sample
from bathtub.reading.status import (
    ask_about_remarks,
    headed_as_status,
    legend_disagrees,
    looks_like_status,
    mentions_suspensions,
    speaks_for_itself,
    words_in,
)
from bathtub.reading.table import Column, DataTable

_OPEN_TO_A_STATUS = (None, "either", "time", "group", "mode", "remark", "stress")


def _find_entry(search: Search) -> Layout:
    for column in search.free:
        if plain(column.heading).startswith("trun") and "right" in words_in(column):
            raise UserError(
                say(
                    "Column {name} says that the data are truncated on the right: items that "
                    "had not failed by some age are unknown. Bathtub cannot fit such data.",
                    name=column.label,
                )
            )
    return {} if "entry" in search.closed else search.one("entry", search.named("entry"))


def _is_grouped(layout: Layout) -> bool:
    return "end" in layout or ("time" in layout and shapes.holds_intervals(layout["time"]))


def _counts_of_each_kind(search: Search) -> Layout:
    found: Layout = {}
    for name in sorted({"failures", "suspensions", "inspected"} - search.closed):
        found |= search.one(name, search.named(name))
    # Under "failed" or "censored", numbers above 1 can only be counts.
    tabulated = _is_grouped(search.layout) or search.counted("censored", "suspensions", "inspected")
    for name, flag in ("failures", "event"), ("suspensions", "censored"):
        if name not in search.closed and name not in found:
            flags = [c for c in search.named(flag) if not headed_as_status(c)]
            counts = [c for c in flags if is_numeric(c) and not looks_like_status(c)]
            if search.named("count") and name == "failures":
                # With the counts elsewhere, "event" holds codes.
                counts = [c for c in counts if re.search("fail|отказ", plain(c.heading))]
            if name == "suspensions" and search.counted(*TALLIES) | ("failures" in found):
                found |= search.one(name, flags if "failures" in found else counts)
            elif tabulated:
                found |= search.one(name, counts)
            elif name == "failures" and len(flags) == 1:
                found |= search.one(name, [c for c in counts if sample(c).max() > 4])
    if not (search.layout | found).keys() & TALLIES:
        if not search.counted("count", "event", "censored", "either"):
            for name in sorted({"totals", "survivors"} - search.closed, reverse=True):
                found = (
                    found
                    if found.keys() & TALLIES
                    else found | search.one(name, search.named(name))
                )
        if not found.keys() & TALLIES:
            found.pop("inspected", None)
    return found


def _may_count(column: Column, grouped: bool) -> bool:
    """Beside exact times, some row stands for few items. A weight in grams is never so small."""
    values = sample(column)
    return holds_counts(column) and values.max() > 1 and (grouped or values.min() < 10)


def _find_counts(search: Search) -> Layout:
    table, closed, grouped = search.table, search.closed, _is_grouped(search.layout)
    found = _counts_of_each_kind(search)
    if len(found) == 1 and not grouped and found.keys() & {"failures", "suspensions"}:
        ((name, column),) = found.items()
        flag = "event" if name == "failures" else "censored"
        if looks_like_status(column) and not is_numeric(column) and not closed & {flag, "count"}:
            return {flag: column} | search.one("count", search.named("count"))
        if looks_like_status(column) and (sample(column) == 0).any():
            cause = say(
                "A 0 in column {name} may be a status or a number of items.", name=column.label
            )
            raise NeedsOption(cause, flag, [column.choice], [(name, column.choice)])
    if (search.layout | found).keys() & TALLIES:
        return found
    if (search.layout | found).keys() & {"suspensions", "inspected"}:
        cause = say("The file counts items, but no heading shows where it counts the failures.")
        others = [c for c in search.free if c not in found.values() and is_numeric(c)]
        raise table.ask(cause, "failures", others)
    if "count" in closed:
        return {}
    if counts := search.named("count"):
        return search.one("count", counts)
    unnamed = [
        column
        for column in search.free
        if is_numeric(column) and not numbers_the_rows(column) and not headed_as_status(column)
        if role(column) == "number"
        or (role(column) is None and (grouped or COUNTING.search(plain(column.heading))))
        if role(column) or not table.header or _may_count(column, grouped)
    ]
    likely = [column for column in unnamed if role(column) == "number" or not table.header]
    if unnamed and not (grouped and likely):
        cause = say(
            "It is not clear whether column {name} counts the items in each row.",
            name=unnamed[0].label,
        )
        raise NeedsOption(cause, "count", [*(column.choice for column in unnamed), "none"])
    return search.one("count", likely)


def _ask_status(column: Column) -> NeedsOption:
    cause = say(
        "Column {name} looks like a status, but it is not clear whether its 1 or yes marks "
        "a failure (an event) or a suspension (a censored time).",
        name=column.label,
    )
    others = [("censored", column.choice)]
    if role(column) not in ("either", "event", "censored"):
        others.append(("event", "none"))
    return NeedsOption(cause, "event", [column.choice], others)


def _hidden_status(search: Search) -> Layout:
    """A status in codes or words of its own. Passed over, it would make every item a failure."""
    free = [column for column in search.free if role(column) != "calendar"]
    found = [column for column in free if headed_as_status(column)]
    found = found or [column for column in free if mentions_suspensions(column)]
    if found and role(found[0]) == "remark":
        raise ask_about_remarks(found[0])
    blank = [c for c in search.named("mode") if words_in(c) & {*MISSING, *NO} and shapes.filled(c)]
    if blank and not found:
        name = blank[0].label
        cause = say(
            "A row with no mode of failure in column {name} may be a suspension.", name=name
        )
        raise NeedsOption(cause, "event", [blank[0].choice, "none"])
    return search.one("event", found)


def _of_this_sample(search: Search, columns: list[Column]) -> list[Column]:
    """Where samples stand side by side, Cens80 is the status of Temp80."""
    time = search.layout.get("time")
    digits = re.findall(r"\d+", time.heading) if time else []
    return [c for c in columns if digits and re.findall(r"\d+", c.heading) == digits] or columns


def _find_status(search: Search) -> Layout:
    if "event" in search.closed or search.layout.keys() & {"event", "censored", *TALLIES}:
        return {}
    if named := _of_this_sample(search, search.named("event", "censored")):
        named = [column for column in named if looks_like_status(column)] or named
        for column in named:
            if legend_disagrees(column, yes_is_failure=role(column) == "event"):
                raise _ask_status(column)
        found = search.one("event", [c for c in named if role(c) == "event"])
        return found | search.one("censored", [c for c in named if role(c) == "censored"])
    likely = search.named("either") or [
        column
        for column in search.free
        if role(column) in _OPEN_TO_A_STATUS and (column.texts != "").any()
        if looks_like_status(column) and not words_in(column) <= {"left", "right"}
    ]
    if not likely:
        return _hidden_status(search)
    likely = _of_this_sample(search, likely)
    found = search.one("event", likely)
    doubtful = search.table.header or re.search("censor|ценз", plain(" ".join(search.table.titles)))
    if doubtful and not speaks_for_itself(likely[0]) and looks_like_status(likely[0]):
        raise _ask_status(likely[0])
    return found


def _find_modes(search: Search) -> Layout:
    named = search.named("mode")
    if "mode" in search.closed or len(named) != 1 or search.layout.keys() & TALLIES:
        return {}
    return {"mode": named[0]}


def complete(search: Search, every_cell: bool) -> Layout:
    """Give the open roles to the free columns."""
    table, layout = search.table, search.layout
    if not search.settled - {"stress", "unit", "mode", "entry"} and (lists := two_lists(search)):
        if layout:
            raise UserError(say("Beside two lists of times, no column can play another role."))
        layout |= lists
        return layout
    if every_cell or (not layout and not table.header and is_block(table)):
        if layout:
            raise UserError(say("If every cell is a time, no column can play another role."))
        rows, columns = table.cells.shape
        if not every_cell and rows > columns and (table.cells != "").all():
            cause = say(
                "Every cell is read as a time. If the columns mean different things, head them."
            )
            table.doubts.append(NeedsOption(cause, "time", ["all"]))
        layout["time"] = whole_block(table)
        return layout
    if table.cells.shape[1] > MOST_HEADINGS and (table.cells[:, MOST_HEADINGS:] != "").any():
        raise UserError(
            say(
                "The table has more than {most_headings:,} columns, which is the limit.",
                most_headings=MOST_HEADINGS,
            )
        )
    for find in _find_entry, find_times, _find_counts, _find_status, _find_modes:
        try:
            layout |= find(search)
        except NeedsOption:
            refuse_paths(search)  # No answer would make lives of them.
            raise
    refuse_paths(search)
    if "time" in layout and shapes.holds_intervals(layout["time"]):
        layout["interval"] = layout.pop("time")
    return layout


def find_layout(table: DataTable, choices: Mapping[str, str | int | None]) -> Layout:
    """The role of each column in use. `choices` are the user's options, by role."""
    return complete(Search(table, choices), choices.get("time") == "all")
