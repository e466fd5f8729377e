"""Makes submissions, and reads what `bathtub grade` says about them."""

import csv

import nbformat
from nbformat.v4 import new_code_cell, new_output

from bathtub.cli import main
from bathtub.problems.assignment import find_problems
from bathtub.problems.catalogue import problems_of
from bathtub.problems.records import MIME_TYPE
from bathtub.publishing.course_text import course_root
from in_process import run_cells

# The answers printed in the lecture notes, worth three marks each.
FIRST = "supplier_part.answer(survives=0.9699, fails_within=0.0755, life=2974.4)"
SECOND = "normal_part.answer(fails_early=0.00003, fails_near_mean=0.9974, survives=0.99997)"
TOTAL = sum(problem.task().points for problem in problems_of(6).values())


def right_for(student, id="supplier-part", course_key="", variable=None):
    """A cell with the right numbers for this student typed in."""
    parts = problems_of(6)[id].task(student, course_key).parts
    typed = ", ".join(f"{part.name}={part.key:.6g}" for part in parts)
    return f"{variable or id.replace('-', '_')}.answer({typed})"


def notebook(*cells, student="", saved=False):
    """Chapter 6's exercises with more cells at the end. `saved` stores the outputs of a run."""
    made = nbformat.read(course_root() / "exercises" / "06-normal-law.ipynb", 4)
    made.cells[1].source = made.cells[1].source.replace('""', f'"{student}"')
    made.cells += [new_code_cell(cell) if isinstance(cell, str) else cell for cell in cells]
    if saved:
        made.cells[-1].outputs = [
            new_output("display_data", {MIME_TYPE: r}) for r in run_cells(made)
        ]
    return made


def text(*cells, **options):
    return nbformat.writes(notebook(*cells, **options))


def write(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return folder


def grade(path, out, *options):
    """The gradebook's rows by file, or by student where there is no file."""
    assert main(["grade", str(path), "--out", str(out), *map(str, options)]) == 0
    with (out / "gradebook.csv").open(encoding="utf-8-sig", newline="") as gradebook:
        return {row["file"] or row["student"]: row for row in csv.DictReader(gradebook)}


def answering(student, *ids, listed=None):
    """A saved notebook with the right answers to these problems. It has no code to run."""
    ids = ids or ["supplier-part"]
    records = [{"format": 1, "student": student, "chapter": "", "problems": list(listed or ids)}]
    for id, problem in find_problems(ids).items():
        answers = {part.name: part.record(part.key) for part in problem.task(student).parts}
        records.append({"format": 1, "student": student, "problem": id, "answers": answers})
    outputs = [new_output("display_data", {MIME_TYPE: record}) for record in records]
    cell = new_code_cell(f'student = "{student}"', outputs=outputs)
    return nbformat.writes(nbformat.v4.new_notebook(cells=[cell]))
