"""Problems for chapter 7: a law from five lives."""

import math
import statistics

from bathtub.laws.life_laws import Erlang, Lognormal, Weibull
from bathtub.laws.normal import standard_quantile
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
from bathtub.problems.chapters.exponential_slips import DECIMAL_LOG, exponent_slips
from bathtub.problems.chapters.normal_slips import quantile_slips
from bathtub.problems.chapters.small_sample_slips import (
    sample_mean_slips,
    sample_std_slips,
)
from bathtub.problems.mistakes import (
    NearMiss,
    alike,
    wrong_options,
)
from bathtub.problems.wording import listed

_TABLE_SHAPES = (0.5, 1, 1.5, 2, 2.5, 3, 4)


def _five_lives(draw: Draw, patterns: list[list[int]], units: list[int]) -> list[int]:
    """One of the patterns, a little disturbed, so that its scatter still points to one shape."""
    unit = draw.pick(units)
    return draw.shuffled([unit * (life + draw.between(-1, 1)) for life in draw.pick(patterns)])


def _relative_scatter(shape: float) -> float:
    return math.sqrt(math.gamma(1 + 2 / shape) / math.gamma(1 + 1 / shape) ** 2 - 1)


def _nearest_shape(scatter: float) -> float:
    return min(_TABLE_SHAPES, key=lambda row: abs(_relative_scatter(row) - scatter))


def _belt_numbers(draw: Draw) -> Given:
    patterns = [
        [15, 61, 95, 139, 190],
        [31, 72, 100, 132, 165],
        [42, 78, 100, 127, 153],
        [52, 81, 100, 122, 145],
    ]
    while True:
        lives, reliability = _five_lives(draw, patterns, [20, 30, 50, 100]), draw.pick([0.9, 0.95])
        mean, std = statistics.mean(lives), statistics.stdev(lives)
        shape = _nearest_shape(std / mean)
        age = Weibull(shape, mean / math.gamma(1 + 1 / shape)).life(reliability)
        # Near the shape 3, a normal law could give the same age.
        if abs(mean - standard_quantile(reliability) * std - age) > 0.02 * age:
            return {"lives": lives, "reliability": reliability}


