"""Joins the marks of several works into a result for the term, and says what is still owed."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from statistics import mode

from bathtub.grading import overrides
from bathtub.grading.gradebook import Entry, read_gradebook, usual_works
from bathtub.grading.identity import ClassList
from bathtub.grading.own_tables import table_to_fill
from bathtub.grading.replacing import UNFINISHED, edited_files
from bathtub.output.errors import UserError
from bathtub.output.language import say
from bathtub.output.spreadsheets import Row
from bathtub.problems.assignment import Student
from bathtub.problems.draw import LONGEST_ID, normalise_id
from bathtub.reading.headings import plain
from bathtub.reading.table import NoRows

ABSENCES = "absences.csv"
_HEADINGS = {
    "student": ("student", "id", "студент", "шифр", "фио"),
    "work": ("work", "folder", "работа"),
    "reason": ("reason", "comment", "причина", "комментарий"),
}


@dataclass(frozen=True)
class Work:
    """`folders` hold its marks: the first sitting, and then any retakes."""

    name: str
    folders: Sequence[Path]
    weight: float = 1


@dataclass(frozen=True)
class Rules:
    """Percentages: of the term and of each work to pass, and the least for each grade."""

    to_pass: float = 50
    to_pass_each: float = 0
    grades: Mapping[str, float] = field(default_factory=dict)


@dataclass(frozen=True)
class Result:
    """`percent` is None if what was handed in could not be marked."""

    percent: float | None
    late: str = ""


def _shown(percent: float) -> float:
    """Rounded down, so that a student who is shown 50 has reached 50."""
    return math.floor(round(10 * percent, 6)) / 10


def _read_marks(folder: Path, notes: list[str]) -> list[Entry]:
    if (folder / UNFINISHED).exists():
        raise UserError(
            say("The grading in {folder} did not finish. Run `bathtub grade` again.", folder=folder)
        )
    entries = read_gradebook(folder)
    current, applied = folder / overrides.FILE_NAME, folder / overrides.APPLIED
    if current.exists() and applied.exists() and current.read_bytes() != applied.read_bytes():
        raise UserError(
            say(
                "{current} has changed since the grading. Run `bathtub grade` again.",
                current=current,
            )
        )
    for path in edited_files(folder):
        notes.append(
            say(
                "{path} was edited by hand. Only gradebook.csv is read, and only changes in "
                "overrides.csv outlast a regrading.",
                path=path,
            )
        )
    return entries


def _results(
    folder: Path, entries: list[Entry], people: ClassList, notes: list[str]
) -> dict[Student, Result]:
    """By student, for those who handed something in. A folder may hold several chapters."""
    marked = [entry for entry in entries if entry.state == "marked" and entry.max_score]
    totals = {
        work: mode(entry.max_score for entry in marked if entry.work == work)
        for work in usual_works(entry.work for entry in marked)
    }
    sent: dict[Student, list[Entry]] = {}
    for entry in entries:
        if entry.state == "absent":
            continue
        student = people.as_listed(entry.student.id) or people.as_listed(entry.student.name)
        what = entry.file or entry.student.id
        if student is None or entry.state == "unmatched":
            notes.append(
                say(
                    "In {folder}, {what} is left out, since it matches no student.",
                    folder=folder,
                    what=what,
                )
            )
        elif entry.state == "marked" and not (entry.work in totals or (totals and not entry.work)):
            notes.append(
                say(
                    "In {folder}, {what} is left out, since it is not the class's work.",
                    folder=folder,
                    what=what,
                )
            )
        else:
            sent.setdefault(student, []).append(entry)
    results = {}
    for student, own in sent.items():
        own = [entry for entry in own if entry.state == "marked"]
        if len({entry.work for entry in own}) < len(own):
            label = student.label
            notes.append(
                say(
                    "In {folder}, several people's files claim to be {label}. None counts.",
                    folder=folder,
                    label=label,
                )
            )
            own = []
        # A notebook of another edition has its own total, and a mark from paper may have none.
        score = sum(e.score * (totals[e.work] / e.max_score if e.max_score else 1) for e in own)
        percent = 100 * score / sum(totals.values()) if own else None
        results[student] = Result(percent, next((entry.late for entry in own if entry.late), ""))
    return results


def _everyone(entries: Sequence[Entry]) -> list[Student]:
    """A student is listed once, even if Excel has taken the zeros from one copy of the id."""
    students: dict[str, Student] = {}
    for entry in sorted(entries, key=lambda entry: not entry.student.name):
        if entry.state != "unmatched" and (id := normalise_id(entry.student.id[:LONGEST_ID])):
            students.setdefault(id, entry.student)
    padded = {(id.lstrip("0"), s.name) for id, s in students.items() if id.startswith("0")}
    return [student for id, student in students.items() if (id, student.name) not in padded]


def read_absences(
    folder: Path, people: ClassList, works: Sequence[Work]
) -> set[tuple[Student, str]]:
    """Who is excused from which work."""
    path = folder / ABSENCES
    try:
        table = table_to_fill(path, _HEADINGS)
        if not (table.with_role("student") and table.with_role("work")):
            raise UserError(say("It needs a header with the columns student and work."))
        columns = [table.require(role).texts.tolist() for role in ("student", "work")]
        names, excused = {plain(work.name): work.name for work in works}, set()
        for row, who, what in zip(table.rows, *columns, strict=True):
            if (student := people.as_listed(who)) is None:
                raise UserError(say("Row {row} names no student of this term.", row=row))
            if plain(what) not in names:
                listed = ", ".join(names.values())
                raise UserError(
                    say(
                        "Row {row} names no work of this term. The works are: {works}.",
                        row=row,
                        works=listed,
                    )
                )
            excused.add((student, names[plain(what)]))
    except NoRows:
        return set()
    except UserError as error:
        raise UserError(say("{path} could not be read. {error}", path=path, error=error)) from None
    return excused


def _debt(name: str, result: Result | None, least: float) -> str:
    if result is None:
        return say("No work was handed in for {name}.", name=name)
    if result.percent is None:
        return say("The work for {name} could not be marked.", name=name)
    if (percent := _shown(result.percent)) < least:
        return say(
            "The mark for {name} is {percent:g}%, and {least:g}% is needed.",
            name=name,
            percent=percent,
            least=least,
        )
    return ""


def _row(results: list[tuple[Work, Result | None]], excused: set[str], rules: Rules) -> Row:
    cells: Row = []
    owed: list[str] = []
    late, earned, weights = [], 0.0, 0.0
    for work, result in results:
        percent = result.percent if result else None
        # An excuse is for an absence. Work that was done all the same counts.
        if percent is None and work.name in excused:
            cells.append("excused")
            continue
        cells.append("missing" if percent is None else _shown(percent))
        earned, weights = earned + work.weight * (percent or 0), weights + work.weight
        owed += filter(None, [_debt(work.name, result, rules.to_pass_each)])
        if result and result.late:
            late.append(f"{work.name}: {result.late}")
    if not weights:
        return [*cells, "", "no", "", "; ".join(late), say("No work counts for this student yet.")]
    total, needed = _shown(earned / weights), rules.to_pass
    passed = total >= needed and not (rules.to_pass_each and owed)
    if total < needed:
        owed.append(
            say("The total is {total:g}%, and {needed:g}% is needed.", total=total, needed=needed)
        )
    reached = [grade for grade, least in rules.grades.items() if passed and total >= least]
    grade = max(reached, key=rules.grades.__getitem__, default="")
    debts = " ".join(owed) or say("Nothing is owed.")
    return [*cells, total, "yes" if passed else "no", grade, "; ".join(late), debts]


def term_table(
    works: Sequence[Work], rules: Rules, roster: Sequence[Student], out: Path
) -> tuple[list[Row], list[str]]:
    """The rows of the term's gradebook, and sentences about what was left out of it."""
    notes: list[str] = []
    entries = {folder: _read_marks(folder, notes) for work in works for folder in work.folders}
    people = ClassList(roster or _everyone([e for listed in entries.values() for e in listed]))
    results = {folder: _results(folder, own, people, notes) for folder, own in entries.items()}
    absences = read_absences(out, people, works)
    names = [work.name for work in works]
    rows: list[Row] = [["student", "name", *names, "total", "passed", "grade", "late", "owed"]]
    for student in people.students:
        best: list[tuple[Work, Result | None]] = []
        for work in works:
            tries = (results[f][student] for f in work.folders if student in results[f])
            found = max(tries, key=lambda r: (r.percent is not None, r.percent or 0), default=None)
            best.append((work, found))
        excused = {name for name in names if (student, name) in absences}
        rows.append([student.id, student.name, *_row(best, excused, rules)])
    return rows, notes
