"""Life data and fitted laws, drawn together. Each function draws on `axes` if they are given."""

import math
from collections.abc import Mapping
from contextlib import suppress

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

from bathtub.figures.style import BLUE, GREEN, GREY, ORANGE, PURPLE, RED, SKY, TIME_AXIS
from bathtub.fitting.data import LifeData, NoEstimate
from bathtub.fitting.estimate import LawEstimate
from bathtub.fitting.estimation import Fit
from bathtub.fitting.families import family_of, law_title
from bathtub.fitting.fleets import Fleet
from bathtub.fitting.nonparametric import kaplan_meier, paper_for
from bathtub.fitting.power_flow import PowerFlow
from bathtub.fitting.ranks import median_ranks
from bathtub.fitting.series import StatisticalSeries
from bathtub.fitting.stress import StressFit, stress_axis
from bathtub.laws.law import Law
from bathtub.laws.life_laws import Lognormal, Weibull
from bathtub.output.language import decimal_marks, say

# More points than this cannot be told apart, and only make a figure slow and heavy.
_MOST_POINTS = 500
_LAW_COLOURS = (RED, GREEN, PURPLE, ORANGE, SKY, GREY)
_PERCENTS = (50, 10, 90, 1, 99, 0.1, 0.01, 1e-3, 1e-4, 99.9, 30, 70, 5, 20, 2, 0.5, 0.2, 0.05, 0.02)


def histogram(
    series: StatisticalSeries,
    laws: Mapping[str, Law] | None = None,
    xlabel: str = TIME_AXIS,
    axes: Axes | None = None,
) -> Axes:
    """The empirical density of a series, under the densities of any named laws."""
    axes = axes or plt.subplots()[1]
    axes.bar(
        series.centres, series.density(), series.widths, color=SKY, alpha=0.5, edgecolor="white"
    )
    margin = 0.08 * (series.edges[-1] - series.edges[0])
    t = np.linspace(max(series.edges[0] - margin, 0), series.edges[-1] + margin, 300)
    _draw_laws(axes, t, {name: law.density(t) for name, law in (laws or {}).items()})
    axes.set(xlabel=say(xlabel), ylabel=say("Density f(t)"), ylim=(0, 1.3 * series.density().max()))
    return axes


def survival(
    data: LifeData,
    laws: Mapping[str, Law] | None = None,
    confidence: float = 0.9,
    xlabel: str = TIME_AXIS,
    axes: Axes | None = None,
) -> Axes:
    """The Kaplan–Meier estimate with its bounds and suspensions, and P(t) of any named laws.

    If no item was watched from new, all the curves are for items that reached the first entry age.
    """
    axes = axes or plt.subplots()[1]
    estimate, oldest = kaplan_meier(data), data.times.max()
    start = estimate.start
    t = np.concatenate([[start], estimate.times[_thinned(len(estimate.times))], [estimate.end]])
    p, (lower, upper) = estimate.reliability(t), estimate.reliability_bounds(t, confidence)
    band = _bounds_label(confidence)
    if data.is_grouped:
        axes.plot(t, p, "o", color=BLUE, label=say("Kaplan–Meier"))
        axes.vlines(t[1:], lower[1:], upper[1:], color=BLUE, alpha=0.3, linewidth=4, label=band)
    else:
        axes.step(t, p, where="post", color=BLUE, label=say("Kaplan–Meier"))
        axes.fill_between(t, lower, upper, step="post", color=BLUE, alpha=0.13, lw=0, label=band)
    suspended = data.suspended[0]
    if 0 < len(suspended) <= _MOST_POINTS:
        heights = estimate.reliability(suspended)
        axes.plot(suspended, heights, "|", color=BLUE, markersize=9, label=say("suspensions"))
    t = np.linspace(start, 1.04 * oldest, 300)
    curves = {
        name: law.conditional_reliability(t, start) if start else law.reliability(t)
        for name, law in (laws or {}).items()
    }
    _draw_laws(axes, t, curves)
    floor = max(0.0, 1 - 1.4 * (1 - lower.min()))
    ylabel = say("Reliability P(t)/P({start:g})", start=start) if start else say("Reliability P(t)")
    axes.set(xlabel=say(xlabel), ylabel=ylabel, ylim=(floor, 1 + 0.03 * (1 - floor)))
    axes.set_xlim(0, t[-1] or 1)
    axes.legend()
    return axes


