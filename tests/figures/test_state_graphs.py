import itertools

import matplotlib.pyplot as plt
import numpy as np
import pytest

import bathtub as bt
from bathtub.figures.state_graphs import state_graph


def random_graph(seed):
    rng = np.random.default_rng(seed)
    names = ["ok", "a very long name for a state", "насос", r"$\bad$", 7, (1, 2), "x"]
    pairs = [pair for pair in itertools.permutations(names, 2) if rng.random() < 0.4]
    return {pair: 10 ** rng.uniform(-8, 1) for pair in pairs}


GRAPHS = {
    "chain": {(i, i + 1): 1e-5 for i in range(5)} | {(5, 0): 0.1, (0, 4): abs},
    "four elements": {(s, s ^ 1 << i): 0.00125 for s in range(16) for i in range(4)},
    "complete": dict.fromkeys(itertools.permutations(range(6), 2), 2.5e-5),
    **{f"random {seed}": random_graph(seed) for seed in range(3)},
}


@pytest.mark.parametrize("name", GRAPHS)
def test_every_label_is_shown_whole_and_touches_no_other(name):
    rates = GRAPHS[name]
    model = bt.MarkovModel(rates, up=[next(iter(rates))[0]])
    figure = state_graph(model)
    boxes = [text.get_window_extent() for text in figure.axes[0].texts]
    plt.close(figure)
    assert len(boxes) == len(model.states) + len(rates)
    assert not any(a.overlaps(b) for a, b in itertools.combinations(boxes, 2))
    assert all(figure.bbox.contains(*corner) for box in boxes for corner in box.corners())


def test_a_model_displays_as_its_graph_unless_it_is_too_large():
    assert bt.MarkovModel({(0, 1): 0}, up=[0])._repr_png_().startswith(b"\x89PNG")
    large = bt.MarkovModel({(i, i + 1): 1 for i in range(30)}, up=[0])
    assert large._repr_png_() is None
    with pytest.raises(ValueError, match="at most 20 states"):
        state_graph(large)
