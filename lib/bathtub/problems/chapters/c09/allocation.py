"""Problems for chapter 9 on sharing out a target."""

import math

import numpy as np

from bathtub.laws.life_laws import Exponential
from bathtub.numerics.validation import Array
from bathtub.problems import Draw, Function, Given, Mistake, Number, Task, problem, stated, tex
from bathtub.problems.chapters.c09.series import markdown_table
from bathtub.problems.chapters.exponential_slips import DECIMAL_LOG, LINEAR
from bathtub.problems.mistakes import (
    NearMiss,
)
from bathtub.structures import allocation
from bathtub.structures.block_diagrams import series


def _allocation_numbers(draw: Draw) -> Given:
    # Rates per million hours today, and how many times higher they were ten years before.
    now = [draw.between(200, 400, 20), draw.between(80, 160, 20), draw.between(20, 60, 10)]
    falls = draw.shuffled([1.25, 2, 4])
    return {
        "target": draw.pick([0.95, 0.96, 0.97, 0.98]),
        "mission": draw.between(400, 1000, 100),
        "before": [round(rate * fall, 1) for rate, fall in zip(now, falls, strict=True)],
        "now": now,
    }


@problem(
    "three-allocations",
    "Three ways to write the orders",
    section="Sharing out a target",
    printed={"target": 0.95, "mission": 500, "before": [375, 480, 80], "now": [300, 120, 40]},
    draw=_allocation_numbers,
    level="hard",
)
def three_allocations(target: float, mission: float, before: list[float], now: list[float]) -> Task:
    history = np.column_stack([before, now])
    by_analogues = 1e6 * allocation.allocate_by_analogues(target, mission, now)
    by_trend = 1e6 * allocation.allocate_by_trend(target, mission, [-10, 0], history, 5)
    rows = {
        stated("Analogue of the"): [stated("drive"), stated("computer"), stated("gripper")],
        stated("Ten years ago"): [*map(tex, before)],
        stated("Now"): [*map(tex, now)],
    }
    unit = "failures per million hours"
    budget = 1e6 * allocation.allowed_rate(target, mission)
    past, today = np.array(before), np.array(now)

    def shared(weights: Array) -> Array:
        return budget * weights / weights.sum()

    return Task(
        stated(
            "A robot is a series system of three units, and must work for {mission} h with "
            "probability {target}. The table gives the failure rates of their analogues, per "
            "million hours. Keep the units in the order of the table.",
            mission=mission,
            target=target,
        )
        + markdown_table(rows),
        [
            Number(
                "equal",
                "What rate may each unit have, if the shares are equal?",
                1e6 * allocation.allocate_equally(target, mission, 3),
                unit=unit,
                mistakes=[
                    Mistake(
                        budget,
                        "This is the budget of the whole robot. It has yet to be shared.",
                    ),
                    NearMiss(1e6 * (1 - target) / mission / 3, LINEAR),
                    Mistake(budget / 3 / math.log(10), DECIMAL_LOG),
                    Mistake(
                        budget / 3e6,
                        "This is per hour. The question asks for failures per million hours.",
                    ),
                    Mistake(
                        budget * 3,
                        "In series the rates add, so each unit gets less than the whole.",
                    ),
                    Mistake(
                        target ** (1 / 3), "This is a unit's reliability. Turn it into a rate."
                    ),
                ],
                hint=r"The robot may have the rate $-\ln P/t$. Divide it among the units.",
            ),
            Number(
                "by_analogues",
                "What are the three rates, with shares from the analogues as they are now?",
                by_analogues,
                unit=unit,
                mistakes=[
                    Mistake(
                        shared(1 / today),
                        "The shares are upside down. The unit that fails most gets most.",
                    ),
                    Mistake(
                        today / today.sum(),
                        "These are the shares. Multiply them by the robot's budget.",
                    ),
                    Mistake(
                        shared(past), "These shares are from ten years ago. Take today's rates."
                    ),
                    Mistake(
                        by_analogues / 3,
                        "Share out the budget of the whole robot, not one unit's equal part.",
                    ),
                    Mistake(
                        today,
                        "These are the analogues' own rates. Use them as shares of the robot's "
                        "budget.",
                    ),
                ],
                hint="Each unit gets the share of the budget that its analogue has in the sum of "
                "today's rates.",
                follows=lambda equal: 3 * equal * today / today.sum(),
            ),
            Number(
                "by_trend",
                "What are they with shares from the rates forecast for five years from now? Each "
                "analogue's rate falls by its own steady percentage a year.",
                by_trend,
                unit=unit,
                points=2,
                mistakes=[
                    Mistake(
                        allocation.extrapolate_rates([-10, 0], history, 5),
                        "These are the forecasts. Use them as shares of the robot's budget.",
                    ),
                    Mistake(
                        by_analogues,
                        "These shares are from today's rates. Carry the rates forward first.",
                    ),
                    Mistake(
                        shared(today**2 / past),
                        "This looks ten years ahead. Five years bring the square root of that "
                        "fall.",
                    ),
                    Mistake(
                        shared(np.sqrt(today * past)),
                        "This looks five years back. The rates go on falling.",
                    ),
                    Mistake(
                        shared(np.maximum(today - (past - today) / 2, 0)),
                        "This lets each rate fall by a steady amount. It falls by a steady "
                        "percentage.",
                    ),
                    NearMiss(
                        shared(today * (1 + today / past) / 2),
                        "Percentages compound. Half of the time brings the square root of the "
                        "factor.",
                    ),
                    Mistake(
                        by_analogues * np.sqrt(today / past),
                        "Divide the forecasts by their own sum, so that the whole budget is used.",
                    ),
                ],
                hint="Multiply each of today's rates by the square root of its ratio to the old "
                "one. Then share as before.",
                follows=lambda equal: 3 * equal * by_trend / budget,
            ),
        ],
        [
            r"The robot's budget is $-\ln P / t$. Each method splits it in its own shares.",
            "A rate that falls by some factor in ten years falls by its square root in five.",
        ],
    )


