"""Problems for chapter 20 that fit and compare laws with a calculator."""

import math

import numpy as np

from bathtub.numerics.validation import Array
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
    tex,
)
from bathtub.problems.mistakes import alike, wrong_options


def _spring_numbers(draw: Draw) -> Given:
    items, shape, scale = (
        draw.between(8, 12, 2),
        draw.between(1.6, 3, 0.2),
        draw.between(60, 120, 10),
    )
    ranks = [rank + draw.between(-0.15, 0.15, 0.05) for rank in (0.5, 1.5, 2.5, 3.5, 4.5)]
    return {
        "items": items,
        "failures": [
            1000 * round(scale * (-math.log(1 - rank / items)) ** (1 / shape)) for rank in ranks
        ],
    }


@problem(
    "weibull-paper",
    "A line on Weibull paper",
    section="Paper that makes a law straight",
    printed={"items": 10, "failures": [27_000, 42_000, 55_000, 63_000, 74_000]},
    draw=_spring_numbers,
    level="standard",
)
def weibull_paper(items: int, failures: list[int]) -> Task:
    ranks, ages = np.array([2, 5]), np.array([failures[1], failures[4]])
    halfway, run = 1 - (ranks - 0.5) / items, math.log(ages[1] / ages[0])

    def ordinates(halfway: Array) -> Array:
        return np.log(-np.log(halfway))

    def slope(heights: Array) -> float:
        return float((heights[1] - heights[0]) / run)

    def crossing(heights: Array, shape: float) -> float:
        return float(ages[1] * np.exp(-heights[1] / shape))

    heights = ordinates(halfway)
    shape = slope(heights)
    listed = "; ".join(map(tex, failures))
    return Task(
        stated(
            "A test of {items} springs is stopped at the fifth failure. The failures came "
            "after these numbers of cycles: {value}. On Weibull paper the five points lie "
            "close to the line through the second and the fifth. Use that line for a first "
            "look at the law.",
            items=items,
            value=listed,
        ),
        [
            Probability(
                "halfway",
                "At what reliabilities are the second and the fifth failure plotted, in that "
                "order?",
                halfway.tolist(),
                hint="Put each failure half-way up its Kaplan–Meier step. Here every step has the "
                "height $1/N$.",
                mistakes=[
                    *alike(
                        "This is one end of each step. Plot the middle.",
                        1 - ranks / items,
                        1 - (ranks - 1) / items,
                    ),
                    *alike(
                        "The springs that did not fail count too. They set the height of each "
                        "step.",
                        1 - (ranks - 0.5) / 5,
                        1 - ranks / 5,
                    ),
                    *alike(
                        "This is another rule for plotting. The chapter takes the middle of each "
                        "step.",
                        1 - ranks / (items + 1),
                        1 - (ranks - 0.3) / (items + 0.4),
                    ),
                ],
            ),
            Number(
                "heights",
                r"Give the two points' heights on the paper, $\ln(-\ln P)$, in the same order.",
                heights.tolist(),
                slack=0.005,
                hint="Take the natural logarithm, change its sign, and take the natural logarithm "
                "again.",
                follows=ordinates,
                mistakes=[
                    *alike("The logarithm must be taken twice.", -np.log(halfway), np.log(halfway)),
                    Mistake(-heights, "The logarithm of a number below 1 is negative."),
                    *alike(
                        "Use the natural logarithm both times.",
                        np.log10(-np.log10(halfway)),
                        heights / math.log(10),
                    ),
                ],
            ),
            Number(
                "shape",
                "What shape does the line give?",
                shape,
                tolerance=0.015,
                hint=r"The shape is the slope against $\ln t$: the difference of the heights over "
                r"$\ln(t_5/t_2)$.",
                follows=slope,
                mistakes=[
                    Mistake(1 / shape, "The slope is upside down. Divide the rise by the run."),
                    Mistake(
                        shape * run / (ages[1] - ages[0]),
                        "The horizontal axis holds the logarithm of the life.",
                    ),
                    Mistake(shape * math.log(10), "Use the natural logarithm on both axes."),
                    Mistake(-shape, "Subtract in the same order above and below the line."),
                ],
            ),
            Number(
                "scale",
                "What scale does it give?",
                crossing(heights, shape),
                unit="cycles",
                hint=r"The line has the height $\alpha(\ln t - \ln\beta)$. Put in either point, "
                r"and solve for $\beta$.",
                follows=crossing,
                mistakes=[
                    *(
                        Mistake(
                            age * np.exp(height / shape),
                            "Check the sign. A point below the zero line lies to the left of the "
                            "scale.",
                        )
                        for age, height in zip(ages, heights, strict=True)
                    ),
                    Mistake(
                        math.log(crossing(heights, shape)), "This is the logarithm of the scale."
                    ),
                    Mistake(crossing(heights, 1), "The height must be divided by the slope."),
                    Mistake(
                        np.mean(failures),
                        "This is the mean of the failures alone. The scale is where the line "
                        "crosses zero.",
                    ),
                ],
            ),
        ],
        [
            "No spring was suspended before the fifth failure, so the staircase falls in equal "
            "steps.",
            r"On this paper the law is the line $\ln(-\ln P) = \alpha\ln t - \alpha\ln\beta$.",
        ],
    )


