"""Illustrations for chapter 1."""

from collections.abc import Sequence

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba
from matplotlib.patches import FancyBboxPatch

from bathtub.figures.style import BLUE, GREEN, GREY, ORANGE, PURPLE, RED
from bathtub.foundations.concepts import Failure, Timeline, tally
from bathtub.numerics.validation import Array
from bathtub.output.language import phrase, say

ACTIVITY_COLOURS = {"work": BLUE, "idle": "#bbbbbb", "repair": ORANGE, "storage": PURPLE}
CALENDAR_AXIS = phrase("Calendar time, h")
OPERATING_AXIS = phrase("Operating time, h")


def _blank(width: float, height: float) -> Axes:
    """A drawing surface whose unit is one inch."""
    _, axes = plt.subplots(figsize=(width, height))
    axes.set(xlim=(0, width), ylim=(0, height))
    axes.set_axis_off()
    return axes


def _box(
    axes: Axes, x: float, y: float, width: float, height: float, colour: str, text: str = ""
) -> None:
    """A rounded box with its centre at (x, y)."""
    corner, shape = (x - width / 2, y - height / 2), "round,pad=0,rounding_size=0.08"
    fill = to_rgba(colour, 0.16)
    axes.add_patch(FancyBboxPatch(corner, width, height, shape, facecolor=fill, edgecolor=colour))
    axes.text(x, y, text, ha="center", va="center")


def _arrow(
    axes: Axes, start: tuple[float, float], end: tuple[float, float], colour: str, bend: float = 0
) -> None:
    look = {"arrowstyle": "-|>", "color": colour, "lw": 1.5, "connectionstyle": f"arc3,rad={bend}"}
    axes.annotate("", end, start, arrowprops=look)


def levels() -> None:
    """A station opened up into its elements, and one of those opened up in turn."""
    axes = _blank(7.6, 2.7)
    rows = [
        (
            2.05,
            say("System:\nthe station"),
            [say("Filter"), say("Pump"), say("Valve"), say("Controller")],
            GREY,
        ),
        (
            0.6,
            say("System:\nthe pump"),
            [say("Casing"), say("Impeller"), say("Shaft"), say("Bearing"), say("Seal")],
            BLUE,
        ),
    ]
    for y, title, names, colour in rows:
        _box(axes, 4.35, y, 6.2, 0.9, colour)
        axes.text(0.05, y, title, va="center", color=colour, weight="bold")
        pitch = 6 / len(names)
        for place, name in enumerate(names):
            own = BLUE if name == say("Pump") else colour
            _box(axes, 1.35 + pitch * (place + 0.5), y, pitch - 0.2, 0.5, own, name)
    for top, bottom in ((2.95, 1.3), (4.25, 7.4)):
        axes.plot([top, bottom], [1.8, 1.05], color=BLUE, linestyle=":", linewidth=1.3)


def states() -> None:
    """The four states, the events that lead from one to another, and the repairs."""
    axes = _blank(8, 3.5)
    boxes = {
        say("Fault-free"): (0.85, GREEN),
        say("Faulty but\noperable"): (2.95, ORANGE),
        say("Inoperable"): (5.05, RED),
        say("Limiting\nstate"): (7.15, GREY),
    }
    for name, (x, colour) in boxes.items():
        _box(axes, x, 1.9, 1.2, 0.7, colour, name)
    for x, name in ((1.45, say("damage")), (3.55, say("failure")), (5.65, say("beyond\nrepair"))):
        _arrow(axes, (x, 1.9), (x + 0.9, 1.9), "black")
        axes.text(x + 0.45, 1.97, name, ha="center", va="bottom", size=9)
    for x, name in (
        (0.85, say("failure with no warning")),
        (2.95, say("unsafe or too costly to run")),
    ):
        _arrow(axes, (x, 2.25), (x + 4.2, 2.25), "black", bend=-0.33)
        axes.text(x + 2.1 + (x - 1.9) / 8, 3.02, name, ha="center", size=9)
    for start, end, bend in ((2.95, 1.15, -0.25), (5.05, 0.85, -0.27), (7.15, 0.55, -0.29)):
        _arrow(axes, (start, 1.55), (end, 1.55), BLUE, bend)
    repairs = {
        say("minor repair"): (3.2, 1.22),
        say("repair"): (4.7, 1.05),
        say("overhaul"): (6.3, 0.85),
    }
    for name, spot in repairs.items():
        axes.text(*spot, name, color=BLUE, size=9, ha="center")
    _box(axes, 7.15, 0.35, 1.2, 0.4, GREY, say("Scrapped"))
    _arrow(axes, (7.4, 1.55), (7.4, 0.55), "black")


