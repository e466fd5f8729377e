"""Marks answers that were typed into an exam page or copied from paper. No code is run."""

import re
from dataclasses import dataclass, field
from typing import Any

from bathtub.grading.marking import Judged, judge_one
from bathtub.output.language import language, say, speaking
from bathtub.practice.forms import Field, fields_of
from bathtub.problems.assignment import Assignment
from bathtub.problems.draw import LONGEST_ID
from bathtub.problems.mistyping import look_of
from bathtub.reading.messages import printable


@dataclass(frozen=True)
class TypedWork:
    """`answers` go by a problem's id and then a part's name. `sequence` is as in `Mark`."""

    student: str
    answers: dict[str, dict[str, Any]]
    sequence: str
    on_paper: bool = False
    notes: list[str] = field(default_factory=list)
    flags: list[str] = field(default_factory=list)


def _from_paper(field: Field, text: str) -> Any:
    """On a sheet, options have numbers, and those to be put in order have short labels."""
    if field.kind == "number":
        return text
    words, text = list(field.options), re.sub(r"^(\d+)[.,]0+$", r"\1", text)
    if field.kind == "order":
        labels = {look_of(label): word for word, label in field.menu.items()}
    else:
        labels = {str(number): word for number, word in enumerate(words, start=1)}
    # An option that is itself a number is typed as it stands.
    if field.kind != "order" and any(map(str.isdigit, words)):
        return text
    for separator in (";", ",", r"[\s.,;→>]+"):
        items = [look_of(item[:LONGEST_ID]) for item in re.split(separator, text) if item.strip()]
        if items and set(items) <= labels.keys() and (field.kind != "one" or len(items) == 1):
            return labels[items[0]] if field.kind == "one" else [labels[item] for item in items]
    return text


def _record(field: Field, typed: Any, on_paper: bool) -> dict[str, Any] | None:
    if not all(isinstance(item, str | int | float) for item in _items(typed)):
        return {"unreadable": say("The file holds something other than an answer here.")}
    recorded = field.part.record(_from_paper(field, typed) if on_paper else typed)
    if recorded and "value" not in recorded:
        recorded["typed"] = printable("; ".join(map(str, _items(typed)[:30])), 100)
    return recorded


def _items(typed: Any) -> list[Any]:
    return typed if isinstance(typed, list) else [typed]


def judge_typed(work: Assignment, student: str, typed: TypedWork) -> dict[str, Judged]:
    judged = {}
    for id, problem in work.problems().items():
        task, given = problem.task(student, work.course_key), typed.answers.get(id, {})
        # The options' words and labels are those of the sheet, whatever language the marks are in.
        is_same = work.language == language()
        with speaking(work.language):
            fields = fields_of(task if is_same else problem.task(student, work.course_key))
        records = {
            field.part.name: _record(field, given[field.part.name], typed.on_paper)
            for field in fields
            if field.part.name in given and field.kind != "code"
        }
        answers = {name: record for name, record in records.items() if record}
        judged[id] = judge_one(work, problem, task, answers)
    return judged


def unreadable_parts(problems: dict[str, Judged]) -> list[str]:
    """Their labels, such as 3b."""
    return [
        f"{number}{letter}"
        for number, judged in enumerate(problems.values(), start=1)
        for letter, part in judged.task.lettered().items()
        if judged.verdicts[part.name].status == "unreadable"
    ]
