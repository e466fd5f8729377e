"""Reliability estimated without a law: Kaplan–Meier and probability paper (chapter 20)."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import scipy
from numpy.typing import ArrayLike

from bathtub.fitting.data import LifeData, as_life_data, confidence_level
from bathtub.laws.law import Law, Values, unwrap
from bathtub.laws.life_laws import Exponential, Lognormal, Weibull
from bathtub.laws.normal import Normal
from bathtub.numerics import validation
from bathtub.numerics.validation import Array
from bathtub.output.display import Tabular

_ROWS_SHOWN = 30


class KaplanMeier(Tabular):
    """P̂(t) = Π (1 − failures/at_risk) over the failure `times` up to t. `steps` holds its values.

    An item suspended at the time of a failure counts as at risk then. A grouped failure counts at
    the end of its interval, so for grouped data read the estimate at the inspections only.
    """

    def __init__(self, data: LifeData) -> None:
        self.data = data
        self._ages, place = np.unique(data.times, return_inverse=True)
        self._reaching = np.cumsum(np.bincount(place, data.counts)[::-1])[::-1]
        failures = np.bincount(place, data.counts * data.failed)
        self.times, self.failures = self._ages[failures > 0], failures[failures > 0].astype(int)
        self.at_risk = self._reaching[failures > 0].astype(int)
        self.steps = np.cumprod(1 - self.failures / self.at_risk)

    def reliability(self, t: ArrayLike) -> Values:
        """P̂(t). It is NaN past the oldest item if that one still worked: nothing is known there."""
        times = validation.numbers("t", t, low=0)
        estimate = self._step_at(times, self.steps, 1.0)
        return unwrap(np.where((times > self._ages[-1]) & (estimate > 0), np.nan, estimate))

    def reliability_bounds(self, t: ArrayLike, confidence: float = 0.9) -> tuple[Values, Values]:
        """Two-sided bounds from Greenwood's variance, taken on ln(−ln P) to stay within [0, 1]."""
        times, tail = validation.numbers("t", t, low=0), (1 - confidence_level(confidence)) / 2
        estimate = np.asarray(self.reliability(times))
        with np.errstate(all="ignore"):
            terms = self.failures / self.at_risk / (self.at_risk - self.failures)
            error = np.sqrt(self._step_at(times, np.cumsum(terms), 0.0)) / -np.log(estimate)
            power = np.exp(-scipy.special.ndtri(tail) * error)
            lower, upper = estimate**power, estimate ** (1 / power)
        # Greenwood's formula is silent at 1 and at 0, where the binomial law gives a bound.
        watched = self._reaching[np.searchsorted(self._ages[:-1], times)]
        lower = np.where(estimate == 1, tail ** (1 / watched), np.where(estimate == 0, 0, lower))
        if (estimate == 0).any():
            before = np.append(1.0, self.steps)[-2]
            upper = np.where(estimate == 0, 1 - tail ** (before / self.at_risk[-1]), upper)
        return unwrap(lower), unwrap(upper)

    def plotting_positions(self) -> tuple[Array, Array]:
        """The failure times and Q̂ halfway up each step: (i − ½)/N if there are no suspensions.

        For grouped data Q̂ is known at the end of each interval, and is taken there.
        """
        if self.data.is_grouped:
            return self.times[self.steps > 0], 1 - self.steps[self.steps > 0]
        return self.times, 1 - (np.append(1.0, self.steps)[:-1] + self.steps) / 2

    def summary(self) -> str:
        text = f"The Kaplan–Meier estimate. Items: {self.data.n}; failures: {self.data.failures}."
        if len(self.times) > _ROWS_SHOWN:
            text += f" The table shows {_ROWS_SHOWN} of its {len(self.times)} steps."
        return text

    def columns(self) -> dict[str, list]:
        rows = np.linspace(0, len(self.times) - 1, min(len(self.times), _ROWS_SHOWN)).round()
        shown = rows.astype(int)
        lower, upper = self.reliability_bounds(self.times[shown])
        return {
            "time": list(self.times[shown]),
            "at risk": list(self.at_risk[shown]),
            "failures": list(self.failures[shown]),
            "P": list(self.steps[shown]),
            "90% bounds: from": list(lower),
            "to": list(upper),
        }

    def _step_at(self, times: Array, values: Array, first: float) -> Array:
        return np.append(first, values)[np.searchsorted(self.times, times, side="right")]


def kaplan_meier(
    times: ArrayLike | LifeData,
    failed: ArrayLike | None = None,
    *,
    counts: ArrayLike | None = None,
    starts: ArrayLike | None = None,
) -> KaplanMeier:
    """The Kaplan–Meier estimate of reliability. The data are given as for `fit`.

    >>> kaplan_meier([10, 20, 30, 40], failed=[True, False, True, False]).reliability(35)
    0.375
    """
    return KaplanMeier(as_life_data(times, failed, counts, starts))


@dataclass(frozen=True)
class Paper:
    """Axes on which every law of one family is a straight line: `height(Q)` against t or ln t."""

    logarithmic_time: bool
    height: Callable[[Values], Values]


PAPERS: dict[type[Law], Paper] = {
    Weibull: Paper(True, lambda q: np.log(-np.log1p(-q))),
    Lognormal: Paper(True, lambda q: scipy.special.ndtri(q)),
    Normal: Paper(False, lambda q: scipy.special.ndtri(q)),
    Exponential: Paper(False, lambda q: -np.log1p(-q)),
}


def paper_for(law_class: type[Law]) -> Paper:
    if law_class not in PAPERS:
        names = ", ".join(known.__name__ for known in PAPERS)
        raise ValueError(f"paper must be one of {names}, but it is {law_class!r}.")
    return PAPERS[law_class]


def paper_points(law_class: type[Law], data: ArrayLike | LifeData) -> tuple[Array, Array]:
    """Where the failures fall on a family's probability paper, as plain x and y.

    On Weibull paper x = ln t and y = ln(−ln P̂), and the slope of the points is the shape.
    """
    paper = paper_for(law_class)
    times, q = kaplan_meier(data).plotting_positions()
    if paper.logarithmic_time:
        return np.log(times[times > 0]), paper.height(q[times > 0])
    return times, paper.height(q)
