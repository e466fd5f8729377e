"""A forced test: one model for the lives at all the stresses, and the law at the working one."""

import math
import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import asdict
from typing import TYPE_CHECKING, Any

import numpy as np

from bathtub.analysis.estimates import Confidence, Estimate, figure, law_key
from bathtub.analysis.study import (
    TIME_AXIS,
    Drawing,
    Refusal,
    Section,
    Study,
    fit_document,
    table_of,
    table_of_laws,
)
from bathtub.fitting.data import LifeData, NoEstimate
from bathtub.fitting.families import law_title
from bathtub.fitting.levels import MOST_LEVELS, RatioTest
from bathtub.fitting.ranking import CLOSE_AIC
from bathtub.fitting.stress import SLOPE_NAMES, STRESS_LAWS, StressFit, fit_stress
from bathtub.laws.law import Law
from bathtub.output.errors import UserError
from bathtub.output.language import decimal_marks, say
from bathtub.output.tables import Table
from bathtub.reading.headings import plain
from bathtub.reading.life_file import LifeFile
from bathtub.reading.messages import NeedsOption, quoted

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_DEGREES = {
    "C": r"cels|цельс|\b(?:deg ?)?[cс]\b",
    "K": r"kelv|кельв|\b[kк]\b",
    "F": r"fahr|\b(?:deg ?)?f\b",
}
_TEMPERATURE = r"temp|cels|kelv|fahr|deg|темп|град"
_LOAD = r"volt|\bk?v\b|load|pressure|current|strain|pa\b|si\b|напряж|нагруз|давлен|ток|амплит"
# A test at temperatures that are all above this is as likely to be written in kelvins.
_HOT = 250


def _celsius(value: Any, degrees: str | None) -> Any:
    return (value - 32) / 1.8 if degrees == "F" else value - 273.15 * (degrees == "K")


def _relation(data: LifeFile, relation: str | None, degrees: str | None) -> tuple[str, str | None]:
    """The model and, for Arrhenius's, the unit of temperature: by the options, or the heading."""
    heading = plain(data.stress_heading)
    if degrees and relation == "power":
        raise UserError(say("--degrees applies only to a temperature, with --relation arrhenius."))
    if not relation and (degrees or re.search(_TEMPERATURE, heading) or "°" in data.stress_heading):
        relation = "arrhenius"
    elif not relation and re.search(_LOAD, heading):
        relation = "power"
    elif not relation:
        cause = say(
            "Nothing shows whether the stress is a temperature, or a load such as a voltage."
        )
        raise NeedsOption(cause, "relation", list(SLOPE_NAMES))
    if relation == "power":
        return relation, None
    degrees = degrees or next(
        (name for name, own in _DEGREES.items() if re.search(own, heading)), None
    )
    if not degrees and np.asarray(data.stress).min() > _HOT:
        cause = say(
            "The heading {stress_heading} does not give the unit of temperature.",
            stress_heading=quoted(data.stress_heading),
        )
        raise NeedsOption(cause, "degrees", list(_DEGREES))
    return relation, degrees or "C"


