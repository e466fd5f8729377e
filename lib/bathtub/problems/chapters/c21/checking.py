"""Problems for chapter 21 on the joint likelihood, and on whether to believe its model."""

from collections.abc import Callable
from functools import partial

import numpy as np
import scipy

from bathtub.numerics.validation import Array
from bathtub.problems import (
    Choose,
    ChooseAll,
    Draw,
    Function,
    Given,
    Mistake,
    Number,
    Task,
    problem,
    stated,
    tex,
)
from bathtub.problems.chapters.c21.arrhenius import CELSIUS, PER_BOLTZMANN
from bathtub.problems.mistakes import alike, wrong_options, wrong_sets

_WHOLE_DROP = "This is the whole drop, from the separate fits to the line. It mixes two questions."


def _chi_square(degrees: int, area: float = 0.9) -> float:
    return float(scipy.special.chdtri(degrees, 1 - area))


def _likelihood_numbers(draw: Draw) -> Given:
    # The drops keep clear of the critical values for both four and five stresses.
    small_shape, small_line = draw.between(1.3, 2.5, 0.1), draw.between(0.3, 0.6, 0.1)
    shape_drop, line_drop = draw.pick(
        [
            (small_shape, small_line),
            (draw.between(4.6, 7, 0.2), small_line),
            (small_shape, draw.between(5.2, 7, 0.2)),
        ]
    )
    apart = [-draw.between(60, 130, 0.1) for _ in range(draw.between(4, 5))]
    common = round(sum(apart) - shape_drop, 1)
    return {"apart": apart, "common": common, "line": round(common - line_drop, 1)}


@problem(
    "one-mechanism",
    "One mechanism or two?",
    section="Checking the shape and the line",
    printed={"apart": [-71.2, -96.5, -118.3, -104.9], "common": -392.6, "line": -398.0},
    draw=_likelihood_numbers,
    level="standard",
)
def one_mechanism(apart: list[float], common: float, line: float) -> Task:
    ovens, listed = len(apart), "; ".join(map(tex, apart))
    for_shape, for_line = 2 * (sum(apart) - common), 2 * (common - line)

    def statistic(name: str, ask: str, key: float, other: float) -> Number:
        return Number(
            name,
            ask,
            key,
            slack=0.05,
            hint=r"Double the drop in $\ell$ from the model just before this assumption is made.",
            mistakes=[
                Mistake(key / 2, "This is the drop itself. The statistic is twice the drop."),
                Mistake(-key, "Subtract the other way. An assumption can only lower ℓ."),
                Mistake(other, "This is the statistic for the other assumption."),
                Mistake(key + other, _WHOLE_DROP),
            ],
        )

    def limit(name: str, degrees: int) -> Number:
        return Number(
            name,
            "Above what value does that statistic reject the assumption, at the 10% level?",
            _chi_square(degrees),
            # A neighbouring column of the table has a value within 0.5% of one of these.
            tolerance=0.003,
            hint=r"Look up $\chi^2_{0.9}$, with a degree of freedom for each parameter given up.",
            mistakes=[
                *alike(
                    "The degrees of freedom are wrong. Count the parameters of both models.",
                    *(_chi_square(other) for other in range(1, 2 * ovens + 1) if other != degrees),
                ),
                Mistake(_chi_square(degrees, 0.1), "This is the left tail. Large values reject."),
                Mistake(_chi_square(degrees, 0.95), "This is for the 5% level."),
                Mistake(_chi_square(degrees) / 2, "This is the limit for the drop, undoubled."),
            ],
        )

    def judged(for_shape: float, shape_limit: float, for_line: float, line_limit: float) -> str:
        if for_shape > shape_limit:
            return "shape"
        return "line" if for_line > line_limit else "neither"

    verdict = judged(for_shape, _chi_square(ovens - 1), for_line, _chi_square(ovens - 2))
    return Task(
        stated(
            "Capacitors were tested in several ovens, with failures in each. A Weibull law fitted "
            "to each oven alone gave these log-likelihoods, one for each: {listed}. With one "
            "shape for all and a scale for each, the total is ${common}$. With one shape and the "
            "scales on an Arrhenius line, it is ${line}$.",
            listed=listed,
            common=common,
            line=line,
        ),
        [
            statistic("for_shape", "What is the statistic for one shape?", for_shape, for_line),
            limit("shape_limit", ovens - 1),
            statistic("for_line", "What is the statistic for the line?", for_line, for_shape),
            limit("line_limit", ovens - 2),
            Choose(
                "verdict",
                "What do the tests say?",
                verdict,
                options={
                    "neither": "neither assumption is rejected",
                    "shape": "the ovens do not share one shape",
                    "line": "one shape will do, but the scales are off the line",
                },
                hint="An assumption is rejected if its statistic exceeds its own limit.",
                follows=judged,
                mistakes=wrong_options(
                    verdict,
                    {
                        "neither": "One of the drops is more than luck would explain.",
                        "shape": "Luck alone would often make the shapes differ this much.",
                        "line": "Luck alone would often put the scales this far off the line.",
                    },
                ),
            ),
        ],
        [
            "The ovens are independent, so the separate log-likelihoods add.",
            "With $j$ ovens, the three models have $2j$, $j + 1$ and 3 parameters.",
        ],
    )


