"""A hand calculation with four-digit tables earns full marks in chapters 14 and 15."""

import math
from statistics import NormalDist, mean, stdev
from types import SimpleNamespace

import pytest

from bathtub.problems.catalogue import all_problems


def table(x):
    return round(NormalDist().cdf(round(x, 2)) - 0.5, 4)


def quantile(p):
    return round(NormalDist().inv_cdf(p), 2)


def liner_pole(g):
    speed, speed_std = (g.mean - g.start) / g.time, (g.std - g.start_std) / g.time
    tau = round(g.start_std / speed_std)
    z = (g.limit - g.start - speed * g.horizon) / (g.start_std + speed_std * g.horizon)
    return [tau, g.start - speed * tau, 0.5 - table(z)]


def fading_laser(g):
    z = (0.693 - g.speed * g.time) / (g.speed_std * g.time)
    return [round(g.power * math.exp(-g.speed * g.time), 1), 0.5 - table(z)]


def corroding_rod(g):
    margin, spread = g.strength - g.load, round(math.hypot(g.load_std, g.strength_std), 2)
    years = (margin - quantile(1 - g.allowed) * spread) / g.loss
    return [round(margin / spread, 2), 0.5 - table(margin / spread), years]


def two_tank_surveys(g):
    early = table((g.early_mean - g.limit) / g.early_std)
    late = table((g.late_mean - g.limit) / g.late_std)
    return [0.5 + early, (early - late) / (g.late - g.early)]


def brush_alpha_law(g):
    alpha, beta = g.speed / g.speed_std, round(1000 * (g.length - g.limit) / g.speed_std)
    life = beta / (alpha + quantile(g.reliability))
    return [alpha, beta, 0.5 + table(beta / g.time - alpha), life]


def guideway_criteria(g):
    alpha, tau = g.speed / g.speed_std, round(g.start_std / g.speed_std, 2)
    beta = (g.limit - g.start + g.speed * tau) / g.speed_std
    onset = {4: 2.44, 5: 2.34, 6: 2.27}[alpha]
    uniform = (g.limit - g.start - 1.73 * g.start_std) / g.speed
    return [beta / (alpha + 3) - tau, beta / (alpha + onset) - tau, uniform]


def drifting_doser(g):
    margin, speeds = g.nominal - g.limit, [(g.nominal - dose) / g.days for dose in g.doses]
    m, s = mean(speeds), stdev(speeds)
    low, now, high = (table((q - m) / s) for q in (g.slowest, margin / g.present, g.fastest))
    z = quantile(0.5 + low + g.reliability * (high - low))
    return [margin / g.fastest, (now - low) / (high - low), margin / (m + z * s)]


def caking_doser(g):
    return drifting_doser(g)


@pytest.mark.parametrize(
    "by_hand",
    [
        liner_pole,
        fading_laser,
        corroding_rod,
        two_tank_surveys,
        brush_alpha_law,
        guideway_criteria,
        drifting_doser,
        caking_doser,
    ],
)
def test_four_digit_tables_earn_full_marks(by_hand):
    problem = all_problems(replaced=True)[by_hand.__name__.replace("_", "-")]
    for student in ["", *map(str, range(80))]:
        answers = by_hand(SimpleNamespace(**problem.given(student)))
        for part, answer in zip(problem.task(student).parts, answers, strict=True):
            assert part.judge(part.record(answer)).status == "right", (student, part.name)
