"""The likelihood of life data under any family, and the search for its peak."""

import math
from collections.abc import Callable
from functools import cached_property

import numpy as np

from bathtub.fitting.data import LifeData, NoEstimate
from bathtub.fitting.families import Family, Held, law_title
from bathtub.fitting.search import peak
from bathtub.laws.law import Law, Values, require_law
from bathtub.laws.normal import Normal, TruncatedNormal
from bathtub.numerics.validation import Array
from bathtub.output.language import say

_BINS = 512
Curve = Callable[[Array], Array]


def log_likelihood(law: Law, data: LifeData) -> float:
    """ℓ = Σ ln f over failures + Σ ln P over suspensions + Σ ln ΔQ over grouped failures.

    An item that was first seen at some age is known to have reached it, which takes ln P of that
    age off again.

    >>> from bathtub import Exponential
    >>> round(log_likelihood(Exponential(0.01), LifeData([100, 300], [True, False])), 4)
    -8.6052
    """
    require_law("law", law)
    failures, failure_counts = data.exact_failures
    suspensions, suspension_counts = data.suspended
    starts, ends, counts = data.intervals
    entries, entry_counts = data.entered
    with np.errstate(divide="ignore"):
        return float(
            np.sum(failure_counts * np.log(law.density(failures)))
            - np.sum(suspension_counts * law.cumulative_hazard(suspensions))
            + np.sum(counts * np.log(law.failure_probability(starts, ends)))
            + np.sum(entry_counts * law.cumulative_hazard(entries))
        )


class Records:
    """The data on some axis of time, arranged so that ℓ is quick to compute again and again."""

    def __init__(self, data: LifeData, to_axis: Curve, condense: bool = True) -> None:
        self.data = data
        tallies = [data.exact_failures, data.suspended, data.entered]
        if condense:
            tallies = [condensed(*tally) for tally in tallies]
        self._failure_counts, self._suspension_counts, self._entry_counts = (n for _, n in tallies)
        starts, ends, self._interval_counts = data.intervals
        with np.errstate(divide="ignore"):
            self._failures, self._suspensions, self._entries = (to_axis(t) for t, _ in tallies)
            self._starts, self._ends, self._middles = map(
                to_axis, (starts, ends, (starts + ends) / 2)
            )
        self._log_widths = np.log(ends - starts)

    def log_likelihood(self, log_density: Curve, cumulative_hazard: Curve) -> float:
        total: Values = 0.0
        if len(self._failures):
            total += self._failure_counts @ log_density(self._failures)
        if len(self._suspensions):
            total -= self._suspension_counts @ cumulative_hazard(self._suspensions)
        if len(self._starts):
            before = cumulative_hazard(self._starts)
            gained = cumulative_hazard(self._ends) - before
            terms = np.log(-np.expm1(-gained)) - before
            if (lost := gained <= 1e-9 * before).any():
                # An interval too narrow or too far out for that difference: use f·Δt.
                terms[lost] = log_density(self._middles[lost]) + self._log_widths[lost]
            total += self._interval_counts @ terms
        if len(self._entries):
            spent = self._entry_counts @ cumulative_hazard(self._entries)
            # Two huge sums would cancel, and leave rounding errors that look like a peak.
            total += spent if spent < 1e9 * self.data.n else math.nan
        return -math.inf if math.isnan(total) else float(total)


