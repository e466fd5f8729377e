"""Problems for chapter 2: adding and multiplying probabilities."""

import math
from dataclasses import replace

from bathtub.foundations.probability import (
    conditional_probability,
    probability_of_all,
    probability_of_any,
    probability_of_either,
)
from bathtub.problems import (
    Choose,
    Count,
    Draw,
    Given,
    Mistake,
    NearMiss,
    Probability,
    Task,
    problem,
    stated,
)
from bathtub.problems.chapters.c02.counts import sixteen_lamps as sixteen_lamps


def _three_block_numbers(draw: Draw) -> Given:
    ranges = [(0.15, 0.24), (0.08, 0.14), (0.25, 0.35)]
    return {"risks": draw.shuffled([draw.between(low, high, 0.01) for low, high in ranges])}


@problem(
    "three-blocks",
    "Three blocks, all needed",
    section="Multiplying: one and the other",
    printed={"risks": [0.2, 0.1, 0.3]},
    draw=_three_block_numbers,
    level="routine",
)
def three_blocks(risks: list[float]) -> Task:
    works = [1 - risk for risk in risks]
    alone = [probability_of_all([*works[:i], risks[i], *works[i + 1 :]]) for i in range(3)]
    exactly_two = 1 - probability_of_all(works) - sum(alone) - probability_of_all(risks)
    return Task(
        stated(
            "An instrument needs all three of its blocks. During a mission they fail "
            "independently, with probabilities {risks}, {risks_2} and {risks_3}. A block can "
            "fail even after another has.",
            risks=risks[0],
            risks_2=risks[1],
            risks_3=risks[2],
        ),
        [
            Probability(
                "works",
                "What is the probability that the instrument gets through the mission?",
                probability_of_all(works),
                tolerance=0.0012,
                formerly={"tolerance": 0.02},
                mistakes=[
                    Mistake(
                        1 - sum(risks),
                        "The failures are not mutually exclusive, so their probabilities do not "
                        "simply add.",
                    ),
                    Mistake(
                        1 - probability_of_all(risks),
                        "This lets the instrument work until all its blocks have failed. One "
                        "failure is enough to stop it.",
                    ),
                    Mistake(
                        probability_of_all(risks),
                        "This is the chance that all three fail. Multiply the chances that they "
                        "work.",
                    ),
                    NearMiss(
                        sum(risks),
                        "This adds the risks. The question is about all three blocks working.",
                    ),
                    Mistake(
                        min(works),
                        "The instrument is worse than its worst block, since the others can fail "
                        "too.",
                    ),
                    Mistake(sum(works) / 3, "An average describes one block. All three must work."),
                    Mistake(sum(works), "Events that must all happen multiply. They do not add."),
                ],
                hint="The first block must work, and the second, and the third. Independent events "
                "multiply.",
            ),
            Probability(
                "exactly_one",
                "What is the probability that exactly one block fails?",
                sum(alone),
                mistakes=[
                    Mistake(probability_of_any(risks), "This is at least one, not exactly one."),
                    Mistake(sum(risks), "Each term also needs the other two blocks to survive."),
                    Mistake(exactly_two, "This is exactly one block working, so that two fail."),
                    *(
                        Mistake(
                            one,
                            "This is one particular block failing alone. Any of the three may be "
                            "the one.",
                        )
                        for one in alone
                    ),
                    Mistake(probability_of_all(risks), "This is the chance that all three fail."),
                    Mistake(
                        probability_of_any(risks) - probability_of_all(risks),
                        "This still includes the missions in which two blocks fail.",
                    ),
                    Mistake(
                        sum(alone) + probability_of_all(works),
                        "This is at most one. It includes no failure at all.",
                    ),
                    Mistake(
                        sum(risks) / 3,
                        "This is the risk of an average block, whatever the others do.",
                    ),
                ],
                hint="Add three mutually exclusive events. In each of them one block fails and the "
                "other two work.",
            ),
        ],
        [
            "Write down the probability that each block works.",
            "Say each event in words, with “and” and “or”, before you calculate.",
        ],
    )


def _duplication_numbers(draw: Draw) -> Given:
    return {
        "reliability": draw.between(0.8, 0.94, 0.01),
        "allowed": draw.pick([3e-4, 2e-4, 3e-5, 2e-5, 5e-6]),
        "shock": draw.pick([0.02, 0.03, 0.04, 0.05]),
    }


