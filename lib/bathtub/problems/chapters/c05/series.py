"""Problems for chapter 5, processing test results."""

import math

import numpy as np
from scipy import special

from bathtub.fitting.goodness import PearsonTest, pearson_test
from bathtub.fitting.series import statistical_series
from bathtub.laws.normal import Normal
from bathtub.problems import (
    Choose,
    Count,
    Draw,
    Given,
    Mistake,
    Number,
    Probability,
    Task,
    problem,
    tex,
)
from bathtub.problems.chapters.c05._series import (
    VERDICTS,
    critical_value,
    equal_intervals,
    series_table,
)


def _lamp_numbers(draw: Draw) -> Given:
    typical = draw.pick([[80, 24, 11, 6, 39], [64, 39, 23, 14, 20], [10, 28, 46, 44, 32]])
    return {
        "width": draw.between(100, 500, 50),
        "counts": [count + draw.between(-1, 1) for count in typical],
    }


@problem(
    "read-a-series",
    "Which part of the bathtub?",
    section="From a list to a statistical series",
    printed={"width": 200, "counts": [64, 39, 23, 14, 20]},
    draw=_lamp_numbers,
)
def read_a_series(width: float, counts: list[int]) -> Task:
    series = equal_intervals(0, width, counts)
    rates = series.hazard()[:4]
    trend = rates[-1] / rates[0]
    period = "running-in" if trend < 0.6 else "ageing" if trend > 1.6 else "normal"
    return Task(
        f"A batch of {series.n} lamps was tested. The last column holds all the lamps that "
        f"outlived {tex(4 * width)} h."
        + series_table(series).replace(f"{4 * width:g}–{5 * width:g}", "later"),
        [
            Probability(
                "reliability", rf"What is $\hat P$ at {tex(2 * width)} h?", series.reliability()[1]
            ),
            Number(
                "density",
                r"What is $\hat f$ in the third interval?",
                series.density()[2],
                unit="1/h",
                mistakes=[
                    Mistake(series.frequencies[2], "This is the frequency. Divide it by the width.")
                ],
            ),
            Number(
                "rates",
                r"List $\hat\lambda$ for the first four intervals, from the survivors at the "
                "start of each.",
                rates.tolist(),
                unit="1/h",
                points=2,
                mistakes=[
                    Mistake(
                        series.density()[:4].tolist(),
                        "These are the densities. A rate divides by the lamps that still work.",
                    )
                ],
            ),
            Choose(
                "period",
                "Which period of life do those four intervals show?",
                period,
                options={"running-in": "", "normal": "", "ageing": ""},
            ),
        ],
        [
            "Write down how many lamps are working at the start of each interval.",
            "Judge the period by the rates. The counts can fall just because fewer lamps are left.",
        ],
    )


def _skewed_numbers(draw: Draw) -> Given:
    return {
        "start": draw.between(100, 400, 100),
        "width": draw.between(200, 500, 100),
        "counts": [count + draw.between(-2, 2) for count in (14, 27, 19, 10, 6, 4)],
    }


@problem(
    "gamma-by-moments",
    "A law from two moments",
    section="Choosing a law and matching its moments",
    printed={"start": 200, "width": 300, "counts": [14, 27, 19, 10, 6, 4]},
    draw=_skewed_numbers,
)
def gamma_by_moments(start: float, width: float, counts: list[int]) -> Task:
    series = equal_intervals(start, width, counts)
    mean, std = series.mean(), series.std()
    return Task(
        f"The lives of {series.n} drive chains were grouped as follows." + series_table(series),
        [
            Number(
                "mean",
                r"What is $\hat T_0$?",
                mean,
                unit="h",
                mistakes=[
                    Mistake(
                        mean + width / 2, "This uses the intervals' ends, not their midpoints."
                    ),
                    Mistake(series.centres.mean(), "Weight each midpoint by its frequency."),
                ],
            ),
            Number(
                "std",
                r"What is $\hat S$?",
                std,
                unit="h",
                mistakes=[Mistake(std**2, "This is the variance. Take its square root.")],
            ),
            Number("skewness", r"What is $\hat A$?", series.skewness(), slack=0.03),
            Number("excess", r"What is $\hat E$?", series.excess_kurtosis(), slack=0.07),
            Number(
                "shape",
                r"What shape $\alpha$ does the method of moments give a gamma law?",
                (mean / std) ** 2,
                tolerance=0.02,
                mistakes=[Mistake(mean / std, "The shape is the square of this ratio.")],
            ),
        ],
        [
            "Let each interval's failures stand at its midpoint, weighted by its frequency.",
            r"The gamma law has $T_0 = \alpha/\lambda$ and $D = \alpha/\lambda^2$. Eliminate "
            r"$\lambda$.",
        ],
    )


