"""Turning the columns in use into records of failures and suspensions."""

from dataclasses import dataclass, fields

import numpy as np
from numpy.typing import NDArray

from bathtub.numerics.validation import Array
from bathtub.output.errors import UserError
from bathtub.output.language import say
from bathtub.reading import dates, life_columns, shapes, status
from bathtub.reading.grid import Integers, Texts
from bathtub.reading.life_search import Layout
from bathtub.reading.life_words import LEFT, WITHIN
from bathtub.reading.messages import NeedsOption, quoted
from bathtub.reading.status import Codes
from bathtub.reading.table import Column, DataTable

Flags = NDArray[np.bool_]


@dataclass
class Records:
    """The columns of `LifeData`, and the place in the table of the row that each came from."""

    starts: Array
    times: Array
    failed: Flags
    counts: Array
    source: Integers
    entry: Array | None = None
    modes: Texts | None = None

    def take(self, chosen: Integers | Flags) -> "Records":
        columns = {field.name: getattr(self, field.name) for field in fields(self)}
        return Records(**{name: own[chosen] for name, own in columns.items() if own is not None})

    def with_suspensions(self, beside: Integers, counts: Array) -> "Records":
        """These records, and `counts` suspensions at the times of the records `beside`."""
        size = len(self.times)
        longer = self.take(np.append(np.arange(size), beside))
        longer.starts[size:], longer.failed[size:] = longer.times[size:], False
        longer.counts[size:] = counts
        return longer


def _between_dates(layout: Layout, order: str | None, until: str | None) -> tuple[Array, Flags]:
    """The ages, and which items had not been removed when they were last seen."""
    names = [name for name in ("installed", "removed", "last seen") if name in layout]
    columns = [life_columns.with_blanks(layout[name]) for name in names]
    first, last = columns[:2]
    table, dated = first.table, shapes.holds_dates(first)
    if dated:
        order = dates.date_order(columns, order)
        start, end, *seen = (dates.read_dates(column, order) for column in columns)
        table.notes.append(say("The ages are the days from one date to the other, worked or not."))
    else:
        start, end, *seen = (life_columns.read_times(column, np.nan) for column in columns)
        table.notes.append(say("The ages are the differences of these two columns."))
    first.refuse(np.isnan(start), say("The moment when the item began to work is needed there."))
    working = np.isnan(end)
    end = np.where(working, seen[0], end) if seen else end
    if np.isnan(end).any():
        if until is None:
            row, name = last.rows[np.isnan(end).argmax()], last.label
            cause = say(
                "Row {row} has nothing in column {name}. If that item still works, its age "
                "depends on when the records end.",
                row=row,
                name=name,
            )
            raise NeedsOption(
                cause, "until", [], blank=say("YYYY-MM-DD") if dated else say("NUMBER")
            )
        end[np.isnan(end)] = dates.one_date(until) if dated else life_columns.one_time(until)
        table.notes.append(
            say("An item with no removal is a suspension at {until}.", until=quoted(until))
        )
    last.refuse(end < start, say("The item's record cannot end before it began to work."))
    return end - start, working


def _intervals(layout: Layout, notes: list[str]) -> tuple[Array, Array]:
    if "interval" in layout:
        return life_columns.read_bounds(*life_columns.split_intervals(layout["interval"]))
    if "start" in layout:
        return life_columns.read_bounds(layout["start"], layout["end"])
    notes.append(say("Each interval starts where the one above it ends, and the first at 0."))
    return life_columns.read_inspections(layout.get("end") or layout["time"])


