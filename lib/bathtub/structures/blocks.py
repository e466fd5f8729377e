"""A structure as a plain tree, in which it is settled which appearances are the same item."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import Literal

import numpy as np

from bathtub.numerics.validation import Array

Kind = Literal["element", "series", "parallel", "k_of_n", "network"]
Link = tuple[Hashable, Hashable]


@dataclass(frozen=True, eq=False, repr=False)
class Block:
    """A node of `Structure.tree`. A shared item or group is the same Block wherever it appears.

    An "element" has no children and stands for `Structure.leaves[item]`. A "series", "parallel"
    or "k_of_n" block works while at least `k` of its children do. In a "network", child i joins
    the two junctions `links[i]` in both directions, and the block works while working children
    connect the two `terminals`. `name` is empty unless the user gave one. `is_event` marks the
    gates of a fault tree and its basic events.
    """

    kind: Kind
    children: tuple["Block", ...] = ()
    k: int = 0
    links: tuple[Link, ...] = ()
    terminals: Link = ("in", "out")
    name: str = ""
    item: int = -1
    is_event: bool = False

    def walk(self) -> list["Block"]:
        """Every distinct block once, children before their parents."""
        seen: dict[Block, None] = {}

        def visit(block: Block) -> None:
            for child in block.children:
                if child not in seen:
                    visit(child)
            seen[block] = None

        visit(self)
        return list(seen)

    def life(self, item_lives: Array) -> Array:
        """When the block fails, if item i fails at `item_lives[i]`. Further axes are trials."""
        lives: dict[Block, Array] = {}
        for block in self.walk():
            if block.kind == "element":
                lives[block] = item_lives[block.item]
                continue
            parts = np.array([lives[child] for child in block.children])
            if block.kind == "network":
                lives[block] = _last_connection(block, parts)
            else:
                lives[block] = np.sort(parts, axis=0)[-block.k]
        return lives[self]


def _last_connection(network: Block, link_lives: Array) -> Array:
    """A route lasts as long as its weakest link, and a junction as long as its best route."""
    source, sink = network.terminals
    fed_until = {
        end: np.full(link_lives.shape[1:], -np.inf) for ends in network.links for end in ends
    }
    fed_until[source] = np.full(link_lives.shape[1:], np.inf)
    improved = True
    while improved:
        improved = False
        for (one, other), life in zip(network.links, link_lives, strict=True):
            for start, end in ((one, other), (other, one)):
                by_this_link = np.minimum(fed_until[start], life)
                if (by_this_link > fed_until[end]).any():
                    fed_until[end] = np.maximum(fed_until[end], by_this_link)
                    improved = True
    return fed_until[sink]


def distances(links: tuple[Link, ...], source: Hashable) -> dict[Hashable, int]:
    """How many links from `source` each junction that it reaches is, nearest first."""
    neighbours: dict[Hashable, list[Hashable]] = {source: []}
    for one, other in links:
        neighbours.setdefault(one, []).append(other)
        neighbours.setdefault(other, []).append(one)
    steps, queue = {source: 0}, [source]
    for junction in queue:
        for neighbour in neighbours[junction]:
            if neighbour not in steps:
                steps[neighbour] = steps[junction] + 1
                queue.append(neighbour)
    return steps
