"""Problems for chapter 12: a pool of warm spares, and one with a fallible switch."""

import math

from bathtub.laws.law import Law
from bathtub.laws.life_laws import Exponential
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
from bathtub.problems.mistakes import under_each
from bathtub.reserve.sliding import sliding_reserve


def _amplifier_numbers(draw: Draw) -> Given:
    working, life = draw.between(2, 3), draw.between(24_000, 60_000, 6000)
    return {
        "working": working,
        "life": life,
        "load": draw.pick([0.3, 0.4, 0.5, 0.6]),
        "time": life // working * draw.between(12, 18, 2) // 10,
        "early": draw.pick([24, 36, 48]),
    }


@problem(
    "amplifier-pool",
    "Amplifiers on a satellite",
    section="One pool for many units",
    printed={"working": 3, "life": 30_000, "load": 0.4, "time": 15_000, "early": 24},
    draw=_amplifier_numbers,
)
def amplifier_pool(working: int, life: float, load: float, time: float, early: float) -> Task:
    def pool(n: int = working, spares: int = 2, k: float = load, rate: float = 1 / life) -> Law:
        return sliding_reserve(Exponential(rate), n, spares, load=k)

    warm, hot = pool(), pool(k=1)
    wrong_pools = {
        "This is for cold spares. These ones can fail while they wait.": pool(k=0),
        "This is for hot spares. These ones fail more slowly while they wait.": hot,
        "This is for one working amplifier. All of them can fail.": pool(n=1),
        "The spares' rate is not multiplied by n.": pool(n=1, rate=working / life),
        "Two spares make three stages.": pool(spares=1),
        "This has one spare too many.": pool(spares=3),
    }
    r = [(working + i * load) / life for i in range(3)]
    tau = -math.expm1(-load * time / life) * life / load
    short = math.prod(r) * early**3 / 6
    full_load = "The spares now fail as often as the working units."

    def ladder(first: float, second: float, tau: float) -> float:
        return math.exp(-r[0] * time) * (1 + first * tau + first * second * tau**2 / 2)

    return Task(
        stated(
            "A satellite needs {working} amplifiers at work, each with an exponential life of "
            "mean {life} h. Two spares can replace any of them, without fail. The spares are "
            "kept powered, at a load factor of {load}.",
            working=working,
            life=life,
            load=load,
        ),
        [
            Number(
                "mean_life",
                "What is the mean life of the group?",
                warm.mean(),
                unit="h",
                hint=r"$T_0 = \sum_{i=0}^m 1/r_i$, where $r_i = n\lambda + i\lambda_w$.",
                mistakes=under_each(wrong_pools, lambda wrong: wrong.mean()),
            ),
            Probability(
                "survives",
                stated("What is the probability that it lasts {time} h?", time=time),
                warm.reliability(time),
                points=2,
                hint=r"$P = e^{-n\lambda t}(1 + r_0\tau + r_0 r_1\tau^2/2)$, with "
                r"$\tau = (1 - e^{-\lambda_w t})/\lambda_w$.",
                mistakes=[
                    *under_each(wrong_pools, lambda wrong: wrong.reliability(time)),
                    Mistake(ladder(r[0], r[1], time), "The sum needs τ in place of t."),
                    Mistake(ladder(r[1], r[2], tau), "The products of rates begin with r₀."),
                    Mistake(ladder(r[2], r[1], tau), "The products of rates begin with r₀."),
                    Mistake(ladder(r[0], r[0], tau), "Each stage has a rate of its own."),
                    Mistake(ladder(r[0], 2 * r[1], tau), "Divide term i by the factorial of i."),
                    Mistake(math.exp(-time / warm.mean()), "The group's life is not exponential."),
                ],
            ),
            Number(
                "early_risk",
                stated(
                    "What is the probability that the group is lost in its first {early} h?",
                    early=early,
                ),
                short,
                tolerance=0.02,
                hint=r"On a short mission, $Q \approx r_0 r_1 \cdots r_m\,t^{m+1}/(m + 1)!$.",
                mistakes=[
                    *under_each(wrong_pools, lambda wrong: wrong.unreliability(early)),
                    *(
                        Mistake(short * factor, "Divide by the factorial of the number of stages.")
                        for factor in (2, 3, 6)
                    ),
                    Mistake(1 - short, "This is the reliability. The risk is asked for."),
                ],
            ),
            Number(
                "hot_mean",
                "What would the mean life be with the spares at full load?",
                hot.mean(),
                unit="h",
                hint=r"With $k = 1$ the rates of the stages are $(n + i)\lambda$.",
                mistakes=[
                    Mistake(warm.mean(), full_load),
                    Mistake(3 * life / working, full_load),
                    Mistake(3 * life / (working + 2), "After each failure fewer units run."),
                    Mistake(life * 11 / 6, "This is for one working amplifier. All can fail."),
                    Mistake(life * 11 / 6 / working, "The spares' rate is not multiplied by n."),
                    Mistake(hot.mean() - life / working, "Two spares make three stages."),
                    Mistake(
                        sum(life / i for i in range(1, working + 3)),
                        "The group fails as soon as too few amplifiers are left.",
                    ),
                ],
            ),
        ],
        [
            "The group steps down a ladder of stages. Write down the rate of each one first.",
            r"The waiting rate is $\lambda_w = k\lambda$, whatever the number of working units.",
        ],
    )


