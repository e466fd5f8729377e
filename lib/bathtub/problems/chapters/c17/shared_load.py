"""Problems for chapter 17 on load sharing."""

import math

from bathtub.problems import Draw, Given, Mistake, Number, Probability, Task, problem, tex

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
)
def shared_generators(rate: float, exponent: float, time: float) -> Task:
    with_two, alone = rate * 1.5**exponent, rate * 3**exponent
    first, second = 3 * rate, 2 * with_two
    two_left = first / (second - first) * (math.exp(-first * time) - math.exp(-second * time))
    p = math.exp(-rate * time)
    return Task(
        f"Three generators share a load equally, and each then fails at the constant rate "
        f"{tex(rate)} per hour. A generator's rate is proportional to its load raised to the "
        f"power {tex(exponent)}. The survivors share the whole load, and there is no repair.",
        [
            Number(
                "mean_life",
                "What is the mean time until all three have failed?",
                1 / first + 1 / second + 1 / alone,
                unit="h",
                mistakes=[
                    Mistake(11 / (6 * rate), _INDEPENDENT),
                    Mistake(
                        1 / rate + 1 / with_two + 1 / alone,
                        "A stage ends when the first of its working generators fails. Multiply "
                        "each rate by their number.",
                    ),
                ],
            ),
            Probability(
                "two_working",
                f"What is the probability that at least two still work after {tex(time)} h?",
                math.exp(-first * time) + two_left,
                points=2,
                mistakes=[Mistake(3 * p**2 - 2 * p**3, _INDEPENDENT)],
            ),
        ],
        [
            "After one failure each survivor has 3/2 of its first load, and after two, 3 times it.",
            r"Either none fails, or the first fails at $x$, with density "
            r"$3\lambda_0e^{-3\lambda_0x}$, and both survivors last $t - x$. Integrate over $x$.",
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
)
def twin_ropes(shape: float, mean: float, mean_alone: float) -> Task:
    share = 2 ** (-1 / shape)
    return Task(
        f"A hoist hangs on two ropes. A rope's life is Weibull with shape {tex(shape)} under any "
        f"load. Its mean is {tex(mean)} h under half the load, and {tex(mean_alone)} h under the "
        "whole of it.",
        [
            Number(
                "first_break",
                "What is the mean time until the first rope breaks?",
                mean * share,
                unit="h",
                mistakes=[Mistake(mean / 2, "Halving the mean is right only for a constant rate.")],
            ),
            Number(
                "warning",
                "What is the mean time for which the other rope then holds?",
                2 * mean_alone * (1 - share),
                unit="h",
                points=3,
                mistakes=[
                    Mistake(
                        mean_alone, "The second rope is not new. It has aged beside the first."
                    ),
                    Mistake(2 * mean * (1 - share), _INDEPENDENT),
                ],
            ),
        ],
        [
            r"The square of a Weibull reliability is a Weibull reliability with its scale "
            r"multiplied by $2^{-1/\alpha}$. The mean is proportional to the scale.",
            r"The second stage lasts $\int 2Q_1P_1\,da = 2\int P_1\,da - 2\int P_1^2\,da$.",
        ],
    )
