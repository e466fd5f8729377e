"""Problems for chapter 4, the linking equation and the moments of a life."""

import math

import numpy as np

from bathtub.foundations.indicators import sample_moments
from bathtub.laws.life_laws import Uniform
from bathtub.numerics.validation import Array
from bathtub.problems import (
    Choose,
    ChooseAll,
    Draw,
    Function,
    Given,
    Mistake,
    Number,
    Probability,
    Task,
    problem,
    tex,
)

_RATE_TIMES_TIME = "The formula exp(−λt) holds only for a constant rate. Integrate the rate."


def _sample_numbers(draw: Draw) -> Given:
    lives = [draw.between(low, low + 150, 10) for low in (300, 500, 650, 800, 1100, 1400)]
    return {"lives": draw.shuffled(lives), "retired_at": draw.pick([1000, 1050])}


@problem(
    "six-drill-bits",
    "Six drill bits",
    section="Equal means, unequal risks",
    printed={"lives": [720, 1480, 350, 910, 560, 1200], "retired_at": 1000},
    draw=_sample_numbers,
)
def six_drill_bits(lives: list[float], retired_at: float) -> Task:
    moments, times = sample_moments(lives), np.array(lives)
    return Task(
        f"Six drill bits were run until they broke, after {', '.join(map(str, lives))} minutes.",
        [
            Number("mean", "Estimate the mean time to failure.", moments.mean, unit="min"),
            Number(
                "std",
                "Estimate the standard deviation.",
                moments.std,
                unit="min",
                mistakes=[
                    Mistake(times.std(), "This divides by N. A sample's variance needs N − 1."),
                    Mistake(moments.variance, "This is the variance. Take its square root."),
                ],
            ),
            Number(
                "useful",
                f"Estimate the mean useful life, if bits are retired at {tex(retired_at)} minutes.",
                np.minimum(times, retired_at).mean(),
                unit="min",
                mistakes=[
                    Mistake(
                        times[times < retired_at].mean(),
                        "The items that reach retirement have worked too. Count their time.",
                    )
                ],
            ),
        ],
        [
            "The variance is the sum of the squared distances from the mean, over $N - 1$.",
            "Under the retirement rule, how long would each of these six bits have worked?",
        ],
    )


def _rate_numbers(draw: Draw) -> Given:
    return {
        "steady": draw.between(2e-5, 8e-5, 1e-5),
        "growth": draw.between(4e-8, 9e-8, 1e-8),
        "age": draw.between(2000, 3500, 250),
        "extra": draw.pick([500, 1000]),
    }


@problem(
    "rising-rate",
    "A rate that rises",
    section="From the failure rate to reliability",
    printed={"steady": 5e-5, "growth": 6e-8, "age": 3000, "extra": 1000},
    draw=_rate_numbers,
)
def rising_rate(steady: float, growth: float, age: float, extra: float) -> Task:
    def reliability(t: float) -> float:
        return math.exp(-steady * t - growth * t**2 / 2)

    rate, level = steady + growth * age, -math.log(0.9)
    return Task(
        rf"A gearbox has the failure rate $\lambda(t) = a + bt$, with $a$ = {tex(steady)} per hour "
        f"and $b$ = {tex(growth)} per hour squared.",
        [
            Probability(
                "survives",
                f"What is the probability that a new gearbox works through {tex(age)} h?",
                reliability(age),
                mistakes=[Mistake(math.exp(-rate * age), _RATE_TIMES_TIME)],
            ),
            Number(
                "density",
                "What is the failure density at that age?",
                rate * reliability(age),
                unit="1/h",
                mistakes=[Mistake(rate, "This is the failure rate. The density is λ times P.")],
            ),
            Probability(
                "goes_on",
                f"A gearbox has reached that age. What is its chance of {tex(extra)} h more?",
                reliability(age + extra) / reliability(age),
                mistakes=[
                    Mistake(
                        reliability(age + extra),
                        "You did not condition on the gearbox's having survived so far.",
                    ),
                    Mistake(reliability(extra), "This treats the used gearbox as a new one."),
                ],
            ),
            Number(
                "life",
                "What is the 90-percent life of a new gearbox?",
                2 * level / (steady + math.sqrt(steady**2 + 2 * growth * level)),
                unit="h",
                mistakes=[Mistake(level / steady, "This leaves out the growing part of the rate.")],
            ),
        ],
        [
            r"Integrate the rate to get $\Lambda(t)$. The rest follows from $P = e^{-\Lambda}$.",
            r"The 90-percent life solves $\Lambda(t) = -\ln 0.9$, which is a quadratic equation.",
        ],
    )


