"""Binds the built web pages into one PDF, with a title page, contents and bookmarks.

A browser cannot tell on which page a heading will fall. So the text is printed first, and the
contents are printed afterwards, from the page numbers found in it, and put in front.
"""

import io
import posixpath
import re
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path
from urllib.parse import urlsplit

import jinja2
from bs4 import BeautifulSoup, Tag
from pypdf import PdfReader, PdfWriter
from pypdf.constants import PageLabelStyle
from pypdf.generic import IndirectObject

from bathtub.output.errors import UserError
from bathtub.output.language import say
from bathtub.output.markup import TEMPLATE_NAMES
from bathtub.publishing.chromium import print_page
from bathtub.publishing.course_text import CONTENTS_PAGE, PRACTICE_PAGE, Page

# print.js adds this link target when the last formula is in place.
_FINISHED = "typeset"
_SCREEN_ONLY = (
    "script, .headerlink, .toctree-wrapper, .bathtub-demo > input, .bathtub-frame[hidden], "
    ".bt-twin, .bt-guide, .bt-hint, .bt-controls, .bt-order, .bt-part .bt-note, .bt-box input, "
    ".bt-stated .bt-box"
)
_TEMPLATES = jinja2.Environment(
    loader=jinja2.FileSystemLoader(Path(__file__).with_name("print_templates")), autoescape=True
)


@dataclass(frozen=True)
class _Entry:
    """A line of the contents. Level 0 is a part, 1 a chapter and 2 a section."""

    level: int
    title: str
    target: str


@dataclass(frozen=True)
class _Article:
    """A web page, made ready for paper."""

    target: str
    kind: str
    title: str
    sections: list[_Entry]
    html: str


def _target(name: str, anchor: str = "") -> str:
    """An id that is unique in the whole book, for a page or for a place on it."""
    return name.replace("/", "-") + (f"--{anchor}" if anchor else "")


def _point_links_inwards(article: Tag, name: str) -> None:
    for tag in article.select("[id]"):
        tag["id"] = _target(name, str(tag["id"]))
    for link in article.select("a[href]"):
        address = urlsplit(str(link["href"]))
        if address.scheme:
            continue
        if address.path and (PRACTICE_PAGE in address.path or not address.path.endswith(".html")):
            link.unwrap()
            continue
        path = posixpath.normpath(posixpath.join(posixpath.dirname(name), address.path))
        page = path.removesuffix(".html") if address.path else name
        link["href"] = f"#{_target(page, address.fragment)}"


def _article(site: Path, name: str) -> _Article:
    path = site / f"{name}.html"
    article = BeautifulSoup(path.read_text(encoding="utf-8"), "html.parser").select("article")[0]
    for tag in article.select(_SCREEN_ONLY):
        tag.decompose()
    if name == f"book/{CONTENTS_PAGE}":
        # The printed contents, which have page numbers, take the place of its list.
        for tag in article.select(
            "section > section:has(> ul):has(a[href$='primer.html']), section#contents"
        ):
            tag.decompose()
        article.select("h1")[0].string = say("Introduction")
    for answer in article.select("details"):
        answer["open"] = ""
    for call in article.select(".cell:has(.bathtub-demo) > .cell_input"):
        if re.fullmatch(r"[\w.]+\.show\(\)", call.text.strip()):
            call.decompose()
    for note in article.select(".bathtub-demo small"):
        note.string = say("Other settings") + "".join(note.text.partition(":")[1:])
    for image in article.select("img[src^='../']"):
        image["src"] = (path.parent / str(image["src"])).resolve().as_uri()
    _point_links_inwards(article, name)
    sections = [
        _Entry(2, heading.text, str(section["id"]))
        for section in article.select("section[id]")
        if (heading := section.find("h2", recursive=False))
    ]
    title = article.select("h1")[0].text
    return _Article(_target(name), name.split("/")[0], title, sections, article.decode_contents())


