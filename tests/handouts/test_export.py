import base64
import os
import re
import shutil
import subprocess
import sys
from statistics import NormalDist
from xml.etree import ElementTree

import nbformat
import pytest
from nbgrader.api import Gradebook

from bathtub.cli import main
from bathtub.handouts.nbgrader import source_notebook
from bathtub.problems import Function
from bathtub.problems.assignment import Assignment
from bathtub.problems.catalogue import all_problems, problems_of
from in_process import run_cells

# The Cloze grammar, as Moodle's multianswer question type defines it.
FIELD = re.compile(r"\{(\d+):(NUMERICAL|MULTICHOICE|MULTIRESPONSE):([^}]+)\}")
ALTERNATIVE = re.compile(r"(=|%-?\d+%)([^#]+)(?:#([^#]+))?")
NUMBER = r"-?\d+\.?\d*(?:e[-+]?\d+)?"


def bank(tmp_path, *options):
    assert main(["export", "moodle", "--out", str(tmp_path / "bank.xml"), *options]) == 0
    return ElementTree.parse(tmp_path / "bank.xml").getroot()


def fields(question):
    return [
        (kind, [ALTERNATIVE.fullmatch(item).groups() for item in body.split("~")])
        for _, kind, body in FIELD.findall(question.findtext("questiontext/text"))
    ]


def test_every_problem_but_the_functions_becomes_valid_cloze(tmp_path):
    quiz = bank(tmp_path, "--variants", "1")
    exported = [text.text.rpartition("/")[2] for text in quiz.findall("question/category/text")]
    assert exported == [
        id
        for id, problem in all_problems().items()
        if not all(isinstance(part, Function) for part in problem.task().parts)
    ]
    for id, question in zip(exported, quiz.findall("question[@type='cloze']"), strict=True):
        text = question.findtext("questiontext/text")
        # Moodle ignores a Cloze question's stated mark, and adds up the weights.
        asked = [p for p in all_problems()[id].task().parts if not isinstance(p, Function)]
        weights = [int(weight) for weight, _, _ in FIELD.findall(text)]
        assert sum(weights) == sum(part.points for part in asked), id
        assert ("with a star" in text) == (0 in weights)
        assert len(re.findall("<t[hd][ >]", text)) == text.count("padding:")
        assert len(fields(question)) == len(re.findall(r"\{\d*:[A-Z]", text)) > 0
        for kind, alternatives in fields(question):
            right = [mark for mark, _, _ in alternatives].count("=")
            assert right == 1 or (right and kind == "MULTIRESPONSE")
            if kind == "NUMERICAL":
                assert all(re.fullmatch(f"{NUMBER}:{NUMBER}", a) for _, a, _ in alternatives)
        for name in re.findall(r"@@PLUGINFILE@@/([\w.]+)", text):
            assert base64.b64decode(question.findtext(f"questiontext/file[@name='{name}']"))


def test_variants_differ_and_mark_an_answer_worked_from_their_text(tmp_path):
    questions = bank(tmp_path, "--problems", "6.1", "--variants", "5").findall("*[@type='cloze']")
    texts = [question.findtext("questiontext/text") for question in questions]
    assert len(set(texts)) == 5
    for question, text in zip(questions, texts, strict=True):
        mean, std, time = map(float, re.findall(r"\\\((\d+)\\\)", text)[:3])

        def first_fit(answer, alternatives=fields(question)[0][1]):  # noqa: B008
            for mark, interval, feedback in alternatives:
                value, error = map(float, interval.split(":"))
                if abs(answer - value) <= error:
                    return mark, feedback
            return None

        failed = NormalDist(mean, std).cdf(time)
        assert first_fit(round(1 - failed, 4)) == ("=", None)
        assert first_fit(failed)[1].startswith("This is Q")
        assert first_fit(1.0) is None


def test_variants_with_more_options_have_the_same_marks(tmp_path):
    quiz = bank(tmp_path, "--problems", "bridge-network", "--variants", "8")
    texts = [q.findtext("questiontext/text") for q in quiz.findall("*[@type='cloze']")]
    assert len({tuple(weight for weight, _, _ in FIELD.findall(text)) for text in texts}) == 1


def test_fractions_of_a_mark(tmp_path, capsys):
    (tmp_path / "own.py").write_text(
        "from bathtub.problems import *\n"
        "half = lambda name: Choose(name, '?', 'a', options={'a': '', 'b': ''}, points=0.5)\n"
        "two = problem('two', 'T')(lambda: Task('', [half('x'), half('y')], []))\n"
        "one = problem('one', 'O')(lambda: Task('', [Number('x', '?', 1, points=1.5)], []))\n"
    )
    two, _ = bank(tmp_path, "--own", str(tmp_path / "own.py")).findall("*[@type='cloze']")
    ((_, menu),) = fields(two)
    marks = {text: mark for mark, text, _ in menu}
    assert marks == {"a; a": "=", "a; b": "%50%", "b; a": "%50%", "b; b": "%0%"}
    assert "those of one are multiplied by 2" in capsys.readouterr().out


def test_an_export_does_not_overwrite(tmp_path):
    (tmp_path / "bank.xml").write_text("mine")
    assert main(["export", "moodle", "--problems", "6", "--out", str(tmp_path / "bank.xml")]) == 1
    assert (tmp_path / "bank.xml").read_text() == "mine"


@pytest.mark.parametrize("id", all_problems())
def test_an_nbgrader_source_passes_its_own_checks(id):
    *_, last = run_cells(source_notebook(Assignment("Test", (id,))))
    assert len(last["answers"]) == len(all_problems()[id].task().parts)


def test_real_nbgrader_releases_and_autogrades(tmp_path):
    def nbgrader(*arguments):
        path = os.pathsep.join([os.path.dirname(sys.executable), os.environ["PATH"]])
        command = [sys.executable, "-m", "nbgrader", *arguments, "week6"]
        subprocess.run(command, cwd=tmp_path, check=True, env=os.environ | {"PATH": path})

    assert main(["export", "nbgrader", "--chapters", "6", "--out", f"{tmp_path}/source/week6"]) == 0
    nbgrader("generate_assignment")
    submitted = tmp_path / "submitted" / "student" / "week6"
    shutil.copytree(tmp_path / "release" / "week6", submitted)
    notebook = nbformat.read(submitted / "chapter-06.ipynb", 4)
    assert not any("bt.laplace" in cell.source for cell in notebook.cells)
    answer = next(cell for cell in notebook.cells if "problem_1.answer" in cell.source)
    answer.source = "problem_1.answer(survives=0.9699, fails_within=0.5, life=2974.4)"
    nbformat.write(notebook, submitted / "chapter-06.ipynb")
    nbgrader("autograde")
    with Gradebook(f"sqlite:///{tmp_path}/gradebook.db") as gradebook:
        submission = gradebook.find_submission("week6", "student")
        total = sum(problem.task().points for problem in problems_of(6).values())
        assert (submission.score, submission.max_score) == (2, total)
