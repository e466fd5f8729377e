"""The states of a structure under repair, and the moves between them (chapter 13).

Items that can change places with no effect on the future are of one kind. A state lists the kinds
of the failed items in the order of their repair, and counts the waiting spares of each kind.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from bathtub.laws.law import Law
from bathtub.markov.equations import Rate, State
from bathtub.markov.model import MOST_STATES, MarkovModel
from bathtub.output.language import say
from bathtub.reserve.standby import constant_rate
from bathtub.reserve.units import units_of
from bathtub.structures.model import Structure

# The queue, and a kind for each spare that waits.
_Case = tuple[tuple[int, ...], tuple[int, ...]]


class Failed(tuple[str, ...]):
    """A state: the names of the failed items. Those under repair come first, then the queue.

    Where a group's first sound units are not the ones at work, its spares follow in brackets.
    """

    def __str__(self) -> str:
        return ", ".join(self) or say("all work")


@dataclass(frozen=True)
class _Kind:
    """`rates[j]` is the failure rate while j items of the kind are out, and the last stays on."""

    rates: tuple[float, ...]
    repair_rate: float
    names: list[str]
    leaves: list[int]


class Workshop:
    """A structure of exponential items, and the crews that repair them."""

    def __init__(
        self,
        structure: Structure,
        repair: Law | Mapping[str, Law],
        crews: int | None,
        priority: bool,
        merge_equal: bool,
    ) -> None:
        self.structure, self.groups = structure, [units_of(leaf) for leaf in structure.leaves]
        pairs = list(zip(structure.leaves, self.groups, strict=True))
        repair_rates = _repair_rates(
            [x for leaf, units in pairs for x in units.names(leaf)], repair
        )
        blocks = _sole_blocks(structure) if merge_equal else {}
        self.kinds: list[_Kind] = []
        self.first_spares: list[int] = []
        last: Hashable = None
        for i, (leaf, units) in enumerate(pairs):
            alone = len(units.laws) == 1
            for place, (law, name) in enumerate(zip(units.laws, units.names(leaf), strict=True)):
                rates = tuple(_rate(name, each) for each in units.under_load or [law])
                likeness = blocks.get(i, i) if alone else i, rates, repair_rates[name]
                if likeness != last:
                    self.kinds.append(_Kind(rates, repair_rates[name], [], []))
                last, unnamed = likeness, name == leaf.name and not alone
                self.kinds[-1].names.append(f"{name}.{place + 1}" if unnamed else name)
                self.kinds[-1].leaves.append(i)
                if place >= units.positions:
                    self.first_spares.append(len(self.kinds) - 1)
        names = Counter(name for kind in self.kinds for name in kind.names)
        if len(names) < names.total():
            name = max(names, key=names.__getitem__)
            raise ValueError(f"Two different items are named {name!r}. Give them different names.")
        self.crews = len(names) if crews is None else crews
        # Order matters only in a queue that a crew will come to.
        self.unordered = len(names) if priority or crews == 0 else self.crews
        self.kinds_in = defaultdict(list)
        for number, kind in enumerate(self.kinds):
            self.kinds_in[kind.leaves[0]].append(number)

    def graph(self, stops_when_down: bool) -> MarkovModel | None:
        """The model, or None if it has too many states."""
        if not stops_when_down and self._fewest_states() > MOST_STATES:
            return None
        newest: list[_Case] = [((), tuple(self.first_spares))]
        states = {newest[0]: Failed()}
        rates: dict[tuple[State, State], Rate] = {}
        up = []
        while newest:
            cases, newest = newest, []
            for case, works in zip(cases, self._works(cases), strict=True):
                if works:
                    up.append(states[case])
                moves: dict[_Case, float] = defaultdict(float)
                for (queue, spares), rate in self._moves(case, works or not stops_when_down):
                    moves[(*sorted(queue[: self.unordered]), *queue[self.unordered :]), spares] += (
                        rate
                    )
                for target, rate in moves.items():
                    if target not in states:
                        states[target] = self._label(target)
                        newest.append(target)
                    rates[states[case], states[target]] = rate
                if len(states) > MOST_STATES or len(newest) * len(self.groups) > 1e8:
                    return None
        return MarkovModel(rates, up, start=())

    def _fewest_states(self) -> int:
        """The queues in which no kind stands twice, counted until there are too many."""
        n = min(len(self.kinds), 20)
        return sum(math.perm(n, m) // math.factorial(min(m, self.unordered)) for m in range(n + 1))

    def _moves(self, case: _Case, running: bool) -> Iterator[tuple[_Case, float]]:
        queue, spares = case
        for number, kind in enumerate(self.kinds if running else ()):
            failed, waiting = queue.count(number), spares.count(number)
            if failed == len(kind.names):
                continue
            units, rate = self.groups[kind.leaves[0]], kind.rates[min(failed, len(kind.rates) - 1)]
            longer = (*queue, number)
            if waiting and units.load:
                yield (longer, _without(spares, number)), waiting * units.load * rate
            if working := len(kind.names) - failed - waiting:
                ready = [x for x in spares if self.kinds[x].leaves[0] == kind.leaves[0]]
                switch = units.switch if ready else 0
                if switch > 0:
                    yield (longer, _without(spares, ready[0])), working * rate * switch
                if switch < 1:
                    yield (longer, spares), working * rate * (1 - switch)
        for number, count in Counter(queue[: self.crews]).items():
            leaf, waiting_then = self.kinds[number].leaves[0], spares
            units = self.groups[leaf]
            if len(units.laws) > units.positions and self._working(case, leaf) == units.positions:
                waiting_then = tuple(sorted((*spares, number)))
            yield (_without(queue, number), waiting_then), count * self.kinds[number].repair_rate

    def _working(self, case: _Case, leaf: int) -> int:
        idle = sum(part.count(number) for part in case for number in self.kinds_in[leaf])
        return len(self.groups[leaf].laws) - idle

    def _works(self, cases: list[_Case]) -> list[bool]:
        to_spare = [len(units.laws) - units.needed for units in self.groups]
        margin = np.outer(to_spare, np.ones(len(cases))).astype(np.float32)
        for column, (queue, spares) in enumerate(cases):
            for number, count in Counter(queue + spares).items():
                np.subtract.at(margin[:, column], self.kinds[number].leaves[:count], 1)
        return (self.structure.tree.life(margin) >= 0).tolist()  # type: ignore[arg-type]

    def _label(self, case: _Case) -> Failed:
        queue, spares = case
        unused = {number: iter(self.kinds[number].names) for number in queue + spares}
        names = [next(unused[number]) for number in queue]
        for leaf in dict.fromkeys(self.kinds[number].leaves[0] for number in spares):
            kinds = self.kinds_in[leaf]
            sound = [x for x in kinds for _ in self.kinds[x].names[queue.count(x) :]]
            waiting = [x for x in spares if x in kinds]
            if waiting != sound[self.groups[leaf].positions :]:
                names += [f"({next(unused[number])})" for number in waiting]
        return Failed(names)


def _without(kinds: tuple[int, ...], number: int) -> tuple[int, ...]:
    place = kinds.index(number)
    return kinds[:place] + kinds[place + 1 :]


def _sole_blocks(structure: Structure) -> dict[int, Hashable]:
    """For each item that appears once, its block, if all places in that block are alike."""
    places = [(child, block) for block in structure.tree.walk() for child in block.children]
    uses = Counter(child for child, _ in places)
    return {x.item: block for x, block in places if uses[x] == 1 and block.kind != "network"}


def _repair_rates(names: list[str], repair: Law | Mapping[str, Law]) -> dict[str, float]:
    laws = repair if isinstance(repair, Mapping) else dict.fromkeys(names, repair)
    known = set(names)
    if unknown := [name for name in laws if name not in known]:
        raise ValueError(f"repair names {unknown[0]!r}, but the structure has no such element.")
    if missing := [name for name in names if name not in laws]:
        raise ValueError(f"repair must have a law for every element, but {missing[0]!r} has none.")
    rates = {}
    for name, law in laws.items():
        if (rate := constant_rate(law)) is None:
            raise ValueError(
                f"The repair of {name!r} must be an exponential law, such as Exponential(0.05), "
                f"to make a Markov model, but it is {law!r}. For other laws, use simulate_repairs."
            )
        rates[name] = float(rate)
    return rates


def _rate(name: str, law: Law) -> float:
    if (rate := constant_rate(law)) is None:
        raise ValueError(
            f"The life of {name!r} must be an exponential law, such as Exponential(0.001), "
            f"to make a Markov model, but it is {law!r}. For other laws, use simulate_repairs."
        )
    return float(rate)
