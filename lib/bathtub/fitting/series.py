"""The statistical series: failure times counted by intervals (chapter 5)."""

import math
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from bathtub.fitting.data import LifeData, as_life_data, rising_edges, whole_counts
from bathtub.foundations.indicators import LifeTest
from bathtub.numerics import validation
from bathtub.numerics.validation import Array
from bathtub.output.display import Tabular
from bathtub.output.language import phrase, say

MOST_INTERVALS = 10_000


class StatisticalSeries(Tabular, LifeData):
    """`failed_in[i]` items failed between `edges[i]` and `edges[i + 1]`, and none survived.

    >>> series = StatisticalSeries([0, 100, 200, 300], [2, 5, 3])
    >>> series.mean(), series.std()
    (160.0, 70.0)
    """

    def __init__(self, edges: ArrayLike, failed_in: ArrayLike) -> None:
        self.edges = rising_edges(edges)
        self.failed_in = whole_counts(failed_in, len(self.edges) - 1).astype(int)
        super().__init__(self.edges[1:], counts=self.failed_in, starts=self.edges[:-1])

    @property
    def centres(self) -> Array:
        """The midpoint of every interval, empty ones included."""
        return (self.edges[:-1] + self.edges[1:]) / 2

    @property
    def widths(self) -> Array:
        return np.diff(self.edges)

    @property
    def frequencies(self) -> Array:
        """P̂ᵢ = Δnᵢ/N, the share of the items that failed in each interval."""
        return self.failed_in / self.n

    def unreliability(self) -> Array:
        """Q̂ at the end of each interval."""
        return self._as_test().unreliability()

    def reliability(self) -> Array:
        """P̂ at the end of each interval."""
        return self._as_test().reliability()

    def density(self) -> Array:
        """f̂ = Δn/(N Δt) in each interval."""
        return self._as_test().density()

    def hazard(self, survivors: Literal["start", "mean"] = "start") -> Array:
        """λ̂ = Δn/(N(t) Δt) in each interval, with N(t) counted as in `LifeTest.hazard`."""
        return self._as_test().hazard(survivors)

    def mean(self) -> float:
        return float(self.centres @ self.failed_in) / self.n

    def variance(self) -> float:
        return float((self.centres - self.mean()) ** 2 @ self.failed_in) / self.n

    def std(self) -> float:
        return math.sqrt(self.variance())

    def skewness(self) -> float:
        """A, which is 0 for a symmetric law and positive for a long tail on the right."""
        return self._standard_moment(3)

    def excess_kurtosis(self) -> float:
        """E, which is 0 for the normal law and positive for heavier tails."""
        return self._standard_moment(4) - 3

    def summary(self) -> str:
        return say(
            "A statistical series. Items: {count}; intervals: {intervals}.",
            count=self.n,
            intervals=len(self.failed_in),
        )

    def columns(self) -> dict[str, list]:
        columns = {
            phrase("from"): self.edges[:-1],
            phrase("to"): self.edges[1:],
            phrase("failures"): self.failed_in,
            phrase("frequency"): self.frequencies,
            phrase("Q at the end"): self.unreliability(),
            phrase("P at the end"): self.reliability(),
            "f": self.density(),
            "λ": self.hazard(),
        }
        return {name: list(column) for name, column in columns.items()}

    def _as_test(self) -> LifeTest:
        """The life test whose clock starts at the first edge, inspected at each of the others."""
        return LifeTest(self.n, self.edges[1:] - self.edges[0], np.cumsum(self.failed_in))

    def _standard_moment(self, power: int) -> float:
        if np.count_nonzero(self.failed_in) < 2:
            raise ValueError("A series has no shape while all its failures are in one interval.")
        return float(((self.centres - self.mean()) / self.std()) ** power @ self.frequencies)


def statistical_series(
    times: ArrayLike | LifeData, intervals: int | ArrayLike | None = None
) -> StatisticalSeries:
    """Count failure times in equal intervals from the shortest time to the longest.

    `intervals` is their number, by default Sturges's 1 + log₂N rounded up, or a list of edges.
    A time on an edge goes to the later interval, except at the last edge.

    >>> statistical_series([10, 12, 20, 25, 29, 40], intervals=3).failed_in
    array([2, 3, 1])
    """
    data = as_life_data(times)
    if data.suspensions:
        raise ValueError(
            "A statistical series needs the failure time of every item, but some are suspensions. "
            "Use bt.kaplan_meier and bt.fit for such data."
        )
    if data.is_delayed:
        raise ValueError(
            "A statistical series needs items that were watched from new, but some have an entry "
            "age. Use bt.kaplan_meier and bt.fit for such data."
        )
    if data.is_grouped:
        return _regrouped(data, intervals)
    first, last = data.times.min(), data.times.max()
    if intervals is not None and np.ndim(intervals) > 0:
        edges = rising_edges(intervals)
        if first < edges[0] or last > edges[-1]:
            raise ValueError(f"intervals must cover all the times, from {first:g} to {last:g}.")
    else:
        if first == last:
            raise ValueError("times must not all be equal, or there is nothing to divide.")
        edges = np.linspace(first, last, _interval_count(intervals, data.n) + 1)
    # A time that is on an edge on paper may be a rounding error short of it here.
    places = np.searchsorted(edges[1:-1], data.times + 1e-9 * np.diff(edges).min(), side="right")
    return StatisticalSeries(edges, np.bincount(places, data.counts, len(edges) - 1))


def _interval_count(intervals: Any, n: int) -> int:
    if intervals is None:
        return math.ceil(1 + math.log2(n))
    count = validation.whole("intervals", intervals, least=1)
    if count > MOST_INTERVALS:
        raise ValueError(f"intervals must be at most {MOST_INTERVALS}, but it is {count}.")
    return count


def _regrouped(data: LifeData, intervals: object) -> StatisticalSeries:
    """The series of data that come already grouped."""
    if intervals is not None:
        raise ValueError("intervals must be left out for data that are already grouped.")
    if isinstance(data, StatisticalSeries):
        return data
    edges = np.union1d(data.starts, data.times)
    places = np.searchsorted(edges, data.starts)
    if (np.searchsorted(edges, data.times) != places + 1).any():
        raise ValueError("A statistical series needs intervals that do not overlap.")
    return StatisticalSeries(edges, np.bincount(places, data.counts, len(edges) - 1))
