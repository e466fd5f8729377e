"""Problems for chapter 6, the normal law."""

from bathtub.laws.normal import Normal, laplace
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
    table_slack,
    tex,
)

_NEEDS_HALF = "This is the Laplace function alone. It needs its ½ to become a probability of life."
_Q_NOT_P = "This is Q, the probability of failing, and not P, the probability of surviving."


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
)
def supplier_part(mean: float, std: float, reliability: float, start: float, end: float) -> Task:
    law = Normal(mean, std)
    x_start, x_end = (start - mean) / std, (end - mean) / std
    return Task(
        f"A supplier states that the life of a part is normal, with a mean of {tex(mean)} h and "
        f"a standard deviation of {tex(std)} h. You are planning its maintenance.",
        [
            Probability(
                "survives",
                f"What is the probability that a new part works through {tex(start)} h?",
                law.reliability(start),
                slack=table_slack(x_start),
                mistakes=[
                    Mistake(law.unreliability(start), _Q_NOT_P),
                    Mistake(laplace(-x_start), _NEEDS_HALF),
                ],
            ),
            Probability(
                "fails_within",
                f"What is the probability that a new part fails between {tex(start)} h and "
                f"{tex(end)} h?",
                law.failure_probability(start, end),
                slack=table_slack(x_start, x_end),
                mistakes=[
                    Mistake(
                        law.unreliability(end),
                        "This counts every failure up to the end of the interval. "
                        "Take away those that come before it starts.",
                    )
                ],
            ),
            Number(
                "life",
                f"At what age has reliability fallen to {tex(reliability)}?",
                law.life(reliability),
                unit="h",
                tolerance=0.003,
                mistakes=[
                    Mistake(
                        law.life(1 - reliability),
                        "At this age the given share has failed, not survived. "
                        "A reliability above ½ is reached before the mean.",
                    )
                ],
            ),
        ],
        [
            "Turn each time into $x = (t - T_0)/S$. Times before the mean give negative $x$.",
            r"$P = \frac12 - \Phi(x)$, and $\Phi(-x) = -\Phi(x)$. An interval is a difference of "
            r"two values of $\Phi$.",
            r"For the age, find $x_p$ with $\Phi(x_p) = p - \frac12$, then step $x_p$ standard "
            "deviations back from the mean.",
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
)
def normal_part(mean: float, std: float, start: float, end: float, width: float) -> Task:
    law = Normal(mean, std)
    early = law.failure_probability(start, end)
    return Task(
        f"A part wears out at a well-defined age: its life is normal with $T_0$ = {tex(mean)} h "
        f"and $S$ = {tex(std)} h. Keep enough digits to show how far each answer is from 0 or 1.",
        [
            Probability(
                "fails_early",
                f"What is the probability that a new part fails between {tex(start)} h and "
                f"{tex(end)} h?",
                early,
                mistakes=[Mistake(laplace((mean - end) / std), _NEEDS_HALF)],
            ),
            Probability(
                "fails_near_mean",
                rf"What is the probability that it fails within $T_0 \pm {width:g}S$?",
                2 * laplace(width),
                mistakes=[
                    Mistake(laplace(width), "This is one side of the mean. The band has two."),
                    Mistake(
                        0.5 + laplace(width),
                        "This includes the failures that come before the band begins.",
                    ),
                ],
            ),
            Probability(
                "survives",
                f"A part has worked for {tex(start)} h. What is the probability that it reaches "
                f"{tex(end)} h?",
                law.conditional_reliability(end, survived=start),
                mistakes=[Mistake(early, _Q_NOT_P)],
            ),
        ],
        [
            r"Standardise both ends of each interval. Beyond $|x| = 5$, $\Phi$ is $\pm\frac12$ to "
            "six decimal places.",
            "Knowing that the part has survived divides its reliability by the probability of "
            "having done so: $P(t_2)/P(t_1)$.",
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
)
def rank_the_makes(mission: float, makes: dict[str, list[float]]) -> Task:
    laws = {name: Normal(*parameters) for name, parameters in makes.items()}
    return Task(
        f"A drive belt must last {tex(mission)} h between overhauls. Four makes are on offer, "
        "each with a normal life. No table is needed.",
        [
            Order(
                "safest_first",
                "Rank the makes by their chance of lasting that long, the best first.",
                sorted(laws, key=lambda name: laws[name].unreliability(mission)),
                options={
                    name: f"$T_0$ = {tex(mean)} h, $S$ = {tex(std)} h"
                    for name, (mean, std) in makes.items()
                },
                points=2,
                mistakes=[
                    Mistake(
                        sorted(laws, key=lambda name: -laws[name].mu),
                        "This ranks the mean lives. A wide scatter can undo a long mean.",
                    )
                ],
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
                    )
                ],
            ),
        ],
        [
            "Reliability depends on $T_0$ and $S$ only through $x = (t - T_0)/S$.",
            "Count how many standard deviations each mean lies above the mission time.",
        ],
    )
