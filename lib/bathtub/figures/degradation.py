"""Illustrations for chapters 14 and 15."""

from collections.abc import Mapping

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes

from bathtub.figures.curves import label_curves
from bathtub.figures.style import BLUE, GREEN, GREY, INDICATOR_AXES, PURPLE, RED, TIME_AXIS
from bathtub.laws.law import Law
from bathtub.laws.normal import Normal, standard_quantile
from bathtub.numerics.validation import Array
from bathtub.output.language import phrase, say
from bathtub.wear.degradation import Degradation
from bathtub.wear.measured_paths import MeasuredPaths

CLEARANCE_AXIS = phrase("Clearance X, µm")
CRITERION_COLOURS = (GREEN, RED, PURPLE)


def draw_paths(axes: Axes, model: Degradation, t: Array, count: int = 11) -> None:
    """Paths at evenly spaced quantiles, so that each stands for an equal share of the items."""
    z = standard_quantile((np.arange(count) + 0.5) / count)
    # One line with gaps is drawn much sooner than many lines.
    paths = np.pad(model.path(t, z[:, None]), ((0, 0), (0, 1)), constant_values=np.nan)
    times = np.tile(np.append(t, np.nan), count)
    axes.plot(times, paths.ravel(), color=BLUE, linewidth=0.9, alpha=0.6)


def draw_section(axes: Axes, model: Degradation, t: float, limit: float, width: float) -> None:
    """The density of X at time t, on its side and `width` high, red beyond the limit."""
    x = model.path(t, np.linspace(-3.5, 3.5, 200))
    density = model.section(t).density(x)
    outline = t + width * density / density.max()
    beyond = (x - limit) * model.speed >= 0
    axes.fill_betweenx(x, t, outline, where=list(~beyond), color=GREY, alpha=0.35, linewidth=0)
    axes.fill_betweenx(x, t, outline, where=list(beyond), color=RED, alpha=0.8, linewidth=0)
    axes.plot(outline, x, color=GREY, linewidth=1)


def _draw_limit(axes: Axes, limit: float) -> None:
    axes.axhline(limit, color=RED, linewidth=1.5)
    along = axes.get_yaxis_transform()
    axes.annotate(say("Limit"), (0.02, limit), (0, 4), along, "offset points", color=RED)


def paths_and_limit(model: Degradation, limit: float, section_at: float, end: float) -> None:
    """Paths with one section, under the density of the times at which they cross the limit."""
    figure, _ = plt.subplots(2, sharex=True, height_ratios=[1, 2.6], figsize=(7.2, 4.6))
    above, axes = figure.axes
    t, law = np.linspace(0, end, 400), model.time_to_failure(limit)
    early = t[t <= section_at]
    above.plot(t, law.density(t), color=GREY, linewidth=1.2)
    above.fill_between(t, law.density(t), color=GREY, alpha=0.2)
    above.fill_between(early, law.density(early), color=RED, alpha=0.8)
    above.set(title=say("When the paths cross the limit"), ylabel="f(t)", yticks=[], ylim=(0, None))
    draw_paths(axes, model, t)
    draw_section(axes, model, section_at, limit, end / 12)
    _draw_limit(axes, limit)
    axes.plot(law.life((np.arange(11) + 0.5) / 11), [limit] * 11, "o", color=RED, markersize=4)
    axes.text(section_at, model.path(section_at, -4.3), say("A section"), color=GREY, va="top")
    axes.text(0.1 * end, model.path(0.1 * end, 3.5), say("Paths"), color=BLUE, ha="center")
    axes.set(
        xlabel=say(TIME_AXIS), ylabel=say(CLEARANCE_AXIS), xlim=(0, end), ylim=(0, 1.45 * limit)
    )


def reading_parts(t: Array, parts: Mapping[str, Array]) -> None:
    """Each named part of a reading, and their sum."""
    figure, _ = plt.subplots(1, 2, figsize=(8, 3), sharey=True)
    for name, values in parts.items():
        figure.axes[0].plot(t, values, label=name, linewidth=1.4)
    figure.axes[1].plot(t, sum(parts.values()), ".", color=GREY, markersize=4)
    figure.axes[1].plot(t, next(iter(parts.values())), color=BLUE, linewidth=1.4)
    figure.axes[0].set(
        title=say("The three parts"), xlabel=say(TIME_AXIS), ylabel=say(CLEARANCE_AXIS)
    )
    figure.axes[1].set(title=say("Their sum, as the gauge shows it"), xlabel=say(TIME_AXIS))
    figure.axes[0].legend(loc="center right")


