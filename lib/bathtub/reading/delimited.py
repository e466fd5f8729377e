"""Text files: decoding them, and splitting their lines into cells."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from itertools import islice

from bathtub.output.errors import UserError
from bathtub.output.language import phrase, say
from bathtub.reading.decoding import decode
from bathtub.reading.delimiters import CHARACTERS, PATTERNS, QUOTED, find_delimiter, split
from bathtub.reading.grid import MAX_CELLS, Grid, check_size, collect
from bathtub.reading.messages import NeedsOption, quoted

_DESCRIPTIONS = {
    "tab": phrase("The file is text in {encoding}, with tabs between its cells."),
    "semicolon": phrase("The file is text in {encoding}, with semicolons between its cells."),
    "bar": phrase("The file is text in {encoding}, with vertical bars between its cells."),
    "comma": phrase("The file is text in {encoding}, with commas between its cells."),
    "space": phrase("The file is text in {encoding}, with spaces between its cells."),
    "gap": phrase("The file is text in {encoding}, with two or more spaces between its cells."),
    "list": phrase("The file is text in {encoding}, with a comma and a space between its cells."),
    "none": phrase("The file is text in {encoding}, with one cell in each row."),
}
DELIMITERS = tuple(_DESCRIPTIONS)
_NAMES = {character: name for name, character in CHARACTERS.items()} | {" ": "space", "\\t": "tab"}

_SAMPLE_LINES = 2000
_SAMPLE_LINE_LENGTH = 5000
_EXCEL_HINT = re.compile(r'"?sep=(.)"?[ \t]*(?=[\r\n])', re.IGNORECASE)


def _line_by_line(lines: Iterable[str], character: str) -> Iterator[list[str]]:
    for line in lines:
        yield next(csv.reader([line], delimiter=character, skipinitialspace=True), [])


def _unquoted(line: str, delimiter: str) -> list[str]:
    cells = split(line, delimiter)
    if '"' not in line:
        return cells
    if delimiter == "space":
        return next(_line_by_line([line.strip().replace("\t", " ")], " "))
    return [cell[1:-1] if QUOTED.fullmatch(cell) else cell for cell in cells]


def _collect(content: bytes, delimiter: str) -> Grid:
    if delimiter in PATTERNS:
        return collect(_unquoted(line, delimiter) for line in _lines(content))
    character = CHARACTERS[delimiter]
    try:
        return collect(
            csv.reader(_lines(content), delimiter=character, skipinitialspace=True, strict=True)
        )
    except csv.Error:
        # A stray quotation mark must not swallow the rows below it.
        try:
            return collect(_line_by_line(_lines(content), character))
        except csv.Error:
            raise UserError(
                say(
                    "A cell of the file is longer than {field_size_limit:,} characters, which "
                    "is the limit.",
                    field_size_limit=csv.field_size_limit(),
                )
            ) from None


def _lines(content: bytes) -> Iterator[str]:
    return io.TextIOWrapper(io.BytesIO(content), encoding="utf-8")


def read_text(content: bytes, encoding: str | None, delimiter: str | None) -> Grid:
    text, encoding = decode(content, encoding)
    if hint := _EXCEL_HINT.match(text):
        text, delimiter = text[hint.end() :], delimiter or hint[1]
    if text.startswith("```"):
        text = re.sub(r"(?m)^```\w*", "", text)  # The fence of a table that was pasted from a chat.
    content = text.encode(errors="replace")
    del text
    check_size(max(content.count(b"\n"), content.count(b"\r")), 0)
    if delimiter is None:
        sample = islice(filter(str.strip, _lines(content)), _SAMPLE_LINES)
        delimiter = find_delimiter([line[:_SAMPLE_LINE_LENGTH].rstrip("\n") for line in sample])
    delimiter = _NAMES.get(delimiter, delimiter)
    if delimiter not in DELIMITERS:
        raise NeedsOption(
            say("There is no delimiter {delimiter}.", delimiter=quoted(delimiter)),
            "delimiter",
            DELIMITERS,
        )
    if delimiter in CHARACTERS:
        check_size(1, content.count(CHARACTERS[delimiter].encode()))
    elif len(content) > MAX_CELLS:
        check_size(1, sum(1 for _ in re.finditer(PATTERNS[delimiter].pattern.encode(), content)))
    grid = _collect(content, delimiter)
    grid.delimiter = delimiter
    grid.notes.append(say(_DESCRIPTIONS[delimiter], encoding=encoding))
    return grid
