"""The records of repaired units, checked and put in order of age."""

from collections.abc import Iterable, Mapping
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from bathtub.fitting.columns import column, flags, is_table, labels, table_columns, unmasked
from bathtub.fitting.data import LifeData, whole_counts
from bathtub.fitting.nonparametric import watched_span
from bathtub.numerics.validation import Array
from bathtub.output.language import say

_MOST_FAILURES = 10_000_000


class Histories:
    """`times` has the age at every failure, rising, and `owners` the place of its unit in `names`.

    Each unit was watched from its `entry` to its age in `ends`. From `start` to `end`, some unit or
    other always was.
    """

    def __init__(
        self,
        failures: Iterable[ArrayLike] | Mapping[Any, ArrayLike],
        ends: Any = None,
        entry: Any = 0,
    ) -> None:
        if hasattr(failures, "columns"):
            raise ValueError("A table with a row for each event is read by bt.Fleet.from_records.")
        named = failures if isinstance(failures, Mapping) else dict(enumerate(failures, start=1))
        self.names, self.n = [str(name) for name in named], len(named)
        if self.n == 0 or any(np.ndim(each) != 1 for each in named.values()):
            raise ValueError(
                "failures must have a list of ages for each unit, as in [[90, 250], []]."
            )
        self.histories = [np.sort(column("failures", each)) for each in named.values()]
        given = _for_each("ends", ends, named)
        self.ended_at_failure = np.array([end is None for end in given])
        lasts = [ages.max(initial=0) for ages in self.histories]
        self.ends = column(
            "ends", [a if b is None else b for a, b in zip(lasts, given, strict=True)]
        )
        self.entry = column("entry", _for_each("entry", entry, named))
        for place, ages in enumerate(self.histories):
            self._check(place, ages)
        times = np.concatenate(self.histories)
        order = np.argsort(times, kind="stable")
        self.times, self.failures = times[order], len(times)
        self.owners = np.repeat(np.arange(self.n), [len(ages) for ages in self.histories])[order]
        self.start, self.end = watched_span(self.entry, self.ends)

    def _check(self, place: int, ages: Array) -> None:
        name, first, last = self.names[place], self.entry[place], self.ends[place]
        if self.ended_at_failure[place] and not len(ages):
            raise ValueError(f"Unit {name} has no failures, so it needs an age in ends.")
        if last < first:
            raise ValueError(
                say(
                    "Unit {name} ends at {last:g}, before its entry at {first:g}.",
                    name=name,
                    first=first,
                    last=last,
                )
            )
        if len(ages) and (ages[-1] > last or (first > 0 and ages[0] <= first)):
            raise ValueError(
                say(
                    "Unit {name} has a failure outside the ages from {first:g} to {last:g}, "
                    "when it was watched. Give ages since new, not times between failures.",
                    name=name,
                    first=first,
                    last=last,
                )
            )

    @classmethod
    def from_records(
        cls,
        units: Any,
        times: ArrayLike | None = None,
        failed: ArrayLike | None = None,
        *,
        counts: ArrayLike | None = None,
        entry: ArrayLike | None = None,
    ) -> Self:
        """A fleet from a row for each event: the unit, its age, and whether it failed then.

        A row that is not a failure gives the age at which the unit was last seen. `units` may be
        a DataFrame with the columns unit, time and failed. `counts` are failures at one age.
        """
        given = {"units": units, "times": times, "failed": failed, "counts": counts, "entry": entry}
        if is_table(units):
            given |= {"units": None} | table_columns(units)
        if len(given) > 5 or any(given[name] is None for name in ("units", "times", "failed")):
            raise ValueError(
                "A fleet's records need a unit, a time and a mark of failure, "
                "and may have a count and an entry age besides."
            )
        units, times, failed, counts, entry = unmasked(**given)
        ages = column("times", times)
        size = len(ages)
        names, marks = labels("units", units, size), flags("failed", failed, size)
        if (names == "").any():
            raise ValueError("units must name the unit of every record.")
        repeats = marks * (1 if counts is None else whole_counts(counts, size))
        if repeats.sum() > _MOST_FAILURES:
            raise ValueError(say("A fleet may have at most {most} failures.", most=_MOST_FAILURES))
        entries = np.zeros(size) if entry is None else column("entry", entry, size)
        rows: dict[str, list[int]] = {}
        for row, name in enumerate(names.tolist()):
            rows.setdefault(name, []).append(row)
        failures, ends, firsts = {}, [], []
        for name, own in rows.items():
            failures[name] = np.repeat(ages[own], repeats[own].astype(int))
            last_seen = ages[own][repeats[own] == 0].max(initial=-1)
            # With entry ages, each row is a stretch of its own, and any but the last may end well.
            has_end = last_seen > 0 if entry is None else last_seen == ages[own].max()
            ends.append(last_seen if has_end or not len(failures[name]) else None)
            first, last = watched_span(entries[own], ages[own])
            if last < ages[own].max():
                raise ValueError(
                    say(
                        "Unit {name} was not watched for a while after the age {last:g}.",
                        name=name,
                        last=last,
                    )
                )
            firsts.append(first)
        return cls(failures, ends, firsts)

    def stretches(self) -> LifeData:
        """A record for each stretch of work, which enters at the age when the one before ended."""
        begins, stops, failed = self._stretches()
        # Two failures at one age are a moment apart.
        return LifeData(stops, failed, entry=np.minimum(begins, np.nextafter(stops, 0)))

    def gaps(self) -> LifeData:
        """The times between failures, which are lives only if a repair makes a unit as good as new.

        Failures at one age count once. The stretch from a late entry is left out, since it is not
        known when that gap began.
        """
        begins, stops, failed = self._stretches()
        sizes = [len(ages) + 1 for ages in self.histories]
        kept = stops > begins
        kept[(np.cumsum(sizes) - sizes)[self.entry > 0]] = False
        return LifeData((stops - begins)[kept], failed[kept])

    def _stretches(self) -> tuple[Array, Array, Array]:
        units = list(zip(self.entry, self.histories, self.ends, strict=True))
        return (
            np.concatenate([part for first, ages, _ in units for part in ([first], ages)]),
            np.concatenate([part for _, ages, last in units for part in (ages, [last])]),
            np.concatenate([np.arange(len(ages) + 1) < len(ages) for ages in self.histories]),
        )


def _for_each(name: str, values: Any, units: Mapping[Any, Any]) -> list[Any]:
    """One value for each unit, from a single value, a list, or a dictionary by name."""
    if isinstance(values, Mapping):
        listed = [values[unit] for unit in units if unit in values]
    else:
        listed = list(values) if np.ndim(values) else [values] * len(units)
    if len(listed) != len(units):
        raise ValueError(f"{name} must have {len(units)} entries, but it has {len(listed)}.")
    return listed
