"""Problems for chapter 10, hot redundancy."""

import math

from bathtub.laws.life_laws import Exponential
from bathtub.problems import (
    Choose,
    Count,
    Draw,
    Function,
    Given,
    Mistake,
    Number,
    Order,
    Probability,
    Task,
    problem,
    tex,
)
from bathtub.structures.block_diagrams import k_of_n, parallel, series
from bathtub.structures.redundancy import elements_needed, majority, unreliability_gain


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
)
def running_generators(count: int, mean: float, mission: float, target: float) -> Task:
    one = Exponential(1 / mean)
    group = parallel(*[one] * count)
    needed = elements_needed(target, one.reliability(mission))
    return Task(
        f"A ship runs {count} generators together, and any one of them can carry the load. Each "
        f"has a constant failure rate and a mean life of {tex(mean)} h. A voyage takes "
        f"{tex(mission)} h, with no repairs.",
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
                    )
                ],
            ),
            Number(
                "mean_life",
                "What is the mean time until all power is lost?",
                group.mean(),
                unit="h",
                mistakes=[
                    Mistake(count * mean, "Lives add only if the spares wait without running."),
                    Mistake(mean / count, "This is the mean time to the first failure."),
                ],
            ),
            Number(
                "gain",
                "How many times less likely is a loss of power than with one generator?",
                unreliability_gain(one, group, mission),
                mistakes=[
                    Mistake(
                        group.reliability(mission) / one.reliability(mission),
                        "This compares the reliabilities. Compare the chances of failure.",
                    )
                ],
            ),
            Count(
                "needed",
                f"How many generators in all would give a reliability of at least {tex(target)}?",
                needed,
                mistakes=[Mistake(needed - 1, "Round up, and count the main generator too.")],
            ),
        ],
        [
            r"One generator fails during the voyage with $q = 1 - e^{-t/T_0}$, and all with $q^n$.",
            r"The mean is $T_0(1 + \frac12 + \dots + \frac1n)$. For the count, solve "
            r"$q^n \le 1 - P^*$.",
        ],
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
    return Task(
        f"A transformer is cooled by {installed} fans, all running, and overheats if fewer than "
        f"{needed} of them turn. Each has a constant failure rate of {tex(rate)} per hour.",
        [
            Probability(
                "survives",
                f"What is the probability that the cooling lasts {tex(mission)} h?",
                group.reliability(mission),
                mistakes=[
                    Mistake(
                        math.comb(installed, needed) * p**needed * (1 - p) ** (installed - needed),
                        "This is the chance that exactly the needed number survive. More will "
                        "do as well.",
                    )
                ],
            ),
            Number(
                "mean_life",
                "What is the mean time until the transformer overheats?",
                group.mean(),
                unit="h",
                mistakes=[
                    Mistake(
                        group.mean() - 1 / (needed * rate),
                        "This is when the last spare is gone. The cooling works until one more "
                        "fan fails.",
                    )
                ],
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
                mistakes=[Mistake("one", "That is so when one survivor is enough.")],
            ),
        ],
        [
            "Add the binomial probabilities of every number of survivors that is enough.",
            r"While $i$ fans turn, the next failure comes after $1/(i\lambda)$ on average.",
            "How many fans does a very old group that still works most probably have left?",
        ],
    )


def _line_numbers(draw: Draw) -> Given:
    weak = draw.between(0.6, 0.7, 0.02)
    return {
        "p": draw.shuffled([weak, draw.between(0.86, 0.9, 0.01), draw.between(0.92, 0.96, 0.01)])
    }


@problem(
    "three-hot-spares",
    "Where to put three spares",
    section="Duplicate the system, or each element?",
    printed={"p": [0.9, 0.7, 0.95]},
    draw=_line_numbers,
)
def three_hot_spares(p: list[float]) -> Task:
    def with_copies(copies: list[int]) -> float:
        groups = (parallel(*[chance] * n) for chance, n in zip(p, copies, strict=True))
        return series(*groups).reliability()

    whole, each = parallel(series(*p), series(*p)).reliability(), with_copies([2, 2, 2])
    weakest = with_copies([4 if chance == min(p) else 1 for chance in p])
    strongest = with_copies([4 if chance == max(p) else 1 for chance in p])
    plans = {"whole": whole, "each": each, "weakest": weakest, "strongest": strongest}
    return Task(
        "A measuring channel needs its sensor, its amplifier and its transmitter. They last a year "
        f"with the probabilities {tex(p[0])}, {tex(p[1])} and {tex(p[2])}. You may add three hot "
        "spares. Connections never fail.",
        [
            Probability(
                "whole",
                "What reliability do two complete, separate channels give?",
                whole,
                mistakes=[Mistake(each, "This lets the two channels lend each other elements.")],
            ),
            Probability(
                "each",
                "What reliability does one channel give, with each element doubled?",
                each,
                mistakes=[Mistake(whole, "This doubles the channel as a whole.")],
            ),
            Order(
                "best_first",
                "Rank these four plans, the most reliable first.",
                sorted(plans, key=lambda plan: -plans[plan]),
                options={
                    "whole": "a second complete channel",
                    "each": "one spare for each element",
                    "weakest": "all three spares for the least reliable element",
                    "strongest": "all three spares for the most reliable element",
                },
                points=2,
            ),
        ],
        [
            "Draw each plan, and reduce it from the inside.",
            "An element with three spares fails with probability $q^4$. The others stay in series.",
        ],
    )


