"""Sensitivity, rescaling and Monte Carlo error bars."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import bathtub as bt
from bathtub.conditions.model_checks import runs_needed, weibull_shape_meaning
from bathtub.conditions.sensitivity import drift_failure_rate
from law_contract import LawContract


class TestRescaled(LawContract):
    @pytest.fixture(params=[bt.Lognormal(5, 0.6), bt.Uniform(10, 40)], ids=["lognormal", "uniform"])
    def law(self, request):
        return bt.rescale(request.param, factor=30, size=2.5)


@pytest.mark.parametrize("unit", [1e-6, 1, 1e9])
def test_first_order_terms_match_the_derivatives(unit):
    def drift(heat, bias, t):
        return math.exp(-4000 / heat) * math.sqrt(t / unit) * (1 + 3 * bias)

    point = {"heat": 350, "bias": 0, "t": 400 * unit}
    found = bt.first_order_change(drift, point, {"heat": -2, "bias": 0.01, "t": 8 * unit})
    x = drift(**point)
    wanted = {"heat": -2 * x * 4000 / 350**2, "bias": 0.03 * x, "t": 0.01 * x}
    assert found.terms == approx(wanted, rel=1e-7)
    assert found.change == approx(sum(wanted.values()), rel=1e-6)
    assert found.exact_change == approx(drift(348, 0.01, 408 * unit) - x)


def test_a_name_stays_text_in_the_table():
    found = bt.first_order_change(lambda **z: 2 * z["<b>"], {"<b>": 1}, {"<b>": 1})
    assert "<td>&lt;b&gt;</td><td>2</td>" in found._repr_html_()


def test_the_rates_of_mechanisms_add():
    wear = (lambda x: stats.norm.cdf(x, 0.5, 0.06), lambda t: 1e-4 * t)
    shocks = (lambda dose: -math.expm1(-dose), lambda t: 2e-6 * t)
    laws = bt.Normal(5000, 600), bt.Exponential(2e-6)
    for t in (0, 3500):
        rough, exact = (drift_failure_rate([wear, shocks], t, exact) for exact in (False, True))
        assert rough == approx(sum(law.density(t) for law in laws), rel=1e-6)
        assert exact == approx(sum(law.hazard(t) for law in laws), rel=1e-6)


def test_acceleration_factors():
    speed = [
        math.exp(-0.7 * 1.602176634e-19 / 1.380649e-23 / kelvin) for kelvin in (328.15, 398.15)
    ]
    assert bt.arrhenius_factor(0.7, 55, 125) == approx(speed[1] / speed[0], rel=1e-9)
    assert bt.inverse_power_factor(10 / 3, 5, 40) == approx(1024)


def test_a_rescaled_weibull_law_keeps_its_shape():
    law, wanted = bt.rescale(bt.Weibull(2, 300), factor=40, size=16), bt.Weibull(2, 3000)
    t = np.array([1e-9, 2000, 1e6])
    assert law.cumulative_hazard(t) == approx(wanted.cumulative_hazard(t), rel=1e-12, abs=0)
    assert law.mean() == approx(wanted.mean())
    assert bt.rescale(bt.Normal(100, 10), 7).mean() == 700


@pytest.mark.parametrize(
    ("shape", "word"),
    [(0.5, "falls"), (1, "constant"), (1.5, "at first"), (2, "straight"), (3, "ever faster")],
)
def test_the_meaning_of_a_shape(shape, word):
    assert word in weibull_shape_meaning(shape)


def test_error_bars_hold_the_truth_as_often_as_they_promise():
    lives = np.random.default_rng(16).exponential(100, (400, 300))
    assert np.mean([bt.monte_carlo(run).agrees_with(100, errors=2) for run in lives]) == approx(
        0.95, abs=0.03
    )


@pytest.mark.parametrize("q", [1e-4, 0.002, 0.006, 0.02, 0.5, 0.998])
def test_the_margin_of_a_probability_holds_even_for_a_rare_event(q):
    seen = np.arange(501)
    covers = [bt.monte_carlo(np.arange(500) < k).agrees_with(q, errors=2) for k in seen]
    assert stats.binom.pmf(seen, 500, q) @ covers > 0.93


def test_the_simulator_gives_the_same_error_bars():
    lives = bt.simulate(bt.Exponential(0.01), 1000, 16)
    assert vars(bt.monte_carlo(lives.times)) == vars(lives.mean())
    assert vars(bt.monte_carlo(lives.times > 50)) == vars(lives.reliability(50))


def test_the_runs_needed_give_the_error_asked_for():
    runs = runs_needed(0.02, 0.1)
    within = np.diff(stats.binom.cdf([0.018 * runs, 0.022 * runs], runs, 0.02))
    assert within == approx(0.95, abs=0.005)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: bt.first_order_change(lambda t: t, {"t": 1}, {"T": 1}), "may name only t"),
        (lambda: drift_failure_rate([math.exp], 1), "pair of functions"),
        (lambda: drift_failure_rate([(math.exp, math.exp)], 1), "q must be a number from 0 to 1"),
        (lambda: bt.arrhenius_factor(0.7, -300, 20), "use_celsius must be above"),
        (lambda: bt.arrhenius_factor(60_000, 20, 120), "Check the units"),
        (lambda: bt.rescale(bt.Exponential(1), size=0), "size must be"),
        (lambda: bt.monte_carlo([1, math.inf]), "finite numbers"),
        (lambda: runs_needed(0.1, 0.1, 95), "confidence must"),
        (lambda: bt.first_order_change(abs, [1], [1]), "nominal must map names"),
        (lambda: runs_needed(0, 0.1), "probability must"),
    ],
)
def test_bad_input_is_refused(call, message):
    with pytest.raises(ValueError, match=message):
        call()
