"""Numbers in chapter 20 that no cell beside them prints."""

import numpy as np
from pytest import approx
from scipy import stats

import bathtub as bt
from bathtub.fitting.region import Region


def test_the_schedule_holds_under_every_plausible_law():
    records = bt.datasets.shock_absorbers()
    ranking = bt.rank_laws(records)
    laws = [fit.law for fit in (ranking.best, *ranking.rivals)]
    assert len(laws) == 5
    for shape in ranking.best.bounds(0.9)["shape"]:
        laws.append(bt.Weibull(shape, (np.sum(records.times**shape) / 11) ** (1 / shape)))
    ages = np.arange(10, 60_000, 10)
    for law in laws:
        p = law.reliability(ages) ** 4
        cost = (400 * p + 2000 * (1 - p)) / np.cumsum(p)
        chosen = cost[ages == 9000][0]
        assert chosen < 1.05 * cost.min() and chosen < 0.75 * cost[-1]


def test_the_schedule_holds_with_family_shape_and_scale_all_in_doubt():
    ranking, ages = bt.rank_laws(bt.datasets.shock_absorbers()), np.arange(50, 200_000, 50)
    for fit in (ranking.best, *ranking.rivals):
        region = Region(fit.likelihood, fit.peak, 0.9)
        for point in zip(region.sharpness, region.position, strict=True):
            p = fit.likelihood.family.law_at(*point).reliability(ages) ** 4
            cost = (400 * p + 2000 * (1 - p)) / np.cumsum(p)
            chosen = cost[ages == 9000][0]
            assert chosen < 1.13 * cost.min() and chosen < 0.8 * cost[-1]


def test_both_risks_of_each_demonstration():
    for items, allowed, good_passes in ((230, 0, 0.79), (388, 1, 0.94)):
        bad_passes = stats.binom.cdf(allowed, [items, items - 1], 0.01)
        assert bad_passes[0] <= 0.1 < bad_passes[1]
        assert stats.binom.cdf(allowed, items, 0.001) == approx(good_passes, abs=0.005)
    shape = bt.fit(bt.Weibull, bt.datasets.shock_absorbers()).law.shape
    good = stats.weibull_min(shape, scale=9000 / (-np.log(0.999)) ** (1 / shape))
    assert good.sf(27_000) ** 26 == approx(0.43, abs=0.005)


def test_the_circuits():
    law = bt.fit(bt.Weibull, bt.datasets.integrated_circuits()).law
    assert law.mean() / 8766 / 13.8e9 == approx(90, abs=5)
    assert law.unreliability([1370, 87_660]) == approx([0.007, 0.015], abs=0.0005)
    few = bt.fit_mixture([bt.Weibull, None], bt.datasets.integrated_circuits())
    assert few.law.unreliability(87_660) == approx(0.007, abs=0.0005)
    assert few.log_likelihood - few.single.log_likelihood == approx(10, abs=0.5)


def test_the_three_fans():
    fans = bt.LifeData([200, 300, 500], [True, True, False])
    heights = [bt.log_likelihood(bt.Exponential(rate), fans) for rate in (0.001, 0.002, 0.004)]
    assert 1e7 * np.exp(heights) == approx([3.7, 5.4, 2.9], abs=0.05)
    assert bt.fit(bt.Exponential, fans).law.mean() == approx(500)


def test_the_drop_for_a_normal_mean():
    seals = bt.LifeData([4300, 4900, 5200, 5600])
    top = bt.log_likelihood(bt.Normal(5000, 600), seals)
    for mean in (5000 - 1.645 * 300, 5000 + 1.645 * 300):
        assert top - bt.log_likelihood(bt.Normal(mean, 600), seals) == approx(1.353, abs=5e-4)


def test_the_controllers():
    assert bt.zero_failure_bound(50_000) == approx(4.6e-5, abs=5e-7)
    assert 1 / np.array(bt.rate_bounds(50_000, 4)) == approx([37_000, 5500], rel=0.015)
    assert 6250 < bt.mean_life_bound(50_000, failures=4) < 6260
