"""The table of marks: how it is written, and how it is read back for the term."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from bathtub.grading.marking import Mark
from bathtub.grading.own_tables import read_own_table
from bathtub.grading.replacing import write_keeping_edits as write_keeping_edits
from bathtub.output.errors import UserError
from bathtub.output.language import say
from bathtub.output.spreadsheets import Row as Row
from bathtub.output.spreadsheets import table_files
from bathtub.problems.assignment import Student
from bathtub.reading.messages import printable

FILE_NAME = "gradebook.csv"
_HEADER = (
    *("student", "file", "chapter", "score", "max_score", "status", "name", "counts", "flags"),
    *("late", "state"),
)


def _state(mark: Mark) -> str:
    if mark.unmatched:
        return "unmatched"
    return "marked" if mark.has_mark else "unreadable" if mark.file else "absent"


def _rows(marks: Sequence[Mark]) -> list[Row]:
    problem_ids = list(dict.fromkeys(id for mark in marks for id in mark.problems))
    rows: list[Row] = [[*_HEADER, *problem_ids]]
    for mark in marks:
        row: Row = [mark.student.id, mark.file, mark.chapter, mark.score, mark.max_score]
        row += [mark.status, mark.student.name, "yes" if mark.counts else "no"]
        row += [" ".join(mark.flags), mark.late, _state(mark)]
        row += [mark.score_of(id) if id in mark.problems else "" for id in problem_ids]
        rows.append([printable(cell, 2000) if isinstance(cell, str) else cell for cell in row])
    return rows


def gradebook_files(marks: Sequence[Mark]) -> dict[str, bytes]:
    return table_files("gradebook", _rows(marks), say("Marks"))


def usual_works(titles: Iterable[str]) -> list[str]:
    """The works that the class was set. One notebook from the wrong chapter is not among them."""
    times = Counter(titles)
    return [title for title, count in times.items() if 2 * count > max(times.values())]


@dataclass(frozen=True)
class Entry:
    """A row of a stored gradebook that counts."""

    student: Student
    file: str
    work: str
    score: float
    max_score: float
    late: str
    state: str


def _earlier_state(cells: dict[str, str]) -> str:
    """A gradebook of the first release has no such column, but is always in English."""
    if "could not be matched" in cells["flags"]:
        return "unmatched"
    if cells["status"].startswith("Graded") or "The instructor set" in cells["status"]:
        return "marked"
    return "unreadable" if cells["file"] else "absent"


def read_gradebook(folder: Path) -> list[Entry]:
    path = folder / FILE_NAME
    if not path.is_file():
        raise UserError(
            say(
                "{folder} holds no {file}. Name a folder that `bathtub grade` wrote.",
                folder=folder,
                file=FILE_NAME,
            )
        )
    try:
        table = read_own_table(path, {name: [name.replace("_", " ")] for name in _HEADER})
        texts = {}
        for name in _HEADER:
            found = table.with_role(name)
            if not found and name not in ("late", "state"):
                raise UserError(say("It has no column headed {name}.", name=name))
            texts[name] = found[0].texts.tolist() if found else [""] * len(table.rows)
        numbers = [table.with_role(name)[0].numbers().tolist() for name in ("score", "max_score")]
    except UserError as error:
        raise UserError(say("{path} could not be read. {error}", path=path, error=error)) from None
    entries = []
    for *row, score, most in zip(*texts.values(), *numbers, strict=True):
        # The apostrophe only kept a spreadsheet from running the text.
        bare = (re.sub(r"(^|;)'(?=[ \"]*[=+@-])", r"\1", cell) for cell in row)
        cells = dict(zip(_HEADER, bare, strict=True))
        if cells["counts"].casefold() != "no":
            student, late = Student(cells["student"], cells["name"]), cells["late"]
            state = cells["state"].casefold() or _earlier_state(cells)
            if state in ("absent", "unreadable") and score:
                state = "marked"
            entries.append(
                Entry(student, cells["file"], cells["chapter"], score, most, late, state)
            )
    return entries