def _fan_numbers(draw: Draw) -> Given:
    working, life = draw.between(3, 6), draw.between(6000, 18_000, 3000)
    switch = draw.pick([0.75, 0.8, 0.85, 0.9])
    # The wanted life is well to one side of the ceiling, and beyond what two spares give.
    wanted = life / working / (1 - switch) * draw.pick([0.8, 0.85, 1.2, 1.3])
    return {"working": working, "life": life, "switch": switch, "wanted": 100 * round(wanted / 100)}


@problem(
    "mine-fans",
    "How long can a pool last?",
    section="The switch sets a ceiling",
    printed={"working": 4, "life": 12_000, "switch": 0.8, "wanted": 18_000},
    draw=_fan_numbers,
    level="routine",
)
def mine_fans(working: int, life: float, switch: float, wanted: float) -> Task:
    gap, lives = life / working, 1 + switch + switch**2
    ceiling = gap / (1 - switch)
    enough, other = ("spares", "switch") if wanted < ceiling else ("switch", "spares")
    one_fan = "This is for one working fan. The failures of all of them call on the pool."
    first_stage = "This leaves out the time before the first failure."
    wrong_lives = {
        "This change-over never fails.": 3,
        "The first stage needs no change-over.": 3 * switch,
        "The second spare gets its turn only after two good change-overs.": 1 + 2 * switch,
        "This leaves out the second spare.": 1 + switch,
        "This has one spare too many.": lives + switch**3,
        first_stage: lives - 1,
        one_fan: lives * working,
    }
    return Task(
        stated(
            "A mine needs all of its {working} fans, each with an exponential life of mean "
            "{life} h. Cold spares can replace any fan. Each change-over works with "
            "probability {switch}, and one that does not stops the ventilation.",
            working=working,
            life=life,
            switch=switch,
        ),
        [
            Number(
                "mean_life",
                "What is the mean time to a stop with two spares?",
                gap * lives,
                unit="h",
                tolerance=0.003,
                hint=r"$T_0 = (1 + p + \dots + p^m)/(n\lambda)$.",
                mistakes=under_each(wrong_lives, lambda wrong: gap * wrong),
            ),
            Number(
                "ceiling",
                "What would it be with an endless supply of spares?",
                ceiling,
                unit="h",
                hint="The share $1 - p$ of the failures is fatal. At what rate do those come?",
                mistakes=[
                    Mistake(ceiling * working, one_fan),
                    Mistake(gap / switch, "The fatal failures are those with a bad change-over."),
                    Mistake(ceiling - gap, first_stage),
                    Mistake(gap * (1 - switch), "Fatal failures are rarer, so the time is longer."),
                ],
            ),
            Choose(
                "remedy",
                stated(
                    "The mine wants a mean time of {wanted} h. What does it need?", wanted=wanted
                ),
                enough,
                options={
                    "spares": "more spares will do, with this switch",
                    "switch": "no number of spares will do without a better switch",
                },
                hint="Spares can bring the mean as close to the ceiling as you like, "
                "but not past it.",
                mistakes=[Mistake(other, "Compare the wanted time with that for endless spares.")],
            ),
        ],
        [
            r"The working fans together fail at the rate $n\lambda$.",
            "Each failure is survived only if there is a spare and the change-over works.",
        ],
    )
