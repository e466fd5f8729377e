"""Problems for chapter 7: the exponential, Weibull, lognormal and gamma laws."""

import math

from bathtub.laws.life_laws import Erlang, Exponential, Lognormal, Weibull
from bathtub.problems import (
    Choose,
    Draw,
    Function,
    Given,
    Mistake,
    Number,
    Probability,
    Task,
    problem,
    table_slack,
    tex,
)

_EXPONENTIAL = "Accidents: the exponential law"


def _resource_numbers(draw: Draw) -> Given:
    resource = draw.between(8000, 20000, 1000)
    return {
        "rate": draw.between(1e-5, 4e-5, 5e-6),
        "resource": resource,
        "age": draw.between(2000, 5000, 500),
    }


@problem(
    "assigned-resource",
    "Up to the assigned resource",
    section=_EXPONENTIAL,
    printed={"rate": 1e-5, "resource": 10000, "age": 1000},
    draw=_resource_numbers,
)
def assigned_resource(rate: float, resource: float, age: float) -> Task:
    law = Exponential(rate)
    return Task(
        f"An instrument fails at a constant rate of {tex(rate)} per hour. It is taken out of "
        f"service at its assigned resource of {tex(resource)} h.",
        [
            Number(
                "useful",
                "What is its mean useful life?",
                law.mean_useful_life(resource),
                unit="h",
                mistakes=[
                    Mistake(law.mean(), "This is T₀, but no instrument works past its resource."),
                    Mistake(resource, "Some instruments fail before they reach the resource."),
                ],
            ),
            Probability(
                "survives",
                "What is the probability that a new one reaches the resource?",
                law.reliability(resource),
                mistakes=[
                    Mistake(1 - rate * resource, "Here λt is too large for P ≈ 1 − λt to serve.")
                ],
            ),
            Probability(
                "used_survives",
                f"One has worked for {tex(age)} h. What is its chance to reach the resource?",
                law.conditional_reliability(resource, survived=age),
                mistakes=[
                    Mistake(
                        law.reliability(resource),
                        "You did not condition on the hours already survived. Fewer hours remain.",
                    )
                ],
            ),
        ],
        [
            "The useful life is the area under $P$ from 0 to the resource.",
            "With a constant rate the past does not matter. Only the hours that remain do.",
        ],
    )


def _interval_numbers(draw: Draw) -> Given:
    return {
        "rate": draw.between(3e-5, 9e-5, 1e-5),
        "start": draw.between(1000, 3000, 500),
        "end": draw.between(8000, 14000, 1000),
    }


@problem(
    "exponential-interval",
    "A failure within an interval",
    section=_EXPONENTIAL,
    printed={"rate": 5e-5, "start": 1000, "end": 10000},
    draw=_interval_numbers,
)
def exponential_interval(rate: float, start: float, end: float) -> Task:
    law = Exponential(rate)
    return Task(
        f"A sensor's failure rate is constant, at {tex(rate)} per hour.",
        [
            Probability(
                "fails_within",
                f"What is the probability that a new sensor fails between {tex(start)} h and "
                f"{tex(end)} h?",
                law.failure_probability(start, end),
                mistakes=[
                    Mistake(
                        law.unreliability(end - start),
                        "This is for a sensor known to work at the start of the interval. "
                        "A new one may fail before it gets there.",
                    )
                ],
            ),
            Number(
                "median",
                "By what age have half of the sensors failed?",
                law.life(0.5),
                unit="h",
                mistakes=[Mistake(law.mean(), "This is the mean. By then 63% have failed.")],
            ),
            Number(
                "short_mission",
                r"Up to what time does the bound on the error of $P \approx 1 - \lambda t$ stay "
                "within 0.001?",
                math.sqrt(0.002) / rate,
                unit="h",
                mistakes=[
                    Mistake(
                        0.001 / rate, "This keeps Q itself small. The error is of second order."
                    )
                ],
            ),
        ],
        [
            "A new item fails within an interval with probability $P(t_1) - P(t_2)$.",
            r"Solve $e^{-\lambda t} = \frac12$, and then $(\lambda t)^2/2 = 0.001$.",
        ],
    )


@problem(
    "cause-and-law",
    "From the cause to the law",
    section="Same mean, same scatter, different promises",
)
def cause_and_law() -> Task:
    options = dict.fromkeys(["exponential", "weibull", "lognormal", "gamma"], "")
    return Task(
        "Which law does each cause of failure suggest most directly?",
        [
            Choose(
                "chain",
                "A long chain corrodes, and breaks when its worst link does.",
                "weibull",
                options=options,
                mistakes=[
                    Mistake("gamma", "The links' lives do not add up. The shortest decides.")
                ],
            ),
            Choose(
                "windscreen",
                "A windscreen is broken by the first large stone that hits it.",
                "exponential",
                options=options,
            ),
            Choose(
                "arrester",
                "A lightning arrester absorbs four strikes and is destroyed by the fifth.",
                "gamma",
                options=options,
                mistakes=[
                    Mistake(
                        "exponential", "Each wait for a strike is exponential, but not their sum."
                    )
                ],
            ),
            Choose(
                "insulation",
                "Each of many independent influences changes the life of some insulation by a "
                "few per cent.",
                "lognormal",
                options=options,
            ),
        ],
        [
            "Is the life one wait, a sum of waits, the least of many lives, or a product?",
            "The last table of the chapter has a column of causes.",
        ],
    )


