"""Files in which one machine has several rows: periods of one life, or a history of repairs."""

import re

import numpy as np

from bathtub.fitting.fleets import Fleet
from bathtub.output.errors import UserError
from bathtub.output.language import say
from bathtub.reading import shapes, status
from bathtub.reading.grid import Integers
from bathtub.reading.headings import plain
from bathtub.reading.life_records import Flags, Records
from bathtub.reading.life_search import Search
from bathtub.reading.life_words import ENDS
from bathtub.reading.messages import NeedsOption, printable
from bathtub.reading.table import Column

_MOST_TRIED = 10
_GAPS = re.compile(r"between|\bgap|\btbf|между")
_BATCH = re.compile(r"sample|specimen|образец|name|наименование|part|component|деталь|узел")


class _ByUnit:
    """The records, machine by machine and in order of age."""

    def __init__(self, column: Column | None, records: Records) -> None:
        texts = column.texts[records.source].tolist() if column else ["1"] * len(records.times)
        places: dict[str, int] = {}
        units = np.array([places.setdefault(text, len(places)) for text in texts])
        order = np.lexsort((~records.failed, records.times, units))
        self.names, self.records = list(places), records.take(order)
        self.units: Integers = units[order]
        self.last: Flags = np.append(np.diff(self.units) > 0, True)
        self.repeats = not self.last.all()
        self.fails_again = bool((self.records.failed & ~self.last).any())
        self.in_order = bool((np.diff(order)[~self.last[:-1]] > 0).all())

    @property
    def are_periods(self) -> bool:
        """Whether each row of a machine begins at the age at which the one before it ended."""
        own = self.records
        return own.entry is not None and bool(
            (own.entry[1:] == own.times[:-1])[~self.last[:-1]].all()
        )

    @property
    def are_closed(self) -> bool:
        """Whether each machine has failures, and then the one row at which watching ended."""
        return bool((self.records.failed != self.last).all())

    def joined(self, ends: Flags) -> Records:
        """One record for each machine, which `ends` marks, watched from its first row on."""
        records = self.records.take(ends)
        if self.records.entry is not None:
            records.entry = self.records.entry[np.roll(self.last, 1)]
        return records


def _fleet(column: Column | None, rows: _ByUnit, search: Search) -> tuple[Records, Fleet]:
    own = rows.records
    if (own.starts < own.times)[own.failed].any() or "stress" in search.layout:
        raise UserError(
            say("A history of repairs needs the exact age at each failure, and no stress.")
        )
    if column and own.entry is None:
        early = np.zeros(len(column.texts), dtype=bool)
        early[own.source[~own.failed & ~rows.last]] = True
        column.refuse(
            early, say("That machine has later rows, so watching cannot have ended there.")
        )
    if (own.counts[~own.failed] > 1).any():
        raise UserError(say("In a history of repairs, each machine needs rows of its own."))
    names = [printable(name, 200) for name in rows.names]
    try:
        fleet = Fleet.from_records(
            [names[unit] for unit in rows.units],
            own.times,
            own.failed,
            counts=own.counts,
            entry=own.entry,
        )
    except ValueError as fault:
        raise UserError(str(fault)) from None
    candidates = np.flatnonzero((own.failed & (own.counts > 0)) | rows.last)
    firsts = own.take(candidates[np.unique(rows.units[candidates], return_index=True)[1]])
    firsts.failed &= firsts.counts > 0
    firsts.counts, firsts.entry, firsts.modes = np.ones(fleet.n), fleet.entry, None
    return firsts, fleet


def find_fleet(search: Search, records: Records, one_machine: bool) -> tuple[Records, Fleet | None]:
    """The records with one life for each machine, and its whole history if it was repaired."""
    layout, table = search.layout, search.table
    if one_machine or "unit" in layout:
        if column := layout.get("unit"):
            column.refuse(column.texts == "", say("The name of a machine is needed there."))
        rows = _ByUnit(column, records)
        if rows.are_periods and not rows.fails_again:
            return rows.joined(rows.last), None
        return _fleet(column, rows, search)
    time = layout.get("time")
    if "unit" in search.closed or not time or not time.place or _GAPS.search(plain(time.heading)):
        return records, None
    if len(records.times) > len(time.texts) or "inspected" in layout:
        return records, None
    ended = "event" in layout and bool(status.words_in(layout["event"]) & ENDS)
    for column in search.free[:_MOST_TRIED]:
        if len(set(column.texts.tolist())) == len(column.texts):
            continue
        named = shapes.role(column) == "label"
        if not (named or (shapes.role(column) is None and not records.failed.all())):
            continue
        rows = _ByUnit(column, records)
        if "" in rows.names or (len(rows.names) == 1 and not ended):
            continue
        machines = named and not _BATCH.search(plain(column.heading))
        periods = machines and rows.are_periods and "stress" not in layout
        if periods or (rows.are_closed and (machines or ended)):
            layout["unit"] = column
            return find_fleet(search, records, False)
        possible = rows.are_closed or (machines and rows.in_order)
        if possible and not (~rows.records.failed & ~rows.last).any():
            cause = say(
                "Column {name} repeats its names, but each row is taken for a separate "
                "item. That is wrong if the times are the ages of machines that were "
                "repaired.",
                name=column.label,
            )
            table.doubts.append(NeedsOption(cause, "unit", [column.choice, "none"]))
            search.columns.remove(column)
    alone = _ByUnit(None, records) if ended or re.search("cum|накоп", plain(time.heading)) else None
    if alone and alone.repeats and not (~alone.records.failed & ~alone.last).any():
        cause = say("The rows may be the successive failures of one machine, or separate items.")
        raise NeedsOption(cause, "unit", ["all", "none"])
    return records, None
