"""Problems for chapter 3, the four indicators."""

from dataclasses import replace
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
    NearMiss,
    Number,
    Probability,
    Task,
    alike,
    problem,
    stated,
    wrong_options,
)

_DIVIDED_BY_ALL = "This is the density. The rate divides by the items still working, not by all."
_END_SURVIVORS = "This divides by the survivors at the end of the interval. Use those at its start."
_RUNNING_TOTAL = "This uses all the failures so far. Count only those within each interval."
_NO_LENGTH = "This is a share. Divide it by the length of the interval as well."
_FROM_ZERO = "This divides by the time since the start. Use the length of each interval."


def _record(times: list[float], failed_by_then: list[int]) -> str:
    return stated(
        "| Time $t$, h | {t} |\n|---|{times}\n| Failed by then, $n(t)$ | {failed_by_then} |",
        t=" | ".join(f"{t:g}" for t in times),
        times="--:|" * len(times),
        failed_by_then=" | ".join(map(str, failed_by_then)),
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
    level="routine",
)
def life_test_of_100(items: int, times: list[float], failed_by_then: list[int]) -> Task:
    test = LifeTest(items, times, failed_by_then)
    widths, total = np.diff(test.edges), np.array(failed_by_then)
    lost, survivors = np.diff(total, prepend=0), items - total
    entering = survivors + lost
    unequal = "The intervals are not all equal. Divide each by its own length."
    added_up = "The table gives running totals already. Do not add them up again."
    return Task(
        stated(
            "A test starts with {items} new relays, which are not replaced when they fail.\n\n"
            "{times}\n\n"
            "Each answer has five numbers, in the order of time. The first interval starts at "
            "0. Then plot your results, and see whether the relays age.",
            items=items,
            times=_record(times, failed_by_then),
        ),
        [
            Probability(
                "reliability",
                "What is $P$ at each inspection?",
                test.reliability(),
                mistakes=[
                    Mistake(survivors, "These are numbers of relays. Divide by all that started."),
                    Mistake(1 - total.cumsum() / items, added_up),
                    Mistake(
                        1 - lost / items,
                        "Take away all the failures so far, not only the last interval's.",
                    ),
                    Mistake(
                        survivors / entering,
                        "These are the chances to survive one interval. P counts from time 0.",
                    ),
                    Mistake(
                        entering / items,
                        "These belong to the start of each interval. The inspection is at its end.",
                    ),
                    Mistake(
                        1 - total / total[-1],
                        "Divide by all the relays that started, not by those that failed.",
                    ),
                ],
                hint="$P = (N - n(t))/N$: the share of all the relays that still work.",
            ),
            Probability(
                "unreliability",
                "What is $Q$ at each inspection?",
                test.unreliability(),
                mistakes=[
                    Mistake(total, "These are numbers of relays. Divide by all that started."),
                    Mistake(total.cumsum() / items, added_up),
                    *alike(
                        "Q counts all the failures so far, not only the last interval's.",
                        lost / items,
                        lost / entering,
                    ),
                    *alike(
                        "Divide by all the relays that started, not by those that are left.",
                        total / survivors,
                        total / entering,
                    ),
                    Mistake(
                        total / total[-1],
                        "Divide by all the relays that started, not by those that failed.",
                    ),
                ],
                hint="$Q = n(t)/N = 1 - P$.",
                follows=lambda reliability: 1 - reliability,
            ),
            Number(
                "density",
                "What is $f$ in each interval?",
                test.density(),
                unit="1/h",
                mistakes=[
                    *alike(
                        _RUNNING_TOTAL,
                        total / items / widths,
                        total / items / times,
                        total / items / widths[-1],
                    ),
                    *alike(unequal, lost / items / widths[-1], lost / items / widths[0]),
                    Mistake(lost / items / times, _FROM_ZERO),
                    Mistake(lost / items, _NO_LENGTH),
                    Mistake(
                        lost / widths,
                        "These are failures per hour in the whole batch. Divide by its size.",
                    ),
                    *alike(
                        "The density divides by all the relays that started, not by the survivors.",
                        test.hazard(),
                        lost / survivors / widths,
                    ),
                ],
                hint=r"$f = \Delta n/(N\,\Delta t)$, where $\Delta n$ is the difference of two "
                r"neighbouring totals.",
                follows=lambda unreliability: np.diff(unreliability, prepend=0) / widths,
            ),
            Number(
                "rate",
                r"What is $\lambda$ in each interval, by the survivors at its start?",
                test.hazard(),
                unit="1/h",
                mistakes=[
                    Mistake(test.density(), _DIVIDED_BY_ALL),
                    Mistake(lost / survivors / widths, _END_SURVIVORS),
                    Mistake(
                        test.hazard("mean"),
                        "This divides by the mean number of survivors. Use those at the start.",
                    ),
                    *alike(
                        _RUNNING_TOTAL,
                        total / entering / widths,
                        total / survivors / widths,
                        total / survivors / times,
                    ),
                    *alike(unequal, lost / entering / widths[-1], lost / entering / widths[0]),
                    Mistake(lost / entering / times, _FROM_ZERO),
                    Mistake(lost / entering, _NO_LENGTH),
                    Mistake(
                        test.density() * entering / items,
                        "The rate is f divided by P, not multiplied by it.",
                    ),
                ],
                hint=r"$\lambda = \Delta n/(N(t)\,\Delta t)$, with $N(t)$ taken at the start of "
                r"the interval.",
                follows=lambda reliability, density: density / np.append(1, reliability[:-1]),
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
    level="standard",
)
def town_lamps(
    items: int, start: float, end: float, working_at_start: int, working_at_end: int
) -> Task:
    test = LifeTest(items, [start, end], [items - working_at_start, items - working_at_end])
    survives = test.conditional_reliability(end, survived=start)
    lost, span = working_at_start - working_at_end, end - start
    mean_working = (working_at_start + working_at_end) / 2
    return Task(
        stated(
            "A town lit {items} new street lamps on the same night. After {start} h of "
            "burning, {working_at_start} of them still worked, and after {end} h, "
            "{working_at_end} did.",
            items=items,
            start=start,
            working_at_start=working_at_start,
            end=end,
            working_at_end=working_at_end,
        ),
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
                    ),
                    *alike(
                        "This is the chance to fail at any time from new. Count only the failures "
                        "between the two ages.",
                        *test.unreliability(),
                    ),
                    Mistake(
                        lost / items / span,
                        "This is the density. A probability is not divided by the time.",
                    ),
                    Mistake(
                        lost / working_at_end,
                        "Divide by all the lamps that were lit, not by those that are left.",
                    ),
                    Mistake(
                        np.prod(test.unreliability()),
                        "Subtract the two unreliabilities. They are not independent events.",
                    ),
                ],
                hint=r"A new lamp is any of the $N$, so the probability is $\Delta n/N$.",
            ),
            Probability(
                "old_survives",
                stated(
                    "A lamp works at {start} h. What is its chance to reach {end} h?",
                    start=start,
                    end=end,
                ),
                survives,
                mistakes=[
                    Mistake(
                        test.reliability()[1],
                        "You did not condition on the lamp's having survived to the first age.",
                    ),
                    Mistake(
                        1 - lost / items,
                        "This counts the lamps that failed earlier as survivors of the interval.",
                    ),
                    NearMiss(
                        test.reliability()[0],
                        "This is the chance to reach the first age, which has already happened.",
                    ),
                    Mistake(
                        np.prod(test.reliability()),
                        "Divide the later reliability by the earlier one. Do not multiply them.",
                    ),
                    Mistake(
                        1 / survives,
                        "The fraction is upside down. The lamps that meet the condition go below.",
                    ),
                ],
                hint=r"Only the lamps that work at the first age count: $N(t + \Delta t)/N(t)$.",
            ),
            Number(
                "mean_rate",
                "What is the failure rate in the interval, by the mean number of survivors?",
                test.hazard("mean")[1],
                unit="1/h",
                mistakes=[
                    *alike(
                        "This divides by the survivors at one end. Here the mean of the start and "
                        "the end is asked for.",
                        test.hazard()[1],
                        lost / working_at_end / span,
                    ),
                    Mistake(test.density()[1], _DIVIDED_BY_ALL),
                    Mistake(lost / mean_working, _NO_LENGTH),
                    *alike(_FROM_ZERO, lost / mean_working / end, lost / mean_working / start),
                    Mistake((items - working_at_end) / mean_working / span, _RUNNING_TOTAL),
                    Mistake(
                        lost / mean_working / span / 2,
                        "The mean of the two counts is half of their sum.",
                    ),
                ],
                hint=r"Divide $\Delta n$ by $\Delta t$ and by the average of the two counts of "
                r"working lamps.",
            ),
        ],
        [
            "For each question, ask which lamps it is about: all of them, or only some?",
            "That group is the denominator. Count how many of its members did what is asked.",
        ],
    )


