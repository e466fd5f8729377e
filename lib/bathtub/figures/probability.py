"""Illustrations for chapter 2."""

from collections.abc import Sequence

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle
from numpy.typing import NDArray

from bathtub.figures.style import BLUE, GREEN, GREY, ORANGE, PURPLE, RED
from bathtub.foundations.probability import frequency_error, running_frequency
from bathtub.numerics.validation import Array
from bathtub.output.language import decimal_marks, phrase, say

TRIALS_AXIS = phrase("Number of items tested")
FREQUENCY_AXIS = phrase("Share that failed")


def lifelines(lives: Array, t: float, step: float) -> None:
    """A line for each item's life, coloured by when it ends: by t, by t + step, or later."""
    _, axes = plt.subplots(figsize=(7.2, 3.3))
    items = np.arange(1, len(lives) + 1)
    groups = {
        say("failed by t"): (lives <= t, GREY),
        say("failed within Δt"): ((t < lives) & (lives <= t + step), RED),
        say("failed later"): (lives > t + step, BLUE),
    }
    for name, (chosen, colour) in groups.items():
        axes.hlines(items[chosen], 0, lives[chosen], color=colour)
        axes.plot(lives[chosen], items[chosen], "X", color=colour, markersize=8, label=name)
    axes.axvspan(t, t + step, color=RED, alpha=0.1, linewidth=0)
    for time, name in ((t, "t"), (t + step, "t + Δt")):
        axes.text(time, 1.02, name, ha="center", transform=axes.get_xaxis_transform())
    axes.set(
        xlabel=say("Operating time, h"),
        ylabel=say("Item"),
        yticks=items,
        xlim=(0, 1.3 * lives.max()),
    )
    axes.grid(visible=False)
    axes.legend(loc="upper right")


def draw_frequencies(axes: Axes, tests: NDArray[np.bool_], p: float) -> None:
    """The running frequency of each test, in a funnel of two standard deviations about p."""
    n = np.arange(1, tests.shape[1] + 1)
    reach = 2 * frequency_error(p, n)
    axes.fill_between(n, p - reach, np.minimum(p + reach, 1), color=GREY, alpha=0.18, linewidth=0)
    axes.axhline(p, color="black", linewidth=1, linestyle="--")
    for test, colour in zip(tests, [BLUE, RED, GREEN, PURPLE, ORANGE], strict=False):
        axes.plot(n, running_frequency(test), color=colour, linewidth=1.4)


def frequencies(tests: NDArray[np.bool_], p: float) -> None:
    """Up to five tests of the same event, closing on its probability."""
    _, axes = plt.subplots(figsize=(7.2, 3.3))
    draw_frequencies(axes, tests, p)
    axes.set(xscale="log", xlabel=say(TRIALS_AXIS), ylabel=say(FREQUENCY_AXIS), ylim=(-0.02, 1.02))
    axes.text(0.99, p + 0.07, say("probability {p:g}", p=p), ha="right", transform=axes.transAxes)


def unit_square(first: float, second: float) -> None:
    """The four outcomes of two independent failures, each with an area equal to its probability."""
    _, axes = plt.subplots(figsize=(7.2, 3.3))
    columns = {True: (0, first), False: (first, 1 - first)}
    rows = {True: (0, second), False: (second, 1 - second)}
    outcomes = {
        (True, True): (say("both fail"), PURPLE),
        (True, False): (say("only the\nfan fails"), RED),
        (False, True): (say("only the pump fails"), ORANGE),
        (False, False): (say("neither fails"), BLUE),
    }
    for (a, b), (name, colour) in outcomes.items():
        (x, width), (y, height) = columns[a], rows[b]
        axes.add_patch(Rectangle((x, y), width, height, fc=colour, ec="white", lw=2, alpha=0.4))
        words = decimal_marks(f"{name}\n{width * height:.2f}")
        axes.text(x + width / 2, y + height / 2, words, ha="center", va="center")
    for axis, event, p in ((axes.xaxis, "A", first), (axes.yaxis, "B", second)):
        names = decimal_marks(f"{event}: {p:g}"), say("not {event}: {p:g}", event=event, p=1 - p)
        axis.set_ticks([p / 2, (1 + p) / 2], names)
    axes.tick_params(length=0)
    axes.spines[:].set_visible(False)
    axes.grid(visible=False)


