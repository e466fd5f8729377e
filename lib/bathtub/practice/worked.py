"""Runs a problem's worked solution on any student's numbers, and shows each step."""

import ast
import itertools
from types import SimpleNamespace
from typing import Any

from IPython.display import Markdown, display
from ipywidgets.widgets.interaction import show_inline_matplotlib_plots
from nbformat import NotebookNode

from bathtub.problems import Problem
from bathtub.publishing.course_text import Page, read_myst
from bathtub.publishing.exercises import OPENS_PROBLEM


def _section(cells: list[NotebookNode], id: str) -> list[NotebookNode]:
    """The cells from the one that opens the problem up to the next problem's heading."""
    opens = [OPENS_PROBLEM.match(cell.source) for cell in cells]
    start = next(place for place, match in enumerate(opens) if match and match[2] == id)
    length = len(list(itertools.takewhile(lambda match: not match, opens[start + 1 :])))
    section = cells[start : start + 1 + length]
    if start + 1 + length < len(cells):
        section[-1].source = f"\n{section[-1].source}".rpartition("\n## ")[0]
    return section


def _run(code: str, names: dict[str, Any]) -> None:
    """Run a cell as a notebook would, which shows the value of its last line."""
    tree = ast.parse(code)
    last = tree.body.pop() if tree.body and isinstance(tree.body[-1], ast.Expr) else None
    exec(compile(tree, "<solution>", "exec"), names)
    if isinstance(last, ast.Expr):
        value = eval(compile(ast.Expression(last.value), "<solution>", "eval"), names)
        if value is not None and not code.rstrip().endswith(";"):
            display(value)
    show_inline_matplotlib_plots()


def show_solution(page: Page, problem: Problem, student: str) -> dict[str, Any]:
    """Display the solution on this id's numbers, and return the answers that it reaches."""
    cells, answers = read_myst(page.solutions).cells, dict[str, Any]()
    # It stands in for the workbook, so nothing is recorded or marked.
    exercise = SimpleNamespace(
        given=SimpleNamespace(**problem.given(student)), answer=answers.update
    )
    names = {"workbook": SimpleNamespace(problem=lambda _id: exercise)}
    setup = next(cell.source for cell in cells if cell.cell_type == "code")
    opening, *steps = _section(cells, problem.id)
    _run(setup.replace("workbook = Workbook(", "# "), names)
    _run(opening.source, names)
    for cell in steps:
        is_code = cell.cell_type == "code"
        display(Markdown(f"```python\n{cell.source}\n```" if is_code else cell.source))
        if is_code:
            _run(cell.source, names)
    return answers
