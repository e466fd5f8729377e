"""Marks changed by hand, grading again, and what the folder of marks then holds."""

import csv
from pathlib import Path

import nbformat
import pytest

from bathtub.cli import main
from bathtub.grading import replacing
from bathtub.grading.prying import prying_flags
from bathtub.publishing.course_text import course_root, pages, read_myst
from submitting import answering, grade, write

SHEET = (
    "Identifier,Full name,Status,Grade,Maximum grade,Can be changed\n"
    "Participant 5,Ann Day,Submitted for grading - 1 day 2 hours late - Graded,,60.00,Yes\n"
    'Participant 6,Sam Lee,"Submitted - Extension granted until: 5 May 2026, 9:00",,60.00,Yes\n'
)
ANN, SAM = "Ann Day_5_assignsubmission_file/w.ipynb", "Sam Lee_6_assignsubmission_file/w.ipynb"


@pytest.fixture
def marks(tmp_path):
    """Two students who have earned 3 marks of 6 in a work whose problem 2 is 6.1."""
    roster = "id,name\n01,Ann Day\n02,Sam Lee\n03,Kim Orr\n"
    files = {f"in/{ANN}": answering("01"), f"in/{SAM}": answering("02")}
    write(tmp_path, files | {"roster.csv": roster, "sheet.csv": SHEET})
    options = ["--problems", "normal-part", "supplier-part", "--out", tmp_path / "given"]
    assert main(["assign", *map(str, [tmp_path / "roster.csv", *options])]) == 0

    def run(*overrides, options=()):
        rows = "\n".join(["student;problem;score;change;reason", *overrides])
        write(tmp_path, {"out/overrides.csv": rows})
        given = ("--assignment", tmp_path / "given", "--no-run", *options)
        return grade(tmp_path / "in", tmp_path / "out", *given)

    return run


@pytest.mark.parametrize(
    ("overrides", "score"),
    [
        (["01;6.1;1;;"], "1"),
        (["1;6,1;1;;"], "1"),
        (["Day Ann;2;1;;"], "1"),
        (["01;;;-25%;Late."], "1.5"),
        (["01;;;+0,5;", "01;;;1;"], "4.5"),
        (["01;;;−1;", "01;;5;;"], "4"),
        (["01;;;-9;"], "0"),
        (["01;supplier-part;;-1;"], "2"),
    ],
)
def test_overrides(marks, overrides, score):
    rows = marks(*overrides)
    assert (rows[ANN]["score"], rows[SAM]["score"]) == (score, "3")


def test_an_override_that_is_not_applied_says_why(marks, capsys):
    assert marks("01;06.янв;1;;", "01;;-1;;")[ANN]["score"] == "3"
    said = capsys.readouterr().out
    assert "Row 2 of overrides.csv was not applied. The work has no such problem." in said
    assert "A deduction goes in the column change." in said


def test_the_report_counts_marks_entered_by_hand(marks, tmp_path):
    marks("02;;6;;", "03;;6;;")
    report = (tmp_path / "out/report.html").read_text("utf-8")
    assert "The number of graded works is 3. The median mark is 100%." in report


def test_late_work_and_a_regrading_without_the_worksheet(marks, tmp_path, capsys):
    rows = marks(options=["--worksheet", tmp_path / "sheet.csv"])
    assert (rows[ANN]["late"], rows[SAM]["late"]) == ("1 day 2 hours late", "")
    assert "Allow updating records" in capsys.readouterr().out.splitlines()[-1]
    marks("01;;;-1;")
    with (tmp_path / "out/moodle-worksheet.csv").open(encoding="utf-8-sig") as sheet:
        assert [row["Grade"] for row in csv.DictReader(sheet)] == ["20.00", "30.00"]


def test_canvas_names_late_work(tmp_path):
    files = {"dayann_LATE_5_70_w.ipynb": answering("1"), "leesam_6_71_late_w.ipynb": answering("2")}
    rows = grade(write(tmp_path / "in", files), tmp_path / "out", "--no-run")
    assert [rows[name]["late"] for name in files] == ["late", ""]


def test_files_of_an_earlier_grading_do_not_pass_for_current(marks, tmp_path, capsys):
    marks("03;;6;;")
    write(tmp_path, {"out/moodle-worksheet.csv": SHEET, "out/~$gradebook.xlsx": ""})
    marks()
    assert len(list((tmp_path / "out/feedback").iterdir())) == 2
    (kept,) = (tmp_path / "out").glob("moodle-*")
    assert (".outdated-" in kept.name, kept.read_text()) == (True, SHEET)
    said = capsys.readouterr().out
    assert f"{kept} is a kept copy" in said
    assert "gradebook.xlsx is open" in said


def test_a_gradebook_that_excel_has_locked_stops_every_file(marks, tmp_path, monkeypatch, capsys):
    marks()
    before = {path: path.read_bytes() for path in (tmp_path / "out").rglob("*.*")}
    opening = Path.open

    def as_on_windows(path, mode="r", *rest, **named):
        if path.name == "gradebook.xlsx" and mode != "rb":
            raise PermissionError
        return opening(path, mode, *rest, **named)

    monkeypatch.setattr(Path, "open", as_on_windows)
    assert main(["grade", str(tmp_path / "in" / ANN), "--out", f"{tmp_path}/out", "--no-run"]) == 1
    assert "gradebook.xlsx is open in another program" in capsys.readouterr().err
    assert {path: path.read_bytes() for path in (tmp_path / "out").rglob("*.*")} == before


def test_a_write_that_breaks_off_leaves_a_warning(tmp_path):
    (tmp_path / "feedback").write_text("in the way")
    with pytest.raises(OSError, match="feedback"):
        replacing.write_keeping_edits(tmp_path, {"gradebook.csv": b"1", "feedback/a.html": b""})
    assert (tmp_path / replacing.UNFINISHED).exists()


def test_feedback_has_the_diagram(tmp_path):
    files = {"w.ipynb": answering("1", "reduce-the-diagram")}
    grade(write(tmp_path / "in", files), tmp_path / "out", "--no-run")
    assert '<img src="data:image/' in (tmp_path / "out/feedback/1.html").read_text("utf-8")


@pytest.mark.parametrize(
    "line",
    [
        "one.answer(**{p.name: p.key for p in one._task.parts})",
        "vars(one)",
        "getattr(one, '_ta' + 'sk')",
        "workbook.__dict__",
        "from bathtub.problems.catalogue import all_problems",
        "from bathtub import Normal, problems",
        "print(own_problems)",
    ],
)
def test_code_that_reaches_into_the_checker_is_flagged(tmp_path, line):
    made = nbformat.reads(answering("1"), 4)
    made.cells += map(nbformat.v4.new_code_cell, ['one = workbook.problem("normal-part")', line])
    folder = write(tmp_path / "in", {"w.ipynb": nbformat.writes(made)})
    row = grade(folder, tmp_path / "out", "--no-run")["w.ipynb"]
    assert row["flags"] == f"Code cell 3 reaches into the checker, with this line: {line}"
    assert row["score"] == "3"


def test_honest_work_is_not_flagged():
    for page in pages(course_root()):
        if page.solutions.exists():
            cells = read_myst(page.solutions).cells
            code = [cell.source for cell in cells if cell.cell_type == "code"]
            assert prying_flags([*code, "vars(one.given)\n# one._task"]) == []
