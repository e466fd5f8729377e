"""Problems for chapter 13, repairable systems."""

from typing import Any

import numpy as np

from bathtub.markov.model import MarkovModel
from bathtub.markov.repair import repairable_group
from bathtub.problems import (
    Choose,
    ChooseAll,
    Draw,
    Function,
    Given,
    Mistake,
    Number,
    Probability,
    Task,
    problem,
    tex,
)


def _compressor_numbers(draw: Draw) -> Given:
    repair_time = draw.between(20, 50, 5)
    return {
        "life": draw.between(300, 700, 50),
        "repair_time": repair_time,
        "time": repair_time + draw.pick([-5, 0, 5]),
        "job": draw.between(24, 72, 12),
    }


@problem(
    "one-compressor",
    "One compressor",
    section="How much of the time, and how often",
    printed={"life": 400, "repair_time": 25, "time": 20, "job": 48},
    draw=_compressor_numbers,
)
def one_compressor(life: float, repair_time: float, time: float, job: float) -> Task:
    model = repairable_group(1, 1, 1 / life, 1 / repair_time)
    return Task(
        f"A compressor works for {tex(life)} h between failures on average, and a repair takes "
        f"{tex(repair_time)} h on average. Both times are exponential, and it starts in working "
        "order.",
        [
            Probability("factor", "What is its availability factor?", model.steady_availability()),
            Probability(
                "working",
                f"What is the probability that it is working {tex(time)} h after the start?",
                model.availability(time),
                mistakes=[
                    Mistake(
                        np.exp(-time / life),
                        "This is the chance of no failure at all. A compressor that has failed "
                        "and been mended is working too.",
                    ),
                    Mistake(model.steady_availability(), "The steady state has not come yet."),
                ],
            ),
            Number(
                "failures",
                "In the steady state, how many failures does a year of 8,760 h bring on average?",
                8760 * model.steady_failure_flow(),
                mistakes=[Mistake(8760 / life, "The compressor cannot fail while under repair.")],
            ),
            Probability(
                "ready",
                f"A job of {tex(job)} h arrives at a random moment. What is the probability that "
                "the compressor can start it at once, and finishes it without a failure?",
                model.operational_availability(job),
                mistakes=[
                    Mistake(np.exp(-job / life), "The job may find the compressor under repair.")
                ],
            ),
        ],
        [
            r"The rates $\lambda$ and $\mu$ are the reciprocals of the two mean times.",
            r"$\Gamma(t)$ falls from 1 to $K$ as $e^{-(\lambda + \mu)t}$ dies away.",
            r"The flow of failures is $\omega = \lambda K$, and the last part is $K P(\tau)$.",
        ],
    )


@problem(
    "quicker-repair", "What quicker repair buys", section="The first failure, and what repair gains"
)
def quicker_repair() -> Task:
    options = {
        "availability": "the availability factor",
        "reliability": "the probability of a month with no system failure",
        "between": "the mean working time between system failures",
        "flow": "the mean number of system failures in a year",
    }
    return Task(
        "Each change below is made to a system with exponential times to failure and to repair. "
        "Answer from the state graph, with as little calculation as you can.",
        [
            ChooseAll(
                "single",
                "The repair time of a single element is halved. What rises?",
                ["availability", "flow"],
                options=options,
                mistakes=[
                    Mistake(
                        ["availability"],
                        "The element now works for more of the year. When can it fail?",
                    )
                ],
            ),
            ChooseAll(
                "pair",
                "The repair time of both elements of a hot pair with one crew is halved, from "
                "a hundredth of an element's mean life. What rises?",
                ["availability", "reliability", "between"],
                options=options,
            ),
            ChooseAll(
                "second_crew",
                "That pair gets a second crew. Each element can use only one. What rises, if "
                "only slightly?",
                ["availability", "flow"],
                options=options,
                mistakes=[
                    Mistake(
                        ["availability", "reliability", "between"],
                        "The second crew changes only the arrow that leaves the down state.",
                    )
                ],
            ),
        ],
        [
            "Working times depend only on the arrows that leave up states. Which arrows change?",
            "One cycle is a working time and an outage. How many cycles fit in a year?",
        ],
    )


