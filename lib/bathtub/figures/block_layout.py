"""Where the boxes and wires of a block diagram go.

Every sketch here is entered at (0, 0) and left at (its width, 0), so sketches join end to end.
"""

import itertools
from collections.abc import Callable, Hashable, Iterator
from dataclasses import replace

import numpy as np

from bathtub.figures.sketch import CIRCLE, Box, Point, Sketch, dot, label
from bathtub.structures.blocks import Block, distances

_LEAD = 0.12
_GAP = 0.12


def block_sketch(tree: Block, box_of: Callable[[Block], Box]) -> Sketch:
    """The diagram of `tree`, with `box_of(block)` for each element."""
    sketch = _sketch(tree, box_of)
    width = sketch.size()[0]
    sketch.wires += [[(-_LEAD, 0), (0, 0)], [(width, 0), (width + _LEAD, 0)]]
    sketch.boxes += [dot(-_LEAD, 0), dot(width + _LEAD, 0)]
    return sketch


def _sketch(block: Block, box_of: Callable[[Block], Box]) -> Sketch:
    if block.kind == "element":
        return _wired(box_of(block))
    parts = [_sketch(child, box_of) for child in block.children]
    if block.kind == "network":
        return _network(block, parts)
    if block.k == len(parts):
        return _in_line(parts)
    if block.k == 1:
        return _side_by_side(parts)
    vote = label(f"{block.k}/{len(parts)}")
    return _in_line(
        [_side_by_side(parts), _wired(replace(vote, height=vote.width, outline=CIRCLE))]
    )


def _wired(box: Box) -> Sketch:
    width = box.width + 2 * _LEAD
    return Sketch([replace(box, x=width / 2)], [[(0, 0), (width, 0)]])


def _in_line(parts: list[Sketch]) -> Sketch:
    sketch, x = Sketch(), 0.0
    for part in parts:
        sketch.add(part, x)
        x += part.size()[0]
    return sketch


def _side_by_side(parts: list[Sketch]) -> Sketch:
    width = max(part.size()[0] for part in parts) + 2 * _LEAD
    levels, floor = [], 0.0
    for part in parts:
        _, _, bottom, top = part.bounds()
        levels.append(floor - top)
        floor -= top - bottom + _GAP
    middle = (levels[0] + levels[-1]) / 2
    sketch = Sketch()
    for part, level in zip(parts, levels, strict=True):
        start, y = (width - part.size()[0]) / 2, level - middle
        sketch.add(part, start, y)
        for end, bus, port in ((0, _LEAD, start), (width, width - _LEAD, width - start)):
            sketch.wires.append([(end, 0), (bus, 0), (bus, y), (port, y)])
    return sketch


def _network(block: Block, parts: list[Sketch]) -> Sketch:
    """Junctions stand in columns, and are spread out until every link finds a clear place."""
    grid = _junction_grid(block)
    width, height = np.max([part.size() for part in parts], axis=0)
    # A wide box needs a longer link, to sit at its middle and miss the boxes beside it.
    pitch = max(width + 0.45, 2 * width - 0.35)
    sketch, attempt = None, 0
    while sketch is None:
        step = np.array([pitch, 2 * height + 0.75]) * 1.2**attempt
        places = {junction: step * cell for junction, cell in grid.items()}
        # A dense network may have no tidy drawing: then wires may pass behind boxes.
        sketch = _place_links(block, parts, places, tidy=attempt < 6)
        attempt += 1
    end = places[block.terminals[1]][0] + _LEAD
    shifted = Sketch(wires=[[(0, 0), (_LEAD, 0)], [(end, 0), (end + _LEAD, 0)]])
    shifted.add(sketch, _LEAD)
    return shifted


def _junction_grid(block: Block) -> dict[Hashable, Point]:
    source, sink = block.terminals
    column = distances(block.links, source)
    column[sink] = 1 + max(steps for junction, steps in column.items() if junction != sink)
    grid: dict[Hashable, Point] = {}

    def pull(junction: Hashable) -> float:
        joined = [end for ends in block.links if junction in ends for end in ends if end in grid]
        return -sum(grid[end][1] for end in joined) / max(len(joined), 1)

    for x in range(column[sink] + 1):
        members = sorted((junction for junction in column if column[junction] == x), key=pull)
        grid |= {junction: (x, (len(members) - 1) / 2 - i) for i, junction in enumerate(members)}
    return grid


def _place_links(
    block: Block, parts: list[Sketch], places: dict[Hashable, np.ndarray], tidy: bool
) -> Sketch | None:
    dots = {junction: dot(*place) for junction, place in places.items()}
    sketch = Sketch(list(dots.values()))
    span = places[block.terminals[1]][0]
    taken: list[Box] = []
    routes: list[np.ndarray] = []
    lengths = [np.hypot(*(places[one] - places[other])) for one, other in block.links]
    for i in np.argsort(lengths, kind="stable"):
        part, ends = parts[i], block.links[i]
        start, end = sorted((places[junction] for junction in ends), key=tuple)
        strangers = [box for junction, box in dots.items() if junction not in ends]
        for room, wires in _places_for(part, start, end, len(parts)):
            route = np.vstack(
                [np.linspace(a, b, 40) for wire in wires for a, b in itertools.pairwise(wire)]
            )
            outside = abs(room.x - span / 2) + room.width / 2 > span / 2
            if outside or any(room.overlaps(box, 0.04) for box in (*taken, *dots.values())):
                continue
            if not tidy or not (
                any(_crosses(route, box) for box in (*taken, *strangers))
                or any(_crosses(other, room) for other in routes)
            ):
                break
        else:
            return None
        taken.append(room)
        routes.append(route)
        sketch.wires += wires
        if len(part.boxes) == 1:
            sketch.boxes.append(replace(part.boxes[0], x=room.x, y=room.y))
        else:
            sketch.add(part, room.x - room.width / 2, wires[0][-1][1])
    return sketch


def _places_for(
    part: Sketch, start: np.ndarray, end: np.ndarray, most_bends: int
) -> Iterator[tuple[Box, list[list[Point]]]]:
    """Places for a link, each with its wires: on the straight line first, then beside it."""
    _, width, bottom, top = part.bounds()
    along = (end - start) / np.hypot(*(end - start))
    aside = np.array([-along[1], along[0]]) * (abs(along) @ (top - bottom, width) + _GAP) / 2
    a, b = (start[0], start[1]), (end[0], end[1])
    for bend in sorted(range(-2 * most_bends, 2 * most_bends + 1), key=abs):
        for share in (0.5, 0.3, 0.7):
            x, y = start + share * (end - start) - bend * aside
            if len(part.boxes) == 1:
                yield replace(part.boxes[0], x=x, y=y), [[a, (x, y), b]]
                continue
            room = Box(x, y + (top + bottom) / 2, width, top - bottom)
            left, right = (x - width / 2, y), (x + width / 2, y)
            # A group is wired from its sides, so a steep wire must first go round it.
            before = [(left[0], a[1])] if a[0] > left[0] else []
            after = [(right[0], b[1])] if b[0] < right[0] else []
            yield room, [[a, *before, left], [right, *after, b]]


def _crosses(route: np.ndarray, box: Box) -> bool:
    reach = np.array([box.width, box.height]) / 2 + 0.04
    return bool((abs(route - (box.x, box.y)) < reach).all(axis=1).any())
