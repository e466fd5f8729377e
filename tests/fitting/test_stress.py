import numpy as np
import pytest
from pytest import approx
from scipy import stats

import bathtub as bt
from bathtub.fitting.surface import Surface
from plain_likelihood import DROP, climb, height

DEVICE = bt.datasets.device_a()
X = 11604.518 / (DEVICE.stress + 273.15)


def plain(law, data, position, width):
    if law is bt.Lognormal:
        return height(data, stats.lognorm, (width, 0, np.exp(position)))
    return height(data, stats.weibull_min, (1 / width, 0, np.exp(position)))


def test_device_a_gives_the_published_figures():
    fit = bt.fit_stress(bt.Lognormal, DEVICE)
    assert (DEVICE.n, DEVICE.failures) == (165, 33)
    assert fit.parameters["energy"] == approx(0.62788, abs=5e-6)
    assert fit.parameters["sigma"] == approx(0.97782, abs=5e-6)
    assert fit.log_likelihood == approx(-321.7028, abs=5e-5)
    assert fit.factor(10, 80) == approx(bt.arrhenius_factor(fit.parameters["energy"], 10, 80))
    assert fit.at(10).law.mean() == approx(fit.factor(10, 80) * fit.at(80).law.mean())


@pytest.mark.parametrize("law", [bt.Lognormal, bt.Weibull])
def test_bounds_are_where_the_profile_has_dropped(law):
    fit = bt.fit_stress(law, DEVICE)
    for energy in fit.bounds()["energy"]:
        _, there = climb(lambda c, w, e=energy: plain(law, DEVICE, c + e * (X - 35), w), [9, 1])
        assert fit.log_likelihood - there == approx(DROP, abs=1e-3)
    for q in fit.at(10).unreliability_bounds(30_000):
        z = stats.norm.ppf(q) if law is bt.Lognormal else np.log(-np.log1p(-q))

        def through(e, w, z=z):
            return plain(law, DEVICE, np.log(30_000) - z * w + e * (X - X[0]), w)

        assert fit.log_likelihood - climb(through, [0.6, 1])[1] == approx(DROP, abs=1e-3)


@pytest.mark.parametrize("law", [bt.Lognormal, bt.Weibull])
def test_inspections_and_entry_ages_under_an_inverse_power(law):
    rng, volts = np.random.default_rng(1), np.repeat([20.0, 30.0, 45.0], 40)
    lives, entry = 3e6 / volts**2.5 * rng.weibull(2, 120), rng.choice([0, 100], 120)
    starts = np.minimum(lives // 100 * 100, 1500)
    data = bt.LifeData(starts + 100 * (lives < 1500), lives < 1500, starts=starts)
    kept = lives > entry
    data = bt.LifeData(
        data.times[kept],
        data.failed[kept],
        None,
        starts[kept],
        entry=entry[kept],
        stress=volts[kept],
    )
    fit = bt.fit_stress(law, data, model="power")
    peak, top = climb(
        lambda n, c, w: plain(law, data, c - n * np.log(data.stress / 30), w), [2, 6, 0.5]
    )
    assert (fit.parameters["exponent"], fit.log_likelihood) == approx((peak[0], top), rel=1e-4)

    def slope(point):
        return fit.surface.line(point)[2]

    assert fit.bounds()["exponent"] == approx(Surface.range_of(fit.surface, slope, 0.9), rel=1e-4)


def test_bounds_at_the_working_stress_keep_their_promise():
    rng, truth, caught = np.random.default_rng(1), bt.fit_stress(bt.Lognormal, DEVICE), []
    celsius = np.repeat([40, 60, 80], 30)
    for _ in range(300):
        lives = np.concatenate([truth.at(level).law.sample(30, rng) for level in (40, 60, 80)])
        fit = bt.fit_stress(bt.Lognormal, np.minimum(lives, 5000), lives < 5000, stress=celsius)
        low, high = fit.at(10).life_bounds(0.9)
        caught.append(low <= truth.at(10).law.life(0.9) <= high)
    assert np.mean(caught) == approx(0.9, abs=0.045)


def test_two_stresses_and_constant_rates_fit_exactly():
    times, failed, load = [400, 900, 700, 30, 70], [1, 1, 0, 1, 1], [1, 1, 1, 2, 2]
    fit = bt.fit_stress(bt.Exponential, times, failed, stress=load, model="power")
    assert [fit.at(load).law.mean() for load in (1, 2, 4)] == approx([1000, 50, 2.5])
    low, high = fit.factor_bounds(1, 2)
    assert low * high == approx(20**2, rel=1e-4)
    with pytest.raises(bt.NoEstimate, match="any two points"):
        fit.line_test()


def test_the_checks_of_the_model():
    fit = bt.fit_stress(bt.Lognormal, DEVICE)
    hot = DEVICE.select(DEVICE.stress > 10)
    level = np.searchsorted([40, 60, 80], hot.stress)
    _, common = climb(
        lambda w, *mu: plain(bt.Lognormal, hot, np.array(mu)[level], w), [1, 10, 8, 7]
    )
    apart = sum(each.log_likelihood for each in fit.levels.fits.values())
    shape, line = fit.shape_test(), fit.line_test()
    assert (shape.statistic, shape.degrees_of_freedom) == approx(
        (2 * (apart - common), 2), rel=1e-4
    )
    assert line.p_value == approx(stats.chi2.sf(2 * (common - fit.log_likelihood), 1), rel=1e-4)
    assert not shape.rejected and not line.rejected


def test_a_second_mechanism_in_the_oven_is_noticed():
    laws = bt.Weibull(3, 4000), bt.Weibull(3, 2000), bt.Weibull(0.9, 60)
    lives = np.concatenate([law.sample(25, seed) for seed, law in enumerate(laws)])
    fit = bt.fit_stress(bt.Weibull, lives, stress=np.repeat([60, 80, 100], 25))
    assert fit.shape_test().rejected and fit.line_test().rejected


@pytest.mark.parametrize(
    ("records", "message"),
    [
        ({"failed": [0, 0, 1, 1]}, "two or more stresses"),
        ({"failed": [0, 1, 0, 1]}, "No one line"),
        ({"starts": [0, 0, 0, 0]}, "No one line"),
    ],
)
@pytest.mark.parametrize("law", [bt.Lognormal, bt.Weibull])
def test_data_that_fix_no_line(law, records, message):
    with pytest.raises(bt.NoEstimate, match=message):
        bt.fit_stress(law, [500, 900, 50, 80], stress=[40, 40, 80, 80], **records)


def test_stresses_are_pooled_only_on_request():
    with pytest.raises(ValueError, match="different stresses"):
        bt.fit(bt.Weibull, DEVICE)
    assert bt.fit(bt.Weibull, DEVICE.pooled()).data.n == 165
