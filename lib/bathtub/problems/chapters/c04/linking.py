"""Problems for chapter 4, the linking equation and the moments of a life."""

import math
from dataclasses import replace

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
    NearMiss,
    Number,
    Probability,
    Task,
    alike,
    problem,
    stated,
    wrong_sets,
)

_RATE_TIMES_TIME = "The formula exp(−λt) holds only for a constant rate. Integrate the rate."
_MEAN_LESS_AGE = (
    "This takes the age from the mean, but the mean includes items that failed earlier."
)
_EARLY_FAILURES_WORK = "The items that fail before retirement have worked too. Count their time."


def _sample_numbers(draw: Draw) -> Given:
    lives = [draw.between(low, low + 150, 10) for low in (300, 500, 650, 800, 1100, 1400)]
    return {"lives": draw.shuffled(lives), "retired_at": draw.pick([1000, 1050])}


@problem(
    "six-drill-bits",
    "Six drill bits",
    section="Equal means, unequal risks",
    printed={"lives": [720, 1480, 350, 910, 560, 1200], "retired_at": 1000},
    draw=_sample_numbers,
    level="routine",
)
def six_drill_bits(lives: list[float], retired_at: float) -> Task:
    moments, times = sample_moments(lives), np.array(lives)
    broken, retired = times[times < retired_at], times[times >= retired_at]
    useful = np.minimum(times, retired_at).mean()

    def scatter_about(mean: float) -> float:
        return math.sqrt(np.sum((times - mean) ** 2) / 5)

    return Task(
        stated(
            "Six drill bits were run until they broke, after {lives} minutes.",
            lives=", ".join(map(str, lives)),
        ),
        [
            Number(
                "mean",
                "Estimate the mean time to failure.",
                moments.mean,
                unit="min",
                tolerance=0.005,
                formerly={"tolerance": 0.01},
                mistakes=[
                    Mistake(times.sum(), "This is the sum. Divide it by the number of bits."),
                    Mistake(times.sum() / 5, "The mean divides by N. Only the variance has N − 1."),
                    NearMiss(np.median(times), "This is the median. The mean uses every life."),
                    NearMiss(
                        (times.min() + times.max()) / 2,
                        "This is the middle of the range. The mean uses every life.",
                    ),
                ],
                hint=r"$\hat T_0 = \sum t_i/N$.",
            ),
            Number(
                "std",
                "Estimate the standard deviation.",
                moments.std,
                unit="min",
                mistakes=[
                    Mistake(times.std(), "This divides by N. A sample's variance needs N − 1."),
                    *alike(
                        "This is a variance. Take its square root.", moments.variance, times.var()
                    ),
                    Mistake(
                        moments.std * math.sqrt(5),
                        "Divide the sum of squares by N − 1 before you take the root.",
                    ),
                    *alike(
                        "The division belongs under the root, and is done once, by N − 1.",
                        moments.std / math.sqrt(5),
                        moments.std / math.sqrt(6),
                    ),
                    Mistake(
                        abs(times - moments.mean).mean(),
                        "This averages the distances. Square them first, and take the root last.",
                    ),
                ],
                hint=r"$\hat S = \sqrt{\sum (t_i - \hat T_0)^2/(N - 1)}$.",
                follows=lambda mean: scatter_about(mean),
            ),
            Number(
                "useful",
                stated(
                    "Estimate the mean useful life, if bits are retired at {retired_at} minutes.",
                    retired_at=retired_at,
                ),
                useful,
                unit="min",
                mistakes=[
                    *alike(
                        "The items that reach retirement have worked too. Count their time.",
                        broken.mean(),
                        broken.sum() / 6,
                    ),
                    Mistake(retired_at * len(retired) / 6, _EARLY_FAILURES_WORK),
                    Mistake(retired_at, "Some bits break before they are retired."),
                    Mistake(
                        moments.mean, "No bit works past its retirement. Cut the long lives short."
                    ),
                    Mistake(6 * useful, "This is the work of all six. Divide it by their number."),
                    *alike(
                        "This is the life that retirement throws away, not the life that is used.",
                        moments.mean - useful,
                        retired.mean() - retired_at,
                    ),
                ],
                hint="Cut every longer life down to the age of retirement, and average all six.",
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
    level="standard",
)
def rising_rate(steady: float, growth: float, age: float, extra: float) -> Task:
    def reliability(t: float) -> float:
        return math.exp(-steady * t - growth * t**2 / 2)

    def age_at(level: float, slope: float = growth) -> float:
        return 2 * level / (steady + math.sqrt(steady**2 + 2 * slope * level))

    rate, level, later = steady + growth * age, -math.log(0.9), age + extra
    survives, goes_on = reliability(age), reliability(later) / reliability(age)
    no_growth = "This leaves out the growing part of the rate."
    no_steady = "This leaves out the constant part of the rate."
    area = "This takes the cumulative hazard for a probability. The reliability is exp(−Λ)."
    return Task(
        stated(
            r"A gearbox has the failure rate $\lambda(t) = a + bt$, with $a$ = {steady} per "
            "hour and $b$ = {growth} per hour squared.",
            steady=steady,
            growth=growth,
        ),
        [
            Probability(
                "survives",
                stated(
                    "What is the probability that a new gearbox works through {age} h?", age=age
                ),
                survives,
                tolerance=0.004,
                formerly={"tolerance": 0.02},
                mistakes=[
                    Mistake(math.exp(-rate * age), _RATE_TIMES_TIME),
                    Mistake(math.exp(-rate * age), "The integral of bt is bt²/2. Keep the half."),
                    Mistake(math.exp(-steady * age), no_growth),
                    Mistake(math.exp(-growth * age**2 / 2), no_steady),
                    Mistake(
                        math.exp(-rate * age / 2),
                        "Only the growing part is halved by the integral.",
                    ),
                    Mistake(
                        math.exp(-rate),
                        "The exponent is the area under the rate, not the rate itself.",
                    ),
                    Mistake(1 / survives, "The exponent has a minus sign."),
                    NearMiss(-math.log(survives), area),
                    Mistake(1 + math.log(survives), area),
                ],
                hint=r"$P = e^{-\Lambda}$, where $\Lambda$ is the integral of the rate from 0 to "
                r"that age.",
            ),
            Number(
                "density",
                "What is the failure density at that age?",
                rate * survives,
                unit="1/h",
                mistakes=[
                    Mistake(rate, "This is the failure rate. The density is λ times P."),
                    Mistake(
                        rate / survives, "The density is λ multiplied by P, not divided by it."
                    ),
                    Mistake(steady * survives, no_growth),
                    Mistake(growth * age * survives, no_steady),
                    *alike(
                        "This is an average since new. Use the rate at that very age.",
                        (1 - survives) / age,
                        (steady + growth * age / 2) * survives,
                    ),
                    Mistake(
                        -rate * survives, "This is the slope of P. The density is the slope of Q."
                    ),
                ],
                hint=r"$f = \lambda P$, with both taken at that age.",
                follows=lambda survives: rate * survives,
            ),
            Probability(
                "goes_on",
                stated(
                    "A gearbox has reached that age. What is its chance of {extra} h more?",
                    extra=extra,
                ),
                goes_on,
                mistakes=[
                    Mistake(
                        reliability(later),
                        "You did not condition on the gearbox's having survived so far.",
                    ),
                    Mistake(reliability(extra), "This treats the used gearbox as a new one."),
                    *alike(
                        "The rate goes on growing in those hours. Integrate it over them.",
                        math.exp(-rate * extra),
                        math.exp(-(steady + growth * later) * extra),
                    ),
                    *alike(
                        "Divide the later reliability by the earlier one. Do not subtract them.",
                        survives - reliability(later),
                        1 - survives + reliability(later),
                    ),
                    *alike(
                        "Divide the later reliability by the earlier one. Do not multiply.",
                        survives * reliability(later),
                        survives * reliability(extra),
                    ),
                    Mistake(
                        math.exp(-steady * extra - growth * (later**2 - age**2)),
                        "The integral of bt is bt²/2. Keep the half.",
                    ),
                    Mistake(math.exp(-steady * extra), no_growth),
                    Mistake(
                        1 / goes_on, "The fraction is upside down. The earlier age goes below."
                    ),
                ],
                hint="Divide $P$ at the later age by $P$ at the age that it has reached.",
                follows=lambda survives: reliability(later) / survives,
            ),
            Number(
                "life",
                "What is the 90-percent life of a new gearbox?",
                age_at(level),
                unit="h",
                mistakes=[
                    Mistake(level / steady, no_growth),
                    Mistake(math.sqrt(2 * level / growth), no_steady),
                    Mistake(
                        age_at(-math.log(0.1)),
                        "By this age 90 percent have failed. At the 90-percent life, 90 percent "
                        "still work.",
                    ),
                    *alike(area, age_at(0.1), age_at(0.9)),
                    Mistake(
                        age_at(level, 2 * growth), "The integral of bt is bt²/2. Keep the half."
                    ),
                    Mistake(
                        age_at(-math.log10(0.9)),
                        "This takes the decimal logarithm. The formula needs the natural one.",
                    ),
                    *alike(
                        "This comes from the negative root of the equation. Take the positive one.",
                        age_at(level) + 2 * steady / growth,
                        -age_at(level) - 2 * steady / growth,
                    ),
                ],
                hint=r"Solve $\Lambda(t) = -\ln 0.9$, which is a quadratic equation.",
            ),
        ],
        [
            r"Integrate the rate to get $\Lambda(t)$. The rest follows from $P = e^{-\Lambda}$.",
            "Sketch the rate. Every exponent that you need is an area under that line.",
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
                mistakes=wrong_sets(
                    ["a", "d"],
                    {
                        "a": "A failure rate is not a probability, so it may exceed 1.",
                        "b": "If the area under the rate is finite, then P never falls to 0.",
                        "c": "The whole area under a density must be exactly 1.",
                        "d": "A reliability need not be exponential. It must fall from 1 to 0.",
                        "e": "A reliability can never rise again, for failed items stay failed.",
                    },
                ),
                hint="Turn each curve into $P(t)$. It must start at 1, never rise, and tend to 0.",
            ),
            Choose(
                "used_item",
                "An item's failure rate falls with age. Compared with $T_0$, what is the mean "
                "residual life of a used one?",
                "longer",
                options=dict.fromkeys(["shorter", "equal", "longer"], ""),
                mistakes=[
                    Mistake("shorter", "Age uses up life only when the failure rate rises."),
                    Mistake("equal", "Age makes no difference only when the rate is constant."),
                ],
                hint="Compare the rates that lie ahead of a used item with those ahead of a new "
                "one.",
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


def _whole_steps_only(t: float, starts: Array, rates: Array) -> float:
    return _stepped(starts[starts <= t][-1], starts, rates)


def _steps_never_end(t: float, starts: Array, rates: Array) -> float:
    return math.exp(-rates @ np.maximum(t - starts, 0))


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
                mistakes=[
                    Mistake(_current_rate_only, _RATE_TIMES_TIME),
                    Mistake(
                        _whole_steps_only,
                        "The function misses the part of a step that is still going on at t.",
                    ),
                    Mistake(
                        _steps_never_end, "Each rate stops counting where the next step starts."
                    ),
                    Mistake(
                        lambda *case: 1 - _stepped(*case),
                        "This returns Q. The question asks for P.",
                    ),
                    Mistake(
                        lambda *case: -math.log(_stepped(*case)),
                        "This returns the cumulative hazard. The reliability is exp(−Λ).",
                    ),
                ],
                hint="A step from `start` to `end` has lasted `max(0, min(t, end) - start)` by the "
                "age `t`.",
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
    level="standard",
)
def flat_density(longest: float, age: float) -> Task:
    law = Uniform(0, longest)
    residual, working = (longest - age) / 2, law.reliability(age)
    useful = (working + 1) / 2 * age
    return Task(
        stated(
            "The failure density of a battery is constant from 0 to {longest} h, and zero "
            "after that. Let $t_1$ = {age} h.",
            longest=longest,
            age=age,
        ),
        [
            Number(
                "rate",
                "What is the failure rate at $t_1$?",
                law.hazard(age),
                unit="1/h",
                mistakes=[
                    Mistake(law.density(age), "This is the density. Divide it by P."),
                    NearMiss(1 / age, "Divide the density by the share that works, P, not by Q."),
                    Mistake(working / longest, "The rate is f divided by P, not multiplied by it."),
                    NearMiss(
                        2 / longest, "The rate is 1/T₀ only if it is constant, and here it grows."
                    ),
                    Mistake(
                        -math.log(working) / age,
                        "This is the average rate since new, not the rate at that age.",
                    ),
                ],
                hint=r"$\lambda = f/P$. The height of $f$ is such that its area is 1.",
            ),
            Number(
                "useful",
                "What is the mean useful life, if batteries are retired at $t_1$?",
                useful,
                unit="h",
                mistakes=[
                    Mistake(age * working, _EARLY_FAILURES_WORK),
                    *alike(
                        "The items that reach retirement have worked too. Count their time.",
                        age / 2,
                        age**2 / (2 * longest),
                    ),
                    Mistake(age, "Some batteries fail before they are retired."),
                    Mistake(
                        law.mean(), "No battery works past its retirement. Stop the area there."
                    ),
                    Mistake(
                        useful / working,
                        "The useful life is per battery that started. Do not divide it by P.",
                    ),
                    Mistake(
                        residual * working,
                        "This is the area after retirement. Take the area before it.",
                    ),
                ],
                hint="It is the area under $P$ from 0 to $t_1$, which is a trapezium.",
            ),
            Number(
                "residual",
                "What is the mean residual life of a battery that works at $t_1$?",
                residual,
                unit="h",
                mistakes=[
                    Mistake(law.mean() - age, _MEAN_LESS_AGE),
                    Mistake(
                        residual * working,
                        "This area is per item that started. Divide it by the share that survive.",
                    ),
                    Mistake(
                        longest - age,
                        "This is the most that it can have left. The question asks for the mean.",
                    ),
                    Mistake(
                        age + residual,
                        "This is its whole life. Count only the hours still to come.",
                    ),
                    Mistake(law.mean(), "This treats the used battery as a new one."),
                    Mistake(residual * working**2, "Divide the area by P. Do not multiply."),
                ],
                hint="Divide the area under $P$ beyond $t_1$ by $P(t_1)$.",
                follows=lambda useful: (longest / 2 - useful) / working,
            ),
            Number(
                "std",
                "What is the standard deviation of a new battery's life?",
                law.std(),
                unit="h",
                mistakes=[
                    *alike(
                        "The variance needs T₀² to be subtracted.",
                        longest / math.sqrt(3),
                        longest**2 / 3,
                        longest / math.sqrt(6),
                    ),
                    Mistake(law.variance(), "This is the variance. Take its square root."),
                    Mistake(law.mean(), "The deviation equals the mean only for a constant rate."),
                    Mistake(
                        longest / 12, "The root is of the whole variance, its denominator included."
                    ),
                    Mistake(
                        longest / 6,
                        "Six deviations span a bell. A flat density needs the integral.",
                    ),
                    Mistake(
                        longest / 4,
                        "This averages the distances from the mean, without squaring them.",
                    ),
                ],
                hint=r"$D = 2\int tP\,dt - T_0^2$, and $S = \sqrt D$.",
            ),
        ],
        [
            "The area under $f$ is 1, which fixes its height. Then sketch $P(t)$: a straight line.",
            "The two means are the areas of a trapezium and a triangle. One of them must be "
            "divided by $P(t_1)$.",
            r"$D = 2\int tP\,dt - T_0^2$.",
        ],
    )


def _off_centre_numbers(draw: Draw) -> Given:
    """At half of the longest life P equals Q, and taking one for the other would not show."""
    longest = draw.between(4000, 12000, 500)
    return {"longest": longest, "age": longest * draw.pick([30, 35, 40, 45, 60, 65, 70]) // 100}


used_and_left = replace(flat_density, id="used-and-left", draw=_off_centre_numbers)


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
    level="hard",
)
def running_in(early_rate: float, early_hours: float, late_rate: float) -> Task:
    passing = math.exp(-early_rate * early_hours)
    early, late = (1 - passing) / early_rate, passing / late_rate
    mean = early + late
    return Task(
        stated(
            "A power supply fails at {early_rate} per hour for its first {early_hours} h, and "
            "at {late_rate} per hour ever after. The maker could run every unit through those "
            "first hours at the factory, and ship only the survivors.",
            early_rate=early_rate,
            early_hours=early_hours,
            late_rate=late_rate,
        ),
        [
            Number(
                "mean",
                "What is the mean life of a unit that is shipped new?",
                mean,
                unit="h",
                tolerance=0.003,
                mistakes=[
                    *alike(
                        "Only the survivors of the first period go on to the second.",
                        early + 1 / late_rate,
                        early_hours + 1 / late_rate,
                    ),
                    Mistake(late, "This leaves out the hours worked in the first period."),
                    NearMiss(
                        early_hours + late, "Some units fail before the first period is over."
                    ),
                    NearMiss(
                        passing * early_hours + late,
                        "The units that fail early have worked too. Count their time.",
                    ),
                    *alike(
                        "The mean is 1/λ only for a rate that never changes. Find the area under "
                        "P.",
                        1 / early_rate,
                        1 / late_rate,
                        1 / early_rate + 1 / late_rate,
                        1 / (early_rate + late_rate),
                        2 / (early_rate + late_rate),
                    ),
                    Mistake(
                        1 / early_rate + late, "The first area ends where the first period does."
                    ),
                    Mistake(
                        early + late * math.exp(-late_rate * early_hours),
                        "The second rate acts only from the end of the first period.",
                    ),
                ],
                hint="Add the areas under $P$ in the two periods. The second curve starts from the "
                "height at which the first ends.",
            ),
            Number(
                "shipped_mean",
                "What is the mean life, in the customer's hands, of a unit that has been run in?",
                1 / late_rate,
                unit="h",
                mistakes=[
                    Mistake(mean - early_hours, _MEAN_LESS_AGE),
                    Mistake(
                        late,
                        "This area is per unit that started. Divide it by the share that survive.",
                    ),
                    Mistake(mean, "A unit that has been run in has left its early risk behind."),
                    *alike(
                        "The hours at the factory neither add to a survivor's future nor take from "
                        "it.",
                        1 / late_rate + early_hours,
                        1 / late_rate - early_hours,
                        mean / passing,
                    ),
                ],
                hint="This is the mean residual life. From then on the rate never changes.",
            ),
            Probability(
                "scrapped",
                "What share of the units is lost at the factory?",
                1 - passing,
                mistakes=[
                    Mistake(
                        early_rate * early_hours,
                        "This is the cumulative hazard. It is close to Q only when tiny.",
                    ),
                    Mistake(
                        1 - math.exp(-late_rate * early_hours),
                        "At the factory the units fail at the early rate.",
                    ),
                    NearMiss(
                        1 - math.exp((late_rate - early_rate) * early_hours),
                        "Every failure at the factory is a loss. Use the whole early rate.",
                    ),
                    Mistake(
                        early_rate * passing,
                        "This is the density at the end of the period. A share is Q.",
                    ),
                ],
                hint=r"It is $Q = 1 - e^{-\Lambda}$ at the end of the first period.",
            ),
        ],
        [
            "Write $P(t)$ for each period. The second piece starts where the first ends.",
            r"$T_0$ is the sum of two areas. Each is an integral of an exponential.",
        ],
    )


def _long_burn_in_numbers(draw: Draw) -> Given:
    """The first period is so large a part of the life that a slip in its area shows."""
    return {
        "early_rate": draw.between(1.5e-3, 2.5e-3, 2.5e-4),
        "early_hours": draw.between(175, 250, 25),
        "late_rate": draw.between(2.5e-4, 5e-4, 5e-5),
    }


factory_burn_in = replace(
    running_in,
    id="factory-burn-in",
    printed={"early_rate": 2e-3, "early_hours": 200, "late_rate": 2.5e-4},
    draw=_long_burn_in_numbers,
)
