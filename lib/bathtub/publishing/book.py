"""Builds the book: runs the notebooks, lays them out for Jupyter Book, and calls it."""

import itertools
import re
import shutil
import subprocess
import sys
from collections.abc import Callable, Collection
from pathlib import Path
from typing import Any

import yaml
from nbformat import NotebookNode

from bathtub.output import language as words
from bathtub.output.errors import UserError
from bathtub.output.files import write_whole
from bathtub.publishing.chromium import require_chromium
from bathtub.publishing.course_text import (
    CONTENTS_PAGE,
    PRACTICE_PAGE,
    Page,
    course_root,
    pages,
    parts,
    read_myst,
)
from bathtub.publishing.execution import execute_all, without_colour
from bathtub.publishing.notebooks import as_json, assemble
from bathtub.publishing.practice_pages import (
    exercise_page,
    practice_files,
    review_page,
    solution_page,
)
from bathtub.publishing.printing import printed_book

PDF_NAME = "bathtub.pdf"
# Kept inside the output folder. It marks the folder as ours, and makes a rebuild quick.
_WORK = ".bathtub-build"
_PUBLISHED = "published.txt"


def _book_notebook(path: Path, chapter: str | None = None) -> NotebookNode:
    """A page's cells. In a chapter, the figures are numbered 6.1, 6.2 and so on."""
    cells, numbers = read_myst(path).cells, itertools.count(1)
    for cell in cells:
        if caption := cell.metadata.pop("caption", None):
            alt = re.sub(r"[$*\\]", "", caption)
            if chapter:
                label = words.say("**Figure {number}.**", number=f"{chapter}.{next(numbers)}")
                caption = f"{label} {caption}"
            cell.metadata["mystnb"] = {"figure": {"caption": caption}, "image": {"alt": alt}}
    return assemble(cells)


def _with_exercises(root: Path) -> list[Page]:
    return [page for page in pages(root) if page.exercises.exists()]


def _notebooks(root: Path, solutions: bool) -> dict[str, NotebookNode]:
    notebooks = {}
    for page in pages(root):
        chapter = page.label if "-" in page.name else None
        notebooks[f"book/{page.name}"] = _book_notebook(page.path, chapter)
        if page.exercises.exists():
            notebooks[f"exercises/{page.name}"] = exercise_page(page, solutions)
            if solutions:
                worked = _book_notebook(page.solutions)
                notebooks[f"solutions/{page.name}"] = solution_page(page, worked)
    if chapters := _with_exercises(root):
        notebooks[PRACTICE_PAGE] = review_page(chapters, solutions)
    return notebooks


def _table_of_contents(root: Path, present: Collection[str]) -> str:
    titles = {"exercises": words.say("Exercises"), "solutions": words.say("Solutions")}

    def entry(page: Page) -> dict[str, Any]:
        sections = [
            {"file": f"{folder}/{page.name}", "title": title}
            for folder, title in titles.items()
            if f"{folder}/{page.name}" in present
        ]
        return {"file": f"book/{page.name}"} | ({"sections": sections} if sections else {})

    listed = [
        {"caption": caption, "chapters": [entry(page) for page in members]}
        for caption, members in parts(root).items()
    ]
    if PRACTICE_PAGE in present:
        listed.append({"caption": words.say("Practice"), "chapters": [{"file": PRACTICE_PAGE}]})
    return yaml.safe_dump({"format": "jb-book", "root": f"book/{CONTENTS_PAGE}", "parts": listed})


def _configuration(root: Path, twin: tuple[str, str] | None) -> bytes:
    """`twin` is the other edition's language, and the way to its folder."""
    settings = yaml.safe_load((root / "book" / "_config.yml").read_bytes())
    sphinx = settings["sphinx"]["config"]
    settings["author"], sphinx["language"] = words.say("the Bathtub authors"), words.language()
    sphinx["html_theme_options"]["search_bar_text"] = words.say("Search the book")
    if twin:
        sphinx["html_context"]["twin"] = list(twin)
    return yaml.safe_dump(settings).encode()


def _stage(
    root: Path,
    notebooks: dict[str, NotebookNode],
    source: Path,
    solutions: bool,
    twin: tuple[str, str] | None,
) -> None:
    files = {f"{name}.ipynb": as_json(notebook).encode() for name, notebook in notebooks.items()}
    files |= practice_files(_with_exercises(root), solutions, source.with_name("practice"))
    files["_toc.yml"] = _table_of_contents(root, notebooks).encode()
    files["_config.yml"] = _configuration(root, twin)
    for path in (root / "book" / "_static").iterdir():
        files[path.relative_to(root / "book").as_posix()] = path.read_bytes()
    contents = source / "_toc.yml"
    if contents.exists() and contents.read_bytes() != files["_toc.yml"]:
        # Sphinx leaves dropped pages behind, and those could be the solutions.
        shutil.rmtree(source)
    for name, content in files.items():
        # An untouched file keeps its date, so Sphinx does not read it again.
        if not (source / name).exists() or (source / name).read_bytes() != content:
            write_whole(source / name, content)


