"""Problems for appendix A: Bernoulli trials."""

import itertools

import numpy as np

from bathtub.foundations.probability import BernoulliTrials
from bathtub.problems import (
    Count,
    Draw,
    Function,
    Given,
    Mistake,
    Probability,
    Task,
    problem,
    table_slack,
    tex,
)


def _word_numbers(draw: Draw) -> Given:
    return {"bits": draw.between(16, 72, 8), "error": draw.between(0.001, 0.004, 0.0002)}


@problem(
    "word-of-32-bits",
    "Errors in a word of memory",
    section="Bernoulli trials",
    printed={"bits": 32, "error": 0.001},
    draw=_word_numbers,
)
def word_of_32_bits(bits: int, error: float) -> Task:
    word = BernoulliTrials(bits, error)
    return Task(
        f"A word of memory has {bits} bits. Each bit is read wrongly with probability "
        f"{tex(error)}, independently of the others.",
        [
            Probability(
                "no_error",
                "What is the probability that the word is read with no error?",
                word.exactly(0),
                mistakes=[Mistake(1 - error, "This is one bit. Every bit must be right.")],
            ),
            Probability(
                "one_error",
                "What is the probability of exactly one error?",
                word.exactly(1),
                mistakes=[
                    Mistake(
                        word.exactly(0),
                        "This is the probability of no error. The lecture notes print it for one "
                        "error too, by a slip.",
                    ),
                    Mistake(
                        word.exactly(1) / bits,
                        "This is an error in one particular bit. It could be in any of them.",
                    ),
                ],
            ),
            Probability(
                "uncorrectable",
                "A correcting code repairs any single error. What is the probability of more "
                "errors than it can repair? Keep six decimals in the steps between.",
                word.more_than(1),
                mistakes=[Mistake(word.at_least(1), "A word with exactly one error is repaired.")],
            ),
        ],
        [
            "Each bit is a Bernoulli trial, and the event is an error.",
            "“More than one” is the opposite of “none or exactly one”.",
        ],
    )


def _at_least(n: int, m: int, p: float) -> float:
    return BernoulliTrials(n, p).at_least(m)


def _more_than(n: int, m: int, p: float) -> float:
    return BernoulliTrials(n, p).more_than(m)


def _exactly(n: int, m: int, p: float) -> float:
    return BernoulliTrials(n, p).exactly(m)


@problem("at-least-m", "Write the tail of the binomial law", section="Bernoulli trials")
def at_least_m() -> Task:
    counts = [(1, 1), (5, 0), (8, 3), (8, 8), (20, 2), (4, 5)]
    return Task(
        "Write `at_least(n, m, p)`, the probability that an event of probability `p` happens at "
        "least `m` times in `n` Bernoulli trials. Build it from `comb`. It must keep six correct "
        "digits even when the answer is as small as $10^{-20}$. Bear in mind that a computer "
        "holds only about 16 digits of a number.",
        [
            Function(
                "at_least",
                "Hand in the function.",
                _at_least,
                arguments="n, m, p",
                cases=[(*pair, p) for p, pair in itertools.product([0.3, 0.9, 0.003], counts)],
                points=3,
                mistakes=[
                    Mistake(_more_than, "This is more than m. “At least” includes m itself."),
                    Mistake(_exactly, "This is exactly m. Add the larger counts too."),
                ],
            )
        ],
        [
            "Add the terms of Bernoulli's formula. `range(a, b)` stops just before `b`.",
            "1 minus a sum that is nearly 1 loses the small answer. Add the tail's own terms.",
        ],
    )


def _hospital_numbers(draw: Draw) -> Given:
    return {
        "needed": draw.between(3, 6),
        "risk": draw.between(0.1, 0.2, 0.02),
        "allowed": draw.pick([0.01, 0.005, 0.002]),
    }


