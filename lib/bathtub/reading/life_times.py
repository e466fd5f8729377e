"""Finding the columns that give the times: ages, intervals, or two dates."""

import re
from itertools import pairwise

import numpy as np

from bathtub.output.errors import UserError
from bathtub.output.language import say
from bathtub.reading import shapes
from bathtub.reading.dates import precedes
from bathtub.reading.headings import plain
from bathtub.reading.life_search import Layout, Search
from bathtub.reading.life_words import INSTALLED, LEFT, REMOVED, WITHIN
from bathtub.reading.messages import NeedsOption, listed
from bathtub.reading.shapes import is_numeric, numbers_the_rows, role, sample
from bathtub.reading.status import looks_like_status, words_in
from bathtub.reading.table import Column, DataTable

_BOUND = re.compile(r"low|left|from|interval|insp|last|^(?:\w+ )?(?:x?l|lo)$|\bот\b|гран|интервал")
_EXIT = re.compile(r"stop|exit")
_AGE = re.compile(r"\bage\b|возраст")
# Beside another time, these are more likely a place in the calendar.
_VAGUE = ("day", "week", "month", "survival")
_COUNTS = ("count", "failures", "number", "totals")


def whole_block(table: DataTable) -> Column:
    """Every cell, row by row, as one column. A row may stop short, but may have no gap."""
    filled = table.cells != ""
    wanted = np.logical_or.accumulate(filled[:, ::-1], axis=1)[:, ::-1] & filled.any(axis=0)
    texts = table.cells[wanted]
    texts[-1] = texts[-1].removesuffix(".")  # A list in a textbook ends as a sentence does.
    return Column(table, 0, "", texts, np.repeat(table.rows, wanted.sum(axis=1)))


def is_block(table: DataTable) -> bool:
    """Whether a table with no header is one list of times, wrapped into several columns."""
    columns = table.columns
    if len(columns) < 2 or not all(map(is_numeric, columns[:2])):
        return False
    if len(table.rows) == 1:
        return True
    if any(numbers_the_rows(column) or looks_like_status(column) for column in columns):
        return False
    if any(shapes.adjoin(*pair) for pair in pairwise(columns)):
        return False
    samples = [values for values in map(sample, columns) if len(values)]
    gaps = np.flatnonzero(columns[1].texts == "").tolist()
    if len(columns) == 2 and gaps != [len(table.rows) - 1]:
        return False  # Two full columns may be times with their counts or ids.
    # The columns of one list have values of one size. Counts or ids beside times do not.
    spans = sorted((values.min(), values.max()) for values in samples)
    alike = all(low <= 3 * high for (_, high), (low, _) in pairwise(spans))
    return alike or len(columns) > 4


def two_lists(search: Search) -> Layout:
    """The times of the failures in one column and those of the suspensions in another, if so."""
    columns = search.named("time", "failures", "suspensions", "event", "censored")
    counts: Layout = {}
    if len(columns) == 4 and all(
        re.match("number|кол|числ", plain(c.heading)) for c in columns[1::2]
    ):
        counts = {"failure counts": columns[1], "suspension counts": columns[3]}
        columns = columns[::2]
    if len(columns) != 2 or search.named("start", "end", "interval", "count"):
        return {}
    if any(looks_like_status(column) or not is_numeric(column) for column in columns):
        return {}
    for failures, suspensions in [columns] if counts else [columns, columns[::-1]]:
        both_or_neither = (role(failures) == "time") == (role(suspensions) == "time")
        named = re.search("fail|отказ", plain(failures.heading)) and re.search(
            "suspen|censor|приостан|ценз", plain(suspensions.heading)
        )
        if named and both_or_neither and not any(map(shapes.holds_intervals, search.free)):
            return {"failure times": failures, "suspension times": suspensions} | counts
    return {}


def _no_ages(dates: Column) -> UserError:
    return UserError(
        say(
            "Column {name} holds dates, and a date is not an age. Add a column with the "
            "date on which each item began to work, or one with its operating time.",
            name=dates.label,
        )
    )


