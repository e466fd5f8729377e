"""Marks that the instructor sets by hand, in a file that grading reads and never rewrites."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from bathtub.grading.marking import Mark
from bathtub.handouts.roster import as_typed
from bathtub.output.errors import UserError
from bathtub.output.files import write_whole
from bathtub.problems.catalogue import chapter_label
from bathtub.problems.draw import LONGEST_ID, normalise_id
from bathtub.reading import read_table
from bathtub.reading.table import NoRows

FILE_NAME = "overrides.csv"
_HEADINGS = {
    "student": ("student", "id", "студент", "шифр"),
    "chapter": ("chapter", "глава"),
    "problem": ("problem", "задача"),
    "score": ("score", "mark", "балл*", "оценка"),
    "reason": ("reason", "comment", "причина", "комментарий"),
}


@dataclass(frozen=True)
class Override:
    row: int
    student: str
    chapter: str
    problem: str
    reason: str
    score: float


def read_overrides(folder: Path) -> list[Override]:
    """The overrides in the folder. If it has no such file, an empty one is made to fill in."""
    path = folder / FILE_NAME
    if not path.exists():
        write_whole(path, (",".join(_HEADINGS) + "\r\n").encode("utf-8-sig"))
    try:
        table = read_table(path, _HEADINGS, guess_header=False)
        if not (table.with_role("student") and table.with_role("score")):
            raise UserError("It needs a header with the columns student and score.")
        columns = [table.find(role) for role in ("student", "chapter", "problem", "reason")]
        texts = [column.texts.tolist() if column else [""] * len(table.rows) for column in columns]
        scores = table.require("score").numbers().tolist()
    except NoRows:
        return []
    except UserError as error:
        raise UserError(f"{path} could not be read. {error}") from None
    return list(map(Override, table.rows.tolist(), *texts, scores))


def _problem_id(override: Override, mark: Mark) -> str:
    """A problem may be given by its id, or by the number that the student sees: 3, or 6.3."""
    number = override.problem.removeprefix(f"{mark.chapter}.")
    return {str(n): id for n, id in enumerate(mark.problems, 1)}.get(number, override.problem)


def _targets(override: Override, marks: Sequence[Mark]) -> list[Mark]:
    wanted = normalise_id(as_typed(override.student[:LONGEST_ID]))
    fitting = [
        mark
        for mark in marks
        if mark.counts
        and _problem_id(override, mark) in ("", *mark.problems)
        and chapter_label(override.chapter) in ("", chapter_label(mark.chapter))
    ]
    ids = [(mark, normalise_id(mark.student.id)) for mark in fitting]
    exact = [mark for mark, id in ids if wanted and (id == wanted or mark.file == override.student)]
    # Excel drops the zeros at the start of an id.
    return exact or [mark for mark, id in ids if wanted and id.lstrip("0") == wanted]


def apply_overrides(overrides: Sequence[Override], marks: Sequence[Mark]) -> list[str]:
    """Change the marks. Return a sentence about each override that could not be applied."""
    skipped = []
    for override in overrides:
        where = f"Row {override.row} of {FILE_NAME} was not applied"
        targets = _targets(override, marks)
        if not targets:
            skipped.append(f"{where}: no graded work has that student, chapter and problem.")
            continue
        mark = targets[0]
        id = _problem_id(override, mark)
        most = mark.problems[id].task.points if id else mark.max_score
        if len(targets) > 1:
            skipped.append(f"{where}: it fits several files. Give the chapter or the file's name.")
        elif override.score < 0 or (mark.problems and override.score > most):
            skipped.append(f"{where}: the score must be from 0 to {most:g}.")
        else:
            mark.overrides[id] = override.score
            note = (
                f"The instructor set the mark for “{mark.problems[id].problem.title}” to "
                f"{override.score:g}."
                if id
                else f"The instructor set the whole mark to {override.score:g}."
            )
            mark.notes += filter(None, [note, override.reason])
    return skipped
