"""Problems for chapter 9 on rules that do not need constant rates."""

import math

from bathtub.laws.life_laws import Weibull
from bathtub.problems import (
    Choose,
    Draw,
    Given,
    Mistake,
    Number,
    Probability,
    Task,
    problem,
    stated,
)
from bathtub.problems.mistakes import (
    NearMiss,
    alike,
    wrong_options,
)


def _launch_numbers(draw: Draw) -> Given:
    while True:
        bolts, bolt = draw.between(10, 16, 2), draw.between(3e-4, 5e-4, 1e-4)
        valves, valve = draw.between(3, 5), draw.between(5e-4, 7e-4, 1e-4)
        timer, target = draw.between(1e-3, 2e-3, 5e-4), draw.pick([0.985, 0.997])
        # The bolts have over a third of the risk, so that equal shares give another answer, and
        # not a half, which the other parts would have too.
        if abs(bolts * bolt / (valves * valve + timer) - 1) > 0.05:
            parts = {"bolts": bolts, "bolt": bolt, "valves": valves, "valve": valve}
            return parts | {"timer": timer, "target": target}


@problem(
    "stage-separation",
    "Small risks add up",
    section="Many good parts make a poor system",
    printed={"bolts": 12, "bolt": 3e-4, "valves": 4, "valve": 5e-4, "timer": 1e-3, "target": 0.997},
    draw=_launch_numbers,
    level="routine",
)
def stage_separation(
    bolts: int, bolt: float, valves: int, valve: float, timer: float, target: float
) -> Task:
    fails = 1 - (1 - bolt) ** bolts * (1 - valve) ** valves * (1 - timer)
    share = bolts * bolt / (bolts * bolt + valves * valve + timer)
    allowed = 1 - target**share
    decision = "keep" if bolts * bolt <= allowed else "improve"
    return Task(
        stated(
            "A rocket's stages separate only if all {bolts} explosive bolts, all {valves} "
            "valves and the timer work. A bolt fails with probability {bolt}, a valve with "
            "{valve}, and the timer with {timer}. They fail independently.",
            bolts=bolts,
            valves=valves,
            bolt=bolt,
            valve=valve,
            timer=timer,
        ),
        [
            Number(
                "fails",
                "What is the probability that the separation fails?",
                fails,
                mistakes=[
                    Mistake(
                        bolt + valve + timer, "This counts one part of each kind. Count them all."
                    ),
                    Mistake(1 - fails, "This is P. The question asks about failure."),
                    *alike(
                        "One failure is enough, so the small chances of failure add. They do not "
                        "multiply.",
                        bolt * valve * timer,
                        bolts * bolt * valves * valve * timer,
                    ),
                    Mistake(fails - timer, "This leaves out the timer."),
                ],
                hint=r"When failures are rare, $Q \approx \sum Q_i$ over all the parts.",
            ),
            Number(
                "share",
                "What share of the failures do the bolts cause?",
                share,
                tolerance=0.015,
                mistakes=[
                    NearMiss(
                        bolts / (bolts + valves + 1),
                        "This is their share of the parts. Take their share of the risk.",
                    ),
                    Mistake(share / bolts, "This is the share of one bolt. Count them all."),
                    NearMiss(
                        bolt / (bolt + valve + timer),
                        "This counts one part of each kind. Count them all.",
                    ),
                    Mistake(
                        bolts * bolt,
                        "This is the probability that a bolt fails. Divide it by the whole risk.",
                    ),
                    Mistake(1 - share, "This is the share of the other parts."),
                ],
                hint="Divide the bolts' part of the sum by the whole sum.",
                follows=lambda fails: bolts * bolt / fails,
            ),
            Number(
                "allowed",
                stated(
                    "The next rocket must separate with probability {target}, and its bolts "
                    "keep that share. What probability of failure may all its bolts have "
                    "together?",
                    target=target,
                ),
                allowed,
                tolerance=0.02,
                mistakes=[
                    Mistake(
                        1 - allowed,
                        "This is the reliability that the bolts must have. Take it from 1.",
                    ),
                    Mistake(
                        allowed / bolts, "This is for one bolt. The question asks about them all."
                    ),
                    Mistake(
                        1 - target,
                        "This is the allowance of the whole separation. The bolts get only their "
                        "share.",
                    ),
                    *alike(
                        "The share is a power of the target, not a factor of it.",
                        share * target,
                        1 - share * target,
                    ),
                    NearMiss((1 - target) / 3, "This gives each kind of part an equal share."),
                ],
                hint=r"A group with the share $w$ must have the reliability $P^{\,w}$.",
                follows=lambda share: 1 - target**share,
            ),
            Choose(
                "decision",
                "Are the present bolts good enough for it?",
                decision,
                options={"keep": "Yes, they may stay.", "improve": "No, they must be improved."},
                mistakes=wrong_options(
                    decision,
                    {
                        "keep": "Together, the present bolts fail more often than is allowed.",
                        "improve": "Together, the present bolts are within their allowance.",
                    },
                ),
                hint="Compare the allowance with the risk of all the present bolts, not of one.",
            ),
        ],
        [
            "Work with the probabilities of failure, because the reliabilities are all close to 1.",
            "If you do multiply reliabilities, keep six decimal places.",
        ],
        digits=6,
    )


