"""Checks a problem against the answers in the sources."""

import pytest

from bathtub.problems.catalogue import all_problems
from bathtub.sources.printed_answers import examples


def assert_reproduces(example_id, computed):
    """`computed` lists our value for each of the example's answers, in the table's order."""
    exact = [answer.exact for answer in examples()[example_id].answers]
    assert list(computed) == pytest.approx(exact, rel=1e-9, abs=0)


def assert_printed_answers_earn_marks(example_id, part_names):
    """`part_names` lists the part that asks each of the example's answers, in the table's order."""
    parts = {part.name: part for part in all_problems()[example_id].task().parts}
    assert_reproduces(example_id, [parts[name].key for name in part_names])
    for name, answer in zip(part_names, examples()[example_id].answers, strict=True):
        verdict = parts[name].judge(parts[name].record(answer.printed or answer.exact))
        assert verdict.status == ("wrong" if answer.misprint else "right"), name
