"""Problems for chapter 6: the truncated normal law."""

import numpy as np

from bathtub.laws.normal import Normal, TruncatedNormal, laplace, standard_density
from bathtub.problems import (
    Draw,
    Function,
    Given,
    Mistake,
    Number,
    Probability,
    Task,
    problem,
    stated,
    table_slack,
)
from bathtub.problems.mistakes import (
    NearMiss,
    alike,
)


def _truncation_numbers(draw: Draw) -> Given:
    std = draw.between(500, 2000, 100)
    return {
        "mean": std * draw.between(5, 11) // 10,
        "std": std,
        "time": std * draw.between(2, 4) // 10,
        "better_ratio": draw.pick([2.2, 2.4, 2.5, 2.6, 2.8]),
    }


@problem(
    "truncation-factor",
    "A bell that reaches below zero",
    section="Cutting off the impossible",
    printed={"mean": 1000, "std": 1000, "time": 400, "better_ratio": 2.5},
    draw=_truncation_numbers,
    level="standard",
)
def truncation_factor(mean: float, std: float, time: float, better_ratio: float) -> Task:
    whole, cut = Normal(mean, std), TruncatedNormal(mean, std)
    ratio, factor, uncut = mean / std, cut.normalising_factor, whole.reliability(time)
    better = TruncatedNormal(better_ratio, 1).normalising_factor
    shift = factor * std * standard_density(ratio)
    by_area = factor * std * laplace(ratio)
    return Task(
        stated(
            r"The life of a cutting tool follows a normal law truncated to $(0, \infty)$. "
            "Before the cut, its parameters are $T_0$ = {mean} h and $S$ = {std} h.",
            mean=mean,
            std=std,
        ),
        [
            Number(
                "factor",
                "What is the normalising factor $c_0$?",
                cut.normalising_factor,
                mistakes=[
                    Mistake(
                        whole.reliability(0),
                        "This is the area that is left after the cut. The factor must bring "
                        "that area back to 1.",
                    ),
                    Mistake(1 / laplace(mean / std), "The Laplace function needs its ½ here."),
                    *alike(
                        "This uses the area that is cut off. The factor needs the area that is "
                        "kept.",
                        1 / whole.unreliability(0),
                        whole.unreliability(0),
                    ),
                    *alike(
                        "The area to the left of the mean is counted wrongly. Use the Laplace "
                        "function that is 0 at zero and tends to ½.",
                        1 / (1 + laplace(ratio)),
                        1 / (0.5 + 2 * laplace(ratio)),
                    ),
                    Mistake(
                        1 / (2 * laplace(ratio)),
                        "This cuts the bell on both sides. Its right tail stays.",
                    ),
                    Mistake(
                        1, "The bell reaches well below zero here, so the cut cannot be ignored."
                    ),
                ],
                hint=r"The area to the right of zero is $\frac12 + \Phi(T_0/S)$, and $c_0$ is its "
                "reciprocal.",
            ),
            Probability(
                "survives",
                stated("What is the probability that a tool works through {time} h?", time=time),
                cut.reliability(time),
                slack=2 * table_slack(0),
                mistakes=[
                    Mistake(whole.reliability(time), "This is the law before the cut. Apply c₀."),
                    Mistake(
                        uncut / factor,
                        "The factor multiplies the uncut reliability. It does not divide it.",
                    ),
                    *alike(
                        "This is the area to the left of the time. Mind the sign of x: Φ(−x) = "
                        "−Φ(x).",
                        factor * (1 - uncut),
                        1 - uncut,
                    ),
                    *alike(
                        "The Laplace function needs its ½ to become P.",
                        factor * (uncut - 0.5),
                        uncut - 0.5,
                    ),
                    Mistake(
                        1 - factor * (1 - uncut),
                        "This counts the area below zero as failures, but it has been cut off.",
                    ),
                    Mistake(
                        uncut / laplace(ratio), "This carries on from a factor that lacks its ½."
                    ),
                ],
                hint="To the right of the cut, $P$ is that of the uncut law times $c_0$.",
                follows=lambda factor: factor * uncut,
            ),
            Number(
                "mean_life",
                "What is the mean life of the tools?",
                mean + shift,
                unit="h",
                # Near a ratio of 0.8, φ and Φ are almost equal.
                tolerance=min(0.01, abs(by_area - shift) / (mean + shift) / 2),
                formerly={"tolerance": 0.01},
                mistakes=[
                    Mistake(
                        mean,
                        "T₀ is where the bell peaks. Removing the negative times moves the mean.",
                    ),
                    Mistake(
                        factor * mean,
                        "The factor scales the density, not the time. The mean gains a term in φ.",
                    ),
                    *alike(
                        "The term that is added to T₀ must be multiplied by c₀.",
                        mean + shift / factor,
                        mean + shift / factor**2,
                    ),
                    Mistake(
                        mean - shift,
                        "The cut removes the shortest lives, so it moves the mean up.",
                    ),
                    Mistake(shift, "This is how far the mean moves. Add T₀."),
                    NearMiss(
                        mean + by_area,
                        "The formula has φ, the height of the bell, and not an area.",
                    ),
                    Mistake(
                        mean + std,
                        "The mean moves by less than a whole deviation. Use the formula with φ.",
                    ),
                ],
                hint=r"The mean is $T_0 + c_0 S \varphi(T_0/S)$, with $\varphi$ from table 1 of "
                "appendix C.",
                follows=lambda factor: mean + factor * std * standard_density(ratio),
            ),
            Number(
                "better_factor",
                stated(
                    "A better tool has $T_0/S$ = {better_ratio}. What is its $c_0$?",
                    better_ratio=better_ratio,
                ),
                better,
                # The source rounds this factor to 1.0, but nothing below 1 may pass.
                tolerance=min(0.007, 1.1 * (better - 1)),
                formerly={"tolerance": 0.007},
                mistakes=[
                    Mistake(1 / laplace(better_ratio), "The Laplace function needs its ½ here."),
                    *alike(
                        "This uses the area that is cut off. The factor needs the area that is "
                        "kept.",
                        1 / (0.5 - laplace(better_ratio)),
                        0.5 - laplace(better_ratio),
                    ),
                    Mistake(
                        0.5 + laplace(better_ratio),
                        "This is the area that is left after the cut. The factor is above 1.",
                    ),
                ],
                hint=r"The factor depends on the ratio alone: $c_0 = 1/[\frac12 + \Phi(T_0/S)]$.",
            ),
        ],
        [
            "Sketch the bell, and shade the part that lies at negative times.",
            "What is left must be scaled up until its area is 1 again.",
        ],
    )


