"""Groups under repair: the state graph and the simulator, against formulas and each other."""

import pytest
from pytest import approx

import bathtub as bt

E, W = bt.Exponential, bt.Weibull
PUMP, REPAIR = E(5e-4), E(0.05)


def test_a_cold_pair():
    model = bt.repairable(bt.standby(PUMP, PUMP), REPAIR)
    assert model.states == ((), ("1.1",), ("1.1", "1.2"))
    assert model.time_to_failure().mean() == approx(204_000, rel=1e-11)


def test_a_pair_that_shares_a_load():
    pair = bt.load_sharing([PUMP, E(2e-3)])
    assert bt.repairable(pair, REPAIR).time_to_failure().mean() == approx(26_500, rel=1e-11)
    assert bt.simulate(pair, 1000, 1, repair=REPAIR).mean().agrees_with(26_500)


@pytest.mark.parametrize(("n", "k"), [(8, 7), (60, 55)])
def test_equal_items_with_one_crew_are_only_counted(n, k):
    model = bt.repairable(bt.k_of_n(k, *[PUMP] * n), REPAIR, crews=1)
    counted = bt.repairable_group(n, k, 5e-4, 0.05, crews=1)
    assert len(model.states) == n + 1
    assert model.steady_unavailability() == approx(counted.steady_unavailability(), rel=1e-11)


GROUPS = {
    "unequal, with a switch": bt.standby(E(0.1), E(0.3), E(0.05), switch=0.7, load=0.4),
    "sliding": bt.sliding_reserve(E(0.08), 2, 2, switch=0.8, load=0.5),
    "sharing": bt.load_sharing([E(0.05), E(0.1), E(0.4)], needed=2),
    "two groups": bt.parallel(bt.standby(E(0.2), E(0.2)), bt.standby(E(0.3), E(0.2))),
    "many equal": bt.k_of_n(6, *[E(0.02)] * 7, E(0.1)),
}


@pytest.mark.parametrize("name", GROUPS)
@pytest.mark.parametrize(
    "rules", [{"crews": 1}, {"crews": 1, "priority": True}, {"crews": 2, "stops_when_down": True}]
)
def test_the_graph_agrees_with_the_simulator(name, rules):
    system = bt.series(GROUPS[name], E(0.01))
    model = bt.repairable(system, E(0.2), **rules)
    runs = bt.simulate_repairs(system, E(0.2), 60, 2500, 4, **rules)
    assert runs.failures().agrees_with(model.expected_failures(60))
    assert runs.mean_unavailability().agrees_with(1 - model.mean_up_time(60) / 60)


def test_worn_units_keep_their_damage_when_the_load_moves():
    group = bt.load_sharing([W(3, 1000), bt.Lognormal(6, 0.5), W(2, 200)])
    assert bt.simulate(group, 4000, 1, repair=REPAIR, crews=0).mean().agrees_with(group.mean())
    # If the load makes no difference, the units are independent.
    unit = W(3, 100)
    shared, apart = (
        bt.simulate_repairs(system, REPAIR, 600, 2000, 2).mean_unavailability()
        for system in (bt.load_sharing([unit] * 2), bt.parallel(unit, unit))
    )
    assert shared.value == approx(apart.value, rel=0.1)


def test_redundancy_that_no_crew_can_reach_is_pointed_out():
    with pytest.warns(UserWarning, match="repaired as one item"):
        bt.simulate(bt.rescale(bt.standby(PUMP, PUMP), 2), 10, 1, repair=REPAIR)
