"""The columns that play no role. Each must be known to be harmless, or else be asked about."""

import re

from bathtub.output.errors import UserError
from bathtub.output.language import say
from bathtub.reading import shapes
from bathtub.reading.headings import TIME_UNITS, plain
from bathtub.reading.life_records import Records
from bathtub.reading.life_search import Layout, Search
from bathtub.reading.life_words import REMOVED, SPARED
from bathtub.reading.messages import SAFE_IN_A_SHELL, NeedsOption, listed
from bathtub.reading.numerals import is_number
from bathtub.reading.shapes import holds_counts, is_numeric, role, sample
from bathtub.reading.status import ask_about_remarks
from bathtub.reading.table import Column

_STATUS = {"event", "censored", "failures", "totals", "survivors", "failure times"}
_COUNTS = {"count", "failures", "totals", "survivors", "failure times"}
_TESTED = re.compile(r"total|tested|^n$|size|всего|испыт")
_MOST_DOUBTS = 3
_FEW_LEVELS = 4
_MOST_COMPARED = 20


def _is_long_table_of_paths(columns: list[Column], time: Column) -> bool:
    """Whether some column names units that were all read at much the same times."""
    times = time.texts[:2000].tolist()
    for unit in columns:
        units = unit.texts[:2000].tolist()
        readings = [c for c in columns if c != unit and is_numeric(c) and role(c) != "label"]
        readings = [c for c in readings if len(set(c.texts[:2000])) > len(set(units))]
        grid = len(set(units)) * len(set(times))
        once = len(set(zip(units, times, strict=True))) == len(times)
        if readings and once and len(set(units)) > 1 < len(set(times)) and grid < 1.6 * len(times):
            return True
    return False


def _needs_items(shares: Column) -> str:
    return say(
        "Column {name} seems to give a share of the items at each time. Unless each row is one "
        "failure, a fit needs the numbers of items in its place.",
        name=shares.label,
    )


def refuse_paths(search: Search) -> None:
    """Times at which something was measured are not the times of failures."""
    layout = search.layout
    if search.counted(*_STATUS, *_COUNTS, "either") or search.settled & {"event", "count"}:
        return
    free = [c for c in search.free[:_MOST_COMPARED] if not shapes.numbers_the_rows(c)]
    wide = sum(is_number(column.heading) for column in search.columns) > 2
    time = layout.get("time") or next(iter(search.named("time")), None)
    if time and time.place and not wide:
        free = [column for column in free if column != time]
        readings = [
            c
            for c in free
            if is_numeric(c) and role(c) not in ("label", "remark", "group", "stress")
        ]
        readings = [column for column in readings if len(set(sample(column))) > 1]
        scheduled = shapes.is_schedule(time)
        if scheduled and (shares := search.named("share")):
            raise UserError(_needs_items(shares[0]))
        if scheduled and len(readings) == 1 and holds_counts(counts := readings[0]):
            others = [("totals", counts.choice)] * shapes.rises(counts)
            others += [("survivors", counts.choice)] * shapes.falls(counts)
            cause = say(
                "The times are evenly spaced, so column {name} may count items.", name=counts.label
            )
            raise NeedsOption(cause, "failures", [counts.choice], [*others, ("count", "none")])
        wide = (bool(readings) and scheduled) or _is_long_table_of_paths(free, time)
    if wide:
        raise UserError(
            say(
                "The file seems to hold measurements taken at set times, and not times of "
                "failure. Read it in Python with bt.read_paths, as chapter 14 does. If the "
                'times are lives after all, add a column "status" with 1 for a failure and 0 '
                "for a suspension."
            )
        )


def _doubt_from_words(column: Column, search: Search, records: Records) -> NeedsOption | None:
    """Words in the cells may tell against the reading, however harmless their heading is."""
    texts = {plain(text) for text in set(shapes.filled(column))}
    if texts <= set(TIME_UNITS) and len({unit[:3] for unit in texts}) > 1:
        cause = say(
            "Column {name} gives different units, but the times are all taken to be in one. "
            "Convert them in the file.",
            name=column.label,
        )
        return NeedsOption(cause, "ignore", [column.choice])
    unmarked = records.failed.all() and not (search.layout.keys() | search.settled) & _STATUS
    if unmarked and role(column) in ("remark", None) and any(map(SPARED.search, texts)):
        return ask_about_remarks(column)
    return None


