import itertools
import math
from fractions import Fraction
from statistics import NormalDist

import mpmath as mp
import numpy as np
import pytest
from pytest import approx

import bathtub as bt
from bathtub.foundations import probability
from printed import assert_reproduces


def exactly(value):
    return approx(value, rel=1e-12, abs=0)


def test_the_examples_of_the_sources():
    assert_reproduces("two-modes", [bt.total_probability([0.8, 0.2], [0.1, 0.7])])
    assert_reproduces("three-blocks", [bt.probability_of_all([0.8, 0.9, 0.7])])
    assert_reproduces("duplicated-block", [bt.probability_of_any([0.9, 0.9])])
    assert_reproduces("word-of-32-bits", bt.BernoulliTrials(32, 0.001).exactly([0, 1]))


def test_any_and_all_agree_with_a_list_of_outcomes():
    p = [0.2, 0.05, 0.7, 0.5]
    outcomes = {
        happened: math.prod(x if yes else 1 - x for x, yes in zip(p, happened, strict=True))
        for happened in itertools.product([False, True], repeat=4)
    }
    assert bt.probability_of_any(p) == exactly(sum(x for o, x in outcomes.items() if any(o)))
    assert bt.probability_of_all(p) == exactly(outcomes[(True,) * 4])


def test_any_keeps_tiny_probabilities_and_takes_the_extremes():
    assert bt.probability_of_any([1e-20, 2e-20]) == exactly(3e-20)
    assert [bt.probability_of_any(p) for p in ([], [0, 0], [1, 0.3])] == [0, 0, 1]


def test_addition_and_conditioning_on_a_die():
    even, high = {2, 4, 6}, {4, 5, 6}
    both = len(even & high) / 6
    assert probability.probability_of_either(0.5, 0.5, both) == exactly(len(even | high) / 6)
    assert probability.conditional_probability(both, 0.5) == exactly(2 / 3)


def test_bayes_and_the_future_event_agree_with_a_simulated_stock():
    priors, first, second = [0.5, 0.3, 0.2], np.array([0.1, 0.5, 0.9]), np.array([0.2, 0.1, 0.6])
    rng = np.random.default_rng(2)
    kind = rng.choice(3, 400_000, p=priors)
    seen = kind[rng.random(len(kind)) < first[kind]]
    later = rng.random(len(seen)) < second[seen]
    assert bt.total_probability(priors, first) == approx(len(seen) / len(kind), abs=0.003)
    assert bt.bayes(priors, first) == approx(np.bincount(seen) / len(seen), abs=0.005)
    assert bt.future_probability(priors, first, second) == approx(later.mean(), abs=0.005)


def test_frequencies_scatter_as_their_error_says():
    trials = np.random.default_rng(3).random((2000, 400)) < 0.2
    frequencies = np.array([probability.running_frequency(row) for row in trials])
    assert frequencies[:, -1] == approx(trials.mean(axis=1))
    wanted = probability.frequency_error(0.2, [25, 400])
    assert frequencies[:, [24, 399]].std(axis=0) == approx(wanted, rel=0.05)


@pytest.mark.parametrize(("n", "p"), [(0, 0.3), (7, 0), (7, 1), (12, 0.25), (32, 1e-3), (9, 1e-20)])
def test_bernoulli_trials_agree_with_exact_fractions(n, p):
    trials, m = bt.BernoulliTrials(n, p), range(n + 3)
    terms = [math.comb(n, i) * Fraction(p) ** i * (1 - Fraction(p)) ** (n - i) for i in m[:-2]]
    sums = {
        trials.exactly: lambda i: terms[i : i + 1],
        trials.fewer_than: lambda i: terms[:i],
        trials.at_most: lambda i: terms[: i + 1],
        trials.at_least: lambda i: terms[i:],
        trials.more_than: lambda i: terms[i + 1 :],
    }
    for method, chosen in sums.items():
        assert method(m) == exactly([float(sum(chosen(i))) for i in m]), method.__name__
    mean = sum(i * term for i, term in enumerate(terms))
    variance = sum((i - mean) ** 2 * term for i, term in enumerate(terms))
    assert (trials.mean(), trials.std()) == exactly((float(mean), math.sqrt(variance)))


def test_a_million_trials_do_not_overflow():
    with mp.workdps(40):
        wanted = mp.binomial(10**6, 250_100) * mp.mpf(0.25) ** 250_100 * mp.mpf(0.75) ** 749_900
    assert bt.BernoulliTrials(10**6, 0.25).exactly(250_100) == exactly(float(wanted))


def test_de_moivre_laplace_is_the_bell_and_closes_on_the_binomial():
    trials, bell = bt.BernoulliTrials(400, 0.1), NormalDist(40, 6)
    assert trials.normal_exactly(46) == exactly(bell.pdf(46))
    assert trials.normal_between(30, 48) == exactly(bell.cdf(48.5) - bell.cdf(29.5))
    assert trials.normal_between(43, 48, correction=False) == exactly(bell.cdf(48) - bell.cdf(43))
    assert trials.normal_between(100, 400) == exactly(float(mp.ncdf(-59.5 / 6)))
    many = bt.BernoulliTrials(10**6, 0.1)
    assert many.normal_exactly(100_300) == approx(many.exactly(100_300), rel=2e-3)
    assert many.normal_between(0, 100_300) == approx(many.at_most(100_300), rel=1e-4)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: bt.total_probability([0.8, 0.3], [0.1, 0.7]), "priors must add up to 1"),
        (lambda: bt.total_probability([0.8, 0.2], [0.1]), "likelihoods must hold one"),
        (lambda: bt.bayes([1, 0], [0, 0.5]), "cannot happen"),
        (lambda: bt.future_probability([1], [0.5], [0.1, 0.2]), "future must hold one"),
        (lambda: bt.future_probability([1], [2], [0.1]), "seen must lie between 0 and 1"),
        (lambda: bt.probability_of_any([10, 20]), "probabilities must lie between 0 and 1"),
        (lambda: bt.probability_of_all(0.5), "must be a list"),
        (lambda: probability.probability_of_either(0.9, 0.8, 0.5), "between 0.7 and 0.8"),
        (lambda: probability.conditional_probability(0, 0), "condition must be greater"),
        (lambda: probability.conditional_probability(0.3, 0.2), "between 0 and 0.2"),
        (lambda: probability.running_frequency([0, 2]), "True or False"),
        (lambda: probability.frequency_error(0.5, 0), "n must lie"),
        (lambda: bt.BernoulliTrials(2.5, 0.1), "n must be a whole number"),
        (lambda: bt.BernoulliTrials(1e30, 0.1), "from 0 to 1e15"),
        (lambda: bt.BernoulliTrials(3, 1.1), "p must be"),
        (lambda: bt.BernoulliTrials(3, 0.1).at_least(1.5), "m must be a whole number"),
        (lambda: bt.BernoulliTrials(3, 0).normal_exactly(1), "strictly between"),
        (lambda: bt.BernoulliTrials(9, 0.5).normal_between(5, 4), "last must be"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()
