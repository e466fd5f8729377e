"""Statistical series and verdicts as the problems of chapter 5 state them."""

from collections.abc import Callable

import numpy as np
from scipy import special

from bathtub.fitting.series import StatisticalSeries
from bathtub.problems import Choose, Mistake, NearMiss, Number, alike, stated, wrong_options

VERDICTS = {"keep": "the data do not contradict the law", "reject": "look for another law"}


def equal_intervals(start: float, width: float, counts: list[int]) -> StatisticalSeries:
    return StatisticalSeries(start + width * np.arange(len(counts) + 1), counts)


def series_table(series: StatisticalSeries) -> str:
    spans = (f"{a:g}–{b:g}" for a, b in zip(series.edges, series.edges[1:], strict=False))
    return stated(
        "\n\n| Interval, h | {spans} |\n|---|{series}\n| Failures | {series_2} |",
        spans=" | ".join(spans),
        series="--:|" * len(series.failed_in),
        series_2=" | ".join(map(str, series.failed_in)),
    )


def critical_value(degrees: int) -> float:
    return float(special.chdtri(degrees, 0.1))


def mean_of(series: StatisticalSeries, *slips: Mistake) -> Number:
    mean, half = series.mean(), series.widths[0] / 2
    return Number(
        "mean",
        r"What is the mean $\hat T_0$ of the series?",
        mean,
        unit="h",
        tolerance=0.004,
        formerly={"tolerance": 0.01},
        mistakes=[
            *slips,
            *alike("This uses the intervals' ends, not their midpoints.", mean + half, mean - half),
            NearMiss(series.centres.mean(), "Weight each midpoint by its frequency."),
            *alike(
                "Divide the weighted sum by the number of items.",
                mean * series.n,
                mean * series.n / len(series.centres),
            ),
        ],
        hint=r"$\hat T_0 = \sum \tilde t_i \hat P_i$: each midpoint times its interval's share of "
        r"the failures.",
    )


def std_of(series: StatisticalSeries) -> Number:
    def about(mean: float) -> float:
        return float(np.sqrt((series.centres - mean) ** 2 @ series.frequencies))

    distances, std = series.centres - series.mean(), series.std()
    return Number(
        "std",
        r"What is its standard deviation $\hat S$?",
        std,
        unit="h",
        mistakes=[
            Mistake(std**2, "This is the variance. Take its square root."),
            *alike(
                "Weight each square by its frequency, which is the count divided by N.",
                std * series.n**0.5,
                np.sqrt(np.mean(distances**2)),
                np.sqrt(np.sum(distances**2)),
            ),
            Mistake(about(0), "Take the mean from each midpoint before you square it."),
            Mistake(
                abs(distances) @ series.frequencies,
                "This averages the distances. Square them first, and take the root last.",
            ),
            Mistake(
                std / series.n**0.5,
                "The frequencies are divided by N already. Do not divide again.",
            ),
        ],
        hint=r"$\hat D = \sum (\tilde t_i - \hat T_0)^2 \hat P_i$, and $\hat S = \sqrt{\hat D}$.",
        follows=about,
    )


def verdict_on(ask: str, rejected: bool, follows: Callable[..., str]) -> Choose:
    key = "reject" if rejected else "keep"
    reasons = {
        "keep": "A misfit above the critical value is too large to put down to chance.",
        "reject": "Some misfit comes by chance. Only one above the critical value rejects a law.",
    }
    return Choose(
        "verdict",
        ask,
        key,
        options=VERDICTS,
        mistakes=wrong_options(key, reasons),
        hint="Compare the misfit with its critical value. The larger the misfit, the worse the "
        "law.",
        follows=follows,
    )
