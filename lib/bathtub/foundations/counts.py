"""Laws of counts, their approximations, and acceptance sampling (chapter 16).

The binomial law itself is `BernoulliTrials`.
"""

import math
from dataclasses import dataclass

import numpy as np
import scipy
from numpy.typing import ArrayLike

from bathtub.foundations.probability import BernoulliTrials
from bathtub.laws.law import Values, unwrap
from bathtub.laws.normal import standard_cdf
from bathtub.numerics import validation
from bathtub.numerics.validation import Array

LARGEST_SAMPLE = 100_000
_LARGEST_LOT = 10**9


def _at_most(name: str, value: int, most: int, least: int = 0) -> int:
    if validation.whole(name, value, least) > most:
        raise ValueError(
            f"{name} must be a whole number from {least} to {most}, but it is {value}."
        )
    return int(value)


def _inside_unit(name: str, value: float) -> float:
    if validation.probability(name, value) in (0, 1):
        raise ValueError(f"{name} must lie strictly between 0 and 1, but it is {value:g}.")
    return float(value)


def poisson_probability(k: ArrayLike, mean: float) -> Values:
    """aᵏ·exp(−a)/k!, the probability of k rare events when `mean` = a are expected.

    >>> round(poisson_probability(2, mean=1), 4)
    0.1839
    """
    mean = validation.non_negative("mean", mean)
    return unwrap(scipy.stats.poisson.pmf(validation.counts("k", k), mean))


def pascal_probability(bad: ArrayLike, good: int, good_share: float) -> Values:
    """C(r + m − 1, m)·pʳ·(1 − p)ᵐ: m = `bad` bad items come before good item number r = `good`.

    >>> round(pascal_probability(1, good=3, good_share=0.9), 4)
    0.2187
    """
    good, p = validation.whole("good", good, 1), validation.probability("good_share", good_share)
    counts = validation.counts("bad", bad)
    return unwrap(scipy.stats.nbinom.pmf(counts, good, p) if p > 0 else 0 * counts)


def geometric_probability(bad: ArrayLike, good_share: float) -> Values:
    """p·(1 − p)ᵐ, the probability that m = `bad` bad items come before the first good one."""
    return pascal_probability(bad, 1, good_share)


def production_run(good: int, good_share: float, confidence: float) -> int:
    """The fewest items to make, so as to get `good` good ones with probability `confidence`.

    >>> production_run(50, good_share=0.9, confidence=0.95)
    60
    """
    good, confidence = validation.whole("good", good, 1), _inside_unit("confidence", confidence)
    if validation.probability("good_share", good_share) < good * 1e-12:
        raise ValueError(
            f"good_share must lie between {good * 1e-12:g} and 1, but it is {good_share:g}."
        )
    return good + int(scipy.stats.nbinom.ppf(confidence, good, good_share))


def hypergeometric_probability(k: ArrayLike, sample: int, lot: int, marked: int) -> Values:
    """C(M, k)·C(N − M, n − k)/C(N, n): a `sample` of n holds k of the M `marked` items of a `lot`.

    The marked items may be the good ones or the defective ones.

    >>> round(hypergeometric_probability(0, sample=2, lot=5, marked=1), 9)
    0.6
    """
    lot = _at_most("lot", lot, _LARGEST_LOT, least=1)
    sample, marked = _at_most("sample", sample, lot), _at_most("marked", marked, lot)
    # SciPy's pmf takes a time that grows with the lot, and its logarithm does not.
    return unwrap(
        np.exp(scipy.stats.hypergeom.logpmf(validation.counts("k", k), lot, marked, sample))
    )


def frequency_deviation(n: int, p: float, deviation: float) -> float:
    """Pr(|k/n − p| ≥ ε) ≈ 1 − 2Φ(ε·√(n/(p(1 − p)))), by the normal approximation.

    >>> round(frequency_deviation(400, 0.5, 0.05), 4)
    0.0455
    """
    n, p = validation.whole("n", n, least=1), _inside_unit("p", p)
    x = validation.non_negative("deviation", deviation) * math.sqrt(n / (p * (1 - p)))
    return 2 * standard_cdf(-x)


@dataclass(frozen=True)
class ApproximationErrors:
    """The largest error of each approximation in Pr(at most k), over all k.

    `poisson_bound` is np², which the error of Poisson's law cannot exceed for any event.
    """

    poisson: float
    normal: float
    poisson_bound: float


