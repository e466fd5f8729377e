"""From a forced test to normal use, and from a model to the original (chapter 16)."""

import math
from dataclasses import dataclass

from bathtub.laws.law import Law, latex_number, require_law
from bathtub.numerics import validation
from bathtub.numerics.validation import Array

BOLTZMANN = 8.617333262e-5  # eV/K
_ZERO_CELSIUS = 273.15


def _kelvin(name: str, celsius: float) -> float:
    if validation.finite(name, celsius) <= -_ZERO_CELSIUS:
        raise ValueError(f"{name} must be above -273.15 °C, but it is {celsius:g}.")
    return celsius + _ZERO_CELSIUS


def _factor(logarithm: float) -> float:
    if abs(logarithm) > 700:
        raise ValueError(
            "The factor must lie between 1e-304 and 1e304. Check the units of the arguments."
        )
    return math.exp(logarithm)


def arrhenius_factor(energy: float, use_celsius: float, test_celsius: float) -> float:
    """K = exp[(E/k_B)(1/Θ_use − 1/Θ_test)]: hours of use per hour of test. `energy` is in eV.

    >>> round(arrhenius_factor(0.7, use_celsius=55, test_celsius=125), 1)
    77.6
    """
    colder = 1 / _kelvin("use_celsius", use_celsius) - 1 / _kelvin("test_celsius", test_celsius)
    return _factor(validation.positive("energy", energy) / BOLTZMANN * colder)


def inverse_power_factor(exponent: float, use_load: float, test_load: float) -> float:
    """K = (test_load/use_load)^exponent, where life is inversely proportional to a power of load.

    >>> round(inverse_power_factor(3, use_load=2, test_load=4), 9)
    8.0
    """
    ratio = validation.positive("test_load", test_load) / validation.positive("use_load", use_load)
    return _factor(validation.positive("exponent", exponent) * math.log(ratio))


@dataclass(frozen=True)
class Rescaled(Law):
    """P(t) = P_tested(t/factor)^size."""

    tested: Law
    factor: float = 1.0
    size: float = 1.0

    def __post_init__(self) -> None:
        require_law("tested", self.tested)
        validation.positive("factor", self.factor)
        validation.positive("size", self.size)

    @property
    def support(self) -> tuple[float, float]:
        first, last = self.tested.support
        return first * self.factor, last * self.factor

    @property
    def breakpoints(self) -> tuple[float, ...]:
        return tuple(t * self.factor for t in self.tested.breakpoints)

    @property
    def never_failing_share(self) -> float:
        return self.tested.never_failing_share**self.size

    def mean(self) -> float:
        return self.factor * self.tested.mean() if self.size == 1 else super().mean()

    def formula(self) -> str:
        factor, size = latex_number(self.factor), latex_number(self.size)
        return (
            rf"P(t) = \left[P_\text{{tested}}\left(\frac{{t}}{{{factor}}}\right)\right]^{{{size}}}"
        )

    def _cumulative_hazard(self, t: Array) -> Array:
        return self.size * self.tested.cumulative_hazard(t / self.factor)

    def _hazard(self, t: Array) -> Array:
        return self.size / self.factor * self.tested.hazard(t / self.factor)

    def _time_at(self, level: Array) -> Array:
        return self.factor * self.tested.time_at_cumulative_hazard(level / self.size)


def rescale(tested: Law, factor: float = 1.0, size: float = 1.0) -> Law:
    """The law in service, from the law that a test found: P(t) = P_tested(t/factor)^size.

    An hour of the test does the damage of `factor` hours of use. The original is like `size`
    specimens, and fails when the weakest of them does.

    >>> from bathtub import Exponential
    >>> round(rescale(Exponential(0.01), factor=50, size=4).mean())
    1250
    """
    return Rescaled(tested, factor, size)
