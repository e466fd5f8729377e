import itertools
import math

import numpy as np
import pytest
from pytest import approx
from scipy import integrate, stats

import bathtub as bt
from bathtub.conditions.shared_load import LoadSharing
from law_contract import LawContract

E, W = bt.Exponential, bt.Weibull
PAIR = bt.load_sharing([W(3, 1000), bt.Lognormal(5.5, 0.4)])


class TestLoadSharing(LawContract):
    @pytest.fixture
    def law(self):
        return PAIR


@pytest.mark.parametrize("stages", [1, 2, 3, 4])
@pytest.mark.parametrize("unit", [W(3, 1e9), W(0.7, 1e-6)])
def test_an_unchanged_load_gives_plain_redundancy(unit, stages):
    group = bt.load_sharing([unit] * stages, needed=2)
    t = unit.time_at_cumulative_hazard([1e-8, 0.3, 1.5, 8])
    failed = stats.binom(stages + 1, unit.unreliability(t))
    assert group.unreliability(t) == approx(failed.sf(stages - 1), rel=1e-6, abs=0)
    assert group.reliability(t) == approx(failed.cdf(stages - 1), rel=1e-6, abs=0)


@pytest.mark.parametrize("rates", [(1, 300), (1, 5, 40), (1, 2, 5, 20)])
def test_constant_rates_give_a_sum_of_exponential_times(rates):
    leaving = np.array(rates) * np.arange(len(rates), 0, -1.0)
    weights = [np.prod([b / (b - a) for b in leaving if b != a]) for a in leaving]
    t = np.array([0.1, 0.5, 3])
    for group in (LoadSharing(tuple(map(E, rates))), bt.load_sharing(map(E, rates))):
        assert group.reliability(t) == approx(np.exp(-np.outer(t, leaving)) @ weights, rel=1e-6)
        assert group.mean() == approx(np.sum(1 / leaving), rel=1e-9)


def test_many_units_with_constant_rates():
    group = bt.load_sharing([E(12 / working) for working in range(12, 2, -1)], needed=3)
    assert group.unreliability(0.3) == approx(stats.gamma.cdf(0.3, 10, scale=1 / 12), rel=1e-12)


@pytest.mark.parametrize("unit", [1e-6, 1, 1e9])
def test_bounded_lives(unit):
    # The lives are 900·U₁ + 300·(U₂ − U₁) for the smaller and the larger of two uniform numbers.
    group = bt.load_sharing([bt.Uniform(0, 900 * unit), bt.Uniform(0, 300 * unit)])
    early, late = np.array([1e-6, 120, 299]), np.array([301, 400, 600, 899.9])
    assert group.unreliability(early * unit) == approx(early**2 / 270_000, rel=1e-7, abs=0)
    assert group.reliability(late * unit) == approx((900 - late) ** 2 / 540_000, rel=1e-7, abs=0)
    assert group.density(late * unit) * unit == approx((900 - late) / 270_000, rel=1e-7, abs=0)
    assert group.reliability(901 * unit) == 0


@pytest.mark.parametrize(
    "unit",
    [
        bt.splice(E(1e-3), E(1e-2), at=300),
        bt.phased_mission([(E(1e-3), 300), (E(0.2), 2), (E(1e-3), 1)]),
        bt.Normal(400, 300),
    ],
)
def test_an_unchanged_load_with_a_jump_a_spike_or_failures_at_time_zero(unit):
    group, t = bt.load_sharing([unit, unit]), np.array([50, 299, 301, 700])
    q, f = unit.unreliability(t), unit.density(t)
    assert group.unreliability(t) == approx(q**2, rel=1e-6, abs=0)
    assert group.density(t) == approx(2 * q * f, rel=1e-6, abs=0)


def test_rates_that_jump_against_quadrature():
    def survives(x, t=500):
        spent = 1e-3 * x if x < 300 else 0.3 + 1e-2 * (x - 300)
        age = spent / 1e-2 if spent < 1 else 100 + (spent - 1) / 1e-3
        end = age + t - x
        by_end = 1e-2 * end if end < 100 else 1 + 1e-3 * (end - 100)
        return 2 * (1e-3 if x < 300 else 1e-2) * math.exp(-spent - by_end)

    group = bt.load_sharing([bt.splice(E(1e-3), E(1e-2), 300), bt.splice(E(1e-2), E(1e-3), 100)])
    wanted = math.exp(-4.6) + integrate.quad(survives, 0, 500, points=[300, 370])[0]
    assert group.reliability(500) == approx(wanted, rel=1e-7)


def test_a_narrow_law_before_a_very_long_one():
    group = bt.load_sharing([bt.Normal(1000, 2), E(1e-6)])
    first = 1000 - 2 / math.sqrt(math.pi)
    assert group.reliability([2e3, 1e7]) == approx(np.exp(-1e-6 * (np.array([2e3, 1e7]) - first)))


def test_survivors_that_fail_as_they_take_the_load():
    group = bt.load_sharing([W(2, 1000), bt.Normal(200, 200)])
    assert group.density(300) == approx(group.failure_probability(299.9, 300.1) / 0.2, rel=1e-6)


