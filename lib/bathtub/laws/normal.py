"""The normal law, whole and truncated (chapter 6)."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import scipy
from numpy.typing import ArrayLike

from bathtub.laws.law import Law, Values, latex_minus, latex_number, unwrap
from bathtub.numerics import validation
from bathtub.numerics.validation import Array

_GAUSS_NODES, _GAUSS_WEIGHTS = np.polynomial.legendre.leggauss(24)


def standard_density(x: ArrayLike) -> Values:
    """φ(x) = exp(−x²/2)/√(2π)."""
    return unwrap(np.exp(-(validation.numbers("x", x) ** 2) / 2) / math.sqrt(2 * math.pi))


def standard_cdf(x: ArrayLike) -> Values:
    """F(x), the area under φ to the left of x."""
    return unwrap(scipy.special.ndtr(validation.numbers("x", x)))


def laplace(x: ArrayLike) -> Values:
    """The Laplace function Φ(x) = F(x) − ½, the area under φ from 0 to x.

    >>> round(laplace(3), 5)
    0.49865
    """
    return unwrap(scipy.special.erf(validation.numbers("x", x) / math.sqrt(2)) / 2)


def standard_quantile(p: ArrayLike) -> Values:
    """x_p, the value at which F(x) = p.

    >>> round(standard_quantile(0.9), 3)
    1.282
    """
    return unwrap(scipy.special.ndtri(validation.numbers("p", p, 0, 1)))


def standard_hazard(x: Array) -> Array:
    """φ(x)/(1 − F(x)). Both underflow past x = 38; erfcx holds their ratio."""
    return math.sqrt(2 / math.pi) / scipy.special.erfcx(x / math.sqrt(2))


def _hazard_gained(x: ArrayLike, width: Array) -> Array:
    """The standard normal law's cumulative hazard from x to x + width."""
    x, width = np.broadcast_arrays(np.asarray(x, dtype=float), width)
    gained = scipy.special.log_ndtr(-x) - scipy.special.log_ndtr(-x - width)
    # That difference cancels over a short step, where integrating the smooth rate is exact.
    short = width * np.maximum(1, -x) < 1
    points = x[short, None] + width[short, None] * (_GAUSS_NODES + 1) / 2
    gained[short] = width[short] * (standard_hazard(points) @ _GAUSS_WEIGHTS) / 2
    return gained


@dataclass(frozen=True)
class Normal(Law):
    """The normal law with mean `mu` (T₀) and standard deviation `sigma` (S).

    It gives some probability to negative times, so it suits a life only if T₀ ≥ 3S.

    >>> round(Normal(mu=4000, sigma=800).life(0.9), 1)
    2974.8
    """

    mu: float
    sigma: float

    def __post_init__(self) -> None:
        self._use_python_numbers()
        validation.finite("mu", self.mu)
        validation.positive("sigma", self.sigma)

    @property
    def support(self) -> tuple[float, float]:
        return -math.inf, math.inf

    def mean(self) -> float:
        return float(self.mu)

    def variance(self) -> float:
        return float(self.sigma) ** 2

    def formula(self) -> str:
        shift, sigma = latex_minus(self.mu), latex_number(self.sigma)
        return rf"P(t) = \frac12 - \Phi\left(\frac{{t {shift}}}{{{sigma}}}\right)"

    def _cumulative_hazard(self, t: Array) -> Array:
        return -scipy.special.log_ndtr((self.mu - t) / self.sigma)

    def _hazard(self, t: Array) -> Array:
        return standard_hazard((t - self.mu) / self.sigma) / self.sigma

    def _time_at(self, level: Array) -> Array:
        return self.mu - self.sigma * scipy.special.ndtri_exp(-level)


@dataclass(frozen=True)
class TruncatedNormal(Law):
    """A normal law cut to (lower, upper) and scaled up so that its area is 1 again.

    `mu` and `sigma` belong to the law before the cut: `mean()` and `std()` differ from them.

    >>> round(TruncatedNormal(mu=1000, sigma=1000).normalising_factor, 3)
    1.189
    """

    mu: float
    sigma: float
    lower: float = 0.0
    upper: float = math.inf

    def __post_init__(self) -> None:
        self._use_python_numbers()
        validation.finite("mu", self.mu)
        validation.positive("sigma", self.sigma)
        validation.ordered(self.lower, self.upper)

    @property
    def support(self) -> tuple[float, float]:
        return float(self.lower), float(self.upper)

    @property
    def normalising_factor(self) -> float:
        """c = 1/(Φ(x₂) − Φ(x₁)), by which the density is scaled up."""
        with np.errstate(over="ignore"):
            return float(np.exp(-scipy.special.log_ndtr(-self._x(self.lower))) / self._kept)

    def formula(self) -> str:
        c, sigma = latex_number(self.normalising_factor), latex_number(self.sigma)
        shift = latex_minus(self.mu)
        return (
            rf"f(t) = \frac{{{c}}}{{{sigma}}}\,\varphi\left(\frac{{t {shift}}}{{{sigma}}}\right),"
            rf"\quad {latex_number(self.lower)} < t < {latex_number(self.upper)}"
        )

    def _x(self, t: ArrayLike) -> Array:
        return (np.asarray(t, dtype=float) - self.mu) / self.sigma

    def _gained_since_lower(self, t: Array) -> Array:
        if math.isinf(self.lower):
            return -scipy.special.log_ndtr(-self._x(t))
        return _hazard_gained(self._x(self.lower), (t - self.lower) / self.sigma)

    def _failing_before_upper(self, t: Array) -> Array:
        """The share of the uncut law's survivors at t that fail before the upper cut."""
        return -np.expm1(-_hazard_gained(self._x(t), (self.upper - t) / self.sigma))

    @cached_property
    def _kept(self) -> float:
        """The same share at the lower cut."""
        return float(-np.expm1(-self._gained_since_lower(np.array([float(self.upper)])))[0])

    def _cumulative_hazard(self, t: Array) -> Array:
        gained = self._gained_since_lower(t)
        if math.isinf(self.upper):
            return gained
        unreliability = -np.expm1(-gained) / self._kept
        late = gained - np.log(self._failing_before_upper(t) / self._kept)
        return np.where(unreliability < 0.5, -np.log1p(-unreliability), late)

    def _hazard(self, t: Array) -> Array:
        uncut = standard_hazard(self._x(t)) / self.sigma
        return uncut if math.isinf(self.upper) else uncut / self._failing_before_upper(t)

    def _density(self, t: Array) -> Array:
        # λ·P is ∞·0 at the upper cut.
        survivors = np.exp(-self._gained_since_lower(t)) / self._kept
        return np.where(survivors > 0, standard_hazard(self._x(t)) / self.sigma * survivors, 0.0)
