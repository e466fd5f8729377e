"""A mission of several phases, and the best order in which to go through them (chapter 17)."""

import itertools
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from bathtub.conditions.random_splices import splice
from bathtub.laws.law import Law, require_law
from bathtub.numerics import validation
from bathtub.output.language import say

MOST_PHASES = 100
MOST_PHASES_TO_ORDER = 6

# The law of a new item under the conditions of a phase, and how long the phase lasts.
Phase = tuple[Law, float]


def _checked(phases: Sequence[Phase], most: int) -> list[Phase]:
    if not 1 <= len(phases) <= most:
        raise ValueError(f"phases must hold from 1 to {most} phases, but it holds {len(phases)}.")
    for phase in phases:
        if not isinstance(phase, Sequence) or len(phase) != 2:
            raise ValueError(
                f"Each of phases must be a pair (law, duration), but one is {phase!r}."
            )
    return [
        (require_law("The law of a phase", law), validation.positive("A duration", duration))
        for law, duration in phases
    ]


def phased_mission(phases: Sequence[Phase]) -> Law:
    """The law of an item that goes through (law, duration) pairs in turn.

    The conditions of the last phase stay on after its end.

    >>> from bathtub import Exponential
    >>> flight = phased_mission([(Exponential(0.02), 0.5), (Exponential(0.001), 10)])
    >>> round(flight.cumulative_hazard(10.5), 9)
    0.02
    """
    if not isinstance(phases, Sequence):
        raise ValueError(f"phases must be a list of pairs (law, duration), but it is {phases!r}.")
    (law, elapsed), *later = _checked(phases, MOST_PHASES)
    for after, duration in later:
        law = splice(law, after, elapsed)
        elapsed += duration
    return law


@dataclass(frozen=True)
class PhaseOrder:
    """One order of the phases, with its law and three measures of how good it is."""

    names: tuple[str, ...]
    law: Law
    duration: float

    @cached_property
    def mean_life(self) -> float:
        """The mean time to failure, if the conditions of the last phase stay on."""
        return self.law.mean()

    @cached_property
    def time_worked(self) -> float:
        """The mean time worked within the mission."""
        return self.law.mean_useful_life(self.duration)

    @cached_property
    def reliability(self) -> float:
        """The probability of working through the whole mission."""
        return self.law.reliability(self.duration)

    def __repr__(self) -> str:
        return say(
            "{order}: mean life {life:.5g}, time worked {worked:.5g}, reliability {p:.5g}",
            order=" → ".join(map(str, self.names)),
            life=self.mean_life,
            worked=self.time_worked,
            p=self.reliability,
        )


def phase_orders(phases: Mapping[str, Phase], by: str = "mean_life") -> list[PhaseOrder]:
    """Every order of the named phases, the best first.

    `by` is "mean_life", "time_worked" or "reliability".

    >>> from bathtub import Exponential
    >>> phases = {"air": (Exponential(0.01), 50), "land": (Exponential(0.001), 50)}
    >>> phase_orders(phases)[0].names, phase_orders(phases, by="time_worked")[0].names
    (('air', 'land'), ('land', 'air'))
    """
    if by not in ("mean_life", "time_worked", "reliability"):
        raise ValueError(
            f'by must be "mean_life", "time_worked" or "reliability", but it is {by!r}.'
        )
    if not isinstance(phases, Mapping):
        raise ValueError(f"phases must map names to pairs (law, duration), but it is {phases!r}.")
    duration = math.fsum(d for _, d in _checked(list(phases.values()), MOST_PHASES_TO_ORDER))
    orders = [
        PhaseOrder(names, phased_mission([phases[name] for name in names]), duration)
        for names in itertools.permutations(phases)
    ]
    if by == "reliability":
        # Λ still tells the orders apart where P has rounded to 1.
        return sorted(orders, key=lambda order: order.law.cumulative_hazard(duration))
    return sorted(orders, key=lambda order: -getattr(order, by))
