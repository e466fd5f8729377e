"""What a student uses in an exercise notebook."""

from collections.abc import Sequence
from types import SimpleNamespace
from typing import Any

from IPython import get_ipython
from IPython.display import SVG, Image, Markdown, display

from bathtub.output.language import say
from bathtub.problems import feedback, records
from bathtub.problems.assignment import find_problems
from bathtub.problems.catalogue import chapter_label, problems_of
from bathtub.problems.draw import normalise_id
from bathtub.problems.mistyping import decimal_comma_advice
from bathtub.problems.problem import Problem


class Exercise:
    """One problem with one student's numbers, which are the attributes of `given`."""

    def __init__(self, problem: Problem, student: str, course_key: str = "") -> None:
        self.given = SimpleNamespace(**problem.given(student, course_key))
        self._problem, self._student = problem, student
        self._task = problem.task(student, course_key)
        self._recorded: dict[str, object] = {}
        self._hints_shown = 0

    def show(self) -> None:
        """Display the statement."""
        text = self._task.markdown()
        if names := ", ".join(f"`given.{name}`" for name in vars(self.given)):
            text += "\n\n" + say("In code, the given values are {names}.", names=names)
        display(Markdown(text))
        if picture := self._task.picture():
            suffix, content = picture
            alt = say("The diagram for this problem.")
            display(SVG(content) if suffix == "svg" else Image(content, format=suffix, alt=alt))

    def hint(self, part: str = "") -> None:
        """Display the hint for the named part, or else the general ones, one more at each call."""
        of_parts = {one.name: one.hint for one in self._task.parts if one.hint}
        if part in of_parts:
            display(Markdown(of_parts[part]))
            return
        hints = self._task.hints
        self._hints_shown = min(self._hints_shown + 1, len(hints))
        lines = [
            say("**Hint {number} of {count}.** {hint}", number=number, count=len(hints), hint=hint)
            for number, hint in enumerate(hints[: self._hints_shown], start=1)
        ]
        if self._hints_shown == len(hints) and self._problem.section:
            lines.append(
                say(
                    "The chapter teaches this in the section “{section}”.",
                    section=self._problem.section,
                )
            )
        if calls := ", ".join(f'`hint("{name}")`' for name in of_parts):
            lines.append(say("Each part has a hint of its own: {calls}.", calls=calls))
        display(Markdown("\n\n".join(lines)))

    def answer(self, *unnamed: Any, **answers: Any) -> None:
        """Hand in answers by the names of the parts, and see which of them are right."""
        parts = {part.name: part for part in self._task.parts}
        # A slip in one name must not cost the marks for the others, so nothing is raised.
        if unnamed or answers.keys() - parts.keys():
            print(
                say(
                    "Some answers were skipped because they have no name or an unknown one. "
                    "The names in this problem are: {parts}.",
                    parts=", ".join(parts),
                )
            )
        recorded = {
            name: entry
            for name, part in parts.items()
            if (entry := part.record(answers.get(name, ...))) is not None
        }
        self._recorded |= recorded
        verdicts = self._task.judge(self._recorded)
        output = {
            "text/plain": feedback.as_text(self._task, verdicts),
            "text/html": feedback.as_html(self._task, verdicts),
            records.MIME_TYPE: records.answer_record(
                self._student, self._problem.id, self._recorded
            ),
        }
        display(output, raw=True)

    def require(self, part: str) -> None:
        """Raise AssertionError unless the part has been answered rightly, as nbgrader expects."""
        verdict = self._task.judge(self._recorded)[part]
        if verdict.status != "right":
            raise AssertionError(verdict.message)


def _explain_decimal_comma(result: Any) -> None:
    failed = result and result.error_before_exec
    if failed and (advice := decimal_comma_advice(result.info.raw_cell)):
        print(advice)


class Workbook:
    """The problems of one chapter, or those that an instructor has chosen.

    An empty `student` gives the numbers printed in the sources. `own_problems` is the source of
    the instructor's file of problems.
    """

    def __init__(
        self,
        student: str,
        chapter: int | str | None = None,
        *,
        problems: Sequence[str] = (),
        course_key: str = "",
        own_problems: str = "",
    ) -> None:
        if (chapter is None) == (not problems):
            raise ValueError("A workbook needs either a chapter or a list of problems.")
        personal = bool(normalise_id(student))
        self._student = " ".join(str(student).split())
        self._course_key = course_key
        self._problems = (
            find_problems(problems, own_problems)
            if chapter is None
            else problems_of(chapter, replaced=True)
        )
        # Registering the same function again changes nothing.
        if shell := get_ipython():
            shell.events.register("post_run_cell", _explain_decimal_comma)
        greeting = (
            say("The problems below use the numbers of student {student}.", student=self._student)
            if personal
            else say("No student id is set, so the problems below use the standard numbers.")
        )
        opening = records.opening_record(self._student, chapter_label(chapter or ""))
        if problems:
            opening["problems"] = list(problems)
        if course_key:
            opening["course_key"] = course_key
        display({"text/plain": greeting, records.MIME_TYPE: opening}, raw=True)

    def problem(self, id: str) -> Exercise:
        """Display a problem's statement, and return the exercise to answer."""
        if id not in self._problems:
            raise ValueError(f"id must be one of {', '.join(self._problems)}, but it is {id!r}.")
        exercise = Exercise(self._problems[id], self._student, self._course_key)
        exercise.show()
        return exercise
