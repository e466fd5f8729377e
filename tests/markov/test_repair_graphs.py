import math

import numpy as np
import pytest
from pytest import approx

import bathtub as bt

FAILURE = {"a": 0.01, "b": 0.02, "c": 0.005, "d": 0.03, "e": 0.015}
REPAIR = {"a": 0.1, "b": 0.05, "c": 0.2, "d": 0.08, "e": 0.04}
LAWS = {name: bt.Exponential(rate) for name, rate in REPAIR.items()}
ITEMS = [bt.Element(name, bt.Exponential(rate)) for name, rate in FAILURE.items()]
BRIDGE = bt.bridge(*ITEMS)


def test_with_a_crew_each_the_items_are_independent():
    model = bt.repairable(BRIDGE, LAWS)
    steady = BRIDGE.replace({n: REPAIR[n] / (REPAIR[n] + FAILURE[n]) for n in FAILURE})
    assert len(model.states) == 32
    assert model.steady_unavailability() == approx(steady.unreliability(), rel=1e-12)


def test_with_no_crew_the_graph_is_the_block_diagram():
    life, t = bt.repairable(BRIDGE, LAWS, crews=0).time_to_failure(), [1e-4, 30, 500]
    assert life.unreliability(t) == approx(BRIDGE.unreliability(t), rel=1e-11, abs=0)
    assert life.mean() == approx(BRIDGE.mean())


def test_a_series_system_that_stops():
    model = bt.repairable(bt.series(*ITEMS), LAWS, crews=1, stops_when_down=True)
    assert 1 / model.steady_availability() == approx(1 + sum(FAILURE[n] / REPAIR[n] for n in LAWS))


@pytest.mark.parametrize("priority", [False, True])
@pytest.mark.parametrize("crews", [1, 2, None])
def test_equal_items_merge_into_a_chain(crews, priority):
    structure = bt.k_of_n(2, *[bt.Exponential(0.01)] * 4)
    whole = bt.repairable(structure, bt.Exponential(0.05), crews, priority=priority)
    chain = bt.repairable_group(4, 2, 0.01, 0.05, crews)
    steps = [(4 - i) * 0.01 / (0.05 * min(i + 1, crews or 4)) for i in range(4)]
    weights = np.cumprod([1, *steps])
    assert chain.steady_availability() == approx(weights[:3].sum() / weights.sum())
    assert whole.expected_failures(300) == approx(chain.expected_failures(300))


def test_a_crew_with_priorities_drops_its_work():
    pair, laws = bt.parallel(*ITEMS[:2]), {name: LAWS[name] for name in "ab"}
    in_turn, ranked = (bt.repairable(pair, laws, 1, priority=p).rates for p in (False, True))
    assert in_turn[("b", "a"), ("a",)] == REPAIR["b"]
    assert ranked[("b",), ("a", "b")] == FAILURE["a"]
    assert (("a", "b"), ("a",)) not in ranked


@pytest.mark.parametrize("load", [0, 0.3, 1])
def test_a_pair_with_a_waiting_spare(load):
    mean = ((2 + load) * 0.01 + 0.1) / ((1 + load) * 0.01**2)
    assert bt.repairable_group(2, 1, 0.01, 0.1, load=load).time_to_failure().mean() == approx(mean)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: bt.repairable(0.9, LAWS), "structure must be a law"),
        (lambda: bt.repairable(BRIDGE, 0.1), "repair of 'a' must be an exponential law"),
        (lambda: bt.repairable(BRIDGE, {"a": LAWS["a"]}), "'b' has none"),
        (lambda: bt.repairable(BRIDGE, LAWS | {"f": LAWS["a"]}), "repair names 'f'"),
        (lambda: bt.repairable(BRIDGE, LAWS, crews=-1), "crews must be"),
        (
            lambda: bt.repairable(bt.series(bt.Weibull(2, 1)), LAWS["a"]),
            "life of '1' must be.*simulate_repairs",
        ),
        (
            lambda: bt.repairable(bt.series(*map(bt.Exponential, range(1, 61))), LAWS["a"], 1),
            "50,000 states",
        ),
        (lambda: bt.repairable_group(2, 3, 1, 1), "n must be at least k"),
        (lambda: bt.repairable_group(2, 1, 1, math.inf), "repair_rate must be"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()


@pytest.mark.parametrize(
    ("crews", "stops_when_down", "priority"),
    [(1, False, False), (2, False, False), (1, True, False), (1, False, True), (2, True, True)],
)
def test_the_bridge_against_the_simulator(crews, stops_when_down, priority):
    rules = {"crews": crews, "stops_when_down": stops_when_down, "priority": priority}
    model, t = bt.repairable(BRIDGE, LAWS, **rules), [20, 100, 300]
    seen = bt.simulate_repairs(BRIDGE, LAWS, 300, runs=6000, rng=13, **rules)
    assert seen.availability(t).agrees_with(model.availability(t))
    assert seen.failures(t).agrees_with(model.expected_failures(t))
    assert seen.reliability(t).agrees_with(model.time_to_failure().reliability(t))
    assert seen.mean_time_between_failures().agrees_with(model.mean_time_between_failures(300))


def test_a_warm_group_against_the_simulator():
    unit = bt.Exponential(0.02)
    group = bt.standby(unit, unit, unit, load=0.3)
    model = bt.repairable_group(3, 1, 0.02, 0.04, crews=2, load=0.3)
    seen = bt.simulate_repairs(group, bt.Exponential(0.04), 500, runs=6000, rng=13, crews=2)
    assert seen.mean_availability().agrees_with(model.mean_up_time(500) / 500)
    assert seen.reliability(500).agrees_with(model.time_to_failure().reliability(500))
