"""The source's answers, and hand calculations that round every step and use the book's tables."""

import math
from statistics import NormalDist

import pytest

from bathtub.problems.catalogue import problems_of
from by_hand import assert_earns_full_marks
from printed import assert_printed_answers_earn_marks

GAMMA = {1.5: 0.9027, 2: 0.8862, 2.5: 0.8873, 3: 0.8930}
SCATTER = {1.5: 0.679, 2: 0.523, 2.5: 0.428, 3: 0.363}


def test_printed_answers():
    assert_printed_answers_earn_marks("assigned-resource", ["useful", "survives", "used_survives"])
    assert_printed_answers_earn_marks("exponential-interval", ["fails_within"])


def moments(values, r):
    mean = r(sum(values) / 5)
    return mean, r(sum(r((value - mean) ** 2) for value in values) / 4)


def assigned_resource(g, r):
    p = r(math.exp(-g.rate * g.resource))
    return {"useful": (1 - p) / g.rate, "survives": p}


def handbook_weibull(g, r):
    scale = r(g.coefficient ** -r(1 / g.shape))
    rate = r(g.shape / scale) * r(r(g.time / scale) ** (g.shape - 1))
    return {"scale": scale, "rate": rate, "mean": scale * GAMMA[g.shape]}


def decimal_fatigue(g, r):
    x = round((r(math.log10(g.time)) - g.log_mean) / g.log_std, 2)
    mu, variance = r(2.303 * g.log_mean), r(r(2.303 * g.log_std) ** 2)
    return {
        "survives": round(NormalDist().cdf(-x), 4),
        "mean": math.exp(r(mu + variance / 2)),
        "gamma_shape": 1 / (r(math.exp(variance)) - 1),
    }


def five_belts(g, r):
    mean, variance = moments(g.lives, r)
    std = r(variance**0.5)
    shape = min(SCATTER, key=lambda row: abs(SCATTER[row] - std / mean))
    scale = r(mean / GAMMA[shape])
    age = scale * r(r(-math.log(g.reliability)) ** r(1 / shape))
    return {"mean": mean, "std": std, "shape": shape, "scale": scale, "replace_at": age}


def five_axles(g, r):
    mu, variance = moments([r(math.log(life)) for life in g.lives], r)
    sigma, x = r(variance**0.5), round(NormalDist().inv_cdf(g.reliability), 3)
    return {"mu": mu, "sigma": sigma, "replace_at": math.exp(r(mu - x * sigma))}


def five_dampers(g, r):
    mean, variance = moments(g.lives, r)
    shape = r(r(mean**2) / variance)
    blows = r(r(round(shape) / mean) * g.interval)
    terms = (r(r(math.exp(-blows)) * blows**i / math.factorial(i)) for i in range(round(shape)))
    return {"shape": shape, "rate": mean / variance, "survives": sum(terms)}


def wearing_seal(g, r):
    sigma = r(r(g.age / g.rate) ** 0.5)
    survives = r(math.exp(-r(r(g.time / sigma) ** 2 / 2)))
    return {"sigma": sigma, "survives": survives, "mean": 1.253 * sigma, "std": 0.6551 * sigma}


@pytest.mark.parametrize(
    "by_hand",
    [
        assigned_resource,
        handbook_weibull,
        decimal_fatigue,
        five_belts,
        five_axles,
        five_dampers,
        wearing_seal,
    ],
)
def test_the_stated_digits_earn_full_marks(by_hand):
    assert_earns_full_marks(by_hand)


def test_the_gamma_function_without_its_shift_is_named():
    mean = problems_of(7)["handbook-weibull"].task().parts[-1]
    # The printed law has α = 2 and β = 5000, and Γ(½) = √π.
    assert "Γ(1/α)" in mean.judge(mean.record(5000 * math.sqrt(math.pi))).message
