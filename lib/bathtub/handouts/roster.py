"""A class list: each student's id, with a name and an email address where the file has them."""

import os
import re
import unicodedata
from collections import Counter
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from bathtub.output.errors import UserError
from bathtub.output.language import say
from bathtub.problems.assignment import Student
from bathtub.problems.draw import LONGEST_ID, normalise_id
from bathtub.reading.headings import plain
from bathtub.reading.messages import printable
from bathtub.reading.table import Column, DataTable, read_table

MOST_STUDENTS = 5000

_HEADINGS = {
    "id": (
        *("id", "id number", "idnumber", "student id", "student number", "student no"),
        *("sis user id", "record book*", "matriculation*", "индивидуальный номер", "шифр*"),
        *("*зачетк*", "*зачетн*", "*студенческ*", "*студ билет*"),
    ),
    "name": (
        *("name", "full name", "student", "student name", "фио*", "ф и о*", "студент"),
        *("полное имя", "фамилия имя*", "фамилия и о", "обучающийся"),
    ),
    "surname": ("surname", "last name", "family name", "фамилия"),
    "first": ("first name", "given name", "имя"),
    "middle": ("middle name", "patronymic", "отчество"),
    "email": ("email*", "e mail*", "*почт*"),
    "place": ("no", "n", "no п п", "n п п", "no пп", "п п"),
    "other": ("group*", "section*", "групп*", "*телефон*", "*phone*", "дата*", "date*"),
}
# How the rows begin that a dean's office or a platform puts among the students.
_NOT_A_STUDENT = re.compile(
    r"((под)?группа|староста|куратор|декан|преподаватель|подпись|итого|всего|group|total"
    r"|points possible|student test|test student)\b"
)
_LIST_NUMBER = re.compile(r"^\d{1,4}[.)](?!\d)\s*")
_ROUNDED = re.compile(r"\d([.,]\d+)?e\+\d+", re.IGNORECASE)
_DATE = re.compile(r"\d{4}-\d\d-\d\d 00:00:00")
_MOST_NAME_COLUMNS = 4
_MOST_ROWS_QUOTED = 20


@dataclass(frozen=True)
class Roster:
    """`notes` are sentences that tell the user how the file was read."""

    students: tuple[Student, ...]
    notes: list[str]


def as_typed(id: str) -> str:
    """Undo an export that took an id for a number. A six-digit id may come back as 240117.0."""
    return re.sub(r"^(\d{4,})[.,]0+$", r"\1", id)


def _text(column: Column | None, count: int) -> list[str]:
    texts = column.texts if column else [""] * count
    return [" ".join(unicodedata.normalize("NFC", text).split()) for text in texts]


def _mostly(column: Column, pattern: str) -> bool:
    filled = [text for text in column.texts if text]
    return 2 * sum(bool(re.search(pattern, text)) for text in filled) >= max(len(filled), 1)


def _counts_rows(column: Column) -> bool:
    """Whether the column only numbers the list: 1, 2, 3, perhaps from 1 again in each group."""
    found = (re.fullmatch(r"([1-9]\d{0,3})(\.0|[.)])?", text) for text in column.texts)
    numbers = [int(match[1]) for match in found if match]
    if column.table.header and column.table.roles[column.place - 1] == "place":
        # Students leave a list, and their numbers with them.
        return max(numbers, default=0) < 1000 and _mostly(column, r"^\d{1,3}\b")
    steps = zip([0, *numbers], numbers, strict=False)
    return bool(numbers) and all(this in (1, last + 1) for last, this in steps)


def _may_be_ids(column: Column) -> bool:
    numbered = [text for text in column.texts if re.search(r"\d", text)]
    varied = 2 * len(set(numbered)) > len(numbered)
    return varied and _mostly(column, r"\d") and not _mostly(column, "@")


