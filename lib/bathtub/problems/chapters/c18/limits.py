"""Problems for chapter 18 on the limits of the method: large areas, and unnoticed failures."""

import math

import numpy as np

from bathtub.conditions.flows import flow_from_table
from bathtub.problems import (
    Choose,
    Draw,
    Given,
    Mistake,
    Number,
    Probability,
    Task,
    problem,
    stated,
)
from bathtub.problems.mistakes import wrong_options


def _valve_numbers(draw: Draw) -> Given:
    spans = [(14, 20, 2), (3, 4, 1), (10, 14, 2)]
    return {
        "values": [draw.between(*span) / 100_000 for span in spans],
        "end": draw.between(1800, 2400, 200),
        "excess": draw.pick([0.02, 0.03, 0.04]),
    }


@problem(
    "linear-excess",
    "How far the linear model may be trusted",
    section="Where the straight line parts from the truth",
    printed={"values": [1.6e-4, 4e-5, 1e-4], "end": 2000, "excess": 0.03},
    draw=_valve_numbers,
    level="standard",
)
def linear_excess(values: list[float], end: float, excess: float) -> Task:
    ages = [0, 400, end]
    area, steps = flow_from_table(ages, values).expected_failures(end), np.diff(ages)
    poisson = -math.expm1(-area)
    rectangles = "The flow runs straight between the given ages, so the pieces are trapezia."
    return Task(
        stated(
            "A fuel valve has a Poisson flow of failures. Its parameter is {values} per hour "
            "when new, {values_2} at 400 h and {values_3} at {end} h, and runs straight "
            "between those ages.",
            values=values[0],
            values_2=values[1],
            values_3=values[2],
            end=end,
        ),
        [
            Number(
                "area",
                stated("What is the mean number of failures in the first {end} h?", end=end),
                area,
                hint="Add the two trapezia: each is its width times the mean of its two heights.",
                mistakes=[
                    Mistake(steps @ values[:2], rectangles),
                    Mistake(
                        np.mean(values) * end,
                        "The two stretches differ in length. Find each area separately.",
                    ),
                    Mistake(
                        (values[0] + values[2]) / 2 * end,
                        "The flow is not one straight line. Use the value at 400 h too.",
                    ),
                    Mistake(
                        2 * area, "A trapezium has the mean of its two heights, and not their sum."
                    ),
                    Mistake(
                        area / end,
                        "This is the equivalent constant. The mean number is the area itself.",
                    ),
                    Mistake(
                        area + 200 * (values[1] + values[2]),
                        "The second stretch begins at 400 h, and not at zero.",
                    ),
                    Mistake(
                        poisson,
                        "This is the probability of a failure. Some valves fail more than once.",
                    ),
                ],
            ),
            Probability(
                "poisson",
                "What is the true probability of at least one failure in that time?",
                poisson,
                tolerance=0.01,
                hint="For a Poisson flow it is $1 - e^{-W}$.",
                follows=lambda area: -np.expm1(-area),
                mistakes=[
                    Mistake(
                        area,
                        "This is the linear model's answer, which counts repeated failures as "
                        "well.",
                    ),
                    Mistake(
                        area * math.exp(-area),
                        "This is for exactly one failure. Two or more count as well.",
                    ),
                ],
            ),
            Number(
                "largest",
                stated(
                    "By the chapter's rule of thumb, up to what mean number of failures does "
                    "the linear model overstate the probability by at most {excess:.0%} of "
                    "itself?",
                    excess=excess,
                ),
                2 * excess,
                tolerance=0.04,
                hint="The series $1 - e^{-W} = W - W^2/2 + \\dots$ gives the excess. Divide that "
                "by $W$.",
                mistakes=[
                    Mistake(
                        math.sqrt(2 * excess),
                        "This limits the excess itself. The limit is on its share of the "
                        "probability.",
                    ),
                    Mistake(excess, "The second term of the series has a factor of one half."),
                    Mistake(excess / 2, "The share is half of W. Solve that for W."),
                    Mistake(0.1, "This is the chapter's figure for 5%. Your limit is different."),
                ],
            ),
        ],
        [
            "Sketch the flow against age. The mean number of failures is the area under it.",
            "The linear model takes that area for the probability, and so errs on the safe side.",
        ],
    )


