"""Records of failures and suspensions, in the one form that every method here takes."""

from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bathtub.fitting.columns import column, flags, is_table, labels, table_columns, unmasked
from bathtub.numerics import validation
from bathtub.numerics.validation import Array

_SUSPENSION_WORDS = ("censor", "suspen", "surviv", "working", "running", "цензур", "приостан")


class NoEstimate(ValueError):
    """The data are valid, but no law of the family fits them best. The message says why."""


class LifeData:
    """What is known about the lives of a set of items, one record for each entry of `times`.

    `failed` is False for a suspension: an item last seen working at that time. `counts` says how
    many items share each record. For grouped data, a failure happened at some unknown moment
    between its entry in `starts` and its entry in `times`.

    `entry` is the age at which watching began, if an item that failed sooner would have left no
    record. `modes` names the way in which each item failed, and `stress` is what it was tested at.
    A record that is masked in any of these is left out.

    >>> LifeData([120, 300, 500], failed=[True, True, False], counts=[1, 1, 8])
    LifeData(items=10, failures=2, suspensions=8)
    """

    def __init__(
        self,
        times: ArrayLike,
        failed: ArrayLike | None = None,
        counts: ArrayLike | None = None,
        starts: ArrayLike | None = None,
        *,
        entry: ArrayLike | None = None,
        modes: ArrayLike | None = None,
        stress: ArrayLike | None = None,
    ) -> None:
        given: dict[str, Any] = {"times": times, "failed": failed, "counts": counts}
        given |= {"starts": starts, "entry": entry, "modes": modes, "stress": stress}
        if is_table(times):
            given = _with_table(given)
        times, failed, counts, starts, entry, modes, stress = unmasked(**given)
        self.times = self.starts = column("times", times)
        size = len(self.times)
        self.modes = None if modes is None else labels("modes", modes, size)
        self.stress = None if stress is None else column("stress", stress, size, low=-1e100)
        self.failed = self._read_failed(failed)
        self.counts = np.broadcast_to(1.0, size) if counts is None else whole_counts(counts, size)
        if starts is not None:
            self.starts = np.where(self.failed, column("starts", starts, size), self.times)
            if (self.starts > self.times).any():
                raise ValueError("starts must not be later than times, record by record.")
        self.entry = np.broadcast_to(0.0, size)
        if entry is not None:
            self.entry = self._read_entry(entry)
            self.starts = np.maximum(self.starts, self.entry)
        self.is_counted = counts is not None
        if self.is_counted:
            vars(self).update(self._records(self.counts > 0))
            self.n, self.failures = int(self.counts.sum()), int(self.counts[self.failed].sum())
        else:
            self.n, self.failures = size, int(np.count_nonzero(self.failed))
        if self.n == 0:
            raise ValueError("The data must describe at least one item, but they are empty.")
        self.is_grouped = starts is not None and bool((self.starts < self.times).any())
        self.is_delayed = entry is not None and bool(self.entry.any())
        for values in (self.times, self.failed, self.counts, self.starts, self.entry):
            values.flags.writeable = False

    def _read_failed(self, failed: ArrayLike | None) -> NDArray[np.bool_]:
        size = len(self.times)
        if self.modes is None:
            return np.ones(size, dtype=bool) if failed is None else flags("failed", failed, size)
        if failed is None:
            for mode in np.unique(self.modes).tolist():
                if mode.lower().startswith(_SUSPENSION_WORDS) or mode.lower() in ("0", "s", "c"):
                    raise ValueError(
                        f"The mode {mode!r} may mean a suspension. Say which records are failures "
                        "with failed=, or give None as the mode of a suspension."
                    )
            return self.modes != ""
        marks = flags("failed", failed, size)
        if (self.modes[marks] == "").any():
            raise ValueError('modes must name the mode of every failure, if only as "unknown".')
        return marks

    def _read_entry(self, entry: ArrayLike) -> Array:
        ages = column("entry", entry, len(self.times))
        late = (ages > self.times) | (self.failed & (ages == self.times) & (ages > 0))
        if late.any():
            first, last = ages[late][0], self.times[late][0]
            raise ValueError(
                f"entry must be earlier than the age at which a record ends, but one runs from "
                f"{first:g} to {last:g}. Both are ages, counted from when the item was new."
            )
        return ages

    def _records(self, chosen: Any = slice(None)) -> dict[str, Any]:
        names = ("times", "failed", "counts", "starts", "entry", "modes", "stress")
        columns = {name: getattr(self, name) for name in names}
        return {name: each[chosen] for name, each in columns.items() if each is not None}

    def select(self, chosen: ArrayLike) -> "LifeData":
        """The records for which `chosen` is True, such as `data.select(data.stress == 80)`."""
        return LifeData(**self._records(flags("chosen", chosen, len(self.times))))

    def for_mode(self, mode: str) -> "LifeData":
        """The same items, with every failure in another mode counted as a suspension."""
        if self.modes is None or str(mode) not in self.modes[self.failed]:
            raise ValueError(f"No item failed in the mode {mode!r}.")
        failed = self.failed & (self.modes == str(mode))
        times = np.where(failed, self.times, self.starts)
        return LifeData(**self._records() | {"times": times, "failed": failed})

    def pooled(self) -> "LifeData":
        """The same records, as if all the items had been under one stress."""
        return LifeData(
            **{name: each for name, each in self._records().items() if name != "stress"}
        )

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
        """The time worked by all the items together while they were watched, failed or not."""
        return float(np.sum(self.counts * (self.midpoints - self.entry)))

    @cached_property
    def exact_failures(self) -> tuple[Array, Array]:
        """The distinct times of the failures that were timed exactly, and the count at each."""
        return self._tally(self.times, self.failed & (self.starts == self.times))

    @cached_property
    def suspended(self) -> tuple[Array, Array]:
        """The distinct times of the suspensions, and the count at each."""
        return self._tally(self.times, ~self.failed)

    @cached_property
    def entered(self) -> tuple[Array, Array]:
        """The distinct ages above 0 at which watching began, and the count at each."""
        return self._tally(self.entry, self.entry > 0)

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


