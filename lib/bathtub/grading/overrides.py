"""Marks that the instructor sets by hand, in a file that grading reads and never rewrites."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from bathtub.grading.identity import ClassList
from bathtub.grading.marking import Mark, in_this_language
from bathtub.grading.own_tables import table_to_fill
from bathtub.output.errors import UserError
from bathtub.output.language import say, speaking
from bathtub.problems.assignment import expand
from bathtub.problems.catalogue import chapter_label
from bathtub.problems.draw import LONGEST_ID, normalise_id
from bathtub.reading import Column
from bathtub.reading.table import NoRows

FILE_NAME = "overrides.csv"
# The file as it was when the marks were made, which tells whether they are current.
APPLIED = ".bathtub-overrides"
_HEADINGS = {
    "student": ("student", "id", "студент", "шифр", "фио"),
    "chapter": ("chapter", "глава"),
    "problem": ("problem", "задача"),
    "score": ("score", "mark", "балл*", "оценка"),
    "reason": ("reason", "comment", "причина", "комментарий"),
    "change": ("change", "изменение", "поправка"),
}
_CHANGE = re.compile(r"'?(?:\+|([-−–]))?\s*(\d+(?:[.,]\d*)?|[.,]\d+)\s*(%?)")


@dataclass(frozen=True)
class Override:
    """`score` replaces a mark, unless it is NaN. `change` is added: marks, or `percent` of all."""

    row: int
    student: str
    chapter: str
    problem: str
    reason: str
    score: float
    change: float = 0
    percent: bool = False


def _changes(column: Column | None, count: int) -> list[tuple[float, bool] | None]:
    if column is None:
        return [None] * count
    found = [_CHANGE.fullmatch(text) for text in column.texts]
    wrong = np.array([match is None for match in found]) & (column.texts != "")
    column.refuse(wrong, say("A change is written as -2, +1.5 or -10%."))
    return [
        ((-1 if m[1] else 1) * float(m[2].replace(",", ".")), bool(m[3])) if m else None
        for m in found
    ]


def read_overrides(folder: Path) -> list[Override]:
    path = folder / FILE_NAME
    try:
        table = table_to_fill(path, _HEADINGS)
        score, change, count = table.find("score"), table.find("change"), len(table.rows)
        if not (table.with_role("student") and (given := score or change)):
            raise UserError(say("It needs a header with the columns student, and score or change."))
        columns = [table.find(role) for role in ("student", "chapter", "problem", "reason")]
        texts = [column.texts.tolist() if column else [""] * count for column in columns]
        scores = score.numbers(blank=math.nan) if score else np.full(count, math.nan)
        changes = _changes(change, count)
        empty = np.isnan(scores) & np.array([change is None for change in changes])
        given.refuse(empty, say("Each row needs a score or a change."))
    except NoRows:
        return []
    except UserError as error:
        raise UserError(say("{path} could not be read. {error}", path=path, error=error)) from None
    rows = zip(table.rows.tolist(), *texts, scores.tolist(), changes, strict=True)
    return [Override(*cells, *(change or ())) for *cells, change in rows]


def _problem_id(override: Override, mark: Mark) -> str:
    """A problem is given by its id, its place in the work (3), or its number in the book (6.3)."""
    typed = override.problem.replace(",", ".").removesuffix(".0")
    place = typed.removeprefix(f"{mark.chapter}.")
    if found := {str(n): id for n, id in enumerate(mark.problems, 1)}.get(place):
        return found
    if re.fullmatch(r"(\d+|[A-Za-z])\.\d+", typed):
        try:
            return expand([typed])[0]
        except UserError:
            pass
    return next((id for id in mark.problems if id.casefold() == typed.casefold()), override.problem)


def file_key(file: str) -> str:
    """A row of answers from paper is "answers.xlsx, row 3", with that word in any language."""
    return re.sub(r", [^\W\d]+ (\d+)$", r", \1", file)


def _works_of(override: Override, marks: Sequence[Mark], people: ClassList) -> list[Mark]:
    counting = [mark for mark in marks if mark.counts]
    file = file_key(override.student)
    if own := [mark for mark in counting if mark.file and file_key(mark.file) == file]:
        return own
    student = people.as_listed(override.student)
    wanted = normalise_id(student.id) if student else None
    return [mark for mark in counting if normalise_id(mark.student.id[:LONGEST_ID]) == wanted]


def _set(mark: Mark, id: str, score: float) -> str:
    mark.overrides[id] = score
    if not id:
        return say("The instructor set the whole mark to {score:g}.", score=score)
    title = in_this_language(mark.problems[id].problem).title
    return say("The instructor set the mark for “{title}” to {score:g}.", title=title, score=score)


def _change(mark: Mark, id: str, change: float) -> str:
    if id:
        most = mark.problems[id].task.points
        return _set(mark, id, min(max(mark.score_of(id) + change, 0), most))
    mark.change += change
    size = abs(change)
    if change < 0:
        return say("The instructor lowered the mark by {size:g}.", size=size)
    return say("The instructor raised the mark by {size:g}.", size=size)


def _apply(override: Override, works: list[Mark]) -> str:
    """Change the one work that fits, or else say why none was changed."""
    if not works:
        return say("No graded work has that student's id, name or file.")
    chapter = chapter_label(override.chapter.removesuffix(".0"))
    works = [mark for mark in works if chapter in ("", chapter_label(mark.chapter))]
    if not works:
        return say("The student has no work of that chapter.")
    works = [mark for mark in works if _problem_id(override, mark) in ("", *mark.problems)]
    if not works:
        return say(
            "The work has no such problem. Give its id, since Excel may turn 6.1 into a date."
        )
    if len(works) > 1:
        return say("It fits several files. Give the chapter or the file's name.")
    (mark,) = works
    id = _problem_id(override, mark)
    most = mark.problems[id].task.points if id else mark.max_score
    if override.score < 0 or (mark.problems and override.score > most):
        return say(
            "The score must be from 0 to {most:g}. A deduction goes in the column change.",
            most=most,
        )
    if override.percent and not most:
        return say("The work has no known total, so give the change in marks.")
    with speaking(mark.language):
        if not math.isnan(override.score):
            mark.notes.append(_set(mark, id, override.score))
        if override.change:
            change = override.change * most / 100 if override.percent else override.change
            mark.notes.append(_change(mark, id, change))
    mark.notes += filter(None, [override.reason])
    return ""


def apply_overrides(overrides: Sequence[Override], marks: Sequence[Mark]) -> list[str]:
    """Change the marks. Return a sentence about each override that could not be applied."""
    # Where two share an id, the one on the roster comes last and is kept.
    ranked = sorted((mark for mark in marks if mark.student.id), key=lambda mark: mark.on_roster)
    people = ClassList(list({normalise_id(m.student.id): m.student for m in ranked}.values()))
    skipped = []
    # A change is to the mark as set, whichever row comes first.
    for override in sorted(overrides, key=lambda override: math.isnan(override.score)):
        if cause := _apply(override, _works_of(override, marks, people)):
            row = override.row
            skipped.append(
                say(
                    "Row {row} of {file} was not applied. {cause}",
                    row=row,
                    file=FILE_NAME,
                    cause=cause,
                )
            )
    return skipped
