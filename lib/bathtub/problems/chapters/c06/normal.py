"""Problems for chapter 6, the normal law."""

import math

from bathtub.laws.normal import Normal, laplace, standard_density
from bathtub.problems import (
    Choose,
    Draw,
    Given,
    Mistake,
    Number,
    Order,
    Probability,
    Task,
    problem,
    stated,
    table_slack,
)
from bathtub.problems.chapters.normal_slips import life_slips, normal_survival_slips
from bathtub.problems.mistakes import (
    NearMiss,
    alike,
)

_NEEDS_HALF = "This is the Laplace function alone. It needs its ½ to become a probability of life."
_Q_NOT_P = "This is Q, the probability of failing, and not P, the probability of surviving."


def _interval_slips(law: Normal, start: float, end: float) -> list[Mistake]:
    at_start, at_end = law.unreliability(start), law.unreliability(end)
    return [
        Mistake(
            1 - at_start - at_end,
            "Both times lie before the mean, so both values of Φ are negative. They do not add.",
        ),
        Mistake(
            at_start - at_end, "The subtraction is the wrong way round. The later time comes first."
        ),
    ]


def _supplier_numbers(draw: Draw) -> Given:
    std = draw.between(400, 1000, 100)
    mean = std * draw.between(5, 8) + draw.between(0, 400, 100)
    start = mean - std * draw.between(16, 22) // 10 - draw.pick([0, 50])
    end = mean - std * draw.between(6, 11) // 10
    reliability = draw.pick([0.8, 0.85, 0.9, 0.95, 0.98, 0.99])
    return {"mean": mean, "std": std, "reliability": reliability, "start": start, "end": end}


@problem(
    "supplier-part",
    "A supplier's data sheet",
    section="From a required reliability to a time",
    printed={"mean": 4000, "std": 800, "reliability": 0.9, "start": 2500, "end": 3000},
    draw=_supplier_numbers,
    level="routine",
)
def supplier_part(mean: float, std: float, reliability: float, start: float, end: float) -> Task:
    law = Normal(mean, std)
    x_start, x_end = (start - mean) / std, (end - mean) / std
    return Task(
        stated(
            "A supplier states that the life of a part is normal, with a mean of {mean} h and "
            "a standard deviation of {std} h. You are planning its maintenance.",
            mean=mean,
            std=std,
        ),
        [
            Probability(
                "survives",
                stated(
                    "What is the probability that a new part works through {start} h?", start=start
                ),
                law.reliability(start),
                slack=table_slack(x_start),
                mistakes=[
                    *normal_survival_slips(x_start),
                    Mistake(
                        math.exp(-start / mean),
                        "This is the exponential law. The supplier's law is normal.",
                    ),
                    Mistake(
                        0.5 - laplace(x_start / std),
                        "To find x, divide by the deviation, not by the variance.",
                    ),
                    Mistake(
                        law.reliability(end),
                        "This is the reliability at the other time of the problem.",
                    ),
                ],
                hint=r"Find $x = (t - T_0)/S$, and then $P = \frac12 - \Phi(x)$. Remember that "
                r"$\Phi(-x) = -\Phi(x)$.",
            ),
            Probability(
                "fails_within",
                stated(
                    "What is the probability that a new part fails between {start} h and {end} h?",
                    start=start,
                    end=end,
                ),
                law.failure_probability(start, end),
                follows=lambda survives: survives - law.reliability(end),
                # Tight enough to tell this from the conditional probability.
                tolerance=0.008,
                slack=table_slack(x_start),
                formerly={"tolerance": 0.02, "slack": table_slack(x_start, x_end)},
                mistakes=[
                    Mistake(
                        law.unreliability(end),
                        "This counts every failure up to the end of the interval. "
                        "Take away those that come before it starts.",
                    ),
                    *_interval_slips(law, start, end),
                    Mistake(
                        law.unreliability(start),
                        "This counts the failures before the interval, not those within it.",
                    ),
                    Mistake(
                        law.unreliability(start) + law.unreliability(end),
                        "The two values of Q are subtracted, not added.",
                    ),
                    *alike(
                        "These are not independent events, so nothing is multiplied. Subtract two "
                        "areas.",
                        law.unreliability(start) * law.reliability(end),
                        law.unreliability(start) * law.unreliability(end),
                    ),
                    Mistake(
                        standard_density(x_end) - standard_density(x_start),
                        "These are heights of the bell, φ. The areas are in the table of Φ.",
                    ),
                    Mistake(
                        1 - law.conditional_reliability(end, survived=start),
                        "This is for a part known to work when the interval starts. The question "
                        "is about a new one.",
                    ),
                ],
                hint=r"The area between the two times is $\Phi(x_2) - \Phi(x_1)$. Keep the sign "
                "of each value.",
            ),
            Number(
                "life",
                stated(
                    "At what age has reliability fallen to {reliability}?", reliability=reliability
                ),
                law.life(reliability),
                unit="h",
                tolerance=0.003,
                mistakes=[
                    *life_slips(mean, std, reliability),
                    NearMiss(
                        mean * reliability,
                        "Reliability does not fall in proportion to age. Step back from the mean "
                        "by xₚ deviations.",
                    ),
                    Mistake(
                        -mean * math.log(reliability),
                        "This is the exponential law. The supplier's law is normal.",
                    ),
                ],
                hint="Take $x_p$ from table 5 of appendix C, and step back from the mean: "
                "$t = T_0 - x_p S$.",
            ),
        ],
        [
            "Sketch the bell, mark the times, and shade the area that each question asks for.",
            "Turn each time into $x = (t - T_0)/S$. Times before the mean give negative $x$.",
        ],
    )


