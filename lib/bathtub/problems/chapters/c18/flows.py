"""Problems for chapter 18, a failure flow that varies."""

import math
from collections.abc import Sequence

import numpy as np

from bathtub.conditions.flows import flight_risk, flow_from_table, linear_flow
from bathtub.problems import (
    Choose,
    Draw,
    Function,
    Given,
    Mistake,
    Number,
    Order,
    Probability,
    Task,
    problem,
    tex,
)

_END_VALUE = "This uses ω at the end of the interval. The equivalent constant is its average."
_FIRST_HOUR = "This is for the first hour alone. Divide the whole flight's risk by its length."


def _line_numbers(draw: Draw) -> Given:
    return {
        "a": draw.pick([0.002, 0.003, 0.004, 0.005, 0.006]),
        "k": draw.between(0.00008, 0.00016, 0.00001),
        "time": draw.between(40, 70, 5),
    }


@problem(
    "rising-flow",
    "A flow that rises in a straight line",
    section="Four flows with one end",
    printed={"a": 0.004, "k": 0.00012, "time": 50},
    draw=_line_numbers,
)
def rising_flow(a: float, k: float, time: float) -> Task:
    flow = linear_flow(a, k)
    return Task(
        r"A drill's cutting head has the flow parameter $\omega(t) = a + kt$, where "
        f"$a$ = {tex(a)} per hour and $k$ = {tex(k)} per hour squared.",
        [
            Number(
                "equivalent",
                f"What is the equivalent constant over the first {tex(time)} h?",
                flow.equivalent(time),
                unit="1/h",
                mistakes=[Mistake(flow.parameter(time), _END_VALUE)],
            ),
            Probability(
                "linear",
                "What is the probability of failure in that time, by the linear model?",
                flow.failure_probability(time),
                mistakes=[Mistake(flow.parameter(time) * time, _END_VALUE)],
            ),
            Probability(
                "poisson",
                "What is it if the flow is Poisson?",
                flow.poisson_probability(time),
                mistakes=[
                    Mistake(
                        flow.expected_failures(time),
                        "This is the mean number of failures. Some heads fail more than once.",
                    )
                ],
            ),
            Number(
                "horizon",
                "At what time does the linear model end?",
                flow.horizon,
                unit="h",
                mistakes=[Mistake(1 / a, "This would be the horizon if the flow did not grow.")],
            ),
        ],
        [
            r"The area under the line is $W = at + kt^2/2$.",
            "The linear model has $q = W$, and ends at $W = 1$. A Poisson flow has no failure "
            "with probability $e^{-W}$.",
        ],
    )


@problem("same-area", "Three flows with one area", section="A rectangle of the same area")
def same_area() -> Task:
    return Task(
        "Three makes of starter each have 0.06 failures on average in their first 1,000 h. "
        "Each flow parameter is a straight line over that time.",
        [
            Order(
                "safest_first",
                "Rank them by their probability of failure in the first 400 h, the lowest first.",
                ["rising", "level", "falling"],
                options={
                    "falling": r"$\omega$ falls to zero at 1,000 h",
                    "level": r"$\omega$ is constant",
                    "rising": r"$\omega$ rises from zero",
                },
            ),
            Choose(
                "whole_interval",
                "Which has the largest equivalent constant over the whole 1,000 h?",
                "none",
                options={"falling": "", "level": "", "rising": "", "none": ""},
                mistakes=[Mistake("rising", "Only the area counts, and not the final height.")],
            ),
            Choose(
                "error",
                "The true flow is not Poisson, and nothing more is known about it. How does the "
                "true probability of a failure within 1,000 h compare with 0.06?",
                "not above",
                options={
                    "not above": "it is 0.06 or less",
                    "not below": "it is 0.06 or more",
                    "unknown": "it may lie on either side",
                },
                mistakes=[
                    Mistake(
                        "unknown",
                        "Compare the mean count with the chance of at least one, term by term.",
                    )
                ],
            ),
        ],
        [
            "Sketch the three lines. They cross at 500 h.",
            "A unit that fails twice adds 2 to the count of failures, but only 1 to the count of "
            "units that have failed.",
        ],
    )


