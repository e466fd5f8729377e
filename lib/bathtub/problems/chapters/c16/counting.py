"""Problems for chapter 16: a sampling plan, Pascal's law and a frequency that strays."""

import math

import numpy as np

from bathtub.foundations.counts import pascal_probability, poisson_probability
from bathtub.laws.normal import laplace
from bathtub.problems import (
    Choose,
    Count,
    Draw,
    Given,
    Mistake,
    Number,
    Probability,
    Task,
    problem,
    stated,
    table_slack,
)
from bathtub.problems.mistakes import NearMiss

# The Poisson means at which "at most c" has the probability 0.1, for c = 0, 1 and 2.
_MEANS = np.array([2.303, 3.890, 5.322])
_PLANS = {
    "c = 0": "the plan that allows no defective",
    "c = 1": "the plan that allows one defective",
    "c = 2": "the plan that allows two defectives",
    "none": "none of these three plans",
}


def _plan_numbers(draw: Draw) -> Given:
    # With these shares, rounding to the nearest leaves at least one sample too small.
    bad = draw.pick([0.04, 0.045, 0.05, 0.06, 0.065, 0.07, 0.085, 0.09])
    return {"good": round(bad / draw.pick([5, 5.5, 7.5, 8, 9, 12.5, 14, 15]), 4), "bad": bad}


@problem(
    "agree-a-sampling-plan",
    "Agree a sampling plan",
    section="Accepting a lot from a sample",
    printed={"good": 0.006, "bad": 0.05},
    draw=_plan_numbers,
    level="hard",
)
def agree_a_sampling_plan(good: float, bad: float) -> Task:
    samples = np.ceil(_MEANS / bad)

    def rejected(samples: np.ndarray, share: float = good, fewer: int = 0) -> np.ndarray:
        terms = (
            poisson_probability(np.arange(c + 1 - fewer), n * share) for c, n in enumerate(samples)
        )
        return 1 - np.array([sum(accepted) for accepted in terms])

    risks = rejected(samples)
    fair = dict(zip(_PLANS, [*(risks <= 0.05), True], strict=True))
    best = next(plan for plan in _PLANS if fair[plan])
    objections = {
        plan: "This plan satisfies both sides, but so does a smaller one."
        if fair[plan]
        else "This plan rejects good lots more often than the supplier allows."
        for plan in _PLANS
    } | {"none": "Compare each producer's risk with its limit again. Some plan meets it."}
    return Task(
        stated(
            "Fuses come in very large lots. You will test $n$ from each lot, and accept it if "
            "at most $c$ are defective. A bad lot, with {bad:.1%} defective, may be accepted "
            "with a probability of at most 0.1. A good lot, with {good:.2%} defective, may be "
            "rejected with a probability of at most 0.05. Use Poisson's law. It gives “at most "
            "$c$” the probability 0.1 when its mean is 2.303 for $c = 0$, 3.890 for $c = 1$ "
            "and 5.322 for $c = 2$.",
            bad=bad,
            good=good,
        ),
        [
            Count(
                "samples",
                "Give the smallest sample that protects you from bad lots, for $c = 0$, 1 and 2 in "
                "that order.",
                samples.tolist(),
                hint="For a bad lot, $np$ must reach the mean given for that $c$. Round to the "
                "safe side.",
                mistakes=[
                    Mistake(samples - 1, "Round up, or bad lots pass slightly too often."),
                    NearMiss(
                        np.round(_MEANS / bad), "Round up, or bad lots pass slightly too often."
                    ),
                    Mistake(
                        _MEANS / bad, "A sample is a whole number of fuses. Round to the safe side."
                    ),
                    Mistake(
                        np.ceil(_MEANS / good),
                        "Your protection is judged on the bad lot, and not on the good one.",
                    ),
                    Mistake(
                        np.ceil(_MEANS / 0.1),
                        "Divide the mean by the share of defectives, and not by the risk.",
                    ),
                ],
            ),
            Probability(
                "producer_risks",
                "Give the probability that each of those three plans rejects a good lot, in the "
                "same order.",
                risks.tolist(),
                slack=0.0005,
                points=2,
                hint="With $a = np$ for the good lot, acceptance has the probability "
                r"$e^{-a}(1 + a + \dots + a^c/c!)$. Rejection is the opposite event.",
                follows=lambda samples: rejected(samples),
                mistakes=[
                    Mistake(
                        rejected(samples, bad),
                        "These are for the bad lot. The producer's risk concerns the good one.",
                    ),
                    Mistake(
                        1 - rejected(samples, bad),
                        "These are the consumer's risks. The producer's risk concerns the good "
                        "lot.",
                    ),
                    Mistake(
                        rejected(samples, fewer=1),
                        "A lot with exactly c defectives in the sample is accepted.",
                    ),
                    Mistake(
                        -np.expm1(-samples * good),
                        "Only the first plan rejects a lot for a single defective.",
                    ),
                    Mistake(
                        [1 - poisson_probability(c, n * good) for c, n in enumerate(samples)],
                        "Samples with fewer than c defectives are accepted too.",
                    ),
                ],
            ),
            Choose(
                "plan",
                "Which plan satisfies both sides with the least testing?",
                best,
                options=_PLANS,
                hint="All three plans protect you. Take the smallest whose producer's risk is "
                "within the supplier's limit.",
                mistakes=[
                    *(Mistake(plan, why) for plan, why in objections.items() if plan != best)
                ],
            ),
        ],
        [
            "The number of defectives in a sample has the mean $a = np$, where $p$ is the lot's "
            "share of defectives.",
            "The bad lot fixes the size of each plan. The good lot then shows whether the plan is "
            "fair.",
        ],
        digits=5,
    )


