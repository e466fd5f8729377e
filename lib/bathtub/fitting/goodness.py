"""Pearson's and Kolmogorov's tests of whether a law agrees with the data (chapter 5)."""

import math
from dataclasses import dataclass

import numpy as np
import scipy
from numpy.typing import ArrayLike

from bathtub.fitting.data import LifeData, NoEstimate, as_life_data
from bathtub.fitting.estimation import Fit, fit
from bathtub.fitting.series import statistical_series
from bathtub.laws.law import Law, require_law
from bathtub.laws.life_laws import Exponential
from bathtub.laws.normal import Normal, TruncatedNormal
from bathtub.numerics import validation
from bathtub.numerics.validation import Array
from bathtub.output.display import Tabular
from bathtub.output.language import decimal_marks, phrase, say

# Below this p-value the course looks for another law.
SIGNIFICANCE = 0.1
_LARGEST_SIMULATED_SAMPLE = 1000
_MOST_SIMULATIONS = 100_000


def _verdict(p_value: float) -> str:
    if p_value < SIGNIFICANCE:
        return say("The data speak against this law: look for another.")
    return say("The data do not contradict this law.")


@dataclass(frozen=True, repr=False, eq=False)
class PearsonTest(Tabular):
    """The cells of a χ² test, after merging, and what follows from them."""

    edges: Array
    observed: Array
    expected: Array
    degrees_of_freedom: int

    @property
    def terms(self) -> Array:
        with np.errstate(all="ignore"):
            terms = (self.observed - self.expected) ** 2 / self.expected
        return np.where(self.observed == self.expected, 0.0, terms)

    @property
    def statistic(self) -> float:
        """χ² = Σ (observed − expected)²/expected."""
        return float(self.terms.sum())

    @property
    def p_value(self) -> float:
        """The chance of a χ² at least this large, if the law is right."""
        return float(scipy.special.chdtrc(self.degrees_of_freedom, self.statistic))

    @property
    def rejected(self) -> bool:
        return self.p_value < SIGNIFICANCE

    def summary(self) -> str:
        return (
            say(
                "χ² = {statistic:.2f}; degrees of freedom: {degrees_of_freedom}; p = "
                "{p_value:.2g}.",
                statistic=self.statistic,
                degrees_of_freedom=self.degrees_of_freedom,
                p_value=self.p_value,
            )
        ) + f" {_verdict(self.p_value)}"

    def columns(self) -> dict[str, list]:
        return {
            phrase("from"): list(self.edges[:-1]),
            phrase("to"): list(self.edges[1:]),
            phrase("observed"): [int(count) for count in self.observed],
            phrase("expected"): [f"{count:.2f}" for count in self.expected],
            phrase("term of χ²"): [f"{term:.2f}" for term in self.terms],
        }


@dataclass(frozen=True)
class KolmogorovTest:
    """The widest gap D between the law's Q and the sample's, and the chance of one as wide."""

    statistic: float
    p_value: float

    @property
    def rejected(self) -> bool:
        return self.p_value < SIGNIFICANCE

    def summary(self) -> str:
        numbers = decimal_marks(f"D = {self.statistic:.3f}; p = {self.p_value:.2g}.")
        return f"{numbers} {_verdict(self.p_value)}"

    def _repr_html_(self) -> str:
        return f"<p>{self.summary()}</p>"


def pearson_test(
    law: Law | Fit,
    data: ArrayLike | LifeData | None = None,
    *,
    fitted: int | None = None,
    cells: str = "exact",
    least_expected: float = 5,
) -> PearsonTest:
    """Pearson's χ² test of a fit, or of a law with `fitted` parameters taken from the data.

    `data` is a statistical series, or times to make one from; a fit brings its own. With
    `cells="exact"` a cell's probability is a difference of Q, and the end cells are open. With
    "midpoint" it is f(midpoint)·Δt. Cells are merged until each expects `least_expected` failures.

    >>> from bathtub import StatisticalSeries, Uniform
    >>> series = StatisticalSeries([0, 1, 2, 3], [14, 10, 6])
    >>> round(pearson_test(Uniform(0, 3), series, fitted=0).statistic, 6)
    3.2
    """
    if fitted is None and not isinstance(law, Fit):
        raise ValueError(
            "fitted must say how many of the law's parameters were estimated from these data: "
            "0 if the law was fixed beforehand."
        )
    if isinstance(law, Fit):
        fitted = law.estimated if fitted is None else fitted
    constraints = 1 + validation.whole("fitted", fitted or 0)
    law, sample = _law_and_data(law, data)
    edges, observed, has_survivors = _cells(sample)
    if cells == "exact":
        edges = np.concatenate([[min(law.support[0], edges[0])], edges[1:-1], [math.inf]])
        shares = law.failure_probability(edges[:-1], edges[1:])
        shares[-1] += law.never_failing_share
    elif cells == "midpoint":
        shares = law.density((edges[:-1] + edges[1:]) / 2) * np.where(
            np.isinf(edges[1:]), 0, np.diff(edges)
        )
        if has_survivors:
            shares[-1] = law.reliability(edges[-2])
    else:
        raise ValueError(f'cells must be "exact" or "midpoint", but it is {cells!r}.')
    expected = sample.n * shares
    firsts = _merged(expected, validation.non_negative("least_expected", least_expected))
    if len(firsts) <= constraints:
        raise NoEstimate(
            say(
                "Pearson's test needs at least {least} cells here, and these data fill "
                "{count}. Use more intervals if there are enough failures, or Kolmogorov's "
                "test.",
                least=constraints + 1,
                count=len(firsts),
            )
        )
    return PearsonTest(
        np.append(edges[firsts], edges[-1]),
        np.add.reduceat(observed, firsts),
        np.add.reduceat(expected, firsts),
        len(firsts) - constraints,
    )


