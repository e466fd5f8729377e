"""Problems for chapter 10 on choosing between designs with hot spares."""

import math

from bathtub.laws.life_laws import Exponential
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
)
from bathtub.problems.chapters.exponential_slips import DECIMAL_LOG, LINEAR
from bathtub.problems.mistakes import (
    NearMiss,
    alike,
    wrong_options,
    wrong_orders,
)
from bathtub.structures.block_diagrams import parallel, series
from bathtub.structures.redundancy import majority

_WHY_WORSE = {
    "whole": "The second channel is ranked too high. One failure in each channel stops both.",
    "each": "One spare for each element is ranked too high. Compute the other plans too.",
    "weakest": "Spares for the weakest are ranked too high. The other two stay unprotected.",
    "strongest": "Spares for the strongest are ranked too high. The weakest stays as it was.",
}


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
    chain, ranking = math.prod(p), sorted(plans, key=lambda plan: -plans[plan])
    single = "This is one channel with no spares."
    in_parallel = "This lets any one element do the whole job. The channel needs one of each kind."
    return Task(
        stated(
            "A measuring channel needs its sensor, its amplifier and its transmitter. They "
            "last a year with the probabilities {p}, {p_2} and {p_3}. You may add three hot "
            "spares. Connections never fail.",
            p=p[0],
            p_2=p[1],
            p_3=p[2],
        ),
        [
            Probability(
                "whole",
                "What reliability do two complete, separate channels give?",
                whole,
                mistakes=[
                    Mistake(each, "This lets the two channels lend each other elements."),
                    Mistake(chain, single),
                    Mistake(chain**2, "This needs both channels, but one is enough."),
                    NearMiss(1 - chain**2, "It is the channels' chances of failure that multiply."),
                    Mistake(
                        2 * chain,
                        "Reliabilities do not add, because both channels can work at once.",
                    ),
                    Mistake(
                        1 - (1 - chain) ** 4, "The three spares make one more channel, not three."
                    ),
                    Mistake(parallel(*p, *p).reliability(), in_parallel),
                ],
                hint=r"One channel has $P = \prod p_i$, and two have $1 - (1 - P)^2$.",
            ),
            Probability(
                "each",
                "What reliability does one channel give, with each element doubled?",
                each,
                mistakes=[
                    Mistake(whole, "This doubles the channel as a whole."),
                    Mistake(chain, single),
                    Mistake(chain**2, "This needs both elements of each pair, but one is enough."),
                    Mistake(
                        math.prod(1 - chance**2 for chance in p),
                        "In a pair it is the chances of failure that multiply.",
                    ),
                    Mistake(
                        with_copies([4, 4, 4]),
                        "There are three spares in all, one for each element.",
                    ),
                    Mistake(parallel(*p, *p).reliability(), in_parallel),
                ],
                hint="Each pair has $1 - q_i^2$, and the three pairs are in series.",
            ),
            Order(
                "best_first",
                "Rank these four plans, the most reliable first.",
                ranking,
                options={
                    "whole": "a second complete channel",
                    "each": "one spare for each element",
                    "weakest": "all three spares for the least reliable element",
                    "strongest": "all three spares for the most reliable element",
                },
                points=2,
                mistakes=wrong_orders(ranking, [_WHY_WORSE[plan] for plan in ranking[1:]]),
                hint="An element with three spares has $1 - q^4$. Compute all four plans before "
                "you rank them.",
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
    level="hard",
)
def voting_computers(rate: float, mission: float, voter: float) -> Task:
    one = Exponential(rate)
    p, vote = one.reliability(mission), majority(one, one, one).reliability(mission)
    # The lower root of voter · (3p − 2p²) = 1.
    break_even = (3 - math.sqrt(9 - 8 / voter)) / 4
    return Task(
        stated(
            "Three computers, each with a constant failure rate of {rate} per hour, feed a "
            "majority voter. The voter is sound with probability {voter}, however long the "
            "mission is. A single computer would need no voter.",
            rate=rate,
            voter=voter,
        ),
        [
            Probability(
                "survives",
                stated(
                    "What is the reliability of the voting system over {mission} h?",
                    mission=mission,
                ),
                voter * vote,
                mistakes=[
                    Mistake(vote, "The voter is missing. It is in series with the group."),
                    Mistake(
                        voter * (1 - (1 - p) ** 3),
                        "One good computer is outvoted by two faulty ones. Two must work.",
                    ),
                    Mistake(
                        voter * p**3, "This needs all three computers, but two are a majority."
                    ),
                    Mistake(
                        voter * 3 * p**2 * (1 - p),
                        "This is for exactly two good computers. Three will do as well.",
                    ),
                    Mistake(
                        voter * p**2,
                        "Any two of the three will do, and there are several such pairs.",
                    ),
                    NearMiss(
                        voter * (3 - 2 * (1 - rate * mission)) * (1 - rate * mission) ** 2, LINEAR
                    ),
                    Mistake(
                        1 - (1 - voter) * (1 - vote),
                        "The voter is in series with the group, not in parallel.",
                    ),
                ],
                hint=r"With $p = e^{-\lambda t}$, the system has $P = p_v(3p^2 - 2p^3)$.",
            ),
            Probability(
                "least_voter",
                "What voter reliability would make it just equal to one computer on that mission?",
                p / vote,
                mistakes=[
                    Mistake(p, "The voter must be better than that: the vote is not perfect."),
                    Mistake(
                        vote / p,
                        "The ratio is upside down. One computer's reliability goes on top.",
                    ),
                    Mistake(
                        p / (voter * vote),
                        "Divide by the reliability of the vote alone, without the given voter.",
                    ),
                    NearMiss(vote, "This is the reliability of the vote with a perfect voter."),
                    Mistake(
                        p / (1 - (1 - p) ** 3),
                        "One good computer is outvoted by two faulty ones. Two must work.",
                    ),
                ],
                hint="Set $p_v(3p^2 - 2p^3)$ equal to $p$, and solve for $p_v$.",
                follows=lambda survives: p * voter / survives,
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
                    Mistake(
                        break_even,
                        "This is one computer's reliability on that mission. Turn it into a time.",
                    ),
                    Mistake((1 - break_even) / rate, LINEAR),
                    Mistake(-math.log10(break_even) / rate, DECIMAL_LOG),
                    *alike(
                        "This is a mean life. Find the time at which the two reliabilities are "
                        "equal.",
                        5 / (6 * rate),
                        voter * 5 / (6 * rate),
                        1 / rate,
                    ),
                    NearMiss(
                        voter * one.life(0.5),
                        "The voter changes the equation for p. It does not scale the time.",
                    ),
                ],
                hint="Solve $2p^2 - 3p + 1/p_v = 0$. The smaller root gives the longer time, "
                r"$-\ln p/\lambda$.",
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
    level="hard",
)
def common_cause(rate: float, mission: float, beta: float) -> Task:
    own, shock, whole = (Exponential(share * rate) for share in (1 - beta, beta, 1))
    pair, triple = (series(shock, parallel(*[own] * n)).unreliability(mission) for n in (2, 3))
    separate = parallel(whole, whole).unreliability(mission)
    struck, alone, q = (
        shock.unreliability(mission),
        own.unreliability(mission),
        whole.unreliability(mission),
    )
    better = "third" if triple < separate else "separate"
    return Task(
        stated(
            "Two oil pumps run together for {mission} h, and one is enough. Each has a "
            r"constant failure rate of {rate} per hour. A share $\beta$ = {beta} of that rate "
            "is due to shocks that stop every pump in the room at once.",
            mission=mission,
            rate=rate,
            beta=beta,
        ),
        [
            Number(
                "pair_fails",
                "What is the probability that the oil supply fails?",
                pair,
                mistakes=[
                    Mistake(separate, "This takes the two pumps to be independent."),
                    Mistake(1 - pair, "This is P. The question asks about failure."),
                    Mistake(
                        struck, "This is the shock alone. Both pumps can also fail on their own."
                    ),
                    Mistake(alone**2, "This leaves out the shock."),
                    NearMiss(
                        1 - (1 - struck) * (1 - separate),
                        "The shocks are part of the given rate. Take them out of each pump's own.",
                    ),
                    Mistake(
                        struck * alone**2,
                        "The shock is in series with the pair. It stops the supply by itself.",
                    ),
                    Mistake(
                        1 - (1 - struck) ** 2 * (1 - alone**2),
                        "One shock strikes both pumps, so it is counted once.",
                    ),
                    Mistake(
                        beta + (1 - beta) * separate,
                        "The share β is a share of the rate, not a probability of failure.",
                    ),
                    NearMiss(beta * rate * mission + ((1 - beta) * rate * mission) ** 2, LINEAR),
                ],
                hint=r"The supply survives with $e^{-\beta\lambda t}(1 - q^2)$, where "
                r"$q = 1 - e^{-(1 - \beta)\lambda t}$.",
            ),
            Number(
                "floor",
                "What does that probability tend to as more and more pumps are added to the room?",
                struck,
                mistakes=[
                    Mistake(0, "No number of pumps protects against the common shock."),
                    Mistake(1 - struck, "This is P. The question asks about failure."),
                    Mistake(
                        beta, "The share β is a share of the rate, not a probability of failure."
                    ),
                    Mistake(
                        beta * rate,
                        "This is the rate of the shocks. Find the chance of one during the run.",
                    ),
                    Mistake(
                        beta * q,
                        "The share β multiplies the rate in the exponent, not the probability.",
                    ),
                    *alike("The shocks have only the share β of the rate.", q, alone),
                ],
                hint="With very many pumps only the shock is left, and its rate is "
                r"$\beta\lambda$.",
            ),
            Choose(
                "better",
                "Which change makes a failure of the supply less likely?",
                better,
                options={
                    "third": "adding a third pump in the same room",
                    "separate": "moving one of the two to another room, so that each keeps its "
                    "full rate but they fail independently",
                },
                points=2,
                mistakes=wrong_options(
                    better,
                    {
                        "third": (
                            "A third pump does nothing against the shock, which is the greater "
                            "risk here."
                        ),
                        "separate": (
                            "The shock is so rare here that two independent pumps fail together "
                            "more often."
                        ),
                    },
                ),
                hint="The third pump turns $q^2$ into $q^3$, and leaves the shock. Separate pumps "
                r"fail with the square of $1 - e^{-\lambda t}$.",
            ),
        ],
        [
            r"Put a block with the rate $\beta\lambda$ in series with a parallel group whose pumps "
            r"have the rate $(1 - \beta)\lambda$.",
            "Compute both changes. The answer depends on how $\\beta$ compares with a pump's $q$.",
        ],
        digits=6,
    )
