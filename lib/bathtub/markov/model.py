"""Repairable systems as Markov models: a state graph and its indicators (chapter 13)."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property

import numpy as np
import scipy
from numpy.typing import ArrayLike

from bathtub.laws.law import Law, Values, unwrap
from bathtub.markov.equations import Equations, Rate, State
from bathtub.markov.failure import FirstFailure
from bathtub.markov.sojourn import closed_groups, reachable, stationary
from bathtub.markov.transient import MOST_DENSE_STATES, Rates, Transient, in_batches
from bathtub.markov.varying import MOST_VARYING_STATES, VaryingFirstFailure, VaryingTransient
from bathtub.numerics import validation
from bathtub.numerics.validation import Array
from bathtub.output.display import Pictured
from bathtub.output.language import say

MOST_STATES = 50_000


class MarkovModel(Pictured):
    """A state graph. `rates` maps each arrow (from, to) to its rate, a number or a function of t.

    `up` lists the states in which the system works. `start` is the state at time 0, or a
    dictionary of probabilities; it is the first state named, unless given. `breakpoints` are the
    times at which a rate that depends on time jumps.

    >>> model = MarkovModel({("ok", "down"): 1e-3, ("down", "ok"): 0.1}, up=["ok"], start="ok")
    >>> round(model.availability(10), 5), round(model.steady_availability(), 5)
    (0.99371, 0.9901)
    >>> model.time_to_failure().mean()
    1000.0
    >>> model.equations()
    dP[ok]/dt = -0.001 P[ok] + 0.1 P[down]
    dP[down]/dt = -0.1 P[down] + 0.001 P[ok]
    """

    def __init__(
        self,
        rates: Mapping[tuple[State, State], Rate],
        up: Iterable[State],
        start: State | Mapping[State, float] = None,
        breakpoints: Sequence[float] = (),
    ) -> None:
        self._arrows = _checked_arrows(rates)
        named = dict.fromkeys(state for arrow in self._arrows for state in arrow)
        self._place = {state: place for place, state in enumerate(named)}
        self._varying = [arrow for arrow, rate in self._arrows.items() if callable(rate)]
        most = MOST_VARYING_STATES if self._varying else MOST_STATES
        if len(named) > most:
            kind = " if a rate depends on time" if self._varying else ""
            raise ValueError(f"rates may name at most {most:,} states{kind}, not {len(named):,}.")
        self._up = self._read_up(up)
        self._start = self._read_start(start)
        times = validation.numbers("breakpoints", breakpoints, 0, 1e300)
        self._breakpoints = tuple(np.unique(times[times > 0]).tolist())

    @property
    def states(self) -> tuple[State, ...]:
        """The states, in the order in which `rates` first names them."""
        return tuple(self._place)

    @property
    def rates(self) -> dict[tuple[State, State], Rate]:
        return dict(self._arrows)

    @property
    def up(self) -> tuple[State, ...]:
        return tuple(state for state, place in self._place.items() if self._up[place])

    @property
    def start(self) -> dict[State, float]:
        """The states that the system may be in at time 0, with their probabilities."""
        return {s: float(p) for s, p in zip(self._place, self._start, strict=True) if p > 0}

    def equations(self) -> Equations:
        """Kolmogorov's equations, which a notebook displays as formulas."""
        return Equations(self.states, self._arrows)

    def generator(self, t: float = 0.0) -> Array:
        """The matrix G of dp/dt = p G at time t. Its rows and columns follow `states`."""
        if len(self._place) > MOST_DENSE_STATES:
            raise ValueError(f"generator() is for at most {MOST_DENSE_STATES:,} states. Use rates.")
        rates = self._rates_at(validation.non_negative("t", t))
        return rates - np.diag(rates.sum(axis=1))

    def probabilities(self, t: ArrayLike) -> dict[State, Values]:
        """The probability of each state at time t."""
        times = _times("t", t)
        columns = self._solution.probabilities(times.ravel()).T
        return {s: unwrap(columns[place].reshape(times.shape)) for s, place in self._place.items()}

    def availability(self, t: ArrayLike) -> Values:
        """Γ(t), the probability that the system works at the moment t."""
        return self._over(t, lambda t: np.minimum(self._solution.probabilities(t) @ self._up, 1))

    def unavailability(self, t: ArrayLike) -> Values:
        """Π(t), the probability of being down at the moment t. It is accurate however small."""
        return self._over(t, lambda t: np.minimum(self._solution.probabilities(t) @ ~self._up, 1))

    def failure_flow(self, t: ArrayLike) -> Values:
        """ω(t), the mean number of system failures per unit of time, at the moment t."""
        if isinstance(solution := self._solution, VaryingTransient):
            return self._over(t, solution.failure_flow)
        return self._over(t, lambda t: solution.probabilities(t) @ self._failure_rates)

    def expected_failures(self, t: ArrayLike) -> Values:
        """W(t) = ∫ω, the mean number of system failures by time t."""
        if isinstance(solution := self._solution, VaryingTransient):
            return self._over(t, solution.failures)
        return self._over(t, lambda t: solution.time_spent(t) @ self._failure_rates)

    def mean_up_time(self, t: ArrayLike) -> Values:
        """∫Γ, the mean time for which the system has worked by time t."""
        if isinstance(solution := self._solution, VaryingTransient):
            return self._over(t, solution.up_time)
        return self._over(t, lambda t: solution.time_spent(t) @ self._up)

    def mean_time_between_failures(self, t: ArrayLike | None = None) -> Values:
        """Working time per failure: ∫Γ / W(t) up to time t, or its limit K/ω if t is left out."""
        if t is None:
            return self.steady_availability() / self._recurring_flow()
        worked, failures = self.mean_up_time(t), self.expected_failures(t)
        at_start = np.asarray(t) == 0
        if at_start.any():
            worked = np.where(at_start, self.availability(0), worked)
            failures = np.where(at_start, self.failure_flow(0), failures)
        with np.errstate(divide="ignore", invalid="ignore"):
            return unwrap(np.where(failures > 0, np.divide(worked, failures), math.inf))

    def mean_down_time(self) -> float:
        """The mean length of one outage in the steady state, (1 − K)/ω."""
        return self.steady_unavailability() / self._recurring_flow()

    def steady_state(self) -> dict[State, float]:
        """The probability of each state once the start has been forgotten."""
        return dict(zip(self._place, self._steady.tolist(), strict=True))

    def steady_availability(self) -> float:
        """The availability factor K, the limit of Γ(t)."""
        return min(float(self._steady @ self._up), 1.0)

    def steady_unavailability(self) -> float:
        """1 − K, summed over the down states, so that it is accurate however small."""
        return min(float(self._steady @ ~self._up), 1.0)

    def steady_failure_flow(self) -> float:
        """The limit of ω(t)."""
        return float(self._steady @ self._failure_rates)

    def operational_availability(self, duration: ArrayLike) -> Values:
        """K · P(τ): the chance of working at a random moment, and then for `duration` more.

        P(τ) is that of a system found working, which may already have lost a spare.
        """
        times, k = _times("duration", duration), self.steady_availability()
        if k == 0:
            return unwrap(np.zeros_like(times))
        return k * self._first_failure(self._steady / k).reliability(times)

    def time_to_failure(self) -> Law:
        """The law of the time to the first system failure. Repairs go on until it comes."""
        if down := [state for state in self.start if not self._up[self._place[state]]]:
            raise ValueError(
                f"A time to failure needs a start in up states, but {down[0]!r} is down."
            )
        if not self._varying:
            return self._first_failure(self._start)
        return self._varying_first_failure()

    def __repr__(self) -> str:
        summary = say(
            "MarkovModel with {states:,} states, {up:,} of them up, and {arrows:,} arrows",
            states=len(self._place),
            up=self._up.sum(),
            arrows=len(self._arrows),
        )
        return f"<{summary}>"

    @cached_property
    def _matrix(self) -> Rates:
        """The rates that are constant."""
        fixed = {a: rate for a, rate in self._arrows.items() if not callable(rate) and rate > 0}
        # SciPy's graph routines want 32-bit indices.
        ends = np.fromiter((self._place[s] for arrow in fixed for s in arrow), dtype=np.int32)
        values, n = np.array(list(fixed.values()), dtype=float), len(self._place)
        return scipy.sparse.csr_array((values, (ends[0::2], ends[1::2])), shape=(n, n))

    def _rates_at(self, t: float) -> Array:
        rates = self._matrix.toarray()
        for source, target in self._varying:
            rate = self._arrows[source, target](t)  # type: ignore[operator]
            # A rate such as Weibull's, with a shape below 1, is rightly infinite at 0.
            if not (isinstance(rate, float) and rate >= 0 and (rate < math.inf or t == 0)):
                name = f"The rate from {source!r} to {target!r} at t = {t:g}"
                rate = validation.non_negative(name, rate)
            rates[self._place[source], self._place[target]] = rate
        return rates

    @cached_property
    def _failure_rates(self) -> Array:
        """From each up state, the total rate into the down states."""
        return (self._matrix @ (~self._up).astype(float)) * self._up

    @cached_property
    def _solution(self) -> Transient | VaryingTransient:
        if self._varying:
            return VaryingTransient(self._rates_at, self._up, self._start, self._breakpoints)
        return Transient(self._matrix, self._start)

    @cached_property
    def _steady(self) -> Array:
        if self._varying:
            source, target = self._varying[0]
            raise ValueError(
                f"A steady state needs constant rates, but the rate from {source!r} to {target!r} "
                "depends on time. Ask for the indicator at a time t."
            )
        group, *others = closed_groups(self._matrix)
        if others:
            first, second = (self.states[g[0]] for g in (group, others[0]))
            raise ValueError(
                f"The steady state is not unique: no path leads from {first!r} to {second!r}, or "
                "back. Add the missing repair, or ask for the indicator at a time t."
            )
        steady = np.zeros(len(self._place))
        steady[group] = stationary(self._matrix[group][:, group])
        return steady

    def _over(self, t: ArrayLike, curve: Callable[[Array], Array]) -> Values:
        times = _times("t", t)
        return unwrap(in_batches(curve, times.ravel(), len(self._place)).reshape(times.shape))

    def _recurring_flow(self) -> float:
        if (flow := self.steady_failure_flow()) == 0:
            raise ValueError(
                "In the long run this system stays up or stays down, so failures do not recur. "
                "For the time to the first failure, use time_to_failure()."
            )
        return flow

    def _first_failure(self, start: Array) -> FirstFailure:
        up = self._up
        return FirstFailure(self._matrix[up][:, up], self._failure_rates[up], start[up])

    def _varying_first_failure(self) -> VaryingFirstFailure:
        arrows = self._matrix.toarray()
        for source, target in self._varying:
            arrows[self._place[source], self._place[target]] = 1
        # Among the survivors, a rounding error in a safe state that nothing reaches would grow.
        kept = reachable(scipy.sparse.csr_array(arrows * self._up[:, None]), self._start > 0)
        block, jumps = np.ix_(kept, kept), self._breakpoints
        solution = VaryingTransient(
            lambda t: self._rates_at(t)[block], self._up[kept], self._start[kept], jumps, fatal=True
        )
        return VaryingFirstFailure(solution, jumps)

    def _known(self, name: str, state: object) -> int:
        try:
            return self._place[state]
        except (KeyError, TypeError):
            listed = ", ".join(map(repr, self.states[:8])) + ", …" * (len(self._place) > 8)
            raise ValueError(
                f"{name} names the unknown state {state!r}. The states are {listed}."
            ) from None

    def _read_up(self, up: Iterable[State]) -> np.ndarray:
        states = list(up) if isinstance(up, Iterable) and not isinstance(up, str) else [up]
        if not states:
            raise ValueError("up must list at least one state in which the system works.")
        mask = np.zeros(len(self._place), dtype=bool)
        mask[[self._known("up", state) for state in states]] = True
        return mask

    def _read_start(self, start: State | Mapping[State, float]) -> Array:
        if not isinstance(start, Mapping):
            place = 0 if start is None else self._known("start", start)
            start = {self.states[place]: 1.0}
        p = np.zeros(len(self._place))
        for state, share in start.items():
            name = f"The probability of {state!r} in start"
            p[self._known("start", state)] = validation.probability(name, share)
        if abs(p.sum() - 1) > 1e-9:
            raise ValueError(f"The probabilities in start must add up to 1, not to {p.sum():g}.")
        return p / p.sum()


def _checked_arrows(rates: Mapping[tuple[State, State], Rate]) -> dict[tuple[State, State], Rate]:
    if not isinstance(rates, Mapping) or not rates:
        raise ValueError('rates must be a dictionary of arrows, such as {("ok", "down"): 0.001}.')
    checked = dict(rates)
    for arrow, rate in rates.items():
        if not isinstance(arrow, tuple) or len(arrow) != 2:
            raise ValueError(f"Each key of rates must be a pair (from, to), but one is {arrow!r}.")
        if arrow[0] == arrow[1]:
            raise ValueError(
                f"rates has an arrow from {arrow[0]!r} to itself. Leave it out: staying in a state "
                "needs no rate."
            )
        # Most rates are plain floats, and a large model has too many to name each in advance.
        if not (type(rate) is float and 0 <= rate < math.inf) and not callable(rate):
            name = f"The rate from {arrow[0]!r} to {arrow[1]!r}"
            checked[arrow] = validation.non_negative(name, rate)
    return checked


def _times(name: str, t: ArrayLike) -> Array:
    times = validation.numbers(name, t, low=0)
    if np.isinf(times).any():
        raise ValueError(f"{name} must be finite. The steady_… methods give the long-run limits.")
    return times
