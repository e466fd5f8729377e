"""Median ranks, and the least-squares line through them on probability paper."""

from collections.abc import Callable
from functools import cached_property

import numpy as np
import scipy
from numpy.typing import ArrayLike

from bathtub.fitting.data import LifeData, NoEstimate, as_life_data
from bathtub.fitting.families import Family, law_title
from bathtub.fitting.nonparametric import PAPERS, kaplan_meier
from bathtub.laws.law import Values, unwrap
from bathtub.laws.life_laws import Exponential
from bathtub.numerics import validation
from bathtub.numerics.validation import Array
from bathtub.output.language import say

MOST_RANKS = 10_000
_SIMULATIONS = 2000


def median_rank(order: ArrayLike, items: int, level: float = 0.5) -> Values:
    """The median of Q at failure number `order` of `items`, whatever the law.

    That Q follows a beta law. Levels of 0.05 and 0.95 give its 90% bounds.

    >>> round(median_rank(6, 10), 4)
    0.5483
    """
    items = validation.whole("items", items, least=1)
    orders, level = (
        validation.numbers("order", order, 1, items),
        validation.probability("level", level),
    )
    return unwrap(scipy.special.betaincinv(orders, items + 1 - orders, level))


def median_ranks(
    times: ArrayLike | LifeData, failed: ArrayLike | None = None, *, counts: ArrayLike | None = None
) -> tuple[Array, Array]:
    """The time and the median rank of each failure, with Johnson's allowance for suspensions.

    >>> median_ranks([10, 20, 30], failed=[True, False, True])[1].round(3)
    array([0.206, 0.648])
    """
    data = as_life_data(times, failed, counts)
    ages, at_risk = _one_by_one(data)
    # A suspended item might have failed at any later place, so later orders rise by more than 1.
    orders = (data.n + 1) * (1 - np.cumprod(at_risk / (at_risk + 1)))
    return ages, median_rank(np.clip(orders, 1, data.n), data.n)


def _one_by_one(data: LifeData) -> tuple[Array, Array]:
    """The age of each failed item in order, and the number at risk just before it failed."""
    if data.is_grouped or data.is_delayed:
        raise NoEstimate(
            say(
                "Ranks need exact failure times of items that were watched from new. Use "
                "maximum likelihood."
            )
        )
    if data.failures > MOST_RANKS:
        raise NoEstimate(
            say(
                "At most {most_ranks} failures can be ranked. Use maximum likelihood.",
                most_ranks=MOST_RANKS,
            )
        )
    steps = kaplan_meier(data)
    earlier = np.cumsum(steps.failures) - steps.failures
    at_risk = np.repeat(steps.at_risk + earlier, steps.failures) - np.arange(data.failures)
    return np.repeat(steps.times, steps.failures), at_risk.astype(float)


class RankLine:
    """The line through the median ranks, as the sharpness and the position in `peak`.

    Its errors, in units of its own slope, are the same whichever law of the family is true.
    Simulated tests with the same order of failures and suspensions measure them, and give bounds.
    """

    def __init__(self, family: Family, data: LifeData, time_on_rank: bool) -> None:
        if family.law_class not in PAPERS:
            raise NoEstimate(
                say(
                    "The {law} law has no probability paper to draw a line on.",
                    law=law_title(family.name),
                )
            )
        self._family, self._time_on_rank = family, time_on_rank
        ages, ranks = median_ranks(data)
        if family.law_class is not Exponential and ages[0] >= ages[-1] * (1 - 1e-12):
            raise NoEstimate(say("A line needs failures at two or more different ages."))
        self._heights = PAPERS[family.law_class].height(ranks)
        self._at_risk = _one_by_one(data)[1]
        sharpness, position = self._line(family.to_axis(ages))
        self.peak = float(sharpness), float(position)

    def range_of(
        self, quantity: Callable[[float, float], Values], confidence: float
    ) -> tuple[Array, Array]:
        values = [quantity(*draw) for draw in self._draws]
        tails = [(1 - confidence) / 2, (1 + confidence) / 2]
        low, high = np.quantile(values, tails, axis=0, method="nearest")
        return low, high

    def _line(self, y: Array) -> tuple[Values, Values]:
        """The line for one test, or for each row of several."""
        h = self._heights
        if self._family.law_class is Exponential:
            t = np.exp(y)
            mean = t @ h / (h @ h) if self._time_on_rank else (t * t).sum(axis=-1) / (t @ h)
            return np.zeros_like(mean), np.log(mean)
        dy, dh = y - y.mean(axis=-1, keepdims=True), h - h.mean()
        width = dy @ dh / (dh @ dh) if self._time_on_rank else (dy * dy).sum(axis=-1) / (dy @ dh)
        return -np.log(width), y.mean(axis=-1) - width * h.mean()

    @cached_property
    def _draws(self) -> list[tuple[float, float]]:
        """The laws that would have given our line, had our test had each simulated test's luck."""
        rng = np.random.default_rng(0)
        draws: list[tuple[float, float]] = []
        while len(draws) < _SIMULATIONS:
            # From failure to failure Λ grows by an exponential amount, shared among those at risk.
            growth = rng.standard_exponential((100, len(self._at_risk))) / self._at_risk
            sharper, shift = self._line(self._family.offset_at(np.cumsum(growth, axis=1), 0.0))
            sharpness = self.peak[0] - sharper
            draws += zip(sharpness, self.peak[1] - shift * np.exp(-sharpness), strict=True)
        return draws
