"""Problems for chapter 9 on sharing out a target."""

import numpy as np

from bathtub.laws.life_laws import Exponential
from bathtub.problems import Draw, Function, Given, Mistake, Number, Task, problem, tex
from bathtub.problems.chapters.c09.series import markdown_table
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
)
def three_allocations(target: float, mission: float, before: list[float], now: list[float]) -> Task:
    history = np.column_stack([before, now])
    by_analogues = 1e6 * allocation.allocate_by_analogues(target, mission, now)
    rows = {
        "Analogue of the": ["drive", "computer", "gripper"],
        "Ten years ago": [*map(tex, before)],
        "Now": [*map(tex, now)],
    }
    unit = "failures per million hours"
    return Task(
        f"A robot is a series system of three units, and must work for {tex(mission)} h with "
        f"probability {tex(target)}. The table gives the failure rates of their analogues, per "
        "million hours. Give each list in the order of the table." + markdown_table(rows),
        [
            Number(
                "equal",
                "What rate may each unit have, if the shares are equal?",
                1e6 * allocation.allocate_equally(target, mission, 3),
                unit=unit,
                mistakes=[
                    Mistake(
                        1e6 * allocation.allowed_rate(target, mission),
                        "This is the budget of the whole robot. It has yet to be shared.",
                    )
                ],
            ),
            Number(
                "by_analogues",
                "List the three rates, with shares from the analogues as they are now.",
                by_analogues,
                unit=unit,
                mistakes=[
                    Mistake(
                        1e6 * allocation.allocate_by_analogues(target, mission, 1 / np.array(now)),
                        "The shares are upside down. The unit that fails most gets most.",
                    )
                ],
            ),
            Number(
                "by_trend",
                "List them with shares from the rates forecast for five years from now. Each "
                "analogue's rate falls by its own steady percentage a year.",
                1e6 * allocation.allocate_by_trend(target, mission, [-10, 0], history, 5),
                unit=unit,
                points=2,
                mistakes=[
                    Mistake(
                        allocation.extrapolate_rates([-10, 0], history, 5),
                        "These are the forecasts. Use them as shares of the robot's budget.",
                    )
                ],
            ),
        ],
        [
            r"The robot's budget is $-\ln P / t$. Each method splits it in its own shares.",
            "A rate that falls by some factor in ten years falls by its square root in five.",
        ],
    )


def _remaining_budget(
    target: float, t: float, bought: list[float], analogues: list[float]
) -> object:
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
                    )
                ],
            )
        ],
        [
            r"Subtract the bought rates from $-\ln P / t$.",
            "Turn `analogues` into a NumPy array, and divide it by its sum to get the shares.",
        ],
    )
