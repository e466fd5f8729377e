"""Pieces of the reader's messages, and the error that an option settles."""

import re
from collections.abc import Iterable, Sequence

from bathtub.output.errors import UserError
from bathtub.output.language import language, say

MOST_LISTED = 8
SAFE_IN_A_SHELL = re.compile(r"\w[\w ,.()/№-]{0,40}")


def printable(text: object, longest: int = 60) -> str:
    """Text from a file, made short and harmless to a terminal."""
    shown = "".join(letter if letter.isprintable() else " " for letter in str(text)[: longest + 1])
    return shown if len(shown) <= longest else shown[: longest - 1] + "…"


def quoted(text: object) -> str:
    return f"«{printable(text)}»" if language() == "ru" else _typed(text)


def _typed(text: object) -> str:
    """In the quotation marks that Python and a shell understand."""
    return f'"{printable(text)}"'


def listed(items: Iterable[object], last_joint: str = "and") -> str:
    """The items as they stand in a sentence.

    >>> listed([3, 5, 8]), listed(range(100))
    ('3, 5 and 8', '0, 1, 2, 3, 4, 5, 6, 7 and 92 more')
    """
    every = list(items)
    words = [str(item) for item in every[:MOST_LISTED]]
    if len(every) > MOST_LISTED:
        words.append(say("{count} more", count=len(every) - MOST_LISTED))
    if len(words) < 2:
        return "".join(words)
    others, last = ", ".join(words[:-1]), words[-1]
    if last_joint == "or":
        return say("{others} or {last}", others=others, last=last)
    return say("{others} and {last}", others=others, last=last)


class NeedsOption(UserError):
    """The file can be read in several ways. `choices` are the values of `option` that settle it.

    `others` are (option, value) pairs that do so too. Where only the user can know the value,
    `blank` stands for it. The message spells the options as in Python, and `for_command_line` as
    in a shell.
    """

    def __init__(
        self,
        cause: str,
        option: str,
        choices: Sequence[str | int],
        others: Sequence[tuple[str, str | int]] = (),
        blank: str = "",
    ) -> None:
        super().__init__(cause, option, choices, others, blank)
        self.cause, self.option, self.blank = cause, option, blank
        self.settings = [*((option, choice) for choice in choices), *others]

    def _message(self, spellings: list[str]) -> str:
        advice = listed(spellings, "or")
        settle = say("Settle it with {options}.", options=advice)
        return f"{self.cause} {settle}" if advice else self.cause

    def __str__(self) -> str:
        spellings = [
            f"{option}={_typed(value) if isinstance(value, str) else value}"
            for option, value in self.settings
        ]
        return self._message(spellings + [f"{self.option}={self.blank}"] * bool(self.blank))

    def for_command_line(self) -> str:
        spellings = [
            f"--{option.replace('_', '-')} {value if str(value).isalnum() else _typed(value)}"
            for option, value in self.settings
        ]
        blank = f"--{self.option.replace('_', '-')} {self.blank}"
        return self._message(spellings + [blank] * bool(self.blank))