def state_sets() -> None:
    """Which states lie inside which."""
    axes = _blank(7.2, 2.6)
    _box(axes, 2.4, 1.3, 4.6, 2.4, ORANGE)
    _box(axes, 5.93, 1.3, 2.34, 2.4, RED)
    axes.add_patch(plt.Rectangle((0.35, 0.35), 2, 1.5, color="white"))
    _box(axes, 1.35, 1.1, 2, 1.5, GREEN, say("Fault-free:\nmeets every\nrequirement"))
    axes.add_patch(plt.Rectangle((3.2, 0.35), 3.1, 0.75, color="white"))
    _box(axes, 4.75, 0.725, 3.1, 0.75, GREY, say("Limiting state:\nmust not be used any further"))
    axes.text(2.4, 2.15, say("Operable: can do its job"), ha="center", va="center", weight="bold")
    axes.text(5.93, 2.15, say("Inoperable: cannot"), ha="center", va="center", weight="bold")
    axes.text(3.5, 1.5, say("Faulty but operable"), ha="center", va="center")


def failure_shapes() -> None:
    """The flow of a pump through a sudden, a gradual and an intermittent failure."""
    figure, _ = plt.subplots(1, 3, figsize=(8, 2.7), sharey=True)
    t = np.linspace(0, 8000, 801)
    outages = (abs(t - 3200) < 100) | (abs(t - 5000) < 200) | (abs(t - 6500) < 120)
    flows = {
        say("Sudden: the shaft snaps"): np.where(t < 5000, 100, 0),
        say("Gradual: the impeller wears"): 100 - 10 * (t / 4000) ** 2,
        say("Intermittent: a loose wire"): np.where(outages, 0, 100),
    }
    for axes, (name, flow) in zip(figure.axes, flows.items(), strict=True):
        axes.plot(t, flow, color=BLUE)
        axes.axhline(90, color=RED, linestyle="--", linewidth=1.2)
        axes.plot(t[np.argmax(flow < 90)], 90, "o", color=RED)
        axes.set(title=name, xlabel=say(OPERATING_AXIS), xticks=[0, 4000, 8000], ylim=(-4, 108))
    figure.axes[0].text(200, 80, say("criterion"), color=RED)
    figure.axes[0].set_ylabel(say("Flow, m³/h"))


def periods_of_life() -> None:
    """A sketch of the bathtub curve, with its three periods named."""
    _, axes = plt.subplots(figsize=(7.2, 2.7))
    age = np.linspace(0, 10, 300)
    axes.plot(age, 1 + 3 * np.exp(-age / 0.55) + 3 * np.exp((age - 10) / 0.75), color=BLUE)
    periods = {
        say("Running-in:\nflaws show up"): (0, 2.3),
        say("Normal operation:\nchance overloads"): (2.3, 7),
        say("Wear-out:\ndamage adds up"): (7, 10),
    }
    for name, (start, end) in periods.items():
        axes.axvspan(start, end, color=GREY, alpha=0.03 if start == 2.3 else 0.13, linewidth=0)
        axes.text((start + end) / 2, 4.75, name, ha="center", va="top")
    axes.set(
        xlabel=say("Age"), ylabel=say("How often items fail"), xticks=[], yticks=[], ylim=(0, 5)
    )