def _is_plain_list(table: DataTable) -> bool:
    """Whether the lines run as "1. Name Surname", so that their spaces do not part cells."""
    first, *rest = table.columns
    return _mostly(first, _LIST_NUMBER.pattern) and not any(_mostly(c, r"\d") for c in rest)


def _name_columns(table: DataTable, choice: str | None) -> list[Column]:
    whole = table.find("name", choice)
    pieces = [table.find(role) for role in ("surname", "first", "middle")]
    names = [piece for piece in pieces if piece]
    if whole and (choice or not pieces[0]):
        return [whole]
    if whole and not pieces[1]:
        names.insert(1, whole)
    if table.header:
        return names
    wordy = [column for column in table.columns if _mostly(column, r"^(\d+[.)]\s*)?[^\d@]{2,}$")]
    capitalised = [column for column in wordy if not all(map(str.islower, column.texts))]
    return (capitalised or wordy)[:_MOST_NAME_COLUMNS]


def _id_column(table: DataTable, choice: str | None, names: list[Column]) -> Column | None:
    """None if the list has no ids."""
    if choice is not None:
        return table.find("id", choice)
    headed = [column for column in table.with_role("id") if any(column.texts)]
    # Canvas's bare ID is its own number for the student, and stands beside the university's.
    found = [column for column in headed if plain(column.heading) != "id"] or headed
    if not found:
        taken = [*names, *table.with_role("other")]
        rest = [c for c in table.columns if all(c.place != other.place for other in taken)]
        numbered = [column for column in rest if _may_be_ids(column)]
        found = [column for column in numbered if not _counts_rows(column)]
        if not found and not table.header:
            found = [column for column in numbered if not _LIST_NUMBER.match(column.texts[0])]
        # Beside a heading that we do not know, or below one, the numbers may be anything.
        if found and (table.header or not any(map(str.isdigit, found[0].texts[0]))):
            cause = say("No heading shows which column holds the students' ids.")
            raise table.ask(cause, "id", table.columns)
    if len(found) > 1:
        raise table.ask(say("Several columns could hold the students' ids."), "id", found)
    return found[0] if found else None


def _other_rows(table: DataTable, ids: Column | None, names: list[Column]) -> list[int]:
    """The places of the rows that are no student's: headings of groups, totals and signatures."""
    left = table.columns[0]
    numbered = table.header and _counts_rows(left) and (ids is None or ids.place != left.place)
    counter = left if numbered else None
    found: list[int] = []
    widths = (table.cells != "").sum(axis=1)
    for place, cells in enumerate(table.cells.tolist()):
        first = next(filter(None, cells))
        id = ids.texts[place] if ids else ""
        name = " ".join(column.texts[place] for column in names).strip()
        unnumbered = counter is not None and not re.match(r"\d|$", counter.texts[place])
        only_number = counter is not None and first == counter.texts[place] == "".join(cells)
        labelled = _NOT_A_STUDENT.match(plain(first))
        at_top = not table.header and place == len(found)
        title = at_top and widths[place] == 1 < widths[-1] and " " in first
        if (
            cells == table.header
            or title
            or first.startswith(("# ", "```"))
            or (id in ("", first) and (labelled or (unnumbered and not (id and name))))
            or (not id and only_number)
        ):
            found.append(place)
    return found


def _students_only(table: DataTable, id: str | None, name: str | None) -> DataTable:
    names = _name_columns(table, name)
    ids = _id_column(table, id, names) if table.header or id else None
    others = _other_rows(table, ids, names)
    if len(others) == len(table.rows):
        raise UserError(say("The roster holds no students."))
    for place in others[:_MOST_ROWS_QUOTED]:
        row, text = table.rows[place], printable(" ".join(filter(None, table.cells[place])))
        table.notes.append(
            say('Row {row} is skipped, since it is not a student: "{text}".', row=row, text=text)
        )
    if (count := len(others)) > _MOST_ROWS_QUOTED:
        table.notes.append(say("The number of such rows is {count}.", count=count))
    kept = np.delete(np.arange(len(table.rows)), others)
    return replace(table, cells=table.cells[kept], rows=table.rows[kept])


