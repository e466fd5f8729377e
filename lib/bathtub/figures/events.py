"""Illustrations for appendix A."""

from collections.abc import Callable, Mapping
from inspect import signature

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba
from matplotlib.patches import Circle, Rectangle
from numpy.typing import NDArray

from bathtub.figures.style import BLUE, GREY, RED
from bathtub.foundations.probability import BernoulliTrials
from bathtub.output.language import decimal_marks, say

Region = Callable[..., NDArray[np.bool_]]
# The centre and the radius of each event's circle.
Circles = list[tuple[float, float, float]]

VENN_FRAME = {"xlim": (-2.05, 2.05), "ylim": (-1.55, 1.55), "aspect": "equal"}
_OVERLAPPING: dict[int, Circles] = {
    1: [(0, 0, 1)],
    2: [(-0.55, 0, 1), (0.55, 0, 1)],
    3: [(-0.5, 0.38, 0.9), (0.5, 0.38, 0.9), (0, -0.42, 0.9)],
}


def draw_venn(axes: Axes, region: Region, circles: Circles | None = None) -> None:
    """Shade an event. `region` makes it from one to three events with |, & and ~."""
    count = len(signature(region).parameters)
    if count not in _OVERLAPPING:
        raise ValueError(f"region must take one, two or three events, but it takes {count}.")
    circles = circles or _OVERLAPPING[count]
    x, y = np.meshgrid(np.linspace(-2, 2, 400), np.linspace(-1.5, 1.5, 300))
    shaded = region(*(np.hypot(x - cx, y - cy) < radius for cx, cy, radius in circles))
    pixels = np.zeros((*x.shape, 4), np.uint8)
    pixels[shaded] = np.multiply(to_rgba(BLUE, 0.45), 255)
    axes.imshow(pixels, extent=(-2, 2, -1.5, 1.5), origin="lower", interpolation="nearest")
    axes.add_patch(Rectangle((-2, -1.5), 4, 3, fill=False, edgecolor=GREY))
    axes.text(-1.88, 1.38, "Ω", va="top")
    for name, (cx, cy, radius) in zip("ABC", circles, strict=False):
        axes.add_patch(Circle((cx, cy), radius, fill=False, linewidth=1.3))
        # Each name is moved outwards, to where no other circle reaches.
        outwards = 0.45 * radius / (np.hypot(cx, cy) or 1)
        axes.text(cx * (1 + outwards), cy * (1 + outwards), name, ha="center", va="center")
    axes.set(**VENN_FRAME)
    axes.set_axis_off()


def venn(regions: Mapping[str, Region]) -> None:
    """A Venn diagram for each titled event, such as `{"A or B": lambda A, B: A | B}`."""
    figure, _ = plt.subplots(1, len(regions), figsize=(8, min(0.4 + 6 / len(regions), 3)))
    for axes, (title, region) in zip(figure.axes, regions.items(), strict=True):
        draw_venn(axes, region)
        axes.set_title(title, loc="center")


def relations() -> None:
    """Two events that are compatible, two that are exclusive, and one inside another."""
    figure, _ = plt.subplots(1, 3, figsize=(8, 2.4))
    layouts: dict[str, Circles] = {
        say("Compatible"): _OVERLAPPING[2],
        say("Mutually exclusive"): [(-0.95, 0, 0.8), (0.95, 0, 0.8)],
        say("B implies A"): [(-0.1, 0, 1.25), (0.4, 0, 0.6)],
    }
    for axes, (title, circles) in zip(figure.axes, layouts.items(), strict=True):
        draw_venn(axes, lambda a, b: a & b, circles)
        axes.set_title(title, loc="center")


def four_phrases(trials: BernoulliTrials, m: int) -> None:
    """The bars of the binomial law that each phrase about `m` takes in."""
    figure, _ = plt.subplots(2, 2, figsize=(7.6, 4), sharex=True, sharey=True)
    counts = np.arange(trials.n + 1)
    phrases = {
        say("Fewer than {m}", m=m): (counts < m, trials.fewer_than(m)),
        say("At least {m}", m=m): (counts >= m, trials.at_least(m)),
        say("At most {m}", m=m): (counts <= m, trials.at_most(m)),
        say("More than {m}", m=m): (counts > m, trials.more_than(m)),
    }
    for axes, (words, (chosen, total)) in zip(figure.axes, phrases.items(), strict=True):
        axes.bar(counts, trials.exactly(counts), color=np.where(chosen, BLUE, "#cccccc").tolist())
        axes.set(title=decimal_marks(f"{words}: {total:.4f}"), xticks=counts)
        axes.grid(visible=False)
    figure.supxlabel(say("Number of failures"), size=10)
    figure.supylabel(say("Probability"), size=10)


def bell_over_bars(trials: BernoulliTrials, last: int) -> None:
    """The binomial law under its normal approximation, with the bars beyond `last` marked."""
    _, axes = plt.subplots(figsize=(7.2, 3.3))
    reach = 4 * trials.std()
    m = np.arange(max(0, round(trials.mean() - reach)), round(trials.mean() + reach) + 1)
    colours = np.where(m <= last, BLUE, RED).tolist()
    axes.bar(m, trials.exactly(m), width=1, color=colours, alpha=0.5, edgecolor="white")
    axes.plot(m, trials.normal_exactly(m), color="black", linewidth=1.5)
    words = say("More than {m}", m=last) + decimal_marks(f":\n{trials.more_than(last):.3f}")
    axes.text(last + 2, 1.1 * trials.exactly(last), words, color=RED)
    axes.set(xlabel=say("Number of failures m"), ylabel=say("Probability"))
