"""The decisions of chapter 17, and numbers that no cell beside them prints."""

import math

import numpy as np
import pytest
from pytest import approx

import bathtub as bt
from bathtub.conditions.splicing import equivalent_age


def test_the_pump():
    allowed = (-math.log(0.8)) ** (1 / 3)
    assert allowed == approx(0.607, abs=0.0005)
    assert [round(700 * allowed - used) for used in (0, 280, 400)] == [425, 145, 25]
    assert equivalent_age(bt.Weibull(3, 1000), bt.Weibull(3, 700), 400) == approx(280)


@pytest.mark.parametrize("scale", [400, 1600])
def test_the_rate_jumps_by_the_ratio_of_the_scales(scale):
    law = bt.splice(bt.Weibull(3, 1000), bt.Weibull(3, scale), at=400)
    assert law.hazard(400) / law.hazard(400 - 1e-9) == approx(1000 / scale)


def test_a_change_fixed_at_the_mean_time():
    assert bt.splice(bt.Exponential(0.01), bt.Exponential(0.02), 200).mean() == approx(
        93.2, abs=0.05
    )


def test_the_hours_at_full_speed_are_rounded_down():
    assert math.exp(-((0.4 + 140 / 700) ** 3)) > 0.8 > math.exp(-((0.4 + 145 / 700) ** 3))


def test_sharing_beats_a_cold_spare_while_half_load_doubles_the_life():
    one = math.gamma(4 / 3)
    weaker = one / 2 ** (1 / 3)

    def shared(alone):
        return 1000 * weaker + alone * 2 * (one - weaker)

    assert (round(shared(400)), round(2 * 400 * one)) == (856, 714)
    assert shared(500) == approx(2 * 500 * one)
    assert shared(510) < 2 * 510 * one


def test_the_overhaul_needs_spares_that_start():
    rng, runs = np.random.default_rng(17), 200_000
    clean = 100 / rng.normal(0.02, 0.004, (2, runs)).clip(min=1e-9)
    tear = rng.exponential(3000, (2, runs))
    main, spare = np.minimum(clean, tear + (clean - tear) / 2.5)

    def station(t, switch):
        line = switch * np.mean(main + spare > t) + (1 - switch) * np.mean(main > t)
        valve = math.exp(-3e-5 * t)
        joined = (1 - (1 - line) ** 2) * (1 - (1 - valve) ** 2)
        return valve * joined + (1 - valve) * (1 - (1 - line * valve) ** 2)

    assert station(5800, switch=1) == approx(0.91, abs=0.002)
    assert station(6000, switch=1) < 0.9
    assert station(5800, switch=0.95) < 0.9
