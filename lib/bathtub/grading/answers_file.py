"""Reads the file that an exam page saves, trusting nothing about its shape."""

import json
import re
import zlib
from typing import Any

from bathtub.grading.notebook_file import whole_items
from bathtub.grading.submissions import Submission, Ungradable
from bathtub.grading.typed_work import TypedWork
from bathtub.handouts.pages import ANSWERS_FORMAT, ANSWERS_KIND
from bathtub.output.language import say
from bathtub.problems.assignment import Assignment
from bathtub.problems.draw import LONGEST_ID

MOST_BYTES = 10**6
_HEAD_BYTES = 1000
_TIME = re.compile(r"\d{4}-\d\d-\d\dT[\d:.]{8,16}Z")


def _text(content: bytes) -> str:
    return content.decode(json.detect_encoding(content), "replace")


def is_answers_file(content: bytes) -> bool:
    return f'"{ANSWERS_KIND}"' in _text(content[:_HEAD_BYTES])


def _salvaged(text: str) -> dict[str, Any]:
    """What comes before the place where a damaged file breaks off."""
    head = text[: text.find('"problems"')]
    found = {}
    for name, value in re.findall(r'"(exam|student|saved)"\s*:\s*("(?:[^"\\]|\\.){0,600}")', head):
        try:
            found[name] = json.loads(value)
        except ValueError:
            continue
    return found | {"problems": whole_items(text, "problems")}


def _parsed(content: bytes) -> tuple[dict[str, Any], bool]:
    """The file's fields, and whether it is whole."""
    if len(content) > MOST_BYTES:
        raise Ungradable(
            say("The answers file is over the limit of 1 MB, so no exam page saved it.")
        )
    text = _text(content)
    try:
        return dict(json.loads(text)), True
    except (ValueError, RecursionError):
        return _salvaged(text), False


def student_in(content: bytes) -> str:
    return str(_parsed(content)[0].get("student", ""))[:LONGEST_ID]


def _is_unchanged(stored: dict[str, Any]) -> bool:
    content = {name: value for name, value in stored.items() if name != "checksum"}
    text = json.dumps(content, ensure_ascii=False, separators=(",", ":"))
    return zlib.adler32(text.encode(errors="replace")) == stored.get("checksum")


def read_answers(content: bytes, file: str, work: Assignment | None) -> TypedWork:
    stored, whole = _parsed(content)
    if work is None:
        raise Ungradable(say("The file holds answers to an exam. Give its folder as --assignment."))
    if stored.get("format", ANSWERS_FORMAT) != ANSWERS_FORMAT:
        raise Ungradable(say("The answers file is in a format that this Bathtub does not know."))
    listed = stored.get("problems")
    answers = {
        str(entry.get("problem")): entry["answers"]
        for entry in (listed if isinstance(listed, list) else [])
        if isinstance(entry, dict) and isinstance(entry.get("answers"), dict)
    }
    if not answers or "exam" not in stored:
        raise Ungradable(say("The answers file is damaged, and no answer could be read."))
    if not work.exam or stored["exam"] != work.exam:
        raise Ungradable(say("The answers file is from another exam."))
    notes, flags = [], []
    if not whole:
        notes.append(say("The file is damaged, so only the answers before the damage were read."))
        flags.append(
            say("The answers file is damaged. The student's page may still hold the draft.")
        )
    elif not _is_unchanged(stored):
        notes.append(
            say("The file was edited after the page saved it. It was marked as it stands.")
        )
        flags.append(say("The answers file was edited by hand."))
    saved = str(stored.get("saved"))
    sequence = f"{saved if _TIME.fullmatch(saved) else 0} {file}"
    student = str(stored.get("student", ""))[:LONGEST_ID]
    return TypedWork(student, answers, sequence, notes=notes, flags=flags)


def why_not_answers(submission: Submission) -> Ungradable:
    """For a file that was handed in for an exam, and is neither answers nor a notebook."""
    if submission.file.lower().endswith((".html", ".htm", ".mhtml", ".mht", ".webarchive")):
        return Ungradable(
            say("The file is a web page, not the answers file that the exam page saves.")
        )
    if submission.file.lower().endswith(".json"):
        return Ungradable(say("The answers file is damaged, and no answer could be read."))
    return Ungradable(
        say("The file is not an answers file. Type a scan's answers into answers.xlsx.")
    )
