"""Forced tests: one shape at every stress, and a scale that follows the stress (chapter 21).

The logarithm of the scale (of the median, for a lognormal law) is a straight line in x:

    Arrhenius:      ln scale = intercept + energy · x,      x = 1/(kΘ), with Θ in kelvins
    inverse power:  ln scale = intercept + exponent · x,    x = −ln stress
"""

import math
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from bathtub.fitting.data import LifeData, NoEstimate, as_life_data, two_sided
from bathtub.fitting.estimate import Bounds, Estimate
from bathtub.fitting.families import Family, family_of, law_title
from bathtub.fitting.levels import Levels, RatioTest
from bathtub.fitting.regression import Regression
from bathtub.fitting.surface import SurfaceFit
from bathtub.laws.law import Law, Values, unwrap
from bathtub.laws.life_laws import Exponential, Lognormal, Weibull
from bathtub.laws.rescaling import BOLTZMANN
from bathtub.numerics import validation
from bathtub.numerics.validation import Array
from bathtub.output.language import say

STRESS_LAWS = (Weibull, Lognormal, Exponential)
SLOPE_NAMES = {"arrhenius": "energy", "power": "exponent"}


def stress_axis(model: str, stress: ArrayLike) -> Values:
    """The x of a stress, which for "arrhenius" is a temperature in °C.

    >>> round(stress_axis("arrhenius", 80), 2)
    32.86
    """
    if model not in SLOPE_NAMES:
        raise ValueError(f'model must be "arrhenius" or "power", but it is {model!r}.')
    if model == "arrhenius":
        return unwrap(1 / (BOLTZMANN * (validation.numbers("stress", stress, -273, 1e5) + 273.15)))
    return unwrap(-np.log(validation.numbers("stress", stress, 1e-100, 1e100)))


class StressFit(Estimate):
    """One `model` fitted to the lives at all the stresses. `at` gives the law at any stress."""

    def __init__(self, family: Family, model: str, data: LifeData) -> None:
        assert data.stress is not None
        self.family, self.model, self.data = family, model, data
        self.stresses = np.unique(data.stress)
        self.surface = Regression(family, data, stress_axis(model, data.stress))

    @property
    def name(self) -> str:
        return self.family.name

    @property
    def parameters(self) -> dict[str, float]:
        """The energy in eV or the exponent, the intercept, and the common shape or sigma."""
        return self._parameters_at(self.surface.peak)

    @property
    def log_likelihood(self) -> float:
        return self.surface.top

    def at(self, stress: float) -> "StressedLaw":
        """The `law` at one stress, with bounds on its reliability, its lives and its mean."""
        with np.errstate(all="ignore"):
            return StressedLaw(self, validation.finite("stress", stress))

    def factor(self, use: float, test: float) -> float:
        """K, the hours at the stress `use` that one hour at the stress `test` stands for."""
        return self._factor(self.parameters[SLOPE_NAMES[self.model]], use, test)

    def factor_bounds(
        self, use: float, test: float, confidence: float = 0.9, *, one_sided: bool = False
    ) -> tuple[float, float]:
        slopes = self.bounds(two_sided(confidence, one_sided))[SLOPE_NAMES[self.model]]
        low, high = sorted(self._factor(slope, use, test) for slope in slopes)
        return low, high

    @cached_property
    def levels(self) -> Levels:
        """Each stress fitted by itself, which is what the model is checked against."""
        return Levels(self.family, self.data)

    def shape_test(self) -> RatioTest:
        """Do the stresses share one shape? If not, they may not share one mechanism."""
        return self.levels.shape_test()

    def line_test(self) -> RatioTest:
        """Do the scales lie on the model's line? It takes failures at three stresses to tell."""
        return self.levels.line_test(self.log_likelihood)

    def summary(self) -> str:
        law, low, high = law_title(self.name), self.stresses[0], self.stresses[-1]
        items, failures, height = self.data.n, self.data.failures, self.log_likelihood
        if self.model == "arrhenius":
            text = say(
                "The {law} law with an Arrhenius scale, tested from {low:g} to {high:g} °C.",
                law=law,
                low=low,
                high=high,
            )
        else:
            text = say(
                "The {law} law with an inverse-power scale, tested from {low:g} to {high:g}.",
                law=law,
                low=low,
                high=high,
            )
        text += " " + say(
            "Items: {items}; failures: {failures}; log-likelihood: {height:.2f}.",
            items=items,
            failures=failures,
            height=height,
        )
        if self.parameters[SLOPE_NAMES[self.model]] <= 0:
            text += " " + say("In these data a higher stress does not shorten the life.")
        return text

    def _factor(self, slope: float, use: float, test: float) -> float:
        with np.errstate(over="ignore"):
            return float(
                np.exp(slope * (stress_axis(self.model, use) - stress_axis(self.model, test)))
            )

    def _parameters_at(self, point: Array) -> dict[str, float]:
        sharpness, intercept, slope = self.surface.line(point)
        found = {SLOPE_NAMES[self.model]: float(slope), "intercept": float(intercept)}
        if self.family.law_class is Weibull:
            found["shape"] = math.exp(sharpness)
        if self.family.law_class is Lognormal:
            found["sigma"] = math.exp(-sharpness)
        return found

    def _bounds(self, confidence: float) -> Bounds:
        return self.surface.ranges_of(self._parameters_at, confidence)


