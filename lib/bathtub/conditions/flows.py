"""A flow of failures whose parameter ω changes with time, and its linearisation (chapter 18)."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import scipy
from numpy.typing import ArrayLike

from bathtub.laws.law import Law, Values, latex_number, require_law, unwrap
from bathtub.laws.linking import from_hazard
from bathtub.numerics import validation
from bathtub.numerics.integrals import integral
from bathtub.numerics.time_functions import TimeFunction
from bathtub.numerics.validation import Array
from bathtub.output.language import with_local_formulas

_ROUNDING = 1e-9


@dataclass(frozen=True)
class _StraightPieces(Law):
    """A failure rate of starts[i] + slopes[i]·(t − times[i]) from times[i] to the next time."""

    times: tuple[float, ...]
    starts: tuple[float, ...]
    slopes: tuple[float, ...]

    @property
    def breakpoints(self) -> tuple[float, ...]:
        return self.times[1:]

    @property
    def never_failing_share(self) -> float:
        return 0.0 if self.starts[-1] or self.slopes[-1] else math.exp(-self._pieces[3, -1])

    @cached_property
    def _pieces(self) -> Array:
        """The three fields as rows, and as a fourth row the area before each piece."""
        times, starts, slopes = np.array([self.times, self.starts, self.slopes])
        widths = np.diff(times)
        areas = widths * (starts[:-1] + slopes[:-1] * widths / 2)
        return np.array([times, starts, slopes, np.append(0, np.cumsum(areas))])

    def _piece_at(self, t: Array) -> Array:
        return self._pieces[:, np.searchsorted(self._pieces[0], t, side="right") - 1]

    def _hazard(self, t: Array) -> Array:
        time, start, slope, _ = self._piece_at(t)
        return np.maximum(start + slope * (t - time), 0)

    def _cumulative_hazard(self, t: Array) -> Array:
        time, start, slope, area = self._piece_at(t)
        return area + (t - time) * (start + slope * (t - time) / 2)


@dataclass(frozen=True)
class LinearisedLaw(Law):
    """Q(t) = ∫ω, the linear model, as a law. Every item has failed by the flow's horizon."""

    flow: "FailureFlow"

    @property
    def support(self) -> tuple[float, float]:
        return 0.0, self.flow.horizon

    @property
    def breakpoints(self) -> tuple[float, ...]:
        return tuple(t for t in self.flow.poisson_law.breakpoints if t < self.flow.horizon)

    @property
    def never_failing_share(self) -> float:
        if math.isfinite(self.flow.horizon):
            return 0.0
        return max(1 - self.flow.poisson_law.cumulative_hazard(math.inf), 0.0)

    def formula(self) -> str:
        end = latex_number(self.flow.horizon)
        return rf"Q(t) = \int_0^t \omega(u)\,du, \quad t \le {end}"

    def _unreliability(self, t: Array) -> Array:
        return np.minimum(self.flow.poisson_law.cumulative_hazard(t), 1)

    def _density(self, t: Array) -> Array:
        return self.flow.poisson_law.hazard(t)

    def _cumulative_hazard(self, t: Array) -> Array:
        return -np.log1p(-self._unreliability(t))

    def _hazard(self, t: Array) -> Array:
        left = 1 - self._unreliability(t)
        return np.where(left > 0, self._density(t) / left, math.inf)

    def _time_at(self, level: Array) -> Array:
        return self.flow.poisson_law.time_at_cumulative_hazard(-np.expm1(-level))


