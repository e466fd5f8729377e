"""`fit`: the law of a family that suits the data best, with confidence bounds."""

import math
from collections.abc import Callable, Mapping
from functools import cached_property

import numpy as np
import scipy
from numpy.typing import ArrayLike

from bathtub.fitting.data import LifeData, NoEstimate, as_life_data
from bathtub.fitting.estimate import Bounds, LawEstimate
from bathtub.fitting.families import Family, Held, family_of, law_title
from bathtub.fitting.likelihood import Likelihood, log_likelihood, too_old, too_wide
from bathtub.fitting.moments import from_moments, sample_moments, truncated_ratio
from bathtub.fitting.ranks import RankLine
from bathtub.fitting.region import Region, allowed_drop
from bathtub.fitting.weibull import WeibullProfile
from bathtub.laws.law import Law, Values
from bathtub.laws.life_laws import Exponential, Gamma, Lognormal, Weibull
from bathtub.laws.normal import Normal, TruncatedNormal
from bathtub.numerics.validation import Array
from bathtub.output.language import say

METHODS = ("likelihood", "moments", "ranks", "ranks on time")


class Fit(LawEstimate):
    """A fitted `law`, with the `data` and the `method` that gave it, and any `fixed` parameter.

    The bounds are likelihood-ratio bounds, or simulated ones for a line through the ranks.
    """

    def __init__(
        self,
        law: Law,
        data: LifeData,
        method: str,
        peak: tuple[float, float] | None = None,
        profile: WeibullProfile | None = None,
        *,
        fixed: Mapping[str, float] | None = None,
        line: RankLine | None = None,
    ) -> None:
        self.law, self.data, self.method, self.fixed = law, data, method, dict(fixed or {})
        self.peak, self._profile, self._line = peak, profile, line
        self._family = family_of(type(law))
        self._regions: dict[float, Region] = {}

    @property
    def name(self) -> str:
        return self._family.name

    @property
    def parameters(self) -> dict[str, float]:
        return {name: getattr(self.law, name) for name in self._family.parameter_names}

    @property
    def estimated(self) -> int:
        return len(self.parameters) - len(self.fixed)

    @cached_property
    def likelihood(self) -> Likelihood:
        """ℓ as a function of the sharpness and the position, of which `peak` is the estimate."""
        return Likelihood(self._family, self.data, held=_held(self._family, self.fixed))

    @cached_property
    def log_likelihood(self) -> float:
        if self._profile:
            return self._profile.log_likelihood
        if self.peak is None:
            return log_likelihood(self.law, self.data)
        with np.errstate(all="ignore"):
            return Likelihood(self._family, self.data, condense=False)(*self.peak)

    def summary(self) -> str:
        law, items, failures = law_title(self.name), self.data.n, self.data.failures
        if self.method == "likelihood":
            text = say("The {law} law, fitted by maximum likelihood.", law=law)
        elif self.method == "moments":
            text = say("The {law} law, fitted by the method of moments.", law=law)
        else:
            text = say("The {law} law, fitted by a line through the median ranks.", law=law)
        text += " " + say(
            "Items: {items}; failures: {failures}; log-likelihood: {log_likelihood:.2f}.",
            items=items,
            failures=failures,
            log_likelihood=self.log_likelihood,
        )
        for parameter, value in self.fixed.items():
            text += " " + say(
                "The bounds take {parameter} = {value:g} on trust.",
                parameter=parameter,
                value=value,
            )
        return text

    def _is_open(self, confidence: float) -> bool:
        return not self._line and self._region(confidence).is_open

    def _region(self, confidence: float) -> Region:
        if self.peak is None:
            raise NoEstimate(
                say('Bounds need the likeliest law: fit again without method="moments".')
            )
        if confidence not in self._regions:
            self._regions[confidence] = Region(self.likelihood, self.peak, confidence)
        region = self._regions[confidence]
        if not region.is_open or isinstance(self.law, TruncatedNormal):
            return region
        if self.data.is_delayed:
            raise NoEstimate(
                say(
                    "These data do not rule out laws of unlimited width, so they give no "
                    "bounds. More failures, items watched from new, or a fixed shape are "
                    "needed."
                )
            )
        raise NoEstimate(
            say(
                "These data do not rule out laws of unlimited width, so they give no bounds. "
                "Inspections at more ages, or exact failure times, are needed."
            )
        )

    def range_of(
        self, quantity: Callable[[float, float], Values], confidence: float
    ) -> tuple[Array, Array]:
        """The bounds on any quantity(sharpness, position)."""
        if self._line:
            return self._line.range_of(quantity, confidence)
        return self._region(confidence).range_of(quantity)

    def _bounds(self, confidence: float) -> Bounds:
        names = self._family.parameter_names
        if self._profile and (logs := self._profile.log_bounds(allowed_drop(confidence))):
            pairs = np.exp(logs).tolist()
        else:
            pairs = [self._parameter_bounds(index, confidence) for index in range(len(names))]
        found = {name: (low, high) for name, (low, high) in zip(names, pairs, strict=True)}
        return found | {name: (value, value) for name, value in self.fixed.items()}

    def _parameter_bounds(self, index: int, confidence: float) -> list[float]:
        family, is_open = self._family, self._is_open(confidence)
        if family.parameter_names[index] == "mu":
            low, high = self.range_of(lambda s, c: family.parameters(s, c)[index], confidence)
            # An open region reaches the exponential law, where mu is −∞ and sigma is ∞.
            return [-math.inf if is_open else float(low), float(high)]
        logs = self.range_of(lambda s, c: np.log(family.parameters(s, c)[index]), confidence)
        return [float(np.exp(logs[0])), math.inf if is_open else float(np.exp(logs[1]))]

    def _hazard_bounds(self, t: Array, confidence: float) -> tuple[Values, Values]:
        family, y = self._family, self._family.to_axis(t.ravel())
        logs = self.range_of(
            lambda s, c: np.log(family.cumulative_hazard(y - c, s)).reshape(t.shape), confidence
        )
        return np.exp(logs[0]), np.exp(logs[1])

    def _life_bounds(self, level: Array, confidence: float) -> tuple[Values, Values]:
        return self._time_bounds(lambda s: self._family.offset_at(level, s), confidence)

    def _mean_bounds(self, confidence: float) -> tuple[Values, Values]:
        return self._time_bounds(self._family.offset_of_mean, confidence)

    def _time_bounds(
        self, offset: Callable[[float], Values], confidence: float
    ) -> tuple[Values, Values]:
        low, high = self.range_of(lambda s, c: c + offset(s), confidence)
        return self._family.from_axis(low), self._family.from_axis(high)


