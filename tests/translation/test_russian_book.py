"""The Russian web book on a phone: its practice, its search, its English twin and its PDF."""

import shutil

from playwright.sync_api import expect
from pypdf import PdfReader

from bathtub.output.language import speaking
from bathtub.publishing.book import PDF_NAME, build_book, language_of_book
from bathtub.publishing.course_text import course_root
from small_book import small_course, write_page


def test_a_student_solves_a_problem_in_russian_and_finds_it_done_in_english(page, tmp_path):
    root, out = small_course(tmp_path / "course"), tmp_path / "книга"
    write_page(root, "book/06-normal-law.md", "1", title="6. The normal law")
    (root / "exercises").mkdir()
    shutil.copy(course_root() / "exercises" / "06-normal-law.ipynb", root / "exercises")
    with speaking("ru"):
        build_book(out, solutions=False, root=root, pdf=True, both_languages=True)
    assert (language_of_book(out), language_of_book(out / "en")) == ("ru", "en")
    printed = " ".join(sheet.extract_text() for sheet in PdfReader(out / PDF_NAME).pages)
    assert "Задача 6.1" in printed
    assert "fails_within" not in printed

    expect.set_options(timeout=60_000)
    page.set_viewport_size({"width": 390, "height": 800})
    page.goto((out / "search.html").as_uri() + "?q=наработки")
    page.locator("#search-results a[href*='exercises/06']").first.click()
    form = page.locator("form[data-problem=supplier-part]")
    expect(form.get_by_role("button", name="Проверить")).to_be_visible()
    for box, answer in zip(
        form.get_by_role("textbox").all(), ["0,9699", "0,0755", "2974 ч"], strict=True
    ):
        box.fill(answer)
    page.keyboard.press("Enter")
    expect(form.get_by_role("status")).to_contain_text("Баллы за задачу: 3 из 3.")
    assert page.evaluate("document.documentElement.scrollWidth") <= 390

    page.get_by_role("link", name="English").click()
    expect(form.get_by_role("status")).to_contain_text("Marks for this problem: 3 of 3.")
    page.get_by_role("link", name="Русский").click()
    expect(page.locator("html")).to_have_attribute("lang", "ru")