def tree(priors: dict[str, float], likelihoods: Sequence[float], outcomes: tuple[str, str]) -> None:
    """A branch for each hypothesis, which then splits into the event and its opposite."""
    _, axes = plt.subplots(figsize=(7.2, 1.5 * len(priors)))
    root = -(len(priors) - 1) / 2
    plate = {"facecolor": "white", "edgecolor": "none", "pad": 2}

    def branch(x: float, start: float, end: float, chance: float, name: str, colour: str) -> None:
        axes.plot([x, x + 1], [start, end], color=colour, linewidth=1.5)
        axes.text(
            x + 0.5,
            (start + end) / 2,
            decimal_marks(f"{chance:g}"),
            ha="center",
            va="center",
            bbox=plate,
        )
        axes.text(x + 1.04, end, name, va="center", color=colour)

    for row, ((name, prior), chance) in enumerate(zip(priors.items(), likelihoods, strict=True)):
        branch(0, root, -row, prior, name, "black")
        leaves = zip(outcomes, (chance, 1 - chance), (0.25, -0.25), (RED, GREY), strict=True)
        for outcome, p, shift, colour in leaves:
            words = outcome + decimal_marks(f": {prior:g} × {p:g} = {prior * p:.4g}")
            branch(1.42, -row, shift - row, p, words, colour)
    axes.plot(0, root, "o", color="black")
    axes.set(xlim=(-0.1, 4.2), ylim=(0.6 - len(priors), 0.4))
    axes.set_axis_off()


def draw_sorted_boards(axes: Axes, weak: float, caught: float, false_alarm: float) -> None:
    """A thousand boards as dots, in two heaps: those that a test rejects and those it passes."""
    weak_count = round(1000 * weak)
    rejected = round(weak_count * caught), round((1000 - weak_count) * false_alarm)
    passed = weak_count - rejected[0], 1000 - weak_count - rejected[1]
    left = 0
    for name, (bad, good) in {say("Rejected"): rejected, say("Passed"): passed}.items():
        column, row = np.divmod(np.arange(bad + good), 20)
        x, y = left + column, 19 - row
        axes.plot(x[:bad], y[:bad], "X", color=RED, markersize=6.5, markeredgewidth=0)
        axes.plot(x[bad:], y[bad:], "o", color=BLUE, markersize=4.5, alpha=0.55, markeredgewidth=0)
        axes.text(
            left - 0.5,
            20.2,
            say("{name}:\n{bad} weak (×),\n{good} sound", name=name, bad=bad, good=good),
            va="bottom",
        )
        left += max((bad + good) // 20 + 4, 13)


def sorted_boards(weak: float, caught: float, false_alarm: float) -> None:
    """The outcome of screening a thousand boards, in expected numbers."""
    _, axes = plt.subplots(figsize=(7.6, 3.3))
    draw_sorted_boards(axes, weak, caught, false_alarm)
    axes.set(xlim=(-1, 64), ylim=(-1, 25))
    axes.set_axis_off()


def risk_after_tests(risks: Sequence[float], allowed: float) -> None:
    """The risk of failing in service, after passing 0, 1, 2, … tests."""
    _, axes = plt.subplots(figsize=(7.2, 2.9))
    bars = axes.bar(range(len(risks)), risks, color=[RED if r > allowed else BLUE for r in risks])
    values = [decimal_marks(f"{risk:.4f}") for risk in risks]
    axes.bar_label(bars, values, label_type="center", color="white", weight="bold")
    axes.axhline(allowed, color="black", linestyle="--", linewidth=1.2)
    axes.text(
        len(risks) - 0.6, 1.05 * allowed, say("allowed by the contract"), ha="right", va="bottom"
    )
    axes.set(xlabel=say("Tests passed"), ylabel=say("Probability of failing\nin the first year"))
    axes.set(xticks=range(len(risks)), xmargin=0.02)
    axes.grid(visible=False)
