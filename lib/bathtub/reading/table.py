"""A table in a user's file: its header, its columns and their numbers."""

import os
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from bathtub.numerics.validation import Array
from bathtub.output.errors import UserError
from bathtub.output.language import phrase, say
from bathtub.reading.alignment import align
from bathtub.reading.delimited import read_text
from bathtub.reading.grid import MAX_BYTES, Grid, Integers, Texts
from bathtub.reading.header import MOST_HEADINGS, find_header, gives_units, sideways_start
from bathtub.reading.headings import Headings, plain, role_of
from bathtub.reading.messages import SAFE_IN_A_SHELL, NeedsOption, listed, quoted
from bathtub.reading.numerals import (
    decimal_mark,
    is_number,
    named_mark,
    parse_number,
    parse_numbers,
)
from bathtub.reading.xlsx import XLS_MARK, ZIP_MARK, read_workbook

NO_HEADER = phrase("The table has no header.")


class NoRows(UserError):
    """The table is only a header, which for some files is no fault."""


@dataclass(frozen=True)
class Column:
    """Cells as trimmed text, with the numbers of their rows in the file. `place` counts from 1."""

    table: "DataTable" = field(repr=False, compare=False)
    place: int
    heading: str
    texts: Texts = field(compare=False)
    rows: Integers = field(compare=False)

    @property
    def label(self) -> str:
        """What follows the word "column" in a message."""
        return quoted(self.heading) if self.heading else str(self.place)

    @property
    def choice(self) -> str | int:
        """What names the column in an option: its heading, if that is safe to paste in a shell."""
        safe = SAFE_IN_A_SHELL.fullmatch(self.heading)
        return self.heading if safe and self.table.header.count(self.heading) == 1 else self.place

    def first(self, length: int) -> "Column":
        return replace(self, texts=self.texts[:length], rows=self.rows[:length])

    def refuse(self, wrong: NDArray[np.bool_], rule: str) -> None:
        """Raise an error that names the rows where `wrong` holds, if there are any."""
        if not wrong.any():
            return
        first = int(wrong.argmax())
        row, text = self.rows[first], self.texts[first]
        name, shown = self.label, quoted(text)
        if not self.place:
            fault = (
                say("Row {row} has {shown}.", row=row, shown=shown)
                if text
                else say("Row {row} has nothing in one cell.", row=row)
            )
        elif text:
            fault = say("Row {row} has {shown} in column {name}.", row=row, shown=shown, name=name)
        else:
            fault = say("Row {row} has nothing in column {name}.", row=row, name=name)
        sentences = [fault, rule]
        others = np.setdiff1d(self.rows[wrong], [row]).tolist()
        if len(others) == 1:
            sentences.append(say("The same goes for row {others}.", others=others[0]))
        elif others:
            sentences.append(say("The same goes for rows {others}.", others=listed(others)))
        raise UserError(" ".join(sentences))

    def numbers(self, blank: float | None = None) -> Array:
        """The cells as finite numbers. An empty cell is an error, unless `blank` stands for it."""
        mark = self.table.decimal_mark(self)
        values = parse_numbers(self.texts.tolist(), mark)
        if self.table.delimiter is None:
            # A workbook's true numbers come with a point, whatever its text cells have.
            unread = np.isnan(values)
            values[unread] = [parse_number(text, ".") for text in self.texts[unread]]
        wrong = ~np.isfinite(values)
        if blank is not None:
            empty = self.texts == ""
            values[empty], wrong[empty] = blank, False
        if wrong.any() and np.isnan(values[wrong][0]) and is_number(self.texts[wrong][0]):
            if mark == ".":
                self.refuse(wrong, say("The numbers of this column are read with a decimal point."))
            self.refuse(wrong, say("The numbers of this column are read with a decimal comma."))
        self.refuse(wrong, say("A number is needed there."))
        return values


