"""The store for many failures of parts that wear, counted on a grid of time (chapter 11).

A position has had k failures or more if k lives add up to no more than the time. Adding lives
multiplies their Fourier transforms, and so does adding the counts of the positions.
"""

import math

import numpy as np

from bathtub.laws.law import Law
from bathtub.numerics.validation import Array

GRID_CONFIDENCE = 0.999999
_FEWEST_STEPS, _MOST_STEPS = 2**16, 2**20
_MOST_LIVES = 20_000


def large_store(unit: Law, time: float, confidence: float, working: int) -> int:
    """The fewest spares that last `working` positions for `time` with this probability."""
    if confidence > GRID_CONFIDENCE:
        raise ValueError(
            f"confidence must be at most {GRID_CONFIDENCE} for so large a store of parts that "
            f"wear, but it is {confidence}."
        )
    chances = _failures_of_one_position(unit, time)
    counts = np.arange(len(chances))
    mean = float(chances @ counts)
    spread = math.sqrt(working * abs(chances @ (counts - mean) ** 2))
    # The transform wraps the total round a circle, which need only be as long as its scatter.
    size = 2 ** math.ceil(math.log2(40 * spread + 4 * len(chances)))
    total = np.fft.irfft(np.fft.rfft(chances, size) ** working, size)
    least = max(round(working * mean) - size // 2, 0)
    return least + int(np.argmax(np.roll(total, -least).cumsum() >= confidence))


def _failures_of_one_position(unit: Law, time: float) -> Array:
    """The probability of 0, 1, 2, … failures by `time`."""
    early, late = np.clip(unit.life([0.75, 0.25]), 0, time)
    scatter = late - early or unit.mean_useful_life(time)
    if time > min(_MOST_STEPS * scatter / 20, _MOST_LIVES / 2 * unit.mean_useful_life(time)):
        raise _too_many_lives()
    steps = 2 ** math.ceil(math.log2(np.clip(500 * time / scatter, _FEWEST_STEPS, _MOST_STEPS)))
    step = time / (steps - 0.5)
    edges = (np.arange(steps) + 0.5) * step
    lasting, within = np.zeros(steps), edges < unit.life(1e-16) + step
    lasting[within] = unit.reliability(edges[within])
    lives = -np.diff(lasting, prepend=1)
    # Rounding lives to the grid must not move their mean, since that error would add up.
    lives[:2] += np.array([-1, 1]) * (unit.mean_useful_life(steps * step) / step - lasting.sum())
    # Damping keeps the sums that pass the end of the grid from wrapping round to its start.
    damping = 1e-3 ** (np.arange(steps) / steps)
    one_life = np.fft.rfft(lives * damping, 4 * steps)
    terms = np.fft.rfft(1 / damping, 4 * steps).conj() / (2 * steps)
    terms[[0, -1]] /= 2
    at_least = [1.0]
    while at_least[-1] > 1e-11:
        if len(at_least) > _MOST_LIVES:
            raise _too_many_lives()
        terms *= one_life
        at_least.append(terms.real.sum())
        if len(at_least) % 8 == 3:
            # A sum of many lives is smooth, so its quick waves die out.
            alive = abs(terms) > 1e-19
            terms, one_life = terms[alive], one_life[alive]
    return -np.diff(at_least, append=0)


def _too_many_lives() -> ValueError:
    return ValueError(
        "time must be shorter: it spans too many lives of this part to count them exactly. "
        "Use the normal approximation of chapter 11, which is at its best here."
    )
