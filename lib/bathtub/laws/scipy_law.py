"""Any continuous SciPy distribution as a law."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from bathtub.laws.law import Law
from bathtub.numerics.validation import Array


@dataclass(frozen=True)
class ScipyLaw(Law):
    """A SciPy distribution, frozen or of the newer kind. Its tails are as accurate as SciPy's."""

    distribution: Any

    def __post_init__(self) -> None:
        frozen = hasattr(getattr(self.distribution, "dist", None), "logpdf")
        if not frozen and not _is_continuous_variable(self.distribution):
            raise ValueError(
                "distribution must be a frozen continuous SciPy distribution, such as "
                "scipy.stats.gamma(2, scale=100) or scipy.stats.Normal(mu=900, sigma=100), "
                f"but it is {self.distribution!r}."
            )
        lower, _ = self.distribution.support()
        if np.ndim(lower) > 0 or math.isnan(lower):
            raise ValueError(
                "distribution must have one allowed value for each parameter, "
                f"but it is {self._written}."
            )

    def __repr__(self) -> str:
        return f"from_scipy({self._written})"

    @property
    def _is_frozen(self) -> bool:
        return hasattr(self.distribution, "dist")

    @property
    def _written(self) -> str:
        if not self._is_frozen:
            return str(self.distribution)
        arguments = [str(value) for value in self.distribution.args]
        arguments += [f"{name}={value}" for name, value in self.distribution.kwds.items()]
        return f"{self.distribution.dist.name}({', '.join(arguments)})"

    @property
    def support(self) -> tuple[float, float]:
        lower, upper = self.distribution.support()
        return float(lower), float(upper)

    def mean(self) -> float:
        return _moment(self.distribution.mean())

    def variance(self) -> float:
        return _moment(self.distribution.var() if self._is_frozen else self.distribution.variance())

    def _cumulative_hazard(self, t: Array) -> Array:
        unreliability = self.distribution.cdf(t)
        log_p = self.distribution.logsf if self._is_frozen else self.distribution.logccdf
        return np.where(unreliability < 0.5, -np.log1p(-unreliability), -log_p(t))

    def _density(self, t: Array) -> Array:
        return self.distribution.pdf(t)

    def _hazard(self, t: Array) -> Array:
        spent = self._cumulative_hazard(t)
        return np.where(np.isinf(spent), math.inf, np.exp(self.distribution.logpdf(t) + spent))


def _is_continuous_variable(value: Any) -> bool:
    # SciPy does not export the base classes of its newer distributions.
    kinds = {kind.__name__ for kind in type(value).__mro__}
    return hasattr(value, "logccdf") and bool(kinds & {"ContinuousDistribution", "Mixture"})


def _moment(value: float) -> float:
    # SciPy reports some moments that do not exist as NaN.
    return math.inf if math.isnan(value) else float(value)


def from_scipy(distribution: Any) -> Law:
    """The law of a continuous SciPy distribution whose parameters are given.

    >>> from scipy import stats
    >>> from_scipy(stats.gamma(2, scale=100)).mean()
    200.0
    >>> from_scipy(stats.Normal(mu=900, sigma=100)).reliability(900)
    0.5
    """
    return ScipyLaw(distribution)
