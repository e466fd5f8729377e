"""Illustrations for chapters 11 and 12."""

from collections.abc import Mapping, Sequence

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Patch

from bathtub.figures.style import BLUE, GREEN, GREY, INDICATOR_AXES, ORANGE, RED, TIME_AXIS
from bathtub.laws.law import Law
from bathtub.numerics.validation import Array
from bathtub.output.language import say
from bathtub.simulation import Estimate

_IDLE = "#d9d9d9"


def timelines(lives: Sequence[float], loads: Mapping[str, float]) -> None:
    """What becomes of units with these hours of work in them, at each named load factor."""
    figure, _ = plt.subplots(len(loads), sharex=True, figsize=(7.2, 1.15 * len(loads) + 0.9))
    for axes, (name, load) in zip(figure.axes, loads.items(), strict=True):
        now = 0.0
        for row, life in enumerate(lives):
            left = life - load * now
            end = now + left if left > 0 else life / load
            axes.barh(row, min(now, end), height=0.6, color=ORANGE if load else _IDLE)
            axes.barh(row, max(left, 0), left=now, height=0.6, color=BLUE)
            axes.plot(end, row, "x", color="black")
            now = max(now, end)
        axes.axvline(now, color=RED, linewidth=1.2)
        axes.set(
            title=say("{name}: the group lasts {hours:,.0f} h", name=name, hours=now),
            ylim=(len(lives) - 0.4, -0.6),
        )
        axes.set_yticks(
            range(len(lives)), [say("unit {number}", number=row + 1) for row in range(len(lives))]
        )
        axes.grid(False, axis="y")
    axes.set(xlabel=say(TIME_AXIS), xlim=(0, 1.04 * sum(lives)))
    colours = {
        say("on duty"): BLUE,
        say("waiting and ageing"): ORANGE,
        say("waiting, not ageing"): _IDLE,
    }
    key = [Patch(color=colour, label=name) for name, colour in colours.items()]
    figure.legend(handles=key, loc="outside upper center", ncols=3)


def convolution(main: Law, spare: Law, t: float) -> None:
    """The two factors under the integral for one spare, and their product."""
    figure, _ = plt.subplots(1, 3, figsize=(8, 2.7))
    s = np.linspace(0, t, 200)
    first, second = main.density(s), spare.reliability(t - s)
    curves = {
        say("The main unit fails at s:\nf₁(s), 1/h"): first,
        say("The spare lasts the rest:\nP₂(t − s)"): second,
        say("Both happen:\nf₁(s)·P₂(t − s), 1/h"): first * second,
    }
    for axes, (title, values) in zip(figure.axes, curves.items(), strict=True):
        axes.plot(s, values, color=BLUE)
        axes.set(title=title, xlabel=say("Time of the change-over s, h"), ylim=(0, None))
    axes.fill_between(s, first * second, color=BLUE, alpha=0.3)
    axes.set_ylim(figure.axes[0].get_ylim())
    area = say("area {area:.3f}", area=np.trapezoid(first * second, s))
    axes.text(0.7, 0.15, area, transform=axes.transAxes, ha="center")


def stock(chances: Array, spares: int) -> None:
    """The chance of each number of failures, split by whether the store can cover it."""
    _, axes = plt.subplots(figsize=(7.2, 3))
    counts, covered = np.arange(len(chances)), chances[: spares + 1].sum()
    axes.bar(counts, chances, color=[BLUE if count <= spares else RED for count in counts])
    axes.axvline(spares + 0.5, color=GREY, linewidth=1, linestyle="--")
    top = 1.1 * chances.max()
    axes.text(
        spares + 0.3,
        top,
        say("{spares} spares are enough: {p:.3f}", spares=spares, p=covered),
        color=BLUE,
        ha="right",
    )
    axes.text(spares + 0.7, top, say("The store runs out: {q:.3f}", q=1 - covered), color=RED)
    axes.set(
        xlabel=say("Number of failures"),
        ylabel=say("Probability"),
        xticks=counts,
        ylim=(0, 1.1 * top),
    )
    axes.grid(False, axis="x")


