"""Problems for chapter 17 with several changes of load."""

import math

import numpy as np

from bathtub.problems import (
    Draw,
    Given,
    Mistake,
    Number,
    Probability,
    Task,
    problem,
    stated,
)
from bathtub.problems.mistakes import NearMiss

_EACH_AS_NEW = (
    "This starts each stretch with a new item. Add the fractions first, and then raise their sum "
    "to the shape."
)


def _crusher_numbers(draw: Draw) -> Given:
    return {
        "scales": [
            draw.between(9000, 12_000, 1000),
            draw.between(5000, 6000, 500),
            draw.between(2000, 3000, 500),
        ],
        "hours": [draw.between(1500, 2000, 250), draw.between(1000, 1400, 200)],
        "target": draw.pick([0.7, 0.75, 0.8]),
    }


@problem(
    "three-rocks",
    "A crusher meets harder rock",
    section="Finding the shift",
    printed={"scales": [10_000, 5000, 2500], "hours": [2000, 1200], "target": 0.8},
    draw=_crusher_numbers,
    level="standard",
)
def three_rocks(scales: list[float], hours: list[float], target: float) -> Task:
    fractions, granite, clock = np.divide(hours, scales[:2]), scales[2], sum(hours)
    used, allowed = fractions.sum(), (-math.log(target)) ** (1 / 3)
    age, apart = used * granite, (fractions**3).sum()
    return Task(
        stated(
            "A crusher's bearing has a Weibull life with shape 3. Its scale is {scales} h on "
            "chalk, {scales_2} h on limestone and {granite} h on granite. A new bearing works "
            "for {hours} h on chalk and {hours_2} h on limestone, and then goes on to granite.",
            scales=scales[0],
            scales_2=scales[1],
            granite=granite,
            hours=hours[0],
            hours_2=hours[1],
        ),
        [
            Probability(
                "reaches",
                "What is the probability that it reaches the granite?",
                math.exp(-(used**3)),
                hint=r"Use $P = \exp[-(\sum\tau_i/\beta_i)^\alpha]$.",
                mistakes=[
                    Mistake(math.exp(-apart), _EACH_AS_NEW),
                    Mistake(
                        math.exp(-used), "The sum of the fractions must be raised to the shape."
                    ),
                    Mistake(
                        math.exp(-((clock / scales[0]) ** 3)),
                        "This counts all the hours as worked on chalk.",
                    ),
                    Mistake(
                        math.exp(-((clock / scales[1]) ** 3)),
                        "This counts all the hours as worked on limestone.",
                    ),
                    Mistake(used**3, "This is the cumulative hazard. Turn it into a reliability."),
                ],
            ),
            Number(
                "shift",
                "By what shift $x$ must the granite law be moved along the time axis, to continue "
                "the bearing's reliability?",
                clock - age,
                unit="h",
                hint="The equivalent age $a$ is the same fraction of the granite's scale. The "
                "shift is the real age less $a$.",
                mistakes=[
                    Mistake(
                        age,
                        "This is the equivalent age. The shift is its distance from the real age.",
                    ),
                    Mistake(
                        age - clock,
                        "The bearing is younger than the clock says, so the curve moves to the "
                        "right.",
                    ),
                    Mistake(clock - apart ** (1 / 3) * granite, _EACH_AS_NEW),
                    Mistake(hours[1] - age, "The real age counts the hours on both earlier rocks."),
                    Mistake(
                        clock - fractions[1] * granite,
                        "The damage done on chalk is carried over too.",
                    ),
                    Mistake(
                        clock - used**3 * granite,
                        "This uses the cumulative hazard. The equivalent age needs its cube root.",
                    ),
                ],
            ),
            Number(
                "more",
                stated(
                    "How long may it work on granite, if its reliability over its whole "
                    "service must be at least {target}?",
                    target=target,
                ),
                allowed * granite - age,
                unit="h",
                points=2,
                hint=r"The sum of the three fractions may reach $(-\ln P)^{1/\alpha}$. Turn what "
                "is left of it into hours on granite.",
                follows=lambda shift: allowed * granite - (clock - shift),
                mistakes=[
                    Mistake(
                        allowed * granite,
                        "This is for a new bearing. Ours has already used part of its resource.",
                    ),
                    Mistake(
                        allowed * granite - age + clock,
                        "This is the whole service. Only the hours on granite are asked for.",
                    ),
                    Mistake(
                        allowed * granite - clock,
                        "This subtracts the real age. The granite law is entered at the equivalent "
                        "age.",
                    ),
                    Mistake((allowed**3 - apart) ** (1 / 3) * granite, _EACH_AS_NEW),
                    Mistake(
                        (allowed**3 - used**3) ** (1 / 3) * granite,
                        "Subtract the fractions of the scales, and not the cumulative hazards.",
                    ),
                    Mistake(
                        (allowed**3 + used**3) ** (1 / 3) * granite - age,
                        "This meets the target for a bearing that has reached the granite. It must "
                        "hold from new.",
                    ),
                    Mistake(
                        (1 - target) ** (1 / 3) * granite - age,
                        "The cumulative hazard is −ln P, which is more than 1 − P.",
                    ),
                    Mistake(
                        (-math.log10(target)) ** (1 / 3) * granite - age,
                        "Use the natural logarithm, and not the decimal one.",
                    ),
                ],
            ),
        ],
        [
            "The shape is the same on every rock, so each stretch counts as a fraction of its own "
            "scale.",
            "The sum of those fractions is all that the bearing remembers of its past.",
        ],
    )


