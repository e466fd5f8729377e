"""What all parts of a problem share: an answer is recorded as plain data, then judged."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any, Literal, Self

from bathtub.output.language import phrase, say

Status = Literal["right", "wrong", "unreadable", "blank"]

RIGHT = phrase("This is right.")
NOT_YET = phrase("This is not right yet.")
BLANK = phrase("There is no answer yet.")
ANOTHER_SLIP = phrase("Another slip leads to the same answer.")


@dataclass(frozen=True)
class Mistake:
    """The answer that a known misconception leads to, and what to tell the student.

    The message holds none of the student's numbers, so a class report can count it.
    """

    answer: Any
    message: str


@dataclass(frozen=True)
class Verdict:
    status: Status
    message: str
    score: float = 0
    misconception: bool = False


class Unreadable(Exception):
    """The answer is not the kind of thing that was asked for. The message is for the student."""


@dataclass(frozen=True)
class Part(ABC):
    """One question. `name` is its keyword in `answer(...)`, and `key` is the right answer.

    `hint` is for a student who is stuck on this part alone. `follows` computes the answer from
    those to earlier parts, which it takes by their names, so that an exam charges for a slip once.
    """

    name: str
    ask: str
    key: Any
    _: KW_ONLY
    mistakes: Sequence[Mistake] = ()
    points: float = 1
    hint: str = ""
    follows: Callable[..., Any] | None = None

    @abstractmethod
    def read(self, answer: Any) -> Any:
        """The answer as plain data that JSON can hold. Raises Unreadable."""

    @abstractmethod
    def matches(self, answer: Any, target: Any) -> bool:
        """Whether an answer from `read` is the same as `target`, within tolerance."""

    def question(self) -> str:
        """The part as Markdown."""
        return self.ask

    def known_mistakes(self) -> Iterator[Mistake]:
        yield from self.mistakes

    def explain_miss(self, answer: Any) -> str:
        """What to say about a wrong answer that matches no known mistake."""
        return say(NOT_YET)

    def record(self, answer: Any) -> dict[str, Any] | None:
        """What is stored for the grader. It runs in the student's kernel, so it holds no mark."""
        if answer is ... or (isinstance(answer, str) and not answer.strip()):
            return None
        try:
            if answer is None:
                raise Unreadable(
                    say("The answer is None. Does your calculation return its result?")
                )
            return {"value": self.read(answer)}
        except Unreadable as error:
            return {"unreadable": str(error)}

    def judge(self, recorded: object) -> Verdict:
        """The verdict on what `record` stored. That may have been edited, so it is read again."""
        if not isinstance(recorded, dict):
            return Verdict("blank", say(BLANK))
        if "value" not in recorded:
            return Verdict("unreadable", str(recorded.get("unreadable", ""))[:500])
        try:
            answer = self.reread(recorded["value"])
        except Unreadable as error:
            return Verdict("unreadable", str(error))
        if self.matches(answer, self.key):
            return Verdict("right", say(RIGHT), self.points)
        # The problem's own mistakes say more than those that any part of this kind knows.
        for mistakes in (self.mistakes, self.known_mistakes()):
            if named := [slip.message for slip in mistakes if self.matches(answer, slip.answer)]:
                first, *others = dict.fromkeys(named)
                message = " ".join([first, say(ANOTHER_SLIP), others[0]]) if others else first
                return Verdict("wrong", message, misconception=True)
        if (earlier := self.as_released()) and earlier.matches(answer, self.key):
            return Verdict("right", say(RIGHT), self.points)
        return Verdict("wrong", self.explain_miss(answer))

    def as_released(self) -> Self | None:
        """The part with the wider tolerance that a release gave it, if one did."""
        return None

    def reread(self, stored: Any) -> Any:
        return self.read(stored)
