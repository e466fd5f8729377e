import importlib
import inspect
import re

import pytest

import bathtub as bt
from bathtub.publishing.course_text import course_root, pages, read_myst
from bathtub.sources.comparison import computed_answers
from bathtub.sources.printed_answers import examples
from printed import assert_reproduces


@pytest.fixture(scope="module")
def computed():
    return computed_answers()


def text_of(name):
    return "\n".join(cell.source for cell in read_myst(course_root() / "book" / name).cells)


def test_the_reference_describes_every_public_name():
    reference = text_of("e-library.md")
    for name, value in inspect.getmembers(bt, callable):
        if not name.startswith("_"):
            assert f"### `bt.{name}`" in reference
            assert not (value.__doc__ or f"{name}(").startswith(f"{name}("), (
                f"{name} needs a docstring"
            )
    assert "`bt.TruncatedNormal(mu, sigma, lower=0.0, upper=inf)`" in reference


def test_every_chapter_names_its_module_and_the_reference_follows_the_chapters():
    chapters = [page for page in pages(course_root()) if page.solutions.exists()]
    for page in chapters:
        assert [importlib.import_module(name) for name in page.modules], page.name
    reference = text_of("e-library.md")
    headings = re.findall("^## (.+)$", reference, re.MULTILINE)
    assert headings.pop() == "The language of the course"
    assert headings == [page.title for page in chapters if page.title in headings]
    assert "### `bt.Normal`" in reference.partition("## 6. ")[2].partition("## 7. ")[0]


def test_the_formula_sheet_has_a_table_for_every_chapter():
    sections = text_of("f-formulas.md").split("\n## ")[1:]
    tabled = {section.partition("\n")[0] for section in sections if "\n|" in section}
    assert tabled >= {page.title for page in pages(course_root()) if page.label.isdigit()}


def test_the_glossary_indexes_the_russian_terms_of_the_chapters():
    glossary = text_of("b-glossary.md")
    assert "| функция Лапласа | Laplace function | [6](06-normal-law.md) |" in glossary
    assert glossary.count(".md) |") > 150


@pytest.mark.parametrize("id", examples())
def test_appendix_d_reproduces_every_answer_of_the_sources(id, computed):
    assert_reproduces(id, computed[id])
