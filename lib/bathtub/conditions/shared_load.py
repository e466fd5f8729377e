"""A redundant group whose survivors take over the load of the failed units (chapter 17).

At each failure every survivor is spliced onto its next law. The survivors all have the same
history, so they share one cumulative hazard, called the level here.
"""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache, cached_property, partial

import numpy as np
import scipy
from numpy.typing import NDArray

from bathtub.conditions.splicing import Splice
from bathtub.laws.law import Law, require_law
from bathtub.laws.life_laws import Exponential
from bathtub.numerics import validation
from bathtub.numerics.integrals import integral
from bathtub.numerics.log_integrals import hazard_from_logs, log_integrals
from bathtub.numerics.validation import Array
from bathtub.reserve.standby import MOST_SPARES, constant_rate, standby
from bathtub.reserve.units import Group, SolvedGroup, Units

Rows = NDArray[np.intp]
# ln Q, ln P and ln f, each times the density of the rise in level at which the next unit fails.
Onwards = Callable[[Array, Rows], Array]
# Integrates that over the rise, given the level, the greatest rise and the working units.
Integrator = Callable[[Onwards, Array, Array, int], Array]
_Q, _P, _F = range(3)

# Nodes of the rule for each nested integral, by the number of laws: each is tried in turn.
_NODES = {3: (49, 69, 97, 137, 195, 275), 4: (37, 49, 65, 87, 117)}
_AGREEMENT = 3e-7
# ln(1e-30). A probability smaller than that is not worth refusing a whole curve for.
_UNCHECKED = -69.0
# The next failure all but surely comes before the group's Λ has risen by this much.
_LONGEST_RISE = 750.0
_RISES = np.array([0, 1e-12, 1e-4, 1, 30, _LONGEST_RISE])
# A corner at a level below this is too faint to cut an integral at.
_SLIGHT_BEND = 1e-13
_POINTS_AT_ONCE = 100_000
_NO_CURVES = "Use mean() and sample(), which have no such limit."


@cache
def _rule(count: int) -> tuple[Array, Array]:
    """Nodes and weights on (0, 1) by the tanh-sinh rule, which crowds them at both ends."""
    u = np.linspace(-3, 3, count)
    nodes = scipy.special.expit(math.pi * np.sinh(u))
    weights = np.cosh(u) * nodes * scipy.special.expit(-math.pi * np.sinh(u))
    return nodes, weights / weights.sum()


