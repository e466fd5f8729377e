"""A problem in Russian has no English left in it, and gives an id the same numbers and marks."""

import re

import numpy as np
import pytest

from bathtub.grading.marking import Mark, chapter_work, judge
from bathtub.output.language import FORMULA, speaking
from bathtub.practice.forms import fields_of
from bathtub.problems.catalogue import chapter_labels, problems_of
from bathtub.publishing.course_text import course_root, pages, read_myst
from in_process import run_cells

STUDENTS = ["", *(f"24-{number:03}" for number in range(12))]
KEPT = {"python", "numpy", "scipy", "exp", "max", "min", "const", "nan", "inf"}
every_chapter = pytest.mark.parametrize("chapter", chapter_labels(), ids=lambda c: f"c{c:0>2}")


def texts_of(problem, student):
    task = problem.task(student)
    yield from (problem.title, problem.section, task.statement, *task.hints)
    for field in fields_of(task):
        yield from (field.part.ask, field.part.hint, field.unit, *field.options.values())
        yield from (mistake.message for mistake in field.part.mistakes)


def english_in(text):
    prose = FORMULA.sub("", re.sub(r"(?s)```.*?```|`[^`]*`", "", text))
    words = re.findall(
        r"\b[A-Za-z][a-z]{2,}\b|(?<=[\d ] )h\b|\b(?:of|or|is|to|in)\b|\b0\.\d", prose
    )
    return [word for word in words if word.lower() not in KEPT]


@every_chapter
def test_no_english_is_left(chapter):
    with speaking("ru"):
        left = {
            text
            for problem in problems_of(chapter, replaced=True).values()
            for student in STUDENTS
            for text in texts_of(problem, student)
            if english_in(text)
        }
    assert not left, "\n".join(f"{english_in(text)[:4]}: {text}" for text in sorted(left)[:40])


@every_chapter
def test_an_id_has_the_same_keys_and_russian_options_are_accepted(chapter):
    for id, problem in problems_of(chapter, replaced=True).items():
        english = problem.task("Петрова А.")
        with speaking("ru"):
            russian = problems_of(chapter, replaced=True)[id].task("Петрова А.")
            for ours, theirs in zip(russian.parts, english.parts, strict=True):
                assert ours.judge(theirs.record(theirs.key)).score == theirs.points
                assert len(ours.mistakes) == len(theirs.mistakes), (id, ours.name)
                if hasattr(ours, "options"):
                    typed = "; ".join(ours.shown(word) for word in np.ravel(ours.key))
                    assert ours.record(typed) == theirs.record(theirs.key), (id, typed)


@every_chapter
def test_the_russian_solutions_earn_full_marks(chapter):
    page = next(page for page in pages(course_root()) if page.label == chapter)
    with speaking("ru"):
        records = run_cells(read_myst(page.solutions), "Петрова А.")
    mark = Mark("", problems=judge(chapter_work(chapter), "Петрова А.", records))
    assert mark.score == mark.max_score
