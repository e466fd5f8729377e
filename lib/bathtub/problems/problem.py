"""A problem, and the variant of it that one student gets."""

import copy
import functools
import io
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal

from bathtub.output.language import domain_of, say
from bathtub.problems.draw import Draw, normalise_id
from bathtub.problems.mistakes import with_slips_traced
from bathtub.problems.numeric import Count, Number, Probability
from bathtub.problems.parts import Part, Verdict
from bathtub.problems.translating import translated

Given = dict[str, Any]
Level = Literal["routine", "standard", "hard"]


@dataclass(frozen=True)
class Task:
    """A problem with its numbers filled in. The texts are Markdown.

    `figure`, if there is one, returns a Matplotlib figure or SVG text to show with the statement.
    `digits` is how many significant digits the student is told to keep at every step.
    """

    statement: str
    parts: Sequence[Part]
    hints: Sequence[str]
    figure: Callable[[], Any] | None = None
    digits: int = 4

    @property
    def points(self) -> float:
        return sum(part.points for part in self.parts)

    def picture(self) -> tuple[str, bytes] | None:
        """The figure as a file's suffix and content."""
        return self._picture

    @functools.cached_property
    def _picture(self) -> tuple[str, bytes] | None:
        figure = self.figure() if self.figure else None
        if figure is None or isinstance(figure, str):
            return ("svg", figure.encode()) if figure else None
        import matplotlib.pyplot as plt  # Slow to import, and most problems have no picture.

        buffer = io.BytesIO()
        figure.savefig(buffer, format="png")
        # Left open, the figure would be shown again when a notebook's cell ends.
        plt.close(figure)
        return "png", buffer.getvalue()

    def markdown(self) -> str:
        """The task for a notebook, where each part is answered under its Python name."""
        questions = (
            f"- **({letter}) `{part.name}`**: {part.question()}"
            for letter, part in self.lettered().items()
        )
        return "\n\n".join([self.statement, "\n".join(questions), self.precision()]).strip()

    def lettered(self) -> dict[str, Part]:
        return {chr(ord("a") + place): part for place, part in enumerate(self.parts)}

    def precision(self) -> str:
        """What to say about digits, unless no answer needs rounding."""
        if not any(isinstance(p, Number) and not isinstance(p, Count) for p in self.parts):
            return ""
        digits = self.digits
        advice = say("Keep at least {digits} significant digits at every step.", digits=digits)
        if any(isinstance(part, Probability) for part in self.parts):
            return " ".join([advice, say("In a probability near 1, count them after the nines.")])
        return advice

    def judge(self, recorded: Mapping[str, object]) -> dict[str, Verdict]:
        return {part.name: part.judge(recorded.get(part.name)) for part in self.parts}


@dataclass(frozen=True)
class Problem:
    """`pose(**given)` makes the task. `section` is the heading in the chapter that teaches it.

    Stored notebooks refer to `id` and to the names of the parts, and students rely on what
    `draw` gives them, so none of these may change once released.
    """

    id: str
    title: str
    section: str
    pose: Callable[..., Task]
    printed: Given
    draw: Callable[[Draw], Given] | None = None
    level: Level = "standard"

    def given(self, student: str = "", course_key: str = "") -> Given:
        """The printed numbers for an empty id, and the student's own for any other."""
        identity = normalise_id(student)
        if not identity or self.draw is None:
            return copy.deepcopy(self.printed)
        return self.draw(Draw(normalise_id(course_key), identity, self.id))

    def task(self, student: str = "", course_key: str = "") -> Task:
        return self.pose(**self.given(student, course_key))


def problem(
    id: str,
    title: str,
    section: str = "",
    printed: Given | None = None,
    draw: Callable[[Draw], Given] | None = None,
    level: Level = "standard",
) -> Callable[[Callable[..., Task]], Problem]:
    """Declare a problem on a function that takes its given values and returns a Task."""
    return lambda pose: Problem(id, title, section, _tracing(pose), printed or {}, draw, level)


def _tracing(pose: Callable[..., Task]) -> Callable[..., Task]:
    @functools.wraps(pose)
    def traced(*values: Any, **given: Any) -> Task:
        task = translated(pose(*values, **given), domain_of(pose.__module__))
        return replace(task, parts=with_slips_traced(task.parts))

    return traced
