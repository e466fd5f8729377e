import itertools

import numpy as np
import pytest

import bathtub as bt
from bathtub.foundations.concepts import (
    ACTIVITIES,
    FAILURE_CLASSES,
    Failure,
    at_least,
    at_most,
    tally,
)

PUMP = bt.Specification({"flow": (90, 120)}, {"drip": at_most(10)}, {"wall": at_least(6)})


def test_every_combination_of_broken_requirements():
    readings = itertools.product([6, 5.9], [90, 121], [10, 11])
    assert [PUMP.state(wall=w, flow=f, drip=d) for w, f, d in readings] == [
        "fault-free",
        "faulty but operable",
        *["inoperable"] * 2,
        *["limiting"] * 4,
    ]


def test_one_parameter_may_have_a_limit_in_each_group():
    tyre = bt.Specification({"tread": at_least(3)}, {"tread": at_least(6)}, {"tread": at_least(2)})
    states = [tyre.state(tread=depth) for depth in (7, 4, 2.5, 1)]
    assert states == ["fault-free", "faulty but operable", "inoperable", "limiting"]


def test_a_tally_loses_no_failure_under_any_classification():
    log = [Failure("a", 5, cause="design"), Failure("b", 2, cause="design"), Failure("c", 1)]
    assert tally(log, "cause", hours=True)["design"] == 7
    for question in FAILURE_CLASSES:
        assert sum(tally(log, question).values()) == 3
        assert sum(tally(log, question, hours=True).values()) == 8


@pytest.mark.parametrize("seed", range(20))
def test_a_timeline_agrees_with_counting_hour_by_hour(seed):
    rng = np.random.default_rng(seed)
    periods = [(str(rng.choice(["work", *ACTIVITIES])), int(rng.integers(6))) for _ in range(12)]
    hours = [activity for activity, length in periods for _ in range(length)]
    meter = [hours[:t].count("work") for t in range(len(hours) + 3)]
    history = bt.Timeline(periods)
    assert (history.service_life(), history.technical_resource()) == (len(hours), meter[-1])
    assert history.operating_time(range(len(meter))).tolist() == meter
    for assigned in range(1, meter[-1] + 1):
        assert history.retirement(assigned) == meter.index(assigned)
    assert history.retirement(meter[-1] + 1) == len(hours)
    story = "".join("|" if a == "repair" else "w" * n * (a == "work") for a, n in periods)
    assert history.resources_between_repairs() == [len(part) for part in story.split("|")]


@pytest.mark.parametrize("unit", [1e-6, 1e9])
def test_a_timeline_takes_any_unit(unit):
    history = bt.Timeline([("work", 6 * unit), ("idle", 2 * unit), ("work", 4 * unit)])
    assert history.retirement(7 * unit) == pytest.approx(9 * unit, rel=1e-12, abs=0)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: PUMP.state(flow=100), "one reading for each of flow, drip, wall"),
        (lambda: PUMP.state(flow=np.nan, drip=1, wall=7), "flow must be a finite number"),
        (lambda: bt.Specification({"flow": 90}), "flow must be a range"),
        (lambda: bt.Specification({"flow": (9, 1)}), "flow must be a range"),
        (lambda: Failure("a", onset="slow"), "onset must be one of sudden, gradual"),
        (lambda: Failure("a", colour="red"), "must be one of type, nature"),
        (lambda: Failure("a", -1), "hours_lost must be"),
        (lambda: tally([], by="colour"), "by must be one of"),
        (lambda: bt.Timeline([]), "one or more pairs"),
        (lambda: bt.Timeline([100, 200]), "one or more pairs"),
        (lambda: bt.Timeline([("rest", 1)]), "must be one of work, idle"),
        (lambda: bt.Timeline([("work", -1)]), "length must be"),
        (lambda: bt.Timeline([("work", 1)]).retirement(0), "assigned_resource must be"),
        (lambda: bt.Timeline([("work", 1)]).operating_time(-1), "t must lie"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()
