"""The web book's pages of exercises, solutions and review, and the files that they load."""

import textwrap
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell

from bathtub.output.files import remembered
from bathtub.output.language import language, phrase, say
from bathtub.practice import web
from bathtub.problems.catalogue import problems_of
from bathtub.publishing.course_text import Page, problem_heading
from bathtub.publishing.exercises import OPENS_PROBLEM
from bathtub.publishing.notebooks import assemble

_HOW_TO_ANSWER = phrase(
    "Type an answer as you would write it, such as 0.97, 2/3 or 3.75·10^-4, and "
    "press Enter. You may try as often as you like. This browser remembers your answers, "
    "and nothing is handed in."
)
_REVIEW = phrase(
    "In an exam or at work, nobody tells you which chapter a problem is from. Choose the "
    "chapters that you have read, and get a mix of their problems with fresh numbers. "
    "Those that you have missed come first."
)


def _html_cell(html: str) -> NotebookNode:
    return new_markdown_cell(f"````{{raw}} html\n\n{textwrap.indent(html, ' ')}\n````")


def exercise_page(page: Page, solutions: bool) -> NotebookNode:
    cells = [
        new_markdown_cell(say("# Exercises: {title}", title=page.title)),
        _html_cell(f'<p class="bt-guide">{say(_HOW_TO_ANSWER)}</p>'),
    ]
    for number, (id, problem) in enumerate(problems_of(page.label).items(), start=1):
        heading = problem_heading(page.label, number)
        cells.append(new_markdown_cell(f"(exercise-{id})=\n{heading}"))
        cells.append(_html_cell(web.problem_html(problem, solutions)))
    return assemble(cells)


def solution_page(page: Page, worked: NotebookNode) -> NotebookNode:
    """The solutions, with each statement as the exercise page has it, and its answers."""
    cells, problems = [], problems_of(page.label)
    for cell in worked.cells:
        cells.append(cell)
        if cell.cell_type == "code" and (opening := OPENS_PROBLEM.match(cell.source)):
            cell.metadata["tags"] = ["remove-cell"]
            before, _, heading = f"\n{cells[-2].source}".rpartition("\n## ")
            cells[-2].source = f"{before}\n\n(solution-{opening[2]})=\n## {heading}"
            cells.append(_html_cell(web.statement_html(problems[opening[2]])))
    return assemble(cells)


def review_page(chapters: Sequence[Page], solutions: bool) -> NotebookNode:
    heading = new_markdown_cell("\n\n".join([say("# Mixed review"), say(_REVIEW)]))
    return assemble([heading, _html_cell(web.review_html(chapters, solutions))])


def practice_files(chapters: Sequence[Page], solutions: bool, store: Path) -> dict[str, bytes]:
    """Every page loads what is in `_static`. A chapter's data are loaded only when needed."""
    data = {
        page.name: remembered(
            store / f"{page.name}.json",
            [language(), solutions],
            partial(web.chapter_script, page.label, solutions),
        )
        for page in chapters
    }
    files = {f"_extra/practice/{name}.js": script for name, script in data.items()}
    files["_extra/.nojekyll"] = ""
    files["_static/practice.js"] = web.practice_script(chapters, data)
    files["_static/practice.css"] = web.asset("form.css") + web.asset("practice.css")
    return {name: text.encode() for name, text in files.items()}