@dataclass
class DataTable:
    """The rows below the header. `header` is empty if the file has none.

    `cells` holds trimmed text, `rows` the rows' numbers in the file, `roles` the role of each
    heading, and `notes` sentences that tell the user how the file was read.
    """

    header: list[str]
    roles: list[str | None]
    cells: Texts
    rows: Integers
    notes: list[str]
    delimiter: str | None
    decimal: str | None
    titles: list[str]
    # For a table that lay on its side, the row of the file that each column came from.
    turned: tuple[int, ...] = ()
    # Guesses that would change the results, each with the options that settle it.
    doubts: list[NeedsOption] = field(default_factory=list)

    @property
    def columns(self) -> list[Column]:
        """Every column that has a heading or a cell, among the first thousand."""
        filled = (self.cells[:, :MOST_HEADINGS] != "").any(axis=0)
        if self.header:
            filled |= np.array([bool(text) for text in self.header[:MOST_HEADINGS]])
        return [self.column(int(index) + 1) for index in np.flatnonzero(filled)]

    def column(self, place: int) -> Column:
        heading = self.header[place - 1] if self.header else ""
        rows = np.full(len(self.rows), self.turned[place - 1]) if self.turned else self.rows
        return Column(self, place, heading, self.cells[:, place - 1], rows)

    def with_role(self, role: str) -> list[Column]:
        return [self.column(place) for place, own in enumerate(self.roles, 1) if own == role]

    def find(self, role: str, choice: str | int | None = None) -> Column | None:
        """The one column with this role, or the user's `choice`: a heading, or a place from 1.

        An error advises an option with the same name as the role.
        """
        if choice is None:
            found = self.with_role(role)
        else:
            found = self._chosen(str(choice).strip())
            if not found:
                raise self.ask(
                    say("The file has no column {choice}.", choice=quoted(choice)),
                    role,
                    self.columns,
                )
        if len(found) > 1:
            labels = listed(column.label for column in found)
            raise self.ask(
                say(
                    "Each of the columns {labels} could be the {role} column.",
                    labels=labels,
                    role=role,
                ),
                role,
                found,
            )
        return found[0] if found else None

    def require(self, role: str, choice: str | int | None = None) -> Column:
        """As `find`, but a missing column is an error."""
        column = self.find(role, choice)
        if column is None:
            raise self.ask(
                say("No heading shows which column is the {role}.", role=role), role, self.columns
            )
        return column

    def ask(self, cause: str, option: str, columns: list[Column]) -> NeedsOption:
        """The error that asks the user to choose among columns."""
        return NeedsOption(cause, option, [column.choice for column in columns])

    def _chosen(self, choice: str) -> list[Column]:
        headings = list(enumerate(self.header[:MOST_HEADINGS], 1))
        places = [place for place, heading in headings if choice and heading == choice]
        if not places and choice.isdecimal() and 1 <= float(choice) <= self.cells.shape[1]:
            places = [int(choice)]
        if not places and plain(choice):
            places = [place for place, heading in headings if plain(heading) == plain(choice)]
        return [self.column(place) for place in places]

    def decimal_mark(self, column: Column) -> str:
        """The user's choice, or what the column's own numbers show, or else the other columns'."""
        if self.decimal:
            return self.decimal
        points_may_group = self.delimiter == "semicolon"
        try:
            mark = decimal_mark(_cells(column), points_may_group)
        except NeedsOption:
            everything = (cell for other in [column, *self.columns] for cell in _cells(other))
            mark = decimal_mark(everything, points_may_group)
        if mark == ",":
            _refuse_lone_points(column)
        note = say("A comma in a number is read as a decimal comma.")
        if mark == "," and note not in self.notes:
            self.notes.append(note)
        return mark


def _cells(column: Column) -> Iterator[tuple[int, str]]:
    """The cells that could show a decimal mark."""
    marked = (np.strings.find(column.texts, ".") >= 0) | (np.strings.find(column.texts, ",") >= 0)
    return zip(column.rows[marked], column.texts[marked], strict=True)


def _refuse_lone_points(column: Column) -> None:
    """Beside 12,5 the cell 1.234 may be a slip of the finger, unless another cell is 1.234,5."""
    pointed = np.strings.find(column.texts, ".") >= 0
    texts, rows = column.texts[pointed], column.rows[pointed]
    if not any("," in text for text in texts):
        decimal_mark(
            (cell for cell in zip(rows, texts, strict=True) if parse_number(cell[1], ",") > 0),
            points_may_group=True,
        )


def _read_grid(
    path: Path, sheet: str | int | None, encoding: str | None, delimiter: str | None
) -> Grid:
    if path.is_dir():
        raise UserError(say("{path} is a folder. Name a file in it.", path=path))
    too_large = say(
        "The file is larger than {megabytes} MB, which is the limit.", megabytes=MAX_BYTES // 10**6
    )
    try:
        if path.stat().st_size > MAX_BYTES:
            raise UserError(too_large)
        with path.open("rb") as file:
            content = file.read(MAX_BYTES + 1)  # A pipe does not tell its size.
    except FileNotFoundError:
        raise UserError(say("There is no file at {path}.", path=path)) from None
    except PermissionError:
        raise UserError(
            say("Bathtub could not read {path}: Permission denied.", path=path)
        ) from None
    except OSError as error:
        raise UserError(
            say("Bathtub could not read {path}: {strerror}.", path=path, strerror=error.strerror)
        ) from None
    if len(content) > MAX_BYTES:
        raise UserError(too_large)
    if content.startswith((ZIP_MARK, XLS_MARK)):
        return read_workbook(content, sheet)
    if sheet is not None:
        raise UserError(
            say("A sheet was named, but the file is not an xlsx workbook, nor xls or ods.")
        )
    return read_text(content, encoding, delimiter)


