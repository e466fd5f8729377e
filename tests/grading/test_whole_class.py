"""From the platform's zip to the marks. Most of these mark saved answers, which is quick."""

import csv
import io
import json
import zipfile
from pathlib import Path

import nbformat
import openpyxl
import pytest

from bathtub.cli import main
from bathtub.grading import batch, sandbox, submissions
from submitting import FIRST, TOTAL, grade, right_for, text, write

ROSTER = "id,name,email\n007,Петрова Анна Ильинична,a@example.org\n12,Sam O'Lee,\n13,Kim Absent,\n"
ANNA = "Анна Петрова_501_assignsubmission_file/работа.ipynb"
SAM = "Sam O'Lee_502_assignsubmission_file_work.ipynb"
WORKSHEETS = {
    "en": [
        "Identifier,Full name,Email address,Status,Grade,Maximum grade,Can be changed,Comments",
        'Participant 501,A. P.,a@example.org,Submitted,,100.00,Yes," Two\nlines "',
        "Participant 502,Sam O'Lee,,Submitted,5.00,100.00,Yes,",
        "Participant 503,Kim Absent,,No submission,,100.00,Yes,",
    ],
    "ru": [
        "Идентификатор,Полное имя,Почта,Статус,Оценка,Максимальная оценка,Можно изменить,Отзыв",
        'Участник501,А. П.,a@example.org,Ответ,,"100,00",Да,',
        'Участник502,Sam O\'Lee,,Ответ,"5,00","100,00",Да,',
        'Участник503,Kim Absent,,Нет ответа,,"100,00",Да,',
    ],
}


def zipped(path, files):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return path


def own_work(student, *more):
    return text(right_for(student), *more, student=student, saved=True)


@pytest.fixture
def marks(tmp_path):
    """Grades a zip of these files against the roster, from the saved answers."""
    write(tmp_path, {"roster.csv": ROSTER})

    def run(files, *options):
        path = zipped(tmp_path / "class.zip", files)
        return grade(
            path, tmp_path / "out", "--roster", tmp_path / "roster.csv", "--no-run", *options
        )

    return run


@pytest.mark.parametrize(
    "names",
    [
        (ANNA, SAM),
        ("петроваанна_9001_77_w.ipynb", "oleesam_LATE_9002_78_w-1.ipynb"),
        ("Петрова_Анна_Ильинична_007.ipynb", "Sam O'Lee/w.ipynb"),
    ],
)
def test_the_id_comes_from_the_roster(marks, names):
    anonymous = text(right_for("007"), saved=True)
    rows = marks({names[0]: anonymous, names[1]: own_work("12"), "__MACOSX/._w": "x"})
    found = [(row["student"], row["score"]) for row in rows.values()]
    assert sorted(found) == [("007", "3"), ("12", "3"), ("13", "0")]
    assert "sets no id" in rows[names[0]]["flags"]
    assert rows[names[1]]["flags"] == ""
    assert rows["13"]["status"] == "No file was handed in."


def test_another_students_id_or_answers_are_flagged_for_the_instructor_only(marks, tmp_path):
    one, two = right_for("12"), right_for("12", "two-inspections")
    assert marks({ANNA: text(one, student="007", saved=True)})[ANNA]["flags"] == ""
    rows = marks({ANNA: text(one, two, student="007", saved=True), SAM: own_work("007")})
    assert rows[ANNA]["flags"].endswith("are right for the numbers of student 12.")
    assert "the id 007, which is that of Петрова" in rows[SAM]["flags"]
    assert (rows[SAM]["student"], rows[SAM]["score"]) == ("12", "0")
    assert "Петрова" not in (tmp_path / "out/feedback/Sam_O_Lee_12.html").read_text("utf-8")


def test_a_stranger_cannot_replace_a_students_mark(marks):
    stranger = "Who Ever_600_assignsubmission_file/w.ipynb"
    rows = marks({stranger: own_work("12"), SAM: text(student="12", saved=True)})
    assert (rows[SAM]["counts"], rows[SAM]["score"]) == ("yes", "0")
    assert "could not be matched" in rows[stranger]["flags"]


