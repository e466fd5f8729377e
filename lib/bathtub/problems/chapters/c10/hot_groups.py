"""Problems for chapter 10 on groups of hot spares."""

import math

from bathtub.laws.life_laws import Exponential
from bathtub.problems import (
    Choose,
    Count,
    Function,
    Mistake,
    Number,
    Probability,
    Task,
    problem,
    stated,
)
from bathtub.problems.chapters.exponential_slips import LINEAR
from bathtub.problems.mistakes import (
    NearMiss,
)
from bathtub.structures.block_diagrams import k_of_n, parallel
from bathtub.structures.redundancy import elements_needed, unreliability_gain


@problem(
    "running-generators",
    "Generators running together",
    section="Two measures of the gain",
    printed={"count": 3, "mean": 2500, "mission": 1000, "target": 0.999},
    draw=lambda draw: {
        "count": draw.between(2, 3),
        "mean": draw.between(2100, 3900, 200),
        "mission": draw.between(700, 1100, 100),
        "target": draw.pick([0.998, 0.999, 0.9995]),
    },
    level="routine",
)
def running_generators(count: int, mean: float, mission: float, target: float) -> Task:
    one = Exponential(1 / mean)
    group = parallel(*[one] * count)
    needed = elements_needed(target, one.reliability(mission))
    p, q = one.reliability(mission), one.unreliability(mission)
    return Task(
        stated(
            "A ship runs {count} generators together, and any one of them can carry the load. "
            "Each has a constant failure rate and a mean life of {mean} h. A voyage takes "
            "{mission} h, with no repairs.",
            count=count,
            mean=mean,
            mission=mission,
        ),
        [
            Probability(
                "survives",
                "What is the probability that the ship has power throughout?",
                group.reliability(mission),
                mistakes=[
                    Mistake(
                        math.exp(-mission / group.mean()),
                        "This treats the group as exponential, but its failure rate is not "
                        "constant. Multiply the unreliabilities.",
                    ),
                    Mistake(p**count, "This needs every generator, but one is enough."),
                    Mistake(p, "This is one generator alone. The others cover for it."),
                    Mistake(
                        1 - p**count,
                        "It is the chances of failure that multiply, not the reliabilities.",
                    ),
                    Mistake(1 - (mission / mean) ** count, LINEAR),
                    Mistake(
                        1 - q ** (count + 1),
                        "The number given includes the main generator. Do not add one.",
                    ),
                    Mistake(
                        count * p,
                        "Reliabilities do not add, because several generators can work at once.",
                    ),
                    Mistake(
                        math.exp(-mission / (count * mean)),
                        "The group is not one generator with a longer life. Multiply the "
                        "unreliabilities.",
                    ),
                ],
                hint="One generator fails with $q = 1 - e^{-t/T_0}$, and the group has "
                "$P = 1 - q^n$.",
            ),
            Number(
                "mean_life",
                "What is the mean time until all power is lost?",
                group.mean(),
                unit="h",
                mistakes=[
                    Mistake(count * mean, "Lives add only if the spares wait without running."),
                    Mistake(mean / count, "This is the mean time to the first failure."),
                    Mistake(
                        mean, "This is one generator's mean life. The last survivor lasts longer."
                    ),
                    Mistake(
                        group.mean() + mean / (count + 1),
                        "The sum has one term too many. It has a term for each generator.",
                    ),
                    Mistake(
                        group.mean() - mean / count,
                        "The sum stops one term early. It has a term for each generator.",
                    ),
                    Mistake(
                        group.mean() - mean,
                        "The sum lacks the last stage, in which one generator runs alone.",
                    ),
                    NearMiss(
                        -mission / math.log(1 - q**count),
                        "This treats the group as exponential, but its failure rate is not "
                        "constant.",
                    ),
                ],
                hint=r"The stages add up to $T_0(1 + \frac12 + \dots + \frac1n)$.",
            ),
            Number(
                "gain",
                "How many times less likely is a loss of power than with one generator?",
                unreliability_gain(one, group, mission),
                mistakes=[
                    Mistake(
                        group.reliability(mission) / one.reliability(mission),
                        "This compares the reliabilities. Compare the chances of failure.",
                    ),
                    Mistake(
                        q ** (count - 1),
                        "The ratio is upside down. One generator's chance of failure goes on top.",
                    ),
                    NearMiss(
                        count,
                        "The chances of failure multiply, so the gain is not the number of "
                        "generators.",
                    ),
                    Mistake(
                        q**-count,
                        "This is the reciprocal of the group's Q. Put one generator's q on top.",
                    ),
                    Mistake(
                        group.mean() / mean,
                        "This is the gain in mean life. Compare the chances of failure.",
                    ),
                    Mistake(
                        q - q**count, "This is the difference. The question asks for the ratio."
                    ),
                ],
                hint="Divide one generator's probability of failure by the group's.",
                follows=lambda survives: q / (1 - survives),
            ),
            Count(
                "needed",
                stated(
                    "How many generators in all would give a reliability of at least {target}?",
                    target=target,
                ),
                needed,
                mistakes=[
                    Mistake(needed - 1, "Round up, and count the main generator too."),
                    Mistake(
                        needed + 1,
                        "One fewer is enough. The formula already counts the main generator.",
                    ),
                    NearMiss(
                        needed - count,
                        "This is how many to add. The question asks for the number in all.",
                    ),
                    NearMiss(
                        math.ceil(math.log(1 - target) / math.log(p)),
                        "This has the logarithm of p. It is the chances of failure that multiply.",
                    ),
                    NearMiss(math.ceil(math.log(1 - target) / math.log(mission / mean)), LINEAR),
                ],
                hint=r"Round $\ln(1 - P^*)/\ln q$ up to a whole number.",
            ),
        ],
        [
            r"One generator fails during the voyage with $q = 1 - e^{-t/T_0}$, and all with $q^n$.",
            r"The mean is $T_0(1 + \frac12 + \dots + \frac1n)$. For the count, solve "
            r"$q^n \le 1 - P^*$.",
        ],
        digits=5,
    )