@dataclass(frozen=True)
class FailureFlow:
    """A flow with parameter ω(t), known up to the time `known_until`.

    `poisson_law` is the law of the first failure if the flow is Poisson: its rate is ω(t).
    Each method looks at an interval of length t that begins at the age `start`.
    """

    poisson_law: Law
    known_until: float = math.inf

    def __post_init__(self) -> None:
        require_law("poisson_law", self.poisson_law)

    @cached_property
    def horizon(self) -> float:
        """The time at which ∫ω reaches 1, where the linear model of a new unit ends."""
        return self.poisson_law.time_at_cumulative_hazard(1)

    @property
    def linear_law(self) -> Law:
        """The law with Q(t) = ∫ω, for use as an element of a system."""
        return LinearisedLaw(self)

    def parameter(self, t: ArrayLike) -> Values:
        """ω(t), the mean number of failures per unit of time."""
        return self.poisson_law.hazard(self._interval(t, 0)[0])

    def expected_failures(self, t: ArrayLike, start: ArrayLike = 0) -> Values:
        """W = ∫ω over the interval."""
        lengths, starts = self._interval(t, start)
        by_end = self.poisson_law.cumulative_hazard(starts + lengths)
        area = np.array(by_end - self.poisson_law.cumulative_hazard(starts))
        # A short interval late in life is lost in the difference of two large areas.
        short = area < 1e-3 * by_end
        area[short] = [self._area(a, b) for a, b in zip(starts[short], lengths[short], strict=True)]
        return unwrap(area)

    def equivalent(self, t: ArrayLike, start: ArrayLike = 0) -> Values:
        """ω_eq = W/t, the constant parameter that gives the same probability of failure.

        >>> round(linear_flow(a=0.004, k=0.00012).equivalent(50), 9)
        0.007
        """
        lengths, starts = self._interval(t, start)
        mean = self.expected_failures(lengths, starts) / np.where(lengths > 0, lengths, 1)
        return unwrap(np.where(lengths > 0, mean, self.poisson_law.hazard(starts)))

    def failure_probability(self, t: ArrayLike, start: ArrayLike = 0) -> Values:
        """q = ω_eq·t by the linear model. An interval in which q would pass 1 is refused."""
        q = np.asarray(self.expected_failures(t, start))
        if (beyond := q > 1 + _ROUNDING).any():
            length, age = (values[beyond][0] for values in self._interval(t, start))
            spent = self.poisson_law.cumulative_hazard(age)
            longest = self.poisson_law.time_at_cumulative_hazard(spent + 1) - age
            raise ValueError(
                f"t must lie between 0 and {longest:.6g}, where the linear model's q reaches 1, "
                f"but it is {length:g}. For a longer time, use poisson_probability."
            )
        return unwrap(np.minimum(q, 1))

    def poisson_probability(self, t: ArrayLike, start: ArrayLike = 0) -> Values:
        """1 − exp(−W), the probability of at least one failure if the flow is Poisson."""
        return unwrap(-np.expm1(-self.expected_failures(t, start)))

    def parting_time(self, excess: float = 0.05) -> float:
        """The time at which the linear model's q exceeds the Poisson result by the share `excess`.

        >>> round(linear_flow(a=0.01, k=0).parting_time(0.05), 2)
        9.84
        """
        if not 1e-9 <= validation.positive("excess", excess) <= 1 / (math.e - 1):
            raise ValueError(f"excess must lie between 1e-09 and 0.58, but it is {excess:g}.")
        area = scipy.optimize.brentq(
            lambda w: 1 / scipy.special.exprel(-w) - 1 - excess, 0, 1.001, xtol=1e-20
        )
        return self.poisson_law.time_at_cumulative_hazard(area)

    def _interval(self, t: ArrayLike, start: ArrayLike) -> tuple[Array, Array]:
        lengths, starts = np.broadcast_arrays(
            validation.numbers("t", t, 0, 1e300), validation.numbers("start", start, 0, 1e300)
        )
        if (last := np.max(starts + lengths, initial=0)) > self.known_until * (1 + _ROUNDING):
            raise ValueError(
                f"start + t must lie between 0 and {self.known_until:g}, where the table ends, "
                f"but it is {last:g}."
            )
        return lengths, starts

    def _area(self, start: float, length: float) -> float:
        breaks = np.subtract(self.poisson_law.breakpoints, start)
        return integral(lambda u: self.poisson_law.hazard(start + u), 0, length, breaks)

    def _repr_latex_(self) -> str | None:
        law = self.poisson_law
        if not isinstance(law, _StraightPieces) or len(law.times) > 1:
            return None
        return with_local_formulas(
            rf"$\omega(t) = {latex_number(law.starts[0])} + {latex_number(law.slopes[0])}\,t$"
        )


