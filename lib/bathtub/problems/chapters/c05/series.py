"""Problems for chapter 5, processing test results."""

import math
from dataclasses import replace

import numpy as np
from scipy import special

from bathtub.fitting.goodness import PearsonTest, pearson_test
from bathtub.fitting.series import statistical_series
from bathtub.laws.normal import Normal
from bathtub.numerics.validation import Array
from bathtub.problems import (
    Choose,
    Count,
    Draw,
    Given,
    Mistake,
    NearMiss,
    Number,
    Probability,
    Task,
    alike,
    problem,
    stated,
    wrong_options,
)
from bathtub.problems.chapters.c05._series import (
    critical_value,
    equal_intervals,
    mean_of,
    series_table,
    std_of,
    verdict_on,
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
    level="routine",
)
def read_a_series(width: float, counts: list[int]) -> Task:
    series = equal_intervals(0, width, counts)
    rates = series.hazard()[:4]
    lost, reliability = series.failed_in[:4], series.reliability()
    left = series.n - lost.cumsum()

    def period(rates: Array) -> str:
        trend = rates[-1] / rates[0]
        return "running-in" if trend < 0.6 else "ageing" if trend > 1.6 else "normal"

    periods = {
        "running-in": "In running-in the rate falls steeply. Falling counts do not show that.",
        "normal": "In normal operation the rate stays level. Compare the first rate with the last.",
        "ageing": "In ageing the rate climbs steeply. Compare the first rate with the last.",
    }
    return Task(
        stated(
            "A batch of {n} lamps was tested. The last column holds all the lamps that "
            "outlived {width} h.",
            n=series.n,
            width=4 * width,
        )
        + series_table(series).replace(f"{4 * width:g}–{5 * width:g}", stated("later")),
        [
            Probability(
                "reliability",
                stated(r"What is $\hat P$ at {width} h?", width=2 * width),
                reliability[1],
                mistakes=[
                    *alike(
                        "This is read one interval too early or too late. Two intervals have "
                        "passed.",
                        reliability[0],
                        reliability[2],
                    ),
                    *alike(
                        "This uses one interval alone. Count all the failures up to that time.",
                        *series.frequencies[1:3],
                        1 - series.frequencies[1],
                    ),
                    Mistake(
                        left[1] / left[0],
                        "This is the chance to survive one interval. P counts from time 0.",
                    ),
                    Mistake(
                        left[1], "This is a number of lamps. Divide it by the size of the batch."
                    ),
                    Mistake(
                        lost[2:].sum() / lost.sum(),
                        "The lamps in the last column belong to the batch too.",
                    ),
                ],
                hint=r"$\hat P$ is the share of the whole batch that has not failed by that time.",
            ),
            Number(
                "density",
                r"What is $\hat f$ in the third interval?",
                series.density()[2],
                unit="1/h",
                mistakes=[
                    Mistake(
                        series.frequencies[2], "This is the frequency. Divide it by the width."
                    ),
                    *alike(
                        "This is a rate. The density divides by the whole batch.",
                        rates[2],
                        lost[2] / left[2] / width,
                    ),
                    Mistake(lost[2] / width, "Divide by the size of the batch as well."),
                    *alike(
                        "Divide by the width of the interval, not by the time since the start.",
                        series.density()[2] / 3,
                        series.density()[2] / 2.5,
                    ),
                    Mistake(
                        lost[:3].sum() / series.n / width,
                        "Count only the failures within the interval.",
                    ),
                    Mistake(
                        lost[2] / lost.sum() / width,
                        "The lamps in the last column belong to the batch too.",
                    ),
                ],
                hint=r"$\hat f = \Delta n/(N\,\Delta t)$.",
            ),
            Number(
                "rates",
                r"What is $\hat\lambda$ in each of the first four intervals, by the survivors at "
                r"its start?",
                rates.tolist(),
                unit="1/h",
                points=2,
                mistakes=[
                    Mistake(
                        series.density()[:4],
                        "These are the densities. A rate divides by the lamps that still work.",
                    ),
                    *alike(
                        "Divide by the lamps that work at the start of each interval.",
                        lost / left / width,
                        series.hazard("mean")[:4],
                    ),
                    Mistake(rates * width, "These are shares. Divide each by the width as well."),
                    Mistake(
                        rates / np.arange(1, 5),
                        "Divide by the width of the interval, not by the time since the start.",
                    ),
                    Mistake(
                        lost / (left + lost - counts[4]) / width,
                        "The lamps in the last column are among the survivors.",
                    ),
                    Mistake(
                        rates * lost.cumsum() / lost,
                        "Count only the failures within each interval.",
                    ),
                ],
                hint=r"$\hat\lambda = \Delta n/(N(t)\,\Delta t)$. To find $N(t)$, take the earlier "
                r"failures from the batch.",
            ),
            Choose(
                "period",
                "Which period of life do those four intervals show?",
                period(rates),
                options={
                    "running-in": "running-in",
                    "normal": "normal operation",
                    "ageing": "ageing",
                },
                mistakes=wrong_options(period(rates), periods),
                hint="The period shows in whether the rate falls, stays level or rises. A change "
                "of a fifth may be chance.",
                follows=period,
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
    level="standard",
)
def gamma_by_moments(start: float, width: float, counts: list[int]) -> Task:
    series = equal_intervals(start, width, counts)
    mean, std = series.mean(), series.std()
    skewness, excess = series.skewness(), series.excess_kurtosis()

    def moment(power: int, about: float = mean) -> float:
        return float((series.centres - about) ** power @ series.frequencies)

    def unweighted(power: int) -> float:
        return float(np.mean((series.centres - mean) ** power)) / std**power

    by_counts = "Weight the midpoints by their frequencies, which are the counts divided by N."
    return Task(
        stated("The lives of {n} drive chains were grouped as follows.", n=series.n)
        + series_table(series),
        [
            mean_of(series),
            std_of(series),
            Number(
                "skewness",
                r"What is the skewness $\hat A$?",
                skewness,
                slack=0.03,
                mistakes=[
                    Mistake(
                        -skewness,
                        "The sign is wrong. Take the mean from each midpoint, not the other way "
                        "round.",
                    ),
                    *alike(
                        "Divide the third moment by the cube of the standard deviation.",
                        moment(3),
                        moment(3) / std,
                        moment(3) / std**2,
                        moment(3) / std**6,
                    ),
                    *alike(by_counts, skewness * series.n, unweighted(3), 6 * unweighted(3)),
                    Mistake(
                        abs(series.centres - mean) ** 3 @ series.frequencies / std**3,
                        "A cube keeps its sign. Midpoints below the mean count as negative.",
                    ),
                    Mistake(
                        moment(3, about=0) / std**3,
                        "Take the mean from each midpoint before you cube it.",
                    ),
                    Mistake(skewness - 3, "Only the excess kurtosis has 3 taken from it."),
                ],
                hint=r"$\hat A = \sum (\tilde t_i - \hat T_0)^3 \hat P_i/\hat S^3$.",
                follows=lambda mean, std: moment(3, mean) / std**3,
            ),
            Number(
                "excess",
                r"What is the excess kurtosis $\hat E$?",
                excess,
                # An excess near zero must still have the right sign.
                slack=min(0.07, max(abs(excess), 0.01)),
                formerly={"slack": 0.07},
                mistakes=[
                    Mistake(
                        excess + 3,
                        "This is the kurtosis itself. The excess is 3 less, so that a normal law "
                        "has 0.",
                    ),
                    Mistake(excess + 6, "The 3 is taken away, not added."),
                    NearMiss(
                        -excess, "The sign is wrong. Take 3 from the ratio, not the ratio from 3."
                    ),
                    *alike(
                        "Divide the fourth moment by the fourth power of the standard deviation.",
                        moment(4),
                        moment(4) / std**2 - 3,
                        moment(4) / std**3 - 3,
                        moment(4) / std**8 - 3,
                    ),
                    *alike(
                        by_counts,
                        (excess + 3) * series.n - 3,
                        unweighted(4) - 3,
                        6 * unweighted(4) - 3,
                    ),
                ],
                hint=r"$\hat E = \sum (\tilde t_i - \hat T_0)^4 \hat P_i/\hat S^4 - 3$.",
                follows=lambda mean, std: moment(4, mean) / std**4 - 3,
            ),
            Number(
                "shape",
                r"What shape $\alpha$ does the method of moments give a gamma law?",
                (mean / std) ** 2,
                tolerance=0.02,
                mistakes=[
                    Mistake(mean / std, "The shape is the square of this ratio."),
                    *alike(
                        "The ratio is upside down. Less scatter means a larger shape.",
                        (std / mean) ** 2,
                        std / mean,
                    ),
                    *alike(
                        "This is the other parameter, λ, or its inverse.",
                        mean / std**2,
                        std**2 / mean,
                    ),
                    Mistake(
                        mean**2 / std, "Divide by the variance, not by the standard deviation."
                    ),
                    NearMiss(
                        4 / skewness**2,
                        "This matches the skewness. The method uses the mean and the variance.",
                    ),
                ],
                hint=r"The gamma law has $T_0 = \alpha/\lambda$ and $D = \alpha/\lambda^2$. "
                r"Eliminate $\lambda$.",
                follows=lambda mean, std: (mean / std) ** 2,
            ),
        ],
        [
            "Let each interval's failures stand at its midpoint, weighted by its frequency.",
            "Make one table, with a column for each power of the distance from the mean.",
        ],
    )


def _normal_test(times: list[int], least_expected: float = 5) -> PearsonTest:
    series = statistical_series(times, 8)
    law = Normal(series.mean(), series.std())
    return pearson_test(law, series, fitted=2, least_expected=least_expected)


def _extremes_stand_out(times: list[int]) -> bool:
    """Whether missing the shortest or the longest life changes the width clearly."""
    ordered = sorted(times)
    return 300 * min(ordered[1] - ordered[0], ordered[-1] - ordered[-2]) > ordered[-1] - ordered[0]


def _shows_misfit_slips(times: list[int], test: PearsonTest) -> bool:
    """Whether χ² changes clearly with unmerged cells, and with observed counts as divisors."""
    unmerged = _normal_test(times, least_expected=0).statistic
    by_observed = np.sum((test.observed - test.expected) ** 2 / np.maximum(test.observed, 1))
    gap = min(abs(wrong - test.statistic) for wrong in (unmerged, by_observed))
    return bool(round(gap - max(0.46, 0.061 * test.statistic), 3) > 0)


def _hundred_numbers(draw: Draw, telling: bool = False) -> Given:
    """Weibull lives, either bell-shaped or skewed, on which rounding cannot change a decision."""
    shape, scale = draw.pick([1.4, 3.5]), draw.between(600, 3000, 100)
    while True:
        times = [
            round(scale * (0.3 + (-math.log(draw.uniform())) ** (1 / shape))) for _ in range(100)
        ]
        if telling and not _extremes_stand_out(times):
            continue
        expected = _normal_test(times, least_expected=0).expected
        running = np.concatenate([expected, expected.cumsum(), expected[::-1].cumsum()]).round(3)
        if (abs(running - 5) < 0.3).any() or round(expected[0] + expected[1], 3) < 5:
            continue
        if round(expected[-3:].sum(), 3) < 5 or not 0.001 < round(expected[-1], 3) < 5:
            continue
        test = _normal_test(times)
        if 0.04 < round(test.p_value, 4) < 0.2 or not 1.5 < round(test.statistic, 3) < 25:
            continue
        if not telling or _shows_misfit_slips(times, test):
            return {"times": times}


@problem(
    "hundred-failures",
    "From a hundred failures to a verdict",
    section="How much misfit is too much",
    printed=_hundred_numbers(Draw("standard numbers")),
    draw=_hundred_numbers,
    level="hard",
)
def hundred_failures(times: list[int]) -> Task:
    series, test = statistical_series(times, 8), _normal_test(times)
    cells, span, chi2 = len(test.observed), max(times) - min(times), test.statistic
    expected = _normal_test(times, least_expected=0).expected
    law = Normal(series.mean(), series.std())
    below, misses = 100 * law.unreliability(series.edges), test.observed - test.expected
    # Merged cells are known by their first intervals.
    firsts = np.searchsorted(series.edges, test.edges[1:-1] - 1e-6).tolist()

    def expected_by(mean: float, std: float) -> Array:
        return 100 * np.diff([0, *special.ndtr((series.edges[1:-1] - mean) / std), 1])

    def misfit(counts: Array, expected: Array) -> float:
        seen, due = (np.add.reduceat(row, [0, *firsts]) for row in (counts, expected))
        return float(np.sum((seen - due) ** 2 / due))

    listing = "\n\n".join(", ".join(map(str, times[i : i + 10])) for i in range(0, 100, 10))
    return Task(
        stated(
            "A hundred pump diaphragms were run to failure. These simulated lives are in "
            "hours. Test whether they follow a normal law, using eight equal intervals from "
            "the shortest life to the longest. Check each step before you take the next.\n\n"
            "{listing}",
            listing=listing,
        ),
        [
            Number(
                "width",
                "How wide is an interval?",
                series.widths[0],
                unit="h",
                tolerance=0.003,
                mistakes=[
                    Mistake(max(times) / 8, "Start from the shortest life, not from 0."),
                    *alike(
                        "Divide the range by the number of intervals, which is eight.",
                        span,
                        span / 7,
                        span / 9,
                        span / 10,
                        span / 100,
                    ),
                    Mistake(
                        (max(times) + min(times)) / 8,
                        "The range is the difference of the two extremes, not their sum.",
                    ),
                    *(
                        NearMiss(
                            shorter / 8,
                            "You have missed the shortest or the longest life. Look again.",
                        )
                        for shorter in (
                            sorted(times)[-2] - min(times),
                            max(times) - sorted(times)[1],
                        )
                    ),
                ],
                hint=r"$\Delta t = (t_{\max} - t_{\min})/k$.",
            ),
            Count(
                "counts",
                "What are the eight counts? Keep the width unrounded, and put a life on a boundary "
                "in the later interval.",
                series.failed_in.tolist(),
                mistakes=[
                    Mistake(
                        series.failed_in.cumsum(),
                        "These are running totals. Count each interval alone.",
                    ),
                    Mistake(
                        series.frequencies,
                        "These are the frequencies. The question asks for the counts.",
                    ),
                    Mistake(
                        series.failed_in - np.eye(8)[-1],
                        "The longest life belongs to the last interval.",
                    ),
                    Mistake(
                        series.failed_in - np.eye(8)[0],
                        "The shortest life belongs to the first interval.",
                    ),
                    NearMiss(
                        np.histogram(times, 8, (0, max(times)))[0],
                        "Start from the shortest life, not from 0.",
                    ),
                ],
                hint="Write down the nine edges, and make a tally mark for each life. The counts "
                "must add up to 100.",
            ),
            mean_of(
                series,
                NearMiss(
                    np.mean(times),
                    "This is the mean of the exact lives. Take it from the midpoints.",
                ),
            ),
            std_of(series),
            Number(
                "expected",
                "What eight counts does the normal law with these moments expect? Leave the first "
                "and last intervals open at their outer ends.",
                expected.tolist(),
                slack=0.45,
                points=2,
                mistakes=[
                    Mistake(expected / 100, "These are the probabilities. Multiply them by N."),
                    Mistake(expected.cumsum(), "These are running totals. Take their differences."),
                    NearMiss(
                        np.diff(below),
                        "The end intervals are open, so they take in the whole tails.",
                    ),
                    NearMiss(
                        100 * law.density(series.centres) * series.widths,
                        "These come from the density at the midpoints. Take differences of F, with "
                        "open ends.",
                    ),
                    Mistake(
                        np.full(8, 12.5), "The intervals are equally wide, but not equally likely."
                    ),
                ],
                hint=r"Find $F((t - \hat T_0)/\hat S)$ at the seven inner edges, from table 3. Put "
                r"0 before these and 1 after them, take differences, and multiply by 100.",
                follows=lambda mean, std: expected_by(mean, std),
            ),
            Number(
                "chi2",
                r"Merge from each end until every cell expects at least 5. What is $\chi^2$?",
                chi2,
                tolerance=0.06,
                slack=0.45,
                points=2,
                mistakes=[
                    NearMiss(
                        _normal_test(times, least_expected=0).statistic,
                        "Merge the thin cells before you add the terms.",
                    ),
                    NearMiss(
                        np.sum(misses**2 / np.maximum(test.observed, 1)),
                        "Divide each square by the expected count, not by the observed one.",
                    ),
                    Mistake(np.sum(misses**2), "Divide each square by its expected count."),
                    *alike(
                        "Square each difference of counts, and divide it by the expected count.",
                        chi2 / 100,
                        np.sum(misses**2 / test.expected**2),
                    ),
                ],
                hint=r"$\chi^2 = \sum (\Delta n_i - NP_i)^2/(NP_i)$. When you merge cells, add "
                r"their observed counts and their expected counts.",
                follows=lambda counts, expected: misfit(counts, expected),
            ),
            Count(
                "degrees",
                "How many degrees of freedom are there?",
                cells - 3,
                mistakes=[
                    Mistake(cells - 1, "Each fitted parameter takes a degree of freedom too."),
                    *alike("Count the cells after merging.", 5, 7),
                    Mistake(
                        cells - 2,
                        "There are three constraints: the total, the mean and the deviation.",
                    ),
                    Mistake(cells, "This is the number of cells. Take the constraints from it."),
                    *alike("Start from the number of cells, not from the number of lives.", 97, 99),
                ],
                hint="$R = k - L$: the cells after merging, less one for the total and one for "
                "each fitted parameter.",
            ),
            Number(
                "critical",
                r"At what value of $\chi^2$ would $p$ be 0.1?",
                critical_value(cells - 3),
                mistakes=[
                    Mistake(
                        special.chdtri(cells - 3, 0.9),
                        "This leaves 0.1 on its left. The p-value is the area on the right.",
                    ),
                    *alike(
                        "This is the column for another level. The area on the right must be 0.1.",
                        *special.chdtri(cells - 3, [0.05, 0.01]),
                    ),
                ],
                hint="In table 6, take the row of your degrees of freedom, and the value that has "
                "0.9 of the area on its left.",
                follows=lambda degrees: critical_value(degrees),
            ),
            verdict_on(
                "What is the verdict?",
                test.rejected,
                follows=lambda chi2, critical: "reject" if chi2 > critical else "keep",
            ),
        ],
        [
            "Take the moments from the midpoints of the series, not from the exact times.",
            "Keep one table, with a row for each interval and a column for each step.",
        ],
    )


def _telling_hundred(draw: Draw) -> Given:
    return _hundred_numbers(draw, telling=True)


hundred_diaphragms = replace(
    hundred_failures,
    id="hundred-diaphragms",
    printed=_telling_hundred(Draw("standard numbers")),
    draw=_telling_hundred,
)
