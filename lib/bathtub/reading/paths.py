"""Reading the measured paths of a defining parameter from a user's file (chapter 14)."""

import os
import re
import unicodedata
from collections import Counter
from dataclasses import replace

import numpy as np

from bathtub.numerics.validation import Array
from bathtub.output.errors import UserError
from bathtub.output.language import say
from bathtub.reading.grid import TEXT
from bathtub.reading.headings import TIME, plain
from bathtub.reading.messages import listed, quoted
from bathtub.reading.numerals import is_number
from bathtub.reading.table import NO_HEADER, Column, DataTable, read_table
from bathtub.wear.measured_paths import MeasuredPaths

_UNIT = (
    *("unit", "item", "specimen", "sample", "serial", "part", "object", "device", "path"),
    *("образец", "изделие", "объект", "деталь", "экземпляр", "реализация"),
)
_HEADINGS = {
    "unit": (
        *_UNIT,
        *("id", "no", "nr", "number", "name", "j", "номер", "no п п"),
        *("* id", "* no", "serial *", "unit *", "no *", "номер *", "* номер"),
    ),
    "time": TIME,
    "value": (
        *("value", "x", "y", "reading", "measurement", "parameter", "wear", "clearance", "depth"),
        *("thickness", "* value", "х", "оп", "значение*", "износ*", "зазор*", "толщина*"),
        *("глубина*", "*параметр*", "замер", "измерение", "показание"),
    ),
}
_MISSING = {"", "-", "–", "—", "na", "n/a", "#n/a", "nan", "null", "н/д", "#н/д", "нет"}
_LOST_NAME = re.compile(r"nan|n/a|н/д|null|#\w+/\w+!?|#[a-zа-я]+[!?]", re.IGNORECASE)
_GROUPED = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_SUMMARIES = {"total", "sum", "mean", "average", "std", "итого", "всего", "среднее", "ско"}

# The unit, the time and the value of each reading.
_Readings = tuple[list[str], Array, Array]
Choice = str | int | None


def read_paths(
    path: str | os.PathLike[str],
    *,
    unit: Choice = None,
    time: Choice = None,
    value: Choice = None,
    sheet: Choice = None,
    encoding: str | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
) -> MeasuredPaths:
    """Read a CSV, text or xlsx table of readings, with the columns unit, time and value.

    A table with a column for each time, or for each unit, is read too. `unit`, `time` and `value`
    choose a column by its heading or by its place from 1. The result lists what was assumed.
    """
    table = read_table(
        path, _HEADINGS, sheet=sheet, encoding=encoding, delimiter=delimiter, decimal=decimal
    )
    table = _without_other_rows(_with_times_as_header(table))
    if value is None and time is None and (timed := _time_columns(table)):
        names, times, values = _column_for_each_time(table, timed, unit)
    elif value is None and unit is None and (named := _unit_columns(table, time)):
        names, times, values = _column_for_each_unit(table, named, time)
    else:
        names, times, values = _row_for_each_reading(table, unit, time, value)

    taken = ~np.isnan(values)
    if not taken.any():
        raise UserError(say("The table holds no readings."))
    names = [name for name, kept in zip(names, taken, strict=True) if kept]
    if repeats := len(names) - len(set(zip(names, times[taken], strict=True))):
        table.notes.append(
            say(
                "The number of readings that repeat a unit and a time is {repeats}. All are kept.",
                repeats=repeats,
            )
        )
    counts = Counter(names)
    if max(counts.values()) > 1 and (lone := [name for name in counts if counts[name] == 1]):
        table.notes.append(
            say("Check the names with one reading only: {names}.", names=listed(map(quoted, lone)))
        )
    return MeasuredPaths(names, times[taken], values[taken], table.notes)


def _with_times_as_header(table: DataTable) -> DataTable:
    """Take a first row such as "Bearing, 0, 500" for the header, though no word in it is known."""
    if table.header or len(table.columns) < 3 or len(table.rows) < 2:
        return table
    names, firsts = table.columns[0].texts, table.columns[1].texts
    top = [column.texts[0] for column in table.columns[1:]]
    if is_number(names[0]) or len(set(names)) < len(names) or not all(map(is_number, top)):
        return table
    if names[0] and (firsts[0] != "0" or "0" in firsts[1:]):
        return table
    header = table.cells[0].tolist()
    notes = [note for note in table.notes if note != say(NO_HEADER)]
    notes.append(say("Row {row} is the header.", row=table.rows[0]))
    body = replace(table, cells=table.cells[1:], rows=table.rows[1:])
    return replace(body, header=header, roles=[None] * len(header), notes=notes)


