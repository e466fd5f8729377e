"""Chapter 22's keys against the library, and against a student who keeps four digits."""

import math

import pytest
from pytest import approx
from scipy import optimize

import bathtub as bt
from bathtub.problems.catalogue import problems_of

every_student = pytest.mark.parametrize("student", ["", "1", "2", "3", "4"])


def posed(id, student):
    problem = problems_of("22")[id]
    return problem.given(student), {part.name: part for part in problem.task(student).parts}


def four(number):
    return float(f"{number:.4g}")


@every_student
def test_the_archive_is_a_kaplan_meier_estimate(student):
    given, parts = posed("substation-archive", student)
    (d1, d2, d3), new, old, sold = given["failures"], given["new"], given["old"], given["sold"]
    estimate = bt.kaplan_meier(
        [6, 25, 14, 18, 22, 25],
        [True, False, True, False, True, False],
        counts=[d1, new - d1, d2, sold, d3, old - d2 - sold - d3],
        entry=[0, 0, 10, 10, 10, 10],
    )
    assert parts["survives"].key == approx(estimate.reliability(25))


@every_student
def test_laplaces_statistic(student):
    given, parts = posed("compressor-trend", student)
    fleet = bt.Fleet([given["ages"]], ends=given["end"])
    assert parts["statistic"].key == approx(fleet.trend_test().statistic)


@every_student
def test_no_age_is_cheaper_for_an_overhaul(student):
    given, parts = posed("quarry-overhaul", student)
    law = bt.Weibull(given["shape"], given["scale"])
    best = optimize.minimize_scalar(
        lambda t: (given["overhaul"] + given["repair"] * law.cumulative_hazard(t)) / t,
        bounds=(100, 50_000),
    )
    assert (parts["age"].key, parts["cost"].key) == approx((best.x, 1000 * best.fun), rel=1e-4)


@every_student
def test_four_digits_are_enough_for_the_growth_test(student):
    given, parts = posed("prototype-growth", student)
    end = given["end"]
    shape = four(5 / four(sum(four(math.log(four(end / age))) for age in given["ages"])))
    between = four(end / four(5 * shape))
    total = end * four(four(given["target"] / between) ** four(1 / (1 - shape)))
    assert parts["total_time"].matches(total, parts["total_time"].key)
