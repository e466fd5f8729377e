"""The decisions of chapter 16, and numbers that no cell beside them prints."""

import math

import numpy as np
from pytest import approx
from scipy import stats


def factor(energy, celsius):
    return math.exp(energy / 8.617e-5 * (1 / (celsius + 273.15) - 1 / 453.15))


def test_no_burn_in_keeps_the_promise_with_the_hot_winding():
    def reliability(t):
        early = 0.04 * np.exp(-t / 500) + 0.96 * np.exp(-2e-6 * t)
        winding = np.exp(-12 * (t / 1500 / factor(1, 110)) ** 2.5)
        return early * winding * stats.norm.sf(t, 30_000, 5000)

    b = np.arange(0, 10_000, 10)
    assert min(1 - reliability(b + 8760) / reliability(b)) == approx(0.031, abs=0.0005)


def test_the_second_mechanism():
    def share_of_prediction(celsius):
        ratio = 1500 * factor(1, celsius) / (8000 * factor(0.3, celsius))
        return (1 + ratio**2.5) ** -0.4

    assert share_of_prediction(180) > 0.99
    assert share_of_prediction(110) == approx(0.2, abs=0.005)


def test_corrosion_would_show_in_the_second_oven():
    odds = (1500 * factor(1, 160) / (8000 * factor(0.3, 160))) ** 2.5
    assert odds / (1 + odds) == approx(0.1, abs=0.01)


def test_the_mixture_matches_the_old_records():
    t = np.array([500, 8760])
    failed = 1 - 0.04 * np.exp(-t / 500) - 0.96 * np.exp(-2e-6 * t)
    assert failed == approx([0.026, 0.057], abs=0.0005)


def test_counts():
    assert math.comb(470, 10) / math.comb(500, 10) > 0.5
    assert approx((400, 0.05), rel=0.05) == (1.96**2 / 0.1**2, 0.997**1000)


def survives(t, celsius=100, bearings=0.01, energy=1.0, scatter=5):
    """A motor's reliability, averaged over its temperature by Gauss–Hermite quadrature."""
    nodes, weights = np.polynomial.hermite_e.hermegauss(30)
    hotter, weak = scatter * nodes, 0.03 + bearings
    early = weak * math.exp(-t / 500) + (1 - weak) * math.exp(-2e-6 * t)
    factors = np.array([factor(energy, celsius + h) for h in hotter])
    winding = np.exp(-12 * (t / 1500 / factors) ** 2.5)
    seal = stats.norm.sf(0.01 * t * np.exp(hotter / 30), 300, 50)
    return early * np.average(winding * seal, weights=weights)


def risk(burn_in=2000, **doubts):
    return 1 - survives(burn_in + 8760, **doubts) / survives(burn_in, **doubts)


def test_doubts_that_are_harmless_alone_break_a_short_burn_in():
    assert max(risk(1000), risk(1000, energy=0.9, scatter=0)) < 0.03
    assert risk(1000, energy=0.9) == approx(0.0311, abs=0.00005)
    assert risk(1500, energy=0.9, bearings=0.06) > 0.03


def test_the_promise_with_all_the_doubts_at_once():
    assert risk() == approx(0.021, abs=0.0005)
    assert risk(energy=0.9, bearings=0.06) == approx(0.0297, abs=0.00005)
    assert risk(energy=0.85) > 0.03
    assert risk(energy=0.9, celsius=110) > 0.03
    assert risk(0, energy=0.9) > 0.03
    assert risk(energy=0.9, bearings=0.1) > 0.03


def test_the_plan_stops_the_lots_that_break_the_promise():
    assert risk(energy=0.9, bearings=0.074) < 0.03 < risk(energy=0.9, bearings=0.076)
    assert stats.hypergeom.cdf(2, 500, 38, 83) == approx(0.03, abs=0.005)
    assert risk(1000, bearings=0.042) < 0.03 < risk(1000, bearings=0.043)
    assert stats.hypergeom.cdf(2, 500, 21, 83) == approx(0.3, abs=0.015)


def test_the_motors_to_start_and_the_replacements():
    assert survives(2000) == approx(0.957, abs=0.0005)
    good = survives(2000, energy=0.9)
    assert stats.binom.sf(99, 108, good) > 0.95 > stats.binom.sf(99, 107, good)
    assert stats.binom.sf(105, 115, good) > 0.95 > stats.binom.sf(105, 114, good)
    assert stats.binom.sf(3, 100, 0.03) == approx(1 / 3, abs=0.025)
    # At worst, each replacement faces a whole year's risk of its own.
    assert stats.nbinom.cdf(6, 100, 0.97) > 0.955
