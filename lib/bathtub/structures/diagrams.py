"""Decision diagrams: pivotal decomposition in which no case is worked out twice (chapter 8).

A node asks whether one input works, and leads to one node if it does and to another if it does
not. Nodes are numbers. The two end nodes say that the system has FAILED or WORKS.
"""

import math
from collections.abc import Hashable, Iterator, Sequence

from bathtub.structures.blocks import Link, distances

FAILED, WORKS = 0, 1
MOST_STEPS = 1_000_000

# For each junction still to be met again, the number of the group it is connected to.
Groups = tuple[int, ...]
# The links of a network, and its two terminals.
Wiring = tuple[tuple[Link, ...], Link]


class TooEntangled(ValueError):
    def __init__(self) -> None:
        super().__init__(
            "This structure is too entangled to evaluate exactly: its decision diagram needs "
            f"more than {MOST_STEPS:,} steps. Simplify it, or estimate it with sample()."
        )


class Builder:
    """Makes the nodes of diagrams that ask about their inputs in the order 0, 1, 2, …"""

    def __init__(self, most_steps: int = MOST_STEPS) -> None:
        # A node is (the input it asks about, where "works" leads, where "failed" leads).
        self.nodes: list[tuple[float, int, int]] = [(math.inf, 0, 0), (math.inf, 1, 1)]
        self._numbers: dict[tuple[float, int, int], int] = {}
        self._pivots: dict[tuple[int, int, int], int] = {}
        self._steps_left = most_steps

    def ask(self, position: float, up: int = WORKS, down: int = FAILED) -> int:
        """The node for this question. An idle question is dropped and a repeated one reused."""
        self._spend(1)
        if up == down:
            return up
        node = (position, up, down)
        number = self._numbers.setdefault(node, len(self.nodes))
        if number == len(self.nodes):
            self.nodes.append(node)
        return number

    def pivot(self, condition: int, up: int, down: int) -> int:
        """The diagram that is `up` where the diagram `condition` works, and `down` elsewhere."""
        nodes, known = self.nodes, self._pivots
        # A stack in place of recursion, which Python would stop at a thousand inputs.
        pending: list[tuple[tuple[int, int, int], float | None]] = [((condition, up, down), None)]
        results: list[int] = []
        while pending:
            case, first = pending.pop()
            a, b, c = case
            if first is not None:
                if_up, if_down = results.pop(), results.pop()
                results.append(known.setdefault(case, self.ask(first, if_up, if_down)))
            elif a == WORKS or b == c:
                results.append(b)
            elif a == FAILED:
                results.append(c)
            elif b == WORKS and c == FAILED:
                results.append(a)
            elif case in known:
                results.append(known[case])
            else:
                x, y, z = nodes[a], nodes[b], nodes[c]
                first = min(x[0], y[0], z[0])
                x = x if x[0] == first else (first, a, a)
                y = y if y[0] == first else (first, b, b)
                z = z if z[0] == first else (first, c, c)
                pending += (case, first), ((x[1], y[1], z[1]), None), ((x[2], y[2], z[2]), None)
        return results[0]

    def at_least(self, k: int, parts: Sequence[int]) -> int:
        """The diagram that works while at least k of `parts` do."""
        # Starting from the part that is asked last puts each new question on top, which is cheap.
        parts = sorted(parts, key=lambda part: self.nodes[part][0], reverse=True)
        enough = [WORKS] + [FAILED] * k
        for taken, part in enumerate(parts, start=1):
            for j in range(min(k, taken), max(0, k - 1 - (len(parts) - taken)), -1):
                enough[j] = self.pivot(part, enough[j - 1], enough[j])
        return enough[k]

    def connected(self, links: tuple[Link, ...], terminals: Link, parts: Sequence[int]) -> int:
        """The diagram that works while working links join the terminals.

        Links are decided one at a time. All that matters of the past is which of the junctions
        still to be met are joined already, so cases that agree in that are one case.
        """
        order = sweep_order(links, terminals[0])
        last_met = {end: step for step, i in enumerate(order) for end in links[i]}
        front: list[Hashable] = list(terminals)
        cases: dict[Groups, None] = {(0, 1): None}
        layers = []
        for step, i in enumerate(order):
            fresh = [end for end in links[i] if end not in front]
            front += fresh
            one, other = map(front.index, links[i])
            kept = [j for j, end in enumerate(front) if last_met[end] > step]
            layer = {}
            for case in cases:
                apart = case + (-1, -2)[: len(fresh)]
                joined = tuple(apart[one] if g == apart[other] else g for g in apart)
                layer[case] = _outcome(joined, kept), _outcome(apart, kept)
            self._spend(len(front) * len(layer) // 2)
            layers.append((parts[i], layer))
            cases = {case: None for pair in layer.values() for case in pair if type(case) is tuple}
            front = [*terminals, *(front[j] for j in kept if j > 1)]
        below: dict[Groups | int, int] = {}
        for part, layer in reversed(layers):
            below |= {FAILED: FAILED, WORKS: WORKS}
            below = {
                case: self.pivot(part, below[up], below[down]) for case, (up, down) in layer.items()
            }
        return below[0, 1]

    def _spend(self, steps: int) -> None:
        self._steps_left -= steps
        if self._steps_left < 0:
            raise TooEntangled


def sweep_order(links: tuple[Link, ...], source: Hashable) -> list[int]:
    """The links from the source outwards, which keeps few junctions half-finished at a time."""
    rank = {junction: i for i, junction in enumerate(distances(links, source))}
    return sorted(range(len(links)), key=lambda i: sorted(rank[end] for end in links[i]))


def stretches(links: tuple[Link, ...], terminals: Link) -> Iterator[tuple[list[int], Wiring]]:
    """A network, cut at the junctions that every route from source to sink passes through.

    Each stretch is its links in sweep order, and their wiring with the junctions numbered anew.
    """
    (source, sink), order = terminals, sweep_order(links, terminals[0])
    last_met = {end: i for i in order for end in links[i]}
    front, numbers, taken = {source}, {source: 0}, []
    for i in order:
        taken.append(i)
        for end in links[i]:
            numbers.setdefault(end, len(numbers))
            (front.discard if last_met[end] == i else front.add)(end)
        narrows = len(front) == 1 and source not in front and sink not in numbers
        if narrows or i == order[-1]:
            (source,) = front or {sink}
            wires = tuple((numbers[links[j][0]], numbers[links[j][1]]) for j in taken)
            yield taken, (wires, (0, numbers[source]))
            numbers, taken = {source: 0}, []


def _outcome(groups: Groups, kept: list[int]) -> Groups | int:
    """What is left of a case when only the junctions `kept` matter. The terminals come first."""
    if groups[0] == groups[1]:
        return WORKS
    growing = [groups[j] for j in kept]
    if groups[0] not in growing or groups[1] not in growing:
        return FAILED
    numbers = {groups[0]: 0, groups[1]: 1}
    return (0, 1, *(numbers.setdefault(groups[j], len(numbers)) for j in kept if j > 1))
