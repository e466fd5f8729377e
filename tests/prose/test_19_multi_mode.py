"""The decisions of chapter 19, and numbers that no cell beside them prints."""

import math

import numpy as np
from pytest import approx

from bathtub.demos import multimode as demos

RATES = np.array([50, 160, 300, 60, 500, 250, 150])
LOAD_FACTORS = np.array([1, 0.25, 0.1, 0.5, 0.05, 0.04, 0.1])


def exposure(working, k):
    return working + k * (1 - working)


def test_the_machining_centre():
    assert (RATES.sum(), round(1e6 / RATES.sum())) == (1470, 680)
    assert round(-1e6 * math.log(0.9) / 200) == 527
    assert (exposure(0.6, 0.1), exposure(0.1, 0.05)) == approx((0.64, 0.145))
    assert approx(1 / 3, abs=0.03) == 0.045 / 0.145
    assert 250 * exposure(0.18, 0.05) == approx(100 * exposure(0.52, 0.1), rel=0.03)
    assert round(1 / exposure(0.1, 0.04)) == 7
    mean = RATES @ exposure(np.array([1, 0.8, 0.6, 0.8, 0.1, 0.1, 0.2]), LOAD_FACTORS)
    assert (mean + 400) / (mean + 40) == approx(1.58, abs=0.005)


def test_the_demo_is_the_chapters_machine():
    render = demos.contributions.renderer()
    assert int(render()[1].split()[4]) == approx(580.5, abs=0.5)
    assert render(changing=10)[1].endswith("spindle.")
    assert render(changing=11)[1].endswith("changer.")
    assert "1470 per" in render(idle=25)[1]


def test_long_spells():
    long_run = min(np.linalg.eigvals([[1580, -1000], [-1000, 1058]]))
    assert long_run / 319 == approx(0.9, abs=0.01)


def test_a_unit_that_mostly_rests():
    exposures = exposure(0.02, 0.1), exposure(0.01, 0.1), exposure(0.02, 0.05)
    assert exposures == approx((0.118, 0.109, 0.069))


def test_the_decision_with_starts_and_nights():
    duty = np.array([1, 0.8, 0.6, 0.8, 0.1, 0.1, 0.2])
    spindle = RATES - [0, 0, 100, 0, 0, 0, 0]
    both = spindle - [0, 0, 0, 0, 250, 0, 0]

    def survives(rates, per_start=0.0, idle_hours=0):
        per_million = 200 * rates @ exposure(duty, LOAD_FACTORS) + idle_hours * rates @ LOAD_FACTORS
        return math.exp(-1e-6 * per_million - 400 * per_start)

    assert 527 - spindle @ exposure(duty, LOAD_FACTORS) == approx(10, abs=0.6)
    assert survives(spindle) > 0.9 > survives(spindle, 2e-5)
    assert survives(both, 2e-5) > 0.9 > survives(both, 3e-5)
    assert survives(spindle, idle_hours=520) == approx(0.82, abs=0.005)
    assert survives(both, 2e-5, idle_hours=520) == approx(0.82, abs=0.005)
