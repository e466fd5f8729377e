"""Illustrations for chapter 21."""

from collections.abc import Mapping

import matplotlib.pyplot as plt
import numpy as np
from numpy.typing import ArrayLike

from bathtub.figures.curves import label_curves
from bathtub.figures.style import BLUE, GREEN, GREY, INDICATOR_AXES, PURPLE, RED, TIME_AXIS
from bathtub.fitting.data import LifeData
from bathtub.fitting.nonparametric import kaplan_meier
from bathtub.fitting.stress import stress_axis
from bathtub.output.language import decimal_marks, say


def staircases(data: LifeData) -> None:
    """The Kaplan–Meier estimate at each temperature, and for all of them pooled."""
    _, axes = plt.subplots()
    # From cool to hot, in the colours that the same groups have on probability paper.
    axes.set_prop_cycle(color=[BLUE, PURPLE, GREEN, RED])
    t = np.linspace(0, data.times.max(), 500)
    for celsius in np.unique(np.asarray(data.stress)):
        estimate = kaplan_meier(data.select(data.stress == celsius))
        axes.plot(t, estimate.reliability(t), label=f"{celsius:g} °C")
    axes.plot(
        t, kaplan_meier(data.pooled()).reliability(t), "--", color="black", label=say("pooled")
    )
    axes.set(xlabel=say(TIME_AXIS), ylabel=say(INDICATOR_AXES["reliability"]), ylim=(0, 1.1))
    label_curves(axes)


def repeated_tests(estimates: ArrayLike, lower_bounds: ArrayLike, truth: float) -> None:
    """How the estimates of a life, and their lower bounds, scatter about the true value."""
    _, axes = plt.subplots(figsize=(7.2, 3))
    edges = truth * np.geomspace(1 / 6, 6, 37)
    for values, colour, name in (
        (estimates, BLUE, say("estimates")),
        (lower_bounds, RED, say("lower bounds")),
    ):
        shown = np.clip(np.asarray(values), edges[0], edges[-1])
        axes.hist(shown, edges.tolist(), color=colour, alpha=0.5, label=name)
    axes.axvline(truth, color="black", linewidth=1.2, label=say("truth"))
    axes.set(xlabel=say("95% life at 10 °C, h"), ylabel=say("Number of tests"), xscale="log")
    ticks = [10_000, 20_000, 50_000, 100_000, 200_000]
    axes.set_xticks(ticks, [decimal_marks(f"{tick:,}") for tick in ticks])
    axes.legend()


def arrhenius_plot(celsius: ArrayLike, medians: Mapping[str, ArrayLike], ovens: ArrayLike) -> None:
    """Named median lives on axes that make Arrhenius's law straight, with the ovens marked."""
    _, axes = plt.subplots()
    for name, lives in medians.items():
        axes.plot(-stress_axis("arrhenius", celsius), lives, label=name)
    for oven in np.unique(ovens):
        axes.axvline(-float(stress_axis("arrhenius", oven)), color=GREY, linewidth=0.8, ls=":")
    ticks = np.union1d(ovens, np.min(celsius))
    axes.set_xticks(-stress_axis("arrhenius", ticks), [f"{tick:g}" for tick in ticks])
    axes.set(
        xlabel=say("Temperature, °C"), ylabel=say("Median life, h"), yscale="log", ylim=(3, 1e7)
    )
    axes.legend(loc="lower left", frameon=True, edgecolor="white", framealpha=1)
