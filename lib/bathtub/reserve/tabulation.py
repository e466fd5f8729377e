"""A density stored as a table that is quick to read and keeps its digits in both tails.

Each spare adds one integral to a standby group. Nested, five of them would take hours, so the
result of each is stored before the next begins. The table holds ln(t·f) against x = ln t, as one
polynomial for each panel. On those axes a power of t is a straight line, so a density that is
infinite at 0 is as easy as any other, and the unit of time does not matter.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.polynomial import legendre
from numpy.typing import NDArray

from bathtub.numerics.integrals import (
    ORDER,
    ROOTS,
    TO_LEGENDRE,
    WEIGHTS,
    Curve,
    RowIntegrand,
    row_integrals,
)
from bathtub.numerics.validation import Array

EARLIEST, LATEST = 1e-100, 1e100

_TO_POWERS = np.array(
    [np.pad(legendre.leg2poly(row), (0, ORDER - 1 - k)) for k, row in enumerate(np.eye(ORDER))]
)
# Probabilities too small to follow: in any table, and in one made from a noisy density.
_NEGLIGIBLE, _NOISE = 1e-200, 1e-13
_LOG_OF_ZERO = -2000.0
_QUANTILES = np.array([1e-100, 1e-30, 1e-12, 1e-5, 1e-2, 0.3])


def _nodes(left: Array, right: Array) -> Array:
    """Lobatto's points on each panel. The ends step just inside, to their own side of a jump."""
    x = left[:, None] + (right - left)[:, None] * (ROOTS + 1) / 2
    step = np.minimum(2e-15 * (1 + abs(left)), (right - left) / 200)
    x[:, 0] += step
    x[:, -1] -= step
    return x


def integrate_rows(integrand: RowIntegrand, cuts: Array, noisy: NDArray[np.bool_]) -> Array:
    """One integral for each row of `cuts`. Rows marked `noisy` are not refined beyond that."""
    floor = np.where(noisy, _NOISE, 1e-12 * _NEGLIGIBLE)
    return row_integrals(integrand, np.sort(cuts, axis=1), 3e-7, floor, most_panels=32)


