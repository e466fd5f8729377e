import numpy as np
import pytest
from pytest import approx
from scipy import stats

import bathtub as bt

BEARINGS = bt.datasets.ball_bearings()


def test_a_median_rank_makes_that_many_failures_an_even_bet():
    assert stats.binom.sf(5, 10, bt.median_rank(6, 10)) == approx(0.5)


def test_johnsons_orders_by_his_recursion():
    times, failed = [10, 20, 20, 20, 30, 40, 50], [0, 1, 1, 0, 1, 0, 1]
    orders = [0]
    for place in np.flatnonzero(failed):
        orders.append(orders[-1] + (8 - orders[-1]) / (8 - place))
    orders = np.array(orders[1:])
    ages, ranks = bt.median_ranks(times, failed)
    assert ages.tolist() == [20, 20, 30, 50]
    assert ranks == approx(stats.beta.median(orders, 8 - orders))


def test_both_directions_of_least_squares():
    orders = np.arange(1, 24)
    x, y = (
        np.log(np.sort(BEARINGS.times)),
        np.log(-np.log(stats.beta.isf(0.5, 24 - orders, orders))),
    )
    width, position = np.polyfit(y, x, 1)
    law = bt.fit(bt.Weibull, BEARINGS, method="ranks").law
    assert (law.shape, law.scale) == approx((1 / width, np.exp(position)))
    other = bt.fit(bt.Weibull, BEARINGS, method="ranks on time").law
    assert other.shape == approx(np.polyfit(x, y, 1)[0])


def test_the_bounds_of_a_line_are_close_to_students():
    times = BEARINGS.times
    student = stats.t.interval(0.9, 22, times.mean(), stats.sem(times))
    assert bt.fit(bt.Normal, times, method="ranks").bounds()["mu"] == approx(student, rel=0.02)


def test_the_bounds_of_an_exponential_line_are_close_to_chi_squared():
    lives = bt.Exponential(0.01).life((np.arange(50) + 0.5) / 50)
    exact = bt.rate_bounds(lives.sum(), 50, ended_at_failure=True)
    assert bt.fit(bt.Exponential, lives, method="ranks").bounds()["rate"] == approx(exact, rel=0.05)


@pytest.mark.parametrize(("law", "failed"), [(bt.Gamma, [1, 1, 1]), (bt.Weibull, [1, 0, 0])])
def test_no_line(law, failed):
    with pytest.raises(bt.NoEstimate, match="line"):
        bt.fit(law, [1, 2, 3], failed, method="ranks")
