"""A law that changes when the load does, and the closed forms of chapter 17.

An item carries its cumulative hazard across the change. Working with Λ, and not with P, keeps a
change right where P is too close to 1 or to 0 for a float.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import scipy
from numpy.typing import ArrayLike

from bathtub.laws.law import Law, Values, latex_number, require_law, unwrap
from bathtub.numerics import validation
from bathtub.numerics.integrals import integral
from bathtub.numerics.validation import Array

_NO_WEAR = 1e-300


def equivalent_age(before: Law, after: Law, t: ArrayLike) -> Values:
    """The age a at which `after` has done the damage that `before` does by time t: Λ₁(a) = Λ₀(t).

    It is `inf` if `after` never does that much. While `before` cannot fail yet, the item is
    taken to have used the same share of each law's failure-free period.

    >>> from bathtub import Weibull
    >>> round(equivalent_age(Weibull(3, 1000), Weibull(3, 700), 500), 6)
    350.0
    """
    times = validation.numbers("t", t, low=0)
    level = np.asarray(require_law("before", before).cumulative_hazard(times))
    return unwrap(carried_age(before, require_law("after", after), times, level))


def carried_age(before: Law, after: Law, age: Array, level: Array) -> Array:
    """The equivalent age of items that have reached `age` under `before`, with Λ = `level`."""
    ages, unworn = np.zeros(age.shape), level < _NO_WEAR
    ages[~unworn] = after.time_at_cumulative_hazard(level[~unworn])
    if (waiting := unworn & (age > 0)).any():
        free_before, free_after = (
            law.time_at_cumulative_hazard(_NO_WEAR) for law in (before, after)
        )
        if 0 < free_after < math.inf:
            ages[waiting] = free_after * age[waiting] / np.maximum(free_before, age[waiting])
    return ages


@dataclass(frozen=True)
class Splice(Law):
    """P(t) = P₀(t) up to the time `at`, and P₁(t − x) afterwards."""

    before: Law
    after: Law
    at: float

    def __post_init__(self) -> None:
        require_law("before", self.before)
        require_law("after", self.after)
        validation.non_negative("at", self.at)

    @cached_property
    def equivalent_age(self) -> float:
        """The age on the clock of `after` at which the survivors of the change carry on."""
        return equivalent_age(self.before, self.after, self.at)

    @property
    def shift(self) -> float:
        """x, by which the curve of `after` moves to the right: P₁(t₁ − x) = P₀(t₁)."""
        return self.at - self.equivalent_age

    @cached_property
    def _spent(self) -> float:
        return self.before.cumulative_hazard(self.at)

    @cached_property
    def support(self) -> tuple[float, float]:
        if math.isinf(self._spent):
            return self.before.support
        if math.isinf(self.equivalent_age):
            return min(self.before.support[0], self.at), math.inf
        first, last = (max(end + self.shift, self.at) for end in self.after.support)
        return (self.before.support[0] if self.before.support[0] < self.at else first), last

    @property
    def breakpoints(self) -> tuple[float, ...]:
        early = [t for t in self.before.breakpoints if t < self.at]
        moved = [t + self.shift for t in (self.after.support[0], *self.after.breakpoints)]
        times = {*early, self.at, *(t for t in moved if t > self.at)}
        return tuple(sorted(t for t in times if self.support[0] < t < self.support[1]))

    @property
    def never_failing_share(self) -> float:
        return min(math.exp(-self._spent), self.after.never_failing_share)

    def mean(self) -> float:
        if self.before.support[0] < 0 or not 0 <= self.equivalent_age < self.after.support[1]:
            return super().mean()
        left = self.after.mean_residual_life(self.equivalent_age)
        return self.before.mean_useful_life(self.at) + math.exp(-self._spent) * left

    def formula(self) -> str | None:
        if math.isinf(self.shift):
            return None
        at = latex_number(self.at)
        shift = f"{'+' if self.shift < 0 else '-'} {latex_number(abs(self.shift))}"
        return (
            rf"P(t) = \begin{{cases}} P_0(t), & t < {at} \\ "
            rf"P_1(t {shift}), & t \ge {at} \end{{cases}}"
        )

    def _age_at(self, t: Array) -> Array:
        # t − x would lose the digits of a small age when the change comes late.
        return self.equivalent_age + (t - self.at)

    def _cumulative_hazard(self, t: Array) -> Array:
        spent, late = np.empty_like(t), t > self.at
        spent[~late] = self.before.cumulative_hazard(t[~late])
        spent[late] = np.maximum(self.after.cumulative_hazard(self._age_at(t[late])), self._spent)
        return spent

    def _hazard(self, t: Array) -> Array:
        rate, late = np.zeros_like(t), (t >= self.at) & math.isfinite(self._spent)
        rate[~late] = self.before.hazard(t[~late])
        if math.isfinite(self.equivalent_age):
            rate[late] = self.after.hazard(self._age_at(t[late]))
        return rate

    def _density(self, t: Array) -> Array:
        density, late = np.zeros_like(t), (t >= self.at) & math.isfinite(self._spent)
        density[~late] = self.before.density(t[~late])
        density[late] = self.after.density(self._age_at(t[late]))
        return density

    def _time_at(self, level: Array) -> Array:
        times, late = np.full_like(level, math.inf), level > self._spent
        times[~late] = self.before.time_at_cumulative_hazard(level[~late])
        if math.isfinite(self.equivalent_age):
            ages = self.after.time_at_cumulative_hazard(level[late])
            times[late] = self.at + np.maximum(ages - self.equivalent_age, 0)
        return times


def laplace_transform(law: Law, s: float) -> float:
    """ĥ(s) = ∫exp(−sx)h(x)dx, where h is the density of `law`. Negative times count as 0.

    >>> from bathtub import Exponential
    >>> round(laplace_transform(Exponential(0.01), s=0.03), 9)
    0.25
    """
    s, marks = validation.positive("s", s), require_law("law", law).landmarks
    # By parts, the density gives way to its integral, which has no peaks to miss.
    return integral(
        lambda x: s * np.exp(-s * x) * law.unreliability(x), 0, 745 / s, np.append(marks, 1 / s)
    )


def exponential_mean_life(rate: float, rate_after: float, at: Law) -> float:
    """T = 1/λ + (1/λ₁ − 1/λ)·ĥ(λ), for constant rates and a random time of change.

    >>> from bathtub import Uniform
    >>> round(exponential_mean_life(0.01, 0.02, Uniform(0, 400)), 2)
    87.73
    """
    before = 1 / validation.positive("rate", rate)
    after = 1 / validation.positive("rate_after", rate_after)
    return before + (after - before) * laplace_transform(require_law("at", at), rate)


def weibull_uniform_reliability(
    t: ArrayLike, shape: float, scale: float, scale_after: float, width: float
) -> Values:
    """P(t) for a Weibull law whose scale changes at a time uniform on [0, width].

    This is the closed form in incomplete gamma functions.

    >>> round(weibull_uniform_reliability(500, 3, 1000, 700, width=400), 4)
    0.7778
    """
    times = validation.numbers("t", t, 0, 1e300)
    for name, value in {"shape": shape, "scale": scale, "scale_after": scale_after}.items():
        validation.positive(name, value)
    changed = np.minimum(times, validation.positive("width", width))
    # z is the age in units of the scale. A change at 0 makes it z0, and the latest one, z1.
    z0, z1 = times / scale_after, changed / scale + (times - changed) / scale_after
    with np.errstate(all="ignore"):
        y0, y1 = z0**shape, z1**shape
        early = scipy.special.gammainc(1 / shape, y0) - scipy.special.gammainc(1 / shape, y1)
        late = scipy.special.gammaincc(1 / shape, y1) - scipy.special.gammaincc(1 / shape, y0)
        area = scipy.special.gamma(1 + 1 / shape) * np.where(np.minimum(y0, y1) < 1, early, late)
        # The difference cancels when the two ends are close, and there Gauss's rule is exact.
        close = (abs(z0 - z1) <= 0.1 * z0 / max(shape, 1)) & (abs(y0 - y1) < 1)
        nodes, weights = np.polynomial.legendre.leggauss(12)
        z = np.multiply.outer(z0 + z1, np.full(12, 0.5)) + np.multiply.outer(z0 - z1, nodes / 2)
        by_rule = np.exp(-(z**shape)) @ weights / 2
        average = np.where(close | (z0 == z1), by_rule, area / (z0 - z1))
        unchanged = np.exp(-((times / scale) ** shape))
    return unwrap(unchanged * (1 - changed / width) + average * changed / width)