def _between_cuts(t: float, mean: float, std: float, lower: float, upper: float) -> float:
    return TruncatedNormal(mean, std, lower, upper).reliability(t)


def _ignores_upper_cut(t: float, mean: float, std: float, lower: float, upper: float) -> float:
    if not lower < t < upper:
        return float(t <= lower)
    factor = TruncatedNormal(mean, std, lower, upper).normalising_factor
    return factor * Normal(mean, std).reliability(t)


def _ignores_range(t: float, mean: float, std: float, lower: float, upper: float) -> float:
    whole = Normal(mean, std)
    area = whole.reliability(t) - whole.reliability(upper)
    return area / whole.failure_probability(lower, upper)


@problem(
    "two-sided-truncation",
    "Write the truncated law",
    section="Cutting off the impossible",
    level="standard",
)
def two_sided_truncation() -> Task:
    laws = [(1000, 800, 0, np.inf), (1000, 800, 200, 2000), (5000, 600, 4500, 5200), (0, 1, 0, 3)]
    return Task(
        "Write `truncated_reliability(t, mean, std, lower, upper)`. It returns $P(t)$ for a normal "
        "law with parameters `mean` and `std`, truncated to the times between `lower` and `upper`. "
        "Each argument is one number. `t` may lie outside the range, and `upper` may be `np.inf`. "
        "Build it from `bt.laplace`.",
        [
            Function(
                "truncated_reliability",
                "Hand in the function.",
                _between_cuts,
                arguments="t, mean, std, lower, upper",
                cases=[(t, *law) for law in laws for t in (0, 1, 200, 900, 2000, 4800, 5200)],
                slack=1e-9,
                points=3,
                mistakes=[
                    Mistake(
                        _ignores_upper_cut,
                        "The function still counts the area beyond the upper cut as survivors.",
                    ),
                    Mistake(
                        _ignores_range,
                        "The formula is right between the cuts. Outside them it leaves the range "
                        "from 0 to 1.",
                    ),
                    Mistake(
                        lambda *given: 1 - _between_cuts(*given),
                        "The function returns Q. The survivors are the area to the right of t.",
                    ),
                ],
                hint=r"Between the cuts, $P = [\Phi(x_2) - \Phi(x)]/[\Phi(x_2) - \Phi(x_1)]$, "
                "where $x_1$ and $x_2$ are the standardised cuts.",
            )
        ],
        [
            "$P(t)$ is the area from $t$ to the upper cut, divided by the area between the cuts.",
            "Before the lower cut nothing has failed, and after the upper cut everything has. "
            "`np.clip(t, lower, upper)` deals with both.",
        ],
    )
