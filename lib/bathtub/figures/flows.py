"""Illustrations for chapter 18."""

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from bathtub.conditions.flows import FailureFlow
from bathtub.figures.curves import label_curves
from bathtub.figures.style import BLUE, GREY, RED, TIME_AXIS
from bathtub.numerics.validation import Array
from bathtub.output.language import phrase, say

FLOW_AXIS = phrase("Flow parameter ω(t), 1/h")


def draw_equal_areas(axes: Axes, flow: FailureFlow, t: float, end: float) -> None:
    """ω up to `end`, with the area under it up to t and the rectangle of the same area."""
    whole, part = np.linspace(0, end, 300), np.linspace(0, t, 300)
    level = flow.equivalent(t)
    axes.plot(whole, flow.parameter(whole), color=BLUE, label="ω(t)")
    axes.fill_between(part, flow.parameter(part), color=BLUE, alpha=0.2, linewidth=0)
    axes.plot([0, t, t], [level, level, 0], color=RED, label=say("equivalent constant"))


def equal_areas(flow: FailureFlow, t: float, end: float) -> None:
    _, axes = plt.subplots()
    draw_equal_areas(axes, flow, t, end)
    axes.set(xlabel=say(TIME_AXIS), ylabel=say(FLOW_AXIS), ylim=(0, None))
    label_curves(axes)


def with_key(t: ArrayLike, named: dict[str, ArrayLike], ylabel: str) -> None:
    """Curves that run too close together to be labelled where they are."""
    _, axes = plt.subplots()
    for name, y in named.items():
        axes.plot(t, y, label=name)
    axes.set(xlabel=say(TIME_AXIS), ylabel=ylabel, ylim=(0, None))
    axes.legend()


def failure_marks(times: Array, happened: Array, end: float) -> None:
    """One row for each row of `happened`, marked at the `times` of its failures."""
    _, axes = plt.subplots()
    first = happened & (np.cumsum(happened, axis=1) == 1)
    for chosen, marker, colour, name in (
        (first, "o", BLUE, say("first failure")),
        (happened & ~first, "x", RED, say("later failures")),
    ):
        units, steps = np.nonzero(chosen)
        axes.plot(times[steps], units + 1, marker, color=colour, label=name)
    axes.hlines(np.arange(len(happened)) + 1, 0, end, color=GREY, linewidth=0.4, zorder=1)
    axes.set(xlabel=say(TIME_AXIS), ylabel=say("Unit"), xlim=(0, end), yticks=[1, len(happened)])
    axes.grid(False)
    axes.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2)


def against_limit(ages: ArrayLike, risks: dict[str, ArrayLike], limit: float) -> None:
    """Risks per flight hour against age, with the limit as a dashed line."""
    _, axes = plt.subplots()
    for name, risk in risks.items():
        axes.plot(ages, risk, label=name)
    axes.plot(ages, np.full(np.shape(ages), limit), "--", color=GREY, label=say("limit"))
    axes.set(xlabel=say("Age of the units, h"), ylabel=say("Risk per flight hour"), ylim=(0, None))
    label_curves(axes)
