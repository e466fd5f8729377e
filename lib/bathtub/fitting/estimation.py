"""`fit`: the law of a family that suits the data best, with confidence bounds."""

import math
from collections.abc import Callable
from functools import cached_property

import numpy as np
import scipy
from numpy.typing import ArrayLike

from bathtub.fitting.data import LifeData, NoEstimate, as_life_data, confidence_level
from bathtub.fitting.families import Family, family_of
from bathtub.fitting.likelihood import Likelihood, log_likelihood, too_wide
from bathtub.fitting.moments import from_moments, sample_moments, truncated_ratio
from bathtub.fitting.region import Region, allowed_drop
from bathtub.fitting.weibull import WeibullProfile
from bathtub.laws.law import Law, Values, unwrap
from bathtub.laws.life_laws import Exponential, Gamma, Lognormal, Weibull
from bathtub.laws.normal import Normal, TruncatedNormal
from bathtub.numerics import validation
from bathtub.output.display import Tabular


class Fit(Tabular):
    """A fitted `law`, with the `data` and the `method` that gave it.

    All bounds are two-sided likelihood-ratio bounds. Either end of a 90% pair, taken alone, is a
    one-sided 95% bound.
    """

    def __init__(
        self,
        law: Law,
        data: LifeData,
        method: str,
        peak: tuple[float, float] | None = None,
        profile: WeibullProfile | None = None,
    ) -> None:
        self.law, self.data, self.method = law, data, method
        self._family, self._peak, self._profile = family_of(type(law)), peak, profile
        self._regions: dict[float, Region] = {}

    @property
    def name(self) -> str:
        """The family's name as it stands in a sentence, such as "truncated normal"."""
        return self._family.name

    @property
    def parameters(self) -> dict[str, float]:
        return {name: getattr(self.law, name) for name in self._family.parameter_names}

    @cached_property
    def log_likelihood(self) -> float:
        if self._profile:
            return self._profile.log_likelihood
        if self._peak is None:
            return log_likelihood(self.law, self.data)
        with np.errstate(all="ignore"):
            return Likelihood(self._family, self.data, condense=False)(*self._peak)

    @property
    def aic(self) -> float:
        """Akaike's criterion, 2·(number of parameters) − 2ℓ. Smaller is better."""
        return 2 * len(self.parameters) - 2 * self.log_likelihood

    def bounds(self, confidence: float = 0.9) -> dict[str, tuple[float, float]]:
        """The lower and the upper bound on each parameter."""
        drop = allowed_drop(confidence_level(confidence))
        names = self._family.parameter_names
        with np.errstate(all="ignore"):
            if self._profile and (logs := self._profile.log_bounds(drop)):
                pairs = np.exp(logs).tolist()
            else:
                pairs = [self._parameter_bounds(index, confidence) for index in range(len(names))]
        return {name: (low, high) for name, (low, high) in zip(names, pairs, strict=True)}

    def reliability_bounds(self, t: ArrayLike, confidence: float = 0.9) -> tuple[Values, Values]:
        """The lower and the upper bound on P(t), at each time separately."""
        least, most = self._hazard_bounds(t, confidence)
        return unwrap(np.exp(-most)), unwrap(np.exp(-least))

    def unreliability_bounds(self, t: ArrayLike, confidence: float = 0.9) -> tuple[Values, Values]:
        """The lower and the upper bound on Q(t), accurate however small they are."""
        least, most = self._hazard_bounds(t, confidence)
        return unwrap(-np.expm1(-least)), unwrap(-np.expm1(-most))

    def life_bounds(self, p: ArrayLike, confidence: float = 0.9) -> tuple[Values, Values]:
        """The lower and the upper bound on the time at which reliability falls to p."""
        with np.errstate(divide="ignore"):
            level = -np.log(validation.numbers("p", p, 0, 1))
        return self._time_bounds(lambda s: self._family.offset_at(level, s), confidence)

    def mean_bounds(self, confidence: float = 0.9) -> tuple[float, float]:
        """The lower and the upper bound on the mean time to failure."""
        return self._time_bounds(self._family.offset_of_mean, confidence)

    def columns(self) -> dict[str, list]:
        columns: dict[str, list] = {
            "parameter": list(self.parameters),
            "estimate": list(self.parameters.values()),
        }
        try:
            lower, upper = zip(*self.bounds(0.9).values(), strict=True)
        except NoEstimate:
            return columns
        return columns | {"90% bounds: from": list(lower), "to": list(upper)}

    def summary(self) -> str:
        method = "the method of moments" if self.method == "moments" else "maximum likelihood"
        return (
            f"The {self.name} law, fitted by {method}. Items: {self.data.n}; "
            f"failures: {self.data.failures}; log-likelihood: {self.log_likelihood:.2f}."
        )

    def _region(self, confidence: float) -> Region:
        if self._peak is None:
            raise NoEstimate('Bounds need the likeliest law: fit again without method="moments".')
        if confidence_level(confidence) not in self._regions:
            likelihood = Likelihood(self._family, self.data)
            self._regions[confidence] = Region(likelihood, self._peak, confidence)
        region = self._regions[confidence]
        if region.is_open and not isinstance(self.law, TruncatedNormal):
            raise NoEstimate(
                "These data do not rule out laws of unlimited width, so they give no bounds. "
                "Inspections at more ages, or exact failure times, are needed."
            )
        return region

    def _parameter_bounds(self, index: int, confidence: float) -> list[float]:
        region, family = self._region(confidence), self._family
        if family.parameter_names[index] == "mu":
            low, high = region.range_of(lambda s, c: family.parameters(s, c)[index])
            # An open region reaches the exponential law, where mu is −∞ and sigma is ∞.
            return [-math.inf if region.is_open else float(low), float(high)]
        low, high = np.exp(region.range_of(lambda s, c: np.log(family.parameters(s, c)[index])))
        return [float(low), math.inf if region.is_open else float(high)]

    def _hazard_bounds(self, t: ArrayLike, confidence: float) -> tuple[Values, Values]:
        times, family = validation.numbers("t", t, low=0), self._family
        with np.errstate(all="ignore"):
            y = family.to_axis(times.ravel())
            logs = self._region(confidence).range_of(
                lambda s, c: np.log(family.cumulative_hazard(y - c, s)).reshape(times.shape)
            )
            return np.exp(logs[0]), np.exp(logs[1])

    def _time_bounds(
        self, offset: Callable[[float], Values], confidence: float
    ) -> tuple[Values, Values]:
        with np.errstate(all="ignore"):
            low, high = self._region(confidence).range_of(lambda s, c: c + offset(s))
            return unwrap(self._family.from_axis(low)), unwrap(self._family.from_axis(high))


