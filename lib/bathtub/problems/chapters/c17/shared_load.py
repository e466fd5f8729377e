"""Problems for chapter 17 on load sharing."""

import math

from bathtub.problems import Draw, Given, Mistake, Number, Probability, Task, problem, stated

_INDEPENDENT = "This treats the units as independent. The survivors' load rises at each failure."


def _generator_numbers(draw: Draw) -> Given:
    return {
        "rate": draw.pick([1e-4, 1.5e-4, 2e-4, 2.5e-4, 3e-4]),
        "exponent": draw.pick([2, 2.5, 3]),
        "time": draw.between(600, 1200, 100),
    }


@problem(
    "shared-generators",
    "Generators that share a load",
    section="Survivors carry the load",
    printed={"rate": 2e-4, "exponent": 2, "time": 1000},
    draw=_generator_numbers,
    level="standard",
)
def shared_generators(rate: float, exponent: float, time: float) -> Task:
    with_two, alone = rate * 1.5**exponent, rate * 3**exponent
    first, second = 3 * rate, 2 * with_two

    def two_of(second: float) -> float:
        return (second * math.exp(-first * time) - first * math.exp(-second * time)) / (
            second - first
        )

    p = math.exp(-rate * time)
    return Task(
        stated(
            "Three generators share a load equally, and each then fails at the constant rate "
            "{rate} per hour. A generator's rate is proportional to its load raised to the "
            "power {exponent}. The survivors share the whole load, and there is no repair.",
            rate=rate,
            exponent=exponent,
        ),
        [
            Number(
                "mean_life",
                "What is the mean time until all three have failed?",
                1 / first + 1 / second + 1 / alone,
                unit="h",
                hint="Add the mean lengths of the three stages: "
                r"$T_0 = \sum 1/[(n - j)\lambda_j]$.",
                mistakes=[
                    Mistake(11 / (6 * rate), _INDEPENDENT),
                    Mistake(
                        1 / rate + 1 / with_two + 1 / alone,
                        "A stage ends when the first of its working generators fails. Multiply "
                        "each rate by their number.",
                    ),
                    Mistake(
                        1 / rate,
                        "This takes the rate as proportional to the load. Raise the load to the "
                        "given power.",
                    ),
                    Mistake(
                        1 / first + 1 / (2 * rate * 2**exponent) + 1 / alone,
                        "After one failure the load is shared by two generators, so it does not "
                        "double.",
                    ),
                    Mistake(
                        1 / first + 1 / second + 1 / (rate * 2**exponent),
                        "The last generator carries the whole load. Compare that with its first "
                        "share.",
                    ),
                    Mistake(
                        1 / first + 1 / second, "The last generator works on alone for a time."
                    ),
                    Mistake(1 / first, "This is the mean time to the first failure only."),
                    Mistake(3 / rate, "The generators work together, and not one after another."),
                ],
            ),
            Probability(
                "two_working",
                stated(
                    "What is the probability that at least two still work after {time} h?",
                    time=time,
                ),
                two_of(second),
                points=2,
                hint="Either none fails, or the first fails at $x$, with density "
                r"$3\lambda_0e^{-3\lambda_0x}$, and both survivors last $t - x$. Integrate over "
                "$x$.",
                mistakes=[
                    Mistake(3 * p**2 - 2 * p**3, _INDEPENDENT),
                    Mistake(
                        p**3, "This is the chance that all three work. One failure is allowed."
                    ),
                    Mistake(
                        two_of(second) - p**3,
                        "This is the chance that exactly two work. All three may be working too.",
                    ),
                    Mistake(
                        3 * p ** (2 * 1.5**exponent) - 2 * p ** (3 * 1.5**exponent),
                        "This applies the heavier load from the very start.",
                    ),
                    Mistake(
                        two_of(with_two),
                        "The second stage ends when either of two generators fails. Multiply the "
                        "rate by their number.",
                    ),
                    Mistake(
                        two_of(2 * rate * 2**exponent),
                        "After one failure the load is shared by two generators, so it does not "
                        "double.",
                    ),
                    Mistake(
                        p**3 * (1 + first * time),
                        "This takes the rate as proportional to the load. Raise the load to the "
                        "given power.",
                    ),
                    Mistake(
                        math.exp(-time / (1 / first + 1 / second)),
                        "A sum of two stages is not exponential, so its mean does not give its "
                        "reliability.",
                    ),
                ],
            ),
        ],
        [
            "After one failure each survivor has 3/2 of its first load, and after two, 3 times it.",
            "Nothing ages, so each stage lasts an exponential time. It ends when the first of its "
            "generators fails.",
        ],
    )


