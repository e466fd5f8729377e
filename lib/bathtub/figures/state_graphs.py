"""State graphs, drawn from a Markov model (chapter 13).

States stand in columns by their distance from the start. Each arrow bends as far as it must to
miss the other states, and each rate slides along its arrow to a spot that no other label has taken.
"""

import io
import itertools
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.patches import FancyBboxPatch, Polygon
from matplotlib.textpath import text_to_path
from scipy.spatial import KDTree

from bathtub.figures.sketch import wrapped
from bathtub.figures.style import BLUE, GREEN, RED
from bathtub.markov.equations import Rate, State
from bathtub.markov.model import MarkovModel
from bathtub.numerics.validation import Array
from bathtub.output import display
from bathtub.output.language import decimal_marks

Arrow = tuple[State, State]

MOST_STATES = 20
MOST_ARROWS = 64
_FONT_SIZE = 10
_ALONG = np.linspace(0, 1, 121)[:, None]
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def state_graph(
    model: MarkovModel, labels: Mapping[Arrow, str] | None = None, axes: Axes | None = None
) -> Figure:
    """Draw the graph. Up states are round and blue; down states are square and red.

    `labels` replaces the rates on some arrows with text, such as "2λ".
    """
    layout = _Layout(model, labels or {})
    if axes is None:
        figure = plt.figure(figsize=tuple(layout.size / 72), layout="none")
        axes = figure.add_axes((0, 0, 1, 1))
    layout.draw(axes)
    return axes.get_figure(root=True)  # type: ignore[return-value]


@display.picture.register
def as_png(model: MarkovModel) -> bytes | None:
    """The picture that a notebook shows for a model, if the model is small enough to read."""
    if _too_large(model):
        return None
    layout, picture = _Layout(model, {}), io.BytesIO()
    figure = Figure(figsize=tuple(layout.size / 72))
    figure.set_layout_engine("none")
    layout.draw(figure.add_axes((0, 0, 1, 1)))
    figure.savefig(picture, format="png")
    return picture.getvalue()


def rate_text(rate: Rate) -> str:
    """A rate to three digits.

    >>> rate_text(0.05), rate_text(2.5e-5)
    ('0.05', '2.5·10⁻⁵')
    """
    if callable(rate):
        return "λ(t)"
    mantissa, _, exponent = decimal_marks(f"{rate:.3g}").partition("e")
    if not exponent:
        return mantissa
    return f"{mantissa}·10{str(int(exponent)).translate(_SUPERSCRIPTS)}".removeprefix("1·")


def _too_large(model: MarkovModel) -> bool:
    return len(model.states) > MOST_STATES or len(model.rates) > MOST_ARROWS


@lru_cache(maxsize=1024)
def _half_size(text: str) -> Array:
    """Half of the width and of the height of a text, in points."""
    font, lines = FontProperties(size=_FONT_SIZE), text.split("\n")
    width = max(text_to_path.get_text_width_height_descent(x, font, False)[0] for x in lines)
    return np.array([1.04 * width, 1.25 * _FONT_SIZE * len(lines)]) / 2


def _inside(points: Array, centre: Array, half: Array) -> Any:
    return (abs(points - centre) < half).all(axis=-1)


