"""Design questions about hot redundancy (chapters 8 and 10)."""

import bisect

import numpy as np
import scipy
from numpy.typing import ArrayLike

from bathtub.laws.law import Law, Values, require_law, unwrap
from bathtub.numerics import validation
from bathtub.structures import Structure
from bathtub.structures.block_diagrams import k_of_n, series
from bathtub.structures.elements import as_law
from bathtub.structures.model import MOST_ITEMS


def multiplicity(total: int, needed: int) -> float:
    """Spares for each working element: (n − r)/r.

    >>> multiplicity(total=3, needed=2)
    0.5
    """
    r = validation.whole("needed", needed, least=1)
    return (validation.whole("total", total, least=r) - r) / r


def elements_needed(target: float, reliability: float, needed: int = 1) -> int:
    """The least n for which `needed` or more of n equal elements work with probability `target`.

    >>> elements_needed(0.999, reliability=0.9)
    3
    """
    if not 0 < validation.number("target", target) < 1:
        raise ValueError(f"target must lie strictly between 0 and 1, but it is {target!r}.")
    p = validation.probability("reliability", reliability)
    r = validation.whole("needed", needed, least=1)

    def enough(n: int) -> bool:
        # The allowance lets three elements of 0.9 make 0.999, whichever way the last digit fell.
        return scipy.special.betaincc(r, n - r + 1, p) <= (1 - target) * (1 + 1e-9) + 1e-16

    n = r + bisect.bisect_left(range(r, MOST_ITEMS + 1), True, key=enough)
    if n > MOST_ITEMS:
        raise ValueError(
            f"No group of up to {MOST_ITEMS:,} elements of reliability {p:g} reaches {target:g}."
        )
    return n


def unreliability_gain(original: Law, improved: Law, t: ArrayLike) -> Values:
    """How many times less likely the improved system is to have failed by t."""
    before = np.asarray(require_law("original", original).unreliability(t))
    if (before == 0).any():
        raise ValueError("t must be a time by which the original can have failed, but its Q is 0.")
    with np.errstate(divide="ignore", over="ignore"):
        return unwrap(before / require_law("improved", improved).unreliability(t))


def mean_life_gain(original: Law, improved: Law) -> float:
    """How many times longer the improved system lasts on average."""
    before = validation.positive("The mean of original", require_law("original", original).mean())
    return require_law("improved", improved).mean() / before


def majority(*channels: Law | float, voter: Law | float = 1.0) -> Structure:
    """An odd number of channels, and a voter that passes on what most of them say.

    >>> round(majority(0.9, 0.9, 0.9, voter=0.99).reliability(), 12)
    0.96228
    """
    if len(channels) % 2 == 0:
        raise ValueError(f"A vote needs an odd number of channels, but there are {len(channels)}.")
    vote = k_of_n(len(channels) // 2 + 1, *channels)
    return vote if voter == 1 else series(vote, as_law("voter", voter))