def _casting_numbers(draw: Draw) -> Given:
    while True:
        needed, good = draw.between(4, 8), draw.between(0.72, 0.88, 0.01)
        confidence = draw.pick([0.9, 0.95])
        sums = np.cumsum(pascal_probability(np.arange(12), needed, good))
        binomial_ratio = good**2 * (needed + 1) / (needed - 1)
        # Rounding must not decide the answer, nor the binomial law give Pascal's by chance.
        if min(abs(sums - confidence)) > 0.003 and abs(binomial_ratio - 1) > 0.03:
            return {"needed": needed, "good": good, "confidence": confidence}


@problem(
    "castings-for-an-order",
    "Castings for an order",
    section="How many to build, and how many come back",
    printed={"needed": 5, "good": 0.8, "confidence": 0.9},
    draw=_casting_numbers,
    level="standard",
)
def castings_for_an_order(needed: int, good: float, confidence: float) -> Task:
    bad = 1 - good
    chances = pascal_probability(np.arange(20), needed, good)
    spare = int(np.argmax(np.cumsum(chances) >= confidence))
    return Task(
        stated(
            "A foundry must deliver {needed} sound pump casings. Each casting is sound with "
            "probability {good}, independently of the others, and the rest are scrapped. Every "
            "casting uses up one mould, and all the moulds must be ordered beforehand.",
            needed=needed,
            good=good,
        ),
        [
            Probability(
                "first",
                "What is the probability that exactly 2 castings are scrapped before the first "
                "sound one?",
                bad**2 * good,
                hint="Only one sequence gives this: scrap, scrap, sound. Multiply its "
                "probabilities.",
                mistakes=[
                    Mistake(bad**2, "The third casting must be sound as well."),
                    Mistake(
                        good**2 * bad,
                        "The probabilities of a sound and of a scrapped casting have changed "
                        "places.",
                    ),
                    Mistake(
                        3 * bad**2 * good,
                        "The sound casting must come last, so there is only one order.",
                    ),
                    Mistake(
                        bad * good,
                        "This is for one scrapped casting. The sound one is the third made.",
                    ),
                    Mistake(1 - bad**3, "This is for at most 2 scrapped, and not for exactly 2."),
                ],
            ),
            Probability(
                "two_lost",
                "What is the probability that exactly 2 are scrapped before the order is complete?",
                chances[2],
                hint=r"Pascal's law gives $\binom{r+m-1}{m}p^r(1-p)^m$ for $m$ scrapped before "
                "sound casting number $r$.",
                mistakes=[
                    Mistake(
                        math.comb(needed + 2, 2) * good**needed * bad**2,
                        "This binomial count lets the last casting be scrap. Work stops at a sound "
                        "one.",
                    ),
                    Mistake(
                        good**needed * bad**2,
                        "This is one order of the castings. Count all the possible orders.",
                    ),
                    Mistake(
                        pascal_probability(2, needed, bad),
                        "The probabilities of a sound and of a scrapped casting have changed "
                        "places.",
                    ),
                    Mistake(
                        chances[2] / good,
                        "The last casting must be sound, and its probability is missing.",
                    ),
                    Mistake(
                        math.comb(needed, 2) * good ** (needed - 2) * bad**2,
                        "The scrapped castings come on top of the sound ones that were ordered.",
                    ),
                    Mistake(
                        chances[:3].sum(), "This is for at most 2 scrapped, and not for exactly 2."
                    ),
                ],
            ),
            Count(
                "moulds",
                stated(
                    "What is the least number of moulds that completes the order with a "
                    "probability of at least {confidence}?",
                    confidence=confidence,
                ),
                needed + spare,
                points=2,
                hint=r"Add Pascal's probabilities for $m = 0, 1, 2, \dots$ until the sum is large "
                "enough. Each term is the one before times $(1 - p)(r + m - 1)/m$.",
                mistakes=[
                    Mistake(
                        spare,
                        "These are only the moulds for scrap. The sound castings use moulds too.",
                    ),
                    Mistake(
                        needed + spare - 1,
                        "With this many, the probability of completing the order is still too low.",
                    ),
                    Mistake(
                        needed + spare + 1,
                        "This is enough, but so is a smaller number. Start the sum at no scrap at "
                        "all.",
                    ),
                    Mistake(needed, "This allows for no scrap at all."),
                    *(
                        Mistake(
                            on_average,
                            "This is about what is needed on average, which too often falls short.",
                        )
                        for on_average in (
                            needed / good,
                            math.floor(needed / good),
                            math.ceil(needed / good),
                        )
                    ),
                ],
            ),
        ],
        [
            "The number of sound castings is fixed, and the number of trials is open.",
            "Work stops at a sound casting, so only the castings before it can come in any order.",
        ],
    )


