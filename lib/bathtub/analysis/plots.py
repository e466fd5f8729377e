"""The figures of the report, each with its caption."""

from collections.abc import Iterator
from functools import partial

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from bathtub.analysis.findings import Findings
from bathtub.analysis.study import TIME_AXIS, Drawing
from bathtub.figures.fitting import histogram, probability_paper, survival
from bathtub.figures.style import GREEN, PURPLE, RED
from bathtub.fitting.families import law_title
from bathtub.fitting.nonparametric import PAPERS
from bathtub.fitting.series import statistical_series
from bathtub.laws.law import Law
from bathtub.laws.life_laws import Weibull
from bathtub.output.language import say

# The best law and its nearest rivals keep these colours in every figure.
_COLOURS = (RED, GREEN, PURPLE)
_LETTERS_ACROSS = 54


def _leading_laws(findings: Findings) -> dict[str, Law]:
    return {
        say("{law} law", law=law_title(fit.name)): fit.law
        for fit in findings.ranking.fits[: len(_COLOURS)]
    }


def _reliability(findings: Findings, axes: Axes) -> str:
    survival(
        findings.data, _leading_laws(findings), findings.sureness.of_both, say(TIME_AXIS), axes
    )
    caption = say("The observed reliability, with its bounds.")
    return (
        caption + " " + say("A law that fits stays mostly within them.")
        if findings.best
        else caption
    )


def _paper(findings: Findings, axes: Axes) -> str:
    best = findings.best
    family = type(best.law) if best else Weibull
    paper = family if family in PAPERS else Weibull
    probability_paper(findings.data, best, paper, findings.sureness.of_both, say(TIME_AXIS), axes)
    return say(
        "Probability paper stretches the early failures. If the law suits the data, the "
        "points follow its line. A bend suggests mixed batches or a second cause of "
        "failure."
    )


def _density(findings: Findings, axes: Axes) -> str:
    histogram(statistical_series(findings.data), _leading_laws(findings), say(TIME_AXIS), axes)
    return say("The histogram of the failure times, under the density of each leading law.")


def _failure_rate(findings: Findings, axes: Axes) -> str:
    # Start past zero, where a falling rate is infinite.
    t = np.linspace(0.01, 1, 300) * findings.last_time
    for (name, law), colour in zip(_leading_laws(findings).items(), _COLOURS, strict=False):
        axes.plot(t, law.hazard(t), color=colour, label=name)
    axes.set(xlabel=say(TIME_AXIS), ylabel=say("Failure rate λ(t)"), xlim=(0, t[-1]))
    axes.set_ylim(0, 1.05 * axes.get_ylim()[1])
    axes.legend()
    return say(
        "The failure rate by each leading law. Where the curves part, the rate depends on "
        "the choice of a law more than on the data."
    )


def plots(findings: Findings) -> Iterator[tuple[Figure, str]]:
    plain = [_reliability] if findings.plain else []
    plain += [_paper, _density, _failure_rate] if findings.best else []
    drawings: list[Drawing] = [partial(draw, findings) for draw in plain]
    drawings += [draw for study in findings.studies for draw in study.drawings()]
    for draw in drawings:
        figure = Figure(figsize=(7.2, 4))
        axes = figure.subplots()
        try:
            caption = draw(axes)
        except ValueError:
            continue  # Data with suspensions have no histogram, and one interval has no paper.
        if legend := axes.get_legend():
            # Whatever the data, a key above the axes covers none of them.
            legend.remove()
            widest = sum(sorted(len(text.get_text()) for text in legend.get_texts())[-3:])
            figure.legend(loc="outside upper right", ncols=3 if widest <= _LETTERS_ACROSS else 2)
        for line in axes.lines:
            if line.get_color() == _COLOURS[0]:
                line.set_zorder(2.1)  # The best law stays on top where the laws coincide.
        yield figure, caption
