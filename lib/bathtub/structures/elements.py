"""The items that structures are made of."""

import math
from dataclasses import dataclass
from numbers import Real

import numpy as np

from bathtub.laws.law import Law, cumulative_hazard_from, latex_number, way_to_a_law
from bathtub.numerics import validation
from bathtub.numerics.validation import Array


@dataclass(frozen=True)
class Fixed(Law):
    """An item that works for ever with probability `p`, or is dead from the start with `q`.

    Both are stored, because 1 − p has no digits left when q is tiny.
    """

    p: float
    q: float

    def __post_init__(self) -> None:
        total = validation.probability("p", self.p) + validation.probability("q", self.q)
        if not math.isclose(total, 1):
            raise ValueError(f"p and q must add up to 1, but their sum is {total:g}.")

    @property
    def support(self) -> tuple[float, float]:
        return 0.0, math.inf if self.p else 0.0

    @property
    def never_failing_share(self) -> float:
        return self.p

    def mean(self) -> float:
        return self.support[1]

    def variance(self) -> float:
        return self.support[1]

    def formula(self) -> str:
        return f"P = {latex_number(self.p)}"

    def _cumulative_hazard(self, t: Array) -> Array:
        return np.full_like(t, cumulative_hazard_from(np.array(self.p), np.array(self.q)))

    def _hazard(self, t: Array) -> Array:
        return np.zeros_like(t)

    def _time_at(self, level: Array) -> Array:
        return np.where(level <= self._cumulative_hazard(level), 0.0, math.inf)


def as_law(name: str, part: Law | float) -> Law:
    """The part itself, or the law of a fixed probability of working."""
    if isinstance(part, Law):
        return part
    if not isinstance(part, Real) or isinstance(part, bool) or not 0 <= float(part) <= 1:
        is_list = isinstance(part, list | tuple)
        hint = " To pass a list, put * before it." if is_list else way_to_a_law(part)
        raise ValueError(
            f"{name} must be a law, such as Exponential(0.001), or a probability from 0 to 1, "
            f"but it is {part!r:.80}.{hint}"
        )
    return Fixed(float(part), 1 - float(part))


@dataclass(frozen=True, eq=False, init=False)
class Element(Law):
    """One physical item with a name. Wherever it appears in a structure, it is the same item.

    `law` is any law, or a fixed probability of working. If it is a structure, the whole of
    that structure is shared.

    >>> round(Element("pump", 0.9).reliability(0), 12)
    0.9
    """

    name: str
    law: Law

    def __init__(self, name: str, law: Law | float) -> None:
        if not isinstance(name, str) or not name.strip():
            raise ValueError(f"name must be some text, such as 'pump', but it is {name!r}.")
        object.__setattr__(self, "name", name)
        object.__setattr__(self, "law", as_law("law", law))

    @property
    def support(self) -> tuple[float, float]:
        return self.law.support

    @property
    def breakpoints(self) -> tuple[float, ...]:
        return self.law.breakpoints

    @property
    def never_failing_share(self) -> float:
        return self.law.never_failing_share

    def sample(self, n: int, rng: np.random.Generator | int) -> Array:
        return self.law.sample(n, rng)

    def mean(self) -> float:
        return self.law.mean()

    def variance(self) -> float:
        return self.law.variance()

    def formula(self) -> str | None:
        return self.law.formula()

    def _cumulative_hazard(self, t: Array) -> Array:
        return self.law._cumulative_hazard(t)

    def _hazard(self, t: Array) -> Array:
        return self.law._hazard(t)

    def _density(self, t: Array) -> Array:
        return self.law._density(t)

    def _time_at(self, level: Array) -> Array:
        return self.law._time_at(level)

    def _mean_useful_life(self, t1: Array) -> Array:
        return self.law._mean_useful_life(t1)

    def _mean_residual_life(self, t1: Array) -> Array:
        return self.law._mean_residual_life(t1)


class BasicEvent(Element):
    """An element described by its failure: a number given for it is Q, and not P."""


def as_event(name: str, event: Law | float) -> Law:
    """The law itself, or that of a failure with a fixed probability of happening."""
    if isinstance(event, Law):
        return event
    q = validation.probability(name, event)
    return Fixed(1 - q, q)
