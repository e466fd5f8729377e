"""An instructor hands out, grades and exports work in Russian."""

import csv
import json
import re
from html import unescape
from xml.etree import ElementTree

import nbformat
import openpyxl
import pytest

from bathtub.cli import main
from bathtub.output.language import speaking
from bathtub.problems import Choose
from bathtub.problems.assignment import Assignment, find_problems
from bathtub.problems.catalogue import problems_of
from bathtub.publishing.course_text import course_root, pages
from bathtub.publishing.exercises import exercise_notebook
from submitting import grade, write

STUDENT, NAME = "007", "Петрова Анна"
ROSTER = f"шифр,ФИО\n{STUDENT},{NAME}\n12,Орлов Ким\n"


def english_in(html):
    unseen = r"(?s)<(style|script|math|code)\b.*?</\1>|<[^<>]+>|\S+\.(xlsx|ipynb|json)"
    return re.findall(r"[A-Za-z]{3,}|\b(?:of|h)\b|\b0\.\d", unescape(re.sub(unseen, " ", html)))


@pytest.fixture(scope="module")
def choice():
    """A problem of chapter 13 with a choice, that part, and its right option in Russian."""
    with speaking("ru"):
        return next(
            (id, part, part.shown(part.key))
            for id, problem in problems_of(13).items()
            for part in problem.task(STUDENT).parts
            if isinstance(part, Choose) and part.shown(part.key) != part.key
        )


def assign(folder, *options):
    write(folder, {"roster.csv": ROSTER})
    arguments = [folder / "roster.csv", "--title", "Зачёт", "--out", folder / "set", *options]
    return main(["assign", *map(str, arguments)])


def test_an_assignment_remembers_its_language_and_an_older_one_is_english(tmp_path, capsys):
    assert assign(tmp_path, "--problems", "13.1", "--language", "ru") == 0
    assert assign(tmp_path, "--problems", "13.1") == 0
    assert capsys.readouterr().out.count("Студентов в списке: 2.") == 2
    folder = tmp_path / "set"
    for page in ("all-sheets.html", "answer-key.html"):
        assert english_in((folder / page).read_text("utf-8")) == []
    notebook = nbformat.read(next(folder.glob("notebooks/*")), 4)
    assert notebook.metadata.bathtub.language == "ru"
    assert "## Задача 1. " in [cell.source[:13] for cell in notebook.cells]

    assert assign(tmp_path, "--problems", "13.1", "--language", "en") == 1
    assert "in another language" in capsys.readouterr().err
    stored = json.loads((folder / "assignment.json").read_bytes())
    del stored["language"]
    write(folder, {"assignment.json": json.dumps(stored)})
    assert Assignment.read(folder).language == "en"


def test_paper_answers_and_overrides_give_the_same_marks_in_both_languages(tmp_path, choice):
    id, _, word = choice
    # A blank key leaves the numbers as they are with none.
    assert assign(tmp_path, "--exam", "--key", " ", "--problems", id, "--language", "ru") == 0
    exam, marks = tmp_path / "set", tmp_path / "marks"
    assert english_in(next(exam.glob("students/*")).read_text("utf-8")) == []
    table = openpyxl.load_workbook(exam / "answers.xlsx")
    assert [cell.value for cell in table.active[2]][:3] == ["шифр", "ФИО", "Задача 1a"]
    task = find_problems([id])[id].task(STUDENT)
    for column, part in enumerate(task.parts, start=3):
        if part.name == choice[1].name:
            table.active.cell(3, column, word)
    table.save(exam / "answers.xlsx")
    write(marks, {"overrides.csv": 'студент;поправка\n"answers.xlsx, строка 3";+0,5\n'})

    russian = grade(exam, marks, "--assignment", exam)["answers.xlsx, строка 3"]
    assert float(russian["score"]) == choice[1].points + 0.5
    assert russian["status"].endswith("повысил общий балл на 0,5.")
    for page in (marks / "report.html", *marks.glob("feedback/*")):
        assert english_in(page.read_text("utf-8")) == []
    assert main(["term", str(marks), "--out", str(tmp_path / "term")]) == 0
    with (tmp_path / "term" / "term.csv").open(encoding="utf-8-sig") as file:
        owed = {row["student"]: row["owed"] for row in csv.DictReader(file)}
    assert owed["12"].startswith("Работа marks не сдана.")

    for options in (["--language", "en"], []):
        english = grade(exam, marks, "--assignment", exam, *options)["answers.xlsx, row 3"]
        assert english.keys() == russian.keys()
        assert (english["score"], english["state"]) == (russian["score"], russian["state"])