def three_periods() -> None:
    """A sketch of the speed of wear and of its integral over a whole life."""
    t = np.linspace(0, 1, 400)
    speed = 1 + 5 * np.exp(-t / 0.045) + 7 * np.exp((t - 1) / 0.06)
    figure, _ = plt.subplots(1, 2, figsize=(8, 2.9))
    curves = {say("Speed of wear B(t)"): speed, say("Wear X(t) − X₀"): np.cumsum(speed)}
    for axes, (name, values) in zip(figure.axes, curves.items(), strict=True):
        axes.plot(t, values, color=BLUE)
        axes.axvspan(0.18, 0.76, color=GREEN, alpha=0.12, linewidth=0)
        for middle, period in (
            (0.09, say("Running-\nin")),
            (0.47, say("Steady wear")),
            (0.87, say("Ageing")),
        ):
            axes.text(middle, 1.22 * values.max(), period, ha="center", va="top", fontsize=9)
        axes.set(xlabel=say("Operating time"), ylabel=name, xticks=[], yticks=[])
        axes.set_ylim(0, 1.25 * values.max())


def straightened(model: Degradation, limit: float, end: float, ylabel: str) -> None:
    """The same exponential paths on a plain and on a logarithmic scale."""
    figure, _ = plt.subplots(1, 2, figsize=(8, 3.1))
    for axes, scale in zip(figure.axes, ("linear", "log"), strict=True):
        draw_paths(axes, model, np.linspace(0, end, 100))
        _draw_limit(axes, limit)
        axes.set(xlabel=say(TIME_AXIS), ylabel=ylabel, yscale=scale)
        axes.locator_params(axis="x", nbins=4)
    figure.axes[0].set_title(say("Plain scale"))
    figure.axes[1].set_title(say("Logarithmic scale"))


def three_types(models: Mapping[str, Degradation], end: float) -> None:
    """The paths of each named model, with a fan's traced back to its pole."""
    figure, _ = plt.subplots(1, len(models), figsize=(8, 3.1), sharex=True, sharey=True)
    for axes, (name, model) in zip(figure.axes, models.items(), strict=True):
        draw_paths(axes, model, np.array([0, end]), count=7)
        axes.axvline(0, color=GREY, linewidth=0.8)
        if model.kind != "uniform":
            time, value = model.pole
            for start in model.path(0, standard_quantile((np.arange(7) + 0.5) / 7)):
                axes.plot([time, 0], [value, start], ":", color=BLUE, linewidth=0.8)
            axes.plot(time, value, "o", color=RED, clip_on=False)
        axes.set(title=name, xlabel=say(TIME_AXIS), xmargin=0.04)
        axes.locator_params(axis="x", nbins=4)
    figure.axes[0].set(ylabel=say(CLEARANCE_AXIS), ylim=(0, None))


def forecast(paths: MeasuredPaths, model: Degradation, limit: float, end: float) -> None:
    """Measured paths, with the model's median and its band of two deviations carried forward."""
    _, axes = plt.subplots()
    t = np.linspace(0, end, 100)
    axes.fill_between(t, model.path(t, -2), model.path(t, 2), color=BLUE, alpha=0.15, linewidth=0)
    for times, values in paths.by_unit().values():
        axes.plot(times, values, "o-", color=GREY, linewidth=0.7, markersize=3)
    axes.plot(t, model.path(t), color=BLUE, label="m(t)")
    axes.plot(t, model.path(t, 2), color=BLUE, linewidth=0.8, label="m + 2S")
    axes.plot(t, model.path(t, -2), color=BLUE, linewidth=0.8, label="m − 2S")
    _draw_limit(axes, limit)
    axes.set(xlabel=say(TIME_AXIS), ylabel=say(CLEARANCE_AXIS), ylim=(0, None))
    label_curves(axes)


