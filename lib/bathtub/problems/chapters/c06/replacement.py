"""Problems for chapter 6 on when to replace a wearing part."""

import math
import statistics

from bathtub.laws.normal import (
    Normal,
    TruncatedNormal,
    laplace,
    standard_density,
    standard_quantile,
)
from bathtub.problems import (
    Choose,
    Draw,
    Given,
    Mistake,
    Number,
    Probability,
    Task,
    problem,
    stated,
)
from bathtub.problems.chapters.normal_slips import life_slips
from bathtub.problems.chapters.small_sample_slips import (
    sample_mean_slips,
    sample_std_slips,
)
from bathtub.problems.mistakes import (
    alike,
    wrong_options,
)
from bathtub.problems.wording import listed

_NEEDS_STD = "The table gives φ for the standard bell. Divide it by S to get a figure per hour."
_UNCUT = "This is the law before the cut. Apply c₀."
_DIVIDED = "The factor c₀ multiplies the uncut value. It does not divide it."
_AREA_FOR_HEIGHT = "This takes an area, Φ or F, where the formula has the height φ."


def _test_numbers(draw: Draw) -> Given:
    middle = draw.between(30, 50)
    offsets = [(-9, -7), (-5, -3), (-2, 0), (1, 2), (3, 5), (7, 10)]
    return {
        "lives": draw.shuffled([middle + draw.between(low, high) for low, high in offsets]),
        "reliability": draw.pick([0.9, 0.95, 0.98]),
    }


@problem(
    "six-brake-pads",
    "A law from six brake pads",
    section="Two numbers describe the bell",
    printed={"lives": [38, 45, 31, 42, 49, 36], "reliability": 0.95},
    draw=_test_numbers,
    level="routine",
)
def six_brake_pads(lives: list[float], reliability: float) -> Task:
    mean, std = statistics.mean(lives), statistics.stdev(lives)
    distances = [1000 * life for life in lives]
    law, x = Normal(1000 * mean, 1000 * std), standard_quantile(reliability)
    return Task(
        stated(
            "A bus depot ran six sets of brake pads until they wore out. They lasted "
            "{distances} km. Take the life to be normal.",
            distances=listed(distances),
        ),
        [
            Number(
                "mean",
                "Estimate the mean life.",
                law.mu,
                unit="km",
                tolerance=0.002,
                mistakes=sample_mean_slips(distances),
                hint="Add the lives, and divide by their number.",
            ),
            Number(
                "std",
                "Estimate the standard deviation of the life.",
                law.sigma,
                unit="km",
                mistakes=[
                    *sample_std_slips(distances),
                    Mistake(
                        1000 * statistics.mean(abs(life - mean) for life in lives),
                        "This averages the distances from the mean. Square them first, and take "
                        "the root last.",
                    ),
                ],
                hint="Add the squares of the distances from the mean, divide by $N - 1$, and take "
                "the square root.",
            ),
            Number(
                "replace_at",
                stated(
                    "The depot wants a share {reliability} of the pads to last until they are "
                    "replaced. After what distance should it replace them?",
                    reliability=reliability,
                ),
                law.life(reliability),
                unit="km",
                tolerance=0.004,
                mistakes=[
                    *life_slips(law.mu, law.sigma, reliability),
                    Mistake(
                        law.mu * reliability,
                        "Reliability does not fall in proportion to distance. Use the quantile.",
                    ),
                ],
                hint="Take $x_p$ from table 5 of appendix C, and step back from the mean: "
                "$T_0 - x_p S$.",
                follows=lambda mean, std: mean - x * std,
            ),
            Choose(
                "truncate",
                "Does this law need to be truncated at zero?",
                "no",
                options={
                    "no": "No, because the mean is at least three deviations.",
                    "always": "Yes, because a normal law always gives negative lives some chance.",
                    "sample": "Yes, because the sample is small.",
                },
                mistakes=[
                    Mistake(
                        "always",
                        "It does give them some chance. Find how small that chance is here.",
                    ),
                    Mistake(
                        "sample",
                        "A small sample makes the estimates rough, but a cut would not mend that.",
                    ),
                ],
                hint="Compare $T_0$ with $3S$.",
            ),
        ],
        [
            "Distance plays the part of time, and the formulas are the same.",
            "Work in thousands of kilometres, and convert at the end.",
        ],
    )


def _stop_numbers(draw: Draw) -> Given:
    std = draw.between(400, 900, 100)
    mean = std * draw.between(6, 9)
    return {
        "mean": mean,
        "std": std,
        "due": mean - std * draw.between(12, 15) // 10,
        "stop": mean - std * draw.between(5, 8) // 10,
        "allowed": draw.pick([0.08, 0.28]),
    }


