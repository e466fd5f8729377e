"""Reliability estimated without a law: Kaplan–Meier and probability paper (chapter 20)."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import scipy
from numpy.typing import ArrayLike, NDArray

from bathtub.fitting.data import LifeData, NoEstimate, as_life_data, two_sided
from bathtub.laws.law import Law, Values, unwrap
from bathtub.laws.life_laws import Exponential, Lognormal, Weibull
from bathtub.laws.normal import Normal
from bathtub.numerics import validation
from bathtub.numerics.validation import Array
from bathtub.output.display import Tabular
from bathtub.output.language import phrase, say

_ROWS_SHOWN = 30


class KaplanMeier(Tabular):
    """P̂(t) = Π (1 − failures/at_risk) over the failure `times` up to t. `steps` holds its values.

    An item suspended at the time of a failure counts as at risk then. A grouped failure counts at
    the end of its interval, so for grouped data read the estimate at the inspections only.

    An item is at risk only after its entry age. The estimate is for items that have reached the age
    `start`, which is the earliest entry or `survived`, whichever is later.
    """

    def __init__(self, data: LifeData, survived: float = 0.0) -> None:
        self.data = data
        watched = (
            data.times > validation.non_negative("survived", survived)
            if survived
            else data.times >= 0
        )
        watched &= (data.times > data.entry) | (data.entry == 0)
        if not watched.any():
            raise NoEstimate(
                say("No item was watched beyond the age {survived:g}.", survived=survived)
            )
        entry, counts = data.entry[watched], data.counts[watched]
        self.start, self.end = watched_span(np.maximum(entry, survived), data.times[watched])
        self._ages, place = np.unique(data.times[watched], return_inverse=True)
        # An item joins those at risk at the first age that is later than its entry.
        joins = np.where(entry > 0, np.searchsorted(self._ages, entry, side="right"), 0)
        leaving = np.bincount(place, counts)
        self._reaching = np.cumsum(np.bincount(joins, counts, len(leaving)) - leaving) + leaving
        failures = np.bincount(place, counts * data.failed[watched])
        shown = (failures > 0) & (self._ages <= self.end)
        self.times, self.failures = self._ages[shown], failures[shown].astype(int)
        self.at_risk = self._reaching[shown].astype(int)
        self.steps = np.cumprod(1 - self.failures / self.at_risk)
        if (self.steps == 0).any():
            self._stop_at(int(np.argmin(self.steps)) + 1)

    def _stop_at(self, count: int) -> None:
        """All those at risk failed, so the items that joined later cannot be linked to them."""
        self.times, self.failures = self.times[:count], self.failures[:count]
        self.at_risk, self.steps = self.at_risk[:count], self.steps[:count]
        self.end = float(self.times[-1])

    def reliability(self, t: ArrayLike) -> Values:
        """P̂(t). It is NaN before `start`, and past `end` unless every item has failed."""
        times = validation.numbers("t", t, low=0)
        estimate = self._step_at(times, self.steps, 1.0)
        unknown = (times > self.end) & ((estimate > 0) | (self.end < self._ages[-1]))
        return unwrap(np.where(unknown | (times < self.start), np.nan, estimate))

    def life(self, p: ArrayLike) -> Values:
        """The first time at which P̂ is p or less. It is NaN if the steps stop above p."""
        return unwrap(self._first_below(self.steps, p, np.nan))

    def life_bounds(
        self, p: ArrayLike, confidence: float = 0.9, *, one_sided: bool = False
    ) -> tuple[Values, Values]:
        """The times at which the bounds on P reach p. The upper one is inf if they never do."""
        lower, upper = self.reliability_bounds(self.times, confidence, one_sided=one_sided)
        tail = (1 - two_sided(confidence, one_sided)) / 2
        earliest = self._first_below(lower, p, self.end)
        if self.data.is_grouped:
            # The failures of an interval may have come at its very start.
            inspections = np.append(self.start, np.union1d(self.data.starts, self.data.times))
            before = inspections[np.maximum(np.searchsorted(inspections[1:], earliest), 0)]
            earliest = np.where(np.isin(earliest, self.times), before, earliest)
        # Even a clean run proves a reliability p only while enough items are at risk.
        clean = self._ages <= (self.times[0] if len(self.times) else self.end)
        proved = tail ** (1 / self._reaching[clean]) > np.asarray(p, dtype=float)[..., None]
        last_proved = np.where(proved, self._ages[clean], self.start).max(axis=-1)
        earliest = np.where(proved[..., -1], earliest, np.minimum(last_proved, earliest))
        return unwrap(earliest), unwrap(self._first_below(upper, p, np.inf))

    def _first_below(self, curve: Array, p: ArrayLike, otherwise: float) -> Array:
        # A step that lands on p on paper may be a rounding error above it here.
        levels = validation.numbers("p", p, 0, 1) * (1 + 1e-12)
        places = np.searchsorted(-np.minimum.accumulate(curve), -levels)
        return np.append(self.times, otherwise)[places]

    def reliability_bounds(
        self, t: ArrayLike, confidence: float = 0.9, *, one_sided: bool = False
    ) -> tuple[Values, Values]:
        """Bounds from Greenwood's variance, taken on ln(−ln P) to stay within [0, 1]."""
        times, tail = validation.numbers("t", t, low=0), (1 - two_sided(confidence, one_sided)) / 2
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
        text = say(
            "The Kaplan–Meier estimate. Items: {count}; failures: {failures}.",
            count=self.data.n,
            failures=self.data.failures,
        )
        if self.start:
            text += " " + say(
                "It is for items that have reached the age {start:g}.", start=self.start
            )
        if self.end < self._ages[-1]:
            text += " " + (
                say(
                    "It stops at {end:g}, where no item was left at risk. Choose a later start "
                    "with survived= to see the older items.",
                    end=self.end,
                )
            )
        if len(self.times) > _ROWS_SHOWN:
            text += " " + say(
                "The table shows {rows_shown} of its {count} steps.",
                rows_shown=_ROWS_SHOWN,
                count=len(self.times),
            )
        return text

    def columns(self) -> dict[str, list]:
        shown = rows_shown(len(self.times))
        lower, upper = self.reliability_bounds(self.times[shown])
        return {
            phrase("time"): list(self.times[shown]),
            phrase("at risk"): list(self.at_risk[shown]),
            phrase("failures"): list(self.failures[shown]),
            "P": list(self.steps[shown]),
            phrase("90% bounds: from"): list(lower),
            phrase("to"): list(upper),
        }

    def _step_at(self, times: Array, values: Array, first: float) -> Array:
        return np.append(first, values)[np.searchsorted(self.times, times, side="right")]


