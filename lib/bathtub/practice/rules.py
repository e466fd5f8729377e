"""A part's rules of marking as plain data, which `scripts/marking.js` applies in order."""

import math
from typing import Any

import numpy as np

from bathtub.output.language import say
from bathtub.problems.intervals import Interval, IntervalPart
from bathtub.problems.parts import RIGHT


def _short(value: float, scale: float) -> float:
    """The value to a millionth of `scale`, which halves the size of the data."""
    return round(value, 6 - math.floor(math.log10(scale))) if 0 < scale < math.inf else value


def _row(interval: Interval, role: str) -> list[Any]:
    centre, radius = (a.ravel().tolist() for a in np.broadcast_arrays(*_bounds(interval)))
    # Intervals that tell which values are right stay exact, so a page never differs on a mark.
    # So do those of a list, where a slip shares most of its edges with the key.
    if role != "right" and len(centre) == 1 and math.inf not in radius:
        centre, radius = list(map(_short, centre, radius)), list(map(_short, radius, radius))
    return [role, interval.message, *(row[0] if len(row) == 1 else row for row in (centre, radius))]


def _bounds(interval: Interval) -> list[Any]:
    return [np.asarray(bound, dtype=float) for bound in (interval.centre, interval.radius)]


def rules_of(part: IntervalPart) -> list[list[Any]]:
    """Rows of a role, a message, a centre and a radius, in the order in which `judge` tries them.

    The role is "right", "slip" for one of the problem's own mistakes, or an interval's test.
    """
    general = list(part.known_mistakes())[len(part.mistakes) :]
    return [
        _row(part.around(part.key, say(RIGHT)), "right"),
        *(_row(part.around(slip.answer, slip.message), "slip") for slip in part.mistakes),
        *(_row(part.around(slip.answer, slip.message), "inside") for slip in general),
        *(
            _row(wide.around(part.key, say(RIGHT)), "right")
            for wide in [part.as_released()]
            if wide
        ),
        *(_row(miss, miss.test) for miss in part.misses()),
    ]
