"""A table as the files that a spreadsheet opens. Text stays text in each of them."""

import csv
import io

from openpyxl import Workbook
from openpyxl.styles import Font

Row = list[str | float]


def _as_csv(rows: list[Row], delimiter: str, decimal: str) -> bytes:
    def spelt(cell: str | float) -> str:
        if not isinstance(cell, str):
            return f"{cell:g}".replace(".", decimal)
        # A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first.
        # An Excel that expects the other delimiter starts a new cell at each of those too.
        other = "," if delimiter == ";" else ";"
        pieces = cell.split(other)
        return other.join(
            f"'{p}" if p.lstrip(' "').startswith(tuple("=+-@")) else p for p in pieces
        )

    table = io.StringIO()
    csv.writer(table, delimiter=delimiter).writerows([map(spelt, row) for row in rows])
    # Excel reads Cyrillic in a CSV file only after a byte-order mark.
    return table.getvalue().encode("utf-8-sig")


def as_xlsx(rows: list[Row], title: str) -> bytes:
    workbook = Workbook()
    sheet = workbook.worksheets[0]
    sheet.title, sheet.freeze_panes = title, "B2"
    for row in rows:
        sheet.append([None if cell == "" else cell for cell in row])
    for column in sheet.columns:
        column[0].font = Font(bold=True)
        widest = max(len(str(cell.value or "")) for cell in column)
        sheet.column_dimensions[column[0].column_letter].width = min(widest + 2, 45)
        for cell in column:
            if isinstance(cell.value, str):
                # openpyxl takes text that starts with = for a formula.
                cell.data_type, cell.number_format = "s", "@"
    buffer = io.BytesIO()
    workbook.save(buffer)
    return buffer.getvalue()


def table_files(stem: str, rows: list[Row], title: str) -> dict[str, bytes]:
    """By name: the table for an English Excel, for a Russian one, and for any."""
    return {
        f"{stem}.csv": _as_csv(rows, ",", "."),
        f"{stem}-ru.csv": _as_csv(rows, ";", ","),
        f"{stem}.xlsx": as_xlsx(rows, title),
    }
