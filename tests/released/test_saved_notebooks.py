"""Notebooks that release 850a71e made and ran keep the marks that it gave them."""

import json
from pathlib import Path

import nbformat
import pytest

from bathtub.grading.marking import chapter_work, judge
from bathtub.problems.catalogue import all_problems
from submitting import grade, text, write

NOTEBOOKS = Path(__file__).with_name("notebooks")
MARKS = {
    "06-normal-law.ipynb": ("9", "19"),
    "13-repairable-systems.ipynb": ("11", "24"),
    "19-multi-mode.ipynb": ("7", "22"),
}
TOTALS = [25, 23, 17, 20, 32, 19, 19, 20, 22, 22, 20, 23, 24, 21, 23, 22, 22, 20, 22, 22, 18]


def marks(rows):
    return {file: (row["score"], row["max_score"]) for file, row in rows.items()}


@pytest.mark.parametrize("options", [[], ["--no-run"]])
def test_a_saved_notebook_keeps_its_mark(tmp_path, options):
    assert marks(grade(NOTEBOOKS, tmp_path, *options)) == MARKS


def test_every_chapter_keeps_its_total():
    works = [chapter_work(c, claims=[{"chapter": c}]) for c in [*map(str, range(1, 21)), "A"]]
    assert [sum(p.task.points for p in judge(w, "", []).values()) for w in works] == TOTALS


def test_the_mark_survives_the_loss_of_metadata_and_of_the_cells_that_open_problems(tmp_path):
    old = nbformat.read(NOTEBOOKS / "19-multi-mode.ipynb", 4)
    old.cells = [cell for cell in old.cells if "workbook.problem" not in cell.source]
    files = {"cells.ipynb": nbformat.writes(old)}
    old = nbformat.read(NOTEBOOKS / "19-multi-mode.ipynb", 4)
    del old.metadata["bathtub"]
    files["metadata.ipynb"] = nbformat.writes(old)
    rows = grade(write(tmp_path / "in", files), tmp_path / "out")
    assert set(marks(rows).values()) == {MARKS["19-multi-mode.ipynb"]}


def test_an_earlier_notebook_among_current_ones_is_marked_out_of_its_own_total(tmp_path):
    files = {f"{id}.ipynb": text(student=id, saved=True) for id in "abc"}
    files["old.ipynb"] = (NOTEBOOKS / "06-normal-law.ipynb").read_bytes()
    rows = grade(write(tmp_path / "in", files), tmp_path / "out", "--no-run")
    assert marks(rows)["old.ipynb"] == ("9", "19")
    assert float(rows["a.ipynb"]["max_score"]) == sum(
        one.task.points for one in judge(chapter_work("6"), "", []).values()
    )


def test_an_answer_at_the_edge_of_a_released_tolerance_is_right_unless_it_is_a_known_slip():
    problems = all_problems(replaced=True)
    for id, edges in json.loads(
        NOTEBOOKS.parents[1].joinpath("problems", "released_edges.json").read_bytes()
    ).items():
        for part in problems[id].task("a").parts:
            for answer in edges.get(part.name, []):
                verdict = part.judge(part.record(answer))
                assert verdict.status == "right" or verdict.misconception, (id, part.name)