def _far_tail_numbers(draw: Draw) -> Given:
    std, mean = draw.between(200, 500, 50), draw.between(8000, 15000, 500)
    return {
        "mean": mean,
        "std": std,
        "start": draw.between(3000, 5000, 500),
        "end": mean - std * draw.between(24, 32, 2) // 10,
        "width": draw.pick([1.5, 2, 2.5, 3]),
    }


@problem(
    "normal-part",
    "Far from the mean",
    section="Intervals and the three-sigma rule",
    printed={"mean": 10000, "std": 250, "start": 5000, "end": 9000, "width": 3},
    draw=_far_tail_numbers,
    level="standard",
)
def normal_part(mean: float, std: float, start: float, end: float, width: float) -> Task:
    law = Normal(mean, std)
    early = law.failure_probability(start, end)
    return Task(
        stated(
            "A part wears out at a well-defined age: its life is normal with $T_0$ = {mean} h "
            "and $S$ = {std} h. Keep enough digits to show how far each answer is from 0 or 1.",
            mean=mean,
            std=std,
        ),
        [
            Probability(
                "fails_early",
                stated(
                    "What is the probability that a new part fails between {start} h and {end} h?",
                    start=start,
                    end=end,
                ),
                early,
                mistakes=[
                    Mistake(laplace((mean - end) / std), _NEEDS_HALF),
                    *_interval_slips(law, start, end),
                    Mistake(
                        0,
                        "The failure is rare, but how rare is the whole question. Use the table "
                        "of the far tail.",
                    ),
                    Mistake(
                        2 * early,
                        "This counts both tails of the bell. The interval lies in one of them.",
                    ),
                    Mistake(
                        standard_density((end - mean) / std),
                        "This is φ, the height of the bell. A probability is an area.",
                    ),
                ],
                hint="Practically nothing fails before the interval starts, so you need only the "
                "tail to the left of its end. Table 4 of appendix C lists such tails.",
            ),
            Probability(
                "fails_near_mean",
                stated(
                    r"What is the probability that it fails within $T_0 \pm {width:g}S$?",
                    width=width,
                ),
                2 * laplace(width),
                mistakes=[
                    Mistake(laplace(width), "This is one side of the mean. The band has two."),
                    Mistake(
                        0.5 + laplace(width),
                        "This includes the failures that come before the band begins.",
                    ),
                    *alike(
                        "The halves cancel in an interval: it is a difference of two values of Φ.",
                        2 * laplace(width) - 0.5,
                        0.5 - laplace(width),
                    ),
                    Mistake(
                        0, "Φ is odd, so its two values add when one is subtracted from the other."
                    ),
                    *(
                        Mistake(2 * laplace(k), "This is the figure for a band of another width.")
                        for k in (1, 2, 3)
                        if k != width
                    ),
                ],
                hint="A band of $k$ deviations on each side of the mean holds "
                r"$\Phi(k) - \Phi(-k) = 2\Phi(k)$.",
            ),
            Probability(
                "survives",
                stated(
                    "A part has worked for {start} h. What is the probability that it reaches "
                    "{end} h?",
                    start=start,
                    end=end,
                ),
                law.conditional_reliability(end, survived=start),
                mistakes=[
                    Mistake(early, _Q_NOT_P),
                    Mistake(
                        1,
                        "Rounding has erased the small risk that matters here. Take it from 1 "
                        "without rounding.",
                    ),
                    Mistake(laplace((mean - end) / std), _NEEDS_HALF),
                    Mistake(
                        1 - 2 * early,
                        "This takes away both tails of the bell. The long lives survive.",
                    ),
                    *alike(
                        "This is the exponential law. This part wears, and its law is normal.",
                        math.exp(-(end - start) / mean),
                        math.exp(-end / mean),
                    ),
                ],
                hint="Knowing that the part works at $t_1$ divides its reliability by that of "
                "getting so far: $P(t_2)/P(t_1)$.",
                follows=lambda fails_early: 1 - fails_early,
            ),
        ],
        [
            "Standardise both ends of each interval.",
            r"Beyond $|x| = 5$, $\Phi$ is $\pm\frac12$ to six decimal places.",
        ],
    )