def _weibull_numbers(draw: Draw) -> Given:
    shape, coefficient = draw.pick([(1.5, 1e-6), (2, 1e-8), (2.5, 1e-10), (3, 1e-12)])
    return {
        "shape": shape,
        "coefficient": float(f"{coefficient * draw.between(2, 8):.1g}"),
        "time": draw.between(1500, 3000, 250),
    }


@problem(
    "handbook-weibull",
    "A Weibull law from a handbook",
    section="The weakest spot: the Weibull law",
    printed={"shape": 2, "coefficient": 4e-8, "time": 2000},
    draw=_weibull_numbers,
)
def handbook_weibull(shape: float, coefficient: float, time: float) -> Task:
    law = Weibull.from_rate(shape, coefficient)
    return Task(
        r"A handbook gives a hose's reliability as $P = \exp(-\lambda_0 t^\alpha)$, with $t$ in "
        rf"hours, $\alpha$ = {tex(shape)} and $\lambda_0$ = {tex(coefficient)}.",
        [
            Number(
                "scale",
                r"What is the scale $\beta$?",
                law.scale,
                unit="h",
                mistakes=[
                    Mistake(1 / coefficient, "The coefficient is β to the power −α, not 1/β.")
                ],
            ),
            Number(
                "rate",
                f"What is the failure rate at {tex(time)} h?",
                law.hazard(time),
                unit="1/h",
                mistakes=[
                    Mistake(
                        law.hazard(time) / shape,
                        "This is the average rate so far. Differentiating brings down a factor α.",
                    )
                ],
            ),
            Number(
                "mean",
                r"What is the mean life? Use `math.gamma` or the chapter's table for $\Gamma$.",
                law.mean(),
                unit="h",
                mistakes=[
                    Mistake(law.scale, "The scale is the age at which P = 0.37, not the mean.")
                ],
            ),
        ],
        [
            r"Compare the exponents: $\lambda_0 t^\alpha = (t/\beta)^\alpha$.",
            r"The exponent is $\Lambda(t)$, and the rate is its derivative.",
        ],
    )


def _erlang(t: float, stages: int, rate: float) -> float:
    return Erlang(stages, rate).reliability(t)


@problem("erlang-sum", "Write the Erlang law", section="A count of blows: the gamma law")
def erlang_sum() -> Task:
    return Task(
        "Blows arrive at a constant `rate`, and an item fails at blow number `stages`. Write "
        "`erlang_reliability(t, stages, rate)` from the sum in the chapter, without `bt.Erlang` or "
        "`bt.Gamma`. It must work at $t = 0$, for one stage, and for as many as 400 stages.",
        [
            Function(
                "erlang_reliability",
                "Hand in the function.",
                _erlang,
                arguments="t, stages, rate",
                cases=[
                    *((t, stages, 0.002) for stages in (1, 2, 5) for t in (0.0, 300.0, 4000.0)),
                    (3900.0, 400, 0.1),
                ],
                points=3,
                mistakes=[
                    Mistake(
                        lambda t, stages, rate: _erlang(t, stages + 1, rate),
                        "The sum has one term too many. The last blow is not survived.",
                    )
                ],
            )
        ],
        [
            "Add the probabilities of 0, 1, … blows, up to the most that the item survives.",
            r"$400!$ is too large for a float. Get each term from the last, by multiplying by "
            r"$\lambda t/i$.",
        ],
    )


def _fatigue_numbers(draw: Draw) -> Given:
    return {
        "log_mean": draw.between(4.0, 4.3, 0.05),
        "log_std": draw.between(0.25, 0.4, 0.05),
        "time": draw.between(5000, 8000, 500),
    }


@problem(
    "decimal-fatigue",
    "Fatigue in decimal logarithms",
    section="Damage that multiplies: the lognormal law",
    printed={"log_mean": 4.2, "log_std": 0.3, "time": 6000},
    draw=_fatigue_numbers,
)
def decimal_fatigue(log_mean: float, log_std: float, time: float) -> Task:
    law = Lognormal.from_decimal(log_mean, log_std)
    return Task(
        "The life of a spring, in hours, is lognormal. Its *decimal* logarithm has the mean "
        f"$U$ = {tex(log_mean)} and the standard deviation $V$ = {tex(log_std)}.",
        [
            Probability(
                "survives",
                f"What is the probability that a spring works through {tex(time)} h?",
                law.reliability(time),
                slack=table_slack((math.log10(time) - log_mean) / log_std),
                mistakes=[
                    Mistake(law.reliability(time) - 0.5, "The Laplace function needs its ½ here.")
                ],
            ),
            Number(
                "mean",
                "What is the mean life?",
                law.mean(),
                unit="h",
                mistakes=[
                    Mistake(
                        10**log_mean, "This is the median. The long tail puts the mean higher."
                    ),
                    Mistake(
                        10 ** (log_mean + log_std**2 / 2),
                        "The formula for the mean holds for natural logarithms. Convert first.",
                    ),
                ],
            ),
            Number(
                "gamma_shape",
                "What is the shape of the gamma law that has the same mean and variance?",
                law.mean() ** 2 / law.variance(),
                mistakes=[
                    Mistake(
                        1 / math.expm1(log_std**2),
                        "The formula for the variance holds for natural logarithms. Convert first.",
                    )
                ],
            ),
        ],
        [
            r"For $P$, standardise in the base that you were given: $x = (\lg t - U)/V$.",
            r"For the moments, use $\mu = U \ln 10$ and $\sigma = V \ln 10$.",
            r"A gamma law has $\alpha = T_0^2/D$.",
        ],
    )
