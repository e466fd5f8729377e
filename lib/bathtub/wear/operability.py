"""How long a wearing or drifting item may be left alone (chapter 15)."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.polynomial import Polynomial
from numpy.typing import ArrayLike

from bathtub.laws.law import Law, require_law
from bathtub.laws.normal import Normal, standard_cdf
from bathtub.numerics import validation
from bathtub.wear.alpha import Alpha, TruncatedAlpha

CRITERIA = ("onset", "three-sigma", "gamma")


def onset_deviations(alpha: float) -> float:
    """z_c: the alpha law's f″ has its left maximum at the time β/(α + z_c) − τ.

    It tends to the normal law's √3 as α grows.

    >>> round(onset_deviations(4), 3), round(onset_deviations(1e6), 3)
    (2.439, 1.732)
    """
    z = Polynomial([0, 1])
    w = z + validation.positive("alpha", alpha)
    # With w = β/t, each derivative of f is wⁿ·r(z)·φ(z) times a constant, and r is a polynomial.
    r = Polynomial([1])
    for n in (2, 3, 4):
        r = (z * w - n) * r - w * r.deriv()
    # The greatest speed is the earliest time.
    return float(r.roots().real.max())


def operable_time(law: Law, criterion: str, reliability: float | None = None) -> float:
    """t_c, the time of staying operable, by a named criterion.

    - "onset": the left maximum of f″, where the density turns upwards most sharply.
    - "three-sigma": the band m ± 3S of the paths reaches the limit, so 0.135% have failed.
    - "gamma": P falls to the given `reliability`.

    `law.unreliability(t_c)` is the share that has failed by then. If the criterion is already
    broken for new items, t_c is 0.

    >>> round(operable_time(Normal(5000, 600), "onset"))
    3961
    """
    require_law("law", law)
    if criterion not in CRITERIA:
        raise ValueError(f"criterion must be one of {CRITERIA}, but it is {criterion!r}.")
    if (criterion == "gamma") == (reliability is None):
        raise ValueError('reliability must be given with the criterion "gamma", and with no other.')
    if reliability is not None:
        time = law.life(validation.probability("reliability", reliability))
    elif criterion == "three-sigma":
        time = law.life(standard_cdf(3))
    else:
        time = _onset(law)
    return max(0.0, time)


def _onset(law: Law) -> float:
    if isinstance(law, Normal):
        return law.mu - math.sqrt(3) * law.sigma
    if isinstance(law, Alpha):
        return law.beta / (law.alpha + onset_deviations(law.alpha)) - law.shift
    if isinstance(law, TruncatedAlpha):
        # If the cut has removed the bend, the density starts with a jump at the cut.
        return float(np.clip(_onset(Alpha(law.alpha, law.beta)), law.lower, law.upper))
    raise ValueError(
        'law must be Normal, Alpha or TruncatedAlpha for the criterion "onset", '
        f'but it is {type(law).__name__}. The criterion "gamma" suits any law.'
    )


@dataclass(frozen=True)
class Drift:
    """A setting that each adjustment returns to nominal, and that then drifts through `margin`.

    Its speed towards the limit is normal with parameters `speed` and `speed_std`, truncated to
    (slowest, fastest). All of these are positive, whichever way the setting moves.

    >>> drift = Drift(margin=2, speed=0.001, speed_std=0.00025, slowest=0.0005, fastest=0.0016)
    >>> drift.time_to_failure().support
    (1250.0, 4000.0)
    """

    margin: float
    speed: float
    speed_std: float
    slowest: float = 0.0
    fastest: float = math.inf

    def __post_init__(self) -> None:
        validation.positive("margin", self.margin)
        validation.positive("speed", self.speed)
        validation.positive("speed_std", self.speed_std)
        validation.non_negative("slowest", self.slowest)
        if validation.number("fastest", self.fastest) <= self.slowest:
            raise ValueError(
                f"fastest must be greater than slowest ({self.slowest:g}), "
                f"but it is {self.fastest:g}."
            )

    @classmethod
    def from_inspection(
        cls,
        values: ArrayLike,
        time: float,
        nominal: float,
        limit: float,
        slowest: float = 0.0,
        fastest: float = math.inf,
    ) -> "Drift":
        """The drift shown by the `values` of several items, `time` after they were adjusted.

        The sample's mean and deviation stand for the parameters of the uncut law. That understates
        the scatter if a bound lies within about two deviations of the mean.
        """
        readings = validation.numbers("values", values)
        if readings.ndim != 1 or not np.isfinite(readings).all() or len(set(readings)) < 2:
            raise ValueError("values must be a list of finite readings, not all of them equal.")
        margin = validation.finite("limit", limit) - validation.finite("nominal", nominal)
        if margin == 0:
            raise ValueError(f"limit must differ from nominal, but both are {limit:g}.")
        speeds = np.sign(margin) * (readings - nominal) / validation.positive("time", time)
        if speeds.mean() <= 0:
            raise ValueError(
                f"values must on average have moved from {nominal:g} towards the limit {limit:g}, "
                f"but their mean is {readings.mean():g}."
            )
        drift = cls(abs(margin), float(speeds.mean()), float(speeds.std(ddof=1)), slowest, fastest)
        # A reading that sits on a bound must not be refused for a rounding error.
        outside = abs(speeds - np.clip(speeds, slowest, fastest)) > 1e-9 * drift.speed
        if outside.any():
            raise ValueError(
                f"values must give speeds from slowest ({slowest:g}) to fastest ({fastest:g}), "
                f"but the reading {readings[outside][0]:g} gives {speeds[outside][0]:g}."
            )
        return drift

    def time_to_failure(self) -> TruncatedAlpha:
        """The law of the time from an adjustment until the setting reaches its limit."""
        return TruncatedAlpha(
            alpha=self.speed / self.speed_std,
            beta=self.margin / self.speed_std,
            lower=self.margin / self.fastest,
            upper=self.margin / self.slowest if self.slowest else math.inf,
        )

    def adjustment_period(self, reliability: float) -> float:
        """The longest period through which the share `reliability` stays within the limit."""
        return operable_time(self.time_to_failure(), "gamma", reliability)
