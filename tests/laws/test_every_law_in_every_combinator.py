"""Every kind of law inside every combinator, against lives put together from the parts' own."""

import numpy as np
import pytest
from pytest import approx
from scipy import integrate, stats

import bathtub as bt

RUNS = 2000
E, W = bt.Exponential, bt.Weibull
OTHER, CHANGE = W(2, 900), bt.Uniform(100, 900)
ARROWS = {(0, 1): 4e-3, (1, 0): 2e-3, (1, 2): 3e-3}

LAWS = {
    "exponential": E(1e-3),
    "in store": E(0),
    "Weibull": W(0.7, 1000),
    "normal": bt.Normal(900, 400),
    "truncated normal": bt.TruncatedNormal(800, 500, upper=2000),
    "lognormal": bt.Lognormal(6.5, 0.7),
    "gamma": bt.Gamma(2.5, 3e-3),
    "uniform": bt.Uniform(200, 1500),
    "alpha": bt.Alpha(2, 1500),
    "from a rate": bt.from_hazard(lambda t: 5e-4 + 1e-6 * t),
    "SciPy": bt.from_scipy(stats.fisk(4, scale=800)),
    "SciPy's newer kind": bt.from_scipy(stats.Uniform(a=100, b=1800)),
    "fixed": bt.Element("seal", 0.7).law,
    "mixture": bt.mixture([E(1e-2), W(3, 1200)], [0.2, 0.8]),
    "rescaled": bt.rescale(W(2, 100), 12, size=2),
    "structure": bt.k_of_n(2, E(1e-3), W(2, 1000), W(3, 1500)),
    "standby": bt.standby(W(2, 500), W(2, 500), switch=0.9),
    "sliding": bt.sliding_reserve(E(1e-3), 2, 1, load=0.3),
    "splice": bt.splice(W(2, 1500), W(3, 800), 400),
    "random splice": bt.splice(W(2, 1500), W(2, 700), E(2e-3)),
    "load sharing": bt.load_sharing([E(1e-3), E(3e-3)]),
    "Markov": bt.MarkovModel(ARROWS, up=[0, 1]).time_to_failure(),
    "wear": bt.Degradation(50, 0.1, speed_std=0.02).time_to_failure(150),
    "flow": bt.linear_flow(1e-3, 1e-7).poisson_law,
}


def carried_on(life, before, after, at):
    """An item fails when its Λ reaches a level of its own, whichever law it follows by then."""
    life, at, late = life.copy(), np.broadcast_to(at, life.shape), life > at
    level = np.random.default_rng(7).standard_exponential(late.sum())
    spent = before.cumulative_hazard(at[late])
    start = bt.conditions.splicing.equivalent_age(before, after, at[late])
    end = after.time_at_cumulative_hazard(spent + level)
    life[late] = at[late] + end - np.where(np.isinf(start), 0, start)
    return life


def taken_over(first, spare, load):
    return first + np.maximum(spare - load * np.where(np.isinf(first), 0, first), 0)


def shared(law, a, b):
    return carried_on(np.maximum(a, b), law, OTHER, np.minimum(a, b))