def _flight_numbers(draw: Draw) -> Given:
    return {
        "omega": draw.pick([1e-5, 2e-5, 3e-5, 4e-5, 5e-5]),
        "units": draw.between(4, 7),
        "chains": draw.between(2, 3),
        "duration": draw.between(3, 9),
    }


@problem(
    "per-flight",
    "Per flight and per hour",
    section="From a unit to a system",
    printed={"omega": 2e-5, "units": 5, "chains": 3, "duration": 4},
    draw=_flight_numbers,
)
def per_flight(omega: float, units: int, chains: int, duration: float) -> Task:
    risk = flight_risk(linear_flow(omega), units, chains, duration)
    return Task(
        f"An aircraft has {chains} independent channels of electrical supply, and any one is "
        f"enough. Each is a chain of {units} units with a constant $\\omega$ = {tex(omega)} per "
        f"hour. A flight lasts {tex(duration)} h, and begins with everything working.",
        [
            Probability(
                "unit",
                "What is the probability that a given unit fails in a flight?",
                omega * duration,
                mistakes=[Mistake(omega, "This is for one hour, and not for one flight.")],
            ),
            Probability(
                "system",
                "What is the probability that all supply is lost in a flight?",
                risk.per_flight,
                mistakes=[
                    Mistake(
                        risk.first_hour * duration,
                        "A redundant system's risk is not proportional to time. Scale the "
                        "unit's probability to the flight first, and then combine.",
                    ),
                    Mistake(
                        units * (omega * duration) ** chains,
                        "This backs up each unit separately. Here whole chains back each other up.",
                    ),
                ],
            ),
            Number(
                "per_hour",
                "What is that risk per flight hour?",
                risk.per_hour,
                unit="1/h",
                tolerance=0.02,
                mistakes=[Mistake(risk.first_hour, _FIRST_HOUR)],
            ),
        ],
        [
            r"Start from $\omega_\tau = \omega\tau$.",
            "A chain fails with probability about $mq$, and the system needs all $n$ to fail.",
        ],
    )


def _record_numbers(draw: Draw) -> Given:
    return {
        "fleet": draw.between(200, 400, 50),
        "failures": [draw.between(16, 22), draw.between(10, 14), draw.between(40, 56, 2)],
        "start": draw.between(600, 900, 100),
    }


@problem(
    "fleet-records",
    "From a fleet's records",
    section="When must the hydraulics be overhauled?",
    printed={"fleet": 250, "failures": [18, 12, 48], "start": 800},
    draw=_record_numbers,
)
def fleet_records(fleet: int, failures: list[int], start: float) -> Task:
    edges = [0, 200, 1000, 2000]
    levels = np.array(failures) / np.diff(edges) / fleet
    flow = flow_from_table(edges, levels)
    return Task(
        f"A fleet of {fleet} door actuators has run for 2,000 h each, with repairs as needed. "
        f"There were {failures[0]} failures in the first 200 h, {failures[1]} between 200 and "
        f"1,000 h, and {failures[2]} between 1,000 and 2,000 h. Take $\\omega$ to be constant "
        "within each band of ages.",
        [
            Number(
                "equivalent",
                "What is the equivalent constant over the whole 2,000 h?",
                flow.equivalent(2000),
                unit="1/h",
                mistakes=[
                    Mistake(
                        levels.mean(),
                        "The bands differ in length, so their values need different weights.",
                    )
                ],
            ),
            Probability(
                "season",
                f"An actuator is {tex(start)} h old. By the linear model, what is the probability "
                "that it fails in the next 500 h?",
                flow.failure_probability(500, start),
                points=2,
                mistakes=[
                    Mistake(levels[1] * 500, "The interval runs on into the third band of ages."),
                    Mistake(
                        flow.failure_probability(start + 500),
                        "This counts the failures since new. Only the next 500 h are asked about.",
                    ),
                ],
            ),
        ],
        [
            r"In each band, $\omega$ is the number of failures over the unit-hours worked.",
            "Split the 500 h at the age of 1,000 h, and add the areas of the two rectangles.",
        ],
    )


