"""Parts whose answer is a number or a list of numbers, and how close is close enough."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from bathtub.laws.normal import standard_density
from bathtub.numerics.validation import Array
from bathtub.problems.parts import Mistake, Part, Unreadable


def table_slack(*arguments: float) -> float:
    """The most that Φ can be off by in all, when each x is rounded to two decimals first."""
    return sum(0.0055 * standard_density(x) + 0.00005 for x in arguments)


def _one_number(value: Any) -> float:
    if isinstance(value, str):
        text = "".join(value.split()).replace("−", "-")
        if re.fullmatch(r"-?[1-9]\d{0,2}(,\d{3})+\.\d*", text):
            text = text.replace(",", "")
        try:
            value = float(text.removesuffix("%").replace(",", "."))
            value /= 100 if text.endswith("%") else 1
        except ValueError:
            raise Unreadable("This text is not a number. Give the number with no unit.") from None
    try:
        if isinstance(value, bool | np.bool_ | np.complexfloating):
            raise TypeError
        number = float(value)
    except (TypeError, ValueError, OverflowError):
        kind = type(value).__name__
        raise Unreadable(f"A number is needed here, but the answer is of type {kind}.") from None
    if math.isnan(number):
        raise Unreadable("The answer is NaN. Look for 0/0 or the logarithm of a negative number.")
    return number


def read_numbers(answer: Any, shape: tuple[int, ...]) -> Any:
    """A float, or nested lists of floats, of the given shape. Infinity becomes text for JSON."""
    if shape == () and isinstance(answer, tuple) and len(answer) == 2:
        raise Unreadable("Python reads a decimal comma as two numbers. Write a point instead.")
    try:
        items = answer if isinstance(answer, np.ndarray) else np.array(answer, dtype=object)
    except ValueError:
        raise Unreadable("The rows of this answer differ in length.") from None
    if items.shape != shape and not (items.size == math.prod(shape) == 1):
        if shape == ():
            raise Unreadable(f"One number is needed here, but the answer holds {items.size}.")
        if len(shape) == 1 and items.ndim <= 1:
            raise Unreadable(
                f"A list of {shape[0]} numbers is needed here, but the answer holds {items.size}."
            )
        raise Unreadable(f"The shape {shape} is needed here, but the answer's is {items.shape}.")
    numbers = [_one_number(item) for item in items.ravel()]
    storable = [number if math.isfinite(number) else str(number) for number in numbers]
    return np.array(storable, dtype=object).reshape(shape).tolist()


def within(answer: Any, target: Any, allowed: Any) -> Array:
    given, wanted = np.asarray(answer, dtype=float), np.asarray(target, dtype=float)
    with np.errstate(invalid="ignore"):
        return (given == wanted) | (np.isfinite(wanted) & (abs(given - wanted) <= allowed))


@dataclass(frozen=True, kw_only=True)
class Number(Part):
    """A number, or a list of them, right to a relative `tolerance` or an absolute `slack`."""

    unit: str = ""
    tolerance: float = 0.01
    slack: Any = 0.0

    def allowed_error(self, target: Any) -> Array:
        return np.maximum(self.tolerance * np.abs(target), self.slack)

    def question(self) -> str:
        return f"{self.ask} Unit: {self.unit}." if self.unit else self.ask

    def read(self, answer: Any) -> Any:
        return read_numbers(answer, np.shape(self.key))

    def matches(self, answer: Any, target: Any) -> bool:
        return bool(within(answer, target, self.allowed_error(target)).all())

    def explain_miss(self, answer: Any) -> str:
        allowed = self.allowed_error(self.key)
        right = within(answer, self.key, allowed)
        if right.size > 1 and right.any():
            return f"Not every value is right. The first wrong one is number {right.argmin() + 1}."
        if within(answer, self.key, 3 * allowed).all():
            return "This is close, but not close enough. Keep more digits in the steps between."
        for power in (-6, -3, -2, -1, 1, 2, 3, 6):
            if self.matches(np.asarray(answer, dtype=float) / 10.0**power, self.key):
                return "The digits look right but the size does not. Check the units."
        return super().explain_miss(answer)


@dataclass(frozen=True, kw_only=True)
class Count(Number):
    """A whole number, or a list of them, which must be exact."""

    tolerance: float = 0.0
    slack: Any = 1e-9

    def explain_miss(self, answer: Any) -> str:
        values = np.asarray(answer, dtype=float)
        if (values != np.round(values)).any():
            return "The answer must be a whole number."
        return super().explain_miss(answer)


@dataclass(frozen=True, kw_only=True)
class Probability(Number):
    """A probability, judged by the smaller of p and 1 − p, so 1.0 never passes for 0.99997."""

    tolerance: float = 0.02

    def allowed_error(self, target: Any) -> Array:
        tail = np.abs(np.minimum(target, 1 - np.asarray(target)))
        relative = np.minimum(self.tolerance * tail, 0.003)
        # Four-digit tables cannot do better than this, however small the tail.
        last_digit = np.minimum(1.5e-4, 0.2 * tail)
        allowed = np.maximum(np.maximum(relative, last_digit), self.slack)
        return np.where(tail > 0, np.minimum(allowed, tail / 2), 1e-12)

    def known_mistakes(self) -> Iterator[Mistake]:
        yield from self.mistakes
        yield Mistake(
            1 - np.asarray(self.key),
            "This is the probability of the opposite event. Check whether P or Q is asked for.",
        )

    def explain_miss(self, answer: Any) -> str:
        values = np.asarray(answer, dtype=float)
        if ((values < 0) | (values > 1)).any():
            return "A probability lies between 0 and 1. Give a fraction, not a percentage."
        if values.size == 1 and values.item() in (0, 1) and abs(values - self.key) < 0.01:
            return "Rounding has erased the small probability that matters here. Keep more digits."
        return super().explain_miss(answer)