class Likelihood(Records):
    """The same ℓ as a function of a family's sharpness and position, quick enough to search."""

    def __init__(
        self, family: Family, data: LifeData, condense: bool = True, held: Held | None = None
    ) -> None:
        super().__init__(data, family.to_axis, condense)
        self.family = family
        self.held = held or Held(0.0 if len(family.parameter_names) == 1 else None)

    def __call__(self, sharpness: float, position: float) -> float:
        if sharpness > 700:
            return -math.inf
        return self.log_likelihood(
            lambda y: self.family.log_density(y, sharpness, position),
            lambda y: self.family.cumulative_hazard(y - position, sharpness),
        )

    @cached_property
    def widest(self) -> float:
        """The sharpness at which the search for a wider law gives up."""
        if not self.data.is_delayed:
            return self.family.widest
        # Old items see only a law's tail, which has all but reached its limit by this width.
        broad = -math.log(self.data.times.max()) if self.family.law_class is Normal else 0.0
        return max(self.family.widest, broad - 5)

    @property
    def _guess(self) -> float:
        return self.family.sharpness_for(self._centre_and_spread[1])

    def best_position(self, sharpness: float) -> float:
        if self.held.position:
            return self.held.position(sharpness)
        level = -math.log1p(-self.data.failures / self.data.n / 2)
        guess = self._centre_and_spread[0] - float(self.family.offset_at(level, sharpness))
        step = self.position_step(sharpness)
        return peak(lambda position: self(sharpness, position), guess, step)

    def profile(self, sharpness: float) -> float:
        """The greatest ℓ among the laws of this sharpness."""
        return self(sharpness, self.best_position(sharpness))

    def position_step(self, sharpness: float) -> float:
        """Roughly the standard error of the position."""
        early, late = self.family.offset_at(np.array([0.3, 1.5]), sharpness)
        return float(late - early) / math.sqrt(self.data.failures)

    def maximise(self) -> tuple[float, float]:
        """The sharpness and the position of the likeliest law."""
        if self.held.sharpness is not None:
            return self.held.sharpness, self.best_position(self.held.sharpness)
        guess = max(self._guess, self.widest + 1)
        while self.profile(guess) == -math.inf and guess > self.widest + 1:
            guess -= 1
        sharpness = peak(self.profile, guess, 0.3, self.widest)
        top = self.profile(sharpness)
        if self.profile(self.widest) > top - 1e-7:
            raise too_old(self.family) if self.data.is_delayed else too_wide(self.family)
        if self.held.position and (
            sharpness > guess + 25 or self.profile(sharpness + 1) > top - 1e-7
        ):
            raise NoEstimate(
                say(
                    "With this value fixed, the narrower the law, the better it fits. The data "
                    "cannot tell how widely the lives scatter."
                )
            )
        return sharpness, self.best_position(sharpness)

    @cached_property
    def _centre_and_spread(self) -> tuple[float, float]:
        """Where the failures lie on the family's axis, and how far all the records lie from it."""
        y = np.concatenate([self._failures, self._middles, self._suspensions])
        counts = [self._failure_counts, self._interval_counts, self._suspension_counts]
        weights, usable = np.concatenate(counts), np.isfinite(y)
        failed = usable & (np.arange(len(y)) < len(y) - len(self._suspensions))
        chosen = failed if failed.any() else usable
        centre = float(np.average(y[chosen], weights=weights[chosen]))
        # A suspension before the failures says nothing about the width of the law.
        telling = chosen | (y > centre)
        variance = np.average((y[telling] - centre) ** 2, weights=weights[telling])
        return centre, math.sqrt(variance) or 1.0


def too_wide(family: Family) -> NoEstimate:
    if family.law_class is TruncatedNormal:
        return NoEstimate(
            say(
                "The lives scatter as widely as exponential ones, or more, and no truncated "
                "normal law does that. Try the exponential or the Weibull law."
            )
        )
    return NoEstimate(
        say(
            "The share of failed items hardly grows with age in these data, so the {law} law "
            "fits ever better as it is made wider.",
            law=law_title(family.name),
        )
    )


def too_old(family: Family) -> NoEstimate:
    return NoEstimate(
        say(
            "The {law} law fits these records ever better as it is made wider, with nearly all "
            "its failures before the ages that were watched. Try the exponential law, or fix "
            "the shape.",
            law=law_title(family.name),
        )
    )


def condensed(times: Array, counts: Array) -> tuple[Array, Array]:
    """At most 2,048 weighted times over which a smooth function has the same sum as over these.

    The sorted times are cut into narrow bins. Each bin is replaced by the two points that share
    its count and its first three moments, which is Gauss's rule for that bin.
    """
    if len(times) <= 4 * _BINS:
        return times, counts
    by_rank = np.sin(np.linspace(0, np.pi / 2, _BINS, endpoint=False)) ** 2 * len(times)
    by_ratio = np.searchsorted(times, np.geomspace(times[times > 0][0], times[-1], _BINS))
    firsts = np.union1d(by_rank.astype(int), np.minimum(by_ratio, len(times) - 1))
    sizes = np.diff(firsts, append=len(times))
    total = np.add.reduceat(counts, firsts)
    mean = np.add.reduceat(counts * times, firsts) / total
    deviations = times - np.repeat(mean, sizes)
    squares = counts * deviations * deviations
    variance = np.add.reduceat(squares, firsts) / total
    third = np.add.reduceat(squares * deviations, firsts) / total
    shift = np.divide(third, 2 * variance, out=np.zeros_like(third), where=variance > 0)
    reach = np.sqrt(variance + shift**2)
    tilt = np.divide(shift, reach, out=np.zeros_like(shift), where=reach > 0)
    return (
        np.concatenate([mean + shift - reach, mean + shift + reach]),
        np.concatenate([total * (1 + tilt) / 2, total * (1 - tilt) / 2]),
    )