@problem(
    "cooling-fans",
    "Enough fans",
    section="When one survivor is not enough",
    printed={"needed": 3, "installed": 5, "rate": 4e-5, "mission": 8000},
    draw=lambda draw: {
        "needed": (needed := draw.between(2, 5)),
        "installed": needed + 2,
        "rate": draw.between(3e-5, 6e-5, 5e-6),
        "mission": draw.between(5000, 9000, 1000),
    },
)
def cooling_fans(needed: int, installed: int, rate: float, mission: float) -> Task:
    fan = Exponential(rate)
    group, p = k_of_n(needed, *[fan] * installed), fan.reliability(mission)
    terms = [
        math.comb(installed, j) * p**j * (1 - p) ** (installed - j) for j in range(installed + 1)
    ]
    mean = sum(1 / (turning * rate) for turning in range(needed, installed + 1))
    return Task(
        stated(
            "A transformer is cooled by {installed} fans, all running, and overheats if fewer "
            "than {needed} of them turn. Each has a constant failure rate of {rate} per hour.",
            installed=installed,
            needed=needed,
            rate=rate,
        ),
        [
            Probability(
                "survives",
                stated(
                    "What is the probability that the cooling lasts {mission} h?", mission=mission
                ),
                group.reliability(mission),
                mistakes=[
                    Mistake(
                        terms[needed],
                        "This is the chance that exactly the needed number survive. More will "
                        "do as well.",
                    ),
                    Mistake(
                        sum(terms[needed + 1 :]),
                        "The sum lacks the case in which exactly the needed number turn.",
                    ),
                    Mistake(
                        sum(terms[needed - 1 :]),
                        "The sum has one term too many. With fewer than the needed number, the "
                        "cooling fails.",
                    ),
                    Mistake(
                        sum(terms[needed:-1]), "The sum lacks the case in which every fan turns."
                    ),
                    Mistake(1 - terms[0], "This lets one fan do the whole job."),
                    Mistake(p**needed, "This is for the needed fans with no spares."),
                    NearMiss(p, "This is the reliability of one fan."),
                    Mistake(
                        sum(
                            p**j * (1 - p) ** (installed - j) for j in range(needed, installed + 1)
                        ),
                        "Each term needs its binomial coefficient, for the ways to choose the "
                        "survivors.",
                    ),
                    NearMiss(
                        sum(terms[: installed - needed + 1]),
                        "This exchanges p and q. The power of p is the number of fans that turn.",
                    ),
                    Mistake(
                        k_of_n(needed, *[1 - rate * mission] * installed).reliability(), LINEAR
                    ),
                ],
                hint=r"Find one fan's $p$. Add $\binom nj p^j q^{n-j}$ for $j$ from the number "
                "needed to the number installed.",
            ),
            Number(
                "mean_life",
                "What is the mean time until the transformer overheats?",
                mean,
                unit="h",
                mistakes=[
                    NearMiss(
                        sum(1 / (i * rate) for i in range(1, installed - needed + 2)),
                        "A stage's rate comes from the fans that still turn, not the failed ones.",
                    ),
                    Mistake(
                        mean - 1 / (needed * rate),
                        "This is when the last spare is gone. The cooling works until one more "
                        "fan fails.",
                    ),
                    Mistake(
                        sum(1 / (i * rate) for i in range(1, installed + 1)),
                        "This is the time until the last fan stops. The cooling fails sooner.",
                    ),
                    Mistake(
                        mean + 1 / ((needed - 1) * rate),
                        "The sum has one stage too many. The last has exactly the needed number "
                        "turning.",
                    ),
                    NearMiss(
                        1 / rate, "This is one fan's mean life. Add the stages of the group's."
                    ),
                    Mistake(1 / (installed * rate), "This is the mean time to the first failure."),
                    Mistake(1 / (needed * rate), "This is for the needed fans with no spares."),
                    Mistake(
                        (installed - needed + 1) / (needed * rate),
                        "This is for spares that wait without running. Here every fan wears.",
                    ),
                    Mistake(
                        mean * rate,
                        "This is the sum of the fractions. Divide it by one fan's rate.",
                    ),
                ],
                hint=r"Add $1/(i\lambda)$ for $i$ from the number needed to the number installed.",
            ),
            Choose(
                "late_rate",
                "The cooling has worked for a very long time. What is its failure rate close to?",
                "needed",
                options={
                    "zero": "zero",
                    "one": "the rate of one fan",
                    "needed": "the total rate of the fans that are needed",
                    "installed": "the total rate of the fans that were installed",
                },
                mistakes=[
                    Mistake("one", "That is so when one survivor is enough."),
                    Mistake("zero", "That is so for a new group, which still has all its spares."),
                    Mistake(
                        "installed",
                        "That is the rate of the first failure of a fan, which the cooling "
                        "survives.",
                    ),
                ],
                hint="A very old group has almost surely used up its spares.",
            ),
        ],
        [
            "Add the binomial probabilities of every number of survivors that is enough.",
            r"While $i$ fans turn, the next failure comes after $1/(i\lambda)$ on average.",
            "How many fans does a very old group that still works most probably have left?",
        ],
    )


