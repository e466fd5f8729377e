"""`read_life_data`: a user's own file of test results, ready for `fit`."""

import os
import warnings
from collections.abc import Sequence
from html import escape

from numpy.typing import ArrayLike

from bathtub.fitting.data import LifeData
from bathtub.fitting.fleets import Fleet
from bathtub.output.errors import UserError
from bathtub.output.language import say
from bathtub.reading import leftovers, life_counts, life_records, life_rows
from bathtub.reading.histories import find_fleet
from bathtub.reading.life_layout import complete
from bathtub.reading.life_search import Search
from bathtub.reading.life_words import HEADINGS
from bathtub.reading.messages import NeedsOption, listed
from bathtub.reading.status import Codes
from bathtub.reading.table import read_table

Choice = str | int | None


class LifeFile(LifeData):
    """Life data together with `notes`: sentences that say how the file was read.

    `doubts` are the guesses that would change the results, each with the options that settle it.
    For repaired machines, `fleet` has every failure, and the records end at the first.
    """

    stress_heading = ""
    fleet: Fleet | None = None
    doubts: tuple[NeedsOption, ...] = ()

    def __init__(
        self,
        times: ArrayLike,
        failed: ArrayLike,
        counts: ArrayLike | None,
        starts: ArrayLike | None,
        notes: list[str],
        **columns: ArrayLike | None,
    ) -> None:
        super().__init__(times, failed, counts, starts, **columns)
        tally = say(
            "Items: {count}; failures: {failures}; suspensions: {suspensions}.",
            count=self.n,
            failures=self.failures,
            suspensions=self.suspensions,
        )
        self.notes = (*notes, tally)

    def __repr__(self) -> str:
        return "\n".join([*map(str, self.doubts), *self.notes])

    def _repr_html_(self) -> str:
        items = [f"<li><strong>{escape(str(doubt))}</strong></li>" for doubt in self.doubts]
        items += [f"<li>{escape(note)}</li>" for note in self.notes]
        # The classes keep MathJax from reading a heading with dollar signs as a formula.
        return f'<ul class="tex2jax_ignore mathjax_ignore">{"".join(items)}</ul>'


class DoubtfulReading(UserWarning):
    """The file was read, but on a guess that would change the results."""


def _purpose(role: str, name: str) -> str:
    status = say("Column {name} gives the status.", name=name)
    failures = say("Column {name} gives the number of failures in each row.", name=name)
    suspensions = say("Column {name} gives the number of suspensions in each row.", name=name)
    return {
        "time": say("Column {name} gives the times.", name=name),
        "failure times": say("Column {name} gives the times of the failures.", name=name),
        "suspension times": say("Column {name} gives the times of the suspensions.", name=name),
        "interval": say("Column {name} gives the intervals.", name=name),
        "start": say("Column {name} gives the starts of the intervals.", name=name),
        "end": say("Column {name} gives the ends of the intervals.", name=name),
        "installed": say("Column {name} gives the moment when each item began to work.", name=name),
        "removed": say("Column {name} gives the moment when each item's record ends.", name=name),
        "last seen": say(
            "Column {name} gives the moment when a working item was last seen.", name=name
        ),
        "entry": say("Column {name} gives the age at which watching began.", name=name),
        "event": status,
        "censored": status,
        "mode": say("Column {name} gives the modes of failure.", name=name),
        "count": say("Column {name} gives the number of items in each row.", name=name),
        "failures": failures,
        "failure counts": failures,
        "suspensions": suspensions,
        "suspension counts": suspensions,
        "totals": say(
            "Column {name} gives the number of items that had failed by each time.", name=name
        ),
        "survivors": say(
            "Column {name} gives the number of items that still worked at each time.", name=name
        ),
        "inspected": say(
            "Column {name} gives the number of items inspected at each age.", name=name
        ),
        "stress": say("Column {name} gives the stress.", name=name),
        "unit": say("Column {name} names the machine that each row belongs to.", name=name),
    }[role]


def _describe(search: Search) -> list[str]:
    layout = search.layout
    if "time" in layout and not layout["time"].place:
        return [say("Every cell is read as a time.")]
    ordered = sorted(layout.items(), key=lambda pair: pair[1].place)
    notes = [_purpose(role, column.label) for role, column in ordered]
    unused = [column.label for column in search.table.columns if column not in layout.values()]
    if len(unused) == 1:
        notes.append(say("Column {unused} is not used.", unused=unused[0]))
    elif unused:
        notes.append(say("Columns {unused} are not used.", unused=listed(unused)))
    return notes


