"""Integrals and inverses of functions that take whole arrays.

Laws nest, so an integrand may itself hold an integral. SciPy's `quad` asks for one point at a
time, which is too slow for that, and its array routines do not cope with an unannounced jump.
"""

from collections.abc import Callable, Sequence

import numpy as np
import scipy
from numpy.polynomial import Legendre
from numpy.typing import ArrayLike

from bathtub.numerics.validation import Array

Curve = Callable[[Array], Array]


def lobatto_rule(order: int) -> tuple[Array, Array]:
    """Nodes on [−1, 1], and weights that add up to 1. A jump next to an end cannot hide from it."""
    polynomial = Legendre.basis(order - 1)
    roots = np.concatenate([[-1.0], polynomial.deriv().roots().real, [1.0]])
    return roots, 1 / (order * (order - 1) * polynomial(roots) ** 2)


_ORDER = 11
_ROOTS, _WEIGHTS = lobatto_rule(_ORDER)
_NODES = (_ROOTS + 1) / 2
_MOST_ROUNDS = 120
_LARGEST_DECADE = 300


def _lobatto(
    function: Callable[..., Array], left: Array, right: Array, args: Sequence[Array]
) -> tuple[Array, Array]:
    """Each panel's integral, and its size judged from the inner nodes alone."""
    points = left[:, None] + (right - left)[:, None] * _NODES
    # Stepping just inside takes the value from this panel's side of a jump.
    points[:, 0] = left + 4e-15 * abs(left)
    points[:, -1] = right - 4e-15 * abs(right)
    at_points = (np.repeat(arg, _ORDER) for arg in args)
    values = np.array(function(points.ravel(), *at_points), dtype=float).reshape(points.shape)
    for end, neighbour in ((0, 1), (-1, -2)):
        values[:, end] = np.where(np.isfinite(values[:, end]), values[:, end], values[:, neighbour])
    width = right - left
    return width * (values @ _WEIGHTS), width * (abs(values[:, 1:-1]) @ _WEIGHTS[1:-1])


def row_integrals(
    function: Callable[..., Array],
    cuts: Array,
    tolerance: float,
    floor: float | Array,
    args: Sequence[np.ndarray],
) -> Array:
    """The integral along each row of `cuts`, halving the panels between them until it settles.

    A panel is done when its error is below `tolerance` times its row's value, or below `floor`.
    Jumps, kinks and an integrable infinity at 0 are allowed. Each of `args` holds one value for
    each row, which `function` receives after the points.
    """
    count, wide = len(cuts), cuts[:, 1:] != cuts[:, :-1]
    owner, left, right = np.nonzero(wide)[0], cuts[:, :-1][wide], cuts[:, 1:][wide]
    total, settled_size = np.zeros(count), np.zeros(count)
    if not wide.any():
        return total
    with np.errstate(all="ignore"):
        whole, size = _lobatto(function, left, right, [arg[owner] for arg in args])
        # Far out in a tail, a whole panel is smaller than the error allowed to its row.
        slight = abs(whole) < 0.01 * tolerance * np.bincount(owner, size, count)[owner]
        total += np.bincount(owner[slight], whole[slight], count)
        owner, left, right, whole = owner[~slight], left[~slight], right[~slight], whole[~slight]
        for rounds_left in reversed(range(_MOST_ROUNDS)):
            # Halving would need hundreds of rounds to close in on an infinity at 0.
            middle = np.where(left == 0, right / 256, (left + right) / 2)
            starts, ends = np.stack([left, middle]), np.stack([middle, right])
            both = [np.tile(arg[owner], 2) for arg in args]
            halves, sizes = (
                part.reshape(2, -1)
                for part in _lobatto(function, starts.ravel(), ends.ravel(), both)
            )
            refined, size = halves.sum(axis=0), sizes.sum(axis=0)
            scale = settled_size + np.bincount(owner, size, count)
            allowed = np.maximum(tolerance * scale, floor + 1e-305)[owner]
            rough = abs(refined - whole) > allowed
            # A panel cut so unevenly is nearly its own larger half, so their agreement says little.
            rough |= (left == 0) & (size > allowed)
            # Rounding noise in the integrand never settles, however fine the panels.
            rough &= (np.bincount(owner, rough, count)[owner] <= 512) & (rounds_left > 0)
            total += np.bincount(owner[~rough], refined[~rough], count)
            settled_size += np.bincount(owner[~rough], size[~rough], count)
            if not rough.any():
                break
            left, right = starts[:, rough].ravel(), ends[:, rough].ravel()
            whole, owner = halves[:, rough].ravel(), np.tile(owner[rough], 2)
    return total


