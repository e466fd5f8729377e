import itertools
import math

import matplotlib.pyplot as plt
import mpmath as mp
import numpy as np
import pytest
from pytest import approx
from scipy import optimize

import bathtub as bt
from bathtub.figures.multimode import mode_map
from law_contract import LawContract

ROWS = {
    "supply": (1e-4, 1, ["scan", "track", "test"]),
    "motor": (4e-4, 0.1, ["scan", "track"]),
    "tube": (6e-4, 0.2, {"track", "scan"}),
    "tracker": (3e-4, 0.5, ["track"]),
    "dummy load": (2e-4, 0, "test"),
}
RADAR = bt.MultiMode(ROWS)
SHARES = {"scan": 0.6, "track": 0.3, "test": 0.1}
SWITCHING = {("scan", "track"): 1e-3, ("scan", "test"): 1e-4, ("track", "scan"): 2e-3}
SWITCHING[("test", "scan")] = 5e-4


def rate_in(mode):
    return sum(rate * (1 if mode in modes else k) for rate, k, modes in ROWS.values())


class TestLifeUnderSwitching(LawContract):
    @pytest.fixture
    def law(self):
        return RADAR.time_to_failure(SWITCHING)


def test_units_are_found_from_the_table():
    assert [unit.elements for unit in RADAR.core_units] == [("supply",), ("motor", "tube")]
    assert (RADAR.units[1].rate, RADAR.units[1].load_factor) == approx((1e-3, 0.16))
    assert RADAR.mode_sets() == {
        "scan": ("M1", "M2"),
        "track": ("M1", "M2", "M3"),
        "test": ("M1", "M4"),
    }


def test_rates_agree_with_a_sum_over_the_elements():
    assert RADAR.rates_by_mode() == approx({mode: rate_in(mode) for mode in SHARES})
    assert RADAR.mean_rate(SHARES) == approx(sum(a * rate_in(m) for m, a in SHARES.items()))
    assert RADAR.contributions(SHARES) == approx(
        {"M1": 1e-4, "M2": 9.16e-4, "M3": 1.95e-4, "M4": 2e-5}
    )
    assert bt.MultiMode(ROWS, [*SHARES, "off"]).mean_rate({"off": 1}) == approx(4.1e-4)


def test_the_better_design_depends_on_the_use():
    designs = {
        "no tracker": RADAR.replace({"tracker": None}),
        "better tube": RADAR.replace({"tube": (3e-4, 0.2, ["scan", "track"])}),
    }
    assert list(bt.compare_designs(designs, SHARES)) == ["better tube", "no tracker"]
    assert list(bt.compare_designs(designs, {"test": 1})) == ["no tracker", "better tube"]


def test_allocations():
    exposure = np.array(list(RADAR.exposures(SHARES).values()))
    now, costs = np.array([unit.rate for unit in RADAR.units]), np.array([5, 40, 3, 1])

    def allowed(*how):
        return np.array(list(RADAR.allocate(1e-3, SHARES, *how).values()))

    assert allowed() == approx(now * 1e-3 / RADAR.mean_rate(SHARES))
    assert allowed("equal") * exposure == approx([2.5e-4] * 4)
    best = optimize.minimize(
        lambda x: costs @ np.exp(-x),
        np.zeros(4),
        constraints={"type": "eq", "fun": lambda x: 1e3 * (now * np.exp(x)) @ exposure - 1},
        tol=1e-12,
    )
    cheapest = allowed("cheapest", {f"M{i + 1}": cost for i, cost in enumerate(costs)})
    assert cheapest == approx(now * np.exp(best.x), rel=1e-4)
    assert RADAR.allocate(3e-3, {"scan": 1}, "equal") == approx(
        {"M1": 1e-3, "M2": 1e-3, "M3": 2e-3, "M4": math.inf}
    )


