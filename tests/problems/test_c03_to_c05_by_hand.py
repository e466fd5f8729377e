"""Work rounded to four digits at every step earns full marks, and known slips are named."""

from math import exp, log, sqrt
from types import SimpleNamespace

import numpy as np
import pytest

from bathtub.problems.catalogue import all_problems


@np.vectorize
def r(value):
    return float(f"{value:.4g}")


def life_test_of_100(g):
    q = r(np.array(g.failed_by_then) / g.items)
    f = r(np.diff(q, prepend=0) / np.diff(g.times, prepend=0))
    return [r(1 - q), q, f, r(f / np.append(1, 1 - q[:-1]))]


def meters_next_year(g):
    risks = 1 - r(np.array(g.reliabilities) / [1, *g.reliabilities[:2]])
    return [risks, r(sum(r(risks * g.meters))), r(1 / (risks[2] - risks[0]))]


def rising_rate(g):
    a, b = g.steady, g.growth
    now, later = (r(exp(-r(r(a * t) + r(b * t**2 / 2)))) for t in (g.age, g.age + g.extra))
    life = (r(sqrt(r(a**2 - 2 * b * r(log(0.9))))) - a) / b
    return [now, r(r(a + b * g.age) * now), r(later / now), r(life)]


def factory_burn_in(g):
    p = r(exp(-g.early_rate * g.early_hours))
    return [r(r((1 - p) / g.early_rate) + r(p / g.late_rate)), r(1 / g.late_rate), 1 - p]


def gamma_by_moments(g):
    middles, shares = (
        g.start + g.width * (np.arange(6) + 0.5),
        r(np.divide(g.counts, sum(g.counts))),
    )
    mean = r(sum(r(middles * shares)))
    d, third, fourth = (r(sum(r((middles - mean) ** k * shares))) for k in (2, 3, 4))
    std = r(sqrt(d))
    return [mean, std, r(third / r(std**3)), r(fourth / r(std**4)) - 3, r(mean**2 / d)]


def ten_contactors(g):
    q = r(1 - r(np.exp(-r(np.sort(g.lives) / g.claimed))))
    gap = max(max(i / 10 - one, one - (i - 1) / 10) for i, one in enumerate(q, start=1))
    return [gap, 0.3858, "reject" if gap > 0.3858 else "keep"]


@pytest.mark.parametrize(
    "by_hand",
    [
        life_test_of_100,
        meters_next_year,
        rising_rate,
        factory_burn_in,
        gamma_by_moments,
        ten_contactors,
    ],
)
def test_four_digits_earn_full_marks(by_hand):
    problem = all_problems()[by_hand.__name__.replace("_", "-")]
    for student in ["", *map(str, range(60))]:
        given = problem.given(student)
        answers = by_hand(SimpleNamespace(**given))
        for part, answer in zip(problem.pose(**given).parts, answers, strict=True):
            assert part.judge(part.record(answer)).status == "right", (student, part.name)


def part_of(id, name, student=""):
    return next(part for part in all_problems()[id].task(student).parts if part.name == name)


def test_a_kurtosis_without_its_3_is_named():
    part = part_of("gamma-by-moments", "excess")
    assert "kurtosis itself" in part.judge(part.record(part.key + 3)).message


def test_two_slips_that_give_the_same_degrees_of_freedom_are_both_named():
    parts = (part_of("hundred-diaphragms", "degrees", str(student)) for student in range(60))
    # With six cells, 6 − 1 forgets the parameters, and 8 − 3 forgets the merging.
    part = next(part for part in parts if part.key == 3)
    message = " ".join(slip.message for slip in part.mistakes if part.matches(5, slip.answer))
    assert "fitted parameter" in message
    assert "after merging" in message
