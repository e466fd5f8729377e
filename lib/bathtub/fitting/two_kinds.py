"""A mixture of two laws, fitted to items whose kind is not known (chapters 16 and 20).

Its likelihood has no greatest value: one kind can shrink to a spike on a single failure. The
estimate is the highest hump at which each kind explains several failures.
"""

import math
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import scipy
from numpy.typing import ArrayLike

from bathtub.fitting.data import LifeData, NoEstimate, as_life_data
from bathtub.fitting.estimate import Bounds
from bathtub.fitting.estimation import fit
from bathtub.fitting.families import Family, family_of
from bathtub.fitting.likelihood import Records
from bathtub.fitting.surface import Surface, SurfaceFit
from bathtub.laws.law import Law
from bathtub.laws.linking import from_hazard
from bathtub.laws.mixtures import Mixture
from bathtub.numerics.validation import Array
from bathtub.output.language import phrase, say

_NEVER = from_hazard(np.zeros_like)
# Samples of one law gain this much in AIC, or more, about one time in twenty-five.
_CHANCE_GAIN = 6
_LEAST_FAILURES = 3
# A kind this many times narrower than the other is a chance cluster of failures.
_SPIKE = 20
_SPLITS = (0.1, 0.25, 0.4, 0.5, 0.6, 0.75, 0.9)