@problem(
    "voting-computers",
    "Is the vote worth it?",
    section="When a failed element tells lies",
    printed={"rate": 1e-4, "mission": 1500, "voter": 0.98},
    draw=lambda draw: {
        "rate": draw.between(8e-5, 16e-5, 1e-5),
        "mission": draw.between(1000, 2000, 250),
        "voter": draw.between(0.96, 0.99, 0.005),
    },
)
def voting_computers(rate: float, mission: float, voter: float) -> Task:
    one = Exponential(rate)
    p, vote = one.reliability(mission), majority(one, one, one).reliability(mission)
    # The lower root of voter · (3p − 2p²) = 1.
    break_even = (3 - math.sqrt(9 - 8 / voter)) / 4
    return Task(
        f"Three computers, each with a constant failure rate of {tex(rate)} per hour, feed a "
        f"majority voter. The voter is sound with probability {tex(voter)}, however long the "
        "mission is. A single computer would need no voter.",
        [
            Probability(
                "survives",
                f"What is the reliability of the voting system over {tex(mission)} h?",
                voter * vote,
                mistakes=[
                    Mistake(vote, "The voter is missing. It is in series with the group."),
                    Mistake(
                        voter * (1 - (1 - p) ** 3),
                        "One good computer is outvoted by two faulty ones. Two must work.",
                    ),
                ],
            ),
            Probability(
                "least_voter",
                "What voter reliability would make it just equal to one computer on that mission?",
                p / vote,
                mistakes=[
                    Mistake(p, "The voter must be better than that: the vote is not perfect.")
                ],
            ),
            Number(
                "longest_mission",
                "With the given voter, what is the longest mission on which the voting system is "
                "at least as reliable as one computer?",
                one.life(break_even),
                unit="h",
                points=2,
                mistakes=[
                    Mistake(one.life(0.5), "This is the limit for a perfect voter."),
                    Mistake(
                        one.life(1.5 - break_even),
                        "This is the shortest mission on which the vote pays. Take the other root.",
                    ),
                ],
            ),
        ],
        [
            "The system has $P = p_v(3p^2 - 2p^3)$, and one computer has $p$.",
            r"Setting them equal gives a quadratic in $p$. Turn a root into $t = -\ln p/\lambda$.",
        ],
    )


@problem(
    "common-cause",
    "What the pumps have in common",
    section="One cause, many failures",
    printed={"rate": 1e-4, "mission": 500, "beta": 0.08},
    draw=lambda draw: {
        "rate": draw.between(8e-5, 16e-5, 1e-5),
        "mission": draw.between(400, 700, 100),
        "beta": draw.pick([0.02, 0.03, 0.08, 0.1, 0.12]),
    },
)
def common_cause(rate: float, mission: float, beta: float) -> Task:
    own, shock, whole = (Exponential(share * rate) for share in (1 - beta, beta, 1))
    pair, triple = (series(shock, parallel(*[own] * n)).unreliability(mission) for n in (2, 3))
    separate = parallel(whole, whole).unreliability(mission)
    return Task(
        f"Two oil pumps run together for {tex(mission)} h, and one is enough. Each has a constant "
        f"failure rate of {tex(rate)} per hour. A share $\\beta$ = {tex(beta)} of that rate is due "
        "to shocks that stop every pump in the room at once.",
        [
            Number(
                "pair_fails",
                "What is the probability that the oil supply fails?",
                pair,
                mistakes=[Mistake(separate, "This takes the two pumps to be independent.")],
            ),
            Number(
                "floor",
                "What does that probability tend to as more and more pumps are added to the room?",
                shock.unreliability(mission),
                mistakes=[Mistake(0, "No number of pumps protects against the common shock.")],
            ),
            Choose(
                "better",
                "Which change makes a failure of the supply less likely?",
                "third" if triple < separate else "separate",
                options={
                    "third": "adding a third pump in the same room",
                    "separate": "moving one of the two to another room, so that each keeps its "
                    "full rate but they fail independently",
                },
                points=2,
            ),
        ],
        [
            r"Put a block with the rate $\beta\lambda$ in series with a parallel group whose pumps "
            r"have the rate $(1 - \beta)\lambda$.",
            "Compute both changes. The answer depends on how $\\beta$ compares with a pump's $q$.",
        ],
    )


def _at_least(r: int, p: list[float]) -> float:
    return k_of_n(r, *p).reliability()


def _averaged(r: int, p: list[float]) -> float:
    return _at_least(r, [sum(p) / len(p)] * len(p))


def _exactly(r: int, p: list[float]) -> float:
    return _at_least(r, p) - (_at_least(r + 1, p) if r < len(p) else 0)


@problem("unequal-group", "A group of unequal elements", section="When one survivor is not enough")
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
                ],
            )
        ],
        [
            "Keep a list `c` in which `c[j]` is the probability that exactly `j` of the turbines "
            "so far work. Start from `[1]`.",
            r"Each turbine makes the list one longer: $c_j^\text{new} = c_j q_i + c_{j-1} p_i$.",
        ],
    )
