"""Problems for chapter 5: what a test of fit does and does not show."""

import numpy as np

from bathtub.fitting.goodness import kolmogorov_test, pearson_test
from bathtub.laws.life_laws import Exponential
from bathtub.problems import (
    Choose,
    ChooseAll,
    Count,
    Draw,
    Function,
    Given,
    Mistake,
    Number,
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


@problem("read-the-verdict", "What a p-value says", section="What passing does not prove")
def read_the_verdict() -> Task:
    return Task(
        "Pearson's test of 60 lives gives $p = 0.62$ for a fitted Weibull law, $p = 0.31$ for a "
        "fitted gamma law, and $p = 0.002$ for a fitted exponential law.",
        [
            ChooseAll(
                "sound",
                "Which conclusions are sound?",
                ["b", "d"],
                options={
                    "a": "The Weibull law is twice as probable as the gamma law.",
                    "b": "Exponential lives would rarely fit their law as badly as these do.",
                    "c": "The Weibull law can be trusted for a reliability of 0.9999.",
                    "d": "A larger sample might reject both the Weibull and the gamma law.",
                    "e": "The gamma law has been refuted, since another law fits better.",
                },
                points=2,
                mistakes=[
                    Mistake(
                        ["a", "b", "d"],
                        "A p-value is a probability of the data, and not of the law.",
                    )
                ],
            ),
            Choose(
                "table",
                "A colleague checks the fitted Weibull law against Kolmogorov's limit "
                r"$1.22/\sqrt N$. How often would this reject a true Weibull law?",
                "less",
                options={
                    "less": "less often than one time in ten",
                    "same": "one time in ten",
                    "more": "more often than one time in ten",
                },
                mistakes=[Mistake("same", "That holds for a law fixed before the data were seen.")],
            ),
        ],
        [
            "A p-value is computed on the assumption that the law is right.",
            "Is a law that was fitted to a sample nearer to it than the true law is, or further?",
        ],
    )


def _gap(times: list[float], mean: float) -> float:
    return kolmogorov_test(Exponential(1 / mean), times).statistic


def _gap_at_tops(times: list[float], mean: float) -> float:
    tops = np.arange(1, len(times) + 1) / len(times)
    return float(abs(tops - Exponential(1 / mean).unreliability(np.sort(times))).max())


@problem("widest-gap", "Write Kolmogorov's statistic", section="A test that needs no intervals")
def widest_gap() -> Task:
    samples = [[700], [900, 150, 400, 2600], [50, 20, 20, 90, 300], [1800, 2500, 1500, 3100, 1900]]
    return Task(
        "Write `widest_gap(times, mean)`. It returns Kolmogorov's $D_N$ between a list of failure "
        r"times and the exponential law $Q(t) = 1 - e^{-t/T_0}$ with the given mean. The list may "
        "be in any order, and may hold equal times. Use NumPy alone.",
        [
            Function(
                "widest_gap",
                "Hand in the function.",
                _gap,
                arguments="times, mean",
                cases=[(times, mean) for times in samples for mean in (200, 1000)],
                points=3,
                mistakes=[
                    Mistake(_gap_at_tops, "This checks the top of each step, but not its foot.")
                ],
            )
        ],
        [
            "Sort the times first.",
            "At the $i$-th time the staircase jumps from $(i - 1)/N$ to $i/N$. Compare $Q$ with "
            "both.",
        ],
    )


def _claim_numbers(draw: Draw) -> Given:
    first, second, third = draw.between(23, 25), draw.between(12, 14), draw.between(7, 8)
    return {
        "claimed": draw.between(1000, 6000, 200),
        "counts": [first, second, third, 50 - first - second - third + 2],
    }


@problem(
    "supplier-claim",
    "How many failures would expose it?",
    section="What passing does not prove",
    printed={"claimed": 2000, "counts": [24, 13, 8, 7]},
    draw=_claim_numbers,
)
def supplier_claim(claimed: float, counts: list[int]) -> Task:
    series = equal_intervals(0, claimed / 2, counts)
    test = pearson_test(Exponential(1 / claimed), series, fitted=0)
    return Task(
        f"Before any test, a supplier claims that its sensors have an exponential life with a mean "
        f"of {tex(claimed)} h, so $P(t) = e^{{-t/T_0}}$. You run {series.n} of them."
        + series_table(series).replace(f"{1.5 * claimed:g}–{2 * claimed:g}", "later"),
        [
            Number("chi2", r"What is $\chi^2$ for the claim?", test.statistic, tolerance=0.03),
            Count(
                "degrees",
                "How many degrees of freedom are there?",
                test.degrees_of_freedom,
                mistakes=[Mistake(2, "The mean was claimed beforehand, so nothing was fitted.")],
            ),
            Choose(
                "verdict",
                "What is the verdict at the level 0.1?",
                "reject" if test.rejected else "keep",
                options=VERDICTS,
            ),
            Number(
                "items",
                "Suppose a larger test gave exactly the same frequencies. From about how many "
                "sensors on would it reject the claim?",
                series.n * critical_value(3) / test.statistic,
                tolerance=0.04,
                points=2,
            ),
        ],
        [
            "The last cell is open, so its probability is the reliability at its start.",
            r"Write $\chi^2$ in terms of frequencies. How does it depend on $N$?",
        ],
    )