def fit(
    law_class: type[Law],
    times: ArrayLike | LifeData,
    failed: ArrayLike | None = None,
    *,
    counts: ArrayLike | None = None,
    starts: ArrayLike | None = None,
    entry: ArrayLike | None = None,
    fixed: Mapping[str, float] | None = None,
    method: str = "likelihood",
) -> Fit:
    """Fit Exponential, Weibull, Normal, TruncatedNormal (cut at zero), Lognormal or Gamma.

    `times` is a list of times, described further by `failed`, `counts`, `starts` and `entry` as in
    `LifeData`, or it is a `LifeData`, a DataFrame or a statistical series. `fixed` gives one
    parameter that is known, such as {"shape": 3}. `method` is "likelihood", "moments", "ranks"
    (least squares of time on the median ranks) or "ranks on time" (the other way round).
    If no law of the family fits best, `NoEstimate` says why.

    >>> round(fit(Exponential, [100, 300, 600], failed=[True, True, False]).law.mean())
    500
    """
    family, data = family_of(law_class), as_life_data(times, failed, counts, starts, entry=entry)
    if method not in METHODS:
        names = ", ".join(f'"{name}"' for name in METHODS)
        raise ValueError(f"method must be one of {names}, but it is {method!r}.")
    held = _held(family, fixed)
    if held and method != "likelihood":
        raise ValueError('fixed needs method="likelihood".')
    _require_information(data, scatter=not held and len(family.parameter_names) == 2)
    if method == "moments":
        return Fit(from_moments(law_class, *sample_moments(data)), data, method)
    _require_positive_lives(family, data)
    with np.errstate(all="ignore"):
        profile = line = None
        if method != "likelihood":
            line = RankLine(family, data, time_on_rank=method == "ranks")
        elif law_class is Weibull and not (data.is_grouped or held):
            profile = WeibullProfile(data)
        solved = line or profile
        peak = solved.peak if solved else _direct_peak(family, data, held)
        peak = peak or Likelihood(family, data, held=held).maximise()
        if law_class is not Normal and abs(peak[1]) > 690:
            raise too_old(family) if data.is_delayed else too_wide(family)
        # A fixed value comes back exactly as it was given.
        law = (
            law_class(**vars(family.law_at(*peak)) | dict(fixed)) if fixed else family.law_at(*peak)
        )
        return Fit(law, data, method, peak, profile, fixed=fixed, line=line)


