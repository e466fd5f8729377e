"""A problem for chapter 7: a failure rate that grows in a straight line."""

import math

from bathtub.laws.life_laws import Rayleigh
from bathtub.problems import (
    Mistake,
    Number,
    Probability,
    Task,
    problem,
    stated,
)
from bathtub.problems.chapters.exponential_slips import exponent_slips
from bathtub.problems.chapters.small_sample_slips import (
    VARIANCE,
)
from bathtub.problems.mistakes import (
    NearMiss,
    alike,
)


@problem(
    "wearing-seal",
    "A rate that grows in a straight line",
    section="The weakest spot: the Weibull law",
    printed={"rate": 2e-4, "age": 2000, "time": 2500},
    draw=lambda draw: {
        "rate": draw.between(1e-4, 2.5e-4, 2.5e-5),
        "age": draw.between(1500, 2100, 200),
        "time": draw.between(2200, 2600, 200),
    },
)
def wearing_seal(rate: float, age: float, time: float) -> Task:
    sigma = math.sqrt(age / rate)
    law, exponent = Rayleigh(sigma), time**2 / (2 * sigma**2)
    return Task(
        stated(
            "The failure rate of a pump's seal starts at zero and grows in proportion to age, "
            "so its life has the Rayleigh law. At {age} h the rate is {rate} per hour.",
            age=age,
            rate=rate,
        ),
        [
            Number(
                "sigma",
                r"What is the law's parameter $\sigma$?",
                sigma,
                unit="h",
                mistakes=[
                    Mistake(sigma**2, "This is the square of σ. Take the root."),
                    Mistake(1 / rate, "This treats the rate as constant. It is t/σ²."),
                    Mistake(sigma * 2**0.5, "This is the Weibull scale β, which is √2 times σ."),
                    Mistake(
                        sigma / 2**0.5, "The 2 belongs to the exponent of P. The rate is t/σ²."
                    ),
                    Mistake(1 / sigma, "The ratio is upside down. The rate is t/σ²."),
                ],
                hint=r"The Rayleigh law has $\lambda(t) = t/\sigma^2$.",
            ),
            Probability(
                "survives",
                stated(
                    "What is the probability that a new seal works through {time} h?", time=time
                ),
                law.reliability(time),
                mistakes=[
                    *exponent_slips(exponent),
                    Mistake(
                        math.exp(-2 * exponent),
                        "The exponent has lost the 2 below the line. The rate was lower at "
                        "earlier ages.",
                    ),
                    Mistake(
                        math.exp(-rate * time),
                        "This holds the rate constant, but it grows with age.",
                    ),
                    Mistake(
                        law.reliability(age),
                        "This is the reliability at the other time of the problem.",
                    ),
                ],
                hint=r"The reliability is $\exp[-t^2/(2\sigma^2)]$.",
                follows=lambda sigma: math.exp(-(time**2) / (2 * sigma**2)),
            ),
            Number(
                "mean",
                "What is the mean life?",
                law.mean(),
                unit="h",
                mistakes=[
                    Mistake(sigma, "The parameter σ is the most likely life, not the mean."),
                    *alike(
                        "The root covers the whole of π/2.",
                        sigma * math.pi / 2,
                        sigma * math.pi**0.5 / 2,
                        sigma * math.pi**0.5,
                    ),
                    NearMiss(1 / rate, "The mean is 1/λ only when the rate is constant."),
                ],
                hint=r"The mean is $\sigma\sqrt{\pi/2}$.",
                follows=lambda sigma: sigma * math.sqrt(math.pi / 2),
            ),
            Number(
                "std",
                "What is the standard deviation of the life?",
                math.sqrt(law.variance()),
                unit="h",
                mistakes=[
                    Mistake(
                        sigma,
                        "In the Rayleigh law, σ is a parameter and not the standard deviation.",
                    ),
                    Mistake(law.variance(), VARIANCE),
                    Mistake(
                        sigma * (2 - math.pi / 2), "The root covers the bracket as well as σ²."
                    ),
                    Mistake(
                        sigma * 2**0.5,
                        "The variance is the mean square less the square of the mean.",
                    ),
                    Mistake(
                        law.mean(), "The deviation equals the mean only under the exponential law."
                    ),
                ],
                hint=r"The variance is $(2 - \pi/2)\sigma^2$.",
                follows=lambda sigma: sigma * math.sqrt(2 - math.pi / 2),
            ),
        ],
        [
            r"One point of the straight line fixes $\sigma$.",
            "The rest is in the Rayleigh row of the chapter's last table.",
        ],
    )
