import math

import mpmath as mp
import numpy as np
import pytest
from pytest import approx
from scipy import integrate, stats

import bathtub as bt
from bathtub.reserve.convolution import growing_groups
from law_contract import LawContract

pump, bearing = bt.Exponential(5e-4), bt.Weibull(3, 1000)
fading = bt.from_hazard(lambda t: 1e-3 * np.exp(-t / 2000))
LEVELS = [1e-30, 1e-9, 0.01, 1, 20, 200]

GROUPS = {
    "stages": bt.standby(pump, bt.Exponential(1e-3), pump, switch=0.9, load=0.2),
    "infinite at 0": bt.standby(*[bt.Weibull(0.4, 500)] * 3, switch=0.9, load=0.3),
    "narrow": bt.standby(bt.Normal(900, 2), bt.Normal(500, 1), pump, switch=0.8, load=0.5),
    "bounded": bt.standby(bt.Uniform(100, 300), bt.Uniform(0, 150), switch=0.7, load=0.4),
    "never failing": bt.standby(fading, fading, switch=0.9, load=0.5),
    "dead on arrival": bt.standby(*[bt.Normal(1000, 1000)] * 3, switch=0.8),
    "nested": bt.standby(bt.standby(bearing, pump), bt.parallel(pump, bearing), load=0.3),
    "hot with a switch": bt.standby(bearing, pump, bearing, switch=0.6, load=1),
    "sliding": bt.sliding_reserve(bearing, 3, 4, switch=0.9, load=0.6),
    "sliding, never failing": bt.sliding_reserve(fading, 2, 2),
    "sliding, bounded": bt.sliding_reserve(bt.Uniform(100, 300), 2, 2, load=0.5),
}


class TestReserveLaws(LawContract):
    # The contract's own integrator follows neither a drop at time 0 nor several narrow peaks.
    @pytest.fixture(params=[name for name in GROUPS if name not in ("dead on arrival", "narrow")])
    def law(self, request):
        return GROUPS[request.param]


@pytest.mark.parametrize("name", GROUPS)
def test_against_the_simulator(name):
    group, lives = GROUPS[name], bt.simulate(GROUPS[name], 10_000, 11)
    t = np.quantile(lives.times[np.isfinite(lives.times)], [0, 0.02, 0.2, 0.5, 0.8, 0.98])
    assert lives.reliability([*t, math.inf]).agrees_with(group.reliability([*t, math.inf]))
    assert lives.mean().agrees_with(group.mean())


def assert_same_law(law, exact, rel):
    t = exact.time_at_cumulative_hazard(LEVELS)
    for indicator in ("reliability", "unreliability", "density", "hazard"):
        assert getattr(law, indicator)(t) == approx(getattr(exact, indicator)(t), rel=rel, abs=0)


@pytest.mark.parametrize(
    "rates",
    [(1, 2, 3), (1, 1 + 1e-13), (1, 1 + 1e-7, 1 - 1e-7, 1 + 2e-7), (1e-8, 1, 1e-4, 1 + 1e-9)],
)
@pytest.mark.parametrize("unit", [1e-6, 1, 1e9])
def test_unequal_and_nearly_equal_rates_against_mpmath(rates, unit):
    group = bt.standby(*(bt.Exponential(rate / unit) for rate in rates))
    with mp.workdps(120):
        exact = [mp.mpf(rate / unit) for rate in rates]
        weights = [mp.fprod(b / (b - a) for b in exact if b != a) for a in exact]
        for t in np.array([1e-12, 1e-3, 1, 30, 300]) / min(rates) * unit:
            terms = [w * mp.exp(-a * t) for w, a in zip(weights, exact, strict=True)]
            assert group.reliability(t) == approx(float(sum(terms)), rel=1e-12, abs=0)
            assert group.unreliability(t) == approx(float(1 - sum(terms)), rel=1e-12, abs=0)
            assert group.density(t) == approx(float(mp.fdot(terms, exact)), rel=1e-12, abs=0)


@pytest.mark.parametrize("load", [1e-9, 0.2, 1])
def test_warm_formulas(load):
    group, rate, t = bt.standby(*[pump] * 4, load=load), 5e-4, 3000
    stages = rate * (1 + load * np.arange(4))
    worn = -math.expm1(-load * rate * t)
    terms = [np.prod(np.arange(i) + 1 / load) / math.factorial(i) * worn**i for i in range(4)]
    assert group.reliability(t) == approx(math.exp(-rate * t) * sum(terms), rel=1e-12)
    assert (group.mean(), group.variance()) == approx((sum(1 / stages), sum(stages**-2)), rel=1e-12)


def test_a_switch_and_cold_spares():
    group, t = bt.sliding_reserve(pump, 3, 2, switch=0.9), 720
    a = 3 * 5e-4 * t
    assert group.reliability(t) == approx(
        math.exp(-a) * (1 + 0.9 * a + (0.9 * a) ** 2 / 2), rel=1e-12
    )
    assert bt.standby(bearing, pump, switch=0).reliability(t) == bearing.reliability(t)
    assert bt.standby(bearing).reliability(t) == bearing.reliability(t)


