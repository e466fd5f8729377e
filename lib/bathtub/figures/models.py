"""Illustrations for chapter 16."""

from collections.abc import Callable, Mapping, Sequence

import matplotlib.pyplot as plt
import numpy as np

from bathtub.conditions.sensitivity import derivative
from bathtub.figures.curves import curves
from bathtub.figures.style import BLUE, GREEN, GREY, RED
from bathtub.foundations.counts import SamplingPlan, poisson_probability
from bathtub.foundations.probability import BernoulliTrials
from bathtub.numerics.validation import Array
from bathtub.output.language import decimal_marks, say
from bathtub.simulation.estimates import monte_carlo


def tangents(
    function: Callable[..., float],
    nominal: Mapping[str, float],
    ranges: Mapping[str, tuple[str, float, float]],
    ylabel: str,
) -> None:
    """X against each factor, with its tangent. `ranges` gives each factor's label and ends."""
    figure, _ = plt.subplots(1, len(ranges), figsize=(8, 2.8), sharey=True)
    value = function(**nominal)
    for axes, (name, (label, low, high)) in zip(figure.axes, ranges.items(), strict=True):

        def alone(z: float, name: str = name) -> float:
            return function(**{**nominal, name: z})

        z, slope = np.linspace(low, high, 80), derivative(alone, nominal[name], (high - low) / 100)
        axes.plot(z, [alone(point) for point in z], color=BLUE, label=say("model"))
        axes.plot(z, value + slope * (z - nominal[name]), "--", color=RED, label=say("first order"))
        axes.plot(nominal[name], value, "o", color="black")
        axes.set(xlabel=label)
    figure.axes[0].set(ylabel=ylabel, ylim=(0, None))
    figure.axes[0].legend(loc="upper left")


def approximations(cases: Sequence[tuple[int, float]]) -> None:
    """The binomial law for each (n, p), with its Poisson and normal approximations."""
    figure, _ = plt.subplots(1, len(cases), figsize=(8, 3.1))
    for axes, (n, p) in zip(figure.axes, cases, strict=True):
        trials = BernoulliTrials(n, p)
        mean, reach = trials.mean(), 3.5 * np.sqrt(trials.mean()) + 1
        k = np.arange(max(round(mean - reach), 0), round(mean + reach) + 1)
        axes.bar(k, trials.exactly(k), color=BLUE, alpha=0.4, label=say("binomial"))
        axes.plot(
            k, poisson_probability(k, mean), "o", color=RED, markersize=4, label=say("Poisson")
        )
        axes.plot(k, trials.normal_exactly(k), "x", color=GREEN, markersize=6, label=say("normal"))
        axes.set(title=decimal_marks(f"n = {n}, p = {p:g}"), xlabel=say("Number of events k"))
    figure.axes[0].set_ylabel(say("Probability"))
    figure.axes[0].legend()


def operating_characteristics(
    plans: Sequence[SamplingPlan], lot: int, targets: Mapping[float, float]
) -> None:
    """Each plan's chance of accepting a lot. `targets` maps defective shares to the dots."""
    shares = np.arange(round(0.12 * lot) + 1) / lot
    _, axes = plt.subplots()
    axes.plot([100 * share for share in targets], list(targets.values()), "o", color="black")
    named = {f"n = {plan.sample}, c = {plan.allowed}": plan.acceptance(shares) for plan in plans}
    curves(
        100 * shares,
        named,
        say("Probability of acceptance"),
        say("Defective share of the lot, %"),
        axes,
    )


def convergence(happened: Array, exact: float) -> None:
    """The estimate of a probability and its margin, as the runs accumulate."""
    runs = np.geomspace(10, len(happened), 70).round().astype(int)
    estimates = [monte_carlo(happened[:count]) for count in runs]
    _, axes = plt.subplots()
    values, margins = np.array([(e.value, e.margin) for e in estimates]).T
    lows, highs = values - margins, values + margins
    axes.fill_between(
        runs, lows, highs, color=BLUE, alpha=0.2, linewidth=0, label=say("± 2 errors")
    )
    axes.plot(runs, values, color=BLUE, label=say("simulation"))
    axes.axhline(exact, color=GREY, linestyle="--", linewidth=1.2, label=say("formula"))
    axes.set(
        xscale="log", xlabel=say("Number of runs N"), ylabel=say("Probability"), ylim=(0, 4 * exact)
    )
    axes.legend()
