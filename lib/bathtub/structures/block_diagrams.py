"""Structures described by what keeps them working.

Each part is a law, an `Element`, another structure, or a fixed probability of working.
"""

from collections.abc import Hashable, Iterable, Sequence

from bathtub.laws.law import Law
from bathtub.numerics import validation
from bathtub.structures.blocks import Kind, distances
from bathtub.structures.elements import as_law
from bathtub.structures.model import MOST_ITEMS, Structure


def series(*parts: Law | float) -> Structure:
    """A system that needs every part: T = min Tᵢ and P = ΠPᵢ.

    >>> round(series(0.8, 0.9, 0.7).reliability(), 12)
    0.504
    """
    children = _merged("series", parts)
    return Structure("series", children, len(children))


def parallel(*parts: Law | float) -> Structure:
    """A system that needs any one of its parts, all running: T = max Tᵢ and Q = ΠQᵢ.

    >>> round(parallel(0.9, 0.9).reliability(), 12)
    0.99
    """
    return Structure("parallel", _merged("parallel", parts), 1)


def k_of_n(k: int, *parts: Law | float) -> Structure:
    """A system that needs at least `k` of its parts, all running.

    >>> round(k_of_n(2, 0.9, 0.9, 0.9).reliability(), 12)
    0.972
    """
    children = laws_of(parts)
    return Structure("k_of_n", children, count_within(k, children))


def network(
    links: Iterable[tuple[Hashable, Hashable, Law | float]],
    source: Hashable = "in",
    sink: Hashable = "out",
) -> Structure:
    """A system that works while working parts connect `source` to `sink`.

    A link is (junction, junction, part), and it conducts both ways. Junctions never fail.

    >>> ring = network([("in", "a", 0.9), ("a", "out", 0.9), ("in", "out", 0.5)])
    >>> round(ring.reliability(), 12)
    0.905
    """
    links = list(links)
    for link in links:
        if not isinstance(link, tuple | list) or len(link) != 3 or link[0] == link[1]:
            raise ValueError(
                f"A link must be (one junction, another junction, part), but one is {link!r}."
            )
    ends = tuple((one, other) for one, other, _ in links)
    reached = distances(ends, source)
    if source == sink:
        raise ValueError(f"source and sink must differ, but both are {source!r}.")
    for junction in (sink, *(one for one, _ in ends)):
        if junction not in reached:
            raise ValueError(f"No chain of links leads from the source {source!r} to {junction!r}.")
    return Structure("network", laws_of([link[2] for link in links]), 0, ends, (source, sink))


def bridge(
    a: Law | float, b: Law | float, c: Law | float, d: Law | float, e: Law | float
) -> Structure:
    """Two lines, a then c and b then d, with the cross-link e between their middles.

    >>> round(bridge(0.9, 0.9, 0.9, 0.9, 0.9).reliability(), 12)
    0.97848
    """
    ends = [
        ("in", "upper"),
        ("in", "lower"),
        ("upper", "out"),
        ("lower", "out"),
        ("upper", "lower"),
    ]
    return network((*pair, part) for pair, part in zip(ends, (a, b, c, d, e), strict=True))


def laws_of(parts: Sequence[Law | float]) -> tuple[Law, ...]:
    if not parts:
        raise ValueError("A structure must have at least one part.")
    return tuple([as_law("Each part", part) for part in parts])


def count_within(k: int, parts: Sequence[object]) -> int:
    if validation.whole("k", k, least=1) > len(parts):
        raise ValueError(f"k must be from 1 to the number of parts, {len(parts)}, but it is {k}.")
    return int(k)


def _merged(kind: Kind, parts: Sequence[Law | float]) -> tuple[Law, ...]:
    """The parts, with a series within a series opened up, so that a loop builds no deep nest."""
    children: list[Law] = []
    for part in laws_of(parts):
        # A gate stays whole, since its bare numbers mean failure.
        if (
            isinstance(part, Structure)
            and part.kind == kind
            and not (part.name or part.is_fault_tree)
        ):
            children += part.children
        else:
            children.append(part)
    if len(children) > MOST_ITEMS:
        raise ValueError(f"A structure may have at most {MOST_ITEMS:,} items.")
    return tuple(children)
