"""Markov models against mpmath and closed forms, in relative terms."""

import itertools
import math

import mpmath as mp
import numpy as np
import pytest
from scipy import stats

import bathtub as bt


def close(expected, rel=1e-11):
    return pytest.approx(np.array(expected, dtype=float), rel=rel, abs=0)


def exact_generator(model):
    place = {state: i for i, state in enumerate(model.states)}
    g = mp.zeros(len(place))
    for (source, target), rate in model.rates.items():
        g[place[source], place[target]] += rate
        g[place[source], place[source]] -= rate
    return g


def stiff_model(seed, unit=1.0):
    """Five states in a ring with chords, and rates spread over ten orders of magnitude."""
    rng = np.random.default_rng(seed)
    arrows = [(i, (i + 1) % 5) for i in range(5)]
    arrows += [pair for pair in itertools.permutations(range(5), 2) if rng.random() < 0.3]
    return bt.MarkovModel({a: 10 ** rng.uniform(-10, 0) / unit for a in arrows}, up=[0, 1, 2])


def independent_elements(failure, repair, up):
    """The state's binary digits say which elements are down."""
    rates = {
        (state, state ^ 1 << i): repair[i] if state >> i & 1 else failure[i]
        for state in range(2 ** len(failure))
        for i in range(len(failure))
    }
    return bt.MarkovModel(rates, up=[s for s in range(2 ** len(failure)) if up(s.bit_count())])


def element_down(failure, repair, t):
    return failure / (failure + repair) * -np.expm1(-np.multiply.outer(t, failure + repair))


@pytest.mark.parametrize(("seed", "unit"), [(0, 1), (1, 1e-6), (2, 1e9), (3, 1)])
def test_stiff_models_agree_with_mpmath(seed, unit):
    model = stiff_model(seed, unit)
    law = model.time_to_failure()
    with mp.workdps(90):
        g = exact_generator(model)
        failing = [g[i, 3] + g[i, 4] for i in range(3)]
        for t in unit * np.array([1e-3, 70, 1e7, 1e13]):
            # The upper right block of this exponential is the integral of the upper left one.
            both = mp.zeros(10)
            both[:5, :5], both[:5, 5:] = g, mp.eye(5)
            row = list(mp.expm(both * t)[0, :])
            assert list(model.probabilities(t).values()) == close(row[:5])
            assert model.unavailability(t) == close(row[3] + row[4])
            assert model.failure_flow(t) == close(mp.fdot(row[:3], failing))
            assert model.mean_up_time(t) == close(sum(row[5:8]))
            assert model.expected_failures(t) == close(mp.fdot(row[5:8], failing))
        means = mp.lu_solve(-g[:3, :3], mp.ones(3, 1))
        assert law.mean() == close(means[0])
        assert law.variance() == close(2 * mp.lu_solve(-g[:3, :3], means)[0] - means[0] ** 2)
        for t in law.mean() * np.array([1e-12, 1, 30]):
            working = list(mp.expm(g[:3, :3] * t)[0, :])
            assert law.reliability(t) == close(sum(working))
            assert law.unreliability(t) == close(1 - sum(working))
            assert law.hazard(t) == close(mp.fdot(working, failing) / sum(working))
            assert law.mean_residual_life(t) == close(mp.fdot(working, means) / sum(working))
        g[:, 0] = mp.ones(5, 1)
        steady = mp.lu_solve(g.T, mp.matrix([1, 0, 0, 0, 0]))
        assert list(model.steady_state().values()) == close(list(steady))
        assert list(model.probabilities(1e300).values()) == close(list(steady))


@pytest.mark.parametrize(
    ("count", "slowest", "times"),
    [
        (3, 0.1, [1e-6, 1, 1e7]),
        (8, 1e-7, [0.5, 1e4, 1e9]),
        (10, 0.1, [1e-3, 1, 100, 200, 1e5, 1e7]),
        (13, 0.1, [10, 1e7]),
    ],
    ids=["small", "never settles", "1024 states", "8192 states"],
)
def test_independent_elements_with_a_ratio_of_1e_8(count, slowest, times):
    repair = np.geomspace(slowest, 1, count)
    failure = 1e-8 * repair
    model = independent_elements(failure, repair, up=lambda down: down < count)
    assert model.unavailability(times) == close(element_down(failure, repair, times).prod(axis=1))
    assert model.steady_unavailability() == close(element_down(failure, repair, math.inf).prod())
    assert model.mean_down_time() == close(1 / repair.sum())


@pytest.mark.parametrize("count", [9, 13])
def test_a_large_model_has_the_life_of_its_merged_form(count):
    failure, repair = 1e-4, 0.5
    large = independent_elements([failure] * count, [repair] * count, up=lambda down: down < 8)
    merged = {(i, i + 1): (count - i) * failure for i in range(count)}
    merged |= {(i + 1, i): (i + 1) * repair for i in range(count)}
    small = bt.MarkovModel(merged, up=range(8))
    ours, theirs = large.time_to_failure(), small.time_to_failure()
    t = np.array([1, 1e3, 1e7, theirs.mean(), 1e3 * theirs.mean()])
    assert (ours.mean(), ours.std()) == close([theirs.mean(), theirs.std()])
    for curve in ("unreliability", "hazard", "cumulative_hazard", "mean_useful_life"):
        assert getattr(ours, curve)(t) == close(getattr(theirs, curve)(t), 1e-9)
    assert large.expected_failures(t[:3]) == close(small.expected_failures(t[:3]))


