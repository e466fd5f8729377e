"""A population made of several kinds of item: f = Σcᵢfᵢ (chapter 16)."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from bathtub.laws.law import Law, latex_number, require_law
from bathtub.numerics import validation
from bathtub.numerics.validation import Array


@dataclass(frozen=True)
class Mixture(Law):
    """Each item follows one of `laws`, chosen with the probabilities in `weights`."""

    laws: tuple[Law, ...]
    weights: tuple[float, ...]

    def __post_init__(self) -> None:
        for law in self.laws:
            require_law("Each of laws", law)
        if len(self.weights) != len(self.laws):
            raise ValueError(
                f"weights must hold one number for each of the {len(self.laws)} laws, "
                f"but it holds {len(self.weights)}."
            )
        total = sum(validation.probability("Each of weights", c) for c in self.weights)
        if abs(total - 1) > 1e-9:
            raise ValueError(f"weights must add up to 1, but they add up to {total:.10g}.")

    @cached_property
    def _kinds(self) -> list[tuple[float, Law]]:
        """The weights and laws that are present: an absent kind's infinite mean must not count."""
        total = math.fsum(self.weights)
        return [(c / total, law) for c, law in zip(self.weights, self.laws, strict=True) if c > 0]

    @property
    def support(self) -> tuple[float, float]:
        firsts, lasts = zip(*(law.support for _, law in self._kinds), strict=True)
        return min(firsts), max(lasts)

    @property
    def breakpoints(self) -> tuple[float, ...]:
        times = {t for _, law in self._kinds for t in (*law.support, *law.breakpoints)}
        lower, upper = self.support
        return tuple(sorted(t for t in times if lower < t < upper))

    @property
    def never_failing_share(self) -> float:
        return sum(c * law.never_failing_share for c, law in self._kinds)

    @cached_property
    def landmarks(self) -> Array:
        # The quantiles of the whole would step over a rare kind.
        times = np.unique(np.concatenate([law.landmarks for _, law in self._kinds]))
        times.flags.writeable = False
        return times

    def shares_among_survivors(self, t: ArrayLike) -> Array:
        """wᵢ(t) = cᵢPᵢ(t)/P(t), with one row for each law. This is Bayes' formula.

        >>> from bathtub import Exponential
        >>> batch = mixture([Exponential(0.01), Exponential(0.0001)], [0.1, 0.9])
        >>> batch.shares_among_survivors(200).round(3).tolist()
        [0.015, 0.985]
        """
        times = validation.numbers("t", t)
        self._hazard_spent_by("t", times)
        shares = np.zeros((len(self.laws), *times.shape))
        shares[np.array(self.weights) > 0] = self._shares(times)
        return shares

    def mean(self) -> float:
        return sum(c * law.mean() for c, law in self._kinds)

    def variance(self) -> float:
        mean = self.mean()
        if math.isinf(mean):
            return math.inf
        return sum(c * (law.variance() + (law.mean() - mean) ** 2) for c, law in self._kinds)

    def sample(self, n: int, rng: np.random.Generator | int) -> Array:
        rng, n = validation.generator(rng), validation.whole("n", n)
        kinds = rng.choice(len(self._kinds), size=n, p=[c for c, _ in self._kinds])
        times = np.empty(n)
        for kind, (_, law) in enumerate(self._kinds):
            times[kinds == kind] = law.sample(int(np.sum(kinds == kind)), rng)
        return times

    def formula(self) -> str:
        terms = (rf"{latex_number(c)}\,P_{{{i}}}(t)" for i, c in enumerate(self.weights, start=1))
        return "P(t) = " + " + ".join(terms)

    def _log_terms(self, t: Array) -> Array:
        """ln cᵢPᵢ(t), which stays finite where Pᵢ is too small for a float."""
        return np.array([math.log(c) - law.cumulative_hazard(t) for c, law in self._kinds])

    def _shares(self, t: Array) -> Array:
        terms = self._log_terms(t)
        relative = np.exp(terms - terms.max(axis=0))
        return relative / relative.sum(axis=0)

    def _reliability(self, t: Array) -> Array:
        return np.minimum(sum(c * law.reliability(t) for c, law in self._kinds), 1.0)

    def _unreliability(self, t: Array) -> Array:
        return np.minimum(sum(c * law.unreliability(t) for c, law in self._kinds), 1.0)

    def _density(self, t: Array) -> Array:
        return np.sum([c * law.density(t) for c, law in self._kinds], axis=0)

    def _cumulative_hazard(self, t: Array) -> Array:
        spent = -np.log1p(-self._unreliability(t))
        late = spent > 0.7
        spent[late] = -np.logaddexp.reduce(self._log_terms(t[late]), axis=0)
        return spent

    def _hazard(self, t: Array) -> Array:
        shares, rates = self._shares(t), np.array([law.hazard(t) for _, law in self._kinds])
        average = np.where(shares > 0, shares * rates, 0.0).sum(axis=0)
        # Where every Λ has overflowed, the last survivors are those of the lowest rate.
        return np.where(np.isnan(shares[0]), rates.min(axis=0), average)

    def _mean_useful_life(self, t1: Array) -> Array:
        return np.sum([c * law.mean_useful_life(t1) for c, law in self._kinds], axis=0)

    def _mean_residual_life(self, t1: Array) -> Array:
        left = np.zeros_like(t1)
        for share, (_, law) in zip(self._shares(t1), self._kinds, strict=True):
            left[share > 0] += share[share > 0] * law.mean_residual_life(t1[share > 0])
        return left


def mixture(laws: Iterable[Law], weights: Iterable[float]) -> Mixture:
    """The law of an item taken at random from a population of several kinds: P = ΣcᵢPᵢ.

    If every item is exposed to all the laws at once, use `series` instead.

    >>> from bathtub import Exponential
    >>> round(mixture([Exponential(0.01), Exponential(0.001)], [0.2, 0.8]).mean())
    820
    """
    for name, values in (("laws", laws), ("weights", weights)):
        if not isinstance(values, Iterable):
            raise ValueError(f"{name} must be a list, but it is {values!r}.")
    return Mixture(tuple(laws), tuple(weights))
