"""Units that fail again after repair: the mean count of failures, and its trend (chapter 22)."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import scipy
from numpy.typing import ArrayLike

from bathtub.fitting.data import NoEstimate, two_sided
from bathtub.fitting.goodness import SIGNIFICANCE
from bathtub.fitting.histories import Histories
from bathtub.fitting.nonparametric import rows_shown
from bathtub.fitting.power_flow import PowerFlow
from bathtub.laws.law import Values, unwrap
from bathtub.numerics import validation
from bathtub.output.display import Tabular
from bathtub.output.language import decimal_marks, phrase, say

# Fewer units than this cannot show how much they differ, and may seem too much alike.
_FEW_UNITS = 10


@dataclass(frozen=True)
class TrendTest:
    """Laplace's U. It is standard normal for a steady Poisson flow, and positive if ω rises."""

    statistic: float

    @property
    def p_value(self) -> float:
        """The chance of a U this far from 0, on either side, if the flow is steady."""
        return math.erfc(abs(self.statistic) / math.sqrt(2))

    @property
    def rejected(self) -> bool:
        return self.p_value < SIGNIFICANCE

    def summary(self) -> str:
        text = decimal_marks(f"U = {self.statistic:.2f}; p = {self.p_value:.2g}.")
        if not self.rejected:
            return text + " " + say("The data do not contradict a steady flow of failures.")
        if self.statistic > 0:
            return text + " " + say("Failures come more often as the units age.")
        return text + " " + say("Failures come less often as the units age.")

    def _repr_html_(self) -> str:
        return f"<p>{self.summary()}</p>"


class Fleet(Histories, Tabular):
    """The ages at which each unit failed, and the age in `ends` up to which it was watched.

    `failures` has a list for each unit, or is a dictionary of them by name. `entry` has the ages at
    which watching began. Without `ends`, each unit was watched until its last failure.

    >>> round(Fleet([[100, 250], [180], []], ends=[400, 400, 200]).mean_cumulative(300), 3)
    1.167
    """

    def at_risk(self, t: ArrayLike) -> Values:
        """The number of units that were being watched at age t."""
        ages = validation.numbers("t", t, low=0)
        joined = np.searchsorted(np.sort(np.where(self.entry > 0, self.entry, -1)), ages)
        return joined - np.searchsorted(np.sort(self.ends), ages)

    def mean_cumulative(self, t: ArrayLike) -> Values:
        """Ŵ(t) = Σ 1/at_risk over the failures up to t: the mean number of failures of a unit.

        It counts from the age `start`, and is NaN before that and past `end`.
        """
        ages = validation.numbers("t", t, low=0)
        steps = np.append(0, np.cumsum(1 / self.at_risk(self.times)))
        mean = steps[np.searchsorted(self.times, ages, side="right")]
        return unwrap(np.where((ages < self.start) | (ages > self.end), np.nan, mean))

    def mean_cumulative_bounds(
        self, t: ArrayLike, confidence: float = 0.9, *, one_sided: bool = False
    ) -> tuple[Values, Values]:
        """Bounds from the scatter between the units (Lawless and Nadeau), taken on ln W."""
        ages, tail = validation.numbers("t", t, low=0), (1 - two_sided(confidence, one_sided)) / 2
        weights, mean = 1 / self.at_risk(self.times), np.asarray(self.mean_cumulative(ages))
        by_chance = np.append(0, np.cumsum(weights**2))

        def variance(age: float) -> float:
            """Σ (what a unit added to Ŵ − what an average one would have added in its place)²."""
            seen = np.searchsorted(self.times, age, side="right")
            own = np.bincount(self.owners[:seen], weights[:seen], self.n)
            average = by_chance[np.minimum(last, seen)] - by_chance[np.minimum(first, seen)]
            scatter = np.sum((own - average) ** 2)
            return max(scatter, by_chance[seen]) if self.n < _FEW_UNITS else scatter

        first = np.where(self.entry > 0, np.searchsorted(self.times, self.entry, side="right"), 0)
        last = np.searchsorted(self.times, self.ends, side="right")
        errors = np.sqrt([variance(age) for age in ages.flat]).reshape(ages.shape)
        with np.errstate(all="ignore"):
            ratio = np.exp(-scipy.special.ndtri(tail) * errors / mean)
            # Before the first failure there is no scatter, and Poisson's law gives the bound.
            clean = -math.log(tail) / self.at_risk(ages)
            low, high = (
                np.where(mean == 0, 0, mean / ratio),
                np.where(mean == 0, clean, mean * ratio),
            )
        return unwrap(low), unwrap(high)

    def trend_test(self) -> TrendTest:
        """Laplace's test: in a steady flow, failures fall evenly over the ages watched."""
        # A failure that ended the watching could not have fallen anywhere else.
        counts = np.bincount(self.owners, minlength=self.n) - self.ended_at_failure
        total = self.times.sum() - self.ends[self.ended_at_failure].sum()
        variance = counts @ (self.ends - self.entry) ** 2 / 12
        if variance == 0:
            raise NoEstimate(say("A trend needs failures before the end of the watching."))
        return TrendTest(float(total - counts @ (self.entry + self.ends) / 2) / math.sqrt(variance))

    def fit_power_law(self, fixed: Mapping[str, float] | None = None) -> PowerFlow:
        """The likeliest flow with W(t) = (t/scale)^shape. `fixed={"shape": 1}` makes it steady."""
        return PowerFlow(self, fixed)

    def summary(self) -> str:
        text = say(
            "A fleet. Units: {count}; failures: {failures}.", count=self.n, failures=self.failures
        )
        if stopped := int(self.ended_at_failure.sum()):
            text += " " + say(
                "Units taken to have been watched only until their last failure: {stopped}.",
                stopped=stopped,
            )
        if self.start:
            text += " " + say("Failures are counted from the age {start:g}.", start=self.start)
        if self.end < self.ends.max():
            text += " " + say(
                "The mean count stops at {end:g}, where no unit was being watched.", end=self.end
            )
        return text

    def columns(self) -> dict[str, list]:
        ages = np.unique(self.times[self.times <= self.end])
        ages = ages[rows_shown(len(ages))]
        lower, upper = self.mean_cumulative_bounds(ages)
        return {
            phrase("age"): list(ages),
            phrase("at risk"): list(self.at_risk(ages)),
            phrase("failures per unit"): list(self.mean_cumulative(ages)),
            phrase("90% bounds: from"): list(lower),
            phrase("to"): list(upper),
        }
