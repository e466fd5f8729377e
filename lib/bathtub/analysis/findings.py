"""Everything that `bathtub fit` computes from a file, before any of it is put into words."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from bathtub.fitting.data import NoEstimate
from bathtub.fitting.demonstration import zero_failure_bound
from bathtub.fitting.estimation import Fit
from bathtub.fitting.goodness import KolmogorovTest, PearsonTest, kolmogorov_test, pearson_test
from bathtub.fitting.nonparametric import KaplanMeier
from bathtub.fitting.ranking import Ranking, rank_laws
from bathtub.laws.law import Law
from bathtub.reading.life_file import LifeFile

_AGES_SHOWN = 8
# Below this many items, Pearson's few cells are a poorer guide than Kolmogorov's exact times.
_SMALL_SAMPLE = 50


@dataclass(frozen=True)
class Estimate:
    """A value with its confidence bounds, which are NaN if the data give none."""

    value: float
    lower: float = math.nan
    upper: float = math.nan


def _estimate(value: float, bounds: Callable[[], Sequence[float]]) -> Estimate:
    try:
        return Estimate(float(value), *map(float, bounds()))
    except NoEstimate:
        return Estimate(float(value))


@dataclass(frozen=True)
class Indicators:
    """What a law, or the data alone, say about one age."""

    time: float
    observed: Estimate
    fitted: Estimate | None
    hazard: float | None


def _round_ages(last: float) -> list[float]:
    """Evenly spaced round ages, up to the last one seen."""
    if last == 0:
        return [0.0]
    power = 10.0 ** math.floor(math.log10(last / _AGES_SHOWN))
    step = next(size * power for size in (1, 2, 2.5, 5, 10) if last / size / power <= _AGES_SHOWN)
    return [float(f"{step * k:.6g}") for k in range(1, int(last / step * (1 + 1e-9)) + 1)]


class Findings:
    """The `laws` fitted to the data. If none can be, `ranking` is empty and `obstacle` says why."""

    def __init__(
        self,
        data: LifeFile,
        laws: Sequence[type[Law]],
        confidence: float = 0.9,
        ages: Sequence[float] = (),
    ) -> None:
        self.data, self.confidence, self._ages = data, confidence, ages
        self.last_time = float(data.times.max())
        self.kaplan_meier = KaplanMeier(data)
        self.obstacle = ""
        try:
            self.ranking = rank_laws(data, laws=laws)
        except NoEstimate as reason:
            self.ranking, self.obstacle = Ranking((), {}), str(reason)
        self.best = self.ranking.best if self.ranking else None

    @cached_property
    def parameters(self) -> dict[str, dict[str, Estimate]]:
        """Each parameter of each law, by their names."""
        found = {}
        for fit in self.ranking:
            try:
                bounds = fit.bounds(self.confidence)
            except NoEstimate:
                bounds = {}
            found[fit.name] = {
                name: Estimate(value, *bounds.get(name, ()))
                for name, value in fit.parameters.items()
            }
        return found

    def mean(self, fit: Fit) -> Estimate:
        return _estimate(fit.law.mean(), lambda: fit.mean_bounds(self.confidence))

    def life(self, fit: Fit, reliability: float) -> Estimate:
        return _estimate(
            fit.law.life(reliability), lambda: fit.life_bounds(reliability, self.confidence)
        )

    @cached_property
    def indicators(self) -> list[Indicators]:
        ages = self._ages or _round_ages(self.last_time)
        if self.data.is_grouped and not self._ages:
            # Between inspections, grouped data say nothing.
            ends = np.unique(self.data.times)
            ages = ends[:: -math.ceil(len(ends) / (2 * _AGES_SHOWN))][::-1].tolist()
        return [self._indicators_at(age) for age in ages]

    def _indicators_at(self, age: float) -> Indicators:
        steps, best, confidence = self.kaplan_meier, self.best, self.confidence
        observed = _estimate(
            steps.reliability(age), lambda: steps.reliability_bounds(age, confidence)
        )
        if best is None:
            return Indicators(age, observed, None, None)
        fitted = _estimate(
            best.law.reliability(age), lambda: best.reliability_bounds(age, confidence)
        )
        return Indicators(age, observed, fitted, float(best.law.hazard(age)))

    @cached_property
    def tests(self) -> dict[str, PearsonTest | KolmogorovTest]:
        """Those tests of the best law that the data allow."""
        tests: dict[str, PearsonTest | KolmogorovTest] = {}
        for name, test in ("Pearson", pearson_test), ("Kolmogorov", kolmogorov_test):
            try:
                if self.best:
                    tests[name] = test(self.best)
            except ValueError:
                continue  # Too few failures, suspensions along the way, or overlapping intervals.
        if "Kolmogorov" in tests and self.data.n < _SMALL_SAMPLE:
            tests.pop("Pearson", None)
        return tests

    @property
    def highest_rate(self) -> float | None:
        """After a test with no failures, the one-sided bound on a constant failure rate."""
        if self.data.failures or not self.data.total_time:
            return None
        return zero_failure_bound(self.data.total_time, self.confidence)
