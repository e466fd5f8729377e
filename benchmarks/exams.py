"""`bathtub grade` on a class's exam files, beside the same answers in notebooks."""

import csv
import json
import tempfile
import zlib
from collections.abc import Iterator
from pathlib import Path

import nbformat
import numpy as np

from bathtub.handouts.assigning import file_stems
from bathtub.handouts.cells import variable_for
from bathtub.problems import Task
from bathtub.problems.assignment import Assignment
from benchmarks.rows import Comparison
from benchmarks.timing import python, race


def _answers(task: Task, rng: np.random.Generator) -> dict[str, str]:
    """Four problems in five are right. The rest have one wrong answer, which nothing follows."""
    if rng.random() < 0.8:
        return {p.name: "; ".join(f"{x:.9g}" for x in np.ravel(p.key)) for p in task.parts}
    first = task.parts[0]
    return {first.name: "; ".join(f"{x / 3:.9g}" for x in np.ravel(first.key))}


def _answers_file(exam: str, student: str, answers: dict[str, dict[str, str]]) -> str:
    problems = [{"problem": id, "answers": own} for id, own in answers.items()]
    content = {"bathtub": "bathtub-answers", "format": 1, "exam": exam, "student": student}
    whole = {**content, "saved": "2027-01-15T10:00:00.000Z", "problems": problems}
    checksum = zlib.adler32(json.dumps(whole, separators=(",", ":")).encode())
    return json.dumps({**whole, "checksum": checksum})


def write_class(folder: Path, students: int) -> None:
    """The take-home test as an exam and as homework, with one key and the same answers."""
    roster = folder / "roster.csv"
    roster.write_text("id\n" + "".join(f"s{number:03}\n" for number in range(students)))
    for kind, flags in {"exam": ["--exam"], "homework": []}.items():
        options = ["--problems", "take-home", "--key", "benchmark", "--out", folder / kind, *flags]
        python("-m", "bathtub", "assign", roster, *options)
        (folder / f"{kind}-in").mkdir()
    exam, rng = Assignment.read(folder / "exam"), np.random.default_rng(1)
    for student, stem in zip(exam.students, file_stems(exam.students), strict=True):
        tasks = {id: one.task(student.id, exam.course_key) for id, one in exam.problems().items()}
        answers = {id: _answers(task, rng) for id, task in tasks.items()}
        saved = _answers_file(exam.exam, student.id, answers)
        (folder / "exam-in" / f"{stem}.answers.json").write_text(saved)
        notebook = nbformat.read(folder / "homework" / "notebooks" / f"{stem}.ipynb", 4)
        cells = [cell for cell in notebook.cells if ".answer(" in cell.source]
        for number, (cell, own) in enumerate(zip(cells, answers.values(), strict=True), start=1):
            cell.source = f"{variable_for(number)}.answer(**{own!r})"
        nbformat.write(notebook, folder / "homework-in" / f"{stem}.ipynb")


def marks_of(folder: Path, kind: str) -> dict[str, float]:
    with tempfile.TemporaryDirectory() as out:
        options = ["--assignment", folder / kind, "--out", out]
        python("-m", "bathtub", "grade", folder / f"{kind}-in", *options)
        with Path(out, "gradebook.csv").open(encoding="utf-8-sig", newline="") as gradebook:
            return {row["student"]: float(row["score"]) for row in csv.DictReader(gradebook)}


def _same_marks(exams: dict[str, float], notebooks: dict[str, float]) -> None:
    np.testing.assert_equal(exams, notebooks)
    assert len(set(exams.values())) > 1, "Equal marks for everyone would prove nothing."


def run(students: int = 300) -> Iterator[Comparison]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_class(folder, students)
        yield race(
            f"Grading the take-home test from {students} exam files",
            lambda: marks_of(folder, "exam"),
            {"the same answers in notebooks": lambda: marks_of(folder, "homework")},
            _same_marks,
            rounds=1,
            target=10,
            wall=True,
        )