def _telling_lamp_numbers(draw: Draw) -> Given:
    """Counts for which no conditional probability happens to equal an unconditional one."""
    while True:
        given = _lamp_numbers(draw)
        first, last = (
            given[name] / given["items"] for name in ("working_at_start", "working_at_end")
        )
        if (
            min(abs(2 * first - last - 1), abs(last / first - first), abs(last / first - 0.5))
            > 0.01
        ):
            return given


new_and_old_lamps = replace(town_lamps, id="new-and-old-lamps", draw=_telling_lamp_numbers)


@problem(
    "which-indicator", "Which indicator answers?", section="When the failures come", level="routine"
)
def which_indicator() -> Task:
    options = dict.fromkeys(["reliability", "unreliability", "density", "rate"], "")
    meanings = {
        "reliability": "The reliability is the share that gets through a whole stretch of time.",
        "unreliability": "The unreliability is the share that fails at any time up to an age.",
        "density": "The density is failures per unit of time at one age, per item that started.",
        "rate": "The rate is failures per unit of time at one age, per item still working.",
    }
    people = [
        (
            "warranty",
            "An accountant wants the share of all kettles sold that will come back within the "
            "warranty.",
            "unreliability",
            "The warranty is a whole stretch of time. What has happened to a kettle that comes "
            "back?",
        ),
        (
            "tonight",
            "A nurse wants the risk per hour that an old ventilator, which is running now, stops "
            "tonight.",
            "rate",
            "The risk is per hour, and the ventilator is known to be working.",
        ),
        (
            "probe",
            "A designer wants the chance that a new transmitter lasts a whole space flight.",
            "reliability",
            "The flight is a whole stretch of time, and nothing may fail in it.",
        ),
        (
            "workload",
            "A manager who installed 10,000 meters at once wants to know how many of them will "
            "fail per week, five years from now.",
            "density",
            "The manager knows how many were installed, but not how many will be left.",
        ),
    ]
    return Task(
        "Each of these people needs one indicator, at one age. Which?",
        [
            Choose(
                name, wish, key, options=options, mistakes=wrong_options(key, meanings), hint=hint
            )
            for name, wish, key, hint in people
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


def _by_running_total(items: int, times: Array, failed_by_then: Array) -> Array:
    entering = items - np.append(0, failed_by_then[:-1])
    return failed_by_then / (entering * np.diff(times, prepend=0))


def _by_end_survivors(items: int, times: Array, failed_by_then: Array) -> Array:
    with np.errstate(divide="ignore"):
        return _densities(items, times, failed_by_then) * items / (items - failed_by_then)


def _shares(items: int, times: Array, failed_by_then: Array) -> Array:
    return _rates(items, times, failed_by_then) * np.diff(times, prepend=0)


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
                mistakes=[
                    Mistake(_densities, _DIVIDED_BY_ALL),
                    Mistake(_by_running_total, _RUNNING_TOTAL),
                    Mistake(_by_end_survivors, _END_SURVIVORS),
                    Mistake(_shares, _NO_LENGTH),
                    Mistake(
                        lambda items, times, failed: _shares(items, times, failed) / times,
                        _FROM_ZERO,
                    ),
                ],
                hint=r"Make three arrays, of $\Delta n$, $\Delta t$ and $N(t)$, and divide the "
                r"first by the other two.",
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
    level="hard",
)
def torn_report(width: float, lost: int, density: float, rate: float, needed: int) -> Task:
    items, working = round(lost / (density * width)), round(lost / (rate * width))
    left = working - lost
    batch = -(-needed * items // left)
    return Task(
        stated(
            "One line survives from the report of a life test. In an interval of {width} h, "
            r"{lost} items failed, which gave $\hat f$ = {density} per hour and $\hat\lambda$ = "
            "{rate} per hour, by the survivors at its start.",
            width=width,
            lost=lost,
            density=density,
            rate=rate,
        ),
        [
            Count(
                "items",
                "How many items began the test?",
                items,
                mistakes=[
                    Mistake(working, "This is the number that entered the interval."),
                    *alike(
                        "The length of the interval is in the formula too.",
                        items * width,
                        working * width,
                    ),
                    NearMiss(working + lost, "Other items had failed before the interval began."),
                    Mistake(
                        items + lost,
                        "The density's N is the whole batch already, with these failures in it.",
                    ),
                ],
                hint=r"Solve $\hat f = \Delta n/(N\,\Delta t)$ for $N$.",
            ),
            Probability(
                "at_end",
                "What was the reliability at the end of the interval?",
                left / items,
                mistakes=[
                    Mistake(working / items, "The ratio f/λ gives P at the start of the interval."),
                    Mistake(1 - lost / items, "Some items had failed before the interval began."),
                    Mistake(
                        left / working,
                        "This is the chance to survive this interval alone. P counts from time 0.",
                    ),
                    Mistake(
                        items / working,
                        "The ratio is upside down, and f/λ belongs to the start of the interval.",
                    ),
                    Mistake(lost / items, "This is the share that failed within the interval."),
                    NearMiss(
                        np.exp(-rate * width),
                        "This is about one interval alone. P counts from time 0.",
                    ),
                ],
                hint=r"The rate gives $N(t)$ at the start. Take away $\Delta n$, and divide by "
                r"$N$.",
                follows=lambda items: left / items,
            ),
            Count(
                "batch",
                stated(
                    "What is the smallest new batch of which, on average, at least {needed} "
                    "items still work at the end of the interval?",
                    needed=needed,
                ),
                batch,
                mistakes=[
                    Mistake(
                        -(-needed * working // left),
                        "A new batch must survive from time 0, not only through this interval.",
                    ),
                    Mistake(batch - 1, "This leaves slightly too few. Round the batch upwards."),
                    Mistake(batch + 1, "This is enough, but one fewer would do."),
                    *alike(
                        "Divide by the reliability. The batch must be larger than the number "
                        "needed.",
                        needed * left // items,
                        -(-needed * left // items),
                    ),
                    NearMiss(
                        -(-needed * (2 * items - left) // items),
                        "Items added to cover the losses can fail too.",
                    ),
                ],
                hint=r"A batch of $M$ leaves $M \cdot P$ survivors on average. Round $M$ upwards.",
                follows=lambda at_end: np.ceil(round(needed / at_end, 6)),
            ),
        ],
        [
            r"Solve the formulas for $\hat f$ and $\hat\lambda$ for their denominators.",
            "One denominator holds the whole batch, and the other those that entered the interval.",
        ],
    )
