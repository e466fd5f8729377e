"""Problems for chapter 11: spare parts, and where formulas and intuition mislead."""

import math

from bathtub.laws.life_laws import Exponential
from bathtub.problems import (
    ChooseAll,
    Count,
    Draw,
    Function,
    Given,
    Mistake,
    Probability,
    Task,
    problem,
    tex,
)
from bathtub.reserve.sliding import sliding_reserve, spares_needed
from bathtub.reserve.standby import standby


def _store_numbers(draw: Draw) -> Given:
    # At these expected numbers of failures, no sum of terms lies within rounding of the confidence.
    expected, confidence = draw.pick(
        [(2, 0.9), (2.5, 0.98), (3, 0.95), (3.5, 0.9), (3.5, 0.95), (4, 0.99), (4.5, 0.95)]
    )
    working, time = draw.pick([10, 20, 25, 40, 50]), draw.pick([2000, 2500, 4000, 5000])
    rate = float(f"{expected / working / time:.6g}")
    return {"working": working, "rate": rate, "time": time, "confidence": confidence}


@problem(
    "ship-store",
    "Stores for a voyage",
    section="How many spare parts to keep",
    printed={"working": 20, "rate": 3e-5, "time": 5000, "confidence": 0.95},
    draw=_store_numbers,
)
def ship_store(working: int, rate: float, time: float, confidence: float) -> Task:
    unit, expected = Exponential(rate), working * rate * time
    spares = spares_needed(unit, time, confidence, working)
    return Task(
        f"A research ship runs {working} identical sensors, each with a constant failure rate of "
        f"{tex(rate)} per hour. A failed sensor is replaced from the store. The voyage lasts "
        f"{tex(time)} h, with no deliveries.",
        [
            Count(
                "spares",
                f"What is the smallest stock that suffices with probability {tex(confidence)}?",
                spares,
                points=2,
                mistakes=[
                    Mistake(
                        math.ceil(round(expected, 6)),
                        "This covers an average voyage. Many voyages are worse than average.",
                    ),
                    Mistake(
                        spares_needed(unit, time, confidence),
                        "This is the stock for one sensor. All of them draw on the store.",
                    ),
                ],
            ),
            Probability(
                "runs_out",
                "The purser buys one sensor fewer than that. What is the probability that a "
                "failure finds the store empty?",
                sliding_reserve(unit, working, spares - 1).unreliability(time),
                mistakes=[
                    Mistake(
                        sliding_reserve(unit, working, spares - 2).unreliability(time),
                        "Using the last spare does no harm. The failure after that one does.",
                    )
                ],
            ),
        ],
        [
            r"The failures of all $n$ sensors follow one Poisson law, with mean $a = n\lambda t$.",
            "Start from $e^{-a}$. Each next term is the last one times $a/i$. Add terms until the "
            "sum reaches the required probability.",
        ],
    )


def _pair(t: float, first: float, second: float) -> float:
    return standby(Exponential(first), Exponential(second)).reliability(t)


def _subtracts_close_terms(t: float, first: float, second: float) -> float:
    if first == second:
        return _pair(t, first, second)
    return (second * math.exp(-first * t) - first * math.exp(-second * t)) / (second - first)


@problem("any-two-rates", "A formula that keeps its digits", section="A spare of another make")
def any_two_rates() -> Task:
    rates = [(1e-3, 4e-3), (4e-3, 1e-3), (1e-3, 1e-3), (1e-3, 1e-3 * (1 + 3e-14)), (2.0, 1e-3)]
    return Task(
        "Write `pair_reliability(t, first, second)`. It returns $P(t)$ for an exponential unit of "
        "rate `first`, with one cold spare of rate `second` and a perfect switch. Each argument is "
        "one number. The rates may be equal, may differ only in the fourteenth digit, or may "
        "differ a thousandfold either way. Use NumPy, and not `bt.standby`.",
        [
            Function(
                "pair_reliability",
                "Hand in the function.",
                _pair,
                arguments="t, first, second",
                cases=[(t, *pair) for pair in rates for t in (0, 700, 3000)],
                points=3,
                mistakes=[
                    Mistake(
                        _subtracts_close_terms,
                        "Equal rates are handled, but nearly equal ones lose their digits in the "
                        "subtraction. Use np.expm1.",
                    )
                ],
            )
        ],
        [
            r"With $\delta = \lambda_2 - \lambda_1$, "
            r"$P = e^{-\lambda_1 t}\,[1 + \lambda_1 (1 - e^{-\delta t})/\delta]$.",
            r"`-np.expm1(-x)` is $1 - e^{-x}$ with all its digits. At $\delta = 0$ the fraction "
            "becomes $t$.",
            r"The order of the units does not matter. Take the smaller rate as $\lambda_1$, and "
            "nothing can overflow.",
        ],
    )


@problem("cold-claims", "What a spare can and cannot do", section="The price of the switch")
def cold_claims() -> Task:
    return Task(
        "A unit with a constant failure rate is backed by identical cold spares. "
        "No calculation is needed.",
        [
            ChooseAll(
                "perfect_switch",
                "The switch is perfect. Which statements are true?",
                ["equal", "ages"],
                options={
                    "equal": "every further spare adds the same amount to the mean life",
                    "exponential": "the life of the group is exponential too",
                    "ages": "the failure rate of the group rises with time",
                    "exceeds": "the failure rate of the group in the end exceeds that of one unit",
                },
                mistakes=[
                    Mistake(
                        ["equal", "exponential"],
                        "The units have no memory, but the group has: it uses up its spares.",
                    )
                ],
            ),
            ChooseAll(
                "imperfect_switch",
                "One change-over in ten fails, and that ends the group. Which are true now?",
                ["ceiling", "short"],
                options={
                    "ceiling": "no number of spares gives more than ten times the unit's mean life",
                    "short": "on a short enough mission, a hot pair with no switch is safer",
                    "capped": "the reliability of the group is at most 0.9 at any time",
                    "harm": "adding a spare can lower the reliability",
                },
                mistakes=[
                    Mistake(
                        ["ceiling", "short", "capped"],
                        "The switch matters only once the first unit has failed.",
                    )
                ],
            ),
        ],
        [
            "A new group has all its spares. An old one that still works probably has none.",
            r"Let $m$ grow without limit in $e^{-\lambda t}\sum_{i=0}^m (p\lambda t)^i/i!$.",
        ],
    )
