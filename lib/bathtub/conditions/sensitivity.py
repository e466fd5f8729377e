"""How a defining parameter, and with it the failure rate, answers to small changes (chapter 16)."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from html import escape

import numpy as np
import scipy

from bathtub.numerics import validation
from bathtub.output.language import say


def derivative(function: Callable[[float], float], x: float, step: float) -> float:
    """The slope of `function` at x, from values within `step` of x.

    At x = 0 only the side of the sign of `step` is used, as a time or a load cannot be negative.

    >>> round(derivative(math.exp, 1.0, step=0.01), 9)
    2.718281828
    """
    found = scipy.differentiate.derivative(
        np.vectorize(lambda value: function(float(value)), otypes=[float]),
        float(x),
        initial_step=abs(step),
        step_direction=0 if x else np.sign(step),
        order=6,
        maxiter=8,
    )
    if not math.isfinite(found.df):
        raise ValueError(f"function must have finite values and a finite slope near {x:g}.")
    return float(found.df)


@dataclass(frozen=True)
class Sensitivity:
    """`value` is X at the nominal point, and `terms` holds each (∂X/∂Z)·ΔZ by the name of Z."""

    value: float
    derivatives: dict[str, float]
    terms: dict[str, float]
    exact_change: float

    @property
    def change(self) -> float:
        """ΔX to first order. Compare it with `exact_change` to see whether that is enough."""
        return math.fsum(self.terms.values())

    def _repr_html_(self) -> str:
        rows = [(name, f"{self.derivatives[name]:.4g}", term) for name, term in self.terms.items()]
        rows += [
            (say("First-order change"), "", self.change),
            (say("Exact change"), "", self.exact_change),
        ]
        body = "".join(
            f"<tr><td>{escape(name)}</td><td>{slope}</td><td>{term:.4g}</td></tr>"
            for name, slope, term in rows
        )
        head = f"<tr><th>{say('Factor Z')}</th><th>∂X/∂Z</th><th>{say('Change in X')}</th></tr>"
        return f"<table><thead>{head}</thead><tbody>{body}</tbody></table>"


def first_order_change(
    function: Callable[..., float], nominal: Mapping[str, float], changes: Mapping[str, float]
) -> Sensitivity:
    """ΔX ≈ Σ(∂X/∂Zⱼ)·ΔZⱼ for X = `function(**nominal)`. Time is a factor like any other.

    >>> wear = lambda load, t: 1e-6 * load**2 * t
    >>> found = first_order_change(wear, {"load": 10, "t": 1000}, {"load": 1, "t": 50})
    >>> round(found.change, 6), round(found.exact_change, 6)
    (0.025, 0.02705)
    """
    if not callable(function):
        raise ValueError(f"function must be a function of the factors, but it is {function!r}.")
    for argument, given in (("nominal", nominal), ("changes", changes)):
        if not isinstance(given, Mapping):
            raise ValueError(f"{argument} must map names to numbers, but it is {given!r}.")
    point = {name: validation.finite(name, value) for name, value in nominal.items()}
    for name, change in changes.items():
        if name not in point:
            raise ValueError(f"changes may name only {', '.join(point)}, but it names {name!r}.")
        validation.finite(f"The change in {name}", change)

    def slope_by(name: str) -> float:
        step = 0.01 * (point[name] or changes[name] or 1)
        return derivative(lambda z: function(**point | {name: z}), point[name], step)

    value = validation.finite("The function's value", function(**point))
    slopes = {name: slope_by(name) for name in changes}
    moved = function(**{name: z + changes.get(name, 0) for name, z in point.items()})
    terms = {name: slopes[name] * change for name, change in changes.items()}
    return Sensitivity(value, slopes, terms, float(moved) - value)


# The probability of failure as a function of a parameter X, and X as a function of time.
Mechanism = tuple[Callable[[float], float], Callable[[float], float]]


def drift_failure_rate(mechanisms: Iterable[Mechanism], t: float, exact: bool = False) -> float:
    """λ ≈ Σ(∂qᵢ/∂Xᵢ)(∂Xᵢ/∂t), for independent mechanisms given as pairs (q(X), X(t)).

    That holds while every q is small. With `exact`, each term is divided by its 1 − q.

    >>> round(drift_failure_rate([(lambda x: x**2, lambda t: 1e-4 * t)], t=1000), 12)
    2e-05
    """
    t, rate = validation.non_negative("t", t), 0.0
    for mechanism in mechanisms:
        pair = mechanism if isinstance(mechanism, tuple | list) else ()
        if len(pair) != 2 or not all(map(callable, pair)):
            raise ValueError(
                f"Each of mechanisms must be a pair of functions, but one is {mechanism!r}."
            )
        failure_probability, parameter = pair
        x = validation.finite("The parameter X", parameter(t))
        q = validation.probability("The probability q", failure_probability(x))
        speed = derivative(parameter, t, 0.01 * t or 1e-3)
        if exact and q == 1:
            return math.inf
        if speed != 0:
            slope = derivative(failure_probability, x, 0.001 * (x or speed))
            rate += slope * speed / (1 - q if exact else 1)
    return rate
