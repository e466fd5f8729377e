"""Competing modes of failure: a law for each, and the item as their series system (chapter 22).

An item that failed in one mode had survived all the others until then, so for them it is a
suspension. If the modes are independent, ℓ is a sum with one term for each, fitted separately.
"""

import math
from collections.abc import Mapping
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from bathtub.fitting.data import LifeData, NoEstimate, as_life_data
from bathtub.fitting.estimate import Bounds
from bathtub.fitting.estimation import Fit, fit
from bathtub.fitting.surface import Surface, SurfaceFit
from bathtub.laws.law import Law
from bathtub.numerics.validation import Array
from bathtub.output.language import phrase, say
from bathtub.structures.block_diagrams import series

MOST_MODES = 20


class ModesFit(SurfaceFit):
    """`fits` has a fit for each mode, as if it acted alone. `law` is the life under all of them."""

    def __init__(self, fits: Mapping[str, Fit], data: LifeData) -> None:
        self.fits, self.data = dict(fits), data
        self.law = series(*(each.law for each in self.fits.values()))

    @property
    def name(self) -> str:
        return phrase("competing-mode")

    @property
    def parameters(self) -> dict[str, float]:
        return {
            f"{mode}: {name}": value
            for mode, each in self.fits.items()
            for name, value in each.parameters.items()
        }

    @property
    def log_likelihood(self) -> float:
        """It explains the modes as well as the ages, so do not compare it with a plain fit's."""
        return sum(each.log_likelihood for each in self.fits.values())

    def without(self, mode: str) -> "ModesFit":
        """The same item with one mode designed out, and the others as they were."""
        rest = {name: each for name, each in self.fits.items() if name != str(mode)}
        if len(rest) == len(self.fits):
            names = ", ".join(self.fits)
            raise ValueError(f"mode must be one of {names}, but it is {mode!r}.")
        if not rest:
            raise NoEstimate(say("With its last mode removed, the item has no known way to fail."))
        return ModesFit(rest, self.data)

    def summary(self) -> str:
        failures = ", ".join(f"{mode}: {each.data.failures}" for mode, each in self.fits.items())
        return say(
            "Independent modes of failure, each fitted by maximum likelihood. Items: "
            "{count}. Failures by mode: {failures}.",
            count=self.data.n,
            failures=failures,
        )

    def _bounds(self, confidence: float) -> Bounds:
        return {
            f"{mode}: {name}": pair
            for mode, each in self.fits.items()
            for name, pair in each.bounds(confidence).items()
        }

    def _pairs(self, point: Array) -> list[tuple[Fit, Array]]:
        """Each mode's fit, with its own coordinates of the point."""
        ends = np.cumsum([each.estimated for each in self.fits.values()])
        return list(zip(self.fits.values(), np.split(point, ends[:-1]), strict=True))

    def _law_at(self, point: Array) -> Law:
        pairs = self._pairs(point)
        return series(*(each.likelihood.family.law_at(*_both(own)) for each, own in pairs))

    @cached_property
    def _surface(self) -> Surface:  # type: ignore[override]
        peak: list[float] = []
        steps: list[float] = []
        for each in self.fits.values():
            assert each.peak
            errors = 1 / math.sqrt(each.data.failures), each.likelihood.position_step(each.peak[0])
            peak += each.peak[-each.estimated :]
            steps += errors[-each.estimated :]
        # No law of a float's range lies farther off, however few the failures.
        reach = np.minimum(200 * np.array(steps), 300 + np.abs(peak))
        return Surface(
            lambda point: sum(each.likelihood(*_both(own)) for each, own in self._pairs(point)),
            np.array(peak),
            np.array(steps),
            np.array([peak - reach, peak + reach]),
        )


def _both(own: Array) -> tuple[float, float]:
    """The sharpness and the position. An exponential law has only the second."""
    return (own[0] if len(own) == 2 else 0.0), own[-1]


def fit_modes(
    law_class: type[Law] | Mapping[str, type[Law]],
    times: ArrayLike | LifeData,
    modes: ArrayLike | None = None,
    *,
    failed: ArrayLike | None = None,
    counts: ArrayLike | None = None,
    entry: ArrayLike | None = None,
) -> ModesFit:
    """Fit a law to each mode of failure. `law_class` is one family, or one for each mode by name.

    `modes` names the mode of each record. Unless `failed` is given, None or "" marks a suspension.

    >>> from bathtub import Exponential
    >>> found = fit_modes(Exponential, [100, 200, 300, 400], ["leak", "crack", "leak", None])
    >>> round(found.law.mean()), round(found.without("leak").law.mean())
    (333, 1000)
    """
    data = as_life_data(times, failed, counts, entry=entry, modes=modes)
    if data.modes is None:
        raise ValueError("modes must name the mode of each failure, but the data have none.")
    if data.is_grouped:
        raise NoEstimate(
            say("Modes can be fitted separately only if the age at each failure is known.")
        )
    names = np.unique(data.modes[data.failed]).tolist()
    if not names:
        raise NoEstimate(say("No item failed, so there is no mode to fit."))
    if len(names) > MOST_MODES:
        raise ValueError(f"modes must hold at most {MOST_MODES} names, but it has {len(names)}.")
    families = law_class if isinstance(law_class, Mapping) else dict.fromkeys(names, law_class)
    families = {str(mode): family for mode, family in families.items()}
    if set(families) != set(names):
        listed = ", ".join(names)
        raise ValueError(f"law_class must give a family for each of these modes: {listed}.")
    fits = {}
    for mode in names:
        try:
            fits[mode] = fit(families[mode], data.for_mode(mode))
        except NoEstimate as reason:
            raise NoEstimate(
                say(
                    "The mode {mode!r} cannot be fitted. {reason} Count it with another mode, "
                    "or give it the exponential law.",
                    mode=mode,
                    reason=reason,
                )
            ) from None
    return ModesFit(fits, data)
