"""Notices wrong answers that would be right for another student's numbers."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import Any

import numpy as np

from bathtub.grading.marking import Judged, Mark
from bathtub.output.language import say
from bathtub.problems import Number, Task
from bathtub.problems.assignment import Student

# One or two such answers happen by chance in a large class.
_LEAST_MATCHES = 3
# One misread number can turn a whole problem into another student's.
_LEAST_PROBLEMS = 2
_LEAST_SHARE = 0.6
_DIGITS_ALIKE = 2e-3


def _keys(tasks: Sequence[Task]) -> dict[str, Any]:
    """By part: every student's key, and how near an answer must be, in rows."""
    keys = {}
    for place, part in enumerate(tasks[0].parts):
        same: list[Any] = [task.parts[place] for task in tasks]
        if isinstance(part, Number) and len({np.shape(own.key) for own in same}) == 1:
            rows = np.array([np.ravel(own.key) for own in same], dtype=float)
            allowed = np.array([np.ravel(own.allowed_error(own.key)) for own in same])
            keys[part.name] = rows, np.minimum(allowed, _DIGITS_ALIKE * abs(rows))
    return keys


def _wrong_numbers(judged: Judged) -> dict[str, Any]:
    return {
        part.name: np.ravel(np.array(part.read(judged.answers[part.name]["value"]), dtype=float))
        for part in judged.task.parts
        if isinstance(part, Number) and judged.verdicts[part.name].status == "wrong"
    }


def flag_resemblances(marks: Sequence[Mark], roster: Sequence[Student]) -> None:
    students = [Student(""), *roster]
    known: dict[tuple[str, str], dict[str, Any]] = {}
    posed = {
        (id, mark.course_key, mark.typed_id or mark.student.id): judged.task
        for mark in marks
        for id, judged in mark.problems.items()
    }
    for mark in marks:
        wrong = {id: _wrong_numbers(judged) for id, judged in mark.problems.items()}
        count = sum(map(len, wrong.values()))
        if count < _LEAST_MATCHES:
            continue
        matches: Counter[int] = Counter()
        problems: defaultdict[int, set[str]] = defaultdict(set)
        for id, answers in wrong.items():
            if answers and (id, mark.course_key) not in known:
                problem, key = mark.problems[id].problem, mark.course_key
                known[id, key] = _keys(
                    [posed.get((id, key, s.id)) or problem.task(s.id, key) for s in students]
                )
            for name in answers.keys() & known.get((id, mark.course_key), {}).keys():
                rows, allowed = known[id, mark.course_key][name]
                fitting = (abs(rows - answers[name]) <= allowed).all(axis=1)
                for index in map(int, np.flatnonzero(fitting)):
                    matches[index] += 1
                    problems[index].add(id)
        for index, alike in matches.most_common(1):
            spread = len(problems[index]) >= min(_LEAST_PROBLEMS, len(mark.problems))
            if spread and alike >= max(_LEAST_MATCHES, _LEAST_SHARE * count):
                other = students[index].id
                mark.flags.append(
                    say(
                        "Of {count} wrong numeric answers, {alike} are right for the numbers "
                        "of student {other}.",
                        count=count,
                        alike=alike,
                        other=other,
                    )
                    if other
                    else say(
                        "Of {count} wrong numeric answers, {alike} are right for the "
                        "standard numbers.",
                        count=count,
                        alike=alike,
                    )
                )
