"""Notebooks that read cleanly in plain JupyterLab."""

import re
import textwrap
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import nbformat
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from bathtub.output.language import language, say
from bathtub.publishing.course_text import read_myst

_KERNEL = {"name": "python3", "display_name": "Python 3", "language": "python"}
_LINK_TO_PAGE = re.compile(r"(\]\((?!https?:)[^)#\s]+)\.md(?=[)#])")
# Not an ImportError, to which editors add the advice `pip install bathtub`: that name is not ours.
_LIBRARY_CHECK = """\
from importlib.util import find_spec

assert find_spec("bathtub"), (
    "{advice}"
)

"""


def _add_before_imports(cells: list[NotebookNode], code: str) -> None:
    for cell in cells:
        if cell.cell_type == "code" and re.search(r"(?m)^(import|from) bathtub\b", cell.source):
            cell.source = re.sub(r"(?m)^(?=import |from )", code, cell.source, count=1)
            return


def _library_check() -> str:
    """Has a notebook that is opened in another Python say what to do, before any import fails."""
    advice = say(
        "Bathtub is not installed in this Python. For VS Code, Colab, Binder and JupyterHub, read "
        "docs/elsewhere.md in the course's download."
    )
    lines = textwrap.wrap(advice, 76, drop_whitespace=False)
    return _LIBRARY_CHECK.format(advice='"\n    "'.join(lines))


def assemble(cells: Iterable[NotebookNode], to_run: bool = False, **metadata: Any) -> NotebookNode:
    """A notebook whose text is the same every time, with links that lead to other notebooks.

    `to_run` means that a student will run it, as is true of any with `bathtub` in its metadata.
    """
    listed = list(cells)
    for number, cell in enumerate(listed, start=1):
        cell.id = f"cell-{number}"
        if cell.cell_type == "markdown":
            cell.source = _LINK_TO_PAGE.sub(r"\1.ipynb", cell.source)
    if language() != "en":
        # The notebook carries its language, so it speaks it in any editor and when it is graded.
        _add_before_imports(listed, f'import bathtub\n\nbathtub.use_language("{language()}")\n\n')
        if "bathtub" in metadata:
            metadata["bathtub"] = {**metadata["bathtub"], "language": language()}
    if to_run or "bathtub" in metadata:
        _add_before_imports(listed, _library_check())
    python = {"name": "python", "pygments_lexer": "ipython3"}
    return new_notebook(
        cells=listed, metadata={"kernelspec": _KERNEL, "language_info": python, **metadata}
    )


def as_json(notebook: NotebookNode) -> str:
    return nbformat.writes(notebook) + "\n"


def student_notebook(path: Path) -> NotebookNode:
    """A chapter or a solution for JupyterLab, where a figure's caption is a cell of its own."""
    cells = []
    for cell in read_myst(path).cells:
        cells.append(cell)
        if caption := cell.metadata.pop("caption", None):
            cells.append(new_markdown_cell(say("> **Figure.** {caption}", caption=caption)))
    return assemble(cells, to_run=True)


def practice_notebook() -> NotebookNode:
    text = say(
        "# Practice\n\n"
        "Choose **Run → Run All Cells**, and a form appears. Type an answer as you would "
        "write it, such as 0.97, 2/3 or 3.75·10^-4, and press Enter. **New numbers** never "
        "runs out, and the solution is worked on the numbers that you see. Nothing here is "
        "marked or saved, and your exercise notebooks are left alone."
    )
    code = "from bathtub.practice.lab import Practice\n\nPractice()"
    cells = [new_markdown_cell(text), new_code_cell(code)]
    return assemble(cells, to_run=True)
