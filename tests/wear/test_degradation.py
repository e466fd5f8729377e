import math
from statistics import NormalDist

import mpmath as mp
import numpy as np
import pytest
from pytest import approx
from scipy import stats

import bathtub as bt
from bathtub.wear.degradation import mean_density, share_outside
from bathtub.wear.load_strength import safety_index
from bathtub.wear.operability import onset_deviations

SCATTER = {"fan": (0, 2e-5), "pole": (0.04, 2e-5), "uniform": (0.04, 0)}


@pytest.mark.parametrize("kind", SCATTER)
@pytest.mark.parametrize("exponential", [False, True])
@pytest.mark.parametrize("sign", [1, -1])
def test_simulated_paths_cross_the_limit_as_the_law_says(kind, exponential, sign):
    model = bt.Degradation(2, sign * 1e-4, *SCATTER[kind], exponential=exponential)
    limit = math.exp(2 + sign / 2) if exponential else 2 + sign / 2
    ends = model.sample_paths([0, 1], 3000, rng=1)
    starts, after_an_hour = (np.log(ends) if exponential else ends).T
    crossings = (2 + sign / 2 - starts) / (after_an_hour - starts)
    law = model.time_to_failure(limit)
    assert model.kind == kind
    assert stats.kstest(crossings, law.unreliability).pvalue > 0.01

    side = {"upper" if sign > 0 else "lower": limit}
    t = np.array([0, 1500, 5000, 9000])
    assert model.share_outside(t, **side) == approx(law.unreliability(t), rel=1e-11, abs=0)
    section = model.section(4000)
    beyond = section.reliability(limit) if sign > 0 else section.unreliability(limit)
    assert beyond == approx(law.unreliability(4000), rel=1e-11, abs=0)


@pytest.mark.parametrize("speed", [0.02, -0.02])
def test_paths_extended_backwards_meet_at_the_pole(speed):
    model = bt.Degradation(50, speed, start_std=6, speed_std=0.004)
    time, value = model.pole
    for path in model.sample_paths([0, 1000], 3, rng=2):
        assert np.polyval(np.polyfit([0, 1000], path, 1), time) == approx(value)
    assert bt.Degradation(0, speed, speed_std=1, exponential=True).pole == (0, 1)


def test_a_field_with_two_sides_loses_items_on_both():
    section = NormalDist(10.5, 1)
    wanted = section.cdf(8) + 1 - section.cdf(12)
    assert bt.Degradation(10, 0.005, speed_std=0.01).share_outside(100, 8, 12) == approx(wanted)
    assert share_outside([7, 9, 12], 0, 8, 12).tolist() == [1, 0, 1]


def test_the_mean_density_tends_to_the_density():
    model, t = bt.Degradation(50, 0.02, speed_std=0.005), np.array([3999, 4001])
    density = 20_000 / 4000**2 * NormalDist().pdf(1)
    assert mean_density(t, model.share_outside(t, upper=150)) == approx([density], rel=1e-5)


def test_a_model_displays_as_its_formulas():
    shown = bt.Degradation(2, -0.5, 0, 0.1, exponential=True)._repr_latex_()
    assert r"m_{\ln X}(t) = 2 - 0.5\,t,\quad S_{\ln X}(t) = 0.1\,t" in shown


@pytest.mark.parametrize("alpha", [0.3, 4, 60])
def test_the_onset_is_the_left_maximum_of_the_second_derivative(alpha):
    def density(t):
        return 100 / (t + 0.2) ** 2 * mp.npdf(100 / (t + 0.2) - alpha)

    onset = mp.mpf(bt.operable_time(bt.Alpha(alpha, 100, shift=0.2), "onset"))
    bends = [mp.diff(density, onset * share, 2) for share in (0.5, 0.9, 0.99, 0.99999, 1, 1.00001)]
    assert bends[:5] == sorted(bends[:5])
    assert bends[5] < bends[4]


def test_the_criteria_in_closed_form():
    normal, fan = bt.Normal(5000, 600), bt.Alpha(4, 28_000, shift=1000)
    assert bt.operable_time(normal, "onset") == approx(5000 - 600 * math.sqrt(3))
    assert bt.operable_time(normal, "three-sigma") == approx(3200)
    assert bt.operable_time(fan, "three-sigma") == approx(3000)
    assert bt.operable_time(fan, "gamma", 0.5) == approx(6000)
    assert bt.operable_time(bt.Normal(1000, 600), "three-sigma") == 0
    assert bt.operable_time(bt.TruncatedAlpha(4, 100, 20, 50), "onset") == 20
    assert onset_deviations(1e9) == approx(math.sqrt(3), rel=1e-6)


