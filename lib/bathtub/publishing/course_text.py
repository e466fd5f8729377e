"""Finds and reads the chapters and solutions, in a checkout or in an installed wheel."""

import re
from dataclasses import dataclass
from pathlib import Path

import jupytext
import yaml
from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell

from bathtub.output.language import language, say, translation
from bathtub.problems.catalogue import chapter_label, problems_of
from bathtub.publishing.reference import library_reference
from bathtub.publishing.segments import domain_of_page, translate_cell

CONTENTS_PAGE = "index"
_PROBLEM_HEADING = re.compile(r"(?m)^## Problem (\w+)\.(\d+)\. .+$")
# The review page of the web book and the form in JupyterLab, so that one link serves both.
PRACTICE_PAGE = "practice/review"
# A chapter defines a term in bold, with its Russian name in brackets soon after.
_DEFINITION = re.compile(r"\*\*([^*|]{1,50})\*\*[^*()|.]{0,12}\((«?[а-яёU][^()|]*[а-яёА-Я»])\)")


def course_root() -> Path:
    """The folder that holds book/, exercises/ and solutions/."""
    library = Path(__file__).resolve().parents[2]
    in_checkout = library.name == "lib" and (library.parent / "book" / "_toc.yml").exists()
    return library.parent if in_checkout else library / "bathtub_course"


@dataclass(frozen=True)
class Page:
    """A page of the book. Its exercises and solutions, if it has any, share its name."""

    path: Path

    @property
    def name(self) -> str:
        return self.path.stem

    @property
    def label(self) -> str:
        """The chapter's number or the appendix's letter."""
        return chapter_label(self.name.split("-")[0])

    @property
    def title(self) -> str:
        english = re.findall(r"^# .+$", self.path.read_text(encoding="utf-8"), re.MULTILINE)[0]
        return translation(english, domain_of_page(self.path)).removeprefix("# ")

    @property
    def modules(self) -> list[str]:
        """The modules that the page names in its last lines."""
        closing = self.path.read_text(encoding="utf-8").partition("\n*Code:")[2]
        return re.findall(r"`(bathtub[\w.]+)`", closing)

    @property
    def solutions(self) -> Path:
        return self.path.parents[1] / "solutions" / self.path.name

    @property
    def exercises(self) -> Path:
        return self.path.parents[1] / "exercises" / f"{self.name}.ipynb"


def parts(root: Path) -> dict[str, list[Page]]:
    """The pages under each part's caption, from book/_toc.yml."""
    book = root / "book"
    found = {
        translation(part["caption"], "book/index"): [
            Page(path)
            for entry in part["chapters"]
            for path in sorted(book.glob(f"{entry.get('glob') or entry['file']}.md"))
        ]
        for part in yaml.safe_load((book / "_toc.yml").read_text(encoding="utf-8"))["parts"]
    }
    return {caption: members for caption, members in found.items() if members}


def pages(root: Path) -> list[Page]:
    """Every page, with the contents page first."""
    contents = Page(root / "book" / f"{CONTENTS_PAGE}.md")
    return [contents, *(page for members in parts(root).values() for page in members)]


def english_cells(path: Path) -> list[NotebookNode]:
    return list(jupytext.reads(path.read_text(encoding="utf-8"), fmt="md:myst").cells)


def read_myst(path: Path) -> NotebookNode:
    """A MyST file as a notebook in the reader's language, with each `<!-- name -->` filled in."""
    root = path.parents[1]
    generators = {
        "contents": lambda: _contents(root),
        "formulas": lambda: _formulas(root),
        "terms": lambda: _terms(root),
        "library": lambda: library_reference(_chapters_of_modules(root)),
    }
    notebook = jupytext.reads(path.read_text(encoding="utf-8"), fmt="md:myst")
    for cell in notebook.cells:
        if language() != "en":
            translate_cell(cell, path)
            cell.source = _PROBLEM_HEADING.sub(
                lambda m: problem_heading(m[1], int(m[2])), cell.source
            )
        cell.source = re.sub(r"<!-- (\w+) -->", lambda marker: generators[marker[1]](), cell.source)
    return notebook


def problem_heading(chapter: str, number: int) -> str:
    title = list(problems_of(chapter).values())[number - 1].title
    return "## " + say("Problem {number}. {title}", number=f"{chapter}.{number}", title=title)


def _contents(root: Path) -> str:
    blocks, exercises = [], say("exercises")
    for caption, members in parts(root).items():
        lines = [
            f"- [{page.title}]({page.name}.md)"
            + (
                f" · [{exercises}](../exercises/{page.name}.ipynb)"
                if page.solutions.exists()
                else ""
            )
            for page in members
        ]
        blocks.append(f"**{caption}**\n\n" + "\n".join(lines))
    return "\n\n".join(blocks)


def _chapters_of_modules(root: Path) -> dict[str, str]:
    titles: dict[str, str] = {}
    for page in pages(root):
        titles |= {module: page.title for module in page.modules if module not in titles}
    return titles


def _formulas(root: Path) -> str:
    """Each chapter's summary, which is the section before its "Check yourself"."""
    blocks = []
    for page in pages(root):
        before, found, _ = page.path.read_text(encoding="utf-8").partition("\n## Check yourself")
        if found:
            summary = new_markdown_cell(before.rpartition("\n## ")[2].partition("\n")[2].strip())
            if language() != "en":
                translate_cell(summary, page.path)
            blocks.append(f"## {page.title}\n\n{summary.source}")
    return "\n\n".join(blocks)


def _terms(root: Path) -> str:
    """The Russian terms in alphabetical order, each with the page that first defines it."""
    rows: dict[str, str] = {}
    for page in pages(root):
        text = " ".join(page.path.read_text(encoding="utf-8").split())
        for english, russian in _DEFINITION.findall(text):
            row = f"| {russian} | {english} | [{page.label}]({page.name}.md) |"
            rows.setdefault(russian.casefold().replace("ё", "е"), row)
    return "\n".join(
        [
            say("| Russian | English | Chapter |"),
            "|---|---|--:|",
            *map(rows.__getitem__, sorted(rows)),
        ]
    )
