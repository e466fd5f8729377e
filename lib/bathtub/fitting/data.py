"""Records of failures and suspensions, in the one form that every method here takes."""

from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bathtub.numerics import validation
from bathtub.numerics.validation import Array

_LARGEST_TIME = 1e100


class NoEstimate(ValueError):
    """The data are valid, but no law of the family fits them best. The message says why."""


class LifeData:
    """What is known about the lives of a set of items, one record for each entry of `times`.

    `failed` is False for a suspension: an item last seen working at that time. `counts` says how
    many items share each record. For grouped data, a failure happened at some unknown moment
    between its entry in `starts` and its entry in `times`.

    >>> LifeData([120, 300, 500], failed=[True, True, False], counts=[1, 1, 8])
    LifeData(items=10, failures=2, suspensions=8)
    """

    def __init__(
        self,
        times: ArrayLike,
        failed: ArrayLike | None = None,
        counts: ArrayLike | None = None,
        starts: ArrayLike | None = None,
    ) -> None:
        self.times = _column("times", times)
        size = len(self.times)
        self.failed = np.ones(size, dtype=bool) if failed is None else _flags(failed, size)
        self.counts = np.broadcast_to(1.0, size) if counts is None else whole_counts(counts, size)
        self.starts = self.times
        if starts is not None:
            self.starts = np.where(self.failed, _column("starts", starts, size), self.times)
            if (self.starts > self.times).any():
                raise ValueError("starts must not be later than times, record by record.")
        self.is_counted = counts is not None
        if self.is_counted:
            kept = self.counts > 0
            self.times, self.failed = self.times[kept], self.failed[kept]
            self.counts, self.starts = self.counts[kept], self.starts[kept]
            self.n, self.failures = int(self.counts.sum()), int(self.counts[self.failed].sum())
        else:
            self.n, self.failures = size, int(np.count_nonzero(self.failed))
        if self.n == 0:
            raise ValueError("The data must describe at least one item, but they are empty.")
        self.is_grouped = starts is not None and bool((self.starts < self.times).any())
        for column in (self.times, self.failed, self.counts, self.starts):
            column.flags.writeable = False

    @staticmethod
    def grouped(edges: ArrayLike, counts: ArrayLike, survivors: int = 0) -> "LifeData":
        """`counts[i]` failures between `edges[i]` and `edges[i + 1]`, and `survivors` at the end.

        >>> LifeData.grouped([0, 100, 200], [3, 5], survivors=12)
        LifeData(items=20, failures=8, suspensions=12)
        """
        limits = rising_edges(edges)
        failures = whole_counts(counts, len(limits) - 1)
        return LifeData(
            times=np.append(limits[1:], limits[-1]),
            failed=np.arange(len(limits)) < len(failures),
            counts=np.append(failures, validation.whole("survivors", survivors)),
            starts=limits,
        )

    @property
    def suspensions(self) -> int:
        return self.n - self.failures

    @property
    def midpoints(self) -> Array:
        """Each record's time, with a grouped failure placed in the middle of its interval."""
        return (self.starts + self.times) / 2 if self.is_grouped else self.times

    @property
    def total_time(self) -> float:
        """The time worked by all the items together, failed or not."""
        return float(np.sum(self.counts * self.midpoints))

    @cached_property
    def exact_failures(self) -> tuple[Array, Array]:
        """The distinct times of the failures that were timed exactly, and the count at each."""
        return self._tally(self.times, self.failed & (self.starts == self.times))

    @cached_property
    def suspended(self) -> tuple[Array, Array]:
        """The distinct times of the suspensions, and the count at each."""
        return self._tally(self.times, ~self.failed)

    @cached_property
    def intervals(self) -> tuple[Array, Array, Array]:
        """The starts and the ends of the distinct intervals, and the failures in each."""
        inside = self.starts < self.times
        # As complex numbers, the pairs sort far faster than the rows of a table would.
        pairs, counts = self._tally(self.starts[inside] + 1j * self.times[inside], inside)
        return pairs.real, pairs.imag, counts

    def _tally(self, values: NDArray, chosen: NDArray[np.bool_]) -> tuple[Array, Array]:
        values = values[chosen] if len(values) == len(chosen) else values
        if not self.is_counted:
            distinct, repeats = np.unique(values, return_counts=True)
            return distinct, repeats.astype(float)
        distinct, place = np.unique(values, return_inverse=True)
        return distinct, np.bincount(place, self.counts[chosen]).astype(float)

    def __repr__(self) -> str:
        sizes = f"items={self.n}, failures={self.failures}, suspensions={self.suspensions}"
        return f"{type(self).__name__}({sizes})"


def as_life_data(
    times: ArrayLike | LifeData,
    failed: ArrayLike | None = None,
    counts: ArrayLike | None = None,
    starts: ArrayLike | None = None,
) -> LifeData:
    if not isinstance(times, LifeData):
        return LifeData(times, failed, counts, starts)
    if not (failed is None and counts is None and starts is None):
        raise ValueError("failed, counts and starts must be left out when the data are a LifeData.")
    return times


def rising_edges(edges: ArrayLike) -> Array:
    limits = _column("edges", edges)
    if len(limits) < 2 or (np.diff(limits) <= 0).any():
        raise ValueError("edges must hold two or more times, each later than the one before.")
    return limits


def whole_counts(counts: ArrayLike, size: int) -> Array:
    column = _column("counts", counts, size)
    if (broken := column != np.floor(column)).any():
        raise ValueError(f"counts must be whole numbers, but it holds {column[broken][0]:g}.")
    return column


def confidence_level(confidence: float) -> float:
    if not 0 < validation.number("confidence", confidence) < 1:
        raise ValueError(
            f"confidence must lie strictly between 0 and 1, such as 0.9, but it is {confidence!r}."
        )
    return float(confidence)


def _column(name: str, values: ArrayLike, size: int | None = None) -> Array:
    column = validation.numbers(name, values, 0, _LARGEST_TIME).copy()
    _require_length(name, column, size)
    return column


def _flags(failed: ArrayLike, size: int) -> NDArray[np.bool_]:
    flags = np.asarray(failed)
    if flags.dtype != bool and not np.isin(flags.astype(object), (0, 1)).all():
        raise ValueError("failed must hold True or 1 for a failure, False or 0 for a suspension.")
    _require_length("failed", flags, size)
    return flags.astype(bool)


def _require_length(name: str, column: NDArray, size: int | None) -> None:
    if column.ndim != 1:
        raise ValueError(f"{name} must be a flat list, but its shape is {column.shape}.")
    if size is not None and len(column) != size:
        raise ValueError(f"{name} must have {size} entries, but it has {len(column)}.")
