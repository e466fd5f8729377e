"""Finding what separates the cells of a text file.

Tabs and semicolons are easy. Commas and spaces are not, because numbers contain them too.
"""

import re
from collections.abc import Iterable
from statistics import median

from bathtub.output.language import say
from bathtub.reading.headings import TIME, is_unit, role_of
from bathtub.reading.messages import NeedsOption, quoted
from bathtub.reading.numerals import is_number

CHARACTERS = {"tab": "\t", "semicolon": ";", "bar": "|", "comma": ","}
PATTERNS = {
    "space": re.compile(r"[ \t]++(?![(\[])"),  # A unit in brackets belongs to its heading.
    "gap": re.compile(r"[ \t]{2,}|\t"),
    "list": re.compile(r",[ \t]+|,$"),
    "none": re.compile(r"(?!)"),
}
QUOTED = re.compile(r'"[^"]*"')

# While the delimiter is sought, this stands for a quoted cell, whose contents tell nothing.
_CELL = "\ue000"
_WORD = re.compile(r"[^\W\d]{2,}")
_DIGIT = re.compile(r"\d")


def split(line: str, delimiter: str) -> list[str]:
    return PATTERNS[delimiter].split(line.strip())


def _most(flags: Iterable[object]) -> bool:
    votes = [bool(flag) for flag in flags]
    return 2 * sum(votes) > len(votes)


def _body_start(lines: list[str]) -> int:
    """The first line with a digit and no more words than the lower half of the file has."""
    words = [len(_WORD.findall(line)) for line in lines]
    usual = median(words[len(words) // 2 :])
    numeric = (i for i, line in enumerate(lines) if words[i] <= usual and _DIGIT.search(line))
    return next(numeric, 0)


def _commas_separate(heading: str, body: list[str]) -> bool:
    """For lines like 17,88: whether they are two cells, or one number with a decimal comma."""
    name, comma, rest = heading.partition(",")
    if comma and is_unit(rest) and role_of(name, {"time": TIME}) and not is_unit(name):
        return False
    if not _most("," in line for line in body):
        return False
    if comma and not rest.startswith(" "):
        return True
    if not all("," in line for line in body):
        return False
    firsts, _, endings = zip(*(line.partition(",") for line in body), strict=True)
    if set(endings) == {"0", "1"}:
        return True
    flags = {"0", "1"} >= set(firsts) or set(endings) == {"1"}
    numbered = len(body) > 2 and firsts == tuple(map(str, range(1, len(body) + 1)))
    if comma or numbered or (flags and len(set(map(len, endings))) > 1):
        raise NeedsOption(
            say(
                "The line {line} may be one number with a decimal comma, or two cells.",
                line=quoted(body[0]),
            ),
            "delimiter",
            ["none", "comma"],
        )
    return set(endings) == {"1"} and not heading


def _spaces_separate(heading: str, body: list[str]) -> bool:
    """For lines like 1 234: whether they are two cells, or one number with its thousands apart."""
    spaced = [line for line in body if " " in line]
    if not spaced or any(line.count(" ") > 2 for line in spaced):
        return bool(spaced)
    if any(" 0" in line for line in spaced) or any(" " not in line for line in body[:-1]):
        return False
    if all(re.match(r"\d{3} \d{3} ", line) for line in body[:-1] or body):
        return True  # Hundreds of millions in every row are far less likely than a block.
    if heading and (" " not in heading or is_unit(re.split(r"[,(\[]", heading)[-1])):
        return False
    raise NeedsOption(
        say(
            "The line {line} may be one number, or several with spaces between them.",
            line=quoted(spaced[0]),
        ),
        "delimiter",
        ["none", "space"],
    )


def _is_list(body: list[str]) -> bool:
    """Whether the lines run as in a Russian textbook: 17,88, 28,92, 33,00."""
    items = [item for line in body for item in split(line.rstrip("."), "list") if item]
    return (
        _most(", " in line for line in body[:-1] or body)
        and any(re.fullmatch(r"\d+,\d+", item) for item in items)
        and not any("." in item or item.count(",") > 1 for item in items)
    )


def _has_stray_comma(line: str) -> bool:
    """Whether some comma of the line cannot be inside a number."""
    return any(
        "," in word and (word.endswith(",") or not is_number(word.rstrip("+.")))
        for word in line.split()
    )


def find_delimiter(sample: list[str]) -> str:
    """The name of the delimiter, from the first lines that are not empty."""
    lines = [QUOTED.sub(_CELL, line).strip(" ") for line in sample] or [""]
    start = _body_start(lines)
    heading, body = lines[start - 1] if start else "", lines[start:]
    for name in "tab", "semicolon", "bar":
        if _most(CHARACTERS[name] in line for line in body):
            return name
    for name in "tab", "semicolon":
        if CHARACTERS[name] in heading and _most(map(is_number, body)):
            return name  # Rows may leave out their empty cells.
    if _is_list(body):
        return "list"
    strays = [_has_stray_comma(line) for line in body]
    has_commas = ["," in line for line in body]
    if _most(strays) or (any(strays) and all(has_commas)):
        return "comma"
    if _CELL in heading and "," in heading and _most(has_commas):
        return "comma"
    if _CELL in [heading, *body] and not any(has_commas):
        return "none"
    if _most(is_number(line.strip("+>\t")) for line in body):
        numbers = [line for line in body if is_number(line)]
        if _commas_separate(heading, numbers):
            return "comma"
        return "space" if _spaces_separate(heading, numbers) else "none"
    if _most(has_commas) and re.search(r",\S", heading):
        return "comma"
    words = [split(line, "space") for line in body]
    if len(set(map(len, words[:-1]))) > 1 and {line.count(",") for line in body} == {1}:
        return "comma"
    if not _most(len(line) > 1 and any(map(is_number, line)) for line in words):
        return "comma" if _most(has_commas) or re.search(r",\S", heading) else "none"
    if _most(len(line) == 2 and is_unit(line[1]) and len(heading.split()) == 1 for line in words):
        return "none"
    aligned = {len(split(line, "gap")) for line in [heading, *body]}
    return "gap" if len(aligned) == 1 and aligned != {1} else "space"
