"""A problem for chapter 6: a normal law from two inspections."""

from bathtub.laws.normal import Normal, standard_quantile
from bathtub.problems import Draw, Given, Mistake, Number, Task, problem, stated
from bathtub.problems.chapters.normal_slips import life_slips
from bathtub.problems.chapters.small_sample_slips import (
    VARIANCE,
)
from bathtub.problems.mistakes import (
    alike,
)

_SHARES = "This uses the shares themselves. Turn each into its quantile x first."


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
    level="hard",
)
def two_inspections(
    early: float, early_share: float, late: float, late_share: float, allowed: float
) -> Task:
    x_early, x_late = standard_quantile([early_share, late_share])
    std = (late - early) / (x_late - x_early)
    law = Normal(early - x_early * std, std)
    span = late - early
    same_side, by_shares = span / abs(x_late + x_early), span / (late_share - early_share)
    return Task(
        stated(
            "Nobody recorded when the brushes of a large fleet of motors wore out, but the "
            "fleet was inspected twice. By {early} h, {early_share:.0%} of the brushes had "
            "worn out, and by {late} h, {late_share:.0%} had. Take their life to be normal.",
            early=early,
            early_share=early_share,
            late=late,
            late_share=late_share,
        ),
        [
            Number(
                "std",
                "What is the standard deviation of the life?",
                std,
                unit="h",
                mistakes=[
                    Mistake(
                        same_side,
                        "The two inspections lie on opposite sides of the mean, so their "
                        "standardised times have opposite signs.",
                    ),
                    Mistake(by_shares, _SHARES),
                    *alike(
                        "The inspections are not a whole number of deviations apart. Their shares "
                        "say how many.",
                        span / 2,
                        span,
                    ),
                    Mistake(
                        span
                        / (
                            standard_quantile(1 - early_share / 2)
                            + standard_quantile((1 + late_share) / 2)
                        ),
                        "These quantiles are for bands about the mean. Each share is one tail.",
                    ),
                    Mistake(std**2, VARIANCE),
                ],
                hint="Subtract $t_1 = T_0 + x_1 S$ from $t_2 = T_0 + x_2 S$. The first share is "
                "below one half, so $x_1$ is negative.",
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
                    ),
                    Mistake(
                        early + x_early * std,
                        "The first inspection comes before the mean, so its x is negative.",
                    ),
                    Mistake(
                        late + x_late * std,
                        "More than half have failed by the second inspection, so it comes after "
                        "the mean.",
                    ),
                    Mistake(early + (0.5 - early_share) * by_shares, _SHARES),
                ],
                hint="Put $S$ back into either equation: $T_0 = t_1 - x_1 S$.",
                follows=lambda std: early - x_early * std,
            ),
            Number(
                "warranty",
                stated(
                    "How long may the warranty be, if {allowed:.1%} of brushes may fail within it?",
                    allowed=allowed,
                ),
                law.life(1 - allowed),
                unit="h",
                tolerance=0.005,
                mistakes=[
                    *life_slips(law.mu, std, 1 - allowed),
                    Mistake(
                        law.life(1 - 10 * allowed),
                        "This lets ten times too many fail. Divide the percentage by 100.",
                    ),
                    Mistake(
                        law.mu - 3 * std,
                        "The three-sigma rule is for a smaller share than the one allowed.",
                    ),
                    Mistake(
                        early * allowed / early_share,
                        "Failures do not grow in proportion to age. Use the quantile.",
                    ),
                    Mistake(
                        early + standard_quantile(allowed) * std,
                        "Step back from the mean, not from the first inspection.",
                    ),
                ],
                hint="The warranty ends where $P$ is 1 less the allowed share: $t = T_0 - x_p S$.",
                follows=lambda std, mean: mean + standard_quantile(allowed) * std,
            ),
        ],
        [
            "Each inspection gives a value of $Q$, and so a value of $x$.",
            "That makes two equations $t = T_0 + xS$ in two unknowns. Subtract one from the other.",
        ],
    )
