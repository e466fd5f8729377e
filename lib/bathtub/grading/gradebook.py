"""The table of marks, as CSV and as xlsx."""

import csv
import hashlib
import io
import json
from collections.abc import Sequence
from pathlib import Path

from openpyxl import Workbook
from openpyxl.styles import Font

from bathtub.grading.marking import Mark
from bathtub.output.files import write_whole
from bathtub.reading.messages import printable

Row = list[str | float]

_HEADER = ("student", "file", "chapter", "score", "max_score", "status", "name", "counts", "flags")
_WRITTEN = ".bathtub-written.json"


def _rows(marks: Sequence[Mark]) -> list[Row]:
    problem_ids = list(dict.fromkeys(id for mark in marks for id in mark.problems))
    rows: list[Row] = [[*_HEADER, *problem_ids]]
    for mark in marks:
        row: Row = [mark.student.id, mark.file, mark.chapter, mark.score, mark.max_score]
        row += [
            mark.status,
            mark.student.name,
            "yes" if mark.counts else "no",
            " ".join(mark.flags),
        ]
        row += [mark.score_of(id) if id in mark.problems else "" for id in problem_ids]
        rows.append([printable(cell, 2000) if isinstance(cell, str) else cell for cell in row])
    return rows


def _csv(rows: list[Row], delimiter: str, decimal: str) -> bytes:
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


def _xlsx(rows: list[Row]) -> bytes:
    workbook = Workbook()
    sheet = workbook.worksheets[0]
    sheet.title, sheet.freeze_panes = "Marks", "B2"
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


def gradebook_files(marks: Sequence[Mark]) -> dict[str, bytes]:
    rows = _rows(marks)
    return {
        "gradebook.csv": _csv(rows, ",", "."),
        "gradebook-ru.csv": _csv(rows, ";", ","),
        "gradebook.xlsx": _xlsx(rows),
    }


def write_keeping_edits(folder: Path, files: dict[str, bytes]) -> list[Path]:
    """Write the files. One that somebody has edited is copied first; return those copies."""
    try:
        written = dict(json.loads((folder / _WRITTEN).read_bytes()))
    except (FileNotFoundError, ValueError, TypeError):
        written = {}
    copies = []
    for name, content in files.items():
        path = folder / name
        if path.exists() and (present := path.read_bytes()) != content:
            digest = hashlib.sha256(present).hexdigest()
            if digest != written.get(name):
                copies.append(path.with_stem(f"{path.stem}.edited-{digest[:6]}"))
                write_whole(copies[-1], present)
        write_whole(path, content)
        written[name] = hashlib.sha256(content).hexdigest()
        write_whole(folder / _WRITTEN, json.dumps(written))
    return copies
