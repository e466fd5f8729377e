"""The likelihood of lives whose logarithm is a straight line in some x, plus scatter.

A life t at x has the standard score z = a·ln t − b − c·x. In the point (a, b, c), ℓ is a single
smooth hill whose slopes are known exactly, so Newton's method finds its top and its bounds.
"""

import math

import numpy as np
from numpy.typing import NDArray

from bathtub.fitting.data import LifeData, NoEstimate
from bathtub.fitting.families import Family
from bathtub.fitting.region import allowed_drop
from bathtub.fitting.surface import Quantity, Surface
from bathtub.laws.life_laws import Lognormal
from bathtub.laws.normal import standard_hazard
from bathtub.numerics.validation import Array
from bathtub.output.language import say

_MOST_STEPS = 100


class Regression(Surface):
    """ℓ and its peak. The exponential law has a = 1, so its points are (b, c) alone."""

    def __init__(self, family: Family, data: LifeData, x: Array) -> None:
        self._family, self._has_shape = family, len(family.parameter_names) == 2
        # Centred and scaled, the three coordinates hardly depend on the units or on each other.
        timed = data.failed & (data.times > 0)
        self._y0 = float(np.log(data.times[timed]).mean())
        self._x0, self._x_unit = float(x[timed].mean()), float(np.ptp(x))

        def rows(t: Array, chosen: NDArray[np.bool_]) -> Array:
            """z is the point times these."""
            y, u = np.log(t[chosen]) - self._y0, (x[chosen] - self._x0) / self._x_unit
            return np.array([y, np.full_like(y, -1), -u])

        exact = data.failed & (data.starts == data.times)
        grouped, entered = data.starts < data.times, data.entry > 0
        suspended = ~data.failed & (data.times > 0)
        self._failures, self._failure_counts = rows(data.times, exact), data.counts[exact]
        # An entry is a suspension that is taken away.
        self._survivals = np.hstack([rows(data.times, suspended), rows(data.entry, entered)])
        self._survival_counts = np.append(data.counts[suspended], -data.counts[entered])
        self._starts, self._ends = rows(data.starts, grouped), rows(data.times, grouped)
        self._from_new, self._interval_counts = data.starts[grouped] == 0, data.counts[grouped]
        self._starts[0, self._from_new] = 0
        self._log_times = float(self._failure_counts @ np.log(data.times[exact]))

        a = (
            1 / max(float(np.ptp(np.log(data.times[data.times > 0]))) / 4, 1)
            if self._has_shape
            else 1
        )
        spent = data.counts @ (data.times / math.exp(self._y0)) ** a
        peak = self._climb(np.array([a, math.log(spent / data.failures), 0])[not self._has_shape :])
        self._at_peak = self._expansion(peak)
        steps = np.sqrt(np.diag(np.linalg.inv(self._at_peak[2])))
        if not steps.max() < 1e3:
            raise _no_peak()
        box = np.array([peak - 50 * steps, peak + 50 * steps])
        if self._has_shape:
            box[0, 0] = max(box[0, 0], 1e-3 * peak[0])
        super().__init__(lambda point: self._expansion(point)[0], peak, steps, box)

    def line(self, point: Array) -> tuple[float, float, float]:
        """The family's sharpness, and the intercept and the slope of its position against x."""
        a, b, c = self._whole(point)
        slope = c / a / self._x_unit
        return math.log(a), self._y0 + b / a - slope * self._x0, slope

    def range_of(self, quantity: Quantity, confidence: float) -> tuple[float, float]:
        low, high = (self._bound(quantity, side, allowed_drop(confidence)) for side in (-1, 1))
        if low is None or high is None:
            return super().range_of(quantity, confidence)
        return low, high

    def _whole(self, point: Array) -> Array:
        return point if self._has_shape else np.append(1.0, point)

    def _density(self, z: Array) -> tuple[Array, Array, Array]:
        """ln f of the standard law, its slope, and minus its curvature."""
        if self._family.law_class is Lognormal:
            return -(z * z + math.log(2 * math.pi)) / 2, -z, np.ones_like(z)
        power = np.exp(z)
        return z - power, 1 - power, power

    def _survival(self, z: Array) -> tuple[Array, Array, Array]:
        """The same for ln P."""
        spent = self._family.cumulative_hazard(z, 0.0)
        if self._family.law_class is Lognormal:
            rate = standard_hazard(z)
            return -spent, -rate, rate * (rate - z)
        return -spent, -spent, spent

    def _expansion(self, point: Array) -> tuple[float, Array, Array]:
        """ℓ, its gradient, and minus its matrix of second derivatives."""
        whole, timed = self._whole(point), self._failure_counts.sum()
        height = timed * np.log(whole[0]) - self._log_times
        slope, bend = np.array([timed / whole[0], 0, 0]), np.diag([timed / whole[0] ** 2, 0, 0])
        for rows, counts, terms in (
            (self._failures, self._failure_counts, self._density),
            (self._survivals, self._survival_counts, self._survival),
        ):
            value, first, second = terms(whole @ rows)
            height += counts @ value
            slope += rows @ (counts * first)
            bend += (rows * (counts * second)) @ rows.T
        if len(counts := self._interval_counts):
            early, late = np.where(self._from_new, -1e3, whole @ self._starts), whole @ self._ends
            before, after = self._survival(early)[0], self._survival(late)[0]
            value = before + np.log(-np.expm1(after - before))
            pulls = np.zeros_like(self._ends)
            for sign, z, rows in ((-1, early, self._starts), (1, late, self._ends)):
                log_density, first, _ = self._density(z)
                share = sign * np.exp(log_density - value)
                pulls += rows * share
                bend -= (rows * np.where(share == 0, 0, counts * share * first)) @ rows.T
            height += counts @ value
            slope += pulls @ counts
            bend += (pulls * counts) @ pulls.T
        free = slice(not self._has_shape, None)
        is_valid = whole[0] > 0 and math.isfinite(height)
        return float(height) if is_valid else -math.inf, slope[free], bend[free, free]

    def _climb(self, point: Array) -> Array:
        height, slope, bend = self._expansion(point)
        for _ in range(_MOST_STEPS):
            if not np.isfinite(bend).all():
                break
            # Entry ages can bend ℓ the wrong way far from the top; this step still goes uphill.
            sizes, directions = np.linalg.eigh(bend)
            step = directions @ (slope @ directions / np.maximum(np.abs(sizes), 1e-12))
            if slope @ step < 1e-10 and sizes[0] > 0:
                return point + step
            while (ahead := self._expansion(point + step))[0] < height - 1e-13 * abs(height):
                step /= 2
            point, (height, slope, bend) = point + step, ahead
        raise _no_peak()

    def _bound(self, quantity: Quantity, side: int, drop: float) -> float | None:
        """Take ℓ for a parabola, jump to its bound, and repeat. None if that does not settle."""
        point, (height, slope, bend) = self.peak, self._at_peak
        nudges = np.diag(1e-6 * self._steps)
        for _ in range(20):
            value = quantity(point)
            pull = (np.array([quantity(point + nudge) for nudge in nudges]) - value) / self._steps
            uphill, along = np.linalg.solve(bend, np.transpose([slope, pull])).T
            room = 2 * (height - self.top + drop) + slope @ uphill
            step = uphill + side * np.sqrt(max(room, 0) / (pull @ along)) * along
            point = point + step
            if not ((self._box[0] < point) & (point < self._box[1])).all():
                return None
            if abs(step / self._steps).max() < 1e-3:
                return quantity(point) if room > 0 else None
            height, slope, bend = self._expansion(point)
            if height == -math.inf:
                return None
        return None


def _no_peak() -> NoEstimate:
    return NoEstimate(
        say(
            "No one line fits these data best: they cannot tell the effect of the stress from "
            "the scatter of the lives. More failures at each stress, or exact failure times, "
            "are needed."
        )
    )
