"""Items first seen at some age, a known parameter, and bounds on one side."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import bathtub as bt
from plain_likelihood import DROP, PEERS, climb, height

ABSORBERS = bt.datasets.shock_absorbers()


def survivors(n, seed, earliest=0):
    rng = np.random.default_rng(seed)
    lives, entry = 100 * rng.weibull(2.5, n), np.maximum(rng.uniform(earliest - 20, 90, n), 0)
    lives, entry = lives[lives > entry], entry[lives > entry]
    return bt.LifeData(np.minimum(lives, entry + 50), lives < entry + 50, entry=entry)


def test_six_items_first_seen_in_middle_age():
    times, failed = [34, 41, 48, 52, 60, 66], [1, 1, 0, 1, 0, 1]
    fit = bt.fit(bt.Weibull, times, failed, entry=[30, 25, 40, 45, 35, 50])
    assert fit.parameters == approx({"shape": 2.00488, "scale": 41.6738}, rel=1e-5)
    with pytest.raises(bt.NoEstimate, match="watched from new"):
        fit.bounds()


@pytest.mark.parametrize("grouped", [False, True])
@pytest.mark.parametrize("law", PEERS)
def test_delayed_entry_against_scipy(law, grouped):
    data = survivors(120, seed=1)
    if grouped:
        starts = np.floor(data.times / 10) * 10
        data = bt.LifeData(starts + 10, data.failed, starts=starts, entry=data.entry)
    fit = bt.fit(law, data)
    first, second = fit.parameters.values()
    peak, top = climb(lambda a, b: height(data, *PEERS[law](a, b)), [1.05 * first, second])
    assert [first, second] == approx(peak, rel=1e-4)
    assert [fit.log_likelihood, bt.log_likelihood(fit.law, data)] == approx([top, top])
    for bound in list(fit.bounds().values())[1]:
        _, there = climb(lambda a, b=bound: height(data, *PEERS[law](a, b)), [first])
        assert top - there == approx(DROP, abs=1e-3)


def test_a_constant_rate_counts_only_the_time_watched():
    fit = bt.fit(bt.Exponential, [150, 400, 900], [1, 1, 0], entry=[50, 0, 400])
    assert fit.law.rate == approx(2 / 1000)


def test_a_rate_that_falls_faster_than_any_weibull_law_allows():
    entry = np.repeat([1.0, 100.0], 4)
    with pytest.raises(bt.NoEstimate, match="before the ages that were watched"):
        bt.fit(bt.Weibull, [1.1, 1.2, 1.3, 1.4, 900, 900, 900, 900], entry < 2, entry=entry)


@pytest.mark.parametrize("entry", [[0, 0, 31], [10, 0, 0]])
def test_an_entry_after_the_end(entry):
    with pytest.raises(ValueError, match="entry must be earlier"):
        bt.LifeData([10, 20, 30], entry=entry)


@pytest.mark.parametrize(
    "method",
    [
        lambda data: bt.fit(bt.Weibull, data, method="moments"),
        lambda data: bt.fit(bt.Weibull, data, method="ranks"),
        lambda data: bt.pearson_test(bt.fit(bt.Weibull, data)),
        lambda data: bt.kolmogorov_test(bt.Weibull(2, 30), data),
        bt.statistical_series,
    ],
)
def test_methods_that_would_ignore_entry_ages_refuse_them(method):
    with pytest.raises(ValueError, match=r"entry age|from new"):
        method(bt.LifeData([10, 20, 30, 35], entry=[0, 5, 25, 0]))


def test_kaplan_meier_counts_an_item_only_after_its_entry():
    data = survivors(80, seed=2)
    estimate = bt.kaplan_meier(data)
    at_risk = [np.sum((data.entry < t) & (t <= data.times)) for t in estimate.times]
    assert estimate.at_risk.tolist() == at_risk
    later = bt.kaplan_meier(data, survived=60)
    assert later.reliability(100) == approx(estimate.reliability(100) / estimate.reliability(60))
    assert np.isnan(later.reliability(59))


@pytest.mark.parametrize("first_failed", [True, False])
def test_kaplan_meier_stops_where_no_item_is_at_risk(first_failed):
    estimate = bt.kaplan_meier([10, 40, 50], [first_failed, 1, 0], entry=[5, 20, 20])
    assert np.isnan(estimate.reliability(45))
    assert "stops at 10" in estimate.summary() and "age 5" in estimate.summary()
    assert bt.kaplan_meier(estimate.data, survived=20).reliability(45) == 0.5


def test_a_life_from_kaplan_meier():
    estimate = bt.kaplan_meier(ABSORBERS)
    assert estimate.life([0.9, 0.5]).tolist() == [13150, 26510]
    assert np.isnan(estimate.life(0.1))
    peer = stats.ecdf(stats.CensoredData.right_censored(ABSORBERS.times, ~ABSORBERS.failed)).sf
    band = peer.confidence_interval(0.9, method="log-log")
    expected = [peer.quantiles[np.argmax(side.probabilities <= 0.8)] for side in band]
    assert estimate.life_bounds(0.8) == tuple(expected)
    assert estimate.life_bounds(0.5)[1] == np.inf
    # 38 items cannot show that 99% reach any age at all.
    assert estimate.life_bounds(0.99)[0] == 0


@pytest.mark.parametrize("held", [0, 1])
@pytest.mark.parametrize("law", PEERS)
def test_a_fixed_parameter_against_scipy(law, held):
    names, values = zip(*bt.fit(law, ABSORBERS).parameters.items(), strict=True)
    known = 1.03 * values[held]
    fit = bt.fit(law, ABSORBERS, fixed={names[held]: known})

    def along(free):
        return height(ABSORBERS, *PEERS[law](*((known, free) if held == 0 else (free, known))))

    (free,), top = climb(along, [values[1 - held]])
    assert fit.parameters == {names[held]: known, names[1 - held]: approx(free, rel=1e-4)}
    assert fit.aic == approx(2 - 2 * top)
    bounds = fit.bounds()
    assert bounds[names[held]] == (known, known)
    assert [top - along(end) for end in bounds[names[1 - held]]] == approx([DROP] * 2, abs=1e-3)


def test_a_known_shape_needs_only_one_failure():
    fit = bt.fit(bt.Weibull, [100, 200, 300], [0, 0, 1], fixed={"shape": 3})
    assert fit.law.scale == approx((100**3 + 200**3 + 300**3) ** (1 / 3))
    with pytest.raises(bt.NoEstimate, match="narrower"):
        bt.fit(bt.Weibull, [100, 200, 300], [0, 0, 1], fixed={"scale": 300})


@pytest.mark.parametrize("fixed", [{"beta": 2}, {"shape": -1}, {"shape": 2, "scale": 3}, 3])
def test_bad_fixed_values(fixed):
    with pytest.raises(ValueError, match=r"(fixed|shape) must"):
        bt.fit(bt.Weibull, ABSORBERS, fixed=fixed)


def test_one_sided_bounds():
    bound = bt.mean_life_bound(5000, failures=2, confidence=0.6)
    assert round(bound) == 1610 and stats.poisson.cdf(2, 5000 / bound) == approx(0.4)
    fit = bt.fit(bt.Weibull, ABSORBERS)
    assert fit.life_bounds(0.9, 0.95, one_sided=True) == approx(fit.life_bounds(0.9, 0.9))
    with pytest.raises(ValueError, match=r"above 0\.5"):
        fit.bounds(0.5, one_sided=True)
