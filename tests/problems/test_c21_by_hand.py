"""In chapter 21, work rounded at every step passes, with 273 or 273.15 for the kelvins."""

import math
from statistics import NormalDist

import pytest

from by_hand import assert_earns_full_marks


def two_ovens(g, r, x):
    energy = r(r(math.log(r(g.cool_median / g.hot_median))) / r(x(g.cool) - x(g.hot)))
    factor = r(math.exp(r(energy * r(x(g.use) - x(g.cool)))))
    return {"energy": energy, "factor": factor, "median": r(factor * g.cool_median)}


def voltage_endurance(g, r, x):
    exponent = r(r(math.log(r(g.low_scale / g.high_scale))) / r(math.log(r(g.high / g.low))))
    scale = r(g.low_scale * r(r(g.low / g.use) ** exponent))
    fails = 1 - r(math.exp(-r(r(g.time / scale) ** g.shape)))
    return {"exponent": exponent, "scale": scale, "fails": fails}


def converters_in_ovens(g, r, x):
    cool = r((sum(g.cool_failures) + 2000 * (g.cool_units - 3)) / 3)
    hot = r((sum(g.hot_failures) + 2000 * (g.hot_units - 6)) / 6)
    energy = r(r(math.log(r(cool / hot))) / r(x(g.cool) - x(g.hot)))
    rate = r(1 / r(hot * r(math.exp(r(energy * r(x(g.use) - x(g.hot)))))))
    return {"cool_mean": cool, "hot_mean": hot, "energy": energy, "rate": rate}


def hottest_cabinet(g, r, x):
    mu, log_time = r(g.intercept + r(g.energy * x(g.use))), r(math.log(g.time))
    fails = round(NormalDist().cdf(round((log_time - mu) / g.sigma, 2)), 4)
    needed = r(r(log_time + r(1.645 * g.sigma) - g.intercept) / g.energy)
    return {"median": r(math.exp(mu)), "fails": fails, "hottest": r(11_605 / needed) - 273}


def oven_booking(g, r, x):
    best, least = (r(math.exp(r(e * r(x(g.use) - x(g.oven))))) for e in (g.best, g.low))
    hours = r(8760 * g.years / least)
    return {"factor": best, "hours": hours, "enough": "yes" if g.booked >= hours else "no"}


def share_the_specimens(g, r, x):
    reach = r(r(x(g.use) - x(g.cool)) / r(x(g.cool) - x(g.hot)))
    spread = r(g.sigma * r(1 + 2 * reach))
    return {
        "reach": reach,
        "share": r((1 + reach) / (1 + 2 * reach)),
        "deviation": r(spread / r(math.sqrt(g.units))),
        "needed": math.ceil(r(spread / r(r(math.log(1.2)) / 1.645)) ** 2),
    }


@pytest.mark.parametrize("zero", [273.15, 273])
@pytest.mark.parametrize(
    "solve",
    [
        two_ovens,
        voltage_endurance,
        converters_in_ovens,
        hottest_cabinet,
        oven_booking,
        share_the_specimens,
    ],
)
def test_a_calculator_is_enough(solve, zero):
    def by_hand(given, rounded):
        return solve(given, rounded, lambda celsius: rounded(11_605 / (celsius + zero)))

    by_hand.__name__ = solve.__name__
    assert_earns_full_marks(by_hand)
