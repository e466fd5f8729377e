"""The demo for chapter 21."""

import numpy as np
from matplotlib.axes import Axes

from bathtub.demos import Panel, Slider, demo
from bathtub.figures.style import BLUE, GREY, RED
from bathtub.fitting.data import NoEstimate
from bathtub.fitting.stress import fit_stress, stress_axis
from bathtub.laws.life_laws import Lognormal
from bathtub.output.language import phrase, say

_UNITS = 160
_CELSIUS = np.linspace(10, 120, 9)


def _truth(celsius: float) -> Lognormal:
    """The law that was fitted to Device A."""
    return Lognormal(-13.469 + 0.6279 * float(stress_axis("arrhenius", celsius)), 0.978)


def _typical_lives(celsius: float, units: int) -> np.ndarray:
    """Evenly spaced quantiles, so that the bounds show the plan and not one sample's luck."""
    return np.asarray(_truth(celsius).life((np.arange(units) + 0.5) / units))


@demo(
    phrase(
        "The 95% life that a test in two ovens would give, with its bounds, against temperature."
    ),
    [
        Panel(
            xlabel=phrase("Temperature, °C"),
            ylabel=phrase("Time t, h"),
            xlim=(10, 123),
            ylim=(3, 1e6),
            yscale="log",
            grows=True,
            key={
                phrase("95% life, with 90% bounds"): RED,
                phrase("failures"): {"color": BLUE, "marker": "x", "linestyle": ""},
                phrase("end of the test"): {"color": GREY, "linestyle": "--"},
            },
        )
    ],
    cool=Slider.steps(phrase("Cool oven, °C"), 20, 70, 5, start=60),
    hot=Slider.steps(phrase("Hot oven, °C"), 80, 120, 10, start=80),
    hours=Slider(phrase("Length of the test, h"), [1000, 2000, 5000, 10_000, 20_000], start=5000),
    in_cool=Slider.steps(phrase("Units in the cool oven, of 160"), 20, 140, 20, start=120),
)
def two_ovens(axes: list[Axes], cool: float, hot: float, hours: float, in_cool: int) -> str:
    lives = np.append(_typical_lives(cool, in_cool), _typical_lives(hot, _UNITS - in_cool))
    celsius, failed = np.repeat([cool, hot], [in_cool, _UNITS - in_cool]), lives <= hours
    axes[0].plot(celsius[failed], lives[failed], "x", color=BLUE, markersize=4)
    axes[0].axhline(hours, color=GREY, linestyle="--", linewidth=1.2)
    few, many = failed[:in_cool].sum(), failed[in_cool:].sum()
    tally = say("Failures: {few} in the cool oven and {many} in the hot one.", few=few, many=many)
    try:
        fit = fit_stress(Lognormal, np.minimum(lives, hours), failed, stress=celsius)
        laws = [fit.at(each) for each in _CELSIUS]
        lower, upper = np.transpose([each.life_bounds(0.95) for each in laws])
    except NoEstimate:
        return " ".join([tally, say("That is too few to fix a line.")])
    axes[0].plot(_CELSIUS, [each.law.life(0.95) for each in laws], color=RED)
    axes[0].fill_between(_CELSIUS, lower, upper, color=RED, alpha=0.15, linewidth=0)
    bounds = say(
        "At 10 °C the bounds run from {low:,.0f} to {high:,.0f} h, a factor of {ratio:.1f}.",
        low=round(lower[0], -2),
        high=round(upper[0], -2),
        ratio=upper[0] / lower[0],
    )
    return " ".join([tally, bounds])