def read_table(
    path: str | os.PathLike[str],
    headings: Headings,
    *,
    sheet: str | int | None = None,
    encoding: str | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
    guess_header: bool = True,
    turn: bool = False,
) -> DataTable:
    """Read a text file or a workbook. Every cell stays text until its numbers are asked for.

    `headings` gives the synonyms of each role, such as `{"time": TIME, "unit": ["образец*"]}`,
    spelt as `headings.plain` spells them. If no row has any of them, a row of words above numbers
    is the header, unless `guess_header` is false, as it should be for a list of names.
    With `turn`, a table whose headings run down its left side is turned upright.
    """
    mark = named_mark(decimal) if decimal else None
    grid = _read_grid(Path(path).expanduser(), sheet, encoding, delimiter)
    align(grid, headings)
    sideways = sideways_start(grid, headings) if turn else None
    titles, has_header = (
        find_header(grid, headings, guess_header) if sideways is None else (sideways, False)
    )
    start, notes = titles + has_header, grid.notes
    header = grid.cells[titles].tolist() if has_header else []
    above = [" ".join(filter(None, cells[:MOST_HEADINGS])) for cells in grid.cells[:titles]]
    for row, text in zip(grid.rows, above, strict=False):
        notes.append(say("Row {row} is taken for a title: {text}.", row=row, text=quoted(text)))
    if sideways is not None:
        notes.append(say("The table lies on its side, so each of its rows is read as a column."))
        header, body = grid.cells[start:, 0].tolist(), grid.cells[start:, 1:].T
        body = body[(body != "").any(axis=1)]
        roles = [role_of(heading, headings) for heading in header]
        rows, turned = np.full(len(body), grid.rows[start]), tuple(grid.rows[start:].tolist())
        return DataTable(header, roles, body, rows, notes, grid.delimiter, mark, above, turned)
    if has_header:
        notes.append(say("Row {row} is the header.", row=grid.rows[titles]))
        _check_widths(grid, titles)
    else:
        notes.append(say(NO_HEADER))
    if has_header and start < len(grid.cells) and gives_units(grid.cells[start, :MOST_HEADINGS]):
        notes.append(say("Row {row} is taken for the units of the columns.", row=grid.rows[start]))
        start += 1
    if start == len(grid.cells):
        raise NoRows(say("The file has a header, but no rows below it."))
    notes += _empty_rows(grid.rows[start - has_header :])
    roles = [role_of(heading, headings) for heading in header[:MOST_HEADINGS]]
    body, rows = grid.cells[start:], grid.rows[start:]
    return DataTable(header, roles, body, rows, notes, grid.delimiter, mark, above)


def _empty_rows(rows: Integers) -> list[str]:
    """A note on the gaps, since in a single column a missing value looks like an empty row."""
    gaps = np.diff(rows) - 1
    if not gaps.any():
        return []
    first = rows[(gaps > 0).argmax()] + 1
    if gaps.sum() == 1:
        return [say("Row {first} is empty and is skipped.", first=first)]
    return [
        say(
            "{count} empty rows are skipped, the first of which is row {first}.",
            count=gaps.sum(),
            first=first,
        )
    ]


def _check_widths(grid: Grid, header_index: int) -> None:
    """Refuse rows that a comma inside a cell has shifted, as 17,88,F under time,status."""
    if grid.delimiter not in ("comma", "space"):
        return
    width = grid.widths[header_index]
    overflows = (grid.cells[header_index + 1 :, width:] != "").any(axis=1)
    if overflows.any():
        row = grid.rows[header_index + 1 + overflows.argmax()]
        if grid.delimiter == "comma":
            raise UserError(
                say(
                    "Row {row} has more cells than the header. If a cell has a comma in it, "
                    "put the cell in quotation marks, or save the file with semicolons between "
                    "the cells.",
                    row=row,
                )
            )
        raise UserError(
            say(
                "Row {row} has more cells than the header. If a cell has a space in it, put "
                "the cell in quotation marks, or save the file with semicolons between the "
                "cells.",
                row=row,
            )
        )
