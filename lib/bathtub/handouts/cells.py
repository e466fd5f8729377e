"""Cells that every notebook made from an assignment has."""

import json
import re

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell

from bathtub.output.language import say
from bathtub.problems.assignment import Assignment

_IMPORTS = """\
import math

import numpy as np

import bathtub as bt
from bathtub.problems import Workbook
"""


def as_literal(text: str) -> str:
    """Text as a Python string in double quotes, whatever characters it has."""
    return json.dumps(text, ensure_ascii=False)


def plain_markdown(text: str) -> str:
    """Text that Markdown shows as it is.

    >>> print(plain_markdown("O'Neil <b>"))
    O'Neil &#60;b&#62;
    """
    # JupyterLab typesets a dollar sign even from an entity, unless a backslash comes first.
    escaped = re.sub(r"[\\`*_\[\]<>&#|~]", lambda m: f"&#{ord(m[0])};", " ".join(text.split()))
    return escaped.replace("$", r"\\$")


def variable_for(number: int) -> str:
    return f"problem_{number}"


def opening_line(number: int, id: str) -> str:
    return f"{variable_for(number)} = workbook.problem({as_literal(id)})"


def problem_heading(number: int, title: str) -> NotebookNode:
    return new_markdown_cell("## " + say("Problem {number}. {title}", number=number, title=title))


def setup_cells(assignment: Assignment) -> list[NotebookNode]:
    """The cells that open the workbook. They come after the one that sets `student`."""
    ids = "".join(f"        {as_literal(id)},\n" for id in assignment.problem_ids)
    arguments = ["student", f"problems=[\n{ids}    ]"]
    cells = []
    if assignment.course_key:
        arguments.append(f"course_key={as_literal(assignment.course_key)}")
    if assignment.own_problems:
        # The notebook is the only file that a student gets, so the problems travel inside it.
        comment = say("Your instructor's problems.")
        source = f"# {comment}\nown_problems = {as_literal(assignment.own_problems)}"
        cells.append(new_code_cell(source, metadata={"jupyter": {"source_hidden": True}}))
        arguments.append("own_problems=own_problems")
    call = "".join(f"    {argument},\n" for argument in arguments)
    return [*cells, new_code_cell(f"{_IMPORTS}\nworkbook = Workbook(\n{call})")]
