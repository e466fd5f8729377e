"""The numeric answers in the sources of the course, as printed and as computed to 12 digits."""

import json
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class PrintedAnswer:
    """`printed` is None where the source gives only a plot, or no answer."""

    ask: str
    printed: str | None
    exact: float
    note: str = ""
    misprint: bool = False


@dataclass(frozen=True)
class Example:
    chapter: str
    source: str
    given: dict[str, object]
    answers: tuple[PrintedAnswer, ...]


def examples() -> dict[str, Example]:
    """The sources' problems and examples by id. A graded problem has its example's id."""
    table = json.loads(Path(__file__).with_suffix(".json").read_text(encoding="utf-8"))
    return {
        id: Example(**entry | {"answers": tuple(PrintedAnswer(**a) for a in entry["answers"])})
        for id, entry in table.items()
    }
