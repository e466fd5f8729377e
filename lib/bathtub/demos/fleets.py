"""The demo for chapter 22."""

import numpy as np
from matplotlib.axes import Axes

from bathtub.demos import Panel, Slider, demo
from bathtub.figures.style import BLUE, GREEN, RED
from bathtub.fitting.estimation import fit
from bathtub.fitting.fleets import Fleet
from bathtub.laws.life_laws import Weibull
from bathtub.output.language import phrase, say

_END = 1000
_FAILURES_EACH = 8
_AGES = np.linspace(0, _END, 201)
_GAPS = np.linspace(2, 400, 200)


def simulated_fleet(shape: float, machines: int, seed: int) -> Fleet:
    """Minimally repaired machines. Whatever the shape, each fails as often on average."""
    rng = np.random.default_rng(seed)
    counts = rng.poisson(_FAILURES_EACH, machines)
    return Fleet([_END * rng.random(count) ** (1 / shape) for count in counts], ends=_END)


@demo(
    phrase("A simulated fleet's failures against age, beside a Weibull law fitted to their gaps."),
    [
        Panel(
            title=phrase("Failures per machine W(t)"),
            xlabel=phrase("Age, days"),
            xlim=(0, _END),
            ylim=(0, 11),
            key={phrase("records"): BLUE, phrase("power-law flow"): GREEN},
            key_at="upper left",
        ),
        Panel(
            title=phrase("Rate fitted to the gaps, 1/day"),
            xlabel=phrase("Days since the last repair"),
            xlim=(0, 400),
            ylim=(0, 0.025),
        ),
    ],
    shape=Slider.steps(phrase("True shape of the flow"), 0.5, 2.5, 0.1, start=1),
    machines=Slider(phrase("Machines in the fleet"), [5, 10, 20, 50, 100], start=50),
    fleet=Slider.steps(phrase("Simulated fleet number"), 1, 10, 1, start=1),
)
def ages_against_gaps(axes: list[Axes], shape: float, machines: int, fleet: int) -> str:
    records = simulated_fleet(shape, machines, fleet)
    flow, gaps = records.fit_power_law(), fit(Weibull, records.gaps())
    axes[0].plot(_AGES, flow.expected_failures(_AGES), color=GREEN)
    axes[0].step(_AGES, records.mean_cumulative(_AGES), where="post", color=BLUE)
    axes[1].plot(_GAPS, gaps.law.hazard(_GAPS), color=RED)
    by_age, by_gap, u = flow.shape, gaps.parameters["shape"], records.trend_test().statistic
    return say(
        "Laplace's U is {u:.1f}. The shape fitted to the ages is {by_age:.2f}, and the "
        "shape fitted to the gaps is {by_gap:.2f}.",
        u=u,
        by_age=by_age,
        by_gap=by_gap,
    )
