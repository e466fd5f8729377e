import math

import mpmath as mp
import numpy as np
import pytest
from pytest import approx
from scipy import integrate, stats

import bathtub as bt
from bathtub.conditions.splicing import (
    exponential_mean_life,
    laplace_transform,
    weibull_uniform_reliability,
)
from law_contract import LawContract
from printed import assert_reproduces

E, W, U = bt.Exponential, bt.Weibull, bt.Uniform
IDLE = bt.from_hazard(lambda t: 0)
SPLICES = {
    "normal to exponential": bt.splice(bt.Normal(10, 2), E(0.1), 9),
    "nested": bt.splice(bt.splice(W(3, 1000), E(0.002), 400), U(0, 900), 600),
    "random, then fixed": bt.splice(bt.splice(W(3, 1000), W(1.5, 400), E(1 / 400)), W(2, 900), 500),
}


class TestSplice(LawContract):
    @pytest.fixture(params=SPLICES)
    def law(self, request):
        return SPLICES[request.param]


def test_example_1():
    assert_reproduces("exponential-splice", [bt.splice(E(0.1), E(0.2), 7).shift])


def test_example_2():
    laws = [bt.splice(bt.Normal(10, 2), E(0.1), at) for at in (9, 11)]
    found = [value for law in laws for value in (law.shift, law.reliability(15))]
    assert_reproduces("normal-to-exponential", found)


def test_example_3():
    means = [exponential_mean_life(0.01, 0.02, U(0, b)) for b in (1e-9, 1e14, 100, 400, 1000)]
    assert_reproduces("random-change-exponential", means)
    assert bt.splice(E(0.01), E(0.02), U(0, 400)).mean() == approx(means[3], rel=1e-8)


@pytest.mark.parametrize(
    "reliability",
    [
        lambda t, b: weibull_uniform_reliability(t, 3, 1000, 700, b),
        lambda t, b: bt.splice(W(3, 1000), W(3, 700), U(0, b)).reliability(t),
    ],
)
def test_example_4(reliability):
    found = [reliability(t, b) for b in (100, 400) for t in (200, 500, 800, 1000)]
    assert_reproduces("random-change-weibull", found)


@pytest.mark.parametrize("shape", [0.5, 1, 3])
@pytest.mark.parametrize("scale_after", [200, 1000, 1000.0001, 3000])
def test_the_closed_form_matches_quadrature(shape, scale_after):
    def by_quadrature(t):
        def changed_at(x):
            return math.exp(-((x / 1000 + (t - x) / scale_after) ** shape))

        area = integrate.quad(changed_at, 0, min(t, 400), epsabs=0, epsrel=1e-13)[0]
        return changed_at(t) * max(1 - t / 400, 0) + area / 400

    t = [0, 1e-3, 150, 400, 1500]
    wanted = [by_quadrature(time) for time in t]
    closed = weibull_uniform_reliability(t, shape, 1000, scale_after, 400)
    assert closed == approx(wanted, rel=1e-12, abs=0)
    law = bt.splice(W(shape, 1000), W(shape, scale_after), U(0, 400))
    assert law.reliability(t) == approx(wanted, rel=1e-7, abs=0)


@pytest.mark.parametrize("unit", [1e-6, 1, 1e9])
@pytest.mark.parametrize(("after", "change"), [(5, 0.3), (1e4, 2), (1e-3, 1e3), (0.2, 1e-6)])
def test_an_exponential_time_of_change_in_both_tails(unit, after, change):
    law = bt.splice(E(1 / unit), E(after / unit), E(change / unit))
    for t in (1e-14, 0.5, 30, 1e5):
        with mp.workdps(60):
            leaving, weight = 1 + mp.mpf(change), change / (1 + mp.mpf(change) - after)
            first, second = (1 - weight) * mp.exp(-leaving * t), weight * mp.exp(-mp.mpf(after) * t)
            spent = -mp.log(first + second)
            rate = (leaving * first + after * second) / (first + second)
        assert law.cumulative_hazard(t * unit) == approx(float(spent), rel=1e-7, abs=0)
        assert law.hazard(t * unit) * unit == approx(float(rate), rel=1e-6, abs=0)


def test_a_change_deep_in_either_tail():
    late = bt.splice(W(2, 1), E(5), at=100)
    assert (late.shift, late.cumulative_hazard(101)) == approx((-1900, 10_005), rel=1e-12)
    assert late.conditional_reliability(100.2, survived=100) == approx(1 / math.e)
    early = bt.splice(W(3, 1e9), W(3, 1e8), at=1)
    assert early.unreliability(2) == approx(1.1e-8**3, rel=1e-12, abs=0)
    # Q(100) is below the smallest float, yet a hundredth of the life has gone.
    assert bt.splice(bt.Normal(1e4, 10), bt.Normal(5000, 5), 100).mean() == approx(5050)


@pytest.mark.parametrize("at", [0, 40, 150, U(0, 300), bt.Normal(50, 60), W(0.5, 100)])
@pytest.mark.parametrize("law", [U(100, 200), bt.Lognormal(5, 0.5), W(0.5, 100)])
def test_a_change_to_the_same_law_changes_nothing(law, at):
    t = np.array([0, 30, 120, 180, 500])
    same = bt.splice(law, law, at)
    assert same.unreliability(t) == approx(law.unreliability(t), rel=1e-6, abs=0)
    assert same.density(t[1:]) == approx(law.density(t[1:]), rel=1e-6, abs=0)


def test_a_change_at_once_or_too_late():
    assert bt.splice(E(1), U(2, 4), 0).support == (2, 4)
    assert bt.splice(E(1), U(2, 4), 0).mean() == approx(3)
    assert bt.splice(U(2, 4), E(1), 9).mean() == approx(3)
    assert bt.splice(E(1), E(2), bt.Normal(-50, 1)).mean() == approx(0.5)


