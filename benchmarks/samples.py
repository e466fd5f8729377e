"""Simulated inputs that several cases share."""

import itertools
import math
from collections.abc import Hashable

import numpy as np
from numpy.typing import NDArray

import bathtub as bt

State = Hashable
Arrows = dict[tuple[State, State], float]


def censored_lives(n: int) -> tuple[NDArray[np.float64], NDArray[np.bool_]]:
    """Weibull lives, of which 30% are suspended, at random times."""
    rng, shape = np.random.default_rng(1), 1.8
    lives = 1000 * rng.weibull(shape, n)
    withdrawals = 1000 * (7 / 3) ** (1 / shape) * rng.weibull(shape, n)
    return np.minimum(lives, withdrawals), lives < withdrawals


def survivors(n: int, rng: np.random.Generator) -> tuple[NDArray, NDArray, NDArray]:
    """Weibull lives, each watched for 700 h from a random age: times, failures and entry ages."""
    entry = rng.uniform(0, 1000, n)
    lives = 1000 * ((entry / 1000) ** 1.8 + rng.standard_exponential(n)) ** (1 / 1.8)
    return np.minimum(lives, entry + 700), lives < entry + 700, entry


def forced_law(celsius: float) -> bt.Law:
    return bt.Lognormal(7.1 + math.log(bt.arrhenius_factor(0.63, celsius, 80)), 1)


def forced_lives(n: int, rng: np.random.Generator) -> tuple[NDArray, NDArray, NDArray]:
    """A test of 5,000 h at three temperatures, about half suspended: times, failures and °C."""
    celsius = np.resize([40.0, 60.0, 80.0], n)
    lives = np.resize([forced_law(level).life(0.5) for level in (40, 60, 80)], n) * rng.lognormal(
        size=n
    )
    return np.minimum(lives, 5000), lives < 5000, celsius


def repaired_groups(groups: int, items: int, last_pace: float = 1.0) -> tuple[Arrows, list[State]]:
    """The arrows and up states of unequal groups, each with a crew. Two failed items are borne.

    A state counts the failed items of each group. `last_pace` scales the last group's rates.
    """
    states = list(itertools.product(range(items + 1), repeat=groups))
    arrows: Arrows = {}
    for state, group in itertools.product(states, range(groups)):
        if state[group] < items:
            worse = (*state[:group], state[group] + 1, *state[group + 1 :])
            pace = last_pace if group == groups - 1 else 1.0
            arrows[state, worse] = pace * 1e-3 * (1 + group / 5) * (items - state[group])
            arrows[worse, state] = pace * 0.1 * (1 + group / 10)
    return arrows, [state for state in states if sum(state) <= 2]
