"""`read_life_data`: a user's own file of test results, ready for `fit`."""

import os
from html import escape

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bathtub.fitting.data import LifeData
from bathtub.numerics.validation import Array
from bathtub.output.errors import UserError
from bathtub.reading import life_columns
from bathtub.reading.header import MOST_HEADINGS
from bathtub.reading.headings import plain
from bathtub.reading.life_layout import Layout, find_layout
from bathtub.reading.life_words import HEADINGS, SUMMARIES
from bathtub.reading.messages import NeedsOption, listed, quoted
from bathtub.reading.status import read_status
from bathtub.reading.table import DataTable, read_table

_MOST_SUMMARY_ROWS = 10
_CONTENTS = {
    "time": "the times",
    "failure times": "the times of the failures",
    "suspension times": "the times of the suspensions",
    "interval": "the intervals",
    "start": "the starts of the intervals",
    "end": "the ends of the intervals",
    "event": "the status",
    "censored": "the status",
    "count": "the number of items in each row",
    "failures": "the number of failures in each row",
    "suspensions": "the number of suspensions in each row",
}


class LifeFile(LifeData):
    """Life data together with `notes`: sentences that say how the file was read."""

    def __init__(
        self,
        times: ArrayLike,
        failed: ArrayLike,
        counts: ArrayLike | None,
        starts: ArrayLike | None,
        notes: list[str],
    ) -> None:
        super().__init__(times, failed, counts, starts)
        tally = f"Items: {self.n}; failures: {self.failures}; suspensions: {self.suspensions}."
        self.notes = (*notes, tally)

    def __repr__(self) -> str:
        return "\n".join(self.notes)

    def _repr_html_(self) -> str:
        # The classes keep MathJax from reading a heading with dollar signs as a formula.
        items = "".join(f"<li>{escape(note)}</li>" for note in self.notes)
        return f'<ul class="tex2jax_ignore mathjax_ignore">{items}</ul>'


def _set_aside_summaries(table: DataTable) -> None:
    """Rows such as "Total" at the foot of a table are not items."""
    for _ in range(0 if table.turned else min(_MOST_SUMMARY_ROWS, len(table.rows) - 1)):
        first = next(cell for cell in table.cells[-1] if cell)
        if plain(first).partition(" ")[0] not in SUMMARIES:
            return
        text = quoted(" ".join(filter(None, table.cells[-1, :MOST_HEADINGS])))
        table.notes.append(f"Row {table.rows[-1]} is taken for a summary and left out: {text}.")
        table.cells, table.rows = table.cells[:-1], table.rows[:-1]


def _describe(table: DataTable, layout: Layout) -> None:
    if "time" in layout and not layout["time"].place:
        table.notes.append("Every cell is read as a time.")
        return
    for role, column in sorted(layout.items(), key=lambda pair: pair[1].place):
        table.notes.append(f"Column {column.label} gives {_CONTENTS[role]}.")
    used = {column.place for column in layout.values()}
    unused = [column.label for column in table.columns if column.place not in used]
    if len(unused) == 1:
        table.notes.append(f"Column {unused[0]} is not used.")
    elif unused:
        table.notes.append(f"Columns {listed(unused)} are not used.")


def _read_times(layout: Layout, notes: list[str]) -> tuple[Array, Array, NDArray[np.bool_]]:
    """The starts, the times, and the rows whose very time shows them to be suspensions."""
    if "time" in layout:
        times, marked = life_columns.read_marked_times(layout["time"])
        if marked.any():
            notes.append('A time written as "120+" or ">120" is a suspension.')
        return times, times, marked
    if "failure times" in layout:
        lists = [
            life_columns.read_list(layout[f"{kind} times"]) for kind in ("failure", "suspension")
        ]
        times = np.concatenate(lists)
        return times, times, np.arange(len(times)) >= len(lists[0])
    if "interval" in layout:
        starts, ends = life_columns.read_bounds(*life_columns.split_intervals(layout["interval"]))
    elif "start" in layout:
        starts, ends = life_columns.read_bounds(layout["start"], layout["end"])
    else:
        starts, ends = life_columns.read_inspections(layout["end"])
        notes.append("Each interval starts where the one above it ends, and the first at 0.")
    endless = np.isinf(ends)
    if endless.any():
        notes.append("The items in an interval with no end are suspensions at its start.")
    return starts, np.where(endless, starts, ends), endless


def _read_failed(
    layout: Layout, suspended: NDArray[np.bool_], failure_code: str | int | None
) -> NDArray[np.bool_]:
    if failure_code is not None and not layout.keys() & {"event", "censored"}:
        table = next(iter(layout.values())).table
        cause = "A code for a failure was given, but no heading shows which column is the status."
        raise table.ask(cause, "event", table.columns)
    failed = None
    for role in "event", "censored":
        if role in layout:
            code = failure_code if failed is None else None
            status = read_status(layout[role], role == "event", code)
            clash = status & suspended if failed is None else status != failed
            layout[role].refuse(clash, "That contradicts the rest of the row.")
            failed = status
    return ~suspended if failed is None else failed


