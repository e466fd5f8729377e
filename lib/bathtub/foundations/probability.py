"""The rules of probability (chapter 2) and Bernoulli trials (appendix A)."""

import math
from dataclasses import dataclass

import numpy as np
import scipy
from numpy.typing import ArrayLike

from bathtub.laws.law import Values, latex_number, unwrap
from bathtub.laws.normal import standard_cdf, standard_density
from bathtub.numerics import validation
from bathtub.numerics.validation import Array
from bathtub.output.language import with_local_formulas

# Enough for probabilities that were computed, and too little for ones that were mistyped.
_ROUNDING = 1e-9


def _list_of_probabilities(name: str, values: ArrayLike) -> Array:
    array = validation.numbers(name, values, 0, 1)
    if array.ndim != 1:
        raise ValueError(f"{name} must be a list of probabilities, but it is {values!r}.")
    return array


def running_frequency(happened: ArrayLike) -> Array:
    """The event's frequency m/n after each trial. `happened` holds True or False for each.

    >>> running_frequency([True, False, False, True]).round(2).tolist()
    [1.0, 0.5, 0.33, 0.5]
    """
    trials = validation.numbers("happened", happened)
    if trials.ndim != 1 or not np.isin(trials, (0, 1)).all():
        raise ValueError("happened must be a list that holds True or False for each trial.")
    return np.cumsum(trials) / np.arange(1, len(trials) + 1)


def frequency_error(p: float, n: ArrayLike) -> Values:
    """√(p(1 − p)/n), the standard deviation of an event's frequency in n trials."""
    p = validation.probability("p", p)
    return unwrap(np.sqrt(p * (1 - p) / validation.numbers("n", n, low=1)))


def probability_of_either(first: float, second: float, both: float) -> float:
    """Pr(A ∪ B) = Pr(A) + Pr(B) − Pr(A ∩ B), whether or not the events are independent."""
    first, second = validation.probability("first", first), validation.probability("second", second)
    least, most = max(0, first + second - 1), min(first, second)
    if not least - _ROUNDING <= validation.probability("both", both) <= most * (1 + _ROUNDING):
        raise ValueError(f"both must lie between {least:g} and {most:g}, but it is {both:g}.")
    return min(first + second - both, 1.0)


def conditional_probability(both: float, condition: float) -> float:
    """Pr(A | B) = Pr(A ∩ B)/Pr(B), where `condition` is Pr(B)."""
    if validation.probability("condition", condition) == 0:
        raise ValueError("condition must be greater than 0 and at most 1, but it is 0.")
    if validation.probability("both", both) > condition * (1 + _ROUNDING):
        raise ValueError(f"both must lie between 0 and {condition:g}, but it is {both:g}.")
    return min(both / condition, 1.0)


def probability_of_all(probabilities: ArrayLike) -> float:
    """Πpᵢ, the probability that every one of some independent events happens.

    >>> round(probability_of_all([0.8, 0.9, 0.7]), 3)
    0.504
    """
    return float(np.prod(_list_of_probabilities("probabilities", probabilities)))


def probability_of_any(probabilities: ArrayLike) -> float:
    """1 − Π(1 − pᵢ), the probability that at least one of some independent events happens.

    >>> round(probability_of_any([0.9, 0.9]), 3)
    0.99
    """
    p = _list_of_probabilities("probabilities", probabilities)
    # In floating point 1 − 1e-20 is 1, so the product goes through log1p and expm1.
    with np.errstate(divide="ignore"):
        return abs(float(np.expm1(np.log1p(-p).sum())))


def _joint(priors: ArrayLike, likelihoods: ArrayLike, name: str = "likelihoods") -> Array:
    """Pr(Hᵢ)·Pr(A | Hᵢ) for each hypothesis."""
    weights = _list_of_probabilities("priors", priors)
    chances = _list_of_probabilities(name, likelihoods)
    if abs(weights.sum() - 1) > _ROUNDING:
        raise ValueError(f"priors must add up to 1, but they add up to {weights.sum():.10g}.")
    if len(chances) != len(weights):
        raise ValueError(
            f"{name} must hold one probability for each of the {len(weights)} hypotheses, "
            f"but it holds {len(chances)}."
        )
    return weights * chances


def total_probability(priors: ArrayLike, likelihoods: ArrayLike) -> float:
    """Pr(A) = ΣPr(Hᵢ)·Pr(A | Hᵢ). `priors` are the Pr(Hᵢ), and `likelihoods` the Pr(A | Hᵢ).

    >>> round(total_probability([0.8, 0.2], [0.1, 0.7]), 3)
    0.22
    """
    return min(float(_joint(priors, likelihoods).sum()), 1.0)


def bayes(priors: ArrayLike, likelihoods: ArrayLike) -> Array:
    """Pr(Hᵢ | A) = Pr(Hᵢ)·Pr(A | Hᵢ)/Pr(A), for each hypothesis.

    >>> bayes([0.8, 0.2], [0.1, 0.7]).round(3).tolist()
    [0.364, 0.636]
    """
    joint = _joint(priors, likelihoods)
    if not joint.any():
        raise ValueError(
            "likelihoods must be greater than 0 for at least one possible hypothesis. "
            "As they stand, the event that was seen cannot happen."
        )
    return joint / joint.sum()