@dataclass(frozen=True)
class LoadSharing(Group):
    """`laws[j]` is the law of one unit while j have failed. The group needs `needed` units."""

    laws: tuple[Law, ...]
    needed: int = 1

    def __post_init__(self) -> None:
        if not 1 <= len(self.laws) <= 1000:
            raise ValueError(f"laws must hold from 1 to 1000 laws, but it holds {len(self.laws)}.")
        for law in self.laws:
            require_law("Each of laws", law)
        object.__setattr__(self, "needed", validation.whole("needed", self.needed, least=1))

    @property
    def count(self) -> int:
        """n, the number of units at the start."""
        return len(self.laws) + self.needed - 1

    @property
    def breakpoints(self) -> tuple[float, ...]:
        # The group's law has these corners, and may have others that the integrators must find.
        times = {t for law in self.laws for t in (*law.support, *law.breakpoints)}
        return tuple(sorted(t for t in times if 0 < t < math.inf))

    @cached_property
    def never_failing_share(self) -> float:
        if all(law.never_failing_share == 0 for law in self.laws):
            return 0.0
        # The group stops for good in a stage whose law never reaches the next failure's level.
        return self.reliability(1e200)

    def mean(self) -> float:
        """T₀ = Σⱼ ∫C(n, j)·Qⱼ(a)ʲ·Pⱼ(a)ⁿ⁻ʲ da: the mean time spent in each stage, added up."""
        if any(law.never_failing_share > 0 for law in self.laws):
            return math.inf
        return sum(self._mean_stay(failed) for failed in range(len(self.laws)))

    def sample(self, n: int, rng: np.random.Generator | int) -> Array:
        rng, n = validation.generator(rng), validation.whole("n", n)
        times, level = np.zeros(n), np.zeros(n)
        for failed in range(len(self.laws)):
            start = self._age(failed, level)
            level = level + rng.standard_exponential(n) / (self.count - failed)
            times += self._age(failed, level) - np.nan_to_num(start)
        return times

    @cached_property
    def _stages(self) -> list[Law]:
        """The laws, amended so that a unit which was dead at once stays dead under the next."""
        stages = [self.laws[0]]
        for law in self.laws[1:]:
            revives = stages[-1].cumulative_hazard(0) > law.cumulative_hazard(0) + _SLIGHT_BEND
            stages.append(Splice(stages[-1], law, 0) if revives else law)
        return stages

    def _units(self) -> Units:
        return Units(self.laws[:1] * self.count, self.count, self.needed, under_load=self.laws)

    def _age(self, failed: int, level: Array) -> Array:
        ages = np.maximum(self._stages[failed].time_at_cumulative_hazard(level), 0)
        return ages if failed else np.where(level > 0, ages, 0.0)

    def _mean_stay(self, failed: int) -> float:
        law, working = self._stages[failed], self.count - failed
        ways = -math.log(self.count + 1) - scipy.special.betaln(failed + 1, working + 1)

        def in_this_stage(age: Array) -> Array:
            spent = law.cumulative_hazard(age)
            return np.exp(ways + scipy.special.xlogy(failed, -np.expm1(-spent)) - working * spent)

        levels = np.array([1e-3, 0.1, 0.5, 1, 2, 5, 30, 700]) * (failed + 1) / working
        marks = law.time_at_cumulative_hazard(levels)
        end = min(marks[-1], 1e300)
        stay = integral(in_this_stage, 0.0, end, np.concatenate([marks, law.landmarks]))
        if end < law.support[1] and end * in_this_stage(np.array([end]))[0] > 1e-9 * stay:
            return math.inf
        return stay

    def _outlook(self, failed: int, level: Array, left: Array, integrate: Integrator) -> Array:
        """ln Q, ln P and ln f after a further time `left`, for a stage entered at `level`."""
        law, working = self._stages[failed], self.count - failed
        start = self._age(failed, level)
        gained = np.fmax(law.cumulative_hazard(start + left) - level, 0)
        # A short step from a great age is lost in that difference, and its noise never settles.
        if (short := (left < 1e-5 * start) & (gained < 1e-4 * level) & (start < math.inf)).any():
            gained[short] = left[short] * law.hazard(start[short] + left[short] / 2)
        quiet, stopped = -working * gained, np.isinf(start) | np.isinf(gained)
        fails_now = np.log(np.where(stopped, 0, working * law.hazard(start + left))) + quiet
        if failed == len(self.laws) - 1:
            return np.stack([np.log(-np.expm1(quiet)), quiet, fails_now])

        def onwards(rise: Array, row: Rows) -> Array:
            # The next failure comes after an exponential rise in level, of rate `working`.
            reached = level[row] + rise
            used = self._age(failed, reached) - np.nan_to_num(start[row])
            terms = self._outlook(failed + 1, reached, np.fmax(left[row] - used, 0), integrate)
            terms += math.log(working) - working * rise
            return np.where(np.isnan(terms), -math.inf, terms)

        total = integrate(onwards, level, gained, working)
        total[_P] = np.logaddexp(total[_P], quiet)
        if (frail := ~stopped & (level + gained < self._spent_when_new[failed])).any():
            # A law with Q(0) > 0 can fail the survivors the moment that they take the load.
            reached = (level + gained)[frail]
            at_once = self._outlook(failed + 1, reached, np.zeros_like(reached), integrate)[_Q]
            total[_F, frail] = np.logaddexp(total[_F, frail], fails_now[frail] + at_once)
        return total

    @cached_property
    def _spent_when_new(self) -> list[float]:
        return [law.cumulative_hazard(0) for law in self._stages[1:]]

    def _logarithms(self, t: Array, *wanted: int) -> Array:
        """ln Q, ln P and ln f as rows. Those that are not `wanted` may be left unfinished."""
        if len(self.laws) > max(_NODES):
            raise ValueError(
                f"laws must hold at most {max(_NODES)} laws for the curves of this group, "
                f"but it holds {len(self.laws)}. {_NO_CURVES}"
            )
        found, rough = np.full((3, len(t)), math.nan), np.arange(len(t))
        bends = np.concatenate([x.cumulative_hazard([0, *x.breakpoints]) for x in self._stages])
        bends = np.unique(bends[(bends > _SLIGHT_BEND) & (bends < math.inf)])
        # Nested adaptive integrals are slow. So first refine one rule, in the hope that it settles.
        for nodes in () if self.breakpoints else _NODES.get(len(self.laws), ()):
            rule = partial(_by_rule, nodes, bends)
            finer = self._outlook(0, np.zeros(len(rough)), t[rough], rule)
            agreed = (abs(finer - found[:, rough]) < _AGREEMENT) | (finer == found[:, rough])
            negligible = np.maximum(finer, found[:, rough])[:2].min(axis=0) < _UNCHECKED
            found[:, rough] = finer
            if not len(rough := rough[~(agreed[list(wanted)].all(axis=0) | negligible)]):
                return found
        if len(self.laws) > 3:
            raise ValueError(
                "laws must hold at most 3 laws for the curves of a group in which a life is "
                f"bounded, a rate jumps or a law is very narrow. {_NO_CURVES}"
            )
        for part in wanted:
            adaptive = partial(_adaptively, bends, part)
            found[part, rough] = self._outlook(0, np.zeros(len(rough)), t[rough], adaptive)[part]
        return found

    def _cumulative_hazard(self, t: Array) -> Array:
        spent = -self._logarithms(t, _P)[_P]
        early = spent < 0.1
        spent[early] = -np.log1p(-np.exp(self._logarithms(t[early], _Q)[_Q]))
        return spent

    def _density(self, t: Array) -> Array:
        return np.exp(self._logarithms(t, _F)[_F])

    def _hazard(self, t: Array) -> Array:
        _, log_p, log_f = self._logarithms(t, _P, _F)
        return hazard_from_logs(t, log_f, -log_p, self._cumulative_hazard)


