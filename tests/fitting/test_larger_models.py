"""A threshold, competing modes and a mixture, against likelihoods written with scipy.stats."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import bathtub as bt
from law_contract import LawContract
from plain_likelihood import DROP, climb, height

WEIBULL = stats.weibull_min


class TestThresholdWeibull(LawContract):
    @pytest.fixture
    def law(self):
        return bt.ThresholdWeibull(2.5, 100, 40)


def test_a_threshold_and_its_bounds():
    wider = (stats.norm.ppf(0.95) + 0.5) ** 2 / 2
    lives = bt.ThresholdWeibull(2.2, 100, 200).sample(80, 1)
    data = bt.LifeData(np.minimum(lives, 330), lives < 330)
    fit = bt.fit_threshold(data)
    peak, top = climb(lambda a, b, g: height(data, WEIBULL, (a, g, b)), [2, 100, 190])
    assert list(fit.parameters.values()) == approx(peak, rel=1e-4)
    assert fit.log_likelihood == approx(top)
    for g in fit.bounds()["threshold"]:
        _, there = climb(lambda a, b, g=g: height(data, WEIBULL, (a, g, b)), peak[:2])
        assert top - there == approx(wider, abs=1e-3)
    for life in fit.life_bounds(0.9):

        def through(a, g, life=life):
            return height(data, WEIBULL, (a, g, (life - g) / (-np.log(0.9)) ** (1 / a)))

        assert top - climb(through, peak[[0, 2]])[1] == approx(wider, abs=1e-3)
    low, high = fit.unreliability_bounds([100, fit.law.threshold - 1])
    assert (low.tolist(), high[0]) == ([0, 0], 0) and high[1] > 0


def test_no_threshold_can_be_estimated_below_shape_one():
    with pytest.raises(bt.NoEstimate, match="nears the first failure"):
        bt.fit_threshold(bt.ThresholdWeibull(0.7, 100, 200).sample(50, 1))


def test_a_threshold_is_never_negative():
    fit = bt.fit_threshold(200 - bt.Weibull(1.5, 30).sample(60, 1))
    assert fit.law.threshold == 0 == fit.bounds()["threshold"][0]
    assert fit.law.shape == approx(fit.plain.law.shape)
    assert "do not show" in fit.summary()


@pytest.fixture(scope="module")
def modes():
    lives = np.array([bt.Weibull(0.8, 900).sample(90, 1), bt.Weibull(3, 400).sample(90, 2)])
    times = np.minimum(lives.min(axis=0), 450)
    return bt.LifeData(
        times, modes=np.where(times < 450, np.array(["a", "b"])[lives.argmin(0)], "")
    )


def test_each_mode_counts_the_others_as_suspensions(modes):
    fit = bt.fit_modes(bt.Weibull, modes)
    expected = 1
    for mode in "ab":
        censored = stats.CensoredData.right_censored(modes.times, modes.modes != mode)
        arguments = WEIBULL.fit(censored, floc=0)
        assert fit.parameters[f"{mode}: shape"] == approx(arguments[0], rel=1e-4)
        expected *= WEIBULL.sf(300, *arguments)
    assert fit.law.reliability(300) == approx(expected, rel=1e-4)
    alone = fit.without("a")
    assert alone.life_bounds(0.9) == approx(fit.fits["b"].life_bounds(0.9), rel=1e-4)


def test_constant_modes_add_up_to_one_constant_rate(modes):
    whole, parts = bt.fit(bt.Exponential, modes), bt.fit_modes(bt.Exponential, modes)
    assert parts.reliability_bounds(200) == approx(whole.reliability_bounds(200), rel=1e-5)
    assert parts.mean_bounds() == approx(whole.mean_bounds(), rel=1e-5)


def test_modes_that_cannot_be_fitted():
    times = [20, 150, 260, 300]
    with pytest.raises(bt.NoEstimate, match="'crack' cannot be fitted"):
        bt.fit_modes(bt.Weibull, times, ["wear", "wear", None, "crack"])
    laws = {"wear": bt.Weibull, "crack": bt.Exponential}
    fit = bt.fit_modes(laws, times, ["wear", "wear", None, "crack"])
    assert fit.fits["crack"].law.mean() == approx(730)
    with pytest.raises(ValueError, match="may mean a suspension"):
        bt.fit_modes(bt.Weibull, times, ["wear", "wear", "Censored", "Censored"])


def test_a_mixture_and_its_bounds():
    lives = bt.mixture([bt.Weibull(1.5, 30), bt.Weibull(4, 300)], [0.3, 0.7]).sample(120, 1)
    times, failed = np.minimum(lives, 350), lives < 350

    def plain(share, a1, b1, a2, b2):
        def one(a, b):
            return np.exp(-((times / b) ** a)) * np.where(failed, a / b * (times / b) ** (a - 1), 1)

        return np.log(share * one(a1, b1) + (1 - share) * one(a2, b2)).sum()

    fit = bt.fit_mixture(bt.Weibull, times, failed)
    peak, top = climb(plain, [0.3, 1.5, 30, 4, 300])
    assert list(fit.parameters.values()) == approx(peak, rel=1e-3)
    assert fit.log_likelihood == approx(top)
    for share in fit.bounds()["share"]:
        _, there = climb(lambda *rest, share=share: plain(share, *rest), peak[1:])
        assert top - there == approx(DROP, abs=1e-3)


def test_one_kind_is_not_split_in_two():
    with pytest.raises(bt.NoEstimate, match="two kinds"):
        bt.fit_mixture(bt.Weibull, bt.Weibull(2, 100).life((np.arange(60) + 0.5) / 60))


def test_a_chance_cluster_is_not_offered_as_a_finding():
    fit = bt.fit_mixture(bt.Weibull, bt.Weibull(2, 100).sample(60, 13))
    assert not fit.is_evident and "do not show" in fit.summary()


def test_a_defective_few():
    circuits = bt.datasets.integrated_circuits()
    fit = bt.fit_mixture([bt.Weibull, None], circuits)

    def plain(share, a, b):
        f, q = WEIBULL.pdf(circuits.times, a, 0, b), WEIBULL.cdf(circuits.times, a, 0, b)
        return circuits.counts @ np.log(np.where(circuits.failed, share * f, 1 - share * q))

    assert list(fit.parameters.values()) == approx(climb(plain, [0.01, 0.6, 20])[0], rel=1e-3)
    assert fit.unreliability_bounds(1e6) == approx(fit.bounds()["share"], rel=1e-3)
    assert fit.mean_bounds() == (np.inf, np.inf) and fit.is_evident
