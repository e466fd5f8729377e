"""Problems for chapter 8 on block diagrams."""

import functools
import math
from collections.abc import Mapping, Sequence
from typing import Any

from bathtub.problems import (
    ChooseAll,
    Draw,
    Given,
    Mistake,
    Probability,
    Task,
    problem,
)
from bathtub.problems.chapters.c08.layouts import (
    GROUPS,
    Layout,
    any_of,
    built,
    named_elements,
    none_of,
    picture,
    reduced,
)
from bathtub.problems.mistakes import (
    NearMiss,
    under_each,
)
from bathtub.structures.block_diagrams import bridge


def _reduction_slips(layout: Layout, p: Mapping[str, float]) -> list[Mistake]:
    rules: dict[str, tuple[Any, Any]] = {
        "This exchanges the two rules. In series multiply the p, and in parallel the q.": (
            any_of,
            math.prod,
        ),
        "In parallel the p do not add. Multiply the q, and take the product from 1.": (
            math.prod,
            sum,
        ),
        "The product of the q is a parallel group's chance of failing. Take it from 1.": (
            math.prod,
            none_of,
        ),
        "A parallel group is better than its best branch. Multiply the q.": (math.prod, max),
        "A series is worse than its worst element. Multiply the p.": (min, any_of),
    }
    return [
        NearMiss(reduced(layout, p, {"series": in_series, "parallel": in_parallel}), message)
        for message, (in_series, in_parallel) in rules.items()
    ]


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
    level="routine",
)
def reduce_the_diagram(layout: Layout, p: dict[str, float]) -> Task:
    system = built(layout, named_elements(p))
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
                    ),
                    *_reduction_slips(layout, p),
                    NearMiss(
                        any_of(list(p.values())),
                        "This puts all six elements in parallel. One survivor is not enough here.",
                    ),
                ],
                hint=r"A series group has $\prod p_i$, and a parallel group $1 - \prod(1 - p_i)$. "
                "Begin with the innermost.",
            ),
            Probability(
                "without_b",
                "What does it become if B is broken from the start?",
                system.replace({"B": 0}).reliability(),
                mistakes=[
                    Mistake(
                        system.replace({"B": 1}).reliability(),
                        "This treats B as a plain wire. A broken block is a gap, with p = 0.",
                    ),
                    Mistake(
                        system.reliability(),
                        "This is the drive with a sound B. Losing B removes some of the routes.",
                    ),
                    Mistake(0, "The drive can do without B. Look for a route that goes round it."),
                    NearMiss(
                        system.reliability() / p["B"],
                        "B is not a factor of the whole, so it cannot be divided out. Reduce the "
                        "diagram again.",
                    ),
                    NearMiss(
                        system.reliability() * (1 - p["B"]),
                        "B is known to be broken, so its chance of breaking does not come in.",
                    ),
                    *_reduction_slips(layout, p | {"B": 0}),
                ],
                hint="Give B the reliability 0, and reduce the diagram again.",
            ),
        ],
        [
            "Find a group that holds only single blocks, and replace it by one block. Repeat.",
            "In series, multiply the $p$. In parallel, multiply the $q = 1 - p$.",
        ],
        figure=functools.partial(picture, system),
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
    level="hard",
)
def bridge_network(places: list[str], extra: str, p: dict[str, float]) -> Task:
    parts = named_elements(p)
    system = GROUPS[extra](bridge(*(parts[name] for name in places)), parts["F"])
    a, b, c, d, cross = places
    bypass = "F" if extra == "parallel" else ""
    candidates = [a + b, c + d, a + d, a + d + cross, b + c + cross, a + b + cross, a + c + cross]
    options = sorted({"f", *(_word(letters + bypass) for letters in candidates), _word(a + b)})
    cuts = [_word(cut) for cut in system.minimal_cuts()]
    routes = [p[a] * p[c], p[b] * p[d], p[a] * p[cross] * p[d], p[b] * p[cross] * p[c]]
    joined, apart = any_of([p[a], p[b]]) * any_of([p[c], p[d]]), any_of(routes[:2])
    alone = p[cross] * joined + (1 - p[cross]) * apart
    with_f, misplaced = (any_of, math.prod) if bypass else (math.prod, any_of)
    wrong_bridges = {
        "This leaves out the routes that use the cross-link.": apart,
        "This takes the cross-link to be perfect. Weigh its two cases.": joined,
        "The weights are exchanged. The case with a working cross-link has the weight p.": joined
        + apart
        - alone,
        "The routes share links, so they are not independent. Pivot on the cross-link.": any_of(
            routes
        ),
        "Each of the two cases must be weighed by its own probability.": joined + apart,
        "This is the case with a working cross-link alone. Add the other case.": p[cross] * joined,
    }
    reasons = {
        word: "One of these is a cut, but not a minimal one: it has a link to spare."
        if any(set(cut) < set(word) for cut in cuts)
        else "One of these is no cut: a route is left when all its links have failed."
        for word in options
        if word not in cuts
    }
    return Task(
        "Six radio links join two towns as in the picture. Each works through a storm with the "
        "probability shown, independently of the others, and carries messages both ways.",
        [
            ChooseAll(
                "cuts",
                "Which of these sets of links are minimal cut sets?",
                cuts,
                options={word: ", ".join(word.upper()) for word in options},
                points=2,
                mistakes=[
                    *(Mistake([*cuts, word], reason) for word, reason in reasons.items()),
                    *(
                        Mistake(
                            [cut for cut in cuts if cut != missed],
                            "A minimal cut is missing. Try each of the other sets.",
                        )
                        for missed in cuts
                    ),
                    Mistake(
                        [cut for cut in cuts if cross.lower() not in cut],
                        "Some cuts run slantwise through the cross-link.",
                    ),
                ],
                hint="Cross out a set's links, and look for a route. If there is none, put each "
                "link back in turn.",
            ),
            Probability(
                "connected",
                "What is the probability that the towns stay connected?",
                system.reliability(),
                tolerance=0.005,
                points=2,
                mistakes=[
                    *under_each(wrong_bridges, lambda value: with_f([value, p["F"]])),
                    Mistake(alone, "This is the bridge alone. Link F has yet to be counted."),
                    Mistake(
                        misplaced([alone, p["F"]]),
                        "Look again at whether F is in series with the bridge or in parallel.",
                    ),
                    Mistake(
                        math.prod(p.values()),
                        "This is the chance that no link fails. One whole route is enough.",
                    ),
                ],
                hint=r"Pivot on the cross-link: $P = p\,P(1) + q\,P(0)$, with the link first "
                "perfect and then absent.",
            ),
        ],
        [
            "A cut leaves no route. It is minimal if mending any one of its links opens a route.",
            "Deal with the bridge first: pivot on its cross-link. Then combine the result with F.",
            "The cross-link makes a small difference, so keep four decimal places.",
        ],
        figure=functools.partial(picture, system),
    )


def _word(letters: Sequence[str]) -> str:
    return "".join(sorted(letters)).lower()
