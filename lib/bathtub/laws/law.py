"""The questions that every law of time to failure answers (chapter 4)."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from bathtub.numerics import validation
from bathtub.numerics.integrals import Curve, integral, invert_rising, running_integral
from bathtub.numerics.validation import Array
from bathtub.output.language import with_local_formulas

# A float for a number, and an array of the same shape for an array.
Values = Any

# Values of the cumulative hazard whose times show an integrator where a law does its changing.
_LANDMARK_LEVELS = np.array([1e-14, 1e-9, 1e-5, 1e-3, 0.03, 0.2, 0.7, 2, 5, 12, 30])
_TAIL_DEPTHS = (30.0, 60.0, 120.0, 300.0, 690.0)


class Law(ABC):
    """The law of a time to failure.

    A new law is a frozen dataclass with `_cumulative_hazard` and `_hazard`. Both get a flat
    array of finite times within `support`. Everything else follows from those two numerically,
    and a law overrides whatever it knows in closed form.
    """

    @abstractmethod
    def _cumulative_hazard(self, t: Array) -> Array: ...

    @abstractmethod
    def _hazard(self, t: Array) -> Array: ...

    @property
    def support(self) -> tuple[float, float]:
        """The earliest and the latest time at which a failure can happen."""
        return 0.0, math.inf

    @property
    def breakpoints(self) -> tuple[float, ...]:
        """The times within the support at which the failure rate jumps or bends."""
        return ()

    @property
    def never_failing_share(self) -> float:
        """P(∞), which is 0 unless some items last for ever."""
        return 0.0

    def reliability(self, t: ArrayLike) -> Values:
        """P(t), the probability of working through time t."""
        return self._evaluate(self._reliability, t, 1.0, lambda: self.never_failing_share)

    def unreliability(self, t: ArrayLike) -> Values:
        """Q(t), the probability of failing by time t. It stays accurate however small it is."""
        return self._evaluate(self._unreliability, t, 0.0, lambda: 1 - self.never_failing_share)

    def density(self, t: ArrayLike) -> Values:
        """f(t) = dQ/dt, the density of the time to failure."""
        return self._evaluate(self._density, t, 0.0, lambda: 0.0)

    def hazard(self, t: ArrayLike) -> Values:
        """λ(t) = f(t)/P(t), the failure rate of the items that still work."""
        return self._evaluate(self._hazard, t, 0.0, self._final_hazard)

    def cumulative_hazard(self, t: ArrayLike) -> Values:
        """Λ(t) = ∫λ = −ln P(t)."""
        return self._evaluate(
            self._cumulative_hazard, t, 0.0, lambda: -np.log(self.never_failing_share)
        )

    def conditional_reliability(self, t: ArrayLike, survived: ArrayLike) -> Values:
        """P(t)/P(survived), the chance that an item working at age `survived` reaches age t."""
        start, end = _interval("survived", survived, "t", t)
        return unwrap(
            np.exp(self._hazard_spent_by("survived", start) - self.cumulative_hazard(end))
        )

    def failure_probability(self, start: ArrayLike, end: ArrayLike) -> Values:
        """P(start) − P(end), the chance that a new item fails between the two times."""
        start, end = _interval("start", start, "end", end)
        by_end = self.unreliability(end)
        # Subtract the two small numbers: the two that are near 1 have lost their digits.
        early = by_end - self.unreliability(start)
        return unwrap(
            np.where(by_end < 0.5, early, self.reliability(start) - self.reliability(end))
        )

    def life(self, p: ArrayLike) -> Values:
        """The time at which reliability has fallen to p: the γ-percent life for γ = 100 p."""
        with np.errstate(divide="ignore"):
            return self.time_at_cumulative_hazard(-np.log(validation.numbers("p", p, 0, 1)))

    def time_at_cumulative_hazard(self, level: ArrayLike) -> Values:
        """The time at which Λ(t) reaches `level`. It works where P is too small for a float."""
        levels = validation.numbers("level", level, low=0)
        times = np.where(levels == 0, *self.support).astype(float)
        inside = (levels > 0) & np.isfinite(levels)
        with np.errstate(all="ignore"):
            times[inside] = self._time_at(levels[inside])
        return unwrap(times)

    def sample(self, n: int, rng: np.random.Generator | int) -> Array:
        """`n` random times to failure. `rng` is a NumPy generator or a seed."""
        # Λ(T) is exponential with rate 1, whatever the law of T.
        levels = validation.generator(rng).standard_exponential(validation.whole("n", n))
        return self.time_at_cumulative_hazard(levels)

    def mean(self) -> float:
        """T₀, the mean time to failure; `inf` if it does not exist."""
        if self.never_failing_share > 0:
            return math.inf
        median = self.life(0.5)
        tail = self.reliability(median) * self._tail_integral(median, 0)
        return median + tail - self._head_integral(median, 0)

    def variance(self) -> float:
        """D, the variance of the time to failure; `inf` if it does not exist."""
        mean = self.mean()
        if math.isinf(mean):
            return math.inf
        # Two positive terms, where the textbook's M[T²] − T₀² would cancel for a narrow law.
        tail = self.reliability(mean) * self._tail_integral(mean, 1)
        return 2 * (tail + self._head_integral(mean, 1))

    def std(self) -> float:
        """S, the standard deviation of the time to failure."""
        return math.sqrt(self.variance())

    def mean_useful_life(self, t1: ArrayLike) -> Values:
        """∫P from 0 to t1: the mean time worked by an item that is retired at age t1."""
        ages = validation.numbers("t1", t1, low=0)
        worked = np.empty(ages.shape)
        endless = np.isinf(ages)
        with np.errstate(all="ignore"):
            worked[~endless] = self._mean_useful_life(ages[~endless])
        if endless.any():
            worked[endless] = self.reliability(0) * self.mean_residual_life(0)
        return unwrap(worked)

    def mean_residual_life(self, t1: ArrayLike) -> Values:
        """∫P from t1 to ∞, over P(t1): the mean time left to an item that works at age t1."""
        ages = validation.numbers("t1", t1, low=0)
        self._hazard_spent_by("t1", ages)
        with np.errstate(all="ignore"):
            return unwrap(self._mean_residual_life(ages.ravel()).reshape(ages.shape))

    @cached_property
    def landmarks(self) -> Array:
        """Times spread over the whole law, with its breakpoints: where to cut an integral."""
        quantiles = self.time_at_cumulative_hazard(_LANDMARK_LEVELS)
        times = np.concatenate([quantiles, self.support, self.breakpoints])
        times = np.unique(times[np.isfinite(times)])
        times.flags.writeable = False
        return times

    def formula(self) -> str | None:
        """The law in LaTeX, if it has a short formula. A notebook displays it."""
        return None

    def _repr_latex_(self) -> str | None:
        formula = self.formula()
        return formula and with_local_formulas(rf"$\displaystyle {formula}$")

    def _use_python_numbers(self) -> None:
        """Replace NumPy numbers among the parameters: the short kinds overflow or lose digits."""
        for name, value in list(vars(self).items()):
            if isinstance(value, np.generic | np.ndarray) and value.ndim == 0:
                object.__setattr__(self, name, value.item())

    def _reliability(self, t: Array) -> Array:
        return np.exp(-self._cumulative_hazard(t))

    def _unreliability(self, t: Array) -> Array:
        # 1 - exp(-x) would round to 0 for x below 1e-16.
        return -np.expm1(-self._cumulative_hazard(t))

    def _density(self, t: Array) -> Array:
        reliability = self._reliability(t)
        return np.where(reliability > 0, self._hazard(t) * reliability, 0.0)

    def _time_at(self, level: Array) -> Array:
        return invert_rising(self.cumulative_hazard, level, *self.support)

    def _mean_useful_life(self, t1: Array) -> Array:
        return running_integral(self.reliability, 0.0, t1, self.landmarks)

    def _mean_residual_life(self, t1: Array) -> Array:
        return np.array([self._tail_integral(age, 0) for age in t1])

    def _final_hazard(self) -> float:
        if math.isfinite(self.support[1]):
            return math.inf
        return float(self._hazard(np.array([1e300]))[0])

    def _evaluate(
        self, curve: Curve, t: ArrayLike, before: float, after: Callable[[], float]
    ) -> Values:
        """`curve` within the support, `before` ahead of it, and `after()` beyond it."""
        times = validation.numbers("t", t)
        lower, upper = self.support
        beyond = (times > upper) | (times == math.inf)
        inside = (times >= lower) & (times > -math.inf) & ~beyond
        values = np.full(times.shape, before)
        # Overflow to inf and the logarithm of 0 are the right answers at the ends of a law.
        with np.errstate(all="ignore"):
            if inside.any():
                values[inside] = curve(times[inside])
            if beyond.any():
                values[beyond] = after()
        return unwrap(values)

    def _hazard_spent_by(self, name: str, age: Array) -> Values:
        spent = self.cumulative_hazard(age)
        if np.isinf(spent).any():
            raise ValueError(
                f"{name} must be an age that an item can reach, "
                f"but reliability is 0 at {np.max(age):g}."
            )
        return spent

    def _tail_integral(self, age: float, power: int) -> float:
        """∫ (t − age)^power · P(t)/P(age) dt from `age` on; `inf` if it diverges."""
        spent = self.cumulative_hazard(age)
        if math.isinf(spent):
            return 0.0

        def integrand(t: Array) -> Array:
            return (t - age) ** power * np.exp(spent - self.cumulative_hazard(t))

        marks = self.landmarks
        if spent > 2:
            marks = np.append(marks, self.time_at_cumulative_hazard(spent + _LANDMARK_LEVELS[5:]))
        total, start = 0.0, age
        for depth in _TAIL_DEPTHS:
            end = self.time_at_cumulative_hazard(spent + depth)
            if math.isinf(end):
                break
            total += integral(integrand, start, max(start, end), marks)
            if end <= age or (power + 1) * math.log(end - age) - depth < np.log(1e-11 * total):
                return total
            start = end
        return math.inf

    def _head_integral(self, age: float, power: int) -> float:
        """∫ (age − t)^power · Q(t) dt up to `age`."""
        marks = self.landmarks
        # Very early, Q may be mere rounding noise, which is not worth integrating closely.
        spread = age - marks[marks < age][-2:].min(initial=age)
        return integral(
            lambda t: (age - t) ** power * self.unreliability(t),
            min(marks[0], age),
            age,
            marks,
            floor=1e-14 * spread ** (power + 1),
        )


def unwrap(values: ArrayLike) -> Values:
    """A plain float in place of a single NumPy number, which prints less clearly."""
    array = np.asarray(values, dtype=float)
    return float(array) if array.ndim == 0 else array


def cumulative_hazard_from(reliability: Array, unreliability: Array) -> Array:
    """Λ = −ln P, taken from whichever of P and Q is small and so still has all its digits."""
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.where(unreliability < 0.5, -np.log1p(-unreliability), -np.log(reliability))


def require_law(name: str, value: object) -> Law:
    if not isinstance(value, Law):
        raise ValueError(
            f"{name} must be a law, such as Exponential(0.001), but it is {value!r}."
            + way_to_a_law(value)
        )
    return value


def way_to_a_law(value: object) -> str:
    """A sentence on how to get a law from something that is nearly one, or else nothing."""
    if isinstance(value, type) and issubclass(value, Law):
        return " Give the law its parameters in brackets."
    if hasattr(value, "time_to_failure"):
        return " The law of a model is model.time_to_failure()."
    if isinstance(getattr(value, "law", None), Law):
        return " The law of a fit is fit.law."
    if hasattr(value, "cdf"):
        return " A SciPy distribution becomes a law through from_scipy(distribution)."
    return ""


def latex_number(value: float) -> str:
    r"""A number to six digits in LaTeX.

    >>> print(latex_number(2.5e-7))
    2.5 \cdot 10^{-7}
    """
    if math.isinf(value):
        return r"\infty" if value > 0 else r"-\infty"
    mantissa, _, exponent = f"{value:.6g}".partition("e")
    return rf"{mantissa} \cdot 10^{{{int(exponent)}}}" if exponent else mantissa


def latex_minus(value: float) -> str:
    """The subtraction of a number in LaTeX, with no two signs in a row."""
    return f"{'+' if value < 0 else '-'} {latex_number(abs(value))}"


def _interval(first: str, start: ArrayLike, second: str, end: ArrayLike) -> tuple[Array, Array]:
    starts, ends = validation.numbers(first, start), validation.numbers(second, end)
    if (ends < starts).any():
        raise ValueError(f"{second} must not be earlier than {first}.")
    return starts, ends