def test_a_large_model_shares_its_losses_between_absorbing_states():
    rates = {(0, i): 0.01 for i in range(1, 301)} | {(i, 0): 1 for i in range(1, 301)}
    ends = {(0, "retired"): 1e-6, (0, "lost"): 3e-6}
    large = bt.MarkovModel(rates | ends, up=["retired"])
    small = bt.MarkovModel({(0, 1): 3, (1, 0): 1} | ends, up=["retired"])
    t = [10, 1e4, 1e6, 1e9]
    assert large.availability(t) == close(small.availability(t))
    assert large.mean_up_time(t) == close(small.mean_up_time(t))


def test_a_chain_of_10_000_states():
    n = 10_000
    rates = {(i, i + 1): 0.99 for i in range(n - 1)} | {(i + 1, i): 1.0 for i in range(n - 1)}
    model = bt.MarkovModel(rates, up=range(n - 1))
    assert model.steady_unavailability() == close(0.01 * 0.99 ** (n - 1), 1e-10)
    climbs = (0.99 ** -np.arange(1.0, n) - 1) / 0.01
    assert model.time_to_failure().mean() == close(climbs.sum(), 1e-10)


def test_a_steady_state_far_from_the_first_state():
    rates = {(i, i + 1): 1.0 for i in range(99)} | {(i + 1, i): 1e-8 for i in range(99)}
    assert bt.MarkovModel(rates, up=[97]).steady_availability() == close(1e-16 * (1 - 1e-8))


@pytest.mark.parametrize("stages", [2, 150, 300])
def test_stages_in_a_row_give_erlangs_law(stages):
    chain = bt.MarkovModel({(i, i + 1): 2.0 for i in range(stages)}, up=range(stages))
    t = stages * np.array([0.06, 0.2, 0.5, 1.5])
    law, erlang = chain.time_to_failure(), stats.gamma(stages, scale=0.5)
    assert law.unreliability(t) == close(erlang.cdf(t), 1e-8)
    assert law.reliability(t) == close(erlang.sf(t), 1e-8)


def test_the_rate_stays_finite_after_reliability_underflows():
    law = bt.MarkovModel({(0, 1): 2.0, (1, 2): 1.0}, up=[0, 1]).time_to_failure()
    assert law.hazard([1e4, math.inf]) == close([1, 1])
    assert law.cumulative_hazard(1e4) == close(1e4 - math.log(2))


@pytest.mark.parametrize("unit", [1e-6, 1, 1e9])
@pytest.mark.parametrize("shape", [0.5, 3])
def test_rates_that_depend_on_time_give_a_parallel_pair_of_weibulls(shape, unit):
    def rate(t):
        return shape / unit * (t / unit) ** (shape - 1)

    model = bt.MarkovModel({(0, 1): lambda t: 2 * rate(t), (1, 2): rate}, up=[0, 1])
    x = np.array([1e-3, 0.5, 2])
    q = np.expm1(-(x**shape)) ** 2
    assert model.unavailability(x * unit) == close(q, 1e-6)
    assert model.expected_failures(x * unit) == close(q, 1e-6)
    assert model.time_to_failure().mean() == close(
        unit * math.gamma(1 + 1 / shape) * (2 - 2 ** (-1 / shape)), 1e-6
    )


def test_a_stiff_model_is_the_same_with_its_rates_given_as_functions():
    rates = {(0, 1): 2e-8, (1, 0): 1, (1, 2): 1e-8, (2, 1): 1}
    fixed = bt.MarkovModel(rates, up=[0, 1])
    varying = bt.MarkovModel(rates | {(1, 2): lambda t: 1e-8}, up=[0, 1])
    t = [0.1, 10, 1e7]
    for name in ("unavailability", "failure_flow", "mean_time_between_failures"):
        assert getattr(varying, name)(t) == close(getattr(fixed, name)(t), 1e-6)
    assert varying.time_to_failure().mean() == close(fixed.time_to_failure().mean(), 1e-6)


@pytest.mark.parametrize(("end", "breakpoints"), [(501, [500, 501]), (900, [])])
def test_a_rate_that_jumps(end, breakpoints):
    rates = {(0, 1): lambda t: 1e-3 * (500 < t < end)}
    model = bt.MarkovModel(rates, up=[0], breakpoints=breakpoints)
    survives = math.exp(-1e-3 * (end - 500))
    assert model.unavailability(2000) == close(1 - survives, 1e-6)
    assert model.time_to_failure().never_failing_share == close(survives, 1e-6)


def test_a_stiff_pair_with_climbing_rates_is_followed_far_into_its_tail():
    def rate(t):
        return 5e-4 * (1 + t / 240)

    arrows = {(0, 1): lambda t: 2 * rate(t), (1, 2): rate, (1, 0): 0.05}
    law, x = bt.MarkovModel(arrows, up=[0, 1]).time_to_failure(), rate(1e6)
    # By then the survivors decay at the slower eigenvalue of the moment.
    slower = (3 * x + 0.05 - np.sqrt((3 * x + 0.05) ** 2 - 8 * x**2)) / 2
    assert law.hazard(1e6) == pytest.approx(slower, rel=1e-5)
