import math
from fractions import Fraction

import numpy as np
import pytest
from pytest import approx

import bathtub as bt
from bathtub.conditions.flows import chains_unreliability
from law_contract import LawContract
from printed import assert_reproduces

CASES = [(0.01, 0), (0, 0.0002), (0.004, 0.00012), (0.008, 0.00004)]
TABLE = bt.flow_from_table([0, 100, 400, 1000], [3e-3, 1e-3, 1e-3, 4e-3])
LAWS = {
    "linear": bt.linear_flow(0.004, 0.00012).linear_law,
    "table, linear": TABLE.linear_law,
    "table, Poisson": TABLE.poisson_law,
}


class TestFlowLaws(LawContract):
    @pytest.fixture(params=LAWS)
    def law(self, request):
        return LAWS[request.param]


@pytest.mark.parametrize(
    "make",
    [
        bt.linear_flow,
        lambda a, k: bt.failure_flow(lambda t: a + k * t),
        lambda a, k: bt.flow_from_table([0, 30, 100], [a, a + 30 * k, a + 100 * k]),
    ],
)
def test_the_four_cases_however_they_are_given(make):
    flows = [make(a, k) for a, k in CASES]
    found = [flow.failure_probability(t) for flow in flows for t in (50, 100)]
    assert_reproduces("linear-flows", found)
    for flow, (a, k) in zip(flows, CASES, strict=True):
        assert flow.horizon == approx(100, rel=1e-9)
        assert flow.equivalent([0, 40]) == approx([a, a + 20 * k], rel=1e-9)


@pytest.mark.parametrize("unit", [1e-6, 1, 1e9])
def test_any_function_at_any_unit_of_time(unit):
    flow = bt.failure_flow(lambda t: (0.1 + 0.3 * math.exp(-t / unit)) / unit)
    assert flow.equivalent(2 * unit) * unit == approx(0.1 + 0.15 * (1 - math.exp(-2)), rel=1e-9)


def test_a_short_interval_late_in_life_keeps_its_digits():
    q = bt.linear_flow(1e-5, 1e-9).failure_probability(1e-6, start=[0, 1e6])
    assert q == approx([1e-11 + 5e-22, 1.01e-9 + 5e-22], rel=1e-12, abs=0)


def test_tables_by_points_and_by_steps():
    assert TABLE.expected_failures([50, 400, 1000]) == approx([0.125, 0.5, 2])
    steps = bt.flow_from_table([0, 100, 300], [1e-4, 4e-4])
    assert steps.equivalent(100, start=50) == approx(2.5e-4)
    assert steps.horizon == approx(300 + 0.91 / 4e-4)


def test_a_flow_that_dies_out_never_reaches_its_horizon():
    flow = bt.flow_from_table([0, 100], [0.004, 0])
    assert (flow.horizon, flow.linear_law.never_failing_share) == (math.inf, approx(0.8))


def test_the_poisson_result_against_a_thinned_flow():
    rng = np.random.default_rng(18)
    times = np.cumsum(rng.exponential(1 / 0.01, (40_000, 8)), axis=1)
    kept = (times < 50) & (rng.uniform(0, 0.01, times.shape) < 0.004 + 0.00012 * times)
    flow = bt.linear_flow(0.004, 0.00012)
    assert kept.sum(axis=1).mean() == approx(flow.expected_failures(50), abs=0.009)
    assert kept.any(axis=1).mean() == approx(flow.poisson_probability(50), abs=0.007)


@pytest.mark.parametrize("excess", [1e-4, 0.05, 0.58])
def test_where_the_two_models_part(excess):
    t = bt.linear_flow(0, 0.0002).parting_time(excess)
    assert (t / 100) ** 2 / -math.expm1(-((t / 100) ** 2)) - 1 == approx(excess, rel=1e-8)


@pytest.mark.parametrize("q", [0, 1e-18, 1e-5, 0.4, 1])
def test_chains_in_exact_arithmetic(q):
    wanted = (1 - (1 - Fraction(q)) ** 5) ** 3
    assert chains_unreliability(q, units=5, chains=3) == approx(float(wanted), rel=1e-12, abs=0)


def test_the_risk_of_a_flight():
    risk = bt.flight_risk(bt.linear_flow(1e-5, 1e-8), units=4, chains=2, duration=6, age=2000)
    whole, hour = ((1 - (1 - t * (3e-5 + 5e-9 * t)) ** 4) ** 2 for t in (6, 1))
    found = risk.per_flight, risk.per_hour, risk.first_hour
    assert found == approx((whole, whole / 6, hour), rel=1e-9, abs=0)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: bt.linear_flow(0.01).failure_probability([50, 101]), "between 0 and 100,.* 101"),
        (lambda: bt.linear_flow(0, 0.5).failure_probability(2, start=1.5), "between 0 and 1,"),
        (lambda: TABLE.equivalent(5, start=998), "where the table ends"),
        (lambda: TABLE.equivalent(-1), "t must lie between 0"),
        (lambda: TABLE.parting_time(5), "excess must"),
        (lambda: bt.linear_flow(0.1, -1), "k must be"),
        (lambda: bt.flow_from_table([10, 20], [1, 1]), "starts at 0"),
        (lambda: bt.flow_from_table([0, 20], [1, 1, 1]), "2 or 1 numbers"),
        (lambda: bt.flight_risk(1e-5, 2, 2, 3), "flow must be"),
        (lambda: chains_unreliability(1.2, 2, 2), "q must lie between 0 and 1"),
    ],
)
def test_bad_input_is_refused(call, message):
    with pytest.raises(ValueError, match=message):
        call()
