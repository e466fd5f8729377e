"""The Russian edition is whole and current, and the checks that say so can fail."""

import pytest

from bathtub.output import language
from bathtub.output.language import LOCALE, filled, speaking, translation, with_local_formulas
from bathtub.output.markup import markdown_html
from bathtub.publishing.course_text import course_root, english_cells, pages, read_myst
from bathtub.translation.catalogues import faults, update
from bathtub.translation.checks import faults_of
from bathtub.translation.sources import english_texts


def test_every_text_has_a_current_and_faithful_translation():
    found = list(faults(LOCALE / "ru", english_texts(course_root())))
    assert not found, "\n".join(["Run python -m bathtub.translation.", *found[:30]])


def test_both_editions_have_the_same_cells_and_displayed_formulas():
    def outline(cells):
        return [(cell.cell_type, cell.source.count("$$")) for cell in cells]

    for page in pages(course_root()):
        if "<!--" not in page.path.read_text("utf-8"):
            with speaking("ru"):
                assert outline(read_myst(page.path).cells) == outline(english_cells(page.path))


@pytest.mark.parametrize(
    ("english", "russian", "fault"),
    [
        ("It lasts 2,974.4 h at $P = 0.9$.", "При $P = 0.9$ это 2974,4 ч.", None),
        ("{n} pumps", "{n} {n:насос|насоса|насосов}", None),
        ('f"{t:.1f} h"', 'f"{t:.1f} ч"', None),
        ("So $P = 1 - Q$.", "Итак, $P = 1 + Q$.", "formulas"),
        ("It is 0.95.", "Это 0,59.", "numbers"),
        ("It is 0.95.", "Это 0.95.", "decimal point"),
        ("See [this](a.md).", "См. [здесь](b.md).", "links"),
        ("Row {row}.", "Строка {line}.", "placeholders"),
        ("{n} pumps", "{n} {n:насос|насоса}", "three forms"),
        ("Use `bt.fit`.", "Возьмите `bt.подбор`.", "code"),
        ('f"{t} h"', 'f"{2 * t} ч"', "computed values"),
        ('"hours"', '"часы" + 1', "not a Python string"),
    ],
)
def test_a_translation_must_keep_what_is_not_words(english, russian, fault):
    found = faults_of(english, russian)
    assert [fault in message for message in found] == ([True] if fault else [])


def test_a_changed_text_is_reported_and_stays_english_until_it_is_mended(tmp_path, monkeypatch):
    folder, old, new = tmp_path / "ru", "The pump has failed.", "The old pump has failed."
    update(folder, {"book/x": [old]})
    assert "has no translation" in next(faults(folder, {"book/x": [old]}))
    path = folder / "book" / "x.po"
    head, _, _ = path.read_text("utf-8").rpartition('msgstr ""')
    path.write_text(f'{head}msgstr "Насос отказал."\n', "utf-8")
    assert list(faults(folder, {"book/x": [old]})) == []
    assert len(list(faults(folder, {"book/x": [new]}))) == 2

    update(folder, {"book/x": [new]})
    assert "Насос отказал." in path.read_text("utf-8")
    assert "The English has changed" in next(faults(folder, {"book/x": [new]}))
    monkeypatch.setattr(language, "LOCALE", tmp_path)
    with speaking("ru"):
        assert translation(new, "book/x") == new


def test_words_agree_with_numbers_and_decimals_take_a_comma():
    with speaking("ru"):
        said = [filled("{n} {n:час|часа|часов}", {"n": n}) for n in (1, 2, 5, 11, 21, 112, 1.5)]
        assert ", ".join(said) == "1 час, 2 часа, 5 часов, 11 часов, 21 час, 112 часов, 1,5 часа"
        assert with_local_formulas("$(0.5, 2)$ 6.2") == "$(0{,}5; 2)$ 6.2"
        assert "<mn>0,95</mn>" in markdown_html("$0{,}95$")
        assert filled("{name}", {"name": "v1.2 {x}"}) == "v1.2 {x}"