def _rope_numbers(draw: Draw) -> Given:
    return {
        "shape": draw.pick([2, 2.5, 3, 4]),
        "mean": draw.between(6000, 12_000, 1000),
        "mean_alone": draw.between(1000, 2000, 250),
    }


@problem(
    "twin-ropes",
    "Two ropes that age",
    section="Survivors carry the load",
    printed={"shape": 3, "mean": 8000, "mean_alone": 1500},
    draw=_rope_numbers,
    level="hard",
)
def twin_ropes(shape: float, mean: float, mean_alone: float) -> Task:
    share = 2 ** (-1 / shape)
    gamma = math.gamma(1 + 1 / shape)
    not_the_scale = (
        "The statement gives the mean, and not the scale. Both change by the same factor."
    )
    return Task(
        stated(
            "A hoist hangs on two ropes. A rope's life is Weibull with shape {shape} under any "
            "load. Its mean is {mean} h under half the load, and {mean_alone} h under the "
            "whole of it.",
            shape=shape,
            mean=mean,
            mean_alone=mean_alone,
        ),
        [
            Number(
                "first_break",
                "What is the mean time until the first rope breaks?",
                mean * share,
                unit="h",
                hint="Both ropes hold with probability $P^2$. This is a Weibull law whose scale "
                r"is multiplied by $2^{-1/\alpha}$.",
                mistakes=[
                    Mistake(mean / 2, "Halving the mean is right only for a constant rate."),
                    Mistake(mean, "This is for one given rope. The first of two breaks sooner."),
                    Mistake(
                        mean * share / gamma,
                        "This is the scale of the law of the first break, and not its mean.",
                    ),
                    Mistake(mean * share * gamma, not_the_scale),
                    Mistake(
                        mean / 2**shape, "The scale changes by a root of 2, and not by a power."
                    ),
                    Mistake(
                        mean / share,
                        "The first of two ropes breaks sooner than a given one, and not later.",
                    ),
                    Mistake(
                        mean_alone * share,
                        "Until the first break, each rope carries half the load.",
                    ),
                ],
            ),
            Number(
                "warning",
                "What is the mean time for which the other rope then holds?",
                2 * mean_alone * (1 - share),
                unit="h",
                points=3,
                hint=r"The second stage lasts $\int 2Q_1P_1\,da = 2\int P_1\,da - 2\int "
                r"P_1^2\,da$.",
                follows=lambda first_break: 2 * mean_alone * (1 - first_break / mean),
                mistakes=[
                    Mistake(
                        mean_alone, "The second rope is not new. It has aged beside the first."
                    ),
                    Mistake(2 * mean * (1 - share), _INDEPENDENT),
                    Mistake(
                        mean_alone * (1 - share),
                        "The survivor is the stronger of two ropes, and either may be the one that "
                        "breaks first.",
                    ),
                    Mistake(mean * (1 - share), _INDEPENDENT),
                    Mistake(
                        mean_alone * (2 - share),
                        "This is the stronger rope's whole life at full load. Part of it is "
                        "already spent.",
                    ),
                    Mistake(
                        mean_alone * share,
                        "This is the equivalent age at the first break, and not the time that is "
                        "left.",
                    ),
                    Mistake(
                        mean * share + 2 * mean_alone * (1 - share),
                        "This is the whole life of the hoist. Only the time after the first break "
                        "is asked for.",
                    ),
                    Mistake(2 * mean_alone * (1 - share) * gamma, not_the_scale),
                ],
            ),
        ],
        [
            "The mean of a Weibull law is proportional to its scale, so no gamma function is "
            "needed.",
            "The two ropes age together. When one breaks, the other carries on from its equivalent "
            "age.",
        ],
    )