def _straying_numbers(draw: Draw) -> Given:
    risk = draw.between(0.02, 0.04, 0.005)
    return {
        "risk": risk,
        "runs": draw.between(2000, 4000, 250),
        "margin": round(risk * draw.pick([0.16, 0.18, 0.2]), 4),
    }


@problem(
    "straying-estimate",
    "How far an estimate strays",
    section="Monte Carlo, with an error bar",
    printed={"risk": 0.025, "runs": 2500, "margin": 0.005},
    draw=_straying_numbers,
    level="routine",
)
def straying_estimate(risk: float, runs: int, margin: float) -> Task:
    error = math.sqrt(risk * (1 - risk) / runs)
    x = margin / error
    tail = 0.5 - laplace(x)
    return Task(
        stated(
            "A brake's true probability of failure in a mission is {risk}. An auditor, who "
            "does not know this, estimates it from {runs} simulated missions. Use the normal "
            "approximation, with no correction for continuity.",
            risk=risk,
            runs=runs,
        ),
        [
            Number(
                "error",
                "What is the standard error of the auditor's estimate?",
                error,
                tolerance=0.007,
                hint=r"A frequency has the standard error $\sqrt{Q(1 - Q)/N}$.",
                mistakes=[
                    Mistake(error**2, "This is the variance. Take its square root."),
                    Mistake(
                        error * runs,
                        "This is the deviation of the number of failures. The estimate is a "
                        "frequency.",
                    ),
                    Mistake(
                        1.96 * error,
                        "This is the half-width of a 95% interval, which is several standard "
                        "errors wide.",
                    ),
                    Mistake(math.sqrt(risk / runs), "The factor 1 − Q is missing under the root."),
                    Mistake(
                        math.sqrt(risk * (1 - risk)) / runs,
                        "The number of runs belongs under the root.",
                    ),
                    Mistake(
                        math.sqrt(risk * (1 - risk)),
                        "This is the deviation of a single run. The estimate averages many.",
                    ),
                ],
            ),
            Probability(
                "strays",
                stated(
                    "What is the probability that the estimate is off by {margin} or more, in "
                    "either direction?",
                    margin=margin,
                ),
                2 * tail,
                slack=2 * table_slack(x),
                hint="With $x$ as the distance in standard errors, the two tails hold "
                r"$1 - 2\Phi(x)$.",
                follows=lambda error: 1 - 2 * laplace(margin / error),
                mistakes=[
                    Mistake(
                        tail, "This is one tail. The estimate may be too low as well as too high."
                    ),
                    Mistake(
                        1 - laplace(x),
                        "Φ is the area on one side of the centre. The band has two sides.",
                    ),
                    Mistake(
                        laplace(x),
                        "This is the area from the centre to the margin, and not the tails.",
                    ),
                    Mistake(1 - tail, "This is F, the whole area to the left of the upper margin."),
                ],
            ),
            Probability(
                "refused",
                stated(
                    "The brake is refused if the estimate exceeds {risk}. What is the "
                    "probability of that?",
                    risk=risk + margin,
                ),
                tail,
                slack=table_slack(x),
                hint="Only an estimate that is too high does harm here. One tail holds "
                r"$\frac12 - \Phi(x)$.",
                follows=lambda strays: strays / 2,
                mistakes=[
                    Mistake(
                        2 * tail, "This counts both tails. A low estimate does not lead to refusal."
                    ),
                    Mistake(
                        laplace(x),
                        "This is the area from the centre to the limit, and not the tail beyond "
                        "it.",
                    ),
                    Mistake(
                        1 - laplace(x),
                        "Φ is measured from the centre, so the tail is what it leaves of one half.",
                    ),
                ],
            ),
        ],
        [
            "The estimate is a frequency, which is nearly normal about the true probability.",
            r"Measure each distance in standard errors, and then use the table of $\Phi$.",
        ],
    )
