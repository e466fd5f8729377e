"""Numbers in chapter 17 that no cell beside them prints."""

import math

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
