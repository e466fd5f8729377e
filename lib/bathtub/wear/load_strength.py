"""The chance that a random load exceeds a random strength (chapter 14)."""

import math

import numpy as np
import scipy

from bathtub.laws.law import Law, require_law
from bathtub.laws.normal import Normal
from bathtub.numerics import validation
from bathtub.numerics.integrals import integral
from bathtub.numerics.validation import Array


def safety_index(load: Normal, strength: Normal) -> float:
    """How many of its own deviations the mean margin, strength − load, lies above zero.

    >>> safety_index(load=Normal(200, 30), strength=Normal(350, 40))
    3.0
    """
    for name, law in (("load", load), ("strength", strength)):
        if not isinstance(law, Normal):
            raise ValueError(f"{name} must be a Normal law, but it is {law!r}.")
    return (strength.mu - load.mu) / math.hypot(strength.sigma, load.sigma)


def overload_probability(load: Law, strength: Law, repeats: int = 1) -> float:
    """The probability that at least one of `repeats` independent loads exceeds an item's strength.

    Both laws may be of any kind. Their variable is a force or a stress here, and not a time.

    >>> round(overload_probability(load=Normal(200, 30), strength=Normal(350, 40)), 5)
    0.00135
    """
    for name, law in (("load", load), ("strength", strength)):
        if require_law(name, law).never_failing_share > 0:
            raise ValueError(f"{name} must be a law whose values are all finite.")
    repeats = validation.whole("repeats", repeats, least=1)
    if repeats == 1 and isinstance(load, Normal) and isinstance(strength, Normal):
        return float(scipy.special.ndtr(-safety_index(load, strength)))

    def exceeded(x: Array) -> Array:
        # 1 − (1 − p)ⁿ, in a form that keeps a tiny p.
        with np.errstate(divide="ignore"):
            return -np.expm1(repeats * np.log1p(-load.reliability(x)))

    marks = np.concatenate([load.landmarks, strength.landmarks])
    weakest, strongest = marks.min(), marks.max()
    overlap = integral(lambda x: strength.density(x) * exceeded(x), weakest, strongest, marks)
    # Items weaker still are below practically every load.
    return min(1.0, overlap + strength.unreliability(weakest))
