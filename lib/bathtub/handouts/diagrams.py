"""Keeps the diagrams that were handed out, since drawing them again for feedback is slow."""

import base64
import json
from collections.abc import Mapping
from pathlib import Path

from bathtub.output.files import write_whole

# By a student's id and a problem's id: a file's suffix and content.
Diagrams = Mapping[tuple[str, str], tuple[str, bytes]]

_FILE_NAME = ".bathtub-diagrams.json"


def write_diagrams(folder: Path, diagrams: Diagrams) -> None:
    rows = [
        [*whose, suffix, base64.b64encode(content).decode()]
        for whose, (suffix, content) in diagrams.items()
    ]
    write_whole(folder / _FILE_NAME, json.dumps(rows))


def read_diagrams(folder: Path) -> Diagrams:
    """Nothing is lost with the file, so one that is missing or damaged counts as empty."""
    try:
        rows = json.loads((folder / _FILE_NAME).read_bytes())
        return {(who, id): (suffix, base64.b64decode(text)) for who, id, suffix, text in rows}
    except (OSError, ValueError, TypeError):
        return {}