@problem(
    "postponed-stop",
    "May the replacement wait?",
    section="Intervals and the three-sigma rule",
    printed={"mean": 6000, "std": 800, "due": 4960, "stop": 5520, "allowed": 0.08},
    draw=_stop_numbers,
)
def postponed_stop(mean: float, std: float, due: float, stop: float, allowed: float) -> Task:
    law, x = Normal(mean, std), (due - mean) / std
    height, alive = standard_density(x), law.reliability(due)
    risk = 1 - law.conditional_reliability(stop, survived=due)
    decision = "wait" if risk <= allowed else "replace"
    return Task(
        stated(
            "The life of a mill's liner is normal, with $T_0$ = {mean} h and $S$ = {std} h. A "
            "liner is still sound at {due} h, when it is due for replacement. The foreman "
            "would rather wait for the next stop, at {stop} h.",
            mean=mean,
            std=std,
            due=due,
            stop=stop,
        ),
        [
            Number(
                "density",
                stated("What is the density of the time to failure at {due} h?", due=due),
                law.density(due),
                unit="1/h",
                mistakes=[
                    Mistake(height, _NEEDS_STD),
                    Mistake(
                        law.hazard(due),
                        "This is the failure rate. The density is not divided by P.",
                    ),
                    *alike(_AREA_FOR_HEIGHT, (alive - 0.5) / std, (1 - alive) / std, alive / std),
                    *alike(
                        "The height φ is divided by S, once.",
                        height / std**2,
                        height * std,
                        height / mean,
                    ),
                    Mistake(math.exp(-(x**2) / 2) / std, "The factor 1/√(2π) is missing."),
                ],
                hint=r"The density is $\varphi(x)/S$, and $\varphi(-x) = \varphi(x)$.",
            ),
            Number(
                "rate",
                "What is the liner's failure rate at that age?",
                law.hazard(due),
                unit="1/h",
                mistakes=[
                    Mistake(height / alive, _NEEDS_STD),
                    Mistake(
                        law.density(due),
                        "This is the density. Divide it by the share that still works.",
                    ),
                    *alike(
                        "The density is divided by P = ½ − Φ(x), and x is negative here.",
                        law.density(due) / (1 - alive),
                        law.density(due) / (alive - 0.5),
                        law.density(due) * alive,
                    ),
                    Mistake(
                        1 / mean,
                        "The rate is 1/T₀ only under the exponential law. Here it rises with age.",
                    ),
                ],
                hint="The failure rate is the density divided by the reliability, "
                r"$\lambda = f/P$.",
                follows=lambda density: density / alive,
            ),
            Probability(
                "risk",
                "What is the probability that this liner fails before the stop?",
                risk,
                mistakes=[
                    Mistake(
                        law.failure_probability(due, stop),
                        "This is for a new liner. This one is known to have survived so far.",
                    ),
                    *alike(
                        "This includes the failures before the due date, which this liner has "
                        "escaped.",
                        law.unreliability(stop),
                        law.unreliability(stop) / alive,
                    ),
                    *alike(
                        "This holds the failure rate at its present value, but it rises during "
                        "the wait.",
                        law.hazard(due) * (stop - due),
                        1 - math.exp(-law.hazard(due) * (stop - due)),
                    ),
                    Mistake(
                        law.unreliability(stop - due),
                        "This treats the liner as new. A wearing part remembers its age.",
                    ),
                ],
                hint="A part that works at $t_1$ reaches $t_2$ with probability $P(t_2)/P(t_1)$.",
            ),
            Choose(
                "decision",
                stated(
                    "The plant accepts a risk of at most {allowed} for the wait. What should "
                    "it do?",
                    allowed=allowed,
                ),
                decision,
                options={"replace": "Replace the liner now.", "wait": "Wait for the stop."},
                mistakes=wrong_options(
                    decision,
                    {
                        "replace": "The risk of the wait is within what the plant accepts.",
                        "wait": "The risk of the wait is more than the plant accepts.",
                    },
                ),
                hint="Compare the limit with the risk for a liner that is known to work now.",
            ),
        ],
        [
            "Find $x$ for both times. Both are negative.",
            r"You need $\varphi$ from table 1 of appendix C, and $\Phi$ from table 2.",
        ],
    )


def _slurry_numbers(draw: Draw) -> Given:
    std = draw.between(600, 1500, 100)
    return {
        "mean": std * draw.between(10, 13) // 10,
        "std": std,
        "start": std * draw.between(3, 5) // 10,
        "end": std * draw.between(16, 20) // 10,
        "reliability": draw.pick([0.85, 0.9]),
    }


