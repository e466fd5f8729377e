"""The method of moments: the law that has a given mean and standard deviation (chapter 5)."""

import math

import numpy as np
import scipy

from bathtub.fitting.data import LifeData, NoEstimate
from bathtub.fitting.families import FAMILIES, family_of, truncated_mean
from bathtub.fitting.likelihood import too_wide
from bathtub.laws.law import Law
from bathtub.laws.life_laws import Exponential, Gamma, Lognormal, Weibull
from bathtub.laws.normal import Normal, TruncatedNormal, standard_hazard
from bathtub.numerics import validation
from bathtub.output.language import say


def from_moments(law_class: type[Law], mean: float, std: float) -> Law:
    """The law of this family with the given mean and standard deviation.

    The exponential law has one parameter, so it matches the mean alone.

    >>> from_moments(Gamma, mean=1000, std=500)
    Gamma(shape=4.0, rate=0.004)
    """
    family_of(law_class)
    mean = validation.positive("mean", mean)
    if law_class is Exponential:
        return Exponential(1 / mean)
    variation = validation.positive("std", std) / mean
    if law_class is Normal:
        return Normal(mean, float(std))
    if law_class is Gamma:
        return Gamma(1 / variation**2, 1 / variation**2 / mean)
    if law_class is Lognormal:
        log_variance = math.log1p(variation**2)
        return Lognormal(math.log(mean) - log_variance / 2, math.sqrt(log_variance))
    if law_class is Weibull:
        shape = _weibull_shape(variation)
        return Weibull(shape, mean / math.gamma(1 + 1 / shape))
    ratio = truncated_ratio(variation)
    sigma = mean / float(truncated_mean(ratio))
    return TruncatedNormal(ratio * sigma, sigma)


def sample_moments(data: LifeData) -> tuple[float, float]:
    """The mean and the standard deviation of a sample in which every item failed.

    The variance of exact times has the divisor N − 1. That of grouped data is taken over the
    midpoints with the divisor N, as for a statistical series.
    """
    if data.suspensions:
        raise NoEstimate(
            say(
                "The moments of a sample are unknown while some of its items still work. Use "
                "maximum likelihood, which takes suspensions into account."
            )
        )
    if data.is_delayed:
        raise NoEstimate(
            say(
                "Items first seen at some age are a sample of the survivors, whose moments are "
                "not those of the law. Use maximum likelihood, which takes entry ages into "
                "account."
            )
        )
    mean = data.total_time / data.n
    squares = float(np.sum(data.counts * (data.midpoints - mean) ** 2))
    return mean, math.sqrt(squares / (data.n if data.is_grouped else max(data.n - 1, 1)))


def truncated_ratio(variation: float) -> float:
    """mu/sigma of the normal law, cut at zero, whose S/T₀ equals `variation`."""

    def excess(ratio: float) -> float:
        mean = truncated_mean(ratio)
        return math.sqrt(1 - mean * standard_hazard(np.asarray(-ratio))) / mean - variation

    family = FAMILIES[TruncatedNormal]
    widest = math.sinh(family.widest)
    if excess(widest) <= 0:
        raise too_wide(family)
    return scipy.optimize.brentq(excess, widest, 2 / variation, xtol=1e-13)


def _weibull_shape(variation: float) -> float:
    """S/T₀ of a Weibull law depends on its shape alone, and falls as the shape grows."""

    def excess(log_shape: float) -> float:
        law = Weibull(math.exp(log_shape), 1)
        return math.log(law.std() / law.mean() / variation)

    if not 1e-20 < variation < 1e10:
        raise ValueError(f"std / mean must lie between 1e-20 and 1e10, but it is {variation:g}.")
    return math.exp(scipy.optimize.brentq(excess, -4, 50, xtol=1e-14))
