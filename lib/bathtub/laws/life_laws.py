"""The exponential, Weibull, lognormal, gamma and uniform laws (chapter 7)."""

import math
from dataclasses import dataclass

import numpy as np
import scipy
from numpy.typing import ArrayLike

from bathtub.laws.law import Law, Values, cumulative_hazard_from, latex_minus, latex_number
from bathtub.laws.normal import standard_hazard
from bathtub.numerics import validation
from bathtub.numerics.validation import Array

_LN10 = math.log(10)


def _exp(x: float) -> float:
    """exp(x), or inf where a moment is too large for a float."""
    return math.exp(x) if x < 709 else math.inf


@dataclass(frozen=True)
class Exponential(Law):
    """A constant failure rate: P(t) = exp(−λt). With a rate of 0, as in store, nothing fails.

    >>> round(Exponential(rate=1e-5).reliability(10_000), 3)
    0.905
    """

    rate: float

    def __post_init__(self) -> None:
        self._use_python_numbers()
        validation.non_negative("rate", self.rate)

    @property
    def never_failing_share(self) -> float:
        return 0.0 if self.rate else 1.0

    def mean(self) -> float:
        return 1 / float(self.rate) if self.rate else math.inf

    def variance(self) -> float:
        return self.mean() * self.mean()

    def linear_reliability(self, t: ArrayLike) -> tuple[Values, Values]:
        """The short-mission estimate 1 − λt, and (λt)²/2, the most by which it falls short of P."""
        spent = self.cumulative_hazard(t)
        return 1 - spent, spent * spent / 2

    def formula(self) -> str:
        return rf"P(t) = \exp\left(-{latex_number(self.rate)}\,t\right)"

    def _cumulative_hazard(self, t: Array) -> Array:
        return self.rate * t

    def _hazard(self, t: Array) -> Array:
        return np.full_like(t, self.rate)

    def _time_at(self, level: Array) -> Array:
        return level / self.rate

    def _mean_useful_life(self, t1: Array) -> Array:
        return self._unreliability(t1) / self.rate if self.rate else t1

    def _mean_residual_life(self, t1: Array) -> Array:
        return np.full_like(t1, self.mean())


@dataclass(frozen=True)
class Weibull(Law):
    """P(t) = exp(−(t/scale)^shape). The rate falls for shape < 1 and rises for shape > 1.

    >>> round(Weibull(shape=3, scale=1000).reliability(500), 4)
    0.8825
    """

    shape: float
    scale: float

    def __post_init__(self) -> None:
        self._use_python_numbers()
        validation.positive("shape", self.shape)
        validation.positive("scale", self.scale)

    @classmethod
    def from_rate(cls, shape: float, rate: float) -> "Weibull":
        """The same law written as P(t) = exp(−rate · t^shape)."""
        exponent = -1 / validation.positive("shape", shape)
        return cls(shape, _exp(exponent * math.log(validation.positive("rate", rate))))

    def mean(self) -> float:
        return self.scale * _exp(math.lgamma(1 + 1 / self.shape))

    def variance(self) -> float:
        x = 1 / self.shape
        if x > 0.1:
            log_ratio = math.lgamma(1 + 2 * x) - 2 * math.lgamma(1 + x)
        else:
            # The two logarithms cancel for a narrow law; their power series does not.
            k = np.arange(2, 30)
            log_ratio = float(np.sum((-x) ** k * scipy.special.zeta(k) * (2.0**k - 2) / k))
        return self.mean() * self.mean() * math.expm1(min(log_ratio, 709))

    def formula(self) -> str:
        shape, scale = latex_number(self.shape), latex_number(self.scale)
        return rf"P(t) = \exp\left[-\left(\frac{{t}}{{{scale}}}\right)^{{{shape}}}\right]"

    def _cumulative_hazard(self, t: Array) -> Array:
        return (t / self.scale) ** self.shape

    def _hazard(self, t: Array) -> Array:
        return self.shape / self.scale * (t / self.scale) ** (self.shape - 1)

    def _time_at(self, level: Array) -> Array:
        return self.scale * level ** (1 / self.shape)


@dataclass(frozen=True)
class Lognormal(Law):
    """ln T is normal with mean `mu` and standard deviation `sigma`.

    >>> round(Lognormal.from_decimal(mu=3, sigma=0.2).life(0.5))
    1000
    """

    mu: float
    sigma: float

    def __post_init__(self) -> None:
        self._use_python_numbers()
        validation.finite("mu", self.mu)
        validation.positive("sigma", self.sigma)

    @classmethod
    def from_decimal(cls, mu: float, sigma: float) -> "Lognormal":
        """The law for which lg T has mean `mu` and standard deviation `sigma`."""
        return cls(validation.finite("mu", mu) * _LN10, validation.positive("sigma", sigma) * _LN10)

    @property
    def decimal_parameters(self) -> tuple[float, float]:
        """The mean and the standard deviation of lg T."""
        return self.mu / _LN10, self.sigma / _LN10

    def mean(self) -> float:
        return _exp(self.mu + self.sigma**2 / 2)

    def variance(self) -> float:
        return _exp(2 * self.mu + 2 * self.sigma**2) * -math.expm1(-(self.sigma**2))

    def formula(self) -> str:
        shift, sigma = latex_minus(self.mu), latex_number(self.sigma)
        return rf"P(t) = \frac12 - \Phi\left(\frac{{\ln t {shift}}}{{{sigma}}}\right)"

    def _cumulative_hazard(self, t: Array) -> Array:
        return -scipy.special.log_ndtr((self.mu - np.log(t)) / self.sigma)

    def _hazard(self, t: Array) -> Array:
        x = (np.log(t) - self.mu) / self.sigma
        return np.where(t > 0, standard_hazard(x) / (self.sigma * t), 0.0)

    def _time_at(self, level: Array) -> Array:
        return np.exp(self.mu - self.sigma * scipy.special.ndtri_exp(-level))


