"""A problem for chapter 8: a fault tree with a repeated event."""

import functools
import math
from dataclasses import replace

from bathtub.problems import (
    Draw,
    Given,
    Mistake,
    Number,
    Probability,
    Task,
    problem,
)
from bathtub.problems.chapters.c08.layouts import (
    Layout,
    Rules,
    any_of,
    built,
    picture,
    reduced,
)
from bathtub.problems.mistakes import (
    NearMiss,
)
from bathtub.structures.fault_trees import basic_event

_TREES = [
    ["and", ["or", "A", "B"], ["or", "A", ["and", "C", "D"]]],
    ["and", ["or", "A", "B"], ["or", "A", "C"], ["or", "A", "D"]],
    ["and", ["or", "B", "A"], ["or", "C", "A", "D"]],
    ["and", ["or", "B", ["and", "A", "D"]], ["or", "A", "C"]],
    ["and", ["or", "A", "B"], ["or", "A", "C"], "D"],
]


def _tree_numbers(draw: Draw) -> Given:
    q = {name: draw.between(0.1, 0.2, 0.02) for name in "BCD"}
    return {"layout": draw.pick(_TREES), "q": {"A": draw.between(0.03, 0.08, 0.01), **q}}


@problem(
    "repeated-event",
    "A fault tree with a repeated event",
    section="Reasoning backwards with a fault tree",
    printed={"layout": _TREES[0], "q": {"A": 0.05, "B": 0.1, "C": 0.2, "D": 0.16}},
    draw=_tree_numbers,
    level="hard",
)
def repeated_event(layout: Layout, q: dict[str, float]) -> Task:
    events = {name: basic_event(name, chance) for name, chance in q.items()}
    tree = built(layout, events)
    rules: Rules = {"and": math.prod, "or": any_of}
    with_a, without_a = (reduced(layout, q | {"A": state}, rules) for state in (1, 0))
    top, importance = tree.unreliability(), tree.importance()["A"]
    return Task(
        "The top event of this fault tree is that a boiler's protection does not act. The basic "
        "events are independent. Event A, a loss of instrument air, appears more than once.",
        [
            Probability(
                "top",
                "What is the probability of the top event?",
                top,
                points=2,
                mistakes=[
                    Mistake(
                        reduced(layout, q, rules),
                        "This treats each appearance of A as a separate event. Pivot on A.",
                    ),
                    NearMiss(
                        reduced(layout, q, {"and": any_of, "or": math.prod}),
                        "The gates are exchanged. An AND gate multiplies the probabilities of its "
                        "inputs.",
                    ),
                    NearMiss(
                        reduced(layout, q, {"and": math.prod, "or": sum}),
                        "This adds at the OR gates, and treats each appearance of A as a separate "
                        "event.",
                    ),
                    Mistake(
                        with_a + without_a - top,
                        "The weights are exchanged. The case in which A happens has A's "
                        "probability.",
                    ),
                    NearMiss(
                        q["A"] * with_a,
                        "This is the case with A alone. The top event can happen without A too.",
                    ),
                    NearMiss(
                        q["A"] * with_a + without_a, "The case without A needs its weight as well."
                    ),
                    Mistake(without_a, "This is the case without A alone. Weigh both cases."),
                ],
                hint="Find it with A certain and with A impossible. Weigh the two by $q_A$ and "
                "$1 - q_A$.",
            ),
            Number(
                "importance",
                "What is the Birnbaum importance of A?",
                importance,
                formerly={"tolerance": 0.01},
                mistakes=[
                    Mistake(
                        importance * q["A"],
                        "This is what removing A would gain. The importance is the gain for each "
                        "unit of A's probability.",
                    ),
                    Mistake(
                        with_a,
                        "This is the case with A certain. Subtract the case with A impossible.",
                    ),
                    Mistake(
                        -importance,
                        "The subtraction is the wrong way round. An importance is not negative.",
                    ),
                    NearMiss(
                        with_a - top,
                        "Subtract the case with A impossible, and not the top event's own "
                        "probability.",
                    ),
                    NearMiss(
                        importance * q["A"] / top,
                        "This is the criticality. The importance is a plain difference of two "
                        "cases.",
                    ),
                    Mistake(with_a / without_a, "The two cases are subtracted, not divided."),
                ],
                hint="It is the top event's probability with A certain, less that with A "
                "impossible.",
                # In some trees the case without A is tiny, and must still be subtracted.
                tolerance=min(0.01, without_a / importance / 2),
            ),
            Number(
                "criticality",
                "What share of the top event's probability would go if A never happened?",
                importance * q["A"] / top,
                mistakes=[
                    NearMiss(
                        without_a / top,
                        "This is the share that would stay. The question asks for the share that "
                        "would go.",
                    ),
                    Mistake(
                        importance * q["A"],
                        "This is the probability that would go. Divide it by the top event's.",
                    ),
                    NearMiss(
                        importance, "This is Birnbaum's importance. Allow for how likely A is."
                    ),
                    NearMiss(
                        q["A"] * with_a / top,
                        "This is the share in which A happens. Some of those failures would come "
                        "without A.",
                    ),
                    NearMiss(
                        q["A"] / top, "The probability of A must be multiplied by its importance."
                    ),
                    Mistake(
                        importance / top,
                        "The importance must be multiplied by the probability of A.",
                    ),
                ],
                hint="This is the criticality, $B_A q_A/Q$.",
                follows=lambda top, importance: importance * q["A"] / top,
            ),
        ],
        [
            "Work up the tree twice: once with A certain to happen, and once with A impossible.",
            "Weigh the two results by $q_A$ and $1 - q_A$. Their difference is the importance.",
        ],
        figure=functools.partial(picture, tree),
    )


def _likelier_events(draw: Draw) -> Given:
    # In every tree, the case without A is then large enough for its weight to show.
    q = {name: draw.between(0.36, 0.4, 0.02) for name in "BCD"}
    return {"layout": draw.pick(_TREES), "q": {"A": draw.between(0.2, 0.24, 0.02), **q}}


boiler_protection = replace(
    repeated_event,
    id="boiler-protection",
    printed={"layout": _TREES[0], "q": {"A": 0.2, "B": 0.36, "C": 0.4, "D": 0.38}},
    draw=_likelier_events,
)
