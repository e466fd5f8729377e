"""The demo for chapter 20."""

import numpy as np
from matplotlib.axes import Axes

from bathtub.demos import Panel, Slider, demo
from bathtub.figures.style import BLUE, GREY, RED
from bathtub.fitting.data import NoEstimate
from bathtub.fitting.estimation import fit
from bathtub.laws.life_laws import Weibull
from bathtub.output.language import phrase, say

_TRUTH = Weibull(shape=2.5, scale=5000)
_TIMES = np.linspace(0, 10_000, 201)
_TRUE_LOOK = {"color": GREY, "linestyle": "--"}


@demo(
    phrase(
        "The true reliability of a simulated fleet, and Weibull fits with and "
        "without its suspensions."
    ),
    [
        Panel.indicator(
            "reliability",
            (0, 10_000),
            1.03,
            key={
                phrase("truth"): _TRUE_LOOK,
                phrase("suspensions kept"): BLUE,
                phrase("suspensions dropped"): RED,
            },
        )
    ],
    stop=Slider.steps(phrase("The study ends at, h"), 1500, 10_000, 500, start=3500),
    items=Slider(phrase("Items in the fleet"), [20, 50, 100, 200, 500, 1000, 2000], start=100),
    fleet=Slider.steps(phrase("Simulated fleet number"), 1, 10, 1, start=1),
)
def ignoring_suspensions(axes: list[Axes], stop: float, items: int, fleet: int) -> str:
    lives = _TRUTH.sample(items, fleet)
    failed = lives <= stop
    axes[0].axvspan(stop, _TIMES[-1], color=GREY, alpha=0.1, linewidth=0)
    axes[0].plot(_TIMES, _TRUTH.reliability(_TIMES), color=GREY, linestyle="--")
    tally = say(
        "Failures by {stop:,.0f} h: {failures} of {items}.",
        stop=stop,
        failures=failed.sum(),
        items=items,
    )
    try:
        kept = fit(Weibull, np.minimum(lives, stop), failed).law
        dropped = fit(Weibull, lives[failed]).law
    except NoEstimate:
        return say("{tally} That is too few to compare the two fits.", tally=tally)
    axes[0].plot(_TIMES, kept.reliability(_TIMES), color=BLUE)
    axes[0].plot(_TIMES, dropped.reliability(_TIMES), color=RED)
    return say(
        "{tally} The true mean life is {mean:,.0f} h. The estimate is {kept:,.0f} h with "
        "the suspensions, and {dropped:,.0f} h without them.",
        tally=tally,
        mean=_TRUTH.mean(),
        kept=kept.mean(),
        dropped=dropped.mean(),
    )
