"""Follow-through marks: an exam charges for a slip once, not in every part that builds on it."""

import inspect
from collections.abc import Mapping
from typing import Any

import numpy as np

from bathtub.output.language import phrase, say
from bathtub.problems import Count, Number, Probability, Task
from bathtub.problems.parts import Part, Verdict

FOLLOWED = phrase("This follows rightly from your own earlier answer, so it earns its marks.")
# A slip with units can reach a factor of a million. A count sets the length of a computation.
_FURTHEST, _FURTHEST_COUNT = 1e7, 100


def _is_plausible(part: Part, answer: Any) -> bool:
    """An answer such as P = 1 or λ = 0 would make the later parts trivial, so it carries none."""
    if not isinstance(part, Number):
        return True
    values, key = np.asarray(answer, dtype=float), np.asarray(part.key, dtype=float)
    if isinstance(part, Probability):
        possible = (values > 0) & (values < 1)
    elif isinstance(part, Count):
        possible = (values >= 0) & (values <= _FURTHEST_COUNT * (key + 1)) & (values % 1 == 0)
    else:
        size = abs(key).max() or 1
        possible = (abs(values) > abs(key) / _FURTHEST) & (abs(values) < size * _FURTHEST)
    return bool((possible | (values == key)).all())


def _continuation(part: Part, earlier: Mapping[str, Any]) -> Any:
    """What the part comes to after these answers, or None if they lead nowhere."""
    if part.follows is None:
        return None
    try:
        with np.errstate(all="raise", under="ignore"):
            answer = part.follows(
                **{n: earlier[n] for n in inspect.signature(part.follows).parameters}
            )
            is_real = not isinstance(part, Number) or np.isrealobj(answer)
            return answer if is_real and _is_plausible(part, answer) else None
    except (ArithmeticError, LookupError, TypeError, ValueError):
        return None


def _as_argument(part: Part, answer: Any) -> Any:
    if not isinstance(part, Number):
        return answer
    return np.asarray(answer, dtype=int if isinstance(part, Count) else float)[()]


def with_follow_through(
    task: Task, answers: Mapping[str, Any], verdicts: Mapping[str, Verdict]
) -> dict[str, Verdict]:
    """The verdicts, with full marks for each part that continues rightly from earlier answers."""
    judged = dict(verdicts)
    if not any(part.follows and verdicts[part.name].status == "wrong" for part in task.parts):
        return judged
    # A student may go on from a right answer as it was written down, or with all its digits.
    as_written: dict[str, Any] = {}
    unrounded: dict[str, Any] = {}
    for part in task.parts:
        name, status = part.name, verdicts[part.name].status
        targets = [_continuation(part, earlier) for earlier in (as_written, unrounded)]
        if status not in ("right", "wrong"):
            for earlier, target in zip((as_written, unrounded), targets, strict=True):
                earlier[name] = _as_argument(part, part.key if target is None else target)
            continue
        answer = part.reread(answers[name]["value"])
        exact = part.key if status == "right" else answer
        for target in targets:
            if status == "wrong" and target is not None and part.matches(answer, target):
                judged[name], exact = Verdict("right", say(FOLLOWED), part.points), target
        with np.errstate(invalid="ignore"):
            if _is_plausible(part, answer):
                as_written[name], unrounded[name] = (_as_argument(part, a) for a in (answer, exact))
    return judged
