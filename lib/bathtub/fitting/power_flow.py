"""The power-law flow of failures, W(t) = (t/scale)^shape, fitted to a fleet (chapter 22).

A minimal repair leaves a unit as it was just before it failed. It goes on like an item that enters
at that age, with the failure rate ω(t). So the fit is a Weibull fit with entry ages.
"""

import math
from collections.abc import Callable, Mapping

import numpy as np
from numpy.typing import ArrayLike

from bathtub.fitting.data import NoEstimate, two_sided
from bathtub.fitting.estimate import Bounds, Estimate
from bathtub.fitting.estimation import fit
from bathtub.fitting.histories import Histories
from bathtub.laws.law import Values, unwrap
from bathtub.laws.life_laws import Weibull
from bathtub.numerics import validation
from bathtub.output.language import say


class PowerFlow(Estimate):
    """A flow that rises for a shape above 1, and falls for one below 1, as in reliability growth.

    `law` is that of a new unit's first failure. `bt.failure_flow(found.flow)` serves chapter 18.
    """

    def __init__(self, fleet: Histories, fixed: Mapping[str, float] | None = None) -> None:
        self.fleet = fleet
        if fleet.failures and fleet.times[0] == 0:
            raise NoEstimate(say("A power-law flow cannot be fitted to a failure at the age 0."))
        try:
            self._fit = fit(Weibull, fleet.stretches(), fixed=fixed)
        except NoEstimate:
            raise NoEstimate(
                say(
                    "No power-law flow fits these records best. It takes failures that are "
                    "spread over the ages at which the units were watched."
                )
            ) from None
        self.law = self._fit.law
        self.shape, self.scale = self._fit.parameters.values()

    @property
    def parameters(self) -> dict[str, float]:
        return self._fit.parameters

    @property
    def estimated(self) -> int:
        return self._fit.estimated

    @property
    def log_likelihood(self) -> float:
        return self._fit.log_likelihood

    def flow(self, t: ArrayLike) -> Values:
        """ω(t) = (shape/scale)(t/scale)^(shape − 1), the failures of a unit per unit of time."""
        return self.law.hazard(validation.numbers("t", t, low=0))

    def expected_failures(self, t: ArrayLike, start: ArrayLike = 0) -> Values:
        """The mean number of failures of a unit in the time t that follows the age `start`."""
        return _expected(self.shape, self.scale, t, start)

    def best_overhaul(self, overhaul_cost: float, repair_cost: float) -> float:
        """The age at which to make a unit new again, for the least cost per unit of time.

        It is scale·[overhaul_cost/((shape − 1)·repair_cost)]^(1/shape), or inf if ω does not rise.
        """
        ratio = _cost_ratio(overhaul_cost, repair_cost)
        return (
            self.scale * (ratio / (self.shape - 1)) ** (1 / self.shape)
            if self.shape > 1
            else math.inf
        )

    def cost_rate(self, age: ArrayLike, overhaul_cost: float, repair_cost: float) -> Values:
        """(overhaul_cost + repair_cost·W(age))/age, with an overhaul at that age."""
        ages, ratio = (
            validation.numbers("age", age, 1e-300, 1e300),
            _cost_ratio(overhaul_cost, repair_cost),
        )
        return unwrap(repair_cost * (ratio + self.expected_failures(ages)) / ages)

    def flow_bounds(
        self, t: ArrayLike, confidence: float = 0.9, *, one_sided: bool = False
    ) -> tuple[Values, Values]:
        ages = validation.numbers("t", t, low=0)
        return self._range_of(
            lambda a, b: a / b * (ages / b) ** (a - 1), two_sided(confidence, one_sided)
        )

    def expected_failures_bounds(
        self,
        t: ArrayLike,
        start: ArrayLike = 0,
        confidence: float = 0.9,
        *,
        one_sided: bool = False,
    ) -> tuple[Values, Values]:
        """Bounds on the mean number. The number that actually happens scatters around it."""
        return self._range_of(
            lambda a, b: _expected(a, b, t, start), two_sided(confidence, one_sided)
        )

    def summary(self) -> str:
        units, failures, height = self.fleet.n, self.fleet.failures, self.log_likelihood
        return say(
            "A power-law flow of failures, fitted by maximum likelihood. Units: {units}; "
            "failures: {failures}; log-likelihood: {height:.2f}.",
            units=units,
            failures=failures,
            height=height,
        )

    def _bounds(self, confidence: float) -> Bounds:
        return self._fit.bounds(confidence)

    def _range_of(
        self, quantity: Callable[[float, float], Values], confidence: float
    ) -> tuple[Values, Values]:
        with np.errstate(all="ignore"):
            logs = self._fit.range_of(
                lambda s, c: np.log(quantity(np.exp(s), np.exp(c))), confidence
            )
            return unwrap(np.exp(logs[0])), unwrap(np.exp(logs[1]))


def _expected(shape: float, scale: float, t: ArrayLike, start: ArrayLike) -> Values:
    lengths, ages = validation.numbers("t", t, low=0), validation.numbers("start", start, low=0)
    return unwrap(((ages + lengths) / scale) ** shape - (ages / scale) ** shape)


def _cost_ratio(overhaul_cost: float, repair_cost: float) -> float:
    overhaul = validation.positive("overhaul_cost", overhaul_cost)
    return overhaul / validation.positive("repair_cost", repair_cost)