@problem(
    "duplicated-block",
    "A block and its twin",
    section="When independence fails",
    printed={"reliability": 0.9, "allowed": 2e-5, "shock": 0.02},
    draw=_duplication_numbers,
    level="standard",
)
def duplicated_block(reliability: float, allowed: float, shock: float) -> Task:
    pair = probability_of_any([reliability] * 2)
    blocks = math.ceil(math.log(allowed) / math.log(1 - reliability))
    risk = 1 - reliability
    return Task(
        stated(
            "An instrument has two identical blocks, and works as long as either of them does. "
            "Each gets through a mission with probability {reliability}, independently of the "
            "other.",
            reliability=reliability,
        ),
        [
            Probability(
                "works",
                "What is the probability that the instrument gets through the mission?",
                pair,
                mistakes=[
                    Mistake(reliability**2, "This needs both blocks to work, but one is enough."),
                    Mistake(
                        2 * reliability,
                        "Both blocks can work together, so their chances do not simply add.",
                    ),
                    Mistake(
                        2 * reliability * risk,
                        "This is exactly one block working. Both working will do too.",
                    ),
                    Mistake(
                        reliability, "This is one block alone. Its twin gives a second chance."
                    ),
                    Mistake(
                        1 - 2 * risk,
                        "This adds the risks, as if either failure stopped the instrument.",
                    ),
                    Mistake(
                        1 - reliability**2,
                        "Multiply the chances of failing, not of working, before you take them "
                        "from 1.",
                    ),
                ],
                hint="The instrument is lost only if both blocks fail. Take that probability from "
                "1.",
            ),
            Count(
                "blocks_needed",
                stated(
                    "How many such blocks in all would bring the probability of losing the "
                    "instrument down to {allowed} or less?",
                    allowed=allowed,
                ),
                blocks,
                mistakes=[
                    Mistake(blocks - 1, "With this many, the risk is still too high."),
                    Mistake(blocks - 1, "If you counted only the spares, add the first block too."),
                    Mistake(
                        blocks - 2,
                        "Give the number of blocks in all, not the number added to the two.",
                    ),
                    Mistake(blocks + 1, "This is enough, but fewer would do."),
                    *(
                        Mistake(
                            rounded(math.log(allowed) / math.log(reliability)),
                            "Raise the risk of a block to the power, not its reliability.",
                        )
                        for rounded in (math.floor, math.ceil)
                    ),
                    Mistake(
                        math.ceil(round(risk / allowed, 6)),
                        "Each block multiplies the risk by q. The risk is not shared out among "
                        "them.",
                    ),
                    Mistake(
                        math.ceil(math.log(allowed) / math.log10(risk)),
                        "Use the same kind of logarithm above and below.",
                    ),
                ],
                hint="With $k$ blocks the risk is $q^k$. Find the smallest whole $k$ that brings "
                "it to the limit or below.",
            ),
            Probability(
                "works_with_shocks",
                stated(
                    "On a rougher route there is also a probability of {shock} of a shock that "
                    "destroys both blocks. With no shock, all is as before. What is now the "
                    "probability that the two-block instrument gets through?",
                    shock=shock,
                ),
                (1 - shock) * pair,
                # Subtracting the shock is off by only shock · q², which must still show.
                tolerance=min(0.02, shock * risk**2 / (1 - (1 - shock) * pair) / 2),
                last_digit=6e-5,
                formerly={"tolerance": 0.02, "last_digit": 1.5e-4},
                mistakes=[
                    Mistake(
                        probability_of_any([(1 - shock) * reliability] * 2),
                        "This gives each block a shock of its own. One shock strikes both, so "
                        "their failures are no longer independent.",
                    ),
                    Mistake(pair, "This leaves out the shock."),
                    NearMiss(1 - shock, "Even with no shock, both blocks may fail by themselves."),
                    Mistake(
                        (1 - shock) ** 2 * pair,
                        "There is one shock for both blocks, so count it once.",
                    ),
                    Mistake(
                        probability_of_any([reliability - shock] * 2),
                        "This adds the shock to each block's risk and then multiplies. One shock "
                        "strikes both.",
                    ),
                    NearMiss(
                        pair - shock,
                        "The blocks' own failures count only in missions with no shock.",
                    ),
                    Mistake(
                        shock * pair,
                        "The instrument needs there to be no shock. Use the chance of that.",
                    ),
                    Mistake(
                        1 - shock * risk**2, "A shock alone is enough to destroy the instrument."
                    ),
                ],
                hint="Split into cases. With a shock the instrument is lost, and with none it is "
                "as in the first question.",
                follows=lambda works: (1 - shock) * works,
            ),
        ],
        [
            "Start from the opposite event, in which every block fails.",
            "Multiply probabilities only where the events are independent.",
        ],
    )