def fit(
    law_class: type[Law],
    times: ArrayLike | LifeData,
    failed: ArrayLike | None = None,
    *,
    counts: ArrayLike | None = None,
    starts: ArrayLike | None = None,
    method: str = "likelihood",
) -> Fit:
    """Fit Exponential, Weibull, Normal, TruncatedNormal (cut at zero), Lognormal or Gamma.

    `times` is a list of times, described further by `failed`, `counts` and `starts` as in
    `LifeData`, or it is a `LifeData` or a statistical series. `method` is "likelihood" or
    "moments". If no law of the family fits best, `NoEstimate` says why.

    >>> round(fit(Exponential, [100, 300, 600], failed=[True, True, False]).law.mean())
    500
    """
    family, data = family_of(law_class), as_life_data(times, failed, counts, starts)
    if method not in ("likelihood", "moments"):
        raise ValueError(f'method must be "likelihood" or "moments", but it is {method!r}.')
    _require_information(family, data)
    if method == "moments":
        return Fit(from_moments(law_class, *sample_moments(data)), data, method)
    if not (family.allows_failure_at_zero or data.times.all() or data.times[data.failed].all()):
        raise NoEstimate(
            f"The {family.name} law cannot be fitted to a failure at time 0. Count such items "
            "apart, as dead on arrival, or give the interval within which they failed."
        )
    with np.errstate(all="ignore"):
        profile = WeibullProfile(data) if law_class is Weibull and not data.is_grouped else None
        peak = profile.peak if profile else _direct_peak(family, data)
        peak = peak or Likelihood(family, data).maximise()
        if law_class is not Normal and abs(peak[1]) > 690:
            raise too_wide(family)
        return Fit(law_class(*map(float, family.parameters(*peak))), data, method, peak, profile)


def _require_information(family: Family, data: LifeData) -> None:
    if data.failures == 0:
        raise NoEstimate(
            "No item failed, so the longer a law's lives, the better it fits. "
            "bt.zero_failure_bound gives the highest constant failure rate that such a test allows."
        )
    last_seen_working = data.starts.max()
    if last_seen_working == 0:
        raise NoEstimate("No item was ever seen working, so the lives cannot be told from zero.")
    if len(family.parameter_names) == 1:
        return
    # Rounding errors aside, could every item have failed at one and the same moment?
    if last_seen_working > data.times.compress(data.failed).min() * (1 + 1e-12):
        return
    if data.is_grouped:
        cause = (
            "All the intervals with failures share one moment, and no item is known to outlive it"
        )
    elif data.failures == 1:
        cause = "There is only one failure, and no item is known to outlive it"
    else:
        cause = "All the failure times are equal, and no item is known to outlive them"
    raise NoEstimate(f"{cause}, so the data cannot tell how widely the lives scatter.")


def _direct_peak(family: Family, data: LifeData) -> tuple[float, float] | None:
    """The sharpness and the position of the likeliest law, where they need no search."""
    if data.is_grouped:
        return None
    if family.law_class is Exponential:
        return 0.0, math.log(data.total_time / data.failures)
    if data.suspensions:
        return None

    def average(values: Values) -> float:
        return float(np.sum(data.counts * values)) / data.n

    values = np.log(data.times) if family.law_class is Lognormal else data.times
    mean = average(values)
    if family.law_class is Gamma:
        ratios = values / mean
        gap = average(ratios - 1 - np.log(ratios))
        if gap < 1e-5:
            # The equation below cancels for a narrow law; this is the start of its series.
            return math.log(0.5 / gap + 1 / 6), math.log(mean)
        shape = scipy.optimize.brentq(
            lambda a: math.log(a) - scipy.special.digamma(a) - gap, 0.4 / gap, 1.1 / gap, xtol=1e-15
        )
        return math.log(shape), math.log(mean)
    std = math.sqrt(average((values - mean) ** 2))
    if family.law_class is TruncatedNormal:
        return math.asinh(truncated_ratio(std / mean)), math.log(mean)
    return -math.log(std), mean
