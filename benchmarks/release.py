"""The library as it was released, for work that has no outside peer."""

import json
import subprocess
import zipfile
from pathlib import Path
from typing import Any

from benchmarks.timing import python

RELEASE = "850a71e"
LIBRARY = Path(__file__).parents[1] / "lib"


def released_library(folder: Path) -> Path:
    """Unpack it from the repository's history."""
    archive = folder / "release.zip"
    command = ["git", "archive", "-o", str(archive), RELEASE, "lib"]
    subprocess.run(command, cwd=LIBRARY.parent, check=True)
    with zipfile.ZipFile(archive) as files:
        files.extractall(folder)
    return folder / "lib"


def answer_and_seconds(library: Path, program: str, *arguments: object) -> tuple[Any, float]:
    """Run a program that prints the two as a JSON list."""
    # A program given with -c imports from its own folder first.
    answer, seconds = json.loads(python("-c", program, *arguments, cwd=library))
    return answer, seconds
