"""The Weibull law with a threshold: an age before which nothing fails.

Its likelihood has no greatest value. With a shape below 1 the density is infinite at the threshold,
so ℓ grows without limit as the threshold nears the first failure. The estimate is the hump of ℓ
before that rise, if there is one.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import scipy
from numpy.typing import ArrayLike

from bathtub.fitting.data import LifeData, NoEstimate, as_life_data
from bathtub.fitting.estimate import Bounds
from bathtub.fitting.estimation import Fit, fit
from bathtub.fitting.families import FAMILIES
from bathtub.fitting.likelihood import Records
from bathtub.fitting.region import allowed_drop
from bathtub.fitting.surface import Surface, SurfaceFit
from bathtub.laws.law import Law, latex_number
from bathtub.laws.life_laws import Weibull
from bathtub.numerics import validation
from bathtub.numerics.validation import Array
from bathtub.output.language import phrase, say

# The search runs over the nearness v of the threshold to the first failure: γ = t₁(1 − e^−v).
_NEARNESS = np.concatenate([np.linspace(0, 1, 6)[:-1], np.geomspace(1, 20, 30)])


@dataclass(frozen=True)
class ThresholdWeibull(Law):
    """P(t) = exp(−((t − threshold)/scale)^shape) from the threshold on.

    >>> round(ThresholdWeibull(shape=3, scale=1000, threshold=200).reliability(700), 4)
    0.8825
    """

    shape: float
    scale: float
    threshold: float

    def __post_init__(self) -> None:
        self._use_python_numbers()
        validation.positive("shape", self.shape)
        validation.positive("scale", self.scale)
        validation.non_negative("threshold", self.threshold)

    @cached_property
    def _excess(self) -> Weibull:
        return Weibull(self.shape, self.scale)

    @property
    def support(self) -> tuple[float, float]:
        return self.threshold, math.inf

    def mean(self) -> float:
        return self.threshold + self._excess.mean()

    def variance(self) -> float:
        return self._excess.variance()

    def formula(self) -> str:
        shape, scale, start = map(latex_number, (self.shape, self.scale, self.threshold))
        return rf"P(t) = \exp\left[-\left(\frac{{t - {start}}}{{{scale}}}\right)^{{{shape}}}\right]"

    def _cumulative_hazard(self, t: Array) -> Array:
        return self._excess.cumulative_hazard(t - self.threshold)

    def _hazard(self, t: Array) -> Array:
        return self._excess.hazard(t - self.threshold)

    def _time_at(self, level: Array) -> Array:
        return self.threshold + self._excess.time_at_cumulative_hazard(level)


class _LeaningSurface(Surface):
    """The hump tends to lie above the true threshold, which is the unsafe side.

    In simulated tests it does so by about half a standard error, so the bounds reach that much
    farther. Without that, the lower 90% bound is too high up to one time in seven.
    """

    def drop(self, confidence: float) -> float:
        return (math.sqrt(2 * allowed_drop(confidence)) + 0.5) ** 2 / 2


class ThresholdFit(SurfaceFit):
    """A fitted `ThresholdWeibull` law, and the `plain` Weibull fit to compare it with."""

    law: ThresholdWeibull

    def __init__(self, data: LifeData) -> None:
        self.data, self.plain = data, fit(Weibull, data)
        self._first = float(data.times[data.failed].min())
        self._records = Records(data, np.asarray, condense=False)
        nearness, self._valley = self._hump()
        excess = self._excess_fit(nearness).parameters
        peak = np.array([math.log(excess["shape"]), math.log(excess["scale"]), nearness])
        steps = np.array([1, 1 / excess["shape"], 1]) / math.sqrt(data.failures)
        box = np.array(
            [[peak[0] - 10, peak[1] - 50, 0], [peak[0] + 20, peak[1] + 50, self._valley]]
        )
        self._surface = _LeaningSurface(self._height, peak, steps, box, is_fence=False)
        self.law = self._law_at(peak)

    @property
    def name(self) -> str:
        return phrase("three-parameter Weibull")

    @property
    def parameters(self) -> dict[str, float]:
        return {"shape": self.law.shape, "scale": self.law.scale, "threshold": self.law.threshold}

    @property
    def log_likelihood(self) -> float:
        return self._surface.top

    @property
    def is_evident(self) -> bool:
        """Whether a threshold of 0 lies outside the 90% bounds."""
        return self.log_likelihood - self.plain.log_likelihood > self._surface.drop(0.9)

    def summary(self) -> str:
        items, failures, height = self.data.n, self.data.failures, self.log_likelihood
        text = say(
            "The Weibull law with a threshold, fitted by maximum likelihood. Items: "
            "{items}; failures: {failures}; log-likelihood: {height:.2f}.",
            items=items,
            failures=failures,
            height=height,
        )
        if self.is_evident:
            return text
        return text + " " + say("The data do not show that there is a threshold.")

    def _threshold(self, nearness: float) -> float:
        return -self._first * math.expm1(-nearness)

    def _law_at(self, point: Array) -> ThresholdWeibull:
        return ThresholdWeibull(math.exp(point[0]), math.exp(point[1]), self._threshold(point[2]))

    def _height(self, point: Array) -> float:
        family, (sharpness, position, nearness) = FAMILIES[Weibull], point

        def axis(t: Array) -> Array:
            return np.log(np.maximum(t - self._threshold(nearness), 0))

        return self._records.log_likelihood(
            lambda t: family.log_density(axis(t), sharpness, position),
            lambda t: family.cumulative_hazard(axis(t) - position, sharpness),
        )

    def _excess_fit(self, nearness: float) -> Fit:
        """The plain Weibull fit to the ages counted from the threshold."""
        data, threshold = self.data, self._threshold(nearness)
        times, starts, entry = np.maximum(
            np.array([data.times, data.starts, data.entry]) - threshold, 0
        )
        return fit(Weibull, times, data.failed, counts=data.counts, starts=starts, entry=entry)

    def _profile(self, nearness: float) -> float:
        try:
            return self._excess_fit(nearness).log_likelihood
        except NoEstimate:
            return math.nan

    def _hump(self) -> tuple[float, float]:
        """The nearness at the highest hump of the profile, and at the lowest point beyond it."""
        heights = np.array([self._profile(nearness) for nearness in _NEARNESS])
        falls = np.diff(heights) < -1e-9 * self.data.failures
        humps = np.flatnonzero(falls & np.append(True, ~falls[:-1]))
        if not len(humps):
            raise NoEstimate(
                say(
                    "The likelihood only grows as the threshold nears the first failure, so "
                    "these data give no estimate of a threshold. Fit the plain Weibull law."
                )
            )
        best = humps[np.argmax(heights[humps])]
        found = scipy.optimize.minimize_scalar(
            lambda nearness: -self._profile(nearness),
            bounds=(_NEARNESS[max(best - 1, 0)], _NEARNESS[best + 1]),
            options={"xatol": 1e-8},
        )
        nearness = found.x if -found.fun > heights[best] else _NEARNESS[best]
        return float(nearness), float(_NEARNESS[best + np.nanargmin(heights[best:])])

    def _bounds(self, confidence: float) -> Bounds:
        corners = self._surface.corners(confidence)
        laws = [self._law_at(corner) for corner in corners]
        # If ℓ has not dropped enough by the valley, nothing short of the first failure is excluded.
        is_open = corners[5][2] > self._valley - 1e-3
        return {
            "shape": (laws[0].shape, laws[1].shape),
            "scale": (laws[2].scale, laws[3].scale),
            "threshold": (
                laws[4].threshold if corners[4][2] > 1e-6 else 0.0,
                self._first if is_open else laws[5].threshold,
            ),
        }


def fit_threshold(
    times: ArrayLike | LifeData,
    failed: ArrayLike | None = None,
    *,
    counts: ArrayLike | None = None,
    starts: ArrayLike | None = None,
    entry: ArrayLike | None = None,
) -> ThresholdFit:
    """Fit a Weibull law that begins at an unknown age, 0 or later. The data are as for `fit`.

    >>> from bathtub import datasets
    >>> round(fit_threshold(datasets.ball_bearings()).law.threshold, 1)
    14.9
    """
    data = as_life_data(times, failed, counts, starts, entry=entry)
    if 0 < len(np.unique(data.times[data.failed])) < 3:
        raise NoEstimate(
            say("A law with a threshold needs failures at three or more different ages.")
        )
    with np.errstate(all="ignore"):
        return ThresholdFit(data)
