"""Problems for chapter 4: lives and decisions from a given reliability curve."""

import math

import numpy as np

from bathtub.problems import (
    Choose,
    Draw,
    Given,
    Mistake,
    NearMiss,
    Number,
    Task,
    alike,
    problem,
    stated,
    wrong_options,
)


def _curve_numbers(draw: Draw) -> Given:
    percents = [draw.between(94, 97), draw.between(70, 80, 5), draw.between(30, 40, 5)]
    return {"step": draw.pick([500, 1000, 2000, 2500]), "points": [p / 100 for p in percents]}


@problem(
    "catalogue-curve",
    "Three lives from a catalogue's curve",
    section="The mean life is an area",
    printed={"step": 1000, "points": [0.95, 0.75, 0.3]},
    draw=_curve_numbers,
    level="routine",
)
def catalogue_curve(step: float, points: list[float]) -> Task:
    ages, curve = step * np.arange(5), np.array([1, *points, 0])
    strips = step * (curve[:-1] + curve[1:]) / 2
    mean, useful, working = strips.sum(), strips[:2].sum(), curve[2]
    life = np.interp(0.1, 1 - curve, ages)
    rectangles = "This takes each strip as a rectangle. Its height is the average of its two sides."
    return Task(
        stated(
            "A catalogue gives the reliability of a drive belt. Between the points, take the "
            "curve to be straight.\n\n"
            "| Age, h | {age} |\n"
            "|---|{value}\n"
            "| $P$ | {p} |",
            age=" | ".join(f"{age:g}" for age in ages),
            value="--:|" * 5,
            p=" | ".join(stated("{p:g}", p=p) for p in curve),
        ),
        [
            Number(
                "mean",
                "What is the mean time to failure?",
                mean,
                unit="h",
                mistakes=[
                    *alike(rectangles, step * curve.sum(), step * curve[1:].sum()),
                    Mistake(
                        ages[-1] - mean, "This is the area under Q. The mean is the area under P."
                    ),
                    Mistake(
                        ages[2], "This is the middle of the table. The lives are not spread evenly."
                    ),
                    NearMiss(
                        np.interp(0.5, 1 - curve, ages), "This is the median. The mean is an area."
                    ),
                    Mistake(mean / step, "Multiply the heights by the width of a strip."),
                    NearMiss(
                        ages @ curve,
                        "The values of P are not weights for the ages. Find the area under them.",
                    ),
                ],
                tolerance=0.002,
                hint="$T_0$ is the area under $P$. Add four trapeziums.",
            ),
            Number(
                "residual",
                stated(
                    "A belt still works at {ages} h. What is its mean residual life?", ages=ages[2]
                ),
                (mean - useful) / working,
                unit="h",
                mistakes=[
                    Mistake(
                        mean - useful,
                        "This area is per belt that started. Divide it by the share that survive.",
                    ),
                    Mistake(
                        mean - ages[2],
                        "This takes the age from the mean, but the mean includes belts that failed "
                        "earlier.",
                    ),
                    Mistake(
                        ages[2] + (mean - useful) / working,
                        "This is its whole life. Count only the hours still to come.",
                    ),
                    *alike(
                        "Take the area beyond that age, not the area before it.",
                        useful,
                        useful / working,
                    ),
                    *alike(rectangles, step * curve[2:].sum() / working, step * curve[3] / working),
                    Mistake((mean - useful) * working, "Divide the area by P. Do not multiply."),
                ],
                hint="Divide the area under $P$ beyond that age by $P$ at that age.",
                follows=lambda mean: (mean - useful) / working,
            ),
            Number(
                "life",
                "The works wants only one belt in ten to break in service. At what age should it "
                "change its belts?",
                life,
                unit="h",
                mistakes=[
                    Mistake(
                        np.interp(0.9, 1 - curve, ages),
                        "By this age nine in ten have broken. Nine in ten must still work.",
                    ),
                    *alike(
                        "The age lies between two points of the table. Follow the straight line "
                        "between them.",
                        step,
                        1.5 * step,
                        2 * step,
                    ),
                    Mistake(
                        3 * step - life, "The step is measured from the wrong end of its interval."
                    ),
                    Mistake(life - step, "Add the age at which this interval begins."),
                    *alike(
                        "A percent life is read from the curve. It is not a share of the mean.",
                        0.9 * mean,
                        0.1 * mean,
                    ),
                    Mistake(
                        -mean * math.log(0.9),
                        "This holds for a constant rate only. Read the age from the curve.",
                    ),
                ],
                hint="This is the 90-percent life: the age at which the line passes through "
                "$P = 0.9$.",
            ),
        ],
        [
            "Draw the curve through the five points.",
            "Mean times are areas under the curve. A percent life is a point on it.",
        ],
    )