def panel_integrals(
    function: Callable[..., Array],
    left: Array,
    right: Array,
    tolerance: float = 1e-10,
    floor: float = 0.0,
    args: Sequence[Array] = (),
) -> Array:
    """The integral over each finite panel [left, right], as a row of its own.

    >>> panel_integrals(np.power, np.zeros(2), np.ones(2), args=[np.array([1, 3])]).round(9)
    array([0.5 , 0.25])
    """
    return row_integrals(function, np.column_stack([left, right]), tolerance, floor, args)


def running_integral(
    function: Curve,
    start: float,
    ends: Array,
    breaks: ArrayLike = (),
    tolerance: float = 1e-10,
    floor: float = 0.0,
) -> Array:
    """The integral from `start` to each of `ends`, which are finite and not below `start`.

    `breaks` are the points where the function jumps, bends or does most of its changing.

    >>> running_integral(lambda t: 2 * t, 0.0, np.array([1.0, 3.0])).round(12)
    array([1., 9.])
    """
    edges = np.concatenate([[start], ends.ravel(), np.asarray(breaks, dtype=float)])
    edges = edges[(edges >= start) & (edges <= ends.max(initial=start))]
    if (edges > 0).any():
        # No panel spans more than a factor of two, so every time scale gets looked at.
        low, high = np.log2([edges[edges > 0].min(), edges.max()])
        edges = np.concatenate([edges, 2.0 ** np.arange(np.ceil(low), high)])
    edges = np.unique(edges[edges >= start])
    pieces = panel_integrals(function, edges[:-1], edges[1:], tolerance, floor)
    return np.concatenate([[0.0], np.cumsum(pieces)])[np.searchsorted(edges, ends)]


def integral(
    function: Curve, start: float, end: float, breaks: ArrayLike = (), floor: float = 0.0
) -> float:
    """The integral from `start` to `end`, both finite. An error below `floor` is ignored."""
    return float(running_integral(function, start, np.array([end]), breaks, floor=floor)[0])


def invert_rising(function: Curve, levels: Array, lower: float, upper: float) -> Array:
    """Where a non-decreasing function on [lower, upper] reaches each positive level.

    The answer is `upper` for a level that the function never reaches.

    >>> invert_rising(lambda t: t**2, np.array([4.0, 1e-20]), 0.0, np.inf).round(12)
    array([2.e+00, 1.e-10])
    """
    if levels.size == 0:
        return levels.copy()
    low, high = -2, 5
    while True:
        # The unit of time is unknown, so climb a ladder of powers of ten until it spans the levels.
        steps = 10.0 ** np.arange(low, high + 1)
        if np.isfinite(lower):
            rungs = lower + np.concatenate([[0.0], steps])
        else:
            rungs = np.concatenate([-steps[::-1], [0.0], steps])
        rungs = np.unique(np.minimum(rungs, upper))
        heights = np.fmax.accumulate(function(rungs))
        short = heights[-1] < levels.max() and rungs[-1] < upper
        short |= not np.isfinite(lower) and heights[0] >= levels.min()
        coarse = lower == 0 and heights[0] < levels.min() <= heights[1]
        if short and high < _LARGEST_DECADE:
            high = min(2 * high, _LARGEST_DECADE)
        elif coarse and low > -_LARGEST_DECADE:
            low = max(3 * low, -_LARGEST_DECADE)
        else:
            break
    above = np.searchsorted(heights, levels)
    roots = np.where(above == 0, lower, upper).astype(float)
    inside = (above > 0) & (above < len(rungs))

    def miss(t: Array, level: Array) -> Array:
        # On a log scale most laws are nearly straight; the clip keeps 0 and inf usable.
        return np.log(np.clip(function(t.ravel()).reshape(t.shape) / level, 1e-30, 1e30))

    if inside.any():
        from scipy.optimize import elementwise  # Slow to import, and most laws never need it.

        bracket = rungs[above[inside] - 1], rungs[above[inside]]
        found = elementwise.find_root(
            miss, bracket, args=(levels[inside],), tolerances={"xrtol": 1e-14, "fatol": 1e-14}
        )
        # A root that sits on a rung can fall outside its bracket by a rounding error.
        nearer_end = np.where(abs(found.f_bracket[0]) < abs(found.f_bracket[1]), *bracket)
        roots[inside] = np.where(np.isnan(found.x), nearer_end, found.x)
    return roots


def slope(function: Curve, t: Array, step: Array) -> Array:
    """The derivative at each `t`, from values within `step` of it and never below 0."""
    return scipy.differentiate.derivative(
        lambda x: function(x.ravel()).reshape(x.shape),
        t,
        initial_step=step,
        step_direction=np.where(t < step, 1, 0),
        order=6,
        maxiter=16,
        tolerances={"rtol": 1e-8},
    ).df
