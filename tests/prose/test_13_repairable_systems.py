"""The decisions of chapter 13, and numbers that no cell beside them prints."""

import math

import numpy as np
from pytest import approx
from scipy.linalg import expm

import bathtub as bt

REST = math.exp(-720 * (2e-5 + 3e-5 + 5e-5))


def mean_life(pumps, rate=5e-4, repair_rate=0.05, crews=1):
    return bt.repairable_group(pumps, 1, rate, repair_rate, crews).time_to_failure().mean()


def test_the_station():
    assert REST * (1 - math.expm1(-0.36) ** 2) == approx(0.85, abs=0.005)
    assert approx(0.931, abs=0.0005) == REST


def test_the_predictions():
    gains = [mean_life(pumps, repair_rate=0.1) / mean_life(pumps) for pumps in (1, 2, 3)]
    assert gains == approx([1, 2, 4], rel=0.03)
    assert mean_life(2, rate=2.5e-4) / mean_life(2) == approx(4, rel=0.03)
    assert mean_life(2, crews=2) == approx(mean_life(2))
    one, two = (bt.repairable_group(2, 1, 5e-4, 0.05, crews) for crews in (1, 2))
    assert two.steady_unavailability() / one.steady_unavailability() == approx(0.5, rel=0.01)
    assert one.mean_time_between_failures() == approx((2 * 5e-4 + 0.05) / (2 * 5e-4**2))
    assert two.mean_time_between_failures() == approx(one.mean_time_between_failures())
    assert two.steady_failure_flow() > one.steady_failure_flow()


def test_the_two_links():
    ready = [
        bt.repairable_group(1, 1, 1e-3 / s, 1 / s).operational_availability(600) for s in (1, 3600)
    ]
    assert (round(ready[0], 2), round(ready[1], 3)) == (0.55, 0.999)


def month(alarm=1.0, common=0.0, repair_hours=20):
    """The station's P(720), over the states both work, in repair and unnoticed."""
    rate, mended = 5e-4, 1 / repair_hours
    own = 2 * (1 - common) * rate
    generator = [
        [-own - common * rate, own * alarm, own * (1 - alarm)],
        [mended, -mended - rate, 0],
        [0, 0, -rate],
    ]
    return REST * expm(720 * np.array(generator))[0].sum()


def test_the_repaired_pair_by_its_two_roots():
    slow, fast = sorted(np.roots([1, -(3 * 5e-4 + 0.05), 2 * 5e-4**2]))
    pumps = (fast * math.exp(-slow * 720) - slow * math.exp(-fast * 720)) / (fast - slow)
    assert pumps == approx(month() / REST, rel=1e-10)
    assert (round(pumps, 3), round(month(), 3)) == (0.993, 0.924)
    assert (1 / slow, fast) == approx((103_000, 0.05), rel=0.031)


def test_what_overturns_the_decision():
    assert month(repair_hours=120) > 0.9 > month(repair_hours=168)
    assert month(0.9, 0.05) < 0.9
    assert month(0.99, 0.01, repair_hours=120) < 0.9
    assert month(0.95, 0.02) == approx(0.913, abs=0.0005)


def test_one_elements_availability_depends_only_on_the_means():
    life, repair = bt.Weibull(0.7, 100), bt.Lognormal(math.log(20) - 0.72, 1.2)
    assert repair.mean() == approx(20)
    runs = bt.simulate_repairs(life, repair, 100_000, 50, np.random.default_rng(13))
    assert runs.mean_unavailability().value == approx(20 / (life.mean() + 20), rel=0.03)