@problem("possible-curves", "Curves that cannot be", section="Any one of the four will do")
def possible_curves() -> Task:
    return Task(
        r"Time $t \ge 0$ is in years. No calculation is needed, only the meaning of each curve.",
        [
            ChooseAll(
                "valid",
                "Which of these could describe an item that is sure to fail sooner or later?",
                ["a", "d"],
                options={
                    "a": r"$\lambda(t) = 5$",
                    "b": r"$\lambda(t) = e^{-t}$",
                    "c": r"$f(t) = 2e^{-t}$",
                    "d": r"$P(t) = 1/(1 + t)^2$",
                    "e": r"$P(t) = e^{-t}\cos^2 t$",
                },
                points=2,
                mistakes=[
                    Mistake(["d"], "A failure rate is not a probability, so it may exceed 1."),
                    Mistake(
                        ["a", "b", "d"],
                        "If the area under the rate is finite, then P never falls to 0.",
                    ),
                ],
            ),
            Choose(
                "used_item",
                "An item's failure rate falls with age. Compared with $T_0$, what is the mean "
                "residual life of a used one?",
                "longer",
                options=dict.fromkeys(["shorter", "equal", "longer"], ""),
                mistakes=[Mistake("shorter", "Age uses up life only when the failure rate rises.")],
            ),
        ],
        [
            "$P$ must start at 1, never rise, and here fall to 0. The area under $f$ must be 1.",
            r"For $P$ to reach 0, $\Lambda(t)$ must grow without limit.",
        ],
    )


def _stepped(t: float, starts: Array, rates: Array) -> float:
    return math.exp(-rates @ np.clip(t - starts, 0, np.diff(starts, append=np.inf)))


def _current_rate_only(t: float, starts: Array, rates: Array) -> float:
    return math.exp(-rates[np.searchsorted(starts, t, "right") - 1] * t)


@problem(
    "stepped-rate", "Write the linking equation", section="From the failure rate to reliability"
)
def stepped_rate() -> Task:
    tables = [([0, 100, 2000], [2e-3, 1e-4, 8e-4]), ([0], [3e-4]), ([0, 500, 700], [1e-3, 0, 5e-4])]
    return Task(
        "A handbook gives failure rates in steps: `rates[i]` holds from the age `starts[i]` until "
        "the next start, and the last rate holds for ever. Both are NumPy arrays, and `starts[0]` "
        "is 0. Write `stepped_reliability(t, starts, rates)`, which returns $P$ at one age `t`.",
        [
            Function(
                "stepped_reliability",
                "Hand in the function.",
                _stepped,
                arguments="t, starts, rates",
                cases=[
                    (t, np.array(starts, dtype=float), np.array(rates))
                    for starts, rates in tables
                    for t in (0, 40, 100, 600, 2000, 9000)
                ],
                points=3,
                mistakes=[Mistake(_current_rate_only, _RATE_TIMES_TIME)],
            )
        ],
        [
            "The area under a stepped rate is a sum of rectangles.",
            "For each step, find how many of its hours come before `t`. That may be none of them.",
        ],
    )


