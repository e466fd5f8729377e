"""Laws inside laws, beside an earlier release."""

import math
import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.release import LIBRARY, RELEASE, answer_and_seconds, released_library
from benchmarks.rows import Comparison

_PROGRAM = """
import json, time, scipy.integrate, scipy.optimize, scipy.sparse.csgraph, scipy.special
from bathtub import *
a, b = Weibull(3, 1000), Weibull(3, 700)
sandy = lambda t: 5e-4 * (1 + 3 * t / 720)
flood = MarkovModel({{(0, 1): lambda t: 2 * sandy(t), (1, 2): sandy, (1, 0): 0.05}}, up=[0, 1])
start = time.process_time()
print(json.dumps([{}, time.process_time() - start]))
"""
_CASES = {
    "Mean of a splice with a random start and a random end": (
        "splice(splice(a, b, Uniform(0, 400)), a, Uniform(400, 900)).mean()",
        10,
    ),
    "Mean of a random splice of standby groups": (
        "splice(standby(a, a), standby(b, b), Exponential(1 / 800)).mean()",
        10,
    ),
    "Mean life of a station whose pumps' rates climb": (
        "series(Exponential(5e-5), flood.time_to_failure()).mean()",
        10,
    ),
    "Ten standby groups of Weibull units, tabulated": (
        "sum(standby(*[Weibull(k / 2, 1000)] * 4).reliability(3000) for k in range(1, 11))",
        0.9,
    ),
}


def run() -> Iterator[Comparison]:
    with tempfile.TemporaryDirectory() as folder:
        released = released_library(Path(folder))
        for work, (expression, target) in _CASES.items():
            answer, ours = answer_and_seconds(LIBRARY, _PROGRAM.format(expression))
            expected, theirs = answer_and_seconds(released, _PROGRAM.format(expression))
            assert math.isclose(answer, expected, rel_tol=1e-6), work
            yield Comparison(work, f"release {RELEASE}", ours, theirs, target)
