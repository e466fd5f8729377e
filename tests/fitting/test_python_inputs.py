"""Records as a Python user holds them."""

import datetime

import numpy as np
import pandas as pd
import pytest

import bathtub as bt

TIMES, FAILED = [120.0, 300.0, 410.0, 500.0], [1, 1, 1, 0]
PLAIN = bt.fit(bt.Weibull, TIMES, FAILED).law
DAYS = pd.Series(pd.to_timedelta(TIMES, unit="D"))
DATES = pd.Timestamp("2020-01-01") + DAYS


@pytest.mark.parametrize(
    "table",
    [
        pd.DataFrame({"Failed": FAILED, "Hours": TIMES, "id": [7, 8, 9, 10]}),
        pd.DataFrame({"age": TIMES, "censored": [0, 0, 0, 1]}).convert_dtypes(),
        pd.DataFrame({"time": TIMES, "mode": ["leak", "crack", "leak", None]}),
        {"time": [*TIMES, 9], "event": [*FAILED, 1], "count": [1, 1, 1, 1, 0]},
    ],
)
def test_a_table_is_read_by_its_headings(table):
    assert bt.fit(bt.Weibull, table).law == PLAIN


@pytest.mark.parametrize(
    ("more", "message"),
    [
        ({"n": [1, 1, 1, 30]}, "column 'n'"),
        ({"days": TIMES}, "column 'days'"),
        ({"unit": list("aabb")}, "bt.Fleet"),
        ({"celsius": [40, 40, 60, 60]}, "bt.fit_stress"),
        ({"failed": pd.array([1, 1, None, 0], dtype="Int64")}, "failed must hold"),
        ({"failed": pd.array([True, True, None, False])}, "failed must hold"),
    ],
)
def test_no_column_is_passed_over(more, message):
    with pytest.raises(ValueError, match=message):
        bt.fit(bt.Weibull, pd.DataFrame({"time": TIMES} | more))


def test_a_record_masked_in_any_column_is_left_out():
    times = np.ma.masked_invalid([*TIMES, np.nan, 7])
    assert bt.fit(bt.Weibull, times, np.ma.masked_equal([*FAILED, 1, 9], 9)).law == PLAIN
    with pytest.raises(ValueError, match="masked"):
        bt.sample_moments(np.ma.masked_equal([1, 2, 99], 99))


@pytest.mark.parametrize(
    ("values", "word"),
    [
        (DAYS, "durations"),
        (list(DAYS), "durations"),
        (DAYS.to_numpy(), "durations"),
        ([datetime.timedelta(days=3), 5.0], "durations"),
        (pd.DataFrame({"age": DAYS}), "durations"),
        (DATES, "dates"),
        (DATES.dt.tz_localize("UTC"), "dates"),
        (DATES.dt.date, "dates"),
    ],
)
def test_dates_and_durations_are_not_taken_for_numbers(values, word):
    for use in (lambda: bt.fit(bt.Weibull, values), lambda: PLAIN.reliability(values)):
        with pytest.raises(ValueError, match=f"holds {word}"):
            use()


def test_the_advice_on_durations_works():
    assert bt.fit(bt.Weibull, DAYS / np.timedelta64(1, "D"), FAILED).law == PLAIN