def approximation_errors(n: int, p: float) -> ApproximationErrors:
    """How far Poisson's law, and the normal law with the half-unit correction, miss the binomial.

    >>> errors = approximation_errors(100, 0.02)
    >>> round(errors.poisson, 4), round(errors.normal, 4)
    (0.0027, 0.0428)
    """
    trials = BernoulliTrials(_at_most("n", n, _LARGEST_LOT, least=1), _inside_unit("p", p))
    mean, std = trials.mean(), trials.std()
    reach = 8 * math.sqrt(mean) + 10
    k = np.arange(max(math.floor(mean - reach), 0), min(mean + reach, n) + 1).round()
    exact = trials.at_most(k)
    return ApproximationErrors(
        poisson=float(abs(scipy.stats.poisson.cdf(k, mean) - exact).max()),
        normal=float(abs(standard_cdf((k + 0.5 - mean) / std) - exact).max()),
        poisson_bound=n * p * p,
    )


@dataclass(frozen=True)
class SamplingPlan:
    """Inspect `sample` items, and accept the lot if at most `allowed` of them are defective.

    With no `lot`, the lot is taken to be so large that the binomial law applies.

    >>> round(SamplingPlan(sample=20, allowed=0, lot=200).acceptance(0.05), 3)
    0.34
    """

    sample: int
    allowed: int
    lot: int | None = None

    def __post_init__(self) -> None:
        most = _LARGEST_LOT if self.lot is None else _at_most("lot", self.lot, _LARGEST_LOT, 1)
        sample = _at_most("sample", self.sample, min(most, LARGEST_SAMPLE), least=1)
        _at_most("allowed", self.allowed, sample)

    def acceptance(self, defective_share: ArrayLike) -> Values:
        """The probability of accepting a lot. Its number of defectives is rounded to a whole."""
        shares = validation.numbers("defective_share", defective_share, 0, 1)
        return unwrap(_acceptance(self.sample, self.allowed, self.lot, shares))


def _acceptance(sample: int, allowed: int, lot: int | None, shares: Array) -> Array:
    if lot is None:
        return scipy.stats.binom.cdf(allowed, sample, shares)
    defective = np.round(shares * lot)[..., None]
    terms = scipy.stats.hypergeom.logpmf(np.arange(allowed + 1), lot, defective, sample)
    return np.minimum(np.exp(terms).sum(axis=-1), 1)


def sampling_plan(
    acceptable: float,
    rejectable: float,
    producer_risk: float = 0.05,
    consumer_risk: float = 0.1,
    lot: int | None = None,
) -> SamplingPlan:
    """The smallest plan that tells two shares of defective items apart.

    It rejects a lot with the `acceptable` share with probability at most `producer_risk`, and
    accepts one with the `rejectable` share with probability at most `consumer_risk`.

    >>> sampling_plan(0.01, 0.06)
    SamplingPlan(sample=110, allowed=3, lot=None)
    """
    good = validation.probability("acceptable", acceptable)
    bad = validation.probability("rejectable", rejectable)
    _inside_unit("producer_risk", producer_risk)
    _inside_unit("consumer_risk", consumer_risk)
    if lot is not None:
        lot = _at_most("lot", lot, _LARGEST_LOT, least=1)
    if bad <= good or (lot is not None and round(bad * lot) == round(good * lot)):
        raise ValueError(
            f"rejectable must mean more defective items than acceptable ({good:g}), "
            f"but it is {bad:g}."
        )
    largest, sample = min(lot or LARGEST_SAMPLE, LARGEST_SAMPLE), 1
    for allowed in range(min(largest, 200) + 1):
        # A larger sample only helps the consumer, so find by halving the least that suits them.
        low, high = max(sample, allowed + 1), largest + 1
        while low < high:
            middle = (low + high) // 2
            if _acceptance(middle, allowed, lot, np.array(bad)) <= consumer_risk:
                high = middle
            else:
                low = middle + 1
        if (sample := low) > largest:
            break
        if _acceptance(sample, allowed, lot, np.array(good)) >= 1 - producer_risk:
            return SamplingPlan(sample, allowed, lot)
    raise ValueError(
        f"No plan of up to {largest} items and 200 allowed defectives meets both risks. "
        "Move acceptable and rejectable further apart, or allow greater risks."
    )