def kolmogorov_test(
    law: Law | Fit,
    times: ArrayLike | LifeData | None = None,
    *,
    simulations: int = 999,
    rng: np.random.Generator | int = 0,
) -> KolmogorovTest:
    """Kolmogorov's test of a fit, or of a law that was fixed before the `times` were seen.

    A fitted law hugs its own sample, so Kolmogorov's table would flatter it. Its p-value comes
    from `simulations` samples of that law instead, each refitted in the same way.

    >>> from bathtub import Uniform
    >>> round(kolmogorov_test(Uniform(0, 10), [1, 2, 3, 4]).statistic, 6)
    0.6
    """
    if isinstance(law, Fit) and times is not None:
        raise ValueError("times must be left out for a fit. To test it on new data, pass its law.")
    tested, data = _law_and_data(law, times)
    if data.suspensions or data.is_grouped:
        raise NoEstimate(say("Kolmogorov's test needs the exact failure time of every item."))
    gap = _widest_gap(tested, data)
    if not isinstance(law, Fit):
        return KolmogorovTest(gap, float(scipy.stats.kstwo.sf(gap, data.n)))
    if validation.whole("simulations", simulations, least=19) > _MOST_SIMULATIONS:
        raise ValueError(f"simulations must be at most {_MOST_SIMULATIONS}.")
    generator, size = validation.generator(rng), min(data.n, _LARGEST_SIMULATED_SAMPLE)
    gaps = []
    for _ in range(int(simulations)):
        drawn = tested.sample(size, generator)
        # Sliding normal lives past zero changes no gap, and keeps them valid as times.
        slide = -2 * min(drawn.min(), 0) if type(tested) is Normal else 0.0
        sample = LifeData(drawn + slide)
        gaps.append(_widest_gap(_refitted(law, sample, slide), sample))
    as_wide = np.count_nonzero(_scaled(np.array(gaps), size) >= _scaled(gap, data.n) - 1e-9)
    return KolmogorovTest(gap, (1 + int(as_wide)) / (1 + len(gaps)))


def _law_and_data(law: Law | Fit, data: ArrayLike | LifeData | None) -> tuple[Law, LifeData]:
    if isinstance(law, Fit):
        return _law_and_data(law.law, law.data if data is None else data)
    if data is None:
        raise ValueError("The data must be given together with a law. Only a fit has its own.")
    tested, sample = require_law("law", law), as_life_data(data)
    if sample.is_delayed:
        raise NoEstimate(say("This test needs items that were watched from new."))
    return tested, sample


def _cells(data: LifeData) -> tuple[Array, Array, bool]:
    """Edges and counts. Items that outlived the whole test make one more cell."""
    if not data.suspensions:
        series = statistical_series(data)
        return series.edges, series.failed_in, False
    failed, end = data.failed, data.times.max()
    if data.times[~failed].min() < end or not data.failures:
        raise NoEstimate(
            say("Pearson's test needs failures, and no suspensions before the end of the test.")
        )
    failures = LifeData(data.times[failed], None, data.counts[failed], data.starts[failed])
    if not data.is_grouped:
        count = math.ceil(1 + math.log2(data.failures))
        first = failures.times.min()
        series = statistical_series(
            failures, np.linspace(first if first < end else 0, end, count + 1)
        )
    else:
        series = statistical_series(failures)
    edges = np.concatenate([series.edges[:-1], [end, math.inf]])
    return edges, np.append(series.failed_in, data.suspensions), True


def _merged(expected: Array, least: float) -> list[int]:
    """The first interval of each cell. Merging works inwards from both ends, towards the peak."""
    top = int(np.argmax(expected))

    def cuts(counts: Array) -> list[int]:
        found, gathered = [], 0.0
        for place, count in enumerate(counts, start=1):
            gathered += count
            if gathered >= least:
                found.append(place)
                gathered = 0.0
        return found

    left = [0, *cuts(expected[:top])]
    right = [len(expected) - place for place in reversed(cuts(expected[:top:-1]))]
    if expected[left[-1] : right[0] if right else None].sum() < least:
        # What is left around the peak is itself too small, so it joins a neighbour.
        return left + right[1:] if right else left[:-1] or [0]
    return left + right


def _widest_gap(law: Law, data: LifeData) -> float:
    times, counts = data.exact_failures
    q, after = law.unreliability(times), np.cumsum(counts) / data.n
    return float(max((after - q).max(), (q - after + counts / data.n).max()))


def _refitted(original: Fit, sample: LifeData, slide: float) -> Law:
    fixed = {name: value + slide * (name == "mu") for name, value in original.fixed.items()}
    try:
        return fit(type(original.law), sample, fixed=fixed, method=original.method).law
    except NoEstimate:
        if not isinstance(original.law, TruncatedNormal):
            raise
        # The sample is wider than any truncated normal law, whose limit is the exponential one.
        return fit(Exponential, sample).law


def _scaled(gap: Array | float, n: int) -> Array | float:
    """√n·D with Bolshev's correction, whose law hardly depends on n."""
    return gap * math.sqrt(n) + 1 / (6 * math.sqrt(n))
