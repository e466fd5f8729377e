"""A system taken apart into the items that a crew repairs one by one (chapter 13)."""

import warnings
from abc import abstractmethod
from dataclasses import dataclass
from functools import cached_property

from bathtub.laws.law import Law
from bathtub.numerics.validation import Array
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


class SolvedGroup(Group):
    """A group that answers every question by asking its `solution`."""

    @cached_property
    def solution(self) -> Law:
        """The same law in the form in which it is computed."""
        return self._solved()

    @abstractmethod
    def _solved(self) -> Law: ...

    @property
    def support(self) -> tuple[float, float]:
        return self.solution.support

    @property
    def breakpoints(self) -> tuple[float, ...]:
        return self.solution.breakpoints

    @property
    def never_failing_share(self) -> float:
        return self.solution.never_failing_share

    def mean(self) -> float:
        return self.solution.mean()

    def variance(self) -> float:
        return self.solution.variance()

    def formula(self) -> str | None:
        return self.solution.formula()

    def _cumulative_hazard(self, t: Array) -> Array:
        return self.solution._cumulative_hazard(t)

    def _hazard(self, t: Array) -> Array:
        return self.solution._hazard(t)

    def _density(self, t: Array) -> Array:
        return self.solution._density(t)

    def _time_at(self, level: Array) -> Array:
        return self.solution._time_at(level)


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
