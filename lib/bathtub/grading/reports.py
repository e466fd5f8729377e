"""A feedback page for each student, and a report on the class."""

import io
import reprlib
import zipfile
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from statistics import mean, median, mode
from typing import Any, NamedTuple

from bathtub.grading.marking import Judged, Mark, in_this_language
from bathtub.handouts.diagrams import Diagrams
from bathtub.output.files import distinct_stems
from bathtub.output.language import decimal_marks, language, say, speaking
from bathtub.output.markup import render_page
from bathtub.problems import Choose, ChooseAll, Function, Order
from bathtub.problems.catalogue import chapter_labels, problems_of
from bathtub.problems.parts import Part

_MOST_MISCONCEPTIONS = 15


def _given_answer(judged: Judged, part: Part) -> str:
    recorded = judged.answers.get(part.name)
    if not isinstance(recorded, dict) or isinstance(part, Function):
        return ""
    return _spelt(recorded.get("value", recorded.get("typed", "")), part)


def _spelt(value: Any, part: Part) -> str:
    if isinstance(value, list) and all(isinstance(item, float | str) for item in value):
        between = ", " if language() == "en" else "; "
        return between.join(_spelt(item, part) for item in value[:30])
    if isinstance(value, float):
        return decimal_marks(f"{value:.10g}")
    if isinstance(value, str):
        return (part.shown(value) if isinstance(part, Choose | ChooseAll | Order) else value)[:100]
    return reprlib.repr(value)


def _judged_again(mark: Mark) -> Mark:
    """The same mark, with its statements and verdicts in the present language."""
    problems = {}
    for id, judged in mark.problems.items():
        task = judged.problem.task(mark.typed_id or mark.student.id, mark.course_key)
        problem, answers = in_this_language(judged.problem), judged.answers
        problems[id] = Judged(problem, task, answers, task.judge(answers))
    return replace(mark, problems=problems)


def _chapters() -> dict[str, str]:
    return {id: label for label in chapter_labels() for id in problems_of(label)}


class Feedback(NamedTuple):
    file_name: str
    platform_id: str
    html: str


def feedback_pages(marks: Sequence[Mark], drawn: Diagrams | None = None) -> list[Feedback]:
    """A page for each person: verdicts, but never the key nor anything about other students."""
    by_owner: dict[str, list[Mark]] = {}
    for mark in marks:
        if mark.file or mark.has_mark:
            by_owner.setdefault(mark.owner, []).append(mark)
    people = [own[0].student for own in by_owner.values()]
    names = [
        person.label or own[0].file[-60:]
        for person, own in zip(people, by_owner.values(), strict=True)
    ]
    chapters = _chapters()

    def picture(mark: Mark, id: str) -> tuple[str, bytes] | None:
        stored = (drawn or {}).get((mark.typed_id or mark.student.id, id))
        return stored or mark.problems[id].task.picture()

    def page(name: str, own: list[Mark]) -> str:
        own = sorted(own, key=lambda mark: not mark.counts)
        is_instructors = own[0].language == language()
        with speaking(own[0].language):
            return render_page(
                "feedback.html",
                title=say("Feedback for {name}", name=name),
                marks=own if is_instructors else list(map(_judged_again, own)),
                given=_given_answer,
                picture=picture,
                chapters=chapters,
            )

    return [
        Feedback(f"{stem}.html", own[0].platform_id, page(name, own))
        for stem, name, own in zip(distinct_stems(names), names, by_owner.values(), strict=True)
    ]


def moodle_feedback_zip(pages: Sequence[Feedback]) -> bytes:
    """Moodle hands each file to the participant whose number follows the first underscore."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for page in pages:
            name = f"Participant_{page.platform_id}_assignsubmission_file_feedback.html"
            archive.writestr(name, page.html.encode(errors="replace"))
    return buffer.getvalue()


def class_report(marks: Sequence[Mark]) -> str:
    graded = [m for m in marks if m.counts and m.has_mark]
    attempts: dict[str, list[tuple[Mark, Judged]]] = {}
    for mark in graded:
        # A whole mark set by hand says nothing of the problems.
        if mark.graded or mark.overrides.keys() - {""}:
            for id, judged in mark.problems.items():
                attempts.setdefault(id, []).append((mark, judged))
    problems = [
        {
            "problem": pairs[0][1].problem,
            "points": pairs[0][1].task.points,
            "mean": mean(mark.score_of(id) for mark, _ in pairs),
            "full": sum(mark.score_of(id) == judged.task.points for mark, judged in pairs),
            "blank": sum(not (judged.answers or id in mark.overrides) for mark, judged in pairs),
        }
        for id, pairs in attempts.items()
    ]
    misconceptions = Counter(
        (id, message)
        for id, pairs in attempts.items()
        for _, judged in pairs
        for message in sorted({v.message for v in judged.verdicts.values() if v.misconception})
    )
    # Work on paper has no file to say what it is, so it is taken for the class's work.
    totals = [mark.max_score for mark in graded if mark.max_score]
    shares = [100 * mark.score / (mark.max_score or mode(totals)) for mark in graded if totals]
    return render_page(
        "class_report.html",
        title=say("Class report"),
        count=len(graded),
        median=median(shares) if shares else 0,
        problems=problems,
        misconceptions=[
            (attempts[id][0][1].problem, message, count)
            for (id, message), count in misconceptions.most_common(_MOST_MISCONCEPTIONS)
        ],
        chapters=_chapters(),
        noteworthy=[m for m in marks if m.flags or m.late or m.notes[1:] or not m.graded],
    )
