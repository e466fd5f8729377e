"""Everything that `bathtub fit` computes from a file, before any of it is put into words."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from bathtub.analysis.estimates import Confidence, round_ages
from bathtub.analysis.estimates import Estimate as Estimate
from bathtub.analysis.study import Study
from bathtub.fitting.data import NoEstimate
from bathtub.fitting.demonstration import mean_life_bound, zero_failure_bound
from bathtub.fitting.estimation import Fit
from bathtub.fitting.goodness import KolmogorovTest, PearsonTest, kolmogorov_test, pearson_test
from bathtub.fitting.nonparametric import KaplanMeier
from bathtub.fitting.ranking import Ranking, rank_laws
from bathtub.laws.law import Law
from bathtub.laws.life_laws import Weibull
from bathtub.reading.life_file import LifeFile

_INSPECTIONS_SHOWN = 16
# Below this many items, Pearson's few cells are a poorer guide than Kolmogorov's exact times.
_SMALL_SAMPLE = 50


@dataclass(frozen=True)
class Indicators:
    """What a law, or the data alone, say about one age."""

    time: float
    observed: Estimate
    fitted: Estimate | None
    hazard: float | None


class Findings:
    """The `laws` fitted to the data. If none can be, `ranking` is empty and `obstacle` says why.

    `studies` are further models. If one stands alone, the data are not `plain` lives of one kind,
    and no law is fitted to them.
    """

    def __init__(
        self,
        data: LifeFile,
        laws: Sequence[type[Law]],
        confidence: float = 0.9,
        ages: Sequence[float] = (),
        *,
        one_sided: bool = False,
        fixed: Mapping[str, float] | None = None,
        method: str = "likelihood",
        studies: Sequence[Study] = (),
    ) -> None:
        self.data, self.confidence, self._ages = data, confidence, ages
        self.sureness, self._laws = Confidence(confidence, one_sided), laws
        self.fixed, self.method, self.studies = fixed or {}, method, studies
        self.plain = not any(study.stands_alone for study in studies)
        self.last_time = float(data.times.max())
        self.ranking, self.obstacle = Ranking((), {}), ""
        try:
            if self.plain:
                self.ranking = rank_laws(data, laws=laws, fixed=fixed, method=method)
        except NoEstimate as reason:
            self.obstacle = str(reason)
        self.best = self.ranking.best if self.ranking else None

    @cached_property
    def kaplan_meier(self) -> KaplanMeier:
        return KaplanMeier(self.data)

    @property
    def tally(self) -> dict[str, int]:
        """A repaired machine is one item, however often it failed."""
        data, fleet = self.data, self.data.fleet
        return {
            "n": data.n,
            "failures": fleet.failures if fleet else data.failures,
            "suspensions": int((~fleet.ended_at_failure).sum()) if fleet else data.suspensions,
        }

    @property
    def total_time(self) -> float:
        fleet = self.data.fleet
        return float((fleet.ends - fleet.entry).sum()) if fleet else self.data.total_time

    @cached_property
    def parameters(self) -> dict[str, dict[str, Estimate]]:
        """Each parameter of each law, by their names."""
        return {fit.name: self.sureness.parameters(fit) for fit in self.ranking}

    def mean(self, fit: Fit) -> Estimate:
        return self.sureness.mean(fit)

    def life(self, fit: Fit, reliability: float) -> Estimate:
        return self.sureness.life(fit, reliability)

    def observed_life(self, reliability: float) -> Estimate:
        """The age at which the Kaplan-Meier steps reach this level, or NaN if they never do."""
        if not self.plain or self.data.is_grouped or not self.data.failures:
            return Estimate(math.nan)
        steps = self.kaplan_meier
        if math.isnan(life := steps.life(reliability)):
            return Estimate(math.nan)
        return self.sureness.bounded(life, lambda level: steps.life_bounds(reliability, level))

    @cached_property
    def indicators(self) -> list[Indicators]:
        if not self.plain:
            return []
        start = self.kaplan_meier.start
        ages = [age for age in round_ages(self.last_time) if age >= start] or [self.last_time]
        if self.data.is_grouped:
            # Between inspections, grouped data say nothing.
            ends = np.unique(self.data.times)
            ages = ends[:: -math.ceil(len(ends) / _INSPECTIONS_SHOWN)][::-1].tolist()
        return [self._indicators_at(age) for age in self._ages or ages]

    def _indicators_at(self, age: float) -> Indicators:
        steps, best = self.kaplan_meier, self.best
        observed = self.sureness.bounded(
            steps.reliability(age), lambda level: steps.reliability_bounds(age, level)
        )
        if best is None:
            return Indicators(age, observed, None, None)
        fitted = self.sureness.reliability(best, age)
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
        if not self.plain or self.data.failures or not self.data.total_time:
            return None
        return zero_failure_bound(self.data.total_time, self.confidence)

    @property
    def least_mean(self) -> float | None:
        """The one-sided χ² bound on the mean life, if the failure rate is constant."""
        data = self.data
        if not self.plain or data.is_grouped or not data.total_time:
            return None
        return mean_life_bound(data.total_time, data.failures, self.confidence)

    @property
    def least_scale(self) -> float | None:
        """After no failures, the bound on a Weibull scale: t^shape has a constant rate."""
        data, shape = self.data, self.fixed.get("shape")
        if not self.highest_rate or not shape or Weibull not in self._laws:
            return None
        last = self.last_time
        worked = data.counts @ ((data.times / last) ** shape - (data.entry / last) ** shape)
        return last * zero_failure_bound(worked, self.confidence) ** (-1 / shape)
