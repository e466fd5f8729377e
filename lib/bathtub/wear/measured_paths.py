"""Readings of a defining parameter on several units, and the models they fit (chapter 14)."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from bathtub.laws.law import latex_number
from bathtub.numerics import validation
from bathtub.numerics.validation import Array
from bathtub.output.language import say, with_local_formulas
from bathtub.wear.degradation import Degradation

KINDS = ("fan", "pole", "uniform")

# The times and the values of each unit, by its name.
_Paths = dict[str, tuple[Array, Array]]


class Sections(NamedTuple):
    """The mean and the deviation of the readings at each time that has at least two."""

    times: Array
    means: Array
    stds: Array


class MeasuredPaths:
    """A table with one reading in each row: which unit, at what time, and what value.

    The units need not be measured at the same times, nor equally often. `notes` says what was
    assumed or skipped, if the table came from a file.

    >>> MeasuredPaths(["a", "a", "b", "b"], [0, 500, 0, 400], [50, 61, 48, 55])
    4 readings of 2 units, at times from 0 to 500.
    """

    def __init__(
        self,
        units: Iterable[object],
        times: ArrayLike,
        values: ArrayLike,
        notes: Iterable[str] = (),
    ) -> None:
        self.units = tuple(map(str, units))
        self.times = validation.numbers("times", times, low=0).copy()
        self.values = validation.numbers("values", values).copy()
        self.notes = tuple(notes)
        if not self.units or not self.times.shape == self.values.shape == (len(self.units),):
            raise ValueError("units, times and values must be lists of one length, 1 or greater.")
        if not np.isfinite([self.times, self.values]).all():
            raise ValueError("times and values must all be finite.")

    @classmethod
    def from_rows(cls, times: ArrayLike, values: ArrayLike) -> "MeasuredPaths":
        """Paths measured at common `times`, with a row of `values` for each unit."""
        t, rows = validation.numbers("times", times), validation.numbers("values", values)
        if t.ndim != 1 or rows.ndim != 2 or rows.shape[1] != len(t):
            raise ValueError(f"values must be rows of {t.size} readings, one for each time.")
        units = np.repeat(np.arange(1, len(rows) + 1), len(t))
        return cls(units, np.tile(t, len(rows)), rows.ravel())

    def by_unit(self) -> _Paths:
        """Each unit's times and values, in order of time."""
        rows: dict[str, list[int]] = {unit: [] for unit in self.units}
        for row in np.argsort(self.times, kind="stable"):
            rows[self.units[row]].append(int(row))
        return {unit: (self.times[own], self.values[own]) for unit, own in rows.items()}

    def sections(self) -> Sections:
        times, which, counts = np.unique(self.times, return_inverse=True, return_counts=True)
        means = np.bincount(which, self.values) / counts
        squares = np.bincount(which, (self.values - means[which]) ** 2)
        kept = counts > 1
        return Sections(times[kept], means[kept], np.sqrt(squares[kept] / (counts[kept] - 1)))

    def __repr__(self) -> str:
        summary = say(
            "{count} {count:reading|readings} of {units} {units:unit|units}, "
            "at times from {first:g} to {last:g}.",
            count=len(self.units),
            units=len(set(self.units)),
            first=self.times.min(),
            last=self.times.max(),
        )
        return "\n".join([summary, *self.notes])


@dataclass(frozen=True, eq=False)
class DegradationFit:
    """A fitted model, with the start and the speed of each unit's line.

    `residual` is the standard deviation of the readings about the nearest paths that the model
    allows, in the units of X. It is `inf` if there are too few readings to judge.
    """

    model: Degradation
    starts: Array
    speeds: Array
    residual: float

    def _repr_latex_(self) -> str:
        residual = latex_number(float(f"{self.residual:.3g}"))
        formula, word = self.model.formula(), say("residual")
        return with_local_formulas(rf"$\displaystyle {formula},\quad \text{{{word} }} {residual}$")


