"""Parts whose answer is a function, judged by what it returns on many inputs."""

import copy
import reprlib
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from bathtub.output.language import say
from bathtub.problems.intervals import within
from bathtub.problems.numeric import read_numbers
from bathtub.problems.parts import Part, Unreadable


@dataclass(frozen=True, kw_only=True)
class Function(Part):
    """`key` is the reference function, and each of `cases` is a tuple of its arguments.

    A mistake's answer is a function too. Results may be numbers or arrays of numbers.
    """

    arguments: str
    cases: Sequence[tuple[Any, ...]]
    tolerance: float = 1e-6
    slack: float = 0.0

    def read(self, answer: Any) -> Any:
        if not callable(answer):
            raise Unreadable(
                say("Give the function itself: write its name with no brackets after it.")
            )
        return [self._call(answer, case) for case in self.cases]

    def reread(self, stored: Any) -> Any:
        if not isinstance(stored, list) or len(stored) != len(self.cases):
            raise Unreadable(say("The stored results do not fit this problem. Run the cell again."))
        return [
            read_numbers(result, np.shape(self.key(*case)))
            for result, case in zip(stored, self.cases, strict=True)
        ]

    def record(self, answer: Any) -> dict[str, Any] | None:
        try:
            return super().record(answer)
        except _Unwritten:
            return None

    def matches(self, answer: Any, target: Any) -> bool:
        return not self._failing_cases(answer, target)

    def explain_miss(self, answer: Any) -> str:
        failing = self._failing_cases(answer, self.key)
        return say(
            "The function is wrong on {count} of {total} inputs. The first of them is {shown}.",
            count=len(failing),
            total=len(self.cases),
            shown=self._shown(failing[0]),
        )

    def _call(self, function: Any, case: tuple[Any, ...]) -> Any:
        try:
            with np.errstate(all="ignore"):
                # A copy, because the student's function may change its arguments.
                result = function(*copy.deepcopy(case))
        except Exception as error:
            raise Unreadable(
                say(
                    "The call {shown} raised {name}: {error}",
                    shown=self._shown(case),
                    name=type(error).__name__,
                    error=error,
                )
            ) from None
        if result is ...:
            raise _Unwritten
        if result is None:
            raise Unreadable(
                say("The call {shown} returned None. Is `return` missing?", shown=self._shown(case))
            )
        try:
            return read_numbers(result, np.shape(self.key(*case)))
        except Unreadable as error:
            raise Unreadable(
                say("The call {shown} went wrong. {error}", shown=self._shown(case), error=error)
            ) from None

    def _failing_cases(self, results: Any, reference: Any) -> list[tuple[Any, ...]]:
        def agrees(result: Any, case: tuple[Any, ...]) -> bool:
            try:
                with np.errstate(all="ignore"):
                    wanted = np.asarray(reference(*case), dtype=float)
            except (ArithmeticError, ValueError):
                # A mistaken formula may have no value at an edge case.
                return False
            allowed = np.maximum(self.tolerance * abs(wanted), self.slack)
            return np.shape(result) == wanted.shape and bool(within(result, wanted, allowed).all())

        pairs = zip(results, self.cases, strict=True)
        return [case for result, case in pairs if not agrees(result, case)]

    def _shown(self, case: tuple[Any, ...]) -> str:
        plain = (
            item.tolist() if isinstance(item, np.ndarray | np.generic) else item for item in case
        )
        return f"{self.name}({', '.join(map(reprlib.repr, plain))})"


class _Unwritten(Exception):
    """The function still returns the `...` that the exercise notebook came with."""
