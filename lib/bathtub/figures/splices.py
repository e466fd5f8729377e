"""Illustrations for chapter 17."""

from collections.abc import Mapping

import matplotlib.pyplot as plt
import numpy as np

from bathtub.conditions.splicing import Splice
from bathtub.figures.curves import label_curves
from bathtub.figures.style import BLUE, GREY, INDICATOR_AXES, RED, TIME_AXIS
from bathtub.laws.law import Law
from bathtub.numerics.validation import Array
from bathtub.output.language import say


def continuations(law: Splice, end: float) -> None:
    """The three ways to join the curve of the second law to that of the first."""
    figure, _ = plt.subplots(1, 3, figsize=(8, 2.9), sharey=True)
    whole = np.linspace(0, end, 150)
    early, late = np.linspace(0, law.at, 80), np.linspace(law.at, end, 80)
    reached, second = law.reliability(law.at), law.after.reliability(late)
    ways = {
        say("1. Shift P up"): second + reached - second[0],
        say("2. Shift Λ down"): second * reached / second[0],
        say("3. Shift in time"): law.reliability(late),
    }
    for axes, (name, continued) in zip(figure.axes, ways.items(), strict=True):
        axes.plot(whole, law.before.reliability(whole), "--", color=BLUE, lw=1.2, label="P₀")
        axes.plot(whole, law.after.reliability(whole), "--", color=RED, lw=1.2, label="P₁")
        axes.plot(early, law.reliability(early), color="black")
        axes.plot(late, continued, color="black")
        axes.plot(law.at, reached, "o", color="black")
        axes.set(title=name, xlabel=say(TIME_AXIS), ylim=(0, 1.03))
        label_curves(axes)
    figure.axes[0].set_ylabel(say(INDICATOR_AXES["reliability"]))


def shift(law: Splice, end: float) -> None:
    """A splice as a bold line, with the two laws that it is made of and the shift between them."""
    _, axes = plt.subplots()
    t, reached = np.linspace(0, end, 300), law.reliability(law.at)
    axes.plot(t, law.before.reliability(t), "--", color=BLUE, linewidth=1.3, label="P₀(t)")
    axes.plot(t, law.after.reliability(t), "--", color=RED, linewidth=1.3, label="P₁(t)")
    axes.plot(t, law.reliability(t), color="black", linewidth=3, label=say("splice"))
    start, tip = (law.equivalent_age, reached), (law.at, reached)
    axes.annotate("", tip, start, arrowprops={"arrowstyle": "->", "color": RED})
    axes.text(law.at - law.shift / 2, reached + 0.02, "x", color=RED, ha="center")
    axes.set(xlabel=say(TIME_AXIS), ylabel=say(INDICATOR_AXES["reliability"]), ylim=(0, 1.03))
    label_curves(axes)


def reliabilities(laws: Mapping[str, Law], end: float, simulated: Array | None = None) -> None:
    """Each law's P(t), and as dots the share of the `simulated` lives that exceed t."""
    _, axes = plt.subplots()
    t, marks = np.linspace(0, end, 200), np.linspace(0, end, 21)[1:-1]
    for name, law in laws.items():
        axes.plot(t, law.reliability(t), label=name)
    if simulated is not None:
        shares = (simulated[:, None] > marks).mean(axis=0)
        axes.plot(marks, shares, "o", color="black", markersize=3.5, label=say("simulation"))
    axes.set(xlabel=say(TIME_AXIS), ylabel=say(INDICATOR_AXES["reliability"]), ylim=(0, 1.03))
    axes.legend()


def shared_stages(together: Law, alone: Law, lives: tuple[float, float], end: float) -> None:
    """The two stages of a pair that shares a load: for one pair, and on average.

    `lives` are the ages at which that pair's units would fail under the shared load.
    """
    _, (one, many) = plt.subplots(1, 2, figsize=(8, 3.3))
    a = np.linspace(0, end, 400)
    weaker, stronger = (together.cumulative_hazard(life) for life in lives)
    stages = [
        (together, 0, weaker, together.reliability(a) ** 2, BLUE),
        (alone, weaker, stronger, 2 * alone.unreliability(a) * alone.reliability(a), RED),
    ]
    top = 1.3 * stronger
    for number, (law, low, high, covered, colour) in enumerate(stages):
        ages = np.linspace(law.life(np.exp(-low)), law.life(np.exp(-high)), 60)
        used = law.cumulative_hazard(ages)
        one.plot(a, law.cumulative_hazard(a), "--", color=colour, linewidth=1.2)
        one.plot(ages, used, color=colour, linewidth=3)
        one.fill_between(ages, used, color=colour, alpha=0.15, linewidth=0)
        one.plot(ages[-1], high, "x", color="black", markersize=8, markeredgewidth=2)
        one.text(
            law.life(np.exp(-top)) + end / 100,
            0.93 * top,
            say("stage {number}", number=number),
            color=colour,
        )
        one.axhline(high, color=GREY, linewidth=0.8)

        area = np.trapezoid(covered, a)
        many.plot(
            a,
            covered,
            color=colour,
            label=say("stage {number}: area {area:.0f} h", number=number, area=area),
        )
        many.fill_between(a, covered, color=colour, alpha=0.15, linewidth=0)
    step_across = [(law.life(np.exp(-weaker)), weaker) for law in (alone, together)]
    one.annotate("", *step_across, arrowprops={"arrowstyle": "->", "linewidth": 1.5})
    one.text(end, weaker, say("weaker fails"), ha="right", va="bottom", color=GREY)
    one.text(end, stronger, say("stronger fails"), ha="right", va="top", color=GREY)
    one.set(title=say("One pair"), ylabel=say("Resource used Λ"), ylim=(0, top))
    many.set(title=say("All pairs"), ylabel=say("Probability"), ylim=(0, 1.03))
    many.legend(loc="upper right")
    for axes in (one, many):
        axes.set(xlabel=say("Equivalent age a, h"), xlim=(0, end))
