"""A problem for chapter 13: the equations and the steady state of a given graph."""

from dataclasses import replace
from typing import Any

from bathtub.markov.model import MarkovModel
from bathtub.problems import (
    Draw,
    Given,
    Mistake,
    Number,
    Probability,
    Task,
    phrase,
    problem,
    stated,
)
from bathtub.problems.mistakes import under_each


def _graph_numbers(draw: Draw) -> Given:
    return {
        "wear": draw.between(0.004, 0.01, 0.002),
        "breakage": draw.pick([0.02, 0.04, 0.05]),
        "sudden": draw.pick([0.001, 0.002]),
        "service": draw.pick([0.05, 0.08, 0.1]),
        "repair": draw.pick([0.1, 0.2, 0.25]),
        "repaired_to": draw.pick([phrase("good"), phrase("worn")]),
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
    level="standard",
)
def read_the_graph(
    wear: float, breakage: float, sudden: float, service: float, repair: float, repaired_to: str
) -> Task:
    def belt(
        service: float = service, sudden: float = sudden, to: str = repaired_to
    ) -> MarkovModel:
        rates = {
            ("good", "worn"): wear,
            ("worn", "broken"): breakage,
            ("good", "broken"): sudden,
            ("worn", "good"): service,
            ("broken", to): repair,
        }
        return MarkovModel({**rates}, up=["good", "worn"])  # type: ignore[dict-item]

    model = belt()
    good, worn, broken = (model.steady_state()[state] for state in ("good", "worn", "broken"))
    flow, out = model.steady_failure_flow(), breakage + service
    back = repair if repaired_to == "worn" else 0
    two_arrows = "Two arrows lead from up states to the down state. Count both flows."
    two_out = "Two arrows leave the worn state, and both count."
    mended_to = "Check the state in which a mended belt comes back."
    wrong_belts = {
        "A worn belt can be made good before it breaks.": belt(service=0),
        "A good belt can break too.": belt(sudden=0),
        mended_to: belt(to="good" if back else "worn"),
    }

    def figure() -> Any:
        # Grading poses every problem and shows none, so it need not load Matplotlib.
        from bathtub.figures.state_graphs import state_graph

        return state_graph(model)

    return Task(
        stated(
            "A conveyor belt works when it is good or worn, and is down when it is broken. Per "
            "hour, a good belt becomes worn at the rate {wear} and breaks at {sudden}. A worn "
            "one breaks at {breakage}, and is made good, without stopping, at {service}. A "
            "broken one is mended at {repair}, and is then {repaired_to}.",
            wear=wear,
            sudden=sudden,
            breakage=breakage,
            service=service,
            repair=repair,
            repaired_to=repaired_to,
        ),
        [
            Number(
                "equation",
                r"In $dP_{\text{worn}}/dt = a P_{\text{good}} + b P_{\text{worn}} + "
                r"c P_{\text{broken}}$, what are $a$, $b$ and $c$, in that order?",
                [wear, -out, back],
                unit="1/h",
                hint="Each arrow that touches the worn state gives its rate times the probability "
                "at its tail: plus if it comes in, minus if it goes out.",
                mistakes=[
                    Mistake(
                        [service, -out, breakage],
                        "A term with another state's probability belongs to an arrow that comes "
                        "from that state, and not to one that goes there.",
                    ),
                    Mistake([wear, out, back], "A flow out of the state has a minus sign."),
                    Mistake([-wear, out, -back], "Flows in are positive, and flows out negative."),
                    Mistake([wear, -breakage, back], two_out),
                    Mistake([wear, -service, back], two_out),
                    Mistake([wear, service - breakage, back], "Being made good is a way out too."),
                    Mistake([wear, 1 - out, back], "A derivative has no term for staying put."),
                    Mistake([wear, -out, repair - back], mended_to),
                ],
            ),
            Probability(
                "down",
                "What share of the time is the belt broken in the long run?",
                broken,
                points=2,
                hint=r"Set the derivatives to zero, take $P_{\text{good}} = 1$ for the moment, "
                "solve for the other two, and then divide all three by their sum.",
                mistakes=[
                    *under_each(wrong_belts, MarkovModel.steady_unavailability),
                    Mistake(broken / good, "The three probabilities must add up to 1."),
                    Mistake(broken / (1 - broken), "The three probabilities must add up to 1."),
                    Mistake(worn + broken, "A worn belt still works."),
                    Mistake(sudden / (sudden + repair), two_arrows),
                    Mistake(
                        (sudden + breakage) / (sudden + breakage + repair),
                        "Weight each rate by the probability of the state that it leaves.",
                    ),
                ],
            ),
            Number(
                "between",
                "What is the mean working time between failures in the steady state?",
                model.mean_time_between_failures(),
                unit="h",
                tolerance=0.02,
                hint=r"$\omega$ is the total flow into the broken state, and the time "
                r"is $K/\omega$.",
                follows=lambda down: (1 - down) / (down * repair),
                mistakes=[
                    *under_each(wrong_belts, MarkovModel.mean_time_between_failures),
                    Mistake(
                        1 / flow,
                        "This is a whole cycle, repair included. Only working time is asked for.",
                    ),
                    Mistake((1 - broken) / (breakage * worn), two_arrows),
                    Mistake((1 - broken) / (sudden * good), two_arrows),
                    Mistake(1 / sudden, two_arrows),
                    Mistake(good / flow, "A worn belt still works."),
                    Mistake(
                        1 / (sudden + breakage),
                        "Weight each rate by the probability of the state that it leaves.",
                    ),
                    Mistake(1 / repair, "This is the mean length of an outage."),
                ],
            ),
        ],
        [
            "Think of probability as water that flows along the arrows.",
            "In the long run, the flow into each state equals the flow out of it.",
        ],
        figure,
    )


def _quarry_numbers(draw: Draw) -> Given:
    return {
        "wear": draw.between(0.02, 0.04, 0.01),
        "breakage": draw.pick([0.05, 0.06, 0.08]),
        "sudden": draw.pick([0.004, 0.005]),
        "service": draw.pick([0.1, 0.12, 0.15]),
        "repair": draw.pick([0.1, 0.125, 0.2]),
        "repaired_to": draw.pick(["good", "worn"]),
    }


# This belt is down often enough for K/ω to differ clearly from 1/ω.
quarry_belt = replace(
    read_the_graph,
    id="quarry-belt",
    printed=read_the_graph.printed
    | {"wear": 0.03, "breakage": 0.05, "sudden": 0.004, "repair": 0.125},
    draw=_quarry_numbers,
)
