"""Writes an assignment: a notebook or an exam page for each student, sheets and the key."""

import reprlib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell
from tqdm import tqdm

from bathtub.handouts.cells import (
    as_literal,
    opening_line,
    plain_markdown,
    problem_heading,
    setup_cells,
    variable_for,
)
from bathtub.handouts.diagrams import write_diagrams
from bathtub.handouts.pages import exam_page, paper_page, sheet_of
from bathtub.output.errors import UserError
from bathtub.output.files import distinct_stems, write_whole
from bathtub.output.language import decimal_marks, phrase, say, speaking
from bathtub.output.markup import render_page
from bathtub.problems import (
    Choose,
    ChooseAll,
    Count,
    Function,
    Number,
    Order,
    Problem,
    Task,
    records,
)
from bathtub.problems.assignment import FILE_NAME, Assignment, Student
from bathtub.problems.parts import Part
from bathtub.problems.wording import unit_name
from bathtub.publishing.exercises import answer_cell
from bathtub.publishing.notebooks import as_json, assemble

Tasks = list[tuple[Problem, Task]]

_INSTRUCTIONS = phrase(
    "# {title}\n\n"
    "This notebook is for {name}, and its numbers are yours alone. Do not change the "
    "id.\n\n"
    "1. Choose **Run → Run All Cells** to see the problems.\n"
    "2. Replace each `...` with your answer, or with a calculation, and press Shift+Enter. "
    "You are told at once which parts are right, and you may try as often as you like.\n"
    "3. Run all the cells once more, save the notebook, and hand in this file."
)


def tasks_of(assignment: Assignment, problems: Mapping[str, Problem], student: Student) -> Tasks:
    """The student's tasks. A fault in an instructor's problem is found here, not by the class."""
    tasks = []
    for problem in problems.values():
        id, who = problem.id, student.id
        try:
            task = problem.task(student.id, assignment.course_key)
            verdicts = [part.judge(part.record(part.key)) for part in task.parts]
        except Exception as error:
            kind = type(error).__name__
            raise UserError(
                say(
                    "The problem {id} fails for student {who} with {kind}: {error}",
                    id=id,
                    who=who,
                    kind=kind,
                    error=error,
                )
            ) from None
        for part, verdict in zip(task.parts, verdicts, strict=True):
            if not part.name.isidentifier() or verdict.status != "right":
                raise UserError(
                    say(
                        "The problem {id} fails for student {who}: the part {name!r} needs a "
                        "Python name and a valid key.",
                        id=id,
                        who=who,
                        name=part.name,
                    )
                )
        tasks.append((problem, task))
    return tasks


def personal_notebook(assignment: Assignment, student: Student, tasks: Tasks) -> NotebookNode:
    names = {"title": assignment.title, "name": student.name or student.id}
    cells = [
        new_markdown_cell(say(_INSTRUCTIONS, **{k: plain_markdown(v) for k, v in names.items()})),
        new_code_cell(f"student = {as_literal(student.id)}"),
        *setup_cells(assignment),
    ]
    for number, (problem, task) in enumerate(tasks, start=1):
        variable = variable_for(number)
        cells += [
            problem_heading(number, problem.title),
            new_code_cell(opening_line(number, problem.id)),
            answer_cell(variable, task, has_given=bool(problem.printed)),
        ]
    description = {
        "format": records.FORMAT,
        "chapter": "",
        "title": assignment.title,
        "problems": list(assignment.problem_ids),
        "course_key": assignment.course_key,
    }
    return assemble(cells, bathtub=description)


