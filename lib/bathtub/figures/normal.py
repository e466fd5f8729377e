"""Illustrations for chapter 6."""

import matplotlib.pyplot as plt
import numpy as np

from bathtub.figures.style import BLUE, GREY, INDICATOR_AXES, RED, TIME_AXIS
from bathtub.laws.normal import Normal, TruncatedNormal, standard_density
from bathtub.numerics.validation import Array
from bathtub.output.language import say


def wear_histograms(lives: dict[str, Array]) -> None:
    """A histogram of each sample, under the normal density with its mean and deviation."""
    figure, _ = plt.subplots(1, len(lives), figsize=(8, 2.9))
    for axes, (name, sample) in zip(figure.axes, lives.items(), strict=True):
        law = Normal(sample.mean(), sample.std(ddof=1))
        t = np.linspace(law.mu - 4 * law.sigma, law.mu + 4 * law.sigma, 200)
        axes.hist(sample, bins=t[::5].tolist(), density=True, color=BLUE, alpha=0.45)
        axes.plot(t, law.density(t), color=RED)
        axes.set(title=name, xlabel=say("Total time, h"), yticks=[])
        axes.locator_params(axis="x", nbins=4)
    figure.axes[0].set_ylabel(say("Density"))


def table_areas(x: float) -> None:
    """The three areas under φ that tables and formulas refer to."""
    figure, _ = plt.subplots(1, 3, figsize=(8, 2.5), sharey=True)
    u = np.linspace(-3.5, 3.5, 300)
    areas = {"Q = F(x)": (-3.5, x), "Φ(x) = F(x) − ½": (0, x), "P = ½ − Φ(x)": (x, 3.5)}
    for axes, (name, ends) in zip(figure.axes, areas.items(), strict=True):
        shaded = np.linspace(*ends, 100)
        axes.plot(u, standard_density(u), color=GREY)
        axes.fill_between(shaded, standard_density(shaded), color=BLUE, alpha=0.5)
        axes.set(title=name, ylim=(0, 0.43), xlabel=say("Distance from T₀, in S"))
        axes.set_xticks([-3, 0, x, 3], ["−3", "0", "x", "3"])
    figure.axes[0].set_ylabel("φ")


def truncation(law: TruncatedNormal) -> None:
    """The area that a cut at `law.lower` removes, and the density that takes its place."""
    whole = Normal(law.mu, law.sigma)
    t = np.linspace(law.mu - 3.5 * law.sigma, law.mu + 3.5 * law.sigma, 1400)
    _, axes = plt.subplots()
    axes.plot(t, whole.density(t), color=GREY, linestyle="--")
    axes.plot(t[t >= law.lower], law.density(t[t >= law.lower]), color=BLUE)
    axes.fill_between(t, whole.density(t), where=list(t < law.lower), color=RED, alpha=0.4)
    axes.fill_between(
        t, whole.density(t), law.density(t), where=list(t >= law.lower), color=BLUE, alpha=0.25
    )
    peak = law.density(law.mu)
    lost = say("Removed: {share:.1%}\nof the area", share=whole.unreliability(law.lower))
    axes.text(law.lower - 0.8 * law.sigma, 0.25 * peak, lost, color=RED, ha="right")
    gained = say("Truncated law:\n{factor:.2f} times higher", factor=law.normalising_factor)
    axes.text(law.mu + 0.9 * law.sigma, 0.8 * peak, gained, color=BLUE)
    axes.text(law.mu, 0.6 * peak, say("Normal law"), color=GREY, ha="center")
    axes.set(xlabel=say(TIME_AXIS), ylabel=say(INDICATOR_AXES["density"]), ylim=(0, None))
