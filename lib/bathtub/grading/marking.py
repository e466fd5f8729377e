"""Turns the records of one submission into a mark."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

from bathtub.grading.following import with_follow_through
from bathtub.grading.submissions import Ungradable
from bathtub.output.errors import UserError
from bathtub.output.language import language, say
from bathtub.problems import Problem, Task
from bathtub.problems.assignment import Assignment, Student
from bathtub.problems.catalogue import all_problems, chapter_label, chapter_labels, problems_of
from bathtub.problems.draw import LONGEST_ID, normalise_id
from bathtub.problems.editions import EDITION, editions_of
from bathtub.problems.parts import Verdict

Record = dict[str, Any]


@dataclass(frozen=True)
class Judged:
    """One problem of one submission. `answers` and `verdicts` go by the names of the parts."""

    problem: Problem
    task: Task
    answers: dict[str, Any]
    verdicts: dict[str, Verdict]

    @property
    def score(self) -> float:
        return sum(verdict.score for verdict in self.verdicts.values())


@dataclass
class Mark:
    """A row of the gradebook. `chapter` is a chapter's label, or the title of an assignment.

    `notes` are for the student too. `flags` name other students, so only the instructor sees them.
    """

    file: str
    student: Student = field(default_factory=lambda: Student(""))
    chapter: str = ""
    platform_id: str = ""
    course_key: str = ""
    problems: dict[str, Judged] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    flags: list[str] = field(default_factory=list)
    # By problem id; the empty id stands for the whole mark.
    overrides: dict[str, float] = field(default_factory=dict)
    counts: bool = True
    on_roster: bool = False
    graded: bool = False
    # The id as it was typed, where that only looks like the roster's and so has other numbers.
    typed_id: str = ""
    # A bonus or a deduction, on top of the whole mark.
    change: float = 0
    # What the platform says of work that came late.
    late: str = ""
    unmatched: bool = False
    # In an exam, of one student's files the last in this order counts, whatever it scores.
    sequence: str = ""
    # The student's, in which the notes and the feedback are written. Flags are in the instructor's.
    language: str = field(default_factory=language)

    @property
    def has_mark(self) -> bool:
        return self.graded or bool(self.overrides) or self.change > 0

    @property
    def owner(self) -> str:
        """What the files of one person have in common."""
        if self.platform_id and not self.on_roster:
            return f"platform {self.platform_id}"
        return f"id {normalise_id(self.student.id)}" if self.student.id else f"file {self.file}"

    def score_of(self, id: str) -> float:
        return self.overrides.get(id, self.problems[id].score)

    @property
    def score(self) -> float:
        earned = self.overrides.get("", sum(map(self.score_of, self.problems)))
        return max(round(earned + self.change, 6), 0)

    @property
    def max_score(self) -> float:
        return sum(judged.task.points for judged in self.problems.values())

    @property
    def status(self) -> str:
        return " ".join(self.notes)


def id_in(record: Record) -> str:
    return str(record.get("student", ""))[:LONGEST_ID]


def chapter_work(chapter: str, course_key: str = "", claims: Sequence[Record] = ()) -> Assignment:
    """A chapter's problems: today's, or those of the edition that a notebook's `claims` show."""
    editions = editions_of(chapter)
    # Metadata has a chapter and no student. Without it, the problems answered tell the edition.
    stated = [c.get("edition", 1) for c in claims if "chapter" in c and "student" not in c]
    answered = {str(c.get("problem")) for c in claims} & problems_of(chapter, replaced=True).keys()
    fitting = (
        ids
        for number, ids in editions.items()
        if claims and (number in stated if stated else answered <= set(ids))
    )
    return Assignment(chapter_label(chapter), next(fitting, editions[EDITION]), course_key)


def is_chapter_work(title: str, problem_ids: Iterable[str]) -> bool:
    """Whether these are all the problems of a chapter, in one edition or another."""
    return title in chapter_labels() and tuple(problem_ids) in editions_of(title).values()


def claimed_work(claims: list[Record]) -> Assignment:
    """The work that a notebook's records or metadata say it is. None of its code is used."""
    for claim in claims:
        key = str(claim.get("course_key", ""))[:LONGEST_ID]
        if isinstance(claim.get("problems"), list) and claim["problems"]:
            titles = (str(other["title"])[:100] for other in claims if other.get("title"))
            work = Assignment(next(titles, "Assignment"), tuple(map(str, claim["problems"])), key)
            try:
                work.problems()
            except UserError:
                raise Ungradable(
                    say("The notebook has problems that are not the course's. Give --assignment.")
                ) from None
            return work
        if (label := chapter_label(str(claim.get("chapter", "")))) in chapter_labels():
            return chapter_work(label, key, claims)
    raise Ungradable(say("The notebook is not one of the course's exercises."))


def judge(work: Assignment, student: str, records: list[Record]) -> dict[str, Judged]:
    """Judge the records by this student's numbers. The last answer to a part counts."""
    judged = {}
    for id, problem in work.problems().items():
        answers: dict[str, Any] = {}
        for record in records:
            if record.get("problem") == id and isinstance(record.get("answers"), dict):
                answers |= record["answers"]
        task = problem.task(student, work.course_key)
        judged[id] = judge_one(work, problem, task, answers)
    return judged


def in_this_language(problem: Problem) -> Problem:
    """A problem that was found in another language. An instructor's own has only one."""
    ours = all_problems(replaced=True).get(problem.id)
    return ours if ours and ours.pose is problem.pose else problem


def judge_one(work: Assignment, problem: Problem, task: Task, answers: dict[str, Any]) -> Judged:
    verdicts = task.judge(answers)
    if work.exam:
        verdicts = with_follow_through(task, answers, verdicts)
    return Judged(problem, task, answers, verdicts)
