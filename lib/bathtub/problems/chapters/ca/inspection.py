"""Problems for appendix A: judging a product by a count of failures."""

from bathtub.foundations.probability import BernoulliTrials
from bathtub.laws.normal import laplace
from bathtub.problems import (
    Choose,
    Draw,
    Given,
    Mistake,
    Number,
    Probability,
    Task,
    alike,
    problem,
    stated,
    table_slack,
    wrong_options,
)


def _plan_numbers(draw: Draw) -> Given:
    while True:
        sample, bad = draw.between(15, 30, 5), draw.between(0.14, 0.22, 0.02)
        good, allowed = draw.between(0.02, 0.04, 0.005), draw.pick([0.1, 0.15])
        risks = BernoulliTrials(sample, good).more_than(1), BernoulliTrials(sample, bad).at_most(1)
        if all(abs(round(risk, 4) - allowed) > 0.005 for risk in risks):
            return {"sample": sample, "good": good, "bad": bad, "allowed": allowed}


@problem(
    "accept-the-lot",
    "Two risks of a sampling plan",
    section="Bernoulli trials",
    printed={"sample": 20, "good": 0.02, "bad": 0.16, "allowed": 0.1},
    draw=_plan_numbers,
    level="standard",
)
def accept_the_lot(sample: int, good: float, bad: float, allowed: float) -> Task:
    good_lot, bad_lot = BernoulliTrials(sample, good), BernoulliTrials(sample, bad)
    ways = "The one faulty fuse may be any of those tested. Count the ways."

    def protected(good_refused: float, bad_accepted: float) -> str:
        if good_refused <= allowed:
            return "both" if bad_accepted <= allowed else "maker"
        return "buyer" if bad_accepted <= allowed else "neither"

    key = protected(good_lot.more_than(1), bad_lot.at_most(1))
    options = {
        "both": "both",
        "maker": "only the maker",
        "buyer": "only the buyer",
        "neither": "neither",
    }
    return Task(
        stated(
            "A buyer tests {sample} fuses from each very large lot, and accepts the lot if at "
            "most one is faulty. In a good lot a fuse is faulty with probability {good}, and "
            "in a bad lot with probability {bad}.",
            sample=sample,
            good=good,
            bad=bad,
        ),
        [
            Probability(
                "good_refused",
                "What is the maker's risk: the probability that a good lot is refused?",
                good_lot.more_than(1),
                mistakes=[
                    Mistake(
                        good_lot.at_least(1),
                        "A lot with exactly one faulty fuse in the sample is accepted.",
                    ),
                    Mistake(good_lot.more_than(2), "Two faulty fuses are already too many."),
                    Mistake(
                        good_lot.exactly(2),
                        "This is exactly two. More than two refuse the lot as well.",
                    ),
                    Mistake(
                        1 - good_lot.exactly(1), "A sample with no faulty fuse is accepted too."
                    ),
                    Mistake(good_lot.at_least(1) - good_lot.exactly(1) / sample, ways),
                    Mistake(bad_lot.more_than(1), "This is for a bad lot."),
                ],
                hint="The lot is refused for more than one: take $P_n(0)$ and $P_n(1)$ from 1.",
            ),
            Probability(
                "bad_accepted",
                "What is the buyer's risk: the probability that a bad lot is accepted?",
                bad_lot.at_most(1),
                mistakes=[
                    Mistake(
                        bad_lot.exactly(0), "This is fewer than one. “At most one” includes one."
                    ),
                    Mistake(bad_lot.exactly(1), "A sample with no faulty fuse is accepted too."),
                    Mistake(bad_lot.at_most(2), "Two faulty fuses are already too many."),
                    Mistake(bad_lot.exactly(0) + bad_lot.exactly(1) / sample, ways),
                    Mistake(
                        bad_lot.exactly(0) * (1 + sample * bad),
                        "With one fuse faulty, the power of q is n − 1.",
                    ),
                    Mistake(good_lot.at_most(1), "This is for a good lot."),
                ],
                hint="Add $P_n(0) = q^n$ and $P_n(1) = npq^{n-1}$, with the bad lot's $p$.",
            ),
            Choose(
                "protected",
                stated(
                    "Each side will bear a risk of {allowed} at most. Whom does the plan satisfy?",
                    allowed=allowed,
                ),
                key,
                options=options,
                mistakes=wrong_options(
                    key,
                    dict.fromkeys(
                        options,
                        "Judge each side by its own risk. The maker fears a good lot refused, and "
                        "the buyer a bad lot accepted.",
                    ),
                ),
                hint="Compare each of the two risks with the limit.",
                follows=protected,
            ),
        ],
        [
            "Each fuse tested is a Bernoulli trial, and the event is that it is faulty.",
            "The rule is the same for both lots. Only $p$ differs.",
        ],
    )


