"""Finding the encoding of a text file."""

import codecs
import re

from bathtub.output.errors import UserError
from bathtub.output.language import say
from bathtub.reading.messages import NeedsOption, quoted

# UTF-32 comes first because its little-endian mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "UTF-32",
    codecs.BOM_UTF32_BE: "UTF-32",
    codecs.BOM_UTF8: "UTF-8",
    codecs.BOM_UTF16_LE: "UTF-16",
    codecs.BOM_UTF16_BE: "UTF-16",
}
_RUSSIAN_CODE_PAGES = ("cp1251", "cp866", "koi8-r")
# These make up about four fifths of Russian text, and far less of text in a wrong code page.
_COMMON_LETTERS = set("оеаинтсрвлкмдп")
_SAMPLE_BYTES = 200_000
_CONTROL_CODES = re.compile("[\x00-\x08\x0e-\x19]")


def _russianness(sample: bytes, code_page: str) -> float:
    words = set(re.findall(rb"[\x80-\xff]{2,}", sample))
    letters = b"".join(words).decode(code_page, errors="replace").lower()
    return sum(letter in _COMMON_LETTERS for letter in letters) / max(len(letters), 8)


def _code_page(sample: bytes) -> str:
    # Russian letters stand together; an accented letter stands among plain Latin ones.
    together = len(re.findall(rb"[\x80-\xff](?=[\x80-\xff])", sample))
    among_latin = len(re.findall(rb"[A-Za-z][\xc0-\xff]|[\xc0-\xff][A-Za-z]", sample))
    if among_latin > together:
        return "cp1252"
    scores = {name: _russianness(sample, name) for name in _RUSSIAN_CODE_PAGES}
    gibberish = scores["cp1251"] < 0.3 and len(set(re.findall(rb"[\x80-\xff]", sample))) > 8
    if gibberish or max(scores.values()) > scores["cp1251"] + 0.2:
        garbled = max(re.findall(rb"[\x80-\xff]+", sample), key=len).decode("cp1251", "replace")
        raise NeedsOption(
            say(
                "The file does not name its encoding, and in cp1251 it reads as {garbled}.",
                garbled=quoted(garbled),
            ),
            "encoding",
            sorted(scores, key=scores.__getitem__, reverse=True),
        )
    return "cp1251"


def _likely_encoding(content: bytes) -> str:
    for mark, name in _MARKS.items():
        if content.startswith(mark):
            return name
    sample = content[:_SAMPLE_BYTES]
    if sample.count(0) > len(sample) / 20:
        return "UTF-16LE" if sample[1::2].count(0) > sample[::2].count(0) else "UTF-16BE"
    first_letter = re.search(rb"[\x80-\xff]", content)
    if first_letter is None:
        return "UTF-8"
    sample = content[max(0, first_letter.start() - 1) :][:_SAMPLE_BYTES]
    as_utf8 = sample.decode(errors="replace")
    broken = as_utf8.count("\ufffd")
    whole = len(as_utf8) - len(as_utf8.encode("ascii", errors="ignore")) - broken
    return "UTF-8" if whole > broken else _code_page(sample)


def decode(content: bytes, encoding: str | None) -> tuple[str, str]:
    """The text, and the name of its encoding."""
    name = encoding or _likely_encoding(content)
    try:
        head = content[:_SAMPLE_BYTES].decode(name, errors="replace")
    except (LookupError, ValueError):
        raise UserError(
            say("There is no text encoding called {name}.", name=quoted(name))
        ) from None
    if len(_CONTROL_CODES.findall(head)) > max(1, len(head) / 100):
        raise UserError(say("The file is neither text nor a workbook. Save it as CSV or xlsx."))
    try:
        return content.decode(name).lstrip("\ufeff"), name
    except UnicodeDecodeError as error:
        row = 1 + content[: error.start].decode(name, errors="replace").count("\n")
        raise UserError(
            say(
                "Row {row} is not text in {name}. Retype that row, save the file again as "
                'UTF-8, or name its encoding in the option "encoding".',
                row=row,
                name=name,
            )
        ) from None
