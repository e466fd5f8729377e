"""Indicators estimated from a life test (chapters 3 and 4)."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from bathtub.numerics import validation
from bathtub.numerics.validation import Array


@dataclass(frozen=True, init=False)
class LifeTest:
    """`items` start together, and `failed_by_then` of them have failed at each of `times`.

    P and Q belong to the inspections. f and λ belong to the intervals that end at them; the
    first interval starts at 0.

    >>> test = LifeTest(100, times=[100, 150], failed_by_then=[5, 8])
    >>> test.reliability(), test.density()
    (array([0.95, 0.92]), array([0.0005, 0.0006]))
    """

    items: int
    times: tuple[float, ...]
    failed_by_then: tuple[int, ...]

    def __init__(self, items: int, times: ArrayLike, failed_by_then: ArrayLike) -> None:
        items = validation.whole("items", items, least=1)
        inspections = _inspections(times)
        failed = validation.numbers("failed_by_then", failed_by_then, 0, items)
        if failed.shape != inspections.shape or (failed % 1).any():
            raise ValueError("failed_by_then must hold one whole number for each of the times.")
        if (np.diff(failed) < 0).any():
            raise ValueError(
                "failed_by_then must never fall, because it counts all the failures so far. "
                "Use np.cumsum on counts that were taken interval by interval."
            )
        object.__setattr__(self, "items", items)
        object.__setattr__(self, "times", tuple(inspections.tolist()))
        object.__setattr__(self, "failed_by_then", tuple(map(int, failed)))

    @classmethod
    def from_lives(cls, lives: ArrayLike, times: ArrayLike) -> "LifeTest":
        """What inspections at `times` would find, if the items had these times to failure."""
        ordered = np.sort(validation.numbers("lives", lives, low=0), axis=None)
        return cls(ordered.size, times, np.searchsorted(ordered, _inspections(times), "right"))

    @property
    def edges(self) -> Array:
        """The ends of the intervals, starting with 0."""
        return np.array([0.0, *self.times])

    def reliability(self) -> Array:
        """P̂ = N(t)/N at each inspection."""
        return self._working()[1:] / self.items

    def unreliability(self) -> Array:
        """Q̂ = n(t)/N at each inspection."""
        return np.array(self.failed_by_then) / self.items

    def density(self) -> Array:
        """f̂ = Δn/(N Δt) in each interval."""
        return -np.diff(self._working()) / (self.items * np.diff(self.edges))

    def hazard(self, survivors: Literal["start", "mean"] = "start") -> Array:
        """λ̂ = Δn/(N(t) Δt) in each interval, and NaN in one that no item entered.

        N(t) is the number working at the interval's start, or the mean of its start and end.
        """
        if survivors not in ("start", "mean"):
            raise ValueError(f'survivors must be "start" or "mean", but it is {survivors!r}.')
        at_start, at_end = self._working()[:-1], self._working()[1:]
        at_risk = at_start if survivors == "start" else (at_start + at_end) / 2
        with np.errstate(invalid="ignore"):
            return (at_start - at_end) / (at_risk * np.diff(self.edges))

    def conditional_reliability(self, t: float, survived: float) -> float:
        """N(t)/N(survived): the share of those working at one inspection that reach a later one."""
        at_start, at_end = self._working_at(survived, t)
        if at_start == 0:
            raise ValueError(f"survived must be a time at which some item works, not {survived:g}.")
        return at_end / at_start

    def failure_probability(self, start: float, end: float) -> float:
        """The share of all the items that failed between two inspections."""
        at_start, at_end = self._working_at(start, end)
        return (at_start - at_end) / self.items

    def _working(self) -> Array:
        return self.items - np.array([0.0, *self.failed_by_then])

    def _working_at(self, start: float, end: float) -> tuple[float, float]:
        working = dict(zip(self.edges.tolist(), self._working().tolist(), strict=True))
        if start not in working or end not in working or end < start:
            raise ValueError(
                f"The interval must run forwards between two of the times {list(working)}, "
                f"but it runs from {start!r} to {end!r}."
            )
        return working[start], working[end]


class SampleMoments(NamedTuple):
    mean: float
    variance: float
    std: float


def sample_moments(lives: ArrayLike) -> SampleMoments:
    """T̂₀ = Σtᵢ/N, D̂ = Σ(tᵢ − T̂₀)²/(N − 1) and Ŝ = √D̂, from a test in which every item failed.

    >>> sample_moments([90, 100, 110])
    SampleMoments(mean=100.0, variance=100.0, std=10.0)
    """
    times = validation.numbers("lives", lives, low=0)
    if times.size < 2 or np.isinf(times).any():
        raise ValueError("lives must hold at least two times, all of them finite.")
    return SampleMoments(float(times.mean()), float(times.var(ddof=1)), float(times.std(ddof=1)))


def _inspections(times: ArrayLike) -> Array:
    listed = validation.numbers("times", times, low=0)
    usable = listed.ndim == 1 and listed.size > 0 and np.isfinite(listed).all()
    if not usable or (np.diff(listed, prepend=0) <= 0).any():
        raise ValueError("times must be a list of finite times above 0, each later than the last.")
    return listed
