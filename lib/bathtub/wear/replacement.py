"""The age at which a planned replacement costs least in the long run (chapter 15)."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
import scipy
from numpy.typing import ArrayLike

from bathtub.laws.law import Law, Values, require_law, unwrap
from bathtub.numerics import validation
from bathtub.numerics.validation import Array
from bathtub.output.language import say

# Values of the cumulative hazard between whose times the search looks for a dip in the cost.
_LEVELS = np.concatenate([np.geomspace(1e-12, 0.05, 24), np.geomspace(0.06, 25, 48)])
# A smaller saving is lost in the error of the integrals.
_LEAST_SAVING = 1e-8


@dataclass(frozen=True)
class Replacement:
    """The best age, which is `inf` if it is cheapest to wait for the failure, and what it gives.

    The rates are costs per unit of time. `saving` is the share of `run_to_failure_rate` that is
    saved. Both are None for a law with no finite mean, where there is no rate to compare with.
    """

    age: float
    cost_rate: float
    failed_share: float
    run_to_failure_rate: float | None

    @property
    def saving(self) -> float | None:
        if self.run_to_failure_rate is None:
            return None
        return 1 - self.cost_rate / self.run_to_failure_rate

    def __str__(self) -> str:
        if math.isinf(self.age):
            return say("No planned replacement pays: run each item until it fails.")
        return "\n".join(
            [
                say(
                    "Replace at age {age:.5g}. By then {percent:.3g}% of the items have failed.",
                    age=self.age,
                    percent=100 * self.failed_share,
                ),
                say("The cost is {cost:.4g} per unit of time.", cost=self.cost_rate),
                say("The law has no finite mean, so there is no saving to state.")
                if self.saving is None
                else say("That is {saving:.1%} less than running to failure.", saving=self.saving),
            ]
        )

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(str(self))


def replacement_cost_rate(
    law: Law, age: ArrayLike, planned_cost: float, failure_cost: float
) -> Values:
    """C = (c_p P + c_f Q)/∫P: the cost per unit of time of replacing at `age` or at failure.

    `failure_cost` is the whole cost of a failure, with the new item included.

    >>> from bathtub import Uniform
    >>> round(replacement_cost_rate(Uniform(0, 100), 50, planned_cost=1, failure_cost=5), 6)
    0.08
    """
    _check(law, planned_cost, failure_cost)
    ages = validation.numbers("age", age, low=0)
    cost = planned_cost * law.reliability(ages) + failure_cost * law.unreliability(ages)
    with np.errstate(divide="ignore"):
        return unwrap(np.divide(cost, law.mean_useful_life(ages)))


def best_replacement(law: Law, planned_cost: float, failure_cost: float) -> Replacement:
    """The replacement age with the lowest `replacement_cost_rate`, for any law.

    If the law has no finite mean, never replacing costs nothing on paper, because sooner or later
    an item that lasts for ever is fitted. That is ignored: the age is the lowest dip of the cost.

    >>> from bathtub import Weibull
    >>> round(best_replacement(Weibull(3, 1000), planned_cost=1, failure_cost=10).age)
    382
    """
    _check(law, planned_cost, failure_cost)
    mean_life = law.mean_useful_life(math.inf)
    waiting = failure_cost / mean_life
    to_beat = waiting if math.isfinite(mean_life) else None
    if failure_cost > planned_cost:
        dips = _dips(law, planned_cost / (failure_cost - planned_cost))
        rates = replacement_cost_rate(law, dips, planned_cost, failure_cost)
        if len(dips) and (to_beat is None or rates.min() < to_beat * (1 - _LEAST_SAVING)):
            age = float(dips[rates.argmin()])
            return Replacement(age, float(rates.min()), law.unreliability(age), to_beat)
    return Replacement(math.inf, waiting, law.unreliability(math.inf), to_beat)


def _dips(law: Law, cost_ratio: float) -> Array:
    """The local minima of the cost: where λ∫P − Q rises through c_p/(c_f − c_p)."""

    def slope_sign(age: ArrayLike) -> Values:
        worked = law.mean_useful_life(age)
        with np.errstate(invalid="ignore"):
            # A rate that is infinite at age 0 still gives 0 here.
            wear = np.where(worked > 0, law.hazard(age) * worked, 0.0)
        # The arctangent keeps the sign, and tames the infinite rate at the end of a law.
        return np.arctan(wear - law.unreliability(age) - cost_ratio)

    marks = np.concatenate([[0.0], law.time_at_cumulative_hazard(_LEVELS), law.landmarks])
    marks = np.unique(marks[np.isfinite(marks) & (marks >= 0)])
    # Quantiles skip the quiet stretch between two groups of failures, so look between them too.
    ages = np.append(np.linspace(marks[:-1], marks[1:], 4, endpoint=False).T, marks[-1])
    signs = slope_sign(ages)
    turns = np.flatnonzero((signs[:-1] < 0) & (signs[1:] >= 0))
    return np.array(
        [
            scipy.optimize.brentq(slope_sign, ages[i], ages[i + 1], xtol=1e-13 * ages[i + 1])
            for i in turns
        ]
    )


def _check(law: Law, planned_cost: float, failure_cost: float) -> None:
    if require_law("law", law).reliability(0) == 0:
        raise ValueError("law must give a new item some chance of working, but P(0) is 0.")
    validation.positive("planned_cost", planned_cost)
    validation.positive("failure_cost", failure_cost)
