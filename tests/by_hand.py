"""Checks that work with a calculator, rounded at every step, earns full marks."""

from types import SimpleNamespace

from bathtub.problems.catalogue import all_problems


def assert_earns_full_marks(by_hand):
    """`by_hand(given, rounded)` is named after its problem, and returns answers by part."""
    problem = all_problems()[by_hand.__name__.replace("_", "-")]
    digits = problem.task().digits
    for student in ["", *map(str, range(100))]:
        given = problem.given(student)
        parts = {part.name: part for part in problem.pose(**given).parts}
        answers = by_hand(SimpleNamespace(**given), lambda value: float(f"{value:.{digits}g}"))
        for name, answer in answers.items():
            assert parts[name].judge(parts[name].record(answer)).status == "right", (student, name)