def _remaining_budget(
    target: float, t: float, bought: list[float], analogues: list[float]
) -> Array:
    rest = target / series(1.0, *map(Exponential, bought)).reliability(t)
    return allocation.allocate_by_analogues(rest, t, analogues)


def _ignores_bought(target: float, t: float, bought: list[float], analogues: list[float]) -> object:
    return allocation.allocate_by_analogues(target, t, analogues)


@problem("remaining-budget", "Allocate what is left", section="Sharing out a target")
def remaining_budget() -> Task:
    return Task(
        "Some elements of a series system are bought ready-made, and their rates are fixed. "
        "Write `allocate(target, t, bought, analogues)`. The list `bought` holds those rates, and "
        "may be empty. The list `analogues` holds the rates of the analogues of the elements still "
        "to be designed. Return the rates allowed to the new elements, in proportion to their "
        "analogues', so that the whole system has the reliability `target` at time `t`. All rates "
        "are constant, and the bought elements never use up the whole budget.",
        [
            Function(
                "allocate",
                "Hand in the function.",
                _remaining_budget,
                arguments="target, t, bought, analogues",
                cases=[
                    (0.9, 720, [2e-5, 3e-5, 5e-5], [5e-4]),
                    (0.95, 100, [], [1e-3, 3e-3]),
                    (0.99, 50, [4e-5, 1e-5], [2e-4, 1e-4, 7e-4]),
                    (0.6, 2000, [1e-4], [1e-5, 1e-5, 4e-5, 2e-5]),
                ],
                points=3,
                mistakes=[
                    Mistake(
                        _ignores_bought,
                        "The function shares out the whole budget. The bought elements have "
                        "already spent part of it.",
                    ),
                    Mistake(
                        lambda target, t, bought, analogues: np.full(
                            len(analogues), _remaining_budget(target, t, bought, analogues).mean()
                        ),
                        "The function gives equal shares. They should follow the analogues' rates.",
                    ),
                    Mistake(
                        lambda target, t, bought, analogues: (
                            ((1 - target) / t - sum(bought)) * np.array(analogues) / sum(analogues)
                        ),
                        LINEAR,
                    ),
                ],
                hint=r"What is left is $-\ln P/t$ less the bought rates. Each new element gets "
                "its analogue's share of that.",
            )
        ],
        [
            r"Subtract the bought rates from $-\ln P / t$.",
            "Turn `analogues` into a NumPy array, and divide it by its sum to get the shares.",
        ],
    )
