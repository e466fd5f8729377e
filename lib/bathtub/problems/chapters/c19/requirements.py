"""Problems for chapter 19 on allocation and on the exact reliability."""

import numpy as np

from bathtub.conditions.multimode import MultiMode
from bathtub.problems import Draw, Given, Mistake, Number, Task, problem, tex

_PER_MILLION = "failures per million hours"


def _robot_numbers(draw: Draw) -> Given:
    return {
        "driving": draw.between(0.5, 0.7, 0.05),
        "lifting": draw.between(0.1, 0.2, 0.05),
        "load_factors": [draw.pick([0.1, 0.2]), draw.pick([0.05, 0.1])],
        "reliability": draw.pick([0.9, 0.92, 0.95]),
        "mission": draw.between(300, 600, 50),
    }


@problem(
    "robot-budget",
    "A budget for three suppliers",
    section="Sharing out a requirement",
    printed={
        "driving": 0.6,
        "lifting": 0.1,
        "load_factors": [0.2, 0.1],
        "reliability": 0.95,
        "mission": 500,
    },
    draw=_robot_numbers,
)
def robot_budget(
    driving: float, lifting: float, load_factors: list[float], reliability: float, mission: float
) -> Task:
    shares = {"drive": driving, "lift": lifting, "charge": 1 - driving - lifting}
    robot = MultiMode(
        {
            "computer": (1, 1, list(shares)),
            "wheels": (1, load_factors[0], "drive"),
            "hoist": (1, load_factors[1], "lift"),
        }
    )
    required = -1e6 * np.log(reliability) / mission
    return Task(
        f"An invented warehouse robot drives for {driving:.0%} of its time, lifts for "
        f"{lifting:.0%}, and charges for the rest. Its computer always works. Its wheel drive "
        f"works only in driving, with $k$ = {tex(load_factors[0])}, and its hoist only in lifting, "
        f"with $k$ = {tex(load_factors[1])}. The robot must last {tex(mission)} h with "
        f"probability {tex(reliability)}.",
        [
            Number("required", "What mean rate is allowed?", required, unit=_PER_MILLION),
            Number(
                "allowed",
                "The three units are to contribute equally. List the working rates that the "
                "computer, the wheel drive and the hoist may have.",
                list(robot.allocate(required, shares, "equal").values()),
                unit=_PER_MILLION,
                tolerance=0.02,
                points=2,
                mistakes=[
                    Mistake(
                        [required / 3] * 3,
                        "These are the contributions. A unit that often rests may have a higher "
                        "working rate than its contribution.",
                    ),
                    Mistake(
                        required / 3 / np.array([1, driving, lifting]),
                        "Leave room for the failures at rest.",
                    ),
                ],
            ),
        ],
        [
            r"The allowed mean rate is $-\ln P/t$, and each unit gets a third of it.",
            r"A contribution is $\lambda u$, so divide by the exposure $u = d + k(1 - d)$.",
        ],
    )


def _dredger_numbers(draw: Draw) -> Given:
    return {
        "working_spell": draw.between(1500, 3000, 500),
        "idle_spell": draw.between(4000, 7000, 1000),
        "working_rate": draw.between(600, 1000, 100),
        "idle_rate": draw.between(20, 60, 10),
    }


@problem(
    "seasonal-dredger",
    "Long seasons",
    section="When the mean rate is enough",
    printed={"working_spell": 2000, "idle_spell": 4000, "working_rate": 800, "idle_rate": 50},
    draw=_dredger_numbers,
)
def seasonal_dredger(
    working_spell: float, idle_spell: float, working_rate: float, idle_rate: float
) -> Task:
    a, b = 1e6 / working_spell, 1e6 / idle_spell
    draining = np.array([[a + working_rate, -a], [-b, b + idle_rate]])
    mean = (b * working_rate + a * idle_rate) / (a + b)
    slow, fast = np.sort(np.linalg.eigvals(draining).real)
    return Task(
        f"An invented dredger works on contracts that last {tex(working_spell)} h on average, and "
        f"lies idle between them for {tex(idle_spell)} h on average. Both times are exponential. "
        f"Its failure rate, per million hours, is {tex(working_rate)} at work and "
        f"{tex(idle_rate)} when idle.",
        [
            Number(
                "mean_rate",
                "What is its mean failure rate?",
                mean,
                unit=_PER_MILLION,
                mistakes=[
                    Mistake(
                        (working_rate + idle_rate) / 2, "Weight each rate by its share of time."
                    )
                ],
            ),
            Number(
                "long_run_rate",
                "What is the exact failure rate of a dredger that has survived for very long?",
                slow,
                unit=_PER_MILLION,
                points=2,
                mistakes=[
                    Mistake(mean, "The survivors are more often the ones that have lain idle."),
                    Mistake(fast, "The term with the larger root dies away first."),
                ],
            ),
            Number(
                "mean_life",
                "A new dredger starts on a contract. What is its exact mean time to failure?",
                1e6 * np.linalg.solve(draining, np.ones(2))[0],
                unit="h",
                points=2,
                mistakes=[
                    Mistake(1e6 / working_rate, "The dredger may live to see its contract end.")
                ],
            ),
        ],
        [
            "The rate of leaving a mode is 1 over its mean duration. Keep all rates in one unit.",
            "The spells are too long for the approximate $s$. Solve the quadratic itself.",
            r"For the mean life, use chapter 13's first-step equations: "
            r"$(a + \Lambda_1) T_1 = 1 + a T_2$, and likewise for $T_2$.",
        ],
    )
