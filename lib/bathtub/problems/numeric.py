"""Parts whose answer is a number or a list of numbers, and how close is close enough."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from bathtub.laws.normal import standard_density
from bathtub.numerics.validation import Array
from bathtub.output.language import say
from bathtub.problems.intervals import Interval, IntervalPart
from bathtub.problems.intervals import within as within
from bathtub.problems.parts import Mistake, Unreadable
from bathtub.problems.typed import typed_numbers
from bathtub.problems.wording import unit_name


def table_slack(*arguments: float) -> float:
    """The most that Φ can be off by in all, when each x is rounded to two decimals first."""
    return sum(0.0055 * standard_density(x) + 0.00005 for x in arguments)


def _typed(text: str, sizes: Any, unit: str) -> list[float]:
    numbers = typed_numbers(text, np.ravel(sizes).tolist(), unit)
    if numbers is None:
        raise Unreadable(how_to_type(np.size(sizes), unit))
    return numbers


def how_to_type(count: int, unit: str = "") -> str:
    """What to tell a student whose text cannot be read."""
    if count > 1:
        return say(
            "This text is not a list of {count} numbers. Put a semicolon between the numbers.",
            count=count,
        )
    if unit:
        return say(
            "This text is not a number in the unit asked for. Write it like 1250, 2/3 or 3.75e-4."
        )
    return say("This text is not a number. Write it like 0.97, 2/3 or 3.75e-4.")


def _one_number(value: Any, size: float, unit: str) -> float:
    if isinstance(value, str):
        return _typed(value, size, unit)[0]
    try:
        if isinstance(value, bool | np.bool_ | np.complexfloating):
            raise TypeError
        number = float(value)
    except (TypeError, ValueError, OverflowError):
        kind = type(value).__name__
        raise Unreadable(
            say("A number is needed here, but the answer is of type {kind}.", kind=kind)
        ) from None
    if math.isnan(number):
        raise Unreadable(
            say("The answer is NaN. Look for 0/0 or the logarithm of a negative number.")
        )
    return number


def read_numbers(answer: Any, shape: tuple[int, ...], sizes: Any = 1.0, unit: str = "") -> Any:
    """A float, or nested lists of floats, of the given shape. Infinity becomes text for JSON.

    Text is read by `typed_numbers`, which needs the expected `sizes` and the `unit`.
    """
    sizes = np.broadcast_to(sizes, shape).ravel()
    if isinstance(answer, str) and len(shape) == 1:
        answer = _typed(answer, sizes, unit)
    if shape == () and isinstance(answer, tuple) and len(answer) == 2:
        raise Unreadable(say("Python reads a decimal comma as two numbers. Write a point instead."))
    try:
        items = answer if isinstance(answer, np.ndarray) else np.array(answer, dtype=object)
    except ValueError:
        raise Unreadable(say("The rows of this answer differ in length.")) from None
    if items.shape != shape and not (items.size == math.prod(shape) == 1):
        if shape == ():
            raise Unreadable(
                say("One number is needed here, but the answer holds {size}.", size=items.size)
            )
        if len(shape) == 1 and items.ndim <= 1:
            raise Unreadable(
                say(
                    "A list of {count} numbers is needed here, but the answer holds {size}.",
                    count=shape[0],
                    size=items.size,
                )
            )
        raise Unreadable(
            say(
                "The shape {shape} is needed here, but the answer's is {found}.",
                shape=shape,
                found=items.shape,
            )
        )
    numbers = [_one_number(x, size, unit) for x, size in zip(items.ravel(), sizes, strict=True)]
    storable = [number if math.isfinite(number) else str(number) for number in numbers]
    return np.array(storable, dtype=object).reshape(shape).tolist()


@dataclass(frozen=True, kw_only=True)
class Number(IntervalPart):
    """A number, or a list of them, right to a relative `tolerance` or an absolute `slack`.

    Where these were tightened to catch a slip, `formerly` holds their released values. An answer
    within those keeps its mark unless it is a known mistake.
    """

    unit: str = ""
    tolerance: float = 0.01
    slack: Any = 0.0
    formerly: Mapping[str, Any] | None = None

    def as_released(self) -> Self | None:
        return replace(self, **self.formerly) if self.formerly else None

    def allowed_error(self, target: Any) -> Array:
        return np.maximum(self.tolerance * np.abs(target), self.slack)

    def question(self) -> str:
        unit = say("Unit: {unit}.", unit=unit_name(self.unit))
        return f"{self.ask} {unit}" if self.unit else self.ask

    def read(self, answer: Any) -> Any:
        return read_numbers(answer, np.shape(self.key), self.key, self.unit)

    def point(self, answer: Any) -> Array:
        return np.asarray(answer, dtype=float).ravel()

    def radius(self, target: Any) -> Array:
        return np.ravel(self.allowed_error(target))

    def misses(self) -> Iterator[Interval]:
        key = self.point(self.key)
        allowed, places = np.broadcast_to(self.radius(self.key), key.shape), np.arange(key.size)
        # The longest right beginning is tried first, and then any later value that is right.
        partly = [(places < count, count + 1) for count in range(key.size - 1, 0, -1)]
        for right, number in [*partly, *((places == place, 1) for place in places[1:])]:
            message = say(
                "Not every value is right. The first wrong one is number {number}.", number=number
            )
            yield Interval(key, np.where(right, allowed, np.inf), message)
        message = say("This is close, but not close enough. Keep more digits in the steps between.")
        yield Interval(key, 3 * allowed, message)
        for power in (-6, -3, -2, -1, 1, 2, 3, 6):
            message = say("The digits look right but the size does not. Check the units.")
            yield Interval(key * 10.0**power, allowed * 10.0**power, message)
        yield Interval(-key, allowed, say("The size is right but the sign is not."))
        yield from super().misses()


@dataclass(frozen=True, kw_only=True)
class Count(Number):
    """A whole number, or a list of them, which must be exact."""

    tolerance: float = 0.0
    slack: Any = 1e-9

    def misses(self) -> Iterator[Interval]:
        yield Interval(0.0, 0.0, say("The answer must be a whole number."), test="fractional")
        yield from super().misses()


@dataclass(frozen=True, kw_only=True)
class Probability(Number):
    """A probability, judged by the smaller of p and 1 − p, so 1.0 never passes for 0.99997."""

    tolerance: float = 0.02
    # Four-digit tables cannot do better than this, however small the tail.
    last_digit: float = 1.5e-4

    def allowed_error(self, target: Any) -> Array:
        tail = np.abs(np.minimum(target, 1 - np.asarray(target)))
        relative = np.minimum(self.tolerance * tail, 0.003)
        last_digit = np.minimum(self.last_digit, 0.2 * tail)
        allowed = np.maximum(np.maximum(relative, last_digit), self.slack)
        return np.where(tail > 0, np.minimum(allowed, tail / 2), 1e-12)

    def known_mistakes(self) -> Iterator[Mistake]:
        yield from self.mistakes
        yield Mistake(
            1 - np.asarray(self.key),
            say(
                "This is the probability of the opposite event. Check whether P or Q is asked for."
            ),
        )

    def misses(self) -> Iterator[Interval]:
        message = say("A probability lies between 0 and 1. Give a fraction, not a percentage.")
        yield Interval(0.5, 0.5, message, test="outside")
        key = self.point(self.key)
        if key.size == 1 and abs(key - key.round()) < 0.01:
            message = say(
                "Rounding has erased the small probability that matters here. Keep more digits."
            )
            yield Interval(key.round(), 0.0, message)
        yield from super().misses()