def _run_jupyter_book(source: Path) -> None:
    launch = "from jupyter_book.cli.main import main; main()"
    options = ["--warningiserror", "--keep-going", "--quiet"]
    result = subprocess.run(
        [sys.executable, "-X", "utf8", "-c", launch, "build", str(source), *options],
        capture_output=True,
        encoding="utf-8",
        errors="replace",
    )
    if result.returncode != 0:
        # Without its memory of this run, Sphinx gives the same warnings next time.
        shutil.rmtree(source / "_build", ignore_errors=True)
        reasons = result.stderr.partition("Traceback")[0].strip() or result.stderr
        raise UserError("\n".join([words.say("The book did not build."), without_colour(reasons)]))


def _withdraw(out: Path, kept: Collection[str] = ()) -> None:
    """Remove the files of the last build, and leave anything else in the folder alone."""
    listing = out / _WORK / _PUBLISHED
    earlier = listing.read_text(encoding="utf-8").splitlines() if listing.exists() else []
    for name in set(earlier) - set(kept):
        (out / name).unlink(missing_ok=True)


def _publish(html: Path, out: Path) -> None:
    names = [path.relative_to(html).as_posix() for path in html.rglob("*") if path.is_file()]
    _withdraw(out, kept=names)
    write_whole(out / _WORK / _PUBLISHED, "\n".join(names))
    shutil.copytree(html, out, dirs_exist_ok=True)


def language_of_book(out: Path) -> str:
    """The language in which the folder's book was last built."""
    built = (code for code in words.LANGUAGES if (out / _WORK / f"language-{code}").exists())
    return next(built, "en")


def _build_edition(
    out: Path,
    solutions: bool,
    say: Callable[[str], None],
    root: Path,
    chromium: str | None,
    twin: tuple[str, str] | None,
) -> None:
    work = out.resolve() / _WORK
    if out.exists() and not work.exists() and (not out.is_dir() or any(out.iterdir())):
        raise UserError(
            words.say(
                "{out} already holds something that is not the book. Give --out a new or empty "
                "folder.",
                out=out,
            )
        )
    (work / f"language-{language_of_book(out)}").unlink(missing_ok=True)
    write_whole(work / f"language-{words.language()}", "")
    if not solutions:
        shutil.rmtree(work / "outputs" / "solutions", ignore_errors=True)
    notebooks = _notebooks(root, solutions)
    execute_all(notebooks, work / "outputs", say)
    say(words.say("Writing the pages."))
    _stage(root, notebooks, work / "source", solutions, twin)
    _run_jupyter_book(work / "source")
    _publish(work / "source" / "_build" / "html", out)
    if chromium:
        say(words.say("Printing the PDF. This takes a few minutes."))
        # Listed, it goes at the next build, so an old copy cannot give the solutions away.
        with (work / _PUBLISHED).open("a", encoding="utf-8") as listing:
            listing.write(f"\n{PDF_NAME}")
        write_whole(out / PDF_NAME, printed_book(out.resolve(), parts(root), chromium))


def build_book(
    out: Path,
    solutions: bool = True,
    say: Callable[[str], None] = print,
    root: Path | None = None,
    pdf: bool = False,
    both_languages: bool = False,
) -> Path:
    """Build the book in the folder `out`, and return the page that opens it.

    With `pdf`, the book is also printed to a file in that folder. With `both_languages`, the other
    edition goes into a folder inside it, such as `ru`, and each page links to its twin.
    """
    chromium, root = require_chromium() if pdf else None, root or course_root()
    own = words.language()
    other = next(code for code in words.LANGUAGES if code != own)
    # A second edition that is left as it was could give the solutions away.
    earlier = [out / code for code in words.LANGUAGES if (out / code / _WORK).exists()]
    both_languages = both_languages or bool(earlier)
    if out / own in earlier:
        _withdraw(out / own)
        for built in ("source", "outputs"):
            shutil.rmtree(out / own / _WORK / built, ignore_errors=True)
    _build_edition(out, solutions, say, root, chromium, (other, other) if both_languages else None)
    if both_languages:
        with words.speaking(other):
            _build_edition(out / other, solutions, say, root, chromium, (own, ".."))
    return out / "index.html"