@pytest.mark.parametrize(("shape", "rate"), [(0.2, 1e6), (0.5, 1), (2.5, 1e-9), (70, 1)])
def test_convolution_gives_the_gamma_law(shape, rate):
    *_, group = growing_groups([bt.Gamma(shape, rate)] * 4, 1, 0)
    assert_same_law(group, bt.Gamma(4 * shape, rate), 1e-7)


def test_convolution_gives_the_normal_law():
    *_, group = growing_groups([bt.Normal(5000, 3), bt.Normal(200, 4)], 1, 0)
    assert_same_law(group, bt.Normal(5200, 5), 1e-7)
    assert_same_law(bt.standby(bt.Normal(5000, 3), bt.Normal(200, 4)), bt.Normal(5200, 5), 1e-12)


@pytest.mark.parametrize("load", [0, 1e-6, 0.3, 1])
def test_convolution_agrees_with_stages(load):
    units = [bt.Exponential(rate) for rate in (1e-3, 5, 1e-7)]
    *_, group = growing_groups(units, 0.9, load)
    assert_same_law(group, bt.standby(*units, switch=0.9, load=load), 1e-7)


def test_narrow_peaks_keep_the_linking_equation():
    group, t = GROUPS["narrow"], np.linspace(800, 1500, 7001)
    gained = integrate.simpson(group.hazard(t), x=t)
    assert gained == approx(group.cumulative_hazard(1500), rel=1e-8)


def test_both_ends_of_a_bounded_sum():
    group = bt.standby(*[bt.Uniform(100, 200)] * 3)
    assert group.support == (300, 600)
    assert group.unreliability(300.01) == approx(1e-12 / 6, rel=1e-6, abs=0)
    assert group.reliability(599.99) == approx(1e-12 / 6, rel=1e-6, abs=0)


@pytest.mark.parametrize("t", [1e-3, 700, 3000])
def test_a_warm_pair_against_quadpack(t):
    main, spare = stats.weibull_min(3, scale=1000), stats.lognorm(1.5, scale=800)

    def fails(s):
        dead, by_t = spare.cdf([0.3 * s, t - 0.7 * s])
        return main.pdf(s) * (dead + 0.9 * (by_t - dead) + 0.1 * (1 - dead))

    group = bt.standby(bearing, bt.Lognormal(math.log(800), 1.5), switch=0.9, load=0.3)
    exact, _ = integrate.quad(fails, 0, t, epsabs=0)
    assert group.unreliability(t) == approx(exact, rel=1e-7, abs=0)


def test_a_law_known_only_by_its_rounded_reliability():
    rounded = bt.from_reliability(lambda t: np.exp(-((t / 1000) ** 3)))
    t = np.array([300, 1000, 3000])
    exact = bt.standby(bearing, bearing).unreliability(t)
    assert bt.standby(rounded, rounded).unreliability(t) == approx(exact, rel=1e-6)


def test_bends_that_the_law_does_not_announce():
    corners, rates = [0, 100, 700, 900], [5e-3, 1e-3, 2e-3, 9e-3]
    unit = bt.from_hazard(lambda t: np.interp(t, corners, rates))
    s = np.linspace(0, 1000, 2001)
    exact = integrate.simpson(unit.density(s) * unit.unreliability(1000 - s), x=s)
    assert bt.standby(unit, unit).unreliability(1000) == approx(exact, rel=1e-7)


def test_a_sudden_drop_in_reliability_is_refused():
    dropping = bt.from_reliability(lambda t: np.exp(-t / 900) * np.where(t < 500, 1, 0.5), [500])
    with pytest.raises(ValueError, match="no sudden drop"):
        bt.standby(dropping, pump).reliability(100)


def test_moments():
    group = bt.standby(bearing, pump, bearing, switch=0.8)
    assert (group.mean(), group.std()) == approx((group.solution.mean(), group.solution.std()))
    heavy = bt.from_scipy(stats.lomax(0.9))
    assert bt.standby(pump, heavy, load=0.5).mean() == math.inf
    assert bt.standby(pump, bt.from_scipy(stats.lomax(1.9)), load=0.5).variance() == math.inf


def test_the_rate_stays_finite_where_reliability_underflows():
    assert GROUPS["stages"].hazard([1e7, math.inf]) == approx(5e-4, rel=0.01)
    assert 690 < bt.standby(bearing, bearing).cumulative_hazard(2e4) < math.inf


@pytest.mark.parametrize(("switch", "load"), [(1, 0), (0.9, 0), (0.8, 0.4), (1, 1), (0.7, 1)])
def test_pooled_counts_agree_with_stages(switch, load):
    disguised = bt.from_scipy(stats.expon(scale=2000))
    pooled, staged = (bt.sliding_reserve(law, 6, 3, switch, load) for law in (disguised, pump))
    assert_same_law(pooled, staged, 1e-6)


