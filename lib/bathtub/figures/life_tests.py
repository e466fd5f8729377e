"""Illustrations for chapter 3."""

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from bathtub.figures.style import BLUE, GREY, INDICATOR_AXES, RED, TIME_AXIS
from bathtub.foundations.indicators import LifeTest
from bathtub.laws.law import Law
from bathtub.numerics.validation import Array
from bathtub.output.language import decimal_marks, say


def lifelines(lives: Array, start: float, end: float) -> None:
    """Each item's life as a line, coloured by what became of it between two inspections."""
    _, axes = plt.subplots(figsize=(7.2, 3.3))
    lives = np.sort(lives)
    axes.axvspan(start, end, color=RED, alpha=0.08)
    groups = [
        (say("failed before the interval: n(t) = {count}"), GREY, lives <= start),
        (say("failed within it: Δn = {count}"), RED, (lives > start) & (lives <= end)),
        (say("worked through it: N(t + Δt) = {count}"), BLUE, lives > end),
    ]
    for name, colour, members in groups:
        rows = np.flatnonzero(members) + 1
        axes.hlines(rows, 0, lives[members], color=colour, linewidth=1.5)
        axes.plot(lives[members], rows, "x", color=colour)
        axes.text(
            lives.max() * 1.05, rows.mean(), name.format(count=len(rows)), color=colour, va="center"
        )
    axes.set(xlabel=say(TIME_AXIS), ylabel=say("Item"), yticks=[], xlim=(0, lives.max() * 1.7))
    axes.set_xticks([0, start, end], ["0", "t", "t + Δt"])
    axes.grid(False)


def draw_estimates(panels: list[Axes], test: LifeTest, survivors: str = "start") -> None:
    """P̂ and Q̂ as points, f̂ and λ̂ as steps, on four axes."""
    hazard = test.hazard("mean" if survivors == "mean" else "start")
    panels[0].plot(test.edges, [1, *test.reliability()], "o", color=BLUE, markersize=4)
    panels[1].plot(test.edges, [0, *test.unreliability()], "o", color=BLUE, markersize=4)
    panels[2].stairs(test.density(), test.edges, color=BLUE, fill=True, alpha=0.5)
    panels[3].stairs(np.nan_to_num(hazard), test.edges, color=BLUE, fill=True, alpha=0.5)


def estimates(test: LifeTest) -> None:
    """All four estimated indicators."""
    figure, _ = plt.subplots(2, 2, figsize=(7.6, 4.8))
    draw_estimates(figure.axes, test)
    for axes, title in zip(figure.axes, INDICATOR_AXES.values(), strict=True):
        axes.set(title=say(title), xlabel=say(TIME_AXIS), ylim=(0, None))
        axes.set_xlim(-0.02 * test.times[-1], 1.02 * test.times[-1])


def repeated_tests(tests: dict[str, list[LifeTest]], truth: Law) -> None:
    """For each size of test, every repetition's P̂ around the true P."""
    figure, _ = plt.subplots(1, len(tests), figsize=(8, 2.9), sharey=True)
    for axes, (name, repeats) in zip(figure.axes, tests.items(), strict=True):
        edges = repeats[0].edges
        for test in repeats:
            axes.plot(edges, [1, *test.reliability()], color=BLUE, alpha=0.35, linewidth=1)
        axes.plot(edges, truth.reliability(edges), color=RED, linestyle="--", linewidth=1.5)
        axes.set(title=name, xlabel=say(TIME_AXIS), ylim=(0, 1.02))
    figure.axes[0].set_ylabel(say(INDICATOR_AXES["reliability"]))


def density_areas(law: Law, t: ArrayLike, start: float, end: float) -> None:
    """The area under f, cut into failures before, within and after an interval."""
    t = np.asarray(t, dtype=float)
    _, axes = plt.subplots(figsize=(7.2, 3.2))
    axes.plot(t, law.density(t), color="black", linewidth=1.5)
    pieces = [("Q(t₁)", GREY, 0, start), ("P(t₁) − P(t₂)", RED, start, end)]
    for name, colour, left, right in [*pieces, ("P(t₂)", BLUE, end, t[-1])]:
        span = np.linspace(left, right, 100)
        axes.fill_between(span, law.density(span), color=colour, alpha=0.3)
        centre = float(np.average(span, weights=law.density(span)))
        label = decimal_marks(f"{name}\n= {law.failure_probability(left, right):.2f}")
        axes.text(centre, 0.12 * law.density(t).max(), label, ha="center")
    axes.set(xlabel=say(TIME_AXIS), ylabel=say(INDICATOR_AXES["density"]), ylim=(0, None))
