"""States, kinds of failure and the measures of durability (chapter 1)."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from bathtub.laws.law import Values, unwrap
from bathtub.numerics import validation
from bathtub.numerics.validation import Array
from bathtub.output.language import phrase

Limits = Mapping[str, tuple[float, float]]

ACTIVITIES = (phrase("work"), phrase("idle"), phrase("repair"), phrase("storage"))
FAILURE_CLASSES = {
    "type": (phrase("functional"), phrase("parametric")),
    "nature": (phrase("random"), phrase("systematic")),
    "onset": (phrase("sudden"), phrase("gradual")),
    "cause": (phrase("design"), phrase("manufacturing"), phrase("misuse"), phrase("ageing")),
    "persistence": (phrase("permanent"), phrase("intermittent")),
    "consequence": (phrase("minor"), phrase("moderate"), phrase("severe")),
    "further_use": (phrase("complete"), phrase("partial")),
    "detectability": (phrase("evident"), phrase("hidden")),
    "period": (phrase("running-in"), phrase("normal"), phrase("wear-out")),
}


def _one_of(name: str, value: object, options: Iterable[str]) -> None:
    if value not in tuple(options):
        raise ValueError(f"{name} must be one of {', '.join(options)}, but it is {value!r}.")


def at_least(lowest: float) -> tuple[float, float]:
    """The range of a parameter that has only a lower limit."""
    return validation.finite("lowest", lowest), math.inf


def at_most(highest: float) -> tuple[float, float]:
    """The range of a parameter that has only an upper limit."""
    return -math.inf, validation.finite("highest", highest)


@dataclass(frozen=True)
class Specification:
    """The allowed (lowest, highest) value of each parameter, in three groups.

    The object does its job while the `main` parameters are in range. The `other` ones do not
    affect the job. Outside a `limiting` range it must be taken out of use.

    >>> pump = Specification(main={"flow": at_least(90)}, other={"drip": at_most(10)})
    >>> pump.state(flow=95, drip=30)
    'faulty but operable'
    """

    main: Limits
    other: Limits = field(default_factory=dict)
    limiting: Limits = field(default_factory=dict)

    def __post_init__(self) -> None:
        for name, limits in (*self.main.items(), *self.other.items(), *self.limiting.items()):
            ends = validation.numbers(name, limits)
            if ends.shape != (2,) or ends[0] > ends[1]:
                raise ValueError(f"{name} must be a range (lowest, highest), but it is {limits!r}.")

    def state(self, /, **readings: float) -> str:
        """The state that the readings show. A value exactly on a limit is still in range."""
        names = {**self.main, **self.other, **self.limiting}
        if readings.keys() != names.keys():
            raise ValueError(
                f"There must be one reading for each of {', '.join(names)}, "
                f"but the readings are for {', '.join(readings) or 'nothing'}."
            )
        values = {name: validation.finite(name, value) for name, value in readings.items()}

        def breaks(limits: Limits) -> bool:
            return any(not low <= values[name] <= high for name, (low, high) in limits.items())

        if breaks(self.limiting):
            return "limiting"
        if breaks(self.main):
            return "inoperable"
        return "faulty but operable" if breaks(self.other) else "fault-free"


class Failure:
    """An entry in a failure log. `classes` answers any of the questions in `FAILURE_CLASSES`.

    >>> Failure("Shaft snapped", hours_lost=70, onset="sudden")
    Failure('Shaft snapped', hours_lost=70, onset='sudden')
    """

    def __init__(self, description: str, hours_lost: float = 0, **classes: str) -> None:
        for question, answer in classes.items():
            _one_of("The name of a classification", question, FAILURE_CLASSES)
            _one_of(question, answer, FAILURE_CLASSES[question])
        self.description = description
        self.hours_lost = validation.non_negative("hours_lost", hours_lost)
        self.classes = classes

    def __repr__(self) -> str:
        classes = "".join(f", {question}={answer!r}" for question, answer in self.classes.items())
        return f"Failure({self.description!r}, hours_lost={self.hours_lost:g}{classes})"


def tally(log: Iterable[Failure], by: str, hours: bool = False) -> dict[str, float]:
    """The number of failures in each class of the classification `by`, or the `hours` they cost.

    >>> tally([Failure("Fuse blew", onset="sudden"), Failure("Pump stopped")], by="onset")
    {'sudden': 1, 'gradual': 0, 'unclassified': 1}
    """
    _one_of("by", by, FAILURE_CLASSES)
    totals: dict[str, float] = dict.fromkeys(FAILURE_CLASSES[by], 0)
    for failure in log:
        name = failure.classes.get(by, phrase("unclassified"))
        totals[name] = totals.get(name, 0) + (failure.hours_lost if hours else 1)
    return totals


@dataclass(frozen=True)
class Timeline:
    """An object's history from entering service to its limiting state.

    Each period is an activity ("work", "idle", "repair" or "storage") and its length.

    >>> history = Timeline([("work", 600), ("repair", 50), ("work", 400)])
    >>> history.technical_resource(), history.service_life(), history.retirement(800)
    (1000.0, 1050.0, 850.0)
    """

    periods: Sequence[tuple[str, float]]

    def __post_init__(self) -> None:
        try:
            pairs = [(activity, length) for activity, length in self.periods]
        except (TypeError, ValueError):
            pairs = []
        if not pairs:
            raise ValueError('periods must be a list of one or more pairs such as ("work", 600).')
        for activity, _ in pairs:
            _one_of("An activity", activity, ACTIVITIES)
        checked = ((a, validation.non_negative("A period's length", n)) for a, n in pairs)
        object.__setattr__(self, "periods", tuple(checked))

    def clocks(self) -> tuple[Array, Array]:
        """The calendar time and the operating time, at the start and after each period."""
        calendar = [length for _, length in self.periods]
        operating = [length if activity == "work" else 0 for activity, length in self.periods]
        return np.cumsum([0.0, *calendar]), np.cumsum([0.0, *operating])

    def service_life(self) -> float:
        """The calendar time to the limiting state."""
        return float(self.clocks()[0][-1])

    def technical_resource(self) -> float:
        """The operating time to the limiting state."""
        return float(self.clocks()[1][-1])

    def resources_between_repairs(self) -> list[float]:
        """The operating time to the first repair, from each to the next, and after the last."""
        stretches = [0.0]
        for activity, length in self.periods:
            if activity == "repair":
                stretches.append(0.0)
            elif activity == "work":
                stretches[-1] += length
        return stretches

    def operating_time(self, t: ArrayLike) -> Values:
        """What an hour meter shows at the calendar time `t`."""
        return unwrap(np.interp(validation.numbers("t", t, low=0), *self.clocks()))

    def retirement(self, assigned_resource: float) -> float:
        """The calendar time at which use stops.

        That is when the operating time reaches `assigned_resource`, unless the limiting state
        comes first.
        """
        limit = validation.positive("assigned_resource", assigned_resource)
        calendar, operating = self.clocks()
        if limit > operating[-1]:
            return float(calendar[-1])
        end = np.searchsorted(operating, limit)
        return float(calendar[end] - (operating[end] - limit))
