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
    stated,
)
from bathtub.problems.chapters.poisson_slips import poisson_sum
from bathtub.problems.mistakes import NearMiss, wrong_sets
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
    level="standard",
)
def ship_store(working: int, rate: float, time: float, confidence: float) -> Task:
    unit, expected = Exponential(rate), working * rate * time
    spares = spares_needed(unit, time, confidence, working)
    alone = spares_needed(unit, time, confidence)
    one_sensor = "This is for one sensor. All of them draw on the store."
    average = "This covers an average voyage. Many voyages are worse than average."

    def risk(stock: int) -> float:
        return 1 - poisson_sum(expected, stock)

    return Task(
        stated(
            "A research ship runs {working} identical sensors, each with a constant failure "
            "rate of {rate} per hour. A failed sensor is replaced from the store. The voyage "
            "lasts {time} h, with no deliveries.",
            working=working,
            rate=rate,
            time=time,
        ),
        [
            Count(
                "spares",
                stated(
                    "What is the smallest stock that suffices with probability {confidence}?",
                    confidence=confidence,
                ),
                spares,
                points=2,
                hint="Start from $e^{-a}$, and multiply each term by $a/i$ to get term $i$. The "
                "stock is the $i$ at which the running sum reaches the required probability.",
                mistakes=[
                    NearMiss(math.ceil(round(expected, 6)), average),
                    NearMiss(math.floor(round(expected, 6)), average),
                    NearMiss(alone, one_sensor),
                    NearMiss(alone * working, "This is a stock for each sensor. They share one."),
                    NearMiss(spares - 1, "With this stock the sum is still short of the target."),
                    NearMiss(
                        spares + 1, "A smaller stock suffices. The terms are numbered from 0."
                    ),
                    NearMiss(spares + working, "The sensors at work are not part of the stock."),
                ],
            ),
            Probability(
                "runs_out",
                "The purser buys one sensor fewer than that. What is the probability that a "
                "failure finds the store empty?",
                sliding_reserve(unit, working, spares - 1).unreliability(time),
                hint="The store fails if there are more failures than spares. Take from 1 the "
                "Poisson sum up to the purser's stock.",
                follows=lambda spares: risk(min(round(spares), 100) - 1),
                mistakes=[
                    Mistake(
                        risk(spares - 2),
                        "This is for a smaller stock. Using the last spare does no harm.",
                    ),
                    Mistake(risk(spares), "This is for a larger stock than the purser's."),
                    Mistake(
                        risk(spares - 1) - risk(spares),
                        "This is one Poisson term. "
                        "Any greater number of failures empties the store.",
                    ),
                    Mistake(
                        risk(math.ceil(round(expected, 6)) - 1),
                        "This starts from a stock that covers only an average voyage.",
                    ),
                    NearMiss(1 - poisson_sum(rate * time, alone - 1), one_sensor),
                ],
            ),
        ],
        [
            r"The failures of all $n$ sensors follow one Poisson law, with mean $a = n\lambda t$.",
            "A stock of $m$ suffices if the voyage brings $m$ failures or fewer.",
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
        "differ so much that $e^{|\\lambda_2 - \\lambda_1| t}$ overflows, so put the smaller one "
        "first. Use NumPy, and not `bt.standby`.",
        [
            Function(
                "pair_reliability",
                "Hand in the function.",
                _pair,
                arguments="t, first, second",
                cases=[(t, *pair) for pair in rates for t in (0, 700, 3000)],
                points=3,
                hint="Use the form with $\\delta$, and treat equal rates separately.",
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


def _switched_pair(t: float, first: float, second: float, switch: float, load: float = 0) -> float:
    return standby(Exponential(first), Exponential(second), switch=switch, load=load).reliability(t)


@problem("switched-pair", "Any spare and any switch", "The price of the switch", level="hard")
def switched_pair() -> Task:
    rates = [(1e-3, 4e-3), (4e-3, 1e-3), (1e-3, 1e-3), (1e-4, 1e-2), (1e-2, 1e-4)]
    return Task(
        "Write `pair_reliability(t, first, second, switch)`. It returns $P(t)$ for an exponential "
        "unit of rate `first` with one cold spare of rate `second`, when the change-over works "
        "with probability `switch`. Each argument is one number. The rates may be equal, or may "
        "differ up to a hundredfold either way. Use NumPy, and not `bt.standby`.",
        [
            Function(
                "pair_reliability",
                "Hand in the function.",
                _switched_pair,
                arguments="t, first, second, switch",
                cases=[
                    (t, *pair, p) for pair in rates for t, p in [(0, 0.9), (700, 1), (2000, 0.8)]
                ],
                points=3,
                hint=r"With $\delta = \lambda_2 - \lambda_1$, $P = e^{-\lambda_1 t}\,"
                r"[1 + p\lambda_1 (1 - e^{-\delta t})/\delta]$. "
                r"At $\delta = 0$ the fraction is $t$.",
                mistakes=[
                    Mistake(
                        lambda t, first, second, p: p * _pair(t, first, second),
                        "This puts the switch in series. "
                        "It is needed only if the first unit fails.",
                    ),
                    Mistake(
                        lambda t, first, second, p: _pair(t, first, second),
                        "This switch never fails.",
                    ),
                    Mistake(
                        lambda t, first, second, p: _switched_pair(t, second, first, p),
                        "The units are swapped. With an imperfect switch their order matters.",
                    ),
                    Mistake(
                        lambda t, first, second, p: _switched_pair(t, first, second, p, load=1),
                        "This spare ages while it waits. A cold one does not.",
                    ),
                ],
            )
        ],
        [
            "Split the chapter's formula for two rates into the main unit's own reliability and "
            "what the spare adds. Which of the two needs the switch?",
            "The formula divides by the difference of the rates, so equal rates need an `if`.",
        ],
    )


@problem(
    "cold-claims",
    "What a spare can and cannot do",
    section="The price of the switch",
    level="standard",
)
def cold_claims() -> Task:
    perfect, imperfect = ["equal", "ages"], ["ceiling", "short"]
    return Task(
        "A unit with a constant failure rate is backed by identical cold spares. "
        "No calculation is needed.",
        [
            ChooseAll(
                "perfect_switch",
                "The switch is perfect. Which statements are true?",
                perfect,
                options={
                    "equal": "every further spare adds the same amount to the mean life",
                    "exponential": "the life of the group is exponential too",
                    "ages": "the failure rate of the group rises with time",
                    "exceeds": "the failure rate of the group in the end exceeds that of one unit",
                },
                hint="The group can fail only while its last unit is at work. Compare the chance "
                "of that for a new group and for an old one that still works.",
                mistakes=wrong_sets(
                    perfect,
                    {
                        "exponential": "The units have no memory, but the group has.",
                        "exceeds": "At worst the group is down to one unit. What is its rate then?",
                        "equal": "Diminishing returns belong to spares that age while they wait.",
                        "ages": "No unit ages, but an old group has used up more of its spares.",
                    },
                ),
            ),
            ChooseAll(
                "imperfect_switch",
                "One change-over in ten fails, and that ends the group. Which are true now?",
                imperfect,
                options={
                    "ceiling": "no number of spares gives more than ten times the unit's mean life",
                    "short": "on a short enough mission, a hot pair with no switch is safer",
                    "capped": "the reliability of the group is at most 0.9 at any time",
                    "harm": "adding a spare can lower the reliability",
                },
                hint=r"In $P = e^{-\lambda t}\sum_{i=0}^m (p\lambda t)^i/i!$, let $t$ shrink to "
                "zero, and then let $m$ grow without limit.",
                mistakes=wrong_sets(
                    imperfect,
                    {
                        "capped": "The switch matters only once the first unit has failed.",
                        "harm": "A further spare is called only when all else has failed.",
                        "ceiling": "Each further life needs one more good change-over.",
                        "short": "One failure can end the cold group, while a hot pair needs two.",
                    },
                ),
            ),
        ],
        [
            "The life of the group is the sum of the lives of the units that get their turn.",
            "Test each claim at the extremes: a very short time, a very long one, endless spares.",
        ],
    )