def probability_paper(
    data: LifeData,
    fit: LawEstimate | None = None,
    paper: type[Law] = Weibull,
    confidence: float | None = 0.9,
    xlabel: str = TIME_AXIS,
    axes: Axes | None = None,
) -> Axes:
    """The failures on the paper of a family, with a fitted law and its bounds if one is given."""
    scale = paper_for(paper)
    estimate = kaplan_meier(data)
    times, q = estimate.plotting_positions()
    if isinstance(fit, Fit) and fit.method.startswith("ranks"):
        times, q = median_ranks(data)
    if estimate.start:
        if not fit:
            raise NoEstimate(say("No item was watched from new, so the paper needs a fitted law."))
        # Only the law can say what share had failed before the watching began.
        q = q + (1 - q) * fit.law.unreliability(estimate.start)
        times, q = times[q < 1], q[q < 1]
    if scale.logarithmic_time:
        times, q = times[times > 0], q[times > 0]
    if not len(times):
        raise NoEstimate(say("Probability paper needs at least one failure to plot."))
    axes = axes or plt.subplots()[1]
    shown = _thinned(len(times))
    axes.plot(
        times[shown], scale.height(q[shown]), "o", color=BLUE, markersize=4, label=say("failures")
    )
    if scale.logarithmic_time:
        t = np.geomspace(times[0] / 1.3, data.times.max() * 1.3, 120)
        _logarithmic_time(axes, t[-1] / t[0])
    else:
        t = np.linspace(0, 1.1 * data.times.max() or 1, 120)
    if fit:
        _draw_fit(axes, fit, t, paper, confidence)
    low, high = scale.height(np.array([q[0] / 2, min(2 * q[-1], (1 + q[-1]) / 2)]))
    _percent_ticks(axes, paper, low, high)
    axes.set(xlabel=say(xlabel), ylabel=say("Failed, %"), xlim=(t[0], t[-1]), ylim=(low, high))
    title = say("{law} paper", law=law_title(family_of(paper).name))
    axes.set_title(title[0].upper() + title[1:])
    return axes


def stress_paper(
    fit: StressFit,
    use: float | None = None,
    separate: bool = False,
    xlabel: str = TIME_AXIS,
    axes: Axes | None = None,
    confidence: float = 0.9,
) -> Axes:
    """Paper with a line for each stress: the joint model's, or if `separate` each one's own.

    The law at the stress `use` is drawn too, with its bounds.
    """
    paper = Lognormal if fit.family.law_class is Lognormal else Weibull
    height, levels, data = paper_for(paper).height, fit.levels, fit.data
    axes = axes or plt.subplots()[1]
    last = max(data.times.max(), fit.at(use).law.life(0.9) if use is not None else 0)
    t = np.geomspace(data.times[data.failed].min() / 1.5, 1.5 * last, 24)
    shares = [0.05]

    def line(law: Law) -> np.ndarray:
        return height(np.clip(law.unreliability(t), 1e-300, 1 - 1e-16))

    failing = [stress for stress, records in levels.data.items() if records.failures]
    for place, stress in enumerate(reversed(failing)):
        colour, marker = _LAW_COLOURS[place % len(_LAW_COLOURS)], "os^Dv"[place % 5]
        joint, estimate = fit.at(stress).law, kaplan_meier(levels.data[stress])
        times, q = estimate.plotting_positions()
        q = q + (1 - q) * joint.unreliability(estimate.start)
        shown, label = _thinned(len(times)), _stress_label(fit, stress)
        axes.plot(times[shown], height(q[shown]), marker, color=colour, markersize=4, label=label)
        shares += [q.min(), q.max()] if len(q) else []
        if not separate or stress in levels.fits:
            axes.plot(t, line(levels.fits[stress].law if separate else joint), color=colour, lw=1.2)
    if use is not None:
        axes.plot(t, line(fit.at(use).law), "--", color=BLUE, label=_stress_label(fit, use))
        with suppress(NoEstimate):
            band = height(
                np.clip(fit.at(use).unreliability_bounds(t, confidence), 1e-300, 1 - 1e-16)
            )
            axes.fill_between(
                t, *band, color=BLUE, alpha=0.13, linewidth=0, label=_bounds_label(confidence)
            )
    low, high = height(np.array([min(shares) / 3, (1 + max(shares)) / 2]))
    _logarithmic_time(axes, t[-1] / t[0])
    _percent_ticks(axes, paper, low, high)
    axes.set(xlabel=say(xlabel), ylabel=say("Failed, %"), xlim=(t[0], t[-1]), ylim=(low, high))
    axes.legend(loc="upper left")
    return axes


def life_against_stress(
    fit: StressFit,
    use: float | None = None,
    ylabel: str = TIME_AXIS,
    axes: Axes | None = None,
    confidence: float = 0.9,
) -> Axes:
    """The records and two fitted lives, on axes that make the model straight, out to `use`."""
    axes, data = axes or plt.subplots()[1], fit.data
    marked = np.union1d(fit.stresses, [] if use is None else [use])
    x = -stress_axis(fit.model, np.asarray(data.stress))
    for chosen, marker, label in (
        (data.failed, "x", say("failures")),
        (~data.failed, "^", say("suspensions")),
    ):
        rows = np.flatnonzero(chosen & (data.times > 0))
        if len(rows := rows[_thinned(len(rows))]):
            axes.plot(x[rows], data.midpoints[rows], marker, color=BLUE, markersize=5, label=label)
    stresses = np.linspace(marked[0], marked[-1], 15)
    x, laws = -stress_axis(fit.model, stresses), [fit.at(stress) for stress in stresses]
    axes.plot(x, [each.law.life(0.5) for each in laws], color=GREEN, label=say("median life"))
    axes.plot(x, [each.law.life(0.9) for each in laws], color=RED, label=say("90% life"))
    with suppress(NoEstimate):
        band = np.transpose([each.life_bounds(0.9, confidence) for each in laws])
        axes.fill_between(
            x, *band, color=RED, alpha=0.13, linewidth=0, label=_bounds_label(confidence)
        )
    ticks = marked if len(marked) <= 8 else stresses[::2]
    axes.set_xticks(-stress_axis(fit.model, ticks), [f"{stress:.4g}" for stress in ticks])
    xlabel = say("Temperature, °C") if fit.model == "arrhenius" else say("Stress")
    axes.set(xlabel=say(xlabel), ylabel=say(ylabel), yscale="log")
    axes.margins(x=0.04)
    axes.legend()
    return axes


