"""Finds the problems of the course: in any module of their chapter's folder, such as `c06`."""

import importlib
import pkgutil
from functools import cache

from bathtub.problems import chapters
from bathtub.problems.numbering import NUMBERING
from bathtub.problems.problem import Problem


def chapter_label(chapter: int | str) -> str:
    """A chapter's number without leading zeros, or an appendix's capital letter.

    >>> chapter_label("06"), chapter_label(6), chapter_label("a")
    ('6', '6', 'A')
    """
    return str(chapter).strip().lstrip("0").upper()


def chapter_labels() -> list[str]:
    """The chapters that have problems, in the order of the course."""
    return list(NUMBERING)


@cache
def _declared(label: str) -> dict[str, Problem]:
    name = f"{chapters.__name__}.c{label.zfill(2) if label.isdigit() else label.lower()}"
    return {
        value.id: value
        for entry in pkgutil.iter_modules(importlib.import_module(name).__path__)
        for value in vars(importlib.import_module(f"{name}.{entry.name}")).values()
        if isinstance(value, Problem)
    }


def problems_of(chapter: int | str, replaced: bool = False) -> dict[str, Problem]:
    """A chapter's problems by id, in order. With `replaced`, the replaced ones follow them."""
    label = chapter_label(chapter)
    if label not in NUMBERING:
        raise ValueError(f"chapter must be one of {', '.join(NUMBERING)}, but it is {chapter!r}.")
    declared = _declared(label)
    return {id: declared[id] for id in NUMBERING[label]} | (declared if replaced else {})


def all_problems(replaced: bool = False) -> dict[str, Problem]:
    return {id: found for label in NUMBERING for id, found in problems_of(label, replaced).items()}
