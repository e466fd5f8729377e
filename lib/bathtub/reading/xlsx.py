"""Workbooks in xlsx, xls and ods: choosing the sheet, and turning its cells into text."""

import io
import zipfile
from collections.abc import Callable
from datetime import timedelta
from typing import Any

from bathtub.output.errors import UserError
from bathtub.output.language import say
from bathtub.reading import sheet_markup
from bathtub.reading.grid import MAX_UNPACKED_BYTES, Grid, collect
from bathtub.reading.messages import NeedsOption, listed, quoted
from bathtub.reading.numerals import is_number
from bathtub.reading.sheet_markup import Hidden

ZIP_MARK, XLS_MARK = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_PREVIEW_ROWS = 200


def _text(value: Any) -> str:
    if type(value) is float:
        if value.is_integer() and abs(value) < 1e15:
            return str(int(value))
        text = repr(value)
        return f"{text}0" if text[-4:-3] == "." else text  # So that 1.234 is never taken for 1234.
    if type(value) is timedelta:
        minutes, seconds = divmod(abs(value.total_seconds()), 60)
        sign = "-" * (value.days < 0)
        return f"{sign}{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:06.3f}".removesuffix(
            ".000"
        )
    return str(value)


def _inspector(content: bytes) -> Callable[[str], Hidden]:
    """What checks the size of a sheet, given its title, and finds its hidden cells."""
    if content.startswith(XLS_MARK):
        return lambda _: sheet_markup.in_xls(content)
    archive = zipfile.ZipFile(io.BytesIO(content))
    if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
        raise UserError(
            say(
                "The workbook unpacks to more than {megabytes} MB, which is the "
                "limit. Save the sheet that you need as CSV.",
                megabytes=MAX_UNPACKED_BYTES // 10**6,
            )
        )
    if "content.xml" in archive.namelist():
        return sheet_markup.in_ods(archive).__getitem__
    return lambda title: sheet_markup.in_xlsx(archive, title)


def _choose_sheet(workbook: Any, wanted: str | int | None, inspect: Callable[[str], Hidden]) -> str:
    from python_calamine import SheetTypeEnum, SheetVisibleEnum

    sheets = [sheet for sheet in workbook.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    titles = [sheet.name for sheet in sheets]
    if wanted is not None:
        named = [title for title in titles if title.casefold() == str(wanted).casefold()]
        numbered = [title for place, title in enumerate(titles, 1) if str(place) == str(wanted)]
        if named or numbered:
            return (named or numbered)[0]
        raise NeedsOption(
            say("The workbook has no sheet {wanted}.", wanted=quoted(wanted)), "sheet", titles
        )

    def preview(title: str) -> list[str]:
        try:
            inspect(title)
        except UserError:
            return ["0"]  # A sheet that is too large to read has data.
        rows = workbook.get_sheet_by_name(title).to_python(nrows=_PREVIEW_ROWS)
        return [_text(cell) for row in rows for cell in row if cell != ""]

    likely = [sheet.name for sheet in sheets if sheet.visible == SheetVisibleEnum.Visible]
    if len(likely) > 1:
        previews = {title: preview(title) for title in likely}
        filled = [title for title in likely if previews[title]]
        likely = [title for title in filled if any(map(is_number, previews[title]))] or filled
    if len(likely) > 1:
        raise NeedsOption(say("The workbook has data on several sheets."), "sheet", likely)
    return (likely or titles)[0]


def _restore(records: list[list[str]], hidden: Hidden, sheet_is_known: bool) -> None:
    for (row, column), text in hidden.errors.items():
        if sheet_is_known:
            records += [[] for _ in range(row - len(records))]
            records[row - 1] += [""] * (column - len(records[row - 1]))
        if row <= len(records) and records[row - 1][column - 1 : column] == [""]:
            records[row - 1][column - 1] = text
    for (row, column), digits in hidden.digits.items():
        if row <= len(records) and "".join(records[row - 1][column - 1 : column]).isdigit():
            records[row - 1][column - 1] = records[row - 1][column - 1].zfill(digits)
    for row, _ in hidden.unsaved:
        if row > len(records) or not any(map(str.strip, records[row - 1])):
            raise UserError(
                say(
                    "Row {row} holds only formulas with no saved value. Open the workbook in a "
                    "spreadsheet program and save it again, so that they are calculated.",
                    row=row,
                )
            )


def _read(content: bytes, wanted: str | int | None) -> Grid:
    from python_calamine import CalamineWorkbook

    inspect = _inspector(content)
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
    title = _choose_sheet(workbook, wanted, inspect)
    hidden = inspect(title)
    records: list[list[Any]] = workbook.get_sheet_by_name(title).to_python(skip_empty_area=False)
    for record in records:
        record[:] = map(_text, record)
    _restore(records, hidden, sheet_is_known=content.startswith(ZIP_MARK))
    grid = collect(records)
    grid.notes.append(
        say("The data come from the sheet {title} of the workbook.", title=quoted(title))
    )
    if hidden.unsaved:
        rows = listed(dict.fromkeys(row for row, _ in hidden.unsaved))
        grid.notes.append(
            say(
                "A formula with no saved value is read as an empty cell. Rows that have one: "
                "{rows}.",
                rows=rows,
            )
        )
    return grid


def read_workbook(content: bytes, sheet: str | int | None) -> Grid:
    try:
        return _read(content, sheet)
    except (UserError, KeyboardInterrupt, SystemExit):
        raise
    except ImportError:
        raise UserError(
            say(
                "Reading a workbook needs the package python-calamine, which is not installed. "
                "Install it, or save the table as CSV."
            )
        ) from None
    except BaseException as error:  # A panic in the library's Rust is no `Exception`.
        if content.startswith(XLS_MARK):
            raise UserError(
                say(
                    "The file has a password, or is a damaged old xls workbook, or is no "
                    "workbook. Save the table as plain xlsx or CSV."
                )
            ) from error
        raise UserError(
            say(
                "The file is a damaged workbook, or an archive of another kind, such as xlsb "
                "or docx. Save the table as xlsx or CSV."
            )
        ) from error
