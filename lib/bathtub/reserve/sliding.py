"""Spares shared by several equal units, and the size of a store of spare parts (chapters 11, 12).

Imagine that each working position has its own endless queue of spares, and let K be the number
that it has used up by time t, the dead ones included. The spares are all alike, so it makes no
difference whose queue one stood in: the system works while the n counts add up to m or less.
The counts are independent, and Pr(K ≤ k) is the reliability of a standby group with k spares.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

import numpy as np
import scipy

from bathtub.laws.law import Law, require_law
from bathtub.laws.life_laws import Exponential, Gamma
from bathtub.numerics import validation
from bathtub.numerics.validation import Array
from bathtub.reserve.convolution import growing_groups
from bathtub.reserve.renewals import GRID_CONFIDENCE, large_store
from bathtub.reserve.solved import SolvedLaw
from bathtub.reserve.stages import MOST_STAGES, staged_law
from bathtub.reserve.standby import (
    MOST_SPARES,
    Reserve,
    closed_form,
    constant_rate,
    require_separate,
)
from bathtub.reserve.units import Units
from bathtub.structures.block_diagrams import k_of_n

MOST_WORKING = 10_000
# From this many expected failures on, a grid is quicker than adding one spare at a time.
_MANY_FAILURES = 30

# For a count K, with a row for each k from 0 to m: Pr(K = k) and Pr(K > k).
Counts = tuple[Array, Array]


@dataclass(frozen=True)
class SlidingReserve(Reserve):
    """The law that `sliding_reserve` returns."""

    unit: Law
    working: int
    spares: int
    switch: float = 1.0
    load: float = 0.0

    def __post_init__(self) -> None:
        require_law("unit", self.unit)
        validation.probability("switch", self.switch)
        validation.probability("load", self.load)
        most = MOST_STAGES - 1 if constant_rate(self.unit) else MOST_SPARES
        object.__setattr__(self, "working", _count("working", self.working, 1, MOST_WORKING))
        object.__setattr__(self, "spares", _count("spares", self.spares, 0, most))
        require_separate(self.members[:2])

    @property
    def members(self) -> tuple[Law, ...]:
        return (self.unit,) * (self.working + self.spares)

    def _units(self) -> Units:
        return Units(self.members, self.working, self.working, self.switch, self.load)

    def mean(self) -> float:
        alone = self.working == 1 and math.isinf(self.unit.mean())
        return math.inf if alone else self.solution.mean()

    def variance(self) -> float:
        alone = self.working == 1 and math.isinf(self.unit.variance())
        return math.inf if alone else self.solution.variance()

    def _solved(self) -> Law:
        n, m, rate = self.working, self.spares, constant_rate(self.unit)
        if rate and (m == 0 or self.switch == 0):
            return Exponential(n * rate)
        if rate and self.switch == 1 and self.load == 0:
            return Gamma(m + 1, n * rate)
        if rate and (staged := staged_law(rate, [rate] * m, self.switch, self.load, n)):
            return staged
        if m == 0 or self.switch == self.load == 1:
            return k_of_n(n, *self.members)
        return PooledLaw(tuple(islice(_positions(self.unit, self.switch, self.load), m + 1)), n)


@dataclass(frozen=True, eq=False)
class PooledLaw(SolvedLaw):
    """`working` positions that share spares. `groups[k]` is the law of one with k of its own."""

    groups: tuple[Law, ...]
    working: int

    @property
    def support(self) -> tuple[float, float]:
        # The pool cannot be empty before one position exceeds an even share, and is once all do.
        earliest, latest = self.groups[(len(self.groups) - 1) // self.working].support
        return max(earliest, 0.0), latest

    @property
    def breakpoints(self) -> tuple[float, ...]:
        times = {t for group in self.groups for t in (*group.breakpoints, *group.support)}
        return tuple(sorted(t for t in times if self.support[0] < t < self.support[1]))

    @property
    def never_failing_share(self) -> float:
        if not self.groups[0].never_failing_share:
            return 0.0
        return float(self._solve(np.array([math.inf]))[0][0])

    def _solve(self, t: Array) -> tuple[Array, Array, Array]:
        spent = np.array([group.cumulative_hazard(t) for group in self.groups])
        p, q, f = np.exp(-spent), -np.expm1(-spent), np.array([g.density(t) for g in self.groups])
        # Subtract whichever pair of probabilities is small.
        steps = np.where(q[:-1] < 0.5, q[:-1] - q[1:], p[1:] - p[:-1])
        exactly, more = _repeated((np.vstack([p[:1], np.maximum(steps, 0)]), q), self.working - 1)
        # If the other positions have used k spares, the last is a group with the remaining m − k.
        reliability, failed, density = (
            np.where(exactly > 0, exactly * curve[::-1], 0.0).sum(axis=0) for curve in (p, q, f)
        )
        return reliability, more[-1] + failed, self.working * density


def _added(first: Counts, second: Counts) -> Counts:
    """The sum of two independent counts."""
    exactly, more = np.zeros_like(first[0]), first[1].copy()
    for k, chance in enumerate(first[0]):
        exactly[k:] += chance * second[0][: len(exactly) - k]
        more[k:] += chance * second[1][: len(exactly) - k]
    return exactly, more


def _repeated(count: Counts, times: int) -> Counts:
    """The sum of `times` independent copies of a count, by doubling."""
    total = np.zeros_like(count[0]), np.zeros_like(count[0])
    total[0][0] = 1
    for digit in f"{times:b}":
        total = _added(total, total)
        if digit == "1":
            total = _added(total, count)
    return total


def _positions(unit: Law, switch: float, load: float) -> Iterator[Law]:
    """The laws of one position with 0, 1, 2, … spares of its own."""
    yield unit
    units = [unit] * (1 + MOST_SPARES)
    if closed_form(units[:2], switch, load):
        yield from filter(
            None, (closed_form(units[: k + 2], switch, load) for k in range(MOST_SPARES))
        )
    else:
        yield from growing_groups(units, switch, load)


def _count(name: str, value: int, least: int, most: int) -> int:
    if validation.whole(name, value, least) > most:
        raise ValueError(f"{name} must be from {least} to {most:,}, but it is {value}.")
    return int(value)


def sliding_reserve(
    unit: Law, working: int, spares: int, switch: float = 1.0, load: float = 0.0
) -> SlidingReserve:
    """`working` equal units that are all needed, and `spares` that can replace any of them.

    `switch` and `load` mean what they do for `standby`.

    >>> round(sliding_reserve(Exponential(5e-4), working=3, spares=2).reliability(720), 4)
    0.9044
    """
    return SlidingReserve(unit, working, spares, switch, load)


def spares_needed(unit: Law, time: float, confidence: float, working: int = 1) -> int:
    """The fewest spare parts that keep `working` units going for `time` with this probability.

    The units start new, spares do not age in store, and no more are delivered.

    >>> spares_needed(Exponential(5e-4), time=8760, confidence=0.95)
    8
    """
    require_law("unit", unit)
    time, working = validation.non_negative("time", time), validation.whole("working", working, 1)
    if validation.probability("confidence", confidence) == 1:
        raise ValueError("confidence must be from 0 to just under 1: no store is certain to last.")
    if (rate := constant_rate(unit)) is not None:
        return _poisson_quantile(working * rate * time, confidence)
    expected = _count("working", working, 1, MOST_WORKING) * _fewest_renewals(unit, time)
    if expected < (_MANY_FAILURES if confidence <= GRID_CONFIDENCE else 2 * MOST_SPARES):
        groups: list[Law] = []
        for spares, group in enumerate(_positions(unit, 1.0, 0.0)):
            groups.append(group)
            if PooledLaw(tuple(groups), working).unreliability(time) <= 1 - confidence:
                return spares
    return large_store(unit, time, confidence, working)


def _fewest_renewals(unit: Law, time: float) -> float:
    """A lower bound on the mean number of failures of one position."""
    return max(unit.unreliability(time), time / unit.mean_useful_life(time) - 1) if time else 0.0


def _poisson_quantile(mean: float, confidence: float) -> int:
    if mean > 1e9:
        raise ValueError(f"At most 1e9 failures may be expected, but here it is {mean:g}.")
    too_few, enough = -1, math.ceil(mean + 10 * math.sqrt(mean) + 40)
    while enough - too_few > 1:
        spares = (too_few + enough) // 2
        if scipy.special.pdtrc(spares, mean) <= 1 - confidence:
            enough = spares
        else:
            too_few = spares
    return enough
