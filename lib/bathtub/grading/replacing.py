"""Replaces a folder's marks as one set, so that old ones never stand beside new ones unsaid."""

import hashlib
import json
import re
from collections.abc import Iterable
from pathlib import Path

from bathtub.output.errors import UserError
from bathtub.output.files import write_whole
from bathtub.output.language import say

UNFINISHED = "THESE-MARKS-ARE-INCOMPLETE.txt"
_WRITTEN = ".bathtub-written.json"
_COPY = re.compile(r"\.(edited|outdated)-[0-9a-f]{6}$")


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _digests(folder: Path) -> dict[str, str]:
    try:
        return dict(json.loads((folder / _WRITTEN).read_bytes()))
    except (FileNotFoundError, ValueError, TypeError):
        return {}


def edited_files(folder: Path) -> list[Path]:
    """The tables that somebody has changed since they were written."""
    paths = {folder / name: digest for name, digest in _digests(folder).items()}
    tables = (path for path in paths if path.suffix in (".csv", ".xlsx") and path.is_file())
    return [path for path in tables if _digest(path.read_bytes()) != paths[path]]


def _require_closed(paths: Iterable[Path]) -> None:
    for path in paths:
        try:
            if path.exists():
                path.open("r+b").close()
        except PermissionError:
            raise UserError(
                say(
                    "{path} is open in another program, or is read-only. Close it and run the "
                    "command again. No mark in the folder has been changed.",
                    path=path,
                )
            ) from None


def _copy(path: Path, label: str) -> Path:
    content = path.read_bytes()
    copy = path.with_stem(f"{path.stem}.{label}-{_digest(content)[:6]}")
    write_whole(copy, content)
    return copy


def write_keeping_edits(
    folder: Path, files: dict[str, bytes], superseded: Iterable[str] = ()
) -> list[Path]:
    """Write the files, and remove any others that fit the patterns in `superseded`.

    A file that somebody may have edited is copied first; return those copies.
    """
    written = _digests(folder)
    found = {path for pattern in superseded for path in folder.glob(pattern)}
    kept = [folder / name for name in files]
    # Where letter case does not count, a file can be found under another spelling.
    folded = {str(path).casefold(): path for path in kept}
    stale = [
        path
        for path in sorted(found - set(kept))
        if not _COPY.search(path.stem) and not _same(path, folded.get(str(path).casefold()))
    ]
    _require_closed([*kept, *stale])
    write_whole(
        folder / UNFINISHED,
        say(
            "The last run stopped while it was writing, so these files may disagree. Run it "
            "again.\n"
        ),
    )
    copies = []
    try:
        for path in stale:
            if _digest(path.read_bytes()) != written.pop(path.relative_to(folder).as_posix(), ""):
                copies.append(_copy(path, "outdated"))
            path.unlink()
        for path, (name, content) in zip(kept, files.items(), strict=True):
            # The first release recorded only the tables.
            watched = name in written or path.suffix in (".csv", ".xlsx")
            unedited = written.get(name), _digest(content)
            if watched and path.exists() and _digest(path.read_bytes()) not in unedited:
                copies.append(_copy(path, "edited"))
            write_whole(path, content)
            written[name] = _digest(content)
    finally:
        write_whole(folder / _WRITTEN, json.dumps(written))
    (folder / UNFINISHED).unlink()
    return copies


def _same(path: Path, other: Path | None) -> bool:
    return other is not None and other.exists() and path.samefile(other)


def other_marks(folder: Path) -> list[str]:
    """A sentence for each place where earlier marks can still be seen."""
    notes = []
    for path in sorted([*folder.glob("*"), *folder.glob("feedback/*")]):
        # Excel and LibreOffice leave such a file beside one that they have open.
        if lock := re.fullmatch(r"(?:~\$|\.~lock\.)((?:gradebook|term|moodle).*?)#?", path.name):
            name = lock[1]
            notes.append(
                say(
                    "{name} is open, and shows the earlier marks. Close it without saving.",
                    name=name,
                )
            )
        elif _COPY.search(path.stem):
            notes.append(say("{path} is a kept copy, and its marks may be out of date.", path=path))
    return notes
