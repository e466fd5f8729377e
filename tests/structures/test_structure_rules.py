"""Sharing, closed forms, tails and refusals."""

import math

import mpmath
import numpy as np
import pytest
from pytest import approx

import bathtub as bt

LAW = bt.Exponential(1e-3)


def exactly(value):
    return approx(value, rel=1e-12, abs=0)


def test_a_law_given_twice_is_two_items_and_an_element_is_one():
    p, item = LAW.reliability(500), bt.Element("pump", LAW)
    assert bt.series(LAW, LAW).reliability(500) == exactly(p * p)
    assert bt.series(item, item).reliability(500) == exactly(p)
    assert bt.parallel(item, bt.series(item, LAW)).reliability(500) == exactly(p)


def test_a_structure_given_twice_shares_only_what_has_a_name():
    line = bt.series(bt.Element("supply", 0.9), 0.8)
    assert bt.parallel(line, line).reliability() == exactly(0.9 * 0.96)
    assert bt.parallel(line, line).names == ("supply", "1", "2")
    assert bt.parallel(line, line.copy(" 2")).reliability() == exactly(1 - 0.28**2)
    whole = bt.Element("line", line)
    assert bt.parallel(whole, whole).reliability() == exactly(0.72)
    assert bt.parallel(whole, line).reliability() == exactly(0.9 * 0.96)


def test_a_named_gate_is_one_event_and_a_bare_number_is_a_chance_of_failure():
    named, unnamed = bt.or_gate(0.1, 0.2, name="stop"), bt.or_gate(0.1, 0.2)
    assert bt.and_gate(named, named).unreliability() == exactly(0.28)
    assert bt.and_gate(unnamed, unnamed).unreliability() == exactly(0.28**2)
    assert bt.vote_gate(3, 0.1, 0.1, 0.1, 0.1).unreliability() == exactly(0.0037)


def test_replacing_the_cross_link_is_pivotal_decomposition():
    bridge = bt.bridge(0.9, 0.8, 0.7, 0.6, bt.Element("E", LAW))
    assert bridge.replace({"E": 1}).reliability() == exactly(0.98 * 0.88)
    assert bridge.replace({"E": 0}).reliability() == exactly(1 - 0.37 * 0.52)
    assert bridge.importance(7)["E"] == exactly(0.98 * 0.88 - (1 - 0.37 * 0.52))


def test_criticality_is_the_share_of_q_that_a_perfect_item_removes():
    system = bt.series(bt.parallel(LAW, LAW), bt.Weibull(2, 900))
    for name, share in system.criticality(300).items():
        left = system.replace({name: 1}).unreliability(300) / system.unreliability(300)
        assert share == exactly(1 - left)


def test_tiny_probabilities_keep_their_digits():
    assert bt.parallel(LAW, LAW, LAW).unreliability(1e-4) == approx(1e-21, rel=1e-6, abs=0)
    events = [bt.basic_event(name, 1e-20) for name in "abc"]
    assert bt.vote_gate(2, *events).unreliability() == exactly(3e-40)
    assert bt.series(1e-100, 1e-100).reliability() == exactly(1e-200)
    system = bt.series(0.5, bt.and_gate(*events))
    assert system.importance()["a"] == exactly(0.5e-40)


def test_the_rate_is_finite_where_p_underflows():
    wear = bt.Normal(100, 10)
    assert bt.parallel(wear, wear).hazard(600) == exactly(wear.hazard(600))
    assert bt.parallel(LAW, bt.Exponential(2e-3)).hazard(math.inf) == exactly(1e-3)
    assert bt.bridge(*[LAW] * 5).hazard([1e8, math.inf]) == approx(2e-3, rel=1e-9)


@pytest.mark.parametrize(("shape", "limit"), [(0.5, 1), (0.8, 0)])
def test_an_infinite_rate_at_the_start_takes_its_limit(shape, limit):
    one, other = bt.Weibull(shape, 1), bt.Weibull(shape, 1)
    for pair in (bt.parallel(one, one), bt.parallel(one, other)):
        assert pair.hazard(0) == approx(limit, abs=1e-9)
    assert bt.series(one, other).hazard(0) == math.inf


@pytest.mark.parametrize("unit", [1e-6, 1, 1e9])
def test_means_match_closed_forms_in_any_unit(unit):
    a, b = bt.Exponential(1 / unit), bt.Exponential(3 / unit)
    assert bt.series(a, b).mean() == exactly(unit / 4)
    assert bt.k_of_n(2, a, a, a).mean() == exactly(unit * 5 / 6)
    assert bt.parallel(a, a).variance() == exactly(unit**2 * 1.25)
    assert bt.parallel(a, b).mean() == approx(unit * (1 + 1 / 3 - 1 / 4), rel=1e-9)
    assert bt.bridge(*[a] * 5).mean() == approx(unit * 49 / 60, rel=1e-9)


@pytest.mark.parametrize("works", [0.3, 0.9])
def test_a_fixed_probability_mixes_with_laws(works):
    assert bt.series(works, LAW).mean() == approx(works * 1000, rel=1e-8)
    assert bt.series(works, LAW).life(0.95) == 0
    assert bt.parallel(works, LAW).reliability(math.inf) == exactly(works)
    assert bt.parallel(works, LAW).mean() == math.inf
    dead = np.mean(bt.series(works, LAW).sample(4000, 1) == 0)
    assert dead == approx(1 - works, abs=0.03)


def test_the_support_follows_the_structure():
    early, late = bt.Uniform(0, 10), bt.Uniform(5, 30)
    assert bt.series(early, late).support == (0, 10)
    assert bt.parallel(early, late).support == (5, 30)
    assert bt.parallel(early, late).breakpoints == (10,)


