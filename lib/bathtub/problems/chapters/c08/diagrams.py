"""Problems for chapter 8, structure and redundancy."""

import functools
import math
from collections.abc import Mapping, Sequence
from typing import Any

from bathtub.laws.law import Law
from bathtub.problems import (
    Choose,
    ChooseAll,
    Draw,
    Given,
    Mistake,
    Number,
    Probability,
    Task,
    problem,
    tex,
)
from bathtub.structures import Element, Structure
from bathtub.structures.block_diagrams import bridge, parallel, series
from bathtub.structures.fault_trees import and_gate, basic_event, or_gate
from bathtub.structures.redundancy import multiplicity

# A name, or a list of a group's kind and its members.
Layout = Any

_GROUPS: dict[str, Any] = {"series": series, "parallel": parallel, "or": or_gate, "and": and_gate}


def _built(layout: Layout, parts: Mapping[str, Law]) -> Any:
    if isinstance(layout, str):
        return parts[layout]
    return _GROUPS[layout[0]](*(_built(member, parts) for member in layout[1:]))


def _picture(system: Structure) -> Any:
    # Imported here so that marking, which shows no pictures, never loads Matplotlib.
    from bathtub import figures

    return (figures.fault_tree if system.is_fault_tree else figures.block_diagram)(system)


def _elements(p: Mapping[str, float]) -> dict[str, Law]:
    return {name: Element(name, chance) for name, chance in p.items()}


_DIAGRAMS = [
    ["series", "A", ["parallel", ["series", "B", "C"], "D"], ["parallel", "E", "F"]],
    ["series", ["parallel", "A", "B"], ["parallel", "C", ["series", "D", "E", "F"]]],
    ["parallel", ["series", "A", ["parallel", "B", "C"]], ["series", "D", "E", "F"]],
    ["series", ["parallel", ["series", "A", ["parallel", "B", "C"]], ["series", "D", "E"]], "F"],
    ["series", ["parallel", "A", "B", ["series", "C", "D"]], "E", "F"],
    ["series", "A", ["parallel", ["series", "B", "C"], ["series", "D", "E"]], "F"],
]


def _diagram_numbers(draw: Draw) -> Given:
    p = {name: draw.between(0.7, 0.9, 0.05) for name in "ABCDEF"}
    return {"layout": draw.pick(_DIAGRAMS), "p": p}


@problem(
    "reduce-the-diagram",
    "Reduce the diagram",
    section="From a diagram to a number",
    printed={
        "layout": _DIAGRAMS[0],
        "p": {"A": 0.95, "B": 0.9, "C": 0.8, "D": 0.7, "E": 0.85, "F": 0.75},
    },
    draw=_diagram_numbers,
)
def reduce_the_diagram(layout: Layout, p: dict[str, float]) -> Task:
    system = _built(layout, _elements(p))
    return Task(
        "The picture is the block diagram of a conveyor's drive. Each block shows the probability "
        "that its element lasts a season. The elements fail independently.",
        [
            Probability(
                "survives",
                "What is the probability that the drive lasts the season?",
                system.reliability(),
                mistakes=[
                    Mistake(
                        math.prod(p.values()),
                        "This is the chance that no element fails. A parallel group can lose "
                        "some of its elements and still work.",
                    )
                ],
            ),
            Probability(
                "without_b",
                "What does it become if B is broken from the start?",
                system.replace({"B": 0}).reliability(),
                mistakes=[
                    Mistake(
                        system.replace({"B": 1}).reliability(),
                        "This treats B as a plain wire. A broken block is a gap, with p = 0.",
                    )
                ],
            ),
        ],
        [
            "Find a group that holds only single blocks, and replace it by one block. Repeat.",
            "In series, multiply the $p$. In parallel, multiply the $q = 1 - p$.",
        ],
        figure=functools.partial(_picture, system),
    )


