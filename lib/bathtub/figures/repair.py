"""Illustrations for chapter 13."""

from collections.abc import Mapping

import matplotlib.pyplot as plt
import numpy as np

from bathtub.figures.curves import label_curves
from bathtub.figures.state_graphs import state_graph
from bathtub.figures.style import BLUE, GREY, RED, TIME_AXIS
from bathtub.laws.life_laws import Exponential
from bathtub.markov.repair import repairable, repairable_group
from bathtub.numerics.validation import Array
from bathtub.output.language import say
from bathtub.simulation import Estimate, Histories
from bathtub.structures.block_diagrams import series
from bathtub.structures.elements import Element


def timelines(histories: Histories) -> None:
    """A strip for each run, with its outages marked."""
    _, axes = plt.subplots(figsize=(7.2, 0.8 + 0.25 * histories.runs))
    ends = np.minimum(histories.ends, histories.horizon)
    axes.barh(np.arange(histories.runs) + 1, histories.horizon, 0.6, color=BLUE, alpha=0.25)
    axes.barh(
        histories.run + 1, ends - histories.starts, 0.6, left=histories.starts, fc=RED, ec=RED
    )
    axes.set(xlabel=say(TIME_AXIS), ylabel=say("Pump"), yticks=np.arange(histories.runs) + 1)
    axes.invert_yaxis()
    axes.grid(False)


def checked_curves(
    t: Array,
    curves: Mapping[str, Array],
    simulated_at: Array,
    estimates: Mapping[str, Estimate],
    ylabel: str,
    star: tuple[float, float] | None = None,
    **settings: object,
) -> None:
    """Named curves, each with the error bars of the estimate that has its name, if one has."""
    _, axes = plt.subplots()
    for name, values in curves.items():
        (line,) = axes.plot(t, values, label=name)
        if found := estimates.get(name):
            look = {"fmt": "o", "markersize": 3.5, "elinewidth": 1, "color": line.get_color()}
            axes.errorbar(simulated_at, found.value, found.margin, **look)  # type: ignore[arg-type]
    if star:
        axes.plot(*star, "k*", markersize=10)
    axes.set(xlabel=say(TIME_AXIS), ylabel=ylabel, **settings)
    label_curves(axes)


def standard_graphs() -> None:
    """The state graphs of the standard structures, with symbols on their arrows."""
    figure = plt.figure(figsize=(8, 3.2), layout="none")
    law = Exponential(1)
    line = repairable(series(Element("1", law), Element("2", law)), law, stops_when_down=True)
    graphs = {
        say("Two in series"): (line, "λ₁ λ₂ μ₁ μ₂"),
        say("Hot pair, two crews"): (repairable_group(2, 1, 1, 1), "2λ μ λ 2μ"),
        say("Cold pair, one crew"): (repairable_group(2, 1, 1, 1), "λ μ λ μ"),
        say("Two out of three, one crew"): (repairable_group(3, 2, 1, 1), "3λ μ 2λ μ λ μ"),
    }
    boxes = [(0.04, 0.52, 0.28, 0.4), (0.53, 0.6, 0.37, 0.24), (0.02, 0.06, 0.37, 0.24)]
    boxes.append((0.45, 0.06, 0.53, 0.24))
    titles = [(0.02, 0.94), (0.45, 0.94), (0.02, 0.34), (0.45, 0.34)]
    for (title, (model, symbols)), box, at in zip(graphs.items(), boxes, titles, strict=True):
        labels = dict(zip(model.rates, symbols.split(), strict=True))
        state_graph(model, labels, figure.add_axes(box))
        figure.text(*at, title, color=GREY)
