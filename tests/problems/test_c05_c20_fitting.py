"""A careful calculation with printed tables earns full marks in chapters 5 and 20."""

from statistics import NormalDist
from types import SimpleNamespace

import numpy as np
import pytest
from scipy import stats

from bathtub.problems.catalogue import all_problems


def chi2_table(p, degrees):
    return round(stats.chi2.ppf(p, degrees), 3)


def hundred_diaphragms(g):
    counts, edges = np.histogram(g.times, 8)
    middles = (edges[:-1] + edges[1:]) / 2
    mean = round(middles @ counts / 100)
    std = round(np.sqrt((middles - mean) ** 2 @ counts / 100))
    q = [round(NormalDist().cdf(round((edge - mean) / std, 2)), 4) for edge in edges[1:-1]]
    expected = 100 * np.diff([0, *q, 1])
    cells = list(np.column_stack([counts, expected]))
    for end in (0, -1):
        while cells[end][1] < 5:
            thin = cells.pop(end)
            cells[end] = cells[end] + thin
    chi2 = sum((seen - due) ** 2 / due for seen, due in cells)
    critical = chi2_table(0.9, len(cells) - 3)
    verdict = "reject" if chi2 > critical else "keep"
    width = edges[1] - edges[0]
    return [width, counts, mean, std, expected, chi2, len(cells) - 3, critical, verdict]


def supplier_claim(g):
    expected = 52 * np.array([0.393, 0.239, 0.145, 0.223])
    chi2 = np.sum((g.counts - expected) ** 2 / expected)
    return [chi2, 3, "keep", 52 * 6.25 / chi2]


def relay_test(g):
    r = len(g.failures)
    total = sum(g.failures) + (g.items - r) * g.duration
    return [
        total / r,
        [2 * total / chi2_table(0.95, 2 * r + 2), 2 * total / chi2_table(0.05, 2 * r)],
    ]


@pytest.mark.parametrize("by_hand", [hundred_diaphragms, supplier_claim, relay_test])
def test_tables_earn_full_marks(by_hand):
    problem = all_problems()[by_hand.__name__.replace("_", "-")]
    for student in map(str, range(200)):
        given = problem.given(student)
        answers = by_hand(SimpleNamespace(**given))
        for part, answer in zip(problem.pose(**given).parts, answers, strict=True):
            assert part.judge(part.record(answer)).status == "right", (student, part.name)


def test_neither_verdict_can_be_guessed():
    problem = all_problems()["hundred-diaphragms"]
    verdicts = [problem.task(str(student)).parts[-1].key for student in range(60)]
    assert 15 < verdicts.count("reject") < 45