def _flat_numbers(draw: Draw) -> Given:
    longest = draw.between(4000, 12000, 500)
    return {"longest": longest, "age": longest * draw.between(30, 70, 5) // 100}


@problem(
    "flat-density",
    "Used and left",
    section="Hours already used and hours still to come",
    printed={"longest": 8000, "age": 3000},
    draw=_flat_numbers,
)
def flat_density(longest: float, age: float) -> Task:
    law = Uniform(0, longest)
    residual = (longest - age) / 2
    return Task(
        f"The failure density of a battery is constant from 0 to {tex(longest)} h, and zero after "
        f"that. Let $t_1$ = {tex(age)} h.",
        [
            Number(
                "rate",
                "What is the failure rate at $t_1$?",
                law.hazard(age),
                unit="1/h",
                mistakes=[Mistake(law.density(age), "This is the density. Divide it by P.")],
            ),
            Number(
                "useful",
                "What is the mean useful life, if batteries are retired at $t_1$?",
                (law.reliability(age) + 1) / 2 * age,
                unit="h",
                mistakes=[
                    Mistake(
                        age * law.reliability(age),
                        "The items that fail before retirement have worked too. Count their time.",
                    )
                ],
            ),
            Number(
                "residual",
                "What is the mean residual life of a battery that works at $t_1$?",
                residual,
                unit="h",
                mistakes=[
                    Mistake(
                        law.mean() - age,
                        "This takes the age from the mean, but the mean includes items that "
                        "failed earlier.",
                    ),
                    Mistake(
                        residual * law.reliability(age),
                        "This area is per item that started. Divide it by the share that survive.",
                    ),
                ],
            ),
            Number(
                "std",
                "What is the standard deviation of a new battery's life?",
                law.std(),
                unit="h",
                mistakes=[
                    Mistake(longest / math.sqrt(3), "The variance needs T₀² to be subtracted.")
                ],
            ),
        ],
        [
            "The area under $f$ is 1, which fixes its height. Then sketch $P(t)$: a straight line.",
            "The two means are the areas of a trapezium and a triangle. One of them must be "
            "divided by $P(t_1)$.",
            r"$D = 2\int tP\,dt - T_0^2$.",
        ],
    )


def _burn_in_numbers(draw: Draw) -> Given:
    return {
        "early_rate": draw.between(1e-3, 3e-3, 5e-4),
        "early_hours": draw.between(100, 250, 25),
        "late_rate": draw.between(2e-5, 1e-4, 1e-5),
    }


@problem(
    "running-in",
    "Is running in worth it?",
    section="The mean life is an area",
    printed={"early_rate": 2e-3, "early_hours": 150, "late_rate": 5e-5},
    draw=_burn_in_numbers,
)
def running_in(early_rate: float, early_hours: float, late_rate: float) -> Task:
    passing = math.exp(-early_rate * early_hours)
    mean = (1 - passing) / early_rate + passing / late_rate
    return Task(
        f"A power supply fails at {tex(early_rate)} per hour for its first {tex(early_hours)} h, "
        f"and at {tex(late_rate)} per hour ever after. The maker could run every unit through "
        "those first hours at the factory, and ship only the survivors.",
        [
            Number(
                "mean",
                "What is the mean life of a unit that is shipped new? Keep four digits.",
                mean,
                unit="h",
                tolerance=0.003,
                mistakes=[
                    Mistake(
                        (1 - passing) / early_rate + 1 / late_rate,
                        "Only the survivors of the first period go on to the second.",
                    )
                ],
            ),
            Number(
                "shipped_mean",
                "What is the mean life, in the customer's hands, of a unit that has been run in?",
                1 / late_rate,
                unit="h",
                mistakes=[
                    Mistake(
                        mean - early_hours,
                        "This takes the age from the mean, but the mean includes items that "
                        "failed earlier.",
                    )
                ],
            ),
            Probability(
                "scrapped",
                "What share of the units is lost at the factory?",
                1 - passing,
                mistakes=[
                    Mistake(
                        early_rate * early_hours,
                        "This is the cumulative hazard. It is close to Q only when tiny.",
                    )
                ],
            ),
        ],
        [
            "Write $P(t)$ for each period. The second piece starts where the first ends.",
            r"$T_0$ is the sum of two areas. Each is an integral of an exponential.",
        ],
    )