@pytest.mark.parametrize("mean", [0, 1e-9, 0.3, 4.38, 250, 1e6])
@pytest.mark.parametrize("confidence", [0.5, 0.95, 0.999999])
def test_spare_parts_are_a_poisson_quantile(mean, confidence):
    found = bt.spares_needed(pump, mean / 5e-4 / 4, confidence, working=4)
    assert found == stats.poisson.ppf(confidence, mean)


@pytest.mark.parametrize("unit", [bearing, bt.Gamma(4, 4e-3)])
def test_spare_parts_that_wear(unit):
    lives = unit.sample(5000 * 2 * 10, 5).reshape(5000, 2, 10)
    used = (lives.cumsum(axis=2) <= 3000).sum(axis=(1, 2))
    assert bt.spares_needed(unit, 3000, 0.9, working=2) == np.quantile(used, 0.9)


@pytest.mark.parametrize(
    ("shape", "lives", "working"), [(0.5, 10, 100), (3, 1000, 1), (40, 150, 3), (2, 0.3, 2000)]
)
@pytest.mark.parametrize("confidence", [0.05, 0.95, 0.9999])
def test_a_large_store_against_sums_of_gamma_lives(shape, lives, working, confidence):
    counts = np.arange(1, 2 * lives + 80)
    one = -np.diff(stats.gamma.cdf(lives, shape * counts, scale=1 / shape), prepend=1)
    total = np.ones(1)
    for _ in range(working):
        total = np.convolve(total, one)[:3000]
    found = bt.spares_needed(bt.Gamma(shape, shape), lives, confidence, working)
    assert found == np.argmax(total.cumsum() >= confidence)


def test_a_part_whose_load_changes_with_a_cold_spare_inside_a_bridge():
    part = bt.splice(bearing, bt.Weibull(3, 500), at=bt.Uniform(200, 800))
    system = bt.bridge(bt.standby(part, bearing), pump, bearing, GROUPS["sliding"], pump)
    lives = bt.simulate(system, 20_000, 12)
    assert lives.reliability([500, 1000, 2000]).agrees_with(system.reliability([500, 1000, 2000]))
    assert lives.mean().agrees_with(system.mean())


class TestSharedElements:
    supply = bt.Element("supply", pump)
    group = bt.standby(bt.series(supply, bearing), pump)

    @pytest.mark.parametrize(
        "build",
        [
            lambda supply, group: bt.series(supply, group),
            lambda supply, group: bt.series(group, bt.parallel(pump, supply)),
            lambda supply, group: bt.parallel(group, group),
            lambda supply, group: bt.series(bt.Element("pair", bt.standby(pump, group)), supply),
        ],
    )
    def test_sharing_with_the_rest_of_a_structure_is_refused(self, build):
        with pytest.raises(ValueError, match="'supply' is used both inside"):
            build(self.supply, self.group).reliability(1)
        with pytest.raises(ValueError, match="'supply' is used both inside"):
            bt.simulate(build(self.supply, self.group), 10, 1)

    def test_sharing_between_units_is_refused(self):
        with pytest.raises(ValueError, match="'supply' is in more than one unit"):
            bt.standby(self.supply, bt.series(self.supply, pump))
        with pytest.raises(ValueError, match="'supply' is in more than one unit"):
            bt.sliding_reserve(self.supply, 2, 1)

    def test_a_whole_group_can_be_shared(self):
        shared = bt.Element("pair", self.group)
        system = bt.parallel(bt.series(shared, 0.5), bt.series(shared, 0.5))
        assert system.reliability(900) == approx(0.75 * self.group.reliability(900))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: bt.standby(0.9, pump), "main must be a law"),
        (lambda: bt.standby(pump, [pump]), "Each spare must be a law"),
        (lambda: bt.standby(pump, pump, switch=95), "switch must be a number from 0 to 1"),
        (lambda: bt.standby(pump, pump, load=-1), "load must be a number from 0 to 1"),
        (lambda: bt.standby(*[bearing] * 500), "from 0 to 100 spares"),
        (lambda: bt.sliding_reserve(pump, 0, 1), "working must"),
        (lambda: bt.sliding_reserve(pump, 2, 1.5), "spares must"),
        (lambda: bt.sliding_reserve(bearing, 2, 101), "spares must be from 0 to 100"),
        (lambda: bt.spares_needed(pump, 100, 1), "confidence must"),
        (lambda: bt.spares_needed(pump, -1, 0.9), "time must"),
        (lambda: bt.spares_needed(bearing, 1e9, 0.9), "too many lives.*normal approximation"),
        (lambda: bt.spares_needed(bearing, 1e6, 1 - 1e-9), "at most 0.999999"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()
