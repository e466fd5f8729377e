"""Finds the problems of the course: in any module of their chapter's folder, such as `c06`."""

import importlib
import pkgutil
from dataclasses import replace
from functools import cache

from bathtub.output.language import LOCALE, language, translation
from bathtub.problems import chapters
from bathtub.problems.problem import Problem


def chapter_label(chapter: int | str) -> str:
    """A chapter's number without leading zeros, or an appendix's capital letter.

    >>> chapter_label("06"), chapter_label(6), chapter_label("a")
    ('6', '6', 'A')
    """
    return str(chapter).strip().lstrip("0").upper()


def chapter_labels() -> list[str]:
    """The chapters that have problems, in the order of the course."""
    return list(_folders())


@cache
def _folders() -> dict[str, str]:
    names = (entry.name for entry in pkgutil.iter_modules(chapters.__path__) if entry.ispkg)
    return {chapter_label(name[1:]): f"{chapters.__name__}.{name}" for name in names}


def problems_of(chapter: int | str, replaced: bool = False) -> dict[str, Problem]:
    """A chapter's problems by id, in order. With `replaced`, the replaced ones follow them."""
    if (name := _folders().get(chapter_label(chapter))) is None:
        raise ValueError(f"chapter must be one of {', '.join(_folders())}, but it is {chapter!r}.")
    declared = _declared(name, language())
    numbered = {id: declared[id] for id in importlib.import_module(name).ORDER.split()}
    return numbered | declared if replaced else numbered


@cache
def _declared(folder: str, language: str) -> dict[str, Problem]:
    number = folder.rpartition(".c")[2]
    chapter = next((f"book/{p.stem}" for p in (LOCALE / language).glob(f"book/{number}-*")), "")

    def translated(problem: Problem) -> Problem:
        headings = (translation(f"{mark} {problem.section}", chapter) for mark in ("##", "###"))
        section = next((h for h in headings if not h.endswith(problem.section)), problem.section)
        title = translation(problem.title, f"problems/c{number}")
        return replace(problem, title=title, section=section.lstrip("# "))

    return {
        value.id: translated(value)
        for entry in pkgutil.iter_modules(importlib.import_module(folder).__path__)
        for value in vars(importlib.import_module(f"{folder}.{entry.name}")).values()
        if isinstance(value, Problem)
    }


def all_problems(replaced: bool = False) -> dict[str, Problem]:
    return {id: one for label in _folders() for id, one in problems_of(label, replaced).items()}
