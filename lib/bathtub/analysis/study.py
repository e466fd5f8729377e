"""A model beyond the plain laws, which brings its own part of every form of the results."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from bathtub.analysis.estimates import Confidence, Estimate, figure, span
from bathtub.fitting import estimate
from bathtub.output.tables import Table

if TYPE_CHECKING:
    from matplotlib.axes import Axes

TIME_AXIS = "Time t, in the file's unit"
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
            heading: list(estimates),
            "estimate": [figure(each.value, 5) for each in estimates.values()],
            confidence.label: [span(each) for each in estimates.values()],
        }
    )


def fit_document(fit: estimate.Estimate, parameters: Mapping[str, Estimate]) -> dict[str, Any]:
    return {
        "parameters": fit.parameters,
        "bounds": {name: [each.lower, each.upper] for name, each in parameters.items()},
        "log_likelihood": fit.log_likelihood,
        "aic": fit.aic,
    }
