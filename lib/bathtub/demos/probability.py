"""Demos for chapter 2."""

import numpy as np
from matplotlib.axes import Axes

from bathtub.demos import Panel, Slider, demo
from bathtub.figures.probability import (
    FREQUENCY_AXIS,
    TRIALS_AXIS,
    draw_frequencies,
    draw_sorted_boards,
)
from bathtub.foundations.probability import bayes, frequency_error
from bathtub.output.language import phrase, say

_SIZES = [5, 10, 25, 50, 100, 200, 400, 800, 1600, 3200, 6400]


@demo(
    phrase("The share of items that failed in three simulated tests, as the tests grow."),
    [
        Panel(
            xscale="log",
            xlim=(1, 6400),
            ylim=(-0.02, 1.02),
            xlabel=TRIALS_AXIS,
            ylabel=FREQUENCY_AXIS,
        )
    ],
    size_of_test=Slider(phrase("Items in each test"), _SIZES, start=100),
    p=Slider(phrase("True probability"), [0.01, 0.05, 0.1, 0.2, 0.3, 0.5, 0.7, 0.9], start=0.3),
    seed=Slider.steps(phrase("Another set of tests"), 1, 10, 1, start=1),
)
def frequency(axes: list[Axes], size_of_test: int, p: float, seed: int) -> str:
    # The longest tests are always drawn, so that a larger size continues the same three tests.
    failed = (np.random.default_rng(seed).random((3, _SIZES[-1])) < p)[:, :size_of_test]
    draw_frequencies(axes[0], failed, p)
    first, second, third = failed.mean(axis=1)
    return say(
        "The three estimates are {first:.3f}, {second:.3f} and {third:.3f}. The funnel has "
        "narrowed to {p:g} ± {reach:.3f}.",
        first=first,
        second=second,
        third=third,
        p=p,
        reach=2 * frequency_error(p, size_of_test),
    )


@demo(
    phrase("A thousand boards, sorted by a test into those rejected and those passed."),
    [Panel(diagram=True, xlim=(-1, 64), ylim=(-1, 25))],
    size=(7.6, 3.3),
    weak=Slider(
        phrase("Share of weak boards"), [0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.5], start=0.05
    ),
    caught=Slider.steps(phrase("Pr(rejected | weak)"), 0.2, 1, 0.1, start=0.6),
    false_alarm=Slider(
        phrase("Pr(rejected | sound)"), [0, 0.005, 0.01, 0.02, 0.04, 0.1, 0.2], start=0.04
    ),
)
def screening(axes: list[Axes], weak: float, caught: float, false_alarm: float) -> str:
    draw_sorted_boards(axes[0], weak, caught, false_alarm)
    if_rejected, _ = bayes([weak, 1 - weak], [caught, false_alarm])
    if_passed, _ = bayes([weak, 1 - weak], [1 - caught, 1 - false_alarm])
    return say(
        "An untested board is weak with probability {weak:g}. That becomes "
        "{if_rejected:.3f} if it is rejected, and {if_passed:.3f} if it passes.",
        weak=weak,
        if_rejected=if_rejected,
        if_passed=if_passed,
    )
