"""The decisions of chapter 14, and numbers that no cell beside them prints."""

import numpy as np
from pytest import approx
from scipy import stats

import bathtub as bt


def test_the_answers_to_the_demo():
    pole, fan, uniform = (
        bt.Degradation(50, 0.02, *scatter).share_outside([4000, 5000, 6000], upper=150)
        for scatter in [(6, 0.004), (0, 0.004), (6, 0)]
    )
    assert pole[0] > fan[0] > uniform[0]
    assert [pole[1], fan[1], uniform[1]] == approx([0.5] * 3)
    assert pole[2] < fan[2] < uniform[2]


def test_the_lamp_that_loses_a_tenth_a_year():
    lamps = bt.MeasuredPaths.from_rows(range(4), [[1000, 900, 810, 729], [2000, 1800, 1620, 1458]])
    assert bt.fit_degradation(lamps, "uniform", True).model.speed == approx(-0.105, abs=5e-4)


def fitted_section(t):
    """The margin to 150 µm, and the two parts of the deviation, for the fitter's bearings."""
    readings = [
        [43, 50, 59, 66, 75],
        [59, 75, 88, 101, 113],
        [50, 60, 71, 81, 89],
        [49, 55, 65, 72, 81],
        [46, 56, 65, 73, 83],
        [46, 54, 63, 70, 81],
        [50, 60, 73, 83, 92],
        [55, 70, 81, 92, 105],
    ]
    speeds, starts = np.polyfit(range(0, 2001, 500), np.transpose(readings), 1)
    return 150 - np.mean(starts + speeds * t), starts.std(ddof=1), t * speeds.std(ddof=1)


def test_the_overhaul_allows_for_a_sample_of_eight():
    def luck(t):
        margin, start, speed = fitted_section(t)
        return stats.nct.sf(margin / (start + speed) * 8**0.5, 7, stats.norm.isf(0.02) * 8**0.5)

    assert luck(2400) < 0.1 < luck(2500)
    assert 0.4 < luck(3000) < 0.5


def test_how_much_a_false_pole_overstates():
    def ratio(t):
        margin, start, speed = fitted_section(t)
        pole, independent = stats.norm.sf(
            margin / np.array([start + speed, np.hypot(start, speed)])
        )
        return pole / independent

    assert ratio(3000) == approx(10, abs=0.5)
    assert ratio(2500) > 100
