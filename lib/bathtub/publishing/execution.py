"""Runs the book's notebooks on every core, skipping those whose code has not changed."""

import copy
import os
import re
import tempfile
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import nbformat
from nbclient.exceptions import CellExecutionError
from nbformat import NotebookNode

from bathtub.demos.declaration import STATIC_VARIABLE
from bathtub.output import language as words
from bathtub.output.errors import UserError
from bathtub.output.files import remembered
from bathtub.problems.records import MIME_TYPE
from bathtub.publishing.kernels import notebook_client

_SECONDS_PER_CELL = 300
# Twice the pixels at the same size, so that figures are sharp on paper and on a phone.
_SHARP_FIGURES = "--InlineBackend.figure_formats=retina"


def without_colour(text: str) -> str:
    """A program's output without the codes that colour it in a terminal."""
    return re.sub(r"\x1b\[[\d;]*m", "", text)


def _code_cells(notebook: NotebookNode) -> list[NotebookNode]:
    return [cell for cell in notebook.cells if cell.cell_type == "code"]


def _run(name: str, notebook: NotebookNode) -> list[list[NotebookNode]]:
    """The outputs of each code cell. A warning counts as an error."""
    executed = copy.deepcopy(notebook)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        client = notebook_client(executed, timeout=_SECONDS_PER_CELL, coalesce_streams=True)
        client.extra_arguments.append(_SHARP_FIGURES)
        try:
            client.execute(cwd=scratch, env={**os.environ, STATIC_VARIABLE: "1"})
        except CellExecutionError as error:
            raise UserError(f"A cell of {name} failed.\n{without_colour(str(error))}") from None
    outputs = [cell.outputs for cell in _code_cells(executed)]
    for output in (output for of_cell in outputs for output in of_cell):
        if output.get("name") == "stderr":
            raise UserError(f"A cell of {name} gave a warning.\n{output.text}")
    # The workbook's greeting and verdicts speak to someone who is typing in a notebook.
    return [[one for one in shown if MIME_TYPE not in one.get("data", {})] for shown in outputs]


def execute_all(
    notebooks: dict[str, NotebookNode], store: Path, say: Callable[[str], None]
) -> None:
    """Fill in the notebooks' outputs, keeping a copy of them in the folder `store`."""
    # Built here, the font cache cannot be announced as a warning in the first notebook.
    import matplotlib.font_manager  # noqa: F401

    def fill(name: str) -> None:
        cells = _code_cells(notebooks[name])
        if not cells:
            return

        def run() -> list[list[NotebookNode]]:
            say(words.say("Running {name}.", name=name))
            return _run(name, notebooks[name])

        # Outputs depend on the library as well as on the cells, which myst-nb's cache overlooks.
        stored = remembered(store / f"{name}.json", [cell.source for cell in cells], run)
        for count, (cell, outputs) in enumerate(zip(cells, stored, strict=True), 1):
            cell.outputs, cell.execution_count = nbformat.from_dict(outputs), count

    pool = ThreadPoolExecutor(min(os.cpu_count() or 1, 8))
    try:
        list(pool.map(fill, notebooks))
    finally:
        pool.shutdown(cancel_futures=True)
