"""A class list: each student's id, with a name and an email address where the file has them."""

import os
import re
from dataclasses import dataclass
from typing import Any

import numpy as np

from bathtub.output.errors import UserError
from bathtub.problems.assignment import Student
from bathtub.problems.draw import LONGEST_ID, normalise_id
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
}


@dataclass(frozen=True)
class Roster:
    """`notes` are sentences that tell the user how the file was read."""

    students: tuple[Student, ...]
    notes: list[str]


def as_typed(id: str) -> str:
    """Undo an export that took an id for a number. A six-digit id may come back as 240117.0."""
    return re.sub(r"^(\d{4,})[.,]0+$", r"\1", id)


def _text(column: Column | None, count: int) -> list[str]:
    return [" ".join(text.split()) for text in column.texts] if column else [""] * count


def _columns(table: DataTable, id: str | None, name: str | None) -> tuple[Column, list[Column]]:
    """The column of ids, and the columns that make up a name."""
    whole_name = table.find("name", name)
    pieces = [table.find(role) for role in ("surname", "first", "middle")]
    names = [piece for piece in pieces if piece]
    if whole_name and (name or not pieces[0]):
        names = [whole_name]
    elif whole_name and not pieces[1]:
        names.insert(1, whole_name)
    ids = table.find("id", id)
    others = [c for c in table.columns if c.place not in {column.place for column in names}]
    if ids is None and not table.header:
        numbered = [c for c in others if all(any(map(str.isdigit, text)) for text in c.texts)]
        candidates = numbered or others
        ids = candidates[0] if len(candidates) == 1 else None
        # A first row with no digit where all the others have one is a header we do not know.
        if ids and not numbered and len(ids.texts) > 1 and any(map(str.isdigit, ids.texts[-1])):
            ids = None
    if ids is None:
        raise table.ask(
            "No heading shows which column holds the students' ids.", "id", table.columns
        )
    if not names and not table.header:
        rest = [column for column in others if column.place != ids.place]
        names = rest if len(rest) == 1 else []
    return ids, names


def read_roster(
    path: str | os.PathLike[str], id: str | None = None, name: str | None = None, **options: Any
) -> Roster:
    """Read a roster. `id` and `name` choose columns, and `options` go to `read_table`."""
    table = read_table(path, _HEADINGS, guess_header=False, **options)
    count = len(table.rows)
    if count > MOST_STUDENTS:
        raise UserError(f"The roster has {count:,} rows, and the limit is {MOST_STUDENTS:,}.")
    ids, names = _columns(table, id, name)
    too_long = np.array([len(text) > LONGEST_ID for text in ids.texts])
    ids.refuse(too_long, f"An id is at most {LONGEST_ID} characters long.")
    typed = list(map(as_typed, _text(ids, count)))
    keys = list(map(normalise_id, typed))
    ids.refuse(
        np.array([not any(map(str.isalnum, key)) for key in keys]), "Every student needs an id."
    )
    ids.refuse(
        np.array([keys.count(key) > 1 for key in keys]),
        "Each student needs a different id; spaces and letter case do not count.",
    )
    pieces = [_text(column, count) for column in names]
    full_names = [" ".join(filter(None, (piece[row] for piece in pieces))) for row in range(count)]
    emails = _text(next(iter(table.with_role("email")), None), count)
    students = tuple(map(Student, typed, full_names, emails))
    note = f"The ids come from column {ids.label}. The number of students is {count}."
    return Roster(students, [*table.notes, note])
