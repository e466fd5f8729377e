"""The web book's practice: its pages' HTML, and the scripts that hold every set of numbers.

A page opened from a disk can fetch nothing, so the data are scripts, one for each chapter.
"""

import hashlib
import json
from collections.abc import Iterator, Sequence
from importlib.resources import files
from typing import Any, cast

from bathtub.output.language import say
from bathtub.output.markup import inline_html, render_page
from bathtub.practice.forms import fields_of, form_html, is_answered_by_hand
from bathtub.practice.rules import rules_of
from bathtub.problems import Problem, Task
from bathtub.problems.catalogue import problems_of
from bathtub.problems.intervals import IntervalPart
from bathtub.problems.parts import ANOTHER_SLIP, BLANK
from bathtub.publishing.course_text import Page

SETS = 25
_SCRIPTS = ("typed", "form", "marking", "store", "problem", "review", "pages")


def asset(name: str) -> str:
    """A script or a style sheet from `scripts/`."""
    return files(__package__).joinpath("scripts", name).read_text(encoding="utf-8")


def number_sets(problem: Problem) -> Iterator[Task]:
    """The standard numbers, and then other sets that all differ."""
    seen: list[Any] = []
    for student in ["", *(f"practice {number}" for number in range(10 * SETS))]:
        if len(seen) < SETS and (given := problem.given(student)) not in seen:
            seen.append(given)
            yield problem.pose(**given)


def by_hand(chapter: str) -> dict[str, Problem]:
    return {id: one for id, one in problems_of(chapter).items() if is_answered_by_hand(one.task())}


def chapter_data(chapter: str, solutions: bool = True) -> dict[str, Any]:
    """Every set of every problem. Sets share most of their text, so each text is stored once."""
    texts: dict[str, int] = {}

    def place(text: str) -> int:
        return texts.setdefault(text, len(texts))

    def exported(id: str, task: Task) -> dict[str, Any]:
        parts = {}
        for field in fields_of(task):
            rows = rules_of(cast(IntervalPart, field.part))
            parts[field.part.name] = {
                "points": field.part.points,
                "rules": [[role, place(message), *rest] for role, message, *rest in rows],
            } | ({"key": place(inline_html(field.key, mathml=False))} if solutions else {})
        lines = form_html(id, task, hints=True, mathml=False).splitlines()
        return {"lines": [place(line) for line in lines], "parts": parts}

    problems = {
        id: [exported(id, task) for task in number_sets(problem)]
        for id, problem in by_hand(chapter).items()
    }
    return {"problems": problems, "texts": list(texts)}


def _compact(data: Any) -> str:
    return json.dumps(data, ensure_ascii=False, separators=(",", ":"))


def chapter_script(chapter: str, solutions: bool) -> str:
    return f"bathtubChapters[{_compact(chapter)}]={_compact(chapter_data(chapter, solutions))};\n"


def _words() -> dict[str, str]:
    return {
        "blank": say(BLANK),
        "anotherSlip": say(ANOTHER_SLIP),
        "total": say("Marks for this problem: {score} of {points}."),
        "examTotal": say("Marks for the mock exam: {score} of {points}."),
        "standard": say("These are the standard numbers."),
        "otherSet": say("This is set {number} of {count}."),
        "solved": say("You have solved this problem."),
        "progress": say("Problems solved: {solved} of {count}."),
        "heading": say("Problem {number}"),
        "source": say("This is problem {number}."),
        "noChapters": say("Choose at least one chapter."),
        "noData": say("The problems could not be loaded. Keep all the book's folders together."),
        "noStorage": say(
            "This browser stores nothing for these pages, so a reload loses your answers."
        ),
    }


def practice_script(chapters: Sequence[Page], data: dict[str, str]) -> str:
    """The script for every page. `data` is each chapter's own script, by the page's name."""
    listed = [
        {
            "label": page.label,
            "name": page.name,
            "version": hashlib.sha256(data[page.name].encode()).hexdigest()[:8],
            "numbers": {
                id: f"{page.label}.{number}"
                for number, id in enumerate(problems_of(page.label), start=1)
                if id in by_hand(page.label)
            },
        }
        for page in chapters
    ]
    course = _compact({"chapters": listed, "words": _words()})
    code = "\n".join(asset(f"{name}.js") for name in _SCRIPTS)
    return f'(() => {{\n"use strict";\nconst COURSE = {course};\n{code}}})();\n'


def problem_html(problem: Problem, solutions: bool) -> str:
    """A problem with its standard numbers, which the script brings to life."""
    task = problem.task()
    return render_page(
        "practice_problem.html",
        problem=problem,
        form=form_html(problem.id, task, hints=True, mathml=False),
        by_hand=is_answered_by_hand(task),
        solutions=solutions,
    )


def statement_html(problem: Problem) -> str:
    """A problem and its answers, to head its worked solution."""
    task = problem.task()
    fields = fields_of(task) if is_answered_by_hand(task) else []
    form = form_html(f"stated-{problem.id}", task, mathml=False)
    return render_page("practice_statement.html", form=form, fields=fields)


def review_html(chapters: Sequence[Page], solutions: bool) -> str:
    return render_page("practice_review.html", chapters=chapters, solutions=solutions)