def _check(ids: list[str], column: Column, repeated: str) -> None:
    def refuse(wrong: Any, rule: str) -> None:
        column.refuse(np.array([bool(one) for one in wrong]), rule)

    refuse(
        (len(id) > LONGEST_ID for id in ids),
        say("An id is at most {most} characters long.", most=LONGEST_ID),
    )
    refuse(
        (re.search(r";.*;|^\S*\d\S*;[^\W\d]{2}", id) for id in ids),
        say(
            "It seems to hold several cells. Remove any lines above the list, or give --delimiter."
        ),
    )
    refuse(
        map(_ROUNDED.fullmatch, ids),
        say(
            "A spreadsheet has rounded this id, and its last digits are lost. Format the "
            "column as text, enter the ids again from the original list, and save it as xlsx."
        ),
    )
    refuse(
        map(_DATE.fullmatch, ids),
        say(
            "A spreadsheet has turned this id into a date. Format the column as text, and "
            "enter the ids again."
        ),
    )
    keys = list(map(normalise_id, ids))
    refuse((not any(map(str.isalnum, key)) for key in keys), say("Every student needs an id."))
    times = Counter(keys)
    refuse((times[key] > 1 for key in keys), repeated)


def read_roster(
    path: str | os.PathLike[str], id: str | None = None, name: str | None = None, **options: Any
) -> Roster:
    """Read a roster. `id` and `name` choose columns, and `options` go to `read_table`.

    If it has no ids, the email addresses serve, or else the names. A place in the list never
    does unasked, because it changes when a student joins.
    """
    table = read_table(path, _HEADINGS, guess_header=False, **options)
    if table.delimiter == "space" and not (table.header or id or name) and _is_plain_list(table):
        options["delimiter"] = "none"
        table = read_table(path, _HEADINGS, guess_header=False, **options)
    if (count := len(table.rows)) > MOST_STUDENTS:
        raise UserError(
            say(
                "The roster has {count:,} rows, and the limit is {most:,}.",
                count=count,
                most=MOST_STUDENTS,
            )
        )
    table = _students_only(table, id, name)
    count, names = len(table.rows), _name_columns(table, name)
    column = _id_column(table, id, names)
    if column and not table.header and not name:
        names = [other for other in names if other.place != column.place]
    pieces = zip(*(_text(piece, count) for piece in [None, *names]), strict=True)
    full_names = [_LIST_NUMBER.sub("", " ".join(filter(None, words))) for words in pieces]
    addresses = next((c for c in table.columns if _mostly(c, r"^\S+@\S+\.\w+$")), None)
    addresses = next(iter(table.with_role("email")), addresses)
    emails = _text(addresses, count)
    if column is None and addresses and all(emails):
        column = addresses
    if column:
        ids = list(map(as_typed, _text(column, count)))
        repeated = say("Each student needs a different id; spaces and letter case do not count.")
        _check(ids, column, repeated)
        source = say("The ids come from column {label}.", label=column.label)
        if all(re.fullmatch(r"\d{1,3}([.,]\d{3})+", id) for id in ids):
            table.notes.append(
                say("The commas or points in the ids are kept. Check that they belong.")
            )
    elif names:
        ids = full_names
        repeated = say("The names serve as ids, so they must differ. Add a column headed id.")
        _check(ids, names[0], repeated)
        source = say(
            "The roster has no ids, so the names serve as ids. Keep their spelling all term."
        )
    else:
        cause = say("No heading shows which column holds the students' ids.")
        raise table.ask(cause, "id", table.columns)
    students = tuple(map(Student, ids, full_names, emails))
    return Roster(
        students, [*table.notes, source, say("The number of students is {count}.", count=count)]
    )
