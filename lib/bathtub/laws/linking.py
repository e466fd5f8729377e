"""A whole law from any one of λ, P, Q and f, through the linking equation (chapter 4)."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

import numpy as np

from bathtub.laws.law import Law, cumulative_hazard_from
from bathtub.numerics import validation
from bathtub.numerics.integrals import panel_integrals, slope
from bathtub.numerics.time_functions import TimeFunction, evaluate
from bathtub.numerics.validation import Array

# The times at which a given function is inspected: wide enough for any unit of time.
_SURVEY = np.concatenate([[0.0], np.geomspace(1e-12, 1e15, 27 * 32 + 1)])
_FAR_TIMES = np.geomspace(1e15, 1e100, 86)[1:]

_ADVICE = (
    " If the formula holds only for some ages, use if and else to give the value at the others."
)


@dataclass(frozen=True)
class _GivenLaw(Law):
    function: TimeFunction
    breaks: tuple[float, ...] = ()

    _indicator: ClassVar[str]
    _formula: ClassVar[str]

    def __post_init__(self) -> None:
        if not callable(self.function):
            raise ValueError(f"function must be a function of time, but it is {self.function!r}.")
        self._check()

    @property
    def breakpoints(self) -> tuple[float, ...]:
        return self.breaks

    def formula(self) -> str:
        return self._formula

    def __repr__(self) -> str:
        name = getattr(self.function, "__name__", "function").strip("<>")
        return f"from_{self._indicator}({name})"

    def _check(self) -> None:
        """Raise ValueError if the function cannot be the indicator that it is given as."""

    def _given(self, t: Array, name: str, overflow: float, high: float = math.inf) -> Array:
        """The function's values. Where it overflows at a vast time, `overflow` stands in."""
        values = evaluate(self.function, t)
        if np.isnan(values).any():
            known = evaluate(self.function, _SURVEY)
            last_known = _SURVEY[np.isfinite(known)].max(initial=0)
            if last_known > 0:
                values[np.isnan(values) & (t > last_known)] = overflow
            soaring = high == math.inf and known[1] > 1.001 * known[2] > 0
            values[np.isnan(values) & (t == 0)] = math.inf if soaring else known[1]
        wrong = ~((values >= 0) & (values <= high + 1e-12))
        if wrong.any():
            raise ValueError(
                f"{name} must lie between 0 and {high:g}, "
                f"but the function gives {values[wrong][0]:g} at t = {t[wrong][0]:g}." + _ADVICE
            )
        return np.minimum(values, high)


