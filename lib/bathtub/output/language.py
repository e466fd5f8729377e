"""The reader's language, and messages in it. docs/translating.md says how to write one."""

import re
import string
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from numbers import Real
from pathlib import Path
from typing import Any

LANGUAGES = {"en": "English", "ru": "Русский"}
LOCALE = Path(__file__).parents[1] / "locale"
FORMULA = re.compile(r"\$\$.+?\$\$|(?<!\\)\$.+?(?<!\\)\$", re.DOTALL)
WORDS_IN_FORMULA = re.compile(r"\\text\{[^{}]*[A-Za-z][^{}]*\}")

_chosen = "en"
_for_now: ContextVar[str | None] = ContextVar("language", default=None)


def _checked(code: str) -> str:
    if code not in LANGUAGES:
        raise ValueError(f"language must be one of {', '.join(LANGUAGES)}, but it is {code!r}.")
    return code


def language() -> str:
    return _for_now.get() or _chosen


def use_language(language: str) -> None:
    """Show problems, figures, demos and results in this language: "en" or "ru"."""
    global _chosen
    _chosen = _checked(language)


@contextmanager
def speaking(language: str) -> Iterator[None]:
    """Use another language inside a `with` block, in this thread alone."""
    token = _for_now.set(_checked(language))
    try:
        yield
    finally:
        _for_now.reset(token)


@cache
def catalogue(language: str, domain: str) -> dict[str, str]:
    """The finished entries of one PO file, by their English text."""
    path = LOCALE / language / f"{domain}.po"
    if not path.exists():
        return {}
    from babel.messages.pofile import read_po

    with path.open("rb") as file:
        return {
            str(m.id): str(m.string) for m in read_po(file) if m.id and m.string and not m.fuzzy
        }


def domain_of(module: str) -> str:
    """The PO file that holds a module's messages: one for each folder, and one for each chapter."""
    if chapter := re.match(r"bathtub\.problems\.chapters\.(c\w+)\.", module):
        return f"problems/{chapter[1]}"
    return f"library/{[*module.split('.'), ''][1]}"


@cache
def _searched(language: str, domain: str) -> Sequence[str]:
    if domain.startswith("problems/"):
        return domain, "library/problems"
    if domain.startswith("library/"):
        # A phrase may be marked in one folder and said in another.
        return domain, *sorted(
            f"library/{p.stem}" for p in (LOCALE / language).glob("library/*.po")
        )
    return (domain,)


def translation(text: str, domain: str) -> str:
    """The text in the reader's language, or in English where the catalogue lacks it."""
    if (code := language()) == "en":
        return text
    found = (catalogue(code, name).get(text) for name in _searched(code, domain))
    return next(filter(None, found), text)


def decimal_marks(numbers: str) -> str:
    """Numbers that were formatted for English, with the marks of the reader's language."""
    if language() == "en":
        return numbers
    return re.sub(r"(?<=\d)\.(?=\d)", ",", re.sub(r"(?<=\d),(?=\d{3})", "\u00a0", numbers))


def with_local_formulas(markdown: str) -> str:
    """Formulas are written once. This gives them the reader's decimal mark and words."""

    def local(found: re.Match[str]) -> str:
        formula = WORDS_IN_FORMULA.sub(lambda words: translation(words[0], "formulas"), found[0])
        formula = re.sub(r"(?<=\d)\{,\}(?=\d{3})", r"\\,", formula)
        if re.search(r"\d\.\d", formula):
            # Beside a decimal comma, a comma between two numbers would be misread.
            formula = re.sub(r"(?<=\d),(?=(\s|\\[ ,;])*-?\d)", ";", formula)
        return re.sub(r"(?<=\d)\.(?=\d)", "{,}", formula)

    return markdown if language() == "en" else FORMULA.sub(local, markdown)


def _plural(value: object, forms: list[str]) -> str:
    from babel import Locale

    digits = re.sub(r"[^\d.]", "", re.sub(r"(?<!\\),", ".", str(value)))
    number = float(value) if isinstance(value, Real) else float(digits or 0)
    if len(forms) == 2:
        return forms[number != 1]
    kind = Locale(language()).plural_form(int(number) if number.is_integer() else number)
    # A fraction takes the same form as two, three and four.
    return forms[{"one": 0, "many": 2}.get(kind, 1)]


class _Sentence(string.Formatter):
    def format_field(self, value: Any, format_spec: str) -> str:
        if "|" in format_spec:
            return _plural(value, format_spec.split("|"))
        text = format(value, format_spec)
        return decimal_marks(text) if isinstance(value, Real) else text


def filled(template: str, values: dict[str, Any]) -> str:
    """Like `str.format`, and `{count:row|rows}` is the form of a word that agrees with a number.

    >>> filled("It has {count} {count:row|rows}.", {"count": 1})
    'It has 1 row.'
    """
    return _Sentence().vformat(template, (), values) if values else template


def say(message: str, /, **values: Any) -> str:
    """A message in the reader's language, from the catalogue of the folder that says it."""
    return filled(translation(message, domain_of(sys._getframe(1).f_globals["__name__"])), values)


def phrase(message: str) -> str:
    """Mark a text for translation and leave it English, for `say` to be called on it later."""
    return message
