"""The demo for chapter 5."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from bathtub import datasets
from bathtub.demos import Choice, Panel, Slider, demo
from bathtub.figures.style import BLUE, RED, SKY
from bathtub.fitting.estimation import fit
from bathtub.fitting.families import FAMILIES
from bathtub.fitting.goodness import pearson_test
from bathtub.fitting.series import statistical_series
from bathtub.output.language import phrase, say

_STRIPS = datasets.aluminium_strips()
_LAWS = {family.name: law_class for law_class, family in FAMILIES.items()}
_CYCLES = np.linspace(0, 2800, 200)
_AXIS: dict[str, Any] = {"xlabel": phrase("Life, thousands of cycles"), "xlim": (0, 2800)}
_TALLEST_TERM = 8


@demo(
    phrase(
        "The histogram of the strips under a fitted law, and what each cell adds to Pearson's sum."
    ),
    [
        Panel(
            title=phrase("Density"),
            ylim=(0, 1.6e-3),
            key={phrase("strips"): SKY, phrase("law"): RED},
            **_AXIS,
        ),
        Panel(
            title=phrase("Each cell's term of χ² (cut off at 8)"), ylim=(0, _TALLEST_TERM), **_AXIS
        ),
    ],
    intervals=Slider.steps(phrase("Number of intervals k"), 6, 24, 1, start=9),
    law=Choice(
        phrase("Law"),
        [
            phrase("normal"),
            phrase("Weibull"),
            phrase("gamma"),
            phrase("lognormal"),
            phrase("exponential"),
        ],
        start="normal",
    ),
)
def intervals_and_laws(axes: list[Axes], intervals: int, law: str) -> str:
    series = statistical_series(_STRIPS, intervals)
    fitted = fit(_LAWS[law], series, method="moments")
    test = pearson_test(fitted)
    axes[0].stairs(series.density(), series.edges, fill=True, color=SKY, alpha=0.6)
    axes[0].plot(_CYCLES, fitted.law.density(_CYCLES), color=RED)
    cells, terms = np.clip(test.edges, 0, 2800), np.minimum(test.terms, _TALLEST_TERM)
    axes[1].stairs(terms, cells, fill=True, color=RED if test.rejected else BLUE, alpha=0.6)
    axes[1].vlines(cells, 0, _TALLEST_TERM, color="white", linewidth=1)
    return " ".join([say("Cells after merging: {count}.", count=len(terms)), test.summary()])
