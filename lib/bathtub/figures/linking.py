"""Illustrations for chapter 4."""

import matplotlib.pyplot as plt
import numpy as np

from bathtub.figures.style import BLUE, GREEN, INDICATOR_AXES, RED, TIME_AXIS
from bathtub.laws.law import Law
from bathtub.numerics.validation import Array
from bathtub.output.language import decimal_marks, say


def area_sets_height(law: Law, t: Array, age: float) -> None:
    """The area under λ up to `age`, beside the value of P that it gives."""
    _, (left, right) = plt.subplots(1, 2, figsize=(7.6, 3))
    spent, reliability = law.cumulative_hazard(age), law.reliability(age)
    before = np.linspace(0, age, 50)
    left.plot(t, law.hazard(t), color=BLUE)
    left.fill_between(before, law.hazard(before), color=RED, alpha=0.3)
    left.text(age / 2, law.hazard(0) / 2, decimal_marks(f"Λ = {spent:.2f}"), ha="center")
    right.plot(t, law.reliability(t), color=BLUE)
    right.plot([0, age, age], [reliability, reliability, 0], color=RED, linewidth=1.2)
    right.text(age * 1.08, reliability, decimal_marks(f"exp(−{spent:.2f}) = {reliability:.2f}"))
    for axes, name in ((left, "hazard"), (right, "reliability")):
        axes.set(title=say(INDICATOR_AXES[name]), xlabel=say(TIME_AXIS), ylim=(0, None))
        axes.locator_params(axis="x", nbins=4)


def stacked_lives(law: Law, lives: Array) -> None:
    """Lives as bars of thickness 1/N, longest at the bottom, under the curve P(t)."""
    _, axes = plt.subplots(figsize=(7.2, 3.3))
    longest_first, thickness = np.sort(lives)[::-1], 1 / len(lives)
    heights = np.arange(len(lives)) * thickness
    axes.barh(heights, longest_first, thickness, align="edge", color=BLUE, alpha=0.4, ec="white")
    t = np.linspace(0, 1.05 * lives.max(), 200)
    axes.plot(t, law.reliability(t), color=RED)
    axes.text(1.15 * law.life(0.5), 0.55, "P(t)", color=RED)
    axes.set(xlabel=say(TIME_AXIS), ylabel=say("Share of the items"), ylim=(0, 1))


def useful_and_residual(law: Law, t: Array, age: float) -> None:
    """The area under P, cut at `age`, and its remainder scaled up for the survivors."""
    _, axes = plt.subplots(figsize=(7.2, 3.4))
    before, after = np.linspace(0, age, 80), np.linspace(age, t[-1], 160)
    share, residual = law.reliability(age), law.mean_residual_life(age)
    axes.plot(t, law.reliability(t), color="black", linewidth=1.5)
    axes.fill_between(before, law.reliability(before), color=BLUE, alpha=0.3)
    axes.fill_between(after, law.reliability(after), color=RED, alpha=0.3)
    axes.plot([age, *after], [0, *law.reliability(after) / share], color=GREEN, linestyle="--")
    useful = say("Useful life:\n{hours:,.0f} h", hours=law.mean_useful_life(age))
    axes.text(age / 2, 0.25, useful, ha="center")
    axes.text(1.06 * age, 0.08, say("{hours:,.0f} h", hours=share * residual))
    note = say(
        "Survivors only: P(t)/P(t₁).\nThe area under it is {residual:,.0f} h.", residual=residual
    )
    axes.text(1.55 * age, 0.68, note, color=GREEN)
    axes.set(xlabel=say(TIME_AXIS), ylabel=say(INDICATOR_AXES["reliability"]), ylim=(0, 1.03))
