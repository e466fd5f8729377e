"""Notices code in a notebook that reaches into the checker, where the answers are kept.

It reads the code and proves nothing: a student can delete the line, or disguise it.
"""

import re
from collections.abc import Sequence

from bathtub.output.language import say
from bathtub.problems.records import MIME_TYPE
from bathtub.reading.messages import printable

_LONGEST_CELL = 100_000
_SIGNS = (
    r"""[."']_(task|problems?|recorded|course_key)\b""",
    r"\b(bathtub|bt)\.(problems\.\w|grading|handouts|practice)",
    r"\bfrom bathtub import .{0,200}\b(problems|grading|handouts|practice)\b",
    r"\bimport bathtub\.problems\b",
    r"\bfrom bathtub\.problems import (?!Workbook\s*$)",
    r"\.(__closure__|__globals__|__func__)\b|\bgc\.get_(objects|refer)",
    r"\b(print|exec|display)\(\s*own_problems\b",
    re.escape(MIME_TYPE),
)
_OPENED = re.compile(r"^(\w{1,80}) ?= ?(?:workbook\.problem|Workbook)\(", re.MULTILINE)
# A comment runs nothing, and the instructor's own problems import what they please.
_HARMLESS = re.compile(r'^[ \t]*+(#|own_problems = ".*"$)')


def prying_flags(code: Sequence[str]) -> list[str]:
    cells = [cell[:_LONGEST_CELL] for cell in code]
    names = "|".join(sorted({"workbook", *_OPENED.findall("\n".join(cells))[:200]}))
    inside = (
        rf"\b(vars|getattr|getmembers|asdict)\(\s*({names})\s*[,)]",
        rf"\b({names})\.(__dict__|__getattribute__|__getstate__|answer\.__self__)",
    )
    signs = re.compile("|".join([*_SIGNS, *inside]))
    for number, cell in enumerate(cells, start=1):
        for line in cell.splitlines():
            if not _HARMLESS.match(line) and signs.search(line):
                text = printable(line.strip(), 120)
                return [
                    say(
                        "Code cell {number} reaches into the checker, with this line: {text}",
                        number=number,
                        text=text,
                    )
                ]
    return []
