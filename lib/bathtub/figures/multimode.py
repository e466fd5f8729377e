"""The mode map of a multi-mode system, and illustrations for chapter 19."""

import io
from collections.abc import Mapping, Sequence

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from bathtub.conditions.multimode import MultiMode, Shares
from bathtub.figures.sketch import text_width, wrapped
from bathtub.figures.style import BLUE, GREY, ORANGE, RED, SKY, TIME_AXIS
from bathtub.output import display
from bathtub.output.language import say

MOST_UNITS = 20
MOST_MODES = 20
PER_MILLION = "per million hours"


def mode_map(system: MultiMode) -> Figure:
    """A track for each mode, which runs through the units that the mode needs."""
    if _too_large(system):
        raise ValueError(
            f"A map is drawn for at most {MOST_UNITS} units and {MOST_MODES} modes, "
            f"but this system has {len(system.units)} and {len(system.modes)}."
        )
    return _draw_map(plt.figure(), system)


@display.picture.register
def as_png(system: MultiMode) -> bytes | None:
    """The picture that a notebook shows for a system, if it is small enough to read."""
    if _too_large(system):
        return None
    picture = io.BytesIO()
    _draw_map(Figure(), system).savefig(picture, format="png")
    return picture.getvalue()


def _too_large(system: MultiMode) -> bool:
    return len(system.units) > MOST_UNITS or len(system.modes) > MOST_MODES


def _wrapped(text: str, lines: int) -> str:
    return "\n".join(wrapped(text, 11, lines))


def _draw_map(figure: Figure, system: MultiMode) -> Figure:
    units = sorted(system.units, key=lambda unit: -len(unit.modes))
    rows = len(system.modes)
    members = [_wrapped(", ".join(unit.elements), 4) for unit in units]
    widest = max(text_width(line) for names in members for line in names.split("\n"))
    figure.set_size_inches(1.2 + max(0.95, widest + 0.1) * len(units), 1.0 + 0.5 * rows)
    axes = figure.subplots()
    axes.hlines(range(rows), -0.6, len(units) - 0.45, color=GREY, linewidth=1.2, zorder=1)
    for column, unit in enumerate(units):
        served = np.array([row for row, mode in enumerate(system.modes) if mode in unit.modes])
        edge, face = (ORANGE, "#fdf0d5") if unit.is_core else (BLUE, "#e3f1fa")
        # Neighbouring tracks share one box. A track that passes a unit by splits the box in two.
        for run in np.split(served, np.flatnonzero(np.diff(served) > 1) + 1):
            corner, height = (column - 0.3, run[0] - 0.32), len(run) - 0.36
            axes.add_patch(Rectangle(corner, 0.6, height, fc=face, ec=edge, lw=1.5, zorder=2))
            axes.text(column, run.mean(), unit.name, ha="center", va="center")
        axes.vlines(column, served[0], served[-1], color=edge, linestyle=":", zorder=1)
    axes.set_xticks(range(len(units)), members, size=9, parse_math=False)
    axes.set_yticks(range(rows), [_wrapped(mode, 2) for mode in system.modes], parse_math=False)
    axes.set(xlim=(-0.6, len(units) - 0.45), ylim=(rows - 0.5, -0.5), frame_on=False)
    axes.tick_params(length=0)
    axes.grid(False)
    return figure


def draw_contributions(axes: Axes, system: MultiMode, shares: Shares) -> None:
    """For each unit, its working rate in outline, and its contribution at work and at rest."""
    rates = 1e6 * np.array([unit.rate for unit in system.units])
    at_work = rates * [sum(shares.get(mode, 0) for mode in unit.modes) for unit in system.units]
    whole = 1e6 * np.array(list(system.contributions(shares).values()))
    rows = np.arange(len(rates))
    axes.barh(rows, rates, 0.6, fill=False, edgecolor=GREY, label=say("working rate λ"))
    axes.barh(rows, at_work, 0.6, color=BLUE, label=say("contribution at work"))
    axes.barh(
        rows, whole - at_work, 0.6, left=at_work, color=SKY, label=say("contribution at rest")
    )


def contributions(system: MultiMode, shares: Shares) -> None:
    """A bar for each unit: what it could add to the failure rate, and what it does add."""
    _, axes = plt.subplots(figsize=(7.2, 1 + 0.35 * len(system.units)))
    draw_contributions(axes, system, shares)
    names = [f"{unit.name}: {', '.join(unit.elements)}" for unit in system.units]
    axes.set_yticks(range(len(names)), names, parse_math=False)
    axes.set(xlabel=say("Failures per million hours"), xmargin=0.02)
    axes.invert_yaxis()
    axes.grid(False, axis="y")
    axes.legend(loc="upper right")


def rate_history(rates: Mapping[str, float], log: Sequence[tuple[str, float]], mean: float) -> None:
    """The system's failure rate through a log of (mode, hours), and its average so far."""
    hours = np.array([time for _, time in log])
    levels = 1e6 * np.array([rates[mode] for mode, _ in log])
    edges = np.append(0, hours.cumsum())
    t = np.linspace(0, edges[-1], 600)[1:]
    _, axes = plt.subplots()
    axes.stairs(levels, edges, baseline=None, color=BLUE, linewidth=1.3, label="Λ(t)")
    average = np.interp(t, edges, np.append(0, (levels * hours).cumsum())) / t
    axes.plot(t, average, color=RED, label=say("its average since t = 0"))
    axes.axhline(1e6 * mean, color=GREY, linestyle="--", linewidth=1.2, label="M[Λ]")
    axes.set(
        xlabel=say(TIME_AXIS),
        ylabel=say("Failures per million hours"),
        ylim=(0, 1.1 * levels.max()),
    )
    names = axes.secondary_yaxis("right")
    names.set_yticks([1e6 * rate for rate in rates.values()], list(rates), parse_math=False)
    axes.legend(loc="lower right", ncols=3)
