"""Drawings made of labelled boxes and wires, laid out in inches before anything is drawn."""

import textwrap
from dataclasses import dataclass, field, replace
from functools import lru_cache

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

Point = tuple[float, float]
INK = "#333333"
FONT_SIZE = 9.5
MARGIN = 0.08
_LINE_HEIGHT = 0.165
_LONGEST_WORD = 22


@dataclass(frozen=True)
class Box:
    """Text at (x, y) within an outline, whose points are given for a box of size 1 by 1."""

    x: float
    y: float
    width: float
    height: float
    text: str = ""
    fill: str = "white"
    edge: str = INK
    outline: tuple[Point, ...] = ((-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5))

    def overlaps(self, other: "Box", gap: float = 0.0) -> bool:
        return (
            abs(self.x - other.x) < (self.width + other.width) / 2 + gap
            and abs(self.y - other.y) < (self.height + other.height) / 2 + gap
        )


CIRCLE = tuple((np.cos(a) / 2, np.sin(a) / 2) for a in np.linspace(0, 2 * np.pi, 40))


def dot(x: float, y: float) -> Box:
    return Box(x, y, 0.06, 0.06, fill=INK, outline=CIRCLE)


@lru_cache(maxsize=1024)
def text_width(line: str) -> float:
    font = FontProperties(size=FONT_SIZE)
    return text_to_path.get_text_width_height_descent(line, font, ismath=False)[0] / 72


def wrapped(text: str, width: int, max_lines: int | None = None) -> list[str]:
    """Lines of about `width` letters. A word is cut only if it is longer than any real one."""
    longest = max(map(len, text.replace("-", "- ").split()), default=0)
    width = max(width, min(longest, _LONGEST_WORD))
    return textwrap.wrap(text, width, max_lines=max_lines, placeholder="…")


def label(name: str, note: str = "", fill: str = "white", edge: str = INK) -> Box:
    """A box at the origin that fits a name, wrapped, and a note under it."""
    lines = wrapped(name, 13) + wrapped(note, 20)
    width = max(0.42, max(map(text_width, lines), default=0) + 0.18)
    return Box(0, 0, width, _LINE_HEIGHT * len(lines) + 0.14, "\n".join(lines), fill, edge)


@dataclass
class Sketch:
    """Boxes drawn over wires."""

    boxes: list[Box] = field(default_factory=list)
    wires: list[list[Point]] = field(default_factory=list)

    def add(self, other: "Sketch", x: float = 0, y: float = 0) -> None:
        self.boxes += [replace(box, x=box.x + x, y=box.y + y) for box in other.boxes]
        self.wires += [[(a + x, b + y) for a, b in wire] for wire in other.wires]

    def bounds(self) -> tuple[float, float, float, float]:
        """Left, right, bottom and top."""
        points = [point for wire in self.wires for point in wire]
        points += [
            (box.x + side * box.width, box.y + side * box.height)
            for box in self.boxes
            for side in (-0.5, 0.5)
        ]
        x, y = zip(*points, strict=True)
        return min(x), max(x), min(y), max(y)

    def size(self) -> Point:
        left, right, bottom, top = self.bounds()
        return right - left, top - bottom

    def draw(self, axes: Axes) -> None:
        """Draw on axes whose unit is about an inch."""
        axes.add_collection(LineCollection(self.wires, colors=INK, linewidths=1.1), autolim=False)
        shapes = PolyCollection(
            [
                np.multiply(b.outline, (b.width, b.height)) + np.array([b.x, b.y])
                for b in self.boxes
            ],
            facecolors=[box.fill for box in self.boxes],
            edgecolors=[box.edge for box in self.boxes],
            linewidths=1.1,
            zorder=2.5,
        )
        axes.add_collection(shapes, autolim=False)

        for box in self.boxes:
            if box.text:
                axes.text(
                    box.x,
                    box.y,
                    box.text,
                    ha="center",
                    va="center",
                    size=FONT_SIZE,
                    parse_math=False,
                )
