"""What real classes do: zips in zips, namesakes, deleted cells, and marks changed by hand."""

import csv
import io
import json
import zipfile
from pathlib import Path

import nbformat
import pytest

from bathtub.cli import main
from bathtub.grading import submissions
from bathtub.grading.submissions import _member_name, find_submissions
from submitting import TOTAL, grade, notebook, right_for, text, write

ROSTER = "id,name\n1,Иван Иванов\n2,Иван Иванов\n3,Sam Lee\n"
HEADER = ["Identifier", "Full name", "Status", "Grade", "Maximum grade", "Workflow", "Changeable"]


def sent(name, number, file="w.ipynb"):
    return f"{name}_{number}_assignsubmission_file/{file}"


def work(student, *problems):
    cells = [right_for(student, id) for id in problems or ["supplier-part"]]
    return text(*cells, student=student, saved=True)


def zip_of(files):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return buffer.getvalue()


@pytest.fixture
def marks(tmp_path):
    def run(files, *options):
        write(tmp_path, {"roster.csv": ROSTER, "class.zip": zip_of(files)})
        options += ("--roster", tmp_path / "roster.csv", "--no-run")
        return grade(tmp_path / "class.zip", tmp_path / "out", *options)

    return run


@pytest.mark.parametrize("outer", [sent("Sam Lee", 7, "w.zip"), "leesam_7_70_w.zip"])
def test_a_notebook_inside_the_students_own_zip(marks, monkeypatch, outer):
    files = {outer: zip_of({"a/w.ipynb": work("3"), "__MACOSX/a/._w.ipynb": "", "a/x.txt": ""})}
    row = marks(files)[f"{outer}/a/w.ipynb"]
    assert (row["student"], row["score"]) == ("3", "3")
    monkeypatch.setattr(submissions, "MOST_IN_STUDENTS_ZIP", 0)
    assert "is an archive" in marks(files)[outer]["status"]


def test_all_of_a_namesakes_files_have_one_owner(marks):
    scan = sent("Иван Иванов", 5, "scan.pdf")
    rows = marks({sent("Иван Иванов", 5): work("2"), scan: "%PDF"})
    assert (rows[scan]["student"], rows[scan]["counts"], rows[scan]["flags"]) == ("2", "no", "")


def test_a_namesake_cannot_displace_the_other(marks):
    files = {sent("Иван Иванов", number): work("2") for number in (5, 6)}
    rows = marks(files)
    for file in files:
        assert rows[file]["counts"] == "yes"
        assert "could not be matched" in rows[file]["flags"]


def test_students_own_file_names_are_not_taken_for_canvas(tmp_path):
    folder = write(tmp_path, {"lab_6_1_Lee.ipynb": "", "lab_6_1_Kim.ipynb": ""})
    assert [found.platform_id for found in find_submissions(folder)] == ["", ""]


def test_a_name_from_a_zips_unicode_field_is_kept():
    assert _member_name(zipfile.ZipInfo("Петрова.ipynb")) == "Петрова.ipynb"


def test_a_notebook_saved_in_a_code_page_says_so(marks):
    content = text("# Ответ", student="3").encode("cp1251", "replace")
    assert "not in UTF-8" in marks({"w.ipynb": content})["w.ipynb"]["status"]


def test_overrides_for_a_student_with_two_files(marks, tmp_path):
    worse, better = sent("Sam Lee", 7), sent("Sam Lee", 7, "2.ipynb")
    files = {worse: work("3"), better: work("3", "supplier-part", "normal-part")}

    def counted(override):
        write(tmp_path, {"out/overrides.csv": f"student,problem,score\n{override}\n"})
        rows = marks(files)
        return [(file, rows[file]["score"]) for file in files if rows[file]["counts"] == "yes"]

    assert counted("3,,1") == [(better, "1")]
    assert counted("3,6.2,0.5") == [(better, "3.5")]
    assert counted(f"{worse},4,4") == [(worse, "7")]


def test_what_goes_back_to_moodle(marks, tmp_path):
    people = [(5, "Иван Иванов", "1"), (6, "Иван Иванов", "2"), (7, "Sam Lee", "3")]
    rows = [[*HEADER[:2], "ID number", *HEADER[2:]]] + [
        [
            f"Participant {number}",
            name,
            id,
            "Sent",
            "",
            "38.00",
            f"State {'abc'[int(id) - 1]}",
            "Yes",
        ]
        for number, name, id in people
    ]
    resaved = "\n".join(["Marks", *map(";".join, rows)])
    write(tmp_path, {"sheet.csv": resaved, "out/overrides.csv": "student,score\n1,10\n"})
    marks({sent("Sam Lee", 7): work("3")}, "--worksheet", tmp_path / "sheet.csv")
    rows[1][4], rows[3][4] = f"{38 * 10 / TOTAL:.2f}", f"{38 * 3 / TOTAL:.2f}"
    filled = (tmp_path / "out/moodle-worksheet.csv").read_text("utf-8-sig")
    assert list(csv.reader(filled.splitlines())) == rows
    with zipfile.ZipFile(tmp_path / "out/moodle-feedback.zip") as archive:
        (name,) = archive.namelist()
        assert name.split("_", 4)[1:] == ["7", "assignsubmission", "file", "feedback.html"]
        assert f"Your mark is 3 of {TOTAL:g}" in archive.read(name).decode()


def test_a_notebook_cannot_choose_its_own_problems(marks):
    def listing(student, ids):
        made = notebook(right_for(student), student=student, saved=True)
        for output in made.cells[-1].outputs[:1]:
            next(iter(output.data.values()))["problems"] = ids
        return json.dumps(made)

    both = ["supplier-part", "normal-part"]
    rows = marks({"1": listing("1", both), "2": listing("2", both), "3": listing("3", both[:1])})
    assert [(row["score"], row["max_score"]) for row in rows.values()] == [("3", "6")] * 3
    assert "lists other problems" in rows["3"]["flags"]


def test_answers_count_when_every_cell_before_them_is_deleted(tmp_path):
    own = Path(__file__).parents[2] / "docs" / "examples" / "own_problem.py"
    write(tmp_path, {"roster.csv": "id,name\n3,Sam Lee\n4,Kim Day\n"})
    options = ["--problems", "6.1", "--own", own, "--out", tmp_path / "given"]
    assert main(["assign", *map(str, [tmp_path / "roster.csv", *options])]) == 0
    assigned = nbformat.read(tmp_path / "given/notebooks/Sam_Lee_3.ipynb", 4)
    assigned.cells = assigned.cells[-1:]
    assigned.cells[0].source = assigned.cells[0].source.replace(
        "...", "np.exp(-given.voyage / given.mean)"
    )
    chapter = notebook(right_for("4"))
    chapter.cells = chapter.cells[-1:]
    files = {"Sam Lee.ipynb": json.dumps(assigned), "Kim Day.ipynb": json.dumps(chapter)}
    rows = grade(
        write(tmp_path / "in", files), tmp_path / "out", "--assignment", tmp_path / "given"
    )
    assert [(rows[file]["score"], rows[file]["status"]) for file in files] == [
        ("2", "Graded."),
        ("3", "Graded."),
    ]
    assert "a chapter's exercise notebook" in rows["Kim Day.ipynb"]["flags"]
