"""Integrals and inverses of functions that take whole arrays.

Laws nest, so an integrand may itself hold an integral. SciPy's `quad` asks for one point at a
time, which is too slow for that, and its array routines do not cope with an unannounced jump.
"""

from collections.abc import Callable, Sequence

import numpy as np
import scipy
from numpy.polynomial import legendre
from numpy.typing import ArrayLike, NDArray

from bathtub.numerics.validation import Array

Curve = Callable[[Array], Array]
# It gets a line of points for each panel, and the row that each panel belongs to.
RowIntegrand = Callable[[Array, NDArray[np.intp]], Array]

# Lobatto's rule on [−1, 1], with weights that add up to 1. A jump next to an end cannot hide.
ORDER = 15
_POLYNOMIAL = legendre.Legendre.basis(ORDER - 1)
ROOTS = np.concatenate([[-1.0], _POLYNOMIAL.deriv().roots().real, [1.0]])
WEIGHTS = 1 / (ORDER * (ORDER - 1) * _POLYNOMIAL(ROOTS) ** 2)
# Turns the values at the roots into the Legendre series through them.
TO_LEGENDRE = np.linalg.inv(legendre.legvander(ROOTS, ORDER - 1)).T

_MOST_ROUNDS = 120
_LARGEST_DECADE = 300


def _lobatto(
    function: RowIntegrand, left: Array, right: Array, row: NDArray[np.intp]
) -> tuple[Array, Array, Array]:
    """Each panel's integral, a bound on its error, and its size judged from the inner nodes."""
    width = right - left
    points = left[:, None] + width[:, None] * ((ROOTS + 1) / 2)
    # Stepping just inside takes the value from this panel's side of a jump.
    points[:, 0] = left + np.minimum(4e-15 * abs(left), abs(width) / 200)
    points[:, -1] = right - np.minimum(4e-15 * abs(right), abs(width) / 200)
    values = np.array(function(points, row), dtype=float).reshape(points.shape)
    for end, neighbour in ((0, 1), (-1, -2)):
        values[:, end] = np.where(np.isfinite(values[:, end]), values[:, end], values[:, neighbour])
    # The last terms of the series are what a polynomial fails to follow. The rule is exact to
    # twice their degree, so it errs far less than this unless the panel holds a corner.
    error = width * (abs(values @ TO_LEGENDRE[:, -2:]) @ np.ones(2))
    # The points are themselves rounded, which blurs a steep function beyond any halving.
    error -= 1e-14 * abs(left * (values[:, -2] - values[:, 1]))
    return width * (values @ WEIGHTS), error, width * (abs(values[:, 1:-1]) @ WEIGHTS[1:-1])


def row_integrals(
    function: RowIntegrand,
    cuts: Array,
    tolerance: float,
    floor: float | Array,
    most_panels: int = 512,
) -> Array:
    """The integral along each row of `cuts`, halving the panels between them until it settles.

    A panel is done when its error is below `tolerance` times its row's value, or below `floor`.
    Jumps, kinks and an integrable infinity at 0 are allowed. A row with more than `most_panels`
    unfinished at once is taken to be noisy, and left as it is.
    """
    count, wide = len(cuts), cuts[:, 1:] != cuts[:, :-1]
    row, left, right = np.nonzero(wide)[0], cuts[:, :-1][wide], cuts[:, 1:][wide]
    total, settled_size = np.zeros(count), np.zeros(count)
    with np.errstate(all="ignore"):
        for rounds_left in reversed(range(_MOST_ROUNDS)):
            if not len(row):
                break
            area, error, size = _lobatto(function, left, right, row)
            scale = settled_size + np.bincount(row, size, count)
            rough = error > np.maximum(tolerance * scale, floor + 1e-305)[row]
            # Rounding noise in the integrand never settles, however fine the panels.
            rough &= (np.bincount(row, rough, count)[row] <= most_panels) & (rounds_left > 0)
            rough &= abs(right - left) > 1e-14 * abs(left)
            total += np.bincount(row[~rough], area[~rough], count)
            settled_size += np.bincount(row[~rough], size[~rough], count)
            left, right, row = left[rough], right[rough], np.tile(row[rough], 2)
            # Halving would need hundreds of rounds to close in on an infinity at 0.
            middle = np.where(left == 0, right / 256, (left + right) / 2)
            left, right = np.append(left, middle), np.append(middle, right)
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

    Each of `args` holds one value for each panel, which `function` receives after the points.

    >>> panel_integrals(np.power, np.zeros(2), np.ones(2), args=[np.array([1, 3])]).round(9)
    array([0.5 , 0.25])
    """

    def flat(x: Array, row: NDArray[np.intp]) -> Array:
        return function(x.ravel(), *(np.repeat(arg[row], ORDER) for arg in args))

    # Starting from halves makes a narrow feature harder to miss.
    return row_integrals(
        flat, np.column_stack([left, left / 2 + right / 2, right]), tolerance, floor
    )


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
