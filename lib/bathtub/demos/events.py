"""The demo for appendix A."""

import numpy as np
from matplotlib.axes import Axes

from bathtub.demos import Panel, Slider, demo
from bathtub.figures.style import BLUE
from bathtub.foundations.probability import BernoulliTrials
from bathtub.laws.normal import standard_density
from bathtub.output.language import phrase, say

_X = np.linspace(-4, 4, 161)


@demo(
    phrase("The bars of the binomial law, shifted and scaled to fit the standard bell."),
    [
        Panel(
            key={phrase("binomial law"): {"color": BLUE, "lw": 8, "alpha": 0.5}, "φ(x)": "black"},
            xlim=(-4, 4),
            ylim=(0, 0.65),
            xlabel=phrase("x = (m − np)/√(npq)"),
            ylabel=phrase("Probability × √(npq)"),
        )
    ],
    n=Slider(phrase("Number of trials n"), [5, 10, 20, 50, 100, 200, 400, 1000, 4000], start=20),
    p=Slider(phrase("Probability p"), [0.001, 0.01, 0.05, 0.1, 0.3, 0.5, 0.9], start=0.1),
)
def bell(axes: list[Axes], n: int, p: float) -> str:
    trials = BernoulliTrials(n, p)
    m = np.arange(n + 1)
    m = m[abs(m - trials.mean()) < 6 * trials.std() + 2]
    edges = (np.append(m, m[-1] + 1) - 0.5 - trials.mean()) / trials.std()
    # The picture ends at four deviations, and one bar of a lopsided law can be wider than that.
    axes[0].stairs(
        trials.exactly(m) * trials.std(),
        edges.clip(_X[0], _X[-1]),
        fill=True,
        color=BLUE,
        alpha=0.5,
    )
    axes[0].plot(_X, standard_density(_X), color="black")
    error = abs(trials.normal_exactly(m) - trials.exactly(m)).max() / trials.exactly(m).max()
    return say(
        "Here npq = {npq:.4g}. The largest error of the local formula is {error:.3g}% "
        "of the tallest bar.",
        npq=trials.std() ** 2,
        error=100 * error,
    )