def _return_numbers(draw: Draw) -> Given:
    while True:
        sold, risk = draw.pick([400, 500, 600, 800]), draw.pick([0.1, 0.15, 0.2])
        mean, returns = round(sold * risk), BernoulliTrials(sold, risk)
        fewest, most = mean - draw.between(3, 5), mean + draw.between(8, 12)
        # Near ½ an area equals its opposite, and near ¼ a tail equals Φ.
        within, fewer = returns.normal_between(fewest, most), returns.normal_between(0, fewest - 1)
        if round(min(abs(within - 0.5), abs(fewer - 0.25)), 4) > 0.01:
            return {"sold": sold, "risk": risk, "fewest": fewest, "most": most}


@problem(
    "warranty-returns",
    "An ordinary year of returns",
    section="Many trials make a bell",
    printed={"sold": 400, "risk": 0.1, "fewest": 36, "most": 49},
    draw=_return_numbers,
    level="standard",
)
def warranty_returns(sold: int, risk: float, fewest: int, most: int) -> Task:
    returns = BernoulliTrials(sold, risk)
    mean, spread = returns.mean(), returns.std()
    low, high = (fewest - 0.5 - mean) / spread, (most + 0.5 - mean) / spread

    def area(start: float, end: float, spread: float = spread) -> float:
        return laplace((end - mean) / spread) - laplace((start - mean) / spread)

    def below(end: float, spread: float = spread) -> float:
        return 0.5 + area(mean, end, spread)

    return Task(
        stated(
            "A shop has sold {sold} drills. Each comes back under warranty with probability "
            "{risk}, independently of the others. Use de Moivre and Laplace's formula, with "
            "the continuity correction.",
            sold=sold,
            risk=risk,
        ),
        [
            Number(
                "spread",
                "What is the standard deviation of the number that come back?",
                spread,
                mistakes=[
                    Mistake(spread**2, "This is the variance. Take its square root."),
                    Mistake(mean**0.5, "The variance is npq. This leaves out q."),
                    Mistake(mean, "This is the mean number."),
                    Mistake(
                        spread / sold,
                        "This is the deviation of the share that comes back, not of the number.",
                    ),
                    Mistake(
                        spread / sold**0.5,
                        "This is for one drill. The variance is n times as large.",
                    ),
                ],
                hint=r"It is $\sqrt{npq}$.",
            ),
            Probability(
                "within",
                stated(
                    "The workshop has planned for {fewest} to {most} returns, both included. "
                    "What is the probability that the plan holds?",
                    fewest=fewest,
                    most=most,
                ),
                returns.normal_between(fewest, most),
                slack=table_slack(low, high),
                mistakes=[
                    Mistake(
                        area(fewest, most),
                        "This stops in the middle of both end bars. Move each end outwards by ½.",
                    ),
                    *alike(
                        "Both end bars belong to the range. Move each end outwards by ½.",
                        area(fewest + 0.5, most - 0.5),
                        area(fewest + 0.5, most + 0.5),
                        area(fewest - 0.5, most - 0.5),
                    ),
                    Mistake(
                        laplace(high) + laplace(low),
                        "Mind the sign at the lower end: Φ(−x) = −Φ(x).",
                    ),
                    *alike(
                        "This uses only one end of the range.", laplace(high), 0.5 + laplace(high)
                    ),
                ],
                hint=r"Use $\Phi(x_2) - \Phi(x_1)$ and table 2, with the ends moved out by "
                r"$\frac12$.",
                follows=lambda spread: area(fewest - 0.5, most + 0.5, spread),
            ),
            Probability(
                "fewer",
                stated(
                    "What is the probability that fewer than {fewest} come back?", fewest=fewest
                ),
                below(fewest - 0.5),
                slack=table_slack(low),
                mistakes=[
                    Mistake(
                        below(fewest + 0.5),
                        "This is “at most”. “Fewer than” leaves out the number itself.",
                    ),
                    *alike(
                        "This stops in the middle of a bar. Apply the correction of ½.",
                        below(fewest),
                        below(fewest - 1),
                    ),
                    Mistake(
                        -laplace(low),
                        "This is the area between the limit and the mean. Take it from ½.",
                    ),
                    Mistake(
                        1 - returns.normal_between(fewest, most),
                        "This includes the years with too many returns.",
                    ),
                ],
                hint=r"The last bar that counts ends half a unit below that number. The area to "
                r"its left is $\frac12 + \Phi(x)$, with $x$ negative.",
                follows=lambda spread: below(fewest - 0.5, spread),
            ),
        ],
        [
            "Sketch the bell about $np$, and shade the bars that each question counts.",
            "Each bar is one unit wide, and reaches half a unit to either side of its number.",
        ],
    )
