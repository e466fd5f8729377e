"""A problem as a reader who knows no Python sees it: lettered parts, each with a box or options."""

import math
import re
from dataclasses import dataclass
from typing import Literal

import numpy as np
from markupsafe import Markup

from bathtub.output.language import say, with_local_formulas
from bathtub.output.markup import render_page
from bathtub.problems import Choose, ChooseAll, Number, Order, Probability, Task
from bathtub.problems.numeric import how_to_type
from bathtub.problems.parts import Part
from bathtub.problems.typed import spellings
from bathtub.problems.wording import unit_name

Kind = Literal["number", "one", "many", "order", "code"]
_KINDS: dict[type, Kind] = {Number: "number", Choose: "one", ChooseAll: "many", Order: "order"}
_LONGEST_IN_A_MENU = 32
_FORMULA_AND_MARK = re.compile(r'<span class="math inline">[^<]*</span>[.,;:?!)]+')


@dataclass(frozen=True)
class Field:
    """A part, and how it is answered in a form."""

    letter: str
    part: Part

    @property
    def kind(self) -> Kind:
        return next((kind for type, kind in _KINDS.items() if isinstance(self.part, type)), "code")

    @property
    def unit(self) -> str:
        return unit_name(getattr(self.part, "unit", ""))

    @property
    def count(self) -> int:
        """How many numbers are typed in the box."""
        return int(np.size(self.part.key))

    @property
    def spellings(self) -> list[str]:
        return spellings(getattr(self.part, "unit", ""))

    @property
    def unreadable(self) -> str:
        """What to say of an answer that cannot be read."""
        if self.kind == "order":
            return say("Put each option in exactly one place.")
        return how_to_type(self.count, self.unit)

    @property
    def options(self) -> dict[str, str]:
        """Each option's Markdown, by its stored word. A statement may refer to one by a letter."""
        if not isinstance(self.part, Choose | ChooseAll | Order):
            return {}
        meanings = self.part.options
        if all(len(word) == 1 for word in meanings):
            return {
                word: f"{word.upper()}. {text}".removesuffix(". ")
                for word, text in meanings.items()
            }
        return {word: text or self.part.shown(word) for word, text in meanings.items()}

    @property
    def menu(self) -> dict[str, str]:
        """Short plain labels for the options, since a menu holds no formula and no long line."""
        if all(len(t) <= _LONGEST_IN_A_MENU and "$" not in t for t in self.options.values()):
            return self.options
        lettered = all(len(word) == 1 for word in self.options)
        return {w: w.upper() if lettered else chr(ord("A") + n) for n, w in enumerate(self.options)}

    @property
    def legend(self) -> list[str]:
        """The options in full, each after its label in the menu."""
        return [
            text if text.startswith(f"{label}. ") or text == label else f"{label}. {text}"
            for label, text in zip(self.menu.values(), self.options.values(), strict=True)
        ]

    @property
    def key(self) -> str:
        """The right answer as Markdown."""
        if isinstance(self.part, Number):
            near_one = isinstance(self.part, Probability)
            values = (_rounded(value, near_one) for value in np.ravel(self.part.key))
            return with_local_formulas(f"{'; '.join(values)} {self.unit}".strip())
        between = " → " if self.kind == "order" else "; "
        return between.join(self.options[word] for word in np.ravel(self.part.key))


def _rounded(value: float, is_probability: bool) -> str:
    if is_probability and 0 < 1 - value < 1e-6:
        return f"$1 - {_rounded(1 - value, False)[1:]}"
    nines = int(-math.log10(1 - value)) if is_probability and 0.9 < value < 1 else 0
    if 1e4 <= abs(value) < 1e9:
        return "$" + f"{value:,.0f}".replace(",", r"\,") + "$"
    digits, _, power = f"{value:.{(4 if is_probability else 5) + nines}g}".partition("e")
    return rf"${digits} \cdot 10^{{{int(power)}}}$" if power else f"${digits}$"


def fields_of(task: Task) -> list[Field]:
    return [Field(letter, part) for letter, part in task.lettered().items()]


def is_answered_by_hand(task: Task) -> bool:
    """Whether a form can take every answer. It cannot take a function."""
    return all(field.kind != "code" for field in fields_of(task))


def form_html(id: str, task: Task, *, hints: bool = False, mathml: bool = True) -> Markup:
    """The statement and its answer boxes. It holds no key, and no hint unless asked to.

    `id` must be unique in the page. `scripts/form.js` reads the answers, and `form.css` styles it.
    """
    values = {"id": id, "task": task, "fields": fields_of(task), "hints": hints, "mathml": mathml}
    html = render_page("problem_form.html", **values)
    # A browser may break the line after any formula, and start the next with its comma.
    return Markup(_FORMULA_AND_MARK.sub(r'<span class="unbroken">\g<0></span>', html))
