"""The rules of the workbook, applied to every problem of every chapter."""

import inspect
import json
import re

import numpy as np
import pytest

from bathtub.grading.marking import Mark, chapter_work, judge
from bathtub.problems import Choose, ChooseAll, Function, Number, Order, Probability
from bathtub.problems.catalogue import all_problems, chapter_labels, problems_of
from bathtub.publishing.course_text import course_root, pages, read_myst
from bathtub.publishing.exercises import exercise_notebook
from bathtub.publishing.notebooks import as_json
from in_process import run_cells
from pin_numbers import FOLDER, pin_of, pinned

STUDENTS = ["", *(f"24-{number:03}" for number in range(200))]
PAGES = {page.label: page for page in pages(course_root())}
every_chapter = pytest.mark.parametrize(
    "chapter", chapter_labels(), ids=lambda label: f"c{label:0>2}"
)
every_problem = pytest.mark.parametrize(
    "problem",
    [
        pytest.param(problem, id=f"c{label:0>2}-{id}")
        for label in chapter_labels()
        for id, problem in problems_of(label).items()
    ],
)


def verdict_on(part, answer):
    return part.judge(json.loads(json.dumps(part.record(answer), allow_nan=False)))


def check_part(part, where, in_full):
    assert verdict_on(part, part.key).status == "right", where
    # A verdict looks at every mistake, so for most ids each is only compared with the key.
    for mistake in part.mistakes:
        if not in_full and not isinstance(part, Function):
            assert not part.matches(mistake.answer, part.key), f"{where}: {mistake.message}"
            continue
        verdict = verdict_on(part, mistake.answer)
        assert verdict.score == 0, f"{where}: this mistake passes: {mistake.message}"
        assert verdict.misconception, f"{where}: {verdict.message} for {mistake.message}"
    if isinstance(part, Number):
        assert np.isfinite(part.key).all(), where
    if isinstance(part, Probability):
        assert np.all((np.asarray(part.key) >= 0) & (np.asarray(part.key) <= 1)), where


def check_chain(task, where):
    keys = {}
    for part in task.parts:
        if part.follows:
            earlier = {name: keys[name] for name in inspect.signature(part.follows).parameters}
            assert verdict_on(part, part.follows(**earlier)).status == "right", (part.name, where)
        keys[part.name] = np.asarray(part.key)[()] if isinstance(part, Number) else part.key


@every_problem
def test_every_part_has_a_hint_and_only_functions_speak_of_python(problem):
    task = problem.task()
    assert [part.name for part in task.parts if not part.hint] == []
    if by_hand := [part for part in task.parts if not isinstance(part, Function)]:
        texts = [task.statement, *task.hints]
        for part in by_hand:
            texts += [part.ask, part.hint, *(mistake.message for mistake in part.mistakes)]
        assert [text for text in texts if "`" in text] == []


@every_problem
def test_for_200_ids_the_key_passes_and_no_known_mistake_does(problem):
    names = [part.name for part in problem.task().parts]
    points, statements = problem.task().points, set()
    for student in STUDENTS if problem.draw else [""]:
        given = problem.given(student)
        task = problem.pose(**given)
        assert given.keys() == problem.printed.keys()
        assert not re.search(r"\d\.\d*(0{8}|9{8})\d", json.dumps(given)), "a number is not round"
        assert ([part.name for part in task.parts], task.points) == (names, points)
        statements.add(json.dumps(given))
        for part in task.parts:
            check_part(part, f"{part.name} for student {student!r}", in_full=not student)
        check_chain(task, student)
    assert len(task.hints) >= 2
    if any(isinstance(part, Number) for part in task.parts):
        assert any(part.mistakes for part in task.parts if isinstance(part, Number))
        assert len(statements) > 50, "too many students share their numbers"


@every_chapter
def test_a_chapter_has_eight_problems_of_three_kinds_and_three_levels(chapter):
    problems = problems_of(chapter).values()
    parts = [part for problem in problems for part in problem.task().parts]
    assert len(problems) >= 8
    assert {problem.level for problem in problems} == {"routine", "standard", "hard"}
    for kind in (Number, Function, Choose | ChooseAll | Order):
        assert any(isinstance(part, kind) for part in parts), kind
    headings = re.findall(r"^#{2,3} (.+)$", PAGES[chapter].path.read_text("utf-8"), re.MULTILINE)
    assert {problem.section for problem in problems} <= set(headings)


def test_no_two_problems_share_an_id():
    assert len(all_problems()) == sum(len(problems_of(label)) for label in chapter_labels())


@pytest.mark.parametrize(
    "chapter", sorted({*chapter_labels(), *(p.stem for p in FOLDER.iterdir())})
)
def test_ids_keep_their_numbers_and_problems_keep_their_ids(chapter):
    problems = problems_of(chapter, replaced=True)
    assert {id: pin_of(problem) for id, problem in problems.items()} == pinned(chapter)


@every_chapter
@pytest.mark.parametrize("student", ["", "Петрова А.", "240117", "x", "ИС-21 045"])
def test_the_solutions_earn_full_marks(chapter, student):
    records = run_cells(read_myst(PAGES[chapter].solutions), student)
    mark = Mark("", problems=judge(chapter_work(chapter), student, records))
    missed = {
        (id, name): verdict.message
        for id, judged in mark.problems.items()
        for name, verdict in judged.verdicts.items()
        if verdict.status != "right"
    }
    assert (missed, records[0]["student"], mark.score) == ({}, student, mark.max_score)


@every_chapter
def test_the_solutions_follow_the_catalogue_and_never_read_the_key(chapter):
    text = PAGES[chapter].solutions.read_text("utf-8")
    headings = [
        f"## Problem {chapter}.{number}. {problem.title}"
        for number, problem in enumerate(problems_of(chapter).values(), start=1)
    ]
    assert re.findall(r"^## Problem .+$", text, re.MULTILINE) == headings
    assert not re.search(r"\._task|\._problem|problems\.c", text)


@every_chapter
def test_the_exercise_notebook_is_current_and_scores_nothing_untouched(chapter):
    notebook = exercise_notebook(PAGES[chapter])
    stored = PAGES[chapter].exercises.read_text("utf-8")
    assert stored == as_json(notebook), "run python -m bathtub.publishing.exercises"
    assert 'student = ""' in notebook.cells[1].source.splitlines()
    problems = judge(chapter_work(chapter), "", run_cells(notebook)).values()
    assert {v.status for judged in problems for v in judged.verdicts.values()} == {"blank"}
