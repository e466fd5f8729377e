"""Block diagrams and fault trees, drawn from the model itself."""

import io
from collections import Counter
from collections.abc import Callable, Iterable, Mapping

import matplotlib.pyplot as plt
from matplotlib.figure import Figure

from bathtub.figures.block_layout import block_sketch
from bathtub.figures.sketch import MARGIN, Box, Sketch, label, text_width
from bathtub.figures.style import BLUE, ORANGE, RED
from bathtub.figures.tree_layout import tree_sketch
from bathtub.output import display
from bathtub.output.language import decimal_marks
from bathtub.structures import Block, Fixed, Structure

MOST_BOXES = 300
MOST_LINKS = 60
PAGE_WIDTH = 7.6
_LARGEST_SIDE_IN_PIXELS = 6000

# The fill and the edge of an element's box.
PLAIN = "#E3F0F8", BLUE
REPEATED = "#FCEFD0", ORANGE
FAILED = "#F3BFA0", RED


def block_diagram(
    structure: Structure, down: Iterable[str] = (), notes: Mapping[str, str] | None = None
) -> Figure:
    """Draw a structure as a block diagram. An item that appears twice is yellow.

    The items named in `down` are crossed out, and `notes` puts a line under an item's name.
    """
    return _figure(sketch_of(structure, False, down, notes), plt.figure())


def fault_tree(structure: Structure, notes: Mapping[str, str] | None = None) -> Figure:
    """Draw a structure as a fault tree. An event that appears twice is yellow."""
    return _figure(sketch_of(structure, True, (), notes), plt.figure())


def gallery(sketches: Mapping[str, Structure | Sketch]) -> Figure:
    """Several drawings at one scale, each under its title, in rows as wide as the page."""
    rows: list[list[Sketch]] = [[]]
    for title, item in sketches.items():
        drawing = item if isinstance(item, Sketch) else sketch_of(item, item.is_fault_tree)
        left, right, _, top = drawing.bounds()
        width = text_width(title)
        panel = Sketch([Box((left + right) / 2, 0, width, 0.2, title, "none", "none")])
        panel.add(drawing, 0, -top - 0.2)
        if rows[-1] and sum(p.size()[0] + 0.3 for p in rows[-1]) + panel.size()[0] > PAGE_WIDTH:
            rows.append([])
        rows[-1].append(panel)
    page, y = Sketch(), 0.0
    for row in rows:
        x = -sum(panel.size()[0] + 0.3 for panel in row) / 2
        for panel in row:
            page.add(panel, x - panel.bounds()[0], y)
            x += panel.size()[0] + 0.3
        y -= max(panel.size()[1] for panel in row) + 0.25
    return _figure(page, plt.figure())


@display.picture.register
def as_png(structure: Structure) -> bytes | None:
    """What a notebook shows for a structure; None if it is too large to draw."""
    has_network = any(block.kind == "network" for block in structure.tree.walk())
    try:
        sketch = sketch_of(structure, structure.is_fault_tree and not has_network)
    except ValueError:
        return None
    image = io.BytesIO()
    _figure(sketch, Figure()).savefig(image, format="png")
    return image.getvalue()


def sketch_of(
    structure: Structure,
    as_tree: bool,
    down: Iterable[str] = (),
    notes: Mapping[str, str] | None = None,
) -> Sketch:
    """The layout of a structure as a fault tree or as a block diagram."""
    if not isinstance(structure, Structure):
        raise ValueError(f"structure must be a structure, such as series(a, b), not {structure!r}.")
    failed = {down} if isinstance(down, str) else set(down)
    if unknown := sorted({*failed, *(notes or ())} - set(structure.names)):
        raise ValueError(f"No element is named {unknown[0]!r}.")
    appearances = _appearances(structure.tree, as_tree)
    boxes = sum(count for block, count in appearances.items() if block.kind == "element")
    if boxes > MOST_BOXES or any(len(block.links) > MOST_LINKS for block in appearances):
        raise ValueError(
            f"A drawing may have at most {MOST_BOXES} boxes, and {MOST_LINKS} links in a network."
        )

    def box_of(block: Block) -> Box:
        leaf = structure.leaves[block.item]
        note = (notes or {}).get(leaf.name, "")
        if notes is None and isinstance(leaf.law, Fixed):
            note = decimal_marks(f"q = {leaf.law.q:.6g}" if as_tree else f"p = {leaf.law.p:.10g}")
        if leaf.name in failed:
            return label(f"✗ {leaf.name}", note, *FAILED)
        return label(leaf.name, note, *(REPEATED if appearances[block] > 1 else PLAIN))

    layout: Callable[..., Sketch] = tree_sketch if as_tree else block_sketch
    return layout(structure.tree, box_of)


def _appearances(tree: Block, as_tree: bool) -> Counter[Block]:
    counts = Counter([tree])
    for block in reversed(tree.walk()):
        for child in block.children:
            counts[child] += 1 if as_tree and block.name else counts[block]
    return counts


def _figure(sketch: Sketch, figure: Figure) -> Figure:
    """Size the figure to the sketch, so that text fits its boxes exactly as it was measured."""
    left, right, bottom, top = sketch.bounds()
    size = right - left + 2 * MARGIN, top - bottom + 2 * MARGIN
    figure.set_layout_engine("none")
    figure.set_size_inches(size)
    figure.set_dpi(min(figure.dpi, _LARGEST_SIDE_IN_PIXELS / max(size)))
    axes = figure.add_axes((0, 0, 1, 1))
    axes.set(xlim=(left - MARGIN, right + MARGIN), ylim=(bottom - MARGIN, top + MARGIN))
    axes.set_axis_off()
    sketch.draw(axes)
    return figure
