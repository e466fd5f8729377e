"""A standby group of any laws, solved by adding one spare at a time.

Let g be the density of the time s at which the units so far run out, every change-over having
worked. The next spare, with indicators P, Q and f, has by then reached the age k·s, where k is
the load. One of three things happens at s:

    the spare is already dead:  g(t)·Q(k·t) passes on to the spare after it;
    the change-over fails:      (1 − p)·g(t)·P(k·t) is lost, and the group has failed;
    the spare takes over:       p·∫ g(s)·f(k·s + t − s) ds passes on, at the time t when it fails.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from bathtub.laws.law import Law
from bathtub.numerics.validation import Array
from bathtub.reserve.solved import SolvedLaw
from bathtub.reserve.tabulation import DensityTable, distinct, integrate_rows, tabulate

# How far below ln(t/2) an integral is cut on its way to 0.
_DEPTHS = np.array([0.0, 3.0, 9.0, 22.0, 60.0, 3000.0])
_MOST_CORNERS = 60


@dataclass(frozen=True, eq=False)
class TabulatedLaw(SolvedLaw):
    """A stored density, with the shares that fail at once and that never fail."""

    table: DensityTable
    at_once: float
    never: float
    ends: tuple[float, float]

    @property
    def support(self) -> tuple[float, float]:
        return self.ends

    @property
    def breakpoints(self) -> tuple[float, ...]:
        return tuple(time for time in self.table.corners if self.ends[0] < time < self.ends[1])

    @property
    def never_failing_share(self) -> float:
        return self.never

    def _density(self, t: Array) -> Array:
        return self.table.density(t)

    def _solve(self, t: Array) -> tuple[Array, Array, Array]:
        failed, left = self.at_once + self.table.area_before(t), self.table.area_after(t)
        # The areas are right to about 1e-9. Scaling them makes P and Q add up to 1 exactly.
        whole = np.where(failed + left > 0, (1 - self.never) / (failed + left), 0.0)
        return self.never + left * whole, failed * whole, self.table.density(t)


def growing_groups(units: Sequence[Law], switch: float, load: float) -> Iterator[TabulatedLaw]:
    """The laws of the group with its first spare, with its first two, and so on."""
    stored: dict[int, TabulatedLaw] = {}
    for unit in units:
        if id(unit) not in stored:
            stored[id(unit)] = _tabulated(unit)
    main = stored[id(units[0])]
    running_out, lost = main, None
    for unit in units[1:]:
        with np.errstate(all="ignore"):
            spare = stored[id(unit)]
            if switch < 1:
                lost = _joined(lost, _lost(running_out, spare, switch, load))
            running_out = _passed_on(running_out, spare, switch, load)
            group = _checked(_joined(lost, running_out), "the group")
        yield group


def _tabulated(unit: Law) -> TabulatedLaw:
    """A unit's law as a table. A life that its law makes negative ends at time 0."""
    lower, upper = max(unit.support[0], 0.0), max(unit.support[1], 0.0)
    corners = np.array([lower, upper, *unit.breakpoints])
    drops = unit.failure_probability(corners * (1 - 1e-13), corners * (1 + 1e-13))
    if drops.max() > 1e-5:
        raise ValueError(
            "A standby group needs laws with no sudden drop in P(t) after time 0, "
            f"but one unit has a drop at t = {corners[drops.argmax()]:g}."
        )
    with np.errstate(all="ignore"):
        table = tabulate(unit.density, unit.landmarks, corners, area=unit.failure_probability)
        law = TabulatedLaw(table, unit.unreliability(0), unit.never_failing_share, (lower, upper))
        return _checked(law, "a unit")


def _checked(law: TabulatedLaw, name: str) -> TabulatedLaw:
    total = law.at_once + _area(law.table) + law.never
    if not abs(total - 1) < 1e-6:
        raise ValueError(
            f"The density of {name} accounts for {total:.7g} of the probability in place of 1. "
            "A standby group needs laws with no sudden drop in P(t), and with the ends of "
            "any very narrow peak listed in breakpoints."
        )
    return law


def _area(table: DensityTable) -> float:
    return float(table.area_before(np.array([math.inf]))[0])


def _lost(before: TabulatedLaw, spare: TabulatedLaw, switch: float, load: float) -> TabulatedLaw:
    """The part of the probability in which the change-over to this spare fails."""

    def density(t: Array) -> Array:
        alive = spare.reliability(load * t) if load else 1 - spare.at_once
        return (1 - switch) * before.table.density(t) * alive

    marks = np.append(before.table.marks, spare.table.marks / load)
    corners = np.append(before.table.corners, spare.table.corners / load)
    at_once = (1 - switch) * before.at_once * (1 - spare.at_once)
    table = tabulate(density, marks, corners, before.table.noisy_from)
    return TabulatedLaw(table, at_once, 0.0, before.ends)


