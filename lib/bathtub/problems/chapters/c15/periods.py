"""Problems for chapter 15 on choosing a period of adjustment or of replacement."""

import math
from dataclasses import replace
from functools import cache
from statistics import mean, pstdev, stdev

from bathtub.laws.life_laws import Weibull
from bathtub.laws.normal import laplace, standard_cdf, standard_quantile
from bathtub.problems import (
    Draw,
    Given,
    Mistake,
    Number,
    Probability,
    Task,
    listed,
    problem,
    stated,
    table_slack,
)
from bathtub.problems.mistakes import NearMiss, alike
from bathtub.wear.alpha import Alpha, TruncatedAlpha
from bathtub.wear.operability import Drift
from bathtub.wear.replacement import best_replacement


def _doser_numbers(draw: Draw) -> Given:
    nominal, loss = draw.between(200, 500, 50), draw.between(8, 10)
    margin = draw.between(24, 30, 2)
    return {
        "nominal": nominal,
        "limit": nominal - margin,
        "days": 10,
        "doses": [nominal - loss + step for step in draw.shuffled([-3, -2, -1, 0, 0, 1, 2, 3])],
        "slowest": (loss - 5) / 10,
        "fastest": (loss + 4) / 10,
        "present": 10 * margin // (loss + 2),
        "reliability": draw.pick([0.98, 0.99]),
    }


