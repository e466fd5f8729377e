"""Which language the marks are written in, and how their folder remembers it."""

import contextlib
import json
from collections.abc import Sequence
from pathlib import Path
from statistics import mode
from typing import NamedTuple

from bathtub.grading.notebook_file import read_notebook
from bathtub.grading.submissions import Submission, Ungradable
from bathtub.output.language import LANGUAGES

_FILE_NAME = ".bathtub-language.json"
_NOTEBOOKS_SAMPLED = 25


class FolderLanguage(NamedTuple):
    """A language that was `chosen` with --language holds for every page, and for later runs."""

    code: str = "en"
    chosen: bool = False

    @classmethod
    def read(cls, folder: Path) -> "FolderLanguage":
        with contextlib.suppress(OSError, ValueError, TypeError):
            if (found := cls(**json.loads((folder / _FILE_NAME).read_bytes()))).code in LANGUAGES:
                return found
        return cls()

    def files(self) -> dict[str, bytes]:
        return {_FILE_NAME: json.dumps(self._asdict()).encode()}


def chosen_language(option: str | None, folder: Path) -> str | None:
    """What --language says now, or said in an earlier run into this folder."""
    earlier = FolderLanguage.read(folder)
    return option or (earlier.code if earlier.chosen else None)


def usual_language(submissions: Sequence[Submission]) -> str:
    """That of most of the notebooks."""
    found = []
    for submission in submissions[:_NOTEBOOKS_SAMPLED]:
        with contextlib.suppress(Ungradable):
            found.append(read_notebook(submission.content()).language)
    return mode([code for code in found if code] or ["en"])
