"""Turns a choice of problems into an exam, with a secret key and a code of its own."""

import secrets
from dataclasses import replace
from pathlib import Path

from bathtub.output.errors import UserError
from bathtub.output.language import say
from bathtub.practice.forms import is_answered_by_hand
from bathtub.problems.assignment import FILE_NAME, Assignment
from bathtub.problems.own_problems import load_problems


def as_exam(work: Assignment, out: Path) -> tuple[Assignment, list[str]]:
    """The exam, and sentences for the instructor. An exam already in `out` keeps its secrets."""
    problems, notes = work.problems(), []
    kept = tuple(id for id, problem in problems.items() if is_answered_by_hand(problem.task()))
    if functions := ", ".join(id for id in problems if id not in kept):
        notes.append(
            say(
                "These problems ask for a function, so they are left out: {functions}.",
                functions=functions,
            )
        )
    if not kept:
        raise UserError(say("Every chosen problem asks for a function, which an exam cannot take."))
    own = load_problems(work.own_problems) if work.own_problems else {}
    if fixed := ", ".join(id for id in kept if problems[id].draw is None and id not in own):
        notes.append(
            say(
                "These problems are the same for everyone, and the public solutions give their "
                "answers: {fixed}.",
                fixed=fixed,
            )
        )
    if work.course_key:
        notes.append(
            say("A student who guesses your --key can compute the answers. Keep it secret.")
        )
    earlier = Assignment.read(out) if (out / FILE_NAME).exists() else None
    key, code = secrets.token_hex(16), secrets.token_hex(6)
    if earlier and earlier.exam:
        key, code = earlier.course_key, earlier.exam
    return replace(work, problem_ids=kept, course_key=work.course_key or key, exam=code), notes
