"""Problems for chapter 18, a failure flow that varies."""

import math
from collections.abc import Sequence
from dataclasses import replace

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
    stated,
)
from bathtub.problems.mistakes import NearMiss, alike, wrong_orders

_END_VALUE = "This uses ω at the end of the interval. The equivalent constant is its average."
_FIRST_HOUR = "This is for the first hour alone. Divide the whole flight's risk by its length."
_NO_GROWTH = "This leaves out the growth of ω with age."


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
    level="routine",
)
def rising_flow(a: float, k: float, time: float) -> Task:
    flow = linear_flow(a, k)
    area, root = flow.expected_failures(time), math.sqrt(a**2 + 2 * k)
    return Task(
        stated(
            r"A drill's cutting head has the flow parameter $\omega(t) = a + kt$, where $a$ = "
            "{a} per hour and $k$ = {k} per hour squared.",
            a=a,
            k=k,
        ),
        [
            Number(
                "equivalent",
                stated("What is the equivalent constant over the first {time} h?", time=time),
                flow.equivalent(time),
                unit="1/h",
                hint="The average of a straight line is its value at the middle of the interval.",
                mistakes=[
                    Mistake(flow.parameter(time), _END_VALUE),
                    Mistake(a, _NO_GROWTH),
                    Mistake(k * time / 2, "The constant term a belongs to the average too."),
                    Mistake(
                        (a + k * time) / 2,
                        "Only the growing term is halved, and not the constant one.",
                    ),
                    *alike(
                        "The area under the line must be divided by the time, both of its terms.",
                        area,
                        a + k * time**2 / 2,
                    ),
                ],
            ),
            Probability(
                "linear",
                "What is the probability of failure in that time, by the linear model?",
                flow.failure_probability(time),
                hint=r"In the linear model $q = \omega_\text{eq}t$.",
                follows=lambda equivalent: equivalent * time,
                mistakes=[
                    Mistake(flow.parameter(time) * time, _END_VALUE),
                    Mistake(
                        flow.poisson_probability(time),
                        "This is the Poisson result. The linear model takes the area itself.",
                    ),
                    Mistake(
                        flow.equivalent(time),
                        "This is for one hour. Multiply by the length of the interval.",
                    ),
                ],
            ),
            Probability(
                "poisson",
                "What is it if the flow is Poisson?",
                flow.poisson_probability(time),
                hint="A Poisson flow has no failure with probability $e^{-W}$.",
                follows=lambda linear: -np.expm1(-linear),
                mistakes=[
                    Mistake(
                        flow.expected_failures(time),
                        "This is the mean number of failures. Some heads fail more than once.",
                    ),
                    Mistake(
                        area * math.exp(-area),
                        "This is for exactly one failure. Two or more count as well.",
                    ),
                    Mistake(
                        -math.expm1(-flow.equivalent(time)),
                        "The exponent is the whole area W, and not the equivalent constant.",
                    ),
                    NearMiss(
                        area - area**2 / 2,
                        "Two terms of the series are too few for so large an area. Use the "
                        "exponential.",
                    ),
                ],
            ),
            Number(
                "horizon",
                "At what time does the linear model end?",
                flow.horizon,
                unit="h",
                hint="Find the positive root of $at + kt^2/2 = 1$.",
                mistakes=[
                    Mistake(1 / a, "This would be the horizon if the flow did not grow."),
                    Mistake(
                        1 / flow.equivalent(time),
                        "The equivalent constant holds only for its own interval. Solve for the "
                        "time at which W is 1.",
                    ),
                    Mistake(math.sqrt(2 / k), "The constant term a adds to the area too."),
                    Mistake(
                        (math.sqrt(a**2 + 4 * k) - a) / (2 * k),
                        "The area of the triangle has a factor of one half.",
                    ),
                    Mistake(
                        (1 - a) / k,
                        "The model ends when the area under ω reaches 1, and not ω itself.",
                    ),
                    *alike(
                        "Check the signs in the root of the quadratic. Put your time back into W.",
                        (root + a) / k,
                        -(root + a) / k,
                        root / k,
                    ),
                    *alike(
                        "Check the factors of 2 in the root. Put your time back into W.",
                        flow.horizon / 2,
                        2 * flow.horizon,
                    ),
                ],
            ),
        ],
        [
            "Sketch the line. Every answer comes from the area under it.",
            "That area is $W = at + kt^2/2$, the mean number of failures.",
        ],
    )