def _is_harmless(column: Column, search: Search) -> bool:
    kind, used = role(column), search.layout.keys()
    if kind == "remark" or (kind != "stress" and shapes.numbers_the_rows(column)):
        return True
    texts = column.texts.tolist()
    levels = set(texts)
    if kind == "label":
        # A name that several rows share, such as "belt", is that of a kind and not of an item.
        named = len(texts) - texts.count("")
        return "unit" in search.settled | used or not 1 < len(levels - {""}) <= named / 2
    if len(levels) == 1:
        return not (
            "failures" in used
            and "suspensions" not in used
            and _TESTED.search(plain(column.heading))
        )
    if kind == "calendar":
        gapped = "" in levels and REMOVED.search(plain(column.heading))
        return not gapped or bool(used & (_STATUS | {"installed"}))
    if kind == "survivors":
        return bool(used & _STATUS)
    if kind in ("count", "totals", "number") and used & _COUNTS - {"count"}:
        return kind == "totals" or (kind == "count" and "suspensions" in used)
    refused = {"either": "event", "number": "count", "start": "entry"}.get(kind or "", kind)
    exits = "end" in used or (
        "entry" in used and "time" in used and role(search.layout["time"]) == "end"
    )
    if refused in search.settled - used or (kind == "time" and exits):
        return True
    return not is_numeric(column) and len(levels) == len(texts) > 2


def _options(column: Column, layout: Layout, records: Records) -> list[tuple[str, str | int]]:
    """The roles that the column's values allow."""
    kind, values, size = role(column), sample(column), len(column.texts)
    levels = list(dict.fromkeys(column.texts.tolist()))
    rowwise = "failure times" not in layout
    complete = rowwise and all(map(is_number, levels[:2000]))
    roles = []
    if kind in (None, "mode") and len(levels) <= _FEW_LEVELS and not layout.keys() & _STATUS:
        roles += ["event"] * ("" not in levels and bool(records.failed.all()))
    if (
        complete
        and kind in (None, "number")
        and holds_counts(column)
        and not layout.keys() & _COUNTS
    ):
        roles += ["count"] * bool(values.min() > 0)
    tallied = complete and "failures" in layout and holds_counts(column)
    if tallied and "inspected" not in layout and (values >= records.counts[: len(values)]).all():
        return [("inspected", column.choice)] if "suspensions" not in layout else []
    if complete and kind in (None, "time", "start") and "entry" not in layout:
        earlier = (values >= 0) & (values < records.times[: len(values)])
        roles += ["entry"] * bool(earlier.all() and len(levels) > 2)
    if complete and kind in (None, "stress", "end") and "stress" not in layout:
        roles += ["stress"] * (kind == "stress" or bool(values.min() > 0 and len(levels) < size))
    options: list[tuple[str, str | int]] = [(name, column.choice) for name in roles]
    if rowwise and len(levels) < size and (not roles or kind == "stress"):
        safe = [level for level in levels if SAFE_IN_A_SHELL.fullmatch(level)]
        shown = safe if len(levels) <= _FEW_LEVELS else []
        options += [("where", f"{column.choice}={level}") for level in shown]
    return options


def _doubt(column: Column, layout: Layout, records: Records) -> NeedsOption:
    name, kind = column.label, role(column)
    if kind == "share":
        return NeedsOption(_needs_items(column), "ignore", [column.choice])
    if kind == "stress":
        cause = say(
            "Column {name} seems to hold a stress, but the lives at all its levels are "
            "pooled, so the results describe none of them.",
            name=name,
        )
    elif kind in ("group", "label") or (not is_numeric(column) and layout.keys() & _STATUS):
        cause = say(
            "Column {name} divides the items into groups, which are pooled here.", name=name
        )
    else:
        cause = say(
            "Column {name} is not used, and its meaning is unknown. If it holds a count, a "
            "status, an age at entry or a stress, the results are wrong.",
            name=name,
        )
    options = _options(column, layout, records)
    if kind != "stress" or not options:
        options.append(("ignore", column.choice))
    return NeedsOption(cause, "ignore", [], options)


def doubt_the_rest(search: Search, records: Records) -> None:
    """Add to the table's doubts every free column that could change the results."""
    worded = {column.place: _doubt_from_words(column, search, records) for column in search.free}
    doubtful = [c for c in search.free if worded[c.place] or not _is_harmless(c, search)]
    stresses = [column for column in doubtful if role(column) == "stress"][:_MOST_DOUBTS]
    others = [column for column in doubtful if column not in stresses]
    named = stresses + (others if len(others) <= _MOST_DOUBTS else [])
    doubts = [worded[column.place] or _doubt(column, search.layout, records) for column in named]
    if len(others) > _MOST_DOUBTS:
        names = listed(column.label for column in others)
        cause = say(
            "Columns {names} are not used, and their meaning is unknown. If one holds a "
            "count, a status, an age at entry or a stress, the results are wrong until it "
            "is named.",
            names=names,
        )
        doubts.append(NeedsOption(cause, "ignore", ["rest"]))
    search.table.doubts[:0] = doubts
