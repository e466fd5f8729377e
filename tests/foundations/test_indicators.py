import statistics

import numpy as np
import pytest

import bathtub as bt
from bathtub.problems.catalogue import problems_of
from printed import assert_reproduces

RELAYS = bt.LifeTest(100, [100, 150, 200, 250, 300], [5, 8, 11, 15, 21])


def test_the_printed_life_test():
    columns = [RELAYS.reliability(), RELAYS.density(), RELAYS.hazard()]
    assert_reproduces("life-test-of-100", np.column_stack(columns).ravel())
    parts = {part.name: part.key for part in problems_of(3)["life-test-of-100"].task().parts}
    keys = [parts["reliability"], parts["density"], parts["rate"]]
    assert_reproduces("life-test-of-100", np.column_stack(keys).ravel())


def test_intervals_and_mean_survivors_by_hand():
    assert RELAYS.hazard("mean")[-1] == pytest.approx(6 / (82 * 50))
    assert RELAYS.conditional_reliability(300, survived=200) == pytest.approx(79 / 89)
    assert RELAYS.failure_probability(0, 150) == pytest.approx(0.08)


def test_estimates_close_on_the_truth():
    times = np.arange(20, 1001, 20)
    test = bt.LifeTest.from_lives(np.random.default_rng(1).exponential(1000, 10**6), times)
    assert test.reliability() == pytest.approx(np.exp(-times / 1000), abs=0.002)
    assert test.hazard("mean") == pytest.approx(np.full(50, 0.001), rel=0.05)


def test_a_failure_at_an_inspection_counts_and_an_empty_interval_has_no_rate():
    test = bt.LifeTest.from_lives([5, 10], [10, 20])
    assert test.failed_by_then == (2, 2)
    assert test.hazard()[0] == 0.1
    assert np.isnan(test.hazard()[1])


def test_sample_moments_match_the_standard_library():
    lives = [720, 1480, 350, 910]
    expected = statistics.mean(lives), statistics.variance(lives), statistics.stdev(lives)
    assert bt.sample_moments(lives) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: bt.LifeTest(0, [1], [0]), "items must"),
        (lambda: bt.LifeTest(9, [2, 2], [1, 2]), "each later"),
        (lambda: bt.LifeTest(9, [1, 2], [3, 2]), "cumsum"),
        (lambda: bt.LifeTest(9, [1, 2], [3, 10]), "between 0 and 9"),
        (lambda: bt.LifeTest(9, [1, 2], [3]), "one whole number for each"),
        (lambda: RELAYS.hazard("end"), "survivors must"),
        (lambda: RELAYS.failure_probability(100, 120), "two of the times"),
        (lambda: bt.sample_moments([5]), "at least two"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()
