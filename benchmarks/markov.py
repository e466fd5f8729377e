"""The availability of a model with 1,024 states, beside the better of SciPy's two methods.

Every side starts from the same dictionary of arrows.
"""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import linalg, sparse
from scipy.sparse.linalg import expm_multiply

import bathtub as bt
from bathtub.laws.law import Values
from benchmarks.rows import Comparison
from benchmarks.samples import Arrows, State, repaired_groups
from benchmarks.timing import race


def _bathtub(arrows: Arrows, up: list[State], times: NDArray) -> Values:
    return bt.MarkovModel(arrows, up).availability(times)


def _system(arrows: Arrows, up: list[State]) -> tuple[Any, NDArray, list[int]]:
    """The matrix A of dp/dt = A p, the start, and the places of the up states."""
    place = {state: i for i, state in enumerate(dict.fromkeys(source for source, _ in arrows))}
    ends = [place[target] for _, target in arrows], [place[source] for source, _ in arrows]
    rates = sparse.csr_array((list(arrows.values()), ends))
    matrix = rates - sparse.diags_array(rates.sum(axis=0))
    return matrix, np.eye(1, len(place))[0], [place[state] for state in up]


def _sparse(arrows: Arrows, up: list[State], times: NDArray) -> NDArray:
    matrix, start, working = _system(arrows, up)
    if len(times) == 1:
        return expm_multiply(matrix * times[0], start)[working].sum(keepdims=True)
    return expm_multiply(matrix, start, times[0], times[-1], len(times))[:, working].sum(axis=1)


def _dense(arrows: Arrows, up: list[State], times: NDArray) -> NDArray:
    """The times are multiples of the first, so one exponential serves them all."""
    matrix, p, working = _system(arrows, up)
    step, availability = linalg.expm(matrix.toarray() * times[0]), []
    for _ in times:
        p = step @ p
        availability.append(p[working].sum())
    return np.array(availability)


def run() -> Iterator[Comparison]:
    same = partial(np.testing.assert_allclose, rtol=1e-9)
    usual, stiff = repaired_groups(10, 1), repaired_groups(10, 1, last_pace=1e-4)
    for work, model, times, rounds in (
        ("1,024 Markov states, 100 times up to 100 h", usual, np.linspace(1, 100, 100), 15),
        ("1,024 Markov states, at 100,000 h", usual, np.array([1e5]), 5),
        ("The same with one slow item, so that it has not settled", stiff, np.array([1e5]), 5),
    ):
        ours, by_sparse, by_dense = (partial(f, *model, times) for f in (_bathtub, _sparse, _dense))
        peers = {"SciPy `expm_multiply`": by_sparse, "SciPy `expm`": by_dense}
        yield race(work, ours, peers, same, rounds, target=1 / 1.5)