@dataclass(frozen=True)
class Gamma(Law):
    """f(t) = rate^shape · t^(shape−1) · exp(−rate·t) / Γ(shape), for any positive shape.

    >>> Gamma(shape=3, rate=0.01).mean()
    300.0
    """

    shape: float
    rate: float

    def __post_init__(self) -> None:
        self._use_python_numbers()
        validation.positive("shape", self.shape)
        validation.positive("rate", self.rate)

    def mean(self) -> float:
        return float(self.shape / self.rate)

    def variance(self) -> float:
        return float(self.shape / self.rate / self.rate)

    def formula(self) -> str:
        shape, rate = latex_number(self.shape), latex_number(self.rate)
        return (
            rf"f(t) = \frac{{\lambda^\alpha t^{{\alpha - 1}} e^{{-\lambda t}}}}{{\Gamma(\alpha)}},"
            rf"\quad \alpha = {shape},\ \lambda = {rate}"
        )

    def _log_density(self, x: Array) -> Array:
        """The logarithm of the density of x = rate · t."""
        return scipy.special.xlogy(self.shape - 1, x) - x - scipy.special.gammaln(self.shape)

    def _far_hazard(self, x: Array) -> Array:
        """The failure rate of x where P underflows, by Legendre's continued fraction."""
        fraction = np.zeros_like(x)
        for k in range(40, 0, -1):
            fraction = k * (k - self.shape) / (x + 2 * k + 1 - self.shape - fraction)
        return 1 + (1 - self.shape - fraction) / x

    def _cumulative_hazard(self, t: Array) -> Array:
        x = np.minimum(self.rate * t, 1e308)
        reliability = scipy.special.gammaincc(self.shape, x)
        spent = cumulative_hazard_from(reliability, scipy.special.gammainc(self.shape, x))
        if (far := reliability < 1e-100).any():
            spent[far] = np.log(self._far_hazard(x[far])) - self._log_density(x[far])
        return spent

    def _hazard(self, t: Array) -> Array:
        x = np.minimum(self.rate * t, 1e308)
        reliability = scipy.special.gammaincc(self.shape, x)
        hazard = np.exp(self._log_density(x)) / reliability
        if (far := reliability < 1e-100).any():
            hazard[far] = self._far_hazard(x[far])
        return self.rate * hazard

    def _time_at(self, level: Array) -> Array:
        early = scipy.special.gammaincinv(self.shape, -np.expm1(-level))
        late = scipy.special.gammainccinv(self.shape, np.exp(-level))
        times = np.where(level < 0.7, early, late) / self.rate
        times[level > 600] = super()._time_at(level[level > 600])
        return times


@dataclass(frozen=True)
class Uniform(Law):
    """Every time between `lower` and `upper` is equally likely.

    >>> round(Uniform(0, 400).reliability(100), 12)
    0.75
    """

    lower: float
    upper: float

    def __post_init__(self) -> None:
        self._use_python_numbers()
        validation.ordered(
            validation.non_negative("lower", self.lower), validation.finite("upper", self.upper)
        )

    @property
    def support(self) -> tuple[float, float]:
        return float(self.lower), float(self.upper)

    def mean(self) -> float:
        return (self.lower + self.upper) / 2

    def variance(self) -> float:
        return self._width**2 / 12

    def formula(self) -> str:
        lower, upper, width = map(latex_number, (self.lower, self.upper, self._width))
        return rf"P(t) = \frac{{{upper} - t}}{{{width}}},\quad {lower} \le t \le {upper}"

    @property
    def _width(self) -> float:
        return self.upper - self.lower

    def _reliability(self, t: Array) -> Array:
        return (self.upper - t) / self._width

    def _unreliability(self, t: Array) -> Array:
        return (t - self.lower) / self._width

    def _density(self, t: Array) -> Array:
        return np.full_like(t, 1 / self._width)

    def _cumulative_hazard(self, t: Array) -> Array:
        return cumulative_hazard_from(self._reliability(t), self._unreliability(t))

    def _hazard(self, t: Array) -> Array:
        return 1 / (self.upper - t)

    def _time_at(self, level: Array) -> Array:
        return self.lower - self._width * np.expm1(-level)


def Rayleigh(sigma: float) -> Weibull:
    """The Weibull law of shape 2, whose rate grows in a straight line: λ(t) = t/σ²."""
    return Weibull(2, validation.positive("sigma", sigma) * math.sqrt(2))


def Erlang(stages: int, rate: float) -> Gamma:
    """The gamma law of whole shape: the sum of `stages` exponential times."""
    return Gamma(validation.whole("stages", stages, least=1), rate)
