import itertools
import random

import matplotlib.pyplot as plt
import pytest

import bathtub as bt
from bathtub import figures
from bathtub.figures.structures import gallery, sketch_of

LAW = bt.Exponential(1)
NAMES = ["A", "pump", "a very long name for a valve", "Насос № 2", "$5 $ part", "WWWWWWWWWWWW"]


@pytest.fixture(autouse=True)
def close_figures():
    yield
    plt.close("all")


def random_structure(seed, networks):
    rng = random.Random(seed)
    pool = [bt.Element(name, rng.choice([LAW, 0.99])) for name in NAMES]
    for _ in range(3):
        parts = [pool[-1], *rng.choices(pool, k=rng.randint(1, 2))]
        if networks and rng.random() < 0.4:
            ends = [(0, 1), (1, 3), (0, 2), *(rng.sample(range(4), 2) for _ in range(3))]
            parts = rng.sample([*parts, *pool[:6]][:6], 6)
            pool.append(bt.network([(*e, p) for e, p in zip(ends, parts, strict=True)], 0, 3))
        else:
            pool.append(bt.k_of_n(rng.randint(1, len(parts)), *parts))
    return pool[-1]


@pytest.mark.parametrize("as_tree", [False, True])
def test_no_two_boxes_overlap(as_tree):
    for seed in range(12):
        boxes = sketch_of(random_structure(seed, not as_tree), as_tree).boxes
        assert not any(a.overlaps(b) for a, b in itertools.combinations(boxes, 2)), seed


def test_a_dense_network_is_drawn_with_every_link():
    links = [(a, b, LAW) for a, b in itertools.combinations(range(6), 2)]
    boxes = [box for box in sketch_of(bt.network(links, 0, 5), False).boxes if box.text]
    assert len(boxes) == 15
    assert not any(a.overlaps(b) for a, b in itertools.combinations(boxes, 2))


@pytest.mark.parametrize("draw", [figures.block_diagram, figures.fault_tree])
def test_rendered_names_stay_inside_their_boxes(draw):
    system = bt.k_of_n(2, *(bt.Element(name, 0.9) for name in NAMES))
    figure = draw(system)
    figure.draw_without_rendering()
    boxes = [box for box in sketch_of(system, draw is figures.fault_tree).boxes if box.text]
    for text, box in zip(figure.axes[0].texts, boxes, strict=True):
        width, height = text.get_window_extent().size / figure.dpi
        assert width < box.width
        assert height < box.height


def test_failed_and_repeated_items_are_marked():
    a, b = bt.Element("A", LAW), bt.Element("B", LAW)
    sketch = sketch_of(bt.parallel(bt.series(a, b), a, LAW), False, down=["B"])
    fills = {box.text: box.fill for box in sketch.boxes if box.text}
    assert set(fills) == {"A", "✗ B", "1"}
    assert len(set(fills.values())) == 3


def test_a_named_gate_is_drawn_in_full_once():
    gate = bt.and_gate(bt.basic_event("leak", 0.1), 0.2, name="flood")
    texts = [box.text for box in sketch_of(bt.or_gate(gate, bt.and_gate(gate, 0.3)), True).boxes]
    assert (texts.count("flood"), texts.count("leak\nq = 0.1")) == (2, 1)


def test_a_notebook_shows_a_picture_unless_it_is_too_large():
    bridge = bt.bridge(*[LAW] * 5)
    for system in (bridge, bt.or_gate(0.1, 0.2), bt.or_gate(bridge, 0.1)):
        assert system._repr_png_().startswith(b"\x89PNG")
    assert not plt.get_fignums()
    assert bt.series(*[LAW] * 10_000)._repr_png_() is None


def test_a_gallery_keeps_its_titles():
    figure = gallery({"first": bt.series(LAW), "second": bt.or_gate(LAW, LAW)})
    assert {"first", "second", "OR"} <= {text.get_text() for text in figure.axes[0].texts}


def test_what_cannot_be_drawn_is_refused():
    with pytest.raises(ValueError, match="at most 300 boxes"):
        figures.block_diagram(bt.series(*[LAW] * 301))
    with pytest.raises(ValueError, match="No element is named 'Z'"):
        figures.block_diagram(bt.series(LAW), down=["Z"])
    with pytest.raises(ValueError, match="no gates"):
        figures.fault_tree(bt.bridge(*[LAW] * 5))
    with pytest.raises(ValueError, match="must be a structure"):
        figures.block_diagram(LAW)
