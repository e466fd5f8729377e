"""The named laws against mpmath, from the far left tail to the far right one."""

import math

import mpmath as mp
import pytest

import bathtub as bt
from law_contract import LawContract

UNITS = [1e-6, 1.0, 1e9]


@pytest.fixture(autouse=True)
def many_digits():
    with mp.workdps(60):
        yield


def exact(law, t):
    """P, Q and f from the textbook formulas."""
    t = mp.mpf(t)
    match law:
        case bt.Exponential(rate):
            return mp.exp(-rate * t), -mp.expm1(-rate * t), rate * mp.exp(-rate * t)
        case bt.Weibull(shape, scale):
            x = (t / scale) ** shape
            return mp.exp(-x), -mp.expm1(-x), shape * x / t * mp.exp(-x)
        case bt.Normal(mu, sigma):
            x = (t - mu) / sigma
            return mp.ncdf(-x), mp.ncdf(x), mp.npdf(x) / sigma
        case bt.Lognormal(mu, sigma):
            x = (mp.log(t) - mu) / sigma
            return mp.ncdf(-x), mp.ncdf(x), mp.npdf(x) / sigma / t
        case bt.Gamma(shape, rate):
            x = rate * t
            return (
                mp.gammainc(shape, x, mp.inf, regularized=True),
                mp.gammainc(shape, 0, x, regularized=True),
                x**shape * mp.exp(-x) / mp.gamma(shape) / t,
            )
        case bt.Uniform(lower, upper):
            width = mp.mpf(upper) - lower
            return (upper - t) / width, (t - lower) / width, 1 / width
        case bt.TruncatedNormal(mu, sigma, lower, upper):
            a, x, b = ((mp.mpf(time) - mu) / sigma for time in (lower, t, upper))

            def area(u, v):
                return mp.ncdf(v) - mp.ncdf(u) if u < 0 else mp.ncdf(-u) - mp.ncdf(-v)

            return area(x, b) / area(a, b), area(a, x) / area(a, b), mp.npdf(x) / sigma / area(a, b)
    raise AssertionError(law)


def cases(u):
    """Laws in the unit of time `u`, each with times in that unit."""
    return [
        (bt.Exponential(2 / u), [1e-20, 0.3, 300, 1e5]),
        (bt.Weibull(3, u), [1e-7, 0.5, 8, 100]),
        (bt.Weibull(0.4, u), [1e-30, 0.5, 1e6]),
        (bt.Normal(30 * u, u), [1, 25, 30, 36, 70]),
        (bt.Lognormal(math.log(u), 0.8), [1e-6, 0.7, 50, 1e14]),
        (bt.Gamma(0.5, 1 / u), [1e-20, 0.4, 30, 2000]),
        (bt.Gamma(40, 1 / u), [0.01, 35, 120, 400, 5000]),
        (bt.Uniform(u, 3 * u), [1 + 1e-9, 2, 3 - 1e-9]),
        (bt.TruncatedNormal(u, u), [1e-15, 0.5, 3, 41]),
        (bt.TruncatedNormal(10 * u, u), [1e-9, 0.2, 9, 30]),
        (bt.TruncatedNormal(-40 * u, u), [1e-12, 0.02, 2]),
        (bt.TruncatedNormal(2 * u, u, u, 4 * u), [1 + 1e-10, 2.5, 4 - 1e-10]),
        (bt.TruncatedNormal(20 * u, u, 0, 2 * u), [1e-3, 1.9, 2 - 1e-8]),
    ]


def close(value, tolerance=1e-12):
    return pytest.approx(float(value), rel=tolerance, abs=1e-305)


@pytest.mark.parametrize("unit", UNITS)
@pytest.mark.parametrize("index", range(len(cases(1))))
def test_indicators_match_mpmath(index, unit):
    law, times = cases(unit)[index]
    for t in (time * unit for time in times):
        p, q, f = exact(law, t)
        spent = -mp.log1p(-q) if q < 0.5 else -mp.log(p)
        assert law.reliability(t) == close(p)
        assert law.unreliability(t) == close(q)
        assert law.density(t) == close(f)
        assert law.hazard(t) == close(f / p)
        assert law.cumulative_hazard(t) == close(spent)
        assert law.time_at_cumulative_hazard(float(spent)) == close(t, 1e-11)


