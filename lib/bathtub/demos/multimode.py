"""Demos for chapter 19."""

import numpy as np
from matplotlib.axes import Axes

from bathtub.conditions.modes import mode_cycle, mode_shares
from bathtub.conditions.multimode import MultiMode
from bathtub.demos import Panel, Slider, demo
from bathtub.figures.multimode import draw_contributions
from bathtub.figures.style import BLUE, GREY, SKY
from bathtub.output.language import phrase, say

_MODES = ["loading", "changing", "cutting", "measuring"]
# The chapter's machining centre, a unit to a row.
_CENTRE = {
    phrase("control"): (50e-6, 1.0, _MODES),
    phrase("axes"): (160e-6, 0.25, _MODES[1:]),
    phrase("spindle"): (300e-6, 0.1, ["cutting"]),
    phrase("clamp"): (60e-6, 0.5, ["loading", "cutting"]),
    phrase("changer"): (500e-6, 0.05, ["changing"]),
    phrase("probe"): (250e-6, 0.04, ["measuring"]),
    phrase("loader"): (150e-6, 0.1, ["loading"]),
}
_TIMES = np.linspace(0, 8000, 161)
_DASHED = {"color": GREY, "linestyle": "--"}


@demo(
    phrase("Each unit's working rate in outline, and its contribution to the mean rate as a bar."),
    [
        Panel(
            key={phrase("at work"): BLUE, phrase("at rest"): SKY},
            xlabel=phrase("Failures per million hours"),
            xlim=(0, 520),
            ylim=(6.6, -0.6),
            yticks=range(len(_CENTRE)),
            yticklabels=list(_CENTRE),
        )
    ],
    changing=Slider.steps(phrase("Changing tools, minutes"), 0, 20, 1, start=3),
    cutting=Slider.steps(phrase("Cutting, minutes"), 0, 60, 3, start=18),
    idle=Slider(phrase("Load factors, times"), [0, 0.5, 1, 2, 4, 10, 25], start=1),
)
def contributions(axes: list[Axes], changing: float, cutting: float, idle: float) -> str:
    rows = {name: (rate, min(1, idle * k), modes) for name, (rate, k, modes) in _CENTRE.items()}
    centre = MultiMode(rows, _MODES)
    shares = mode_shares(zip(_MODES, [6, changing, cutting, 3], strict=True))
    draw_contributions(axes[0], centre, shares)
    parts = dict(zip(rows, centre.contributions(shares).values(), strict=True))
    worst, total = max(parts, key=parts.__getitem__), centre.mean_rate(shares)
    return say(
        "The mean rate is {rate:.0f} per million hours. "
        "The largest part, {share:.0%}, comes from the {unit}.",
        rate=1e6 * total,
        share=parts[worst] / total,
        unit=say(worst),
    )


@demo(
    phrase(
        "The exact reliability of a machine that is in turn busy and idle, and "
        "the mean-rate formula."
    ),
    [
        Panel.indicator(
            "reliability",
            (0, 8000),
            1.03,
            key={phrase("exact"): BLUE, phrase("mean rate"): _DASHED},
        ),
        Panel.indicator("hazard", (0, 8000), 6e-4),
    ],
    spell=Slider(
        phrase("Mean spell, h"), [1, 10, 30, 100, 300, 1000, 3000, 10_000, 100_000], start=1000
    ),
    idle=Slider.steps(phrase("Load factor k when idle"), 0, 1, 0.1, start=0.1),
)
def slow_switching(axes: list[Axes], spell: float, idle: float) -> str:
    machine = MultiMode({"machine": (580e-6, idle, ["busy"])}, ["busy", "idle"])
    life = machine.time_to_failure(mode_cycle({"busy": spell, "idle": spell}))
    mean_rate = machine.mean_rate({"busy": 0.5, "idle": 0.5})
    axes[0].plot(_TIMES, life.reliability(_TIMES), color=BLUE, linewidth=2.6)
    axes[0].plot(_TIMES, np.exp(-mean_rate * _TIMES), color=GREY, linestyle="--")
    axes[1].plot(_TIMES, life.hazard(_TIMES), color=BLUE, linewidth=2.6)
    axes[1].axhline(mean_rate, color=GREY, linestyle="--")
    return say(
        "The mean life is {mean:,.0f} h, and 1/M[Λ] is {reciprocal:,.0f} h.",
        mean=life.mean(),
        reciprocal=1 / mean_rate,
    )
