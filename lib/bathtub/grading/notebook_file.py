"""Takes what grading needs from a notebook file, trusting nothing about its shape."""

import json
import re
from dataclasses import dataclass
from typing import Any

from bathtub.grading.submissions import Ungradable
from bathtub.output.language import LANGUAGES, say
from bathtub.problems.records import MIME_TYPE

_STUDENT_LINE = re.compile(r"""^student\s*=\s*(?:"([^"\\\n]*)"|'([^'\\\n]*)'|(\d+))""", re.M)
_LANGUAGE_LINE = re.compile(r"""^\w+\.use_language\(["'](\w+)["']\)""", re.M)


@dataclass(frozen=True)
class NotebookFile:
    code: list[str]
    saved_records: list[dict[str, Any]]
    # The notebook's own account of which work it is.
    description: dict[str, Any]
    cut_short: bool

    @property
    def claimed_id(self) -> str:
        """The id that the notebook sets, as far as can be told without running it."""
        for source in self.code:
            if match := _STUDENT_LINE.search(source):
                return next(group for group in match.groups() if group is not None)
        return str(self.saved_records[0].get("student", "")) if self.saved_records else ""

    @property
    def language(self) -> str:
        """What the metadata says, or else the code. It is empty if both have been lost."""
        in_code = (match[1] for cell in self.code if (match := _LANGUAGE_LINE.search(cell)))
        stated = [str(self.description.get("language")), *in_code]
        return next(
            (code for code in stated if code in LANGUAGES), "en" if self.description else ""
        )


def _field(holder: object, name: str, kind: type) -> Any:
    value = holder.get(name) if isinstance(holder, dict) else None
    return value if isinstance(value, kind) else kind()


def whole_items(text: str, name: str) -> list[Any]:
    """The items of a JSON list that come before the place where a damaged file breaks off."""
    cells, decoder = [], json.JSONDecoder()
    following = re.search(rf'"{name}"\s*:\s*\[\s*', text)
    while following:
        try:
            cell, end = decoder.raw_decode(text, following.end())
        except (ValueError, RecursionError):
            break
        cells.append(cell)
        following = re.compile(r"\s*,\s*").match(text, end)
    return cells


def read_notebook(content: bytes) -> NotebookFile:
    if content.startswith((b"PK\x03\x04", b"Rar!", b"7z\xbc\xaf")):
        raise Ungradable(
            say("The file is an archive or a document from which no notebook could be read.")
        )
    text = content.decode(json.detect_encoding(content), "replace")
    try:
        notebook, cut_short = json.loads(text), False
    except (ValueError, RecursionError):
        notebook, cut_short = {"cells": whole_items(text, "cells")}, True
    cells = _field(notebook, "cells", list)
    if not cells:
        raise Ungradable(say("The file is not a readable notebook."))
    code_cells = [cell for cell in cells if _field(cell, "cell_type", str) == "code"]
    code = [
        _field(cell, "source", str) or "".join(map(str, _field(cell, "source", list)))
        for cell in code_cells
    ]
    shown = (
        _field(_field(output, "data", dict), MIME_TYPE, dict)
        for cell in code_cells
        for output in _field(cell, "outputs", list)
    )
    description = _field(_field(notebook, "metadata", dict), "bathtub", dict)
    return NotebookFile(code, list(filter(None, shown)), description, cut_short)
