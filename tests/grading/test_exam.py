"""Answers files, answers from paper, and follow-through marks."""

import csv
import datetime
import inspect
import io
import zipfile
from dataclasses import replace

import numpy as np
import openpyxl
import pytest

from bathtub.cli import main
from bathtub.grading import batch
from bathtub.grading.following import FOLLOWED
from bathtub.grading.marking import judge_one
from bathtub.problems import Count, Number
from bathtub.problems.assignment import Assignment, expand, find_problems
from examining import RIGHT, ROSTER, answers_file, set_exam
from submitting import grade, text, write

SAM = "Sam_Lee_12.answers.json"
ON_PAPER = ["1/3", "0,111", 9, "-", 2, "1, 3", "C; B; A", "0,000375; 1,5"]


@pytest.fixture
def exam(tmp_path, monkeypatch):
    monkeypatch.setattr(batch, "run_job", lambda *_: pytest.fail("Code was run in an exam."))
    return set_exam(tmp_path)


@pytest.fixture
def marks(tmp_path, exam):
    def run(files):
        with zipfile.ZipFile(tmp_path / "in.zip", "w", zipfile.ZIP_DEFLATED) as archive:
            for name, content in files.items():
                archive.writestr(name, content)
        return grade(tmp_path / "in.zip", tmp_path / "out", "--assignment", tmp_path / "exam")

    return run


def test_each_odd_file_gets_its_row_and_a_status(marks, exam):
    good = answers_file(exam, "12")
    cases = [
        (good, "8", "Graded."),
        (good.replace("\n", "\r\n").encode("utf-16"), "8", "Graded."),
        (good.replace("1/3", "0.5"), "7", "was edited after the page saved it"),
        (good[: good.index("sloped")], "4", "only the answers before the damage"),
        (f"```\n{good}\n```", "8", "is damaged"),
        (good[:120], "0", "damaged, and no answer could be read"),
        (b"\0" * 300, "0", "damaged, and no answer could be read"),
        (good + " " * 10**6, "0", "over the limit of 1 MB"),
        (answers_file(replace(exam, exam="other"), "12"), "0", "from another exam"),
        (good.replace('"format": 1', '"format": 2'), "0", "in a format"),
        (answers_file(exam, "12", {"pair": {"q": [[{}]], "odds": None}}), "0", "Graded."),
    ]
    for content, score, status in cases:
        row = marks({SAM: content})[SAM]
        assert (row["student"], row["score"], row["max_score"]) == ("12", score, "9")
        assert status in row["status"]
        assert (status == "Graded.") == (row["status"] == "Graded.")
    assert "is a web page" in marks({"Sam_Lee_12.html": "<html>"})["Sam_Lee_12.html"]["status"]


def test_a_platforms_zip_with_a_notebook_and_a_borrowed_file(marks, exam):
    anna, sam = (f"{n}_assignsubmission_file/w" for n in ("Анна Петрова_5", "Sam Lee_6"))
    rows = marks({anna: answers_file(exam, "12"), sam: text("print(1)", student="12")})
    assert (rows[anna]["student"], rows[anna]["score"]) == ("007", "8")
    assert "saved from the page of 12" in rows[anna]["flags"]
    assert "An exam runs no code" in rows[sam]["flags"]
    assert rows["13"]["state"] == "absent"


def test_the_last_file_counts_and_not_the_best(marks, exam):
    later = answers_file(exam, "12", {"pair": RIGHT["pair"]}, "2027-01-15T10:05:00.000Z")
    rows = marks({"b.json": answers_file(exam, "12"), "a.json": later})
    assert (rows["a.json"]["counts"], rows["b.json"]["counts"]) == ("yes", "no")
    assert "b.json scores more" in rows["a.json"]["flags"]


def test_answers_without_their_exam(tmp_path, exam):
    folder = write(tmp_path / "in", {SAM: answers_file(exam, "12")})
    assert "--assignment" in grade(folder, tmp_path / "out", "--no-run")[SAM]["status"]


@pytest.mark.parametrize(
    ("typed", "score"),
    [
        (("0.25", "1/16", "16"), "3"),
        (("0.25", "", "16"), "2"),
        (("1/3", "0.2", "5"), "3"),
        (("0.25", "1/9", "9"), "3"),
        (("0.25", "0.07", "16"), "0"),
        (("1", "1", "1"), "0"),
        (("2", "4", "0.25"), "0"),
        (("0", "0", "inf"), "0"),
    ],
)
def test_a_slip_is_charged_once(marks, exam, tmp_path, typed, score):
    answers = {"pair": dict(zip(("q", "both", "odds"), typed, strict=True))}
    assert marks({SAM: answers_file(exam, "12", answers)})[SAM]["score"] == score
    feedback = (tmp_path / "out/feedback/Sam_Lee_12.html").read_text("utf-8")
    assert (FOLLOWED in feedback) == (score != "0" and typed[2] != "9")


