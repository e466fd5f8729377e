"""What a simulation has seen, and the estimates with error bars that follow from it."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bathtub.laws.law import Values, unwrap
from bathtub.numerics import validation
from bathtub.numerics.validation import Array
from bathtub.output.language import say


@dataclass(frozen=True, eq=False)
class Estimate:
    """A simulated `value` and its standard `error`: numbers, or arrays for an array of times.

    It prints with its `margin` of two errors, which covers the truth about 19 times in 20.

    >>> Estimate(0.91234, 0.002)
    0.9123 ± 0.0040
    """

    value: Values
    error: Values

    @property
    def margin(self) -> Values:
        return 2 * self.error

    def agrees_with(self, exact: ArrayLike, errors: float = 4.0) -> bool:
        """Whether every exact value lies within so many standard errors of its estimate."""
        truth = validation.numbers("exact", exact)
        with np.errstate(invalid="ignore"):
            close = abs(truth - self.value) <= validation.positive("errors", errors) * self.error
        return bool(np.all((truth == self.value) | (close & np.isfinite(self.value))))

    def __repr__(self) -> str:
        texts = list(map(_with_margin, np.ravel(self.value), np.ravel(self.margin)))
        return f"[{', '.join(texts)}]" if np.ndim(self.value) else texts[0]


def _with_margin(value: float, margin: float) -> str:
    if not 0 < margin < math.inf:
        return f"{value:g} ± {margin:g}"
    decimals = max(0, 1 - math.floor(math.log10(margin)))
    return f"{value:.{decimals}f} ± {margin:.{decimals}f}"


def _share(count: ArrayLike, runs: int) -> Estimate:
    # Two more runs of each outcome keep the error above 0 when one outcome was never seen.
    padded = (np.asarray(count) + 2) / (runs + 4)
    return Estimate(unwrap(np.asarray(count) / runs), unwrap(np.sqrt(padded * (1 - padded) / runs)))


def _average(values: Array) -> Estimate:
    if np.isinf(values).any():
        return Estimate(math.inf, math.inf)
    return Estimate(float(values.mean()), float(values.std(ddof=1)) / math.sqrt(len(values)))


def monte_carlo(outcomes: ArrayLike) -> Estimate:
    """The mean of the outcomes of independent runs, with its error bar.

    Outcomes that are all True or False estimate a probability. Its margin stays above 0 even if
    the event was never seen.

    >>> monte_carlo([False] * 1000)
    0.0000 ± 0.0028
    """
    values = validation.numbers("outcomes", outcomes)
    if values.ndim != 1 or len(values) < 2 or not np.isfinite(values).all():
        raise ValueError("outcomes must be a list of two or more finite numbers, one for each run.")
    return _share(values.sum(), len(values)) if np.isin(values, (0, 1)).all() else _average(values)


@dataclass(frozen=True, eq=False)
class Lives:
    """The time to failure in each run."""

    times: Array

    def reliability(self, t: ArrayLike) -> Estimate:
        """The share of runs that outlast t."""
        return _share(len(self.times) - self._failed_by(t), len(self.times))

    def unreliability(self, t: ArrayLike) -> Estimate:
        """The share of runs that have failed by t."""
        return _share(self._failed_by(t), len(self.times))

    def mean(self) -> Estimate:
        """The mean time to failure."""
        return _average(self.times)

    def __repr__(self) -> str:
        summary = say(
            "{count:,} simulated lives with a mean of {mean}",
            count=len(self.times),
            mean=self.mean(),
        )
        return f"<{summary}>"

    def _failed_by(self, t: ArrayLike) -> NDArray[np.intp]:
        finite = np.sort(self.times[np.isfinite(self.times)])
        return np.searchsorted(finite, validation.numbers("t", t), side="right")


@dataclass(frozen=True, eq=False)
class Histories:
    """Every outage up to `horizon`: its `run`, and when it `starts` and `ends`.

    An outage that outlasts the horizon ends at infinity.
    """

    runs: int
    horizon: float
    run: NDArray[np.intp]
    starts: Array
    ends: Array

    def availability(self, t: ArrayLike) -> Estimate:
        """Γ(t), the share of runs that are working at t."""
        return _share(self.runs - self._down_at(t), self.runs)

    def unavailability(self, t: ArrayLike) -> Estimate:
        """Π(t), the share of runs that are down at t."""
        return _share(self._down_at(t), self.runs)

    def reliability(self, t: ArrayLike) -> Estimate:
        """The share of runs that have had no outage by t."""
        first = np.full(self.runs, math.inf)
        np.minimum.at(first, self.run, self.starts)
        return Lives(first).reliability(self._times(t))

    def failures(self, t: ArrayLike | None = None) -> Estimate:
        """W(t), the mean number of outages that begin by t, or by the horizon."""
        return self._averages(self._counts, t)

    def mean_availability(self, t: ArrayLike | None = None) -> Estimate:
        """The share of the time up to t, or up to the horizon, for which the system works."""
        down = self.mean_unavailability(t)
        return Estimate(1 - down.value, down.error)

    def mean_unavailability(self, t: ArrayLike | None = None) -> Estimate:
        """The share of the time up to t, or up to the horizon, for which the system is down."""
        return self._averages(lambda end: self._downtime(end) / validation.positive("t", end), t)

    def mean_time_between_failures(self) -> Estimate:
        """All the working time, over the number of outages."""
        worked, counts = self.horizon - self._downtime(self.horizon), self._counts(self.horizon)
        if not counts.any():
            return Estimate(math.inf, math.inf)
        ratio = float(worked.sum() / counts.sum())
        return Estimate(ratio, _average(worked - ratio * counts).error / float(counts.mean()))

    def __repr__(self) -> str:
        summary = say(
            "{runs:,} simulated histories of length {horizon:g} "
            "with a mean availability of {availability}",
            runs=self.runs,
            horizon=self.horizon,
            availability=self.mean_availability(),
        )
        return f"<{summary}>"

    def _times(self, t: ArrayLike) -> Array:
        return validation.numbers("t", t, 0, self.horizon)

    def _down_at(self, t: ArrayLike) -> NDArray[np.intp]:
        begun, over = (
            np.searchsorted(np.sort(times), self._times(t), side="right")
            for times in (self.starts, self.ends)
        )
        return begun - over

    def _counts(self, end: float) -> Array:
        return np.bincount(self.run[self.starts <= end], minlength=self.runs).astype(float)

    def _downtime(self, end: float) -> Array:
        lengths = np.minimum(self.ends, end) - np.minimum(self.starts, end)
        return np.bincount(self.run, lengths, self.runs).astype(float)

    def _averages(self, of_each_run: Callable[[float], Array], t: ArrayLike | None) -> Estimate:
        times = self._times(self.horizon if t is None else t)
        found = [_average(of_each_run(float(end))) for end in times.ravel()]
        values, errors = [x.value for x in found], [x.error for x in found]
        return Estimate(*(unwrap(np.reshape(part, times.shape)) for part in (values, errors)))
