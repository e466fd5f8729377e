"""Kolmogorov's equations with rates that depend on time, solved step by step (chapter 13)."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import scipy

from bathtub.laws.law import Law
from bathtub.markov.sojourn import Mask
from bathtub.numerics.integrals import invert_rising
from bathtub.numerics.validation import Array
from bathtub.output.language import say

MOST_VARYING_STATES = 200
_MOST_EVALUATIONS = 200_000
_END_OF_TIME = 1e30
_HOP = 1e-11


class VaryingTransient:
    """The solution from `start`, where `rates_at(t)` is the matrix of rates at time t.

    With `fatal`, a run ends when it leaves the `up` states, and the probabilities are those of
    the runs that are left. They then keep their digits however few runs that is.
    """

    def __init__(
        self,
        rates_at: Callable[[float], Array],
        up: Mask,
        start: Array,
        breakpoints: Sequence[float],
        fatal: bool = False,
    ) -> None:
        self._rates_at, self._up, self._fatal = rates_at, up, fatal
        self._breakpoints = breakpoints
        # Begin so early that nothing has happened yet. At 0 itself a rate may be infinite.
        begin = 1e-15
        while begin > 1e-290 and begin * rates_at(begin).max() > 1e-24:
            begin /= 1e3
        self._ends = [math.log(begin)]
        self._first = self._last = np.concatenate([start, [0.0, 0.0]])
        self._pieces: list[Callable[..., Array]] = []
        self._evaluations = 0

    def probabilities(self, t: Array) -> Array:
        return np.clip(self._solve(t)[:, :-2], 0, 1)

    def up_time(self, t: Array) -> Array:
        """∫Γ from 0 to t."""
        before = np.minimum(t, math.exp(self._ends[0])) * self._first[:-2][self._up].sum()
        return before + self._solve(t)[:, -2]

    def failures(self, t: Array) -> Array:
        """∫ω from 0 to t. With `fatal` this is the cumulative hazard."""
        return np.maximum(self._solve(t)[:, -1], 0)

    def failure_flow(self, t: Array) -> Array:
        rows = zip(t, self.probabilities(t), strict=True)
        return np.array([self._flow(p, self._rates_at(float(time))) for time, p in rows])

    def _flow(self, p: Array, rates: Array) -> float:
        failing = rates[:, ~self._up].sum(axis=1)
        busy = self._up & (p != 0)
        return p[busy] @ failing[busy] / p.sum()

    def _slopes(self, t: float, y: Array) -> Array:
        p, rates = y[:-2], self._rates_at(t)
        flow = self._flow(p, rates)
        leaving = rates.sum(axis=1)
        change = p @ rates - p * leaving
        if self._fatal:
            change = (change + flow * p) * self._up
        # This pulls the total back to 1, from which rounding would move it over a long horizon.
        change += leaving.max() * p * (1 - p.sum())
        return np.concatenate([change, [p[self._up].sum(), flow]])

    def _jacobian(self, t: float, y: Array) -> Array:
        """How the slopes depend on the probabilities, which a stiff solver needs to know."""
        p, rates = y[:-2], self._rates_at(t)
        leaving, failing = rates.sum(axis=1), rates[:, ~self._up].sum(axis=1) * self._up
        flow = self._flow(p, rates)
        change = rates.T - np.diag(leaving)
        if self._fatal:
            change += flow * np.eye(len(p)) + np.outer(p, failing - flow)
            change *= np.outer(self._up, self._up)
        change -= leaving.max() * p[:, None]
        return np.pad(np.vstack([change, self._up, failing - flow]), ((0, 0), (0, 2)))

    def _solve(self, t: Array) -> Array:
        # On a scale of ln t, one largest step suits every unit of time.
        log_t = np.log(np.maximum(t, 1e-300))
        horizon, self._evaluations = log_t.max(initial=-math.inf), 0
        for end in [*(b for b in np.log(self._breakpoints) if b < horizon), horizon]:
            while end > self._ends[-1]:
                self._extend(max(end, self._ends[-1] + 1e-9))
        values = np.tile(self._first, (len(t), 1))
        piece_of = np.searchsorted(self._ends, log_t) - 1
        for piece in np.unique(piece_of[piece_of >= 0]):
            values[piece_of == piece] = self._pieces[piece](log_t[piece_of == piece]).T
        return values

    def _extend(self, end: float, carefully: bool = False) -> None:
        """Solve up to ln t = `end`, or to just beyond the first jump of a rate before it."""
        begin = self._ends[-1]

        def slopes(log_t: float, y: Array) -> Array:
            # Staying just inside takes the rate from this side of a breakpoint.
            t = math.exp(min(max(log_t, begin + 1e-12), end - 1e-12))
            self._evaluations += 1
            if self._evaluations > _MOST_EVALUATIONS:
                raise ValueError(
                    f"t must be at most about {t:.3g} for this model, because its rates change "
                    "too often. For a longer horizon, use their averages."
                )
            return t * self._slopes(t, y)

        def jac(log_t: float, y: Array) -> Array:
            t = math.exp(min(max(log_t, begin + 1e-12), end - 1e-12))
            return t * self._jacobian(t, y)

        # LSODA is the quicker, but does not notice that a system is stiff if it starts at rest.
        stiff = math.exp(begin) * self._rates_at(math.exp(begin + 1e-12)).max() > 1e3
        method = scipy.integrate.BDF if stiff or carefully else scipy.integrate.LSODA
        steps = {"first_step": min(end - begin, 1e-8), "max_step": 0.05}
        # The survivors are never in a down state. Following its rounding noise would stall BDF.
        atol = np.append(np.where(self._up | (not self._fatal), 1e-30, 1.0), [1e-30, 1e-30])
        solver = method(slopes, begin, self._last, end, rtol=1e-9, atol=atol, jac=jac, **steps)
        while solver.status == "running":
            solver.step()
            if solver.status == "failed" or solver.t - self._ends[-1] < _HOP / 100:
                if stiff or carefully:
                    # No step is short enough to cross a jump from a rate of 0, so hop over it.
                    self._append(self._ends[-1] + _HOP, self._last, _held_at(self._last))
                else:
                    self._extend(min(end, self._ends[-1] + 0.1), carefully=True)
                return
            self._append(solver.t, solver.y.copy(), solver.dense_output())

    def _append(self, end: float, y: Array, piece: Callable[..., Array]) -> None:
        self._ends.append(end)
        self._pieces.append(piece)
        self._last = y


def _held_at(y: Array) -> Callable[[Array], Array]:
    return lambda log_t: np.outer(y, np.ones_like(log_t))


@dataclass(frozen=True, eq=False, repr=False)
class VaryingFirstFailure(Law):
    """The time to the first failure of a Markov model whose rates depend on time."""

    solution: VaryingTransient
    jumps: tuple[float, ...]

    def __repr__(self) -> str:
        summary = say("time to the first failure of a Markov model whose rates depend on time")
        return f"<{summary}>"

    @property
    def breakpoints(self) -> tuple[float, ...]:
        return self.jumps

    @cached_property
    def never_failing_share(self) -> float:
        spent = self.cumulative_hazard(self._time_beyond(40))
        return 0.0 if spent >= 40 else math.exp(-spent)

    def _cumulative_hazard(self, t: Array) -> Array:
        return self.solution.failures(t)

    def _hazard(self, t: Array) -> Array:
        return self.solution.failure_flow(t)

    def _final_hazard(self) -> float:
        return self.hazard(self._time_beyond(690))

    def _time_at(self, level: Array) -> Array:
        end = self._time_beyond(level.max(initial=0.0))
        times = invert_rising(self.cumulative_hazard, level, 0.0, end)
        return np.where(level > self.cumulative_hazard(end), math.inf, times)

    def _time_beyond(self, level: float) -> float:
        """A time soon after Λ passes `level`, so that no effort goes on far later ones."""
        t = 2.0**-30
        while t < _END_OF_TIME and self.cumulative_hazard(t) < level:
            t *= 4
        return t
