"""Rules of marking as intervals, which a web page can apply without knowing the subject."""

from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from bathtub.numerics.validation import Array
from bathtub.output.language import say
from bathtub.problems.parts import NOT_YET, Part


def within(answer: Any, target: Any, allowed: Any) -> Array:
    given, wanted = np.asarray(answer, dtype=float), np.asarray(target, dtype=float)
    with np.errstate(invalid="ignore"):
        return (given == wanted) | (np.isfinite(wanted) & (abs(given - wanted) <= allowed))


@dataclass(frozen=True)
class Interval:
    """The answers whose every number is within `radius` of `centre`, and what they are told.

    Two other tests pick out the answers that lie outside it, and those that are not whole.
    """

    centre: Any
    radius: Any
    message: str
    test: Literal["inside", "outside", "fractional"] = "inside"

    def holds(self, point: Array) -> bool:
        if self.test == "fractional":
            return bool((point != np.round(point)).any())
        return bool(within(point, self.centre, self.radius).all()) == (self.test == "inside")


@dataclass(frozen=True)
class IntervalPart(Part):
    """A part whose answer can be written as a row of numbers, and judged by where that falls."""

    @abstractmethod
    def point(self, answer: Any) -> Array:
        """An answer, a key or a mistake as a row of numbers."""

    def radius(self, target: Any) -> Any:
        """How far each number of an answer may be from that of `target`."""
        return 0.0

    def around(self, target: Any, message: str) -> Interval:
        return Interval(self.point(target), self.radius(target), message)

    def misses(self) -> Iterator[Interval]:
        """What to say of wrong answers that are no known mistake. The first that holds is said."""
        yield Interval(0.0, np.inf, say(NOT_YET))

    def matches(self, answer: Any, target: Any) -> bool:
        point, centre = self.point(answer), self.point(target)
        return point.shape == centre.shape and bool(
            within(point, centre, self.radius(target)).all()
        )

    def explain_miss(self, answer: Any) -> str:
        point = self.point(answer)
        return next(miss.message for miss in self.misses() if miss.holds(point))
