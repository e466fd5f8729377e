"""Reads back the tables that Bathtub writes for an instructor, whose headings are known."""

import codecs
import contextlib
from pathlib import Path
from typing import Any

from bathtub.output.errors import UserError
from bathtub.output.files import write_whole
from bathtub.reading import DataTable, read_table
from bathtub.reading.headings import Headings

_BLANK = codecs.BOM_UTF8 + b" \r\n"


def read_own_table(path: Path, headings: Headings, **options: Any) -> DataTable:
    """Cells such as "1; 3" can mislead the search for a delimiter, so the header decides."""
    table = read_table(path, headings, guess_header=False, **options)
    if table.delimiter and not options.get("delimiter") and len(set(table.roles) - {None}) < 2:
        for delimiter in ("comma", "semicolon", "tab"):
            options["delimiter"] = delimiter
            with contextlib.suppress(UserError):
                other = read_table(path, headings, guess_header=False, **options)
                if len(set(other.roles) - {None}) >= 2:
                    return other
    return table


def table_to_fill(path: Path, headings: Headings) -> DataTable:
    """A table that is missing or empty is given its header first."""
    if not path.exists() or (path.stat().st_size < 10 and not path.read_bytes().strip(_BLANK)):
        write_whole(path, (",".join(headings) + "\r\n").encode("utf-8-sig"))
    return read_own_table(path, headings)
