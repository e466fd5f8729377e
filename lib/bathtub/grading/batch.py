"""Grades many submissions at once. Each finished run is kept, so a batch can be resumed."""

import hashlib
import json
import os
import threading
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextvars import copy_context
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path

from bathtub.grading.answers_file import is_answers_file, read_answers, student_in, why_not_answers
from bathtub.grading.identity import ClassList
from bathtub.grading.marking import Mark, Record, claimed_work, id_in, judge
from bathtub.grading.notebook_file import NotebookFile, read_notebook
from bathtub.grading.prying import prying_flags
from bathtub.grading.resemblance import flag_resemblances
from bathtub.grading.restoring import restored
from bathtub.grading.running import Cancelled, Job, Run, run_job
from bathtub.grading.settling import align_problem_lists
from bathtub.grading.submissions import Submission, Ungradable
from bathtub.grading.typed_work import TypedWork, judge_typed, unreadable_parts
from bathtub.output.errors import UserError
from bathtub.output.files import library_digest, write_whole
from bathtub.output.language import language, say, speaking
from bathtub.problems.assignment import Assignment, Student
from bathtub.problems.draw import LONGEST_ID, normalise_id
from bathtub.problems.mistyping import decimal_comma_advice, has_look_alikes, look_of


@dataclass
class Batch:
    """`limits` is a job with no code, or None to mark the saved answers and run nothing.

    `participants` maps a platform's ids to students, where a grading worksheet has shown them.
    """

    store: Path
    limits: Job | None
    assignment: Assignment | None = None
    roster: ClassList = field(default_factory=lambda: ClassList(()))
    participants: Mapping[str, Student] = field(default_factory=dict)
    _stop: threading.Event = field(default_factory=threading.Event)
    # The rows of a table of answers, by what the gradebook calls them.
    paper: Mapping[str, TypedWork] = field(default_factory=dict)
    # Whether a notebook's feedback is in its own language, rather than the instructor's.
    own_languages: bool = True

    def __post_init__(self) -> None:
        if self.assignment and self.assignment.exam:
            # A notebook that ran with the exam's key could simply compute the answers.
            self.limits = None

    def grade(
        self, submissions: Sequence[Submission], tick: Callable[[], object] = int
    ) -> list[Mark]:
        """A mark for each submission, and one for each student on the roster who sent nothing."""
        self.participants = self.roster.senders(submissions, self.participants)
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
        pool = ThreadPoolExecutor(cores)
        try:
            # A thread starts with no context, and so would forget the language.
            futures = [pool.submit(copy_context().run, self._mark, one) for one in submissions]
            for future in as_completed(futures):
                future.result()
                tick()
        except BaseException:
            self._stop.set()
            raise
        finally:
            pool.shutdown(cancel_futures=True)
        marks = [future.result() for future in futures]
        for file, typed in self.paper.items():
            marks.append(self._mark_paper(file, typed))
            tick()
        if self.assignment is None:
            align_problem_lists(marks)
        if self.roster.students:
            flag_resemblances(marks, self.roster.students)
        return marks + self._absent(marks)

    def _mark(self, submission: Submission) -> Mark:
        mark = Mark(submission.file, platform_id=submission.platform_id)
        mark.late = "late" if submission.late else ""
        try:
            self._identify(mark, submission, "")
            if is_answers_file(content := submission.content()):
                self._identify(mark, submission, student_in(content))
                self._fill_typed(mark, read_answers(content, submission.file, self.assignment))
            else:
                notebook = self._notebook(submission, content)
                self._identify(mark, submission, notebook.claimed_id[:LONGEST_ID])
                self._fill(mark, notebook)
        except Ungradable as reason:
            mark.notes = [str(reason)]
        except (Cancelled, UserError, OSError):
            raise
        except Exception as error:
            # Whatever one file holds, the rest of the class must get its marks.
            mark.notes = [
                say("The file could not be graded: it caused {name}.", name=type(error).__name__)
            ]
        if self.roster.students and not mark.on_roster:
            mark.unmatched = True
            mark.flags.append(say("The file could not be matched to one student on the roster."))
        return mark

    def _notebook(self, submission: Submission, content: bytes) -> NotebookFile:
        try:
            return read_notebook(content)
        except Ungradable:
            if self.assignment and self.assignment.exam:
                raise why_not_answers(submission) from None
            raise

    def _mark_paper(self, file: str, typed: TypedWork) -> Mark:
        if (student := self.roster.as_listed(typed.student)) is None:
            raise UserError(
                say("The student in {file} is not on the roster. Correct the id.", file=file)
            )
        id = next((id for id, known in self.participants.items() if known == student), "")
        mark = Mark(file, student, platform_id=id, on_roster=True)
        self._fill_typed(mark, replace(typed, student=student.id))
        return mark

    def _fill_typed(self, mark: Mark, typed: TypedWork) -> None:
        work = self.assignment
        assert work is not None
        if not mark.on_roster:
            mark.student = replace(mark.student, id=typed.student)
        elif normalise_id(other := typed.student) != normalise_id(mark.student.id):
            mark.flags.append(
                say(
                    "The file was saved from the page of {other}. It was marked by the numbers "
                    "of the student who handed it in.",
                    other=other,
                )
            )
        mark.problems = judge_typed(work, mark.student.id, typed)
        mark.chapter, mark.course_key, mark.graded = work.title, work.course_key, True
        mark.sequence = typed.sequence if work.exam else ""
        mark.notes = [say("Graded from paper.") if typed.on_paper else say("Graded."), *typed.notes]
        mark.flags += typed.flags
        if parts := ", ".join(unreadable_parts(mark.problems)):
            mark.flags.append(
                say("These answers could not be read, and earned nothing: {parts}.", parts=parts)
            )

    def _identify(self, mark: Mark, submission: Submission, claimed_id: str) -> None:
        owner = (
            self.participants.get(submission.platform_id)
            if submission.platform_id
            else self.roster.owner_of(submission.file, claimed_id) or self._look_alike(claimed_id)
        )
        mark.student, mark.on_roster = owner or Student("", submission.sender), owner is not None
        if owner is None and submission.sender and (named := self.roster.with_id(claimed_id)):
            mark.flags = [say("The file holds the id of {name}.", name=named.name or named.id)]

    def _look_alike(self, id: str) -> Student | None:
        """The one student on the roster whose id looks like this one, but is not it."""
        if not id or self.roster.with_id(id):
            return None
        alike = [student for student in self.roster.students if look_of(student.id) == look_of(id)]
        return alike[0] if len(alike) == 1 else None

    def _notice_look_alikes(self, mark: Mark, typed: str) -> None:
        if mark.on_roster and self._look_alike(typed) == mark.student:
            mark.typed_id = typed
            mark.flags.append(
                say(
                    "The id was typed as {typed}, with a dash or letter that only looks like "
                    "the roster's. The work was marked by the numbers that this spelling gave "
                    "the student.",
                    typed=typed,
                )
            )
        elif not mark.on_roster and has_look_alikes(typed):
            mark.flags.append(
                say(
                    "The id {typed} has an unusual dash, or mixes Latin and Cyrillic letters. "
                    "The work was marked by its numbers, which differ from those of the usual "
                    "spelling.",
                    typed=typed,
                )
            )

    def _fill(self, mark: Mark, notebook: NotebookFile) -> None:
        self._notice_look_alikes(mark, notebook.claimed_id[:LONGEST_ID])
        written_in = notebook.language or (self.assignment.language if self.assignment else "en")
        if self.own_languages and not (self.assignment and self.assignment.exam):
            mark.language = written_in
        if self.limits is None:
            run = Run(notebook.saved_records, [])
        else:
            student = (mark.typed_id or mark.student.id) if mark.on_roster else None
            key = self.assignment.course_key if self.assignment else None
            code = self._whole_code(notebook, student or notebook.claimed_id[:LONGEST_ID])
            job = replace(self.limits, code=code, student=student, course_key=key)
            with speaking(mark.language):
                run = self._run(replace(job, language=written_in))
        records = run.records
        if mark.on_roster:
            mark.flags += self._other_ids(mark.student, notebook, mark.typed_id)
        else:
            id = id_in(records[0]) if records else notebook.claimed_id[:LONGEST_ID]
            mark.student = replace(mark.student, id=id)
            records = [r for r in records if normalise_id(id_in(r)) == normalise_id(id)]
        work = self.assignment or claimed_work([*records, notebook.description])
        mark.problems = judge(work, mark.typed_id or mark.student.id, records)
        mark.chapter, mark.course_key, mark.graded = work.title, work.course_key, True
        with speaking(mark.language):
            self._note(mark, notebook, run, records)
        mark.flags += prying_flags(notebook.code)
        if self.assignment and self.assignment.exam:
            mark.flags.append(
                say("The file is a notebook. An exam runs no code, so none of it was run.")
            )
        elif self.assignment and notebook.description.get("chapter"):
            mark.flags.append(
                say(
                    "The file is a chapter's exercise notebook, not the one that was handed "
                    "out. It was marked by the assignment's problems and numbers."
                )
            )

    def _note(self, mark: Mark, notebook: NotebookFile, run: Run, records: list[Record]) -> None:
        mark.notes = [
            say("Graded.") if self.limits else say("Graded from the saved answers."),
            *run.accidents,
            *_comma_notes(notebook.code),
        ]
        if notebook.cut_short:
            mark.notes.append(
                say("The file is damaged, so only the cells before the damage were read.")
            )
        if any("\N{REPLACEMENT CHARACTER}" in cell for cell in notebook.code):
            mark.notes.append(
                say("Some letters in the code were lost, as the file is not in UTF-8.")
            )
        if _answered(notebook.saved_records) - _answered(run.records):
            mark.notes.append(
                say("Some answers in the saved outputs did not appear when the cells ran.")
            )
        elif self.limits is None and not run.records:
            mark.notes.append(
                say("The notebook was saved with no outputs, so it holds no answers.")
            )
        if {id for id, _ in _answered(records)} - mark.problems.keys():
            mark.notes.append(say("Answers to problems outside this work were ignored."))

    def _whole_code(self, notebook: NotebookFile, student: str) -> list[str]:
        try:
            # A chapter's notebook has that chapter's names in it, whatever work was set.
            own_work = self.assignment and not notebook.description.get("chapter")
            work = self.assignment if own_work else None
            return restored(notebook.code, work or claimed_work([notebook.description]), student)
        except Ungradable:
            return notebook.code

    def _run(self, job: Job) -> Run:
        # A run's accidents are told in the present language.
        described = json.dumps([asdict(job), language()]).encode()
        digest = hashlib.sha256(library_digest() + described).hexdigest()
        path = self.store / f"{digest[:32]}.json"
        try:
            return Run(**json.loads(path.read_bytes()))
        except (FileNotFoundError, ValueError, TypeError):
            run = run_job(job, self._stop)
            write_whole(path, json.dumps(vars(run)))
            return run

    def _other_ids(self, owner: Student, notebook: NotebookFile, typed_id: str) -> list[str]:
        seen = {notebook.claimed_id[:LONGEST_ID], *map(id_in, notebook.saved_records)}
        flags = []
        for id in sorted(seen)[:5]:
            if normalise_id(id) not in ("", normalise_id(owner.id), normalise_id(typed_id)):
                other = self.roster.with_id(id)
                flags.append(
                    say(
                        "The notebook holds the id {id}, which is that of {other}.",
                        id=id,
                        other=other.name or other.id,
                    )
                    if other
                    else say("The notebook holds the id {id}, which is not on the roster.", id=id)
                )
        if not normalise_id(notebook.claimed_id[:LONGEST_ID]):
            flags.append(
                say("The notebook sets no id. It was marked by the numbers of the roster's id.")
            )
        return flags

    def _absent(self, marks: list[Mark]) -> list[Mark]:
        present = {mark.student for mark in marks if mark.on_roster}
        absent = [
            Mark("", student, on_roster=True, notes=[say("No file was handed in.")])
            for student in self.roster.students
            if student not in present
        ]
        for mark in (*marks, *absent):
            if self.assignment and not mark.problems:
                mark.chapter = self.assignment.title
                mark.problems = judge(self.assignment, mark.student.id, [])
        return absent


def _comma_notes(code: list[str]) -> list[str]:
    advice = enumerate(map(decimal_comma_advice, code[:200]), start=1)
    return [
        say("Look at code cell {number}. {text}", number=number, text=text)
        for number, text in advice
        if text
    ][:3]


def _answered(records: list[Record]) -> set[tuple[str, str]]:
    return {
        (str(record.get("problem")), name)
        for record in records
        if isinstance(record.get("answers"), dict)
        for name in record["answers"]
    }
