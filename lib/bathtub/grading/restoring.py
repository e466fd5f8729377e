"""Puts back the opening cells that a student deleted, so that the answers below them can run."""

import re
from functools import cache

from bathtub.grading.marking import is_chapter_work
from bathtub.handouts.cells import as_literal, opening_line, setup_cells, variable_for
from bathtub.output.language import speaking
from bathtub.problems.assignment import Assignment
from bathtub.problems.editions import earlier_editions
from bathtub.publishing.course_text import course_root, pages
from bathtub.publishing.exercises import OPENS_PROBLEM, exercise_notebook


@cache
def _chapter_cells(label: str, problem_ids: tuple[str, ...]) -> dict[str, str]:
    page = next(page for page in pages(course_root()) if page.label == label)
    setup, *rest = (c.source for c in exercise_notebook(page).cells if c.cell_type == "code")
    openings = {match[1]: match[0] for match in map(OPENS_PROBLEM.match, rest) if match}
    for variables in earlier_editions(label).values():
        for id, variable in variables.items():
            # Editions may use one variable for different problems, and the notebook's own decides.
            if variable not in openings or tuple(variables) == problem_ids:
                openings[variable] = f"{variable} = workbook.problem({as_literal(id)})"
    return openings | {"workbook": setup.removeprefix('student = ""')}


def _assignment_cells(work: Assignment) -> dict[str, str]:
    *own, setup = (cell.source for cell in setup_cells(work))
    openings = {variable_for(n): opening_line(n, id) for n, id in enumerate(work.problem_ids, 1)}
    return openings | {"workbook": setup} | ({"own_problems": own[0]} if own else {})


def restored(code: list[str], work: Assignment, student: str) -> list[str]:
    """Each missing definition goes at the top of the first cell that needs it."""
    is_chapter = is_chapter_work(work.title, work.problem_ids) and not work.course_key
    # Russian cells would set the language, and that is the job's to do.
    with speaking("en"):
        cells = (
            _chapter_cells(work.title, work.problem_ids) if is_chapter else _assignment_cells(work)
        )
    code = list(code)
    # In this order, a definition that is put back can call for those that follow it.
    for name, source in (cells | {"student": f"student = {as_literal(student)}"}).items():
        defines = re.compile(rf"^[ \t]*{name}[ \t]*=(?!=)(?!{name}\b)", re.MULTILINE)
        uses = re.compile(
            rf"\b{name}\.(?:answer|given|problem)\b|(?:Workbook\(\s*|\b{name}=){name}\b"
        )
        first = next((index for index, cell in enumerate(code) if uses.search(cell)), None)
        if first is not None and not any(map(defines.search, code)):
            code[first] = f"{source}\n{code[first]}"
    return code
