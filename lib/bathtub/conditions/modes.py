"""How a system divides its time between modes (chapter 19)."""

import math
from collections.abc import Iterable, Mapping

import numpy as np

from bathtub.markov.model import MarkovModel
from bathtub.numerics import validation
from bathtub.numerics.validation import Array

# The rate of each change (from mode, to mode).
Switching = Mapping[tuple[str, str], float]

MOST_SPELLS = 1_000_000


def mode_shares(durations: Mapping[str, float] | Iterable[tuple[str, float]]) -> dict[str, float]:
    """α_j = T_j / ΣT, from each mode's mean duration in a cycle, or from a log of (mode, time).

    >>> mode_shares([("cutting", 5), ("loading", 2), ("cutting", 1)])
    {'cutting': 0.75, 'loading': 0.25}
    """
    if not isinstance(durations, Iterable):
        raise ValueError(f"durations must hold pairs (mode, time), but it is {durations!r}.")
    totals: dict[str, float] = {}
    for entry in durations.items() if isinstance(durations, Mapping) else durations:
        if not isinstance(entry, tuple | list) or len(entry) != 2:
            raise ValueError(f"durations must hold pairs (mode, time), but it holds {entry!r}.")
        mode, time = entry
        totals[mode] = totals.get(mode, 0) + validation.non_negative(f"The time in {mode!r}", time)
    whole = validation.positive("The sum of the durations", math.fsum(totals.values()))
    return {mode: total / whole for mode, total in totals.items()}


def mode_cycle(durations: Mapping[str, float]) -> dict[tuple[str, str], float]:
    """The switching rates of modes that follow in turn, with these mean durations.

    >>> mode_cycle({"cutting": 0.5, "loading": 0.1})
    {('cutting', 'loading'): 2.0, ('loading', 'cutting'): 10.0}
    """
    if not isinstance(durations, Mapping) or len(durations) < 2:
        raise ValueError("durations must be a dictionary of two or more modes and their times.")
    modes = list(durations)
    return {
        (mode, following): 1 / validation.positive(f"The time in {mode!r}", durations[mode])
        for mode, following in zip(modes, [*modes[1:], modes[0]], strict=True)
    }


def switching_shares(switching: Switching) -> dict[str, float]:
    """The long-run shares of modes that follow in random order, at these switching rates."""
    return {str(mode): share for mode, share in switching_graph(switching).steady_state().items()}


def mode_history(
    switching: Switching, horizon: float, rng: np.random.Generator | int
) -> list[tuple[str, float]]:
    """A simulated log of (mode, time) that covers `horizon`, begun at a random moment of use."""
    left, rng = validation.positive("horizon", horizon), validation.generator(rng)
    shares = switching_shares(switching)
    modes = list(shares)
    rates = np.array([[switching.get((a, b), 0.0) for b in modes] for a in modes])
    pace = np.array(list(shares.values())) @ rates.sum(axis=1)
    if pace * left > MOST_SPELLS:
        raise ValueError(
            f"horizon must be at most {MOST_SPELLS / pace:.3g}, which holds about "
            f"{MOST_SPELLS:,} changes of mode, but it is {horizon:g}."
        )
    log, now = [], int(rng.choice(len(modes), p=list(shares.values())))
    while left > 0:
        # Every possible change has its own exponential clock, and the first to ring wins.
        with np.errstate(divide="ignore"):
            clocks: Array = rng.standard_exponential(len(modes)) / rates[now]
        log.append((modes[now], min(float(clocks.min()), left)))
        left, now = left - log[-1][1], int(clocks.argmin())
    return log


def switching_graph(switching: Switching) -> MarkovModel:
    """The modes as the states of a graph, in which nothing fails."""
    example = '{("cutting", "loading"): 2.0, ("loading", "cutting"): 10.0}'
    pairs = isinstance(switching, Mapping) and all(isinstance(a, tuple) for a in switching)
    if not pairs or not switching or any(map(callable, switching.values())):
        raise ValueError(f"switching must give a constant rate for each change, as in {example}.")
    return MarkovModel({**switching}, up=[mode for change in switching for mode in change])  # type: ignore[dict-item]