def test_idle_time_does_no_harm():
    stored = bt.splice(W(2, 100), IDLE, 50)
    assert (stored.never_failing_share, stored.mean()) == (approx(math.exp(-0.25)), math.inf)
    assert bt.splice(stored, W(2, 100), 1050).reliability(1100) == approx(1 / math.e)
    shut_down = bt.splice(E(1), bt.splice(E(1), IDLE, 0), E(3))
    assert shut_down.never_failing_share == approx(0.75)
    assert shut_down.reliability(1e200) == approx(0.75)


def test_the_laplace_transform_of_a_gamma_law():
    assert laplace_transform(bt.Gamma(0.5, 2e-6), 1e-5) == approx(6**-0.5, rel=1e-9)


def test_a_random_change_against_items_that_age_step_by_step():
    rng = np.random.default_rng(17)
    change = rng.gamma(2, 200, 20_000)
    strength = rng.standard_exponential(20_000)
    age = 400 * ((change / 1000) ** 3) ** (1 / 1.5)
    unchanged = 1000 * strength ** (1 / 3)
    lives = np.where(unchanged < change, unchanged, change + 400 * strength ** (1 / 1.5) - age)
    t = np.array([200, 500, 900])
    law = bt.splice(W(3, 1000), W(1.5, 400), bt.Gamma(2, 0.005))
    assert (lives[:, None] > t).mean(axis=0) == approx(law.reliability(t), abs=0.011)
    assert abs(lives.mean() - law.mean()) < 3 * stats.sem(lives)


def drained(first, second, t):
    """The share of a scale used by t: it is 1000, then 300 from `first`, and 800 from `second`."""
    second = min(second, t)
    first = min(first, second)
    return first / 1000 + (second - first) / 300 + (t - second) / 800


def over_the_first_change(second, t):
    end = min(second, t)
    changed = integrate.quad(lambda x: math.exp(-(drained(x, second, t) ** 3) - x / 400), 0, end)
    return changed[0] / 400 + math.exp(-end / 400 - drained(end, second, t) ** 3)


THAW = bt.splice(W(3, 1000), W(3, 300), E(1 / 400))


def test_after_a_random_change_each_item_keeps_its_own_damage():
    law, t = bt.splice(THAW, W(3, 800), 500), [300, 500, 900, 2500]
    wanted = [over_the_first_change(500, time) for time in t]
    assert law.reliability(t) == approx(wanted, rel=1e-7, abs=0)
    assert bt.phased_mission([(THAW, 500), (W(3, 800), 1)]) == law
    with pytest.raises(ValueError, match="a shift of its own"):
        law.shift(500)


def test_two_random_changes():
    law = bt.splice(THAW, W(3, 800), U(200, 1000))
    wanted = integrate.quad(over_the_first_change, 200, 1000, args=(700,), points=[700])[0] / 800
    assert law.reliability(700) == approx(wanted, rel=1e-7)
    assert law.density(700) == approx(law.failure_probability(699.9, 700.1) / 0.2, rel=1e-6)
    assert bt.monte_carlo(law.sample(50_000, 2) > 700).agrees_with(wanted)


def test_a_second_change_to_the_load_already_in_force_changes_nothing():
    once, t = bt.splice(W(3, 1000), U(100, 700), U(0, 300)), [200, 400, 600]
    for at in (300, U(300, 500)):
        assert bt.splice(once, U(100, 700), at).reliability(t) == approx(once.reliability(t))


def test_a_shutdown_of_random_length():
    stopped = bt.splice(W(2, 100), IDLE, U(0, 100))
    worked = integrate.quad(lambda x: math.exp(-((x / 100 + 0.5) ** 2)), 0, 100)[0] / 100
    resumed = bt.splice(stopped, W(2, 100), 1000)
    assert resumed.reliability(1050) == approx(worked, rel=1e-7)
    assert bt.monte_carlo(resumed.sample(5000, 3) > 1050).agrees_with(worked)


def test_three_random_changes_can_only_be_sampled():
    law = bt.splice(bt.splice(bt.splice(E(1), E(2), U(0, 1)), E(3), U(1, 2)), E(0.5), U(2, 3))
    with pytest.raises(ValueError, match="at most 2 nested splices"):
        law.reliability(1)
    # Λ(3) = 1.5 − x₁ − x₂ + 2.5·x₃ is a sum of independent terms.
    wanted = math.exp(-1.5) * (math.e - 1) * (math.e**2 - math.e) * math.exp(-5) * -math.expm1(-2.5)
    assert bt.monte_carlo(law.sample(100_000, 4) > 3).agrees_with(wanted / 2.5)


def test_a_change_nested_in_the_second_law_comes_at_an_equivalent_age():
    law = bt.splice(E(1), bt.splice(E(2), E(3), at=4), at=2)
    assert law.hazard([1.9, 2.1, 4.9, 5.1]) == approx([1, 2, 2, 3])


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((E(1), E(2), -1), "at must be a finite number, 0 or greater"),
        ((E(1), E(2), "soon"), "at must be"),
        ((THAW, E(2), -1), "at must be a finite number, 0 or greater"),
        ((0.1, E(2), 1), "before must be a law"),
        ((E(1), 0.2, E(1)), "after must be a law"),
    ],
)
def test_bad_splices_are_refused(arguments, message):
    with pytest.raises(ValueError, match=message):
        bt.splice(*arguments)


def test_the_short_route_to_a_random_splice_s_mean_is_the_area_under_its_curve():
    law = bt.splice(bt.Normal(300, 200), bt.Normal(200, 150), at=bt.Normal(100, 100))
    assert law.mean() == pytest.approx(bt.Law.mean(law), rel=1e-8)