@problem(
    "five-belts",
    "A Weibull law from five belts",
    section="From five bearings to a replacement age",
    printed={"lives": [5000, 1600, 8200, 3600, 6600], "reliability": 0.9},
    draw=_belt_numbers,
)
def five_belts(lives: list[float], reliability: float) -> Task:
    mean, std = statistics.mean(lives), statistics.stdev(lives)
    shape = _nearest_shape(std / mean)
    factor, spent = math.gamma(1 + 1 / shape), -math.log(reliability)
    scale = mean / factor
    return Task(
        stated(
            "Five drive belts were run until they broke, after {lives} h. A belt breaks at its "
            "weakest spot, so take its life to be Weibull.",
            lives=listed(lives),
        ),
        [
            Number(
                "mean",
                "Estimate the mean life.",
                mean,
                unit="h",
                tolerance=0.002,
                mistakes=sample_mean_slips(lives),
                hint="Add the lives, and divide by their number.",
            ),
            Number(
                "std",
                "Estimate the standard deviation of the life.",
                std,
                unit="h",
                mistakes=sample_std_slips(lives),
                hint="Add the squares of the distances from the mean, divide by $N - 1$, and take "
                "the square root.",
            ),
            Number(
                "shape",
                r"Which shape $\alpha$ in the chapter's table fits best? Use it from here on.",
                shape,
                tolerance=0.001,
                mistakes=[
                    Mistake(
                        std / mean, "This is the ratio S/T₀. Find the row of the table that has it."
                    ),
                    NearMiss(
                        mean / std,
                        "This is T₀/S. Look up S/T₀ in the table, and read the shape from its row.",
                    ),
                    NearMiss(
                        (mean / std) ** 2,
                        "This is the shape of a gamma law. The Weibull shape comes from the table.",
                    ),
                    *(
                        Mistake(row, "Another row has a ratio S/T₀ closer to the sample's.")
                        for row in _TABLE_SHAPES
                        if row != shape
                    ),
                ],
                hint="Find the row whose $S/T_0$ is nearest to the sample's. The table is under "
                "“From five bearings to a replacement age”.",
            ),
            Number(
                "scale",
                r"What is the scale $\beta$?",
                scale,
                unit="h",
                mistakes=[
                    Mistake(mean * factor, "The mean is divided by Γ, not multiplied by it."),
                    Mistake(
                        mean, "This is the mean. The scale of a wearing part is somewhat larger."
                    ),
                    Mistake(
                        mean / math.gamma(1 / shape), "This takes Γ(1/α). The argument is 1 + 1/α."
                    ),
                    Mistake(
                        mean / (1 + 1 / shape), "This divides by the argument. Look up Γ of it."
                    ),
                ],
                hint=r"Turn the formula for the mean round: $\beta = T_0/\Gamma(1 + 1/\alpha)$.",
                follows=lambda mean, shape: mean / math.gamma(1 + 1 / shape),
            ),
            Number(
                "replace_at",
                stated(
                    "At what age should belts be replaced, if a share {reliability} must last "
                    "until then?",
                    reliability=reliability,
                ),
                Weibull(shape, scale).life(reliability),
                unit="h",
                mistakes=[
                    Mistake(
                        scale * (-math.log(1 - reliability)) ** (1 / shape),
                        "By this age the given share has failed. It should be the share that "
                        "survives.",
                    ),
                    Mistake(scale * (-math.log10(reliability)) ** (1 / shape), DECIMAL_LOG),
                    *alike(
                        "The logarithm is raised to the power 1/α.",
                        scale * spent,
                        scale * spent**shape,
                        scale * spent / shape,
                    ),
                    Mistake(
                        scale * (1 - reliability) ** (1 / shape),
                        "The share that fails is only roughly −ln p. Take the logarithm.",
                    ),
                    Mistake(
                        mean - standard_quantile(reliability) * std,
                        "This is the normal law. The belts' law is Weibull.",
                    ),
                ],
                hint=r"Solve $P = p$ for the time: $t = \beta(-\ln p)^{1/\alpha}$.",
                follows=lambda shape, scale: scale * spent ** (1 / shape),
                tolerance=0.005,
            ),
        ],
        [
            "The ratio $S/T_0$ depends on the shape alone, so the shape comes first.",
            "The same row of the table gives the gamma function that you need for the scale.",
        ],
    )


def _axle_numbers(draw: Draw) -> Given:
    patterns = [[12, 20, 29, 42, 70], [15, 22, 30, 41, 62], [10, 19, 28, 45, 80]]
    return {
        "lives": _five_lives(draw, patterns, [200, 500, 1000]),
        "reliability": draw.pick([0.9, 0.95, 0.98]),
    }


