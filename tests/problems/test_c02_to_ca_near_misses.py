"""Parts whose numbers or tolerance were chosen so that a slip close to the key does not pass."""

import pytest

from bathtub.problems.catalogue import all_problems


@pytest.mark.parametrize(
    ("id", "name"),
    [
        ("lamps-on-a-bench", "lamps_needed"),
        ("duplicated-block", "works_with_shocks"),
        ("gamma-by-moments", "excess"),
        ("hundred-diaphragms", "chi2"),
        ("truncation-factor", "mean_life"),
        ("handbook-weibull", "rate"),
        ("five-dampers", "survives"),
        ("mill-spares", "fan_multiplicity"),
        ("diode-pairs", "chain_fails"),
        ("boiler-protection", "top"),
        ("boiler-protection", "criticality"),
        ("derating", "mean_life"),
        ("stage-separation", "allowed"),
        ("word-of-32-bits", "uncorrectable"),
    ],
)
def test_a_slip_passes_for_at_most_one_id_in_ten(id, name):
    problem, passed = all_problems()[id], 0
    for student in map(str, range(40)):
        # Unwrapped, the task still has the near misses that pass.
        parts = problem.pose.__wrapped__(**problem.given(student)).parts
        part = next(part for part in parts if part.name == name)
        passed += any(part.matches(slip.answer, part.key) for slip in part.mistakes)
    assert passed <= 4
