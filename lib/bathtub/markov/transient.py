"""Kolmogorov's equations with constant rates, solved without subtracting (chapter 13).

Let a clock tick at random, at a pace no less than any state's rate of leaving. At each tick the
system moves by the matrix B = I + G/pace, so that p(t) = Σ Pr(k ticks by t) · p(0) Bᵏ. Every term
is positive, and a probability of 1e-30 keeps its digits, which a general `expm` does not promise.

A large model is walked forward tick by tick. A small one, or a long horizon, takes strides that
double in length, by squaring a dense matrix.
"""

import itertools
import math
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
import scipy

from bathtub.numerics.validation import Array

# A SciPy sparse array, whose entry (i, j) is the rate from state i to state j.
Rates = Any

MOST_DENSE_STATES = 2500
MOST_TICKS = 200_000
_SMALL = 200
_TICKS_PER_LEG = 512
_TICKS_TO_SETTLE = 50_000
_NEGLIGIBLE = 1e-290


class Transient:
    """The probabilities of the states over time, from the distribution `start`."""

    def __init__(self, rates: Rates, start: Array) -> None:
        leaving = rates.sum(axis=1)
        self._rates, self._start, self._live = rates, start, leaving > 0
        # The margin leaves every state a chance to stay, so that the powers of B cannot oscillate.
        self._pace = 1.0625 * float(leaving.max()) or 1.0
        tick = (rates / self._pace + scipy.sparse.diags_array(1 - leaving / self._pace)).T
        self._tick = tick.toarray() if len(start) <= _SMALL else tick.tocsr()
        self._leg = _TICKS_PER_LEG / self._pace
        self._legs = [(start, np.zeros_like(start))]
        self._settled = False
        self._kept_strides: list[Array] = []

    def probabilities(self, t: Array) -> Array:
        """p(t), with a row for each time."""
        return self._solve(t, integrate=False)

    def time_spent(self, t: Array) -> Array:
        """∫p from 0 to t: the mean time spent in each state, with a row for each time."""
        return self._solve(t, integrate=True)

    def _solve(self, t: Array, integrate: bool) -> Array:
        if len(self._start) <= _SMALL:
            return self._by_strides(t, integrate)
        self._walk_towards(t.max(initial=0.0))
        result = np.empty((len(t), len(self._start)))
        leg_of = np.minimum(t, len(self._legs) * self._leg) / self._leg
        walked = leg_of < len(self._legs) - self._settled
        leg_of = np.floor(leg_of)
        for leg in np.unique(leg_of[walked]):
            p, spent = self._legs[int(leg)]
            here = leg_of == leg
            since = np.maximum(t[here] - leg * self._leg, 0)
            result[here] = self._series(p, since)[1] + spent if integrate else self._at(p, since)
        if not walked.all():
            further = self._after_settling if self._settled else self._by_strides
            result[~walked] = further(t[~walked], integrate)
        return result

    def _powers(self, p: Array, ticks: float) -> Iterator[Array]:
        """p, pB, pB², … until the terms no longer matter to any state, however improbable."""
        total, weight = np.zeros_like(p), math.exp(-ticks)
        for k in itertools.count(1):
            yield p
            if k > ticks and k % 4 == 0:
                term = weight * p
                total += term
                if (term <= 1e-17 * total).all():
                    return
            p, weight = self._tick @ p, weight * ticks / k

    def _series(self, p: Array, t: Array, integrate: bool = True) -> tuple[Array, Array]:
        """The probabilities a short time t after they were p, and their integrals."""
        ticks = self._pace * t[:, None]
        later, spent = np.zeros((2, len(t), len(p)))
        powers = self._powers(p, ticks.max(initial=0.0))
        for first in itertools.count(0, 32):
            block = np.array(list(itertools.islice(powers, 32)))
            if not len(block):
                break
            k = first + np.arange(len(block))
            log_poisson = scipy.special.xlogy(k, ticks) - ticks - scipy.special.gammaln(k + 1)
            later += np.exp(log_poisson) @ block
            if integrate:
                spent += scipy.special.gammainc(k + 1, ticks) @ block / self._pace
        return later / later.sum(axis=1, keepdims=True), spent

    def _at(self, p: Array, t: Array) -> Array:
        return self._series(p, t, integrate=False)[0]

    def _walk_towards(self, horizon: float) -> None:
        """Walk until the horizon, or the probabilities settle, or strides would be quicker."""
        n, ticks = len(self._start), self._pace * float(horizon)
        if n <= MOST_DENSE_STATES:
            # Costs in multiplications of a sparse product; a dense product does 12 for each.
            strides = math.log2(min(ticks, 1e20) + 2) * n**3 / 12
            affordable = strides / (1.5 * self._rates.nnz + 12_000)
            allowed = ticks if ticks < affordable else affordable / 8
        else:
            allowed = ticks if ticks <= MOST_TICKS else _TICKS_TO_SETTLE
        while not self._settled and len(self._legs) * _TICKS_PER_LEG <= allowed + 1:
            p, spent = self._legs[-1]
            (later,), (more,) = self._series(p, np.array([self._leg]))
            self._legs.append((later, spent + more))
            self._settled = _same_proportions(p[self._live], later[self._live])
        if n > MOST_DENSE_STATES and ticks > MOST_TICKS and not self._settled:
            raise ValueError(
                f"t must be at most {MOST_TICKS / self._pace:.3g} for this model, but it is "
                f"{horizon:g}. The model has more than {MOST_DENSE_STATES:,} states and settles "
                "slowly. Merge states that behave alike."
            )

    def _after_settling(self, t: Array, integrate: bool) -> Array:
        """The live states keep their proportions, and drain steadily into any absorbing ones."""
        p, spent = self._legs[-1]
        since = np.maximum(t[:, None] - (len(self._legs) - 1) * self._leg, 0)
        live = p * self._live
        inflow = (live @ self._rates) * ~self._live
        if not inflow.any():
            return spent + p * since if integrate else np.tile(p, (len(t), 1))
        drain = inflow.sum() / live.sum()
        gone = -np.expm1(-drain * since)
        if not integrate:
            return live * np.exp(-drain * since) + (p - live) + inflow / drain * gone
        gone_for = since * gone - scipy.special.gammainc(2, drain * since) / drain
        return spent + live * gone / drain + (p - live) * since + inflow / drain * gone_for

    def _by_strides(self, t: Array, integrate: bool) -> Array:
        """Write each t in binary, and take one stride for each digit 1."""
        length = 2.0 ** math.floor(math.log2(32 / self._pace))
        short = np.append(np.fmod(t, length), length)
        rows = self._series(self._start, short, integrate)[integrate]
        result, in_stride = rows[:-1], rows[-1] * integrate
        strides, previous = self._strides(length), None
        while length <= t.max(initial=0.0):
            stride = next(strides)
            if previous is not None and _same(previous, stride):
                # Longer strides change nothing more, so the rest of the time is one stride.
                far = t >= length
                result[far] = result[far] @ stride + in_stride
                if integrate:
                    rest = t[far] - np.fmod(t[far], length) - length
                    result[far] += np.outer(rest, self._start @ stride)
                break
            digit = np.fmod(t, 2 * length) >= length
            result[digit] = result[digit] @ stride + in_stride
            in_stride = in_stride + in_stride @ stride
            length, previous = 2 * length, stride
        return result if integrate else result / result.sum(axis=1, keepdims=True)

    def _strides(self, length: float) -> Iterator[Array]:
        """The matrices exp(G · length), exp(G · 2 length), exp(G · 4 length), …"""
        kept = self._kept_strides if len(self._start) <= _SMALL else []
        stride = kept[-1] if kept else None
        yield from kept
        while True:
            stride = self._first_stride(length) if stride is None else _squared(stride)
            if kept is self._kept_strides:
                kept.append(stride)
            yield stride

    def _first_stride(self, length: float) -> Array:
        # A step holds at most 1/8 of a tick on average, and more than 12 ticks next to never.
        ticks = self._pace * length / 256
        step = np.eye(len(self._start))
        for k in range(12, 0, -1):
            step = (self._tick * (ticks / k)) @ step
            step[np.diag_indices_from(step)] += 1
        step = step.T * math.exp(-ticks)
        for _ in range(8):
            step = _squared(step)
        return step


def in_batches(curve: Callable[[Array], Array], t: Array, states: int) -> Array:
    """`curve(t)`, a few times at once, so that the table of times and states stays small."""
    batches = np.array_split(t, 1 + len(t) * states // 10_000_000)
    return np.concatenate([curve(batch) for batch in batches])


def _squared(stride: Array) -> Array:
    stride = stride @ stride
    # Left alone, a row's sum of 1 + 1e-16 would be raised to the power of the number of steps.
    stride /= stride.sum(axis=1, keepdims=True)
    return stride


def _same(first: Array, second: Array) -> bool:
    # One row differs in nearly every case, and spares the comparison of the rest.
    return all(
        (abs(a - b) <= 1e-13 * b + _NEGLIGIBLE).all()
        for a, b in ((first[0], second[0]), (first, second))
    )


def _same_proportions(first: Array, second: Array) -> bool:
    if second.sum() < _NEGLIGIBLE:
        return True
    return _same(first[None] * (second.sum() / first.sum()), second[None])
