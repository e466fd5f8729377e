"""The six families of laws that can be fitted, written in one pair of coordinates.

Time enters as y = ln t (as y = t for the normal law). A law's `position` slides it along y, and
its `sharpness` makes it narrower. Both may be any real number, so a search needs no constraints,
and laws far too wide for a float in hours can still be compared.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
import scipy

from bathtub.laws.law import Law, Values, cumulative_hazard_from
from bathtub.laws.life_laws import Exponential, Gamma, Lognormal, Weibull
from bathtub.laws.normal import Normal, TruncatedNormal, standard_hazard
from bathtub.numerics import validation
from bathtub.numerics.validation import Array
from bathtub.output.language import phrase, say

_LOG_ROOT_2PI = math.log(2 * math.pi) / 2


def law_title(name: str) -> str:
    """A family's name for a reader. In Russian it is whole, with the word for "law" in it."""
    return say(name)


@dataclass(frozen=True)
class Held:
    """A coordinate that is not free: the sharpness, or the position as a function of it."""

    sharpness: float | None = None
    position: Callable[[float], float] | None = None


class Family(ABC):
    """A family of laws. Below, x = y − position."""

    law_class: Any
    name: str
    parameter_names: tuple[str, ...]
    # The sharpness at which the search for a wider law gives up.
    widest = -12.0
    allows_failure_at_zero = False

    def to_axis(self, t: Values) -> Values:
        return np.log(t)

    def from_axis(self, y: Values) -> Values:
        return np.exp(y)

    def sharpness_for(self, spread: float) -> float:
        """Roughly the sharpness of a law whose y has this standard deviation."""
        return -math.log(spread)

    @abstractmethod
    def parameters(self, sharpness: Values, position: Values) -> tuple[Values, ...]: ...

    @abstractmethod
    def log_density(self, y: Array, sharpness: float, position: float) -> Array:
        """ln f(t), per unit of t."""

    @abstractmethod
    def cumulative_hazard(self, x: Array, sharpness: float) -> Array: ...

    @abstractmethod
    def offset_at(self, level: Values, sharpness: float) -> Values:
        """The x at which the cumulative hazard reaches `level`."""

    def offset_of_mean(self, sharpness: float) -> float:
        """The x of the mean life."""
        return 0.0

    def law_at(self, sharpness: float, position: float) -> Law:
        return self.law_class(*map(float, self.parameters(sharpness, position)))

    def holding(self, name: str, value: float) -> Held:
        """What it means for the coordinates that one parameter is known."""
        raise ValueError(
            say("No parameter of the {law} law can be fixed.", law=law_title(self.name))
        )


class WeibullFamily(Family):
    """shape = exp(sharpness), scale = exp(position)."""

    law_class: Any = Weibull
    name = phrase("Weibull")
    parameter_names: tuple[str, ...] = ("shape", "scale")

    def parameters(self, sharpness: Values, position: Values) -> tuple[Values, ...]:
        return np.exp(sharpness), np.exp(position)

    def log_density(self, y: Array, sharpness: float, position: float) -> Array:
        z = math.exp(sharpness) * (y - position)
        return sharpness + z - np.exp(z) - y

    def cumulative_hazard(self, x: Array, sharpness: float) -> Array:
        return np.exp(math.exp(sharpness) * x)

    def offset_at(self, level: Values, sharpness: float) -> Values:
        return np.log(level) / math.exp(sharpness)

    def offset_of_mean(self, sharpness: float) -> float:
        return math.lgamma(1 + math.exp(-sharpness))

    def holding(self, name: str, value: float) -> Held:
        logarithm = math.log(validation.positive(name, value))
        return Held(logarithm) if name == "shape" else Held(position=lambda _: logarithm)


class ExponentialFamily(WeibullFamily):
    """The Weibull family with its sharpness held at 0."""

    law_class = Exponential
    name = phrase("exponential")
    parameter_names = ("rate",)
    allows_failure_at_zero = True

    def parameters(self, sharpness: Values, position: Values) -> tuple[Values, ...]:
        return (np.exp(-position),)

    def log_density(self, y: Array, sharpness: float, position: float) -> Array:
        return -position - np.exp(y - position)


class NormalFamily(Family):
    """mu = position, sigma = exp(−sharpness)."""

    law_class: Any = Normal
    name = phrase("normal")
    parameter_names = ("mu", "sigma")
    widest = -300.0
    allows_failure_at_zero = True

    def to_axis(self, t: Values) -> Values:
        return t

    def from_axis(self, y: Values) -> Values:
        return y

    def parameters(self, sharpness: Values, position: Values) -> tuple[Values, ...]:
        return position, np.exp(-sharpness)

    def log_density(self, y: Array, sharpness: float, position: float) -> Array:
        return sharpness - _LOG_ROOT_2PI - (math.exp(sharpness) * (y - position)) ** 2 / 2

    def cumulative_hazard(self, x: Array, sharpness: float) -> Array:
        return -scipy.special.log_ndtr(-math.exp(sharpness) * x)

    def offset_at(self, level: Values, sharpness: float) -> Values:
        return -scipy.special.ndtri_exp(-level) / math.exp(sharpness)

    def holding(self, name: str, value: float) -> Held:
        if name == "sigma":
            return Held(-math.log(validation.positive(name, value)))
        mu = validation.finite(name, value)
        return Held(position=lambda _: mu)


