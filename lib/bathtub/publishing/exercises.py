"""Makes each exercise notebook from its solutions, by cutting the worked answers out.

Run `python -m bathtub.publishing.exercises` after changing a solution or a problem's parts.
"""

import re

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell

from bathtub.output.files import write_whole
from bathtub.output.language import phrase, say
from bathtub.problems import Function, Task, records
from bathtub.problems.catalogue import problems_of
from bathtub.problems.editions import EDITION
from bathtub.publishing.course_text import Page, course_root, pages, problem_heading, read_myst
from bathtub.publishing.notebooks import as_json, assemble

OPENS_PROBLEM = re.compile(r'^(\w+) = workbook\.problem\("([\w-]+)"\)$')
_INSTRUCTIONS = phrase(
    "These problems go with [{title}](../book/{name}.ipynb).\n\n"
    "1. If your work will be graded, type your student id between the quotes in the first "
    "cell. It gives you numbers of your own.\n"
    "2. Choose **Run → Run All Cells** to see the problems.\n"
    "3. Replace each `...` with your answer, or with a calculation, and press Shift+Enter. "
    "You are told at once which parts are right, and you may try as often as you like.\n"
    "4. Save the notebook. This file is what you hand in.\n\n"
    "To try the problems with other numbers, and see them solved, use the "
    "[practice form](../practice/review.ipynb). It leaves this notebook alone."
)


def answer_cell(variable: str, task: Task, has_given: bool) -> NotebookNode:
    """The cell that a student fills in, for the exercise held in `variable`."""
    advice = say("For a hint, remove the # from the next line.")
    blocks = [f"# {advice}\n# {variable}.hint()"]
    if has_given:
        blocks.append(f"given = {variable}.given")
    lines = []
    for part in task.parts:
        if isinstance(part, Function):
            blocks.append(f"def {part.name}({part.arguments}):\n    return ...")
        lines.append(f"    {part.name}={part.name if isinstance(part, Function) else '...'},\n")
    return new_code_cell("\n\n".join([*blocks, f"{variable}.answer(\n{''.join(lines)})"]))


def exercise_notebook(page: Page) -> NotebookNode:
    """The set-up cell and the problems of a page's solutions, each with an empty answer."""
    chapter = page.label
    problems = problems_of(chapter)
    code = [cell for cell in read_myst(page.solutions).cells if cell.cell_type == "code"]
    heading = say("# Exercises: {title}", title=page.title)
    instructions = say(_INSTRUCTIONS, title=page.title, name=page.name)
    cells = [
        new_markdown_cell(f"{heading}\n\n{instructions}"),
        new_code_cell(code[0].source),
    ]
    openings = [match for cell in code if (match := OPENS_PROBLEM.match(cell.source))]
    for number, opening in enumerate(openings, start=1):
        problem = problems[opening[2]]
        cells += [
            new_markdown_cell(problem_heading(chapter, number)),
            new_code_cell(opening[0]),
            answer_cell(opening[1], problem.task(), has_given=bool(problem.printed)),
        ]
    description = {"format": records.FORMAT, "chapter": chapter, "edition": EDITION}
    return assemble(cells, bathtub=description)


def write_all() -> None:
    for page in pages(course_root()):
        if page.solutions.exists():
            write_whole(page.exercises, as_json(exercise_notebook(page)))


if __name__ == "__main__":
    write_all()
