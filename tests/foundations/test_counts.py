import math
from fractions import Fraction

import numpy as np
import pytest
from pytest import approx

import bathtub as bt
from bathtub.foundations import counts


def binomial(k, n, p):
    return math.comb(n, k) * p**k * (1 - p) ** (n - k)


def accepted(sample, allowed, lot, defective):
    ways = sum(
        math.comb(defective, k) * math.comb(lot - defective, sample - k)
        for k in range(min(allowed, sample) + 1)
    )
    return Fraction(ways, math.comb(lot, sample))


@pytest.mark.parametrize("k", [0, 1, 7])
def test_the_laws_match_their_formulas(k):
    assert counts.poisson_probability(k, 2.5) == approx(2.5**k / math.factorial(k) / math.e**2.5)
    assert counts.pascal_probability(k, 4, 0.8) == approx(math.comb(3 + k, k) * 0.8**4 * 0.2**k)
    assert counts.geometric_probability(k, 0.8) == approx(0.8 * 0.2**k)
    wanted = math.comb(30, k) * math.comb(170, 20 - k) / math.comb(200, 20)
    assert counts.hypergeometric_probability(k, 20, 200, 30) == approx(wanted, rel=1e-12)


def test_a_production_run_is_the_shortest_that_is_sure_enough():
    def enough(n):
        return sum(binomial(k, n, 0.9) for k in range(50, n + 1))

    run = counts.production_run(50, 0.9, 0.95)
    assert enough(run - 1) < 0.95 <= enough(run)
    assert counts.production_run(5, 1, 0.99) == 5


@pytest.mark.parametrize(("n", "p"), [(10, 0.5), (100, 0.02), (100, 0.97), (1, 0.3)])
def test_the_errors_of_the_approximations(n, p):
    exact = np.cumsum([binomial(k, n, p) for k in range(n + 1)])
    poisson = np.cumsum([(n * p) ** k / math.factorial(k) for k in range(n + 1)]) / math.exp(n * p)
    spread = math.sqrt(2 * n * p * (1 - p))
    normal = [(1 + math.erf((k + 0.5 - n * p) / spread)) / 2 for k in range(n + 1)]
    errors = counts.approximation_errors(n, p)
    assert (errors.poisson, errors.normal) == approx(
        [max(abs(exact - a)) for a in (poisson, normal)]
    )
    assert errors.poisson < errors.poisson_bound


def test_the_deviation_of_a_frequency():
    outside = sum(binomial(k, 1000, 0.3) for k in range(1001) if abs(k - 300) > 30)
    assert counts.frequency_deviation(1000, 0.3, 0.0305) == approx(outside, rel=0.01)


def test_the_plan_is_the_smallest_of_all():
    plans = (
        (n, c)
        for n in range(1, 201)
        for c in range(5)
        if accepted(n, c, 200, 2) >= 0.95 and accepted(n, c, 200, 16) <= 0.1
    )
    plan = bt.sampling_plan(0.01, 0.08, lot=200)
    assert (plan.sample, plan.allowed) == next(plans)
    wanted = [float(accepted(plan.sample, plan.allowed, 200, d)) for d in (0, 2, 16, 200)]
    assert plan.acceptance([0, 0.01, 0.08, 1]) == approx(wanted, rel=1e-11)


def test_a_large_lot_behaves_like_an_endless_one():
    wanted = sum(binomial(k, 80, 0.03) for k in range(3))
    assert bt.SamplingPlan(80, 2).acceptance(0.03) == approx(wanted, rel=1e-12)
    assert bt.SamplingPlan(80, 2, lot=10**8).acceptance(0.03) == approx(wanted, rel=1e-5)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: counts.poisson_probability(1.5, 1), "k must be a whole number"),
        (lambda: counts.hypergeometric_probability(1, 30, 20, 5), "sample must be .* 0 to 20"),
        (lambda: counts.production_run(5, 0, 0.9), "good_share must"),
        (lambda: counts.production_run(5, 0.9, 1), "confidence must"),
        (lambda: counts.approximation_errors(10, 0), "p must lie strictly"),
        (lambda: bt.SamplingPlan(10, 11), "allowed must be .* 0 to 10"),
        (lambda: bt.sampling_plan(0.05, 0.01), "rejectable must"),
        (lambda: bt.sampling_plan(0.01, 0.011, lot=100), "rejectable must"),
        (lambda: bt.sampling_plan(1e-7, 1e-6), "No plan"),
    ],
)
def test_bad_input_is_refused(call, message):
    with pytest.raises(ValueError, match=message):
        call()