class StressedLaw(SurfaceFit):
    """What a forced test says of the life at one `stress`."""

    def __init__(self, test: StressFit, stress: float) -> None:
        self.test, self.stress, self._surface = test, stress, test.surface
        self._x = stress_axis(test.model, stress)
        self.law = self._law_at(test.surface.peak)

    @property
    def name(self) -> str:
        return self.test.name

    @property
    def parameters(self) -> dict[str, float]:
        return self._parameters_at(self._surface.peak)

    @property
    def estimated(self) -> int:
        return self.test.estimated

    @property
    def log_likelihood(self) -> float:
        return self.test.log_likelihood

    def summary(self) -> str:
        text = say(
            "The {law} law at the stress {stress:g}.", law=law_title(self.name), stress=self.stress
        )
        stresses = np.asarray(self.test.data.stress)[self.test.data.failed]
        if not stresses.min() <= self.stress <= stresses.max():
            text += " " + say(
                "No failure was seen this far out, so the bounds take the model on trust."
            )
        return text

    def _law_at(self, point: Array) -> Law:
        sharpness, intercept, slope = self.test.surface.line(point)
        if abs(position := intercept + slope * self._x) > 690:
            raise NoEstimate(
                say(
                    "The stress {stress:g} is too far from those that were tested.",
                    stress=self.stress,
                )
            )
        return self.test.family.law_at(sharpness, position)

    def _parameters_at(self, point: Array) -> dict[str, float]:
        law = self._law_at(point)
        return {name: getattr(law, name) for name in self.test.family.parameter_names}

    def _bounds(self, confidence: float) -> Bounds:
        return self._surface.ranges_of(self._parameters_at, confidence)


def fit_stress(
    law_class: type[Law],
    times: ArrayLike | LifeData,
    failed: ArrayLike | None = None,
    *,
    stress: ArrayLike | None = None,
    model: str = "arrhenius",
    counts: ArrayLike | None = None,
    starts: ArrayLike | None = None,
    entry: ArrayLike | None = None,
) -> StressFit:
    """Fit Weibull, Lognormal or Exponential lives to a forced test. The data are as for `fit`.

    `stress` has the constant stress of each record. `model` is "arrhenius", for temperatures in °C,
    or "power", for a load or a voltage.

    >>> from bathtub import datasets
    >>> round(fit_stress(Lognormal, datasets.device_a()).parameters["energy"], 3)
    0.628
    """
    family, data = (
        family_of(law_class),
        as_life_data(times, failed, counts, starts, entry=entry, stress=stress),
    )
    if data.stress is None:
        raise ValueError("stress must give the stress of each record, but the data have none.")
    stress_axis(model, data.stress)
    if law_class not in STRESS_LAWS:
        raise NoEstimate(
            say("A stress model needs the Weibull, the lognormal or the exponential law.")
        )
    if len(np.unique(data.stress[data.failed])) < 2:
        raise NoEstimate(
            say(
                "The effect of a stress can be estimated only from failures at two or more "
                "stresses."
            )
        )
    if not data.times[data.failed].all():
        raise NoEstimate(say("A stress model cannot be fitted to a failure at time 0."))
    with np.errstate(all="ignore"):
        return StressFit(family, model, data)
