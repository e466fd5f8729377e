"""A student's folder of notebooks. A file that the student has changed is never overwritten."""

import hashlib
import json
from dataclasses import dataclass, field
from pathlib import Path

from bathtub.output.files import write_whole
from bathtub.output.language import LANGUAGES, language
from bathtub.publishing.course_text import PRACTICE_PAGE, course_root, pages
from bathtub.publishing.exercises import exercise_notebook
from bathtub.publishing.notebooks import as_json, practice_notebook, student_notebook

# The digest of each file as it was handed out tells a student's change from a new edition's.
_HANDED_OUT = ".bathtub-files.json"


@dataclass
class Report:
    written: list[Path] = field(default_factory=list)
    # Changed files of which there is a newer edition, each with the place where that was put.
    newer_editions: dict[Path, Path] = field(default_factory=dict)


def course_files(root: Path) -> dict[str, bytes]:
    """What a student gets, by relative path."""
    files = {}
    for page in pages(root):
        files[f"book/{page.name}.ipynb"] = as_json(student_notebook(page.path)).encode()
        if page.exercises.exists():
            files[f"exercises/{page.name}.ipynb"] = (
                page.exercises.read_bytes()
                if language() == "en"
                else as_json(exercise_notebook(page)).encode()
            )
        if page.solutions.exists():
            files[f"solutions/{page.name}.ipynb"] = as_json(
                student_notebook(page.solutions)
            ).encode()
    return files | {f"{PRACTICE_PAGE}.ipynb": as_json(practice_notebook()).encode()}


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _handed_out(folder: Path) -> dict[str, str]:
    try:
        return dict(json.loads((folder / _HANDED_OUT).read_bytes())["files"])
    except (OSError, ValueError, KeyError, TypeError):
        # With no record, every file that differs counts as the student's own.
        return {}


def language_of_workspace(folder: Path) -> str:
    """The language in which the folder was last written."""
    try:
        code = json.loads((folder / _HANDED_OUT).read_bytes())["language"]
        return code if code in LANGUAGES else "en"
    except (OSError, ValueError, KeyError, TypeError):
        return "en"


def write_workspace(folder: Path, root: Path | None = None) -> Report:
    report, handed_out = Report(), _handed_out(folder)
    for name, content in course_files(root or course_root()).items():
        path, edition = folder / name, _digest(content)
        present = _digest(path.read_bytes()) if path.exists() else None
        if present == edition:
            pass
        elif present in (None, handed_out.get(name)):
            write_whole(path, content)
            report.written.append(path)
        elif handed_out.get(name) != edition:
            beside = path.with_stem(f"{path.stem}.new-{edition[:6]}")
            if not beside.exists():
                write_whole(beside, content)
                report.newer_editions[path] = beside
        handed_out[name] = edition
    record = {"format": 1, "language": language(), "files": handed_out}
    write_whole(folder / _HANDED_OUT, json.dumps(record, indent=1))
    return report
