"""A decimal comma in code, and an id that only looks right."""

import pytest
from IPython.core.interactiveshell import InteractiveShell

from bathtub.problems.mistyping import decimal_comma_advice
from submitting import grade, right_for, text, write

COMMA = "supplier_part.answer(survives=0,9699, life=2974.4)"


def test_the_notebook_explains_a_decimal_comma(capsys):
    shell = InteractiveShell.instance()
    try:
        shell.run_cell("from bathtub.problems import Workbook; Workbook('', 6)")
        shell.run_cell(COMMA)
    finally:
        InteractiveShell.clear_instance()
    assert "Write survives=0.9699 with a point" in capsys.readouterr().out


@pytest.mark.parametrize("code", ["a = 1,2", "f(a=1, b=2", "f(a=0.5)  # a=0,5", "f(a=0,5"])
def test_other_code_is_not_blamed_on_a_comma(code):
    assert decimal_comma_advice(code) == ""


def test_the_feedback_explains_a_decimal_comma(tmp_path):
    grade(write(tmp_path / "in", {"a.ipynb": text(COMMA, student="7")}), tmp_path / "out")
    (page,) = (tmp_path / "out" / "feedback").glob("*.html")
    assert "Write survives=0.9699 with a point" in page.read_text("utf-8")


@pytest.mark.parametrize("typed", ["ТМ–21", "TM-21"])
def test_a_look_alike_id_keeps_its_numbers_and_is_noticed(tmp_path, typed):
    write(tmp_path, {"in/work.ipynb": text(right_for(typed), student=typed)})
    write(tmp_path, {"roster.csv": "id,name\nТМ-21,First\nТМ-22,Second\n"})
    rows = grade(tmp_path / "in", tmp_path / "out", "--roster", tmp_path / "roster.csv")
    row = rows["work.ipynb"]
    assert (row["student"], row["score"]) == ("ТМ-21", "3")
    assert "only looks like the roster's" in row["flags"]


def test_an_unusual_dash_is_noticed_without_a_roster(tmp_path):
    work = {"work.ipynb": text(right_for("24–017"), student="24–017")}
    row = grade(write(tmp_path / "in", work), tmp_path / "out")["work.ipynb"]
    assert (row["score"], "has an unusual dash" in row["flags"]) == ("3", True)
