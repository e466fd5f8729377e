import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy import stats

import bathtub as bt
from plain_likelihood import DROP, climb

SEATS = bt.datasets.valve_seats()


def plain(fleet, shape, scale):
    spent = np.sum((fleet.ends / scale) ** shape - (fleet.entry / scale) ** shape)
    return np.log(shape / scale * (fleet.times / scale) ** (shape - 1)).sum() - spent


def test_the_valve_seats_give_the_published_flow():
    flow = SEATS.fit_power_law()
    assert (SEATS.n, SEATS.failures) == (41, 48)
    assert (flow.shape, flow.scale) == approx((1.39958, 553.64), rel=1e-5)
    assert flow.log_likelihood == approx(plain(SEATS, flow.shape, flow.scale))
    assert bt.failure_flow(flow.flow).expected_failures(300, 200) == approx(
        flow.expected_failures(300, 200)
    )


def test_the_bounds_of_the_flow():
    flow = SEATS.fit_power_law()
    for shape in flow.bounds()["shape"]:
        _, there = climb(lambda b, a=shape: plain(SEATS, a, b), [550])
        assert flow.log_likelihood - there == approx(DROP, abs=1e-4)
    for w in flow.flow_bounds(600):
        _, there = climb(lambda a, w=w: plain(SEATS, a, 600 * (a / 600 / w) ** (1 / a)), [1.4])
        assert flow.log_likelihood - there == approx(DROP, abs=1e-3)
    steady, days = SEATS.fit_power_law({"shape": 1}), SEATS.ends.sum()
    assert steady.flow(5) == approx(48 / days)
    rates = bt.fit(bt.Exponential, np.full(48, days / 48)).bounds()["rate"]
    assert steady.expected_failures_bounds(1, 300) == approx(rates)


def test_the_mean_count_and_its_variance_term_by_term():
    fleet = bt.Fleet(
        [ages[ages > 50 * (i % 4)] for i, ages in enumerate(SEATS.histories)],
        SEATS.ends,
        entry=50 * (np.arange(41) % 4),
    )
    mean, deviations = 0, 0
    for age in np.unique(fleet.times):
        watched = (fleet.entry < age) & (age <= fleet.ends)
        counts = np.array([np.sum(ages == age) for ages in fleet.histories])
        mean += counts.sum() / watched.sum()
        deviations += watched * (counts - counts.sum() / watched.sum()) / watched.sum()
        ratio = np.exp(1.644854 * np.linalg.norm(deviations) / mean)
        assert fleet.mean_cumulative(age) == approx(mean)
        assert fleet.mean_cumulative_bounds(age) == approx((mean / ratio, mean * ratio))
    assert np.isnan(fleet.mean_cumulative(762))
    flow = fleet.fit_power_law()
    assert [flow.shape, flow.scale] == approx(
        climb(lambda a, b: plain(fleet, a, b), [1, 500])[0], rel=1e-4
    )


@pytest.mark.parametrize("end", [None, 1000])
def test_one_system_in_closed_form(end):
    ages = np.array([12, 40, 95, 210, 380, 700])
    fleet, last, free = bt.Fleet([ages], end), end or 700, ages if end else ages[:-1]
    assert fleet.fit_power_law().shape == approx(6 / np.log(last / ages).sum())
    test = fleet.trend_test()
    assert test.statistic == approx((free.mean() / last - 0.5) * np.sqrt(12 * len(free)))
    assert "less often" in test.summary()
    assert fleet.fit_power_law().best_overhaul(5, 1) == np.inf
    assert fleet.mean_cumulative_bounds(400)[0] < 3


def test_the_best_overhaul_is_the_cheapest():
    flow, ages = SEATS.fit_power_law(), np.arange(100, 5000)
    assert flow.best_overhaul(2, 3) == approx(ages[flow.cost_rate(ages, 2, 3).argmin()], abs=1)


def test_records_in_any_order_and_any_form():
    rows = {"unit": list("ABAAB"), "days": [400, 180, 100, 250, 400], "failed": [0, 1, 1, 1, 0]}
    by_name = bt.Fleet({"A": [250, 100], "B": [180]}, {"B": 400, "A": 400})
    for fleet in (
        bt.Fleet.from_records(pd.DataFrame(rows)),
        bt.Fleet.from_records(*rows.values()),
        by_name,
    ):
        assert (fleet.names, fleet.mean_cumulative(300)) == (["A", "B"], 1.5)
        assert fleet.gaps().times.tolist() == [100, 150, 150, 180, 220]
    assert "last failure: 1" in bt.Fleet.from_records(["A", "B"], [5, 9], [1, 0]).summary()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([100, 250], 400), "a list of ages for each unit"),
        (([[100, 500]], 400), "outside the ages"),
        (([[100], []],), "needs an age in ends"),
        (([[100], []], [400]), "2 entries"),
        (([[100]], np.timedelta64(400, "D")), "durations"),
    ],
)
def test_bad_fleets(arguments, message):
    with pytest.raises(ValueError, match=message):
        bt.Fleet(*arguments)


@pytest.mark.parametrize("fleet", [bt.Fleet([[], []], 100), bt.Fleet([[70]])])
def test_too_few_failures(fleet):
    assert "Units" in repr(fleet)
    for method in (fleet.fit_power_law, fleet.trend_test):
        with pytest.raises(bt.NoEstimate):
            method()


@pytest.mark.parametrize(("shape", "error"), [(0.5, 2e-3), (2, 1e-4), (40, 1e-4)])
def test_the_renewal_function_of_gamma_lives(shape, error):
    ages, orders = np.array([0, 0.01, 0.7, 1.5, 12]), np.arange(1, 400)[:, None]
    exact = stats.gamma.cdf(ages, orders * shape, scale=1 / shape).sum(axis=0)
    assert bt.renewal_function(bt.Gamma(shape, shape), ages) == approx(exact, rel=error)
