"""The empty table into which an instructor types the answers from paper."""

import hashlib
import io
import json
from pathlib import Path
from typing import NamedTuple

import openpyxl
from openpyxl.styles import Font

from bathtub.output.files import write_whole
from bathtub.output.language import say, speaking
from bathtub.practice.forms import Field, fields_of
from bathtub.problems.assignment import Assignment
from bathtub.reading.messages import printable

FILE_NAME = "answers.xlsx"
_FIRST_ROW, _FIRST_COLUMN = 3, 3


class Question(NamedTuple):
    """`label` is the problem's number and the part's letter, such as 3b."""

    label: str
    problem_id: str
    field: Field


def questions_of(work: Assignment) -> list[Question]:
    """The parts that have a column. A function cannot be typed into a cell."""
    return [
        Question(f"{number}{field.letter}", id, field)
        for number, (id, problem) in enumerate(work.problems().items(), start=1)
        for field in fields_of(problem.task())
        if field.kind != "code"
    ]


def table_code(work: Assignment) -> str:
    """What tells this work's table from that of another with the same columns."""
    described = json.dumps([work.problem_ids, work.course_key, work.exam])
    return hashlib.sha256(described.encode()).hexdigest()[:8]


def _empty_table(work: Assignment) -> bytes:
    workbook = openpyxl.Workbook()
    sheet = workbook.worksheets[0]
    sheet.title, sheet.freeze_panes = say("Answers"), "C3"
    code, labels = table_code(work), [question.label for question in questions_of(work)]
    sheet.append(
        [
            say(
                "[{code}] Type each answer as the student wrote it, with semicolons in a list. "
                "For a choice, type the numbers of the ticked options. Leave an absent "
                "student's row empty.",
                code=code,
            )
        ]
    )
    sheet.append(
        [say("student"), say("name"), *(say("Problem {label}", label=label) for label in labels)]
    )
    for student in work.students:
        sheet.append([printable(student.id, 200), printable(student.name, 200)])
    for column in sheet.iter_cols(min_row=_FIRST_ROW - 1):
        column[0].font = Font(bold=True)
        # In a cell that is not formatted as text, Excel turns 1/3 into a date.
        layout = sheet.column_dimensions[column[0].column_letter]
        layout.width, layout.number_format = 32 if column[0].column == 2 else 14, "@"
        for cell in column:
            cell.number_format = "@"
            if cell.value:
                cell.data_type = "s"
    buffer = io.BytesIO()
    workbook.save(buffer)
    return buffer.getvalue()


def _holds_nothing(path: Path) -> bool:
    try:
        sheet, *others = openpyxl.load_workbook(io.BytesIO(path.read_bytes())).worksheets
    except Exception:  # A damaged workbook raises errors of many types, and is not ours to replace.
        return False
    rows = sheet.iter_rows(min_row=_FIRST_ROW, min_col=_FIRST_COLUMN, values_only=True)
    return not others and all(value is None for row in rows for value in row)


def write_answers_table(work: Assignment, out: Path) -> bool:
    """Return False, and change nothing, if the table there has been typed in."""
    path = out / FILE_NAME
    if path.exists() and not _holds_nothing(path):
        return False
    with speaking(work.language):
        write_whole(path, _empty_table(work))
    return True
