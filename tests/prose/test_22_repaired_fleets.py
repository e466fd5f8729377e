"""Numbers in chapter 22 that no cell beside them prints."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import bathtub as bt
from bathtub.demos.fleets import simulated_fleet

ENGINES = bt.datasets.valve_seats()


def staircase(t):
    return sum(1 / np.sum(ENGINES.ends >= age) for age in ENGINES.times if age <= t)


def test_the_two_cures():
    both = bt.fit_modes(bt.Weibull, bt.datasets.shock_absorber_modes())
    first, second = both.without("M1").law, both.without("M2").law
    assert [each.data.failures for each in both.fits.values()] == [7, 4]
    assert first.life(0.9) / both.law.life(0.9) == approx(4 / 3, abs=0.03)
    km = np.linspace(0, 8000, 20)
    assert first.reliability(km) == approx(second.reliability(km), abs=0.001)


def test_renewals_by_300_days():
    life = stats.weibull_min(2, scale=100)
    line = 300 / life.mean() + (life.var() / life.mean() ** 2 - 1) / 2
    assert line == approx(3, abs=0.05)
    assert bt.renewal_function(bt.Weibull(2, 100), 300) == approx(line, abs=0.001)


def test_the_log_of_the_engines():
    assert (ENGINES.n, ENGINES.failures) == (41, 48)
    assert [np.sum(ENGINES.ends >= age) for age in (653, 670)] == [9, 2]
    assert sorted(age for own in ENGINES.histories for age in own[1:][np.diff(own) == 0]) == [
        139,
        653,
    ]
    assert 0.01 < ENGINES.trend_test().p_value < 0.02
    assert ENGINES.trend_test().statistic / math.sqrt(1.42) == approx(2.0, abs=0.05)
    assert bt.fit(bt.Weibull, ENGINES.gaps()).law.shape == approx(1.07, abs=0.005)


def test_the_prototype():
    ages = [10, 40, 120, 300, 650]
    found = bt.Fleet([ages], ends=1000).fit_power_law()
    assert sum(math.log(1000 / age) for age in ages) == approx(11.58, abs=0.005)
    assert found.shape == approx(0.43, abs=0.005)
    assert 1 / found.flow(1000) == approx(460, abs=5)


@pytest.mark.parametrize("shape", [0.6, 2])
def test_the_gaps_hide_a_trend(shape):
    fleet = simulated_fleet(shape, machines=100, seed=1)
    assert fleet.fit_power_law().shape == approx(shape, rel=0.1)
    assert 0.7 < bt.fit(bt.Weibull, fleet.gaps()).law.shape < 1


def test_the_steep_end_of_the_staircase():
    found, rise = ENGINES.fit_power_law(), staircase(650) - staircase(600)
    assert rise == approx(0.31, abs=0.005)
    assert found.expected_failures(50, start=600) == approx(0.13, abs=0.005)
    assert found.best_overhaul(5, 1) / 365 == approx(9, abs=0.5)
    assert staircase(650) == approx(1.32, abs=0.005)
    assert (2 + staircase(650)) / 650 < rise / 50 < (5 + staircase(650)) / 650


def test_the_order_holds_for_unequal_engines_and_an_uncertain_mean():
    assert 40 * (staircase(600) - staircase(300)) == approx(22, abs=0.5)
    # Engines drawn from the log itself, which assumes no form of the flow.
    rng = np.random.default_rng(22)
    whole = [own for own, end in zip(ENGINES.histories, ENGINES.ends, strict=True) if end >= 578]
    needs = [np.sum((own > 300) & (own <= 600)) for own in whole]
    depots = [rng.choice(rng.choice(needs, len(needs)), 40).sum() for _ in range(2000)]
    assert np.mean(np.array(depots) <= 50) > 0.95
    # A count with 1.42 times Poisson's variance, about the chapter's highest mean.
    assert stats.nbinom.cdf(50, 37.6 / 0.42, 1 / 1.42) > 0.95
