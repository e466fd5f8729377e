"""Demos for chapter 13."""

import numpy as np
from matplotlib.axes import Axes

from bathtub.demos import Choice, Panel, Slider, demo
from bathtub.figures.style import BLUE, GREY, RED, TIME_AXIS
from bathtub.markov.repair import repairable_group
from bathtub.output.language import phrase, say

_MONTH = 720
_TIMES = np.linspace(0, 2000, 201)
_EARLY = np.geomspace(1, 10_000, 120)
_DASHED = {"color": GREY, "linestyle": "--"}


@demo(
    phrase(
        "The downtime function and the reliability of a group of pumps, with repair and without."
    ),
    [
        Panel(
            title=phrase("Downtime function Π(t)"),
            xlabel=TIME_AXIS,
            xscale="log",
            yscale="log",
            xlim=(1, 10_000),
            ylim=(1e-12, 2),
        ),
        Panel.indicator(
            "reliability",
            (0, 2000),
            1.03,
            key={phrase("with repair"): BLUE, phrase("without"): _DASHED},
            key_at="lower left",
        ),
    ],
    repair_time=Slider(
        phrase("Mean repair time 1/μ, h"),
        [2, 5, 10, 20, 40, 80, 160, 320, 640, 1280, 2560],
        start=20,
    ),
    rate=Slider(phrase("Failure rate λ, 1/h"), [1e-4, 2.5e-4, 5e-4, 1e-3, 2e-3], start=5e-4),
    pumps=Choice(phrase("Pumps, of which one must work"), [1, 2, 3], start=2),
    crews=Choice(phrase("Repair crews"), [1, 2, 3], start=1),
)
def crews_and_rates(
    axes: list[Axes], repair_time: float, rate: float, pumps: int, crews: int
) -> str:
    group = repairable_group(pumps, 1, rate, 1 / repair_time, crews)
    life = group.time_to_failure()
    axes[0].plot(_EARLY, group.unavailability(_EARLY), color=BLUE)
    axes[0].plot(_EARLY, (-np.expm1(-rate * _EARLY)) ** pumps, color=GREY, linestyle="--")
    axes[1].plot(_TIMES, life.reliability(_TIMES), color=BLUE, linewidth=2.6)
    axes[1].plot(_TIMES, 1 - (-np.expm1(-rate * _TIMES)) ** pumps, color=GREY, linestyle="--")
    axes[1].plot(_MONTH, life.reliability(_MONTH), "o", color=RED)
    return say(
        "The steady unavailability is {steady_unavailability:.2e}. P({month} h) = "
        "{reliability:.4f}, and T₀ = {mean:,.0f} h.",
        steady_unavailability=group.steady_unavailability(),
        month=_MONTH,
        reliability=life.reliability(_MONTH),
        mean=life.mean(),
    )