@problem(
    "five-axles",
    "A lognormal law from five axles",
    section="From five shafts to a replacement age",
    printed={"lives": [14000, 6000, 35000, 10000, 21000], "reliability": 0.95},
    draw=_axle_numbers,
)
def five_axles(lives: list[float], reliability: float) -> Task:
    logs = [math.log(life) for life in lives]
    mu, sigma, x = statistics.mean(logs), statistics.stdev(logs), standard_quantile(reliability)
    mean, std = statistics.mean(lives), statistics.stdev(lives)
    return Task(
        stated(
            "Five axles of a crane's trolley cracked from fatigue after {lives} h. Take the "
            "life to be lognormal, and work in natural logarithms of hours.",
            lives=listed(lives),
        ),
        [
            Number(
                "mu",
                r"Estimate $\mu$.",
                mu,
                tolerance=0.001,
                mistakes=[
                    *sample_mean_slips(logs),
                    Mistake(
                        math.log(mean),
                        "This is the logarithm of the mean. Take the logarithms first, and then "
                        "their mean.",
                    ),
                    Mistake(mu / math.log(10), DECIMAL_LOG),
                    *alike(
                        "The parameter μ is the mean of the logarithms, not a time.",
                        mean,
                        math.exp(mu),
                    ),
                ],
                hint=r"It is the mean of the five values of $\ln t$.",
            ),
            Number(
                "sigma",
                r"Estimate $\sigma$.",
                sigma,
                mistakes=[
                    *sample_std_slips(logs),
                    Mistake(sigma / math.log(10), DECIMAL_LOG),
                    *alike(
                        "Take the logarithms first, and then their deviation.", math.log(std), std
                    ),
                ],
                hint=r"It is the standard deviation of the five values of $\ln t$, with $N - 1$ "
                "below the line.",
            ),
            Number(
                "replace_at",
                stated(
                    "At what age should axles be replaced, if a share {reliability} must last "
                    "until then?",
                    reliability=reliability,
                ),
                Lognormal(mu, sigma).life(reliability),
                unit="h",
                tolerance=0.015,
                mistakes=[
                    *quantile_slips(lambda quantile: math.exp(mu - quantile * sigma), reliability),
                    Mistake(
                        mu - x * sigma, "This is the logarithm of the age. Raise e to that power."
                    ),
                    Mistake(
                        10 ** (mu - x * sigma),
                        "The logarithms are natural, so the base is e, not 10.",
                    ),
                    NearMiss(
                        mean - x * std,
                        "This is the normal law of the lives. Here it is their logarithms that "
                        "are normal.",
                    ),
                ],
                hint=r"Take $x_p$ from table 5 of appendix C. The age is $e^{\mu - x_p\sigma}$.",
                follows=lambda mu, sigma: math.exp(mu - x * sigma),
            ),
        ],
        [
            "Write down the five logarithms to three decimal places.",
            "They are a sample from a normal law. Go back to hours only at the last step.",
        ],
        digits=5,
    )


