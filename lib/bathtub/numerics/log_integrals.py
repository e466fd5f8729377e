"""Integrals of functions that are known by their logarithms, and may be too small for a float."""

import math
from collections.abc import Callable

import numpy as np

from bathtub.numerics.integrals import Curve, row_integrals
from bathtub.numerics.validation import Array

LogIntegrand = Callable[[Array, Array], Array]

_ROWS_AT_ONCE = 1000
_MOST_ZOOMS = 16
# An integrand below exp(−1e9) is all rounding noise, and its peak gives the logarithm to 1e-8.
_NOISE_DEPTH = 1e9
# Beyond this Λ, the rounding error of ln f − ln P would show in the failure rate.
_DEEPEST = 1e8


def log_integrals(log_integrand: LogIntegrand, cuts: Array, t: Array) -> Array:
    """ln ∫exp(log_integrand(x, t))dx for each t, from the least to the greatest of its `cuts`.

    `cuts` has one row for each t.

    >>> cuts, t = np.array([[0.0, 1.0]]), np.array([5000.0])
    >>> log_integrals(lambda x, t: np.log(2 * x) - t, cuts, t).round(6)
    array([-5000.])
    """
    total = np.full_like(t, -math.inf)
    wide = np.flatnonzero(cuts.max(axis=1) > cuts.min(axis=1))
    with np.errstate(all="ignore"):
        for start in range(0, len(wide), _ROWS_AT_ONCE):
            rows = wide[start : start + _ROWS_AT_ONCE]
            total[rows] = _integrate(log_integrand, cuts[rows], t[rows])
    return total


def hazard_from_logs(t: Array, log_density: Array, spent: Array, cumulative_hazard: Curve) -> Array:
    """λ = f/P from ln f and Λ, or the slope of Λ where those two are too large to subtract."""
    rate, deep = np.exp(log_density + spent), spent > _DEEPEST
    if deep.any():
        step = 1e-7 * t[deep]
        rate[deep] = (cumulative_hazard(t[deep] + step) - spent[deep]) / step
    return np.where(np.isnan(rate), math.inf, rate)


def _integrate(log_integrand: LogIntegrand, cuts: Array, t: Array) -> Array:
    estimate, cuts = _around_the_peak(log_integrand, cuts, t)
    # Dividing by the estimate brings each integral near 1, so one absolute error suits them all.
    scale = np.where(np.isfinite(estimate), estimate, -300.0)
    cuts[scale <= -_NOISE_DEPTH] = 0

    def scaled(x: Array, row: np.ndarray) -> Array:
        logs = log_integrand(x.ravel(), np.repeat(t[row], x.shape[1])).reshape(x.shape)
        return np.exp(np.minimum(logs - scale[row, None], 600))

    total = scale + np.log(row_integrals(scaled, cuts, 1e-10, 1e-10))
    return np.where(scale > -_NOISE_DEPTH, total, scale)


def _around_the_peak(log_integrand: LogIntegrand, cuts: Array, t: Array) -> tuple[Array, Array]:
    """A rough logarithm of each integral, and the cuts with more added around its peak."""
    estimate, found = np.empty_like(t), [cuts]
    rows, grid = np.arange(len(t)), np.sort(cuts, axis=1)
    for _ in range(_MOST_ZOOMS):
        heights = log_integrand(grid.ravel(), np.repeat(t[rows], grid.shape[1]))
        heights = np.where(np.isfinite(heights), heights, -math.inf).reshape(grid.shape)
        each = np.arange(len(rows))
        top = grid[each, heights.argmax(axis=1)][:, None]
        below = np.maximum((grid < top).sum(axis=1) - 1, 0)
        above = np.minimum((grid <= top).sum(axis=1), grid.shape[1] - 1)
        low, high, peak = grid[each, below], grid[each, above], heights.max(axis=1)
        estimate[rows] = peak + np.log(high - low)
        found.append(cuts[:, :2].copy())
        found[-1][rows] = np.column_stack([low, high])
        # The peak is resolved once the integrand stays within e⁸ of it on both sides.
        resolved = peak - np.minimum(heights[each, below], heights[each, above]) < 8
        resolved |= (high - low < 1e-13 * high) | (np.isinf(peak) & (len(found) > 2))
        if resolved.all():
            break
        rows, grid = rows[~resolved], np.linspace(low[~resolved], high[~resolved], 13, axis=1)
    return estimate, np.sort(np.concatenate(found, axis=1), axis=1)
