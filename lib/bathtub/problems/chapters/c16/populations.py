"""Problems for chapter 16: mixtures and simulation."""

import math
from collections.abc import Sequence

import numpy as np

from bathtub.conditions.model_checks import runs_needed
from bathtub.laws.life_laws import Exponential
from bathtub.laws.mixtures import Mixture, mixture
from bathtub.problems import Draw, Function, Given, Mistake, Number, Probability, Task, problem, tex

_SECTION = "Every cause at once, or one kind of item each"


def _population(shares: Sequence[float], rates: Sequence[float]) -> Mixture:
    return mixture(map(Exponential, rates), shares)


@problem("mixture-rate", "Write the rate of a mixture", section=_SECTION)
def mixture_rate() -> Task:
    populations = [
        ([0.1, 0.9], [0.01, 0.0001]),
        ([0.5, 0.3, 0.2], [0.001, 0.002, 0.02]),
        ([1.0], [0.003]),
    ]
    return Task(
        "Write `mixture_rate(t, shares, rates)`. It returns the failure rate at time `t` of a "
        "population in which the share `shares[i]` of new items has the constant rate `rates[i]`. "
        "`t` is one number, and the other two are lists of the same length.",
        [
            Function(
                "mixture_rate",
                "Hand in the function.",
                lambda t, shares, rates: _population(shares, rates).hazard(t),
                arguments="t, shares, rates",
                cases=[(t, *population) for population in populations for t in (0, 50, 400, 5000)],
                points=3,
                mistakes=[
                    Mistake(
                        lambda t, shares, rates: np.dot(shares, rates),
                        "These weights are right for new items only. The weak ones die off.",
                    ),
                    Mistake(
                        lambda t, shares, rates: _population(shares, rates).density(t),
                        "This is the density. Divide it by the share that still works.",
                    ),
                ],
            )
        ],
        [
            r"Densities and reliabilities mix with the weights $c_i$. Rates do not.",
            r"Find $f(t)$ and $P(t)$ of the whole population, and divide.",
        ],
    )


def _runs_numbers(draw: Draw) -> Given:
    return {
        "runs": draw.between(20_000, 60_000, 5000),
        "failures": draw.between(40, 90, 2),
        "accuracy": draw.pick([0.02, 0.04, 0.05]),
    }


@problem(
    "enough-runs",
    "Were there enough runs?",
    section="Monte Carlo, with an error bar",
    printed={"runs": 40_000, "failures": 64, "accuracy": 0.05},
    draw=_runs_numbers,
)
def enough_runs(runs: int, failures: int, accuracy: float) -> Task:
    q = failures / runs
    error = math.sqrt(q * (1 - q) / runs)
    return Task(
        f"A colleague simulates {tex(runs)} missions, and {failures} of them end in failure.",
        [
            Number(
                "half_width",
                "By the normal approximation, what is the half-width of the 95% interval for $Q$?",
                1.96 * error,
                tolerance=0.025,
                mistakes=[
                    Mistake(error, "This is one standard error, which covers only 68% of cases.")
                ],
            ),
            Number(
                "runs_needed",
                f"About how many runs in all would bring the half-width down to {accuracy:.0%} "
                "of $Q$?",
                runs_needed(q, accuracy),
                tolerance=0.05,
                mistakes=[
                    Mistake(
                        runs * 1.96 * error / (accuracy * q),
                        "The error falls as the square root of the number of runs.",
                    )
                ],
            ),
        ],
        [
            r"The standard error of a frequency is $\sqrt{Q(1 - Q)/N}$.",
            "To make the interval half as wide, you need four times as many runs.",
        ],
    )


def _burn_in_numbers(draw: Draw) -> Given:
    return {
        "share": draw.pick([0.08, 0.1, 0.12, 0.15]),
        "weak_mean": draw.between(20, 60, 5),
        "rate": draw.pick([2e-6, 2.5e-6, 3e-6]),
        "warranty": draw.between(4000, 5000, 500),
        "allowed": draw.pick([0.02, 0.025, 0.03]),
    }


@problem(
    "shortest-burn-in",
    "The shortest burn-in",
    section=_SECTION,
    printed={"share": 0.1, "weak_mean": 40, "rate": 2e-6, "warranty": 5000, "allowed": 0.02},
    draw=_burn_in_numbers,
)
def shortest_burn_in(
    share: float, weak_mean: float, rate: float, warranty: float, allowed: float
) -> Task:
    boards = _population([share, 1 - share], [1 / weak_mean, rate])
    sound, weak = math.exp(-rate * warranty), math.exp(-warranty / weak_mean)
    tolerable = (sound - (1 - allowed)) / (sound - weak)

    def time_to_leave(left: float) -> float:
        return math.log(share / (1 - share) * (1 - left) / left) / (1 / weak_mean - rate)

    return Task(
        f"Of a factory's circuit boards, {share:.0%} have a bad solder joint, and an exponential "
        f"life with a mean of {tex(weak_mean)} h. The others fail at the constant rate "
        f"{tex(rate)} per hour. At most {allowed:.1%} of the boards delivered may fail within a "
        f"warranty of {tex(warranty)} h.",
        [
            Probability(
                "returned",
                "What share fails within the warranty if there is no burn-in?",
                boards.unreliability(warranty),
                mistakes=[Mistake(share, "Some of the sound boards fail as well.")],
            ),
            Number(
                "burn_in",
                "What is the shortest burn-in that meets the requirement?",
                time_to_leave(tolerable),
                unit="h",
                tolerance=0.015,
                points=3,
                mistakes=[
                    Mistake(
                        time_to_leave(allowed),
                        "This gives the weak boards the whole allowance. The sound ones use "
                        "part of it.",
                    )
                ],
            ),
        ],
        [
            "Neither kind ages, so burn-in changes only the share $w$ of weak boards. Find the "
            "largest $w$ that meets the requirement.",
            r"The odds $w/(1 - w)$ start at $c_1/c_2$ and fall as "
            r"$\exp[-(\lambda_1 - \lambda_2)b]$.",
        ],
    )
