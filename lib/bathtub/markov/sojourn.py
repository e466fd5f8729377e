"""Mean times in states, and the steady state, found without subtracting (chapter 13).

Gaussian elimination subtracts nearly equal numbers when repair is far quicker than failure. Here a
state is eliminated by passing its arrows on to its neighbours, and its rate of leaving is always
the sum of the arrows that remain. This is known as state reduction.
"""

import numpy as np
import scipy
from numpy.typing import NDArray

from bathtub.markov.transient import MOST_DENSE_STATES, Rates
from bathtub.numerics.validation import Array

Mask = NDArray[np.bool_]

_FEW_STATES = 400
_FEW_NEIGHBOURS = 40
_MOST_SWEEPS = 20_000


def reachable(rates: Rates, origins: Mask) -> Mask:
    """The states to which some path of arrows leads from one of `origins`."""
    steps = scipy.sparse.csgraph.dijkstra(
        rates, indices=np.flatnonzero(origins), unweighted=True, min_only=True
    )
    return np.isfinite(steps)


def closed_groups(rates: Rates) -> list[NDArray[np.intp]]:
    """The groups of states that all lead to each other, and that no arrow leaves."""
    count, group = scipy.sparse.csgraph.connected_components(rates, connection="strong")
    sources, targets = rates.nonzero()
    closed = np.setdiff1d(np.arange(count), group[sources[group[sources] != group[targets]]])
    return sorted((np.flatnonzero(group == label) for label in closed), key=lambda g: g[0])


def stationary(rates: Rates) -> Array:
    """The steady probabilities of states that all lead to each other."""
    n = rates.shape[0]
    if n == 1:
        return np.ones(1)
    # They are the shares of a very long run: one that ends after some 1e280 transitions.
    times = sojourn(rates / rates.max(), np.full(n, 1e-280), np.full((1, n), 1 / n))[0]
    return times / times.sum()


def sojourn(rates: Rates, leak: Array, starts: Array) -> Array:
    """The mean time spent in each state before leaving them all, for each row of `starts`.

    `leak` is each state's rate of leaving for good, and every state must lead to a leak.
    """
    n = len(leak)
    if n > _FEW_STATES and (out := _unconnected_states(rates)).sum() > n / 20:
        return _sojourn_without(out, rates, leak, starts)
    if n <= MOST_DENSE_STATES:
        return starts @ _accumulated(rates.toarray(), leak, np.eye(n))
    return np.array([_sojourn_by_sweeps(rates, leak, start) for start in starts])


def _accumulated(rates: Array, leak: Array, gains: Array) -> Array:
    """What is gained before the leak, from each state, at the rates in each column of `gains`."""
    if len(leak) == 1:
        return gains / leak
    half = len(leak) // 2
    across, back = rates[:half, half:], rates[half:, :half]
    # From the first half: where the system enters the second, whether it leaks, what it gains.
    columns = np.column_stack([across, leak[:half], gains[:half]])
    outcome = _accumulated(rates[:half, :half], leak[:half] + across.sum(axis=1), columns)
    rest, detours = len(leak) - half, back @ outcome
    second = _accumulated(
        rates[half:, half:] + detours[:, :rest],
        leak[half:] + detours[:, rest],
        gains[half:] + detours[:, rest + 1 :],
    )
    return np.vstack([outcome[:, rest + 1 :] + outcome[:, :rest] @ second, second])


def _unconnected_states(rates: Rates) -> Mask:
    """States with few neighbours and no arrows between them, which can be eliminated at once."""
    links = (rates + rates.T).tocsr()
    neighbours = np.diff(links.indptr)
    chosen, free = np.zeros(len(neighbours), dtype=bool), neighbours <= _FEW_NEIGHBOURS
    for state in np.argsort(neighbours, kind="stable"):
        if free[state]:
            chosen[state] = True
            free[links.indices[links.indptr[state] : links.indptr[state + 1]]] = False
    # One state always stays, so that there is a smaller problem to solve.
    chosen[np.argmax(neighbours)] = False
    return chosen


def _sojourn_without(out: Mask, rates: Rates, leak: Array, starts: Array) -> Array:
    into, onward = rates[~out][:, out], rates[out][:, ~out]
    stay = 1 / (leak[out] + onward.sum(axis=1))
    onward = scipy.sparse.diags_array(stay) @ onward
    reduced = (rates[~out][:, ~out] + into @ onward).tocsr()
    # A detour that returns to its own state is no transition.
    reduced = reduced - scipy.sparse.diags_array(reduced.diagonal())
    times = np.empty(starts.shape)
    times[:, ~out] = sojourn(
        reduced.tocsr(),
        leak[~out] + into @ (stay * leak[out]),
        starts[:, ~out] + starts[:, out] @ onward,
    )
    times[:, out] = (starts[:, out] + times[:, ~out] @ into) * stay
    return times


def _sojourn_by_sweeps(rates: Rates, leak: Array, start: Array) -> Array:
    """Restart the system after each leak, and follow its jumps until their shares settle."""
    leaving = leak + rates.sum(axis=1)
    jumps, leaks = (scipy.sparse.diags_array(1 / leaving) @ rates).T.tocsr(), leak / leaving
    visits = restart = start / start.sum()
    for _ in range(_MOST_SWEEPS // 50):
        before = visits
        for _ in range(50):
            visits = 0.2 * visits + 0.8 * (jumps @ visits + (visits @ leaks) * restart)
        visits = visits / visits.sum()
        if (abs(visits - before) <= 1e-13 * visits + 1e-290).all():
            return visits / leaving * (start.sum() / (visits @ leaks))
    raise ValueError(
        f"The model has more than {MOST_DENSE_STATES:,} closely linked states, and its long-run "
        f"behaviour has not settled after {_MOST_SWEEPS:,} transitions. "
        "Merge states that behave alike."
    )