def _held(family: Family, fixed: Mapping[str, float] | None) -> Held | None:
    if fixed is not None and not isinstance(fixed, Mapping):
        raise ValueError(
            f'fixed must be a dictionary, such as {{"shape": 3}}, but it is {fixed!r}.'
        )
    if not fixed:
        return None
    name, names = next(iter(fixed)), ", ".join(family.parameter_names)
    if not set(fixed) <= set(family.parameter_names):
        raise ValueError(f"fixed must name one of {names}, but it is {fixed!r}.")
    if len(fixed) == len(family.parameter_names):
        raise ValueError(
            "fixed must leave a parameter to fit. bt.log_likelihood judges a given law."
        )
    return family.holding(name, fixed[name])


def _require_positive_lives(family: Family, data: LifeData) -> None:
    if not (family.allows_failure_at_zero or data.times.all() or data.times[data.failed].all()):
        raise NoEstimate(
            say(
                "The {law} law cannot be fitted to a failure at time 0. Count such items "
                "apart, as dead on arrival, or give the interval within which they failed.",
                law=law_title(family.name),
            )
        )


def _require_information(data: LifeData, scatter: bool) -> None:
    if data.failures == 0:
        raise NoEstimate(
            say(
                "No item failed, so the longer a law's lives, the better it fits. "
                "bt.zero_failure_bound gives the highest constant failure rate that such a "
                "test allows."
            )
        )
    watched = data.starts[data.starts > data.entry] if data.is_delayed else data.starts
    last_seen_working = watched.max(initial=0)
    if last_seen_working == 0:
        raise NoEstimate(
            say("No item was ever seen working, so the lives cannot be told from zero.")
        )
    if not scatter:
        return
    # Rounding errors aside, could every item have failed at one and the same moment?
    if last_seen_working > data.times.compress(data.failed).min() * (1 + 1e-12):
        return
    if data.is_grouped:
        raise NoEstimate(
            say(
                "All the intervals with failures share one moment, and no item is known to "
                "outlive it, so the data cannot tell how widely the lives scatter."
            )
        )
    if data.failures == 1:
        raise NoEstimate(
            say(
                "There is only one failure, and no item is known to outlive it, so the data "
                "cannot tell how widely the lives scatter."
            )
        )
    raise NoEstimate(
        say(
            "All the failure times are equal, and no item is known to outlive them, so the "
            "data cannot tell how widely the lives scatter."
        )
    )


def _direct_peak(family: Family, data: LifeData, held: Held | None) -> tuple[float, float] | None:
    """The sharpness and the position of the likeliest law, where they need no search."""
    if data.is_grouped or held:
        return None
    if family.law_class is Exponential:
        return 0.0, math.log(data.total_time / data.failures)
    if data.suspensions or data.is_delayed:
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
