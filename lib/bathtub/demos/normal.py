"""Demos for chapter 6."""

import numpy as np
from matplotlib.axes import Axes

from bathtub.demos import Panel, Slider, demo
from bathtub.figures.style import BLUE, GREY, INDICATOR_AXES, RED
from bathtub.laws.normal import Normal, TruncatedNormal
from bathtub.output.language import phrase, say

_SEAL_TIMES = np.linspace(0, 8000, 321)
_SPAN = (-2000, 7000)
_TIMES = np.linspace(*_SPAN, 451)
_UNCUT = {"color": GREY, "linestyle": "--"}


@demo(
    phrase("The density and the reliability of a seal's life, with the early failures shaded."),
    [
        Panel.indicator("density", (0, 8000), 14e-4),
        Panel.indicator("reliability", (0, 8000), 1.03),
    ],
    spread=Slider.steps(phrase("Deviation S, h"), 300, 1200, 50, start=600),
    mean=Slider.steps(phrase("Mean life T₀, h"), 4000, 6000, 100, start=5000),
    reliability=Slider(
        phrase("Required reliability"), [0.5, 0.8, 0.9, 0.95, 0.99, 0.999], start=0.95
    ),
)
def replacement_age(axes: list[Axes], spread: float, mean: float, reliability: float) -> str:
    law = Normal(mean, spread)
    age = law.life(reliability)
    early = np.linspace(0, age, 120)
    axes[0].plot(_SEAL_TIMES, law.density(_SEAL_TIMES), color=BLUE)
    axes[0].fill_between(early, law.density(early), color=RED, alpha=0.6)
    axes[1].plot(_SEAL_TIMES, law.reliability(_SEAL_TIMES), color=BLUE)
    axes[1].plot([0, age, age], [reliability, reliability, 0], color=RED, linewidth=1.2)
    return say(
        "For a reliability of {reliability:g}, replace the seal at {age:,.0f} h, which is "
        "{share:.0%} of its mean life.",
        reliability=reliability,
        age=age,
        share=age / mean,
    )


@demo(
    phrase(
        "The four indicators of a normal law, dashed, and of the same law truncated at zero, solid."
    ),
    [
        Panel.indicator(
            "reliability", _SPAN, 1.03, key={phrase("truncated"): BLUE, phrase("normal"): _UNCUT}
        ),
        Panel.indicator("unreliability", _SPAN, 1.03),
        Panel.indicator("density", _SPAN, 8.5e-4),
        Panel.indicator("hazard", _SPAN, 7.5e-3),
    ],
    ratio=Slider.steps(phrase("Ratio T₀/S, with S = 1000 h"), 0, 4, 0.25, start=1),
)
def truncation(axes: list[Axes], ratio: float) -> str:
    whole, cut = Normal(1000 * ratio, 1000), TruncatedNormal(1000 * ratio, 1000)
    alive = _TIMES[_TIMES >= 0]
    for panel, indicator in zip(axes, INDICATOR_AXES, strict=True):
        panel.plot(alive, getattr(cut, indicator)(alive), color=BLUE, linewidth=2.6)
        panel.plot(_TIMES, getattr(whole, indicator)(_TIMES), color=GREY, linestyle="--")
    return say(
        "The normal law puts {share:.2%} of lives below zero, so c₀ = {factor:.4f}.",
        share=whole.unreliability(0),
        factor=cut.normalising_factor,
    )