@dataclass(frozen=True, eq=False)
class DensityTable:
    """Panels between `edges`, which are values of ln t. `corners` are times of jumps and bends.

    From the time `noisy_from` on, the source of the table had lost digits of its own.
    """

    edges: Array
    powers: Array
    corners: Array
    noisy_from: float

    def log_weight(self, x: Array) -> Array:
        """ln(t·f(t)) at x = ln t."""
        within = np.clip(x, self.edges[0], self.edges[-1])
        panel = np.searchsorted(self.edges[1:-1], within, side="right")
        left = self.edges[panel]
        position = (within - left) * (2 / np.diff(self.edges))[panel] - 1
        value = self.powers[-1][panel]
        for coefficients in self.powers[-2::-1]:
            value *= position
            value += coefficients[panel]
        value += self._first_slope * np.minimum(x - self.edges[0], 0)
        return np.where(x > self.edges[-1], _LOG_OF_ZERO, value)

    def density(self, t: Array) -> Array:
        x = np.log(np.maximum(t, EARLIEST))
        return np.exp(self.log_weight(x) - x)

    def area_before(self, t: Array) -> Array:
        cuts, before, _ = self._cells
        x = np.log(t)
        within = np.clip(x, cuts[0], cuts[-1])
        cell = np.searchsorted(cuts, within, side="right") - 1
        area = before[cell] + self._area(cuts[cell], within)
        return area * np.exp(self._first_slope * np.minimum(x - cuts[0], 0))

    def area_after(self, t: Array) -> Array:
        cuts, before, after = self._cells
        x = np.clip(np.log(t), cuts[0], cuts[-1])
        cell = np.searchsorted(cuts, x)
        return after[cell] + self._area(x, cuts[cell]) + before[0] * (t < EARLIEST)

    @cached_property
    def marks(self) -> Array:
        """The corners, and times that show an integrator where the density has its bulk."""
        cuts, before, after = self._cells
        levels = _QUANTILES * before[-1]
        early = np.searchsorted(before, levels) - 1
        late = np.searchsorted(-after, -levels)
        times = np.exp(cuts[np.clip(np.append(early, late), 0, len(cuts) - 1)])
        return distinct(self.corners, self.peaks, times[times > 2 * EARLIEST])

    @cached_property
    def peaks(self) -> Array:
        """The times of the highest summits. A narrow one could hide between two quantiles."""
        x = _nodes(self.edges[:-1], self.edges[1:])[:, 1:-1].ravel()
        heights = self.log_weight(x)
        climbs = np.diff(heights) > 0
        summits = 1 + np.flatnonzero(climbs[:-1] & ~climbs[1:] & (heights[1:-1] > -25))
        return np.exp(x[summits[np.argsort(-heights[summits])[:12]]])

    @cached_property
    def _first_slope(self) -> float:
        """The power of t with which t·f goes on towards 0, before the first panel."""
        rise = 2 * self.powers[1::2, 0].sum()
        return max(float(rise / (self.edges[1] - self.edges[0])), 1e-3)

    @cached_property
    def _cells(self) -> tuple[Array, Array, Array]:
        """Cuts so close that one rule integrates between them, and the areas on either side."""
        left, right = self.edges[:-1], self.edges[1:]
        change = abs(np.diff(self.log_weight(_nodes(left, right)))).sum(axis=1)
        pieces = 1 + np.minimum(change // 4, 200).astype(int)
        inner = [
            np.linspace(*panel, endpoint=False) for panel in zip(left, right, pieces, strict=True)
        ]
        cuts = np.unique(np.concatenate([*inner, right[-1:]]))
        areas = self._area(cuts[:-1], cuts[1:])
        head = np.exp(self.log_weight(cuts[:1])) / self._first_slope
        return cuts, np.cumsum(np.append(head, areas)), np.cumsum(np.append(areas, 0)[::-1])[::-1]

    def _area(self, left: Array, right: Array) -> Array:
        return np.exp(self.log_weight(_nodes(left, right))) @ WEIGHTS * (right - left)


def tabulate(
    density: Curve,
    marks: Array,
    corners: Array,
    noisy_from: float = math.inf,
    area: Callable[[Array, Array], Array] | None = None,
) -> DensityTable:
    """Store a density, halving each panel until a polynomial follows it to about 1e-9.

    `marks` are times spread over its bulk. `area(start, end)`, if known, sets the height of the
    slivers that no polynomial can follow, such as the one next to an infinite peak. It is known
    for a user's law, whose unlisted bends are added to the corners.
    """
    corners = corners[(corners > EARLIEST) & (corners < LATEST)]
    edges = _first_edges(marks, corners)
    left, right, streak = edges[:-1], edges[1:], np.zeros(len(edges) - 1)
    lefts, polynomials, found = [], [], [corners]
    while len(left):
        x, width = _nodes(left, right), right - left
        weight = np.exp(x) * density(np.exp(x).ravel()).reshape(x.shape)
        weight = np.where(np.isfinite(weight), np.maximum(weight, 0), 0)
        logs, top = np.log(np.maximum(weight, 1e-320)), weight.max(axis=1)
        series = logs @ TO_LEGENDRE
        # The last terms of a series are what its polynomial fails to follow.
        error = abs(series[:, -2:]).sum(axis=1)
        # ln t is itself rounded, which blurs a steep density.
        blur = 4e-15 * (1 + abs(left)) / width * np.ptp(logs, axis=1)
        smooth = error < np.minimum(1e-8 + blur + _NEGLIGIBLE / top, 0.01)
        empty = top < 1e-4 * _NEGLIGIBLE
        sliver = width < 1e-13 * (1 + abs(left))
        # A corner spoils one half of a panel. Noise spoils both, again and again.
        faint = top * width * np.minimum(error, 1) < _NOISE
        noisy = (streak >= 3) & ~smooth & ~empty & (faint | (error < 1e-6))
        noisy_from = np.exp(left[noisy & (error >= 1e-6)]).min(initial=noisy_from)
        noisy |= (np.exp(right) > noisy_from) & faint
        done = smooth | empty | sliver | noisy | (len(left) > 1000)
        flat = done & ~empty & (error >= 0.01)
        series[flat | empty] = 0
        heights = weight[flat] @ WEIGHTS
        if area and flat.any():
            heights = area(np.exp(left[flat]), np.exp(right[flat])) / width[flat]
        series[flat, 0] = np.log(np.maximum(heights, 1e-320))
        series[empty, 0] = _LOG_OF_ZERO
        lefts.append(left[done])
        polynomials.append(series[done] @ _TO_POWERS)
        found.append(np.exp(left[sliver & ~smooth & (top > 1e-12)]))
        if area and len(lefts) > 10:
            # A long run of halvings ends at a bend that the law did not announce.
            bend = (smooth & (top > 1e-12)).reshape(2, -1).all(axis=0)
            found.append(np.exp(right[: len(bend)][bend]))
        if len(lefts) > 1:
            streak = np.where(np.tile((~done).reshape(2, -1).all(axis=0), 2), streak + 1, 0)
        left, right, streak = left[~done], right[~done], np.tile(streak[~done], 2)
        middle = (left + right) / 2
        left, right = np.append(left, middle), np.append(middle, right)
    starts = np.concatenate(lefts)
    order = np.argsort(starts)
    powers = np.ascontiguousarray(np.concatenate(polynomials)[order].T)
    return DensityTable(np.append(starts[order], edges[-1]), powers, distinct(*found), noisy_from)


def distinct(*times: Array) -> Array:
    """The times in order. Of those that differ by rounding alone, the first given is kept."""
    joined = np.concatenate(times)
    order = np.argsort(joined)
    starts = np.flatnonzero(np.diff(joined[order], prepend=-math.inf) > 1e-11 * joined[order])
    return joined[np.minimum.reduceat(order, starts)] if len(joined) else joined


def _first_edges(marks: Array, corners: Array) -> Array:
    """The marks and corners, with ever wider panels out to the ends of the table."""
    times = distinct(corners, marks[(marks > EARLIEST) & (marks < LATEST)])
    x = np.log(times) if len(times) else np.zeros(1)
    steps = 4.0 ** np.arange(-1, 6)
    outer = np.concatenate([x[0] - steps, x[-1] + steps])
    return np.unique(np.append(x, np.clip(outer, math.log(EARLIEST), math.log(LATEST))))