def test_of_two_files_the_better_counts(marks):
    better, scan = (ANNA.replace("работа.ipynb", name) for name in ("2.ipynb", "scan.pdf"))
    both = own_work("007", right_for("007", "normal-part"))
    rows = marks({ANNA: own_work("007"), better: both, scan: "%PDF"})
    assert [rows[name]["counts"] for name in (ANNA, better, scan)] == ["no", "yes", "no"]


def test_a_zip_from_a_russian_windows_and_paths_that_lead_outside(tmp_path):
    name = "Петрова.ipynb"
    path = zipped(
        tmp_path / "c.zip", {"X" * len(name): own_work("1"), "../up.ipynb": own_work("2")}
    )
    path.write_bytes(path.read_bytes().replace(b"X" * len(name), name.encode("cp866")))
    assert grade(path, tmp_path / "a" / "out", "--no-run").keys() == {name, "../up.ipynb"}
    assert list(tmp_path.rglob("*.ipynb")) == []


def test_bad_input_is_refused_with_its_cause(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(submissions, "MOST_UNPACKED_BYTES", 1000)
    write(tmp_path, {"broken.zip": "PK"})
    causes = {
        zipped(tmp_path / "big.zip", {"a": bytes(2000)}): "unpacks to more",
        tmp_path / "broken.zip": "damaged",
        tmp_path / "none": "no file or folder",
    }
    for path, cause in causes.items():
        assert main(["grade", str(path), "--out", str(tmp_path / "out")]) == 1
        assert cause in capsys.readouterr().err


@pytest.mark.parametrize(("language", "point"), [("en", "."), ("ru", ",")])
def test_the_worksheet_keeps_every_other_cell(marks, tmp_path, language, point):
    sheet = "\r\n".join(WORKSHEETS[language]) + "\r\n"
    write(tmp_path, {"sheet.csv": sheet.encode("utf-8-sig")})
    # Only her email ties this name to the roster.
    files = {"A. P._501_assignsubmission_file/w.ipynb": own_work("007"), SAM: "no notebook"}
    marks(files, "--worksheet", tmp_path / "sheet.csv")
    filled = (tmp_path / "out" / "moodle-worksheet.csv").read_bytes().decode("utf-8-sig")
    wanted = list(csv.reader(io.StringIO(sheet, newline="")))
    wanted[1][4] = f"{300 / TOTAL:.2f}".replace(".", point)
    assert list(csv.reader(io.StringIO(filled, newline=""))) == wanted


def test_overrides_survive_regrading_however_excel_saved_them(marks, tmp_path, capsys):
    files = {ANNA: own_work("007")}
    marks(files)
    typed = "student;chapter;problem;score;reason\n7;;normal-part;1,5;Устно.\n13;;;10;\n99;;;1;\n"
    write(tmp_path, {"out/overrides.csv": typed.encode("cp1251")})
    for _ in range(2):
        rows = marks(files)
        assert (rows[ANNA]["score"], rows["13"]["score"]) == ("4.5", "10")
    assert rows[ANNA]["status"].endswith("Устно.")
    assert "Row 4 of overrides.csv was not applied" in capsys.readouterr().out
    assert f";4,5;{TOTAL:g};" in (tmp_path / "out" / "gradebook-ru.csv").read_text("utf-8-sig")


def test_an_edited_gradebook_is_kept(marks, tmp_path):
    marks({ANNA: own_work("007")})
    marks({SAM: own_work("12")})
    assert list((tmp_path / "out").glob("*.edited-*")) == []
    (tmp_path / "out" / "gradebook.csv").write_text("my edits")
    marks({SAM: own_work("12")})
    assert [path.read_text() for path in (tmp_path / "out").glob("*.edited-*")] == ["my edits"]


def test_students_text_stays_text(tmp_path):
    student = "=1+1;@<script>"
    raises = "def f(*_): raise ValueError('<img src=x>')"
    handed_in = "two_sided_truncation.answer(truncated_reliability=f)"
    files = {
        "a.ipynb": text(raises, handed_in, student=student, saved=True),
        "b.ipynb": own_work("007"),
    }
    rows = grade(write(tmp_path / "in", files), tmp_path / "out", "--no-run")
    assert rows["a.ipynb"]["student"] == "'=1+1;'@<script>"
    sheet = openpyxl.load_workbook(tmp_path / "out" / "gradebook.xlsx").active
    assert [(cell.value, cell.data_type) for cell in sheet["A"][1:]] == [
        (student, "s"),
        ("007", "s"),
    ]
    assert sheet["D3"].value == 3
    pages = "".join(page.read_text("utf-8") for page in (tmp_path / "out").rglob("*.html"))
    assert "&lt;img src=x&gt;" in pages
    assert "<img src=x" not in pages
    assert "<script" not in pages


def test_the_report_counts_misconceptions_and_feedback_hides_the_key(tmp_path):
    confused = text("supplier_part.answer(survives=0.0304)", saved=True)
    grade(write(tmp_path / "in", {"a": confused, "b": confused}), tmp_path / "out", "--no-run")
    report = (tmp_path / "out" / "report.html").read_text("utf-8")
    assert "<tr><td>2</td><td>A supplier&#39;s data sheet</td><td>This is Q" in report
    assert "Chapter 6: From a required reliability to a time" in report
    assert "0.969" not in (tmp_path / "out" / "feedback" / "a.html").read_text("utf-8")


def test_no_run_executes_nothing_and_a_second_batch_resumes(tmp_path, monkeypatch, capsys):
    folder = write(tmp_path / "in", {"a.ipynb": text(FIRST)})
    monkeypatch.setattr(sandbox, "sandbox_works", lambda: False)
    assert grade(folder, folder / "out")["a.ipynb"]["score"] == "3"
    assert "there is no sandbox" in capsys.readouterr().out
    monkeypatch.setattr(batch, "run_job", lambda *_: pytest.fail("A notebook was run."))
    assert [row["score"] for row in grade(folder, folder / "out").values()] == ["3"]
    assert "no outputs" in grade(folder, folder / "out", "--no-run")["a.ipynb"]["status"]


def test_an_assignment_is_marked_by_the_instructors_key_and_problems(tmp_path):
    own = Path(__file__).parents[2] / "docs" / "examples" / "own_problem.py"
    write(tmp_path, {"roster.csv": ROSTER})
    options = ["--problems", "6.1", "--own", own, "--key", "autumn", "--out", tmp_path / "given"]
    assert main(["assign", *map(str, [tmp_path / "roster.csv", *options])]) == 0
    made = nbformat.read(tmp_path / "given" / "notebooks" / "Sam_O_Lee_12.ipynb", 4)
    made.cells[-1].source = made.cells[-1].source.replace(
        "...", "np.exp(-given.voyage / given.mean)"
    )
    made.cells[-4].source = right_for("12", course_key="autumn", variable="problem_1")
    folder = write(tmp_path / "in", {SAM: json.dumps(made).replace("autumn", "spring")})
    row = grade(folder, tmp_path / "out", "--assignment", tmp_path / "given")[SAM]
    assert (row["score"], row["max_score"], row["status"]) == ("5", "5", "Graded.")
    assert "Give --assignment" in grade(folder, tmp_path / "other")[SAM]["status"]


def test_a_format_1_notebook_is_marked_from_its_saved_answers(tmp_path):
    records = [
        {"format": 1, "student": "", "chapter": "6"},
        {
            "format": 1,
            "student": "",
            "problem": "supplier-part",
            "answers": {"life": {"value": 2974.4}},
        },
    ]
    outputs = [{"data": {"application/vnd.bathtub.record+json": record}} for record in records]
    stored = json.dumps({"cells": [{"cell_type": "code", "source": "", "outputs": outputs}]})
    rows = grade(write(tmp_path / "in", {"a.ipynb": stored}), tmp_path / "out", "--no-run")
    assert rows["a.ipynb"]["score"] == "1"