def _dates(search: Search) -> Layout:
    """The columns between which an age runs."""
    dated = [c for c in search.named("calendar") if shapes.holds_dates(c) or is_numeric(c)]
    headed = {
        "installed": [c for c in dated if INSTALLED.search(plain(c.heading))],
        "removed": [c for c in dated if REMOVED.search(plain(c.heading))],
    }
    # "Failed on" and "date of removal from service" have words of both kinds.
    headed["installed"] = [c for c in headed["installed"] if c not in headed["removed"]]
    found = {name: search.layout[name] for name in headed if name in search.layout}
    if not found and len(dated) < 2:
        raise _no_ages(dated[0])
    moments = dated or [c for c in search.free if is_numeric(c) and not looks_like_status(c)]
    for name, columns in headed.items():
        if name in found:
            continue
        others = [column for column in moments if column not in found.values()]
        if name == "removed" and len(columns) == 2:
            gapped = [column for column in columns if (column.texts == "").any()]
            failing = [c for c in gapped if re.search("fail|отказ|death", plain(c.heading))]
            if len(failing) == 1:
                columns.remove(failing[0])
                return found | {"removed": failing[0], "last seen": columns[0]}
        if not columns and name == "removed":
            columns = [c for c in others if precedes(found["installed"], c)]
            columns = ([] if dated else search.named("end")) or columns
        elif not columns:
            ends = [found["removed"]] if found else headed["removed"] or others
            columns = [c for c in others if any(c != end and precedes(c, end) for end in ends)]
        if not columns and not found:
            raise _no_ages(dated[0])
        if len(columns) != 1 or not (found or any(headed.values())):
            cause = say(
                "An age runs between two dates, but the headings do not show which they are."
            )
            raise search.table.ask(cause, name, columns)
        found[name] = columns[0]
    return found


def _pair(search: Search, start: Column, end: Column) -> Layout:
    """Two columns may bound a failure, or a time under watch, or be two readings of a clock."""
    intervals = {"start": start, "end": end}
    statuses = [c for c in search.free if c not in (start, end) and not numbers_the_rows(c)]
    statuses = [
        c for c in statuses if role(c) in ("event", "censored", "either") or looks_like_status(c)
    ]
    periods = statuses and _EXIT.search(plain(end.heading)) and (sample(start) == 0).any()
    if (
        periods
        and "entry" not in search.closed
        and not any(words_in(c) & (LEFT | WITHIN) for c in statuses)
    ):
        return {"entry": start, "time": end}
    if (
        _BOUND.search(plain(start.heading))
        or search.counted(*_COUNTS)
        or shapes.adjoin(start, end)
        or len(sample(start)) != len(sample(end))
        or (start.texts == end.texts).any()
        or any(words_in(column) & (LEFT | WITHIN) for column in statuses)
        or "entry" in search.closed
    ):
        return intervals
    first, last = start.label, end.label
    cause = say(
        "Columns {first} and {last} may bound the interval in which an item failed, or "
        "give its ages when watching began and ended, or be a clock's readings at "
        "installation and removal.",
        first=first,
        last=last,
    )
    others = [("entry", start.choice), ("installed", start.choice)]
    if statuses or re.search("instal|установ|ввод", plain(start.heading)):
        raise NeedsOption(cause, "start", [start.choice], others)
    guess = say("They are read as intervals.")
    search.table.doubts.append(NeedsOption(f"{cause} {guess}", "start", [start.choice], others))
    return intervals


def _bounds(search: Search, named: list[Column]) -> Layout:
    """Intervals, by the options or the headings."""
    layout, free = search.layout, search.free
    starts = [layout["start"]] if "start" in layout else search.named("start")
    ends = [layout["end"]] if "end" in layout else search.named("end")
    if "end" in layout and not starts:
        return {"end": ends[0]}
    times = [column for column in named if role(column) == "time" and is_numeric(column)]
    if len(starts) == 1 and not ends:
        if "start" in layout:
            ends = times or [c for c in free if c.place == starts[0].place + 1 and is_numeric(c)]
        elif re.search("insp|last|lower", plain(starts[0].heading)) and len(times) == 1:
            return {"start": starts[0], "end": times[0]}
    if layout.keys() & {"start", "end"}:
        ends = ends or [search.table.require("end")]
        return search.one("start", starts) | search.one("end", ends)
    aged = all(_AGE.search(plain(c.heading)) or plain(c.heading) in _VAGUE for c in named)
    if starts and ends and (search.counted(*_COUNTS) or aged):
        return _pair(search, search.one("start", starts)["start"], search.one("end", ends)["end"])
    return {}


def _by_values(search: Search, named: list[Column]) -> Layout:
    """Intervals under headings that do not say so."""
    free = search.free
    if intervals := [
        column
        for column in free
        if (role(column) in ("time", "interval") or (role(column) is None and not named))
        if shapes.holds_intervals(column)
    ]:
        return search.one("time", intervals)
    for starts, ends in pairwise(free):
        if not is_numeric(starts) or numbers_the_rows(starts):
            continue
        if {role(starts), role(ends)} <= {None, "time", "start", "end"}:
            adjoining = role(ends) is None and len(free) > 2 and shapes.adjoin(starts, ends)
            pair = {starts.place, ends.place} >= {column.place for column in named}
            within = any(words_in(column) & WITHIN for column in search.named("event", "either"))
            if adjoining or (
                pair and (shapes.has_open_ends(ends) or (within and is_numeric(ends)))
            ):
                return {"start": starts, "end": ends}
    return {}


