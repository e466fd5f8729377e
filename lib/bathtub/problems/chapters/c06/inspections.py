"""The last problem of chapter 6: a normal law from two inspections."""

from bathtub.laws.normal import Normal, standard_quantile
from bathtub.problems import Draw, Given, Mistake, Number, Task, problem, tex


def _warranty_numbers(draw: Draw) -> Given:
    early = draw.between(2000, 4000, 250)
    return {
        "early": early,
        "early_share": draw.pick([0.04, 0.05, 0.08, 0.1]),
        "late": early + draw.between(800, 1400, 100),
        "late_share": draw.pick([0.7, 0.75, 0.8]),
        "allowed": draw.pick([0.005, 0.01, 0.02]),
    }


@problem(
    "two-inspections",
    "A warranty from two inspections",
    section="From a required reliability to a time",
    printed={"early": 3000, "early_share": 0.05, "late": 4200, "late_share": 0.7, "allowed": 0.01},
    draw=_warranty_numbers,
)
def two_inspections(
    early: float, early_share: float, late: float, late_share: float, allowed: float
) -> Task:
    x_early, x_late = standard_quantile([early_share, late_share])
    std = (late - early) / (x_late - x_early)
    law = Normal(early - x_early * std, std)
    return Task(
        "Nobody recorded when the brushes of a large fleet of motors wore out, but the fleet was "
        f"inspected twice. By {tex(early)} h, {early_share:.0%} of the brushes had worn out, and "
        f"by {tex(late)} h, {late_share:.0%} had. Take their life to be normal.",
        [
            Number(
                "std",
                "What is the standard deviation of the life?",
                std,
                unit="h",
                mistakes=[
                    Mistake(
                        (late - early) / abs(x_late + x_early),
                        "The two inspections lie on opposite sides of the mean, so their "
                        "standardised times have opposite signs.",
                    )
                ],
            ),
            Number(
                "mean",
                "What is the mean life?",
                law.mu,
                unit="h",
                tolerance=0.003,
                mistakes=[
                    Mistake(
                        (early + late) / 2,
                        "The mean is halfway only if both inspections cut off equal tails.",
                    )
                ],
            ),
            Number(
                "warranty",
                f"How long may the warranty be, if {allowed:.1%} of brushes may fail within it?",
                law.life(1 - allowed),
                unit="h",
                tolerance=0.005,
                mistakes=[
                    Mistake(law.life(allowed), "By this time nearly all the brushes have failed.")
                ],
            ),
        ],
        [
            "Each inspection gives a value of $Q$, and so a value of $x$.",
            "That makes two equations $t = T_0 + xS$ in two unknowns. Subtract one from the other.",
        ],
    )
