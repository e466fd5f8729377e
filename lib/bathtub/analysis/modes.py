"""Competing modes of failure: a law for each, and what removing one would gain."""

import math
from typing import TYPE_CHECKING, Any

import numpy as np

from bathtub.analysis.estimates import Confidence, figure, law_key, span
from bathtub.analysis.study import TIME_AXIS, Drawing, Refusal, Section, Study, fit_document
from bathtub.fitting.competing import MOST_MODES, ModesFit, fit_modes
from bathtub.fitting.data import LifeData, NoEstimate
from bathtub.laws.law import Law
from bathtub.laws.life_laws import Exponential
from bathtub.output.tables import Table
from bathtub.reading.messages import printable, quoted

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# Fewer failures than this cannot show the shape of a mode's law.
_FOR_A_SHAPE = 3
_MOST_CURVES = 5


class Modes(Study):
    key = "modes"

    def __init__(self, fit: ModesFit, confidence: Confidence) -> None:
        self.fit, self.confidence, self.life = fit, confidence, float(fit.law.life(0.9))
        self.parameters = {mode: confidence.parameters(each) for mode, each in fit.fits.items()}
        self.without = {mode: float(fit.without(mode).law.life(0.9)) for mode in fit.fits}

    def sections(self) -> list[Section]:
        rows = []
        for mode, each in self.fit.fits.items():
            lead = [printable(mode, 24), each.data.failures, figure(self.without[mode]), each.name]
            for name, estimate in self.parameters[mode].items():
                rows.append([*lead, name, figure(estimate.value, 5), span(estimate)])
                lead = [""] * len(lead)
        headings = ["mode", "failures", "90% life without it", "law", "parameter", "estimate"]
        columns = zip([*headings, self.confidence.label], zip(*rows, strict=True), strict=True)
        sentences = [
            "Each mode is fitted as if it acted alone, with the others as suspensions.",
            f"A mode with fewer than {_FOR_A_SHAPE} failures is given a constant rate.",
        ]
        return [Section("Modes of failure", sentences, Table(dict(columns)))]

    def verdict(self) -> list[str]:
        worst = max(self.without, key=self.without.__getitem__)
        mode, before, after = quoted(worst), figure(self.life), figure(self.without[worst])
        sentence = (
            f"With a law for each mode, the 90% life is {before}. Removing the mode {mode} would "
            f"raise it most, to {after}, if the modes are independent."
        )
        if self.without[worst] > self.fit.data.times.max():
            return [f"{sentence} That is beyond the last age in the data."]
        return [sentence]

    def document(self) -> dict[str, Any]:
        fits = [
            {"mode": mode, "failures": each.data.failures, "law": law_key(each.name)}
            | fit_document(each, self.parameters[mode])
            | {"life_90_without": self.without[mode]}
            for mode, each in self.fit.fits.items()
        ]
        return {"fits": fits, "life_90": self.life}

    def drawings(self) -> list[Drawing]:
        return [self._curves]

    def _curves(self, axes: "Axes") -> str:
        from bathtub.figures.fitting import survival

        fits = sorted(self.fit.fits.items(), key=lambda pair: -pair[1].data.failures)
        laws: dict[str, Law] = {"all modes": self.fit.law}
        for mode, each in fits[:_MOST_CURVES]:
            # Between dollar signs, Matplotlib would read a user's text as a formula.
            name = quoted(printable(mode, 24)).replace("$", r"\$")
            laws[f"{name} alone"] = each.law
        survival(self.fit.data, laws, self.confidence.of_both, TIME_AXIS, axes)
        return "The reliability against each mode alone. Their product should follow the steps."


def modes(law: type[Law], data: LifeData, confidence: Confidence) -> list[Study]:
    if data.modes is None or len(names := np.unique(data.modes[data.failed]).tolist()) < 2:
        return []
    if len(names) > MOST_MODES:
        return [Refusal("modes", f"More than {MOST_MODES} modes cannot be fitted one by one.")]
    counts = {name: math.fsum(data.counts[data.failed & (data.modes == name)]) for name in names}
    laws = {name: law if counts[name] >= _FOR_A_SHAPE else Exponential for name in names}
    try:
        return [Modes(fit_modes(laws, data), confidence)]
    except NoEstimate as reason:
        return [
            Refusal("modes", f"The modes of failure are left together. {printable(reason, 400)}")
        ]
