"""Bringing the cells of a typed table under their headings."""

import re

import numpy as np

from bathtub.output.language import say
from bathtub.reading.grid import Grid
from bathtub.reading.header import MOST_TITLE_ROWS
from bathtub.reading.headings import Headings, role_of


def _close_up_tabs(grid: Grid) -> None:
    """A typist adds tabs until the columns line up, which leaves empty cells here and there."""
    filled = grid.cells != ""
    sizes = filled.sum(axis=1)
    top = int((sizes > 1).argmax())
    size, body = int(sizes[top]), filled[top:]
    # Cells that are truly empty leave every row equally long.
    ragged = len(np.unique(grid.widths[top:])) > 1 and (body != body[0]).any()
    if size > 1 and ragged and (sizes[top:] == size).all() and body[:, 0].all():
        cells = grid.cells[top:][body].reshape(-1, size)
        grid.cells[top:] = ""
        grid.cells[top:, :size], grid.widths[top:] = cells, size
        grid.notes.append(say("Several tabs in a row are read as one."))


def _split_header(grid: Grid, headings: Headings) -> None:
    """A header that was typed by hand may have spaces where the rows have tabs."""
    sizes = (grid.cells[: MOST_TITLE_ROWS + 2] != "").sum(axis=1)
    row, size = int((sizes > 1).argmax()) - 1, int(sizes.max())
    if row < 0 or any(role_of(cell, headings) for cell in grid.cells[row + 1, :size]):
        return
    for separator in r"\s*[,;]\s*", r"\s{2,}", r"\s+(?![(\[])":
        words = re.split(separator, grid.cells[row, 0])
        roles = {role_of(word, headings) for word in words[:size]} - {None}
        if len(words) == size and len(roles) > 1 and not re.search(r"\b\d", grid.cells[row, 0]):
            grid.cells[row, :size], grid.widths[row] = words, size
            return


def _head_row_names(grid: Grid) -> None:
    """R writes the rows' numbers with no heading above them, so the header is one cell short."""
    widths, numbers = grid.widths, grid.cells[1:, 0]
    if len(numbers) > 2 and (widths[1:] == widths[0] + 1).all() and widths[0] > 1:
        counted = (numbers == np.arange(1, len(numbers) + 1).astype(numbers.dtype)).all()
        if counted and " " not in "".join(grid.cells[0]) and (grid.cells[1:, -1] != "").all():
            grid.cells[0] = ["", *grid.cells[0, :-1]]
            widths[0] += 1


def align(grid: Grid, headings: Headings) -> None:
    if grid.delimiter is None:
        return
    if grid.delimiter == "tab":
        _close_up_tabs(grid)
    _split_header(grid, headings)
    _head_row_names(grid)
