"""Changes of load at random times (chapter 17).

The time of a change is independent of the item. So each indicator is that of a fixed splice,
averaged over every history that the load may have.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bathtub.conditions.splicing import Splice, carried_age, equivalent_age
from bathtub.laws.law import Law, Values, require_law, unwrap
from bathtub.numerics import validation
from bathtub.numerics.integrals import integral
from bathtub.numerics.log_integrals import hazard_from_logs, log_integrals
from bathtub.numerics.validation import Array
from bathtub.reserve.tabulation import LATEST, DensityTable, tabulate

MOST_RANDOM_TIMES = 2

Rows = NDArray[np.intp]
# A logarithm to be averaged. It gets the law in force, the ages on that law's clock, the Λ spent
# by the last change, and which of the times asked about each age belongs to.
LogValue = Callable[[Law, Array, Array, Rows], Array]


def _log_reliability(law: Law, age: Array, spent: Array, _: Rows) -> Array:
    return -np.maximum(law.cumulative_hazard(age), spent)


def _log_unreliability(law: Law, age: Array, spent: Array, _: Rows) -> Array:
    return np.log(-np.expm1(-np.maximum(law.cumulative_hazard(age), spent)))


def _log_density(law: Law, age: Array, spent: ArrayLike = 0, _: Rows | None = None) -> Array:
    values = np.log(law.hazard(age)) - law.cumulative_hazard(age)
    return np.where(np.isnan(values) | np.isinf(age) | np.isinf(spent), -math.inf, values)


def _carry(before: Law, after: Law, age: Array, spent: Array) -> tuple[Array, Array]:
    """The equivalent age and the Λ with which items go on from `before` to `after`."""
    index: Rows | slice = slice(None)
    if not spent.any():
        # Most panels are common to many times t, and the inverse law may be costly.
        age, index = np.unique(age, return_inverse=True)
        spent = np.zeros_like(age)
    level = np.maximum(before.cumulative_hazard(age), spent)
    return carried_age(before, after, age, level)[index], level[index]


@dataclass(frozen=True)
class RandomSplice(Law):
    """P(t) = P₀(t)H̄(t) + ∫₀ᵗ P₁(t − u(x))h(x)dx, where h and H̄ belong to the law `at`.

    A negative time of change counts as 0. If `before` is a random splice too, each item carries
    on from its own history, and `at` may be a fixed time.
    """

    before: Law
    after: Law
    at: Law | float

    def __post_init__(self) -> None:
        require_law("before", self.before)
        require_law("after", self.after)
        if not isinstance(self.at, Law):
            validation.non_negative("at", self.at)

    @cached_property
    def _changes(self) -> tuple["RandomSplice", ...]:
        """This splice and those nested in `before`, the innermost first."""
        return (*(self.before._changes if isinstance(self.before, RandomSplice) else ()), self)

    @property
    def _laws(self) -> list[Law]:
        return [self._changes[0].before, *(change.after for change in self._changes)]

    @property
    def support(self) -> tuple[float, float]:
        return min(self.before.support[0], 0.0), math.inf

    @cached_property
    def breakpoints(self) -> tuple[float, ...]:
        times = {*self.before.support, *self.before.breakpoints}
        times |= {*self.at.support, *self.at.breakpoints} if isinstance(self.at, Law) else {self.at}
        return tuple(sorted(t for t in times if 0 < t < math.inf))

    @cached_property
    def never_failing_share(self) -> float:
        at, second = self.at, self.after.never_failing_share
        unchanged = at.never_failing_share if isinstance(at, Law) else 0.0
        if second == 0:
            return unchanged and unchanged * self.before.never_failing_share
        if len(self._changes) > 1 or not isinstance(at, Law):
            return self.reliability(1e200)
        if second <= (first := self.before.never_failing_share):
            return second + (first - second) * unchanged
        # An item that would fail at P₀ = p < P₁(∞) is saved if the change comes before that.
        return first + integral(lambda p: at.unreliability(self.before.life(p)), first, second)

    def shift(self, x: ArrayLike) -> Values:
        """u(x), the shift that a change at time x calls for: P₁(x − u) = P₀(x)."""
        if len(self._changes) > 1:
            raise ValueError("After an earlier random change, each item has a shift of its own.")
        times = validation.numbers("x", x, low=0)
        return unwrap(times - equivalent_age(self.before, self.after, times))

    def mean(self) -> float:
        """The time worked before the change, plus ∫P₁ from the equivalent age on, averaged.

        That takes one integral fewer than ∫P(t)dt does.
        """
        laws, at, zero = self._laws, self.at, np.zeros(1)
        # By this time the item has all but surely failed, or else the change has come.
        end = min(
            sum(max(law.time_at_cumulative_hazard(300), 0) for law in laws[:-1]),
            max(at.time_at_cumulative_hazard(300), 0) if isinstance(at, Law) else at,
        )
        if end > LATEST or self.after.cumulative_hazard(LATEST) < 300:
            # So long a tail does not fit in a table.
            return super().mean()
        self._require_few_random_times()
        negative = laws[0]._head_integral(0.0, 0) if laws[0].support[0] < 0 else 0.0

        def log_left(x: Array) -> Array:
            return self._before_average(x, self._log_time_left)

        with np.errstate(all="ignore"):
            if not isinstance(at, Law):
                return (
                    self.before.mean_useful_life(at) + math.exp(log_left(zero + at)[0]) - negative
                )
            cuts = self._cuts(at, zero + end)
            worked = log_integrals(
                lambda x, _: -self.before.cumulative_hazard(x) - at.cumulative_hazard(x),
                np.append(cuts, [zero], axis=1),
                zero,
            )
            left = log_integrals(lambda x, _: log_left(x) + _log_density(at, x), cuts, zero)
            at_once = log_left(zero) + np.log(at.unreliability(0))
            return float(np.exp([worked, left, at_once]).sum()) - negative

    def sample(self, n: int, rng: np.random.Generator | int) -> Array:
        rng, n = validation.generator(rng), validation.whole("n", n)
        laws = self._laws
        times = [
            np.maximum(at.sample(n, rng), 0) if isinstance(at, Law) else np.full(n, at)
            for at in (change.at for change in self._changes)
        ]
        endurance = rng.standard_exponential(n)
        lives = laws[0].time_at_cumulative_hazard(endurance)
        phase, (began, age, spent) = np.zeros(n, dtype=int), np.zeros((3, n))
        for new, time in enumerate(times, start=1):
            changing = (lives > time) & (time <= np.min(times[new - 1 :], axis=0))
            for old in np.unique(phase[changing]):
                rows = changing & (phase == old)
                reached = age[rows] + (time[rows] - began[rows])
                age[rows], spent[rows] = _carry(laws[old], laws[new], reached, spent[rows])
            phase[changing], began[changing] = new, time[changing]
            end = laws[new].time_at_cumulative_hazard(endurance[changing])
            lives[changing] = time[changing] + (end - np.nan_to_num(age[changing]))
        return lives

    def formula(self) -> str | None:
        if len(self._changes) > 1:
            return None
        return r"P(t) = P_0(t)\,\bar H(t) + \int_0^t P_1\big(t - u(x)\big)\,h(x)\,dx"

    def _cumulative_hazard(self, t: Array) -> Array:
        # One integral gives Q and another gives P. Each is good where its result is small.
        spent = np.full_like(t, math.inf)
        early = t < 2 * self._rough_median
        failed = np.exp(self._log_average(t[early], _log_unreliability))
        spent[early] = -np.log1p(-np.minimum(failed, 1))
        late = spent > 3
        spent[late] = -self._log_average(t[late], _log_reliability)
        return spent

    def _density(self, t: Array) -> Array:
        return np.exp(self._log_average(t, _log_density))

    def _hazard(self, t: Array) -> Array:
        spent, log_density = self._cumulative_hazard(t), self._log_average(t, _log_density)
        return hazard_from_logs(t, log_density, spent, self._cumulative_hazard)

    @cached_property
    def _typical(self) -> Law:
        """The law if every change came at its median time."""
        before = self.before._typical if isinstance(self.before, RandomSplice) else self.before
        middle = self.at.life(0.5) if isinstance(self.at, Law) else self.at
        return Splice(before, self.after, max(middle, 0)) if middle < math.inf else before

    @cached_property
    def _rough_median(self) -> float:
        return max(self._typical.life(0.5), *(law.life(0.9) for law in self._laws), 0)

    def _log_time_left(self, law: Law, age: Array, spent: Array, _: Rows) -> Array:
        origin, curve = self._curve_after
        return np.log(curve.area_after(_carry(law, self.after, age, spent)[0] - origin))

    @cached_property
    def _curve_after(self) -> tuple[float, DensityTable]:
        """The earliest age of `after`, which may be negative, and a table of its P from then on."""
        law = self.after
        origin = min(law.time_at_cumulative_hazard(1e-300), 0)
        corners = np.array([*law.support, *law.breakpoints]) - origin
        return origin, tabulate(
            lambda x: law.reliability(x + origin), law.landmarks - origin, corners
        )

    def _require_few_random_times(self) -> None:
        if (count := sum(isinstance(c.at, Law) for c in self._changes)) > MOST_RANDOM_TIMES:
            raise ValueError(
                f"at may be random in at most {MOST_RANDOM_TIMES} nested splices, but it is in "
                f"{count}. Use sample(), which has no such limit."
            )

    def _log_average(self, t: Array, log_value: LogValue) -> Array:
        """The logarithm of P, Q or f at t, averaged over the times of the changes."""
        self._require_few_random_times()

        def unchanged(rows: Rows) -> Array:
            return self._before_average(
                t[rows], lambda law, age, spent, i: log_value(law, age, spent, rows[i])
            )

        def changed_at(x: Array, rows: Rows) -> Array:
            def carried_on(law: Law, age: Array, spent: Array, i: Rows) -> Array:
                start, level = _carry(law, self.after, age, spent)
                since = np.maximum(t[rows[i]] - x[i], 0)
                return log_value(self.after, start + since, level, rows[i])

            return self._before_average(x, carried_on)

        at, total = self.at, np.empty_like(t)
        if not isinstance(at, Law):
            early, late = np.flatnonzero(t < at), np.flatnonzero(t >= at)
            total[early], total[late] = unchanged(early), changed_at(np.full(len(late), at), late)
            return total
        total, begun = unchanged(np.arange(len(t))), np.flatnonzero(t > 0)
        total[begun] -= at.cumulative_hazard(t[begun])
        if (at_once := at.unreliability(0)) > 0:
            from_start = math.log(at_once) + changed_at(np.zeros(len(begun)), begun)
            total[begun] = np.logaddexp(total[begun], from_start)
        changed = log_integrals(
            lambda x, rows: changed_at(x, rows.astype(int)) + _log_density(at, x),
            self._cuts(at, t[begun]),
            begun.astype(float),
        )
        total[begun] = np.logaddexp(total[begun], changed)
        return total

    def _before_average(self, t: Array, log_value: LogValue) -> Array:
        if isinstance(self.before, RandomSplice) and len(t):
            return self.before._log_average(t, log_value)
        return log_value(self._changes[0].before, t, np.zeros_like(t), np.arange(len(t)))

    def _cuts(self, at: Law, t: Array) -> Array:
        """For each t, the times of change between which the integrand is smooth."""
        first, last = max(at.support[0], 0), np.minimum(t, at.support[1])
        known = self._fixed_cuts[np.isfinite(self._fixed_cuts)].max(initial=1e-300)
        # Halving could not find its way across a panel of hundreds of powers of ten.
        far = 10 ** np.arange(np.log10(known) + 4, np.log10(last.max(initial=known)), 8)
        fixed = np.concatenate([self._fixed_cuts, far, [first, math.inf]])
        cuts = np.broadcast_to(fixed, (len(t), len(fixed)))
        return np.clip(cuts, np.minimum(first, last)[:, None], last[:, None])

    @cached_property
    def _fixed_cuts(self) -> Array:
        levels = [1e-9, 1e-3, 0.7, 5, 30]
        bends = self.after.cumulative_hazard(self.after.breakpoints)
        before = self.before._typical if isinstance(self.before, RandomSplice) else self.before
        return np.concatenate(
            [
                require_law("at", self.at).time_at_cumulative_hazard(levels),
                before.time_at_cumulative_hazard([*levels, *bends]),
                self.breakpoints,
            ]
        )


@overload
def splice(before: Law, after: Law, at: Law) -> RandomSplice: ...
@overload
def splice(before: Law, after: Law, at: float) -> Splice | Any: ...
def splice(before: Law, after: Law, at: Law | float) -> Law:
    """The law of an item that follows `before` until its load changes, and then `after`.

    `at` is the time of the change, or the law of a random time. For several changes, splice
    the result again: `splice(splice(first, second, t1), third, t2)`. Both times count from the
    start of service, and each item carries its own damage across each change. If t2 comes before
    t1, the item goes straight to `third` and stays there.

    `after` is entered at the equivalent age. So a change nested in `after` comes at an age on
    that law's own clock, and not at a time in service.

    >>> from bathtub import Exponential, Uniform
    >>> round(splice(Exponential(0.1), Exponential(0.2), at=7).shift, 9)
    3.5
    >>> round(splice(Exponential(0.01), Exponential(0.02), at=Uniform(0, 100)).reliability(100), 4)
    0.2325
    """
    if isinstance(at, Law) or isinstance(before, RandomSplice):
        return RandomSplice(before, after, at)
    return Splice(before, after, at)
