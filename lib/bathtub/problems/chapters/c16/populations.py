"""Problems for chapter 16: mixtures and simulation."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from bathtub.conditions.model_checks import runs_needed
from bathtub.laws.life_laws import Exponential
from bathtub.laws.mixtures import Mixture, mixture
from bathtub.problems import (
    Draw,
    Function,
    Given,
    Mistake,
    Number,
    Probability,
    Task,
    problem,
    stated,
)

_SECTION = "Every cause at once, or one kind of item each"


def _population(shares: Sequence[float], rates: Sequence[float]) -> Mixture:
    return mixture(map(Exponential, rates), shares)


@problem("mixture-rate", "Write the rate of a mixture", section=_SECTION, level="standard")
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
                hint=r"The survivors of kind $i$ are $c_i e^{-\lambda_i t}$. Average the rates "
                "with these as weights.",
                mistakes=[
                    Mistake(
                        lambda t, shares, rates: np.dot(shares, rates),
                        "These weights are right for new items only. The weak ones die off.",
                    ),
                    Mistake(
                        lambda t, shares, rates: _population(shares, rates).density(t),
                        "This is the density. Divide it by the share that still works.",
                    ),
                    Mistake(
                        lambda t, shares, rates: sum(rates),
                        "Rates add in a composition. In a mixture each item has just one of them.",
                    ),
                    Mistake(
                        lambda t, shares, rates: _population(shares, rates).reliability(t),
                        "This is the reliability of the population, and not its rate.",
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
    level="routine",
)
def enough_runs(runs: int, failures: int, accuracy: float) -> Task:
    q = failures / runs
    error = math.sqrt(q * (1 - q) / runs)
    needed = runs_needed(q, accuracy)
    return Task(
        stated(
            "A colleague simulates {runs} missions, and {failures} of them end in failure.",
            runs=runs,
            failures=failures,
        ),
        [
            Number(
                "half_width",
                "By the normal approximation, what is the half-width of the 95% interval for $Q$?",
                1.96 * error,
                tolerance=0.025,
                hint="The half-width is 1.96 standard errors, and a standard error is "
                r"$\sqrt{Q(1 - Q)/N}$.",
                mistakes=[
                    Mistake(error, "This is one standard error, which covers only 68% of cases."),
                    Mistake(
                        1.645 * error,
                        "This leaves 5% on each side. A 95% interval leaves 5% in all.",
                    ),
                    Mistake(3 * error, "Three standard errors cover far more than 95% of cases."),
                    Mistake(2 * 1.96 * error, "This is the whole width of the interval."),
                    Mistake(1.96 * error**2, "This uses the variance. Take its square root."),
                    Mistake(
                        1.96 * error * runs,
                        "This is the margin of the number of failures. Q is a frequency.",
                    ),
                    Mistake(
                        1.96 * error / q,
                        "This is the half-width as a share of Q. Give the half-width itself.",
                    ),
                    Mistake(
                        1.96 * math.sqrt(q * (1 - q) / failures),
                        "Under the root, divide by the number of runs, and not of failures.",
                    ),
                    Mistake(q + 1.96 * error, "This is the upper end of the interval."),
                    Mistake(q, "This is the estimate of Q, and not its margin."),
                ],
            ),
            Number(
                "runs_needed",
                stated(
                    "About how many runs in all would bring the half-width down to "
                    "{accuracy:.0%} of $Q$?",
                    accuracy=accuracy,
                ),
                needed,
                tolerance=0.05,
                hint=r"Solve $1.96\sqrt{Q(1-Q)/N} = \delta Q$ for $N$.",
                follows=lambda half_width: runs * (half_width / (accuracy * q)) ** 2,
                mistakes=[
                    Mistake(
                        runs * 1.96 * error / (accuracy * q),
                        "The error falls as the square root of the number of runs.",
                    ),
                    Mistake(
                        needed * q**2,
                        "The half-width must be that share of Q, and not that number itself.",
                    ),
                    Mistake(
                        needed * q,
                        "This is the number of failures that must be seen. How many runs give so "
                        "many?",
                    ),
                    Mistake(
                        needed / 1.96**2,
                        "This brings one standard error down to the target. The half-width is "
                        "wider.",
                    ),
                    Mistake(needed / 1.96, "The quantile must be squared too."),
                    Mistake(needed * accuracy, "The relative accuracy must be squared."),
                    Mistake(
                        needed * (1.645 / 1.96) ** 2,
                        "This leaves 5% on each side. A 95% interval leaves 5% in all.",
                    ),
                    Mistake(
                        4 * needed,
                        "This brings the whole width down to the target, and not the half-width.",
                    ),
                    Mistake(
                        needed - runs,
                        "This is the number of further runs. Count those already made as well.",
                    ),
                ],
            ),
        ],
        [
            "Estimate $Q$ by the frequency of failure.",
            "The runs are Bernoulli trials, so that frequency is nearly normal.",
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
    level="hard",
)
def shortest_burn_in(
    share: float, weak_mean: float, rate: float, warranty: float, allowed: float
) -> Task:
    boards = _population([share, 1 - share], [1 / weak_mean, rate])
    sound, weak = math.exp(-rate * warranty), math.exp(-warranty / weak_mean)
    tolerable = (sound - (1 - allowed)) / (sound - weak)

    def time_to_leave(left: float) -> float:
        return math.log(share / (1 - share) * (1 - left) / left) / (1 / weak_mean - rate)

    shortest = time_to_leave(tolerable)
    return Task(
        stated(
            "Of a factory's circuit boards, {share:.0%} have a bad solder joint, and an "
            "exponential life with a mean of {weak_mean} h. The others fail at the constant "
            "rate {rate} per hour. At most {allowed:.1%} of the boards delivered may fail "
            "within a warranty of {warranty} h.",
            share=share,
            weak_mean=weak_mean,
            rate=rate,
            allowed=allowed,
            warranty=warranty,
        ),
        [
            Probability(
                "returned",
                "What share fails within the warranty if there is no burn-in?",
                boards.unreliability(warranty),
                hint="Average the two kinds' probabilities of failure, with their shares as "
                "weights.",
                mistakes=[
                    Mistake(share, "Some of the sound boards fail as well."),
                    Mistake(
                        1 - sound, "This is for sound boards alone. The weak ones fail as well."
                    ),
                    Mistake(
                        (1 - share) * (1 - sound),
                        "This is for sound boards alone. The weak ones fail as well.",
                    ),
                    Mistake(
                        -math.expm1(-warranty * (share / weak_mean + (1 - share) * rate)),
                        "Mix the probabilities of failure, and not the rates.",
                    ),
                    Mistake(
                        -math.expm1(-warranty / boards.mean()),
                        "A mixture is not exponential, so its mean life does not give its "
                        "reliability.",
                    ),
                ],
            ),
            Number(
                "burn_in",
                "What is the shortest burn-in that meets the requirement?",
                shortest,
                unit="h",
                tolerance=0.015,
                points=3,
                hint="Find the largest $w$ that meets the requirement. The odds $w/(1 - w)$ start "
                r"at $c_1/c_2$ and fall as $\exp[-(\lambda_1 - \lambda_2)b]$.",
                mistakes=[
                    Mistake(
                        time_to_leave(allowed),
                        "This gives the weak boards the whole allowance. The sound ones use "
                        "part of it.",
                    ),
                    Mistake(
                        weak_mean * math.log(share / allowed),
                        "This gives the weak boards the whole allowance. The sound ones use part "
                        "of it.",
                    ),
                    Mistake(
                        weak_mean * math.log(share / tolerable),
                        "The weak share is counted among the survivors, and not among the boards "
                        "that began.",
                    ),
                    Mistake(
                        shortest / math.log(10),
                        "Use the natural logarithm, and not the decimal one.",
                    ),
                    Mistake(
                        -weak_mean * math.log(allowed),
                        "The allowance is a share of all boards delivered, and not of the weak "
                        "ones.",
                    ),
                    Mistake(
                        -weak_mean * math.log(tolerable),
                        "Only some of the boards are weak at the start. Bring in their share.",
                    ),
                    Mistake(
                        weak_mean,
                        "After one mean life, over a third of the weak boards still work.",
                    ),
                ],
            ),
        ],
        [
            "Neither kind ages, so burn-in changes only the share $w$ of weak boards among those "
            "delivered.",
            "The warranty is so long that practically every weak board delivered fails within it.",
        ],
    )


def _modest_accuracy(draw: Draw) -> Given:
    """The runs already made are then a visible share of those needed."""
    return _runs_numbers(draw) | {"accuracy": draw.pick([0.1, 0.12, 0.14])}


how_many_runs = replace(
    enough_runs,
    id="how-many-runs",
    printed=enough_runs.printed | {"accuracy": 0.1},
    draw=_modest_accuracy,
)