class HazardLaw(_GivenLaw):
    """The law with a given failure rate."""

    _indicator = "hazard"
    _formula = r"P(t) = \exp\left[-\int_0^t \lambda(u)\,du\right] \text{ for the given } \lambda"

    @property
    def support(self) -> tuple[float, float]:
        return 0.0, self._end_of_life

    @cached_property
    def never_failing_share(self) -> float:
        if math.isfinite(self._end_of_life) or math.isfinite(self.time_at_cumulative_hazard(750)):
            return 0.0
        far, farther = self._cumulative_hazard(np.array([1e50, 1e100]))
        return math.exp(-farther) if farther - far < 1e-9 else 0.0

    def _check(self) -> None:
        self._hazard(np.array([0.0]))
        if self._diverges(np.array([1e-50, 1e-100]), 0.0):
            raise ValueError(
                "The area under the failure rate must be finite near t = 0, "
                "but the function grows there like 1/t or faster."
            )

    def _diverges(self, closing_in: Array, pole: float) -> bool:
        """Whether the rate grows like 1/distance or faster over two times that near `pole`."""
        far, near = evaluate(self.function, closing_in) * abs(closing_in - pole)
        return bool(near >= 0.9 * far > 0)

    @cached_property
    def _end_of_life(self) -> float:
        """The time at which the rate becomes infinite, as 1/(b − t) does at b; `inf` if never."""
        rates = evaluate(self.function, _SURVEY[1:])
        broken = np.flatnonzero(~((rates >= 0) & (rates < math.inf)))
        working = np.flatnonzero(rates[: broken.min(initial=rates.size)] > 0)
        if working.size == 0 or working[-1] == rates.size - 1:
            return math.inf
        before, after = _SURVEY[working[-1] + 1 :][:2]
        while before < (middle := (before + after) / 2) < after:
            if 0 < evaluate(self.function, np.array([middle]))[0] < math.inf:
                before = middle
            else:
                after = middle
        return (
            float(after)
            if self._diverges(after * (1 - np.array([1e-6, 1e-9])), after)
            else math.inf
        )

    def _hazard(self, t: Array) -> Array:
        rates = np.full(t.shape, math.inf)
        alive = t < self._end_of_life
        rates[alive] = self._given(t[alive], "The failure rate", overflow=math.inf)
        return rates

    @cached_property
    def _edges(self) -> Array:
        """Fixed times at which Λ is remembered, so that no stretch is integrated twice."""
        edges = [_SURVEY[::4], 2.0 ** np.arange(50, 1024), np.array(self.breaks)]
        if math.isfinite(end := self._end_of_life):
            edges.append(end * (1 - 0.5 ** np.arange(1, 50)))
        return np.unique(np.concatenate(edges))

    @cached_property
    def _remembered(self) -> list[float]:
        """Λ at the first few edges. It grows on demand: a formula may hold only up to some age."""
        return [0.0]

    def _spent_at_edges(self, last: int) -> Array:
        known = self._remembered
        if len(known) <= last:
            edges = self._edges[len(known) - 1 : last + 1]
            pieces = panel_integrals(self._hazard, edges[:-1], edges[1:])
            known.extend(np.cumsum([known[-1], *pieces])[1:].tolist())
        return np.array(known)

    def _cumulative_hazard(self, t: Array) -> Array:
        spent = np.where(t > 0, math.inf, 0.0)
        alive = (t > 0) & (t < self._end_of_life)
        times, places = np.unique(t[alive], return_inverse=True)
        edge = np.searchsorted(self._edges, times, "right") - 1
        # Each time carries on from the one before it, or from the last edge if that is nearer.
        starts = np.maximum(self._edges[edge], np.append(0.0, times)[:-1])
        running = np.append(0.0, np.cumsum(panel_integrals(self._hazard, starts, times)))
        since_edge = running[1:] - running[np.searchsorted(edge, edge)]
        total = self._spent_at_edges(edge.max(initial=0))[edge] + since_edge
        spent[alive] = np.where(np.isnan(total), math.inf, total)[places]
        return spent


class ReliabilityLaw(_GivenLaw):
    """The law with a given P(t)."""

    _indicator = "reliability"
    _formula = r"\lambda(t) = -P'(t)/P(t) \text{ for the given } P"

    @cached_property
    def never_failing_share(self) -> float:
        with np.errstate(all="ignore"):
            far, farther = self._reliability(np.array([1e50, 1e100]))
        return float(farther) if farther > far * (1 - 1e-9) and farther > 1e-15 else 0.0

    def _check(self) -> None:
        with np.errstate(all="ignore"):
            reliability = self._reliability(_SURVEY)
        if reliability[0] < 0.5:
            raise ValueError(
                "P(0) must be 1, less any share up to a half that is dead on arrival, "
                f"but the function makes P(0) = {reliability[0]:g}."
            )
        if (rises := np.diff(reliability) > 1e-12).any():
            raise ValueError(
                "P must never rise and Q must never fall, "
                f"but the function breaks that rule near t = {_SURVEY[1:][rises][0]:.3g}." + _ADVICE
            )

    def _reliability(self, t: Array) -> Array:
        return self._given(t, "Reliability", overflow=0.0, high=1.0)

    def _cumulative_hazard(self, t: Array) -> Array:
        return cumulative_hazard_from(self._reliability(t), self._unreliability(t))

    def _unreliability(self, t: Array) -> Array:
        return 1 - self._reliability(t)

    def _hazard(self, t: Array) -> Array:
        spent = self._cumulative_hazard(t)
        early = spent < self._spent_on_arrival + 1e-6
        step = np.where(early, np.maximum(t, self._early_time) / 4, t / 50)
        for point in self.breaks:
            step = np.where(t == point, step, np.minimum(step, abs(t - point)))
        rate = slope(self._cumulative_hazard, t, step)
        # Next to the time at which P reaches 0, the first steps overshoot it.
        for shrink in (1e-2, 1e-4, 1e-6):
            if (lost := ~np.isfinite(rate) & np.isfinite(spent)).any():
                rate[lost] = slope(self._cumulative_hazard, t[lost], step[lost] * shrink)
        return np.where(np.isfinite(rate), np.maximum(rate, 0), math.inf)

    def _tail_integral(self, age: float, power: int) -> float:
        # A P found as 1 − Q is rounded to 0 below 1e-16, which would hide an endless tail.
        early, late, lost, still_lost = self.time_at_cumulative_hazard([25, 30, 45, 60])
        rounded_off = math.isfinite(lost) and math.isclose(lost, still_lost, rel_tol=1e-6)
        if rounded_off and late > early * math.exp(4.95 / (power + 1)):
            return math.inf
        return super()._tail_integral(age, power)

    @cached_property
    def _spent_on_arrival(self) -> float:
        return self.cumulative_hazard(0)

    @cached_property
    def _early_time(self) -> float:
        """A short time over which P has changed by much more than its rounding error."""
        time = self.time_at_cumulative_hazard(self._spent_on_arrival + 1e-6)
        return time if 0 < time < math.inf else 1e-12


