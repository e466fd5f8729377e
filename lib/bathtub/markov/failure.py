"""The time to the first failure of a Markov model with constant rates, as a law (chapter 13)."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import scipy
from numpy.typing import ArrayLike

from bathtub.laws.law import Law, Values, cumulative_hazard_from
from bathtub.markov.sojourn import Mask, reachable, sojourn
from bathtub.markov.transient import Rates, Transient, in_batches
from bathtub.numerics.integrals import Curve
from bathtub.numerics.validation import Array
from bathtub.output.language import say

_LEAST_RELIABILITY = 1e-270


@dataclass(frozen=True, eq=False, repr=False)
class FirstFailure(Law):
    """A system moves between working states at `rates`, and fails from each at `failure_rates`.

    `start` holds the probabilities of the states at time 0. Elsewhere this is called a
    phase-type law.
    """

    rates: Rates
    failure_rates: Array
    start: Array

    def __repr__(self) -> str:
        summary = say(
            "time to the first failure of a Markov model, with mean {mean:.6g}", mean=self.mean()
        )
        return f"<{summary}>"

    @cached_property
    def never_failing_share(self) -> float:
        doomed = self._visited & self._can_fail
        if (doomed == self._visited).all():
            return 0.0
        escape = self.rates @ (~self._can_fail).astype(float)
        escaped = self._times_in(doomed, self.start[None], escape)[0] @ escape
        return min(1.0, float(self.start[~self._can_fail].sum() + escaped))

    def mean(self) -> float:
        return math.inf if self.never_failing_share > 0 else _finite_or_inf(self._mean_times.sum())

    def variance(self) -> float:
        mean = self.mean()
        if math.isinf(mean):
            return math.inf
        # M[T²] = 2 ∫ t P(t) dt is twice the mean life of a start spread like the time spent.
        spread = float(self._times_in(self._visited, self._mean_times / mean).sum())
        return mean * (2 * spread - mean)

    def _evaluate(
        self, curve: Curve, t: ArrayLike, before: float, after: Callable[[], float]
    ) -> Values:
        return super()._evaluate(lambda t: in_batches(curve, t, len(self.start)), t, before, after)

    def _reliability(self, t: Array) -> Array:
        return np.minimum(self._solution.probabilities(t)[:, :-1].sum(axis=1), 1)

    def _unreliability(self, t: Array) -> Array:
        return self._solution.probabilities(t)[:, -1]

    def _density(self, t: Array) -> Array:
        return self._solution.probabilities(t)[:, :-1] @ self.failure_rates

    def _cumulative_hazard(self, t: Array) -> Array:
        return self._survivors(t)[0]

    def _hazard(self, t: Array) -> Array:
        return self._survivors(t)[1] @ self.failure_rates

    def _mean_useful_life(self, t1: Array) -> Array:
        return self._solution.time_spent(t1)[:, :-1].sum(axis=1)

    def _mean_residual_life(self, t1: Array) -> Array:
        if self.never_failing_share > 0:
            return np.full_like(t1, math.inf)
        return self._times_in(self._visited, self._survivors(t1)[1]).sum(axis=1)

    @cached_property
    def _solution(self) -> Transient:
        """The same graph with one more state, "failed", which nothing leaves."""
        rates = scipy.sparse.hstack([self.rates, self.failure_rates[:, None]], format="csr")
        n = len(self.start) + 1
        rates.resize((n, n))
        return Transient(scipy.sparse.csr_array(rates), np.append(self.start, 0.0))

    @cached_property
    def _visited(self) -> Mask:
        return reachable(self.rates, self.start > 0)

    @cached_property
    def _can_fail(self) -> Mask:
        return reachable(self.rates.T, self.failure_rates > 0)

    @cached_property
    def _mean_times(self) -> Array:
        return self._times_in(self._visited, self.start[None])

    def _times_in(self, states: Mask, starts: Array, escape: Array | float = 0.0) -> Array:
        """The mean time spent in each of `states` before a failure or an `escape`."""
        times, leak = np.zeros(starts.shape), self.failure_rates + escape
        if states.any() and len(starts):
            with np.errstate(all="ignore"):
                rates = self.rates[states][:, states]
                times[:, states] = sojourn(rates, leak[states], starts[:, states])
        return times

    def _survivors(self, t: Array) -> tuple[Array, Array]:
        """Λ(t), and the probabilities of the states given that the system still works."""
        p = self._solution.probabilities(t)
        late = p[:, :-1].sum(axis=1) < _LEAST_RELIABILITY
        overrun = np.zeros_like(t)
        if late.any():
            # P is about to underflow, and by now the rate has all but reached its limit.
            p[late] = self._solution.probabilities(np.array([self._last_time]))
            overrun[late] = t[late] - self._last_time
        working = p[:, :-1].sum(axis=1)
        shares = p[:, :-1] / working[:, None]
        spent = cumulative_hazard_from(working, p[:, -1])
        return spent + overrun * (shares @ self.failure_rates), shares

    @cached_property
    def _last_time(self) -> float:
        """A time shortly before P falls below what a float can hold."""
        t = 1 / self.failure_rates.max()
        while self.reliability(2 * t) >= _LEAST_RELIABILITY:
            t *= 2
        times = np.linspace(t, 2 * t, 33)
        return float(times[self.reliability(times) >= _LEAST_RELIABILITY].max(initial=t))


def _finite_or_inf(value: float) -> float:
    return float(value) if math.isfinite(value) else math.inf