@problem(
    "name-the-redundancy",
    "Name the redundancy",
    section="Ways to keep a spare",
    printed={"fans": 7, "fans_needed": 5, "looms": 12},
    draw=lambda draw: {
        "fans": draw.between(7, 11),
        "fans_needed": draw.between(4, 6),
        "looms": draw.between(8, 30),
    },
)
def name_the_redundancy(fans: int, fans_needed: int, looms: int) -> Task:
    kinds = {"hot": "", "warm": "", "cold": ""}
    return Task(
        f"A weaving mill has {fans} ventilation fans, all running at full speed, of which "
        f"{fans_needed} are enough. Its {looms} looms have identical motors, and one more motor "
        "lies in the store. A spare boiler is kept on a low flame, so it corrodes, but more slowly "
        "than the working one.",
        [
            Choose("fan_kind", "What kind of redundancy do the fans have?", "hot", options=kinds),
            Choose(
                "boiler_kind",
                "What kind does the boiler have?",
                "warm",
                options=kinds,
                mistakes=[
                    Mistake("cold", "A cold spare cannot fail while it waits. This one can.")
                ],
            ),
            ChooseAll(
                "motor_kind",
                "Which words describe the motors' redundancy?",
                ["cold", "sliding", "fractional"],
                options={**kinds, "sliding": "", "whole": "", "fractional": ""},
            ),
            Number(
                "fan_multiplicity",
                "What is the multiplicity of the fans' redundancy, as a decimal?",
                multiplicity(fans, fans_needed),
                tolerance=0.02,
                mistakes=[
                    Mistake(fans / fans_needed, "Only the spares go on top of the fraction."),
                    Mistake(
                        (fans - fans_needed) / fans,
                        "Divide by the number of elements needed, not by the number installed.",
                    ),
                ],
            ),
        ],
        [
            "Ask how fast each spare uses up its life while it is not needed.",
            "The multiplicity is $(n - r)/r$. It is called whole only when $r = 1$.",
        ],
    )


@problem(
    "open-and-short",
    "Two ways for a diode to fail",
    section="What a diagram cannot say",
    printed={"opens": 0.02, "shorts": 0.06},
    draw=lambda draw: dict(
        zip(
            ["opens", "shorts"],
            draw.shuffled([draw.between(0.01, 0.03, 0.005), draw.between(0.05, 0.12, 0.01)]),
            strict=True,
        )
    ),
)
def open_and_short(opens: float, shorts: float) -> Task:
    def pair_fails(either: float, both: float) -> float:
        return or_gate(either, either).unreliability() + and_gate(both, both).unreliability()

    chain, abreast = pair_fails(opens, shorts), pair_fails(shorts, opens)
    risks = {"single": opens + shorts, "chain": chain, "abreast": abreast}
    wiring = "This follows the wiring. Each failure mode needs a block diagram of its own."
    return Task(
        f"During its service a diode fails open with probability {tex(opens)}, or shorts with "
        f"probability {tex(shorts)}. It never does both. A rectifier made of such diodes has "
        "failed if it is open or shorted as a whole.",
        [
            Probability(
                "chain_fails",
                "What is the probability of failure for two diodes wired one after the other?",
                chain,
                mistakes=[Mistake(1 - (1 - opens - shorts) ** 2, wiring)],
            ),
            Probability(
                "abreast_fails",
                "What is it for two diodes wired side by side?",
                abreast,
                mistakes=[Mistake((opens + shorts) ** 2, wiring)],
            ),
            Choose(
                "best",
                "Which rectifier is the most reliable?",
                min(risks, key=risks.__getitem__),
                options={
                    "single": "one diode",
                    "chain": "two, one after the other",
                    "abreast": "two, side by side",
                },
            ),
        ],
        [
            "For each wiring and each mode, ask whether it takes one such failure or two.",
            "The rectifier cannot be open and shorted at once, so the two probabilities add.",
        ],
    )