def _graph_numbers(draw: Draw) -> Given:
    return {
        "wear": draw.between(0.004, 0.01, 0.002),
        "breakage": draw.pick([0.02, 0.04, 0.05]),
        "sudden": draw.pick([0.001, 0.002]),
        "service": draw.pick([0.05, 0.08, 0.1]),
        "repair": draw.pick([0.1, 0.2, 0.25]),
        "repaired_to": draw.pick(["good", "worn"]),
    }


@problem(
    "read-the-graph",
    "Read the graph",
    section="From a graph to its equations",
    printed={
        "wear": 0.01,
        "breakage": 0.04,
        "sudden": 0.002,
        "service": 0.1,
        "repair": 0.2,
        "repaired_to": "good",
    },
    draw=_graph_numbers,
)
def read_the_graph(
    wear: float, breakage: float, sudden: float, service: float, repair: float, repaired_to: str
) -> Task:
    rates = {
        ("good", "worn"): wear,
        ("worn", "broken"): breakage,
        ("good", "broken"): sudden,
        ("worn", "good"): service,
        ("broken", repaired_to): repair,
    }
    model = MarkovModel({**rates}, up=["good", "worn"])  # type: ignore[dict-item]
    steady, place = model.steady_state(), model.states.index("worn")
    generator = model.generator()

    def figure() -> Any:
        # Grading poses every problem and shows none, so it need not load Matplotlib.
        from bathtub.figures.state_graphs import state_graph

        return state_graph(model)

    return Task(
        "A conveyor belt works when it is good or worn, and is down when it is broken. Per hour, "
        f"a good belt becomes worn at the rate {tex(wear)} and breaks at {tex(sudden)}. A worn one "
        f"breaks at {tex(breakage)}, and is made good, without stopping, at {tex(service)}. A "
        f"broken one is mended at {tex(repair)}, and is then {repaired_to}.",
        [
            Number(
                "equation",
                r"In $dP_{\text{worn}}/dt = a P_{\text{good}} + b P_{\text{worn}} + "
                r"c P_{\text{broken}}$, what is the list `[a, b, c]`?",
                generator[:, place],
                mistakes=[
                    Mistake(
                        generator[place],
                        "A term with another state's probability belongs to an arrow that comes "
                        "from that state, and not to one that goes there.",
                    )
                ],
            ),
            Probability(
                "down",
                "What share of the time is the belt broken in the long run?",
                model.steady_unavailability(),
                points=2,
            ),
            Number(
                "between",
                "What is the mean working time between failures in the steady state?",
                model.mean_time_between_failures(),
                unit="h",
                tolerance=0.02,
                mistakes=[
                    Mistake(
                        model.steady_availability() / (breakage * steady["worn"]),
                        "Two arrows lead from up states to the down state. Count both flows.",
                    )
                ],
            ),
        ],
        [
            "Each arrow gives its rate times the probability at its tail: plus in, minus out.",
            r"Set the derivatives to zero, take $P_{\text{good}} = 1$ for the moment, solve for "
            "the other two, and then divide all three by their sum.",
            r"$\omega$ is the total flow into the broken state, and the time is $K/\omega$.",
        ],
        figure,
    )


def _chain_down(n: int, k: int, rate: float, repair_rate: float, crews: int) -> float:
    return repairable_group(n, k, rate, repair_rate, crews).steady_unavailability()