class MixtureFit(SurfaceFit):
    """A fitted mixture. `share` is that of the first kind, and `single` is the best fit of one law.

    A point is ln(share/(1 − share)), and then the sharpness and the position of each kind.
    """

    law: Mixture

    def __init__(self, families: Sequence[Family], data: LifeData) -> None:
        self.data, self._families = data, families
        self.single = min((fit(each.law_class, data) for each in families), key=lambda f: f.aic)
        self._records = Records(data, np.asarray)
        humps = [hump for start in self._starts() if (hump := self._climb(start))]
        if not humps:
            raise _one_kind()
        self._surface = max(humps, key=lambda hump: hump.top)
        self.law = self._law_at(self._surface.peak)
        if self.aic >= self.single.aic:
            raise _one_kind()

    @property
    def name(self) -> str:
        return phrase("mixed")

    @property
    def parameters(self) -> dict[str, float]:
        return self._parameters_at(self._surface.peak)

    @property
    def log_likelihood(self) -> float:
        return self._height(self._surface.peak, Records(self.data, np.asarray, condense=False))

    @property
    def is_evident(self) -> bool:
        """Whether the mixture beats one law by more than chance would."""
        return self.single.aic - self.aic > _CHANCE_GAIN

    def summary(self) -> str:
        items, failures, height = self.data.n, self.data.failures, self.log_likelihood
        text = say(
            "A mixture of two kinds of item, fitted by maximum likelihood. Items: {items}; "
            "failures: {failures}; log-likelihood: {height:.2f}.",
            items=items,
            failures=failures,
            height=height,
        )
        if self.is_evident:
            return text
        return (
            text
            + " "
            + say("The data do not show that there are two kinds: one law may well serve.")
        )

    def _kinds(self, point: Array) -> Iterator[tuple[Family, float, float]]:
        rest = iter(point[1:])
        for family in self._families:
            yield family, next(rest) if len(family.parameter_names) == 2 else 0.0, next(rest)

    def _law_at(self, point: Array) -> Mixture:
        laws = [family.law_at(s, c) for family, s, c in self._kinds(point)]
        shares = scipy.special.expit([point[0], -point[0]]).tolist()
        return Mixture((*laws, _NEVER)[:2], tuple(shares))

    def _parameters_at(self, point: Array) -> dict[str, float]:
        found = {"share": float(scipy.special.expit(point[0]))}
        for number, (family, s, c) in enumerate(self._kinds(point), start=1):
            for name, value in zip(family.parameter_names, family.parameters(s, c), strict=True):
                found[f"{name} {number}"] = float(value)
        return found

    def _bounds(self, confidence: float) -> Bounds:
        return self._surface.ranges_of(self._parameters_at, confidence)

    def _height(self, point: Array, records: Records | None = None) -> float:
        log_shares = scipy.special.log_expit([point[0], -point[0]])
        kinds = list(zip(log_shares, self._kinds(point), strict=False))

        def log_density(t: Array) -> Array:
            terms = [w + each.log_density(each.to_axis(t), s, c) for w, (each, s, c) in kinds]
            return np.logaddexp.reduce(terms)

        def cumulative_hazard(t: Array) -> Array:
            terms = [
                w - each.cumulative_hazard(each.to_axis(t) - c, s) for w, (each, s, c) in kinds
            ]
            return -np.logaddexp(terms[0], terms[1] if len(terms) == 2 else log_shares[1])

        return (records or self._records).log_likelihood(log_density, cumulative_hazard)

    def _starts(self) -> Iterator[tuple[Array, Array]]:
        """Points to climb from, and rough errors. One kind is the early or the middle failures."""
        data = self.data
        order = np.flatnonzero(data.failed)[np.argsort(data.midpoints[data.failed])]
        rank = np.ones(len(data.times))
        rank[order] = (np.cumsum(data.counts[order]) - data.counts[order] / 2) / data.failures
        firsts = [rank < split for split in _SPLITS] + [abs(rank - 0.5) < 0.25]
        if len(self._families) == 1:
            firsts = [data.failed]
        elif self._families[0] is not self._families[1]:
            firsts += [~first for first in firsts]
        for first in firsts:
            share = np.clip(data.counts[first].sum() / data.n, 1e-9, 0.95)
            point, steps = [math.log(share / (1 - share))], [2 / math.sqrt(data.failures)]
            try:
                for family, chosen in zip(self._families, (first, ~first), strict=False):
                    part = fit(family.law_class, data.select(chosen))
                    assert part.peak
                    errors = part.data.failures**-0.5, part.likelihood.position_step(part.peak[0])
                    point += part.peak[-part.estimated :]
                    steps += errors[-part.estimated :]
            except ValueError:
                continue
            yield np.array(point), np.array(steps)

    def _climb(self, start: tuple[Array, Array]) -> Surface | None:
        """The hump above a start, unless it is a spike or lies at the end of the range."""
        point, steps = start
        reach = 8 * math.sqrt(self.data.failures)
        found = scipy.optimize.minimize(
            lambda u: min(-self._height(point + steps * u), 1e12),
            np.zeros(len(point)),
            method="SLSQP",
            jac="3-point",
            bounds=[(-reach, reach)] * len(point),
            options={"ftol": 1e-10, "maxiter": 300},
        )
        peak = point + steps * found.x
        if not found.success or np.abs(found.x).max() > 0.99 * reach or self._is_spurious(peak):
            return None
        law = self._law_at(peak)
        if self._families[0] is self._families[-1] and law.laws[0].life(0.5) > law.laws[1].life(
            0.5
        ):
            # The kind that fails sooner comes first.
            order = [0, *np.roll(np.arange(1, len(peak)), len(peak) // 2)]
            peak, steps = np.append(-peak[0], peak[order[1:]]), steps[order]
        box = np.array([peak - reach * steps, peak + reach * steps])
        return Surface(self._height, peak, steps, box)

    def _is_spurious(self, point: Array) -> bool:
        law, data = self._law_at(point), self.data
        ages, counts = data.midpoints[data.failed], data.counts[data.failed]
        kinds = law.laws[: len(self._families)]
        parts = np.array(
            [c * kind.density(ages) for c, kind in zip(law.weights, kinds, strict=False)]
        )
        explained = np.nan_to_num(parts / parts.sum(axis=0)) @ counts
        widths = [1 - kind.life(0.75) / kind.life(0.25) for kind in kinds]
        is_spike = _SPIKE * min(widths) < max(widths) and explained[np.argmin(widths)] < 10
        return bool(is_spike or explained.min() < _LEAST_FAILURES - 0.5)


def _one_kind() -> NoEstimate:
    return NoEstimate(
        say(
            "These data do not show two kinds of item: no mixture in which each kind explains "
            "several failures fits them better than one law does."
        )
    )


def fit_mixture(
    law_class: type[Law] | Sequence[type[Law] | None],
    times: ArrayLike | LifeData,
    failed: ArrayLike | None = None,
    *,
    counts: ArrayLike | None = None,
    starts: ArrayLike | None = None,
    entry: ArrayLike | None = None,
) -> MixtureFit:
    """Fit a mixture of two laws of one family, or of a pair of families. The data are as for `fit`.

    With None as the second of the pair, the items of that kind never fail.

    >>> from bathtub import Weibull, datasets
    >>> round(fit_mixture([Weibull, None], datasets.integrated_circuits()).parameters["share"], 4)
    0.0067
    """
    pair: list[Any] = (
        list(law_class) if isinstance(law_class, list | tuple) else [law_class, law_class]
    )
    if len(pair) != 2:
        raise ValueError(f"law_class must be one family or a pair, but it holds {len(pair)}.")
    families = [family_of(each) for each in (pair[:1] if pair[1] is None else pair)]
    data = as_life_data(times, failed, counts, starts, entry=entry)
    with np.errstate(all="ignore"):
        return MixtureFit(families, data)