def read_life_data(
    path: str | os.PathLike[str],
    *,
    time: Choice = None,
    event: Choice = None,
    censored: Choice = None,
    failure_code: Codes = None,
    suspension_code: Codes = None,
    left_code: Codes = None,
    count: Choice = None,
    start: Choice = None,
    end: Choice = None,
    failures: Choice = None,
    suspensions: Choice = None,
    totals: Choice = None,
    survivors: Choice = None,
    inspected: Choice = None,
    items: int | None = None,
    installed: Choice = None,
    removed: Choice = None,
    until: str | None = None,
    dates: str | None = None,
    entry: Choice = None,
    stress: Choice = None,
    mode: Choice = None,
    unit: Choice = None,
    where: str | Sequence[str] | None = None,
    ignore: Choice | Sequence[str | int] = None,
    sheet: Choice = None,
    decimal: str | None = None,
    delimiter: str | None = None,
    encoding: str | None = None,
) -> LifeFile:
    """Read test results from a CSV, TSV or text file, or an xlsx, xls or ods workbook.

    Display the result to see how the file was read, and pass it to `fit`, `rank_laws` or
    `kaplan_meier`. Options are seldom needed: an ambiguous file raises an error that names one,
    and a guess that would change the results gives a warning that does.

    A column is given by its heading, or by its place from 1, and "none" says that there is no
    such column. `time="all"` takes every cell for a time. In an `event` column 1 marks a failure,
    and in a `censored` column a suspension; `failure_code`, `suspension_code` and `left_code` name
    codes of the file's own. `count` is the number of items in a row; `failures`, `suspensions`,
    running `totals`, `survivors` and `inspected` count them by kind. `items` is the number on test:
    those not in the file outlived its latest time. `start` and `end` bound intervals. An age may
    run from `installed` to `removed`, or to the date `until`; `dates` is "dmy" or "mdy". `entry` is
    the age at which watching began, and `unit` names a repaired machine. `where="lot=A"` keeps
    some rows only, and `ignore` names columns that do not matter, or is "rest".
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
    remarks = [*table.titles, *table.header[:50], *life_rows.set_aside_summaries(table)]
    stated, certain = life_counts.stated_items(remarks) if where is None else (None, False)
    ignored = [*life_rows.keep_only(table, where), *life_rows.ignored_columns(table, ignore)]
    choices = {"time": time, "event": event, "censored": censored, "count": count}
    choices |= {"start": start, "end": end, "failures": failures, "suspensions": suspensions}
    choices |= {"totals": totals, "survivors": survivors, "inspected": inspected}
    choices |= {"installed": installed, "removed": removed, "entry": entry}
    choices |= {"stress": stress, "mode": mode, "unit": unit}
    if time not in (None, "all"):
        life_rows.stop_with_the_sample(table, table.require("time", time))
    search, place = Search(table, choices, ignored), len(table.notes)
    layout = complete(search, every_cell=time == "all")

    records = life_records.read_ages(table, layout, dates, until)
    life_records.apply_status(table, layout, records, failure_code, suspension_code, left_code)
    if "entry" in layout:
        life_records.apply_entry(layout["entry"], records)
    if items is None and certain:
        items = stated
        table.notes.append(say("The file says that {items} items were on test.", items=items))
    records = life_counts.apply_counts(search, records, items)
    rows = records = life_counts.add_the_rest(search, records, items, stated)
    if not records.counts.any():
        raise UserError(say("Every count in the file is 0, so it describes no items."))
    records, fleet = find_fleet(search, records, unit == "all")
    records = records.take(records.counts > 0)
    if ignore not in ("rest", ["rest"]) and time != "all" and all(c.place for c in layout.values()):
        leftovers.doubt_the_rest(search, rows)
    if fleet:
        table.notes += [
            fleet.summary(),
            say("The next line counts only the first failure of each unit."),
        ]
    stresses = layout["stress"].numbers()[records.source] if "stress" in layout else None

    table.notes[place:place] = _describe(search)
    data = LifeFile(
        records.times,
        records.failed,
        None if (records.counts == 1).all() else records.counts,
        records.starts if (records.starts < records.times).any() else None,
        table.notes,
        entry=records.entry,
        modes=None if records.modes is None or mode == "none" else records.modes.tolist(),
        stress=stresses,
    )
    data.fleet, data.doubts = fleet, tuple(table.doubts)
    if "stress" in layout:
        data.stress_heading = layout["stress"].heading
    for doubt in data.doubts:
        warnings.warn(str(doubt), DoubtfulReading, stacklevel=2)
    if fleet:
        advice = say(
            "The machines were repaired. `fit` sees their first failures, and `.fleet` has all."
        )
        warnings.warn(advice, DoubtfulReading, stacklevel=2)
    return data
