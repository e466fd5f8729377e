"""The questions that every fitted model answers, each with confidence bounds."""

from abc import abstractmethod

import numpy as np
from numpy.typing import ArrayLike

from bathtub.fitting.data import NoEstimate, two_sided
from bathtub.laws.law import Law, Values, unwrap
from bathtub.numerics import validation
from bathtub.numerics.validation import Array
from bathtub.output.display import Tabular
from bathtub.output.language import phrase

Bounds = dict[str, tuple[float, float]]


class Estimate(Tabular):
    """Parameters estimated from data.

    Every method for bounds gives a lower and an upper one, which hold together with the given
    confidence. With `one_sided`, each holds alone with it: use only one of the two.
    """

    @property
    @abstractmethod
    def parameters(self) -> dict[str, float]: ...

    @property
    @abstractmethod
    def log_likelihood(self) -> float: ...

    @abstractmethod
    def _bounds(self, confidence: float) -> Bounds: ...

    @property
    def estimated(self) -> int:
        """How many parameters were taken from the data."""
        return len(self.parameters)

    @property
    def aic(self) -> float:
        """Akaike's criterion, 2·(number of estimated parameters) − 2ℓ. Smaller is better."""
        return 2 * self.estimated - 2 * self.log_likelihood

    def bounds(self, confidence: float = 0.9, *, one_sided: bool = False) -> Bounds:
        """The lower and the upper bound on each parameter."""
        with np.errstate(all="ignore"):
            return self._bounds(two_sided(confidence, one_sided))

    def columns(self) -> dict[str, list]:
        columns: dict[str, list] = {
            phrase("parameter"): list(self.parameters),
            phrase("estimate"): list(self.parameters.values()),
        }
        try:
            lower, upper = zip(*self.bounds(0.9).values(), strict=True)
        except NoEstimate:
            return columns
        return columns | {phrase("90% bounds: from"): list(lower), phrase("to"): list(upper)}


class LawEstimate(Estimate):
    """An estimate that amounts to one `law` of life."""

    law: Law

    @property
    @abstractmethod
    def name(self) -> str:
        """The model's name as it stands in a sentence, such as "truncated normal"."""

    @abstractmethod
    def _hazard_bounds(self, t: Array, confidence: float) -> tuple[Values, Values]:
        """Bounds on Λ(t)."""

    @abstractmethod
    def _life_bounds(self, level: Array, confidence: float) -> tuple[Values, Values]:
        """Bounds on the time at which Λ reaches `level`."""

    @abstractmethod
    def _mean_bounds(self, confidence: float) -> tuple[Values, Values]: ...

    def reliability_bounds(
        self, t: ArrayLike, confidence: float = 0.9, *, one_sided: bool = False
    ) -> tuple[Values, Values]:
        """The lower and the upper bound on P(t), at each time separately."""
        least, most = self._spent(t, two_sided(confidence, one_sided))
        return unwrap(np.exp(-most)), unwrap(np.exp(-least))

    def unreliability_bounds(
        self, t: ArrayLike, confidence: float = 0.9, *, one_sided: bool = False
    ) -> tuple[Values, Values]:
        """The lower and the upper bound on Q(t), accurate however small they are."""
        least, most = self._spent(t, two_sided(confidence, one_sided))
        return unwrap(-np.expm1(-least)), unwrap(-np.expm1(-most))

    def life_bounds(
        self, p: ArrayLike, confidence: float = 0.9, *, one_sided: bool = False
    ) -> tuple[Values, Values]:
        """The lower and the upper bound on the time at which reliability falls to p."""
        with np.errstate(all="ignore"):
            level = np.abs(np.log(validation.numbers("p", p, 0, 1)))
            low, high = self._life_bounds(level, two_sided(confidence, one_sided))
        return unwrap(low), unwrap(high)

    def mean_bounds(
        self, confidence: float = 0.9, *, one_sided: bool = False
    ) -> tuple[float, float]:
        """The lower and the upper bound on the mean time to failure."""
        with np.errstate(all="ignore"):
            low, high = self._mean_bounds(two_sided(confidence, one_sided))
        return float(low), float(high)

    def _spent(self, t: ArrayLike, confidence: float) -> tuple[Values, Values]:
        with np.errstate(all="ignore"):
            return self._hazard_bounds(validation.numbers("t", t, low=0), confidence)
