"""The mean number of failures when each repair makes a unit as good as new (chapter 22)."""

import math

import numpy as np
from numpy.typing import ArrayLike

from bathtub.laws.law import Law, Values, require_law, unwrap
from bathtub.numerics import validation
from bathtub.numerics.validation import Array

_STEPS = 2000
_MOST_WIDTHS = 200


def renewal_function(law: Law, t: ArrayLike) -> Values:
    """W(t) = Q(t) + ∫₀ᵗ Q(t − u) dW(u): the first failure, and those that follow each earlier one.

    >>> from bathtub import Exponential
    >>> round(renewal_function(Exponential(0.01), 250), 4)
    2.5
    """
    require_law("law", law)
    if law.unreliability(0) > 1e-3:
        raise ValueError(
            "law must give lives longer than 0. Cut a normal law with TruncatedNormal."
        )
    early, late = law.life([0.75, 0.25])
    width = late - early if math.isfinite(late) else early
    ages = validation.numbers("t", t, 0, min(_MOST_WIDTHS * width, 1e300))
    means = np.zeros(ages.shape)
    # One grid serves the ages within a factor of 20 of its end.
    end = ages.max(initial=0)
    while end > 0:
        steps = max(_STEPS, math.ceil(40 * end / width))
        grid, served = np.linspace(0, end, steps + 1), (ages <= end) & (ages >= end / 20)
        later = _on_grid(law, grid) - law.unreliability(grid)
        means[served] = law.unreliability(ages[served]) + np.interp(ages[served], grid, later)
        end = ages[ages < end / 20].max(initial=0)
    return unwrap(means)


def _on_grid(law: Law, grid: Array) -> Array:
    """Step by step, with the failures of each step placed at its middle."""
    first, halfway = law.unreliability(grid[1:]), law.unreliability((grid[:-1] + grid[1:]) / 2)
    gains, total = np.zeros(len(first)), 0.0
    for i in range(len(gains)):
        gains[i] = (first[i] + gains[:i] @ halfway[i:0:-1] - total) / (1 - halfway[0])
        total += gains[i]
    return np.append(0, np.cumsum(gains))
