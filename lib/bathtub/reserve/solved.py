"""What the two ways of solving a standby group have in common."""

import math
from abc import abstractmethod
from functools import cached_property

import numpy as np

from bathtub.laws.law import Law, cumulative_hazard_from
from bathtub.numerics.integrals import invert_rising
from bathtub.numerics.validation import Array

# Λ at which P = 1e-187. Past it the terms of a solution start to underflow.
_DEEPEST = 430.0


class SolvedLaw(Law):
    """A law whose P, Q and f are each computed directly, as sums of positive terms.

    Where P is too small to compute, the failure rate is held at its last value.
    """

    @abstractmethod
    def _solve(self, t: Array) -> tuple[Array, Array, Array]:
        """P, Q and f."""

    def _density(self, t: Array) -> Array:
        return self._solve(t)[2]

    def _cumulative_hazard(self, t: Array) -> Array:
        spent = self._computed_cumulative_hazard(t)
        if (far := self._too_far(spent)).any():
            time, rate = self._last_known
            spent[far] = _DEEPEST + rate * (t[far] - time)
        return spent

    def _hazard(self, t: Array) -> Array:
        reliability, _, density = self._solve(t)
        hazard = np.where(reliability > 0, density / reliability, math.inf)
        if (far := self._too_far(-np.log(reliability))).any():
            hazard[far] = self._last_known[1]
        return hazard

    def _computed_cumulative_hazard(self, t: Array) -> Array:
        return cumulative_hazard_from(*self._solve(t)[:2])

    def _too_far(self, spent: Array) -> np.ndarray:
        return (spent > _DEEPEST) & math.isinf(self.support[1])

    @cached_property
    def _last_known(self) -> tuple[float, float]:
        """The time at which Λ reaches its deepest computed value, and the failure rate there."""
        time = invert_rising(self._computed_cumulative_hazard, np.array([_DEEPEST]), *self.support)
        reliability, _, density = self._solve(time)
        rate = density[0] / reliability[0]
        return float(time[0]), float(rate if 0 < rate < math.inf else _DEEPEST / time[0])