def future_probability(priors: ArrayLike, seen: ArrayLike, future: ArrayLike) -> float:
    """Pr(A₁ | A) = ΣPr(Hᵢ | A)·Pr(A₁ | Hᵢ ∩ A), the chance of A₁ once A has been seen.

    `seen` holds the Pr(A | Hᵢ), and `future` holds the Pr(A₁ | Hᵢ ∩ A).

    >>> round(future_probability([0.8, 0.2], seen=[0.9, 0.3], future=[0.1, 0.7]), 3)
    0.146
    """
    _joint(priors, seen, "seen")
    return min(float(_joint(bayes(priors, seen), future, "future").sum()), 1.0)


@dataclass(frozen=True)
class BernoulliTrials:
    """`n` independent trials, in each of which an event happens with probability `p`.

    The methods give the probability that it happens so many times, which is the binomial law.
    `m` is a whole number or an array of them. A small tail is computed directly, and not as 1
    minus the rest.

    >>> word = BernoulliTrials(n=32, p=0.001)
    >>> round(word.exactly(1), 3), round(word.at_least(2), 6)
    (0.031, 0.000486)
    """

    n: int
    p: float

    def __post_init__(self) -> None:
        object.__setattr__(self, "n", validation.whole("n", self.n))
        object.__setattr__(self, "p", validation.probability("p", self.p))
        if self.n > 10**15:
            raise ValueError(f"n must be a whole number from 0 to 1e15, but it is {self.n:g}.")

    def exactly(self, m: ArrayLike) -> Values:
        """Pₙ(m) = C(n, m)·pᵐ·(1 − p)ⁿ⁻ᵐ."""
        # SciPy finds the product without its factors, which overflow from about n = 1030.
        return unwrap(scipy.stats.binom.pmf(validation.counts("m", m), self.n, self.p))

    def fewer_than(self, m: ArrayLike) -> Values:
        """Pₙ(0) + … + Pₙ(m − 1)."""
        return self._up_to(validation.counts("m", m) - 1)

    def at_most(self, m: ArrayLike) -> Values:
        """Pₙ(0) + … + Pₙ(m)."""
        return self._up_to(validation.counts("m", m))

    def at_least(self, m: ArrayLike) -> Values:
        """Pₙ(m) + … + Pₙ(n)."""
        return self._beyond(validation.counts("m", m) - 1)

    def more_than(self, m: ArrayLike) -> Values:
        """Pₙ(m + 1) + … + Pₙ(n)."""
        return self._beyond(validation.counts("m", m))

    def mean(self) -> float:
        """np, the mean number of times that the event happens."""
        return self.n * self.p

    def std(self) -> float:
        """√(npq), where q = 1 − p."""
        return math.sqrt(self.n * self.p * (1 - self.p))

    def normal_exactly(self, m: ArrayLike) -> Values:
        """De Moivre and Laplace's local formula: Pₙ(m) ≈ φ(x)/√(npq), x = (m − np)/√(npq)."""
        return standard_density(self._standardised(validation.counts("m", m))) / self.std()

    def normal_between(self, first: ArrayLike, last: ArrayLike, correction: bool = True) -> Values:
        """Their integral formula: Pₙ(first) + … + Pₙ(last) ≈ Φ(x₂) − Φ(x₁).

        The continuity `correction` moves each end outwards by ½, to take in the whole of its bar.
        """
        firsts, lasts = (validation.counts("first", first), validation.counts("last", last))
        if np.any(lasts < firsts):
            raise ValueError(f"last must be at least first, {first!r}, but it is {last!r}.")
        half = 0.5 if correction else 0
        x1, x2 = self._standardised(firsts - half), self._standardised(lasts + half)
        # Far to the right both values of F round to 1, so the mirror image is used there.
        side = np.where(x1 > 0, -1, 1)
        return unwrap(abs(standard_cdf(side * x2) - standard_cdf(side * x1)))

    def _up_to(self, m: Array) -> Values:
        return unwrap(scipy.stats.binom.cdf(m, self.n, self.p))

    def _beyond(self, m: Array) -> Values:
        return unwrap(scipy.stats.binom.sf(m, self.n, self.p))

    def _standardised(self, m: Array) -> Array:
        if self.std() == 0:
            raise ValueError(
                "The normal approximation needs n greater than 0 and p strictly between 0 and 1, "
                f"but n is {self.n} and p is {self.p:g}."
            )
        return (m - self.mean()) / self.std()

    def _repr_latex_(self) -> str:
        return with_local_formulas(
            r"$P_n(m) = \binom{n}{m} p^m (1 - p)^{n - m}, \quad "
            rf"n = {self.n},\ p = {latex_number(self.p)}$"
        )