class LognormalFamily(NormalFamily):
    """The normal family on the axis of ln t."""

    law_class = Lognormal
    name = phrase("lognormal")
    widest = -12.0
    allows_failure_at_zero = False
    to_axis = Family.to_axis
    from_axis = Family.from_axis

    def log_density(self, y: Array, sharpness: float, position: float) -> Array:
        return super().log_density(y, sharpness, position) - y

    def offset_of_mean(self, sharpness: float) -> float:
        return math.exp(-2 * sharpness) / 2


class GammaFamily(Family):
    """shape = exp(sharpness), and the mean is exp(position)."""

    law_class = Gamma
    name = phrase("gamma")
    parameter_names = ("shape", "rate")

    def sharpness_for(self, spread: float) -> float:
        return math.log(1 / spread**2 + 1 / spread)

    def parameters(self, sharpness: Values, position: Values) -> tuple[Values, ...]:
        return np.exp(sharpness), np.exp(sharpness - position)

    def log_density(self, y: Array, sharpness: float, position: float) -> Array:
        shape, x = math.exp(sharpness), y - position
        if shape < 100:
            peak = shape * (sharpness - 1) - math.lgamma(shape)
        else:
            # Those terms cancel for a narrow law; Stirling's series for them does not.
            peak = sharpness / 2 - _LOG_ROOT_2PI - 1 / (12 * shape) + 1 / (360 * shape**3)
        return peak + shape * (x - np.expm1(x)) - y

    def cumulative_hazard(self, x: Array, sharpness: float) -> Array:
        shape, log_time = math.exp(sharpness), x + sharpness
        spent = Gamma(shape, 1).cumulative_hazard(np.exp(log_time))
        if (early := log_time < -600).any():
            # The time underflows here, but with a small shape its Q = t^shape/shape! does not.
            log_q = shape * log_time[early] - math.lgamma(shape + 1)
            spent[early] = cumulative_hazard_from(-np.expm1(log_q), np.exp(log_q))
        return spent

    def offset_at(self, level: Values, sharpness: float) -> Values:
        shape = math.exp(sharpness)
        early = (np.log(-np.expm1(-level)) + math.lgamma(shape + 1)) / shape
        late = np.log(Gamma(shape, 1).time_at_cumulative_hazard(level))
        return np.where(early < -600, early, late) - sharpness

    def holding(self, name: str, value: float) -> Held:
        logarithm = math.log(validation.positive(name, value))
        return Held(logarithm) if name == "shape" else Held(position=lambda s: s - logarithm)


class TruncatedNormalFamily(Family):
    """Cut at zero, with mu/sigma = sinh(sharpness). The mean is exp(position).

    As the sharpness falls, the law tends to the exponential one.
    """

    law_class = TruncatedNormal
    name = phrase("truncated normal")
    parameter_names = ("mu", "sigma")
    widest = -6.0
    allows_failure_at_zero = True

    def parameters(self, sharpness: Values, position: Values) -> tuple[Values, ...]:
        ratio = np.sinh(sharpness)
        sigma = np.exp(position) / truncated_mean(ratio)
        return ratio * sigma, sigma

    def log_density(self, y: Array, sharpness: float, position: float) -> Array:
        ratio = math.sinh(sharpness)
        mean = truncated_mean(ratio)
        z = mean * np.exp(y - position) - ratio
        return math.log(mean) - position - _LOG_ROOT_2PI - scipy.special.log_ndtr(ratio) - z**2 / 2

    def cumulative_hazard(self, x: Array, sharpness: float) -> Array:
        ratio = math.sinh(sharpness)
        time = truncated_mean(ratio) * np.exp(x)
        # The difference of logarithms has no digits left over a very short time.
        short = time * standard_hazard(time / 2 - ratio)
        return np.where(
            time < 1e-5, short, scipy.special.log_ndtr(ratio) - scipy.special.log_ndtr(ratio - time)
        )

    def offset_at(self, level: Values, sharpness: float) -> Values:
        ratio = math.sinh(sharpness)
        short = level / standard_hazard(np.asarray(-ratio))
        time = ratio - scipy.special.ndtri_exp(scipy.special.log_ndtr(ratio) - level)
        return np.log(np.where(short < 1e-8, short, time) / truncated_mean(ratio))


def truncated_mean(ratio: Values) -> Values:
    """The mean of the normal law with mu = `ratio` and sigma = 1, cut at zero."""
    return ratio + standard_hazard(-ratio)


FAMILIES: dict[type[Law], Family] = {
    family.law_class: family
    for family in (
        ExponentialFamily(),
        WeibullFamily(),
        NormalFamily(),
        TruncatedNormalFamily(),
        LognormalFamily(),
        GammaFamily(),
    )
}


def family_of(law_class: type[Law]) -> Family:
    if not (isinstance(law_class, type) and law_class in FAMILIES):
        names = ", ".join(known.__name__ for known in FAMILIES)
        raise ValueError(
            f"law_class must be one of {names}, written without brackets or quotes, "
            f"but it is {law_class!r}."
        )
    return FAMILIES[law_class]
