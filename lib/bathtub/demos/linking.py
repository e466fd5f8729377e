"""The demo for chapter 4."""

import numpy as np
from matplotlib.axes import Axes

from bathtub.demos import Panel, Slider, demo
from bathtub.figures.style import BLUE, GREY, TIME_AXIS
from bathtub.output.language import phrase, say

_SPAN = (0, 15_000)
# Long enough for the gentlest rate on the sliders to use up all the items.
_TIMES = np.concatenate([np.linspace(*_SPAN, 301), np.geomspace(15_050, 400_000, 500)])
_SHOWN = slice(301)


@demo(
    phrase("A failure rate built from three terms, and the curves that follow from it."),
    [
        Panel.indicator("hazard", _SPAN, 8.1e-4),
        Panel.indicator("reliability", _SPAN, 1.03),
        Panel.indicator("density", _SPAN, 7.1e-4),
        Panel(
            title=phrase("Mean residual life, h"), xlabel=TIME_AXIS, xlim=_SPAN, ylim=(0, 14_000)
        ),
    ],
    early=Slider.steps(phrase("Early failures, 10⁻⁴ per h"), 0, 5, 0.25, start=0),
    steady=Slider.steps(phrase("Steady rate, 10⁻⁴ per h"), 0.75, 2, 0.25, start=1),
    wear=Slider.steps(phrase("Wear at 10⁴ h, 10⁻⁴ per h"), 0, 4, 0.25, start=2),
)
def shape_the_rate(axes: list[Axes], early: float, steady: float, wear: float) -> str:
    t, fading = _TIMES, np.exp(-_TIMES / 800)
    hazard = 1e-4 * (early * fading + steady + wear * t / 1e4)
    reliability = np.exp(-1e-4 * (early * 800 * (1 - fading) + steady * t + wear * t**2 / 2e4))
    strips = np.diff(t) * (reliability[1:] + reliability[:-1]) / 2
    residual = np.cumsum(strips[::-1])[::-1][_SHOWN] / reliability[_SHOWN]
    for panel, curve in zip(
        axes, (hazard, reliability, hazard * reliability, residual), strict=True
    ):
        panel.plot(t[_SHOWN], curve[_SHOWN], color=BLUE)
    axes[1].fill_between(t[_SHOWN], reliability[_SHOWN], color=BLUE, alpha=0.15)
    axes[3].axhline(residual[0], color=GREY, linestyle="--", linewidth=1)
    return say(
        "A new item lasts {mean:,.0f} h on average. The best prospects, "
        "{best:,.0f} h, belong to an item aged {age:,.0f} h.",
        mean=round(residual[0], -1),
        best=round(residual.max(), -1),
        age=t[np.argmax(residual > residual.max() * 0.9999)],
    )
