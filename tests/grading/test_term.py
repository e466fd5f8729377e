"""Several folders of marks as one gradebook. The totals are worked out by hand."""

import csv
import shutil
from pathlib import Path

import pytest

from bathtub.cli import main
from submitting import answering, grade, write

RELEASED = Path(__file__).parents[1] / "released" / "marks"
BOTH = ("supplier-part", "normal-part")


@pytest.fixture
def term(tmp_path, monkeypatch):
    """Ann has 100% and 50%, Sam 50% and nothing, and Kim a damaged file and 100%."""
    monkeypatch.chdir(tmp_path)
    write(tmp_path, {"roster.csv": "id,name\n01,Ann Day\n02,Sam Lee\n03,Kim Orr\n"})
    works = {
        "week": {"01": answering("01", *BOTH), "02": answering("02", listed=BOTH), "03": "?"},
        "test": {"01": answering("01", listed=BOTH), "03": answering("03", *BOTH)},
        "again": {"02": answering("02", *BOTH), "03": answering("03", listed=BOTH)},
    }
    for name, files in works.items():
        folder = write(tmp_path / "in" / name, files)
        grade(folder, Path(name), "--roster", "roster.csv", "--no-run")
    return lambda *options: table("week", "test", *options)


def table(*arguments):
    assert main(["term", *map(str, arguments), "--out", "term"]) == 0
    with open("term/term.csv", encoding="utf-8-sig", newline="") as file:
        return {row["student"]: row for row in csv.DictReader(file)}


def outcomes(rows):
    return [(row["total"], row["passed"], row["grade"]) for row in rows.values()]


def test_weights_thresholds_and_debts(term):
    rows = term("--weights", 1, 2, "--pass", "60%", "--grades", "3=60", "4=66,6", "5=66.7")
    assert outcomes(rows) == [("66.6", "yes", "4"), ("16.6", "no", ""), ("66.6", "yes", "4")]
    assert [row["owed"] for row in rows.values()] == [
        "Nothing is owed.",
        "No work was handed in for test. The total is 16.6%, and 60% is needed.",
        "The work for week could not be marked.",
    ]
    rows = term("--pass-each", 60)
    assert outcomes(rows) == [("75", "no", ""), ("25", "no", ""), ("50", "no", "")]
    assert rows["01"]["owed"] == "The mark for test is 50%, and 60% is needed."


def test_an_excused_absence_and_a_retake(term):
    write(Path("term"), {"absences.csv": "студент;работа\n2;Test\nAnn Day;test".encode("cp1251")})
    rows = term()
    assert (rows["02"]["test"], rows["02"]["total"], rows["01"]["total"]) == ("excused", "50", "75")
    assert [row["test"] for row in term("--retake", "test", "again").values()] == [
        "50",
        "100",
        "100",
    ]


def test_a_stranger_does_not_count_and_late_work_shows(term, capsys):
    files = {"dayann_LATE_5_70_w": answering("01"), "who_6_71_w": answering("02")}
    grade(write(Path("in/new"), files), Path("week"), "--roster", "roster.csv", "--no-run")
    rows = term()
    assert (rows["01"]["late"], rows["02"]["week"]) == ("week: late", "missing")
    assert "who_6_71_w is left out" in capsys.readouterr().out


def test_a_gradebook_that_excel_saved_again(term, capsys):
    before = term()
    resaved = Path("test/gradebook-ru.csv").read_text("utf-8-sig").replace("\n0", "\n")
    Path("test/gradebook.csv").write_bytes(resaved.encode("cp1251"))
    assert term() == before
    assert "was edited by hand" in capsys.readouterr().out


def test_what_is_refused(term, capsys):
    def cause(*arguments):
        assert main(["term", *arguments, "--out", "term"]) == 1
        return capsys.readouterr().err

    assert "a number for each folder" in cause("week", "test", "--weights", "1")
    assert "named twice" in cause("week", "week")
    assert "holds no gradebook.csv" in cause("in")
    assert "5=85" in cause("week", "--grades", "85")
    write(Path("term"), {"absences.csv": "student,work\n02,exam"})
    assert "Row 2 names no work" in cause("week")
    write(Path("week"), {"overrides.csv": "student,score\n02,6"})
    assert "has changed since the grading" in cause("week")


def test_marks_that_the_first_release_wrote(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(RELEASED, "old")
    # 3 of 19 in a notebook, 9.5 of 19 on paper, a damaged file, and none.
    assert [row["old"] for row in table("old").values()] == ["15.7", "missing", "50", "missing"]
