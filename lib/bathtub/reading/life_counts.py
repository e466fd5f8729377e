"""How many items each row stands for, and how many were on test besides."""

import re

import numpy as np

from bathtub.numerics.validation import Array
from bathtub.output.errors import UserError
from bathtub.output.language import say
from bathtub.reading import shapes
from bathtub.reading.life_columns import MAX_COUNT, read_counts
from bathtub.reading.life_records import Records
from bathtub.reading.life_search import Search
from bathtub.reading.messages import NeedsOption
from bathtub.reading.table import Column

_NUMBER = r"(?<![\d.,])(\d{1,3}(?:[ ,\u00a0]\d{3}){1,2}|\d{1,9})(?![\d]|[.,]\d)"
_ITEMS = r"(?:items|units|specimens|samples|devices|pieces|издели|образц|объект|элемент|шт)"
_ON_TEST = r"(?:on test|tested|sample size|испыт\w+|поставлено|объ[её]м выборки)"
_STATED = [
    re.compile(pattern, re.IGNORECASE)
    for pattern in (
        rf"(?:{_ON_TEST}.*?)\bN[0₀о]?\s*=\s*{_NUMBER}\s*(?:{_ITEMS}|[).]?$)",
        rf"\bN[0₀о]?\s*=\s*{_NUMBER}\s*{_ITEMS}",
        rf"\bN[0₀о]?\s*[=: ]\s*{_NUMBER}",
        rf"{_NUMBER}\s+(?:\w+\s+)?{_ITEMS}",
        rf"(?:on test|tested|sample size|поставлено|на испытании|объ[её]м выборки)\W*{_NUMBER}",
        rf"{_NUMBER}\s+\w+\s+(?:were |are )?(?:put )?(?:on test|tested)",
    )
]
_BEYOND_DOUBT = _STATED[:2]


def _from_survivors(column: Column, records: Records, items: int | None) -> Records:
    left = read_counts(column)
    column.refuse(np.diff(left, prepend=left[0]) > 0, say("The number still working cannot rise."))
    if items is None and records.times[0] > 0:
        cause = say(
            "Column {name} counts the survivors, but not the items at the start.", name=column.label
        )
        raise NeedsOption(cause, "items", [], blank="N")
    first = left[0] if items is None else max(items, left[0])
    records.counts = -np.diff(left, prepend=first)
    return records.with_suspensions(records.source[-1:], left[-1:])


def _from_totals(column: Column, records: Records, items: int | None) -> Records:
    records.counts = np.diff(read_counts(column), prepend=0)
    column.refuse(records.counts < 0, say("A running total cannot fall."))
    if items is None:
        cause = say(
            "Column {name} holds running totals of the failures, so the number of items on "
            "test is needed.",
            name=column.label,
        )
        raise NeedsOption(cause, "items", [], blank="N")
    return records


def _doubt_the_failures(search: Search, records: Records) -> None:
    layout, table = search.layout, search.table
    column = layout["failures"]
    if "failures" not in search.settled and len(records.times) > 3 and shapes.rises(column):
        cause = say(
            "Column {name} is read as the failures of each row alone, but it never falls, "
            "so it may hold running totals.",
            name=column.label,
        )
        table.doubts.append(
            NeedsOption(cause, "totals", [column.choice], [("failures", column.choice)])
        )
    if "time" in layout and "inspected" not in layout:
        table.notes.append(say("The failures are taken to happen exactly at their times."))
        time = layout["time"]
        inspections = shapes.is_schedule(time) or np.median(records.counts) > 1
        if "time" not in search.settled and shapes.rises(time) and inspections:
            cause = say(
                "The failures are taken to happen exactly at their times, but they may "
                "only have been found then, at the end of an interval."
            )
            table.doubts.append(NeedsOption(cause, "end", [time.choice], [("time", time.choice)]))


