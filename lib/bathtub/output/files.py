"""Naming and writing the files that the commands produce."""

import hashlib
import json
import os
import re
import threading
from collections.abc import Callable, Iterable
from functools import cache
from pathlib import Path
from typing import Any


def write_whole(path: Path, content: str | bytes) -> None:
    """Replace the file in one step, so an interruption never leaves half of it. Text is UTF-8."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{os.getpid()}-{threading.get_ident()}.draft")
    try:
        draft.write_bytes(content.encode() if isinstance(content, str) else content)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def distinct_stems(names: Iterable[str]) -> list[str]:
    """File names that every system accepts, and that differ even where case does not count.

    >>> distinct_stems(["Lee Sam", "lee/sam", "CON"])
    ['Lee_Sam', 'lee_sam_2', 'student_CON']
    """
    stems: dict[str, str] = {}
    for name in names:
        stem = re.sub(r"[^\w-]+", "_", name).strip("_-").encode()[:200].decode(errors="ignore")
        # Windows keeps a few short names, such as CON, for devices.
        if not stem or re.fullmatch(r"(?i)con|prn|aux|nul|(com|lpt)\d", stem):
            stem = f"student_{stem}"
        while stem.casefold() in stems:
            stem += f"_{len(stems) + 1}"
        stems[stem.casefold()] = stem
    return list(stems.values())


@cache
def library_digest() -> bytes:
    """A digest of this package, which tells whether a stored result is still current."""
    digest = hashlib.sha256()
    for path in sorted(Path(__file__).parents[1].rglob("*")):
        if path.is_file() and "__pycache__" not in path.parts:
            digest.update(path.read_bytes())
    return digest.digest()


def remembered(path: Path, inputs: Any, compute: Callable[[], Any]) -> Any:
    """A result that is kept as JSON, and computed again once its inputs or the library change."""
    digest = hashlib.sha256(library_digest() + json.dumps(inputs).encode()).hexdigest()
    stored = json.loads(path.read_bytes()) if path.exists() else {}
    if stored.get("digest") != digest:
        stored = {"digest": digest, "result": compute()}
        write_whole(path, json.dumps(stored))
    return stored["result"]
