"""A value with its bounds, and how numbers are written for a reader."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from bathtub.fitting import estimate
from bathtub.fitting.data import NoEstimate, two_sided
from bathtub.output.language import decimal_marks, language, phrase, say

_AGES_SHOWN = 8
_PARAMETERS = (
    *(phrase("shape"), phrase("scale"), phrase("rate"), phrase("mu"), phrase("sigma")),
    *(phrase("threshold"), phrase("share"), phrase("energy"), phrase("exponent")),
    phrase("intercept"),
)


@dataclass(frozen=True)
class Estimate:
    """A value with its confidence bounds, which are NaN if the data give none."""

    value: float
    lower: float = math.nan
    upper: float = math.nan


@dataclass(frozen=True)
class Confidence:
    """How sure the bounds are: together, or each alone if they are `one_sided`."""

    level: float = 0.9
    one_sided: bool = False

    @property
    def of_both(self) -> float:
        return two_sided(self.level, self.one_sided)

    @property
    def label(self) -> str:
        level = percent(self.level)
        return (
            say("{level} one-sided bounds", level=level)
            if self.one_sided
            else say("{level} bounds", level=level)
        )

    def bounded(self, value: float, bounds: Callable[[float], Sequence[float]]) -> Estimate:
        try:
            return Estimate(float(value), *map(float, bounds(self.of_both)))
        except NoEstimate:
            return Estimate(float(value))

    def parameters(self, fit: estimate.Estimate) -> dict[str, Estimate]:
        try:
            bounds = fit.bounds(self.of_both)
        except NoEstimate:
            bounds = {}
        return {
            name: Estimate(each, *bounds.get(name, ())) for name, each in fit.parameters.items()
        }

    def mean(self, fit: estimate.LawEstimate) -> Estimate:
        return self.bounded(fit.law.mean(), fit.mean_bounds)

    def life(self, fit: estimate.LawEstimate, p: float) -> Estimate:
        return self.bounded(fit.law.life(p), lambda level: fit.life_bounds(p, level))

    def reliability(self, fit: estimate.LawEstimate, age: float) -> Estimate:
        return self.bounded(fit.law.reliability(age), lambda c: fit.reliability_bounds(age, c))

    def words(self, each: Estimate) -> str:
        """The value, with its bounds in brackets if it has any."""
        value, label, bounds = figure(each.value), self.label, span(each)
        return value if math.isnan(each.lower) else f"{value} ({label}: {bounds})"


def figure(value: float, digits: int = 4) -> str:
    """A number for a reader, with no exponent unless it is very large or very small.

    >>> figure(134651.04), figure(0.000123456), figure(math.inf), figure(math.nan)
    ('134651', '0.0001235', 'inf', '-')
    """
    if math.isnan(value):
        return "-"
    if math.isinf(value) and language() != "en":
        return "∞" if value > 0 else "-∞"
    whole = 10**digits - 1 < abs(value) < 1e7
    return decimal_marks(f"{value:.0f}" if whole else f"{value:.{digits}g}")


def percent(share: float) -> str:
    return decimal_marks(f"{100 * share:.6g}%")


def span(estimate: Estimate, digits: int = 4) -> str:
    if math.isnan(estimate.lower):
        return "-"
    while (
        digits < 9 and 0 < estimate.upper - estimate.lower < 10 ** (2 - digits) * estimate.lower / 3
    ):
        digits += 1  # Narrow bounds must not round to the same number.
    lower, upper = figure(estimate.lower, digits), figure(estimate.upper, digits)
    return say("{lower} to {upper}", lower=lower, upper=upper)


def probability(estimate: Estimate) -> tuple[str, str]:
    # Three digits would show a reliability of 0.9996 as 1.
    digits = next((n for n in range(3, 9) if not 0 < 1 - estimate.value < 10.0 ** (2 - n)), 9)
    return figure(estimate.value, digits), span(estimate, digits)


def round_ages(last: float) -> list[float]:
    """Evenly spaced round ages, up to the last one seen."""
    if last == 0:
        return [0.0]
    power = 10.0 ** math.floor(math.log10(last / _AGES_SHOWN))
    step = next(size * power for size in (1, 2, 2.5, 5, 10) if last / size / power <= _AGES_SHOWN)
    return [float(f"{step * k:.6g}") for k in range(1, int(last / step * (1 + 1e-9)) + 1)]


def parameter_title(name: str) -> str:
    """A parameter's name for a reader. In a mixture, the number of its kind follows it."""
    word, space, kind = name.partition(" ")
    return say(word) + space + kind if word in _PARAMETERS else name


def law_key(name: str) -> str:
    """A law's name as it stands in JSON and after --law."""
    return name.lower().replace(" ", "_").replace("-", "_")
