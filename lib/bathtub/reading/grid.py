"""The cells of a file as text, whatever its format, and the limits on their number."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from bathtub.output.errors import UserError
from bathtub.output.language import say

MAX_BYTES = 100_000_000
MAX_UNPACKED_BYTES = 300_000_000
MAX_ROWS = 2_000_000
MAX_CELLS = 20_000_000

# NumPy keeps a short string in 16 bytes, where a Python string takes about 60.
TEXT = np.dtypes.StringDType()
Texts = np.ndarray
Integers = NDArray[np.int64]

_BLANKS = " \t\r\n\u00a0\u2007\u2009\u202f\u3000\u200b\u200e\u200f\u2060\ufeff\x1a"
_BATCH_ROWS = 500


@dataclass
class Grid:
    """The rows that are not empty, trimmed and padded to one width.

    `rows` numbers them as a spreadsheet does, and `widths` counts their cells before padding.
    `notes` are sentences about how the file was read. A workbook has no `delimiter`.
    """

    cells: Texts
    rows: Integers
    widths: Integers
    delimiter: str | None = None
    notes: list[str] = field(default_factory=list)


def check_size(rows: int, columns: int) -> None:
    if rows > MAX_ROWS:
        raise UserError(
            say("The file has more than {max_rows:,} rows, which is the limit.", max_rows=MAX_ROWS)
        )
    if rows * columns > MAX_CELLS:
        raise UserError(
            say(
                "The table has more than {max_cells:,} cells, which is the limit. Save a copy "
                "with only the columns that you need.",
                max_cells=MAX_CELLS,
            )
        )


def collect(records: Iterable[Sequence[str]]) -> Grid:
    """A grid from one record for each row of the file, empty rows included."""
    records = iter(records)
    blocks, rows, widths = [], [], []
    seen = kept = widest = 0
    while batch := list(islice(records, _BATCH_ROWS)):
        lengths = np.fromiter(map(len, batch), dtype=np.int64)
        width = int(lengths.max())
        widest = max(widest, width)
        check_size(seen + len(batch), 0)
        check_size(kept + int(np.count_nonzero(lengths)), widest)
        numbers = seen + 1 + np.flatnonzero(lengths)
        seen += len(batch)
        lengths = lengths[lengths > 0]
        padded = ([*record, *[""] * (width - len(record))] for record in batch if record)
        even = batch if (lengths == width).all() else padded
        flat = [cell.strip(_BLANKS) for record in even for cell in record]
        block = np.array(flat, dtype=TEXT).reshape(len(lengths), width)
        filled = (block != "").any(axis=1)
        blocks.append(block if filled.all() else block[filled])
        rows.append(numbers[filled])
        widths.append(lengths[filled])
        kept += len(blocks[-1])
    if not kept:
        raise UserError(say("The file holds no data."))
    cells = np.zeros((kept, widest), dtype=TEXT)
    while blocks:
        block = blocks.pop()
        cells[kept - len(block) : kept, : block.shape[1]] = block
        kept -= len(block)
    return Grid(cells, np.concatenate(rows), np.concatenate(widths))
