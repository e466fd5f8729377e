"""Where the symbols of a fault tree go. Every sketch here hangs from the point (0, 0)."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from bathtub.figures.sketch import CIRCLE, Box, Sketch, label
from bathtub.output.language import say
from bathtub.structures.blocks import Block

_DROP = 0.1
_GAP = 0.1
_ACROSS = np.linspace(-0.5, 0.5, 25)
_DOME = ((-0.5, -0.5), *((x, np.sqrt(0.25 - x**2)) for x in _ACROSS), (0.5, -0.5))
_SHIELD = (
    *((x, 0.5 - 0.5 * abs(x) - 12 * abs(x) ** 4) for x in _ACROSS),
    *((x, -0.3 - 0.8 * x**2) for x in _ACROSS[::-1]),
)
_TRIANGLE = ((-0.5, -0.5), (0, 0.5), (0.5, -0.5))


def tree_sketch(tree: Block, box_of: Callable[[Block], Box]) -> Sketch:
    """The fault tree of `tree`. A named gate is drawn once, and after that as a triangle."""
    drawn: set[Block] = set()

    def hang(block: Block) -> Sketch:
        if block.kind == "element":
            return _column([box_of(block), Box(0, 0, 0.18, 0.18, outline=CIRCLE)])
        if block.kind == "network":
            raise ValueError("A network has no gates to draw. Draw it with block_diagram instead.")
        if block.name and block in drawn:
            return _column([label(block.name), Box(0, 0, 0.24, 0.2, outline=_TRIANGLE)])
        drawn.add(block)
        sketch = _column([label(block.name), _gate(block)] if block.name else [_gate(block)])
        bus = sketch.bounds()[2] - _DROP
        branches = [hang(child) for child in block.children]
        stems, x = [], 0.0
        for branch in branches:
            left, right, _, _ = branch.bounds()
            stems.append(x - left)
            x += right - left + _GAP
        for branch, stem in zip(branches, stems, strict=True):
            x = stem - (stems[0] + stems[-1]) / 2
            sketch.add(branch, x, bus - _DROP)
            sketch.wires.append(
                [(0, sketch.boxes[0].y), (0, bus), (x, bus), (x, bus - _DROP - 0.05)]
            )
        return sketch

    return hang(tree)


def _gate(block: Block) -> Box:
    inputs = len(block.children)
    failures = inputs - block.k + 1
    if failures == inputs > 1:
        return Box(0, 0, 0.48, 0.4, say("AND"), outline=_DOME)
    gate = label(say("OR") if failures == 1 else f"{failures}/{inputs}")
    return replace(gate, width=gate.width + 0.06, height=0.48, outline=_SHIELD)


def _column(boxes: list[Box]) -> Sketch:
    sketch, y = Sketch(), 0.0
    for box in boxes:
        sketch.boxes.append(replace(box, y=y - box.height / 2))
        y -= box.height + _DROP / 2
    sketch.wires.append([(0, sketch.boxes[0].y), (0, sketch.boxes[-1].y)])
    return sketch