def test_the_exact_life_agrees_with_mpmath():
    g = mp.matrix([[-1.1e-3, 1e-3, 1e-4], [2e-3, -2e-3, 0], [5e-4, 0, -5e-4]])
    g -= mp.diag([rate_in(mode) for mode in SHARES])
    exact = float(sum(mp.expm(g * 900)[1, :]))
    assert RADAR.time_to_failure(SWITCHING, "track").reliability(900) == approx(exact, rel=1e-12)


def test_the_exact_life_agrees_with_simulated_histories():
    rng = np.random.default_rng(19)
    logs = [bt.mode_history(SWITCHING, 3000, rng) for _ in range(300)]
    survival = [math.exp(-sum(rate_in(mode) * time for mode, time in log)) for log in logs]
    error = np.std(survival) / math.sqrt(300)
    assert RADAR.time_to_failure(SWITCHING).reliability(3000) == approx(
        np.mean(survival), abs=3 * error
    )
    shares = bt.mode_shares(bt.mode_history(SWITCHING, 1e7, rng))
    assert shares == approx(bt.switching_shares(SWITCHING), abs=0.02)


def test_quick_switching_gives_the_mean_rate_and_slow_switching_a_mixture():
    def reliability(cycle):
        switching = bt.mode_cycle({mode: cycle * share for mode, share in SHARES.items()})
        return RADAR.time_to_failure(switching).reliability(2000)

    assert reliability(1e-4) == approx(math.exp(-2000 * RADAR.mean_rate(SHARES)), rel=1e-6)
    mixed = sum(share * math.exp(-2000 * rate_in(mode)) for mode, share in SHARES.items())
    assert reliability(1e12) == approx(mixed, rel=1e-6)


def test_the_map_keeps_its_labels_apart():
    system = RADAR.replace({r"$\bad$ and a very long name " * 3: (1e-5, 0, ["scan", "test"])})
    figure = mode_map(system)
    figure.draw_without_rendering()
    axes = figure.axes[0]
    texts = [*axes.texts, *axes.get_xticklabels(), *axes.get_yticklabels()]
    boxes = [text.get_window_extent() for text in texts]
    plt.close(figure)
    assert not any(a.overlaps(b) for a, b in itertools.combinations(boxes, 2))
    assert system._repr_png_().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: bt.MultiMode({"a": (-1, 0, "x")}), "rate of 'a' must be"),
        (lambda: bt.MultiMode({"a": (1, -1, "x")}), "load factor of 'a' must be"),
        (lambda: bt.MultiMode({"a": (1, 0, [])}), "modes of 'a' must be"),
        (lambda: bt.MultiMode({"a": (1, "x")}), "rate, load factor, modes"),
        (lambda: bt.MultiMode(ROWS, ["scan"]), "unknown mode 'track'"),
        (lambda: RADAR.mean_rate({"scan": 6, "track": 3}), "share of 'scan' must be"),
        (lambda: RADAR.mean_rate({"scan": 0.5}), "add up to 1"),
        (lambda: RADAR.mean_rate({"skan": 1}), "unknown mode 'skan'"),
        (lambda: RADAR.replace({"mast": None}), "no such element"),
        (lambda: RADAR.allocate(1, SHARES, "fair"), "method must be"),
        (lambda: RADAR.allocate(1, SHARES, "cheapest"), "costs must be given"),
        (lambda: RADAR.allocate(1, SHARES, "cheapest", {"M1": 1}), "for each unit"),
        (lambda: RADAR.time_to_failure(SHARES), "switching must give"),
        (lambda: RADAR.time_to_failure({("scan", "off"): 1}), "unknown mode 'off'"),
        (lambda: RADAR.time_to_failure(SWITCHING, "off"), "unknown mode 'off'"),
        (lambda: bt.mode_shares({"scan": 0}), "sum of the durations"),
        (lambda: bt.mode_shares(5), "must hold pairs"),
        (lambda: bt.mode_shares([1, 2]), "must hold pairs"),
        (lambda: bt.mode_cycle({"scan": 1}), "two or more"),
        (lambda: bt.mode_history(SWITCHING, 1e12, 0), "horizon must be at most"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()
