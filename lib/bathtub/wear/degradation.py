"""Models of a parameter that moves steadily towards its limit (chapters 14 and 15)."""

import math
from dataclasses import dataclass

import numpy as np
import scipy
from numpy.typing import ArrayLike

from bathtub.laws.law import Law, Values, latex_number, unwrap
from bathtub.laws.life_laws import Lognormal
from bathtub.laws.normal import Normal
from bathtub.numerics import validation
from bathtub.numerics.validation import Array
from bathtub.wear.alpha import Alpha


@dataclass(frozen=True)
class Degradation:
    """Straight paths whose sections are normal, with m(t) = m₀ + m_V t and S(t) = S₀ + S_V t.

    `start` and `speed` are m₀ and m_V; a falling parameter has a negative speed. The deviations
    choose the type: `speed_std` alone gives a fan, `start_std` alone the uniform model, and both
    a fan with a pole. If `exponential` is true, these four numbers describe ln X. Limits, paths
    and the pole are always in the units of X itself.

    >>> clearance = Degradation(start=50, speed=0.02, speed_std=0.005)
    >>> clearance.time_to_failure(limit=150)
    Alpha(alpha=4.0, beta=20000.0, shift=0.0)
    """

    start: float
    speed: float
    start_std: float = 0.0
    speed_std: float = 0.0
    exponential: bool = False

    def __post_init__(self) -> None:
        validation.finite("start", self.start)
        if validation.finite("speed", self.speed) == 0:
            raise ValueError("speed must be above or below 0, but it is 0.")
        validation.non_negative("start_std", self.start_std)
        validation.non_negative("speed_std", self.speed_std)
        if self.start_std == self.speed_std == 0:
            raise ValueError("start_std or speed_std must be greater than 0, but both are 0.")

    @property
    def kind(self) -> str:
        """The type of the model: "fan", "pole" or "uniform"."""
        if self.speed_std == 0:
            return "uniform"
        return "pole" if self.start_std > 0 else "fan"

    @property
    def pole(self) -> tuple[float, float]:
        """(−τ, X_pole), the point that every path of a fan passes through."""
        if self.kind == "uniform":
            raise ValueError("The paths of a uniform model are parallel, so it has no pole.")
        return 0.0 - self._lead, unwrap(self._bent(self.start - self.speed * self._lead))

    def mean(self, t: ArrayLike) -> Values:
        """m(t), the mean of X, or of ln X in the exponential class."""
        return unwrap(self.start + self.speed * _ages(t))

    def std(self, t: ArrayLike) -> Values:
        """S(t), the standard deviation of X, or of ln X in the exponential class."""
        return unwrap(self.start_std + self.speed_std * _ages(t))

    def path(self, t: ArrayLike, z: ArrayLike = 0.0) -> Values:
        """X(t) for the item that lies `z` deviations above the mean. The default is the median."""
        return unwrap(self._bent(self.mean(t) + validation.numbers("z", z) * self.std(t)))

    def sample_paths(self, t: ArrayLike, n: int, rng: np.random.Generator | int) -> Array:
        """`n` random paths, one in each row, at the times `t`."""
        z = validation.generator(rng).standard_normal(validation.whole("n", n))
        return self.path(np.ravel(_ages(t)), z[:, None])

    def section(self, t: float) -> Law:
        """The law of X across all items at time t: normal, or lognormal if `exponential`."""
        if self.std(validation.non_negative("t", t)) == 0:
            raise ValueError("t must be greater than 0, because a fan has no scatter at the start.")
        return (Lognormal if self.exponential else Normal)(self.mean(t), self.std(t))

    def share_outside(
        self, t: ArrayLike, lower: float | None = None, upper: float | None = None
    ) -> Values:
        """The share of items outside the tolerance field at time t. It may have one side or two."""
        low = None if lower is None else self._straightened("lower", lower)
        high = None if upper is None else self._straightened("upper", upper)
        return share_outside(self.mean(t), self.std(t), low, high)

    def time_to_failure(self, limit: float) -> Law:
        """The law of the time at which a path reaches `limit`: alpha for a fan, else normal."""
        margin = math.copysign(1, self.speed) * (self._straightened("limit", limit) - self.start)
        if margin <= 0:
            side, moves = ("above", "rises") if self.speed > 0 else ("below", "falls")
            raise ValueError(
                f"limit must be {side} the starting value {self.path(0):g}, "
                f"because the parameter {moves}, but it is {limit:g}."
            )
        speed = abs(self.speed)
        if self.kind == "uniform":
            return Normal(margin / speed, self.start_std / speed)
        from_pole = margin + speed * self._lead
        return Alpha(speed / self.speed_std, from_pole / self.speed_std, shift=self._lead)

    def formula(self) -> str:
        """The mean and the deviation of the sections in LaTeX. A notebook displays them."""
        of = r"\ln X" if self.exponential else "X"
        sign = "+" if self.speed > 0 else "-"
        mean = rf"{latex_number(self.start)} {sign} {latex_number(abs(self.speed))}\,t"
        terms = [(self.start_std, ""), (self.speed_std, r"\,t")]
        std = " + ".join(latex_number(value) + factor for value, factor in terms if value)
        return rf"m_{{{of}}}(t) = {mean},\quad S_{{{of}}}(t) = {std}"

    def _repr_latex_(self) -> str:
        return rf"$\displaystyle {self.formula()}$"

    @property
    def _lead(self) -> float:
        """τ = S₀/S_V, how long before the start the paths meet."""
        return self.start_std / self.speed_std

    def _straightened(self, name: str, value: float) -> float:
        if self.exponential:
            return math.log(validation.positive(name, value))
        return validation.finite(name, value)

    def _bent(self, straight: ArrayLike) -> ArrayLike:
        with np.errstate(over="ignore"):
            return np.exp(straight) if self.exponential else straight


