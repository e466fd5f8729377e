"""Illustrations for chapter 7."""

from typing import Any

import matplotlib.pyplot as plt
import numpy as np

from bathtub.figures.style import BLUE, GREY, RED
from bathtub.output.language import say


def mechanisms() -> None:
    """A sketch of how one life is made under each of the four laws. A cross marks the failure."""
    figure, _ = plt.subplots(2, 2, figsize=(8, 4.2))
    board, bearing, shaft, clutch = figure.axes
    cross: dict[str, Any] = {"marker": "X", "color": RED, "markersize": 11}

    board.vlines([1, 2.2, 2.9, 4.6, 5.5, 7], 0, [1.5, 2.4, 1, 2, 1.3, 4.5], color=BLUE)
    board.axhline(3.5, color=GREY, linestyle="--")
    board.text(0.2, 3.7, say("what the board can stand"), color=GREY)
    board.plot(7, 3.5, **cross)
    board.set(title=say("Board: the first big surge"), ylabel=say("Voltage"))

    cracks, spots = [8.5, 6.5, 4, 9.3, 7.4], np.arange(5) + 0.5
    bearing.hlines(spots, 0, cracks, color=BLUE)
    bearing.plot(cracks, spots, "o", color=BLUE)
    bearing.plot(min(cracks), spots[np.argmin(cracks)], **cross)
    bearing.set(title=say("Bearing: the first spot to crack"), ylabel=say("Spots"))

    lives, rows = 6 * np.cumprod([1, 1.2, 0.7, 1.1]), [4.4, 3.2, 2, 0.8]
    shaft.hlines(rows, 0, lives, color=BLUE)
    names = [say("as designed"), say("steel × 1.2"), say("load × 0.7"), say("finish × 1.1")]
    for life, row, name in zip(lives, rows, names, strict=True):
        shaft.text(life + 0.4, row, name, color=GREY, va="center")
    shaft.plot(lives[-1], rows[-1], **cross)
    shaft.set(title=say("Shaft: one factor after another"), ylabel=say("Factors"))

    clutch.step([0, 2.5, 4, 8], [0.1, 1.5, 3, 4.5], where="post", color=BLUE)
    clutch.plot(8, 4.5, **cross)
    clutch.set(title=say("Clutch: the third jam"), ylabel=say("Jams so far"))

    for axes in figure.axes:
        axes.set(xlim=(0, 10.5), ylim=(0, 5), xticks=[], yticks=[], xlabel=say("Time"))
