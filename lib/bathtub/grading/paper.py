"""Reads the table of answers from paper, however a spreadsheet has saved it."""

import re
import tempfile
from collections.abc import Sequence
from pathlib import Path, PurePosixPath
from typing import Any

import numpy as np

from bathtub.grading.own_tables import read_own_table
from bathtub.grading.submissions import Submission
from bathtub.grading.typed_work import TypedWork
from bathtub.handouts.answers_table import FILE_NAME, Question, questions_of, table_code
from bathtub.handouts.roster import MOST_STUDENTS
from bathtub.output.errors import UserError
from bathtub.output.language import say, speaking
from bathtub.problems.assignment import Assignment
from bathtub.reading import Column, DataTable, NeedsOption
from bathtub.reading.messages import printable
from bathtub.reading.table import NoRows

_HEADINGS = {
    "student": ("student", "id", "студент", "шифр"),
    "name": ("name", "фио", "имя"),
    "answer": ("problem *", "задача *"),
}
_SUFFIXES = (".xlsx", ".csv", ".tsv", ".xls", ".xlsm", ".ods")
_LABEL = re.compile(r"(\d+)\s*\(?([a-z])\)?$")
_MONTHS = (
    "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|"
    "янв|фев|мар|апр|ма[йя]|июн|июл|авг|сен|окт|ноя|дек"
)
_DATE = re.compile(
    r"\d{1,4}([-./])\d\d?\1\d{1,4}( [\d:]+)?|"
    rf"\d\d?[-. ]({_MONTHS})\S*|({_MONTHS})\w*[-. ]+\d+",
    re.IGNORECASE,
)
# A date whose cell is formatted again shows the days since 1900. These are the years 2020 to 2050.
_DAY_NUMBERS = range(43831, 54790)
_MOST_DATES_LISTED = 20


def is_table(submission: Submission) -> bool:
    """What a platform's sender handed in is never the instructor's table."""
    path = PurePosixPath(submission.file)
    return path.suffix.lower() in _SUFFIXES and not submission.platform_id and len(path.parts) == 1


def _refuse_dates(columns: list[tuple[Question, Column]]) -> None:
    """Whether 1 March was 1/3 or 3/1 depends on the computer, so no guess is made."""
    dates = [
        f"{row}: {question.label} ({printable(text, 10)})"
        for question, column in columns
        for row, text in zip(column.rows, column.texts, strict=True)
        if _DATE.fullmatch(text) and (question.field.kind == "number" or len(text) > 7)
    ]
    if cells := "; ".join(dates[:_MOST_DATES_LISTED]):
        raise UserError(
            say(
                "A spreadsheet has turned an answer such as 1/3 into a date. Format the cell "
                "as text, and type the answer again. These are the rows and the problems: "
                "{cells}.",
                cells=cells,
            )
        )


def _day_number_flags(cells: list[tuple[Question, str]]) -> list[str]:
    parts = ", ".join(
        question.label
        for question, text in cells
        if re.fullmatch("[0-9]{5}", text)
        and int(text) in _DAY_NUMBERS
        and question.field.kind == "number"
        and np.max(question.field.part.key) < 40
    )
    return (
        [say("A spreadsheet may have turned these answers into dates: {parts}.", parts=parts)]
        if parts
        else []
    )


def _columns(table: DataTable, work: Assignment) -> list[tuple[Question, Column]]:
    codes = re.findall(r"\[([0-9a-f]{8})\]", " ".join(table.titles))
    if codes and table_code(work) not in codes:
        raise UserError(say("It is the table of another assignment."))
    found: dict[str, list[Column]] = {}
    for column in table.columns:
        if label := _LABEL.search(column.heading.casefold()):
            found.setdefault(label[1] + label[2], []).append(column)
    questions = questions_of(work)
    if wrong := ", ".join(q.label for q in questions if len(found.get(q.label, [])) != 1):
        raise UserError(
            say("It needs exactly one column for each of these parts: {wrong}.", wrong=wrong)
        )
    return [(question, found[question.label][0]) for question in questions]


def _rows(table: DataTable, work: Assignment, file: str) -> dict[str, TypedWork]:
    if len(table.rows) > MOST_STUDENTS:
        raise UserError(say("It has more than the limit of {most:,} rows.", most=MOST_STUDENTS))
    if not (students := table.with_role("student") or table.with_role("name")):
        raise UserError(say("It needs a column headed student."))
    columns, found = _columns(table, work), {}
    _refuse_dates(columns)
    names = next(iter(table.with_role("name")), students[0])
    for place, row in enumerate(table.rows):
        answers: dict[str, dict[str, Any]] = {}
        cells = [(question, column.texts[place].lstrip("'=")) for question, column in columns]
        for question, text in cells:
            if text.strip("-–—"):
                answers.setdefault(question.problem_id, {})[question.field.part.name] = text
        if any(text for _, text in cells):
            student = students[0].texts[place] or names.texts[place]
            # "paper" sorts after any time, so the instructor's own entry counts.
            sequence, flags = f"paper {row:06}", _day_number_flags(cells)
            found[say("{file}, row {row}", file=file, row=row)] = TypedWork(
                student, answers, sequence, True, flags=flags
            )
    return found


def read_paper(source: Submission, work: Assignment, **options: Any) -> dict[str, TypedWork]:
    """The rows that hold an answer, by what the gradebook calls them."""
    file = source.file
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "table" + PurePosixPath(file).suffix)
        path.write_bytes(source.content())
        try:
            table = read_own_table(path, _HEADINGS, **options)
            with speaking("en"):
                notes = read_own_table(path, _HEADINGS, **options).notes if table.notes else []
            if any("no saved value" in note for note in notes):
                raise UserError(
                    say("It has formulas with no saved value. Open it and save it again.")
                )
            return _rows(table, work, file)
        except NoRows:
            return {}
        except UserError as error:
            cause = error.for_command_line() if isinstance(error, NeedsOption) else error
            raise UserError(
                say(
                    "{file} could not be read as answers from paper. {cause}",
                    file=file,
                    cause=cause,
                )
            ) from None


def split_off_tables(
    submissions: Sequence[Submission], folder: Path, named: bool
) -> tuple[list[Submission], list[Submission]]:
    """The students' files, and the tables. With no table among them, the one in `folder` serves."""
    # Unless the instructor named the file, it must look like ours: a student may send a table too.
    tables = [
        one
        for one in submissions
        if is_table(one) and (named or one.file.lower().startswith("answers"))
    ]
    files = [one for one in submissions if one not in tables]
    if not tables and (own := folder / FILE_NAME).is_file():
        tables = [Submission(FILE_NAME, own.stat().st_size, own.read_bytes)]
    return files, tables
