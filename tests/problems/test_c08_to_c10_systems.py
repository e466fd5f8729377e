"""The source's answers, and hand calculations that round every step."""

import math

import pytest

import bathtub as bt
from bathtub.problems.catalogue import all_problems
from by_hand import assert_earns_full_marks
from printed import assert_printed_answers_earn_marks, assert_reproduces


def test_printed_parts_count():
    parts = ["mean_life", "survives_start", "survives_end", "survives_between", "density"]
    assert_printed_answers_earn_marks("parts-count", parts)


def test_a_thousand_elements():
    assert_reproduces("thousand-elements", [bt.series(*[0.99] * 1000).reliability()])


def either(a, b, r):
    return r(1 - r((1 - a) * (1 - b)))


def bridge_network(g, r):
    a, b, c, d, e = (g.p[name] for name in g.places)
    joined, apart = r(either(a, b, r) * either(c, d, r)), either(a * c, b * d, r)
    bridge = r(e * joined + (1 - e) * apart)
    whole = r(bridge * g.p["F"]) if g.extra == "series" else either(bridge, g.p["F"], r)
    return {"connected": whole}


def boiler_protection(g, r):
    def up(node, a):
        if isinstance(node, str):
            return a if node == "A" else g.q[node]
        inputs = [up(branch, a) for branch in node[1:]]
        return r(math.prod(inputs) if node[0] == "and" else 1 - r(math.prod(1 - q for q in inputs)))

    with_a, without_a = up(g.layout, 1), up(g.layout, 0)
    top = r(g.q["A"] * with_a + (1 - g.q["A"]) * without_a)
    return {"top": top, "importance": r(with_a - without_a), "criticality": 1 - without_a / top}


def press_guard(g, r):
    p = 1 - g.sensor
    return {"exact": 1 - r(r(r(3 * p**2 - 2 * p**3) * (1 - g.relay)) * r(1 - g.valve**2))}


def better_hoist(g, r):
    motors = either(g.first, g.second, r)
    fails = 1 - r(g.gearbox * motors)
    criticality = r(g.gearbox * (1 - g.second)) * (1 - g.first) / fails
    return {"fails": fails, "of_gearbox": motors, "criticality": criticality}


def parts_count(g, r):
    rate = r(sum(n * rate for n, rate in zip(g.counts, g.rates, strict=True)))
    start, end = (r(math.exp(-r(rate * t))) for t in (g.start, g.end))
    return {"survives_start": start, "survives_between": r(end / start), "density": rate * end}


def long_cable(g, r):
    most = int(r(math.log(g.target)) / r(math.log(g.repeater)))
    return {"most_repeaters": most, "allowed_q": 1 - r(g.target ** r(1 / g.planned))}


def stage_separation(g, r):
    fails = g.bolts * g.bolt + g.valves * g.valve + g.timer
    share = r(g.bolts * g.bolt / fails)
    return {"fails": fails, "share": share, "allowed": share * (1 - g.target)}


def running_generators(g, r):
    q = 1 - r(math.exp(-r(g.mission / g.mean)))
    needed = math.ceil(r(math.log(1 - g.target)) / r(math.log(q)))
    return {"survives": r(1 - q**g.count), "gain": q / r(q**g.count), "needed": needed}


def voting_computers(g, r):
    p = r(math.exp(-g.rate * g.mission))
    vote = r(r(3 * p**2) - r(2 * p**3))
    longest = -math.log(r((3 - r(math.sqrt(9 - r(8 / g.voter)))) / 4)) / g.rate
    return {"survives": r(g.voter * vote), "least_voter": r(p / vote), "longest_mission": longest}


def common_cause(g, r):
    spent = g.rate * g.mission
    no_shock, own = r(math.exp(-g.beta * spent)), 1 - r(math.exp(-(1 - g.beta) * spent))
    return {"pair_fails": 1 - r(no_shock * r(1 - own**2)), "floor": 1 - no_shock}


def three_wells(g, r):
    a, b, c = g.p
    two = r(a * b * (1 - c)) + r(a * (1 - b) * c) + r((1 - a) * b * c)
    return {"wet": r(1 - (1 - a) * (1 - b) * (1 - c)), "dry": r(two + r(a * b * c))}


@pytest.mark.parametrize(
    "by_hand",
    [
        bridge_network,
        boiler_protection,
        press_guard,
        better_hoist,
        parts_count,
        long_cable,
        stage_separation,
        running_generators,
        voting_computers,
        common_cause,
        three_wells,
    ],
)
def test_the_stated_digits_earn_full_marks(by_hand):
    assert_earns_full_marks(by_hand)


@pytest.mark.parametrize("id", ["reduce-the-diagram", "bridge-network", "boiler-protection"])
def test_the_structure_itself_differs_between_students(id):
    givens = [all_problems()[id].given(str(student)) for student in range(30)]
    assert len({str(g.get("layout") or (g["places"], g["extra"])) for g in givens}) >= 5


def test_every_minimal_cut_is_among_the_options():
    for student in map(str, range(20)):
        cuts = all_problems()["bridge-network"].task(student).parts[0]
        assert set(cuts.key) < set(cuts.options)
