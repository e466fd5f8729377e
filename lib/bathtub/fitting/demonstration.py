"""What a test proves about a constant failure rate, and how large it must be (chapter 20)."""

import math

import scipy

from bathtub.fitting.data import confidence_level
from bathtub.numerics import validation


def rate_bounds(
    total_time: float,
    failures: int,
    confidence: float = 0.9,
    *,
    ended_at_failure: bool = False,
    one_sided: bool = False,
) -> tuple[float, float]:
    """The χ² bounds on a constant failure rate: χ²(2r)/(2T) and χ²(2r + 2)/(2T).

    `total_time` is the time worked by all the items. If the test was planned to stop at its
    r-th failure, and not at a set time, both bounds have 2r degrees of freedom. With `one_sided`,
    each bound holds alone with the given confidence.

    >>> [round(1e6 * rate) for rate in rate_bounds(50_000, failures=4)]
    [27, 183]
    """
    total_time = validation.positive("total_time", total_time)
    failures = validation.whole("failures", failures, least=int(ended_at_failure))
    tail = (1 - confidence_level(confidence)) / (1 if one_sided else 2)
    lower = scipy.special.chdtri(2 * failures, 1 - tail) if failures else 0.0
    upper = scipy.special.chdtri(2 * failures + (0 if ended_at_failure else 2), tail)
    return float(lower) / (2 * total_time), float(upper) / (2 * total_time)


def mean_life_bound(
    total_time: float, failures: int, confidence: float = 0.9, *, ended_at_failure: bool = False
) -> float:
    """The mean life that a test proves if the rate is constant: above 2T/χ²(2r + 2).

    >>> round(mean_life_bound(5000, failures=2, confidence=0.6))
    1610
    """
    ended = ended_at_failure
    return (
        1 / rate_bounds(total_time, failures, confidence, ended_at_failure=ended, one_sided=True)[1]
    )


def zero_failure_bound(total_time: float, confidence: float = 0.9) -> float:
    """The upper bound on a constant rate after no failures: −ln(1 − confidence)/total_time.

    >>> round(zero_failure_bound(10_000), 7)
    0.0002303
    """
    total_time = validation.positive("total_time", total_time)
    return -math.log1p(-confidence_level(confidence)) / total_time


def zero_failure_sample_size(
    reliability: float, confidence: float = 0.9, *, missions: float = 1.0, shape: float = 1.0
) -> int:
    """How many items must all survive to demonstrate `reliability` over one mission.

    Each is tested for `missions` times the mission's length. Unless that is 1, the answer rests on
    a Weibull law of known `shape`: N = ln(1 − confidence)/(missions^shape · ln reliability).

    >>> zero_failure_sample_size(0.9, confidence=0.9)
    22
    """
    if not 0 < validation.number("reliability", reliability) < 1:
        raise ValueError(
            f"reliability must lie strictly between 0 and 1, but it is {reliability!r}."
        )
    log_worth = validation.positive("shape", shape) * math.log(
        validation.positive("missions", missions)
    )
    if log_worth < -200:
        raise ValueError("missions must be long enough for a test to show something.")
    items = math.log1p(-confidence_level(confidence)) / math.log(reliability) * math.exp(-log_worth)
    # A whole number that rounding has pushed up must not cost one more item.
    return max(1, math.ceil(items * (1 - 1e-12)))
