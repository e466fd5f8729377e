"""Pins the numbers that ids get. Run this file to pin new problems; it never changes a pin."""

import hashlib
import json
from pathlib import Path

from bathtub.problems.catalogue import chapter_labels, problems_of

FOLDER = Path(__file__).parent / "problems" / "pinned"


def pin_of(problem):
    givens = [problem.given(student) for student in ["", "Иванов", *map(str, range(50))]]
    digest = hashlib.sha256(json.dumps(givens, sort_keys=True).encode()).hexdigest()[:16]
    return {"parts": [part.name for part in problem.task().parts], "numbers": digest}


def pinned(chapter):
    path = FOLDER / f"{chapter}.json"
    return json.loads(path.read_bytes()) if path.exists() else {}


if __name__ == "__main__":
    for label in chapter_labels():
        problems = problems_of(label, replaced=True)
        pins = {id: pin_of(problem) for id, problem in problems.items()} | pinned(label)
        lines = ",\n".join(f" {json.dumps(id)}: {json.dumps(pin)}" for id, pin in pins.items())
        (FOLDER / f"{label}.json").write_text(f"{{\n{lines}\n}}\n", encoding="utf-8")