@pytest.mark.parametrize(
    "laws",
    [
        [bt.Uniform(0, 900), W(2, 500), bt.Uniform(0, 900)],
        [bt.splice(E(1e-3), E(1e-2), at=300), W(2, 500), E(1e-2)],
        [bt.Normal(400, 300), W(2, 500), bt.Normal(400, 300)],
        [bt.Normal(1000, 300), bt.Normal(600, 200), bt.Normal(300, 100)],
    ],
)
def test_three_laws_with_corners(laws):
    group = bt.load_sharing(laws)
    lives = group.sample(200_000, 1)
    t = np.quantile(lives, [0.05, 0.8])
    assert group.unreliability(t) == approx([0.05, 0.8], abs=0.003)
    assert group.density(t[1]) == approx(
        group.failure_probability(t[1] - 0.1, t[1] + 0.1) / 0.2, rel=1e-4
    )


@pytest.mark.parametrize("unit", [bt.Normal(400, 200), bt.Uniform(100, 900)])
def test_three_equal_laws_with_corners_are_a_parallel_group(unit):
    t = np.array([150, 500, 850])
    assert bt.load_sharing([unit] * 3).unreliability(t) == approx(unit.unreliability(t) ** 3)


def test_curves_that_would_be_inaccurate_are_refused():
    with pytest.raises(ValueError, match=r"a life is bounded.*Use mean"):
        bt.load_sharing([bt.Uniform(0, 900)] * 4).reliability(500)


def test_a_pair_against_quadrature():
    def second_survives(x):
        return 2 * 3 * x**2 / 1e9 * math.exp(-((x / 1000) ** 3) - (x / 1000 + (800 - x) / 300) ** 3)

    wanted = math.exp(-2 * 0.8**3) + integrate.quad(second_survives, 0, 800)[0]
    assert bt.load_sharing([W(3, 1000), W(3, 300)]).reliability(800) == approx(wanted, rel=1e-9)


@pytest.mark.parametrize("scales", [(1000, 600, 200), (1000, 900, 700, 500, 300, 100)])
def test_against_units_that_use_up_their_resource(scales):
    resources = np.sort(np.random.default_rng(5).weibull(2.5, (40_000, len(scales))), axis=1)
    lives = np.diff(resources, prepend=0) @ scales
    group = bt.load_sharing([W(2.5, scale) for scale in scales])
    assert abs(group.mean() - lives.mean()) < 3 * stats.sem(lives)
    assert stats.ks_2samp(group.sample(4000, 1), lives).pvalue > 0.01
    if len(scales) <= 4:
        assert group.reliability(800) == approx(np.mean(lives > 800), abs=0.008)
    else:
        with pytest.raises(ValueError, match="at most 4 laws"):
            group.reliability(800)


def test_bad_groups_are_refused():
    with pytest.raises(ValueError, match="needed must be a whole number, 1 or greater"):
        bt.load_sharing([E(1)], needed=0)
    with pytest.raises(ValueError, match="laws must hold from 1"):
        bt.load_sharing([])
    with pytest.raises(ValueError, match="laws must be a list"):
        bt.load_sharing(E(1))


PHASES = {"land": (E(0.001), 200), "sea": (E(0.003), 150), "air": (E(0.008), 50)}


def test_every_order_of_phases_against_simulation():
    rng = np.random.default_rng(3)
    orders = bt.phase_orders(PHASES)
    assert {order.names for order in orders} == set(itertools.permutations(PHASES))
    for order in orders:
        lives, start = np.full(40_000, np.inf), 0
        for name in order.names:
            law, duration = PHASES[name]
            wait = rng.exponential(1 / law.rate, len(lives))
            fails = np.isinf(lives) & ((wait < duration) | (name == order.names[-1]))
            lives[fails], start = start + wait[fails], start + duration
        worked = np.minimum(lives, 400)
        assert abs(lives.mean() - order.mean_life) < 3.5 * stats.sem(lives)
        assert abs(worked.mean() - order.time_worked) < 3.5 * stats.sem(worked)
        assert order.reliability == approx(math.exp(-1.05), rel=1e-12)
    assert orders[0].names == ("sea", "air", "land")
    assert bt.phase_orders(PHASES, by="time_worked")[0].names == ("land", "sea", "air")


def test_the_order_changes_reliability_when_the_shapes_differ():
    phases = {"shocks": (E(1e-3), 100), "wear": (W(3, 1000), 300)}
    best, worst = bt.phase_orders(phases, by="reliability")
    assert best.names == ("wear", "shocks")
    assert best.reliability == approx(math.exp(-0.127))
    assert worst.reliability == approx(math.exp(-((0.1 ** (1 / 3) + 0.3) ** 3)))


@pytest.mark.parametrize(
    ("phases", "by", "message"),
    [
        ({str(i): (E(1), 1) for i in range(7)}, "mean_life", "from 1 to 6 phases"),
        (PHASES, "cost", "by must be"),
        ({"a": E(1)}, "mean_life", "must be a pair"),
        ({"a": (E(1), -2)}, "mean_life", "duration must be"),
        (list(PHASES.values()), "mean_life", "must map names"),
    ],
)
def test_bad_phases_are_refused(phases, by, message):
    with pytest.raises(ValueError, match=message):
        bt.phase_orders(phases, by)
