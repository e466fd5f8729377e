"""How a group's indicators follow from those of its independent inputs.

Everything is passed as Λ = −ln P, called `spent`: that one number keeps the digits of a tiny Q
and of a tiny P alike. Arrays have a row for each input and a column for each time.
"""

import itertools
import math
from abc import ABC, abstractmethod
from collections.abc import Iterable
from functools import cached_property

import numpy as np
import scipy

from bathtub.laws.law import cumulative_hazard_from
from bathtub.numerics.validation import Array
from bathtub.structures.diagrams import FAILED, MOST_STEPS, WORKS, Builder, TooEntangled

MOST_SETS = 200_000
_MOST_SETS_HANDLED = 50 * MOST_SETS
_NEAR_UNDERFLOW = 1e-280


class TooManySets(ValueError):
    def __init__(self) -> None:
        super().__init__(
            f"This structure has too many minimal sets to list: the limit is {MOST_SETS:,}. "
            "Ask for the small ones only, for example with largest=2."
        )


class Rule(ABC):
    #: The rows of working memory that one time takes.
    size: int

    @abstractmethod
    def cumulative_hazard(self, spent: Array) -> Array:
        """The group's Λ."""

    @abstractmethod
    def with_hazard(self, spent: Array, rates: Array) -> tuple[Array, Array]:
        """The group's Λ and λ."""

    @abstractmethod
    def importance(self, spent: Array) -> Array:
        """∂P/∂Pᵢ for each input."""

    @abstractmethod
    def minimal_sets(self, cuts: bool, largest: int) -> Iterable[tuple[int, ...]]:
        """The minimal cut or path sets of at most `largest` inputs."""


class Diagram(Rule):
    """Any structure, by P = p·P(input works) + q·P(input failed) at each node of its diagram."""

    def __init__(self, builder: Builder, root: int) -> None:
        used = {root}
        for number in range(root, WORKS, -1):
            if number in used:
                used.update(builder.nodes[number][1:])
        # The last question comes first, so every node follows the two that it leads to.
        order = sorted(used - {FAILED, WORKS}, key=lambda number: -builder.nodes[number][0])
        row = {number: i for i, number in enumerate([FAILED, WORKS, *order])}
        self.size = len(row)
        self.layers = []
        for position, group in itertools.groupby(order, lambda number: builder.nodes[number][0]):
            layer = list(group)
            up, down = np.array([[row[end] for end in builder.nodes[n][1:]] for n in layer]).T
            self.layers.append((int(position), slice(row[layer[0]], row[layer[-1]] + 1), up, down))

    def cumulative_hazard(self, spent: Array) -> Array:
        q = -np.expm1(-spent)
        total = -np.log1p(-self._chances(FAILED, 1 - q, q)[-1])
        # Q alone will do until P is so small that it needs digits of its own.
        if (late := ~(total < 4)).any():
            total[late] = -np.log(self._chances(WORKS, np.exp(-spent[:, late]), q[:, late])[-1])
        if (far := total > -math.log(_NEAR_UNDERFLOW)).any():
            total[far] = self.with_hazard(spent[:, far], np.zeros_like(spent[:, far]))[0]
        return total

    def with_hazard(self, spent: Array, rates: Array) -> tuple[Array, Array]:
        # The same decomposition, written in ratios so that it survives the underflow of P.
        total, rate = np.zeros((2, self.size, spent.shape[1]))
        total[FAILED] = np.inf
        for i, nodes, up, down in self.layers:
            q = -np.expm1(-spent[i])
            gap = np.fmax(total[down] - total[up], 0)
            decisive = -np.expm1(-gap)
            lost = q * decisive
            log_up, log_down = -spent[i], np.log(q) - gap
            kept = np.where(lost < 0.5, np.log1p(-lost), np.logaddexp(log_up, log_down))
            total[nodes] = total[up] - kept
            # Among the survivors, these shares have the input working and failed.
            share_up, share_down = scipy.special.expit([log_up - log_down, log_down - log_up])
            rate[nodes] = _part(share_up, rate[up] + rates[i] * decisive)
            rate[nodes] += _part(share_down, rate[down])
        return total[-1], np.where(np.isinf(total[-1]), np.inf, rate[-1])

    def importance(self, spent: Array) -> Array:
        p, q = (self._chances(end, np.exp(-spent), -np.expm1(-spent)) for end in (WORKS, FAILED))
        reached, importance = np.zeros_like(p), np.zeros_like(spent)
        reached[-1] = 1
        for i, nodes, up, down in reversed(self.layers):
            # Subtract the two small numbers: the two that are near 1 have lost their digits.
            difference = np.where(p[up] < q[down], p[up] - p[down], q[down] - q[up])
            importance[i] = (reached[nodes] * np.maximum(difference, 0)).sum(axis=0)
            np.add.at(reached, up, reached[nodes] * np.exp(-spent[i]))
            np.add.at(reached, down, reached[nodes] * -np.expm1(-spent[i]))
        return importance

    def minimal_sets(self, cuts: bool, largest: int) -> Iterable[tuple[int, ...]]:
        sets: list[set[tuple[int, ...]]] = [{()}, set()] if cuts else [set(), {()}]
        handled = 0
        for i, _, up, down in self.layers:
            for with_it, without in zip(*((down, up) if cuts else (up, down)), strict=True):
                # A set that does its work without the input is not minimal with it.
                needing = sets[with_it] - sets[without]
                sets.append(sets[without] | {(i, *s) for s in needing if len(s) < largest})
                handled += len(sets[-1])
                if len(sets[-1]) > MOST_SETS or handled > _MOST_SETS_HANDLED:
                    raise TooManySets
        return sets[-1]

    def _chances(self, end: int, p: Array, q: Array) -> Array:
        """The chance of reaching `end` from each node. A sum of positive terms loses no digits."""
        chances = np.zeros((self.size, p.shape[1]))
        chances[end] = 1
        for i, nodes, up, down in self.layers:
            chances[nodes] = p[i] * chances.take(up, axis=0) + q[i] * chances.take(down, axis=0)
        return chances