def test_a_large_equal_group_is_binomial():
    p = mpmath.exp(-0.5)
    for k in (500, 700):
        terms = [mpmath.binomial(1000, j) * p**j * (1 - p) ** (1000 - j) for j in range(1001)]
        group = bt.k_of_n(k, *[LAW] * 1000)
        assert group.unreliability(500) == approx(float(sum(terms[:k])), rel=1e-11, abs=0)
        assert group.density(500) == approx(float(k * 1e-3 * terms[k]), rel=1e-11, abs=0)


def test_a_series_of_ten_thousand():
    scales = 1e5 + np.arange(10_000)
    system = bt.series(*(bt.Weibull(2, scale) for scale in scales))
    assert system.cumulative_hazard(800) == exactly(np.sum((800 / scales) ** 2))
    assert len(system.minimal_cuts()) == 10_000


def test_a_loop_may_add_parts_one_at_a_time():
    system = bt.series(LAW)
    for _ in range(499):
        system = bt.series(system, LAW)
    assert system.mean() == exactly(2)


def test_thousands_of_shared_elements_need_no_deep_recursion():
    chain = [bt.Element(f"e{i}", 0.9999) for i in range(1500)]
    system = bt.parallel(bt.series(*chain, 0.5), bt.series(*chain, 0.5))
    assert system.reliability() == approx(0.9999**1500 * 0.75, rel=1e-11)


def nested(levels):
    system = LAW
    for level in range(levels):
        system = (bt.series if level % 2 else bt.parallel)(system, LAW)
    return system


def doubled(times):
    system = LAW
    for _ in range(times):
        system = bt.k_of_n(1, system, system)
    return system


def test_the_deepest_nest_allowed_is_evaluated():
    p = expected = LAW.reliability(100)
    for level in range(200):
        expected = expected * p if level % 2 else expected + p - expected * p
    assert nested(200).reliability(100) == exactly(expected)


PUMP = bt.Element("pump", LAW)
REFUSALS = {
    "at least one part": lambda: bt.series(),
    "put \\* before it": lambda: bt.parallel([LAW, LAW]),
    "probability from 0 to 1, but it is 90": lambda: bt.series(90),
    "k must be from 1 to the number of parts, 2": lambda: bt.k_of_n(3, LAW, LAW),
    "k must be a whole number": lambda: bt.vote_gate(0, LAW),
    "name must be some text": lambda: bt.Element(LAW, "pump"),
    "probability must be a number from 0 to 1": lambda: bt.basic_event("leak", 2),
    "not an event, a gate or a law": lambda: bt.or_gate("leak", LAW),
    "Two different elements are named": lambda: bt.series(PUMP, bt.Element("pump", LAW)).names,
    "No element is named 'pmup'": lambda: bt.series(PUMP).works(["pmup"]),
    "t must be given": lambda: bt.series(LAW, 0.9).reliability(),
    "Q is 0": lambda: bt.series(LAW).criticality(0),
    "A link must be": lambda: bt.network([("in", "out")]),
    "to 'out'": lambda: bt.network([("in", "a", LAW)]),
    "to 'typo'": lambda: bt.network([("in", "out", LAW), ("typo", "b", LAW)]),
    "source and sink must differ": lambda: bt.network([(1, 2, LAW)], 1, 1),
    "200 levels": lambda: nested(3000).reliability(1),
    "100,000 items": lambda: doubled(60).reliability(1),
    "too many minimal sets": lambda: bt.k_of_n(50, *[LAW] * 100).minimal_cuts(),
    "largest=2": lambda: bt.series(*[bt.parallel(LAW, LAW)] * 40).minimal_paths(),
    "too entangled": lambda: bt.k_of_n(2000, *[LAW, 0.5] * 2000).reliability(1),
    "inside another law": lambda: bt.parallel(PUMP, bt.mixture([PUMP, LAW], [0.5, 0.5])).names,
}


@pytest.mark.parametrize("message", REFUSALS)
def test_refusals(message):
    with pytest.raises(ValueError, match=message):
        REFUSALS[message]()


def test_a_replacing_number_means_what_it_did_where_the_item_was_made():
    a, b, pump = bt.basic_event("A", 0.01), bt.basic_event("B", 0.1), bt.Element("pump", 0.7)
    assert bt.and_gate(a, b).replace({"A": 0.01}).unreliability() == exactly(0.001)
    assert bt.and_gate(a, b).replace({"A": 1e-20}).unreliability() == exactly(1e-21)
    mixed = bt.parallel(bt.and_gate(a, 0.2, pump), 0.6)
    for system, event in ((mixed, "A"), (mixed.replace({"A": 0.5}).copy("'"), "A'")):
        assert system.replace({event: 0.03, "1": 0.4}).unreliability() == exactly(0.03 * 0.4 * 0.12)
    assert mixed.replace({"pump": 0.9, "2": 0.8}).unreliability() == exactly(0.002 * 0.1 * 0.2)


def test_a_network_is_cut_where_every_route_passes():
    ring = [("a", "b", 0.8), ("b", "c", 0.7), ("a", "c", 0.6)]
    dead_ends = [("in", "x", 0.1), ("a", "y", 0.2), ("out", "z", 0.3), ("z", "w", 0.4)]
    system = bt.network([*dead_ends, *ring, ("in", "a", 0.9), ("c", "out", 0.5)])
    assert system.reliability() == exactly(0.9 * (1 - 0.44 * 0.4) * 0.5)
    assert system.minimal_cuts() == [("8",), ("9",), ("5", "7"), ("6", "7")]