def _reading_order(site: Path, parts: dict[str, list[Page]]) -> dict[str, list[_Article]]:
    """Each chapter is followed by its exercises. The solutions are kept for the back."""
    names = {
        caption: [f"{kind}/{page.name}" for page in members for kind in ("book", "exercises")]
        for caption, members in parts.items()
    }
    next(iter(names.values())).insert(0, f"book/{CONTENTS_PAGE}")
    names[say("Solutions")] = [f"solutions/{page.name}" for part in parts.values() for page in part]
    found = {
        caption: [_article(site, name) for name in members if (site / f"{name}.html").exists()]
        for caption, members in names.items()
    }
    return {caption: articles for caption, articles in found.items() if articles}


def _entries(book: dict[str, list[_Article]]) -> Iterator[_Entry]:
    for caption, articles in book.items():
        yield _Entry(0, caption, articles[0].target)
        for article in articles:
            if article.kind == "book":
                yield _Entry(1, article.title, article.target)
                yield from article.sections
            elif article.kind == "exercises":
                yield _Entry(2, say("Exercises"), article.target)
            else:
                yield _Entry(1, article.title.partition(": ")[2] or article.title, article.target)


def _print(chromium: str, page: Path, **content: object) -> PdfReader:
    """Fill in the template that has the page's name, and print it."""
    page.write_text(
        _TEMPLATES.get_template(page.name).render(content | TEMPLATE_NAMES), encoding="utf-8"
    )
    printed = PdfReader(print_page(chromium, page))
    if _FINISHED not in _page_numbers(printed):
        raise UserError(
            say("{chromium} printed the book before its formulas were ready.", chromium=chromium)
        )
    return printed


def _page_numbers(printed: PdfReader) -> dict[str, int]:
    """The page, counted from 1, of everything that a link points to."""
    return {
        name.removeprefix("/"): (printed.get_destination_page_number(place) or 0) + 1
        for name, place in printed.named_destinations.items()
    }


def _bind(front: PdfReader, text: PdfReader, entries: list[_Entry]) -> bytes:
    book, numbers, offset = PdfWriter(text, incremental=True), _page_numbers(text), len(front.pages)
    # Links go by name, so those of the contents now find their targets in the text.
    for index, page in enumerate(front.pages):
        book.insert_page(page, index)
    if offset % 2:
        # Printed on both sides, odd pages must fall on the right.
        book.insert_blank_page(index=offset)
        offset += 1
    book.set_page_label(0, offset - 1, PageLabelStyle.LOWERCASE_ROMAN)
    book.set_page_label(offset, len(book.pages) - 1, PageLabelStyle.DECIMAL, start=1)
    book.add_outline_item(title=say("Contents"), page_number=1)
    latest: dict[int, IndirectObject] = {}
    for entry in entries:
        parent = latest[entry.level - 1] if entry.level else None
        index = offset + numbers[entry.target] - 1
        title = entry.title.replace(r"\(", "").replace(r"\)", "")
        latest[entry.level] = book.add_outline_item(
            title=title, page_number=index, parent=parent, is_open=not entry.level
        )
    book.add_metadata(
        {
            "/Title": say("Bathtub: a course on reliability theory"),
            "/Author": say("The Bathtub authors"),
        }
    )
    buffer = io.BytesIO()
    book.write(buffer)
    return buffer.getvalue()


def printed_book(site: Path, parts: dict[str, list[Page]], chromium: str) -> bytes:
    """The PDF of the web pages in the folder `site`."""
    book = _reading_order(site, parts)
    entries = list(_entries(book))
    articles = [article for members in book.values() for article in members]
    shared = {"static": (site / "_static").as_uri(), "entries": entries}
    # A browser installed as a snap cannot read the system's temporary folder.
    with tempfile.TemporaryDirectory(prefix="printing-", dir=site, ignore_cleanup_errors=True) as t:
        text = _print(chromium, Path(t, "text.html"), articles=articles, **shared)
        front = _print(
            chromium,
            Path(t, "front.html"),
            numbers=_page_numbers(text),
            version=version("bathtub"),
            **shared,
        )
        return _bind(front, text, entries)