def _passed_on(
    before: TabulatedLaw, spare: TabulatedLaw, switch: float, load: float
) -> TabulatedLaw:
    """The part in which the units up to this spare run out with no change-over failing."""

    def density(t: Array) -> Array:
        dead = spare.unreliability(load * t) if load else spare.at_once
        taken_over = before.at_once * spare.table.density(t)
        if load == 1:
            taken_over += before.table.area_before(t) * spare.table.density(t)
        else:
            taken_over += _convolved(before.table, spare.table, load, t)
        return before.table.density(t) * dead + switch * taken_over

    def end_of(start: Array, life: Array) -> Array:
        return np.maximum(start, life + (1 - load) * start if load < 1 else life)

    marks = _marks_after(before.table, spare.table, load)
    starts, lives = np.append(0, before.table.corners), np.append(0, spare.table.corners)
    corners = distinct(
        starts, lives[1:] / load if load else starts, end_of(starts[:, None], lives).ravel()
    )
    # Each integral smooths the corners that it multiplies, and the table finds those that matter.
    if len(corners) > _MOST_CORNERS:
        corners = corners[np.linspace(0, len(corners) - 1, _MOST_CORNERS).astype(int)]
    lower, upper = end_of(np.array(before.ends), np.array(spare.ends)).tolist()
    never = before.never + switch * (before.at_once + _area(before.table)) * spare.never
    table = tabulate(density, marks, corners, min(before.table.noisy_from, spare.table.noisy_from))
    return TabulatedLaw(table, before.at_once * spare.at_once, never, (lower, upper))


def _marks_after(before: DensityTable, spare: DensityTable, load: float) -> Array:
    """Times over the bulk of the next density: sums of early, of middle and of late marks."""
    places = np.linspace(0, 1, 7)
    starts, lives = (
        np.quantile(np.append(table.marks, table.marks[-1:]), places)
        if len(table.marks)
        else places
        for table in (before, spare)
    )
    peaks = (1 - load) * before.peaks[:, None] + spare.peaks
    alone = np.append(before.peaks, spare.peaks)
    return np.concatenate([(1 - load) * starts + lives, peaks.ravel(), alone])


def _convolved(before: DensityTable, spare: DensityTable, load: float, t: Array) -> Array:
    """∫ g(s)·f(t − (1 − load)·s) ds from 0 to t.

    Either density may be infinite at 0. So the first half of the range is integrated over ln s,
    and the second over the logarithm of the time u = t − s that the spare has worked.
    """

    def first_half(x: Array, row: np.ndarray) -> Array:
        age = np.log(t[row, None] - (1 - load) * np.exp(x))
        return np.exp(before.log_weight(x) + spare.log_weight(age) - age + np.log(t[row, None]))

    def second_half(x: Array, row: np.ndarray) -> Array:
        worked, now = np.exp(x), t[row, None]
        start = np.log(now - worked)
        age = np.log(load * now + (1 - load) * worked) if load else x
        weights = before.log_weight(start) + spare.log_weight(age)
        return np.exp(weights - start + (x - age) + np.log(now))

    def cuts(*times: Array) -> Array:
        fixed = np.log(t / 2)[:, None] - _DEPTHS
        inner = np.log(np.hstack([np.broadcast_to(x, (len(t), x.shape[-1])) for x in times]))
        inner = np.where(np.isfinite(inner), np.minimum(inner, fixed[:, :1]), fixed[:, :1])
        return np.hstack([fixed, inner])

    now = t[:, None]
    early = cuts(before.marks, (now - spare.marks) / (1 - load))
    late = cuts(now - before.marks, (spare.marks - load * now) / (1 - load))
    noisy = t > min(before.noisy_from, spare.noisy_from)
    return (integrate_rows(first_half, early, noisy) + integrate_rows(second_half, late, noisy)) / t


def _joined(first: TabulatedLaw | None, second: TabulatedLaw) -> TabulatedLaw:
    """Two parts of the probability as one."""
    if first is None:
        return second
    table = tabulate(
        lambda t: first.table.density(t) + second.table.density(t),
        np.append(first.table.marks, second.table.marks),
        np.append(first.table.corners, second.table.corners),
        min(first.table.noisy_from, second.table.noisy_from),
    )
    ends = min(first.ends[0], second.ends[0]), max(first.ends[1], second.ends[1])
    return TabulatedLaw(table, first.at_once + second.at_once, first.never + second.never, ends)
