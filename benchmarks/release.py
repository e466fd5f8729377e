"""The library as it was released, for work that has no outside peer."""

import subprocess
import zipfile
from pathlib import Path

RELEASE = "850a71e"
LIBRARY = Path(__file__).parents[1] / "lib"


def released_library(folder: Path) -> Path:
    """Unpack it from the repository's history. A program given with -c imports from its folder."""
    archive = folder / "release.zip"
    command = ["git", "archive", "-o", str(archive), RELEASE, "lib"]
    subprocess.run(command, cwd=LIBRARY.parent, check=True)
    with zipfile.ZipFile(archive) as files:
        files.extractall(folder)
    return folder / "lib"
