"""Problems for chapter 15 on choosing a period of adjustment or of replacement."""

from functools import cache

from bathtub.laws.life_laws import Weibull
from bathtub.problems import (
    Draw,
    Given,
    Mistake,
    Number,
    Probability,
    Task,
    problem,
    table_slack,
    tex,
)
from bathtub.wear.alpha import Alpha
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
    ignores_bounds = "This is the alpha law before the cut. The bounds remove the fastest dosers."
    return Task(
        f"The dosers of a packing line are set to {tex(nominal)} g. As powder cakes inside them "
        f"the dose falls linearly, and below {tex(limit)} g it is out of tolerance. The speed "
        f"always lies between {tex(slowest)} and {tex(fastest)} g a day. Eight dosers, weighed "
        f"{tex(days)} days after their adjustment, gave {', '.join(map(tex, doses))} g. Take the "
        "mean and the deviation of their speeds for the parameters of the uncut normal law.",
        [
            Number(
                "safe_period",
                "What is the longest period in which no doser can fail?",
                law.lower,
                unit="days",
                mistakes=[Mistake(law.upper, "By this time even the slowest doser has failed.")],
            ),
            Probability(
                "survives",
                f"The dosers are now adjusted every {tex(present)} days. What share are still in "
                "tolerance at the end of that period?",
                law.reliability(present),
                slack=table_slack(law.beta / present - law.alpha, 2, 2.5),
                mistakes=[Mistake(uncut.reliability(present), ignores_bounds)],
            ),
            Number(
                "period",
                f"What period gives a reliability of {tex(reliability)}?",
                drift.adjustment_period(reliability),
                unit="days",
                points=2,
                mistakes=[Mistake(uncut.life(reliability), ignores_bounds)],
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
)
def cheapest_belt_age(shape: float, scale: float, planned: float, damage: float) -> Task:
    mean = Weibull(shape, scale).mean()
    age, cost_rate = _best_for_unit_belt(shape, 1 + damage / planned)
    age_without_belt, _ = _best_for_unit_belt(shape, damage / planned)
    new_belt_too = "A failure costs the lost production and a new belt as well."
    return Task(
        f"The life of a conveyor belt follows a Weibull law with shape {tex(shape)} and scale "
        f"{tex(scale)} h. Fitting a new belt costs {tex(planned)}. If the old one has broken in "
        f"service, a further {tex(damage)} is lost in production. You will need a computer: sum "
        "the integral on a grid of ages.",
        [
            Number(
                "waiting_cost",
                "What is the cost per hour if belts are changed only when they break?",
                (planned + damage) / mean,
                mistakes=[
                    Mistake(damage / mean, new_belt_too),
                    Mistake((planned + damage) / scale, "The scale is not the mean life."),
                ],
            ),
            Number(
                "age",
                "At what age should a belt be changed, for the lowest cost per hour?",
                age * scale,
                unit="h",
                tolerance=0.015,
                points=2,
                mistakes=[Mistake(age_without_belt * scale, new_belt_too)],
            ),
            Number(
                "lowest_cost",
                "What is that lowest cost per hour?",
                cost_rate * planned / scale,
                mistakes=[Mistake(planned / (age * scale), "Some belts break before that age.")],
            ),
        ],
        [
            r"Running to failure costs $c_f/T_0$, and $T_0 = \int_0^\infty P\,dt$.",
            "Compute $P$ on a fine grid. `np.cumsum` then gives the mean useful life at every "
            "age, and `argmin` finds the lowest cost.",
        ],
    )