@pytest.mark.parametrize("id", expand(["take-home"]))
def test_the_take_home_test_follows_through_in_an_exam_only(id):
    problem = find_problems([id])[id]
    task = problem.task("240117")
    needs = {p.name: set(inspect.signature(p.follows).parameters) for p in task.parts if p.follows}
    for slipped in task.parts:
        if not isinstance(slipped, Number) or not any(slipped.name in n for n in needs.values()):
            continue
        wrong = np.asarray(slipped.key) + 1 if isinstance(slipped, Count) else slipped.key
        if not isinstance(slipped, Count):
            wrong = wrong - 1.5 * (slipped.as_released() or slipped).allowed_error(wrong)
        own = {}
        for part in task.parts:
            follows = part.follows and part.follows(
                **{name: own[name] for name in needs[part.name]}
            )
            own[part.name] = wrong if part is slipped else follows if part.follows else part.key
        answers = {part.name: part.record(own[part.name]) for part in task.parts}
        homework = Assignment("T", (id,))
        judged = judge_one(replace(homework, exam="code"), problem, task, answers)
        assert judged.score == task.points - slipped.points, slipped.name
        assert judge_one(homework, problem, task, answers).verdicts == task.judge(answers)


def filled_table(tmp_path, *rows):
    workbook = openpyxl.load_workbook(tmp_path / "exam/answers.xlsx")
    for row, answers in enumerate(rows, start=3):
        for column, answer in enumerate(answers, start=3):
            assert workbook.active.cell(row, column).number_format == "@"
            workbook.active.cell(row, column).value = answer
    workbook.save(tmp_path / "exam/answers.xlsx")
    return [[cell or "" for cell in row] for row in workbook.active.values]


def test_paper_beside_files(marks, exam, tmp_path):
    filled_table(tmp_path, ON_PAPER, [], [0.25, "'1/16", "x", None, "The rate is constant.", 1.3])
    rows = marks({SAM: answers_file(exam, "12")})
    found = [(row["student"], row["score"], row["status"]) for row in rows.values()]
    paper = "Graded from paper."
    assert found == [("12", "8", "Graded."), ("007", "8", paper), ("13", "3", paper)]
    assert rows["answers.xlsx, row 5"]["flags"].endswith("earned nothing: 1c.")
    assert "works is 3" in (tmp_path / "out/report.html").read_text("utf-8")
    assert len(list((tmp_path / "out/feedback").iterdir())) == 3
    before = (tmp_path / "exam/answers.xlsx").read_bytes()
    set_exam(tmp_path, roster=ROSTER + "14,Bo Fox\n")
    assert (tmp_path / "exam/answers.xlsx").read_bytes() == before


@pytest.mark.parametrize("delimiter", ",;")
def test_paper_saved_as_csv(exam, tmp_path, delimiter):
    table = io.StringIO()
    csv.writer(table, delimiter=delimiter).writerows(filled_table(tmp_path, *[ON_PAPER] * 3))
    write(tmp_path, {"t.csv": table.getvalue().replace("007", "7").encode("cp1251")})
    rows = grade(tmp_path / "t.csv", tmp_path / "out", "--assignment", tmp_path / "exam")
    assert (rows["t.csv, row 3"]["student"], rows["t.csv, row 3"]["score"]) == ("007", "8")


@pytest.mark.parametrize(
    ("cell", "value", "cause"),
    [
        ("C3", datetime.datetime(2027, 3, 1), "into a date"),
        ("C3", "01.мар", "3: 1a (01.мар)"),
        ("C3", "3-Jan", "into a date"),
        ("A3", "99", "not on the roster"),
        ("D2", "Notes", "each of these parts: 1b."),
        ("A1", "[0123abcd] Type", "another assignment"),
        ("C3", "=1/3", "no saved value"),
    ],
)
def test_a_table_that_cannot_be_trusted_is_refused(exam, tmp_path, capsys, cell, value, cause):
    filled_table(tmp_path, ON_PAPER)
    workbook = openpyxl.load_workbook(path := tmp_path / "exam/answers.xlsx")
    workbook.active[cell] = value
    workbook.save(path)
    options = [path, "--assignment", path.parent, "--out", tmp_path / "out"]
    assert main(["grade", *map(str, options)]) == 1
    assert cause in capsys.readouterr().err


def test_initials_on_the_roster_match_a_platforms_full_name(tmp_path):
    exam = set_exam(tmp_path, roster="№;ФИО\n1;Иванова А.С.\n2;Иванова Б.С.\n")
    file = "Анна Иванова_5_assignsubmission_file/w"
    folder = write(tmp_path / "in", {file: answers_file(exam, "Иванова А.С.")})
    row = grade(folder, tmp_path / "out", "--assignment", tmp_path / "exam")[file]
    assert (row["score"], row["flags"]) == ("8", "")


def test_work_on_paper_goes_back_to_moodle_and_is_not_late(exam, tmp_path):
    filled_table(tmp_path, [], ON_PAPER)
    sheet = "Id,Name,Status,Grade,Most,Can\nParticipant 6,Sam Lee,No - Overdue by: 2 days,,90,Yes\n"
    write(tmp_path, {"sheet.csv": sheet})
    options = ("--assignment", tmp_path / "exam", "--worksheet", tmp_path / "sheet.csv")
    assert grade(tmp_path / "exam", tmp_path / "out", *options)["answers.xlsx, row 4"]["late"] == ""
    assert ",80.00,90," in (tmp_path / "out/moodle-worksheet.csv").read_text("utf-8")
