"""Problems for chapter 5: what a test of fit does and does not show."""

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from bathtub.fitting.goodness import kolmogorov_test, pearson_test
from bathtub.laws.life_laws import Exponential
from bathtub.numerics.validation import Array
from bathtub.problems import (
    Choose,
    ChooseAll,
    Count,
    Draw,
    Function,
    Given,
    Mistake,
    NearMiss,
    Number,
    Task,
    alike,
    listed,
    problem,
    stated,
    wrong_sets,
)
from bathtub.problems.chapters.c05._series import (
    critical_value,
    equal_intervals,
    series_table,
    verdict_on,
)

_TOPS_ONLY = "This checks the top of each step, but not its foot."
_FEET_ONLY = "This checks the foot of each step, but not its top."
_UNSORTED = "The staircase needs the lives in rising order. Sort them first."
_SCALED = "This is the gap multiplied by √N. The question asks for the gap itself."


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
                mistakes=wrong_sets(
                    ["b", "d"],
                    {
                        "a": "A p-value is a probability of the data, and not of the law.",
                        "b": "One sound conclusion only puts the smallest p-value into words.",
                        "c": "Sixty lives say nothing about one failure in ten thousand.",
                        "d": "Passing proves no law. Think of what more data could show.",
                        "e": "Only its own small p-value rejects a law. Several laws can pass.",
                    },
                ),
                hint="The p-value is the chance of a misfit as large as the one seen, if the law "
                "is right.",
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
                mistakes=[
                    Mistake("same", "That holds for a law fixed before the data were seen."),
                    Mistake(
                        "more",
                        "Fitting pulls a law towards its sample. What does that do to the gap?",
                    ),
                ],
                hint="The limit allows for the gap between a sample and its true law. Is a fitted "
                "law's gap wider or narrower?",
            ),
        ],
        [
            "A p-value is computed on the assumption that the law is right.",
            "Is a law that was fitted to a sample nearer to it than the true law is, or further?",
        ],
    )


def _gap(times: list[float], mean: float) -> float:
    return kolmogorov_test(Exponential(1 / mean), times).statistic


def _gap_at(times: ArrayLike, mean: float, first_step: int) -> float:
    levels = (first_step + np.arange(np.size(times))) / np.size(times)
    return float(abs(levels - Exponential(1 / mean).unreliability(times)).max())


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
                    Mistake(lambda times, mean: _gap_at(sorted(times), mean, 1), _TOPS_ONLY),
                    Mistake(lambda times, mean: _gap_at(sorted(times), mean, 0), _FEET_ONLY),
                    Mistake(
                        lambda times, mean: max(_gap_at(times, mean, 0), _gap_at(times, mean, 1)),
                        _UNSORTED,
                    ),
                    Mistake(lambda times, mean: _gap(times, mean) * len(times) ** 0.5, _SCALED),
                ],
                hint="Take the largest of $i/N - Q(t_i)$ and $Q(t_i) - (i - 1)/N$ over the sorted "
                "times.",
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
    level="hard",
)
def supplier_claim(claimed: float, counts: list[int]) -> Task:
    series = equal_intervals(0, claimed / 2, counts)
    test = pearson_test(Exponential(1 / claimed), series, fitted=0)
    chi2, critical, misses = test.statistic, critical_value(3), test.observed - test.expected
    closed = -series.n * np.diff(np.exp(-np.arange(5) / 2))
    by_midpoints = series.n * np.exp(-series.centres / claimed) / 2

    def misfit(expected: Array) -> float:
        return float(np.sum((series.failed_in - expected) ** 2 / expected))

    return Task(
        stated(
            "Before any test, a supplier claims that its sensors have an exponential life with "
            "a mean of {claimed} h, so $P(t) = e^{{-t/T_0}}$. You run {n} of them.",
            claimed=claimed,
            n=series.n,
        )
        + series_table(series).replace(f"{1.5 * claimed:g}–{2 * claimed:g}", stated("later")),
        [
            Number(
                "chi2",
                r"What is $\chi^2$ for the claim?",
                chi2,
                tolerance=0.02,
                formerly={"tolerance": 0.03},
                mistakes=[
                    NearMiss(
                        misfit(closed),
                        "The last cell is open. It takes all the lives beyond its start.",
                    ),
                    NearMiss(
                        misfit(by_midpoints),
                        "Take each cell's probability as a difference of P, not from the density.",
                    ),
                    NearMiss(
                        np.sum(misses**2 / test.observed),
                        "Divide each square by the expected count, not by the observed one.",
                    ),
                    Mistake(np.sum(misses**2), "Divide each square by its expected count."),
                    Mistake(chi2 / series.n, "This is in frequencies. Multiply it by N."),
                    Mistake(np.sum(test.terms[:3]), "The last cell has a term too."),
                    Mistake(
                        misfit(np.full(4, series.n / 4)),
                        "The cells are not equally likely. Use the claimed law.",
                    ),
                ],
                hint=r"A cell expects $N$ times the drop of $P$ across it. Add "
                r"$(\Delta n_i - NP_i)^2/(NP_i)$ over the four cells.",
            ),
            Count(
                "degrees",
                "How many degrees of freedom are there?",
                test.degrees_of_freedom,
                mistakes=[
                    *alike("The mean was claimed beforehand, so nothing was fitted.", 2, 1),
                    Mistake(2, "The open cell counts as a cell too."),
                    Mistake(4, "The counts must add up to N, which takes one degree of freedom."),
                    *alike(
                        "Start from the number of cells, not from the number of sensors.",
                        series.n - 1,
                        series.n - 2,
                    ),
                ],
                hint="$R = k - L$: the cells, less one for the total and one for each parameter "
                "taken from these data.",
            ),
            verdict_on(
                "What is the verdict at the level 0.1?",
                test.rejected,
                follows=lambda chi2, degrees: (
                    "reject" if chi2 > critical_value(degrees) else "keep"
                ),
            ),
            Number(
                "items",
                "Suppose a larger test gave exactly the same frequencies. From about how many "
                "sensors on would it reject the claim?",
                series.n * critical / chi2,
                tolerance=0.04,
                points=2,
                mistakes=[
                    Mistake(
                        critical / chi2,
                        "This is how many times larger the test must be. Multiply it by N.",
                    ),
                    *alike(
                        "With the same frequencies, χ² grows in plain proportion to N.",
                        series.n * (critical / chi2) ** 2,
                        series.n * (critical / chi2) ** 0.5,
                    ),
                    Mistake(
                        series.n * chi2 / critical, "The ratio is upside down. The test must grow."
                    ),
                    *alike(
                        "This uses another column of the table. The area on the right must be 0.1.",
                        *series.n * special.chdtri(3, [0.9, 0.05]) / chi2,
                    ),
                    Mistake(
                        series.n * (critical / chi2 - 1),
                        "This is the number to add. Give the size of the whole test.",
                    ),
                ],
                hint=r"With the same frequencies, $\chi^2$ is proportional to $N$. It must reach "
                r"the critical value of table 6.",
                follows=lambda chi2, degrees: series.n * critical_value(degrees) / chi2,
            ),
        ],
        [
            "The last cell is open, so its probability is the reliability at its start.",
            r"Write $\chi^2$ in terms of frequencies. How does it depend on $N$?",
        ],
    )


