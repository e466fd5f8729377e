"""The sources' numeric answers beside the library's, for appendix D."""

from collections.abc import Iterable

import numpy as np

import bathtub as bt
from bathtub.output.language import say
from bathtub.sources.printed_answers import examples


def _chapters_2_to_9() -> dict[str, Iterable[float]]:
    relays = bt.LifeTest(100, [100, 150, 200, 250, 300], [5, 8, 11, 15, 21])
    part, supplied = bt.Normal(10_000, 250), bt.Normal(4000, 800)
    instrument = bt.Exponential(1e-5)
    device = bt.parts_count([10, 15, 32, 8], [2e-6, 4e-6, 2.5e-6, 5e-6])
    return {
        "two-modes": [bt.total_probability([0.8, 0.2], [0.1, 0.7])],
        "three-blocks": [bt.probability_of_all([0.8, 0.9, 0.7])],
        "duplicated-block": [bt.probability_of_any([0.9, 0.9])],
        "life-test-of-100": np.ravel(
            [relays.reliability(), relays.density(), relays.hazard()], "F"
        ),
        "normal-part": [
            part.failure_probability(5000, 9000),
            part.failure_probability(9250, 10_750),
            part.conditional_reliability(9000, 5000),
        ],
        "supplier-part": [
            supplied.life(0.9),
            supplied.failure_probability(2500, 3000),
            supplied.reliability(2500),
        ],
        "truncation-factor": [bt.TruncatedNormal(mean, 1).normalising_factor for mean in (1, 2.5)],
        "assigned-resource": [
            instrument.mean_useful_life(1e4),
            *instrument.conditional_reliability(1e4, survived=[0, 1e3]),
        ],
        "exponential-interval": [bt.Exponential(5e-5).failure_probability(1e3, 1e4)],
        "thousand-elements": [bt.probability_of_all([0.99] * 1000)],
        "parts-count": [
            device.mean(),
            *device.reliability([100, 1000]),
            device.conditional_reliability(1000, 100),
            device.density(1000),
        ],
        "word-of-32-bits": bt.BernoulliTrials(32, 0.001).exactly([0, 1]),
    }


def _chapters_17_and_18() -> dict[str, Iterable[float]]:
    slow, fast = bt.Exponential(0.01), bt.Exponential(0.02)
    worn = [bt.splice(bt.Normal(10, 2), bt.Exponential(0.1), at) for at in (9, 11)]
    thaws = [
        bt.splice(bt.Weibull(3, 1000), bt.Weibull(3, 700), bt.Uniform(0, b)) for b in (100, 400)
    ]
    flows = [(0.01, 0), (0, 0.0002), (0.004, 0.00012), (0.008, 0.00004)]
    return {
        "exponential-splice": [bt.splice(bt.Exponential(0.1), bt.Exponential(0.2), 7).shift],
        "normal-to-exponential": np.ravel([(law.shift, law.reliability(15)) for law in worn]),
        # The first two widths stand for the limits b → 0 and b → ∞.
        "random-change-exponential": [
            bt.splice(slow, fast, bt.Uniform(0, b)).mean() for b in (1e-7, 1e13, 100, 400, 1000)
        ],
        "random-change-weibull": np.ravel(
            [law.reliability([200, 500, 800, 1000]) for law in thaws]
        ),
        "linear-flows": np.ravel(
            [bt.linear_flow(*ak).failure_probability([50, 100]) for ak in flows]
        ),
    }


def computed_answers() -> dict[str, list[float]]:
    """By example, in the order of its printed answers."""
    computed = _chapters_2_to_9() | _chapters_17_and_18()
    return {id: list(map(float, values)) for id, values in computed.items()}


def comparison() -> dict[str, list[object]]:
    """The columns of a table with a row for each answer."""
    computed = computed_answers()
    rows = [
        (
            "" if place else say(example.source),
            say(answer.ask),
            answer.printed or "–",
            ours,
            say(answer.note),
        )
        for id, example in examples().items()
        for place, (answer, ours) in enumerate(zip(example.answers, computed[id], strict=True))
    ]
    names = (say("Source"), say("Quantity"), say("Printed"), say("Ours"), say("Remark"))
    return {name: [row[column] for row in rows] for column, name in enumerate(names)}