@problem(
    "slurry-nozzles",
    "Nozzles that scatter widely",
    section="Cutting off the impossible",
    printed={"mean": 1100, "std": 1000, "start": 400, "end": 1800, "reliability": 0.9},
    draw=_slurry_numbers,
    level="hard",
)
def slurry_nozzles(mean: float, std: float, start: float, end: float, reliability: float) -> Task:
    whole, cut = Normal(mean, std), TruncatedNormal(mean, std)
    factor, x_start, x_end = cut.normalising_factor, (start - mean) / std, (end - mean) / std
    life = whole.life(reliability / factor)
    return Task(
        stated(
            "The life of a nozzle that sprays slurry follows a normal law truncated to $(0, "
            r"\infty)$. Before the cut, its parameters are $T_0$ = {mean} h and $S$ = {std} h.",
            mean=mean,
            std=std,
        ),
        [
            Probability(
                "fails_early",
                stated(
                    "What is the probability that a nozzle fails within its first {start} h?",
                    start=start,
                ),
                cut.unreliability(start),
                mistakes=[
                    *alike(
                        "This counts the area below zero as failures, but it has been cut off.",
                        whole.unreliability(start),
                        factor * whole.unreliability(start),
                    ),
                    Mistake(cut.unreliability(start) / factor, _UNCUT),
                    Mistake(cut.unreliability(start) / factor**2, _DIVIDED),
                ],
                hint="Take the area between zero and the given time, and scale it up: "
                r"$Q = c_0[\Phi(x) + \Phi(T_0/S)]$.",
            ),
            Probability(
                "fails_within",
                stated(
                    "What is the probability that a new nozzle fails between {start} h and "
                    "{end} h?",
                    start=start,
                    end=end,
                ),
                cut.failure_probability(start, end),
                mistakes=[
                    Mistake(whole.failure_probability(start, end), _UNCUT),
                    Mistake(whole.failure_probability(start, end) / factor, _DIVIDED),
                    Mistake(
                        cut.unreliability(end),
                        "This counts the failures before the interval as well.",
                    ),
                    Mistake(
                        factor * abs(laplace(x_end) + laplace(x_start)),
                        "The two times lie on opposite sides of the peak, so their values of Φ "
                        "differ in sign.",
                    ),
                    Mistake(
                        1 - cut.conditional_reliability(end, survived=start),
                        "This is for a nozzle known to work when the interval starts.",
                    ),
                ],
                hint=r"The probability of an interval is $c_0[\Phi(x_2) - \Phi(x_1)]$.",
            ),
            Number(
                "density",
                stated("What is the density of the time to failure at {start} h?", start=start),
                cut.density(start),
                unit="1/h",
                mistakes=[
                    Mistake(whole.density(start), _UNCUT),
                    Mistake(whole.density(start) / factor, _DIVIDED),
                    Mistake(cut.density(start) * std, _NEEDS_STD),
                    Mistake(
                        cut.hazard(start),
                        "This is the failure rate. The density is not divided by P.",
                    ),
                ],
                hint=r"The density is $c_0\varphi(x)/S$.",
            ),
            Number(
                "rate",
                "What is the failure rate at that age?",
                cut.hazard(start),
                unit="1/h",
                mistakes=[
                    *alike(
                        "The factor c₀ is in both the density and the reliability, so it cancels.",
                        cut.hazard(start) * factor,
                        cut.hazard(start) / factor,
                    ),
                    Mistake(cut.hazard(start) * std, _NEEDS_STD),
                    Mistake(
                        cut.density(start),
                        "This is the density. Divide it by the share that still works.",
                    ),
                    Mistake(
                        cut.density(start) / cut.unreliability(start),
                        "The density is divided by the share that works, P, and not by Q.",
                    ),
                ],
                hint="Divide the density by the reliability, both with the cut or both without it.",
                follows=lambda fails_early, density: density / (1 - fails_early),
            ),
            Number(
                "life",
                stated(
                    "At what age should nozzles be replaced, if a share {reliability} must "
                    "last until then?",
                    reliability=reliability,
                ),
                life,
                unit="h",
                slack=0.025 * std,
                points=2,
                mistakes=[
                    Mistake(
                        whole.life(reliability),
                        "This is the law before the cut. Look up the quantile of p/c₀.",
                    ),
                    *alike(
                        "The quantile has the wrong sign. Step back from the peak.",
                        2 * mean - life,
                        whole.life(1 - reliability),
                    ),
                    Mistake(
                        life + factor * std * standard_density(mean / std),
                        "Step back from the parameter T₀, not from the mean of the truncated law.",
                    ),
                ],
                hint="The uncut law must have the reliability $p/c_0$. Find the quantile of that, "
                "and step back from $T_0$.",
            ),
        ],
        [
            r"Begin with $c_0 = 1/[\frac12 + \Phi(T_0/S)]$.",
            "Every area and every height to the right of zero is that of the uncut bell times "
            "$c_0$.",
        ],
    )