def _promise_numbers(draw: Draw) -> Given:
    claimed, percent = draw.between(2000, 8000, 1000), draw.pick([30, 45, 170, 260])
    typical = [6, 16, 29, 43, 60, 80, 105, 139, 190, 300]
    while True:
        hundreds = [claimed * percent * life * draw.between(8, 12) // 10**7 + 1 for life in typical]
        lives = [100 * life for life in hundreds]
        tops, feet = (_gap_at(sorted(lives), claimed, step) for step in (1, 0))
        # The verdict must not hang on rounding, or on the limit's being approximate for ten lives.
        if not 0.35 < round(max(tops, feet), 4) < 0.41 and round(abs(tops - feet), 4) > 0.02:
            return {"claimed": claimed, "lives": draw.shuffled(lives)}


@problem(
    "ten-contactors",
    "Ten lives against a promise",
    section="A test that needs no intervals",
    printed={"claimed": 4000, "lives": [900, 200, 3300, 1300, 500, 2100, 100, 1700, 700, 400]},
    draw=_promise_numbers,
    level="standard",
)
def ten_contactors(claimed: float, lives: list[float]) -> Task:
    ordered, gap, limit = sorted(lives), _gap(lives, claimed), 1.22 / 10**0.5
    tops, feet = (_gap_at(ordered, claimed, step) for step in (1, 0))
    law_reliability = np.exp(-np.array(ordered) / claimed)
    return Task(
        stated(
            "A contract promises contactors with an exponential life and a mean of {claimed} "
            "h, so $Q(t) = 1 - e^{{-t/T_0}}$. Ten of them are run to failure, and last {lives} "
            "h.",
            claimed=claimed,
            lives=listed(lives),
        ),
        [
            Number(
                "gap",
                "What is Kolmogorov's $D_N$?",
                gap,
                slack=0.005,
                points=2,
                mistakes=[
                    Mistake(min(tops, feet), _TOPS_ONLY if tops < feet else _FEET_ONLY),
                    NearMiss(
                        max(_gap_at(lives, claimed, 0), _gap_at(lives, claimed, 1)), _UNSORTED
                    ),
                    Mistake(gap * 10**0.5, _SCALED),
                    Mistake(
                        gap - 0.05,
                        "This is measured to the middle of a step. Use its top and its foot.",
                    ),
                    Mistake(
                        abs(np.arange(1, 11) / 10 - law_reliability).max(),
                        "The staircase climbs, so compare it with Q, not with P.",
                    ),
                    NearMiss(
                        _gap(lives, sum(lives) / 10),
                        "This uses the sample's own mean. The law on trial is the promised one.",
                    ),
                ],
                hint="Sort the lives, and find $Q$ at each. Take the largest of $i/N - Q(t_i)$ and "
                "$Q(t_i) - (i - 1)/N$.",
            ),
            Number(
                "limit",
                "By the chapter's formula, at what gap does $p$ fall to 0.1?",
                limit,
                mistakes=[
                    *alike(
                        "Divide the constant by the square root of N.", 1.22, 0.122, 1.22 * 10**0.5
                    ),
                    Mistake(
                        1.22 / 3,
                        "Nothing is taken from N here. This test has no degrees of freedom.",
                    ),
                    Mistake(1.36 / 10**0.5, "This is the limit for the level 0.05."),
                    Mistake(
                        0.1, "This is the level. The question asks for the gap that goes with it."
                    ),
                ],
                hint=r"For a law fixed before the test, the limit is $1.22/\sqrt N$.",
            ),
            verdict_on(
                "What is the verdict on the promised law?",
                gap > limit,
                follows=lambda gap, limit: "reject" if gap > limit else "keep",
            ),
        ],
        [
            "Make a table with a row for each life, in rising order.",
            "At each life the staircase has a foot and a top. The law may be far from either.",
        ],
    )