def _joint(
    a: float,
    energy: float,
    shape: float,
    times: Array,
    failed: Array,
    celsius: Array,
    zero: float = 273.15,
) -> float:
    scale = np.exp(a + energy * PER_BOLTZMANN / (celsius + zero))
    log_rate = np.log(shape / scale) + (shape - 1) * np.log(times / scale)
    return float(log_rate @ failed - ((times / scale) ** shape).sum())


def _with_records(change: Callable[..., tuple[Array, Array, Array]]) -> Callable[..., float]:
    return lambda a, energy, shape, *records: _joint(a, energy, shape, *change(*records))


@problem("joint-likelihood", "The joint likelihood", section="One likelihood for all the ovens")
def joint_likelihood() -> Task:
    times = np.array([3000.0, 3000, 2100, 3000, 1400, 800, 350, 600])
    failed = times < 3000
    celsius = np.array([40.0, 60, 60, 80, 80, 80, 100, 100])
    return Task(
        "Write `joint_ell(a, energy, shape, times, failed, celsius)`. It returns the "
        "log-likelihood of a forced test under a Weibull law with one shape and the scale "
        "$\\beta = e^{a + Ex}$, where $x = 11\\,605/({}^\\circ\\text{C} + 273.15)$. The last three "
        "arguments are arrays with one entry for each unit, and `failed` is `False` for a "
        "suspension. Use NumPy only.",
        [
            Function(
                "joint_ell",
                "Hand in the function.",
                _joint,
                arguments="a, energy, shape, times, failed, celsius",
                cases=[
                    (*guess, times, failed, celsius)
                    for guess in [(-12, 0.6, 1), (-15, 0.7, 2.5), (-6, 0.4, 0.8)]
                ],
                tolerance=1e-3,
                points=3,
                hint=r"Add $\ln\lambda_i(t_i)$ over the failures, and subtract "
                r"$(t_i/\beta_i)^\alpha$ for every unit.",
                mistakes=[
                    Mistake(partial(_joint, zero=0), CELSIUS),
                    Mistake(
                        lambda *case: -_joint(*case),
                        "This is minus the log-likelihood. Return ℓ itself.",
                    ),
                    Mistake(
                        _with_records(lambda t, f, c: (t[f], f[f], c[f])),
                        "The suspensions are dropped. Each of them adds its ln P.",
                    ),
                    Mistake(
                        _with_records(lambda t, f, c: (t, np.ones_like(f), c)),
                        "The suspensions are counted as failures. They have no term ln λ.",
                    ),
                    Mistake(
                        _with_records(lambda t, f, c: (t, f, np.full_like(c, c.mean()))),
                        "Every unit has the mean temperature here. Each needs its own scale.",
                    ),
                ],
            )
        ],
        [
            "Compute an array of scales first, with one for each unit.",
            r"The Weibull failure rate is $(\alpha/\beta)(t/\beta)^{\alpha - 1}$.",
        ],
    )


@problem(
    "what-the-oven-hides",
    "What the oven hides",
    section="A mechanism that only the oven wakes",
    level="standard",
)
def what_the_oven_hides() -> Task:
    covered = ["luck", "slope"]
    return Task(
        "Relays are tested at 70, 100 and 150 °C, for service at 30 °C. Most fail through worn "
        "contacts. At 150 °C alone, many fail very early because a plastic part melts. One "
        "Arrhenius line is fitted to all the failures. No calculation is needed.",
        [
            Choose(
                "bias",
                "What does the melting do to the forecast of the life in service?",
                "long",
                options={
                    "long": "it makes the forecast too long",
                    "short": "it makes the forecast too short",
                    "none": "nothing, since no part melts in service",
                },
                hint="Sketch log life against $x$, and pull the hottest point down.",
                mistakes=[
                    Mistake("short", "The line tilts. When its hot end sinks, its far end rises."),
                    Mistake("none", "The fit does not know the causes. Every failure moves it."),
                ],
            ),
            Choose(
                "melted",
                "How should the melted relays enter a fit for the contacts?",
                "suspended",
                options={
                    "failed": "as failures, at the times when they melted",
                    "suspended": "as suspensions, at the times when they melted",
                    "survived": "as suspensions, at the end of the test",
                    "dropped": "not at all, while the rest of their oven stays in",
                },
                hint="What is known about the contacts of a relay that melted?",
                mistakes=[
                    Mistake("failed", "Their contacts had not failed."),
                    Mistake("survived", "Nobody saw their contacts work after the melting."),
                    Mistake("dropped", "This loses hours that their contacts did survive."),
                ],
            ),
            ChooseAll(
                "covered",
                "The fit is mended. Which doubts do its confidence bounds allow for?",
                covered,
                options={
                    "luck": "another sample of relays would have failed at other times",
                    "slope": "the activation energy is only an estimate",
                    "damp": "corrosion, too slow to show in any oven, may rule in service",
                    "law": "the lives may follow another law than the one fitted",
                },
                hint="Bounds compare values of the parameters within one model.",
                mistakes=wrong_sets(
                    covered,
                    {
                        "damp": "A mechanism that caused no failure leaves no trace in the fit.",
                        "law": "The bounds take the law on trust. Fit another law to compare.",
                        "luck": "The luck of the sample is just what bounds measure.",
                        "slope": "The energy is one of the parameters that the bounds let vary.",
                    },
                ),
            ),
        ],
        [
            "The fitted line is a lever, held where the failures are.",
            "Each mechanism has a line of its own, and a unit fails by whichever comes first.",
        ],
    )
