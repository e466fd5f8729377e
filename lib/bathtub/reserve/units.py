"""A system taken apart into the items that a crew repairs one by one (chapter 13)."""

import warnings
from abc import abstractmethod
from dataclasses import dataclass

from bathtub.laws.law import Law
from bathtub.structures import Element, Structure


@dataclass(frozen=True)
class Units:
    """The items of one leaf of a structure. A plain element is a group with no spares.

    The first `positions` of them start work, the rest wait, and `needed` must be working.
    In a group that shares a load, `under_load[j]` is the law of each while j have failed.
    """

    laws: tuple[Law, ...]
    positions: int = 1
    needed: int = 1
    switch: float = 1.0
    load: float = 0.0
    under_load: tuple[Law, ...] = ()

    def names(self, leaf: Element) -> list[str]:
        """The name under which each item's repair time is given."""
        return [unit.name if isinstance(unit, Element) else leaf.name for unit in self.laws]


class Group(Law):
    """The law of several units, which can be repaired singly."""

    @abstractmethod
    def _units(self) -> Units: ...


def units_of(leaf: Element) -> Units:
    units = leaf.law._units() if isinstance(leaf.law, Group) else Units((leaf.law,))
    if any(map(_hides_spares, {id(law): law for law in units.under_load or units.laws}.values())):
        name = leaf.name
        warnings.warn(
            f"The item {name!r} has redundancy inside another law, where no repair reaches it. "
            "That law is repaired as one item, once all of it has failed. To have its units "
            "repaired singly, put their group directly into the structure.",
            stacklevel=2,
        )
    return units


def _hides_spares(value: object) -> bool:
    if isinstance(value, Group):
        units = value._units()
        return len(units.laws) > units.needed
    if isinstance(value, Structure) and value.k != len(value.children):
        return True
    fields = (getattr(value, name) for name in getattr(value, "__dataclass_fields__", ()))
    inner = value if isinstance(value, tuple) else fields
    return any(_hides_spares(part) for part in inner if isinstance(part, Law | tuple))