def key_text(part: Part) -> str:
    """A part's right answer, for someone who marks on paper."""
    if isinstance(part, Function):
        case = min(part.cases[len(part.cases) // 2 :], key=lambda case: len(repr(case)))
        arguments = ", ".join(
            reprlib.repr(np.asarray(item, dtype=object).tolist()) for item in case
        )
        return say(
            "For example, {name}({arguments}) = {key}",
            name=part.name,
            arguments=arguments,
            key=_numbers(part.key(*case)),
        )
    if isinstance(part, Count):
        return f"{_numbers(part.key)} {unit_name(part.unit)}".strip()
    if isinstance(part, Number):
        errors = np.broadcast_to(part.allowed_error(part.key), np.shape(part.key)).ravel()
        pairs = zip(np.ravel(part.key), errors, strict=True)
        values = (
            f"{key:.{_digits(key, error)}g} ± {float(f'{error:.2g}'):g}" for key, error in pairs
        )
        return f"{decimal_marks('; '.join(values))} {unit_name(part.unit)}".strip()
    shown = part.shown if isinstance(part, Choose | ChooseAll | Order) else str
    return ", ".join(map(shown, np.ravel(part.key)))


def _digits(key: float, error: float) -> int:
    """Enough digits to show a probability near 1 to within its allowed error."""
    return int(np.clip(np.log10(abs(key) / error) + 3, 6, 16)) if key and error else 6


def _numbers(values: Any) -> str:
    return "; ".join(f"{value:.10g}" for value in np.ravel(values))


def file_stems(students: tuple[Student, ...]) -> list[str]:
    return distinct_stems(student.label for student in students)


def write_assignment(assignment: Assignment, out: Path) -> int:
    """Write the assignment's files, and return the number of new notebooks or exam pages.

    An existing notebook may have been worked in, so it is kept.
    """
    with speaking(assignment.language):
        return _write(assignment, out)


def _write(assignment: Assignment, out: Path) -> int:
    if (out / FILE_NAME).exists():
        _require_same_work(Assignment.read(out), assignment, out)
    elif assignment.exam and any(out.glob("students/*")):
        raise UserError(
            say("{out} holds pages of an exam whose key is gone. Give --out a new folder.", out=out)
        )
    problems = assignment.problems()
    work, sheets = [], []
    for place, student in enumerate(tqdm(assignment.students, delay=5, leave=False)):
        work.append((student, tasks := tasks_of(assignment, problems, student)))
        sheets.append(sheet_of(student, place, tasks))
    write_whole(out / FILE_NAME, assignment.to_json())
    written = 0
    for (student, tasks), sheet, stem in zip(
        work, sheets, file_stems(assignment.students), strict=True
    ):
        if assignment.exam:
            page = out / "students" / f"{stem}.html"
            written += not page.exists()
            write_whole(page, exam_page(assignment, sheet, stem))
            continue
        notebook = out / "notebooks" / f"{stem}.ipynb"
        if not notebook.exists():
            write_whole(notebook, as_json(personal_notebook(assignment, student, tasks)))
            written += 1
        write_whole(out / "sheets" / f"{stem}.html", paper_page(assignment.title, [sheet]))
    write_whole(out / "all-sheets.html", paper_page(assignment.title, sheets))
    key = render_page("answer_key.html", title=assignment.title, sheets=work, key_text=key_text)
    write_whole(out / "answer-key.html", key)
    drawn = {(s.id, p.id): task.picture() for s, tasks in work for p, task in tasks}
    write_diagrams(out, {whose: picture for whose, picture in drawn.items() if picture})
    return written


def _require_same_work(earlier: Assignment, new: Assignment, out: Path) -> None:
    """A class may grow, but anything else would leave notebooks that the key no longer fits."""
    work = [(a.problem_ids, a.course_key, a.own_problems, a.exam) for a in (earlier, new)]
    files = [dict(zip(a.students, file_stems(a.students), strict=True)) for a in (earlier, new)]
    if work[0] != work[1] or not files[0].items() <= files[1].items():
        raise UserError(
            say(
                "{out} already holds an assignment of another kind, or with other problems, "
                "another key or students who are not on this roster. Give --out a new folder.",
                out=out,
            )
        )
    if earlier.language != new.language:
        raise UserError(
            say("{out} holds this work in another language. Give --out a new folder.", out=out)
        )