def log_summary(log: Sequence[Failure], by: str) -> None:
    """The failures in each class, by number and by the hours that they cost."""
    figure, _ = plt.subplots(1, 2, figsize=(7.6, 2.3), sharey=True)
    for axes, hours in zip(figure.axes, (False, True), strict=True):
        totals = tally(log, by, hours)
        colours = [RED if total == max(totals.values()) else BLUE for total in totals.values()]
        bars = axes.barh([say(name) for name in totals], list(totals.values()), color=colours)
        axes.bar_label(bars, padding=3)
        axes.set(xlabel=say("Time lost, h") if hours else say("Number of failures"), xmargin=0.12)
        axes.grid(visible=False)
    figure.axes[0].invert_yaxis()


def draw_timeline(axes: Axes, history: Timeline, assigned_resource: float | None) -> None:
    """The hour meter against the calendar, above a strip that shows the activities."""
    calendar, operating = history.clocks()
    spans = list(zip(calendar, np.diff(calendar), strict=False))
    colours = [ACTIVITY_COLOURS[activity] for activity, _ in history.periods]
    axes.broken_barh(spans, (0, 0.06), facecolors=colours, transform=axes.get_xaxis_transform())
    axes.plot(calendar, operating, color="black")
    marks = [(say("limiting state"), calendar[-1], operating[-1], RED, "X")]
    if assigned_resource is not None:
        axes.axhline(assigned_resource, color=GREEN, linewidth=1.2, linestyle="--")
        axes.annotate(
            say("assigned resource"),
            (0, assigned_resource),
            (5, -12),
            textcoords="offset points",
            color=GREEN,
        )
        if assigned_resource < operating[-1]:
            stop = history.retirement(assigned_resource)
            marks.append((say("withdrawn"), stop, assigned_resource, GREEN, "o"))
    for (name, x, y, colour, marker), offset in zip(marks, [(7, 3), (-58, 5)], strict=False):
        axes.plot([x, x], [0, y], color=colour, linewidth=1, linestyle=":")
        axes.plot(x, y, marker, color=colour, markersize=8)
        axes.annotate(name, (x, y), offset, textcoords="offset points", color=colour)


def timeline(history: Timeline, assigned_resource: float | None = None) -> None:
    """A history as a graph, from which its resource and its service life can be read."""
    _, axes = plt.subplots(figsize=(7.6, 3.9))
    draw_timeline(axes, history, assigned_resource)
    top = max(history.technical_resource(), assigned_resource or 0)
    axes.set(xlabel=say(CALENDAR_AXIS), xlim=(0, 1.2 * history.service_life()))
    axes.set(ylabel=say(OPERATING_AXIS), ylim=(-0.1 * top, 1.12 * top))
    for activity in dict(history.periods):
        axes.plot([], [], color=ACTIVITY_COLOURS[activity], linewidth=8, label=say(activity))
    axes.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=4)


def fleet(resources: Array, assigned_resource: float) -> None:
    """A histogram of technical resources, with those short of the assigned one marked."""
    _, axes = plt.subplots(figsize=(7.2, 3))
    edges = np.arange(resources.min() // 1000, resources.max() // 1000 + 2) * 1000
    early = resources < assigned_resource
    groups = [resources[early], resources[~early]]
    axes.hist(groups, edges.tolist(), stacked=True, color=[RED, BLUE], edgecolor="white")
    axes.axvline(assigned_resource, color=GREEN, linestyle="--", linewidth=1.2)
    words = say("{count} pumps reach the  \nlimiting state first  ", count=early.sum())
    where = axes.get_xaxis_transform()
    axes.text(
        assigned_resource,
        0.9,
        say("assigned resource") + "  ",
        c=GREEN,
        ha="right",
        transform=where,
    )
    axes.text(assigned_resource, 0.5, words, color=RED, ha="right", transform=where)
    axes.set(xlabel=say("Technical resource, h"), ylabel=say("Number of pumps"))
