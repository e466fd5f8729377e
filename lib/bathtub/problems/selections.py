"""Ready-made sets of problems."""

from typing import NamedTuple

from bathtub.output.language import phrase


class Selection(NamedTuple):
    title: str
    problem_ids: tuple[str, ...]


SELECTIONS = {
    "take-home": Selection(
        phrase("Take-home test (контрольная работа)"),
        (
            "duplicated-block",
            "life-test-of-100",
            "rising-rate",
            "gamma-by-moments",
            "supplier-part",
            "handbook-weibull",
            "reduce-the-diagram",
            "parts-count",
            "running-generators",
            "beacon-lamps",
            "warm-transmitter",
            "one-compressor",
            "liner-pole",
            "brush-alpha-law",
        ),
    ),
}