@problem(
    "drifting-doser",
    "How often to reset a doser",
    section="A setting that drifts",
    printed={
        "nominal": 250,
        "limit": 226,
        "days": 10,
        "doses": [243, 240, 242, 245, 239, 242, 244, 241],
        "slowest": 0.3,
        "fastest": 1.2,
        "present": 24,
        "reliability": 0.98,
    },
    draw=_doser_numbers,
    level="hard",
)
def drifting_doser(
    nominal: float,
    limit: float,
    days: float,
    doses: list[float],
    slowest: float,
    fastest: float,
    present: float,
    reliability: float,
) -> Task:
    drift = Drift.from_inspection(doses, days, nominal, limit, slowest, fastest)
    law = drift.time_to_failure()
    uncut = Alpha(law.alpha, law.beta)
    margin, speeds = nominal - limit, [(nominal - dose) / days for dose in doses]
    centre, spread = mean(speeds), stdev(speeds)
    low, now, high = (laplace((q - centre) / spread) for q in (slowest, margin / present, fastest))
    narrow = TruncatedAlpha(centre / pstdev(speeds), margin / pstdev(speeds), law.lower, law.upper)

    def period(share: float, spread: float = spread) -> float:
        low, high = (standard_cdf((q - centre) / spread) for q in (slowest, fastest))
        return margin / (centre + spread * standard_quantile(low + share * (high - low)))

    by_n = "This divides by N. A sample's variance takes N − 1."
    ignores_bounds = "This is the alpha law before the cut. The bounds remove the fastest dosers."
    return Task(
        stated(
            "The dosers of a packing line are set to {nominal} g. As powder cakes inside them "
            "the dose falls linearly, and below {limit} g it is out of tolerance. The speed "
            "always lies between {slowest} and {fastest} g a day. Eight dosers, weighed {days} "
            "days after their adjustment, gave {doses} g. Take the mean and the deviation of "
            "their speeds, with $N - 1$, for the parameters of the uncut normal law.",
            nominal=nominal,
            limit=limit,
            slowest=slowest,
            fastest=fastest,
            days=days,
            doses=listed(doses),
        ),
        [
            Number(
                "safe_period",
                "What is the longest period in which no doser can fail?",
                law.lower,
                unit="days",
                hint=r"The fastest possible doser fails first: $t_1 = \Delta R/q_{\text{hi}}$.",
                mistakes=[
                    Mistake(law.upper, "By this time even the slowest doser has failed."),
                    Mistake(margin / centre, "By this time about half have failed."),
                    Mistake(
                        margin / max(speeds),
                        "A doser may be faster than any of these eight. Use the bound.",
                    ),
                    *alike(
                        "The margin is the setting less the limit.",
                        limit / fastest,
                        nominal / fastest,
                    ),
                    Mistake(
                        margin / fastest - days,
                        "Count from the adjustment, and not from the weighing.",
                    ),
                    NearMiss(
                        margin / (centre + 3 * spread),
                        "Three sigma still lets some fail. Use the bound on the speed.",
                    ),
                ],
            ),
            Probability(
                "survives",
                stated(
                    "The dosers are now adjusted every {present} days. What share are still in "
                    "tolerance at the end of that period?",
                    present=present,
                ),
                law.reliability(present),
                slack=table_slack(law.beta / present - law.alpha, 2, 2.5),
                hint=r"$P = c\,[\Phi(z) - \Phi(z_{\text{lo}})]$, where $z$ is the standardised "
                r"speed $\Delta R/t$, and $c = 1/[\Phi(z_{\text{hi}}) - \Phi(z_{\text{lo}})]$.",
                mistakes=[
                    Mistake(uncut.reliability(present), ignores_bounds),
                    NearMiss(narrow.reliability(present), by_n),
                    Mistake(
                        now - low,
                        "Multiply by c, so that the speeds between the bounds make up the whole.",
                    ),
                    *alike(
                        "This is Φ alone. Count all the speeds from the lower bound up.",
                        now,
                        now / (high - low),
                    ),
                    Mistake(
                        (now + low) / (high - low),
                        "The lower bound has a negative z, and Φ(−x) = −Φ(x).",
                    ),
                    NearMiss(
                        (0.5 + now) / (high - low),
                        "The speeds below the lower bound are cut off too.",
                    ),
                ],
            ),
            Number(
                "period",
                stated(
                    "What period gives a reliability of {reliability}?", reliability=reliability
                ),
                drift.adjustment_period(reliability),
                unit="days",
                points=2,
                tolerance=0.005,
                hint=r"Solve $\Phi(z) = \Phi(z_{\text{lo}}) + p/c$ for $z$. "
                r"The period is $\Delta R/(m_q + zS_q)$.",
                formerly={"tolerance": 0.01},
                mistakes=[
                    Mistake(uncut.life(reliability), ignores_bounds),
                    NearMiss(period(reliability, pstdev(speeds)), by_n),
                    Mistake(period(1 - reliability), "The first failures are the fast dosers."),
                    Mistake(
                        margin / (centre - standard_quantile(reliability) * spread),
                        "The first failures are the fast dosers.",
                    ),
                    Mistake(margin / centre, "By this time about half have failed."),
                    NearMiss(
                        law.lower,
                        "In this period none can fail. A few failures are allowed, so it can be "
                        "longer.",
                    ),
                ],
            ),
        ],
        [
            "Each dose gives a speed: the loss divided by the time since the adjustment.",
            r"Standardise the two bounds, and find $c = 1/[\Phi(z_{\text{hi}}) - "
            r"\Phi(z_{\text{lo}})]$.",
            r"For the period, solve $\Phi(z) = \Phi(z_{\text{lo}}) + p/c$. The doser that fails "
            "then has the speed $m_q + zS_q$.",
        ],
    )


def _period_clear_of_the_bound(draw: Draw) -> Given:
    """At 0.99 the bound on the speed all but fixes the period, and hides a wrong deviation."""
    return _doser_numbers(draw) | {"reliability": draw.pick([0.97, 0.98])}


caking_doser = replace(drifting_doser, id="caking-doser", draw=_period_clear_of_the_bound)


def _belt_numbers(draw: Draw) -> Given:
    planned = draw.between(200, 500, 50)
    return {
        "shape": draw.pick([2.5, 3, 3.5]),
        "scale": draw.between(4000, 9000, 500),
        "planned": planned,
        "damage": planned * draw.between(3, 7),
    }


@cache
def _best_for_unit_belt(shape: float, cost_ratio: float) -> tuple[float, float]:
    """The best age and cost rate for a scale and a planned cost of 1, which students share."""
    best = best_replacement(Weibull(shape, 1), 1, cost_ratio)
    return best.age, best.cost_rate


