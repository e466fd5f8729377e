"""Illustrations for chapter 20."""

from collections.abc import Mapping

import matplotlib.pyplot as plt
import numpy as np

from bathtub.figures.curves import label_curves
from bathtub.figures.style import BLUE, GREEN, GREY, RED, TIME_AXIS
from bathtub.fitting.data import LifeData
from bathtub.fitting.estimation import Fit
from bathtub.fitting.families import FAMILIES
from bathtub.fitting.likelihood import Likelihood
from bathtub.fitting.nonparametric import kaplan_meier
from bathtub.fitting.region import allowed_drop
from bathtub.laws.law import Law
from bathtub.laws.life_laws import Weibull
from bathtub.output.language import phrase, say


def life_lines(data: LifeData, xlabel: str = TIME_AXIS) -> None:
    """One line for each record, ending in a failure or in a suspension."""
    _, axes = plt.subplots(figsize=(7.2, 4))
    rows = np.arange(1, len(data.times) + 1)
    for chosen, colour, marker, name in (
        (data.failed, RED, "x", say("failure")),
        (~data.failed, BLUE, ">", say("suspension")),
    ):
        axes.hlines(rows[chosen], 0, data.times[chosen], color=colour, linewidth=1)
        axes.plot(data.times[chosen], rows[chosen], marker, color=colour, markersize=5, label=name)
    axes.set(xlabel=say(xlabel), ylabel=say("Item"), xlim=(0, 1.05 * data.times.max()))
    axes.grid(False, axis="y")
    axes.legend(loc="lower right")


def likelihood_bounds(fit: Fit, unit: str = phrase("h")) -> None:
    """A Weibull fit's profile likelihood, and the region of its 90% bounds."""
    likelihood, drop = Likelihood(FAMILIES[Weibull], fit.data), allowed_drop(0.9)
    (low, high), (short, long) = fit.bounds(0.9).values()
    shapes = np.linspace(0.45 * low, 1.25 * high, 60)
    scales = np.geomspace(0.9 * short, 1.12 * long, 60)
    heights = [[likelihood(a, b) for a in np.log(shapes)] for b in np.log(scales)]
    profile = np.array([likelihood.profile(a) for a in np.log(shapes)])
    floor = fit.log_likelihood - drop
    _, (left, right) = plt.subplots(1, 2, figsize=(8, 3.3))
    left.plot(shapes, profile, color=BLUE)
    left.plot([low, high], [floor, floor], "o-", color=RED, markersize=4)
    left.text(
        (low + high) / 2,
        floor - 0.7,
        say("{low:.2f} to {high:.2f}", low=low, high=high),
        color=RED,
        ha="center",
    )
    left.set(xlabel=say("Shape α"), ylabel=say("Log-likelihood ℓ"))
    right.contourf(shapes, scales, heights, [floor, floor + 2 * drop], colors=[BLUE], alpha=0.25)
    right.plot(*fit.parameters.values(), "o", color=BLUE)
    right.plot([low, high, high, low, low], [short, short, long, long, short], "--", c=RED, lw=1)
    right.set(xlabel=say("Shape α"), ylabel=say("Scale β, {unit}", unit=say(unit)))


def extrapolation(data: LifeData, laws: Mapping[str, Law], until: float) -> None:
    """The share failed in a test, and what each law predicts long after it."""
    times, q = kaplan_meier(data).plotting_positions()
    t, end = np.geomspace(times[0] / 2, until, 200), data.times.max()
    _, axes = plt.subplots()
    axes.axvspan(end, until, color=GREY, alpha=0.1, linewidth=0)
    axes.text(1.2 * end, 0.05, say("after the test"), color=GREY)
    for (name, law), colour in zip(laws.items(), (RED, GREEN), strict=False):
        axes.plot(t, 100 * law.unreliability(t), color=colour, label=name)
    axes.plot(times, 100 * q, "o", color=BLUE, markersize=4)
    axes.set(xscale="log", xlabel=say(TIME_AXIS), ylabel=say("Failed, %"), ylim=(0, None))
    label_curves(axes)
