"""Problems for chapter 2: counting in a test, and adding and multiplying probabilities."""

import math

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
    Number,
    Probability,
    Task,
    problem,
    tex,
)


def _bench_numbers(draw: Draw) -> Given:
    start = draw.between(400, 600, 100)
    end = start + draw.between(200, 400, 100)
    groups = [
        (draw.between(4, 6), 110, start - 10),
        (draw.between(2, 3), start + 10, end - 10),
    ]
    groups.append((16 - groups[0][0] - groups[1][0], end + 10, 1900))
    lives = [draw.between(low, high, 10) for count, low, high in groups for _ in range(count)]
    error = draw.pick([0.02, 0.025, 0.04, 0.05])
    return {"lives": draw.shuffled(lives), "start": start, "end": end, "error": error}


@problem(
    "sixteen-lamps",
    "Sixteen lamps on a bench",
    section="What a life test gives us",
    printed={
        "lives": [
            920,
            340,
            1510,
            610,
            1180,
            150,
            760,
            1730,
            470,
            1040,
            880,
            290,
            1320,
            560,
            990,
            1650,
        ],
        "start": 500,
        "end": 800,
        "error": 0.05,
    },
    draw=_bench_numbers,
)
def sixteen_lamps(lives: list[float], start: float, end: float, error: float) -> Task:
    working = sum(life > start for life in lives)
    within = sum(start < life <= end for life in lives)
    p = working / len(lives)
    needed = 4 * p * (1 - p) / error**2
    return Task(
        "Sixteen lamps were run until they failed. Their lives, in hours, were "
        f"{', '.join(map(str, lives))}.",
        [
            Count(
                "working",
                f"What is $N({start})$?",
                working,
                mistakes=[
                    Mistake(len(lives) - working, "This is n(t). Capital N(t) counts survivors.")
                ],
            ),
            Count(
                "failed_within",
                rf"What is $\Delta n({start}, {end})$?",
                within,
                mistakes=[
                    Mistake(
                        len(lives) - working + within,
                        "This includes the lamps that had failed before the interval began.",
                    )
                ],
            ),
            Probability(
                "fails_next",
                f"Estimate the probability that a lamp which works at {start} h fails by {end} h.",
                within / working,
                slack=0.005,
                mistakes=[
                    Mistake(
                        within / len(lives),
                        "This is a share of all the lamps. The condition leaves only survivors.",
                    )
                ],
            ),
            Number(
                "lamps_needed",
                f"A new test is to estimate the probability of surviving {start} h, with two "
                f"standard deviations equal to {tex(error)}. About how many lamps does it need? "
                "Take $p$ from this test.",
                needed,
                tolerance=0.02,
                mistakes=[
                    Mistake(needed / 4, "This makes one standard deviation that small, not two.")
                ],
            ),
        ],
        [
            "Sort the lives, and mark where the two times fall among them.",
            r"For the last part, solve $2\sqrt{p(1 - p)/N} = \text{error}$ for $N$.",
        ],
    )


def _three_block_numbers(draw: Draw) -> Given:
    ranges = [(0.15, 0.24), (0.08, 0.14), (0.25, 0.35)]
    return {"risks": draw.shuffled([draw.between(low, high, 0.01) for low, high in ranges])}


@problem(
    "three-blocks",
    "Three blocks, all needed",
    section="Multiplying: one and the other",
    printed={"risks": [0.2, 0.1, 0.3]},
    draw=_three_block_numbers,
)
def three_blocks(risks: list[float]) -> Task:
    works = [1 - risk for risk in risks]
    alone = [probability_of_all([*works[:i], risks[i], *works[i + 1 :]]) for i in range(3)]
    return Task(
        "An instrument needs all three of its blocks. During a mission they fail independently, "
        f"with probabilities {tex(risks[0])}, {tex(risks[1])} and {tex(risks[2])}. A block can "
        "fail even after another has.",
        [
            Probability(
                "works",
                "What is the probability that the instrument gets through the mission?",
                probability_of_all(works),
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
                ],
            ),
            Probability(
                "exactly_one",
                "What is the probability that exactly one block fails?",
                sum(alone),
                mistakes=[
                    Mistake(probability_of_any(risks), "This is at least one, not exactly one."),
                    Mistake(sum(risks), "Each term also needs the other two blocks to survive."),
                ],
            ),
        ],
        [
            "The instrument works if the first block works, and the second, and the third.",
            "“Exactly one” is the sum of three mutually exclusive events. Each of them says what "
            "happens to all three blocks.",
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
)
def duplicated_block(reliability: float, allowed: float, shock: float) -> Task:
    pair = probability_of_any([reliability] * 2)
    blocks = math.ceil(math.log(allowed) / math.log(1 - reliability))
    return Task(
        "An instrument has two identical blocks, and works as long as either of them does. Each "
        f"gets through a mission with probability {tex(reliability)}, independently of the other.",
        [
            Probability(
                "works",
                "What is the probability that the instrument gets through the mission?",
                pair,
                mistakes=[
                    Mistake(reliability**2, "This needs both blocks to work, but one is enough.")
                ],
            ),
            Count(
                "blocks_needed",
                "How many such blocks in all would bring the probability of losing the instrument "
                f"down to {tex(allowed)} or less?",
                blocks,
                mistakes=[Mistake(blocks - 1, "With this many, the risk is still too high.")],
            ),
            Probability(
                "works_with_shocks",
                f"On a rougher route there is also a probability of {tex(shock)} of a shock that "
                "destroys both blocks. With no shock, all is as before. What is now the "
                "probability that the two-block instrument gets through?",
                (1 - shock) * pair,
                mistakes=[
                    Mistake(
                        probability_of_any([(1 - shock) * reliability] * 2),
                        "This gives each block a shock of its own. One shock strikes both, so "
                        "their failures are no longer independent.",
                    )
                ],
            ),
        ],
        [
            "Start from the opposite event, in which every block fails.",
            "For the rougher route, take the cases with and without a shock separately.",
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
)
def two_bearings(first: float, second: float, both: float) -> Task:
    options = {"exclusive": "", "independent": "", "neither": ""}
    return Task(
        f"In a large fleet of motors, the front bearing fails within five years in {first:.0%} of "
        f"motors, and the rear bearing in {second:.0%}. These figures include the {both:.0%} of "
        "motors in which both fail.",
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
                ],
            ),
            Probability(
                "rear_given_front",
                "A motor's front bearing fails in that time. What is the probability that its "
                "rear one does too?",
                conditional_probability(both, first),
                slack=0.005,
                mistakes=[
                    Mistake(both, "This is a share of all motors. Divide by the condition's.")
                ],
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
            ),
            Choose(
                "early_and_late",
                "What are the events “the front bearing first fails in year one” and “it first "
                "fails in year two”?",
                "exclusive",
                options=options,
                mistakes=[
                    Mistake("independent", "If the first happens, can the second still happen?")
                ],
            ),
        ],
        [
            "Draw the four outcomes of a motor, and fill in the share of each.",
            r"Exclusive events have $\Pr(AB) = 0$. Independent ones have $\Pr(AB) = \Pr(A)\Pr(B)$.",
        ],
    )
