"""Problems for chapter 2: counting in a life test."""

import math
from dataclasses import replace

from bathtub.problems import (
    Count,
    Draw,
    Given,
    Mistake,
    NearMiss,
    Number,
    Probability,
    Task,
    problem,
    stated,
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
    level="routine",
)
def sixteen_lamps(lives: list[float], start: float, end: float, error: float) -> Task:
    working = sum(life > start for life in lives)
    within = sum(start < life <= end for life in lives)
    p = working / len(lives)
    needed = 4 * p * (1 - p) / error**2
    failed, later = len(lives) - working, working - within
    return Task(
        stated(
            "Sixteen lamps were run until they failed. Their lives, in hours, were {lives}.",
            lives=", ".join(map(str, lives)),
        ),
        [
            Count(
                "working",
                stated("What is $N({start})$?", start=start),
                working,
                mistakes=[
                    Mistake(len(lives) - working, "This is n(t). Capital N(t) counts survivors."),
                    Mistake(p, "This is the share that works. N(t) is a number of lamps."),
                    Mistake(
                        len(lives),
                        "This is N, the number that started. Some have failed by this time.",
                    ),
                    Mistake(later, "This counts the survivors at the later time."),
                ],
                hint="$N(t)$ is the number of lamps whose lives are longer than $t$.",
            ),
            Count(
                "failed_within",
                stated(r"What is $\Delta n({start}, {end})$?", start=start, end=end),
                within,
                mistakes=[
                    Mistake(
                        len(lives) - working + within,
                        "This includes the lamps that had failed before the interval began.",
                    ),
                    Mistake(
                        later, "These lamps outlive the interval. Count those that fail inside it."
                    ),
                    Mistake(
                        -within,
                        "A number of failures is positive. Take the later N(t) from the earlier.",
                    ),
                    Mistake(within / len(lives), "This is a share. Δn is a number of lamps."),
                    Mistake(failed, "These lamps failed before the interval began."),
                    Mistake(
                        working, "These lamps enter the interval, but not all of them fail in it."
                    ),
                ],
                hint=r"$\Delta n$ is the number of lives that end between the two times.",
            ),
            Probability(
                "fails_next",
                stated(
                    "Estimate the probability that a lamp which works at {start} h fails by "
                    "{end} h.",
                    start=start,
                    end=end,
                ),
                within / working,
                slack=0.005,
                mistakes=[
                    Mistake(
                        within / len(lives),
                        "This is a share of all the lamps. The condition leaves only survivors.",
                    ),
                    Mistake(
                        (failed + within) / len(lives),
                        "This is the risk of a new lamp, from time 0.",
                    ),
                    Mistake(
                        within / later,
                        "Divide by the lamps that work at the start of the interval, not at its "
                        "end.",
                    ),
                    Mistake(
                        within / working / (end - start),
                        "This is per hour. A probability is not divided by the time.",
                    ),
                ],
                hint=r"Only the lamps that work at the first time count: divide $\Delta n$ by "
                "$N(t)$.",
                follows=lambda working, failed_within: failed_within / working,
            ),
            Number(
                "lamps_needed",
                stated(
                    "A new test is to estimate the probability of surviving {start} h, with "
                    "two standard deviations equal to {error}. About how many lamps does it "
                    "need? Take $p$ from this test.",
                    start=start,
                    error=error,
                ),
                needed,
                tolerance=0.02,
                mistakes=[
                    Mistake(needed / 4, "This makes one standard deviation that small, not two."),
                    Mistake(needed / 2, "The factor 2 must be squared along with the rest."),
                    Mistake(
                        needed / 16,
                        "The factor 2 is on the wrong side. One deviation is half of the error.",
                    ),
                    *(
                        Mistake(
                            needed * error / factor,
                            "N stands under a square root, so the error must be squared.",
                        )
                        for factor in (1, 2, 4)
                    ),
                    Mistake(1 / error**2, "This takes p as one half. Take it from the test."),
                    *(
                        Mistake(needed / share, "The formula needs both p and 1 − p.")
                        for share in (p, 1 - p)
                    ),
                    Mistake(math.sqrt(needed), "This is √N. Square it."),
                    Mistake(
                        needed / math.sqrt(p * (1 - p)),
                        "Squaring both sides removes the root from p(1 − p).",
                    ),
                    NearMiss(
                        4 * within * later / (working * error) ** 2,
                        "Here p is the chance of surviving to the first time, not the conditional "
                        "risk.",
                    ),
                ],
                hint=r"Solve $2\sqrt{p(1 - p)/N} = \text{error}$ for $N$.",
                follows=lambda working: 4 * working / 16 * (1 - working / 16) / error**2,
            ),
        ],
        [
            "Sort the lives, and mark where the two times fall among them.",
            "The marks cut the lamps into three groups. Count each group.",
        ],
    )


def _unlike_shares(draw: Draw) -> Given:
    # If 12 lamps enter the interval and 9 leave it, both shares of survivors are 3/4.
    while True:
        given = _bench_numbers(draw)
        if [sum(life > given[t] for life in given["lives"]) for t in ("start", "end")] != [12, 9]:
            return given


lamps_on_a_bench = replace(
    sixteen_lamps,
    id="lamps-on-a-bench",
    printed=sixteen_lamps.printed | {"end": 700},
    draw=_unlike_shares,
)
