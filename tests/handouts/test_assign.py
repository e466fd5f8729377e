import json
import math
from pathlib import Path

import nbformat
import pytest

from bathtub.cli import main
from bathtub.output.errors import UserError
from bathtub.output.markup import markdown_html
from bathtub.problems import Function
from bathtub.problems.assignment import Assignment, Student, expand
from bathtub.problems.catalogue import all_problems, problems_of
from in_process import run_cells

OWN = Path(__file__).parents[2] / "docs" / "examples" / "own_problem.py"
CLASS = (Student("0042", "Петрова Анна"), Student("ИС-7", "Lee Sam"))


def assign(tmp_path, *options, roster="id,name\n0042,Петрова Анна\nИС-7,Lee Sam\n"):
    (tmp_path / "roster.csv").write_text(roster, encoding="utf-8")
    return main(["assign", str(tmp_path / "roster.csv"), "--out", str(tmp_path / "out"), *options])


def test_the_take_home_test_has_a_paper_problem_from_each_of_chapters_2_to_15(tmp_path):
    for chapter, id in zip(range(2, 16), expand(["take-home"]), strict=True):
        problem = problems_of(chapter)[id]
        assert not any(isinstance(part, Function) for part in problem.task().parts)
        assert len({repr(problem.given(str(student))) for student in range(4)}) > 1
    assert assign(tmp_path, "--problems", "take-home") == 0
    printed = (tmp_path / "out" / "all-sheets.html").read_text("utf-8")
    assert printed.count('class="sheet"') == printed.count("Problem 14.") == 2


def test_choices():
    assert expand(["3-4", "03"]) == [*problems_of(3), *problems_of(4)]
    for bad in ("99", "6.40", "7-3"):
        with pytest.raises(UserError, match=bad):
            expand([bad])


def test_the_example_problem_reaches_the_notebook_the_sheet_and_the_key(tmp_path):
    assert assign(tmp_path, "--problems", "6.1", "--own", str(OWN), "--key", "autumn") == 0
    out = tmp_path / "out"
    assignment = Assignment.read(out)
    assert (assignment.problem_ids, assignment.students) == (("supplier-part", "ship-radar"), CLASS)
    radar = assignment.problems()["ship-radar"]
    given = radar.given("0042", "autumn")
    assert given not in (radar.given("0042"), radar.given("0042", "spring"))
    answer = math.exp(-given["voyage"] / given["mean"])
    assert f"{answer:.6g} ±" in (out / "answer-key.html").read_text("utf-8")
    sheet = (out / "sheets" / "Петрова_Анна_0042.html").read_text("utf-8")
    assert f"<mn>{given['mean']}</mn>" in sheet
    assert f"{answer:.3f}" not in sheet

    notebook = nbformat.read(out / "notebooks" / "Петрова_Анна_0042.ipynb", 4)
    notebook.cells[-1].source = notebook.cells[-1].source.replace("...", repr(answer))
    opening, *_, last = run_cells(notebook)
    assert (opening["student"], opening["course_key"]) == ("0042", "autumn")
    assert radar.task("0042", "autumn").judge(last["answers"])["survives"].score == 2


def test_a_course_key_keeps_its_numbers():
    given = problems_of(6)["supplier-part"].given("240117", "Autumn 2026")
    assert given == {"mean": 4000, "std": 600, "reliability": 0.85, "start": 2810, "end": 3520}


def test_a_format_1_assignment_opens(tmp_path):
    stored = {"format": 1, "title": "T", "problem_ids": ["normal-part"], "course_key": "k"}
    stored |= {"own_problems": "", "students": [{"id": "1", "name": "N", "email": ""}]}
    (tmp_path / "assignment.json").write_text(json.dumps(stored))
    assert Assignment.read(tmp_path) == Assignment(
        "T", ("normal-part",), "k", "", (Student("1", "N"),)
    )


def test_a_late_student_is_added_and_nothing_is_overwritten(tmp_path, capsys):
    assign(tmp_path, "--problems", "6.1", roster="id\n1\n")
    (tmp_path / "out" / "notebooks" / "1.ipynb").write_text("work")
    assert assign(tmp_path, "--problems", "6.1", roster="id\n1\n2\n") == 0
    assert (tmp_path / "out" / "notebooks" / "1.ipynb").read_text() == "work"
    assert assign(tmp_path, "--problems", "6.2", roster="id\n1\n2\n") == 1
    assert "already holds" in capsys.readouterr().err


def test_names_and_ids_stay_text(tmp_path):
    assert assign(tmp_path, "--problems", "6.1", roster='id,name\n"a""\\",../<b>x</b>\n') == 0
    (path,) = (tmp_path / "out" / "notebooks").iterdir()
    notebook = nbformat.read(path, 4)
    assert run_cells(notebook)[0]["student"] == 'a"\\'
    assert "<b>" not in notebook.cells[0].source
    for page in (tmp_path / "out").rglob("*.html"):
        assert "&lt;b&gt;x" in page.read_text("utf-8")


def test_mistakes_in_a_choice_or_a_problem_file_are_named(tmp_path, capsys):
    assert assign(tmp_path, "--problems", "suplier-part") == 1
    assert "Did you mean supplier-part?" in capsys.readouterr().err
    (tmp_path / "own.py").write_text("x = 1\ny = z\n")
    assert assign(tmp_path, "--own", str(tmp_path / "own.py")) == 1
    assert "line 2 with NameError" in capsys.readouterr().err
    assert not (tmp_path / "out").exists()


def test_every_statement_can_be_typeset_on_paper():
    for id, problem in all_problems().items():
        html = markdown_html(problem.task().markdown())
        assert "$" not in html, id
        assert "\\" not in html, id
