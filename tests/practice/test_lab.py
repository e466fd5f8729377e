"""The form in JupyterLab, and the solutions that it runs on fresh numbers."""

import matplotlib.pyplot as plt
import numpy as np
import pytest

from bathtub.practice.lab import Practice
from bathtub.practice.web import by_hand
from bathtub.practice.worked import show_solution
from bathtub.publishing.course_text import course_root, pages

PAGES = {page.label: page for page in pages(course_root()) if page.solutions.exists()}


def answer_rightly(form):
    for box in form.parts:
        kind, key = box.field.kind, box.field.part.key
        values = {
            "number": lambda: ["; ".join(map(str, np.ravel(key)))],  # noqa: B023
            "many": lambda: [word in key for word in box.field.options],  # noqa: B023
        }.get(kind, lambda: np.ravel(key).tolist())()  # noqa: B023
        for widget, value in zip(box.boxes, values, strict=True):
            widget.value = value
    form.check()


@pytest.mark.parametrize("chapter", PAGES)
def test_each_solution_runs_alone_on_fresh_numbers_and_is_right(chapter):
    for id, problem in by_hand(chapter).items():
        answers = show_solution(PAGES[chapter], problem, "practice 7")
        plt.close("all")
        for part in problem.task("practice 7").parts:
            assert part.judge(part.record(answers[part.name])).status == "right", (id, part.name)


def test_every_kind_of_part_can_be_answered_in_the_form():
    form, kinds = Practice(), set()
    for chapter in ("1", "4", "6"):
        form.chapter.value = chapter
        for id, problem in by_hand(chapter).items():
            form.problem.value = id
            answer_rightly(form)
            kinds |= {box.field.kind for box in form.parts}
            assert "{0:g} of {0:g}.".format(problem.task().points) in form.status.value
    assert kinds == {"number", "one", "many", "order"}


def test_new_numbers_change_the_statement_and_a_slip_is_named():
    form = Practice()
    form.chapter.value = "6"
    form.parts[0].boxes[0].value = "0,0301"
    assert "This is Q" in form.parts[0].verdict.value
    standard = form.sheet.children[0].value
    form.new_numbers()
    assert form.sheet.children[0].value != standard
    assert form.parts[0].boxes[0].value == form.status.value == ""


def test_the_review_deals_a_missed_problem_first():
    form = Practice()
    missed = form.parts[0].field.part.ask
    form.check()
    form.chapter.value = "6"
    form.problem.value = ""
    assert form.parts[0].field.part.ask == missed