@problem(
    "kiln-bearings",
    "The first of many bearings",
    section="Where the simple rules fail",
    printed={"count": 8, "shape": 2, "scale": 30000, "age": 6000},
    draw=lambda draw: {
        "count": draw.between(6, 12, 2),
        "shape": draw.pick([2, 2.5, 3]),
        "scale": draw.between(26000, 32000, 2000),
        "age": draw.between(6000, 8000, 1000),
    },
)
def kiln_bearings(count: int, shape: float, scale: float, age: float) -> Task:
    bearing, kiln = Weibull(shape, scale), Weibull(shape, scale / count ** (1 / shape))
    factor, survives = math.gamma(1 + 1 / shape), kiln.reliability(age)
    one = "This is for one bearing. Any of them stops the kiln."
    return Task(
        stated(
            "A rotary kiln stops when any of its {count} bearings fails. Their lives are "
            r"independent and Weibull, with shape $\alpha$ = {shape} and scale $\beta$ = "
            "{scale} h.",
            count=count,
            shape=shape,
            scale=scale,
        ),
        [
            Probability(
                "survives",
                stated("What is the probability that a new kiln works through {age} h?", age=age),
                survives,
                mistakes=[
                    Mistake(bearing.reliability(age), one),
                    Mistake(
                        bearing.reliability(count * age),
                        "The number of bearings multiplies the whole exponent, not the time.",
                    ),
                    Mistake(
                        math.exp(-count * age / bearing.mean()),
                        "This gives the bearings a constant rate. Young bearings are far safer.",
                    ),
                    NearMiss(
                        1 - count * bearing.unreliability(age),
                        "The short cut Q ≈ nq is too rough here. Multiply the reliabilities.",
                    ),
                    Mistake(
                        1 - bearing.unreliability(age) ** count,
                        "This lets the kiln run until every bearing has failed.",
                    ),
                ],
                hint=r"The reliabilities multiply: $P = \exp[-n(t/\beta)^\alpha]$.",
            ),
            Number(
                "density",
                "What is the density of the kiln's time to failure at that age?",
                kiln.density(age),
                unit="1/h",
                mistakes=[
                    Mistake(bearing.density(age), one),
                    Mistake(kiln.hazard(age), "This is the failure rate. The density is λP."),
                    Mistake(
                        count * bearing.density(age),
                        "It is the failure rates that add, not the densities.",
                    ),
                    Mistake(
                        kiln.density(age) / shape,
                        "Differentiating the exponent brings down a factor α.",
                    ),
                    Mistake(
                        bearing.hazard(age) * survives,
                        "This takes the rate of one bearing. The rates add.",
                    ),
                ],
                hint=r"The rate is $n(\alpha/\beta)(t/\beta)^{\alpha - 1}$, and the density is "
                "the rate times $P$.",
                follows=lambda survives: kiln.hazard(age) * survives,
            ),
            Number(
                "mean",
                "What is the mean time to the kiln's first stop?",
                kiln.mean(),
                unit="h",
                points=2,
                mistakes=[
                    Mistake(bearing.mean(), one),
                    *alike(
                        "Dividing by the number of bearings is right only for constant failure "
                        "rates.",
                        bearing.mean() / count,
                        scale / count,
                    ),
                    Mistake(
                        kiln.scale,
                        "This is the scale of the kiln's law. Multiply it by Γ(1 + 1/α).",
                    ),
                    Mistake(
                        kiln.scale * math.gamma(1 / shape),
                        "This takes Γ(1/α). The argument is 1 + 1/α.",
                    ),
                    Mistake(
                        scale * factor / count**shape,
                        "The number of bearings is raised to the power 1/α.",
                    ),
                    Mistake(
                        scale * factor * count ** (1 / shape),
                        "More bearings in series shorten the life. Divide by the root.",
                    ),
                ],
                hint=r"The kiln's law is Weibull with the scale $\beta/n^{1/\alpha}$. The area "
                r"under its $P$ is that scale times $\Gamma(1 + 1/\alpha)$, from the table in "
                "chapter 7.",
            ),
        ],
        [
            "Write the kiln's reliability as one exponential.",
            "It is a Weibull law again, with the same shape and a smaller scale.",
        ],
    )
