"""Likelihoods written with scipy.stats, and climbed by a method that needs no derivatives."""

import numpy as np
from scipy import optimize, stats

import bathtub as bt

DROP = stats.chi2.ppf(0.9, 1) / 2
# Each takes the two parameters in Bathtub's order.
PEERS = {
    bt.Weibull: lambda shape, scale: (stats.weibull_min, (shape, 0, scale)),
    bt.Lognormal: lambda mu, sigma: (stats.lognorm, (sigma, 0, np.exp(mu))),
    bt.Normal: lambda mu, sigma: (stats.norm, (mu, sigma)),
    bt.Gamma: lambda shape, rate: (stats.gamma, (shape, 0, 1 / rate)),
}


def height(data, family, arguments):
    with np.errstate(all="ignore"):
        ends, starts = family.sf(data.times, *arguments), family.sf(data.starts, *arguments)
        exact = family.pdf(data.times, *arguments)
        terms = np.where(data.failed, np.where(starts > ends, starts - ends, exact), ends)
        reached = np.where(data.entry > 0, family.sf(data.entry, *arguments), 1)
        return np.nan_to_num(data.counts @ np.log(terms / reached), nan=-np.inf)


def climb(function, start):
    """The highest point near `start`, whose entries must not be 0, and its height."""
    start = np.array(start, dtype=float)
    found = optimize.minimize(
        lambda x: -function(*start * x),
        np.ones(len(start)),
        method="Nelder-Mead",
        options={"xatol": 1e-5, "fatol": 1e-8, "maxfev": 4000},
    )
    return start * found.x, -found.fun