def mean_cumulative(
    fleet: Fleet,
    flow: PowerFlow | None = None,
    confidence: float = 0.9,
    xlabel: str = TIME_AXIS,
    axes: Axes | None = None,
) -> Axes:
    """A fleet's mean number of failures per unit, with its bounds and any fitted flow."""
    axes = axes or plt.subplots()[1]
    ages = np.unique(fleet.times[fleet.times <= fleet.end])
    t = np.concatenate([[fleet.start], ages[_thinned(len(ages))], [fleet.end]])
    axes.step(t, fleet.mean_cumulative(t), where="post", color=BLUE, label=say("records"))
    band, label = fleet.mean_cumulative_bounds(t, confidence), _bounds_label(confidence)
    axes.fill_between(t, *band, step="post", color=BLUE, alpha=0.13, linewidth=0, label=label)
    if flow:
        t = np.linspace(fleet.start, fleet.end, 200)
        expected = flow.expected_failures(t - fleet.start, fleet.start)
        axes.plot(t, expected, color=RED, label=say("power-law flow"))
    axes.set(
        xlabel=say(xlabel), ylabel=say("Failures per unit W(t)"), xlim=(0, None), ylim=(0, None)
    )
    axes.legend(loc="upper left")
    return axes


def _bounds_label(confidence: float) -> str:
    return say("{percent:g}% bounds", percent=100 * confidence)


def _stress_label(fit: StressFit, stress: float) -> str:
    return decimal_marks(f"{stress:g} °C" if fit.model == "arrhenius" else f"{stress:g}")


def _draw_fit(
    axes: Axes, fit: LawEstimate, t: np.ndarray, paper: type[Law], confidence: float | None
) -> None:
    def height(q: np.ndarray) -> np.ndarray:
        return paper_for(paper).height(np.clip(q, 1e-300, 1 - 1e-16))

    axes.plot(
        t,
        height(fit.law.unreliability(t)),
        color=RED,
        label=say("{name} law", name=law_title(fit.name)),
        zorder=1.9,
    )
    if confidence is not None:
        # Each point of a larger model's band is a search of its own.
        t = t if isinstance(fit, Fit) else t[np.linspace(0, len(t) - 1, 16).astype(int)]
        try:
            lower, upper = map(height, fit.unreliability_bounds(t, confidence))
        except NoEstimate:
            pass  # The line is still worth drawing for a fit that has no bounds.
        else:
            label = _bounds_label(confidence)
            axes.fill_between(t, lower, upper, color=RED, alpha=0.13, linewidth=0, label=label)
    axes.legend(loc="upper left")


def _draw_laws(axes: Axes, t: np.ndarray, curves: Mapping[str, np.ndarray]) -> None:
    for place, (name, values) in enumerate(curves.items()):
        axes.plot(t, values, color=_LAW_COLOURS[place % len(_LAW_COLOURS)], label=law_title(name))
    if curves:
        axes.legend()


def _thinned(size: int) -> np.ndarray:
    """Which of `size` sorted points to draw: all of both tails, and fewer between."""
    if size <= _MOST_POINTS:
        return np.arange(size)
    tail = np.geomspace(1, size / 2, _MOST_POINTS // 4).astype(int) - 1
    even = np.linspace(0, size - 1, _MOST_POINTS // 2).astype(int)
    return np.unique(np.concatenate([tail, even, size - 1 - tail]))


def _logarithmic_time(axes: Axes, ratio: float) -> None:
    axes.set_xscale("log")
    if math.log10(ratio) < 2.5:
        axes.xaxis.set_major_locator(LogLocator(subs=(1, 2, 3, 5, 7) if ratio < 12 else (1, 2, 5)))
    axes.xaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
    axes.xaxis.set_minor_formatter(NullFormatter())


def _percent_ticks(axes: Axes, paper: type[Law], low: float, high: float) -> None:
    """Round percentages, the most useful first, for as long as there is room between them."""
    ticks: dict[float, str] = {}
    for percent in _PERCENTS:
        height = float(paper_for(paper).height(percent / 100))
        if low <= height <= high and all(abs(height - at) > (high - low) / 14 for at in ticks):
            ticks[height] = f"{percent:g}"
    axes.set_yticks(list(ticks), list(ticks.values()))
