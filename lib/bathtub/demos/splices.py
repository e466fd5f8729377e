"""Demos for chapter 17."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.scale import AsinhScale

from bathtub.conditions.random_splices import splice
from bathtub.conditions.splicing import weibull_uniform_reliability
from bathtub.demos import Panel, Slider, demo
from bathtub.figures.style import BLUE, GREY, RED
from bathtub.laws.life_laws import Weibull
from bathtub.numerics.integrals import integral
from bathtub.output.language import phrase, say

_SPAN = (0, 2000)
_TIMES = np.linspace(*_SPAN, 401)
_NORMAL_DUTY = Weibull(3, 1000)
_BEFORE = {"color": BLUE, "linestyle": "--", "linewidth": 1.2}
_AFTER = {"color": RED, "linestyle": "--", "linewidth": 1.2}
_KEY = {phrase("old load"): _BEFORE, phrase("new load"): _AFTER, phrase("splice"): "black"}


def _draw_both(axes: Axes, after: Weibull, indicator: str) -> None:
    for law, colour in ((_NORMAL_DUTY, BLUE), (after, RED)):
        axes.plot(_TIMES, getattr(law, indicator)(_TIMES), "--", color=colour, linewidth=1.2)


@demo(
    phrase("The reliability and the failure rate of a pump whose load changes at a known time."),
    [
        Panel.indicator("reliability", _SPAN, 1.03, key=_KEY),
        # Only a scale that is linear at the bottom and logarithmic above holds every rate.
        Panel.indicator(
            "hazard",
            _SPAN,
            0.2,
            yscale=AsinhScale(None, linear_width=1e-3),
            yticks=[0, 0.001, 0.003, 0.01, 0.03, 0.1],
            yticklabels=["0", "0.001", "0.003", "0.01", "0.03", "0.1"],
        ),
    ],
    at=Slider.steps(phrase("Time of the change, h"), 0, 1500, 100, start=700),
    scale_after=Slider.steps(phrase("Scale under the new load, h"), 400, 1600, 100, start=700),
)
def fixed_change(axes: list[Axes], at: float, scale_after: float) -> str:
    after = Weibull(3, scale_after)
    law = splice(_NORMAL_DUTY, after, at)
    t = np.sort(np.append(_TIMES, max(at - 1e-6, 0)))
    for panel, indicator in zip(axes, ("reliability", "hazard"), strict=True):
        _draw_both(panel, after, indicator)
        panel.plot(t, getattr(law, indicator)(t), color="black")
    return say(
        "The pump carries on from an equivalent age of {equivalent_age:.0f} h. Its mean "
        "life is {mean:.0f} h.",
        equivalent_age=law.equivalent_age,
        mean=law.mean(),
    )


@demo(
    phrase(
        "The reliability of a pump whose load changes at a time that is uniform between 0 and b."
    ),
    [Panel.indicator("reliability", _SPAN, 1.03, key=_KEY)],
    width=Slider(
        phrase("Width b, h"), [10, 100, 200, 400, 600, 800, 1000, 1500, 2000, 5000], start=400
    ),
    scale_after=Slider.steps(phrase("Scale under the new load, h"), 200, 1600, 100, start=700),
)
def random_change(axes: list[Axes], width: float, scale_after: float) -> str:
    def reliability(t: np.ndarray) -> np.ndarray:
        return weibull_uniform_reliability(t, 3, 1000, scale_after, width)

    _draw_both(axes[0], Weibull(3, scale_after), "reliability")
    axes[0].axvspan(0, min(width, _SPAN[1]), color=GREY, alpha=0.12, linewidth=0)
    axes[0].plot(_TIMES, reliability(_TIMES), color="black")
    mean = integral(reliability, 0, 6000, breaks=[width])
    return say(
        "The change comes somewhere in the shaded band. The mean life is {mean:.0f} h.", mean=mean
    )