def _flood_numbers(draw: Draw) -> Given:
    return {
        "scales": [draw.between(5000, 6000, 500), draw.between(1400, 1500, 50)],
        "starts": [draw.between(200, 300, 50), draw.between(1100, 1300, 100)],
        "early": draw.pick([0.3, 0.35, 0.4]),
        "end": 1400,
        "time": draw.between(1800, 2200, 200),
    }


@problem(
    "early-or-late-flood",
    "An early flood or a late one",
    section="When nobody knows the day",
    printed={
        "scales": [5000, 1600],
        "starts": [300, 1200],
        "early": 0.4,
        "end": 1400,
        "time": 2000,
    },
    draw=_flood_numbers,
    level="hard",
)
def early_or_late_flood(
    scales: list[float], starts: list[float], early: float, end: float, time: float
) -> Task:
    normal, flood = scales
    weights, begins = np.array([early, 1 - early]), np.array(starts)

    def reliability(start: np.ndarray, until: float = time) -> np.ndarray:
        return np.exp(-(((until - end + start) / normal + (end - start) / flood) ** 3))

    histories, at_the_end = reliability(begins), reliability(begins, end)
    overall, outlasts = weights @ histories, weights @ at_the_end
    stretches = np.array([begins / normal, (end - begins) / flood, [(time - end) / normal] * 2])
    history_slips = [
        Mistake(np.exp(-(stretches**3).sum(axis=0)), _EACH_AS_NEW),
        Mistake(at_the_end, "This stops at the end of the flood. The pump works on after it."),
        Mistake(
            np.exp(-((begins / normal + (time - begins) / flood) ** 3)),
            "The flood ends, and the pump returns to normal duty.",
        ),
        Mistake(
            np.exp(-stretches.sum(axis=0)), "The sum of the fractions must be raised to the shape."
        ),
    ]
    at_the_mean = (
        "This fixes the flood at its mean date. Follow each history to the end, and average last."
    )
    return Task(
        stated(
            "A drainage pump has a Weibull life with shape 3. Its scale is {normal} h at "
            "normal duty and {flood} h during a flood. Counting from the day on which it "
            "starts new, the flood begins at {starts} h with probability {early}, and "
            "otherwise at {starts_2} h. Either way, it ends at {end} h.",
            normal=normal,
            flood=flood,
            starts=starts[0],
            early=early,
            starts_2=starts[1],
            end=end,
        ),
        [
            Probability(
                "histories",
                stated(
                    "Give the probability of working until {time} h if the flood is early, and "
                    "then if it is late.",
                    time=time,
                ),
                histories.tolist(),
                points=2,
                hint=r"For each date, add the three fractions $\tau_i/\beta_i$, and use "
                r"$P = \exp[-(\sum\tau_i/\beta_i)^\alpha]$.",
                mistakes=[
                    *history_slips,
                    Mistake(
                        histories[::-1],
                        "The two values have changed places. The early flood lasts longer.",
                    ),
                    Mistake(
                        weights * histories,
                        "Each date is taken as known here, so leave out its probability.",
                    ),
                ],
            ),
            Probability(
                "overall",
                stated(
                    "What is the probability of working until {time} h, before the date of the "
                    "flood is known?",
                    time=time,
                ),
                overall,
                hint="By total probability, weight each history's reliability by the chance of "
                "that history.",
                follows=lambda histories: weights @ histories,
                mistakes=[
                    Mistake(reliability(weights @ begins), at_the_mean),
                    Mistake(histories.mean(), "The two dates are not equally likely."),
                    Mistake(
                        weights[::-1] @ histories,
                        "The two dates have each been given the other's probability.",
                    ),
                    Mistake(
                        histories.prod(),
                        "Only one of the two histories happens, so their reliabilities mix.",
                    ),
                ],
            ),
            Probability(
                "survivor",
                stated(
                    "You learn only that the pump still works at the end of the flood. What is "
                    "now the probability that it works until {time} h?",
                    time=time,
                ),
                overall / outlasts,
                tolerance=0.01,
                points=2,
                hint="Find the overall reliability at the end of the flood in the same way, and "
                "divide by it.",
                follows=lambda overall: overall / outlasts,
                mistakes=[
                    Mistake(
                        overall,
                        "This is for a new pump. Ours is known to have outlasted the flood.",
                    ),
                    Mistake(
                        weights @ (histories / at_the_end),
                        "Survival makes a late flood more likely, so the first weights no longer "
                        "hold. Average first, and then divide.",
                    ),
                    Mistake(
                        math.exp(-(((time - end) / normal) ** 3)),
                        "This takes the pump as new after the flood. It keeps its damage.",
                    ),
                    NearMiss(
                        reliability(weights @ begins) / reliability(weights @ begins, end),
                        at_the_mean,
                    ),
                ],
            ),
        ],
        [
            "Each history has three stretches: normal duty, flood, and normal duty again.",
            "Pumps with different histories have no common equivalent age, so average only at the "
            "end.",
        ],
        digits=5,
    )
