"""Problems for chapter 19 on allocation and on the exact reliability."""

from dataclasses import replace

import numpy as np

from bathtub.conditions.multimode import MultiMode
from bathtub.problems import Draw, Given, Mistake, Number, Task, problem, stated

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
    level="standard",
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
    working, factors = np.array([1, driving, lifting]), np.array([1, *load_factors])
    exposures = working + factors * (1 - working)
    return Task(
        stated(
            "An invented warehouse robot drives for {driving:.0%} of its time, lifts for "
            "{lifting:.0%}, and charges for the rest. Its computer always works. Its wheel "
            "drive works only in driving, with $k$ = {load_factors}, and its hoist only in "
            "lifting, with $k$ = {load_factors_2}. The robot must last {mission} h with "
            "probability {reliability}.",
            driving=driving,
            lifting=lifting,
            load_factors=load_factors[0],
            load_factors_2=load_factors[1],
            mission=mission,
            reliability=reliability,
        ),
        [
            Number(
                "required",
                "What mean rate is allowed?",
                required,
                unit=_PER_MILLION,
                hint=r"Solve $P = e^{-\Lambda t}$ for $\Lambda$.",
                mistakes=[
                    Mistake(
                        1e6 * (1 - reliability) / mission,
                        "This uses 1 − P for −ln P, which is too rough here.",
                    ),
                    Mistake(required / 1e6, "This is per hour. Give the rate per million hours."),
                    Mistake(
                        required / np.log(10), "Use the natural logarithm, and not the decimal one."
                    ),
                    Mistake(
                        -1e6 * np.log(1 - reliability) / mission,
                        "Take the logarithm of the reliability, and not of the probability of "
                        "failure.",
                    ),
                    Mistake(
                        -required, "The logarithm of a probability is negative. A rate is positive."
                    ),
                    Mistake(
                        required / 3, "This is one unit's part. Give the rate for the whole robot."
                    ),
                    Mistake(
                        1e6 / mission,
                        "The mission is not the mean life. Use the required probability.",
                    ),
                ],
            ),
            Number(
                "allowed",
                "The three units are to contribute equally. Give the working rates that the "
                "computer, the wheel drive and the hoist may have, in that order.",
                list(robot.allocate(required, shares, "equal").values()),
                unit=_PER_MILLION,
                tolerance=0.02,
                points=2,
                hint=r"Divide each unit's third by its exposure $u = d + k(1 - d)$.",
                follows=lambda required: required / 3 / exposures,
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
                    Mistake(
                        required / 3 * exposures,
                        "Divide by the exposure. A unit that rests may have a higher working rate.",
                    ),
                    Mistake(
                        required / exposures,
                        "This gives each unit the whole budget. Share it among the three.",
                    ),
                    Mistake(
                        [required / exposures.sum()] * 3,
                        "These are equal working rates. It is the contributions that must be "
                        "equal.",
                    ),
                    Mistake(
                        required / 3 / factors, "The load factor applies only while a unit rests."
                    ),
                    Mistake(
                        required / 3 / np.minimum(working + factors, 1),
                        "A unit rests only while it does not work, so the load factor needs the "
                        "share of rest.",
                    ),
                    Mistake(
                        required / 3 / (working + factors * np.array([0, lifting, driving])),
                        "Both units rest while the robot charges, and may fail then too.",
                    ),
                ],
            ),
        ],
        [
            "First find the budget for the whole robot, and give each unit a third.",
            "A contribution is $\\lambda u$, the working rate times the exposure.",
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
    level="hard",
)
def seasonal_dredger(
    working_spell: float, idle_spell: float, working_rate: float, idle_rate: float
) -> Task:
    a, b = 1e6 / working_spell, 1e6 / idle_spell
    draining = np.array([[a + working_rate, -a], [-b, b + idle_rate]])
    mean = (b * working_rate + a * idle_rate) / (a + b)
    slow, fast = np.sort(np.linalg.eigvals(draining).real)
    lives = 1e6 * np.linalg.solve(draining, np.ones(2))
    return Task(
        stated(
            "An invented dredger works on contracts that last {working_spell} h on average, "
            "and lies idle between them for {idle_spell} h on average. Both times are "
            "exponential. Its failure rate, per million hours, is {working_rate} at work and "
            "{idle_rate} when idle.",
            working_spell=working_spell,
            idle_spell=idle_spell,
            working_rate=working_rate,
            idle_rate=idle_rate,
        ),
        [
            Number(
                "mean_rate",
                "What is its mean failure rate?",
                mean,
                unit=_PER_MILLION,
                hint="A mode's share is its mean spell over the sum of the two.",
                mistakes=[
                    Mistake(
                        (working_rate + idle_rate) / 2, "Weight each rate by its share of time."
                    ),
                    Mistake(
                        (a * working_rate + b * idle_rate) / (a + b),
                        "The shares have changed places. The longer spell has the larger share.",
                    ),
                    Mistake(
                        b * working_rate / (a + b), "The dredger can fail while it is idle too."
                    ),
                    Mistake(
                        working_rate + idle_rate,
                        "It is in one mode at a time, so the rates are averaged and not added.",
                    ),
                ],
            ),
            Number(
                "long_run_rate",
                "What is the exact failure rate of a dredger that has survived for very long?",
                slow,
                unit=_PER_MILLION,
                points=2,
                hint=r"Solve $(a + \Lambda_1 - s)(b + \Lambda_2 - s) = ab$, where $a$ and $b$ are "
                r"the rates of leaving the two modes.",
                mistakes=[
                    Mistake(mean, "The survivors are more often the ones that have lain idle."),
                    Mistake(fast, "The term with the larger root dies away first."),
                    Mistake(
                        mean - a * b * (working_rate - idle_rate) ** 2 / (a + b) ** 3,
                        "This is the approximation for short spells. Solve the quadratic itself.",
                    ),
                    Mistake(idle_rate, "Even an old dredger goes back to work from time to time."),
                    Mistake(
                        b + idle_rate,
                        "Leaving the idle mode is not a failure. Some dredgers come back from "
                        "their contract.",
                    ),
                    Mistake(
                        np.linalg.eigvals([[b + working_rate, -b], [-a, a + idle_rate]]).real.min(),
                        "The rates of leaving the two modes have changed places.",
                    ),
                ],
            ),
            Number(
                "mean_life",
                "A new dredger starts on a contract. What is its exact mean time to failure?",
                lives[0],
                unit="h",
                points=2,
                hint=r"Use the first-step equations of chapter 13: $(a + \Lambda_1)T_1 = 1 + aT_2$ "
                r"and $(b + \Lambda_2)T_2 = 1 + bT_1$.",
                mistakes=[
                    Mistake(1e6 / working_rate, "The dredger may live to see its contract end."),
                    Mistake(
                        1e6 / mean,
                        "One over the mean rate is right only for short spells. These are long, "
                        "and the first is the harsh one.",
                    ),
                    Mistake(
                        1e6 / slow,
                        "The long-run rate holds only for old survivors. A new dredger starts in "
                        "the harsh mode.",
                    ),
                    Mistake(lives[1], "This is for a dredger that starts idle."),
                    Mistake(
                        np.average(lives, weights=[b, a]),
                        "This is for a start at a random moment. This dredger starts at work.",
                    ),
                    Mistake(
                        1e6 / (a + working_rate),
                        "This is the mean time until the first contract ends or the dredger fails. "
                        "It may live on.",
                    ),
                    Mistake(
                        lives[0] / 1e6,
                        "The rates are per million hours, so this time is in millions of hours.",
                    ),
                ],
            ),
        ],
        [
            "The rate of leaving a mode is 1 over its mean duration. Keep all rates in one unit.",
            "Draw the state graph: at work, idle and failed. The spells are too long for any "
            "averaging.",
        ],
    )


def _harsher_contracts(draw: Draw) -> Given:
    """Most dredgers then fail on their first contract, well before one over the mean rate."""
    return _dredger_numbers(draw) | {
        "working_spell": draw.between(2000, 3000, 250),
        "idle_spell": draw.between(5000, 8000, 1000),
        "working_rate": draw.between(900, 1200, 100),
    }


long_seasons = replace(
    seasonal_dredger,
    id="long-seasons",
    printed={"working_spell": 2000, "idle_spell": 5000, "working_rate": 1000, "idle_rate": 50},
    draw=_harsher_contracts,
)
