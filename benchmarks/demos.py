"""From the move of a control to the new PNG, beside the same figure drawn anew."""

import io
import itertools
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
from PIL import Image

from bathtub.demos import Demo, all_demos
from bathtub.demos.canvas import Canvas
from bathtub.demos.views import live_view
from benchmarks.rows import Comparison
from benchmarks.timing import race

_ROUNDS = 9
# Curves are blitted over the axes' lines and the key, and not under them.
_MOST_CHANGED_PIXELS = 0.003


def _moves(demo: Demo) -> Iterator[tuple[str, Any]]:
    """Each control in turn takes one step, so that no frame repeats the one before it."""
    for step in itertools.count(1):
        for name, control in demo.controls.items():
            place = control.values.index(control.start) + step
            yield name, control.values[place % len(control.values)]


def _same_picture(ours: bytes, theirs: bytes) -> None:
    a, b = (np.array(Image.open(io.BytesIO(png)).convert("RGB"), int) for png in (ours, theirs))
    changed = (abs(a - b).max(axis=2) > 48).mean()
    assert changed < _MOST_CHANGED_PIXELS, f"The pictures differ in {changed:.2%} of their pixels."


def compare(name: str, demo: Demo) -> Comparison:
    knobs, image, *_ = live_view(demo.renderer(), demo.controls, demo.description).children
    widgets = dict(zip(demo.controls, knobs.children, strict=True))
    values = {key: control.start for key, control in demo.controls.items()}
    our_moves, their_moves = _moves(demo), _moves(demo)

    def moved() -> bytes:
        key, value = next(our_moves)
        widgets[key].value = value
        return image.value

    def drawn_anew() -> bytes:
        values.update([next(their_moves)])
        blank, png = Canvas(demo.panels, demo.size), io.BytesIO()
        blank.compose(lambda axes: demo.draw(axes, **values))
        # `interact` also crops the figure, which takes longer still.
        blank.figure.savefig(png, format="png", dpi=blank.figure.dpi)
        return png.getvalue()

    return race(f"`{name}`", moved, {"drawn anew": drawn_anew}, _same_picture, _ROUNDS, target=2)


def run() -> Iterator[Comparison]:
    rows = sorted(itertools.starmap(compare, all_demos().items()), key=lambda row: row.ratio)
    middle, worst, slowest = rows[len(rows) // 2], rows[0], max(rows, key=lambda row: row.ours)
    yield replace(middle, work=f"Slider move, the median of {len(rows)} demos", target=5)
    yield replace(slowest, work=f"Slider move, the slowest demo ({slowest.work})")
    if worst is not slowest:
        yield replace(worst, work=f"Slider move, the lowest ratio ({worst.work})")
