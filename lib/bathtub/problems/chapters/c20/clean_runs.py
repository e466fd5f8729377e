"""A problem for chapter 20 on what a test with no failures asks of a good product."""

import math

from bathtub.fitting.demonstration import zero_failure_bound
from bathtub.problems import Draw, Given, Mistake, Number, Probability, Task, problem, stated


def _sensor_numbers(draw: Draw) -> Given:
    return {
        "items": draw.between(20, 50, 5),
        "required": draw.between(20_000, 60_000, 10_000),
        "confidence": draw.pick([0.9, 0.95]),
        "better": draw.pick([2, 2.5, 5, 6]),
    }


@problem(
    "fair-to-the-maker",
    "Will a good product pass?",
    section="What a test proves, even with no failures",
    printed={"items": 40, "required": 50_000, "confidence": 0.9, "better": 2},
    draw=_sensor_numbers,
    level="standard",
)
def fair_to_the_maker(items: int, required: float, confidence: float, better: float) -> Task:
    factor = zero_failure_bound(1, confidence)
    duration, expected = factor * required / items, factor / better
    return Task(
        stated(
            "A maker must show, with {confidence:.0%} confidence, that its sensors have a mean "
            "life of at least {required} h. Their failure rate is constant. It will run "
            "{items} sensors together, and the test is passed only if none fails.",
            confidence=confidence,
            required=required,
            items=items,
        ),
        [
            Number(
                "duration",
                "How long must the test last?",
                duration,
                unit="h",
                hint=r"A clean run shows $\lambda \le -\ln(1 - C)/t_\Sigma$. All the sensors add "
                r"to $t_\Sigma$.",
                mistakes=[
                    Mistake(
                        duration * items,
                        "This is the total time on test. The sensors run together.",
                    ),
                    Mistake(
                        required / items,
                        "A total time of one mean life gives too little confidence.",
                    ),
                    Mistake(
                        -math.log(confidence) * required / items,
                        "A clean run must be as rare as 1 − C, and not as C.",
                    ),
                    Mistake(
                        duration / math.log(10),
                        "Use the natural logarithm, and not the decimal one.",
                    ),
                    Mistake(
                        (factor + math.log(2)) * required / items,
                        "The claim has one side only, so the whole of 1 − C goes to it.",
                    ),
                    Mistake(2 * duration, "A quantile of χ² goes with twice the total time."),
                    Mistake(
                        required / factor / items,
                        "More confidence needs a longer test. Multiply by the logarithm.",
                    ),
                ],
            ),
            Probability(
                "passes",
                stated(
                    "The sensors' true mean life is {better} times the required one. What is "
                    "the probability that they pass?",
                    better=better,
                ),
                math.exp(-expected),
                hint=r"A clean run has the probability $e^{-\lambda t_\Sigma}$, now with the true "
                r"rate.",
                follows=lambda duration: math.exp(-items * duration / (better * required)),
                mistakes=[
                    Mistake(
                        confidence,
                        "The confidence protects the buyer. It is not the maker's chance of "
                        "passing.",
                    ),
                    Mistake(
                        1 - confidence, "This is for sensors that only just meet the requirement."
                    ),
                    Mistake(
                        math.exp(-expected / items),
                        "This is for one sensor. All of them must survive.",
                    ),
                    Mistake(
                        (1 - confidence) ** better, "A longer mean life means a lower failure rate."
                    ),
                ],
            ),
            Number(
                "margin",
                "What true mean life would give the maker a probability of 0.8 of passing?",
                factor * required / -math.log(0.8),
                unit="h",
                hint=r"Solve $e^{-t_\Sigma/T_0} = 0.8$ for $T_0$.",
                follows=lambda duration: items * duration / -math.log(0.8),
                mistakes=[
                    Mistake(
                        duration / -math.log(0.8),
                        "This is for one sensor. All of them must survive.",
                    ),
                    Mistake(
                        factor * required / -math.log(0.2),
                        "This gives the maker that probability of failing the test.",
                    ),
                    Mistake(
                        factor * required / 0.2,
                        "This uses 1 − P for −ln P, which is too rough here.",
                    ),
                    Mistake(
                        factor / -math.log(0.8),
                        "This is the multiple of the required mean life. Turn it into hours.",
                    ),
                    Mistake(
                        factor * required / -math.log10(0.8),
                        "Use the natural logarithm, and not the decimal one.",
                    ),
                ],
            ),
        ],
        [
            "With a constant rate only the total time on test matters.",
            "The test is sized so that a product on the limit seldom passes. A better one may fail "
            "it too.",
        ],
    )