def _ask_time(search: Search, cause: str, columns: list[Column]) -> NeedsOption:
    # A column with a gap could not be read, unless it is a shorter sample.
    gapless = [
        c for c in columns if not (np.diff((c.texts != "").astype(int), prepend=1) > 0).any()
    ]
    columns = gapless or columns
    for start, end in pairwise(columns):
        first, last = sample(start), sample(end)
        # Two columns in the same range, of which the second is never less, are two ends.
        alike = plain(start.heading)[:3] == plain(end.heading)[:3] or len(columns) == 2
        ordered = len(first) == len(last) > 2 and (first <= last).all()
        headed = INSTALLED.search(plain(start.heading)) and REMOVED.search(plain(end.heading))
        related = ordered and (headed or first.max() >= last.min())
        if alike and related and not looks_like_status(end):
            roles = ["start", *["entry", "installed"] * all(first < last)]
            others = [(name, start.choice) for name in roles]
            return NeedsOption(cause, "time", [c.choice for c in columns], others)
    return search.table.ask(cause, "time", columns)


def _guess(search: Search) -> Layout:
    """The times, where no heading names them."""
    table, free = search.table, search.free
    if durations := [column for column in free if shapes.holds_durations(column)]:
        return search.one("time", durations)
    numeric = [c for c in free if is_numeric(c) and not looks_like_status(c)]
    numeric = [column for column in numeric if not numbers_the_rows(column)]
    likely = [column for column in numeric if role(column) is None]
    if len(numeric) == 1:
        # Strengths are fitted as lives are, and fractions under "bearing" are no serial numbers.
        fractions = role(numeric[0]) == "label" and (sample(numeric[0]) % 1).any()
        likely = numeric if fractions or role(numeric[0]) in ("stress", "end") else likely
    dated = [c for c in search.named("calendar") if shapes.holds_dates(c) or shapes.holds_years(c)]
    serials = [
        c for c in numeric if role(c) == "calendar" and re.search("date|дата", plain(c.heading))
    ]
    if len(dated + serials) > 1 or (dated and not likely):
        return _dates(search)
    if len(table.columns) == 1 and free:
        return {"time": free[0]}
    if len(likely) == 1:
        unread = [c for c in free if role(c) is None and not is_numeric(c)]
        unread = [c for c in unread if any(text[0].isdigit() for text in shapes.filled(c))]
        if dated or unread:
            name = likely[0].label
            cause = say(
                "Column {name} is taken for the times only because it holds numbers.", name=name
            )
            table.doubts.append(NeedsOption(cause, "time", [likely[0].choice]))
        return {"time": likely[0]}
    cause = say("Nothing shows which column holds the times.")
    numeric = [column for column in numeric if role(column) not in _COUNTS] or numeric
    options = likely or numeric or [column for column in free if is_numeric(column)] or free
    question = _ask_time(search, cause, options)
    if not table.header and all(map(is_numeric, free)) and not any(map(looks_like_status, free)):
        cause = say(
            'Nothing shows which column holds the times. If every cell is a time, choose "all".'
        )
        raise NeedsOption(cause, "time", ["all"], question.settings)
    raise question


def find_times(search: Search) -> Layout:
    layout = search.layout
    if layout.keys() & {"installed", "removed"}:
        return _dates(search)
    if "time" in layout:
        return {}
    named = search.named("time", "interval")
    if "entry" in layout and "start" not in layout and "end" not in layout:
        # Beside an age at entry and one at exit, a "time" is only their difference.
        if not search.named("start") and (exits := search.named("end")):
            return search.one("time", exits)
        following = [c for c in search.free if c.place == layout["entry"].place + 1]
        if not named and following and role(following[0]) is None and is_numeric(following[0]):
            return {"time": following[0]}
    if found := _bounds(search, named) or _by_values(search, named):
        return found
    named = [column for column in named if role(column) == "time"]
    if not named and not search.named("start"):
        named = [
            c for c in search.named("end") if re.search(r"time|\bat\b|exit|при", plain(c.heading))
        ]
    if not named:
        return _guess(search)
    named = (
        [c for c in named if is_numeric(c)]
        or [c for c in named if shapes.holds_durations(c)]
        or named
    )
    named = [column for column in named if plain(column.heading) not in _VAGUE] or named
    if any(plain(column.heading) in ("time", "t", "futime") for column in named):
        named = [column for column in named if plain(column.heading) != "age"]
    if len(named) > 1:
        labels = listed(column.label for column in named)
        raise _ask_time(
            search, say("Each of the columns {labels} could hold the times.", labels=labels), named
        )
    dated = sum(map(shapes.holds_dates, search.named("calendar")))
    if dated > 1 and not shapes.filled(named[0]):
        return _dates(search)
    if dated and shapes.holds_durations(named[0]):
        name = named[0].label
        cause = say(
            "Column {name} is read as durations. If it holds times of day, the fit means nothing.",
            name=name,
        )
        search.table.doubts.append(NeedsOption(cause, "time", [named[0].choice]))
    return {"time": named[0]}
