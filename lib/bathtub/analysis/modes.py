"""Competing modes of failure: a law for each, and what removing one would gain."""

import math
from typing import TYPE_CHECKING, Any

import numpy as np

from bathtub.analysis.estimates import Confidence, figure, law_key
from bathtub.analysis.study import (
    TIME_AXIS,
    Drawing,
    Refusal,
    Section,
    Study,
    fit_document,
    table_of_fits,
)
from bathtub.fitting.competing import MOST_MODES, ModesFit, fit_modes
from bathtub.fitting.data import LifeData, NoEstimate
from bathtub.fitting.families import law_title
from bathtub.laws.law import Law
from bathtub.laws.life_laws import Exponential
from bathtub.output.language import say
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
        fits = (
            (
                [
                    printable(mode, 24),
                    each.data.failures,
                    figure(self.without[mode]),
                    law_title(each.name),
                ],
                self.parameters[mode],
            )
            for mode, each in self.fit.fits.items()
        )
        headings = say("mode"), say("failures"), say("90% life without it"), say("law")
        sentences = [
            say("Each mode is fitted as if it acted alone, with the others as suspensions."),
            say(
                "A mode with fewer than {least} failures is given a constant rate.",
                least=_FOR_A_SHAPE,
            ),
        ]
        return [
            Section(
                say("Modes of failure"), sentences, table_of_fits(headings, fits, self.confidence)
            )
        ]

    def verdict(self) -> list[str]:
        worst = max(self.without, key=self.without.__getitem__)
        mode, before, after = quoted(worst), figure(self.life), figure(self.without[worst])
        sentence = say(
            "With a law for each mode, the 90% life is {before}. Removing the mode {mode} "
            "would raise it most, to {after}, if the modes are independent.",
            before=before,
            mode=mode,
            after=after,
        )
        if self.without[worst] > self.fit.data.times.max():
            return [sentence + " " + say("That is beyond the last age in the data.")]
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
        laws: dict[str, Law] = {say("all modes"): self.fit.law}
        for mode, each in fits[:_MOST_CURVES]:
            # Between dollar signs, Matplotlib would read a user's text as a formula.
            name = quoted(printable(mode, 24)).replace("$", r"\$")
            laws[say("{name} alone", name=name)] = each.law
        survival(self.fit.data, laws, self.confidence.of_both, say(TIME_AXIS), axes)
        return say(
            "The reliability against each mode alone. Their product should follow the steps."
        )


def modes(law: type[Law], data: LifeData, confidence: Confidence) -> list[Study]:
    if data.modes is None or len(names := np.unique(data.modes[data.failed]).tolist()) < 2:
        return []
    if len(names) > MOST_MODES:
        return [
            Refusal(
                "modes",
                say(
                    "More than {most_modes} modes cannot be fitted one by one.",
                    most_modes=MOST_MODES,
                ),
            )
        ]
    counts = {name: math.fsum(data.counts[data.failed & (data.modes == name)]) for name in names}
    laws = {name: law if counts[name] >= _FOR_A_SHAPE else Exponential for name in names}
    try:
        return [Modes(fit_modes(laws, data), confidence)]
    except NoEstimate as reason:
        return [
            Refusal(
                "modes",
                say(
                    "The modes of failure are left together. {reason}",
                    reason=printable(reason, 400),
                ),
            )
        ]
