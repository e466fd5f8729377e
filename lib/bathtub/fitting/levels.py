"""The stresses of a forced test fitted one by one, and two checks of a joint model (chapter 21)."""

from contextlib import suppress
from dataclasses import dataclass

import numpy as np
import scipy

from bathtub.fitting.data import LifeData, NoEstimate
from bathtub.fitting.estimation import Fit, fit
from bathtub.fitting.families import Family, law_title
from bathtub.fitting.goodness import SIGNIFICANCE
from bathtub.fitting.likelihood import Likelihood
from bathtub.fitting.search import peak
from bathtub.output.display import Tabular
from bathtub.output.language import phrase, say

MOST_LEVELS = 30


@dataclass(frozen=True)
class RatioTest:
    """`statistic` is twice what ℓ gains when an assumption is dropped. If that holds, it is χ²."""

    statistic: float
    degrees_of_freedom: int

    @property
    def p_value(self) -> float:
        return float(scipy.special.chdtrc(self.degrees_of_freedom, self.statistic))

    @property
    def rejected(self) -> bool:
        return self.p_value < SIGNIFICANCE

    def summary(self) -> str:
        statistic, degrees, p = self.statistic, self.degrees_of_freedom, self.p_value
        text = say(
            "χ² = {statistic:.2f}; degrees of freedom: {degrees}; p = {p:.2g}.",
            statistic=statistic,
            degrees=degrees,
            p=p,
        )
        if self.rejected:
            return text + " " + say("The data speak against the assumption.")
        return text + " " + say("The data do not contradict the assumption.")

    def _repr_html_(self) -> str:
        return f"<p>{self.summary()}</p>"


class Levels(Tabular):
    """The `data` at each stress, and `fits` for those stresses that allow one."""

    def __init__(self, family: Family, data: LifeData) -> None:
        stresses = np.unique(np.asarray(data.stress)).tolist()
        if len(stresses) > MOST_LEVELS:
            raise NoEstimate(
                say(
                    "At most {most_levels} different stresses can be fitted one by one.",
                    most_levels=MOST_LEVELS,
                )
            )
        self._family = family
        self.data: dict[float, LifeData] = {s: data.select(data.stress == s) for s in stresses}
        self.fits: dict[float, Fit] = {}
        for stress, records in self.data.items():
            with suppress(NoEstimate):
                self.fits[stress] = fit(family.law_class, records)

    def shape_test(self) -> RatioTest:
        if len(self._family.parameter_names) == 1:
            raise NoEstimate(say("The exponential law has no shape to compare."))
        if len(self.fits) < 2:
            raise NoEstimate(say("Shapes can be compared only if two stresses each have a fit."))
        apart = sum(each.log_likelihood for each in self.fits.values())
        common = self._with_one_shape([each.data for each in self.fits.values()])
        return RatioTest(max(2 * (apart - common), 0), len(self.fits) - 1)

    def line_test(self, on_the_line: float) -> RatioTest:
        # With a scale of its own, a stress with no failures adds nothing to ℓ.
        groups = [records for records in self.data.values() if records.failures]
        if len(groups) < 3:
            raise NoEstimate(
                say("A line passes through any two points, so it cannot be tested here.")
            )
        return RatioTest(max(2 * (self._with_one_shape(groups) - on_the_line), 0), len(groups) - 2)

    def _with_one_shape(self, groups: list[LifeData]) -> float:
        """The greatest ℓ if each group has a scale of its own."""
        likelihoods = [Likelihood(self._family, records) for records in groups]

        def height(sharpness: float) -> float:
            return sum(each.profile(sharpness) for each in likelihoods)

        with np.errstate(all="ignore"):
            has_shape = len(self._family.parameter_names) == 2
            return height(peak(height, 0, 0.3, self._family.widest) if has_shape else 0.0)

    def summary(self) -> str:
        return say(
            "The {law} law, fitted at each stress separately.", law=law_title(self._family.name)
        )

    def columns(self) -> dict[str, list]:
        columns: dict[str, list] = {
            phrase("stress"): list(self.data),
            phrase("items"): [records.n for records in self.data.values()],
            phrase("failures"): [records.failures for records in self.data.values()],
        }
        for name in self._family.parameter_names:
            columns[name] = [
                self.fits[s].parameters[name] if s in self.fits else "—" for s in self.data
            ]
        return columns
