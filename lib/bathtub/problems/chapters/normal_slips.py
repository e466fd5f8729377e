"""Wrong readings of the normal law's tables, which recur in many chapters."""

from collections.abc import Callable

from bathtub.laws.normal import laplace, standard_density, standard_quantile
from bathtub.problems import Mistake
from bathtub.problems.mistakes import (
    NearMiss,
)


def table_slips(z: float) -> list[Mistake]:
    """Wrong readings of the normal tables, where ½ + Φ(z) or ½ − Φ(z) is wanted."""
    return [
        Mistake(
            abs(laplace(z)),
            "This is Φ alone, the area between the mean and the limit. Combine it with ½.",
        ),
        Mistake(standard_density(z), "This is the height φ of the bell. A share is an area."),
    ]


def normal_survival_slips(x: float) -> list[Mistake]:
    """Wrong ways to P = ½ − Φ(x), at a time before the mean."""
    area = abs(laplace(x))
    return [
        Mistake(0.5 + laplace(x), "This is Q, not P. Mind the sign of x: Φ(−x) = −Φ(x)."),
        *table_slips(x),
        NearMiss(1 - area, "The Laplace function is combined with ½, not with 1."),
        Mistake(2 * area, "This is 2Φ, a band about the mean. The longer lives survive as well."),
    ]


def quantile_slips(time_at: Callable[[float], float], reliability: float) -> list[Mistake]:
    """Wrong quantiles, where the answer is `time_at` the quantile of `reliability`."""
    quantiles = {
        "The quantile has the wrong sign. By this time most have failed, and few survive.": (
            -standard_quantile(reliability)
        ),
        "This is the quantile of a band with two tails. Only early failures count here.": (
            standard_quantile((1 + reliability) / 2)
        ),
        "The probability itself stands where its quantile belongs. Look the quantile up.": (
            reliability
        ),
        "This is the time at which the reliability is one half. Allow for the scatter.": 0,
    }
    return [Mistake(time_at(quantile), message) for message, quantile in quantiles.items()]


def life_slips(mean: float, std: float, reliability: float) -> list[Mistake]:
    """Wrong ways to the age T₀ − xₚS."""
    return [
        *quantile_slips(lambda x: mean - x * std, reliability),
        NearMiss(
            standard_quantile(reliability) * std,
            "This is the step back from the mean. The question asks for the age.",
        ),
        Mistake(
            mean - (reliability - 0.5) * std,
            "This steps back by an area, Φ. The number of deviations is the quantile xₚ.",
        ),
    ]