def _without_other_rows(table: DataTable) -> DataTable:
    """Drop a row of units under the header, a repeated header, and rows of averages."""
    other = np.array([cell.casefold().rstrip(":") in _SUMMARIES for cell in table.columns[0].texts])
    if table.header:
        other |= (table.cells == np.array(table.header, dtype=TEXT)).all(axis=1)
        other[0] |= not any(re.search(r"\d", column.texts[0]) for column in table.columns)
    if other.all():
        raise UserError(say("The table holds no readings."))
    if other.any():
        table.notes.append(
            say("These rows hold no readings: {rows}.", rows=listed(table.rows[other]))
        )
    return replace(table, cells=table.cells[~other], rows=table.rows[~other])


def _row_for_each_reading(table: DataTable, unit: Choice, time: Choice, value: Choice) -> _Readings:
    chosen = {"unit": unit, "time": time, "value": value}
    found = {role: table.find(role, at) for role, at in chosen.items() if at is not None}
    for role in [role for role in chosen if role not in found]:
        found[role] = _only_candidate(table, role, list(found.values()))
    used = [column.place for column in found.values() if column]
    missing = [role for role in chosen if found[role] is None]
    spare = [column for column in table.columns if column.place not in used]
    if len(table.columns) < 3:
        raise UserError(
            say(
                "A table of paths needs three columns, for the unit, the time and the value, "
                "but this one has {count}. If it has more, name what separates them, such as "
                'delimiter="comma".',
                count=len(table.columns),
            )
        )
    if missing == ["value"]:
        spare = [column for column in spare if any(map(is_number, column.texts))] or spare
    # With no header the order is the documented one. With one, only a last column is certain.
    if missing and (len(spare) != len(missing) or (table.header and len(missing) > 1)):
        cause = say("No heading shows which column is the {role}.", role=missing[0])
        if not table.header:
            cause += " " + say('If the first row holds the times, write "unit" in its first cell.')
        raise table.ask(cause, missing[0], spare)
    found |= dict(zip(missing, spare, strict=False))
    units, times, values = (column for role in chosen if (column := found[role]))
    if len({units.place, times.place, values.place}) < 3:
        raise UserError(say("The unit, the time and the value must be three different columns."))
    table.notes.append(
        say(
            "The unit is in column {name}, the time in column {time} and the value in column "
            "{value}.",
            name=units.label,
            time=times.label,
            value=values.label,
        )
    )
    readings = _values(values)
    return _names(units), _times(times, needed=~np.isnan(readings)), readings


def _only_candidate(table: DataTable, role: str, taken: list[Column | None]) -> Column | None:
    places = [column.place for column in taken if column]
    columns = [column for column in table.with_role(role) if column.place not in places]
    if role == "unit" and len(table.columns) > 3:
        # A row number never repeats, and a unit of measurement never changes.
        grouping = [own for own in columns if 1 < len(set(own.texts)) < len(own.texts)]
        columns = grouping or (columns if len(columns) > 1 else [])
    if len(columns) > 1:
        labels = listed(column.label for column in columns)
        raise table.ask(
            say(
                "Each of the columns {labels} could be the {role} column.", labels=labels, role=role
            ),
            role,
            columns,
        )
    return columns[0] if columns else None


def _time_columns(table: DataTable) -> list[Column]:
    """The columns that are headed by a number, if the table has no column of times."""
    columns = [column for column in table.columns if is_number(column.heading)]
    return columns if len(columns) > 1 and not table.with_role("time") else []


