"""How often 90% bounds catch the truth: `python -m benchmarks.coverage [CASE ...]`.

Each case simulates one sample, and says whether the bounds on a parameter, and those on a quantity
derived from the fit, hold the true value.
"""

import sys
from collections.abc import Callable

import numpy as np
from numpy.random import Generator

import bathtub as bt
from benchmarks.rows import markdown_row
from benchmarks.samples import forced_law, forced_lives, survivors

Caught = tuple[bool, bool]
_LAW = bt.Weibull(1.8, 1000)
_LIFE = _LAW.life(0.9)


def _holds(bounds: tuple[float, float], truth: float) -> bool:
    return bool(bounds[0] <= truth <= bounds[1])


def _censored(law: bt.Law, n: int, rng: Generator) -> bt.LifeData:
    lives, ends = law.sample(n, rng), rng.uniform(500, 2000, n)
    return bt.LifeData(np.minimum(lives, ends), lives < ends)


def entry(rng: Generator) -> Caught:
    times, failed, ages = survivors(60, rng)
    fit = bt.fit(bt.Weibull, times, failed, entry=ages)
    return _holds(fit.bounds()["shape"], 1.8), _holds(fit.life_bounds(0.9), _LIFE)


def fixed(rng: Generator) -> Caught:
    fit = bt.fit(bt.Weibull, _censored(_LAW, 10, rng), fixed={"shape": 1.8})
    return _holds(fit.bounds()["scale"], 1000), _holds(fit.life_bounds(0.9), _LIFE)


def ranks(rng: Generator) -> Caught:
    fit = bt.fit(bt.Weibull, _censored(_LAW, 15, rng), method="ranks")
    return _holds(fit.bounds()["shape"], 1.8), _holds(fit.life_bounds(0.9), _LIFE)


def steps(rng: Generator) -> Caught:
    estimate = bt.kaplan_meier(_censored(_LAW, 50, rng))
    median = _LAW.life(0.5)
    return _holds(estimate.life_bounds(0.5), median), _holds(estimate.life_bounds(0.9), _LIFE)


def threshold(rng: Generator) -> Caught:
    law = bt.ThresholdWeibull(1.8, 600, 400)
    fit = bt.fit_threshold(_censored(law, 60, rng))
    return _holds(fit.bounds()["threshold"], 400), _holds(fit.life_bounds(0.9), law.life(0.9))


def modes(rng: Generator) -> Caught:
    early = bt.Weibull(0.8, 3000)
    data, others = _censored(_LAW, 60, rng), early.sample(60, rng)
    names = np.where(others < data.times, "early", np.where(data.failed, "wear", ""))
    fit = bt.fit_modes(bt.Weibull, np.minimum(data.times, others), names)
    p = early.reliability(500) * _LAW.reliability(500)
    return _holds(fit.bounds()["wear: shape"], 1.8), _holds(fit.reliability_bounds(500), p)


def mixture(rng: Generator) -> Caught:
    law = bt.mixture([bt.Weibull(1.5, 100), bt.Weibull(4, 1000)], [0.3, 0.7])
    fit = bt.fit_mixture(bt.Weibull, _censored(law, 100, rng))
    p = law.reliability(100)
    return _holds(fit.bounds()["share"], 0.3), _holds(fit.reliability_bounds(100), p)


def stress(rng: Generator) -> Caught:
    times, failed, celsius = forced_lives(60, rng)
    fit, life = bt.fit_stress(bt.Lognormal, times, failed, stress=celsius), forced_law(10).life(0.9)
    return _holds(fit.bounds()["energy"], 0.63), _holds(fit.at(10).life_bounds(0.9), life)


def fleet(rng: Generator) -> Caught:
    ends = rng.uniform(700, 1500, 30)
    counts = [rng.poisson(_LAW.cumulative_hazard(end)) for end in ends]
    failures = [
        end * rng.random(count) ** (1 / 1.8) for end, count in zip(ends, counts, strict=True)
    ]
    units = bt.Fleet(failures, ends)
    shapes = units.fit_power_law().bounds()["shape"]
    return _holds(shapes, 1.8), _holds(units.mean_cumulative_bounds(1000), 1)


# Each with its number of samples.
CASES: dict[Callable[[Generator], Caught], int] = {
    **dict.fromkeys((fixed, steps, stress, fleet), 1000),
    **dict.fromkeys((entry, ranks), 300),
    **dict.fromkeys((threshold, modes), 200),
    mixture: 100,
}


def main(names: list[str]) -> None:
    print(markdown_row(["Case", "Samples", "Refused", "First bound", "Second bound"]))
    for case, samples in CASES.items():
        if names and case.__name__ not in names:
            continue
        rng, caught = np.random.default_rng(1), []
        for _ in range(samples):
            try:
                caught.append(case(rng))
            except bt.NoEstimate:
                continue
        shares = [f"{share:.0%}" for share in np.mean(caught, axis=0)]
        print(
            markdown_row([case.__name__, str(samples), str(samples - len(caught)), *shares]),
            flush=True,
        )


if __name__ == "__main__":
    main(sys.argv[1:])
