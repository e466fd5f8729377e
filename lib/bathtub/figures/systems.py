"""Illustrations for chapters 8 to 10."""

from collections.abc import Mapping, Sequence

import matplotlib.pyplot as plt
import numpy as np
from numpy.typing import ArrayLike

from bathtub.figures.curves import label_curves
from bathtub.figures.sketch import INK
from bathtub.figures.structures import FAILED, PLAIN
from bathtub.figures.style import BLUE, GREY, INDICATOR_AXES, RED, TIME_AXIS
from bathtub.laws.law import Law
from bathtub.numerics.validation import Array
from bathtub.output.language import decimal_marks, say
from bathtub.structures.allocation import extrapolate_rates


def two_of_three_diagram(p: float) -> None:
    """The decision diagram of a two-out-of-three group, with the value of P at each node."""
    # Each node: its place, its question, and where "yes" and "no" lead. Later nodes come first.
    nodes = {
        "C": ((2, 0), say("C works?"), "works", "failed"),
        "B, A up": ((1, 1), say("B works?"), "works", "C"),
        "B, A down": ((1, -1), say("B works?"), "C", "failed"),
        "A": ((0, 0), say("A works?"), "B, A up", "B, A down"),
    }
    places, values = {"works": (3, 1), "failed": (3, -1)}, {"works": 1.0, "failed": 0.0}
    _, axes = plt.subplots(figsize=(6.4, 2.7))
    axes.set(xlim=(-0.4, 3.45), ylim=(-1.4, 1.4))
    axes.set_axis_off()

    def write(place: ArrayLike, text: str, fill: str, edge: str) -> None:
        box = {"boxstyle": "round,pad=0.4", "facecolor": fill, "edgecolor": edge}
        x, y = np.asarray(place)
        axes.text(x, y, text, ha="center", va="center", bbox=box)

    write(places["works"], say("System works\n1"), "white", BLUE)
    write(places["failed"], say("System failed\n0"), *FAILED)
    for name, (place, question, yes, no) in nodes.items():
        places[name], values[name] = place, p * values[yes] + (1 - p) * values[no]
        write(place, decimal_marks(f"{question}\n{values[name]:.4g}"), *PLAIN)
        for word, target, dashes in ((say("yes"), yes, "-"), (say("no"), no, "--")):
            ends = np.array([place, places[target]])
            axes.plot(*ends.T, color=INK, linestyle=dashes, linewidth=1.1)
            write(ends.mean(axis=0), word, "white", "none")


def bars(panels: Mapping[str, Mapping[str, float]], decimals: int = 2) -> None:
    """A panel of labelled bars under each title. All the panels name the same things."""
    figure, _ = plt.subplots(1, len(panels), figsize=(7.6, 2.7), sharex=True, sharey=True)
    for axes, (title, values) in zip(figure.axes, panels.items(), strict=True):
        drawn = axes.barh(list(values), list(values.values()), color=BLUE, height=0.6)
        axes.bar_label(drawn, fmt=lambda value: decimal_marks(f"{value:.{decimals}f}"), padding=3)
        axes.set(xlabel=title)
        axes.grid(False, axis="y")
    longest = max(value for values in panels.values() for value in values.values())
    figure.axes[0].set_xlim(0, 1.25 * longest)
    figure.axes[0].invert_yaxis()


def life_bars(names: Sequence[str], lives: Array, ends: Array, horizon: float) -> None:
    """A panel for each column of `lives`: a bar for each element, and the system's end."""
    figure, _ = plt.subplots(1, len(ends), figsize=(8, 2.5), sharey=True)
    for axes, own, end in zip(figure.axes, lives.T, ends, strict=True):
        axes.barh(names, own, color=[RED if life == end else BLUE for life in own], height=0.55)
        axes.axvline(end, color=INK, linestyle="--", linewidth=1.1)
        axes.set(
            title=say("T = {hours:,.0f} h", hours=end), xlabel=say(TIME_AXIS), xlim=(0, horizon)
        )
        axes.grid(False, axis="y")
        axes.locator_params(axis="x", nbins=3)
    figure.axes[0].invert_yaxis()


def stacked_rates(laws: Mapping[str, Law], t: Array) -> None:
    """The failure rates of series elements piled up, so that the top edge is the system's."""
    _, axes = plt.subplots()
    rates = np.array([law.hazard(t) for law in laws.values()])
    axes.stackplot(t, rates, labels=list(laws), alpha=0.6)
    axes.plot(t, rates.sum(axis=0), color=INK, label=say("the series system"))
    axes.set(xlabel=say(TIME_AXIS), ylabel=say(INDICATOR_AXES["hazard"]))
    axes.legend(loc="upper center", reverse=True)


def trends(years: Sequence[int], history: Mapping[str, Sequence[float]], design_year: int) -> None:
    """Analogues' past failure rates, and the fitted lines carried on to the design year."""
    _, axes = plt.subplots()
    span = [min(years), design_year]
    for name, rates in history.items():
        fitted = [extrapolate_rates(years, rates, year)[0] for year in span]
        (line,) = axes.plot(span, fitted, label=name, linewidth=1.3)
        axes.scatter(years, rates, color=line.get_color(), zorder=3)
        axes.scatter(design_year, fitted[1], color="white", edgecolor=line.get_color(), zorder=3)
    axes.axvline(design_year, color=GREY, linestyle=":", linewidth=1)
    axes.set(xlabel=say("Year of manufacture"), ylabel=say("Failure rate λ, 1/h"), yscale="log")
    axes.set(xticks=[*years, design_year], xlim=(span[0] - 1, design_year + 1))
    label_curves(axes)
