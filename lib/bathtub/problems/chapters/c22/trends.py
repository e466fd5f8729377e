"""Problems for chapter 22: a trend, the power-law flow, and the age for an overhaul."""

import math

from bathtub.problems import (
    Choose,
    Draw,
    Given,
    Mistake,
    Number,
    Task,
    alike,
    listed,
    problem,
    stated,
    wrong_options,
)

_TRENDS = {
    "worsening": "failures are becoming more frequent",
    "improving": "failures are becoming rarer",
    "unproved": "the log does not show a trend",
}


def _trend(u: float) -> str:
    if abs(u) <= 1.645:
        return "unproved"
    return "worsening" if u > 0 else "improving"


def _compressor_numbers(draw: Draw) -> Given:
    # Percentages of the span. Each pattern keeps U well away from 0 and from ±1.645.
    late = draw.pick([[38, 60, 72, 82, 88, 94], [42, 62, 74, 80, 90, 96], [30, 44, 56, 68, 80, 90]])
    percents = [share + draw.between(0, 2) for share in late]
    if draw.pick([False, True]):
        percents = [100 - share for share in reversed(percents)]
    end = draw.between(500, 1500, 100)
    return {"end": end, "ages": [end * share // 100 for share in percents]}


@problem(
    "compressor-trend",
    "Is the compressor getting worse?",
    section="Is the flow rising?",
    printed={"end": 1000, "ages": [380, 610, 730, 820, 900, 950]},
    draw=_compressor_numbers,
)
def compressor_trend(end: int, ages: list[int]) -> Task:
    def laplace(times: list[int], span: int) -> float:
        return (sum(times) - len(times) * span / 2) / (span * math.sqrt(len(times) / 12))

    u = laplace(ages, end)
    all_six = "The variances of all six ages add up under the root."
    return Task(
        stated(
            "A compressor was watched from new until a set age of {end} days. It failed six "
            "times and was repaired each time. Its ages at failure, in days, were {ages}.",
            end=end,
            ages=listed(ages),
        ),
        [
            Number(
                "statistic",
                "Find Laplace's $U$, with its sign.",
                u,
                hint=r"For one machine, $U = (\sum t_i - r\tau/2)/(\tau\sqrt{r/12})$.",
                mistakes=[
                    Mistake(-u, "Subtract the middle of the span from the ages, in that order."),
                    *alike(all_six, u * math.sqrt(6), u / math.sqrt(6)),
                    Mistake(u / (end * math.sqrt(0.5)), "Divide by the root of the variance."),
                    Mistake(
                        laplace(ages[:-1], ages[-1]),
                        "The record ended at a set age, and not at its last failure.",
                    ),
                    Mistake(
                        (ages[-1] - 3 * end) / (end * math.sqrt(0.5)),
                        "Add up the ages at failure, and not the gaps between them.",
                    ),
                ],
            ),
            Choose(
                "trend",
                "What does the test say, if a false alarm is allowed one time in ten?",
                _trend(u),
                options=_TRENDS,
                hint=r"Compare $U$ with $\pm 1.645$.",
                follows=lambda statistic: _trend(statistic),
                mistakes=wrong_options(
                    _trend(u),
                    {
                        "worsening": "That takes a U above the upper limit of chance.",
                        "improving": "That takes a U below the lower limit of chance.",
                        "unproved": "A steady flow would seldom give a U this far from zero.",
                    },
                ),
            ),
        ],
        [
            "In a steady flow the ages at failure are uniform over the span that was watched.",
            r"A uniform age has the mean $\tau/2$ and the variance $\tau^2/12$.",
        ],
    )


def _prototype_numbers(draw: Draw) -> Given:
    end = draw.between(1000, 3000, 500)
    percents = [draw.between(*span) for span in [(1, 2), (4, 6), (9, 13), (22, 30), (50, 65)]]
    return {"end": end, "ages": [end * share // 100 for share in percents], "target": end * 4 // 5}


@problem(
    "prototype-growth",
    "Test, mend and test again",
    section="A flow that follows a power",
    printed={"end": 2000, "ages": [30, 100, 220, 500, 1200], "target": 1200},
    draw=_prototype_numbers,
    level="hard",
)
def prototype_growth(end: int, ages: list[int], target: int) -> Task:
    logs = sum(math.log(end / age) for age in ages)
    shape = 5 / logs
    between = end / (5 * shape)
    gaps = [later - earlier for earlier, later in zip([0, *ages], ages, strict=False)]

    def needed(shape: float, between: float) -> float:
        return end * (target / between) ** (1 / (1 - shape))

    return Task(
        stated(
            "One prototype of a drive was tested for a set time of {end} h, and its design was "
            "improved after each of five failures. They came at these hours of the test: "
            "{ages}. Take the flow to follow a power law.",
            end=end,
            ages=listed(ages),
        ),
        [
            Number(
                "shape",
                "Estimate the shape by maximum likelihood.",
                shape,
                hint=r"$\hat\alpha = r/\sum\ln(\tau/t_i)$.",
                mistakes=[
                    Mistake(1 / shape, "The number of failures goes above the line."),
                    Mistake(shape * math.log(10), "Use natural logarithms."),
                    Mistake(4 / logs, "All five failures count in the likeliest shape."),
                    Mistake(
                        5 / sum(math.log(ages[-1] / age) for age in ages),
                        "The test went on after its last failure.",
                    ),
                    Mistake(
                        5 / sum(math.log(end / gap) for gap in gaps),
                        "Use the ages at failure, and not the gaps between them.",
                    ),
                ],
            ),
            Number(
                "between",
                r"Estimate the mean time between failures, $1/\omega$, of the final design.",
                between,
                unit="h",
                hint=r"At the end of the test, $\hat\omega = \hat\alpha r/\tau$.",
                follows=lambda shape: end / (5 * shape),
                mistakes=[
                    Mistake(end / 5, "This is the average over the test, early faults included."),
                    Mistake(end * shape / 5, "The shape multiplies the flow, not its reciprocal."),
                    Mistake(1 / between, "This is the flow. Take its reciprocal."),
                    Mistake(end / shape, "The flow is in proportion to the number of failures."),
                ],
            ),
            Number(
                "total_time",
                stated(
                    "If growth goes on in the same way, at what total test time will it reach "
                    "{target} h between failures?",
                    target=target,
                ),
                needed(shape, between),
                unit="h",
                tolerance=0.02,
                hint=r"$1/\omega$ grows in proportion to $t^{1 - \alpha}$.",
                follows=lambda shape, between: needed(shape, between),
                mistakes=[
                    Mistake(needed(shape, between) - end, "Include the hours already run."),
                    Mistake(end * target / between, "Growth is slower than in proportion to time."),
                    Mistake(
                        end * (target / between) ** (1 - shape),
                        "To undo a power, raise the ratio to its reciprocal.",
                    ),
                    Mistake(needed(shape, end / 5), "Start from the final design's figure."),
                ],
            ),
        ],
        [
            "With one machine and a set end, the shape has a formula of its own.",
            r"The flow is $\omega = \alpha W/t$, and at the end of the test $\hat W = r$.",
        ],
    )


def _quarry_numbers(draw: Draw) -> Given:
    repair = draw.between(20, 60, 10)
    return {
        "shape": draw.pick([1.5, 1.6, 2.4, 2.5]),
        "scale": draw.between(800, 2000, 200),
        "repair": repair,
        "overhaul": repair * draw.between(6, 12),
    }


@problem(
    "quarry-overhaul",
    "An overhaul plan for dump trucks",
    section="When to overhaul",
    printed={"shape": 1.6, "scale": 1200, "repair": 40, "overhaul": 360},
    draw=_quarry_numbers,
    level="hard",
)
def quarry_overhaul(shape: float, scale: int, repair: int, overhaul: int) -> Task:
    ratio = overhaul / repair
    age = scale * (ratio / (shape - 1)) ** (1 / shape)

    def cost(age: float) -> float:
        return 1000 * (overhaul + repair * (age / scale) ** shape) / age

    failures = (age / scale) ** shape
    return Task(
        stated(
            "A quarry's trucks have a power-law flow of failures with shape {shape} and scale "
            "{scale} h. A minimal repair costs {repair} thousand roubles. An overhaul costs "
            "{overhaul} thousand, and makes a truck as good as new. The records reach well "
            "beyond all the ages that matter here.",
            shape=shape,
            scale=scale,
            repair=repair,
            overhaul=overhaul,
        ),
        [
            Number(
                "age",
                "At what age is an overhaul cheapest in the long run?",
                age,
                unit="h",
                hint=r"At the best age, $(\alpha - 1)W = c_o/c_r$.",
                mistakes=[
                    *alike(
                        "The ratio of the costs is divided by the shape less one.",
                        scale * ratio ** (1 / shape),
                        scale * (ratio / shape) ** (1 / shape),
                        scale * (ratio * (shape - 1)) ** (1 / shape),
                    ),
                    Mistake(
                        scale * (ratio * (shape - 1)) ** (-1 / shape),
                        "The costs are swapped. A dearer overhaul should come later.",
                    ),
                    *alike(
                        "Raise the bracket to the power of one over the shape.",
                        scale * failures,
                        scale * failures**shape,
                    ),
                ],
            ),
            Number(
                "cost",
                "What does a truck then cost in repairs and overhauls, in roubles per hour?",
                cost(age),
                hint=r"$C = (c_o + c_rW)/t$. The prices are in thousands.",
                follows=lambda age: cost(age),
                mistakes=[
                    Mistake(1000 * overhaul / age, "Add the repairs between the overhauls."),
                    Mistake(1000 * repair * failures / age, "Add the overhaul itself."),
                    Mistake(1000 * (overhaul + repair) / age, "A cycle has several repairs."),
                    Mistake(cost(age) / 1000, "This is in thousands of roubles."),
                ],
            ),
            Number(
                "late_cost",
                "The manager would overhaul at twice that age. What would an hour cost then?",
                cost(2 * age),
                hint=r"Find $W$ at the doubled age, and use the same formula for $C$.",
                follows=lambda age: cost(2 * age),
                mistakes=[
                    Mistake(cost(age) / 2, "A longer cycle has more repairs."),
                    Mistake(
                        1000 * (overhaul + 2 * repair * failures) / (2 * age),
                        "The flow rises, so twice the age brings more than twice the repairs.",
                    ),
                    Mistake(2 * cost(2 * age), "Spread the cost over the longer cycle."),
                    Mistake(2 * cost(age), "The cost of an hour is not proportional to the age."),
                    Mistake(cost(2 * age) / 1000, "This is in thousands of roubles."),
                ],
            ),
        ],
        [
            r"A cycle has one overhaul and, on average, $W(t) = (t/\beta)^\alpha$ repairs.",
            "The cheapest age is where one more hour costs as much as the average hour so far.",
        ],
    )
