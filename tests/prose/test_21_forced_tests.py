"""Numbers in chapter 21 that no cell beside them prints."""

import math
import re

import numpy as np
import pytest
from pytest import approx
from scipy import optimize, stats

import bathtub as bt
from bathtub.demos.forced_tests import two_ovens
from bathtub.fitting.goodness import SIGNIFICANCE

RECORDS = bt.datasets.device_a()


def x_of(celsius):
    return 11_605 / (celsius + 273.15)


def test_the_table_of_three_models():
    fit = bt.fit_stress(bt.Lognormal, RECORDS)
    apart = sum(each.log_likelihood for each in fit.levels.fits.values())
    common = apart - fit.shape_test().statistic / 2
    assert [apart, common, fit.log_likelihood] == approx([-320.76, -321.51, -321.70], abs=0.005)
    assert stats.chi2.isf(SIGNIFICANCE, [2, 1]) == approx([4.61, 2.71], abs=0.005)
    assert [fit.levels.fits[c].law.mu for c in (40, 80)] == approx([9.815, 7.084], abs=5e-4)


def test_the_promise_holds_under_both_laws():
    fits = [bt.fit_stress(law, RECORDS) for law in (bt.Lognormal, bt.Weibull)]
    for celsius, promise in ((10, 18_000), (15, 12_000)):
        least = min(fit.at(celsius).life_bounds(0.95, 0.95, one_sided=True)[0] for fit in fits)
        assert promise <= least < promise + 1000
    assert fits[0].log_likelihood - fits[1].log_likelihood == approx(1.9, abs=0.05)
    assert 0.09 < 1 - 0.05 ** (1 / 30) < 0.1


@pytest.mark.parametrize("reach", [0.2, 0.94, 7.5])
def test_the_best_share(reach):
    found = optimize.minimize_scalar(
        lambda w: (1 + reach) ** 2 / w + reach**2 / (1 - w), bounds=(0.01, 0.99)
    )
    assert (found.x, found.fun) == approx(
        ((1 + reach) / (1 + 2 * reach), (1 + 2 * reach) ** 2), 1e-4
    )


def test_the_deviation_of_the_forecast_by_simulation():
    x, rng = x_of(np.repeat([40, 80], [107, 53])), np.random.default_rng(1)
    slopes, intercepts = np.polyfit(x, rng.normal(0, 0.978, (160, 4000)), 1)
    assert np.std(intercepts + slopes * x_of(10)) == approx(0.22, abs=0.01)


def test_the_best_cool_oven_in_the_demo():
    render = two_ovens.renderer()

    def width(**plan):
        return float(re.search(r"factor of (.+)\.$", render(**plan)[1])[1])

    assert max(width(cool=c) for c in (40, 45)) < min(width(cool=c) for c in (35, 50))
    cooler, best, warmer = (width(cool=c, hours=20_000) for c in (20, 25, 30))
    assert best < min(cooler, warmer)
    assert width(hot=120) < width(hot=80)


def test_the_plastic_case_and_the_first_question():
    assert 15 * math.exp(1.8 * (x_of(10) - x_of(120))) > 1e6 * 8760
    assert math.exp(0.63 * (x_of(10) - x_of(80))) == approx(167, abs=0.5)
