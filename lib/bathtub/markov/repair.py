"""From a block diagram and a number of repair crews to a state graph (chapter 13)."""

from collections.abc import Mapping

from bathtub.laws.law import Law, require_law
from bathtub.markov.equations import Rate, State
from bathtub.markov.model import MOST_STATES, MarkovModel
from bathtub.markov.workshop import Failed as Failed
from bathtub.markov.workshop import Workshop
from bathtub.numerics import validation
from bathtub.structures.model import Structure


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
    structure: Law,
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

    The units of a standby or load-sharing group are repaired singly, as in `simulate_repairs`.
    Equal units of a group are not told apart: the first names stand for whichever have failed.
    The same goes for equal neighbours in a block, if the graph would otherwise be too large.

    >>> from bathtub import Element, Exponential, series
    >>> line = series(Element("pump", Exponential(5e-4)), Element("valve", Exponential(3e-5)))
    >>> repairable(line, Exponential(0.05), crews=1, stops_when_down=True).states
    ((), ('pump',), ('valve',))
    """
    if not isinstance(structure, Structure):
        structure = Structure("series", (require_law("structure", structure),), 1)
    crews = None if crews is None else validation.whole("crews", crews)
    for merge_equal in (False, True):
        workshop = Workshop(structure, repair, crews, priority, merge_equal)
        if model := workshop.graph(stops_when_down):
            return model
    raise ValueError(
        f"The graph is too large: the limit is {MOST_STATES:,} states. Try "
        "stops_when_down=True or priority=True, or use simulate_repairs, which needs no graph."
    )
