"""Building a block diagram and evaluating it at 1,000 times, beside RePyability.

The elements' laws are made beforehand on both sides.
"""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
import surpyval
from repyability import NonRepairableRBD

import bathtub as bt
from bathtub.laws.law import Values
from benchmarks.rows import Comparison
from benchmarks.timing import race

_SCALES = 1000.0 + 10 * np.arange(100)
_OURS = [bt.Weibull(1.5, scale) for scale in _SCALES]
_THEIRS = [surpyval.Weibull.from_params([scale, 1.5]) for scale in _SCALES]
_TIMES = np.linspace(1, 1500, 1000)


def _our_vote() -> Values:
    return bt.k_of_n(50, *_OURS).reliability(_TIMES)


def _their_vote() -> Values:
    edges = [edge for i in range(100) for edge in (("in", i), (i, "out"))]
    return NonRepairableRBD(edges, dict(enumerate(_THEIRS)), k={"out": 50}).sf(_TIMES)


def _our_bridges() -> Values:
    return bt.series(*(bt.bridge(*_OURS[i : i + 5]) for i in range(0, 50, 5))).reliability(_TIMES)


def _our_network() -> Values:
    """The same chain as a bare list of links, which is all that the peer is told."""
    links = []
    for stage in range(10):
        upper, lower = f"upper {stage}", f"lower {stage}"
        ends = [(stage, upper), (stage, lower), (upper, stage + 1), (lower, stage + 1)]
        links += [(*pair, _OURS[5 * stage + i]) for i, pair in enumerate([*ends, (upper, lower)])]
    return bt.network(links, 0, 10).reliability(_TIMES)


def _their_bridges() -> Values:
    edges: list[tuple[Any, Any]] = []
    feeding: list[Any] = ["in"]
    for stage in range(10):
        a, b, c, d, e = range(5 * stage, 5 * stage + 5)
        edges += [(source, first) for source in feeding for first in (a, b)]
        edges += [(a, c), (b, d), (a, e), (b, e), (e, c), (e, d)]
        feeding = [c, d]
    edges += [(last, "out") for last in feeding]
    return NonRepairableRBD(edges, dict(enumerate(_THEIRS[:50]))).sf(_TIMES)


def run() -> Iterator[Comparison]:
    same = partial(np.testing.assert_allclose, rtol=1e-9)
    for work, ours, theirs in (
        ("50 of 100 unequal elements", _our_vote, _their_vote),
        ("A chain of 10 bridges", _our_bridges, _their_bridges),
        ("The same chain, given as 50 links", _our_network, _their_bridges),
    ):
        yield race(work, ours, {"RePyability": theirs}, same, rounds=41, target=2)
