"""A set of problems that an instructor hands out, and the file that records it for grading."""

import difflib
import json
import re
from collections.abc import Iterable
from dataclasses import asdict, dataclass
from pathlib import Path

from bathtub.output.errors import UserError
from bathtub.output.language import LANGUAGES, say
from bathtub.problems.catalogue import chapter_label, chapter_labels, problems_of
from bathtub.problems.own_problems import load_problems
from bathtub.problems.problem import Problem
from bathtub.problems.selections import SELECTIONS

FILE_NAME = "assignment.json"
FORMAT = 2


@dataclass(frozen=True)
class Student:
    id: str
    name: str = ""
    email: str = ""

    @property
    def label(self) -> str:
        """The name and the id, short enough for a file's name. A name may serve as the id."""
        if self.name == self.id:
            return self.name[:90]
        return f"{self.name[:50]} {self.id[:40]}".strip()


@dataclass(frozen=True)
class Assignment:
    """`own_problems` is the source of the instructor's file of problems, if there is one.

    `exam` is empty for homework. For an exam it is a random code, by which its files are known.
    """

    title: str
    problem_ids: tuple[str, ...]
    course_key: str = ""
    own_problems: str = ""
    students: tuple[Student, ...] = ()
    exam: str = ""
    language: str = "en"

    def problems(self) -> dict[str, Problem]:
        return find_problems(self.problem_ids, self.own_problems)

    def to_json(self) -> str:
        # A release that knows no exams must refuse one, or it would run code beside the key.
        # One that knows no Russian could not run the notebooks.
        stored = {"format": FORMAT if self.exam or self.language != "en" else 1, **asdict(self)}
        return json.dumps(stored, ensure_ascii=False, indent=1) + "\n"

    @classmethod
    def read(cls, path: Path) -> "Assignment":
        """From the file that `bathtub assign` wrote, or from the folder that holds it."""
        file = path / FILE_NAME if path.is_dir() else path
        try:
            stored = json.loads(file.read_bytes())
            if stored["format"] > FORMAT:
                raise UserError(
                    say("{file} comes from a newer Bathtub. Update this one to read it.", file=file)
                )
            if not all(isinstance(stored[k], str) for k in ("title", "course_key", "own_problems")):
                raise TypeError
            if (language := stored.get("language", "en")) not in LANGUAGES:
                raise TypeError
            return cls(
                stored["title"],
                tuple(stored["problem_ids"]),
                stored["course_key"],
                stored["own_problems"],
                tuple(Student(**student) for student in stored["students"]),
                str(stored.get("exam", "")),
                language,
            )
        except FileNotFoundError:
            raise UserError(say("There is no assignment at {file}.", file=file)) from None
        except (json.JSONDecodeError, UnicodeDecodeError, KeyError, TypeError):
            raise UserError(
                say("{file} is not an assignment written by `bathtub assign`.", file=file)
            ) from None


def find_problems(ids: Iterable[str], own_problems: str = "") -> dict[str, Problem]:
    """Problems by id. The instructor's own come first, so a later release cannot displace them."""
    ids = list(ids)
    known = dict(load_problems(own_problems)) if own_problems else {}
    # Chapters are loaded only as far as they are needed, because a notebook waits for this.
    for label in chapter_labels():
        if known.keys() >= set(ids):
            break
        known = problems_of(label, replaced=True) | known
    found = {}
    for id in ids:
        if id not in known:
            near = difflib.get_close_matches(str(id), known, n=1)
            advice = (
                say("Did you mean {near}?", near=near[0])
                if near
                else say("`bathtub problems` lists them all.")
            )
            raise UserError(
                say("There is no problem called {id!r}. {advice}", id=id, advice=advice)
            )
        found[id] = known[id]
    return found


def expand(choices: Iterable[str]) -> list[str]:
    """The ids meant by chapters (6, 3-7, A), problems (6.2, supplier-part) and selections.

    >>> expand(["6.2,supplier-part"])
    ['normal-part', 'supplier-part']
    """
    ids: list[str] = []
    for word in re.findall(r"[^,\s]+", " ".join(choices)):
        if word in SELECTIONS:
            ids += SELECTIONS[word].problem_ids
        elif span := re.fullmatch(r"(\d{1,3})[-–](\d{1,3})", word):
            if int(span[1]) > int(span[2]):
                raise UserError(say("The chapters {word} run backwards.", word=word))
            for chapter in range(int(span[1]), int(span[2]) + 1):
                ids += _ids_of(str(chapter))
        elif numbered := re.fullmatch(r"(\d+|[A-Za-z])(?:\.(\d{1,3}))?", word):
            listed = _ids_of(numbered[1])
            if numbered[2] and not 1 <= int(numbered[2]) <= len(listed):
                raise UserError(
                    say(
                        "There is no problem {word}: that chapter has {count}.",
                        word=word,
                        count=len(listed),
                    )
                )
            ids += [listed[int(numbered[2]) - 1]] if numbered[2] else listed
        else:
            ids.append(word)
    return list(dict.fromkeys(ids))


def _ids_of(chapter: str) -> list[str]:
    if chapter_label(chapter) not in chapter_labels():
        raise UserError(
            say(
                "There is no chapter {chapter}. The chapters are {chapter_labels}.",
                chapter=chapter,
                chapter_labels=", ".join(chapter_labels()),
            )
        )
    return list(problems_of(chapter))