def load_and_strength(load: Normal, strength: Normal) -> None:
    """The two densities, and the density of their difference with its negative tail marked."""
    figure, _ = plt.subplots(1, 2, figsize=(8, 3))
    left, right = figure.axes
    x = np.linspace(load.mu - 4 * load.sigma, strength.mu + 4 * strength.sigma, 300)
    for name, law, colour in ((say("load"), load, RED), (say("strength"), strength, BLUE)):
        left.plot(x, law.density(x), color=colour)
        left.text(law.mu + 0.7 * law.sigma, 0.9 * law.density(law.mu), name, color=colour)
    left.set(xlabel=say("Stress, MPa"), ylabel=say("Density"), yticks=[], ylim=(0, None))
    margin = Normal(strength.mu - load.mu, float(np.hypot(strength.sigma, load.sigma)))
    x = margin.mu + margin.sigma * np.linspace(-4, 4, 400)
    right.plot(x, margin.density(x), color=GREY)
    right.fill_between(x, margin.density(x), where=list(x <= 0), color=RED, alpha=0.8)
    right.axvline(0, color=RED, linewidth=1)
    right.text(
        -0.15 * margin.sigma, 0.3 * margin.density(margin.mu), say("breaks"), color=RED, ha="right"
    )
    right.set(xlabel=say("Strength − load, MPa"), yticks=[], ylim=(0, None))


def density_steps(times: Array, densities: Array, unit: str) -> None:
    """Mean densities as bars between their sections."""
    _, axes = plt.subplots(figsize=(7.2, 3))
    axes.bar(times[:-1], densities, np.diff(times), align="edge", alpha=0.6, edgecolor="white")
    age = say("Age, years") if unit in ("year", say("year")) else say("Age, {unit}s", unit=unit)
    axes.set(xlabel=age, ylabel=say("Mean density, 1/{unit}", unit=say(unit)), xticks=times)


def crossings(samples: Mapping[str, tuple[Array, Law]]) -> None:
    """For each name, a histogram of simulated times under the density of the law."""
    figure, _ = plt.subplots(1, len(samples), figsize=(8, 2.9))
    for axes, (name, (times, law)) in zip(figure.axes, samples.items(), strict=True):
        t = np.linspace(law.life(0.99999), law.life(0.001), 241)
        # Divided by all the items, since some of them cross later than the picture ends.
        heights = np.histogram(times, t[::8])[0] / (len(times) * np.diff(t[::8]))
        axes.stairs(heights, t[::8], fill=True, color=BLUE, alpha=0.45)
        axes.plot(t, law.density(t), color=RED, linewidth=1.5)
        axes.set(title=name, xlabel=say(TIME_AXIS), yticks=[])
        axes.locator_params(axis="x", nbins=4)
    figure.axes[0].set_ylabel(say("Density"))


def onset(t: Array, density: Array, bend: Array, marks: Mapping[str, float]) -> None:
    """A density over its second derivative, with the named times marked on both."""
    figure, _ = plt.subplots(2, sharex=True, figsize=(7.2, 4.2))
    above, below = figure.axes
    above.plot(t, density, color=BLUE)
    below.plot(t, bend, color=BLUE)
    below.axhline(0, color=GREY, linewidth=0.8)
    for row, ((name, time), colour) in enumerate(
        zip(marks.items(), CRITERION_COLOURS, strict=True)
    ):
        for axes in figure.axes:
            axes.axvline(time, color=colour, linewidth=1.2)
        height = density.max() * (0.45 + 0.22 * row)
        backing = {"facecolor": "white", "edgecolor": "none", "pad": 1}
        above.text(time - t[-1] / 150, height, name, color=colour, ha="right", bbox=backing)
    above.set(ylabel=say(INDICATOR_AXES["density"]), ylim=(0, None))
    above.ticklabel_format(axis="y", scilimits=(-3, 4))
    below.set(ylabel=say("Bend f″(t)"), xlabel=say(TIME_AXIS), yticks=[0])


def sawtooth(nominal: float, limit: float, period: float, speeds: Array, ylabel: str) -> None:
    """Settings that drift and are reset. `speeds` has a row for each period."""
    _, axes = plt.subplots(figsize=(7.2, 3))
    for cycle, row in enumerate(speeds):
        ends = np.array([np.full_like(row, nominal), nominal + row * period])
        axes.plot([cycle * period, (cycle + 1) * period], ends, color=BLUE, linewidth=0.9)
        axes.axvline((cycle + 1) * period, color=GREY, linestyle=":", linewidth=1)
        axes.plot(cycle * period, nominal, "o", color=GREEN, clip_on=False)
    _draw_limit(axes, limit)
    axes.set(xlabel=say(TIME_AXIS), ylabel=ylabel, xticks=period * np.arange(len(speeds) + 1))
    axes.margins(y=0.12)