def _pump_numbers(draw: Draw) -> Given:
    while True:
        omega, units = draw.between(4, 12) / 1_000_000, draw.between(3, 5)
        interval = draw.between(100, 400, 50)
        # The verdict must not hang on rounding, and the hidden failures must stay rare.
        if (
            abs(math.log((units * omega) ** 2 * interval / 2e-7)) > 0.1
            and units * omega * interval < 0.015
        ):
            return {"omega": omega, "units": units, "interval": interval}


@problem(
    "hidden-failures",
    "A failure that nobody notices",
    section="What the calculation took on trust",
    printed={"omega": 8e-6, "units": 4, "interval": 300},
    draw=_pump_numbers,
    level="hard",
)
def hidden_failures(omega: float, units: int, interval: float) -> Task:
    limit, line = 2e-7, units * omega
    risk, common = line**2 * interval, line / 1000
    any_unit = "A line fails when any one of its units does."
    separately = "This backs up each unit separately. Here whole lines back each other up."
    verdict = "yes" if risk <= limit else "no"
    return Task(
        stated(
            "A turbine is oiled by two independent lines, and either is enough. Each is a "
            r"chain of {units} units with a constant $\omega$ = {omega} per hour. The loss of "
            "one line goes unnoticed until both are tested and mended, every {interval} h. The "
            "risk of losing both, averaged over the time between tests, may be at most {limit} "
            r"per hour. Use $Q \approx (mq)^n$.",
            units=units,
            omega=omega,
            interval=interval,
            limit=limit,
        ),
        [
            Number(
                "risk",
                "What is that risk now?",
                risk,
                unit="1/h",
                tolerance=0.02,
                hint=r"The time between tests takes the place of the flight: find $Q/\tau$ with "
                r"$q = \omega\tau$.",
                mistakes=[
                    Mistake(
                        line**2,
                        "This is for the first hour after a test. Later hours may begin with a "
                        "line already lost.",
                    ),
                    Mistake(
                        risk * interval,
                        "This is the risk of a whole interval. Spread it over the hours.",
                    ),
                    Mistake(omega**2 * interval, any_unit),
                    Mistake(units * omega**2 * interval, separately),
                    Mistake(line, "This is for one line. The other must fail too."),
                    Mistake(2 * line, "This puts the lines in series. Either one is enough."),
                    Mistake(
                        2 * risk,
                        "This is the risk in the last hour before a test. Average over the "
                        "interval.",
                    ),
                ],
            ),
            Choose(
                "meets",
                "Do the present tests meet the limit?",
                verdict,
                options={"yes": "", "no": ""},
                hint="Compare your risk per hour with the limit, powers of ten first.",
                follows=lambda risk: "yes" if risk <= limit else "no",
                mistakes=wrong_options(
                    verdict,
                    dict.fromkeys(
                        ["yes", "no"],
                        "Compare the risk per hour, averaged over a whole interval, with the "
                        "limit.",
                    ),
                ),
            ),
            Number(
                "longest",
                stated(
                    "A common cause is then found, which takes out both lines at once at a "
                    "further {common} per hour. What is now the longest time between tests "
                    "that meets the limit?",
                    common=common,
                ),
                (limit - common) / line**2,
                unit="h",
                tolerance=0.02,
                points=2,
                hint="Tests do nothing against the common cause, so take it off the limit first. "
                "The rest of the risk is proportional to the time between tests.",
                follows=lambda risk: interval * (limit - common) / risk,
                mistakes=[
                    Mistake(limit / line**2, "The common cause uses up part of the limit."),
                    Mistake(
                        (limit + common) / line**2,
                        "The common cause leaves less of the limit, and not more.",
                    ),
                    Mistake(
                        (limit - 2 * common) / line**2,
                        "The given rate already covers both lines. Count it once.",
                    ),
                    Mistake(
                        math.sqrt(limit - common) / line,
                        "The limit is on the risk per hour, and not on that of a whole interval.",
                    ),
                ],
            ),
        ],
        [
            "Only just after a test are both lines known to work.",
            "Risks from independent failures and from a common cause add.",
        ],
    )
