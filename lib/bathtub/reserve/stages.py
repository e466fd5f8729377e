"""A group of exponential units, solved exactly as a passage through stages.

The textbook's sum of exponentials divides by differences of rates, and so loses every digit when
two rates are close. The same function is the exponential of the matrix of rates, which can be
built from positive terms alone.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from bathtub.numerics.validation import Array
from bathtub.reserve.solved import SolvedLaw

MOST_STAGES = 256

# The failure rate of whatever is working, and the running rates of the spares that still wait.
Stage = tuple[float, tuple[float, ...]]
_FAILED: Stage = (0.0, ())


@dataclass(frozen=True, eq=False)
class StagedLaw(SolvedLaw):
    """`rates[i, j]` is the rate of going from stage i to a later stage j. The last is failure."""

    rates: Array

    def mean(self) -> float:
        return float(self._moments[0])

    def variance(self) -> float:
        return float(self._moments[1])

    @cached_property
    def _leaving(self) -> Array:
        return self.rates.sum(axis=1)

    @cached_property
    def _moments(self) -> tuple[float, float]:
        """Backwards from failure: the time in a stage, plus the time left after it."""
        mean, variance = np.zeros((2, len(self.rates)))
        for stage in reversed(range(len(self.rates) - 1)):
            stay = 1 / self._leaving[stage]
            chances = self.rates[stage] * stay
            after = chances @ mean
            variance[stage] = stay**2 + chances @ (variance + (mean - after) ** 2)
            mean[stage] = stay + after
        return mean[0], variance[0]

    @cached_property
    def _step(self) -> float:
        """A power of two, short enough for the fastest stage."""
        return 2.0 ** math.floor(-math.log2(self._leaving.max()))

    @cached_property
    def _doublings(self) -> list[Array]:
        """The chances of each passage within 1, 2, 4, … steps, until nothing is left working."""
        size = len(self.rates)
        passages = [self._within_a_step(np.eye(size), np.full(size, self._step))]
        while passages[-1][:-1, :-1].any():
            doubled = passages[-1] @ passages[-1]
            # Squaring doubles the error of the diagonal, which is known exactly.
            np.fill_diagonal(doubled, np.exp(-self._leaving * self._step * 2.0 ** len(passages)))
            passages.append(doubled)
        return passages

    def _within_a_step(self, chances: Array, t: Array) -> Array:
        """Each row of chances a short time later, by Taylor's series with no negative term."""
        fastest = self._leaving.max()
        shifted = self.rates + np.diag(fastest - self._leaving)
        term = total = chances
        for power in range(1, len(self.rates) + 20):
            term = term @ shifted * (t / power)[:, None]
            total = total + term
        return total * np.exp(-fastest * t)[:, None]

    def _solve(self, t: Array) -> tuple[Array, Array, Array]:
        longest = self._step * 2.0 ** (len(self._doublings) - 1)
        steps, rest = np.divmod(np.minimum(t, longest), self._step)
        chances = self._within_a_step(np.eye(1, len(self.rates)).repeat(len(t), axis=0), rest)
        for passage in self._doublings:
            steps, digit = np.divmod(steps, 2)
            chances[digit == 1] = chances[digit == 1] @ passage
            if not steps.any():
                break
        return chances[:, :-1].sum(axis=1), chances[:, -1], chances @ self.rates[:, -1]


def staged_law(
    main: float, spares: Sequence[float], switch: float, load: float, working: int = 1
) -> StagedLaw | None:
    """The law of a group with these failure rates, or None if it has too many stages.

    More than one unit may be `working` only if all the rates are equal.
    """
    moves: dict[Stage, dict[Stage, float]] = {}
    unseen: list[Stage] = [(working * main, tuple(spares))]
    while unseen:
        stage = rate, waiting = unseen.pop()
        if stage in moves or stage == _FAILED:
            continue
        if len(moves) == MOST_STAGES:
            return None
        moves[stage] = defaultdict(float)
        moves[stage][_FAILED] = rate * (1 - switch) if waiting else rate
        if waiting:
            moves[stage][working * waiting[0], waiting[1:]] += rate * switch
        for place, spare in enumerate(waiting if load else ()):
            moves[stage][rate, waiting[:place] + waiting[place + 1 :]] += load * spare
        unseen.extend(moves[stage])
    stages = [*sorted(moves, key=lambda stage: -len(stage[1])), _FAILED]
    number = {stage: place for place, stage in enumerate(stages)}
    rates = np.zeros((len(stages), len(stages)))
    for stage, targets in moves.items():
        rates[number[stage], [number[target] for target in targets]] = list(targets.values())
    return StagedLaw(rates)
