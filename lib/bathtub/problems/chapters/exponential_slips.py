"""Wrong ways to the exponential law's probabilities."""

import math

from bathtub.problems import Mistake
from bathtub.problems.mistakes import NearMiss

DECIMAL_LOG = "This takes the decimal logarithm, lg. The formula needs the natural one, ln."
LINEAR = "This comes of the short cut P ≈ 1 − λt, which is too rough here. Use the exponential."


def exponent_slips(exponent: float) -> list[Mistake]:
    """Wrong ways to P = exp(−exponent). The short cut is no slip where it is close enough."""
    return [
        NearMiss(1 - exponent, LINEAR),
        NearMiss(exponent, "This is the exponent alone. Raise e to minus that power."),
        Mistake(math.exp(exponent), "The exponent has lost its minus sign."),
        Mistake(10**-exponent, "The base of the power is e, not 10."),
    ]