def failure_flow(function: TimeFunction, breakpoints: Iterable[float] = ()) -> FailureFlow:
    """The flow whose parameter is ω(t) = function(t). `breakpoints` is as in `from_hazard`.

    >>> round(failure_flow(lambda t: 3e-6 * t**2).equivalent(10), 9)
    0.0001
    """
    return FailureFlow(from_hazard(function, breakpoints))


def linear_flow(a: float, k: float = 0.0) -> FailureFlow:
    """The flow with ω(t) = a + kt."""
    a, k = validation.non_negative("a", a), validation.non_negative("k", k)
    return FailureFlow(_StraightPieces((0.0,), (a,), (k,)))


def flow_from_table(times: ArrayLike, values: ArrayLike) -> FailureFlow:
    """The flow through tabulated values of ω. `times` rise from 0.

    With one value for each time, ω runs straight between them. With one value fewer, each is the
    level of ω between two times. The flow refuses an interval that runs past the last time; its
    two laws, its horizon and its parting time hold ω at the last value from there on.

    >>> round(flow_from_table([0, 100, 300], [1e-4, 4e-4]).equivalent(300), 9)
    0.0003
    """
    t, omega = (
        validation.numbers("times", times, 0, 1e300),
        validation.numbers("values", values, 0, 1e300),
    )
    if t.ndim != 1 or len(t) < 2 or t[0] != 0 or (np.diff(t) <= 0).any():
        raise ValueError("times must be a list of two or more times that starts at 0 and rises.")
    if omega.shape == t.shape:
        slopes = np.append(np.diff(omega) / np.diff(t), 0)
    elif omega.shape == t[1:].shape:
        omega, slopes = np.append(omega, omega[-1]), np.zeros_like(t)
    else:
        raise ValueError(
            f"values must be a list of {len(t)} or {len(t) - 1} numbers, but it holds {omega.size}."
        )
    pieces = _StraightPieces(tuple(t.tolist()), tuple(omega.tolist()), tuple(slopes.tolist()))
    return FailureFlow(pieces, known_until=float(t[-1]))


def chains_unreliability(q: ArrayLike, units: int, chains: int) -> Values:
    """Q = [1 − (1 − q)ᵐ]ⁿ for n parallel `chains` of m `units`, each failing with probability q.

    >>> round(chains_unreliability(0.1, units=2, chains=3), 6)
    0.006859
    """
    m, n = validation.whole("units", units, least=1), validation.whole("chains", chains, least=1)
    with np.errstate(divide="ignore"):
        # 1 − (1 − q)^m would lose a q as small as airworthiness rules ask for.
        return unwrap((-np.expm1(m * np.log1p(-validation.numbers("q", q, 0, 1)))) ** n)


@dataclass(frozen=True)
class FlightRisk:
    """A system's probability of failure in a flight that it starts with every unit working.

    `first_hour` is that of the first hour alone, and `per_hour` is `per_flight` over the
    flight's duration. Redundancy makes the two differ.
    """

    per_flight: Values
    per_hour: Values
    first_hour: Values


def flight_risk(
    flow: FailureFlow, units: int, chains: int, duration: float, age: ArrayLike = 0
) -> FlightRisk:
    """The risk of parallel `chains` of like `units`, in a flight that begins at `age`, in hours.

    >>> risk = flight_risk(linear_flow(1e-5), units=4, chains=2, duration=5)
    >>> print(f"{risk.per_flight:.1e} {risk.per_hour:.1e} {risk.first_hour:.1e}")
    4.0e-08 8.0e-09 1.6e-09
    """
    if not isinstance(flow, FailureFlow):
        raise ValueError(f"flow must be a flow, such as linear_flow(1e-5), but it is {flow!r}.")
    validation.positive("duration", duration)
    ages = validation.numbers("age", age, 0, 1e300)
    whole, hour = (
        chains_unreliability(flow.failure_probability(length, start=ages), units, chains)
        for length in (duration, min(duration, 1))
    )
    return FlightRisk(per_flight=whole, per_hour=whole / duration, first_hour=hour)