@pytest.mark.parametrize("sign", [1, -1])
def test_one_inspection_gives_the_drift(sign):
    values = 10 + sign * np.array([0.3, 0.5, 0.7])
    drift = bt.Drift.from_inspection(values, 500, 10, 10 + sign * 2, slowest=6e-4, fastest=1.4e-3)
    assert (drift.margin, drift.speed, drift.speed_std) == approx((2, 1e-3, 4e-4))
    speeds = np.random.default_rng(3).normal(1e-3, 4e-4, 100_000)
    times = 2 / speeds[(speeds > 6e-4) & (speeds < 1.4e-3)]
    assert drift.adjustment_period(0.9) == approx(np.quantile(times, 0.1), rel=0.003)
    assert drift.adjustment_period(1) == approx(2 / 1.4e-3)


@pytest.mark.parametrize("unit", [1e-6, 1, 1e9])
def test_overload_against_closed_forms(unit):
    shift = math.log(unit)
    for gap in (0.5, 2, 6):
        load, strength = bt.Lognormal(shift, 0.3), bt.Lognormal(shift + gap, 0.4)
        wanted = float(mp.ncdf(-gap / 0.5))
        assert bt.overload_probability(load, strength) == approx(wanted, rel=1e-6, abs=0)
    load, strength = bt.Weibull(0.7, unit), bt.Weibull(0.7, 50 * unit)
    assert bt.overload_probability(load, strength) == approx(1 / (1 + 50**0.7))
    # Of 20 draws from one law, each is the greatest equally often.
    same = bt.Normal(unit, unit)
    assert bt.overload_probability(same, same, repeats=19) == approx(19 / 20)


def test_the_normal_shortcut_agrees_with_the_integral():
    load, strength = bt.Normal(200, 3), bt.Normal(400, 25)
    uncut = bt.TruncatedNormal(400, 25, lower=-math.inf)
    wanted = bt.overload_probability(load, strength)
    assert bt.overload_probability(load, uncut) == approx(wanted, rel=1e-6, abs=0)


RISING = bt.Degradation(50, 0.02, speed_std=0.005)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: bt.Degradation(1, 0, 1), "speed must"),
        (lambda: bt.Degradation(1, 1), "start_std or speed_std"),
        (lambda: bt.Degradation(1, 1, 1).pole, "parallel"),
        (lambda: bt.Degradation(1, -1, 1, exponential=True).time_to_failure(0), "limit must"),
        (lambda: RISING.time_to_failure(40), "limit must be above the starting value 50"),
        (lambda: RISING.section(0), "t must"),
        (lambda: RISING.mean(math.inf), "t must be finite"),
        (lambda: RISING.share_outside(1), "needs a limit"),
        (lambda: RISING.share_outside(1, 5, 4), "upper must"),
        (lambda: mean_density([1, 1], [0, 1]), "times must"),
        (lambda: mean_density([1, 2], [0.9, 0.8]), "never fall"),
        (lambda: bt.operable_time(bt.Normal(9, 1), "soon"), "criterion must"),
        (lambda: bt.operable_time(bt.Normal(9, 1), "gamma"), "reliability must"),
        (lambda: bt.operable_time(bt.Normal(9, 1), "onset", 0.9), "reliability must"),
        (lambda: bt.operable_time(bt.Exponential(1), "onset"), "law must be Normal"),
        (lambda: bt.Drift(1, 1, 1, slowest=2, fastest=1), "fastest must"),
        (lambda: bt.Drift.from_inspection([1, 1], 1, 0, 5), "not all of them equal"),
        (lambda: bt.Drift.from_inspection([1, 2], 1, 0, -5), "towards the limit"),
        (lambda: bt.Drift.from_inspection([1, 2], 1, 0, 5, fastest=1.5), "the reading 2 gives"),
        (lambda: bt.overload_probability(bt.Alpha(1, 1), bt.Normal(9, 1)), "load must"),
        (lambda: safety_index(bt.Normal(9, 1), bt.Exponential(1)), "strength must"),
    ],
)
def test_bad_arguments_are_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()
