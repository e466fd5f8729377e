from statistics import NormalDist
from types import SimpleNamespace

import pytest

from bathtub.problems.catalogue import problems_of
from printed import assert_printed_answers_earn_marks


@pytest.mark.parametrize(
    ("id", "parts"),
    [
        ("normal-part", ["fails_early", "fails_near_mean", "survives"]),
        ("supplier-part", ["life", "fails_within", "survives"]),
        ("truncation-factor", ["factor", "better_factor"]),
    ],
)
def test_printed_answers(id, parts):
    assert_printed_answers_earn_marks(id, parts)


def table(x):
    return round(NormalDist().cdf(round(x, 2)) - 0.5, 4)


def quantile(p):
    return round(NormalDist().inv_cdf(p), 2)


def supplier_part(g):
    start, end = (table((t - g.mean) / g.std) for t in (g.start, g.end))
    return [0.5 - start, end - start, g.mean - quantile(g.reliability) * g.std]


def normal_part(g):
    start, end = (table((t - g.mean) / g.std) for t in (g.start, g.end))
    return [end - start, 2 * table(g.width), (0.5 - end) / (0.5 - start)]


def truncation_factor(g):
    factor = round(1 / (0.5 + table(g.mean / g.std)), 3)
    mean = g.mean + factor * g.std * round(NormalDist().pdf(g.mean / g.std), 4)
    survives = factor * (0.5 - table((g.time - g.mean) / g.std))
    return [factor, survives, mean, 1 / (0.5 + table(g.better_ratio))]


def two_inspections(g):
    std = (g.late - g.early) / (quantile(g.late_share) - quantile(g.early_share))
    mean = g.early - quantile(g.early_share) * std
    return [std, mean, mean + quantile(g.allowed) * std]


def height(x):
    return round(NormalDist().pdf(x), 4)


def six_brake_pads(g):
    mean = round(sum(g.lives) / 6, 2)
    std = round((sum((life - mean) ** 2 for life in g.lives) / 5) ** 0.5, 3)
    return [1000 * mean, 1000 * std, 1000 * (mean - quantile(g.reliability) * std), "no"]


def postponed_stop(g):
    now, later = (0.5 - table((t - g.mean) / g.std) for t in (g.due, g.stop))
    density, risk = height((g.due - g.mean) / g.std) / g.std, 1 - round(later / now, 4)
    return [density, density / now, risk, "wait" if risk <= g.allowed else "replace"]


def slurry_nozzles(g):
    zero, start, end = (table((t - g.mean) / g.std) for t in (0, g.start, g.end))
    factor = round(1 / (0.5 - zero), 3)
    early, density = factor * (start - zero), factor * height((g.start - g.mean) / g.std) / g.std
    life = g.mean - quantile(round(g.reliability / factor, 2)) * g.std
    return [early, factor * (end - start), density, density / (1 - early), life]


@pytest.mark.parametrize(
    "by_hand",
    [
        supplier_part,
        normal_part,
        truncation_factor,
        two_inspections,
        six_brake_pads,
        postponed_stop,
        slurry_nozzles,
    ],
)
def test_four_digit_tables_earn_full_marks(by_hand):
    problem = problems_of(6)[by_hand.__name__.replace("_", "-")]
    for student in map(str, range(200)):
        answers = by_hand(SimpleNamespace(**problem.given(student)))
        for part, answer in zip(problem.task(student).parts, answers, strict=True):
            assert part.judge(part.record(answer)).status == "right", (student, part.name)
