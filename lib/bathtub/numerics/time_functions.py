"""Calling the functions of time that users write, with `math`, `if` and all."""

import math
import re
from collections.abc import Callable
from typing import Any

import numpy as np

from bathtub.numerics.validation import Array

# A function of time. It may take arrays, or single numbers only.
TimeFunction = Callable[[Any], Any]

# `math` has no error class of its own, and Python 3.14 reworded its messages.
_OUTSIDE_DOMAIN = re.compile(
    r"math domain|expected (a (positive|nonnegative) input|a number in range|a noninteger"
    r"|argument value)"
)


def evaluate(function: TimeFunction, t: Array) -> Array:
    """The function at each time, and NaN where its formula overflows or is undefined.

    >>> evaluate(lambda t: 1 / math.sqrt(t) if t < 9 else 0, np.array([0.0, 4.0, 9.0]))
    array([nan, 0.5, 0. ])
    """
    times = t.ravel()
    with np.errstate(all="ignore"):
        values = _at_all_times(function, times) if times.size else times.copy()
        if values is None:
            values = np.array([_at_one_time(function, time) for time in times.tolist()])
    return values.reshape(t.shape)


def _at_all_times(function: TimeFunction, times: Array) -> Array | None:
    """The values from one call, or None if the function was written for one number."""
    # A copy, since `t /= 24` would change ours; and never of length 1, which passes for a number.
    argument = np.resize(times, max(times.size, 2))
    try:
        values = np.array(function(argument), dtype=float)
    except (TypeError, ValueError, IndexError):
        return None
    if values.shape == argument.shape:
        return values[: times.size]
    # One number comes from a constant, but also from np.sum over the terms of a formula.
    if values.ndim == 0 and all(_at_one_time(function, end) == values for end in times[[0, -1]]):
        return np.full(times.shape, values)
    return None


def _at_one_time(function: TimeFunction, time: float) -> float:
    # NumPy's numbers give inf or NaN where Python's raise an error or turn complex.
    for kind in (float, np.float64):
        try:
            value = function(kind(time))
        except (OverflowError, ZeroDivisionError):
            continue
        except ValueError as error:
            if not _OUTSIDE_DOMAIN.match(str(error)):
                raise
            break
        if value is None:
            raise ValueError(
                f"function must return a number, but it returns nothing at t = {time:g}."
            )
        if not isinstance(value, complex):
            return float(value)
    return math.nan