def _normal_test(times: list[int], least_expected: float = 5) -> PearsonTest:
    series = statistical_series(times, 8)
    law = Normal(series.mean(), series.std())
    return pearson_test(law, series, fitted=2, least_expected=least_expected)


def _hundred_numbers(draw: Draw) -> Given:
    """Weibull lives, either bell-shaped or skewed, on which rounding cannot change a decision."""
    shape, scale = draw.pick([1.4, 3.5]), draw.between(600, 3000, 100)
    while True:
        times = [
            round(scale * (0.3 + (-math.log(draw.uniform())) ** (1 / shape))) for _ in range(100)
        ]
        expected = _normal_test(times, least_expected=0).expected
        running = np.concatenate([expected, expected.cumsum(), expected[::-1].cumsum()]).round(3)
        if (abs(running - 5) < 0.3).any() or round(expected[0] + expected[1], 3) < 5:
            continue
        if round(expected[-3:].sum(), 3) < 5 or not 0.001 < round(expected[-1], 3) < 5:
            continue
        test = _normal_test(times)
        if not 0.04 < round(test.p_value, 4) < 0.2 and 1.5 < round(test.statistic, 3) < 25:
            return {"times": times}


@problem(
    "hundred-failures",
    "From a hundred failures to a verdict",
    section="How much misfit is too much",
    printed=_hundred_numbers(Draw("standard numbers")),
    draw=_hundred_numbers,
)
def hundred_failures(times: list[int]) -> Task:
    series, test = statistical_series(times, 8), _normal_test(times)
    cells = len(test.observed)
    listing = "\n".join(" ".join(f"{t:5}" for t in times[i : i + 10]) for i in range(0, 100, 10))
    return Task(
        "A hundred pump diaphragms were run to failure. These simulated lives are in hours. Test "
        "whether they follow a normal law, using eight equal intervals from the shortest life to "
        f"the longest. Check each step before you take the next.\n\n```text\n{listing}\n```",
        [
            Number(
                "width",
                "How wide is an interval?",
                series.widths[0],
                unit="h",
                tolerance=0.003,
                mistakes=[Mistake(max(times) / 8, "Start from the shortest life, not from 0.")],
            ),
            Count(
                "counts",
                "List the eight counts. Keep the width unrounded, and put a life on a boundary "
                "in the later interval.",
                series.failed_in.tolist(),
            ),
            Number("mean", r"What is $\hat T_0$ of the series?", series.mean(), unit="h"),
            Number(
                "std",
                r"What is $\hat S$ of the series?",
                series.std(),
                unit="h",
                mistakes=[Mistake(series.variance(), "This is the variance, not its square root.")],
            ),
            Number(
                "expected",
                "List the eight counts that the normal law with these moments expects. Leave "
                "the first and last intervals open at their outer ends.",
                _normal_test(times, least_expected=0).expected.tolist(),
                slack=0.45,
                points=2,
            ),
            Number(
                "chi2",
                r"Merge from each end until every cell expects at least 5. What is $\chi^2$?",
                test.statistic,
                tolerance=0.06,
                slack=0.45,
                points=2,
            ),
            Count(
                "degrees",
                "How many degrees of freedom are there?",
                cells - 3,
                mistakes=[
                    Mistake(cells - 1, "Each fitted parameter takes a degree of freedom too."),
                    *[Mistake(5, "Count the cells after merging.")] * (cells != 6),
                ],
            ),
            Number(
                "critical",
                r"At what value of $\chi^2$ would $p$ be 0.1?",
                critical_value(cells - 3),
                mistakes=[
                    Mistake(
                        special.chdtri(cells - 3, 0.9),
                        "This leaves 0.1 on its left. The p-value is the area on the right.",
                    )
                ],
            ),
            Choose(
                "verdict",
                "What is the verdict?",
                "reject" if test.rejected else "keep",
                options=VERDICTS,
            ),
        ],
        [
            "Take the moments from the midpoints of the series, not from the exact times.",
            r"Find $F((t - \hat T_0)/\hat S)$ at the seven inner edges. Put 0 before these and 1 "
            "after them, take differences, and multiply by 100.",
            "When you merge cells, add their observed counts and their expected counts.",
        ],
    )