@pytest.mark.parametrize("unit", UNITS)
@pytest.mark.parametrize(("mu", "lower", "upper"), [(1, 0, math.inf), (2, 1, 4), (-8, 0, math.inf)])
def test_truncated_moments_match_their_closed_form(mu, lower, upper, unit):
    a, b = mp.mpf(lower - mu), mp.mpf(min(upper, 1000) - mu)
    kept = mp.ncdf(-a) - mp.ncdf(-b)
    shift = (mp.npdf(a) - mp.npdf(b)) / kept
    variance = 1 + (a * mp.npdf(a) - b * mp.npdf(b)) / kept - shift**2
    law = bt.TruncatedNormal(mu * unit, unit, lower * unit, upper * unit)
    assert law.normalising_factor == close(1 / kept)
    assert law.mean() == close((mu + shift) * unit)
    assert law.std() == close(mp.sqrt(variance) * unit)


@pytest.mark.parametrize("shape", [0.2, 1, 3, 12, 5000])
def test_weibull_moments(shape):
    first, second = (mp.gamma(1 + mp.mpf(k) / shape) for k in (1, 2))
    assert bt.Weibull(shape, 7).mean() == close(7 * first)
    assert bt.Weibull(shape, 7).std() == close(7 * mp.sqrt(second - first**2))


@pytest.mark.parametrize("unit", UNITS)
@pytest.mark.parametrize("index", range(8))
def test_numerical_moments_agree_with_closed_ones(index, unit):
    law, _ = cases(unit)[index]
    assert bt.Law.mean(law) == close(law.mean(), 1e-8)
    assert bt.Law.variance(law) == close(law.variance(), 1e-8)


def test_residual_life_where_reliability_underflows():
    expected = mp.npdf(40) / mp.ncdf(-40) - 40
    assert bt.Normal(100, 1).mean_residual_life(140) == close(expected, 1e-9)


def test_interval_probabilities_keep_their_digits_in_both_tails():
    law = bt.Normal(100, 1)
    expected = mp.ncdf(-10) - mp.ncdf(-11)
    assert law.failure_probability(89, 90) == close(expected)
    assert law.failure_probability(110, 111) == close(expected)
    assert law.conditional_reliability(141, survived=140) == close(mp.ncdf(-41) / mp.ncdf(-40))


def test_other_ways_to_write_a_law():
    assert bt.Weibull.from_rate(2, 1e-6).reliability(500) == close(math.exp(-0.25))
    assert bt.Rayleigh(100).hazard(50) == close(50 / 100**2)
    assert bt.Erlang(2, 0.01).reliability(100) == close(2 / math.e)
    assert bt.Lognormal.from_decimal(3, 0.5).unreliability(100) == close(mp.ncdf(-2))
    assert bt.Lognormal.from_decimal(3, 0.5).decimal_parameters == pytest.approx((3, 0.5))


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: bt.Exponential(-1), "rate must be a finite number, 0 or greater"),
        (lambda: bt.Exponential("0.1"), "rate must be"),
        (lambda: bt.Weibull(math.nan, 1), "shape must be"),
        (lambda: bt.Normal(math.inf, 1), "mu must be a finite number"),
        (lambda: bt.Lognormal(0, -1), "sigma must be"),
        (lambda: bt.Gamma(1, [1, 2]), "rate must be"),
        (lambda: bt.Uniform(2, 2), "upper must be greater than lower"),
        (lambda: bt.TruncatedNormal(1, 1, 5, 2), "upper must be greater than lower"),
        (lambda: bt.Erlang(1.5, 1), "stages must be a whole number, 1 or greater"),
        (lambda: bt.Uniform(0, 1).mean_residual_life(2), "t1 must be an age"),
        (lambda: bt.Exponential(1).failure_probability(2, 1), "end must not be earlier"),
        (lambda: bt.Exponential(1).sample(3, None), "rng must be"),
    ],
)
def test_bad_input_is_named(make, message):
    with pytest.raises(ValueError, match=message):
        make()


def test_a_law_displays_as_its_formula():
    assert r"\exp\left(-1 \cdot 10^{-5}\,t\right)" in bt.Exponential(1e-5)._repr_latex_()


class TestContract(LawContract):
    @pytest.fixture(params=[law for law, _ in cases(1000.0)], ids=repr)
    def law(self, request):
        return request.param
