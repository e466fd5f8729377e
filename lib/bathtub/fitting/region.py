"""The laws that the data do not rule out, and the range of any quantity among them."""

import math
from collections.abc import Callable

import numpy as np
import scipy

from bathtub.fitting.likelihood import Likelihood
from bathtub.fitting.search import crossing
from bathtub.laws.law import Values
from bathtub.numerics.validation import Array

_SLICES = 32
# These weights pass a polynomial through seven neighbouring points and read it around the middle.
_NEIGHBOURS = np.arange(-3, 4)
_BETWEEN = np.vander(np.linspace(-1, 1, 401), 7) @ np.linalg.inv(np.vander(_NEIGHBOURS))


def allowed_drop(confidence: float) -> float:
    """How far ℓ may fall below its peak: half the χ² quantile with one degree of freedom.

    >>> round(allowed_drop(0.9), 3)
    1.353
    """
    return float(scipy.special.erfinv(confidence)) ** 2


class Region:
    """The outline of the laws whose ℓ is within `allowed_drop` of the peak.

    It is traced slice by slice: each sharpness allows the positions between two limits.
    """

    def __init__(
        self, likelihood: Likelihood, peak: tuple[float, float], confidence: float
    ) -> None:
        self._likelihood = likelihood
        self._floor = likelihood(*peak) - allowed_drop(confidence)
        if likelihood.held.sharpness is not None:
            slices = np.array(peak[:1])
        else:
            step = 1 / math.sqrt(likelihood.data.failures)
            widest, sharpest = (
                crossing(self._room, peak[0], side * step, likelihood.widest) for side in (-1, 1)
            )
            # Slices crowd towards the ends, so that the points go evenly round the outline.
            slices = (
                widest + (sharpest - widest) * np.sin(np.linspace(0, np.pi / 2, _SLICES + 1)) ** 2
            )
        self.is_open = bool(len(slices) > 1 and slices[0] == likelihood.widest)
        lower, upper = np.transpose([self._limits(sharpness) for sharpness in slices])
        self._is_smooth = len(slices) > 1 and not self.is_open
        if self._is_smooth:
            lower[[0, -1]] = (lower[[0, -1]] + upper[[0, -1]]) / 2
        back = slice(-2, 0, -1) if self._is_smooth else slice(None, None, -1)
        self.sharpness = np.concatenate([slices, slices[back]])
        self.position = np.concatenate([lower, upper[back]])

    def range_of(self, quantity: Callable[[float, float], Values]) -> tuple[Array, Array]:
        """The least and the greatest of quantity(sharpness, position), a number or an array."""
        values = np.array(list(map(quantity, self.sharpness, self.position)), dtype=float)
        columns, shape = values.reshape(len(values), -1), values.shape[1:]
        return -self._greatest(-columns).reshape(shape), self._greatest(columns).reshape(shape)

    def _greatest(self, columns: Array) -> Array:
        greatest = columns.max(axis=0)
        if not self._is_smooth:
            return greatest
        rows = (columns.argmax(axis=0) + _NEIGHBOURS[:, None]) % len(columns)
        between = (_BETWEEN @ np.take_along_axis(columns, rows, axis=0)).max(axis=0)
        return np.where(np.isfinite(between), between, greatest)

    def _room(self, sharpness: float) -> float:
        return self._likelihood.profile(sharpness) - self._floor

    def _limits(self, sharpness: float) -> list[float]:
        def room(position: float) -> float:
            return self._likelihood(sharpness, position) - self._floor

        best = self._likelihood.best_position(sharpness)
        if self._likelihood.held.position:
            return [best, best]
        step = self._likelihood.position_step(sharpness)
        return [crossing(room, best, side * step) for side in (-1, 1)]