def _seal_numbers(draw: Draw) -> Given:
    while True:
        failures = [draw.between(*span, 100) for span in [(600, 900), (1100, 1400), (1600, 1900)]]
        running, claim = draw.between(3, 6), draw.between(3500, 6500, 500)
        ratio = (sum(t**2 for t in failures) + running * 2000**2) / 3 / claim**2
        drop = 3 * (ratio - 1 - math.log(ratio))
        # Leaving out the failures' rates must change the drop.
        telling = abs(drop - 3 * (1 - ratio)) > 0.15
        # The verdict must not hang on rounding, nor the drop be a difference of close numbers.
        if drop > 0.6 and abs(drop - 1.353) > 0.15 and telling:
            return {"failures": failures, "running": running, "claim": claim}


@problem(
    "claimed-scale",
    "Do the records allow the claim?",
    section="How far from the top is still plausible",
    printed={"failures": [800, 1200, 1700], "running": 5, "claim": 5000},
    draw=_seal_numbers,
    level="hard",
)
def claimed_scale(failures: list[int], running: int, claim: float) -> Task:
    failed = sum(t**2 for t in failures)
    squares = failed + running * 2000**2
    best, ratio = math.sqrt(squares / 3), squares / 3 / claim**2

    def fall(scale: float) -> float:
        return float(6 * np.log(claim / scale) + 3 * (scale / claim) ** 2 - 3)

    drop = fall(best)
    verdict = "inside" if drop <= 1.353 else "outside"
    return Task(
        stated(
            "Three seals failed, at {failures}, {failures_2} and {failures_3} h, and {running} "
            "more were still working at 2000 h. Long experience shows that their life is "
            "Weibull with shape 2. The maker claims a scale of {claim} h.",
            failures=failures[0],
            failures_2=failures[1],
            failures_3=failures[2],
            running=running,
            claim=claim,
        ),
        [
            Number(
                "scale",
                "What is the likeliest scale?",
                best,
                unit="h",
                hint=r"Use $\beta^\alpha = \sum t_i^\alpha/r$, with all the records in the sum.",
                mistakes=[
                    Mistake(
                        math.sqrt(failed / 3), "The seals that still work belong in the sum too."
                    ),
                    Mistake(
                        math.sqrt(squares / (3 + running)),
                        "Divide by the number of failures, and not of seals.",
                    ),
                    Mistake(
                        math.sqrt((failed + 2000**2) / 3),
                        "Each of the working seals adds its own term.",
                    ),
                    Mistake(
                        (sum(failures) + running * 2000) / 3, "This is the scale for a shape of 1."
                    ),
                    Mistake(best**2, "This is the square of the scale."),
                    Mistake(
                        math.sqrt(squares) / 3,
                        "Divide by the number of failures before taking the root.",
                    ),
                ],
            ),
            Number(
                "drop",
                "By how much is the log-likelihood lower at the claimed scale than at the "
                "likeliest?",
                drop,
                points=2,
                tolerance=0.02,
                hint=r"The terms of $\ell$ that hold the scale are "
                r"$-r\alpha\ln\beta - \sum t_i^\alpha/\beta^\alpha$. Work them out for both "
                r"scales.",
                follows=fall,
                mistakes=[
                    Mistake(
                        -drop,
                        "No scale is likelier than the best one. Subtract the other way round.",
                    ),
                    Mistake(2 * drop, "This is twice the drop, which is compared with χ² itself."),
                    Mistake(
                        -3 * math.log(ratio), "The cumulative hazards change with the scale too."
                    ),
                    Mistake(
                        3 * (1 - ratio),
                        "The rates at the three failures change with the scale too.",
                    ),
                    Mistake(
                        drop + 1.5 * math.log(ratio),
                        "The logarithm of the scale is multiplied by the shape as well as by r.",
                    ),
                    Mistake(
                        3 * (ratio - 1 - math.log10(ratio)),
                        "Use the natural logarithm, and not the decimal one.",
                    ),
                    Mistake(
                        drop - running * math.log(ratio),
                        "Only the failures add the logarithm of a rate.",
                    ),
                ],
            ),
            Choose(
                "verdict",
                "Where does the claim lie, against the 90% likelihood-ratio bounds?",
                verdict,
                options={
                    "inside": "inside: the records do not rule it out",
                    "outside": "outside: the records speak against it",
                },
                hint="The 90% bounds keep every value whose drop is at most 1.353.",
                follows=lambda drop: "inside" if drop <= 1.353 else "outside",
                mistakes=wrong_options(
                    verdict,
                    dict.fromkeys(
                        ["inside", "outside"],
                        "Compare the drop itself, not doubled, with the drop that 90% bounds "
                        "allow.",
                    ),
                ),
            ),
        ],
        [
            "The shape is known, so the likelihood depends on the scale alone.",
            r"Use $\ell = \sum\ln\lambda - \sum\Lambda$: the first sum over the failures, and the "
            r"second over all the seals.",
        ],
    )