def _table_mean(t: float, times: Sequence[float], values: Sequence[float]) -> float:
    return flow_from_table(times, values).equivalent(t)


@problem("linearise-a-table", "Linearise any table", section="A rectangle of the same area")
def linearise_a_table() -> Task:
    tables = [
        ([0, 100], [0.004, 0.016]),
        ([0, 20, 50, 100], [0.008, 0.002, 0.002, 0.01]),
        ([0, 5, 90, 120], [0.0, 0.003, 0.001, 0.006]),
    ]
    return Task(
        r"Write `equivalent(t, times, values)`. The lists give $\omega$ at ages that rise from 0, "
        r"and $\omega$ runs straight between them. Return $\omega_\text{eq}$ over $[0, t]$. The "
        "number `t` lies anywhere from 0 to the last age. For `t = 0`, return the limit.",
        [
            Function(
                "equivalent",
                "Hand in the function.",
                _table_mean,
                arguments="t, times, values",
                cases=[(t, *table) for table in tables for t in (0, 10, 50, 73, 100)],
                tolerance=1e-4,
                slack=1e-12,
                points=3,
                mistakes=[
                    Mistake(lambda t, times, values: np.interp(t, times, values), _END_VALUE),
                    Mistake(
                        lambda t, times, values: np.interp(t / 2, times, values),
                        "The middle value is the average only if the whole interval is one "
                        "straight line.",
                    ),
                ],
            )
        ],
        [
            "Keep the ages below `t`, and add `t` itself as the last. `np.interp` gives the value "
            "there.",
            "`np.trapezoid` is exact for straight pieces. Over a very short interval, the average "
            r"is $\omega(0)$.",
        ],
    )


def _overhaul_numbers(draw: Draw) -> Given:
    return {
        "a": draw.pick([1e-5, 1.5e-5, 2e-5]),
        "k": draw.pick([4e-9, 5e-9, 6e-9, 8e-9]),
        "units": draw.between(3, 5),
        "duration": draw.between(4, 8),
    }


@problem(
    "overhaul-age",
    "Set the overhaul interval",
    section="When must the hydraulics be overhauled?",
    printed={"a": 2e-5, "k": 5e-9, "units": 4, "duration": 6},
    draw=_overhaul_numbers,
)
def overhaul_age(a: float, k: float, units: int, duration: float) -> Task:
    def age_for(hours: float) -> float:
        chain = (1e-9 * hours) ** (1 / 3)
        q = -math.expm1(math.log1p(-chain) / units)
        return (q / hours - a) / k - hours / 2

    return Task(
        f"A flight control system has 3 parallel chains of {units} units. Each unit has "
        rf"$\omega(t) = a + kt$, with $a$ = {tex(a)} per hour and $k$ = {tex(k)} per hour "
        f"squared. Flights last {tex(duration)} h and begin with every unit working. The risk of "
        "losing the system, divided by the length of the flight, must not exceed $10^{-9}$ per "
        "hour on any flight.",
        [
            Number(
                "age",
                "What is the greatest age of the units at which a flight may begin?",
                age_for(duration),
                unit="h",
                tolerance=0.02,
                points=3,
                mistakes=[
                    Mistake(
                        2 * age_for(duration),
                        "This averages ω over the whole life. The last flight sees only its "
                        "latest value.",
                    ),
                    Mistake(age_for(1), _FIRST_HOUR),
                ],
            ),
            Choose(
                "longer_flights",
                "The aircraft moves to longer routes. What happens to that age?",
                "falls",
                options={"rises": "", "stays": "", "falls": ""},
                mistakes=[
                    Mistake(
                        "stays",
                        "A redundant system's risk per hour grows with the length of the flight.",
                    )
                ],
            ),
        ],
        [
            "Work backwards: from the limit to $Q$ per flight, to a chain, to a unit's $q$.",
            r"For a flight that begins at age $s$, $q = [a + k(s + \tau/2)]\,\tau$.",
        ],
    )
