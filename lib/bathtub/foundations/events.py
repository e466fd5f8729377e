"""Events as sets of outcomes (appendix A). Python's | and & are their sum and their product."""

import itertools
import math
from collections.abc import Hashable, Iterable, Iterator, Mapping

from bathtub.foundations.probability import conditional_probability
from bathtub.numerics import validation

Event = frozenset[Hashable]

MOST_INDEPENDENT_EVENTS = 12


class SampleSpace:
    """The outcomes of an experiment: a dict of their probabilities, or a list if those are equal.

    >>> die = SampleSpace([1, 2, 3, 4, 5, 6])
    >>> die.probability({2, 4, 6} & {1, 2, 3, 4}, given={1, 2, 3, 4})
    0.5
    """

    def __init__(self, outcomes: Mapping[Hashable, float] | Iterable[Hashable]) -> None:
        if not isinstance(outcomes, Mapping):
            listed = list(outcomes)
            if not listed or len(set(listed)) < len(listed):
                raise ValueError("outcomes must list one or more outcomes, each of them once.")
            outcomes = dict.fromkeys(listed, 1 / len(listed))
        self._weights = {
            outcome: validation.probability(f"The probability of {outcome!r}", weight)
            for outcome, weight in outcomes.items()
        }
        if abs((total := math.fsum(self._weights.values())) - 1) > 1e-9:
            raise ValueError(
                f"The probabilities of outcomes must add up to 1, but they add up to {total:.10g}."
            )
        self.outcomes: Event = frozenset(self._weights)

    def probability(
        self, event: Iterable[Hashable], given: Iterable[Hashable] | None = None
    ) -> float:
        """Pr(event), the sum over its outcomes, or Pr(event | given)."""
        if given is None:
            return min(math.fsum(self._weights[outcome] for outcome in self._event(event)), 1.0)
        condition = self._event(given)
        both = self.probability(self._event(event) & condition)
        return conditional_probability(both, self.probability(condition))

    def opposite(self, event: Iterable[Hashable]) -> set[Hashable]:
        """The outcomes in which the event does not happen."""
        return set(self.outcomes - self._event(event))

    def events(self) -> Iterator[set[Hashable]]:
        """All 2ⁿ events, one at a time, from the impossible one to the certain one."""
        for size in range(len(self._weights) + 1):
            yield from map(set, itertools.combinations(self._weights, size))

    def exclusive(self, *events: Iterable[Hashable]) -> bool:
        """Whether no two of the events share an outcome."""
        sets = list(map(self._event, events))
        return sum(map(len, sets)) == len(frozenset().union(*sets))

    def complete(self, *events: Iterable[Hashable]) -> bool:
        """Whether at least one of the events must happen."""
        return frozenset().union(*map(self._event, events)) == self.outcomes

    def independent(self, *events: Iterable[Hashable]) -> bool:
        """Whether the probabilities multiply for every pair of events, every triple, and so on."""
        if len(events) > MOST_INDEPENDENT_EVENTS:
            raise ValueError(
                f"events must number at most {MOST_INDEPENDENT_EVENTS}, "
                f"but there are {len(events)}."
            )
        sets = list(map(self._event, events))
        return all(
            math.isclose(
                self.probability(self.outcomes.intersection(*group)),
                math.prod(map(self.probability, group)),
            )
            for size in range(2, len(sets) + 1)
            for group in itertools.combinations(sets, size)
        )

    def _event(self, outcomes: Iterable[Hashable]) -> Event:
        event = frozenset(outcomes)
        if strangers := event - self.outcomes:
            stranger = min(strangers, key=repr)
            raise ValueError(f"An event must be a set of the outcomes, but it holds {stranger!r}.")
        return event

    def __repr__(self) -> str:
        return f"SampleSpace({self._weights})"
