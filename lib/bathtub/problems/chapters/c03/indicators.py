"""Problems for chapter 3, the four indicators."""

from itertools import accumulate

import numpy as np

from bathtub.foundations.indicators import LifeTest
from bathtub.numerics.validation import Array
from bathtub.problems import (
    Choose,
    Count,
    Draw,
    Function,
    Given,
    Mistake,
    Number,
    Probability,
    Task,
    problem,
    tex,
)

_DIVIDED_BY_ALL = "This is the density. The rate divides by the items still working, not by all."
_END_SURVIVORS = "This divides by the survivors at the end of the interval. Use those at its start."


def _record(times: list[float], failed_by_then: list[int]) -> str:
    return (
        f"| Time $t$, h | {' | '.join(f'{t:g}' for t in times)} |\n"
        f"|---|{'--:|' * len(times)}\n"
        f"| Failed by then, $n(t)$ | {' | '.join(map(str, failed_by_then))} |"
    )


def _test_numbers(draw: Draw) -> Given:
    items, step = draw.pick([80, 100, 120, 150, 200]), draw.pick([50, 100, 200, 250])
    failures = [draw.between(4, 8), *(draw.between(3, 6 + i) for i in range(4))]
    times = [step * multiple for multiple in range(2, 7)]
    return {"items": items, "times": times, "failed_by_then": list(accumulate(failures))}


@problem(
    "life-test-of-100",
    "From counts to indicators",
    section="The danger to a fan that still works",
    printed={
        "items": 100,
        "times": [100, 150, 200, 250, 300],
        "failed_by_then": [5, 8, 11, 15, 21],
    },
    draw=_test_numbers,
)
def life_test_of_100(items: int, times: list[float], failed_by_then: list[int]) -> Task:
    test = LifeTest(items, times, failed_by_then)
    widths, survivors = np.diff(test.edges), items * test.reliability()
    return Task(
        f"A test starts with {items} new relays, which are not replaced when they fail.\n\n"
        f"{_record(times, failed_by_then)}\n\nGive each answer as a list of five numbers. "
        "The first interval starts at 0. Then plot your results, and see whether the relays age.",
        [
            Probability("reliability", "What is $P$ at each inspection?", test.reliability()),
            Probability("unreliability", "What is $Q$ at each inspection?", test.unreliability()),
            Number(
                "density",
                "What is $f$ in each interval?",
                test.density(),
                unit="1/h",
                mistakes=[
                    Mistake(
                        test.unreliability() / widths,
                        "This uses all the failures so far. Count only those within each interval.",
                    ),
                    Mistake(
                        test.density() * widths / widths[-1],
                        "The intervals are not all equal. Divide each by its own length.",
                    ),
                ],
            ),
            Number(
                "rate",
                r"What is $\lambda$ in each interval?",
                test.hazard(),
                unit="1/h",
                mistakes=[
                    Mistake(test.density(), _DIVIDED_BY_ALL),
                    Mistake(test.density() * items / survivors, _END_SURVIVORS),
                ],
            ),
        ],
        [
            r"Make a table with a row for each interval: $\Delta t$, $\Delta n$, and the number "
            "working at its start.",
            r"$f$ and $\lambda$ share the numerator $\Delta n$. One divides by $N\,\Delta t$, and "
            r"the other by $N(t)\,\Delta t$.",
        ],
    )


def _lamp_numbers(draw: Draw) -> Given:
    items, start = draw.between(400, 1000, 100), draw.between(4000, 8000, 1000)
    return {
        "items": items,
        "start": start,
        "end": start + draw.pick([500, 1000, 2000]),
        "working_at_start": items * draw.between(50, 70, 5) // 100,
        "working_at_end": items * draw.between(32, 42, 2) // 100,
    }


@problem(
    "town-lamps",
    "New lamps and old lamps",
    section="Two questions about one interval",
    printed={
        "items": 500,
        "start": 6000,
        "end": 7000,
        "working_at_start": 300,
        "working_at_end": 210,
    },
    draw=_lamp_numbers,
)
def town_lamps(
    items: int, start: float, end: float, working_at_start: int, working_at_end: int
) -> Task:
    test = LifeTest(items, [start, end], [items - working_at_start, items - working_at_end])
    survives = test.conditional_reliability(end, survived=start)
    return Task(
        f"A town lit {items} new street lamps on the same night. After {tex(start)} h of burning, "
        f"{working_at_start} of them still worked, and after {tex(end)} h, {working_at_end} did.",
        [
            Probability(
                "new_fails_within",
                "What is the probability that a new lamp fails between those two ages?",
                test.failure_probability(start, end),
                mistakes=[
                    Mistake(
                        1 - survives,
                        "This is for a lamp known to work at the start of the interval. "
                        "A new lamp may fail before it gets there.",
                    )
                ],
            ),
            Probability(
                "old_survives",
                f"A lamp works at {tex(start)} h. What is its chance to reach {tex(end)} h?",
                survives,
                mistakes=[
                    Mistake(
                        test.reliability()[1],
                        "You did not condition on the lamp's having survived to the first age.",
                    ),
                    Mistake(
                        1 - test.failure_probability(start, end),
                        "This counts the lamps that failed earlier as survivors of the interval.",
                    ),
                ],
            ),
            Number(
                "mean_rate",
                "What is the failure rate in the interval, by the mean number of survivors?",
                test.hazard("mean")[1],
                unit="1/h",
                mistakes=[
                    Mistake(
                        test.hazard()[1],
                        "This divides by the survivors at the start. Here the mean of the start "
                        "and the end is asked for.",
                    )
                ],
            ),
        ],
        [
            "For each question, ask which lamps it is about: all of them, or only some?",
            "That group is the denominator. Count how many of its members did what is asked.",
        ],
    )


