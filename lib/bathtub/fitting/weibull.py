"""The Weibull fit to exact failures and suspensions, by Newton's method on one equation.

With r failures and y = ln t, the log-likelihood of shape α and u = ln(scale) is

    ℓ = r ln α + α r (ȳ − u) − exp(K(α) − α u) − r ȳ,    K(α) = ln Σ exp(α y),

where ȳ is the mean over the failures and the sum runs over all items. The data enter through K
alone, so each Newton step is one pass over them. For a given α the best u is (K − ln r)/α.
An item first seen at some age takes that age's term out of the sum again.
"""

import math

import numpy as np

from bathtub.fitting.data import LifeData
from bathtub.fitting.families import FAMILIES
from bathtub.fitting.likelihood import too_old
from bathtub.laws.life_laws import Weibull

_MOST_STEPS = 200
# Newton's method squares its error, so the step after one this small would be about 1e-12.
_LAST_STEP = 1e-6
_LEAST_DELAYED_SHAPE = math.exp(-5)


class WeibullProfile:
    """The peak of the likelihood, and the likelihood-ratio bounds on both parameters."""

    def __init__(self, data: LifeData) -> None:
        times, failed, counts = data.times, data.failed, data.counts
        used = times > data.entry if data.is_delayed else None if times.all() else times > 0
        if used is not None:
            times, failed, counts = times[used], failed[used], counts[used]
        self._least_shape = 0.0
        if data.is_delayed:
            late = (data.times > data.entry) & (data.entry > 0)
            times = np.append(times, data.entry[late])
            counts = np.append(counts, -data.counts[late])
            failed = np.append(failed, np.zeros(np.count_nonzero(late), dtype=bool))
            self._least_shape = _LEAST_DELAYED_SHAPE
        self._counts = counts if data.is_counted or data.is_delayed else None
        # Times are measured in units of the longest, so that no power of them overflows.
        self._y = np.log(times)
        self._origin = float(self._y.max())
        self._y -= self._origin
        self._work = np.empty_like(self._y)
        self._r = data.failures
        weights = failed * counts if data.is_counted else failed
        np.multiply(weights, self._y, out=self._work)
        self._mean = float(self._work.sum()) / self._r
        variance = float(np.einsum("i,i", self._work, self._y)) / self._r - self._mean**2
        if (least := self._least_shape) and 1 / least + self._mean <= self._sums(least)[1]:
            raise too_old(FAMILIES[Weibull])
        # The first guess suits complete data, and the second is a floor under the answer.
        self._solve(
            1.28 / math.sqrt(variance) if variance > 1e-6 * self._mean**2 else -1 / self._mean
        )

    @property
    def peak(self) -> tuple[float, float]:
        """ln(shape) and ln(scale)."""
        return math.log(self._shape), self._u + self._origin

    @property
    def log_likelihood(self) -> float:
        return self._top - self._r * (self._mean + self._origin)

    def log_bounds(self, drop: float) -> list[tuple[float, float]] | None:
        """Bounds on ln(shape) and ln(scale), or None if Newton's method strays.

        That happens with only a few failures, where the slower `Region` takes over.
        """
        try:
            shapes = [math.log(self._shape_bound(drop, side)) for side in (-1, 1)]
            scales = [self._scale_bound(drop, side) + self._origin for side in (-1, 1)]
        except (ArithmeticError, ValueError):
            return None
        return [(shapes[0], shapes[1]), (scales[0], scales[1])]

    def _sums(self, shape: float) -> tuple[float, float, float]:
        """K and its first two derivatives: the mean and variance of y, weighted by t^shape."""
        powers = np.exp(np.multiply(self._y, shape, out=self._work), out=self._work)
        if self._counts is not None:
            powers *= self._counts
        total = float(powers.sum())
        powers *= self._y
        mean = float(powers.sum()) / total
        return math.log(total), mean, float(np.einsum("i,i", powers, self._y)) / total - mean**2

    def _profile(self, shape: float, k: float) -> float:
        """ℓ at the best scale for this shape, without its constant last term."""
        return self._r * (math.log(shape * self._r) + shape * self._mean - k - 1)

    def _solve(self, shape: float) -> None:
        """Find the root of 1/α + ȳ − K′(α), which falls steadily as α grows."""
        low, high = self._least_shape, math.inf
        for _ in range(_MOST_STEPS):
            k, k1, k2 = self._sums(shape)
            slope = 1 / shape + self._mean - k1
            step = slope / (1 / shape**2 + k2)
            if abs(step) < _LAST_STEP * shape:
                break
            low, high = (shape, high) if slope > 0 else (low, shape)
            shape = shape + step if low < shape + step < high else (low + high) / 2
        self._shape, k = shape + step, k + k1 * step + k2 * step**2 / 2
        self._u = (k - math.log(self._r)) / self._shape
        self._top = self._profile(self._shape, k)
        self._lever, self._bend = k1 - self._u, 1 / self._shape**2 + k2

    def _shape_bound(self, drop: float, side: int) -> float:
        """Solve profile(α) = top − drop, starting where a parabola would put the answer."""
        reach = math.sqrt(2 * drop / (self._r * self._bend))
        shape = self._shape * math.exp(side * reach / self._shape)
        for _ in range(_MOST_STEPS):
            k, k1, _ = self._sums(shape)
            slope = self._r * (1 + shape * (self._mean - k1))
            step = (self._top - drop - self._profile(shape, k)) / slope
            shape *= math.exp(step)
            if not shape > self._least_shape or side * (shape - self._shape) < 0:
                break
            if abs(step) < _LAST_STEP:
                return shape
        raise ArithmeticError

    def _scale_bound(self, drop: float, side: int) -> float:
        """Solve ℓ = top − drop together with ∂ℓ/∂α = 0, from the same kind of start."""
        r, shape, lever = self._r, self._shape, self._lever
        curvature = self._bend + lever**2
        reach = side * math.sqrt(2 * drop * curvature / (r * self._bend)) / shape
        u, shape = self._u + reach, shape * math.exp(reach * lever / curvature)
        for _ in range(20):
            k, k1, k2 = self._sums(shape)
            spent, lever = math.exp(k - shape * u), k1 - u
            miss = r * (math.log(shape) + shape * (self._mean - u)) - spent - (self._top - drop)
            by_shape = r * (1 / shape + self._mean - u) - spent * lever
            by_u = shape * (spent - r)
            by_shape_twice = -r / shape**2 - spent * (lever**2 + k2)
            by_both = spent * (1 + shape * lever) - r
            determinant = by_shape * by_both - by_u * by_shape_twice
            shape_step = (by_u * by_shape - miss * by_both) / determinant
            u_step = (miss * by_shape_twice - by_shape**2) / determinant
            u, shape = u + u_step, shape + shape_step
            if not shape > self._least_shape or side * (u - self._u) < 0:
                break
            if max(abs(shape_step / shape), abs(u_step * shape)) < _LAST_STEP:
                return u
        raise ArithmeticError
