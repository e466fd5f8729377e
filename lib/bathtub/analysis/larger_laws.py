"""A Weibull law with a threshold, and mixtures, each weighed against one plain law."""

from collections.abc import Sequence
from dataclasses import asdict
from typing import TYPE_CHECKING, Any

from bathtub.analysis.estimates import Confidence, figure
from bathtub.analysis.study import (
    TIME_AXIS,
    Drawing,
    Refusal,
    Section,
    Study,
    fit_document,
    table_of,
)
from bathtub.fitting.data import LifeData, NoEstimate
from bathtub.fitting.families import law_title
from bathtub.fitting.threshold import ThresholdFit, fit_threshold
from bathtub.fitting.two_kinds import MixtureFit, fit_mixture
from bathtub.laws.law import Law
from bathtub.output.language import decimal_marks, say

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class LargerLaw(Study):
    def __init__(
        self,
        key: str,
        fit: ThresholdFit | MixtureFit,
        confidence: Confidence,
        ages: Sequence[float],
    ) -> None:
        self.key, self.fit, self.confidence = key, fit, confidence
        self.parameters, self.life = confidence.parameters(fit), confidence.life(fit, 0.9)
        self.reliability = {age: confidence.reliability(fit, age) for age in ages}

    def sections(self) -> list[Section]:
        rows = self.parameters | {say("90% life"): self.life}
        rows |= {decimal_marks(f"P({age:g})"): each for age, each in self.reliability.items()}
        heading = {
            "threshold": say("The Weibull law with a threshold"),
            "mixture": say("Two kinds of item"),
            "defective": say("A share of items that can fail"),
        }[self.key]
        return [
            Section(heading, [self.fit.summary()], table_of(say("quantity"), rows, self.confidence))
        ]

    def verdict(self) -> list[str]:
        if isinstance(self.fit, ThresholdFit):
            threshold = self.parameters["threshold"]
            age = self.confidence.words(threshold)
            if threshold.lower > 0:
                return [
                    say(
                        "With a threshold, the Weibull law has no failures before the age {age}.",
                        age=age,
                    )
                ]
            return [
                say(
                    "The threshold is {age}. The data do not rule out 0, so do not count on it.",
                    age=age,
                )
            ]
        share = self.confidence.words(self.parameters["share"])
        if self.key == "mixture":
            finding = say(
                "In a mixture of two kinds of item, the share of the first is {share}.", share=share
            )
        else:
            finding = say(
                "If some items never fail, the share of those that can is {share}.", share=share
            )
        gap, law = figure(self.fit.single.aic - self.fit.aic, 3), law_title(self.fit.single.name)
        if self.fit.is_evident:
            return [
                finding
                + " "
                + say(
                    "This model beats one {law} law by {gap} in AIC, so prefer it.",
                    law=law,
                    gap=gap,
                )
            ]
        return [
            finding
            + " "
            + say(
                "It beats one {law} law by only {gap} in AIC, which may be chance.",
                law=law,
                gap=gap,
            )
        ]

    def document(self) -> dict[str, Any]:
        rows = [{"time": age, "fitted": asdict(each)} for age, each in self.reliability.items()]
        lives = {"life_90": asdict(self.life), "reliability": rows}
        return fit_document(self.fit, self.parameters) | lives

    def drawings(self) -> list[Drawing]:
        return [self._paper]

    def _paper(self, axes: "Axes") -> str:
        from bathtub.figures.fitting import probability_paper

        level = self.confidence.of_both
        probability_paper(
            self.fit.data, self.fit, confidence=level, xlabel=say(TIME_AXIS), axes=axes
        )
        return say(
            "The larger model can bend on Weibull paper. It is needed only if the points bend too."
        )


def larger_law(
    key: str, law: type[Law], data: LifeData, confidence: Confidence, ages: Sequence[float]
) -> Study:
    """`key` is "threshold", "mixture" or "defective", and `law` is the family of a mixture."""
    try:
        if key == "threshold":
            return LargerLaw(key, fit_threshold(data), confidence, ages)
        kinds = [law, law if key == "mixture" else None]
        return LargerLaw(key, fit_mixture(kinds, data), confidence, ages)
    except NoEstimate as reason:
        if key == "threshold":
            return Refusal(key, say("No threshold can be fitted. {reason}", reason=reason))
        return Refusal(key, say("No mixture can be fitted. {reason}", reason=reason))
