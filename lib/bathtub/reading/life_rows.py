"""Leaving out the rows and the columns that are not the data to be fitted."""

from collections.abc import Sequence

import numpy as np

from bathtub.output.errors import UserError
from bathtub.output.language import say
from bathtub.reading.header import MOST_HEADINGS
from bathtub.reading.headings import plain
from bathtub.reading.life_words import SUMMARIES
from bathtub.reading.messages import NeedsOption, listed, quoted
from bathtub.reading.status import code_words, rows_with
from bathtub.reading.table import Column, DataTable

_MOST_SUMMARY_ROWS = 10


def set_aside_summaries(table: DataTable) -> list[str]:
    """Rows such as "Total" at the foot of a table are not items. Returns their text."""
    texts = []
    for _ in range(0 if table.turned else min(_MOST_SUMMARY_ROWS, len(table.rows) - 1)):
        first = next(cell for cell in table.cells[-1] if cell)
        if plain(first).partition(" ")[0] not in SUMMARIES:
            break
        texts.append(" ".join(filter(None, table.cells[-1, :MOST_HEADINGS])))
        row, text = table.rows[-1], quoted(texts[-1])
        table.notes.append(
            say("Row {row} is taken for a summary and left out: {text}.", row=row, text=text)
        )
        table.cells, table.rows = table.cells[:-1], table.rows[:-1]
    return texts


def _column(table: DataTable, heading: str) -> Column:
    try:
        return table.require("where", heading)
    except NeedsOption as question:
        raise UserError(question.cause) from None  # A column alone is no condition.


def keep_only(table: DataTable, where: str | Sequence[str] | None) -> list[Column]:
    """Keep the rows that meet each condition, such as "lot=A". Returns the columns so fixed."""
    columns = []
    for condition in [where] if isinstance(where, str) else where or ():
        heading, equals, value = condition.rpartition("=")
        if not equals:
            raise UserError(
                say(
                    'A condition looks like "lot=A", but this is {condition}.',
                    condition=quoted(condition),
                )
            )
        column = _column(table, heading)
        kept, name, shown = rows_with(column, code_words(value)), column.label, quoted(value)
        if not kept.any():
            values = listed(map(quoted, dict.fromkeys(column.texts)))
            raise UserError(
                say(
                    "No row has {shown} in column {name}, which holds {values}.",
                    shown=shown,
                    name=name,
                    values=values,
                )
            )
        table.notes.append(
            say("Only the rows with {shown} in column {name} are read.", shown=shown, name=name)
        )
        table.cells, table.rows = table.cells[kept], table.rows[kept]
        columns.append(column)
    return columns


def ignored_columns(
    table: DataTable, ignore: str | int | Sequence[str | int] | None
) -> list[Column]:
    choices = [ignore] if isinstance(ignore, str | int) else ignore or ()
    return [table.require("ignore", choice) for choice in choices if choice != "rest"]


def stop_with_the_sample(table: DataTable, time: Column) -> None:
    """Where samples stand side by side, the chosen one may end above its neighbours."""
    filled = table.cells[:, :MOST_HEADINGS] != ""
    length = len(time.texts) - int((time.texts != "")[::-1].argmax())
    below = filled[length:].any(axis=0)
    # A sample ends together with its status. A time that is missing alone is a fault.
    ended = filled[:length].all(axis=0) & ~below
    if below.any() and np.count_nonzero(ended) > 1:
        table.notes.append(
            say("Column {name} ends at row {row}.", name=time.label, row=table.rows[length - 1])
        )
        table.cells, table.rows = table.cells[:length], table.rows[:length]
