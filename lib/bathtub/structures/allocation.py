"""The failure rate of a series system from its parts, and of its parts from a target (chapter 9).

Every element here has a constant failure rate.
"""

import math

import numpy as np
from numpy.typing import ArrayLike

from bathtub.laws.life_laws import Exponential
from bathtub.numerics import validation
from bathtub.numerics.validation import Array


def parts_count(counts: ArrayLike, rates: ArrayLike, load_factors: ArrayLike = 1) -> Exponential:
    """The law of a series system with counts[j] parts of kind j: λ = Σ nⱼ aⱼ λⱼ.

    >>> round(parts_count([10, 2], [1e-6, 5e-6], load_factors=[1, 3]).mean())
    25000
    """
    nominal = _positive_list("rates", rates)
    n = _one_for_each_rate("counts", counts, nominal)
    if (n != np.round(n)).any():
        raise ValueError(f"counts must be whole numbers, 0 or greater, but they are {counts!r}.")
    a = _one_for_each_rate("load_factors", load_factors, nominal)
    if not (n * a).any():
        raise ValueError("counts and load_factors must leave at least one part that can fail.")
    return Exponential(math.fsum(n * a * nominal))


def allowed_rate(target: float, mission_time: float) -> float:
    """The greatest constant rate with which a system still meets P(t) = target: −ln P / t."""
    if not 0 < validation.number("target", target) < 1:
        raise ValueError(f"target must lie strictly between 0 and 1, but it is {target!r}.")
    return -math.log(target) / validation.positive("mission_time", mission_time)


def allocate_equally(target: float, mission_time: float, count: int) -> float:
    """The rate that each of `count` series elements may have: λ = −ln P / (n t).

    >>> round(allocate_equally(0.98, mission_time=100, count=10), 8)
    2.02e-05
    """
    return allowed_rate(target, mission_time) / validation.whole("count", count, least=1)


def allocate_by_analogues(target: float, mission_time: float, rates: ArrayLike) -> Array:
    """The rate that each element may have, if it keeps its analogue's share of the failures.

    >>> allocate_by_analogues(0.98, mission_time=100, rates=[1e-4, 3e-4]).round(7)
    array([5.050e-05, 1.515e-04])
    """
    analogues = _positive_list("rates", rates)
    return analogues / analogues.sum() * allowed_rate(target, mission_time)


def allocate_by_trend(
    target: float, mission_time: float, years: ArrayLike, rates: ArrayLike, design_year: float
) -> Array:
    """The same, with the analogues' rates first carried forward by `extrapolate_rates`."""
    return allocate_by_analogues(target, mission_time, extrapolate_rates(years, rates, design_year))


def extrapolate_rates(years: ArrayLike, rates: ArrayLike, design_year: float) -> Array:
    """Each analogue's rate in the design year, if it changes by a steady percentage a year.

    `rates` has a row for each element and a column for each of `years`. A straight line is fitted
    to each row's logarithms by least squares.

    >>> extrapolate_rates([2000, 2010], [[8.0, 4.0], [3.0, 3.0]], design_year=2020).round(9)
    array([2., 3.])
    """
    x = validation.numbers("years", years) - validation.finite("design_year", design_year)
    if x.ndim != 1 or len(set(x)) < 2 or not np.isfinite(x).all():
        raise ValueError(f"years must list at least two different years, but it is {years!r}.")
    table = np.atleast_2d(validation.numbers("rates", rates))
    if table.shape[1:] != x.shape:
        raise ValueError(f"rates must have a row for each element, with {len(x)} rates in a row.")
    _positive_list("rates", table.ravel())
    _, at_design_year = np.polyfit(x, np.log(table).T, 1)
    return np.exp(at_design_year)


def _positive_list(name: str, values: ArrayLike) -> Array:
    array = np.atleast_1d(validation.numbers(name, values))
    if array.ndim != 1 or not array.size or not ((array > 0) & np.isfinite(array)).all():
        raise ValueError(f"{name} must be a list of finite numbers greater than 0.")
    return array


def _one_for_each_rate(name: str, values: ArrayLike, rates: Array) -> Array:
    array = validation.numbers(name, values, low=0)
    if array.shape not in ((), rates.shape) or not np.isfinite(array).all():
        raise ValueError(f"{name} must be one finite number, or one for each of the rates.")
    return array