def apply_counts(search: Search, records: Records, items: int | None) -> Records:
    layout, notes, rows = search.layout, search.table.notes, records.source
    if "count" in layout:
        records.counts = read_counts(layout["count"])
    elif "totals" in layout:
        records = _from_totals(layout["totals"], records, items)
    elif "survivors" in layout:
        if "suspensions" in layout:
            raise UserError(
                say("Beside survivors and suspensions, a column of failures is needed.")
            )
        records = _from_survivors(layout["survivors"], records, items)
    elif "failures" in layout:
        records.counts = read_counts(layout["failures"], 0 if "suspensions" in layout else None)
        _doubt_the_failures(search, records)
    if "inspected" in layout:
        sound = read_counts(layout["inspected"]) - records.counts[rows]
        layout["inspected"].refuse(sound < 0, say("More items cannot fail than were inspected."))
        notes.append(say("Each item was inspected once, and had either failed by then or not."))
        records = records.with_suspensions(rows, sound)
    within = ~records.failed & (records.starts < records.times) & (records.counts > 0)
    if within.any() or ("suspensions" in layout and "time" not in layout):
        notes.append(say("A suspension within an interval is placed at the end of that interval."))
    if "suspensions" in layout:
        records = records.with_suspensions(rows, read_counts(layout["suspensions"], blank=0))
    return records


def stated_items(texts: list[str]) -> tuple[int | None, bool]:
    """The number on test that a title or the like states, and whether it can mean nothing else."""
    for pattern in _STATED:
        found = {int(re.sub(r"\D", "", n)) for text in texts for n in pattern.findall(text[:300])}
        if found:
            return max(found), pattern in _BEYOND_DOUBT and len(found) == 1
    return None, False


def _with_survivors(column: Column, records: Records) -> Records:
    """Leaving out the items that a table shows as still working would shorten every estimate."""
    left: Array = read_counts(column, blank=0)
    gone = np.bincount(records.source, records.counts, len(left))
    steps = -np.diff(left)
    # The column may count those at the start of each row's time, or those at its end.
    readings = (left[0], gone[:-1]), (left[0] + gone[0], gone[1:])
    totals = [total for total, drops in readings if (steps == drops).all()]
    if records.counts.sum() in totals:
        return records
    if not totals:
        withdrawn = -np.diff(left, append=0) - gone
        if "risk" not in column.heading.casefold() or (withdrawn < 0).any():
            raise UserError(
                say(
                    "Column {name} shows the items still working, but it does not fall by the "
                    "failures. If items were withdrawn, add a column of suspensions. If it "
                    "means something else, give it another heading.",
                    name=column.label,
                )
            )
        column.table.notes.append(
            say(
                "Items that leave column {name} without failing are suspensions in that row.",
                name=column.label,
            )
        )
        return records.with_suspensions(np.arange(len(left)), withdrawn)
    raise NeedsOption(
        say(
            "Column {name} shows that some items outlived the test, so the number of items at "
            "its start is needed.",
            name=column.label,
        ),
        "items",
        sorted({int(total) for total in totals if total > records.counts.sum()}),
    )


def add_the_rest(
    search: Search, records: Records, items: int | None, stated: int | None
) -> Records:
    """Add the items that were on test but have no row, or ask how many there were."""
    table, listed = search.table, int(records.counts.sum())
    if items is not None:
        if not listed <= items <= MAX_COUNT or items != int(items):
            raise UserError(
                say(
                    "The number of items must be a whole number from {listed}, which the file "
                    "lists, to {max_count:,}, but it is {items}.",
                    listed=listed,
                    max_count=MAX_COUNT,
                    items=items,
                )
            )
        if items == listed:
            return records
        if search.layout.keys() & {"entry", "stress", "unit"}:
            raise UserError(
                say(
                    "Items that are not in the file have no age at entry, stress or name. Give "
                    "them rows of their own, as suspensions."
                )
            )
        latest = records.times.max()
        table.notes.append(
            say(
                "Items not in the file are suspensions at its latest time, {latest:g}.",
                latest=latest,
            )
        )
        return records.with_suspensions(
            np.array([records.times.argmax()]), np.array([items - listed])
        )
    unmarked = records.failed.all() and not search.layout.keys() & {"event", "censored"}
    if unmarked or "failures" in search.layout:
        for column in filter(shapes.is_numeric, search.named("survivors")):
            records = _with_survivors(column, records)
    if stated is not None and listed < stated <= MAX_COUNT:
        cause = say(
            "The file seems to say that {stated} items were on test, but only the {listed} "
            "that it lists are counted.",
            stated=stated,
            listed=listed,
        )
        table.doubts.append(NeedsOption(cause, "items", [stated]))
    elif unmarked and records.failed.all():
        table.notes.append(
            say("Nothing marks a suspension, so every item is taken to have failed.")
        )
        if "failures" in search.layout and stated is None and not search.named("survivors"):
            cause = say(
                "The file counts only failures. If other items outlived the test, it needs them."
            )
            table.doubts.append(NeedsOption(cause, "items", [], blank="N"))
    return records