def _bridge_numbers(draw: Draw) -> Given:
    return {
        "places": draw.shuffled("ABCDE"),
        "extra": draw.pick(["series", "parallel"]),
        "p": {name: draw.between(0.6, 0.85, 0.05) for name in "ABCDEF"},
    }


@problem(
    "bridge-network",
    "A network with a bridge",
    section="Split on the awkward element",
    printed={
        "places": list("ABCDE"),
        "extra": "series",
        "p": {"A": 0.8, "B": 0.6, "C": 0.65, "D": 0.85, "E": 0.7, "F": 0.85},
    },
    draw=_bridge_numbers,
)
def bridge_network(places: list[str], extra: str, p: dict[str, float]) -> Task:
    parts = _elements(p)
    system = _GROUPS[extra](bridge(*(parts[name] for name in places)), parts["F"])
    a, b, c, d, cross = places
    bypass = "F" if extra == "parallel" else ""
    candidates = [a + b, c + d, a + d, a + d + cross, b + c + cross, a + b + cross, a + c + cross]
    options = sorted({"f", *(_word(letters + bypass) for letters in candidates), _word(a + b)})
    cuts = [_word(cut) for cut in system.minimal_cuts()]
    return Task(
        "Six radio links join two towns as in the picture. Each works through a storm with the "
        "probability shown, independently of the others, and carries messages both ways.",
        [
            ChooseAll(
                "cuts",
                "Which of these sets of links, each written as one word, are minimal cut sets?",
                cuts,
                options=dict.fromkeys(options, ""),
                points=2,
                mistakes=[
                    Mistake(
                        [*cuts, _word(a + b + cross + bypass)],
                        "One of these is a cut, but not a minimal one: it has a link to spare.",
                    )
                ],
            ),
            Probability(
                "connected",
                "What is the probability that the towns stay connected?",
                system.reliability(),
                tolerance=0.005,
                points=2,
                mistakes=[
                    Mistake(
                        system.replace({cross: 0}).reliability(),
                        "This leaves out the routes that use the cross-link.",
                    ),
                    Mistake(
                        system.replace({cross: 1}).reliability(),
                        "This takes the cross-link to be perfect. Weigh its two cases.",
                    ),
                ],
            ),
        ],
        [
            "A cut leaves no route. It is minimal if mending any one of its links opens a route.",
            "Deal with the bridge first: pivot on its cross-link. Then combine the result with F.",
            "The cross-link makes a small difference, so keep four decimal places.",
        ],
        figure=functools.partial(_picture, system),
    )


def _word(letters: Sequence[str]) -> str:
    return "".join(sorted(letters)).lower()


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
)
def repeated_event(layout: Layout, q: dict[str, float]) -> Task:
    events = {name: basic_event(name, chance) for name, chance in q.items()}
    tree = _built(layout, events)
    gate_by_gate = _built(layout, {name: event.law for name, event in events.items()})
    return Task(
        "The top event of this fault tree is that a boiler's protection does not act. The basic "
        "events are independent. Event A, a loss of instrument air, appears more than once.",
        [
            Probability(
                "top",
                "What is the probability of the top event?",
                tree.unreliability(),
                points=2,
                mistakes=[
                    Mistake(
                        gate_by_gate.unreliability(),
                        "This treats each appearance of A as a separate event. Pivot on A.",
                    )
                ],
            ),
            Number(
                "importance",
                "What is the Birnbaum importance of A?",
                tree.importance()["A"],
                mistakes=[
                    Mistake(
                        tree.importance()["A"] * q["A"],
                        "This is what removing A would gain. The importance is the gain for each "
                        "unit of A's probability.",
                    )
                ],
            ),
            Number(
                "criticality",
                "What share of the top event's probability would go if A never happened?",
                tree.criticality()["A"],
            ),
        ],
        [
            "Work up the tree twice: once with A certain to happen, and once with A impossible.",
            "Weigh the two results by $q_A$ and $1 - q_A$. Their difference is the importance.",
        ],
        figure=functools.partial(_picture, tree),
    )
