"""What a model's parameters say, and how long a simulation of it must be (chapter 16)."""

import math

from bathtub.laws.normal import standard_quantile
from bathtub.numerics import validation
from bathtub.output.language import say


def weibull_shape_meaning(shape: float) -> str:
    """What a Weibull shape suggests about the cause of failure. Within 0.05 of 1 counts as 1.

    >>> weibull_shape_meaning(0.6)
    'The rate falls with age: hidden defects are being found.'
    """
    if validation.positive("shape", shape) < 0.95:
        return say("The rate falls with age: hidden defects are being found.")
    if shape <= 1.05:
        return say("The rate is constant: failures are sudden, and age does not matter.")
    if shape < 2:
        return say("The rate rises fastest at first: ageing sets in early.")
    if shape == 2:
        return say("The rate rises in a straight line, as in a chain of duplicated elements.")
    return say("The rate rises ever faster: the item wears out.")


def runs_needed(probability: float, relative_error: float, confidence: float = 0.95) -> int:
    """N = x²(1 − q)/(q·δ²), the runs that estimate a probability q to within δ·q.

    >>> runs_needed(0.001, relative_error=0.1)
    383762
    """
    q = float(validation.numbers("probability", probability, 1e-100, 1))
    delta = float(validation.numbers("relative_error", relative_error, 1e-100, 1))
    if validation.probability("confidence", confidence) in (0, 1):
        raise ValueError(f"confidence must lie strictly between 0 and 1, but it is {confidence:g}.")
    x = standard_quantile((1 + confidence) / 2)
    return max(math.ceil(x**2 * (1 - q) / (q * delta**2)), 1)