def _swap_numbers(draw: Draw) -> Given:
    scale = draw.between(8000, 20000, 1000)
    age = scale * draw.pick([3, 4, 6, 8]) // 10
    # The offer always beats a new unit of the old make, but only sometimes the used one.
    return {
        "scale": scale,
        "age": age,
        "offer": (scale + age * draw.pick([1, 3]) // 2) // 200 * 100,
    }


@problem(
    "keep-or-swap",
    "Keep the old one, or take the new?",
    section="Hours already used and hours still to come",
    printed={"scale": 10000, "age": 6000, "offer": 6500},
    draw=_swap_numbers,
    level="hard",
)
def keep_or_swap(scale: float, age: float, offer: float) -> Task:
    base = 1 + age / scale
    working, hazard, residual = base**-3, 3 * math.log(base), (scale + age) / 2

    def choice(residual: float) -> str:
        return "keep" if residual > offer else "swap"

    return Task(
        stated(
            "A radio module has the reliability $P(t) = (1 + t/c)^{{-3}}$, with $c$ = {scale} "
            "h. Yours has worked for $t_1$ = {age} h with no failure.",
            scale=scale,
            age=age,
        ),
        [
            Number(
                "cumulative",
                "What is the cumulative hazard at $t_1$?",
                hazard,
                mistakes=[
                    Mistake(-hazard, "The cumulative hazard is minus the logarithm of P."),
                    Mistake(
                        3 * math.log10(base),
                        "This takes the decimal logarithm. The formula needs the natural one.",
                    ),
                    Mistake(
                        1 - working,
                        "This is Q, which is close to the cumulative hazard only when tiny.",
                    ),
                    Mistake(working, "This is P. One step remains."),
                    Mistake(hazard / 3, "The power comes out of the logarithm as a factor."),
                    *alike(
                        "The rate changes with age, so its area is not one rate times the time.",
                        3 * age / scale,
                        3 * age / (scale + age),
                    ),
                ],
                hint=r"Turn the linking equation round: $\Lambda = -\ln P$.",
            ),
            Number(
                "rate",
                "What is the failure rate at $t_1$?",
                3 / (scale + age),
                unit="1/h",
                mistakes=[
                    Mistake(3 * working / (scale + age), "This is the density. Divide it by P."),
                    Mistake(
                        hazard / age,
                        "This is the average rate since new, not the rate at that age.",
                    ),
                    Mistake(3 / base, "The derivative of t/c brings a factor 1/c."),
                    Mistake(3 / scale, "This is the rate of a new module."),
                    Mistake(
                        -3 / (scale + age),
                        "A rate is positive. The density is minus the slope of P.",
                    ),
                    NearMiss(2 / scale, "The rate is 1/T₀ only if it is constant."),
                ],
                hint=r"The rate is the slope of $\Lambda(t)$. Differentiate before you put the "
                r"numbers in.",
            ),
            Number(
                "mean",
                "What is the mean life of a new module?",
                scale / 2,
                unit="h",
                mistakes=[
                    Mistake(scale / 3, "The mean is 1/λ only for a constant rate. Integrate P."),
                    Mistake(
                        scale / 4, "Integration raises the power by one. It does not lower it."
                    ),
                    Mistake(scale, "The integral also divides by the new power."),
                    Mistake(0.5, "The integral over t/c brings a factor c."),
                    Mistake(scale * (2 ** (1 / 3) - 1), "This is the median. The mean is an area."),
                    Mistake(
                        scale / 2 * (1 - base**-2),
                        "This area stops at the module's present age. The mean takes all of it.",
                    ),
                ],
                hint=r"$T_0 = \int_0^\infty P\,dt$. Substitute $u = 1 + t/c$.",
            ),
            Number(
                "residual",
                "What is the mean residual life of yours?",
                residual,
                unit="h",
                mistakes=[
                    Mistake(
                        residual * working,
                        "This area is per module that started. Divide it by the share that "
                        "survive.",
                    ),
                    Mistake(
                        scale / 2 - age,
                        "This takes the age from the mean, but the mean includes modules that "
                        "failed earlier.",
                    ),
                    Mistake(scale / 2, "This treats the used module as a new one."),
                    Mistake(
                        residual + age,
                        "This is its whole life. Count only the hours still to come.",
                    ),
                    Mistake(
                        (scale + age) / 3,
                        "This is 1/λ at its present age, but the rate goes on changing.",
                    ),
                    Mistake(scale / 2 / working, "Take only the area beyond its present age."),
                ],
                hint="Take the same integral from $t_1$ on, and divide it by $P(t_1)$.",
                follows=lambda mean: mean * base,
            ),
            Choose(
                "decision",
                stated(
                    "You are offered a free swap for a new module of another make, with a mean "
                    "life of {offer} h. Which gives the longer mean time to the next failure?",
                    offer=offer,
                ),
                choice(residual),
                options={"keep": "keeping yours", "swap": "the swap"},
                mistakes=wrong_options(
                    choice(residual),
                    {
                        "keep": "Hours already worked do not count. Compare those still to come.",
                        "swap": "Compare the offer with your module's residual life, not with T₀.",
                    },
                ),
                hint="Set the offered mean life against the mean residual life of yours.",
                follows=choice,
            ),
        ],
        [
            "Work with the letters, and put the numbers in last.",
            "See whether the rate rises or falls, and guess from that how a used module compares "
            "with a new one.",
        ],
    )
