"""Diagrams and fault trees written as nested lists, so that each student can get their own."""

import math
from collections.abc import Callable, Mapping
from typing import Any

from bathtub.laws.law import Law
from bathtub.structures import Element, Structure
from bathtub.structures.block_diagrams import parallel, series
from bathtub.structures.fault_trees import and_gate, or_gate

# A name, or a list of a group's kind and its members.
Layout = Any
# For each kind of group, how its members' probabilities are combined.
Rules = Mapping[str, Callable[[list[float]], float]]

GROUPS: dict[str, Any] = {"series": series, "parallel": parallel, "or": or_gate, "and": and_gate}


def built(layout: Layout, parts: Mapping[str, Law]) -> Any:
    if isinstance(layout, str):
        return parts[layout]
    return GROUPS[layout[0]](*(built(member, parts) for member in layout[1:]))


def picture(system: Structure) -> Any:
    # Imported here so that marking, which shows no pictures, never loads Matplotlib.
    from bathtub import figures

    return (figures.fault_tree if system.is_fault_tree else figures.block_diagram)(system)


def named_elements(p: Mapping[str, float]) -> dict[str, Law]:
    return {name: Element(name, chance) for name, chance in p.items()}


def reduced(layout: Layout, p: Mapping[str, float], rules: Rules) -> float:
    """What a student gets who works outwards with these rules, right or wrong."""
    if isinstance(layout, str):
        return p[layout]
    return rules[layout[0]]([reduced(member, p, rules) for member in layout[1:]])


def any_of(chances: list[float]) -> float:
    return 1 - none_of(chances)


def none_of(chances: list[float]) -> float:
    return math.prod(1 - chance for chance in chances)
