"""Structures described by what makes them fail (chapter 8).

A gate is a structure whose `unreliability` is the probability of the gate's event. Its inputs are
events, gates, or laws of the time to an event. A named gate given twice is one event.
"""

from collections.abc import Sequence

from bathtub.laws.law import Law
from bathtub.structures.block_diagrams import count_within, laws_of
from bathtub.structures.blocks import Kind
from bathtub.structures.elements import BasicEvent, Element, as_event
from bathtub.structures.model import Structure


def basic_event(name: str, probability: Law | float) -> Element:
    """A failure with a fixed probability of happening, or with a law of the time to it."""
    return BasicEvent(name, as_event("probability", probability))


def or_gate(*inputs: Law | float, name: str = "") -> Structure:
    """The event that any of the inputs happens. As a block diagram it is a series system.

    >>> round(or_gate(basic_event("leak", 0.1), basic_event("jam", 0.2)).unreliability(), 12)
    0.28
    """
    return _gate("series", 1, inputs, name)


def and_gate(*inputs: Law | float, name: str = "") -> Structure:
    """The event that all of the inputs happen. As a block diagram it is a parallel system."""
    return _gate("parallel", len(inputs), inputs, name)


def vote_gate(k: int, *inputs: Law | float, name: str = "") -> Structure:
    """The event that at least `k` of the inputs happen."""
    return _gate("k_of_n", count_within(k, inputs), inputs, name)


def _gate(kind: Kind, failures: int, inputs: Sequence[Law | float], name: str) -> Structure:
    if not isinstance(name, str):
        raise ValueError(f"name must be some text, such as 'no flow', but it is {name!r}.")
    # Under a gate, a bare number is the probability of an event, not of working.
    events = [as_event("An input that is not an event, a gate or a law", x) for x in inputs]
    needed = len(events) - failures + 1
    return Structure(kind, laws_of(events), needed, name=name, is_fault_tree=True)
