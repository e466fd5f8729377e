"""The demo for chapter 3."""

import numpy as np
from matplotlib.axes import Axes

from bathtub.demos import Choice, Panel, Slider, demo
from bathtub.figures.life_tests import draw_estimates
from bathtub.figures.style import BLUE, INDICATOR_AXES, RED
from bathtub.foundations.indicators import LifeTest
from bathtub.laws.life_laws import Weibull
from bathtub.output.language import phrase, say

_FAN = Weibull(2.7, 4900)
_SPAN = (0, 8000)
_TIMES = np.linspace(*_SPAN, 161)
_SIZES = [10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10_000, 20_000, 50_000]


@demo(
    phrase("Estimates from a simulated test of fans, in blue, and the true indicators, in red."),
    [
        Panel.indicator(
            "reliability", _SPAN, 1.04, key={phrase("estimate"): BLUE, phrase("truth"): RED}
        ),
        Panel.indicator("unreliability", _SPAN, 1.04),
        Panel.indicator("density", _SPAN, 5e-4, grows=True),
        Panel.indicator("hazard", _SPAN, 2.1e-3, grows=True),
    ],
    items=Slider(phrase("Fans on test, N"), _SIZES, start=50),
    interval=Slider(
        phrase("Inspection interval Δt, h"), [100, 200, 400, 500, 1000, 2000], start=500
    ),
    survivors=Choice(
        phrase("Survivors counted at"), [phrase("start"), phrase("mean")], start="start"
    ),
    seed=Slider.steps(phrase("Batch number"), 1, 10, 1, start=1),
)
def life_test(axes: list[Axes], items: int, interval: int, survivors: str, seed: int) -> str:
    times = np.arange(interval, _SPAN[1] + 1, interval)
    test = LifeTest.from_lives(_FAN.sample(items, seed), times)
    draw_estimates(axes, test, survivors)
    for panel, indicator in zip(axes, INDICATOR_AXES, strict=True):
        panel.plot(_TIMES, getattr(_FAN, indicator)(_TIMES), color=RED, linewidth=1.5)
    error = abs(test.reliability() - _FAN.reliability(times)).max()
    return say(
        "With {items:,} fans, the largest error in the estimate of P is {error:.3f}.",
        items=items,
        error=error,
    )
