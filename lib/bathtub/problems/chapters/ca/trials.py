"""Problems for appendix A: Bernoulli trials."""

import itertools
import math

import numpy as np

from bathtub.foundations.probability import BernoulliTrials
from bathtub.laws.normal import laplace, standard_density, standard_quantile
from bathtub.problems import (
    Count,
    Draw,
    Function,
    Given,
    Mistake,
    NearMiss,
    Probability,
    Task,
    alike,
    problem,
    stated,
    table_slack,
)


def _word_numbers(draw: Draw) -> Given:
    return {"bits": draw.between(16, 72, 8), "error": draw.between(0.001, 0.004, 0.0002)}


@problem(
    "word-of-32-bits",
    "Errors in a word of memory",
    section="Bernoulli trials",
    printed={"bits": 32, "error": 0.001},
    draw=_word_numbers,
    level="routine",
)
def word_of_32_bits(bits: int, error: float) -> Task:
    word = BernoulliTrials(bits, error)
    return Task(
        stated(
            "A word of memory has {bits} bits. Each bit is read wrongly with probability "
            "{error}, independently of the others.",
            bits=bits,
            error=error,
        ),
        [
            Probability(
                "no_error",
                "What is the probability that the word is read with no error?",
                word.exactly(0),
                mistakes=[
                    Mistake(1 - error, "This is one bit. Every bit must be right."),
                    NearMiss(
                        1 - bits * error,
                        "Errors in different bits are not mutually exclusive, so their "
                        "probabilities do not add.",
                    ),
                    Mistake(
                        1 - error**bits,
                        "The opposite of “no error” is “at least one”, not “all wrong”.",
                    ),
                    Mistake(error**bits, "This is the chance that every bit is wrong."),
                    Mistake(
                        bits * (1 - error), "Events that must all happen multiply. They do not add."
                    ),
                ],
                hint="Every bit must be right, and the bits are independent: $q^n$.",
            ),
            Probability(
                "one_error",
                "What is the probability of exactly one error?",
                word.exactly(1),
                formerly={"tolerance": 0.02},
                mistakes=[
                    *alike(
                        "This is the probability of no error. The lecture notes print it for one "
                        "error too, by a slip.",
                        word.exactly(0),
                        math.ceil(1000 * word.exactly(0)) / 1000,  # The notes round it upwards.
                    ),
                    Mistake(
                        word.exactly(1) / bits,
                        "This is an error in one particular bit. It could be in any of them.",
                    ),
                    *alike(
                        "The other bits must all be right, and that needs a factor too.",
                        bits * error,
                        error,
                    ),
                    NearMiss(word.at_least(1), "This is at least one error, not exactly one."),
                    Mistake(
                        word.at_most(1), "This is at most one error. It includes no error at all."
                    ),
                ],
                tolerance=0.005,
                hint="Bernoulli's formula with $m = 1$ is $npq^{n-1}$.",
            ),
            Probability(
                "uncorrectable",
                "A correcting code repairs any single error. What is the probability of more "
                "errors than it can repair?",
                word.more_than(1),
                # No table is used, and the terms beyond two errors must show.
                tolerance=min(0.02, word.more_than(2) / word.more_than(1) / 2),
                last_digit=1.5e-6,
                formerly={"tolerance": 0.02, "last_digit": 1.5e-4},
                mistakes=[
                    Mistake(word.at_least(1), "A word with exactly one error is repaired."),
                    Mistake(
                        1 - word.exactly(1),
                        "A word with no error needs no repair. Take that away too.",
                    ),
                    NearMiss(
                        word.exactly(2),
                        "This is exactly two errors. Three or more defeat the code too.",
                    ),
                    Mistake(word.more_than(2), "Two errors are already too many."),
                    NearMiss(
                        word.exactly(1) ** 2,
                        "Two errors are not two words with one error each. Use the opposite event.",
                    ),
                ],
                hint="Take the chances of no error and of exactly one from 1.",
                follows=lambda no_error, one_error: 1 - no_error - one_error,
            ),
        ],
        [
            "Each bit is a Bernoulli trial, and the event is an error.",
            "“More than one” is the opposite of “none or exactly one”.",
        ],
        digits=6,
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
        "least `m` times in `n` Bernoulli trials. Build it from `comb`.",
        [
            Function(
                "at_least",
                "Hand in the function.",
                _at_least,
                arguments="n, m, p",
                cases=[(*pair, p) for p, pair in itertools.product([0.3, 0.9, 0.003], counts)],
                slack=1e-12,
                points=3,
                mistakes=[
                    Mistake(_more_than, "This is more than m. “At least” includes m itself."),
                    Mistake(_exactly, "This is exactly m. Add the larger counts too."),
                    Mistake(
                        lambda n, m, p: BernoulliTrials(n, p).at_most(m),
                        "This is at most m. Add the counts from m upwards.",
                    ),
                    Mistake(
                        lambda n, m, p: 1 - _at_least(n, m, p),
                        "This is fewer than m, the opposite event.",
                    ),
                    Mistake(
                        lambda n, m, p: _at_least(n, m, 1 - p),
                        "The powers of p and of 1 − p are exchanged.",
                    ),
                    Mistake(
                        lambda n, m, p: _at_least(n, m, p) - (m <= n) * p**n,
                        "The sum stops before its last term, in which the event happens every "
                        "time.",
                    ),
                ],
                hint="Add `comb(n, i) * p**i * (1 - p)**(n - i)` for every `i` from `m` to `n`.",
            )
        ],
        [
            "Add the terms of Bernoulli's formula. `range(a, b)` stops just before `b`.",
            "Try it where you know the answer: at least 0 times is certain.",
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
    level="hard",
)
def enough_generators(needed: int, risk: float, allowed: float) -> Task:
    def shortage(taken: int) -> float:
        return BernoulliTrials(taken, risk).more_than(taken - needed)

    fewest = next(taken for taken in itertools.count(needed) if shortage(taken) <= allowed)
    one_spare = BernoulliTrials(needed + 1, risk)
    return Task(
        stated(
            "A field hospital needs {needed} working generators. Each generator that is sent "
            "is broken on the way with probability {risk}, independently of the others.",
            needed=needed,
            risk=risk,
        ),
        [
            Probability(
                "short_with_one_spare",
                stated(
                    "If {needed} are sent, what is the probability that too few arrive working?",
                    needed=needed + 1,
                ),
                shortage(needed + 1),
                mistakes=[
                    Mistake(one_spare.at_least(1), "One broken generator still leaves enough."),
                    Mistake(
                        BernoulliTrials(needed, risk).more_than(1),
                        "The spare travels too, and can be broken like the others.",
                    ),
                    Mistake(
                        one_spare.exactly(2),
                        "This is exactly two broken. More than two leave too few as well.",
                    ),
                    NearMiss(
                        one_spare.more_than(2), "Two broken generators already leave too few."
                    ),
                    Mistake(1 - one_spare.exactly(1), "There are also enough if none is broken."),
                    Mistake(
                        one_spare.exactly(1),
                        "This is exactly one broken, which still leaves enough.",
                    ),
                    Mistake(
                        BernoulliTrials(needed, risk).at_least(1), "This is the risk with no spare."
                    ),
                    Mistake(
                        one_spare.at_least(1) - one_spare.exactly(1) / (needed + 1),
                        "The one broken generator may be any of them. Count the ways.",
                    ),
                    *alike(
                        "Any two of them may be the broken ones. Use Bernoulli's formula.",
                        risk**2,
                        risk ** (needed + 1),
                    ),
                ],
                hint="There are enough if none or exactly one is broken. Take both chances from 1.",
            ),
            Count(
                "to_send",
                stated(
                    "How many must be sent to bring that probability down to {allowed} or less?",
                    allowed=allowed,
                ),
                fewest,
                points=2,
                mistakes=[
                    Mistake(fewest - needed, "This counts the spares only. Give the total."),
                    Mistake(fewest - 1, "With this many, the risk is still too high."),
                    Mistake(fewest + 1, "This is enough, but fewer would do."),
                    NearMiss(
                        math.ceil(needed / (1 - risk)),
                        "This is enough only on average. The risk of a shortage must be small.",
                    ),
                    NearMiss(
                        needed - 1 + math.ceil(math.log(allowed) / math.log(risk)),
                        "Any of the generators can be broken, not only the spares.",
                    ),
                    Mistake(
                        needed * math.ceil(math.log(allowed / needed) / math.log(risk)),
                        "A spare can stand in for any generator. They need not have spares of "
                        "their own.",
                    ),
                ],
                hint="With $s$ spares, add Bernoulli's terms for 0 to $s$ broken, and take the sum "
                "from 1. Raise $s$ until that is small enough.",
            ),
        ],
        [
            "There are too few if more generators are broken than there are spares.",
            "Each extra generator changes both the number of trials and the number of breakages "
            "that can be borne. Try one total after another.",
        ],
        digits=5,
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
    level="standard",
)
def street_lamps(count: int, risk: float, exact: int, stock: int, confidence: float) -> Task:
    lamps = BernoulliTrials(count, risk)
    enough = lamps.normal_between(0, stock)
    needed = int(np.argmax(lamps.normal_between(0, np.arange(count)) >= confidence))
    mean, spread = lamps.mean(), lamps.std()
    x, x_stock = (exact - mean) / spread, (stock + 0.5 - mean) / spread
    quantile, two_sided = standard_quantile([confidence, (1 + confidence) / 2])
    no_root = "The scale is the square root of npq, not npq itself."
    return Task(
        stated(
            "A town has {count} street lamps. Each fails within a year with probability "
            "{risk}, independently of the others. Neglect failures of the replacements. Use de "
            "Moivre and Laplace's formulas, with the continuity correction.",
            count=count,
            risk=risk,
        ),
        [
            Probability(
                "exactly",
                stated(
                    "What is the probability that exactly {exact} lamps fail in a year?",
                    exact=exact,
                ),
                lamps.normal_exactly(exact),
                tolerance=0.035,
                mistakes=[
                    Mistake(
                        lamps.normal_exactly(exact) * lamps.std(),
                        "This is the height of the standard bell. Divide it by √(npq).",
                    ),
                    *alike(
                        no_root,
                        standard_density(x / spread) / spread**2,
                        standard_density(x) / spread**2,
                    ),
                    *alike(
                        "This reads the table of areas, Φ. One bar needs the height, φ.",
                        laplace(x),
                        laplace(x) / spread,
                        0.5 + laplace(x),
                        (0.5 + laplace(x)) / spread,
                    ),
                    NearMiss(
                        standard_density((exact - mean) / mean**0.5) / mean**0.5,
                        "The variance is npq. This leaves out q.",
                    ),
                ],
                hint=r"Use $\varphi(x)/\sqrt{npq}$, with $x = (m - np)/\sqrt{npq}$ and table 1.",
            ),
            Probability(
                "enough",
                stated(
                    "The depot holds {stock} spares. What is the probability that they are enough?",
                    stock=stock,
                ),
                enough,
                slack=table_slack((stock + 0.5 - lamps.mean()) / lamps.std()) + 0.002,
                mistakes=[
                    Mistake(enough - 0.5, "Add the half of the bell that lies below the mean."),
                    Mistake(
                        lamps.normal_between(0, stock, correction=False),
                        "This stops in the middle of the last bar. Apply the correction of ½.",
                    ),
                    Mistake(
                        lamps.normal_between(0, stock - 1),
                        "The correction goes outwards. As many failures as spares can be met.",
                    ),
                    Mistake(
                        2 * enough - 1,
                        "This is a band about the mean. Very few failures are no trouble.",
                    ),
                    Mistake(0.5 + laplace(x_stock / spread), no_root),
                    *alike(
                        "This is one bar. The stock is enough for any smaller number too.",
                        lamps.normal_exactly(stock),
                        standard_density(x_stock),
                    ),
                ],
                hint=r"The stock $s$ is enough with probability $\frac12 + \Phi(x)$, where "
                r"$x = (s + \frac12 - np)/\sqrt{npq}$. Use table 2.",
            ),
            Count(
                "spares_needed",
                stated(
                    "What is the smallest stock that is enough with probability {confidence}?",
                    confidence=confidence,
                ),
                needed,
                mistakes=[
                    Mistake(round(lamps.mean()), "The average is enough only half of the time."),
                    Mistake(needed - 1, "This falls just short. Round the stock upwards."),
                    Mistake(
                        needed + 1,
                        "This is enough, but one fewer would do. Remember the correction of ½.",
                    ),
                    *alike(
                        "This quantile shares the risk between two tails. Only too many failures "
                        "matter.",
                        *np.ceil(mean + two_sided * spread - np.array([0, 0.5])),
                    ),
                    Mistake(needed - round(mean), "This is the margin alone. Add the mean."),
                    Mistake(
                        math.ceil(mean - quantile * spread - 0.5),
                        "The quantile has the wrong sign. The stock lies above the mean.",
                    ),
                    Mistake(math.ceil(mean + quantile * spread**2 - 0.5), no_root),
                    *alike(
                        "The probability is not a share of the lamps. Look up its quantile.",
                        round(confidence * count),
                        math.ceil(confidence * mean),
                        math.ceil(mean / confidence),
                    ),
                ],
                hint=r"Take the quantile $x$ from table 5, solve $s + \frac12 = np + x\sqrt{npq}$, "
                r"and round up.",
            ),
        ],
        [
            r"Find $np$ and $\sqrt{npq}$ first. The bar for $s$ failures ends at $s + \frac12$.",
            "One count is a bar of the bell. A range of counts is an area under it.",
        ],
    )
