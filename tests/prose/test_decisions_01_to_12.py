"""The bold decisions of chapters 1 to 12 and appendix A, and what could overturn them.

Nothing here uses the library.
"""

from math import ceil, exp, gamma, log, sqrt

import numpy as np
import pytest
from pytest import approx
from scipy import linalg, special, stats

MONTH, PUMP = 720, 5e-4


def test_1_the_assigned_resource_hangs_on_the_scatter():
    assert stats.norm.cdf(16_000, 24_000, 3000) < 0.01 < stats.norm.cdf(18_000, 24_000, 3000)
    assert stats.norm.cdf(16_000, 24_000, 3500) == approx(0.011, abs=5e-4)


def test_2_two_shakings_only_just_suffice():
    def risk(weak=0.05, caught=0.6):
        shipped = np.array([weak * (1 - caught) ** 2, (1 - weak) * 0.96**2])
        return np.average([0.5, 0.01], weights=shipped)

    assert risk() < 0.015 < min(risk(caught=0.57), risk(weak=0.06))


def test_3_the_fan_rule_survives_the_error_of_its_test():
    young, old = 183 / 195, 158 / 183
    error = 2 * sqrt(young * (1 - young) / 195)
    assert error == approx(0.035, abs=1e-3)
    assert old < 0.9 < young - error


def test_4_the_used_compressor_wins_while_a_breakdown_is_cheap():
    def area_beyond(age):
        return exp(0.25) * 5000 * sqrt(np.pi) * special.erfc(age / 10_000 + 0.5)

    new, used = area_beyond(0), area_beyond(5000) / exp(-0.75)
    assert (used - 0.5 * new) / (new - used) == approx(0.64, abs=0.005)


def test_5_the_retirement_age_needs_no_law():
    assert stats.binom.cdf(1, 101, 0.05) < 0.04


def test_5_the_midpoint_recipe_rejects_nearly_one_true_law_in_four():
    rejected = []
    for lives in np.random.default_rng(1).normal(size=(3000, 100)):
        counts, edges = np.histogram(lives, 9)
        middles = (edges[1:] + edges[:-1]) / 2
        mean = np.average(middles, weights=counts)
        std = sqrt(np.average((middles - mean) ** 2, weights=counts))
        density = np.exp(-(((middles - mean) / std) ** 2) / 2) / (std * sqrt(2 * np.pi))
        due = 100 * density * np.diff(edges)
        rejected.append(special.chdtrc(6, np.sum((counts - due) ** 2 / due)) < 0.1)
    assert np.mean(rejected) == approx(0.24, abs=0.02)


def test_6_scratched_seals_must_go_sooner():
    seal = stats.norm(5000, 600)

    def scratched(t):
        return 0.99 * seal.cdf(t) + 0.01 * (1 - exp(-t / 1000))

    assert max(seal.cdf(4000), scratched(3900)) < 0.05
    assert scratched(4000) == approx(0.057, abs=5e-4)
    assert scratched(seal.ppf(0.01)) == approx(0.02, abs=5e-4)


def test_7_the_schedules_meet_the_target():
    assert stats.weibull_min.cdf(4800, 2.5, scale=12_000) < 0.1
    assert stats.lognorm.cdf(10_000, 0.65, scale=exp(10.1)) < 0.1
    assert stats.gamma.cdf(2200, 3, scale=2000) < 0.1
    assert stats.lognorm.isf(0.05, 1, scale=2) == approx(10, abs=0.5)


def test_7_five_bearings_give_only_a_first_guess():
    lives = 12_000 * np.random.default_rng(1).weibull(2.5, (20_000, 5))
    shapes = np.geomspace(60, 0.3, 500)
    ratios = np.sqrt(special.gamma(1 + 2 / shapes) / special.gamma(1 + 1 / shapes) ** 2 - 1)
    shape = np.interp(lives.std(axis=1, ddof=1) / lives.mean(axis=1), ratios, shapes)
    ages = lives.mean(axis=1) / special.gamma(1 + 1 / shape) * (-log(0.9)) ** (1 / shape)
    assert [np.mean(ages < 2800), np.mean(ages > 8200)] == approx([0.1, 0.1], abs=0.015)


