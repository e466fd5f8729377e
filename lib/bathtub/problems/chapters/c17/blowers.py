"""A problem for chapter 17: share the load, or keep a spare."""

import math

from bathtub.problems import (
    Choose,
    Draw,
    Given,
    Mistake,
    Probability,
    Task,
    problem,
    stated,
)


def _blower_numbers(draw: Draw) -> Given:
    rate = draw.between(10, 16, 2)
    return {
        "rate": rate / 100_000,
        "rate_alone": round(rate * draw.pick([1.4, 1.5, 3.5, 4, 5])) / 100_000,
        "time": draw.between(1500, 2500, 250),
    }


@problem(
    "two-blowers",
    "Share the load, or keep a spare?",
    section="Survivors carry the load",
    printed={"rate": 1e-4, "rate_alone": 4e-4, "time": 2500},
    draw=_blower_numbers,
    level="standard",
)
def two_blowers(rate: float, rate_alone: float, time: float) -> Task:
    half, full = math.exp(-rate * time), math.exp(-rate_alone * time)
    one_left = 2 * rate * (half**2 - full) / (rate_alone - 2 * rate)
    spare = full * (1 + rate_alone * time)
    better, worse = ("share", "spare") if rate_alone > 2 * rate else ("spare", "share")
    return Task(
        stated(
            "A tunnel has two blowers, and one is enough. A blower fails at the constant rate "
            "{rate} per hour under half the load, and at {rate_alone} per hour under the whole "
            "of it. There is no repair.",
            rate=rate,
            rate_alone=rate_alone,
        ),
        [
            Probability(
                "sharing",
                stated(
                    "Both run and share the load. What is the probability that the tunnel is "
                    "ventilated for {time} h?",
                    time=time,
                ),
                half**2 + one_left,
                points=2,
                hint=r"Use $P = e^{-2\lambda_0t} + 2\int_0^t "
                r"\lambda_0e^{-2\lambda_0x}e^{-\lambda_1(t - x)}dx$: both last, or either fails at "
                "$x$ and the other goes on.",
                mistakes=[
                    Mistake(
                        2 * half - half**2,
                        "This treats the blowers as independent. The survivor's load rises.",
                    ),
                    Mistake(
                        2 * full - full**2, "This gives both blowers the whole load from the start."
                    ),
                    Mistake(half**2, "This is the chance that both last. One is enough."),
                    Mistake(
                        one_left,
                        "This is the chance that exactly one works. Both may be working too.",
                    ),
                    Mistake(half**2 + one_left / 2, "Either blower may be the first to fail."),
                    Mistake(
                        half**2 + (1 - half**2) * full,
                        "The survivor carries the whole load only from the first failure on.",
                    ),
                    Mistake(
                        math.exp(-time / (1 / (2 * rate) + 1 / rate_alone)),
                        "A sum of two stages is not exponential, so its mean does not give its "
                        "reliability.",
                    ),
                ],
            ),
            Probability(
                "cold",
                "What is it if one blower takes the whole load, and the other is a cold spare with "
                "a perfect switch?",
                spare,
                hint="The tunnel survives no failure or one, both at the full-load rate: "
                r"$e^{-\lambda_1t}(1 + \lambda_1t)$.",
                mistakes=[
                    Mistake(
                        half * (1 + rate * time),
                        "A blower that works alone carries the whole load.",
                    ),
                    Mistake(full, "This leaves out the spare."),
                    Mistake(2 * full - full**2, "A cold spare does not fail while it waits."),
                    Mistake(
                        math.sqrt(full),
                        "A sum of two lives is not exponential, so its mean does not give its "
                        "reliability.",
                    ),
                ],
            ),
            Choose(
                "better",
                "How should the blowers be run?",
                better,
                options={
                    "share": "both at once, sharing the load",
                    "spare": "one at a time, with the other as a cold spare",
                },
                hint="Compare your two probabilities. Only the first stage differs: it ends at "
                r"the rate $2\lambda_0$ or at $\lambda_1$.",
                mistakes=[
                    Mistake(
                        worse,
                        "The second stage is the same either way. See in which arrangement the "
                        "first failure comes later.",
                    )
                ],
            ),
        ],
        [
            "Either way there are two stages, and in the second one blower carries the whole load.",
            "With constant rates, a blower that has survived is as good as new.",
        ],
        digits=5,
    )
