"""The demo for chapter 18."""

import numpy as np
from matplotlib.axes import Axes

from bathtub.conditions.flows import linear_flow
from bathtub.demos import Panel, Slider, demo
from bathtub.figures.flows import FLOW_AXIS, draw_equal_areas
from bathtub.figures.style import BLUE, GREEN, GREY, RED, TIME_AXIS
from bathtub.output.language import phrase, say

_END = 150


@demo(
    phrase(
        "A flow parameter with its equivalent constant, and the probability of "
        "failure by two models."
    ),
    [
        Panel(
            key={"ω(t)": BLUE, phrase("equivalent constant"): RED},
            key_at="upper left",
            title=FLOW_AXIS,
            xlabel=TIME_AXIS,
            xlim=(0, _END),
            ylim=(0, 0.04),
        ),
        Panel(
            key={phrase("linear"): RED, phrase("Poisson"): GREEN},
            key_at="lower right",
            title=phrase("Probability of failure q(t)"),
            xlabel=TIME_AXIS,
            xlim=(0, _END),
            ylim=(0, 1.03),
        ),
    ],
    k=Slider.steps(phrase("Growth k, 1/h²"), 0, 0.0004, 0.00002, start=0.00012),
    a=Slider.steps(phrase("Starting value a, 1/h"), 0, 0.02, 0.001, start=0.004),
    t=Slider.steps(phrase("Interval t, h"), 10, _END, 10, start=50),
)
def linearisation(axes: list[Axes], k: float, a: float, t: float) -> str:
    flow = linear_flow(a, k)
    whole, valid = np.linspace(0, _END, 151), np.linspace(0, min(flow.horizon, _END), 151)
    draw_equal_areas(axes[0], flow, t, _END)
    axes[0].set_ylim(0, 0.04 if flow.parameter(_END) <= 0.04 else 0.085)
    axes[1].plot(valid, flow.failure_probability(valid), color=RED)
    axes[1].plot(whole, flow.poisson_probability(whole), color=GREEN)
    axes[1].axvline(t, color=GREY, linewidth=1)
    poisson = say(
        "The Poisson result is {q:.3f}.",
        q=flow.poisson_probability(t),
    )
    if flow.expected_failures(t) > 1 + 1e-9:
        return say(
            "The linear model ended at {horizon:.0f} h. {poisson}",
            horizon=flow.horizon,
            poisson=poisson,
        )
    return say(
        "Over {t:g} h the equivalent constant is {equivalent:.4g} per hour, so q = "
        "{q:.3f}. {poisson}",
        t=t,
        equivalent=flow.equivalent(t),
        q=flow.failure_probability(t),
        poisson=poisson,
    )