@problem(
    "cheapest-belt-age",
    "When to change a conveyor belt",
    section="The age that costs least",
    printed={"shape": 3, "scale": 6000, "planned": 300, "damage": 1500},
    draw=_belt_numbers,
    level="hard",
)
def cheapest_belt_age(shape: float, scale: float, planned: float, damage: float) -> Task:
    mean_life = Weibull(shape, scale).mean()
    share = round(mean_life / scale, 4)
    age, cost_rate = _best_for_unit_belt(shape, 1 + damage / planned)
    age_without_belt, _ = _best_for_unit_belt(shape, damage / planned)
    age_belt_twice, _ = _best_for_unit_belt(shape, 2 + damage / planned)
    u = age**shape
    broken = -math.expm1(-u)
    cycle = planned + damage * broken

    def cost_by_series(age: float) -> float:
        u = (age / scale) ** shape
        length = age * (1 - u / (shape + 1) + u**2 / (4 * shape + 2))
        return (planned - damage * math.expm1(-u)) / length

    new_belt_too = "A failure costs the lost production and a new belt as well."
    return Task(
        stated(
            "The life of a conveyor belt follows a Weibull law with shape {shape} and scale "
            "{scale} h, so its mean life is {share} of the scale. Fitting a new belt costs "
            "{planned}. If the old one has broken in service, a further {damage} is lost in "
            r"production. On a calculator, use $\int_0^a P\,dt \approx a\,[1 - u/(b + 1) + "
            "u^2/(4b + 2)]$, where $b$ is the shape and $P(a) = e^{{-u}}$.",
            shape=shape,
            scale=scale,
            share=share,
            planned=planned,
            damage=damage,
        ),
        [
            Number(
                "waiting_cost",
                "What is the cost per hour if belts are changed only when they break?",
                (planned + damage) / mean_life,
                hint="Every cycle ends in a failure and lasts a mean life, so the cost is "
                "$c_f/T_0$.",
                mistakes=[
                    Mistake(damage / mean_life, new_belt_too),
                    Mistake((planned + damage) / scale, "The scale is not the mean life."),
                    Mistake(planned / mean_life, "A failure loses production too."),
                    Mistake(damage / scale, new_belt_too),
                    Mistake(
                        planned + damage,
                        "This is the cost of one failure. Spread it over the belt's life.",
                    ),
                ],
            ),
            Number(
                "age",
                "At what age should a belt be changed, for the lowest cost per hour?",
                age * scale,
                unit="h",
                tolerance=0.015,
                points=2,
                hint=r"The best age solves $\lambda\int_0^a P\,dt - Q = c_p/(c_f - c_p)$. For this "
                r"law the left side is very nearly $(b - 1)\,u\,[1 - u/(2b + 2)]$. Find $u$, first "
                r"without the bracket and then with it. The age is the scale times $u^{1/b}$.",
                mistakes=[
                    Mistake(age_without_belt * scale, new_belt_too),
                    Mistake(
                        age_belt_twice * scale,
                        "The right side of the condition is the planned cost over the extra cost "
                        "of a failure.",
                    ),
                    Mistake(mean_life, "By the mean life about half of the belts have broken."),
                    Mistake(u * scale, "u is a power of the age over the scale. Take its root."),
                    Mistake(age, "This is the age as a share of the scale."),
                    Mistake(
                        scale * (planned / damage) ** (1 / shape),
                        "The left side of the condition has the factor b − 1.",
                    ),
                ],
            ),
            Number(
                "lowest_cost",
                "What is that lowest cost per hour?",
                cost_rate * planned / scale,
                hint=r"$C(a) = [c_p P(a) + c_f Q(a)]/\int_0^a P\,dt$.",
                follows=lambda age: cost_by_series(age),
                tolerance=0.005,
                formerly={"tolerance": 0.01},
                mistakes=[
                    Mistake(planned / (age * scale), "Some belts break before that age."),
                    Mistake(
                        cycle / (age * scale),
                        "A cycle is shorter than the planned age on average, since some belts "
                        "break.",
                    ),
                    Mistake(
                        cycle / mean_life, "Most belts are changed long before their mean life."
                    ),
                    Mistake(cycle, "This is the cost of one cycle. Divide by its mean length."),
                    Mistake(
                        cost_rate * planned / scale * (1 - planned * broken / cycle), new_belt_too
                    ),
                ],
            ),
        ],
        [
            r"Running to failure costs $c_f/T_0$, and $T_0 = \int_0^\infty P\,dt$.",
            "A failure costs a new belt as well as the lost production. "
            "A planned change costs only the belt.",
        ],
    )