def watched_span(entry: Array, ends: Array) -> tuple[float, float]:
    """The earliest entry, and the age up to which some item or other was always being watched."""
    if entry.min() == entry.max():
        return float(entry[0]), float(ends.max())
    order = np.argsort(entry)
    reached = np.maximum.accumulate(ends[order])
    first_gap = np.argmax(np.append(entry[order][1:], np.inf) > reached)
    return float(entry.min()), float(reached[first_gap])


def rows_shown(size: int) -> NDArray[np.int_]:
    """Which rows of a long table to show."""
    return np.linspace(0, size - 1, min(size, _ROWS_SHOWN)).round().astype(int)


def kaplan_meier(
    times: ArrayLike | LifeData,
    failed: ArrayLike | None = None,
    *,
    counts: ArrayLike | None = None,
    starts: ArrayLike | None = None,
    entry: ArrayLike | None = None,
    survived: float = 0.0,
) -> KaplanMeier:
    """The Kaplan–Meier estimate of reliability. The data are given as for `fit`.

    With `survived`, it is the reliability of the items that have reached that age.

    >>> kaplan_meier([10, 20, 30, 40], failed=[True, False, True, False]).reliability(35)
    0.375
    """
    return KaplanMeier(as_life_data(times, failed, counts, starts, entry=entry), survived)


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
    estimate = kaplan_meier(data)
    if estimate.start:
        raise NoEstimate(
            say("No item was watched from new, so the share that has failed is unknown.")
        )
    times, q = estimate.plotting_positions()
    if paper.logarithmic_time:
        return np.log(times[times > 0]), paper.height(q[times > 0])
    return times, paper.height(q)