def _ranking_numbers(draw: Draw) -> Given:
    weibull = -draw.between(60, 140, 0.5)
    gaps = [draw.pick([1.2, 1.4, 1.6, 6.5, 7.5, 9]), 0, draw.between(0.2, 0.6, 0.2)]
    return {"tops": [round(weibull - gap, 1) for gap in gaps]}


@problem(
    "rank-three-laws",
    "Rank three laws",
    section="Which law?",
    printed={"tops": [-91.5, -84.0, -84.4]},
    draw=_ranking_numbers,
    level="routine",
)
def rank_three_laws(tops: list[float]) -> Task:
    counts, twice = np.array([1, 2, 2]), 2 * np.array(tops)
    aic = 2 * counts - twice
    verdict = "two" if aic[0] - aic.min() >= 2 else "all"
    return Task(
        stated(
            "Three laws are fitted to a fleet's records. The greatest log-likelihood is {tops} "
            "for the exponential law, {tops_2} for the Weibull law and {tops_3} for the "
            "lognormal law.",
            tops=tops[0],
            tops_2=tops[1],
            tops_3=tops[2],
        ),
        [
            Number(
                "aic",
                "Give AIC for the three laws, in that order.",
                aic.tolist(),
                tolerance=0,
                slack=0.15,
                hint=r"Use $\text{AIC} = 2k - 2\ell$, where $k$ is the number of fitted "
                r"parameters.",
                mistakes=[
                    *alike(
                        "The log-likelihood is negative, and twice it is subtracted.",
                        2 * counts + twice,
                        -aic,
                    ),
                    *alike(
                        "Count each law's own parameters. The laws do not all have the same "
                        "number.",
                        2 - twice,
                        4 - twice,
                        6 - twice,
                    ),
                    Mistake(
                        [aic[0], aic[1], aic[2] - 2],
                        "The lognormal law has a parameter for its spread as well.",
                    ),
                    Mistake(-twice, "The charge for the parameters is missing."),
                    *alike(
                        "Both terms have a factor of 2.",
                        counts - twice,
                        2 * counts - twice / 2,
                        aic / 2,
                    ),
                ],
            ),
            Choose(
                "keep",
                "Under which of these laws must a decision be checked?",
                verdict,
                options={
                    "weibull": "the Weibull law alone",
                    "exponential": "the exponential law alone",
                    "two": "the Weibull and the lognormal law",
                    "all": "all three",
                },
                hint="Smaller is better. A gap under 2 decides nothing, and a gap over 10 is "
                "decisive.",
                mistakes=wrong_options(
                    verdict,
                    {
                        "weibull": "Coming first is not enough. See how large the lead is.",
                        "exponential": "The smallest AIC is the best, and not the largest.",
                        "two": "A law is not ruled out by a gap of less than 2.",
                        "all": "One of the laws is behind by a decisive gap.",
                    },
                ),
            ),
        ],
        [
            "A further parameter always raises the likelihood, so AIC charges for it.",
            "Only the differences between the values of AIC mean anything.",
        ],
    )
