"""What an exam page holds, and how it behaves in a browser."""

import re
from dataclasses import replace

import pytest

from bathtub.cli import main
from bathtub.handouts.pages import exam_page, sheet_of
from bathtub.practice.forms import is_answered_by_hand
from bathtub.problems import Choose, Number
from bathtub.problems.assignment import Assignment, Student
from bathtub.problems.catalogue import all_problems
from bathtub.problems.parts import RIGHT
from examining import ROSTER, set_exam
from submitting import grade


def test_the_students_folder_gives_nothing_away(tmp_path, capsys):
    exam = set_exam(tmp_path, "--problems", "erlang-sum", "rank-the-makes")
    assert exam.problem_ids == ("rank-the-makes", "pair", "kinds")
    assert "so they are left out: erlang-sum." in capsys.readouterr().out
    pages = sorted((tmp_path / "exam/students").iterdir())
    assert [p.name for p in pages] == [
        "Kim_Orr_13.html",
        "Sam_Lee_12.html",
        "Петрова_Анна_007.html",
    ]
    text = pages[0].read_text("utf-8")
    for secret in ("SECRET", exam.course_key, RIGHT, "0.333", "0.111", "tolerance", "Sam Lee"):
        assert secret not in text
    assert not re.search(r"""(src|href)=["'](?!data:)""", text)
    assert len(exam.course_key) >= 32
    assert set_exam(tmp_path, name="other").course_key != exam.course_key


def test_no_page_depends_on_what_marks_it():
    """The page stays the same when all that is secret changes, so none of that can be in it."""

    def altered(part):
        secrets = {"mistakes": (), "hint": "?", "follows": None}
        if isinstance(part, Number):
            return replace(part, key=part.point(part.key) * 0 + 7, tolerance=9, slack=9, **secrets)
        key = next(iter(part.options)) if isinstance(part, Choose) else list(part.options)
        return replace(part, key=key, **secrets)

    def page(key, problem, task):
        work = Assignment("T", (problem.id,), key, f"# {key}", exam="code")
        return exam_page(work, sheet_of(Student("1"), 0, [(problem, task)]), "1")

    for problem in all_problems().values():
        task = replace(problem.task("1"), figure=None)
        if is_answered_by_hand(task):
            other = replace(task, parts=list(map(altered, task.parts)), hints=["?"])
            assert page("a", problem, task) == page("b", problem, other), problem.id


def test_a_late_student_gets_the_same_exam(tmp_path, capsys):
    first = set_exam(tmp_path)
    page = (tmp_path / "exam/students/Sam_Lee_12.html").read_bytes()
    second = set_exam(tmp_path, roster=ROSTER + "14,</script><b>\n")
    assert (second.course_key, second.exam) == (first.course_key, first.exam)
    assert (tmp_path / "exam/students/Sam_Lee_12.html").read_bytes() == page
    assert (tmp_path / "exam/students/script_b_14.html").read_text("utf-8").count("</script>") == 1
    homework = [tmp_path / "roster.csv", "--own", tmp_path / "own.py", "--out", tmp_path / "exam"]
    assert main(["assign", *map(str, homework), "--key", first.course_key]) == 1
    assert "of another kind" in capsys.readouterr().err


@pytest.fixture
def exam(page, tmp_path):
    set_exam(tmp_path)
    page.set_viewport_size({"width": 390, "height": 800})
    page.on("pageerror", lambda error: pytest.fail(str(error)))
    return (tmp_path / "exam/students/Петрова_Анна_007.html").as_uri()


def test_from_the_keyboard_through_a_reload_to_a_mark(page, exam, tmp_path):
    def press(*presses):
        for one in presses:
            page.keyboard.press(one)

    page.goto(exam)
    spares = int(re.search(r"holds (\d+) spares", page.inner_text("body"))[1])
    for typed in ("1/3", "одна девятая", "9", str(2 * spares)):
        press("Tab")
        page.keyboard.type(typed)
    press("Tab", "ArrowDown", "Tab", "Space", "Tab", "Tab", "Space")
    press("Tab", "C", "Tab", "B", "Tab", "A", "Tab")
    page.reload()
    (complaint,) = filter(None, page.locator(".bt-message").all_inner_texts())
    assert complaint.startswith("This text is not a number.")
    assert page.evaluate("document.documentElement.scrollWidth") <= 390

    def save():
        with page.expect_download() as download:
            page.get_by_role("button", name="Save the answers file").press("Enter")
        download.value.save_as(tmp_path / "in" / download.value.suggested_filename)
        (row, *_) = grade(
            tmp_path / "in", tmp_path / "out", "--assignment", tmp_path / "exam"
        ).values()
        return row["file"], row["score"], row["status"]

    assert save() == ("Петрова_Анна_007.answers.json", "7", "Graded.")
    assert re.findall(r"\d[a-z]", page.inner_text(".bt-troubles")) == ["1b", "2d"]
    page.get_by_label("Q of two").last.fill("1,11·10⁻¹")
    assert "Save it again" in page.inner_text(".bt-report")
    assert save()[1:] == ("8", "Graded.")

    page.emulate_media(media="print")
    printed = page.inner_text("body")
    assert "Write your answers on this sheet" in printed
    assert "Save the answers file" not in printed
    page.goto(exam.rpartition("/")[0] + "/Sam_Lee_12.html")
    assert page.locator("input").first.input_value() == ""


def test_a_browser_that_stores_nothing_says_so(page, exam):
    page.add_init_script("Storage.prototype.setItem = () => { throw new Error(); };")
    page.goto(exam)
    assert "keeps no draft" in page.inner_text("body")
    assert "cannot save your answers" not in page.inner_text("body")
