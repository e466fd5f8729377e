"""The decisions of chapter 18, and numbers that no cell beside them prints."""

import math

import numpy as np
from pytest import approx
from scipy import optimize, stats


def risk(omega, hours=5):
    return (1 - (1 - omega * hours) ** 4) ** 2 / hours


def test_the_overhaul():
    omega = optimize.brentq(lambda w: risk(w) / 1e-8 - 1, 1e-6, 1e-4, xtol=1e-15)
    assert omega == approx(1.118e-5, rel=1e-3)
    assert (omega - 4e-6) / 2e-9 - 2.5 == approx(3588, abs=1)
    assert 1e-8 / risk(4e-6) == approx(8, abs=0.3)
    assert risk(4e-6 + 2e-9 * 2750, hours=500) / 1e-8 == approx(70, abs=2)


def test_the_linear_model_against_poisson():
    assert 0.1 / -math.expm1(-0.1) == approx(1.05, abs=0.001)
    assert -math.expm1(-1.5) == approx(0.78, abs=0.005)
    assert [round(math.sqrt(2 / k)) for k in (1e-4, 4e-4)] == [141, 71]


def test_the_overhaul_allows_for_the_luck_of_the_counts():
    failures, hours = np.array([41, 54, 64, 65, 53, 30]), 1e6 * np.array([8, 8, 7, 6, 4, 2])
    offsets = np.arange(500, 6000, 1000) - 3000

    def over_the_limit(age):
        # The fitted ω at one age is a weighted sum of the counts, and so is nearly normal.
        weights = (1 / 6 + offsets * (age + 2.5 - 3000) / np.sum(offsets**2)) / hours
        return stats.norm.sf(1.118e-5, weights @ failures, math.sqrt(weights**2 @ failures))

    assert failures.sum() == 307
    assert over_the_limit(3500) > 0.4
    assert over_the_limit(3000) == approx(0.04, abs=0.005)