def _damper_numbers(draw: Draw) -> Given:
    # The shapes are not whole, so rounding shows, and exceed 2, so the factorials do.
    lives = _five_lives(
        draw, [[16, 29, 46, 66, 93], [19, 32, 46, 63, 89], [22, 35, 48, 61, 85]], [50, 100, 200]
    )
    return {
        "lives": lives,
        "interval": round(sum(lives) * draw.pick([8, 9, 10]) // 100, -2),
        "target": draw.pick([0.65, 0.95]),
    }


@problem(
    "five-dampers",
    "A gamma law from five dampers",
    section="From five clutches to a better rule",
    printed={"lives": [4600, 1800, 9200, 3000, 6400], "interval": 2000, "target": 0.95},
    draw=_damper_numbers,
    level="hard",
)
def five_dampers(lives: list[float], interval: float, target: float) -> Task:
    mean, variance = statistics.mean(lives), statistics.variance(lives)
    shape, biased = mean**2 / variance, statistics.pvariance(lives)
    stages = round(shape)
    expected = stages * interval / mean
    survives = Erlang(stages, stages / mean).reliability(interval)
    decision = "keep" if survives >= target else "shorten"
    by_n = "This comes of dividing the sum of squares by N. A sample's variance has N − 1."
    by_std = "This has the standard deviation where the variance belongs."

    def with_blows(count: int, expected: float) -> float:
        return math.exp(-expected) * sum(expected**i / math.factorial(i) for i in range(count))

    return Task(
        stated(
            "A crusher's damper is destroyed by a few heavy blows, which come at random. Five "
            "dampers lasted {lives} h. The plant replaces its dampers every {interval} h.",
            lives=listed(lives),
            interval=interval,
        ),
        [
            Number(
                "shape",
                r"Estimate the shape $\alpha$ of a gamma law. Do not round it to a whole number "
                "yet.",
                shape,
                mistakes=[
                    Mistake(mean**2 / biased, by_n),
                    *alike(by_std, mean**2 / variance**0.5, shape**0.5),
                    Mistake(
                        1 / shape, "The ratio is upside down. The variance goes below the line."
                    ),
                    Mistake(
                        mean / variance, "This is the rate. The shape has the square of the mean."
                    ),
                ],
                hint=r"Find the sample's mean and variance. The shape is $T_0^2/D$.",
            ),
            Number(
                "rate",
                r"Estimate that law's $\lambda$.",
                mean / variance,
                unit="1/h",
                mistakes=[
                    Mistake(mean / biased, by_n),
                    Mistake(
                        variance / mean,
                        "This is the mean wait between blows. The rate is its reciprocal.",
                    ),
                    Mistake(
                        1 / mean,
                        "This is the estimate for an exponential law. Blows come more often than "
                        "failures.",
                    ),
                ],
                hint=r"The rate of the blows is $T_0/D$, which is also $\alpha/T_0$.",
                follows=lambda shape: shape / mean,
            ),
            Probability(
                "survives",
                r"Round the shape to the nearest whole number $k$, and take $\lambda = k/T_0$. "
                "What is the probability that a damper lasts until it is replaced?",
                survives,
                points=2,
                mistakes=[
                    Mistake(
                        with_blows(stages + 1, expected),
                        "The sum has one term too many. The last blow is not survived.",
                    ),
                    Mistake(
                        with_blows(stages - 1, expected),
                        "The sum stops one term early. Every blow but the last is survived.",
                    ),
                    Mistake(
                        survives - math.exp(-expected),
                        "The sum lacks its first term, for no blow at all.",
                    ),
                    Mistake(
                        math.exp(-expected),
                        "This is the chance of no blow at all. The damper survives some blows.",
                    ),
                    Mistake(
                        survives - with_blows(stages - 1, expected),
                        "This is the last term alone. Fewer blows are survived too.",
                    ),
                    Mistake(
                        with_blows(stages, interval / mean),
                        "The sum needs the rate of the blows, k/T₀, and not 1/T₀.",
                    ),
                    NearMiss(
                        with_blows(stages, interval * mean / variance),
                        "The rate must change with the rounded shape, to keep the mean life.",
                    ),
                    NearMiss(
                        math.exp(-expected) * sum(expected**i for i in range(stages)),
                        "Each term is divided by the factorial of its number of blows.",
                    ),
                ],
                hint=r"Add $e^{-\lambda t}(\lambda t)^i/i!$ for $i$ from 0 to $k - 1$.",
            ),
            Probability(
                "if_exponential",
                "What would that probability be under an exponential law estimated from the same "
                "lives?",
                math.exp(-interval / mean),
                mistakes=[
                    *exponent_slips(interval / mean),
                    *alike(
                        "This keeps the rate of the blows. An exponential law has λ = 1/T₀.",
                        math.exp(-expected),
                        math.exp(-interval * mean / variance),
                    ),
                ],
                hint=r"The estimate of a constant rate is $1/T_0$, and $P = e^{-\lambda t}$.",
            ),
            Choose(
                "decision",
                stated(
                    "A share {target} of the dampers must last until they are replaced. What "
                    "should the plant do?",
                    target=target,
                ),
                decision,
                options={"keep": "Keep the interval.", "shorten": "Shorten the interval."},
                mistakes=wrong_options(
                    decision,
                    {
                        "keep": "Too few dampers last through the present interval.",
                        "shorten": "Under the law of several blows, the interval is safe enough.",
                    },
                ),
                hint="Use the law that fits the cause of failure.",
                follows=lambda survives: "keep" if survives >= target else "shorten",
            ),
        ],
        [
            "The mean and the variance of the sample give both parameters.",
            "A damper works while it has had fewer than $k$ blows.",
        ],
    )