def _column_for_each_time(table: DataTable, columns: list[Column], unit: Choice) -> _Readings:
    units = table.columns[0] if unit is None else table.require("unit", unit)
    places = {column.place for column in columns}
    for other in table.columns:
        if other.place not in places | {units.place}:
            mistyped = re.search(r"\d|^#", other.heading) or other.heading.casefold() in _MISSING
            among_times = min(places) < other.place < max(places)
            if among_times or (mistyped and any(map(is_number, other.texts))):
                raise UserError(
                    say(
                        "The heading of column {name} must be a time, as a number.",
                        name=other.label,
                    )
                )
            table.notes.append(say("Column {name} is left out.", name=other.label))
    headings = np.array([column.heading for column in columns], dtype=TEXT)
    # A column with no place makes a message speak of the header's row alone.
    times = _times(Column(table, 0, "", headings, np.full(len(columns), table.rows[0] - 1)))
    table.notes.append(
        say("Each row is a unit, named in column {name}. The header has times.", name=units.label)
    )
    values = np.column_stack([_values(column) for column in columns])
    names = [name for name in _names(units) for _ in columns]
    return names, np.tile(times, len(values)), values.ravel()


def _unit_columns(table: DataTable, time: Choice) -> list[Column]:
    """The columns beside the times, if their headings differ only by a number or a letter."""
    several = time is None and len(table.with_role("time")) > 1
    times = None if several else table.find("time", time)
    if times is None or len(set(times.texts)) < len(times.texts):
        return []
    others = [column for column in table.columns if column.place != times.place]
    stems = {re.sub(r"\d+|\b\w\b", "#", plain(column.heading)) for column in others}
    # The letters j, t and x head the three columns of the usual table.
    usual = {"unit", "value"} <= set(table.roles)
    return others if len(others) > 1 and len(stems) == 1 and "#" in min(stems) and not usual else []


def _column_for_each_unit(table: DataTable, columns: list[Column], time: Choice) -> _Readings:
    times = table.require("time", time)
    headings = [column.heading for column in columns]
    if repeated := [heading for heading in headings if headings.count(heading) > 1]:
        raise UserError(
            say(
                "Two columns are headed {repeated}. Rename one of them.",
                repeated=quoted(repeated[0]),
            )
        )
    table.notes.append(
        say("The time is in column {name}, and each other column is a unit.", name=times.label)
    )
    names = [heading for heading in headings for _ in times.texts]
    values = np.concatenate([_values(column) for column in columns])
    return names, np.tile(_times(times), len(columns)), values


def _names(column: Column) -> list[str]:
    """Each row's unit. A blank continues the unit above, as it does under merged cells."""
    blank = column.texts == ""
    lost = np.array([bool(_LOST_NAME.fullmatch(text)) for text in column.texts])
    column.refuse(
        np.logical_and.accumulate(blank) | lost, say("The name of a unit is needed there.")
    )
    if blank.any():
        column.table.notes.append(say("A row with no unit belongs to the unit above it."))
    spellings: dict[str, str] = {}
    names: list[str] = []
    for text in column.texts:
        # A spreadsheet writes the unit 1 as 1.0 once its column has a gap.
        text = re.sub(r"^(\d+)[.,]0$", r"\1", text)
        key = "".join(unicodedata.normalize("NFKC", text).casefold().split())
        names.append(spellings.setdefault(key, text) if text else names[-1])
    return names


def _times(column: Column, needed: np.ndarray | bool = True) -> Array:
    times = column.numbers(blank=np.nan)
    column.refuse(np.isnan(times) & needed, say("The time of the reading is needed there."))
    column.refuse(times < 0, say("A time must not be negative."))
    # Among whole times such as 500, the time 1,500 is hardly 1.5, whatever the values' mark is.
    grouped = np.array([bool(_GROUPED.fullmatch(text)) for text in column.texts])
    others = times[~grouped & ~np.isnan(times)]
    if not column.table.decimal and (others % 1 == 0).all():
        column.refuse(
            grouped & (times < min(1000, others.max(initial=0))),
            say(
                "It could be a fraction or a number of thousands. Write thousands with no "
                'separator, or settle it with decimal="point" or decimal="comma".'
            ),
        )
    return times


def _values(column: Column) -> Array:
    """The readings, with NaN where none was taken."""
    missing = np.array([text.casefold() in _MISSING for text in column.texts])
    if missing.any():
        column.table.notes.append(
            say(
                "Column {name} has no reading in these rows: {rows}.",
                name=column.label,
                rows=listed(column.rows[missing]),
            )
        )
    return replace(column, texts=np.where(missing, "", column.texts)).numbers(blank=np.nan)
