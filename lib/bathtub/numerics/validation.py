"""Checks of arguments. Each error names the argument and the values it may take."""

import datetime
import math
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]


def _require(name: str, value: object, allowed: bool, wanted: str) -> None:
    if not allowed:
        shown = value.item() if isinstance(value, np.generic) else value
        raise ValueError(f"{name} must be {wanted}, but it is {shown!r}.")


def _number(value: Any) -> float:
    """The value as a float, or NaN, which fails every range check, if it is not one number."""
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value.item()
    return float(value) if isinstance(value, Real) and not isinstance(value, bool) else math.nan


def number(name: str, value: float) -> float:
    _require(name, value, not math.isnan(_number(value)), "a number between -inf and inf")
    return float(value)


def finite(name: str, value: float) -> float:
    _require(name, value, math.isfinite(_number(value)), "a finite number")
    return float(value)


def positive(name: str, value: float) -> float:
    _require(name, value, 0 < _number(value) < math.inf, "a finite number greater than 0")
    return float(value)


def non_negative(name: str, value: float) -> float:
    _require(name, value, 0 <= _number(value) < math.inf, "a finite number, 0 or greater")
    return float(value)


def probability(name: str, value: float) -> float:
    _require(name, value, 0 <= _number(value) <= 1, "a number from 0 to 1")
    return float(value)


def whole(name: str, value: float, least: int = 0) -> int:
    allowed = _number(value) >= least and _number(value).is_integer()
    _require(name, value, allowed, f"a whole number, {least} or greater")
    return int(value)


def ordered(lower: float, upper: float) -> None:
    wanted = f"greater than lower ({number('lower', lower):g})"
    _require("upper", upper, number("upper", upper) > lower, wanted)


def numbers(name: str, values: ArrayLike, low: float = -math.inf, high: float = math.inf) -> Array:
    """A number or an array of them, each from `low` to `high`, as a float array."""
    bare = values if isinstance(values, float | int) else _bare(name, values)
    try:
        array = np.asarray(bare, dtype=float)
    except (TypeError, ValueError):
        raise ValueError(
            f"{name} must be a number or an array of numbers, but it is {values!r}."
        ) from None
    outside = ~((array >= low) & (array <= high))
    if outside.any():
        raise ValueError(
            f"{name} must lie between {low:g} and {high:g}, but it holds {array[outside][0]:g}."
        )
    return array


def _bare(name: str, values: Any) -> Any:
    """The values, unless NumPy would turn them into the wrong numbers without a word."""
    if hasattr(values, "recordmask") and values.mask.any():
        raise ValueError(f"{name} has masked entries. Leave them out with .compressed().")
    try:
        array = np.asarray(values)
    except (TypeError, ValueError):
        return values
    kinds = {type(each) for each in array.flat} if array.dtype == object else {array.dtype.type}
    if any(issubclass(kind, np.datetime64 | datetime.date) for kind in kinds):
        raise ValueError(
            f"{name} holds dates, where ages are needed. Subtract the date of installation and "
            'choose a unit, as in (removed - installed) / np.timedelta64(1, "D") for days.'
        )
    if any(issubclass(kind, np.timedelta64 | datetime.timedelta) for kind in kinds):
        raise ValueError(
            f"{name} holds durations, where plain numbers are needed. Choose a unit: divide by "
            'np.timedelta64(1, "h") for hours, or by np.timedelta64(1, "D") for days.'
        )
    return array if array.dtype.kind in "iuf" else values


def generator(rng: np.random.Generator | int) -> np.random.Generator:
    """A random generator from a generator or a seed. None is refused: runs must be repeatable."""
    if isinstance(rng, np.random.Generator):
        return rng
    allowed = isinstance(rng, int | np.integer) and rng >= 0
    _require("rng", rng, bool(allowed), "a NumPy Generator or a whole-number seed, 0 or greater")
    return np.random.default_rng(rng)


def counts(name: str, values: ArrayLike) -> Array:
    array = numbers(name, values, low=0)
    if not np.all(np.isfinite(array) & (array == np.floor(array))):
        raise ValueError(f"{name} must be a whole number, 0 or greater, but it is {values!r}.")
    return array
