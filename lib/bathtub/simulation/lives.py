"""Random lives of systems that nobody repairs."""

import numpy as np

from bathtub.laws.law import Law
from bathtub.numerics.validation import Array
from bathtub.reserve.standby import Reserve
from bathtub.structures import Element, Structure

_NUMBERS_AT_ONCE = 4_000_000


def random_lives(law: Law, runs: int, rng: np.random.Generator) -> Array:
    """A life for each run. Only the simplest parts draw theirs from a law."""
    if isinstance(law, Element):
        return random_lives(law.law, runs, rng)
    if not isinstance(law, Structure | Reserve):
        return np.maximum(law.sample(runs, rng), 0.0)
    parts = law.leaves if isinstance(law, Structure) else law.members
    batch, found = max(1, _NUMBERS_AT_ONCE // len(parts)), []
    for start in range(0, runs, batch):
        lives = np.array([random_lives(part, min(batch, runs - start), rng) for part in parts])
        found.append(
            law.tree.life(lives).copy() if isinstance(law, Structure) else _play(law, lives, rng)
        )
    return np.concatenate(found)


def positions_of(group: Reserve) -> int:
    """How many of the group's units must be working."""
    return group._units().positions


def _play(group: Reserve, lives: Array, rng: np.random.Generator) -> Array:
    """When the group stops in each run, given the hours of work that each unit has in it."""
    runs = np.arange(lives.shape[1])
    fails_at, spares = np.split(lives, [positions_of(group)])
    stopped = np.full(len(runs), np.inf)
    for life in spares:
        position = fails_at.argmin(axis=0)
        now = fails_at[position, runs]
        left = life - group.load * np.where(np.isfinite(now), now, 0)
        jammed = (left > 0) & (rng.random(len(runs)) >= group.switch)
        stopped[jammed] = np.minimum(stopped, now)[jammed]
        # A spare that is already dead leaves the position empty for the next one.
        fails_at[position, runs] = now + np.maximum(left, 0)
    return np.minimum(stopped, fails_at.min(axis=0))
