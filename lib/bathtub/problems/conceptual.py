"""Parts whose answer is one or more of some named options."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from bathtub.numerics.validation import Array
from bathtub.output.language import say
from bathtub.problems.draw import LONGEST_ID
from bathtub.problems.intervals import Interval, IntervalPart
from bathtub.problems.mistyping import look_of
from bathtub.problems.parts import Unreadable


def _letters(text: str) -> str:
    """What "Running in" has in common with "running-in"."""
    return look_of(
        re.sub(r"[\s_\-‐-―−\"'«»]", "", text.casefold().replace("ё", "е"))[:LONGEST_ID]
    ).removesuffix(".")


@dataclass(frozen=True, kw_only=True)
class _WithOptions(IntervalPart):
    """`options` maps the lower-case word that is stored to its meaning, which may be "".

    `local_words` are those words in the reader's language, which are shown and accepted too.
    """

    options: Mapping[str, str]
    local_words: Mapping[str, str] = field(default_factory=dict)

    def shown(self, word: str) -> str:
        return self.local_words.get(word, word)

    def point(self, answer: Any) -> Array:
        """Each word's place among the options."""
        places = {word: place for place, word in enumerate(self.options)}
        return np.array([places.get(word, -1) for word in np.ravel(answer)], dtype=float)

    def _listing(self, instruction: str) -> str:
        if not any(self.options.values()):
            words = ", ".join(f'`"{self.shown(word)}"`' for word in self.options)
            return f"{self.ask} {instruction} {words}."
        lines = (f'\n  - `"{self.shown(word)}"`: {text}' for word, text in self.options.items())
        return f"{self.ask} {instruction}{''.join(lines)}"

    def _option(self, answer: Any) -> str:
        words = {_letters(meaning): word for word, meaning in self.options.items() if meaning}
        words |= {
            _letters(text): word for word in self.options for text in (self.shown(word), word)
        }
        typed = " ".join(answer.split()).casefold() if isinstance(answer, str) else ""
        word = typed if typed in self.options else words.get(_letters(typed))
        if word is None:
            listed = ", ".join(f'"{self.shown(option)}"' for option in self.options)
            raise Unreadable(
                say("Use the words given in the question, in quotes: {listed}.", listed=listed)
            )
        return word

    def _options(self, answer: Any) -> list[str]:
        if isinstance(answer, str):
            answer = [word for word in re.split("[,;]", answer.strip("[] ")) if word.strip()]
            if len(answer) == 1 and set(answer[0].casefold().split()) <= set(self.options):
                answer = answer[0].split()
        if not isinstance(answer, list | tuple | np.ndarray) or getattr(answer, "ndim", 1) != 1:
            raise Unreadable(say("A list of words in square brackets is needed here."))
        return [self._option(word) for word in answer]


@dataclass(frozen=True, kw_only=True)
class Choose(_WithOptions):
    """One option. To have things classified, give each thing a part with the same options."""

    def question(self) -> str:
        return self._listing(say("Choose one:"))

    def read(self, answer: Any) -> str:
        return self._option(answer)


@dataclass(frozen=True, kw_only=True)
class ChooseAll(_WithOptions):
    """Every option that applies, in any order."""

    def question(self) -> str:
        return self._listing(say("List all that apply:"))

    def read(self, answer: Any) -> list[str]:
        return sorted(set(self._options(list(answer) if isinstance(answer, set) else answer)))

    def point(self, answer: Any) -> Array:
        """For each option, 1 if it is chosen and 0 if not."""
        return np.array([word in answer for word in self.options], dtype=float)

    def misses(self) -> Iterator[Interval]:
        message = say("Nothing on your list is wrong, but the list is not complete.")
        yield Interval(0.0, self.point(self.key), message)
        yield Interval(0.0, np.inf, say("At least one item on your list does not belong there."))


@dataclass(frozen=True, kw_only=True)
class Order(_WithOptions):
    """All the options, in the right order."""

    def question(self) -> str:
        return self._listing(say("List them in order:"))

    def read(self, answer: Any) -> list[str]:
        words = self._options(answer)
        if sorted(words) != sorted(self.options):
            raise Unreadable(
                say("List each of the {count} options exactly once.", count=len(self.options))
            )
        return words

    def misses(self) -> Iterator[Interval]:
        message = say("The list runs backwards. Check which end the question asks for first.")
        yield self.around(self.key[::-1], message)
        yield from super().misses()
