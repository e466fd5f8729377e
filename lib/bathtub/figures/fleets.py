"""Illustrations for chapter 22."""

import matplotlib.pyplot as plt
import numpy as np

from bathtub.figures.style import BLUE, GREY, RED
from bathtub.fitting.data import LifeData
from bathtub.fitting.fleets import Fleet
from bathtub.output.language import say


def watched_lives(data: LifeData, entry: list[float], xlabel: str) -> None:
    """One line for each item: dotted until its entry, and solid while it was watched."""
    _, axes = plt.subplots(figsize=(7.2, 2.8))
    rows, failed = np.arange(1, len(data.times) + 1), data.failed
    axes.hlines(rows, 0, entry, color=GREY, linestyle=":", label=say("before the log"))
    axes.hlines(rows, entry, data.times, color=BLUE, label=say("watched"))
    axes.plot(data.times[failed], rows[failed], "x", color=RED, markersize=8, label=say("failure"))
    axes.plot(data.times[~failed], rows[~failed], ">", color=BLUE, label=say("suspension"))
    axes.set(xlabel=xlabel, ylabel=say("Item"), yticks=rows, xlim=(0, 1.05 * data.times.max()))
    axes.grid(False, axis="y")
    axes.legend(loc="lower right")


def histories(fleet: Fleet, xlabel: str) -> None:
    """One line for each unit, the longest watched at the top, with a cross at each failure."""
    _, axes = plt.subplots(figsize=(7.2, 4.6))
    rows = 1 + np.argsort(np.argsort(fleet.ends, kind="stable"))
    axes.hlines(rows, fleet.entry, fleet.ends, color=BLUE, linewidth=1, alpha=0.6)
    axes.plot(fleet.times, rows[fleet.owners], "x", color=RED, markersize=6)
    axes.set(xlabel=xlabel, ylabel=say("Unit"), xlim=(0, 1.03 * fleet.ends.max()))
    axes.grid(False, axis="y")