def _gentler_line(draw: Draw) -> Given:
    """The area is too large for a short series, but below one half, its own complement."""
    return {
        "a": draw.between(0.004, 0.005, 0.0005),
        "k": draw.between(0.00011, 0.00016, 0.00001),
        "time": draw.between(44, 50, 2),
    }


cutting_head = replace(rising_flow, id="cutting-head", draw=_gentler_line)


@problem(
    "same-area",
    "Three flows with one area",
    section="A rectangle of the same area",
    level="routine",
)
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
                hint="Compare the areas under the three lines, up to 400 h only.",
                mistakes=[
                    *wrong_orders(
                        ["rising", "level", "falling"],
                        [
                            "The rising flow stays below the constant one until half-way.",
                            "The falling flow stays above the constant one until half-way.",
                        ],
                    ),
                    Mistake(
                        ["falling", "level", "rising"],
                        "This ranks the flows as they are late in life. Look at the first 400 h.",
                    ),
                ],
            ),
            Choose(
                "whole_interval",
                "Which has the largest equivalent constant over the whole 1,000 h?",
                "none",
                options={
                    "falling": "the falling flow",
                    "level": "the constant flow",
                    "rising": "the rising flow",
                    "none": "none: all three are equal",
                },
                hint="The equivalent constant is the area divided by the time.",
                mistakes=[
                    Mistake("rising", "Only the area counts, and not the final height."),
                    Mistake("falling", "Only the area counts, and not the first height."),
                    Mistake("level", "Only the area counts, and not how evenly it is spread."),
                ],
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
                hint=r"Compare the mean count $p_1 + 2p_2 + \dots$ with $p_1 + p_2 + \dots$.",
                mistakes=[
                    Mistake(
                        "unknown",
                        "Compare the mean count with the chance of at least one, term by term.",
                    ),
                    Mistake(
                        "not below",
                        "A second failure of one starter raises the mean count, but not the chance "
                        "of a failure.",
                    ),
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
    level="routine",
)
def per_flight(omega: float, units: int, chains: int, duration: float) -> Task:
    risk = flight_risk(linear_flow(omega), units, chains, duration)
    q = omega * duration
    return Task(
        stated(
            "An aircraft has {chains} independent channels of electrical supply, and any one "
            r"is enough. Each is a chain of {units} units with a constant $\omega$ = {omega} "
            "per hour. A flight lasts {duration} h, and begins with everything working.",
            chains=chains,
            units=units,
            omega=omega,
            duration=duration,
        ),
        [
            Probability(
                "unit",
                "What is the probability that a given unit fails in a flight?",
                omega * duration,
                hint=r"The parameter per flight is $\omega_\tau = \omega\tau$.",
                mistakes=[
                    Mistake(omega, "This is for one hour, and not for one flight."),
                    Mistake(
                        omega / duration,
                        "A longer flight gives more time to fail. Multiply by its length.",
                    ),
                    Mistake(units * q, "This is for a whole chain, and not for one unit."),
                    Mistake(
                        units * chains * q,
                        "This is for any of all the units, and not for a given one.",
                    ),
                ],
            ),
            Probability(
                "system",
                "What is the probability that all supply is lost in a flight?",
                risk.per_flight,
                hint="A chain fails with probability about $mq$, and all $n$ chains must fail.",
                follows=lambda unit: (1 - (1 - unit) ** units) ** chains,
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
                    Mistake(units * q, "This is for one chain. The others must fail too."),
                    Mistake(q**chains, "A chain fails when any one of its units does."),
                    Mistake(
                        units * chains * q,
                        "This puts all the units in series. One working chain is enough.",
                    ),
                    Mistake(
                        (chains * q) ** units,
                        "The number of units and the number of chains have changed places.",
                    ),
                    Mistake(
                        q ** (units * chains),
                        "A chain is lost with one of its units. They need not all fail.",
                    ),
                    Mistake(units * q / chains, "The chains' probabilities of failure multiply."),
                ],
            ),
            Number(
                "per_hour",
                "What is that risk per flight hour?",
                risk.per_hour,
                unit="1/h",
                tolerance=0.02,
                hint=r"The risk per flight hour is $Q/\tau$.",
                follows=lambda system: system / duration,
                mistakes=[
                    Mistake(risk.first_hour, _FIRST_HOUR),
                    Mistake(
                        risk.per_flight,
                        "This is the risk of the whole flight. Spread it over the hours.",
                    ),
                    Mistake(
                        risk.per_flight * duration,
                        "Divide by the length of the flight. Do not multiply.",
                    ),
                ],
            ),
        ],
        [
            "Change the unit of time first, from an hour to a flight. Then combine the units.",
            "Units in a chain are in series, and the chains are in parallel.",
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
    level="standard",
)
def fleet_records(fleet: int, failures: list[int], start: float) -> Task:
    edges = [0, 200, 1000, 2000]
    levels = np.array(failures) / np.diff(edges) / fleet
    flow = flow_from_table(edges, levels)
    season = flow.failure_probability(500, start)
    hours = np.array([1000 - start, start - 500])
    return Task(
        stated(
            "A fleet of {fleet} door actuators has run for 2,000 h each, with repairs as "
            "needed. There were {failures} failures in the first 200 h, {failures_2} between "
            r"200 and 1,000 h, and {failures_3} between 1,000 and 2,000 h. Take $\omega$ to be "
            "constant within each band of ages.",
            fleet=fleet,
            failures=failures[0],
            failures_2=failures[1],
            failures_3=failures[2],
        ),
        [
            Number(
                "equivalent",
                "What is the equivalent constant over the whole 2,000 h?",
                flow.equivalent(2000),
                unit="1/h",
                hint="Add the areas of the three rectangles, and divide by the whole time.",
                mistakes=[
                    Mistake(
                        levels.mean(),
                        "The bands differ in length, so their values need different weights.",
                    ),
                    Mistake(
                        sum(failures) / 2000,
                        "This is for the whole fleet. The flow parameter is for one actuator.",
                    ),
                    Mistake(
                        sum(failures) / fleet,
                        "This is the mean number of failures. Divide it by the time.",
                    ),
                    Mistake(
                        levels.sum(),
                        "The bands follow one another, so their values are averaged and not added.",
                    ),
                    Mistake(levels[2], _END_VALUE),
                    Mistake(
                        (np.array(failures) / edges[1:] / fleet) @ np.diff(edges) / 2000,
                        "Divide each band's failures by its own length, and not by the age at its "
                        "end.",
                    ),
                ],
            ),
            Probability(
                "season",
                stated(
                    "An actuator is {start} h old. By the linear model, what is the "
                    "probability that it fails in the next 500 h?",
                    start=start,
                ),
                flow.failure_probability(500, start),
                points=2,
                hint="Split the 500 h at the age of 1,000 h, and add the areas of the two "
                "rectangles.",
                mistakes=[
                    Mistake(levels[1] * 500, "The interval runs on into the third band of ages."),
                    Mistake(
                        flow.failure_probability(start + 500),
                        "This counts the failures since new. Only the next 500 h are asked about.",
                    ),
                    Mistake(levels[2] * 500, "The interval begins in the second band of ages."),
                    Mistake(
                        flow.equivalent(2000) * 500,
                        "The constant for the whole life does not hold for this interval.",
                    ),
                    Mistake(
                        flow.failure_probability(500),
                        "This is for a new actuator. Start at the given age.",
                    ),
                    Mistake(
                        levels[1:].mean() * 500,
                        "The interval does not lie equally in the two bands.",
                    ),
                    Mistake(
                        levels[1:] @ hours[::-1], "Each band has been given the other's hours."
                    ),
                    Mistake(
                        season / 500, "This is the equivalent constant. Multiply it by the time."
                    ),
                    Mistake(
                        -math.expm1(-season),
                        "This is the Poisson result. The linear model takes the area itself.",
                    ),
                ],
            ),
        ],
        [
            "In each band, $\\omega$ is the number of failures over the unit-hours worked.",
            "Draw $\\omega$ against age as three steps, and shade the interval that is asked "
            "about.",
        ],
    )


def _worn_fleet(draw: Draw) -> Given:
    """With much wear, the coming season differs clearly from the first and from the average."""
    return {
        "fleet": draw.between(250, 400, 50),
        "failures": [draw.between(5, 8), draw.between(10, 14), draw.between(70, 90, 2)],
        "start": draw.between(800, 950, 50),
    }


door_actuators = replace(
    fleet_records,
    id="door-actuators",
    printed={"fleet": 300, "failures": [6, 12, 80], "start": 900},
    draw=_worn_fleet,
)


def _table_mean(t: float, times: Sequence[float], values: Sequence[float]) -> float:
    return flow_from_table(times, values).equivalent(t)


@problem(
    "linearise-a-table",
    "Linearise any table",
    section="A rectangle of the same area",
    level="standard",
)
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
                hint="Add the trapezia up to `t`, cutting the last one short, and divide by `t`.",
                mistakes=[
                    Mistake(lambda t, times, values: np.interp(t, times, values), _END_VALUE),
                    Mistake(
                        lambda t, times, values: np.interp(t / 2, times, values),
                        "The middle value is the average only if the whole interval is one "
                        "straight line.",
                    ),
                    Mistake(
                        lambda t, times, values: t * _table_mean(t, times, values),
                        "This is the area. Divide it by the time.",
                    ),
                    Mistake(
                        lambda t, times, values: np.mean(values),
                        "The table's values stand for stretches of different lengths, and only "
                        "those up to t count.",
                    ),
                    Mistake(
                        lambda t, times, values: _table_mean(times[-1], times, values),
                        "This averages over the whole table. Stop at t.",
                    ),
                    Mistake(
                        lambda t, times, values: (values[0] + np.interp(t, times, values)) / 2,
                        "The mean of the two ends is the average only for one straight line.",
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
    level="hard",
)
def overhaul_age(a: float, k: float, units: int, duration: float) -> Task:
    def age_for(hours: float) -> float:
        chain = (1e-9 * hours) ** (1 / 3)
        q = -math.expm1(math.log1p(-chain) / units)
        return (q / hours - a) / k - hours / 2

    def age_at(q: float) -> float:
        return (q / duration - a) / k - duration / 2

    flight = 1e-9 * duration
    return Task(
        stated(
            "A flight control system has 3 parallel chains of {units} units. Each unit has "
            r"$\omega(t) = a + kt$, with $a$ = {a} per hour and $k$ = {k} per hour squared. "
            "Flights last {duration} h and begin with every unit working. The risk of losing "
            "the system, divided by the length of the flight, must not exceed $10^{{-9}}$ per "
            "hour on any flight.",
            units=units,
            a=a,
            k=k,
            duration=duration,
        ),
        [
            Number(
                "age",
                "What is the greatest age of the units at which a flight may begin?",
                age_for(duration),
                unit="h",
                tolerance=0.02,
                points=3,
                hint=r"Solve $(m\omega_\text{eq}\tau)^3/\tau = 10^{-9}$ for $\omega_\text{eq}$, "
                r"which is $a + k(s + \tau/2)$.",
                mistakes=[
                    Mistake(
                        2 * age_for(duration),
                        "This averages ω over the whole life. The last flight sees only its "
                        "latest value.",
                    ),
                    Mistake(age_for(1), _FIRST_HOUR),
                    Mistake(
                        age_at(1e-3 / units),
                        "The limit is per hour. A whole flight is allowed that much for each of "
                        "its hours.",
                    ),
                    Mistake(
                        age_at(flight ** (1 / 3)), "A chain fails when any one of its units does."
                    ),
                    Mistake(
                        age_at((flight / units) ** (1 / 3)),
                        "This backs up each unit separately. Here whole chains back each other up.",
                    ),
                    Mistake(
                        age_at(flight ** (1 / 2) / units),
                        "All three chains must fail, so the root is a cube root.",
                    ),
                    Mistake(
                        age_for(duration) + a / k,
                        "New units already have the flow a. Only the rest is left for growth.",
                    ),
                    Mistake(
                        age_at(flight ** (1 / 3) / units * duration),
                        "A unit's probability per flight must be divided by the flight's length to "
                        "give ω.",
                    ),
                ],
            ),
            Choose(
                "longer_flights",
                "The aircraft moves to longer routes. What happens to that age?",
                "falls",
                options={"rises": "it rises", "stays": "it stays the same", "falls": "it falls"},
                hint=r"See how $(m\omega\tau)^3/\tau$ depends on $\tau$.",
                mistakes=[
                    Mistake(
                        "stays",
                        "A redundant system's risk per hour grows with the length of the flight.",
                    ),
                    Mistake(
                        "rises",
                        "There are fewer flights, but each gives more time for all the chains to "
                        "fail.",
                    ),
                ],
            ),
        ],
        [
            "Work backwards: from the limit to $Q$ per flight, to a chain, to a unit's $q$.",
            r"For a flight that begins at age $s$, $q = [a + k(s + \tau/2)]\,\tau$.",
        ],
    )