def survives(rate):
    return exp(-rate * MONTH)


def test_8_three_lines_bear_a_small_common_cause_only():
    def station(common):
        line = survives((1 - common) * PUMP + 3e-5)
        return survives(7e-5 + common * PUMP) * (1 - (1 - line) ** 3)

    assert station(0.05) > 0.9
    assert [station(0), station(0.1)] == approx([0.92, 0.894], abs=5e-4)


def test_9_the_requirement_is_rounded_up():
    assert 0.967 * survives(1e-4) < 0.9 < 0.968 * survives(1e-4)
    assert stats.binom.sf(1, 5, survives(PUMP)) > 0.968


def station(working, spares, switch=1.0, load=0.0, common=0.0, controllers=1):
    """P(720) of chapters 10 to 12, from the ladder of stages with its side exits."""
    own = (1 - common) * PUMP
    waiting = load * own * np.arange(spares, -1, -1)
    ladder = np.diag(switch * working * own + waiting[:-1], 1) - np.diag(working * own + waiting)
    control = 1 - (1 - survives(5e-5)) ** controllers
    return linalg.expm(ladder * MONTH)[0].sum() * control * survives(5e-5 + common * PUMP)


def test_10_three_pumps_need_the_second_controller():
    assert station(1, 2, load=1, common=0.05) < 0.9
    assert station(1, 2, load=1, common=0.05, controllers=2) > 0.9
    assert station(1, 2, load=1, common=0.15, controllers=2) < 0.9


def test_11_two_cold_spares_bear_the_common_cause():
    assert station(1, 2, 0.98) == approx(0.919, abs=5e-4)
    assert station(1, 2, 0.98, common=0.05) == approx(0.903, abs=5e-4)


@pytest.mark.parametrize(
    ("shape", "without_term", "with_term"), [(0.7, 0.68, 0.96), (1, 0.95, 0.95), (3, 1, 0.95)]
)
def test_11_a_large_store_needs_the_middle_term(shape, without_term, with_term):
    mean = gamma(1 + 1 / shape)
    v2 = gamma(1 + 2 / shape) / mean**2 - 1
    ends = np.random.default_rng(1).weibull(shape, (100_000, 45)).cumsum(axis=1)
    one_position = np.bincount(np.sum(ends < 10 * mean, axis=1)) / len(ends)
    enough = np.polynomial.polynomial.polypow(one_position, 100).cumsum()

    stock = 1000 + 1.645 * sqrt(v2 * 1000)
    assert enough[ceil(stock)] == approx(without_term, abs=0.02)
    assert enough[ceil(stock + 100 * (v2 - 1) / 2)] == approx(with_term, abs=0.015)


def test_12_two_warm_spares_bear_a_higher_load_or_the_common_cause():
    assert station(1, 2, 0.99, load=0.5) == approx(0.913, abs=5e-4)
    assert station(1, 2, 0.99, load=0.2, common=0.05) > 0.9


def test_12_the_pool_of_four_needs_the_second_controller():
    assert station(3, 4, 0.99, 0.2, common=0.05) < 0.9 < station(3, 4, 0.99, 0.2)
    assert station(3, 4, 0.99, 0.2, common=0.05, controllers=2) > 0.9
    assert station(3, 40, 0.95, 0.2, common=0.05, controllers=2) < 0.9


def test_a_the_spares_fail_too():
    def failures(yearly_risk):
        return stats.poisson(-400 * log(1 - yearly_risk))

    year = failures(0.1)
    assert year.mean() == approx(42, abs=0.5)
    assert year.sf(40) > 0.5
    assert year.cdf(50) == approx(0.898, abs=1e-3)
    assert year.cdf(52) < 0.95 < year.cdf(53)
    assert (failures(0.06).sf(53) + failures(0.14).sf(53)) / 2 == approx(2 / 5, abs=0.01)