@problem(
    "enough-generators",
    "How many generators to take",
    section="Bernoulli trials",
    printed={"needed": 4, "risk": 0.1, "allowed": 0.005},
    draw=_hospital_numbers,
)
def enough_generators(needed: int, risk: float, allowed: float) -> Task:
    def shortage(taken: int) -> float:
        return BernoulliTrials(taken, risk).more_than(taken - needed)

    fewest = next(taken for taken in itertools.count(needed) if shortage(taken) <= allowed)
    one_spare = BernoulliTrials(needed + 1, risk)
    return Task(
        f"A field hospital needs {needed} working generators. Each generator that is sent is "
        f"broken on the way with probability {tex(risk)}, independently of the others.",
        [
            Probability(
                "short_with_one_spare",
                f"If {needed + 1} are sent, what is the probability that too few arrive working?",
                shortage(needed + 1),
                mistakes=[
                    Mistake(one_spare.at_least(1), "One broken generator still leaves enough."),
                    Mistake(
                        BernoulliTrials(needed, risk).more_than(1),
                        "The spare travels too, and can be broken like the others.",
                    ),
                ],
            ),
            Count(
                "to_send",
                f"How many must be sent to bring that probability down to {tex(allowed)} or less?",
                fewest,
                points=2,
                mistakes=[
                    Mistake(fewest - needed, "This counts the spares only. Give the total."),
                    Mistake(fewest - 1, "With this many, the risk is still too high."),
                ],
            ),
        ],
        [
            "There are too few if more generators are broken than there are spares.",
            "Each extra generator changes both the number of trials and the number of breakages "
            "that can be borne. Try one total after another.",
        ],
    )


# Count, risk, √(npq) and confidence. In each, the tables and the exact sum give the same stock.
_TOWNS = [
    (400, 0.2, 8, 0.9),
    (400, 0.2, 8, 0.95),
    (625, 0.2, 10, 0.9),
    (900, 0.1, 9, 0.95),
    (900, 0.2, 12, 0.95),
    (900, 0.2, 12, 0.98),
    (1600, 0.1, 12, 0.95),
    (1600, 0.1, 12, 0.98),
]


def _depot_numbers(draw: Draw) -> Given:
    count, risk, spread, confidence = draw.pick(_TOWNS)
    mean = round(count * risk)
    return {
        "count": count,
        "risk": risk,
        "exact": mean + draw.between(2, 5),
        "stock": mean + spread + draw.between(-3, 3),
        "confidence": confidence,
    }


@problem(
    "street-lamps",
    "A year's supply of street lamps",
    section="Many trials make a bell",
    printed={"count": 900, "risk": 0.1, "exact": 93, "stock": 100, "confidence": 0.95},
    draw=_depot_numbers,
)
def street_lamps(count: int, risk: float, exact: int, stock: int, confidence: float) -> Task:
    lamps = BernoulliTrials(count, risk)
    enough = lamps.normal_between(0, stock)
    needed = int(np.argmax(lamps.normal_between(0, np.arange(count)) >= confidence))
    return Task(
        f"A town has {count} street lamps. Each fails within a year with probability {tex(risk)}, "
        "independently of the others. Neglect failures of the replacements. Use de Moivre and "
        "Laplace's formulas, with the continuity correction.",
        [
            Probability(
                "exactly",
                f"What is the probability that exactly {exact} lamps fail in a year?",
                lamps.normal_exactly(exact),
                tolerance=0.035,
                mistakes=[
                    Mistake(
                        lamps.normal_exactly(exact) * lamps.std(),
                        "This is the height of the standard bell. Divide it by √(npq).",
                    )
                ],
            ),
            Probability(
                "enough",
                f"The depot holds {stock} spares. What is the probability that they are enough?",
                enough,
                slack=table_slack((stock + 0.5 - lamps.mean()) / lamps.std()) + 0.002,
                mistakes=[
                    Mistake(enough - 0.5, "Add the half of the bell that lies below the mean."),
                    Mistake(
                        lamps.normal_between(0, stock, correction=False),
                        "This stops in the middle of the last bar. Apply the correction of ½.",
                    ),
                ],
            ),
            Count(
                "spares_needed",
                f"What is the smallest stock that is enough with probability {tex(confidence)}?",
                needed,
                mistakes=[
                    Mistake(round(lamps.mean()), "The average is enough only half of the time."),
                    Mistake(needed - 1, "This falls just short. Round the stock upwards."),
                ],
            ),
        ],
        [
            r"Find $np$ and $\sqrt{npq}$ first. The bar for $s$ failures ends at $s + \frac12$.",
            r"For the stock, find the $x$ at which $\frac12 + \Phi(x)$ is the required "
            r"probability, and solve $s + \frac12 = np + x\sqrt{npq}$.",
        ],
    )
