"""Excel workbooks: choosing the sheet, and turning its cells into text."""

import io
import warnings
import zipfile
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any

from bathtub.output.errors import UserError
from bathtub.reading.grid import MAX_UNPACKED_BYTES, Grid, collect
from bathtub.reading.messages import NeedsOption, listed, quoted
from bathtub.reading.numerals import is_number

_PREVIEW_ROWS = 200


def _text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e15:
        value = int(value)
    if type(value) is int and set(cell.number_format) == {"0"}:
        # The format 000000 is how a spreadsheet keeps the leading zeros of an id.
        return str(value).zfill(len(cell.number_format))
    if isinstance(value, float) and str(value)[-4:-3] == ".":
        return f"{value}0"  # So that 1.234 is never taken for 1234.
    return str(value)


def _open(content: bytes, saved_values: bool) -> Any:
    import openpyxl

    return openpyxl.load_workbook(
        io.BytesIO(content), read_only=True, data_only=saved_values, keep_links=False
    )


def _rows(sheet: Any) -> Iterator[Sequence[Any]]:
    # Some programs record a wrong size, which would cut the sheet short.
    sheet.reset_dimensions()
    return sheet.iter_rows()


def _record(row: Sequence[Any]) -> list[str]:
    record = [_text(cell) for cell in row]
    while record and not record[-1]:
        record.pop()
    return record


def _rows_with_formulas(content: bytes, title: str) -> Iterator[tuple[int, Sequence[Any]]]:
    """A second pass through the sheet, which costs nothing until a row is asked for."""
    yield from enumerate(_rows(_open(content, saved_values=False)[title]), 1)


def _checked_records(content: bytes, sheet: Any, unsaved: list[int]) -> Iterator[list[str]]:
    """The sheet's records. `unsaved` gains the rows that have a formula with no saved value."""
    from openpyxl.cell.read_only import EMPTY_CELL

    second_pass = _rows_with_formulas(content, sheet.title)
    for number, row in enumerate(_rows(sheet), 1):
        record = _record(row)
        # Such a formula looks like a formatted blank. One that gave "" has a type of its own.
        blanks = [
            place
            for place, cell in enumerate(row)
            if cell.value is None and cell.data_type == "n" and cell is not EMPTY_CELL
        ]
        if blanks:
            written = next(cells for own, cells in second_pass if own == number)
            if any(written[place].data_type == "f" for place in blanks):
                if not any(map(str.strip, record)):
                    raise UserError(
                        f"Row {number} holds only formulas with no saved value. Open the workbook "
                        "in a spreadsheet program and save it again, so that they are calculated."
                    )
                unsaved.append(number)
        yield record


def _choose_sheet(workbook: Any, wanted: str | int | None) -> Any:
    sheets = workbook.worksheets
    if wanted is not None:
        named = [sheet for sheet in sheets if sheet.title.casefold() == str(wanted).casefold()]
        numbered = [sheet for place, sheet in enumerate(sheets, 1) if str(place) == str(wanted)]
        if named or numbered:
            return (named or numbered)[0]
        cause = f"The workbook has no sheet {quoted(wanted)}."
        raise NeedsOption(cause, "sheet", [sheet.title for sheet in sheets])
    previews = {
        sheet: [cell for row in islice(_rows(sheet), _PREVIEW_ROWS) for cell in _record(row)]
        for sheet in sheets
        if sheet.sheet_state == "visible"
    }
    filled = [sheet for sheet, cells in previews.items() if cells]
    likely = [sheet for sheet in filled if any(map(is_number, previews[sheet]))] or filled
    if len(likely) > 1:
        cause = "The workbook has data on several sheets."
        raise NeedsOption(cause, "sheet", [sheet.title for sheet in likely])
    return (likely or sheets)[0]


def _read(content: bytes, wanted: str | int | None) -> Grid:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise UserError(
                f"The workbook unpacks to more than {MAX_UNPACKED_BYTES // 10**6} MB, "
                "which is the limit. Save the sheet that you need as CSV."
            )
    sheet = _choose_sheet(_open(content, saved_values=True), wanted)
    unsaved: list[int] = []
    grid = collect(_checked_records(content, sheet, unsaved))
    grid.notes.append(f"The data come from the sheet {quoted(sheet.title)} of the workbook.")
    if unsaved:
        grid.notes.append(
            "A formula with no saved value is read as an empty cell. "
            f"Rows that have one: {listed(unsaved)}."
        )
    return grid


def read_workbook(content: bytes, sheet: str | int | None) -> Grid:
    try:
        with warnings.catch_warnings():
            # openpyxl warns of styles and extensions that it ignores, which hold no data.
            warnings.simplefilter("ignore", UserWarning)
            return _read(content, sheet)
    except UserError:
        raise
    except Exception as error:  # A damaged workbook raises errors of a dozen unrelated types.
        raise UserError(
            "The file is a damaged workbook, or an archive of another kind, such as ods or docx. "
            "Save the table as xlsx or CSV."
        ) from error