def test_a_russian_notebook_needs_no_flag_and_no_language_line(tmp_path, choice):
    id, part, word = choice
    page = next(page for page in pages(course_root()) if page.label == "13")
    files = {}
    for name, code, typed in (("a", "en", part.key), ("b", "ru", word)):
        with speaking(code):
            notebook = exercise_notebook(page)
        variable = next(c.source.split()[0] for c in notebook.cells if f'("{id}")' in c.source)
        # The opening cells are gone, and the line that sets the language with them.
        cells = [f'student = "{STUDENT}"', f"{variable}.answer({part.name}={typed!r})", "1 / 0"]
        notebook.cells = list(map(nbformat.v4.new_code_cell, cells))
        files[f"{name}.ipynb"] = nbformat.writes(notebook)
    write(tmp_path / "class", files)
    marks = tmp_path / "marks"

    rows = grade(tmp_path / "class" / "b.ipynb", marks)
    assert rows["b.ipynb"]["status"].startswith("Проверено. Ячейка кода 3")
    assert "Отчёт по группе" in (marks / "report.html").read_text("utf-8")
    rows = grade(tmp_path / "class" / "b.ipynb", marks, "--language", "en")
    assert rows["b.ipynb"]["status"].startswith("Graded. Code cell 3")
    assert float(rows["b.ipynb"]["score"]) == part.points

    # In an English class, only this student's own page is in Russian.
    write(tmp_path / "class", {"a.ipynb": files["a.ipynb"].replace(STUDENT, "12")})
    rows = grade(tmp_path / "class", marks := tmp_path / "mixed")
    assert float(rows["b.ipynb"]["score"]) == part.points
    assert "Class report" in (marks / "report.html").read_text("utf-8")
    assert "Your mark is" in (marks / "feedback" / "12.html").read_text("utf-8")
    feedback = (marks / "feedback" / f"{STUDENT}.html").read_text("utf-8")
    assert english_in(feedback) == ["ZeroDivisionError"]
    assert f"<td>{word}</td>" in feedback


def test_russian_moodle_questions_have_the_english_keys_and_russian_options(tmp_path):
    def boxes(code):
        out = tmp_path / f"{code}.xml"
        options = [
            "--problems",
            "13",
            "14",
            "--variants",
            "1",
            "--language",
            code,
            "--out",
            str(out),
        ]
        assert main(["export", "moodle", *options]) == 0
        texts = "".join(t.text for t in ElementTree.parse(out).iterfind("*/questiontext/text"))
        return [
            (kind, [re.fullmatch(r"(=|%-?\d+%)([^#]+)#?([^#]*)", a) for a in body.split("~")])
            for kind, body in re.findall(r"\{(\d+:[A-Z]+):([^}]+)\}", texts)
        ]

    for (kind, ours), (same, theirs) in zip(boxes("ru"), boxes("en"), strict=True):
        assert kind == same
        assert sorted(a[1] for a in ours) == sorted(a[1] for a in theirs)
        if "NUMERICAL" in kind:
            assert [a[2] for a in ours] == [a[2] for a in theirs]
        else:
            assert english_in(" ".join(a[2] for a in ours)) == []
        assert not any("｛,｝" in a[0] for a in ours)


def test_russian_nbgrader_notebooks_set_their_language(tmp_path):
    options = ["nbgrader", "--problems", "13.1", "--out", str(tmp_path)]
    assert main(["export", "--language", "ru", *options]) == 0
    cells = nbformat.read(tmp_path / "chapter-13.ipynb", 4).cells
    assert "Впишите свой шифр" in cells[0].source
    assert 'use_language("ru")' in cells[2].source


def test_the_russian_guide_has_the_commands_links_and_headings_of_the_english():
    def outline(name):
        text = (course_root() / "docs" / name).read_text("utf-8").replace(" --language ru\n", "\n")
        headings = re.findall(r"(?m)^(#+) (.+)$", text)
        anchors = [f"#{title.lower().replace(' ', '-')}" for _, title in headings]
        links = re.findall(r"\]\(([^)]+)\)", text.replace(".ru.md", ".md"))
        return (
            re.findall(r"(?m)^bathtub .+$", text),
            sorted(re.findall(r"(?<!`)`([^`\n]+)`", text)),
            [anchors.index(link) if link.startswith("#") else link for link in links],
            [level for level, _ in headings],
        )

    assert outline("instructors.ru.md") == outline("instructors.md")
