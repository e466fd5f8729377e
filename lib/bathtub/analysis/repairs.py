"""Machines that were repaired: their mean count of failures, its trend and a power-law flow."""

import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import asdict
from typing import TYPE_CHECKING, Any

from bathtub.analysis.estimates import Confidence, Estimate, figure, round_ages, span
from bathtub.analysis.study import TIME_AXIS, Drawing, Section, Study, fit_document, table_of
from bathtub.fitting.data import NoEstimate
from bathtub.fitting.fleets import Fleet, TrendTest
from bathtub.fitting.power_flow import PowerFlow
from bathtub.output.language import say
from bathtub.output.tables import Table

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_FEW_FAILURES = 10


class Repairs(Study):
    key, stands_alone = "fleet", True

    def __init__(
        self,
        fleet: Fleet,
        fixed: Mapping[str, float],
        confidence: Confidence,
        ages: Sequence[float],
    ) -> None:
        self.fleet, self.confidence = fleet, confidence
        self.trend: TrendTest | None = None
        with suppress(NoEstimate):
            self.trend = fleet.trend_test()
        self.flow: PowerFlow | None = None
        try:
            self.flow, self.obstacle = fleet.fit_power_law(fixed), ""
        except NoEstimate as reason:
            self.obstacle = str(reason)
        self.parameters = confidence.parameters(self.flow) if self.flow else {}
        self.ages = ages or [age for age in round_ages(fleet.end) if age >= fleet.start]

    def _observed(self, age: float) -> Estimate:
        count, bounds = self.fleet.mean_cumulative(age), self.fleet.mean_cumulative_bounds
        return self.confidence.bounded(count, lambda level: bounds(age, level))

    def _fitted(self, age: float) -> Estimate:
        flow, start = self.flow, self.fleet.start
        if not flow or age < start:
            return Estimate(math.nan)
        return self.confidence.bounded(
            flow.expected_failures(age - start, start),
            lambda level: flow.expected_failures_bounds(age - start, start, level),
        )

    def _rate(self, age: float) -> float:
        return float(self.flow.flow(age)) if self.flow else math.nan

    def sections(self) -> list[Section]:
        observed, fitted = ([*map(each, self.ages)] for each in (self._observed, self._fitted))
        columns = {
            say("age"): [figure(age, 6) for age in self.ages],
            say("observed W"): [figure(each.value, 3) for each in observed],
            self.confidence.label: [span(each, 3) for each in observed],
        }
        if self.flow:
            columns[say("fitted W")] = [figure(each.value, 3) for each in fitted]
            columns[say("its bounds")] = [span(each, 3) for each in fitted]
            columns[say("flow ω")] = [figure(self._rate(age), 3) for age in self.ages]
        sentences = [
            self.fleet.summary(),
            say("W is the mean number of failures of a unit by each age."),
        ]
        found = [Section(say("Failures per unit"), sentences, Table(columns))]
        if self.flow:
            sentence = say(
                "The flow has W(t) = (t/scale)^shape. It assumes that the units are alike, "
                "and that a repair leaves a unit as it was just before it failed."
            )
            table = table_of(say("parameter"), self.parameters, self.confidence)
            found.append(Section(say("The power-law flow"), [sentence], table))
        return found

    def verdict(self) -> list[str]:
        units, failures = self.fleet.n, self.fleet.failures
        sentences = [
            say(
                "These machines were repaired and failed again, so a flow of failures is "
                "fitted in place of a law of life. Units: {units}; failures: {failures}.",
                units=units,
                failures=failures,
            )
        ]
        if self.trend:
            sentences.append(
                say("Laplace's test looks for a trend. {summary}", summary=self.trend.summary())
            )
        if not self.flow:
            return [*sentences, self.obstacle]
        age, count = figure(self.fleet.end), self.confidence.words(self._fitted(self.fleet.end))
        shape = self.confidence.words(self.parameters["shape"])
        sentences.append(
            say(
                "The power-law flow has the shape {shape}, where 1 is a steady flow. By it, "
                "the mean number of failures of a unit up to the age {age} is {count}.",
                shape=shape,
                age=age,
                count=count,
            )
        )
        if self.fleet.start:
            sentences.append(
                say("Failures before the age {start:g} are not counted.", start=self.fleet.start)
            )
        if failures < _FEW_FAILURES:
            sentences.append(say("With so few failures, the trend and the bounds are both rough."))
        return sentences

    def document(self) -> dict[str, Any]:
        trend = self.trend
        return {
            "flow": fit_document(self.flow, self.parameters) if self.flow else None,
            "trend": {"statistic": trend.statistic, "p_value": trend.p_value} if trend else None,
            "mean_cumulative": [
                {
                    "time": age,
                    "observed": asdict(self._observed(age)),
                    "fitted": asdict(self._fitted(age)),
                    "flow": self._rate(age),
                }
                for age in self.ages
            ],
        }

    def drawings(self) -> list[Drawing]:
        return [self._count]

    def _count(self, axes: "Axes") -> str:
        from bathtub.figures.fitting import mean_cumulative

        mean_cumulative(self.fleet, self.flow, self.confidence.of_both, say(TIME_AXIS), axes)
        return say(
            "The mean number of failures of a unit. It bends upward if the machines wear out."
        )