@dataclass(frozen=True)
class ConstantLoadSharing(SolvedGroup, LoadSharing):
    """With no ageing the stages are independent, and add up like the lives of cold spares."""

    def _solved(self) -> Law:
        rates = filter(None, map(constant_rate, self.laws))
        return standby(*(Exponential((self.count - j) * x) for j, x in enumerate(rates))).solution


def _adaptively(
    bends: Array, part: int, onwards: Onwards, level: Array, gained: Array, working: int
) -> Array:
    """One integral for one `part` of the outlook. It follows any jump or corner in the laws."""
    span = np.where(np.isinf(gained), _LONGEST_RISE, gained)
    # Ages go as powers of the level, so they are smooth against depth = 1 + ln(span/rise).
    far = 10 ** np.arange(6.0, np.log10(span.max(initial=1)), 24)
    rises = np.tile(np.append(_RISES / working, far), (len(span), 1))
    rises = np.column_stack([rises, bends - level[:, None]])
    least = np.maximum(1e-60 * np.minimum(span, 1), 1e-305)[:, None]
    cuts = 1 + np.maximum(np.log(span)[:, None] - np.log(np.maximum(rises, least)), 0)
    cuts = np.column_stack([cuts, *(np.minimum(x, cuts[:, 0]) for x in (1, 2, 6, 30))])

    def log_integrand(part: int, depth: Array, rows: Array) -> Array:
        row = rows.astype(int)
        # Two factors, since one could underflow where the span is huge.
        half = np.exp((1 - depth) / 2)
        rise = span[row] * half * half
        return onwards(rise, row)[part] + np.log(rise)

    total, rows = np.full((3, len(span)), -math.inf), np.arange(len(span), dtype=float)
    # Survivors that fail the moment they take the load add their Q to the density.
    frail = part == _F and ((level > 0) & (level < bends.max(initial=0))).any()
    for each in (_F, _Q) if frail else (part,):
        total[each] = log_integrals(partial(log_integrand, each), cuts, rows)
    return total


def _by_rule(
    count: int, bends: Array, onwards: Onwards, level: Array, gained: Array, working: int
) -> Array:
    """One of several nested integrals, by a fixed rule of `count` nodes between the bends."""
    (nodes, weights), span = _rule(count), np.minimum(gained, _LONGEST_RISE / working)
    cuts = np.clip(np.concatenate([[0], bends, [math.inf]]) - level[:, None], 0, span[:, None])
    row, piece = np.nonzero(np.diff(cuts) > 0)
    start, width = cuts[row, piece], np.diff(cuts)[row, piece]
    total, step = np.full((3, len(span), len(bends) + 1), -math.inf), _POINTS_AT_ONCE // count
    for i in np.split(np.arange(len(row)), range(step, len(row), step)):
        rises = start[i, None] + np.outer(width[i], nodes)
        terms = onwards(rises.ravel(), np.repeat(row[i], count)).reshape(3, *rises.shape)
        peak = np.nan_to_num(terms.max(axis=-1))
        sums = np.exp(terms - peak[..., None]) @ weights
        total[:, row[i], piece[i]] = peak + np.log(sums) + np.log(width[i])
    return np.logaddexp.reduce(total, axis=-1)


def load_sharing(laws: Iterable[Law], needed: int = 1) -> Law:
    """The law of a group of like units that share a load, and work while `needed` of them do.

    `laws` gives the life of one unit under each load in turn: with no unit failed, with one
    failed, and so on. So the group has `len(laws) + needed − 1` units.

    With constant rates or with up to three laws, everything can be computed. With four laws that
    age, P(t) and the other curves need smooth laws. `mean()` and `sample()` always work.

    >>> round(load_sharing([Exponential(0.001), Exponential(0.004)]).mean())
    750
    """
    if not isinstance(laws, Iterable):
        raise ValueError(f"laws must be a list, but it is {laws!r}.")
    group = LoadSharing(tuple(laws), needed)
    constant = 1 < len(group.laws) <= 1 + MOST_SPARES and all(map(constant_rate, group.laws))
    return ConstantLoadSharing(group.laws, needed) if constant else group