def fit_degradation(
    paths: MeasuredPaths, kind: str, exponential: bool = False, start: float | None = None
) -> DegradationFit:
    """Fit a line to each unit by least squares, then take the lines' means and deviations.

    In a "fan" the lines share their start, which may be given as `start` in the units of X. In a
    "uniform" model they share their speed. For a "pole" each has its own start and speed.

    >>> paths = MeasuredPaths.from_rows([0, 10], [[5, 15], [5, 25], [5, 35]])
    >>> fit_degradation(paths, "fan").speeds.round(9)
    array([1., 2., 3.])
    """
    if kind not in KINDS:
        raise ValueError(f"kind must be one of {KINDS}, but it is {kind!r}.")
    if start is not None and kind != "fan":
        raise ValueError(f'start can be given only for the kind "fan", but kind is {kind!r}.')
    lines = _straightened(paths, exponential)
    if kind == "fan":
        if start is None:
            common = _common_start(lines)
        elif exponential:
            common = math.log(validation.positive("start", start))
        else:
            common = validation.finite("start", start)
        starts, speeds = _fan_lines(lines, common)
    else:
        starts, speeds = _free_lines(lines) if kind == "pole" else _parallel_lines(lines)

    start_std = 0.0 if kind == "fan" else float(starts.std(ddof=1))
    speed_std = 0.0 if kind == "uniform" else float(speeds.std(ddof=1))
    rounding, longest = 1e-12 * max(abs(x).max() for _, x in lines.values()), paths.times.max()
    if abs(speeds.mean()) * longest <= rounding:
        raise ValueError("The readings neither rise nor fall on average, so there is no wear.")
    if start_std + speed_std * longest <= rounding:
        raise ValueError(f"The units have one and the same line, so a {kind} model has no scatter.")
    model = Degradation(
        float(starts.mean()), float(speeds.mean()), start_std, speed_std, exponential
    )
    shared_parameters = 2 if kind == "pole" else int(start is None)
    return DegradationFit(model, starts, speeds, _residual(model, lines, shared_parameters))


def compare_degradation(paths: MeasuredPaths) -> list[DegradationFit]:
    """Every type and class of model that the readings allow, with the smallest residual first."""
    fits, refusals = [], []
    for exponential in (False, True):
        for kind in KINDS:
            try:
                fits.append(fit_degradation(paths, kind, exponential))
            except ValueError as refusal:
                refusals.append(refusal)
    if not fits:
        raise refusals[0]
    return sorted(fits, key=lambda fit: fit.residual)


def _straightened(paths: MeasuredPaths, exponential: bool) -> _Paths:
    if not isinstance(paths, MeasuredPaths):
        raise ValueError(f"paths must be MeasuredPaths, but it is a {type(paths).__name__}.")
    lines = paths.by_unit()
    if len(lines) < 2:
        raise ValueError("paths must hold at least two units, or their scatter cannot be found.")
    if not exponential:
        return lines
    for unit, (_, x) in lines.items():
        if x.min() <= 0:
            raise ValueError(
                f"The exponential class needs values above 0, but unit {unit} has {x.min():g}."
            )
    return {unit: (t, np.log(x)) for unit, (t, x) in lines.items()}


def _free_lines(lines: _Paths) -> tuple[Array, Array]:
    starts, speeds = [], []
    for unit, (t, x) in lines.items():
        if np.ptp(t) == 0:
            raise ValueError(f"Unit {unit} needs readings at two different times to give a line.")
        offsets = t - t.mean()
        speeds.append(offsets @ (x - x.mean()) / (offsets @ offsets))
        starts.append(x.mean() - speeds[-1] * t.mean())
    return np.array(starts), np.array(speeds)


def _parallel_lines(lines: _Paths) -> tuple[Array, Array]:
    if all(np.ptp(t) == 0 for t, _ in lines.values()):
        raise ValueError("At least one unit needs readings at two different times to give a speed.")
    offsets = np.concatenate([t - t.mean() for t, _ in lines.values()])
    changes = np.concatenate([x - x.mean() for _, x in lines.values()])
    speed = offsets @ changes / (offsets @ offsets)
    starts = np.array([x.mean() - speed * t.mean() for t, x in lines.values()])
    return starts, np.full(len(lines), speed)


def _fan_lines(lines: _Paths, start: float) -> tuple[Array, Array]:
    for unit, (t, _) in lines.items():
        if t.max() == 0:
            raise ValueError(f"Unit {unit} needs a reading after the time 0 to give a speed.")
    speeds = np.array([t @ (x - start) / (t @ t) for t, x in lines.values()])
    return np.full(len(lines), start), speeds


def _common_start(lines: _Paths) -> float:
    """The least-squares start: the mean of the units' own starts, weighted by their precision."""
    sloped = {unit: (t, x) for unit, (t, x) in lines.items() if np.ptp(t) > 0}
    if not sloped:
        raise ValueError("start must be given, because each unit was measured at one time only.")
    weights = [len(t) * t.var() / np.mean(t**2) for t, _ in sloped.values()]
    return float(np.average(_free_lines(sloped)[0], weights=weights))


def _residual(model: Degradation, lines: _Paths, shared_parameters: int) -> float:
    squares, spare = 0.0, -shared_parameters
    for t, x in lines.values():
        z = model.std(t) @ (x - model.mean(t)) / (model.std(t) @ model.std(t))
        # In the units of X for both classes, so that they can be compared.
        squares += np.sum(((np.exp(x) if model.exponential else x) - model.path(t, z)) ** 2)
        spare += len(t) - 1
    return math.sqrt(squares / spare) if spare > 0 else math.inf
