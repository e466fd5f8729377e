"""Demos for chapters 11 and 12."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from bathtub.demos import Panel, Slider, demo
from bathtub.figures.style import BLUE, GREEN, GREY, INDICATOR_AXES, RED, TIME_AXIS
from bathtub.laws.life_laws import Exponential
from bathtub.output.language import phrase, say
from bathtub.reserve.sliding import sliding_reserve
from bathtub.reserve.standby import standby

_PUMP = Exponential(5e-4)
_MONTH = 720
_TIMES = np.linspace(0, 10_000, 151)
_EARLY = np.geomspace(5, 10_000, 100)
_THIN: dict[str, Any] = {"linestyle": "--", "linewidth": 1.2}


def _panels(key: dict[str, object]) -> list[Panel]:
    return [
        # The room above P = 1 keeps the key clear of the curves of a large group.
        Panel.indicator("reliability", (0, 10_000), 1.4, key=key, yticks=[0, 0.25, 0.5, 0.75, 1]),
        Panel(
            title=INDICATOR_AXES["unreliability"],
            xlabel=TIME_AXIS,
            xscale="log",
            yscale="log",
            xlim=(5, 10_000),
            ylim=(1e-6, 1.5),
        ),
    ]


@demo(
    phrase(
        "Reliability and unreliability of a cold group of pumps with a switch, and of a hot group."
    ),
    _panels({phrase("cold, with a switch"): BLUE, phrase("hot, with none"): RED}),
    switch=Slider(
        phrase("Switch reliability p"),
        [0, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.75, 0.8, 0.84, 0.9, 0.94, 0.98, 0.99, 0.999, 1],
        start=0.9,
    ),
    spares=Slider.steps(phrase("Spares m"), 1, 4, 1, start=1),
)
def hot_against_cold(axes: list[Axes], switch: float, spares: int) -> str:
    pumps = [_PUMP] * (spares + 1)
    cold, hot = standby(*pumps, switch=switch), standby(*pumps, load=1)
    for group, colour in ((cold, BLUE), (hot, RED)):
        axes[0].plot(_TIMES, group.reliability(_TIMES), color=colour)
        axes[1].plot(_EARLY, group.unreliability(_EARLY), color=colour)
        axes[1].plot(_MONTH, group.unreliability(_MONTH), "o", color=colour)
    return say(
        "Over a month (dots), Q is {cold_q:.3g} cold and {hot_q:.3g} hot. "
        "The mean lives are {cold_mean:,.0f} h cold and {hot_mean:,.0f} h hot.",
        cold_q=cold.unreliability(_MONTH),
        hot_q=hot.unreliability(_MONTH),
        cold_mean=cold.mean(),
        hot_mean=hot.mean(),
    )


@demo(
    phrase(
        "A group of pumps with warm spares, between the dashed curves for cold and for hot spares."
    ),
    _panels(
        {
            phrase("cold"): {"color": BLUE} | _THIN,
            phrase("warm"): GREEN,
            phrase("hot"): {"color": RED} | _THIN,
        }
    ),
    load=Slider.steps(phrase("Load factor k"), 0, 1, 0.05, start=0.2),
    spares=Slider.steps(phrase("Spares m"), 1, 5, 1, start=2),
    working=Slider.steps(phrase("Working pumps n"), 1, 6, 1, start=1),
)
def cold_to_hot(axes: list[Axes], load: float, spares: int, working: int) -> str:
    cold, warm, hot = (sliding_reserve(_PUMP, working, spares, load=k) for k in (0, load, 1))
    looks: list[dict[str, Any]] = [
        {"color": GREEN},
        _THIN | {"color": BLUE},
        _THIN | {"color": RED},
    ]
    for group, look in zip((warm, cold, hot), looks, strict=True):
        axes[0].plot(_TIMES, group.reliability(_TIMES), **look)
        axes[1].plot(_EARLY, group.unreliability(_EARLY), **look)
    axes[1].plot([_MONTH, _MONTH], [1e-6, 1.5], color=GREY, linewidth=0.8)
    kept = (warm.mean() - hot.mean()) / (cold.mean() - hot.mean())
    return say(
        "The mean life is {mean:,.0f} h, which keeps {kept:.0%} of the lead of cold over "
        "hot. Over a month (grey line), Q is {unreliability:.3g}.",
        mean=warm.mean(),
        kept=abs(kept),
        unreliability=warm.unreliability(_MONTH),
    )