@problem("write-the-chain", "Any number of crews", section="From a block diagram to its graph")
def write_the_chain() -> Task:
    return Task(
        "A group has `n` equal elements, and works while at least `k` do. Every sound element "
        "fails at `rate`, even while the group is down. Each of the `crews` mends one element at a "
        "time, at `repair_rate`. Write `unavailability(n, k, rate, repair_rate, crews)`, the "
        "steady probability that the group is down, without the library's Markov models. It must "
        "keep its digits when the answer is as small as $10^{-20}$.",
        [
            Function(
                "unavailability",
                "Hand in the function.",
                _chain_down,
                arguments="n, k, rate, repair_rate, crews",
                cases=[
                    (1, 1, 0.01, 0.1, 1),
                    (2, 1, 5e-4, 0.05, 1),
                    (2, 1, 5e-4, 0.05, 2),
                    (3, 2, 0.02, 0.1, 1),
                    (6, 4, 0.03, 0.1, 2),
                    (4, 1, 1e-6, 0.1, 4),
                ],
                points=3,
                mistakes=[
                    Mistake(
                        lambda n, k, rate, mu, crews: _chain_down(n, k, rate, mu, 1),
                        "Several crews can be at work at once.",
                    ),
                    Mistake(
                        lambda n, k, rate, mu, crews: _chain_down(n, k, rate, mu * crews, 1),
                        "No more crews can be at work than there are failed elements.",
                    ),
                    Mistake(
                        lambda *given: 1 - (1 - _chain_down(*given)),
                        "Taking the availability from 1 has erased a tiny answer. Add up the down "
                        "states themselves.",
                    ),
                ],
            )
        ],
        [
            r"With $i$ failed, the rate forward is $(n - i)\lambda$ and the rate back is "
            r"$\min(i, \text{crews})\,\mu$.",
            "Give state 0 the weight 1, and build each weight from the one before. The group is "
            "down when more than `n - k` have failed.",
        ],
    )


def _generator_numbers(draw: Draw) -> Given:
    return {
        "life": draw.between(500, 1200, 100),
        "repair_time": draw.between(20, 50, 5),
        "load": draw.pick([0.2, 0.25, 0.4, 0.5]),
    }


@problem(
    "warm-generators",
    "A warm spare and a mechanic",
    section="The first failure, and what repair gains",
    printed={"life": 1000, "repair_time": 40, "load": 0.25},
    draw=_generator_numbers,
)
def warm_generators(life: float, repair_time: float, load: float) -> Task:
    def pair(crews: int = 1, load: float = load) -> MarkovModel:
        return repairable_group(2, 1, 1 / life, 1 / repair_time, crews, load)

    one_crew = pair()
    mean = one_crew.time_to_failure().mean()
    return Task(
        f"A ship has one generator running, with a mean life of {tex(life)} h, and a second one "
        f"idling, which fails at {tex(load)} of the running rate. The change-over is perfect, and "
        f"any failure is noticed at once. One mechanic mends a generator in {tex(repair_time)} h "
        "on average. All times are exponential, and both generators are sound at the start.",
        [
            Number(
                "mean_life",
                "What is the mean time to the first blackout?",
                mean,
                unit="h",
                points=2,
                mistakes=[
                    Mistake(
                        pair(load=0).time_to_failure().mean(), "The idling generator can fail too."
                    ),
                    Mistake(
                        one_crew.mean_time_between_failures(),
                        "This is the time between blackouts, which starts with one generator "
                        "still broken.",
                    ),
                ],
            ),
            Number(
                "gain",
                "How many times longer is that than it would be with no mechanic?",
                mean / pair(crews=0).time_to_failure().mean(),
                tolerance=0.02,
            ),
            Number(
                "dark_hours",
                "In the long run, for how many hours of a year of 8,760 h is there no power?",
                8760 * one_crew.steady_unavailability(),
                tolerance=0.02,
                mistakes=[
                    Mistake(
                        8760 * pair(crews=2).steady_unavailability(),
                        "One mechanic mends only one of the two broken generators at a time.",
                    )
                ],
            ),
            Choose(
                "second_mechanic",
                "What would a second mechanic do to the mean time to the first blackout?",
                "nothing",
                options=dict.fromkeys(["double it", "raise it a little", "nothing"], ""),
            ),
        ],
        [
            r"The graph is the chapter's pair, with $\lambda + \lambda_w$ on the first arrow.",
            r"Write the two first-step equations. Setting $\mu = 0$ removes the mechanic.",
            "For the steady state, step along the chain: rate forward over rate back.",
        ],
    )
