"""Practice in the web book, opened from a disk at a phone's width."""

import re
import shutil

import pytest
from playwright.sync_api import expect

from bathtub.problems.catalogue import problems_of
from bathtub.publishing.book import build_book
from bathtub.publishing.course_text import course_root
from small_book import small_course

CHAPTER = "06-normal-law"


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    root = small_course(tmp_path_factory.mktemp("course"))
    for folder, suffix in (("exercises", "ipynb"), ("solutions", "md")):
        (root / folder).mkdir()
        shutil.copy(course_root() / folder / f"{CHAPTER}.{suffix}", root / folder)
    return build_book(root / "моя книга", root=root).parent


@pytest.fixture
def phone(page):
    faults = []
    page.set_viewport_size({"width": 390, "height": 800})
    page.on("pageerror", lambda error: faults.append(error.message))
    page.on("console", lambda line: line.type == "error" and faults.append(line.text))
    page.on("request", lambda sent: sent.url.startswith("http") and faults.append(sent.url))
    expect.set_options(timeout=60_000)
    yield page
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    assert faults == []


def problem(page, site, id="supplier-part"):
    page.goto((site / "exercises" / f"{CHAPTER}.html").as_uri())
    form = page.locator(f"form[data-problem={id}]")
    expect(form.get_by_role("button", name="Check")).to_be_visible()
    return form


def type_in(page, form, *answers):
    for box, answer in zip(form.get_by_role("textbox").all(), answers, strict=False):
        box.fill(answer)
    page.keyboard.press("Enter")


def test_answers_are_checked_kept_and_counted_in_the_contents(phone, site):
    form = problem(phone, site)
    type_in(phone, form, "0,0301", "about 7")
    messages = form.locator(".bt-message")
    expect(messages).to_contain_text(["This is Q", "not a number", "no answer yet"])
    type_in(phone, form, "0,9699", "7,55·10^-2", "2,974 ч")
    expect(form.get_by_role("status")).to_contain_text("3 of 3")

    form = problem(phone, site)
    expect(form.get_by_role("textbox", name=re.compile(r"^\(c\).* h$"))).to_have_value("2,974 ч")
    expect(form.get_by_role("status")).to_contain_text("3 of 3")
    phone.goto((site / "book" / "index.html").as_uri())
    expect(phone.locator("article").get_by_role("img", name="solved: 1 of")).to_be_visible()


def test_a_verdict_below_the_screen_is_brought_into_view(phone, site):
    form = problem(phone, site)
    phone.evaluate("async () => { await window.MathJax.startup.promise }")
    box = form.get_by_role("textbox").last
    box.fill("1")
    box.evaluate("box => box.scrollIntoView({block: 'end', behavior: 'instant'})")
    phone.keyboard.press("Enter")
    expect(form.locator(".bt-message").last).to_be_in_viewport(ratio=0.9)


def test_new_numbers_are_typeset_and_the_answer_leads_to_the_solution(phone, site):
    form, statements = problem(phone, site), set()
    type_in(phone, form, "0.5")
    for _ in range(21):
        form.get_by_role("button", name="New numbers").click()
        expect(form.locator(".bt-task")).not_to_contain_text("\\(")
        statements.add(form.locator(".bt-task").text_content())
    assert len(statements) == 21
    expect(form.get_by_role("textbox").first).to_have_value("")
    form.get_by_role("button", name="Standard numbers").click()
    expect(form.get_by_role("textbox").first).to_have_value("0.5")
    form.get_by_role("button", name="Show the answer").click()
    expect(form.locator(".bt-key").first).to_contain_text("0.9696")
    type_in(phone, form, "0.9696", "0.0755", "2974")
    expect(form.get_by_role("status").last).not_to_contain_text("You have solved")
    form.get_by_role("link", name="worked solution").click()
    expect(phone.locator("section:has(> :target) > h2, section:target > h2")).to_contain_text("6.1")


def test_a_list_is_put_in_order_by_keyboard(phone, site):
    form = problem(phone, site, "rank-the-makes")
    parts = {part.name: part for part in problems_of(6)["rank-the-makes"].task().parts}
    group = form.locator("[data-kind=order]").first
    part = parts[group.get_attribute("data-name")]
    group.get_by_role("combobox", name="Place 1").focus()
    for word in part.key:
        for _ in range(list(part.options).index(word) + 1):
            phone.keyboard.press("ArrowDown")
        phone.keyboard.press("Enter" if word == part.key[-1] else "Tab")
    expect(group.locator(".bt-message")).to_have_text("This is right.")


def test_a_mock_exam_deals_the_missed_first_and_marks_only_at_the_end(phone, site):
    type_in(phone, problem(phone, site), "0.5")
    phone.goto((site / "practice" / "review.html").as_uri())
    phone.get_by_role("button", name="Deal").click()
    expect(phone.get_by_text("Choose at least one chapter.")).to_be_visible()
    phone.get_by_role("button", name="Choose all").click()
    phone.get_by_label("mock exam").check()
    phone.get_by_role("button", name="Deal").click()
    dealt = phone.locator(".bt-dealt")
    expect(dealt.locator("h2")).to_have_text([f"Problem {n}" for n in range(1, 6)])
    first = dealt.locator("section").first
    expect(first.locator("[data-name=fails_within]")).to_be_visible()
    type_in(phone, first, "7")
    phone.reload()
    expect(first.get_by_role("textbox").first).to_have_value("7")
    assert not re.search(r"Hint|problem 6|Marks|between 0 and 1", dealt.inner_text())
    phone.get_by_role("button", name="Finish and mark").click()
    expect(phone.locator(".bt-result")).to_contain_text("Marks for the mock exam: 0 of")
    expect(first).to_contain_text("between 0 and 1")
    expect(first.get_by_role("link", name="This is problem 6.1.")).to_be_visible()


def test_damaged_storage_does_not_stop_the_page(phone, site):
    problem(phone, site)
    phone.evaluate("localStorage.setItem('bathtub-practice-1:work:supplier-part', '{\"set\": 9')")
    form = problem(phone, site)
    type_in(phone, form, "0.9699")
    expect(form.get_by_role("status")).to_contain_text("1 of 3")