def _at_least(r: int, p: list[float]) -> float:
    return k_of_n(r, *p).reliability()


def _averaged(r: int, p: list[float]) -> float:
    return _at_least(r, [sum(p) / len(p)] * len(p))


def _exactly(r: int, p: list[float]) -> float:
    return _at_least(r, p) - (_at_least(r + 1, p) if r < len(p) else 0)


@problem(
    "unequal-group",
    "A group of unequal elements",
    section="When one survivor is not enough",
    level="hard",
)
def unequal_group() -> Task:
    few = [0.9, 0.8, 0.6, 0.95]
    return Task(
        "A wind farm meets its contract while at least `r` of its turbines work. Write "
        "`at_least(r, p)`, which returns the probability of that, given the list `p` of the "
        "turbines' reliabilities. They fail independently. Do not use `bt`. Aim for a method "
        "that would cope with 100 turbines, whose states are too many to list.",
        [
            Function(
                "at_least",
                "Hand in the function.",
                _at_least,
                arguments="r, p",
                cases=[
                    *((r, few) for r in (1, 2, 3, 4)),
                    (1, [0.7]),
                    (2, [1.0, 0.0, 0.5]),
                    (11, [0.5 + i / 32 for i in range(14)]),
                ],
                points=3,
                mistakes=[
                    Mistake(_averaged, "Unequal elements cannot be replaced by their average."),
                    Mistake(_exactly, "This is the chance of exactly r survivors. More will do."),
                    Mistake(
                        lambda r, p: _at_least(r, p) - _exactly(r, p),
                        "The function leaves out the case of exactly r survivors.",
                    ),
                    Mistake(
                        lambda r, p: 1 - _at_least(r, p),
                        "The function returns the chance that the contract is broken.",
                    ),
                ],
                hint="Find the probability of each number of survivors, and add those from `r` "
                "upwards.",
            )
        ],
        [
            "Keep a list `c` in which `c[j]` is the probability that exactly `j` of the turbines "
            "so far work. Start from `[1]`.",
            r"Each turbine makes the list one longer: $c_j^\text{new} = c_j q_i + c_{j-1} p_i$.",
        ],
    )