def share_outside(
    mean: ArrayLike, std: ArrayLike, lower: float | None = None, upper: float | None = None
) -> Values:
    """The share of a normal section that lies below `lower` or above `upper`.

    The sections may come from any process, straight or not.

    >>> round(share_outside(mean=130, std=20, upper=150), 4)
    0.1587
    """
    if lower is None and upper is None:
        raise ValueError("A tolerance field needs a limit: give lower, upper or both.")
    low = -math.inf if lower is None else validation.number("lower", lower)
    high = math.inf if upper is None else validation.number("upper", upper)
    validation.ordered(low, high)
    means, stds = validation.numbers("mean", mean), validation.numbers("std", std, low=0)
    with np.errstate(divide="ignore", invalid="ignore"):
        tails = scipy.special.ndtr((low - means) / stds) + scipy.special.ndtr((means - high) / stds)
    return unwrap(np.where(stds > 0, tails, (means <= low) | (means >= high)))


def mean_density(times: ArrayLike, unreliability: ArrayLike) -> Array:
    """ΔQ/Δt, the mean density of the time to failure between each section and the next.

    >>> mean_density([0, 100, 300], [0, 0.1, 0.5])
    array([0.001, 0.002])
    """
    t, q = _ages(times, "times"), validation.numbers("unreliability", unreliability, 0, 1)
    if t.ndim != 1 or len(t) < 2 or (np.diff(t) <= 0).any():
        raise ValueError("times must be a list of two or more times, each later than the last.")
    if q.shape != t.shape:
        raise ValueError(f"unreliability must hold one value for each of the {len(t)} times.")
    if (falls := np.diff(q) < 0).any():
        raise ValueError(
            f"unreliability must never fall, but it does after the time {t[:-1][falls][0]:g}. "
            "The formula holds only if no path comes back inside the limit."
        )
    return np.diff(q) / np.diff(t)


def _ages(t: ArrayLike, name: str = "t") -> Array:
    ages = validation.numbers(name, t, low=0)
    if np.isinf(ages).any():
        raise ValueError(f"{name} must be finite, but it holds inf.")
    return ages
