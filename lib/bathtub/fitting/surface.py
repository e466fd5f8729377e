"""Likelihood-ratio bounds for a model with any number of parameters.

A bound on a quantity is its extreme among the points whose ℓ is within `allowed_drop` of the peak.
With two parameters `Region` traces all of those points. Here each extreme is sought separately.
"""

import math
from abc import abstractmethod
from collections.abc import Callable
from functools import cached_property, partial

import numpy as np
import scipy

from bathtub.fitting.data import NoEstimate
from bathtub.fitting.estimate import Bounds, LawEstimate
from bathtub.fitting.region import allowed_drop
from bathtub.laws.law import Law, Values
from bathtub.numerics.validation import Array
from bathtub.output.language import say

Quantity = Callable[[Array], float]


class Surface:
    """ℓ as a `function` of a point, around its `peak`.

    `steps` are rough standard errors of the coordinates. The search stays within `box`, a lower and
    an upper limit for each. If it `is_fence`, the model goes on beyond it, and bounds that reach it
    are refused.
    """

    def __init__(
        self, function: Quantity, peak: Array, steps: Array, box: Array, is_fence: bool = True
    ) -> None:
        self.function, self.peak, self.top = function, peak, function(peak)
        self._steps, self._box, self._is_fence = steps, box, is_fence
        self._corners: dict[float, list[Array]] = {}

    def drop(self, confidence: float) -> float:
        """How far below the top ℓ is still plausible."""
        return allowed_drop(confidence)

    def range_of(self, quantity: Quantity, confidence: float) -> tuple[float, float]:
        """The least and the greatest plausible value of quantity(point)."""
        corners, drop = self.corners(confidence), self.drop(confidence)
        values = [quantity(corner) for corner in corners]
        low = self._farthest(lambda x: -quantity(x), corners[int(np.argmin(values))], drop)
        high = self._farthest(quantity, corners[int(np.argmax(values))], drop)
        return quantity(low), quantity(high)

    def ranges_of(self, named: Callable[[Array], dict[str, float]], confidence: float) -> Bounds:
        """The same for several named quantities."""

        def one(name: str, point: Array) -> float:
            return named(point)[name]

        return {name: self.range_of(partial(one, name), confidence) for name in named(self.peak)}

    def corners(self, confidence: float) -> list[Array]:
        """The plausible points at which each coordinate in turn is least, and then greatest."""
        if confidence not in self._corners:
            self._corners[confidence] = [
                self._farthest(partial(np.dot, side * axis), self.peak, self.drop(confidence))
                for axis in np.diag(1 / self._steps)
                for side in (-1, 1)
            ]
        return self._corners[confidence]

    @cached_property
    def _axes(self) -> Array:
        """Directions along which ℓ falls as −u²/2. In them the search sees a round hill.

        Only the last of them moves the last coordinate, so that one can stop exactly at a limit.
        """
        moves, f, x = np.diag(0.01 * self._steps), self.function, self.peak
        bends = [
            [f(x + a - b) + f(x - a + b) - f(x + a + b) - f(x - a - b) for a in moves]
            for b in moves
        ]
        sizes, directions = np.linalg.eigh(np.nan_to_num(bends, posinf=0, neginf=0) / 4e-4)
        bend = directions * np.maximum(np.abs(sizes), 1e-2) @ directions.T
        return self._steps[:, None] * np.triu(np.linalg.inv(np.linalg.cholesky(bend).T))

    def _farthest(self, quantity: Quantity, start: Array, drop: float) -> Array:
        """The point that has the greatest quantity, with ℓ no more than `drop` below the top."""
        first, (lowest, highest) = quantity(start), self._box
        if not math.isfinite(first):
            return start

        def point(u: Array) -> Array:
            return np.clip(start + self._axes @ u, lowest, highest)

        def room(u: Array) -> Array:
            height = max(self.function(point(u)) - self.top + drop, -1e300)
            x = start + self._axes @ u
            return np.arcsinh([height, *(x - lowest) / self._steps, *(highest - x) / self._steps])

        def loss(u: Array, unit: float) -> float:
            return math.asinh(np.nan_to_num((first - quantity(point(u))) / unit, nan=1e300))

        nudges = [quantity(point(u)) - first for u in 1e-4 * np.eye(len(start))]
        slope = 1e4 * math.hypot(*np.nan_to_num(nudges, posinf=0, neginf=0)) or 1.0
        limits = [(None, None)] * (len(start) - 1) + [
            (self._box[:, -1] - start[-1]) / self._axes[-1, -1]
        ]
        # A larger unit makes the first strides shorter, for a hill with cliffs around it.
        for caution in (1, 10, 100):
            found = scipy.optimize.minimize(
                loss,
                np.zeros(len(start)),
                args=(caution * slope,),
                method="SLSQP",
                bounds=limits,
                constraints={"type": "ineq", "fun": room},
                options={"ftol": 1e-7 / caution, "eps": 1e-6, "maxiter": 200},
            )
            margins = room(found.x)
            is_fenced = self._is_fence and margins[1:].min() < 1e-3
            if found.success and margins[0] > -1e-4 and found.fun < 1e-4 and not is_fenced:
                return point(found.x)
        raise no_bounds()


def no_bounds() -> NoEstimate:
    return NoEstimate(
        say(
            "These data allow too wide a range of such models to give bounds. More failures, "
            "or a model with fewer parameters, are needed."
        )
    )


class SurfaceFit(LawEstimate):
    """A fitted model in which each point of a `Surface` stands for a law."""

    _surface: Surface

    @abstractmethod
    def _law_at(self, point: Array) -> Law: ...

    def _hazard_bounds(self, t: Array, confidence: float) -> tuple[Values, Values]:
        return self._each(lambda law, age: law.cumulative_hazard(age), t, confidence, True)

    def _life_bounds(self, level: Array, confidence: float) -> tuple[Values, Values]:
        return self._each(
            lambda law, spent: law.time_at_cumulative_hazard(spent), level, confidence
        )

    def _mean_bounds(self, confidence: float) -> tuple[Values, Values]:
        return self._each(lambda law, _: law.mean(), np.zeros(()), confidence)

    def _each(
        self,
        question: Callable[[Law, float], float],
        arguments: Array,
        confidence: float,
        is_positive: bool = False,
    ) -> tuple[Values, Values]:
        # A logarithm is the easier to search for, but a normal law has times below zero.
        in_logs = is_positive or self.law.support[0] >= 0

        def quantity(argument: float, point: Array) -> float:
            answer = question(self._law_at(point), argument)
            return float(np.log(answer)) if in_logs else answer

        pairs = [self._surface.range_of(partial(quantity, x), confidence) for x in arguments.flat]
        low, high = np.transpose(np.exp(pairs) if in_logs else pairs).reshape(2, *arguments.shape)
        return low, high
