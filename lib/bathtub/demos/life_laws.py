"""The demo for chapter 7."""

import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.scale import AsinhScale
from scipy import optimize

from bathtub.demos import Choice, Panel, Slider, demo
from bathtub.figures.style import BLUE, GREEN, GREY, RED
from bathtub.laws.law import Law
from bathtub.laws.life_laws import Exponential, Gamma, Lognormal, Weibull
from bathtub.output.language import phrase, say

_MEAN = 1000
_SPAN = (0, 3000)
_TIMES = np.linspace(2, _SPAN[1], 300)
_COLOURS = {phrase("Weibull"): BLUE, phrase("gamma"): RED, phrase("lognormal"): GREEN}
_ALL = phrase("all three")
_REFERENCE = {"color": GREY, "linestyle": "--", "linewidth": 1.2}


def _laws_with(variation: float) -> dict[str, Law]:
    """Each family's member with the demo's mean and this ratio of deviation to mean."""
    shape = optimize.brentq(
        lambda a: Weibull(a, 1).std() / Weibull(a, 1).mean() - variation, 0.3, 20
    )
    log_variance = math.log1p(variation**2)
    return {
        "Weibull": Weibull(shape, _MEAN / Weibull(shape, 1).mean()),
        "gamma": Gamma(variation**-2, variation**-2 / _MEAN),
        "lognormal": Lognormal(math.log(_MEAN) - log_variance / 2, math.sqrt(log_variance)),
    }


@demo(
    phrase("Three laws with a mean of 1,000 h and the same scatter, beside the exponential law."),
    [
        Panel.indicator(
            "density", _SPAN, 2.2e-3, key={**_COLOURS, phrase("exponential"): _REFERENCE}
        ),
        Panel.indicator("reliability", _SPAN, 1.03),
        # The Weibull rate climbs to 50 times the exponential one, and the others start at zero:
        # only a scale that is linear at the bottom and logarithmic above holds them all.
        Panel.indicator(
            "hazard",
            _SPAN,
            0.06,
            yscale=AsinhScale(None, linear_width=5e-4),
            yticks=[0, 0.001, 0.003, 0.01, 0.03],
            yticklabels=["0", "0.001", "0.003", "0.01", "0.03"],
        ),
    ],
    size=(8.2, 3.2),
    variation=Slider.steps(phrase("Scatter S/T₀"), 0.3, 2, 0.1, start=0.5),
    shown=Choice(phrase("Law"), [_ALL, *_COLOURS], start=_ALL),
)
def law_explorer(axes: list[Axes], variation: float, shown: str) -> str:
    laws = {name: law for name, law in _laws_with(variation).items() if shown in (name, _ALL)}
    for panel, indicator in zip(axes, ("density", "reliability", "hazard"), strict=True):
        for name, law in laws.items():
            panel.plot(_TIMES, getattr(law, indicator)(_TIMES), color=_COLOURS[name])
        curve = getattr(Exponential(1 / _MEAN), indicator)(_TIMES)
        panel.plot(_TIMES, curve, color=GREY, linestyle="--", linewidth=1.2)
    words = [
        say(
            "The {name} law loses 1% of its items by {age:.3g} h.",
            name=say(name),
            age=law.life(0.99),
        )
        for name, law in laws.items()
    ]
    if variation > 1 and shown != "lognormal":
        words.append(say("With S > T₀, a Weibull or gamma density and rate are infinite at t = 0."))
    return " ".join(words)
