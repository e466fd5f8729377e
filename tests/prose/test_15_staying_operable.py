"""The decisions of chapter 15, and numbers that no cell beside them prints."""

import math

import numpy as np
from pytest import approx
from scipy import stats

import bathtub as bt


def test_the_opening():
    fan = bt.Alpha(5, 25_000)
    slow, fast = fan.life(bt.standard_cdf([-2, 2]))
    assert (slow - 5000, 5000 - fast) == approx((3300, 1400), abs=50)


def test_doubling_the_scatter_costs_the_onset_the_most():
    def times(law):
        criteria = [("three-sigma",), ("onset",), ("gamma", 0.95)]
        return np.array([bt.operable_time(law, *criterion) for criterion in criteria])

    assert np.argmax(times(bt.Alpha(5, 25_000)) - times(bt.Alpha(2.5, 12_500))) == 1


def test_the_shares_failed():
    assert bt.Alpha(5, 32_500, 1500).unreliability(3000) == approx(0.013, abs=0.001)
    onset = bt.standard_cdf(-math.sqrt(3))
    assert (onset, onset / bt.standard_cdf(-3)) == approx((0.042, 30), rel=0.04)


def test_a_shape_just_above_one_saves_little():
    assert 0 < bt.best_replacement(bt.Weibull(1.2, 1000), 1, 10).saving < 0.1


def test_the_adjustment_period_allows_for_the_cut():
    speed = stats.truncnorm(-6 / 2.88, 6 / 2.88, 10, 2.88)
    assert speed.std() == approx(np.std([9, 12, 7, 10, 14, 6, 11, 10, 8, 13], ddof=1), abs=0.002)
    assert speed.cdf(25_000 / 1750) < 0.95 < speed.cdf(25_000 / 1700)
    assert speed.cdf(25_000 / 1550) == 1
    narrowing = [1 - stats.truncnorm(-cut, cut).std() for cut in (3, 2)]
    assert narrowing == approx([0.01, 0.12], abs=0.004)


def test_the_cheapest_ages():
    ages = np.arange(1.0, 7000)

    def costs(survival, failure=1000):
        return (100 * survival + failure * (1 - survival)) / np.cumsum(survival)

    seal, scattered = stats.norm.sf(ages, 5000, 600), stats.norm.sf(ages, 5000, 900)
    best = ages[costs(seal).argmin()]
    assert 3500 < best < 3600
    assert 0 < best - ages[costs(seal, failure=2000).argmin()] < 200
    assert best - ages[costs(scattered).argmin()] == approx(500, abs=50)
    bearing = costs(stats.norm.cdf((100 - 0.02 * ages) / (6 + 0.004 * ages)))
    assert bearing[ages == 3000] < 1.01 * bearing.min()
