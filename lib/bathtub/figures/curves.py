"""Curves labelled where they run, so that the eye need not travel to a legend."""

from collections.abc import Mapping, Sequence

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from numpy.typing import ArrayLike

from bathtub.figures.style import INDICATOR_AXES, TIME_AXIS
from bathtub.laws.law import Law
from bathtub.numerics.validation import Array
from bathtub.output.language import decimal_marks, say


def _trace(line: Line2D) -> Array:
    """Closely spaced points along a line, in pixels."""
    corners = line.get_transform().transform(line.get_path().vertices)
    along = np.linspace(0, len(corners) - 1, 600)
    points = np.column_stack([np.interp(along, np.arange(len(corners)), c) for c in corners.T])
    return points[np.isfinite(points).all(axis=1)]


def _distance(centres: Array, half_size: Array, points: Array) -> Array:
    """From boxes with these centres to the nearest of `points`, in pixels."""
    gaps = np.maximum(abs(centres[:, None] - points[None]) - half_size, 0)
    return np.hypot(gaps[..., 0], gaps[..., 1]).min(axis=1, initial=1e3)


def label_curves(axes: Axes) -> None:
    """Write each labelled line's name beside it, in the spot that is clearest of the others.

    Call it last, once the limits of the axes are final.
    """
    if figure := axes.get_figure(root=True):
        figure.draw_without_rendering()
    traces = {line: _trace(line) for line in axes.lines if len(line.get_path())}
    taken = [text.get_window_extent().get_points() for text in axes.texts]
    low, high = axes.bbox.get_points()
    for line, own in traces.items():
        name = str(line.get_label())
        if name.startswith("_") or not len(own):
            continue
        shown = str(name) if "$" in str(name) else decimal_marks(str(name))
        text = axes.text(0, 0, shown, color=line.get_color(), ha="center", va="center")
        text.set(transform=axes.transAxes, in_layout=False)
        half = np.array(text.get_window_extent().size) / 2
        sides = np.array([(0, 1), (0, -1), (1, 1), (-1, -1), (1, -1), (-1, 1), (1, 0), (-1, 0)])
        centres = (own[::10, None] + sides * (half + 5)).reshape(-1, 2)
        centres = np.clip(centres, low + half + 3, high - half)
        others = [trace[::2] for other, trace in traces.items() if other is not line]
        to_own = _distance(centres, half, own[::2])
        to_others = _distance(centres, half, np.concatenate([np.empty((0, 2)), *others]))
        score = np.minimum(to_others, 35) - 2 * abs(to_own - 5) - 100 * (to_own < 2)
        score -= 100 * (to_others < 2) + abs(centres - (low + high) / 2)[:, 0] / 100
        for box in taken:
            reach = half + (box[1] - box[0]) / 2 + 3
            score -= 300 * (abs(centres - box.mean(axis=0)) < reach).all(axis=1)
        best = centres[np.argmax(score)]
        text.set_position(tuple((best - low) / (high - low)))
        taken.append(np.array([best - half, best + half]))


def curves(
    x: ArrayLike,
    named: Mapping[str, ArrayLike],
    ylabel: str,
    xlabel: str = TIME_AXIS,
    axes: Axes | None = None,
    **settings: object,
) -> Axes:
    """Plot named curves over `x`. `settings` go to the axes, such as `yscale="log"`."""
    axes = axes or plt.subplots()[1]
    for name, y in named.items():
        axes.plot(x, np.broadcast_to(y, np.shape(x)), label=name)
    axes.set(xlabel=say(xlabel), ylabel=ylabel, **settings)
    label_curves(axes)
    return axes


def indicators(
    laws: Mapping[str, Law],
    t: ArrayLike,
    which: Sequence[str] = ("density", "reliability", "hazard"),
    xlabel: str = TIME_AXIS,
) -> None:
    """One panel for each indicator in `which`, with a curve for each named law."""
    rows = 2 if len(which) == 4 else 1
    figure, _ = plt.subplots(rows, len(which) // rows, figsize=(8, 2.4 * rows + 0.7))
    for axes, indicator in zip(figure.axes, which, strict=True):
        for name, law in laws.items():
            axes.plot(t, getattr(law, indicator)(t), label=name)
        axes.set(xlabel=say(xlabel), title=say(INDICATOR_AXES[indicator]), ylim=(0, None))
        axes.ticklabel_format(axis="y", scilimits=(-3, 4))
        axes.locator_params(axis="x", nbins=3)
        axes.locator_params(axis="y", nbins=4)
    if len(laws) > 1:
        # Small panels have no room for names on the curves, so one key serves them all.
        handles = figure.axes[0].lines
        figure.legend(handles=list(handles), loc="outside upper center", ncols=min(len(laws), 4))
