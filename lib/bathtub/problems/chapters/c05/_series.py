"""Statistical series and verdicts as the problems of chapter 5 state them."""

import numpy as np
from scipy import special

from bathtub.fitting.series import StatisticalSeries

VERDICTS = {"keep": "the data do not contradict the law", "reject": "look for another law"}


def equal_intervals(start: float, width: float, counts: list[int]) -> StatisticalSeries:
    return StatisticalSeries(start + width * np.arange(len(counts) + 1), counts)


def series_table(series: StatisticalSeries) -> str:
    spans = (f"{a:g}–{b:g}" for a, b in zip(series.edges, series.edges[1:], strict=False))
    return (
        f"\n\n| Interval, h | {' | '.join(spans)} |\n|---|{'--:|' * len(series.failed_in)}\n"
        f"| Failures | {' | '.join(map(str, series.failed_in))} |"
    )


def critical_value(degrees: int) -> float:
    return float(special.chdtri(degrees, 0.1))