def _ranking_numbers(draw: Draw) -> Given:
    mission = draw.between(1000, 3000, 500)
    # The deviation, and how many of them the mean lies above the mission, in tenths.
    designs = [
        (draw.between(100, 200, 50), draw.between(28, 32, 2)),
        (draw.between(400, 500, 50), draw.between(22, 24, 2)),
        (draw.between(900, 1000, 50), draw.between(16, 18, 2)),
        (300, draw.between(6, 10, 2)),
    ]
    parts = [[mission + 2000 + std * tenths // 10, std] for std, tenths in draw.shuffled(designs)]
    return {"mission": mission + 2000, "makes": dict(zip("abcd", parts, strict=True))}


@problem(
    "rank-the-makes",
    "The longest life is not the safest",
    section="Two numbers describe the bell",
    printed={
        "mission": 3000,
        "makes": {"a": [4600, 1000], "b": [3450, 150], "c": [3300, 300], "d": [4100, 500]},
    },
    draw=_ranking_numbers,
    level="routine",
)
def rank_the_makes(mission: float, makes: dict[str, list[float]]) -> Task:
    laws = {name: Normal(*parameters) for name, parameters in makes.items()}
    return Task(
        stated(
            "A drive belt must last {mission} h between overhauls. Four makes are on offer, "
            "each with a normal life. No table is needed.",
            mission=mission,
        ),
        [
            Order(
                "safest_first",
                "Rank the makes by their chance of lasting that long, the best first.",
                sorted(laws, key=lambda name: laws[name].unreliability(mission)),
                options={
                    name: stated("$T_0$ = {mean} h, $S$ = {std} h", mean=mean, std=std)
                    for name, (mean, std) in makes.items()
                },
                points=2,
                mistakes=[
                    Mistake(
                        sorted(laws, key=lambda name: -laws[name].mu),
                        "This ranks the mean lives. A wide scatter can undo a long mean.",
                    ),
                    Mistake(
                        sorted(laws, key=lambda name: laws[name].sigma),
                        "This ranks by scatter alone. The distance from the mission to the mean "
                        "counts too.",
                    ),
                    *alike(
                        "This ranks by one parameter alone. The margin (T₀ − t)/S needs both.",
                        sorted(laws, key=lambda name: -laws[name].sigma),
                        sorted(laws, key=lambda name: laws[name].mu),
                    ),
                    Mistake(
                        sorted(laws, key=lambda name: laws[name].reliability(mission)),
                        "The list runs backwards. The larger the margin (T₀ − t)/S, the safer the "
                        "belt.",
                    ),
                ],
                hint="Count how many standard deviations each mean lies above the mission time. "
                "The more, the safer.",
            ),
            Choose(
                "less_scatter",
                "A maker halves $S$ and keeps $T_0$. What happens to the probability of lasting "
                "to an age beyond $T_0$?",
                "falls",
                options={"rises": "", "stays": "", "falls": ""},
                mistakes=[
                    Mistake(
                        "rises",
                        "That holds before the mean. Less scatter removes unusually long lives "
                        "as well as unusually short ones.",
                    ),
                    Mistake(
                        "stays",
                        "That holds only at the mean itself, where x is zero whatever S is.",
                    ),
                ],
                hint="Beyond the mean, $x = (t - T_0)/S$ is positive. See what halving $S$ does "
                r"to it, and so to $\frac12 - \Phi(x)$.",
            ),
        ],
        [
            "Reliability depends on $T_0$ and $S$ only through $x = (t - T_0)/S$.",
            "Sketch a wide bell and a narrow one, and compare their areas to the right of the "
            "same age.",
        ],
    )
