"""Any continuous SciPy distribution as a law."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from bathtub.laws.law import Law
from bathtub.numerics.validation import Array


@dataclass(frozen=True)
class ScipyLaw(Law):
    """A frozen SciPy distribution. Its tails are as accurate as SciPy's own."""

    distribution: Any

    def __post_init__(self) -> None:
        if not (hasattr(self.distribution, "dist") and hasattr(self.distribution.dist, "logpdf")):
            raise ValueError(
                "distribution must be a frozen continuous SciPy distribution, "
                f"such as scipy.stats.gamma(2, scale=100), but it is {self.distribution!r}."
            )
        lower, _ = self.distribution.support()
        if np.ndim(lower) > 0 or math.isnan(lower):
            raise ValueError(
                "distribution must have one allowed value for each parameter, "
                f"but it has {self.distribution.args} and {self.distribution.kwds}."
            )

    def __repr__(self) -> str:
        arguments = [str(value) for value in self.distribution.args]
        arguments += [f"{name}={value}" for name, value in self.distribution.kwds.items()]
        return f"from_scipy({self.distribution.dist.name}({', '.join(arguments)}))"

    @property
    def support(self) -> tuple[float, float]:
        lower, upper = self.distribution.support()
        return float(lower), float(upper)

    def mean(self) -> float:
        return _moment(self.distribution.mean())

    def variance(self) -> float:
        return _moment(self.distribution.var())

    def _cumulative_hazard(self, t: Array) -> Array:
        unreliability = self.distribution.cdf(t)
        return np.where(unreliability < 0.5, -np.log1p(-unreliability), -self.distribution.logsf(t))

    def _density(self, t: Array) -> Array:
        return self.distribution.pdf(t)

    def _hazard(self, t: Array) -> Array:
        spent = self._cumulative_hazard(t)
        return np.where(np.isinf(spent), math.inf, np.exp(self.distribution.logpdf(t) + spent))


def _moment(value: float) -> float:
    # SciPy reports some moments that do not exist as NaN.
    return math.inf if math.isnan(value) else float(value)


def from_scipy(distribution: Any) -> Law:
    """The law of a frozen continuous SciPy distribution.

    >>> from scipy import stats
    >>> from_scipy(stats.gamma(2, scale=100)).mean()
    200.0
    """
    return ScipyLaw(distribution)
