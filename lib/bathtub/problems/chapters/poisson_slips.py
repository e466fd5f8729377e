"""The Poisson sum for cold spares, and the wrong ways to add it up."""

import math

from bathtub.problems import Mistake


def poisson_sum(expected: float, spares: int, switch: float = 1) -> float:
    """The chance that cold spares cover the failures, of which `expected` come on average."""
    terms = ((switch * expected) ** i / math.factorial(i) for i in range(spares + 1))
    return math.exp(-expected) * sum(terms)


def poisson_slips(expected: float, spares: int, switch: float = 1) -> list[Mistake]:
    """Wrong ways to add up `poisson_sum`."""
    fewer, right, more = (poisson_sum(expected, spares + i, switch) for i in (-1, 0, 1))
    none = math.exp(-expected)
    return [
        Mistake(fewer, "The sum stops one term early. With m spares, m failures are survived."),
        Mistake(more, "The sum has one term too many. It ends at the number of spares."),
        Mistake(right - fewer, "This is the last term alone. Fewer failures are survived too."),
        Mistake(right - none, "The sum lacks its first term, for no failure at all."),
        Mistake(none, "This is the chance of no failure at all, which makes no use of the spares."),
        Mistake(
            none * sum((switch * expected) ** i for i in range(spares + 1)),
            "Each Poisson term is divided by the factorial of its number of failures.",
        ),
    ]
