"""Illustrations for chapter 5."""

from collections.abc import Sequence

import matplotlib.pyplot as plt
import numpy as np
import scipy

from bathtub.figures.curves import label_curves
from bathtub.figures.style import BLUE, GREEN, GREY, PURPLE, RED, SKY, TIME_AXIS
from bathtub.fitting.series import StatisticalSeries
from bathtub.laws.law import Law
from bathtub.laws.life_laws import Exponential, Weibull
from bathtub.numerics.validation import Array
from bathtub.output.language import decimal_marks, say


def three_causes() -> None:
    """The bathtub curve and the three failure rates that add up to it."""
    t = np.linspace(20, 10_000, 400)
    causes = {
        say("faults of manufacture"): (1e-3 * np.exp(-t / 500), GREEN),
        say("overloads"): (Exponential(2e-4).hazard(t), PURPLE),
        say("wear"): (Weibull(11, 10_000).hazard(t), RED),
    }
    _, axes = plt.subplots()
    axes.plot(t, 1e3 * sum(rate for rate, _ in causes.values()), color=BLUE, linewidth=3)
    for (name, (rate, colour)), x in zip(causes.items(), (1900, 4400, 8500), strict=True):
        axes.plot(t, 1e3 * rate, color=colour, linewidth=1.4, linestyle="--")
        axes.text(x, 0.125 if colour == PURPLE else 0.06, name, color=colour)
    axes.text(4400, 0.24, say("all causes"), color=BLUE)
    for name, start, end in (
        (say("Running-in"), 0, 1800),
        (say("Normal operation"), 1800, 6800),
        (say("Ageing"), 6800, 10_000),
    ):
        axes.text((start + end) / 2, 1.33, name, ha="center")
        axes.axvline(start, color=GREY, linewidth=0.8)
    axes.set(xlabel=say(TIME_AXIS), ylabel=say("Failure rate λ(t), per 1,000 h"), ylim=(0, 1.45))
    axes.grid(False)


def empirical_functions(series: StatisticalSeries, xlabel: str = TIME_AXIS) -> None:
    """Q̂ and P̂ at the edges, and f̂ and λ̂ as bars."""
    figure, panels = plt.subplots(1, 3, figsize=(8, 3))
    panels[0].plot(series.edges, [1, *series.reliability()], "o-", markersize=4, label="P")
    panels[0].plot(series.edges, [0, *series.unreliability()], "o-", markersize=4, label="Q")
    panels[0].set_title(say("Reliability and unreliability"))
    for axes, title, heights in (
        (panels[1], say("Density f: the histogram"), series.density()),
        (panels[2], say("Failure rate λ"), series.hazard()),
    ):
        axes.bar(series.centres, heights, series.widths, color=SKY, edgecolor="white")
        axes.set_title(title)
    figure.supxlabel(say(xlabel), fontsize=10)
    label_curves(panels[0])


def skewness_and_kurtosis() -> None:
    """Densities with mean 0 and deviation 1 that differ in the third or the fourth moment."""
    x, stats = np.linspace(-4, 4, 801), scipy.stats
    _, panels = plt.subplots(1, 2, figsize=(8, 3.1), sharey=True)
    for skewness, colour in ((0, GREY), (1.2, RED), (-1.2, BLUE)):
        name = decimal_marks(f"A = {skewness:g}").replace("-", "−")
        panels[0].plot(x, stats.pearson3.pdf(x, skewness), color=colour, label=name)
    for power, colour in ((2, GREY), (1, RED), (8, BLUE)):
        law = stats.gennorm(power, scale=1 / stats.gennorm(power).std())
        name = decimal_marks(f"E = {round(float(law.stats('k')), 1) + 0:g}").replace("-", "−")
        panels[1].plot(x, law.pdf(x), color=colour, label=name)
    for axes, title in zip(panels, (say("Skewness"), say("Excess kurtosis")), strict=True):
        axes.set(title=title, xlabel=say("Deviations from the mean, (t − T₀)/S"), ylim=(0, 0.75))
        axes.legend(loc="upper right")
    panels[0].set_ylabel(say("Density"))


def chi_squared_by_chance(simulated: Array, observed: float, degrees: Sequence[int]) -> None:
    """Simulated values of Pearson's sum, under the χ² laws that might describe them."""
    _, axes = plt.subplots()
    x = np.linspace(0, 18, 300)
    axes.hist(simulated, np.arange(19).tolist(), density=True, color=SKY, alpha=0.5, ec="white")
    for count, style in zip(degrees, ("-", "--"), strict=False):
        colour = BLUE if style == "-" else GREY
        axes.plot(x, scipy.stats.chi2.pdf(x, count), style, color=colour, label=f"R = {count}")
    axes.axvline(observed, color=RED, label=say("observed: {observed:.2f}", observed=observed))
    axes.set(xlabel=say("Pearson's χ²"), ylabel=say("Density"))
    axes.legend()


def widest_gap(times: Array, law: Law, xlabel: str = TIME_AXIS) -> None:
    """The empirical Q, the law's Q, and Kolmogorov's statistic between them."""
    times = np.sort(times)
    levels, q = np.arange(len(times) + 1) / len(times), law.unreliability(times)
    gaps = np.array([levels[:-1] - q, levels[1:] - q])
    side, place = np.unravel_index(np.abs(gaps).argmax(), gaps.shape)
    t = np.linspace(times[0], times[-1], 300)
    _, axes = plt.subplots()
    axes.step(
        [times[0], *times], levels, where="post", color=BLUE, linewidth=1.4, label=say("sample")
    )
    axes.plot(t, law.unreliability(t), color=GREY, linewidth=1.4, label=say("law"))
    ends = q[place], q[place] + gaps[side, place]
    axes.vlines(times[place], *ends, color=RED, linewidth=3, zorder=3)
    axes.annotate(
        say("widest gap: {gap:.3f}", gap=abs(gaps[side, place])),
        (times[place], min(ends)),
        xytext=(20, -30),
        textcoords="offset points",
        color=RED,
        arrowprops={"arrowstyle": "-", "color": RED},
    )
    axes.set(xlabel=say(xlabel), ylabel=say("Unreliability Q(t)"))
    axes.legend(loc="upper left")
