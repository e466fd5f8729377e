"""What python-calamine does not tell about a sheet, found in the workbook's own markup.

It gives a blank for an error and for a formula that was never calculated. It also sets aside memory
for every cell up to the farthest one, so the size of a sheet must be known before it is read.
"""

import posixpath
import re
import struct
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from io import BytesIO
from xml.etree.ElementTree import Element, fromstring, iterparse
from zipfile import ZipFile

from bathtub.reading.grid import MAX_CELLS, check_size

_MAY_HIDE_SOMETHING = [
    re.compile(pattern)
    for pattern in (
        rb"</f>(?!<v>[^<])",
        rb"<f [^>]*/>(?!<v>[^<])",
        rb't="e"',
        rb'<c(?:>| (?!r="))',
        rb'<row(?:>| (?!r="))',
    )
]
# The records of an xls file for an error that was typed, and for one that a formula gave.
_XLS_ERROR = re.compile(rb"\x05\x02\x08\0(....)...\x01|\x06\0..(....)..\x02\0.\0\0\0\xff\xff", re.S)


@dataclass
class Hidden:
    """Cells by (row, column), from 1. `digits` is the width of a format such as 000000."""

    errors: dict[tuple[int, int], str] = field(default_factory=dict)
    unsaved: list[tuple[int, int]] = field(default_factory=list)
    digits: dict[tuple[int, int], int] = field(default_factory=dict)


def _name(tag: str) -> str:
    return tag.rpartition("}")[2]


def _attributes(element: Element) -> dict[str, str]:
    return {_name(key): value for key, value in element.items()}


def _elements(markup: bytes, *names: str) -> Iterator[Element]:
    for _, element in iterparse(BytesIO(markup)):
        if _name(element.tag) in names:
            yield element
            element.clear()


def _column_number(letters: str) -> int:
    return sum((ord(letter) - 64) * 26**place for place, letter in enumerate(letters.upper()[::-1]))


def _sheet_markup(archive: ZipFile, title: str) -> bytes:
    links = _elements(archive.read("xl/_rels/workbook.xml.rels"), "Relationship")
    targets = {link.attrib["Id"]: link.attrib["Target"] for link in links}
    sheets = map(_attributes, _elements(archive.read("xl/workbook.xml"), "sheet"))
    target = next(targets[sheet["id"]] for sheet in sheets if sheet["name"] == title)
    return archive.read(posixpath.normpath(posixpath.join("/xl", target)).lstrip("/"))


def _padded_styles(archive: ZipFile) -> dict[str, int]:
    """The format 000000 is how a spreadsheet keeps the leading zeros of an id."""
    if "xl/styles.xml" not in archive.namelist():
        return {}
    styles = fromstring(archive.read("xl/styles.xml"))
    codes = {
        each.get("numFmtId"): each.get("formatCode", "")
        for each in styles.iterfind("{*}numFmts/{*}numFmt")
    }
    used = [codes.get(each.get("numFmtId"), "") for each in styles.iterfind("{*}cellXfs/{*}xf")]
    return {str(place): len(code) for place, code in enumerate(used) if set(code) == {"0"}}


def _is_plain(markup: bytes) -> bool:
    """Whether a sheet surely is small enough and hides nothing. This is far faster than parsing."""
    if b"<sheetData" not in markup or any(each.search(markup) for each in _MAY_HIDE_SOMETHING):
        return False
    columns = set(re.findall(rb'<c r="([A-Za-z]+)', markup))
    width = max((_column_number(letters.decode()) for letters in columns), default=0)
    return width * max(map(int, re.findall(rb'<row r="(\d+)', markup)), default=0) <= MAX_CELLS


def in_xlsx(archive: ZipFile, title: str) -> Hidden:
    markup, padded, hidden = _sheet_markup(archive, title), _padded_styles(archive), Hidden()
    if not padded and _is_plain(markup):
        return hidden
    row = height = width = 0
    for element in _elements(markup, "row"):
        row, column = int(element.get("r", row + 1)), 0
        for cell in element:
            letters = cell.get("r", "").rstrip("0123456789")
            column = _column_number(letters) if letters else column + 1
            parts = {_name(part.tag): part.text for part in cell}
            if parts:
                height, width = max(height, row), max(width, column)
            if cell.get("t") == "e":
                hidden.errors[row, column] = parts.get("v") or "#N/A"
            elif "f" in parts and not parts.get("v") and cell.get("t", "n") == "n":
                hidden.unsaved.append((row, column))
            elif (style := cell.get("s", "0")) in padded:
                hidden.digits[row, column] = padded[style]
        check_size(height, width)
    return hidden


def in_ods(archive: ZipFile) -> dict[str, Hidden]:
    """Every sheet, by its title, since the library reads them all at once."""
    sheets: dict[str, Hidden] = defaultdict(Hidden)
    hidden, row, height, width, earlier = Hidden(), 0, 0, 0, 0
    for element in _elements(archive.read("content.xml"), "table-row", "table"):
        if _name(element.tag) == "table":
            sheets[_attributes(element)["name"]], earlier = hidden, earlier + height * width
            hidden, row, height, width = Hidden(), 0, 0, 0
            continue
        first, column = row + 1, 0
        row += int(_attributes(element).get("number-rows-repeated", 1))
        for cell in element:
            own, start = _attributes(cell), column + 1
            column += int(own.get("number-columns-repeated", 1))
            if not own.keys() & {"value-type", "formula"}:
                continue
            height, width, shown = row, max(width, column), "".join(cell.itertext()).strip()
            check_size(height, width)
            check_size(1, earlier + height * width)
            places = ((r, c) for r in range(first, row + 1) for c in range(start, column + 1))
            if "formula" in own and shown.startswith(("#", "Err:")):
                hidden.errors |= dict.fromkeys(places, shown)
            elif "value-type" not in own and not len(cell):
                hidden.unsaved += places
            elif shown.isdigit() and shown.startswith("0"):
                hidden.digits |= dict.fromkeys(places, len(shown))
    return sheets


def in_xls(content: bytes) -> Hidden:
    """The errors on any sheet, whose blank cells they may explain. No sheet can be too large."""
    places = (struct.unpack("<HH", typed or given) for typed, given in _XLS_ERROR.findall(content))
    return Hidden(errors={(row + 1, column + 1): "#N/A" for row, column in places})
