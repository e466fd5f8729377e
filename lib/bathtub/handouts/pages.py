"""A student's problems as one web page: a sheet to print, or an exam that also saves answers."""

from collections.abc import Sequence
from functools import cache
from importlib.resources import files
from typing import Any, NamedTuple

from markupsafe import Markup

from bathtub.output.language import say
from bathtub.output.markup import render_page
from bathtub.practice.forms import form_html, is_answered_by_hand
from bathtub.problems import Problem, Task
from bathtub.problems.assignment import Assignment, Student

ANSWERS_KIND, ANSWERS_FORMAT, ANSWERS_SUFFIX = "bathtub-answers", 1, ".answers.json"


class Sheet(NamedTuple):
    student: Student
    problems: list[tuple[Problem, Task, Markup]]


@cache
def _inlined(shared: tuple[str, ...], own: str) -> Markup:
    paths = [files("bathtub.practice") / "scripts" / name for name in shared]
    paths.append(files(__package__) / "scripts" / own)
    return Markup("\n".join(path.read_text(encoding="utf-8") for path in paths))


def sheet_of(student: Student, place: int, tasks: Sequence[tuple[Problem, Task]]) -> Sheet:
    """`place` keeps the boxes of two students apart on one page."""
    forms = [(p, task, form_html(f"{place}-{n}", task)) for n, (p, task) in enumerate(tasks)]
    return Sheet(student, forms)


def _page(title: str, sheets: Sequence[Sheet], script: str = "", **values: Any) -> str:
    tasks = [task for sheet in sheets[:1] for _, task, _ in sheet.problems]
    return render_page(
        "sheets.html",
        title=title,
        sheets=sheets,
        has_functions=not all(map(is_answered_by_hand, tasks)),
        style=_inlined(("form.css",), "sheet.css"),
        script=script,
        **values,
    )


def paper_page(title: str, sheets: Sequence[Sheet]) -> str:
    return _page(title, sheets)


def exam_page(assignment: Assignment, sheet: Sheet, stem: str) -> str:
    """It is safe to hand out: of the assignment, only the title and the exam's code go in."""
    exam = {
        "bathtub": ANSWERS_KIND,
        "format": ANSWERS_FORMAT,
        "exam": assignment.exam,
        "student": sheet.student.id,
        "file": stem + ANSWERS_SUFFIX,
        "words": {
            "saved": say("Look for {file} among your downloads, and hand it in."),
            "unreadable": say("These answers cannot be read, and would earn nothing: {parts}."),
            "blank": say("These parts have no answer: {parts}."),
            "changed": say("You have changed an answer since you saved the file. Save it again."),
        },
    }
    script = _inlined(("typed.js", "form.js"), "exam.js")
    return _page(assignment.title, [sheet], script, exam=exam)