def error_bars(axes: Axes, t: Array, estimates: Sequence[Estimate]) -> None:
    """Simulated points with their margins, each set in the colour of the curve that it checks."""
    for line, estimate in zip(list(axes.lines), estimates, strict=False):
        axes.errorbar(
            t, estimate.value, estimate.margin, fmt="o", color=line.get_color(), ms=4, lw=1.2
        )


def stages(spares: int) -> None:
    """The stages of a group from a full reserve to failure, with the rate of leaving each."""
    _, axes = plt.subplots(figsize=(7.2, 1.4))
    counts = range(spares, -1, -1)
    names = [say("{count} waiting", count=i) for i in counts]
    rates = [rf"$\lambda + {i if i > 1 else ''}\lambda_w$" if i else r"$\lambda$" for i in counts]
    for place, name in enumerate([*names, say("failed")]):
        colour = GREEN if place < len(rates) else RED
        box = {"boxstyle": "round,pad=0.6", "facecolor": "white", "edgecolor": colour, "lw": 2}
        axes.text(place, 0, name, ha="center", va="center", bbox=box)
    for place, rate in enumerate(rates):
        axes.annotate("", (place + 0.74, 0), (place + 0.26, 0), arrowprops={"arrowstyle": "->"})
        axes.text(place + 0.5, 0.15, rate, ha="center", va="bottom")
    axes.set(xlim=(-0.35, len(rates) + 0.35), ylim=(-0.8, 0.8))
    axes.set_axis_off()


def own_and_shared_spares(working: int) -> None:
    """A spare for each working unit, beside the same spares in one pool."""
    figure, _ = plt.subplots(1, 2, figsize=(7.2, 2.3))
    titles = (say("Each spare serves one unit"), say("Sliding reserve: any spare serves any unit"))
    for axes, title, shared in zip(figure.axes, titles, (False, True), strict=True):
        axes.plot([-0.6, working - 0.4], [1, 1], color="black", linewidth=1.2)
        for place in range(working):
            for height, name, colour in ((1, say("working"), BLUE), (0, say("spare"), GREY)):
                box = {"boxstyle": "square,pad=0.5", "facecolor": "white", "edgecolor": colour}
                axes.text(place, height, name, ha="center", va="center", color=colour, bbox=box)
            arrow = {"arrowstyle": "->", "color": GREY}
            for target in range(working) if shared else [place]:
                tip = target + 0.12 * np.sign(place - target) * abs(place - target)
                axes.annotate("", (tip, 0.83), (place, 0.17), arrowprops=arrow)
        axes.set(title=title, xlim=(-0.7, working - 0.3), ylim=(-0.3, 1.3))
        axes.set_axis_off()


def hot_and_cold(t: Array, hot: Sequence[Law], cold: Sequence[Law]) -> None:
    """P and Q of groups with 0, 1, 2, … spares of each kind."""
    figure, (left, right) = plt.subplots(1, 2, figsize=(8, 3.4))
    for spares, pair in enumerate(zip(cold, hot, strict=True)):
        name = (say("no spare"), say("1 spare"), say("{count} spares", count=spares))[
            min(spares, 2)
        ]
        for law, style, label in zip(pair, ("-", "--"), (name, None), strict=True):
            left.plot(t, law.reliability(t), style, color=f"C{spares}", label=label)
            right.loglog(t, law.unreliability(t), style, color=f"C{spares}")
    for style, name in (("-", say("cold")), ("--", say("hot"))):
        left.plot([], [], style, color=GREY, label=name)
    left.set(title=say(INDICATOR_AXES["reliability"]), xlabel=say(TIME_AXIS), ylim=(0, 1.03))
    right.set(title=say(INDICATOR_AXES["unreliability"]), xlabel=say(TIME_AXIS))
    figure.legend(loc="outside upper center", ncols=len(hot) + 2, columnspacing=1, handlelength=1.5)