def _refuse_unused_survivors(table: DataTable, layout: Layout, counts: Array) -> None:
    """Leaving out the items that a table shows as still working would shorten every estimate."""
    used = {column.place for column in layout.values()}
    for column in table.with_role("survivors"):
        if column.place not in used:
            left = life_columns.read_counts(column, blank=0)
            if left[-1] not in (0, counts[-1]) or counts.sum() < left[0]:
                raise NeedsOption(
                    f"Column {column.label} shows that some items outlived the test, so the "
                    "number of items at its start is needed.",
                    "items",
                    sorted({int(left[0]), int(left[0] + counts[0])}),
                )


def read_life_data(
    path: str | os.PathLike[str],
    *,
    time: str | int | None = None,
    event: str | int | None = None,
    censored: str | int | None = None,
    failure_code: str | int | None = None,
    count: str | int | None = None,
    start: str | int | None = None,
    end: str | int | None = None,
    failures: str | int | None = None,
    suspensions: str | int | None = None,
    items: int | None = None,
    sheet: str | int | None = None,
    decimal: str | None = None,
    delimiter: str | None = None,
    encoding: str | None = None,
) -> LifeFile:
    """Read test results from a CSV, TSV, text or xlsx file.

    Display the result to see how the file was read, and pass it to `fit`, `rank_laws` or
    `kaplan_meier`. Options are seldom needed: an ambiguous file raises an error that names one.

    A column is given by its heading, or by its place from 1. `time="all"` takes every cell for a
    time. In an `event` column 1 marks a failure, and in a `censored` column a suspension. `count`
    is the number of items in a row; `failures` and `suspensions` count the two kinds apart. "none"
    says that there is no such column. `start` and `end` bound the intervals of grouped data.
    `items` is the number on test: those not in the file outlived its latest time. If the status
    has codes of its own, `failure_code` is that of a failure, and any other marks a suspension.
    """
    table = read_table(
        path,
        HEADINGS,
        sheet=sheet,
        encoding=encoding,
        delimiter=delimiter,
        decimal=decimal,
        turn=True,
    )
    _set_aside_summaries(table)
    choices = {"time": time, "event": event, "censored": censored, "count": count}
    choices |= {"start": start, "end": end, "failures": failures, "suspensions": suspensions}
    layout, notes = find_layout(table, choices), table.notes
    _describe(table, layout)
    starts, times, suspended = _read_times(layout, notes)
    failed = _read_failed(layout, suspended, failure_code)
    counts = np.ones(len(times))
    if "count" in layout:
        counts = life_columns.read_counts(layout["count"])
    elif "failures" in layout:
        blank = 0 if "suspensions" in layout else None
        counts = life_columns.read_counts(layout["failures"], blank)
        if "time" in layout:
            notes.append(
                "The failures are taken to happen exactly at their times. If they were only found "
                'then, at inspections, give the column of times as the option "end".'
            )

    def add_suspensions(at: Array, number: Array) -> None:
        nonlocal starts, times, failed, counts
        starts, times = np.append(starts, at), np.append(times, at)
        failed, counts = np.append(failed, np.zeros(len(at), bool)), np.append(counts, number)

    if "suspensions" in layout:
        add_suspensions(times, life_columns.read_counts(layout["suspensions"], blank=0))
    if (counts[~failed & (starts < times)] > 0).any() or (
        "suspensions" in layout and "time" not in layout
    ):
        notes.append("A suspension within an interval is placed at the end of that interval.")
    if items is not None:
        listed_items = int(counts.sum())
        if not listed_items <= items <= life_columns.MAX_COUNT or items != int(items):
            raise UserError(
                f"The number of items must be a whole number from {listed_items}, which the file "
                f"lists, to {life_columns.MAX_COUNT:,}, but it is {items}."
            )
        notes.append(f"Items not in the file are suspensions at its latest time, {times.max():g}.")
        add_suspensions(times.max(keepdims=True), np.array([items - listed_items]))
    elif failed.all() and not layout.keys() & {"event", "censored"}:
        _refuse_unused_survivors(table, layout, counts)
        notes.append("Nothing marks a suspension, so every item is taken to have failed.")
    if not counts.any():
        raise UserError("Every count in the file is 0, so it describes no items.")
    return LifeFile(
        times,
        failed,
        None if (counts == 1).all() else counts,
        starts if (starts < times).any() else None,
        notes,
    )
