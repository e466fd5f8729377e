"""Notebooks that read cleanly in plain JupyterLab."""

import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import nbformat
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from bathtub.publishing.course_text import read_myst

_KERNEL = {"name": "python3", "display_name": "Python 3", "language": "python"}
_LINK_TO_PAGE = re.compile(r"(\]\((?!https?:)[^)#\s]+)\.md(?=[)#])")
# Not an ImportError, to which editors add the advice `pip install bathtub`: that name is not ours.
_LIBRARY_CHECK = """\
from importlib.util import find_spec

assert find_spec("bathtub"), (
    "Bathtub is not installed in this Python. For VS Code, Colab, Binder and "
    "JupyterHub, read docs/elsewhere.md in the course's download."
)

"""


def _add_library_check(cells: list[NotebookNode]) -> None:
    """Have a notebook that is opened in another Python say what to do, before any import fails."""
    for cell in cells:
        if cell.cell_type == "code" and re.search(r"(?m)^(import|from) bathtub\b", cell.source):
            cell.source = re.sub(r"(?m)^(?=import |from )", _LIBRARY_CHECK, cell.source, count=1)
            return


def assemble(cells: Iterable[NotebookNode], **metadata: Any) -> NotebookNode:
    """A notebook whose text is the same every time, with links that lead to other notebooks."""
    listed = list(cells)
    for number, cell in enumerate(listed, start=1):
        cell.id = f"cell-{number}"
        if cell.cell_type == "markdown":
            cell.source = _LINK_TO_PAGE.sub(r"\1.ipynb", cell.source)
    if "bathtub" in metadata:
        # It is work for a student to fill in, and not a page of the web book.
        _add_library_check(listed)
    language = {"name": "python", "pygments_lexer": "ipython3"}
    return new_notebook(
        cells=listed, metadata={"kernelspec": _KERNEL, "language_info": language, **metadata}
    )


def as_json(notebook: NotebookNode) -> str:
    return nbformat.writes(notebook) + "\n"


def student_notebook(path: Path) -> NotebookNode:
    """A chapter or a solution for JupyterLab, where a figure's caption is a cell of its own."""
    cells = []
    for cell in read_myst(path).cells:
        cells.append(cell)
        if caption := cell.metadata.pop("caption", None):
            cells.append(new_markdown_cell(f"> **Figure.** {caption}"))
    _add_library_check(cells)
    return assemble(cells)


def practice_notebook() -> NotebookNode:
    text = (
        "# Practice\n\nChoose **Run → Run All Cells**, and a form appears. Type an answer as you "
        "would write it, such as 0.97, 2/3 or 3.75·10^-4, and press Enter. **New numbers** never "
        "runs out, and the solution is worked on the numbers that you see. Nothing here is marked "
        "or saved, and your exercise notebooks are left alone."
    )
    code = "from bathtub.practice.lab import Practice\n\nPractice()"
    cells = [new_markdown_cell(text), new_code_cell(code)]
    _add_library_check(cells)
    return assemble(cells)