class _Layout:
    """Where everything goes, in points."""

    def __init__(self, model: MarkovModel, labels: Mapping[Arrow, str]) -> None:
        if _too_large(model):
            raise ValueError(
                f"A graph is drawn for at most {MOST_STATES} states and {MOST_ARROWS} arrows, "
                f"but this model has {len(model.states):,} and {len(model.rates):,}."
            )
        self.up = set(model.up)
        self.names = {
            state: "\n".join(wrapped(str(state), 14, max_lines=4)) for state in model.states
        }
        self.halves = {s: np.maximum(_half_size(x) + 7, 16) for s, x in self.names.items()}
        self.texts = {
            arrow: labels.get(arrow, rate_text(rate))
            for arrow, rate in model.rates.items()
            if rate != 0
        }
        self.columns = self._columns(list(model.start))
        for stretch in (1.2**power for power in itertools.count()):
            self.centres = self._centres(stretch)
            self.curves = {arrow: self._curve(*arrow) for arrow in self.texts}
            self.spots: dict[Arrow, Array] = {}
            if all(self._place_label(arrow, tidy=stretch < 1.5) for arrow in self.texts):
                break
        boxes = [(self.centres[state], half) for state, half in self.halves.items()]
        boxes += [(spot, _half_size(self.texts[arrow])) for arrow, spot in self.spots.items()]
        corners = np.vstack([*([c - h, c + h] for c, h in boxes), *self.curves.values()])
        self.low, self.size = corners.min(axis=0) - 6, np.ptp(corners, axis=0) + 12

    def _columns(self, first: list[State]) -> list[list[State]]:
        columns, left = [first], [state for state in self.names if state not in first]
        while left:
            rows = {
                state: [row for row, s in enumerate(columns[-1]) if (s, state) in self.texts]
                for state in left
            }
            # Standing level with the states that lead to it, a state's arrows cross the least.
            column = sorted((s for s in left if rows[s]), key=lambda s: float(np.mean(rows[s])))
            columns.append(column or left[:1])
            left = [state for state in left if state not in columns[-1]]
        self.depth = {state: depth for depth, column in enumerate(columns) for state in column}
        return columns

    def _centres(self, stretch: float) -> dict[State, Array]:
        widest = max((2 * _half_size(text)[0] for text in self.texts.values()), default=0)
        tallest = max(half[1] for half in self.halves.values())
        gap = stretch * (widest + 30 + 14 * max(map(len, self.columns)))
        centres, x = {}, 0.0
        for column in self.columns:
            half_width = max(self.halves[state][0] for state in column)
            for row, state in enumerate(column):
                y = ((len(column) - 1) / 2 - row) * (2 * tallest + 42 * stretch)
                centres[state] = np.array([x + half_width, y])
            x += 2 * half_width + gap
        return centres

    def _curve(self, source: State, target: State) -> Array:
        """Points along the least bent arc that misses the other states, from edge to edge."""
        start, end = self.centres[source], self.centres[target]
        left = np.array([start[1] - end[1], end[0] - start[0]]) / np.hypot(*(end - start))
        straight = start + _ALONG * (end - start)
        # Arrows that run both ways each bend to their own left, and so part.
        both_ways = (target, source) in self.texts
        bends: Array = np.outer(np.arange(0.0, 200, 8), [1, -1])
        if both_ways:
            # Slanting pairs fan out from one state, and would run into each other if bent far.
            slanting = (start != end).all()
            straight, bends = straight + 4 * left, np.arange(4.0 if slanting else 10.0, 200, 8)
        arcs = straight + bends.reshape(-1, 1, 1) * 4 * _ALONG * (1 - _ALONG) * left
        hits = np.zeros(len(arcs))
        for state, centre in self.centres.items():
            if state not in (source, target):
                hits += _inside(arcs, centre, self.halves[state] + 13).sum(axis=1)
        arc = arcs[np.argmin(hits)]
        hidden = _inside(arc, start, self.halves[source]) | _inside(arc, end, self.halves[target])
        return arc[~hidden]

    def _place_label(self, arrow: Arrow, tidy: bool) -> bool:
        """Find a free spot on the arrow. A `tidy` spot is not crossed by any other arrow."""
        curve, half = self.curves[arrow], _half_size(self.texts[arrow]) + 1.5
        free = ~_inside(curve, curve[-1], half + 8)
        for state, centre in self.centres.items():
            free &= ~_inside(curve, centre, half + self.halves[state])
        for other, spot in self.spots.items():
            free &= ~_inside(curve, spot, half + _half_size(self.texts[other]) + 1.5)
        others = [points for other, points in self.curves.items() if other != arrow]
        # Measured in half-sizes of the label, its box is a square.
        nearby = KDTree(np.vstack([np.empty((0, 2)), *others]) / half)
        crossings = nearby.query_ball_point(curve / half, 1, p=np.inf, return_length=True)
        if tidy:
            free &= crossings == 0
        off_centre = abs(np.linspace(-0.5, 0.5, len(curve)))
        self.spots[arrow] = curve[np.argmin(np.where(free, crossings + off_centre, np.inf))]
        return bool(free.any())

    def draw(self, axes: Axes) -> None:
        (left, bottom), (width, height) = self.low, self.size
        axes.set(xlim=(left, left + width), ylim=(bottom, bottom + height), aspect="equal")
        axes.set_axis_off()
        # In axes of another size than the layout's own, the lettering scales with the drawing.
        pixels = np.multiply(axes.get_position(original=True).size, axes.figure.bbox.size)
        room = pixels * 72 / axes.figure.dpi
        font_size = _FONT_SIZE * min(room / self.size)

        def write(at: Array, text: str, **look: object) -> None:
            label = axes.text(at[0], at[1], text, parse_math=False, size=font_size)
            label.set(ha="center", va="center", **look)

        for (source, target), curve in self.curves.items():
            colour = GREEN if self.depth[target] < self.depth[source] else "#333333"
            heading = (curve[-1] - curve[-3]) / np.hypot(*(curve[-1] - curve[-3]))
            base, wing = curve[-1] - 8 * heading, 3 * heading[::-1] * [1, -1]
            axes.plot(*curve[:-1].T, color=colour, linewidth=1.1)
            axes.add_patch(Polygon([curve[-1], base + wing, base - wing], color=colour, zorder=2))
            backing = {"facecolor": "white", "edgecolor": "none", "pad": 0.8}
            write(self.spots[source, target], self.texts[source, target], c=colour, bbox=backing)
        for state, centre in self.centres.items():
            half, up = self.halves[state], state in self.up
            box = FancyBboxPatch(tuple(centre - half), *(2 * half), linewidth=1.5, zorder=2.5)
            box.set_boxstyle("round,pad=0,rounding_size=13" if up else "square,pad=0")
            box.set(facecolor="#e3f1fa" if up else "#fbe9dd", edgecolor=BLUE if up else RED)
            axes.add_patch(box)
            write(centre, self.names[state])
