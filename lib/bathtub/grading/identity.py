"""Works out which student on the roster a file belongs to."""

import itertools
import re
import unicodedata
from collections import Counter
from collections.abc import Mapping, Sequence
from pathlib import PurePosixPath

from bathtub.grading.answers_file import is_answers_file, student_in
from bathtub.grading.notebook_file import read_notebook
from bathtub.grading.submissions import Submission, Ungradable
from bathtub.handouts.roster import as_typed
from bathtub.problems.assignment import Student
from bathtub.problems.draw import LONGEST_ID, normalise_id


def _words(name: str) -> list[str]:
    """Lower-case words without accents, which platforms keep or drop as they please."""
    bare = (
        c for c in unicodedata.normalize("NFKD", name.casefold()) if not unicodedata.combining(c)
    )
    return re.findall(r"[^\W_]+", re.sub("['’-]", "", "".join(bare)))


class ClassList:
    """A roster, indexed by the ways in which a file can point at a student."""

    def __init__(self, students: Sequence[Student]) -> None:
        self.students = students
        self._by_id = {normalise_id(student.id): student for student in students}
        self._by_email = {s.email.casefold(): s for s in students if s.email}
        self._by_name: dict[str, list[Student]] = {}
        # For a list that has "Иванова А. С." where the platform has "Анна Иванова".
        self._by_initial: dict[tuple[str, str], list[Student]] = {}
        for student in students:
            words = _words(student.name)[:5]
            # Any order of the words, with or without a patronymic or a middle name.
            orders = (
                itertools.permutations(words, n) for n in {len(words), len(words) - 1, 2} if n > 1
            )
            for spelling in {"".join(order) for order in itertools.chain([words], *orders)} - {""}:
                self._by_name.setdefault(spelling, []).append(student)
            if len(words) > 1 and len(words[1]) == 1:
                self._by_initial.setdefault((words[0], words[1]), []).append(student)

    def with_id(self, id: str) -> Student | None:
        return self._by_id.get(normalise_id(id[:LONGEST_ID]))

    def as_listed(self, text: str) -> Student | None:
        """The student whom an instructor means by an id or a name, in a table that Excel saved."""
        text = as_typed(text[:LONGEST_ID])
        if student := self.with_id(text):
            return student
        # Excel drops the zeros at the start of an id, and may part its thousands.
        bare = re.sub(r"[., ](?=\d{3})", "", text)
        found = [s for s in self.students if bare and s.id.lstrip("0") == bare] or self.named(text)
        return found[0] if len(found) == 1 else None

    def named(self, name: str) -> list[Student]:
        words = _words(name)
        found = self._by_name.get("".join(words), [])
        if not found and len(words) in (2, 3):
            pairs = {(surname, given[0]) for surname, given in itertools.permutations(words, 2)}
            return [student for pair in sorted(pairs) for student in self._by_initial.get(pair, [])]
        return [s for s in found if sorted(_words(s.name)) == sorted(words)] or found

    def described_by(self, cells: Sequence[str]) -> Student | None:
        """The student whose email, id or name is among these cells of a platform's table."""
        for matches in (
            {self._by_email.get(cell.strip().casefold()) for cell in cells},
            {self.with_id(cell) for cell in cells},
            {student for cell in cells for student in self.named(cell)},
        ):
            if len(found := matches - {None}) == 1:
                return found.pop()
        return None

    def senders(
        self, submissions: Sequence[Submission], known: Mapping[str, Student]
    ) -> dict[str, Student]:
        """By platform id: the students in `known`, and those whom the platform's names point at.

        All the files of one sender get one owner. The ids inside them tell namesakes apart, unless
        two senders hold the same id.
        """
        sent: dict[str, list[Submission]] = {}
        for submission in submissions:
            if submission.platform_id and submission.platform_id not in known:
                sent.setdefault(submission.platform_id, []).append(submission)
        found, by_claim = dict(known), {}
        for id, files in sent.items():
            namesakes = set(self.named(files[0].sender))
            if len(namesakes) > 1:
                namesakes -= set(known.values())
            if len(namesakes) == 1:
                found[id] = namesakes.pop()
            elif namesakes:
                claimed = {s for file in files if (s := self._claimed_by(file)) and s in namesakes}
                if len(claimed) == 1:
                    by_claim[id] = claimed.pop()
        times = Counter(by_claim.values())
        return found | {id: student for id, student in by_claim.items() if times[student] == 1}

    def _claimed_by(self, submission: Submission) -> Student | None:
        try:
            content = submission.content()
            if is_answers_file(content):
                return self.with_id(student_in(content))
            return self.with_id(read_notebook(content).claimed_id)
        except Ungradable:
            return None

    def owner_of(self, file: str, claimed_id: str) -> Student | None:
        """For a file that no platform named: its own name comes before the id inside it."""
        path = PurePosixPath(file)
        for name in (*path.parts[:-1], re.sub(r"\.answers.{0,10}$", "", path.stem)):
            # `bathtub assign` ends a file's name with the id.
            named = self.with_id(name) or self.with_id(name.rpartition("_")[2])
            if named and _words(name) in (_words(named.id), _words(named.label)):
                return named
            if len(namesakes := self.named(name)) == 1:
                return namesakes[0]
        return self.with_id(claimed_id)