def read_ages(table: DataTable, layout: Layout, order: str | None, until: str | None) -> Records:
    """One record for each row. It is a failure, unless its very time shows a suspension."""
    notes, counts = table.notes, None
    if until is not None and "installed" not in layout:
        raise UserError(
            say("The end of the records was given, but the ages do not come from dates.")
        )
    if "failure times" in layout:
        kinds = "failure", "suspension"
        lists = [life_columns.read_list(layout[f"{kind} times"]) for kind in kinds]
        starts = times = np.concatenate(lists)
        suspended = np.arange(len(times)) >= len(lists[0])
        if "failure counts" in layout:
            columns = [
                layout[f"{kind} counts"].first(len(own))
                for kind, own in zip(kinds, lists, strict=True)
            ]
            counts = np.concatenate([life_columns.read_counts(column) for column in columns])
    elif "installed" in layout:
        times, suspended = _between_dates(layout, order, until)
        starts = times
    elif "time" in layout and not layout.keys() & {"totals", "survivors"}:
        times, suspended = life_columns.read_marked_times(layout["time"])
        early = np.strings.startswith(layout["time"].texts, "<")
        starts = np.where(early | ("inspected" in layout), 0.0, times)
        if suspended.any():
            notes.append(say('A time written as "120+" or ">120" is a suspension.'))
        if early.any():
            notes.append(say('A time written as "<120" is a failure at some earlier age.'))
    else:
        starts, ends = _intervals(layout, notes)
        suspended = np.isinf(ends)
        if suspended.any():
            notes.append(say("The items in an interval with no end are suspensions at its start."))
        times = np.where(suspended, starts, ends)
    counts = np.ones(len(times)) if counts is None else counts
    return Records(starts.copy(), times, ~suspended, counts, np.arange(len(times)))


def _place_by_kind(column: Column, records: Records) -> Flags:
    """Honour Left, Right and Interval. Returns the failures that need no end of an interval."""
    if not status.words_in(column) & (LEFT | WITHIN | {"right", "exact"}):
        return np.zeros(len(records.times), dtype=bool)
    left, right = status.rows_with(column, LEFT), status.rows_with(column, {"right"})
    spans = records.starts < records.times
    rule = say("A failure within an interval needs both ends of that interval.")
    column.refuse(status.rows_with(column, WITHIN) & ~spans, rule)
    if left.any():
        column.refuse(
            left & spans & (records.starts > 0), say("That contradicts the rest of the row.")
        )
        column.table.notes.append(say("A left-censored item failed at some age before its time."))
    records.starts[left] = 0
    records.times = np.where(right & (records.starts > 0), records.starts, records.times)
    return left | status.rows_with(column, {"exact"})


def apply_status(
    table: DataTable,
    layout: Layout,
    records: Records,
    failing: Codes,
    suspended: Codes,
    left: Codes,
) -> None:
    names = [name for name in ("event", "censored") if name in layout]
    coded = any(map(status.code_words, (failing, suspended, left)))
    if coded and not names:
        cause = say("A code was given, but no heading shows which column is the status.")
        raise table.ask(cause, "event", [c for c in table.columns if c not in layout.values()])
    for name in names:
        column = layout[name]
        if name == names[0]:
            spans = (records.starts < records.times) & records.failed
            if left is not None or not coded:
                column = status.in_words(column, spans, left)
            failed = status.read_status(column, name == "event", failing, suspended)
            clash = failed & ~records.failed & ~_place_by_kind(column, records)
            records.modes = status.read_modes(column, failed)
        else:
            failed = status.read_status(column, name == "event")
            clash = failed != records.failed
        layout[name].refuse(clash, say("That contradicts the rest of the row."))
        records.failed = failed
    if "mode" in layout:
        records.modes = status.read_modes(layout["mode"], records.failed)


def apply_entry(column: Column, records: Records) -> None:
    records.entry = life_columns.read_times(life_columns.with_blanks(column), blank=0)
    at_entry = records.failed & (records.entry == records.times) & (records.times > 0)
    try:
        late = at_entry | (records.entry > records.times)
        column.refuse(late, say("Watching must begin before the age at which the record ends."))
    except UserError as refusal:
        if late.mean() < 0.2:
            raise
        advice = say("The times must be ages, counted from the same zero as the ages at entry.")
        raise NeedsOption(f"{refusal} {advice}", "entry", ["none"]) from None
