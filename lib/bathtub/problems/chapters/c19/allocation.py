"""A problem for chapter 19 on allocating by contribution and by cost."""

import numpy as np

from bathtub.numerics.validation import Array
from bathtub.problems import Draw, Given, Mistake, Number, Task, problem, stated
from bathtub.problems.mistakes import under_each


def _crane_numbers(draw: Draw) -> Given:
    return {
        "rates": [draw.between(100, 150, 25), draw.between(600, 800, 100)],
        "exposures": [draw.pick([0.8, 0.9]), draw.pick([0.3, 0.4])],
        "costs": [draw.between(16, 22, 2), draw.between(2, 3)],
        "required": draw.between(100, 120, 10),
    }


@problem(
    "cheapest-allocation",
    "The cheapest way to a requirement",
    section="Sharing out a requirement",
    printed={"rates": [150, 700], "exposures": [0.8, 0.3], "costs": [16, 2], "required": 120},
    draw=_crane_numbers,
    level="hard",
)
def cheapest_allocation(
    rates: list[float], exposures: list[float], costs: list[float], required: float
) -> Task:
    contributions, unit = np.multiply(rates, exposures), "failures per million hours"

    def allowed(weights: Array) -> Array:
        return required * weights / weights.sum() / exposures

    def price(cheapest: Array) -> float:
        return float(np.sum(np.multiply(costs, rates) / cheapest))

    alike_cut, cheapest = allowed(contributions), allowed(np.sqrt(costs * contributions))
    budgets = "These are the contributions. Divide each by its exposure to get a working rate."
    equal = "This gives the two units equal contributions, which is another rule."
    return Task(
        stated(
            "A crane has two mode units. The drive has a working rate of {rates} per million "
            "hours and an exposure of {exposures}, and costs {costs}. For the winch these are "
            "{rates_2}, {exposures_2} and {costs_2}. The mean rate must come down to "
            "{required} per million hours. A unit's price is inversely proportional to its "
            "rate.",
            rates=rates[0],
            exposures=exposures[0],
            costs=costs[0],
            rates_2=rates[1],
            exposures_2=exposures[1],
            costs_2=costs[1],
            required=required,
        ),
        [
            Number(
                "proportional",
                "Both units improve by the same percentage. Give the new working rates of the "
                "drive and the winch, in that order.",
                alike_cut.tolist(),
                unit=unit,
                hint=r"Find the present mean rate $\sum\lambda_iu_i$, and scale both rates by the "
                r"factor that it needs.",
                mistakes=[
                    Mistake(alike_cut * exposures, budgets),
                    Mistake(allowed(np.ones(2)), equal),
                    Mistake(
                        required * np.array(rates) / sum(rates),
                        "The present mean rate is not the plain sum of the rates. Use the "
                        "exposures.",
                    ),
                    Mistake(
                        allowed(np.array(rates)),
                        "The weights are the present contributions, and not the working rates.",
                    ),
                    Mistake(
                        rates - alike_cut, "These are the reductions. Give the rates that remain."
                    ),
                ],
            ),
            Number(
                "cheapest",
                "Give the two working rates that meet the requirement at the least cost, in the "
                "same order.",
                cheapest.tolist(),
                unit=unit,
                points=2,
                hint=r"Use $\lambda_i^* = \Lambda^*w_i/(u_i\sum w)$ with the weights "
                r"$w_i = \sqrt{c_i\lambda_iu_i}$.",
                mistakes=[
                    Mistake(cheapest * exposures, budgets),
                    *under_each(
                        {
                            equal: np.ones(2),
                            "This rule ignores the costs.": contributions,
                            "The weights need a square root.": costs * contributions,
                            "The exposure belongs in the weights too.": np.sqrt(
                                np.multiply(costs, rates)
                            ),
                            "A costly unit needs a larger weight, and not a smaller.": np.sqrt(
                                contributions / costs
                            ),
                        },
                        allowed,
                    ),
                ],
            ),
            Number(
                "cost",
                "What do the two units then cost together?",
                price(cheapest),
                hint=r"A unit that costs $c$ at the rate $\lambda$ costs $c\lambda/\lambda^*$ at "
                r"the rate $\lambda^*$.",
                follows=price,
                mistakes=[
                    Mistake(
                        price(cheapest) - sum(costs),
                        "This is the extra cost. Give the whole price.",
                    ),
                    Mistake(
                        np.sum(costs * cheapest / rates),
                        "The ratio is upside down. A lower rate costs more.",
                    ),
                    Mistake(sum(costs), "This is the price before the improvement."),
                ],
            ),
        ],
        [
            "Share out the required rate as contributions first, and then turn those into working "
            "rates.",
            r"Check each plan: $\sum\lambda_i^*u_i$ must equal the required rate.",
        ],
    )