@problem("which-indicator", "Which indicator answers?", section="When the failures come")
def which_indicator() -> Task:
    options = dict.fromkeys(["reliability", "unreliability", "density", "rate"], "")
    per_survivor = "The rate is per item still working. This question is about the original batch."
    return Task(
        "Each of these people needs one indicator, at one age. Which?",
        [
            Choose(
                "warranty",
                "An accountant wants the share of all kettles sold that will come back within "
                "the warranty.",
                "unreliability",
                options=options,
                mistakes=[
                    Mistake("density", "The density is for one moment, not for all up to it.")
                ],
            ),
            Choose(
                "tonight",
                "A nurse wants the risk per hour that an old ventilator, which is running now, "
                "stops tonight.",
                "rate",
                options=options,
                mistakes=[Mistake("density", _DIVIDED_BY_ALL)],
            ),
            Choose(
                "probe",
                "A designer wants the chance that a new transmitter lasts a whole space flight.",
                "reliability",
                options=options,
            ),
            Choose(
                "workload",
                "A manager who installed 10,000 meters at once wants to know how many of them will "
                "fail per week, five years from now.",
                "density",
                options=options,
                mistakes=[Mistake("rate", per_survivor)],
            ),
        ],
        [
            "Is the question about a whole stretch of time, or about failures per unit of time?",
            "If it is per unit of time, is the item known to be working at that age?",
        ],
    )


def _rates(items: int, times: Array, failed_by_then: Array) -> Array:
    return LifeTest(items, times, failed_by_then).hazard()


def _densities(items: int, times: Array, failed_by_then: Array) -> Array:
    return LifeTest(items, times, failed_by_then).density()


@problem("estimate-the-rate", "Write the estimator", section="The danger to a fan that still works")
def estimate_the_rate() -> Task:
    records = [
        (50, [10, 20, 30], [5, 15, 30]),
        (200, [100, 150, 400, 1000], [8, 10, 40, 160]),
        (10, [250], [4]),
        (30, [1, 2, 3], [0, 0, 6]),
        (8, [0.5, 2], [2, 8]),
        (1000, [24, 168, 720, 8760], [30, 41, 41, 77]),
    ]
    return Task(
        "Write `failure_rates(items, times, failed_by_then)`. It returns the estimated failure "
        "rate in each interval, by the survivors at its start. `times` and `failed_by_then` are "
        "NumPy arrays, and the first interval starts at 0. Intervals may differ in length, may "
        "have no failures, and the last may end with no survivors. Do not use `bt.LifeTest`.",
        [
            Function(
                "failure_rates",
                "Hand in the function.",
                _rates,
                arguments="items, times, failed_by_then",
                cases=[(items, np.array(t), np.array(n)) for items, t, n in records],
                points=3,
                mistakes=[Mistake(_densities, _DIVIDED_BY_ALL)],
            )
        ],
        [
            "`np.diff(x, prepend=0)` gives the steps of `x`, with the first measured from 0.",
            "Those working at the start are those working at the end plus those that failed.",
        ],
    )


def _report_numbers(draw: Draw) -> Given:
    width, lost = draw.pick([100, 200, 500]), draw.pick([20, 40, 60, 80])
    working = draw.pick([200, 400])
    items = working * draw.pick([5, 8, 10]) // 4
    return {
        "width": width,
        "lost": lost,
        "density": float(f"{lost / (items * width):.6g}"),
        "rate": float(f"{lost / (working * width):.6g}"),
        "needed": draw.between(50, 150, 10),
    }


@problem(
    "torn-report",
    "The torn report",
    section="The danger to a fan that still works",
    printed={"width": 200, "lost": 40, "density": 4e-4, "rate": 5e-4, "needed": 100},
    draw=_report_numbers,
)
def torn_report(width: float, lost: int, density: float, rate: float, needed: int) -> Task:
    items, working = round(lost / (density * width)), round(lost / (rate * width))
    return Task(
        f"One line survives from the report of a life test. In an interval of {tex(width)} h, "
        f"{lost} items failed, which gave $\\hat f$ = {tex(density)} per hour and "
        f"$\\hat\\lambda$ = {tex(rate)} per hour.",
        [
            Count(
                "items",
                "How many items began the test?",
                items,
                mistakes=[Mistake(working, "This is the number that entered the interval.")],
            ),
            Probability(
                "at_end",
                "What was the reliability at the end of the interval?",
                (working - lost) / items,
                mistakes=[
                    Mistake(working / items, "The ratio f/λ gives P at the start of the interval."),
                    Mistake(1 - lost / items, "Some items had failed before the interval began."),
                ],
            ),
            Count(
                "batch",
                f"What is the smallest new batch of which, on average, at least {needed} items "
                "still work at the end of the interval?",
                -(-needed * items // (working - lost)),
                mistakes=[
                    Mistake(
                        -(-needed * working // (working - lost)),
                        "A new batch must survive from time 0, not only through this interval.",
                    )
                ],
            ),
        ],
        [
            r"Solve the formulas for $\hat f$ and $\hat\lambda$ for their denominators.",
            r"A batch of $M$ leaves $M \cdot P$ survivors on average. Round $M$ upwards.",
        ],
    )
