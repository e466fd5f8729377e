"""Problems for chapter 7 on the exponential law."""

import math

from bathtub.laws.life_laws import Exponential
from bathtub.problems import (
    Draw,
    Given,
    Mistake,
    Number,
    Probability,
    Task,
    problem,
    stated,
)
from bathtub.problems.chapters.exponential_slips import DECIMAL_LOG, LINEAR, exponent_slips
from bathtub.problems.mistakes import (
    NearMiss,
    alike,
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
    level="routine",
)
def assigned_resource(rate: float, resource: float, age: float) -> Task:
    law = Exponential(rate)
    reached = law.reliability(resource)
    return Task(
        stated(
            "An instrument fails at a constant rate of {rate} per hour. It is taken out of "
            "service at its assigned resource of {resource} h.",
            rate=rate,
            resource=resource,
        ),
        [
            Number(
                "useful",
                "What is its mean useful life?",
                law.mean_useful_life(resource),
                unit="h",
                mistakes=[
                    Mistake(law.mean(), "This is T₀, but no instrument works past its resource."),
                    Mistake(resource, "Some instruments fail before they reach the resource."),
                    Mistake(
                        reached / rate,
                        "The mean life is multiplied by Q at the resource, not by P.",
                    ),
                    Mistake(
                        reached * resource,
                        "This counts only the instruments that reach the resource. Those that "
                        "fail have worked too.",
                    ),
                    *alike(
                        "This is not the area under P. Divide Q at the resource by the rate.",
                        (1 - reached) * resource,
                        1 - reached,
                        (1 - reached) * rate,
                    ),
                    Mistake(
                        law.mean() - resource,
                        "The resource is not taken from the mean life. Find the area under P.",
                    ),
                ],
                hint=r"The area under $e^{-\lambda t}$ up to the resource $T_r$ is "
                r"$(1 - e^{-\lambda T_r})/\lambda$.",
            ),
            Probability(
                "survives",
                "What is the probability that a new one reaches the resource?",
                law.reliability(resource),
                mistakes=[
                    *exponent_slips(rate * resource),
                    Mistake(
                        law.reliability(resource - age),
                        "This is for the used instrument. A new one has the whole resource to go.",
                    ),
                ],
                hint=r"At a constant rate, $P = e^{-\lambda t}$.",
            ),
            Probability(
                "used_survives",
                stated(
                    "One has worked for {age} h. What is its chance to reach the resource?", age=age
                ),
                law.conditional_reliability(resource, survived=age),
                mistakes=[
                    Mistake(
                        law.reliability(resource),
                        "You did not condition on the hours already survived. Fewer hours remain.",
                    ),
                    *exponent_slips(rate * (resource - age)),
                    NearMiss(
                        law.reliability(age),
                        "This is the chance of the hours already worked. Take the hours that "
                        "remain.",
                    ),
                    Mistake(
                        law.reliability(resource + age),
                        "Divide by the chance of reaching the present age. Do not multiply by it.",
                    ),
                    Mistake(
                        law.reliability(age) - reached,
                        "This is the chance that a new instrument fails between the two times.",
                    ),
                ],
                hint="The law has no memory, so put only the hours that remain into $P$.",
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
    at_start, at_end = law.reliability(start), law.reliability(end)
    return Task(
        stated("A sensor's failure rate is constant, at {rate} per hour.", rate=rate),
        [
            Probability(
                "fails_within",
                stated(
                    "What is the probability that a new sensor fails between {start} h and "
                    "{end} h?",
                    start=start,
                    end=end,
                ),
                law.failure_probability(start, end),
                mistakes=[
                    Mistake(
                        law.unreliability(end - start),
                        "This is for a sensor known to work at the start of the interval. "
                        "A new one may fail before it gets there.",
                    ),
                    Mistake(1 - at_end, "This includes the failures before the interval starts."),
                    NearMiss(
                        at_end / at_start,
                        "This is the chance that a sensor which works at the start survives the "
                        "interval.",
                    ),
                    Mistake(
                        at_end - at_start,
                        "The subtraction is the wrong way round. P is greater at the earlier time.",
                    ),
                    Mistake(rate * (end - start), LINEAR),
                    NearMiss(
                        at_start * (1 - at_end),
                        "These events are not independent. Subtract the two values of P.",
                    ),
                ],
                hint="It must work at the start and no longer work at the end: $P(t_1) - P(t_2)$.",
            ),
            Number(
                "median",
                "By what age have half of the sensors failed?",
                law.life(0.5),
                unit="h",
                mistakes=[
                    Mistake(law.mean(), "This is the mean. By then 63% have failed."),
                    Mistake(
                        0.5 / rate,
                        "This is half of the mean. Failures do not grow in proportion to age.",
                    ),
                    Mistake(math.log10(2) / rate, DECIMAL_LOG),
                    Mistake(
                        -math.log(2) / rate,
                        "The logarithm of one half is negative, and so is the exponent. The signs "
                        "cancel.",
                    ),
                    *alike(
                        "The logarithm of 2 is divided by the rate.",
                        math.log(2) * rate,
                        1 / (rate * math.log(2)),
                    ),
                ],
                hint=r"Solve $e^{-\lambda t} = \frac12$ by taking natural logarithms.",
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
                    ),
                    *alike(
                        "The bound is half of the square of λt. Mind the factor 2.",
                        math.sqrt(0.001) / rate,
                        math.sqrt(0.0005) / rate,
                        2 * math.sqrt(0.001) / rate,
                    ),
                    Mistake(
                        0.002 / rate, "The bound holds the square of λt. Take the square root."
                    ),
                    Mistake(
                        math.sqrt(0.002 / rate),
                        "The rate is squared along with the time, so it stays outside the root.",
                    ),
                    Mistake(math.sqrt(0.002), "This is λt. Divide it by the rate."),
                ],
                hint=r"The error is at most $(\lambda t)^2/2$. Set that equal to the limit.",
            ),
        ],
        [
            "A new item fails within an interval with probability $P(t_1) - P(t_2)$.",
            r"Solve $e^{-\lambda t} = \frac12$, and then $(\lambda t)^2/2 = 0.001$.",
        ],
    )