class ForcedTest(Study):
    """`fits` are in order of AIC. `use` is the working stress, and temperatures are in °C."""

    key, stands_alone = "stress", True

    def __init__(
        self,
        fits: list[StressFit],
        use: float | None,
        degrees: str | None,
        confidence: Confidence,
        ages: Sequence[float],
    ) -> None:
        self.fits, self.best, self.use, self.degrees = fits, fits[0], use, degrees
        self.confidence, self.has_modes = confidence, self.best.data.modes is not None
        self.parameters = {fit.name: confidence.parameters(fit) for fit in fits}
        self.tests: dict[str, RatioTest] = {}
        for name, test in ("shape", self.best.shape_test), ("line", self.best.line_test):
            with suppress(NoEstimate):
                self.tests[name] = test()
        self.lives: dict[str, Estimate] = {}
        self.reliability: dict[float, Estimate] = {}
        if use is not None:
            working = self.best.at(use)
            self.lives = {
                "mean": confidence.mean(working),
                "life_50": confidence.life(working, 0.5),
                "life_90": confidence.life(working, 0.9),
            }
            self.reliability = {age: confidence.reliability(working, age) for age in ages}

    def _levels(self) -> list[dict[str, Any]]:
        data, stresses = self.best.data, self.best.stresses.tolist()
        return [
            {
                "stress": stress,
                "n": int(data.counts[data.stress == stress].sum()),
                "failures": int(data.counts[data.failed & (data.stress == stress)].sum()),
                "life_50": float(self.best.at(stress).law.life(0.5)),
                "factor": math.nan if self.use is None else self.best.factor(self.use, stress),
            }
            for stress in stresses[:: math.ceil(len(stresses) / MOST_LEVELS)]
        ]

    def _stress(self, value: float) -> str:
        return decimal_marks(f"{value:g} °C" if self.degrees else f"{value:g}")

    def sections(self) -> list[Section]:
        model = {
            None: say("The scale of the law falls as a power of the stress."),
            "C": say("The scale follows Arrhenius's law. The temperatures are taken to be in °C."),
            "K": say("The scale follows Arrhenius's law. The file's kelvins are shown in °C."),
            "F": say("The scale follows Arrhenius's law. The file's °F are shown in °C."),
        }[self.degrees]
        laws = table_of_laws(self.fits, self.parameters, self.confidence)
        levels = self._levels()
        names = {
            "stress": say("stress"),
            "n": say("items"),
            "failures": say("failures"),
            "life_50": say("median life"),
        }
        sentences = [
            say(
                "The lives follow the {law} law, in the file's own unit of time.",
                law=law_title(self.best.name),
            )
        ]
        if self.use is not None:
            names["factor"] = say("factor")
            sentences.append(
                say("The factor is the working time that a unit of test time stands for.")
            )
        table = Table(
            {
                name: [row[key] if key in ("n", "failures") else figure(row[key]) for row in levels]
                for key, name in names.items()
            }
        )
        found = [
            Section(
                say("Stress models, best first"),
                [model, say("All stresses share one shape.")],
                laws,
            ),
            Section(say("The stresses"), sentences, table),
        ]
        if self.use is not None:
            lives = dict(
                zip(
                    (say("mean life"), say("median life"), say("90% life")),
                    self.lives.values(),
                    strict=True,
                )
            )
            lives |= {decimal_marks(f"P({age:g})"): each for age, each in self.reliability.items()}
            heading, table = (
                say("At the stress {stress}", stress=self._stress(self.use)),
                table_of(say("indicator"), lives, self.confidence),
            )
            found.append(Section(heading, [say("The 90% life is the age that 90% reach.")], table))
        return found

    def _checks(self) -> list[str]:
        sentences = []
        if test := self.tests.get("shape"):
            p = figure(test.p_value, 2)
            sentences.append(
                say(
                    "The stresses do not share one shape (p = {p}), so they may not share one "
                    "mechanism. Do not rely on the model.",
                    p=p,
                )
                if test.rejected
                else say("The data do not contradict one shape at all the stresses (p = {p}).", p=p)
            )
        if not (test := self.tests.get("line")):
            return [
                *sentences,
                say("These data cannot test whether the lives follow the model's line."),
            ]
        p = figure(test.p_value, 2)
        if test.rejected:
            return [
                *sentences,
                say("The lives leave the model's line (p = {p}). Do not extend it.", p=p),
            ]
        return [*sentences, say("The data do not contradict the model's line (p = {p}).", p=p)]

    def _at_work(self) -> list[str]:
        if self.use is None:
            return [say("For the lives in service, give the working stress with --use.")]
        stress, life = self._stress(self.use), self.confidence.words(self.lives["life_90"])
        sentences = [
            say(
                "At the stress {stress}, 90% of the items reach the age {life}.",
                stress=stress,
                life=life,
            )
        ]
        for rival in self.fits[1:]:
            if rival.aic - self.best.aic < CLOSE_AIC:
                law, age = law_title(rival.name), figure(rival.at(self.use).law.life(0.9))
                sentences.append(
                    say(
                        "The {law} law fits about as well, and gives {age} instead.",
                        law=law,
                        age=age,
                    )
                )
        seen = np.asarray(self.best.data.stress)[self.best.data.failed]
        if not seen.min() <= self.use <= seen.max():
            sentences.append(
                say("No failure was seen this far out: the bounds take the model on trust.")
            )
        return sentences

    def verdict(self) -> list[str]:
        law = law_title(self.best.name)
        slope = self.parameters[self.best.name][SLOPE_NAMES[self.best.model]]
        value = self.confidence.words(slope)
        if self.degrees:
            sentences = [
                say(
                    "By the {law} law, the activation energy in eV is {value}.",
                    law=law,
                    value=value,
                )
            ]
        else:
            sentences = [
                say(
                    "By the {law} law, the life falls as the stress to the power {value}.",
                    law=law,
                    value=value,
                )
            ]
        if not slope.lower > 0:
            sentences.append(say("These data do not show that a higher stress shortens the life."))
        if self.has_modes:
            sentences.append(
                say("The modes of failure are pooled, though each may follow its own model.")
            )
        return [*sentences, *self._checks(), *self._at_work()]

    def document(self) -> dict[str, Any]:
        rows = [{"time": age, "fitted": asdict(each)} for age, each in self.reliability.items()]
        lives = {name: asdict(each) for name, each in self.lives.items()}
        return {
            "relation": self.best.model,
            "fits": [
                {"law": law_key(fit.name)} | fit_document(fit, self.parameters[fit.name])
                for fit in self.fits
            ],
            "levels": self._levels(),
            "tests": {
                name: {"statistic": test.statistic, "p_value": test.p_value}
                for name, test in self.tests.items()
            },
            "use": None if self.use is None else {"stress": self.use, **lives, "reliability": rows},
        }

    def drawings(self) -> list[Drawing]:
        return [self._paper, self._line]

    def _paper(self, axes: "Axes") -> str:
        from bathtub.figures.fitting import stress_paper

        level = self.confidence.of_both
        stress_paper(self.best, self.use, xlabel=say(TIME_AXIS), axes=axes, confidence=level)
        return say(
            "One shape makes the lines parallel. Each stress's failures should follow its line."
        )

    def _line(self, axes: "Axes") -> str:
        from bathtub.figures.fitting import life_against_stress

        life_against_stress(self.best, self.use, say(TIME_AXIS), axes, self.confidence.of_both)
        return say(
            "The life against the stress. The bounds widen with the distance from the failures."
        )


