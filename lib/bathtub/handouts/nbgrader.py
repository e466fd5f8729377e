"""Source notebooks for nbgrader, with the worked solutions and one test cell for each part."""

import re
from dataclasses import replace
from functools import cache
from typing import Any

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell

from bathtub.handouts.cells import (
    as_literal,
    opening_line,
    plain_markdown,
    problem_heading,
    setup_cells,
    variable_for,
)
from bathtub.output.language import language, phrase, say
from bathtub.problems import Problem
from bathtub.problems.assignment import Assignment
from bathtub.problems.catalogue import all_problems, chapter_labels, problems_of
from bathtub.publishing.course_text import course_root, pages, read_myst
from bathtub.publishing.exercises import OPENS_PROBLEM, answer_cell
from bathtub.publishing.notebooks import assemble

_INSTRUCTIONS = phrase(
    "# {title}\n\n"
    "Type your student id between the quotes in the first cell: it gives you numbers of your own. "
    "In each answer cell, delete the line that raises `NotImplementedError` and replace each "
    "`...` with your answer. The cells after it check the parts one by one."
)

_FUNCTION = re.compile(r"^def (\w+)\(.*(?:\n+[ )].*)*", re.MULTILINE)


@cache
def _worked_code(language: str) -> dict[str, tuple[str, str, str]]:
    """By problem id: the imports of its solutions, its variable there, and its code.

    `language` must be the present one, and keeps the two editions apart in the cache.
    """
    found = {}
    for page in pages(course_root()):
        if not page.solutions.exists():
            continue
        setup, *rest = (c.source for c in read_myst(page.solutions).cells if c.cell_type == "code")
        imports = "\n".join(re.findall(r"^(?:import|from) (?!.*Workbook).*$", setup, re.MULTILINE))
        starts = [index for index, source in enumerate(rest) if OPENS_PROBLEM.match(source)]
        for start, end in zip(starts, [*starts[1:], len(rest)], strict=True):
            variable, id = OPENS_PROBLEM.findall(rest[start])[0]
            code = "\n\n".join(rest[start + 1 : end])
            # A solution may call a function from an earlier one, which need not be exported.
            earlier = _FUNCTION.finditer("\n\n".join(rest[:start]))
            borrowed = [
                function[0]
                for function in earlier
                if re.search(rf"(?<![\w.]){function[1]}\(", code)
                and f"def {function[1]}(" not in code
            ]
            found[id] = imports, variable, "\n\n".join([*borrowed, code])
    return found


def _solution(problem: Problem, variable: str) -> str:
    if all_problems().get(problem.id) is not problem:
        return "# " + say("An instructor's own problem has no worked solution here.")
    imports, own_name, code = _worked_code(language())[problem.id]
    return f"{imports}\n\n{own_name} = {variable}\n{code}"


def _marked(cell: NotebookNode, grade_id: str, **role: Any) -> NotebookNode:
    plain = {"grade": False, "solution": False, "locked": True, "task": False}
    cell.metadata["nbgrader"] = {"schema_version": 3, "grade_id": grade_id, **plain, **role}
    return cell


def source_notebook(assignment: Assignment) -> NotebookNode:
    cells = [
        new_markdown_cell(say(_INSTRUCTIONS, title=plain_markdown(assignment.title))),
        new_code_cell('student = ""'),
        *(_marked(cell, f"setup-{n}") for n, cell in enumerate(setup_cells(assignment), 1)),
    ]
    for number, problem in enumerate(assignment.problems().values(), start=1):
        variable, task = variable_for(number), problem.task()
        name = re.sub(r"[^A-Za-z0-9_-]", "_", f"{number}-{problem.id}")
        # The blank answers come last. In the instructor's copy they leave the worked ones standing.
        answer = answer_cell(variable, task, has_given=bool(problem.printed))
        worked = f"### BEGIN SOLUTION\n{_solution(problem, variable)}\n### END SOLUTION"
        answer.source = f"{worked}\n\n{answer.source}"
        opening = new_code_cell(opening_line(number, problem.id))
        cells += [
            problem_heading(number, problem.title),
            _marked(opening, f"{name}-statement"),
            _marked(answer, f"{name}-answer", solution=True, locked=False),
        ]
        for place, part in enumerate(task.parts, start=1):
            check = new_code_cell(f"{variable}.require({as_literal(part.name)})")
            cells.append(_marked(check, f"{name}-part-{place}", grade=True, points=part.points))
    return assemble(cells)


def source_notebooks(assignment: Assignment) -> dict[str, NotebookNode]:
    """By file name: a notebook for each chapter that has a chosen problem, and one for your own."""
    homes = {
        id(problem): f"chapter-{label.zfill(2) if label.isdigit() else label}.ipynb"
        for label in chapter_labels()
        for problem in problems_of(label).values()
    }
    groups: dict[str, list[str]] = {}
    for problem in assignment.problems().values():
        groups.setdefault(homes.get(id(problem), "own-problems.ipynb"), []).append(problem.id)
    return {
        name: source_notebook(replace(assignment, problem_ids=tuple(ids)))
        for name, ids in groups.items()
    }
