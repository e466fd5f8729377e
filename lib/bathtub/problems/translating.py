"""Puts a problem into the reader's language. Its numbers, keys and stored words stay the same."""

from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from bathtub.output.language import language, translation, with_local_formulas
from bathtub.problems.conceptual import Choose, ChooseAll, Order
from bathtub.problems.parts import Part

if TYPE_CHECKING:
    from bathtub.problems.problem import Task


def _text(domain: str, english: str) -> str:
    return with_local_formulas(translation(english, domain))


def _part(part: Part, domain: str) -> Part:
    text = partial(_text, domain)
    mistakes = [replace(slip, message=text(slip.message)) for slip in part.mistakes]
    part = replace(part, ask=text(part.ask), hint=text(part.hint), mistakes=mistakes)
    if not isinstance(part, Choose | ChooseAll | Order):
        return part
    options = {word: text(meaning) for word, meaning in part.options.items()}
    return replace(part, options=options, local_words={word: text(word) for word in options})


def translated(task: "Task", domain: str) -> "Task":
    if language() == "en":
        return task
    return replace(
        task,
        statement=_text(domain, task.statement),
        parts=[_part(part, domain) for part in task.parts],
        hints=[_text(domain, hint) for hint in task.hints],
    )
