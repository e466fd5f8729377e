"""Wrong ways to the mean and the deviation of a few observed lives."""

import statistics
from collections.abc import Sequence

from bathtub.problems import Mistake
from bathtub.problems.mistakes import alike

VARIANCE = "This is the variance. The standard deviation is its square root."


def sample_mean_slips(values: Sequence[float]) -> list[Mistake]:
    return [
        Mistake(sum(values), "This is the sum. Divide it by the number of items."),
        Mistake(
            sum(values) / (len(values) - 1), "The mean divides by N. Only the variance has N − 1."
        ),
    ]


def sample_std_slips(values: Sequence[float]) -> list[Mistake]:
    std, count = statistics.stdev(values), len(values)
    return [
        Mistake(
            statistics.pstdev(values),
            "This comes of dividing the sum of squares by N. A sample's variance has N − 1.",
        ),
        *alike(VARIANCE, std**2, statistics.pvariance(values)),
        Mistake(std * (count - 1) ** 0.5, "Divide the sum of squares by N − 1 before the root."),
        Mistake(std / count**0.5, "This is the scatter of the mean, not that of single items."),
    ]