class UnreliabilityLaw(ReliabilityLaw):
    """The law with a given Q(t)."""

    _indicator = "unreliability"
    _formula = r"P(t) = 1 - Q(t) \text{ for the given } Q"

    def _unreliability(self, t: Array) -> Array:
        return self._given(t, "Unreliability", overflow=1.0, high=1.0)

    def _reliability(self, t: Array) -> Array:
        return 1 - self._unreliability(t)


class DensityLaw(_GivenLaw):
    """The law with a given density."""

    _indicator = "density"
    _formula = r"P(t) = \int_t^\infty f(u)\,du \text{ for the given } f"

    def _check(self) -> None:
        area = self._areas[1][-1]
        if not abs(area - 1) < 1e-4:
            raise ValueError(
                f"The area under a density must be 1, but it is {area:.6g}. If the density is "
                "a very narrow peak, list the two ends of the peak in breakpoints." + _ADVICE
            )

    @cached_property
    def _areas(self) -> tuple[Array, Array, Array]:
        """Fixed times, with the area to the left and the area to the right of each."""
        edges = np.unique(np.concatenate([_SURVEY, _FAR_TIMES, self.breaks]))
        pieces = panel_integrals(self._density, edges[:-1], edges[1:])
        left, right = np.cumsum(pieces), np.cumsum(pieces[::-1])[::-1]
        return edges, np.append(0.0, left), np.append(right, 0.0)

    def _density(self, t: Array) -> Array:
        return self._given(t, "The density", overflow=0.0)

    def _cumulative_hazard(self, t: Array) -> Array:
        edges, left, right = self._areas
        t = np.minimum(t, edges[-1])
        after = np.clip(np.searchsorted(edges, t), 1, None)
        # P is the area to the right, not 1 − Q, so that it keeps its digits in the far tail.
        unreliability = left[after - 1] + panel_integrals(self._density, edges[after - 1], t)
        reliability = right[after] + panel_integrals(self._density, t, edges[after])
        unreliability[t == 0] = 0.0
        return cumulative_hazard_from(reliability / left[-1], unreliability / left[-1])

    def _hazard(self, t: Array) -> Array:
        reliability = self._reliability(t)
        return np.where(reliability > 0, self._density(t) / reliability, math.inf)


def _breaks(breakpoints: Iterable[float]) -> tuple[float, ...]:
    if not isinstance(breakpoints, Iterable):
        raise ValueError(f"breakpoints must be a list of times, but it is {breakpoints!r}.")
    return tuple(sorted(validation.non_negative("A breakpoint", point) for point in breakpoints))


def from_hazard(function: TimeFunction, breakpoints: Iterable[float] = ()) -> Law:
    """The law whose failure rate is `function`: P(t) = exp(−∫λ).

    Jumps are found unaided. List in `breakpoints` the ends of any feature that is narrower
    than about 1% of the time at which it happens. A rate that grows like 1/(b − t) ends the
    life at b, whatever the formula gives after that.

    >>> round(from_hazard(lambda t: 2e-6 * t).reliability(1000), 6)
    0.367879
    """
    return HazardLaw(function, _breaks(breakpoints))


def from_reliability(function: TimeFunction, breakpoints: Iterable[float] = ()) -> Law:
    """The law whose P(t) is `function`. Q can only be 1 − P, so it is lost below 1e-16.

    If P(0) is below 1, the rest of the items are dead on arrival: their life is 0.
    """
    return ReliabilityLaw(function, _breaks(breakpoints))


def from_unreliability(function: TimeFunction, breakpoints: Iterable[float] = ()) -> Law:
    """The law whose Q(t) is `function`. P can only be 1 − Q, so it is lost below 1e-16."""
    return UnreliabilityLaw(function, _breaks(breakpoints))


def from_density(function: TimeFunction, breakpoints: Iterable[float] = ()) -> Law:
    """The law whose f(t) is `function`. Its area over t ≥ 0 must be 1."""
    return DensityLaw(function, _breaks(breakpoints))
