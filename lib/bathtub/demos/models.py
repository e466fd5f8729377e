"""The demo for chapter 16."""

import numpy as np
from matplotlib.axes import Axes

from bathtub import Exponential, Normal, mixture, series
from bathtub.demos import Panel, Slider, demo
from bathtub.figures.style import BLUE, GREEN, GREY, RED
from bathtub.output.language import phrase, say

_TIMES = np.append(np.linspace(0, 5000, 100, endpoint=False), np.linspace(5000, 30_000, 150))
_YEAR = 8760
_EARLY = {"color": RED, "linestyle": "--", "linewidth": 1.4}
_WEAR = {"color": GREEN, "linestyle": "--", "linewidth": 1.4}


@demo(
    phrase("The failure rate and the reliability of a motor with hidden defects, shocks and wear."),
    [
        Panel(
            key={
                phrase("motor"): BLUE,
                phrase("defects and shocks"): _EARLY,
                phrase("wear"): _WEAR,
            },
            key_at="upper center",
            title=phrase("Failure rate λ(t), 1/h"),
            xlabel=phrase("Time in service t, h"),
            xlim=(0, 30_000),
            yscale="log",
            ylim=(1e-7, 1e-2),
        ),
        Panel(
            title=phrase("Reliability P(t)"),
            xlabel=phrase("Time in service t, h"),
            xlim=(0, 30_000),
            ylim=(0, 1.03),
        ),
    ],
    weak_share=Slider.steps(phrase("Share of weak motors"), 0, 0.2, 0.01, start=0.04),
    burn_in=Slider(
        phrase("Burn-in, h"), [0, 200, 400, 600, 1000, 2000, 4000, 7000, 10_000], start=0
    ),
    shock_rate=Slider(
        phrase("Rate of shocks, 1/h"), [5e-7, 1e-6, 2e-6, 5e-6, 1e-5, 2e-5], start=2e-6
    ),
    wear_mean=Slider.steps(phrase("Mean wear life, h"), 20_000, 36_000, 2000, start=30_000),
)
def bathtub(
    axes: list[Axes], weak_share: float, burn_in: float, shock_rate: float, wear_mean: float
) -> str:
    early = mixture([Exponential(1 / 500), Exponential(shock_rate)], [weak_share, 1 - weak_share])
    wear = Normal(wear_mean, 5000)
    motor, ages = series(early, wear), burn_in + _TIMES
    axes[0].plot(_TIMES, motor.hazard(ages), color=BLUE, linewidth=3)
    axes[0].plot(_TIMES, early.hazard(ages), **_EARLY)  # type: ignore[arg-type]
    axes[0].plot(_TIMES, wear.hazard(ages), **_WEAR)  # type: ignore[arg-type]
    axes[1].plot(_TIMES, motor.conditional_reliability(ages, burn_in), color=BLUE)
    axes[1].axvline(_YEAR, color=GREY, linewidth=1)
    returned = 1 - motor.conditional_reliability(burn_in + _YEAR, burn_in)
    return say(
        "Of the motors that are delivered, {returned:.1%} fail within their first year.",
        returned=returned,
    )