def _with_table(given: dict[str, Any]) -> dict[str, Any]:
    found = table_columns(given["times"])
    units = found.pop("units", None)
    if units is not None and len(set(units)) < len(units):
        raise ValueError(
            "Some units have several rows. If they were repaired and failed again, use bt.Fleet. "
            "If each row is a separate item, leave out the column of units."
        )
    for name in found.keys() - {"times"}:
        if given[name] is not None:
            raise ValueError(f"{name} is given twice: as an argument, and in the table.")
    return given | found


def as_life_data(
    times: ArrayLike | LifeData,
    failed: ArrayLike | None = None,
    counts: ArrayLike | None = None,
    starts: ArrayLike | None = None,
    **more: ArrayLike | None,
) -> LifeData:
    """The records of like items. Only a caller that passes `stress` may get several stresses."""
    if not isinstance(times, LifeData):
        data = LifeData(times, failed, counts, starts, **more)
    else:
        data = times
        for name, values in ({"failed": failed, "counts": counts, "starts": starts} | more).items():
            if values is not None:
                raise ValueError(f"{name} must be left out when the data are a LifeData.")
    if "stress" not in more and data.stress is not None and np.ptp(data.stress) > 0:
        raise ValueError(
            "These items were under different stresses, so they do not share one law. Use "
            "bt.fit_stress, or take one stress with data.select, or all of them with data.pooled()."
        )
    return data


def rising_edges(edges: ArrayLike) -> Array:
    limits = column("edges", edges)
    if len(limits) < 2 or (np.diff(limits) <= 0).any():
        raise ValueError("edges must hold two or more times, each later than the one before.")
    return limits


def whole_counts(counts: ArrayLike, size: int) -> Array:
    numbers = column("counts", counts, size)
    if (broken := numbers != np.floor(numbers)).any():
        raise ValueError(f"counts must be whole numbers, but it holds {numbers[broken][0]:g}.")
    return numbers


def confidence_level(confidence: float) -> float:
    if not 0 < validation.number("confidence", confidence) < 1:
        raise ValueError(
            f"confidence must lie strictly between 0 and 1, such as 0.9, but it is {confidence!r}."
        )
    return float(confidence)


def two_sided(confidence: float, one_sided: bool) -> float:
    """The confidence of a pair of bounds. Each end of a 90% pair is a one-sided 95% bound."""
    level = confidence_level(confidence)
    if one_sided and level <= 0.5:
        raise ValueError(f"A one-sided confidence must be above 0.5, but it is {level:g}.")
    return 2 * level - 1 if one_sided else level
