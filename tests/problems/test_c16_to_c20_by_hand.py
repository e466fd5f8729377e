"""Each solution of chapters 16 to 20 runs alone, and passes on the digits that its task names."""

import ast
from types import SimpleNamespace

import numpy as np
import pytest

from bathtub.problems.catalogue import all_problems, problems_of
from bathtub.publishing.course_text import course_root, pages, read_myst
from bathtub.publishing.exercises import OPENS_PROBLEM

STUDENTS = ["", *map(str, range(25))]


class RoundEveryStep(ast.NodeTransformer):
    def rounded(self, node):
        return ast.Call(ast.Name("rounded", ast.Load()), [self.generic_visit(node)], [])

    visit_BinOp = visit_Call = rounded


def rounding_to(digits):
    def rounded(value):
        if isinstance(value, float):
            return np.float64(f"{value:.{digits}g}")
        if isinstance(value, np.ndarray) and value.dtype == float:
            return np.reshape([rounded(item) for item in value.flat], value.shape)
        return value

    return rounded


def sections(chapter):
    """The set-up cell, and for each problem its id, its variable and its code."""
    page = next(page for page in pages(course_root()) if page.label == chapter)
    first, *cells = (c.source for c in read_myst(page.solutions).cells if c.cell_type == "code")
    found = []
    for cell in cells:
        if opening := OPENS_PROBLEM.match(cell):
            found.append((opening[2], opening[1], []))
        else:
            found[-1][2].append(cell)
    return first, found


@pytest.mark.parametrize("chapter", ["16", "17", "18", "19", "20"], ids="c{}".format)
def test_rounded_work_earns_full_marks(chapter):
    first, found = sections(chapter)
    set_up, missed = {}, []
    exec(first, set_up)
    for id, variable, cells in found:
        problem = problems_of(chapter)[id]
        tree = RoundEveryStep().visit(ast.parse("\n".join(cells)))
        code = compile(ast.fix_missing_locations(tree), id, "exec")
        by_hand = problem.draw and id != "fleet-to-schedule"
        for student in STUDENTS if by_hand else [""]:
            given, answers = problem.given(student), {}
            task = problem.pose(**given)
            digits = task.digits if by_hand else 17
            exercise = SimpleNamespace(given=SimpleNamespace(**given), answer=answers.update)
            exec(code, set_up | {variable: exercise, "rounded": rounding_to(digits)})
            missed += [
                (id, part.name, student)
                for part in task.parts
                if part.judge(part.record(answers[part.name])).status != "right"
            ]
    assert missed == []


@pytest.mark.parametrize(
    ("id", "name", "slip", "words"),
    [
        ("radar-cycle", "mean_rate", lambda keys: np.mean(keys["by_mode"]), "equally long"),
        ("long-seasons", "mean_life", lambda keys: 1e6 / keys["mean_rate"], "short spells"),
        ("relay-test", "bounds", lambda keys: keys["bounds"][::-1], "reversed"),
    ],
)
def test_a_common_slip_is_named_for_every_id(id, name, slip, words):
    for student in STUDENTS:
        parts = {part.name: part for part in all_problems()[id].task(student).parts}
        answer = slip({part.name: part.key for part in parts.values()})
        assert words in parts[name].judge(parts[name].record(answer)).message


def test_celsius_in_arrhenius_is_named():
    factor = problems_of(16)["capacitor-bank"].task().parts[0]
    answer = np.exp(0.7 / 8.617e-5 * (1 / 55 - 1 / 105)) * 1.25**3
    assert "kelvins" in factor.judge(factor.record(answer)).message