class AtLeast(Rule):
    """At least k of n inputs must work."""

    def __init__(self, k: int, n: int) -> None:
        self.k, self.n = k, n
        self.size = n + 1

    def minimal_sets(self, cuts: bool, largest: int) -> Iterable[tuple[int, ...]]:
        members = self.n - self.k + 1 if cuts else self.k
        if members > largest:
            return ()
        if math.comb(self.n, members) > MOST_SETS:
            raise TooManySets
        return itertools.combinations(range(self.n), members)


class Series(AtLeast):
    """Every input must work, so the Λ add and the λ add."""

    def cumulative_hazard(self, spent: Array) -> Array:
        return spent.sum(axis=0)

    def with_hazard(self, spent: Array, rates: Array) -> tuple[Array, Array]:
        return spent.sum(axis=0), rates.sum(axis=0)

    def importance(self, spent: Array) -> Array:
        # The product of all the other P, without dividing by one that may be 0.
        others = np.zeros_like(spent)
        others[1:] += spent[:-1].cumsum(axis=0)
        others[:-1] += spent[:0:-1].cumsum(axis=0)[::-1]
        return np.exp(-others)


class EqualGroup(AtLeast):
    """k of n inputs with one law, by the binomial formula."""

    def cumulative_hazard(self, spent: Array) -> Array:
        return self.with_hazard(spent, spent)[0]

    def with_hazard(self, spent: Array, rates: Array) -> tuple[Array, Array]:
        k, n, p, q = self.k, self.n, np.exp(-spent[0]), -np.expm1(-spent[0])
        total = cumulative_hazard_from(
            scipy.special.betainc(k, n - k + 1, p), scipy.special.betainc(n - k + 1, k, q)
        )
        # Pr(j work)/Pr(k work) for j above k, built from the ratios of neighbouring terms.
        j = np.arange(k, n)[:, None]
        ratios = np.cumsum(np.log((n - j) / (j + 1)) - spent[0] - np.log(q), axis=0)
        log_excess = np.logaddexp(0, np.logaddexp.reduce(ratios, axis=0))
        log_exactly_k = self._log_choices + scipy.special.xlogy(n - k, q) - k * spent[0]
        total = np.where(total > -math.log(_NEAR_UNDERFLOW), -log_exactly_k - log_excess, total)
        # Only a group with exactly k survivors can fail next.
        return total, k * rates[0] * np.exp(-log_excess)

    def importance(self, spent: Array) -> Array:
        k, n, q = self.k, self.n, -np.expm1(-spent)
        others_up = (k - 1) * spent if k > 1 else 0
        return k / n * np.exp(self._log_choices + scipy.special.xlogy(n - k, q) - others_up)

    @cached_property
    def _log_choices(self) -> float:
        return math.log(math.comb(self.n, self.k))


class UnequalGroup(AtLeast):
    """k of n inputs with any laws, by counting survivors one input at a time."""

    def __init__(self, k: int, n: int) -> None:
        super().__init__(k, n)
        if k * (n - k + 1) + n > MOST_STEPS:
            raise TooEntangled

    def cumulative_hazard(self, spent: Array) -> Array:
        k, n = self.k, self.n
        # Row j is the chance that j of the inputs so far work, and row k that k or more do.
        count = np.zeros((k + 1, spent.shape[1]))
        count[0] = 1
        for i, (p, q) in enumerate(zip(np.exp(-spent), -np.expm1(-spent), strict=True)):
            # Rows that can no longer reach k are left alone: they are failures whatever follows.
            low, high = max(0, k - (n - i)), min(i + 1, k)
            promoted = count[low:high] * p
            count[low:high] *= q
            count[low + 1 : high + 1] += promoted
        total = cumulative_hazard_from(count[k], count[:k].sum(axis=0))
        if (far := count[k] < _NEAR_UNDERFLOW).any():
            total[far] = self.with_hazard(spent[:, far], np.zeros_like(spent[:, far]))[0]
        return total

    def with_hazard(self, spent: Array, rates: Array) -> tuple[Array, Array]:
        pieces = [self._diagram.with_hazard(spent[:, c], rates[:, c]) for c in self._batches(spent)]
        total, rate = np.concatenate(pieces, axis=1)
        return total, rate

    def importance(self, spent: Array) -> Array:
        return np.hstack([self._diagram.importance(spent[:, c]) for c in self._batches(spent)])

    def _batches(self, spent: Array) -> list[slice]:
        return batches(spent.shape[1], self._diagram.size)

    @cached_property
    def _diagram(self) -> Diagram:
        builder = Builder()
        return Diagram(builder, builder.at_least(self.k, [builder.ask(i) for i in range(self.n)]))


def batches(columns: int, rows: int) -> list[slice]:
    """Runs of columns short enough that an array of `rows` rows stays within about 30 MB."""
    width = max(1, 4_000_000 // rows)
    return [slice(start, start + width) for start in range(0, max(columns, 1), width)]


def _part(share: Array, rate: Array) -> Array:
    """share × rate, where a share of 0 cancels even an infinite rate."""
    return np.where(share > 0, share * rate, 0.0)