def forced_test(
    data: LifeFile,
    laws: Sequence[type[Law]],
    relation: str | None,
    degrees: str | None,
    use: float | None,
    confidence: Confidence,
    ages: Sequence[float],
) -> Study:
    relation, degrees = _relation(data, relation, degrees)
    stress, use = _celsius(data.stress, degrees), None if use is None else _celsius(use, degrees)
    every = np.append(stress, [] if use is None else use)
    if degrees and not ((every > -273) & (every < 1e5)).all():
        raise UserError(say("A temperature must lie above absolute zero, and below 100,000 °C."))
    if not degrees and not ((every > 1e-100) & (every < 1e100)).all():
        raise UserError(say("For the power law, every stress must be a finite number above 0."))
    if not (laws := [law for law in laws if law in STRESS_LAWS]):
        raise UserError(
            say("A stress model needs the Weibull, the lognormal or the exponential law.")
        )
    if ages and use is None:
        raise UserError(
            say("With a stress model, --at needs the working stress. Give it with --use.")
        )
    records = LifeData(
        data.times,
        data.failed,
        data.counts,
        data.starts,
        entry=data.entry,
        modes=data.modes,
        stress=stress,
    )
    fits, reasons = [], []
    for law in laws:
        try:
            fits.append(fit_stress(law, records, model=relation))
        except NoEstimate as reason:
            reasons.append(str(reason))
    if not fits:
        why = reasons[0]
        return Refusal(
            "stress", say("No stress model can be fitted. {why}", why=why), stands_alone=True
        )
    try:
        return ForcedTest(sorted(fits, key=lambda fit: fit.aic), use, degrees, confidence, ages)
    except NoEstimate as reason:
        raise UserError(str(reason)) from None
