"""Demos for chapters 14 and 15."""

import math

import numpy as np
from matplotlib.axes import Axes

from bathtub.demos import Choice, Panel, Slider, Switch, demo
from bathtub.figures.degradation import CLEARANCE_AXIS, CRITERION_COLOURS, draw_paths, draw_section
from bathtub.figures.style import BLUE, GREY, RED, TIME_AXIS
from bathtub.laws.life_laws import Weibull
from bathtub.output.language import phrase, say
from bathtub.wear.degradation import Degradation
from bathtub.wear.operability import operable_time
from bathtub.wear.replacement import best_replacement, replacement_cost_rate

_END = 8000
_TIMES = np.linspace(0, _END, 321)
_PATHS = Panel(xlabel=TIME_AXIS, title=CLEARANCE_AXIS, xlim=(0, _END), ylim=(0, 300), grows=True)
_SCATTER = {phrase("pole"): (6, 0.004), phrase("fan"): (0, 0.004), phrase("uniform"): (6, 0)}
_MARKS = {
    phrase("three sigma"): ("three-sigma", None),
    phrase("onset"): ("onset", None),
    phrase("95% life"): ("gamma", 0.95),
}
_AGES = np.linspace(10, 2000, 200)


def _clearance(kind: str, exponential: bool) -> Degradation:
    start_std, speed_std = _SCATTER[kind]
    if not exponential:
        return Degradation(50, 0.02, start_std, speed_std)
    # The same relative scatter, and the same median at 0 and at 5,000 h.
    speed = math.log(3) / 5000
    return Degradation(math.log(50), speed, start_std / 50, speed * speed_std / 0.02, True)


@demo(
    phrase(
        "Paths of a bearing's clearance with a limit and one section, and the "
        "share beyond the limit."
    ),
    [_PATHS, Panel.indicator("unreliability", (0, _END), 1.03)],
    time=Slider.steps(phrase("Time of the section, h"), 500, 7000, 250, start=4000),
    limit=Slider.steps(phrase("Limit, µm"), 100, 200, 10, start=150),
    kind=Choice(phrase("Type of model"), list(_SCATTER), start="pole"),
    exponential=Switch(phrase("Exponential class"), start=False),
)
def sections(axes: list[Axes], time: float, limit: float, kind: str, exponential: bool) -> str:
    model = _clearance(kind, exponential)
    share = model.share_outside(time, upper=limit)
    draw_paths(axes[0], model, _TIMES[::8])
    draw_section(axes[0], model, time, limit, width=900)
    axes[0].axhline(limit, color=RED, linewidth=1.5)
    axes[1].plot(_TIMES, model.share_outside(_TIMES, upper=limit), color=BLUE)
    axes[1].plot(time, share, "o", color=RED)
    return say(
        "At {time:,.0f} h the median clearance is {median:.0f} µm, and {share:.1%} of the "
        "bearings are beyond the limit.",
        time=time,
        median=model.path(time),
        share=share,
    )


@demo(
    phrase(
        "A fan of paths with its limit, and the density of the time to failure "
        "with three marks on it."
    ),
    [
        _PATHS,
        Panel.indicator(
            "density", (0, _END), 12e-4, key=dict(zip(_MARKS, CRITERION_COLOURS, strict=True))
        ),
    ],
    limit=Slider.steps(phrase("Limit, µm"), 130, 200, 5, start=150),
    speed=Slider.steps(phrase("Mean speed, µm per 1000 h"), 14, 26, 2, start=20),
    spread=Slider.steps(phrase("Its deviation, µm per 1000 h"), 3, 10, 1, start=4),
)
def time_in_tolerance(axes: list[Axes], limit: float, speed: float, spread: float) -> str:
    model = Degradation(50, speed / 1000, speed_std=spread / 1000)
    law = model.time_to_failure(limit)
    draw_paths(axes[0], model, _TIMES[[0, -1]])
    axes[0].axhline(limit, color=RED, linewidth=1.5)
    axes[1].plot(_TIMES, law.density(_TIMES), color=BLUE)
    said = []
    for (name, criterion), colour in zip(_MARKS.items(), CRITERION_COLOURS, strict=True):
        time = operable_time(law, *criterion)
        axes[0].plot([time, time], [0, limit], color=colour, linewidth=1.2)
        axes[1].plot([time, time], [0, 7e-4], color=colour, linewidth=1.2)
        said.append(
            say(
                "{name} {time:,.0f} h ({share:.2%} failed)",
                name=say(name),
                time=time,
                share=law.unreliability(time),
            )
        )
    return say(
        "With α = {alpha:.1f}, the criteria give: {times}.",
        alpha=speed / spread,
        times=", ".join(said),
    )


@demo(
    phrase("The cost of replacing a Weibull part at each age, relative to running it to failure."),
    [
        Panel(
            xlabel=phrase("Replacement age, h"),
            title=phrase("Cost per hour, relative to running to failure"),
            xlim=(0, 2000),
            ylim=(0, 1.6),
        )
    ],
    ratio=Slider(
        phrase("Failure cost over planned cost"), [1.5, 2, 3, 5, 10, 20, 50, 100], start=10
    ),
    shape=Slider(phrase("Weibull shape, mean 1000 h"), [0.8, 1, 1.2, 1.5, 2, 3, 5, 10], start=3),
)
def replacement_cost(axes: list[Axes], ratio: float, shape: float) -> str:
    law = Weibull(shape, 1000 / math.gamma(1 + 1 / shape))
    best, waiting = best_replacement(law, 1, ratio), ratio / law.mean()
    axes[0].axhline(1, color=GREY, linestyle="--", linewidth=1.2)
    axes[0].plot(_AGES, replacement_cost_rate(law, _AGES, 1, ratio) / waiting, color=BLUE)
    if math.isinf(best.age):
        return str(best)
    if best.age > _AGES[-1]:
        return say(
            "The best age, {age:,.0f} h, is beyond the picture and saves only "
            "{saving:.1%}. You may as well run to failure.",
            age=best.age,
            saving=best.saving,
        )
    axes[0].plot(best.age, best.cost_rate / waiting, "o", color=RED)
    return say(
        "The best age is {age:,.0f} h. By then {failed_share:.1%} of the parts have "
        "failed, and the saving is {saving:.0%}.",
        age=best.age,
        failed_share=best.failed_share,
        saving=best.saving,
    )