# Each makes the combined law, and its lives from three of the law's own and one of OTHER's.
COMBINATORS = {
    "series": lambda x, a, b, c, o: (bt.series(x, OTHER), np.minimum(a, o)),
    "parallel": lambda x, a, b, c, o: (bt.parallel(x, OTHER), np.maximum(a, o)),
    "vote": lambda x, a, b, c, o: (bt.vote_gate(2, x, x, OTHER), np.sort([a, b, o], axis=0)[1]),
    "network": lambda x, a, b, c, o: (
        bt.network([("in", 1, x), (1, "out", x), ("in", "out", x), (1, "out", OTHER)]),
        np.maximum(c, np.minimum(a, np.maximum(b, o))),
    ),
    "mixture": lambda x, a, b, c, o: (
        bt.mixture([x, OTHER], [0.25, 0.75]),
        np.where(np.arange(RUNS) % 4, o, a),
    ),
    "rescale": lambda x, a, b, c, o: (bt.rescale(x, 3, size=2), 3 * np.minimum(a, b)),
    "main unit": lambda x, a, b, c, o: (bt.standby(x, OTHER), a + o),
    "warm spare": lambda x, a, b, c, o: (bt.standby(OTHER, x, load=0.5), taken_over(o, a, 0.5)),
    "sliding": lambda x, a, b, c, o: (
        bt.sliding_reserve(x, 2, 1),
        np.minimum(np.minimum(a, b) + c, np.maximum(a, b)),
    ),
    "first phase": lambda x, a, b, c, o: (
        bt.phased_mission([(x, 500), (OTHER, 1)]),
        carried_on(a, x, OTHER, 500.0),
    ),
    "second phase": lambda x, a, b, c, o: (
        bt.splice(OTHER, x, 300),
        carried_on(o, OTHER, x, 300.0),
    ),
    "before a random change": lambda x, a, b, c, o: (
        bt.splice(x, OTHER, CHANGE),
        carried_on(a, x, OTHER, CHANGE.sample(RUNS, 5)),
    ),
    "after a random change": lambda x, a, b, c, o: (
        bt.splice(OTHER, x, CHANGE),
        carried_on(o, OTHER, x, CHANGE.sample(RUNS, 5)),
    ),
    "time of a change": lambda x, a, b, c, o: (
        bt.splice(OTHER, W(3, 400), x),
        carried_on(o, OTHER, W(3, 400), a),
    ),
    "load sharing": lambda x, a, b, c, o: (bt.load_sharing([x, OTHER]), shared(x, a, b)),
}


def assert_counts_agree(lives, t, q):
    failed = (lives[:, None] <= t).sum(axis=0)
    # A thousand counts are compared, so only a chance below 1e-5 is a fault.
    assert stats.binom.cdf(failed, len(lives), q).min() > 1e-5
    assert stats.binom.sf(failed - 1, len(lives), q).min() > 1e-5


@pytest.fixture(scope="module", params=LAWS)
def part(request):
    law = LAWS[request.param]
    return law, *np.maximum(law.sample(3 * RUNS, 1), 0).reshape(3, RUNS), OTHER.sample(RUNS, 2)


@pytest.mark.parametrize("name", COMBINATORS)
def test_the_law_matches_its_simulated_lives(part, name):
    law, lives = COMBINATORS[name](*part)
    t = np.array([350.0, 800.0, 1600.0])
    q = law.unreliability(t)
    assert_counts_agree(lives, t, q)
    # The slower questions go to every fifth pair, which still covers each law and combinator.
    if (list(LAWS.values()).index(part[0]) + list(COMBINATORS).index(name)) % 5:
        return
    assert_counts_agree(law.sample(300, 3), t, q)
    assert law.density(810) == approx(law.failure_probability(809.9, 810.1) / 0.2, 1e-3, 1e-12)
    if np.isfinite(lives).all() and part[0].never_failing_share == 0 and part[0].support[0] >= 0:
        assert law.mean() == approx(lives.mean(), abs=4.5 * stats.sem(lives))


def test_a_phase_in_store_only_delays_the_rest():
    unit = W(3, 1000)
    mission = bt.phased_mission([(E(0), 50), (unit, 400), (E(0), 5000), (unit, 1)])
    assert mission.reliability([50, 3000, 5750]) == approx(unit.reliability([0, 400, 700]))
    assert mission.mean() == approx(50 + unit.mean() + 5000 * unit.reliability(400))
    # The store begins at a time x that is uniform up to 400 h, and ends on average at 650 h.
    stored = bt.splice(bt.splice(unit, E(0), bt.Uniform(0, 400)), unit, bt.Uniform(400, 900))
    delay, _ = integrate.quad(lambda x: (650 - x) * unit.reliability(x) / 400, 0, 400)
    assert stored.mean() == approx(unit.mean() + delay)


@pytest.mark.parametrize(
    ("value", "way"),
    [
        (bt.fit(W, [1, 2, 4]), r"fit\.law"),
        (bt.MarkovModel(ARROWS, up=[0]), "time_to_failure"),
        (stats.Normal(mu=9, sigma=1), "from_scipy"),
        (W, "parameters in brackets"),
    ],
)
def test_what_is_nearly_a_law_is_shown_the_way(value, way):
    for combine in (bt.series, bt.standby):
        with pytest.raises(ValueError, match=way):
            combine(value, OTHER)
