"""From a block diagram and a number of repair crews to a state graph (chapter 13)."""

from collections.abc import Iterator, Mapping

import numpy as np

from bathtub.laws.law import Law
from bathtub.laws.life_laws import Exponential
from bathtub.markov.equations import Rate, State
from bathtub.markov.model import MOST_STATES, MarkovModel
from bathtub.numerics import validation
from bathtub.structures.model import Structure

_Queue = tuple[int, ...]


class Failed(tuple[str, ...]):
    """A state: the names of the failed items. Those under repair come first, then the queue."""

    def __str__(self) -> str:
        return ", ".join(self) or "all work"


def repairable_group(
    n: int, k: int, rate: float, repair_rate: float, crews: int | None = None, load: float = 1.0
) -> MarkovModel:
    """`n` equal items, of which `k` must work. A state is the number of items that have failed.

    A spare fails at `load` times the working `rate`: 1 is hot and 0 is cold. Items that are left
    keep running while the group is down. By default every item has a crew of its own.

    >>> pair = repairable_group(2, 1, rate=5e-4, repair_rate=0.05, crews=1)
    >>> round(pair.time_to_failure().mean())
    103000
    """
    n, k = validation.whole("n", n, 1), validation.whole("k", k, 1)
    if not k <= n < MOST_STATES:
        raise ValueError(f"n must be at least k = {k} and below {MOST_STATES:,}, but it is {n}.")
    rate, load = validation.positive("rate", rate), validation.probability("load", load)
    repair_rate = validation.non_negative("repair_rate", repair_rate)
    crews = n if crews is None else validation.whole("crews", crews)
    rates: dict[tuple[State, State], Rate] = {}
    for failed in range(n):
        running = min(k, n - failed)
        rates[failed, failed + 1] = (running + load * (n - failed - running)) * rate
        rates[failed + 1, failed] = min(failed + 1, crews) * repair_rate
    return MarkovModel(rates, up=range(n - k + 1), start=0)


def repairable(
    structure: Structure,
    repair: Law | Mapping[str, Law],
    crews: int | None = None,
    stops_when_down: bool = False,
    priority: bool = False,
) -> MarkovModel:
    """The state graph of a structure of exponential items. A state is a tuple of failed names.

    `repair` is the exponential law of the time to repair, or one for each name. By default every
    item has a crew of its own; with `crews=0` nothing is repaired. Crews take items in the order
    of failure. With `priority` they drop everything for an item that stands earlier in the
    structure, which needs far fewer states. With `stops_when_down`, no item fails in an outage.

    >>> from bathtub import Element, series
    >>> line = series(Element("pump", Exponential(5e-4)), Element("valve", Exponential(3e-5)))
    >>> repairable(line, Exponential(0.05), crews=1, stops_when_down=True).states
    ((), ('pump',), ('valve',))
    """
    if not isinstance(structure, Structure):
        raise ValueError(
            f"structure must be made by series, parallel or the like, but it is {structure!r}. "
            "For a standby group of equal units, use repairable_group."
        )
    names = structure.names
    crews = len(names) if crews is None else validation.whole("crews", crews)
    failure_rates = [_constant_rate(f"The life of {x.name!r}", x.law) for x in structure.leaves]
    repair_rates = _repair_rates(names, repair)
    # Order matters only in a queue that a crew will come to.
    unordered = len(names) if priority or crews == 0 else crews

    def moves(queue: _Queue, running: bool) -> Iterator[tuple[_Queue, float]]:
        if running:
            yield from (((*queue, i), x) for i, x in enumerate(failure_rates) if i not in queue)
        for place, item in enumerate(queue[:crews]):
            yield queue[:place] + queue[place + 1 :], repair_rates[item]

    states: dict[_Queue, Failed] = {(): Failed()}
    rates: dict[tuple[State, State], Rate] = {}
    newest: list[_Queue] = [()]
    up = []
    while newest:
        queues, newest = newest, []
        for queue, works in zip(queues, _works(structure, queues), strict=True):
            if works:
                up.append(states[queue])
            for changed, rate in moves(queue, running=works or not stops_when_down):
                target = (*sorted(changed[:unordered]), *changed[unordered:])
                if target not in states:
                    states[target] = Failed(names[item] for item in target)
                    newest.append(target)
                rates[states[queue], states[target]] = rate
            if len(states) > MOST_STATES or len(newest) * len(names) > 1e8:
                raise ValueError(
                    f"The graph is too large: the limit is {MOST_STATES:,} states. Try "
                    "stops_when_down=True or priority=True, or repairable_group for equal items."
                )
    return MarkovModel(rates, up, start=())


def _works(structure: Structure, queues: list[_Queue]) -> list[bool]:
    working = np.ones((len(structure.leaves), len(queues)), dtype=np.float32)
    for column, queue in enumerate(queues):
        working[list(queue), column] = 0
    return (structure.tree.life(working) > 0).tolist()  # type: ignore[arg-type]


def _repair_rates(names: tuple[str, ...], repair: Law | Mapping[str, Law]) -> list[float]:
    laws = repair if isinstance(repair, Mapping) else dict.fromkeys(names, repair)
    known = set(names)
    if unknown := [name for name in laws if name not in known]:
        raise ValueError(f"repair names {unknown[0]!r}, but the structure has no such element.")
    if missing := [name for name in names if name not in laws]:
        raise ValueError(f"repair must have a law for every element, but {missing[0]!r} has none.")
    return [_constant_rate(f"The repair of {name!r}", laws[name]) for name in names]


def _constant_rate(name: str, law: object) -> float:
    if not isinstance(law, Exponential):
        raise ValueError(
            f"{name} must be an exponential law, such as Exponential(0.05), to make a Markov "
            f"model, but it is {law!r}."
        )
    return float(law.rate)
