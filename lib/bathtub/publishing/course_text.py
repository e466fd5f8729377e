"""Finds and reads the chapters and solutions, in a checkout or in an installed wheel."""

import re
from dataclasses import dataclass
from pathlib import Path

import jupytext
import yaml
from nbformat import NotebookNode

from bathtub.problems.catalogue import chapter_label
from bathtub.publishing.reference import library_reference

CONTENTS_PAGE = "index"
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
        return re.findall(r"^# (.+)$", self.path.read_text(encoding="utf-8"), re.MULTILINE)[0]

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
        part["caption"]: [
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


def read_myst(path: Path) -> NotebookNode:
    """A MyST file as a notebook, with generated text in place of each `<!-- name -->`."""
    root = path.parents[1]
    generators = {
        "contents": lambda: _contents(root),
        "formulas": lambda: _formulas(root),
        "terms": lambda: _terms(root),
        "library": lambda: library_reference(_chapters_of_modules(root)),
    }
    text = path.read_text(encoding="utf-8")
    text = re.sub(r"<!-- (\w+) -->", lambda marker: generators[marker[1]](), text)
    return jupytext.reads(text, fmt="md:myst")


def _contents(root: Path) -> str:
    blocks = []
    for caption, members in parts(root).items():
        lines = [
            f"- [{page.title}]({page.name}.md)"
            + (f" · [exercises](../exercises/{page.name}.ipynb)" if page.solutions.exists() else "")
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
            summary = before.rpartition("\n## ")[2].partition("\n")[2].strip()
            blocks.append(f"## {page.title}\n\n{summary}")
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
        ["| Russian | English | Chapter |", "|---|---|--:|", *map(rows.__getitem__, sorted(rows))]
    )
