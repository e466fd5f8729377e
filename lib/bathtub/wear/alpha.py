"""The alpha law, whole and truncated: the time to cover a margin at a normal speed (chapter 15)."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import scipy

from bathtub.laws.law import Law, latex_number
from bathtub.laws.normal import TruncatedNormal, standard_hazard
from bathtub.numerics import validation
from bathtub.numerics.validation import Array


def _per_unit_time(rate: Array, beta: float, t: Array) -> Array:
    """Turn a rate per unit of β/t into a rate per unit of t. Near t = 0 this is 0·∞, which is 0."""
    return np.where(rate > 0, rate * (beta / t) / t, 0.0)


@dataclass(frozen=True)
class Alpha(Law):
    """Q(t) = F(α − β/(t + τ)), where τ is `shift`.

    `alpha` is the mean speed and `beta` is the margin, each divided by the deviation of the speed.
    The share F(−α) of items has a speed of zero or less and never fails, so the mean is `inf`:
    use the median, `life(0.5)`. With a shift, Q(0) is the share that is beyond the limit when new.

    >>> round(Alpha(alpha=4, beta=20_000).life(0.5))
    5000
    """

    alpha: float
    beta: float
    shift: float = 0.0

    def __post_init__(self) -> None:
        validation.positive("alpha", self.alpha)
        validation.positive("beta", self.beta)
        validation.non_negative("shift", self.shift)

    @property
    def support(self) -> tuple[float, float]:
        return 0.0 - self.shift, math.inf

    @property
    def never_failing_share(self) -> float:
        return float(scipy.special.ndtr(-self.alpha))

    def mean(self) -> float:
        return math.inf

    def mode(self) -> float:
        """The time at which the density peaks."""
        return 2 * self.beta / (self.alpha + math.sqrt(self.alpha**2 + 8)) - self.shift

    def formula(self) -> str:
        alpha, beta = latex_number(self.alpha), latex_number(self.beta)
        time = f"t + {latex_number(self.shift)}" if self.shift else "t"
        return rf"P(t) = \frac12 + \Phi\left(\frac{{{beta}}}{{{time}}} - {alpha}\right)"

    def _x(self, t: Array) -> Array:
        return self.alpha - self.beta / (t + self.shift)

    def _cumulative_hazard(self, t: Array) -> Array:
        return -scipy.special.log_ndtr(-self._x(t))

    def _hazard(self, t: Array) -> Array:
        return _per_unit_time(standard_hazard(self._x(t)), self.beta, t + self.shift)

    def _time_at(self, level: Array) -> Array:
        speed = self.alpha + scipy.special.ndtri_exp(-level)
        return np.where(speed > 0, self.beta / speed - self.shift, math.inf)

    def _mean_residual_life(self, t1: Array) -> Array:
        return np.full_like(t1, math.inf)


@dataclass(frozen=True)
class TruncatedAlpha(Law):
    """The alpha law cut to the times (lower, upper), as it is when the speed has bounds.

    Every item fails. The mean is finite if `upper` is.

    >>> round(TruncatedAlpha(alpha=4, beta=20_000, lower=20_000 / 6, upper=10_000).mean())
    5275
    """

    alpha: float
    beta: float
    lower: float = 0.0
    upper: float = math.inf

    def __post_init__(self) -> None:
        validation.positive("alpha", self.alpha)
        validation.positive("beta", self.beta)
        validation.non_negative("lower", self.lower)
        validation.ordered(self.lower, self.upper)

    @property
    def support(self) -> tuple[float, float]:
        return float(self.lower), float(self.upper)

    @property
    def normalising_factor(self) -> float:
        """c = 1/(Φ(β/t₁ − α) − Φ(β/t₂ − α)), by which the density is scaled up."""
        return self._slowness.normalising_factor

    def mean(self) -> float:
        return super().mean() if math.isfinite(self.upper) else math.inf

    def formula(self) -> str:
        c, alpha, beta = map(latex_number, (self.normalising_factor, self.alpha, self.beta))
        return (
            rf"f(t) = {c} \cdot \frac{{{beta}}}{{t^2}}\,"
            rf"\varphi\left(\frac{{{beta}}}{{t}} - {alpha}\right),"
            rf"\quad {latex_number(self.lower)} < t < {latex_number(self.upper)}"
        )

    @cached_property
    def _slowness(self) -> TruncatedNormal:
        """The law of −β/T. The minus makes it rise with T, so that the two share P and Q."""
        first = -self.beta / self.lower if self.lower else -math.inf
        return TruncatedNormal(-self.alpha, 1, first, -self.beta / self.upper)

    def _cumulative_hazard(self, t: Array) -> Array:
        return self._slowness.cumulative_hazard(-self.beta / t)

    def _hazard(self, t: Array) -> Array:
        return _per_unit_time(self._slowness.hazard(-self.beta / t), self.beta, t)

    def _density(self, t: Array) -> Array:
        return _per_unit_time(self._slowness.density(-self.beta / t), self.beta, t)

    def _mean_residual_life(self, t1: Array) -> Array:
        if math.isinf(self.upper):
            return np.full_like(t1, math.inf)
        return super()._mean_residual_life(t1)
