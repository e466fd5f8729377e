"""A stress fit and a fit with entry ages, each with 90% bounds on all its parameters.

Each side returns (estimate, lower, upper) for the energy, or for the Weibull shape. Bathtub's
bounds are likelihood-ratio bounds, and the peers' are the cheaper ones from the Fisher matrix.
The reliability package is left out: it takes no entry ages, and its stress fit misses the peak.
"""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
import surpyval
from lifelines import LogNormalAFTFitter, WeibullFitter
from numpy.typing import NDArray

import bathtub as bt
from bathtub.fitting.stress import stress_axis
from benchmarks.rows import Comparison
from benchmarks.samples import forced_lives, survivors
from benchmarks.timing import race

_ROUNDS_BY_SIZE = {100: 21, 10_000: 11, 100_000: 3}
_COLUMNS = ["coef", "coef lower 90%", "coef upper 90%"]


def _stress_bathtub(times: NDArray, failed: NDArray, celsius: NDArray) -> Any:
    fit = bt.fit_stress(bt.Lognormal, times, failed, stress=celsius)
    return fit.parameters["energy"], *fit.bounds(0.9)["energy"]


def _stress_surpyval(times: NDArray, failed: NDArray, celsius: NDArray) -> Any:
    x = stress_axis("arrhenius", celsius)
    fit = surpyval.LogNormalAFT.fit(times, x.mean() - x, c=(~failed).astype(int))
    bounds = [fit.param_cb(name, alpha_ci=0.1) for name in fit.parameter_names]
    return fit.params[-1], *bounds[-1]


def _stress_lifelines(times: NDArray, failed: NDArray, celsius: NDArray) -> Any:
    x = stress_axis("arrhenius", celsius)
    table = pd.DataFrame({"t": times, "failed": failed, "x": x - x.mean()})
    fit = LogNormalAFTFitter(alpha=0.1).fit(table, "t", "failed", timeline=[1000.0])
    return fit.summary.loc[("mu_", "x"), _COLUMNS].tolist()


def _entry_bathtub(times: NDArray, failed: NDArray, entry: NDArray) -> Any:
    fit = bt.fit(bt.Weibull, times, failed, entry=entry)
    return fit.parameters["shape"], *fit.bounds(0.9)["shape"]


def _entry_surpyval(times: NDArray, failed: NDArray, entry: NDArray) -> Any:
    fit = surpyval.Weibull.fit(times, c=(~failed).astype(int), tl=entry)
    bounds = [fit.param_cb(name, alpha_ci=0.1) for name in ("alpha", "beta")]
    return fit.params[1], *bounds[1]


def _entry_lifelines(times: NDArray, failed: NDArray, entry: NDArray) -> Any:
    fit = WeibullFitter(alpha=0.1).fit(times, failed, entry=entry, timeline=[1000.0])
    return fit.summary.loc["rho_", _COLUMNS].tolist()


def _same_fit(ours: Any, theirs: Any) -> None:
    width = ours[2] - ours[1]
    np.testing.assert_allclose(ours[0], theirs[0], atol=0.01 * width)
    np.testing.assert_allclose(ours[1:], theirs[1:], atol=0.1 * width)


def run() -> Iterator[Comparison]:
    stress = {"surpyval": _stress_surpyval, "lifelines": _stress_lifelines}
    entry = {"surpyval": _entry_surpyval, "lifelines": _entry_lifelines}
    for title, sample, ours, peers in (
        ("Arrhenius–lognormal fit with bounds", forced_lives, _stress_bathtub, stress),
        ("Weibull fit with entry ages and bounds", survivors, _entry_bathtub, entry),
    ):
        for n, rounds in _ROUNDS_BY_SIZE.items():
            data = sample(n, np.random.default_rng(1))
            sides: dict[str, Any] = {name: partial(peer, *data) for name, peer in peers.items()}
            yield race(f"{title}, n = {n:,}", partial(ours, *data), sides, _same_fit, rounds, 5)
