"""Wrong answers that are derived, not listed."""

import math

from bathtub.problems import (
    Mistake,
    NearMiss,
    Number,
    Task,
    problem,
    wrong_options,
    wrong_orders,
    wrong_sets,
)


@problem("scatter", "Scatter", printed={"mean": 10})
def scatter(mean):
    slips = [Mistake(16, "Doubled."), Mistake(-4, "Sign."), NearMiss(mean / 2.5, "Lucky.")]
    return Task(
        "",
        [
            Number("variance", "", 4, mistakes=slips),
            Number("std", "", 2, follows=lambda variance: math.sqrt(variance)),
            Number("cv", "", 2 / mean, follows=lambda std: std / mean),
        ],
        [],
    )


def test_a_slip_is_named_in_every_later_part_that_it_reaches():
    verdicts = scatter.task().judge({"std": {"value": 4}, "cv": {"value": 0.4}})
    for name in ("std", "cv"):
        assert verdicts[name].misconception
        assert verdicts[name].message.endswith("Here is the note on that answer. Doubled.")


def test_a_slip_that_leads_nowhere_is_not_carried():
    assert [slip.answer for slip in scatter.task().parts[1].mistakes] == [4]


def test_a_near_miss_is_kept_only_where_it_is_wrong():
    def messages(mean):
        return [slip.message for slip in scatter.pose(mean=mean).parts[0].mistakes]

    assert (messages(10), messages(20)) == (["Doubled.", "Sign."], ["Doubled.", "Sign.", "Lucky."])


def test_every_wrong_choice_gets_a_reason():
    reasons = {"a": "A", "b": "B", "c": "C"}
    assert wrong_options("b", reasons) == [Mistake("a", "A"), Mistake("c", "C")]
    sets = {"".join(slip.answer): slip.message for slip in wrong_sets(["a", "b"], reasons)}
    assert sets == {"a": "B", "b": "A", "c": "C", "ac": "C", "bc": "C", "abc": "C"}
    orders = {"".join(slip.answer): slip.message for slip in wrong_orders("abc", ["ab", "bc"])}
    assert orders == {"acb": "bc", "bac": "ab", "bca": "ab", "cab": "bc"}