def _bearing_numbers(draw: Draw) -> Given:
    first, second = draw.between(0.1, 0.2, 0.02), draw.between(0.1, 0.25, 0.05)
    return {"first": first, "second": second, "both": draw.between(0.06, 0.08, 0.01)}


@problem(
    "two-bearings",
    "Exclusive, independent or neither?",
    section="Adding: one or the other",
    printed={"first": 0.12, "second": 0.2, "both": 0.06},
    draw=_bearing_numbers,
    level="routine",
)
def two_bearings(first: float, second: float, both: float) -> Task:
    options = {
        "exclusive": "mutually exclusive",
        "independent": "independent",
        "neither": "neither exclusive nor independent",
    }
    either = probability_of_either(first, second, both)
    return Task(
        stated(
            "In a large fleet of motors, the front bearing fails within five years in "
            "{first:.0%} of motors, and the rear bearing in {second:.0%}. These figures "
            "include the {both:.0%} of motors in which both fail.",
            first=first,
            second=second,
            both=both,
        ),
        [
            Probability(
                "either",
                "What is the probability that at least one bearing of a motor fails?",
                probability_of_either(first, second, both),
                mistakes=[
                    Mistake(first + second, "The motors with two failures are counted twice."),
                    Mistake(
                        probability_of_any([first, second]),
                        "This assumes independence. The share with both failures is given.",
                    ),
                    Mistake(either - both, "This is exactly one. “At least one” includes both."),
                    Mistake(
                        first + second + both,
                        "The motors with two failures are already in both figures.",
                    ),
                    Mistake(both, "This is the chance that both fail."),
                    Mistake(
                        1 - both, "This is “not both”, which includes the motors with no failure."
                    ),
                ],
                hint=r"$\Pr(A \cup B) = \Pr(A) + \Pr(B) - \Pr(AB)$.",
            ),
            Probability(
                "rear_given_front",
                "A motor's front bearing fails in that time. What is the probability that its "
                "rear one does too?",
                conditional_probability(both, first),
                slack=0.005,
                mistakes=[
                    Mistake(
                        both,
                        "This is a share of all motors. Divide by the share that meets the "
                        "condition.",
                    ),
                    Mistake(
                        both / second,
                        "This is the front given the rear. Divide by the event that is known.",
                    ),
                    Mistake(
                        second,
                        "This ignores the news of the front bearing, as if the two were "
                        "independent.",
                    ),
                    Mistake(
                        first * second,
                        "This is the chance of both for independent bearings. No condition is "
                        "used.",
                    ),
                    Mistake(
                        both / either,
                        "The condition is that the front one fails, not that either does.",
                    ),
                    Mistake(first / both, "The fraction is upside down. The condition goes below."),
                    NearMiss(
                        first / second, "The top of the fraction is the chance that both fail."
                    ),
                    Mistake(
                        both / (first - both),
                        "The motors whose front bearing fails include those in which both do.",
                    ),
                ],
                hint=r"$\Pr(B \mid A) = \Pr(AB)/\Pr(A)$, where $A$ is what you know has happened.",
            ),
            Choose(
                "bearings",
                "What are the failures of the two bearings?",
                "neither",
                options=options,
                mistakes=[
                    Mistake("independent", "Compare the share with both against the product."),
                    Mistake("exclusive", "In some motors both bearings fail."),
                ],
                hint=r"Exclusive events have $\Pr(AB) = 0$. Independent ones have "
                r"$\Pr(AB) = \Pr(A)\Pr(B)$.",
            ),
            Choose(
                "early_and_late",
                "What are the events “the front bearing first fails in year one” and “it first "
                "fails in year two”?",
                "exclusive",
                options=options,
                mistakes=[
                    Mistake("independent", "If the first happens, can the second still happen?"),
                    Mistake(
                        "neither", "A bearing has only one first failure. Can both events happen?"
                    ),
                ],
                hint="Ask whether both events can happen to one bearing.",
            ),
        ],
        [
            "Draw the four outcomes of a motor, and fill in the share of each.",
            "Start from the motors in which both bearings fail.",
        ],
    )


def _unlike_bearing_numbers(draw: Draw) -> Given:
    """Shares for which the two conditional probabilities and their opposites all differ."""
    while True:
        first, second, both = draw.between(11, 15), draw.between(20, 30), draw.between(8, 10)
        if abs(first / second - both / first) > 0.02:
            return {"first": first / 100, "second": second / 100, "both": both / 100}


front_and_rear = replace(
    two_bearings,
    id="front-and-rear",
    printed={"first": 0.15, "second": 0.24, "both": 0.09},
    draw=_unlike_bearing_numbers,
)
