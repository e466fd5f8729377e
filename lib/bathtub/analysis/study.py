"""A model beyond the plain laws, which brings its own part of every form of the results."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from bathtub.analysis.estimates import Confidence, Estimate, figure, parameter_title, span
from bathtub.fitting import estimate
from bathtub.fitting.estimation import Fit
from bathtub.fitting.families import law_title
from bathtub.fitting.stress import StressFit
from bathtub.output.language import decimal_marks, phrase, say
from bathtub.output.tables import Table

if TYPE_CHECKING:
    from matplotlib.axes import Axes

TIME_AXIS = phrase("Time t, in the file's unit")
Drawing = Callable[["Axes"], str]
"""Draws a figure, and returns its caption."""


@dataclass(frozen=True)
class Section:
    heading: str
    sentences: list[str]
    table: Table | None = None


class Study(ABC):
    """`key` is its name in JSON. One that `stands_alone` is shown in place of the plain laws."""

    key: str
    stands_alone = False

    @abstractmethod
    def sections(self) -> list[Section]: ...

    @abstractmethod
    def verdict(self) -> list[str]: ...

    @abstractmethod
    def document(self) -> dict[str, Any]: ...

    @abstractmethod
    def drawings(self) -> list[Drawing]: ...


@dataclass(frozen=True)
class Refusal(Study):
    """A model that was asked for, and for which these data give no estimate."""

    key: str
    reason: str
    stands_alone: bool = False

    def sections(self) -> list[Section]:
        return []

    def verdict(self) -> list[str]:
        return [self.reason]

    def document(self) -> dict[str, Any]:
        return {"skipped": self.reason}

    def drawings(self) -> list[Drawing]:
        return []


def table_of(heading: str, estimates: Mapping[str, Estimate], confidence: Confidence) -> Table:
    return Table(
        {
            heading: [parameter_title(name) for name in estimates],
            say("estimate"): [figure(each.value, 5) for each in estimates.values()],
            confidence.label: [span(each) for each in estimates.values()],
        }
    )


def table_of_fits(
    headings: Sequence[str],
    fits: Iterable[tuple[list[Any], Mapping[str, Estimate]]],
    confidence: Confidence,
) -> Table:
    """A row for each parameter. A fit's own cells, under `headings`, lead the first of its rows."""
    rows = []
    for lead, parameters in fits:
        for name, each in parameters.items():
            rows.append([*lead, parameter_title(name), figure(each.value, 5), span(each)])
            lead = [""] * len(lead)
    headings = [*headings, say("parameter"), say("estimate"), confidence.label]
    return Table(dict(zip(headings, zip(*rows, strict=True), strict=True)))


def table_of_laws(
    fits: Sequence[Fit | StressFit],
    parameters: Mapping[str, Mapping[str, Estimate]],
    confidence: Confidence,
) -> Table:
    """`fits` are in order of AIC, and `parameters` has theirs by the name of the law."""

    def lead(fit: Fit | StressFit) -> list[str]:
        numbers = fit.log_likelihood, abs(fit.aic - fits[0].aic)
        return [law_title(fit.name), *(decimal_marks(f"{each:.2f}") for each in numbers)]

    headings = say("law"), say("log-likelihood"), say("AIC gap")
    return table_of_fits(headings, ((lead(fit), parameters[fit.name]) for fit in fits), confidence)


def fit_document(fit: estimate.Estimate, parameters: Mapping[str, Estimate]) -> dict[str, Any]:
    return {
        "parameters": fit.parameters,
        "bounds": {name: [each.lower, each.upper] for name, each in parameters.items()},
        "log_likelihood": fit.log_likelihood,
        "aic": fit.aic,
    }
