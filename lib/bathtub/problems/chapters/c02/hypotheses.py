"""Problems for chapter 2: total probability, Bayes' formula and future events."""

import math
from dataclasses import replace
from itertools import count

import numpy as np

from bathtub.foundations.probability import bayes, future_probability, total_probability
from bathtub.numerics.validation import Array
from bathtub.problems import (
    Count,
    Draw,
    Function,
    Given,
    Mistake,
    NearMiss,
    Probability,
    Task,
    problem,
    stated,
)


def _mode_numbers(draw: Draw) -> Given:
    heavy = draw.between(10, 30, 5)
    return {
        "shares": [(100 - heavy) / 100, heavy / 100],
        "risks": [draw.between(0.08, 0.14, 0.01), draw.pick([0.7, 0.75, 0.8])],
    }


@problem(
    "two-modes",
    "Light duty and heavy duty",
    section="Total probability: split into cases",
    printed={"shares": [0.8, 0.2], "risks": [0.1, 0.7]},
    draw=_mode_numbers,
    level="routine",
)
def two_modes(shares: list[float], risks: list[float]) -> Task:
    light, heavy = shares[0] * risks[0], shares[1] * risks[1]
    return Task(
        stated(
            "An instrument spends a whole mission in one of two modes: light duty in "
            "{shares:.0%} of missions, and heavy duty in the rest. It fails with probability "
            "{risks} in a light mission, and {risks_2} in a heavy one.",
            shares=shares[0],
            risks=risks[0],
            risks_2=risks[1],
        ),
        [
            Probability(
                "fails",
                "What is the probability that it fails in a mission?",
                total_probability(shares, risks),
                mistakes=[
                    Mistake(sum(risks) / 2, "The two modes are not equally common. Weight them."),
                    Mistake(sum(risks), "Each risk applies only in its own share of missions."),
                    Mistake(
                        total_probability(shares[::-1], risks),
                        "The weights are exchanged. Each risk goes with the share of its own mode.",
                    ),
                    *(
                        Mistake(path, "This is one mode alone. Add the failures of the other.")
                        for path in (light, heavy)
                    ),
                    Mistake(
                        risks[0] * risks[1],
                        "A mission is in one mode or the other, so the risks do not multiply.",
                    ),
                    Mistake(light * heavy, "The two paths are mutually exclusive, so they add."),
                    Mistake(
                        risks[0] + risks[1] - risks[0] * risks[1],
                        "This sends the instrument through both modes. A mission has only one.",
                    ),
                    NearMiss(
                        light + heavy - light * heavy,
                        "The two paths are mutually exclusive, so there is no overlap to take "
                        "away.",
                    ),
                ],
                hint=r"Use total probability: $\sum \Pr(H_i)\Pr(A \mid H_i)$.",
            ),
            Probability(
                "was_heavy",
                "It has failed. What is the probability that the mission was a heavy one?",
                bayes(shares, risks)[1],
                tolerance=0.006,
                formerly={"tolerance": 0.02, "slack": 0.005},
                mistakes=[
                    Mistake(
                        shares[1], "This is the prior. The failure is evidence about the mode."
                    ),
                    Mistake(
                        shares[1] * risks[1],
                        "This is the probability of a heavy mission and a failure. Divide it by "
                        "the probability of a failure.",
                    ),
                    NearMiss(
                        risks[1],
                        "This is the chance of a failure given heavy duty. The question runs the "
                        "other way.",
                    ),
                    Mistake(risks[1] / sum(risks), "This leaves out how common each mode is."),
                    Mistake(
                        heavy / light,
                        "Divide by all the failures, not only by those in light duty.",
                    ),
                    Mistake(
                        risks[1] / (light + heavy),
                        "The top of the fraction needs the share of heavy missions too.",
                    ),
                    Mistake(
                        shares[1] / (light + heavy),
                        "The top of the fraction needs the risk in heavy duty too.",
                    ),
                ],
                hint="Use Bayes' formula: of the paths that end in a failure, what share goes "
                "through heavy duty?",
                follows=lambda fails: heavy / fails,
            ),
        ],
        [
            "The modes are the hypotheses. Draw the tree, and multiply along each path.",
            "It may help to imagine 1000 missions, and count what becomes of them.",
        ],
    )


def _posterior(priors: Array, fails: Array, failures: int, passes: int) -> Array:
    return bayes(priors, fails**failures * (1 - fails) ** passes)


def _unscaled(priors: Array, fails: Array, failures: int, passes: int) -> Array:
    return priors * fails**failures * (1 - fails) ** passes


def _ignores_passes(priors: Array, fails: Array, failures: int, passes: int) -> Array:
    return _posterior(priors, fails, failures, 0)


def _ignores_priors(priors: Array, fails: Array, failures: int, passes: int) -> Array:
    return _posterior(np.full(len(priors), 1 / len(priors)), fails, failures, passes)


@problem(
    "which-supplier",
    "Whose batch is this?",
    section="Bayes' formula: from effect to cause",
    level="standard",
)
def which_supplier() -> Task:
    suppliers = [([0.7, 0.3], [0.02, 0.1]), ([0.5, 0.3, 0.2], [0, 0.05, 0.4]), ([1], [0.3])]
    results = [(0, 0), (1, 0), (0, 1), (2, 8), (0, 30)]
    return Task(
        "A large batch of parts has lost its label. It came from supplier $i$ with probability "
        "`priors[i]`, and each part from that supplier fails a test with probability `fails[i]`, "
        "independently of the rest. Some parts are tested: `failures` of them fail and `passes` "
        "pass. Write `posterior(priors, fails, failures, passes)`, which returns the new "
        "probability of each supplier. The first two arguments are NumPy arrays.",
        [
            Function(
                "posterior",
                "Hand in the function.",
                _posterior,
                arguments="priors, fails, failures, passes",
                cases=[
                    (np.array(priors, float), np.array(fails), *result)
                    for priors, fails in suppliers
                    for result in results
                ],
                slack=1e-12,
                points=3,
                mistakes=[
                    Mistake(_unscaled, "The results must add up to 1. Divide them by their sum."),
                    Mistake(_ignores_passes, "The parts that passed are evidence too."),
                    Mistake(_ignores_priors, "The function leaves out the prior probabilities."),
                ],
                hint="The likelihood has a factor `fails` for each failure, and `1 - fails` for "
                "each pass.",
            )
        ],
        [
            "For a known supplier the tests are independent, so their probabilities multiply.",
            "Bayes' formula has two steps: multiply, then scale the products to a sum of 1.",
        ],
    )


def _is_close_call(share: int, bad: int, good: int, allowed: int) -> bool:
    """Whether some firing leaves a risk within 0.0001 of the limit. All four are per mille."""
    weights = [(share * (1000 - bad) ** k, (1000 - share) * (1000 - good) ** k) for k in range(15)]
    return any(
        10 * abs(damp * (bad - allowed) + dry * (good - allowed)) < damp + dry
        for damp, dry in weights
    )


def _crate_numbers(draw: Draw) -> Given:
    names = ["bad_share", "bad_risk", "good_risk", "allowed"]
    # A close call would be decided by how a student rounds, so it is drawn again.
    while True:
        share, bad = draw.pick([50, 80, 100, 120, 150]), draw.between(350, 500, 50)
        good = draw.between(10, 30, 10)
        numbers = (share, bad, good, good + draw.between(2, 4))
        if not _is_close_call(*numbers):
            return {name: number / 1000 for name, number in zip(names, numbers, strict=True)}


@problem(
    "spare-from-the-same-crate",
    "A spare from the same crate",
    section="Predicting the next event",
    printed={"bad_share": 0.1, "bad_risk": 0.4, "good_risk": 0.02, "allowed": 0.023},
    draw=_crate_numbers,
    level="hard",
)
def spare_from_the_same_crate(
    bad_share: float, bad_risk: float, good_risk: float, allowed: float
) -> Task:
    priors, risks = np.array([bad_share, 1 - bad_share]), np.array([bad_risk, good_risk])
    single = total_probability(priors, risks)
    damp, pair = bayes(priors, risks)[0], total_probability(priors, risks**2)
    spare = future_probability(priors, risks, risks)
    trials = next(
        k for k in count() if future_probability(priors, (1 - risks) ** k, risks) <= allowed
    )
    until_dry = next(k for k in count() if bayes(priors, (1 - risks) ** k)[0] <= allowed)
    return Task(
        stated(
            "Igniters come in large crates, and {bad_share:.0%} of crates have got damp. An "
            "igniter from a damp crate misfires with probability {bad_risk}, and one from a "
            "dry crate with probability {good_risk}. Within a crate, igniters misfire "
            "independently. You cannot tell a damp crate by looking at it.",
            bad_share=bad_share,
            bad_risk=bad_risk,
            good_risk=good_risk,
        ),
        [
            Probability(
                "spare_misfires",
                "An igniter has misfired. What is the probability that a spare from the same "
                "crate misfires too?",
                spare,
                mistakes=[
                    Mistake(single, "The first misfire says something about the crate. Use it."),
                    Mistake(
                        damp,
                        "This is the probability that the crate is damp. One step remains.",
                    ),
                    Mistake(bad_risk, "A misfire does not prove that the crate is damp."),
                    NearMiss(
                        damp * bad_risk,
                        "The crate may still be dry, and a dry igniter can misfire too.",
                    ),
                    Mistake(
                        pair, "This is the chance of two misfires. The first has already happened."
                    ),
                    Mistake(
                        single**2,
                        "The first misfire has already happened, and it says something about the "
                        "crate.",
                    ),
                    NearMiss(
                        risks.mean(),
                        "The two kinds of crate are not equally likely after a misfire.",
                    ),
                    NearMiss(
                        damp * good_risk + (1 - damp) * bad_risk,
                        "The two posterior weights are exchanged.",
                    ),
                ],
                hint="Find the chances of a damp and a dry crate after one misfire, by Bayes' "
                "formula. Then weight the two risks by them.",
            ),
            Probability(
                "both_same_crate",
                "A rocket carries two igniters from one untested crate. What is the probability "
                "that both misfire?",
                pair,
                mistakes=[
                    Mistake(
                        single**2,
                        "Igniters that share a crate are independent only once its kind is known.",
                    ),
                    NearMiss(
                        bad_share * bad_risk**2,
                        "Two igniters from a dry crate can both misfire too.",
                    ),
                    Mistake(
                        bad_risk**2,
                        "This holds for a damp crate only. Weight it by how common those are.",
                    ),
                    Mistake(
                        spare**2,
                        "The crate is untested, so the first igniter has the ordinary risk.",
                    ),
                    Mistake(
                        spare, "This takes the first misfire as known. Here both still lie ahead."
                    ),
                    Mistake(single, "This is the risk of one igniter."),
                    Mistake(
                        2 * single, "Both must misfire, so the risks multiply. They do not add."
                    ),
                    Mistake(
                        np.sum((priors * risks) ** 2),
                        "There is one crate, so its probability enters once. Square only the "
                        "risks.",
                    ),
                    Mistake(np.sum(risks**2), "Weight each kind of crate by how common it is."),
                ],
                hint="Square the risk within each kind of crate, and only then weight by the "
                "shares of crates.",
                follows=lambda spare_misfires: single * spare_misfires,
            ),
            Probability(
                "both_two_crates",
                "What is that probability if they come from two unrelated crates?",
                single**2,
                mistakes=[
                    Mistake(
                        pair,
                        "Now one crate may be damp while the other is dry.",
                    ),
                    Mistake(
                        2 * single, "Both must misfire, so the risks multiply. They do not add."
                    ),
                    Mistake(single, "This is the risk of one igniter."),
                    Mistake(1 - (1 - single) ** 2, "This is at least one misfire, not both."),
                    Mistake(
                        np.sum((priors * risks) ** 2),
                        "This leaves out the case of one damp crate and one dry.",
                    ),
                    Mistake(
                        (bad_share * bad_risk) ** 2,
                        "The crates need not both be damp. A dry igniter can misfire too.",
                    ),
                    Mistake(bad_risk * good_risk, "Two crates need not be one damp and one dry."),
                    Mistake(
                        spare**2, "No misfire has been seen, so use the prior shares of crates."
                    ),
                ],
                hint="Igniters from unrelated crates are independent. Find the total probability "
                "for one, and square it.",
            ),
            Count(
                "trial_firings",
                stated(
                    "How many igniters from a new crate must be fired, all successfully, "
                    "before the next one's probability of misfiring is {allowed} or less?",
                    allowed=allowed,
                ),
                trials,
                points=2,
                mistakes=[
                    Mistake(trials - 1, "After this many, the risk is still too high."),
                    Mistake(
                        trials + 1,
                        "This is enough, but fewer would do. Do not count the next igniter itself.",
                    ),
                    Mistake(
                        trials - 2,
                        "The risk is still too high. Remember that a dry crate has a risk too.",
                    ),
                    NearMiss(
                        until_dry,
                        "This brings the chance of a damp crate down to the limit, not the chance "
                        "of a misfire.",
                    ),
                    NearMiss(
                        math.ceil(math.log(allowed / single) / math.log(1 - bad_risk)),
                        "Only the damp crates' part of the risk shrinks with each firing.",
                    ),
                    Mistake(1, "One success is weak evidence, since most damp igniters fire too."),
                ],
                hint="After each firing, update the two hypotheses by Bayes' formula. The next "
                "igniter's risk is the total probability with those new weights.",
            ),
        ],
        [
            "The hypotheses are “damp” and “dry”. Multiply within a hypothesis, then average.",
            "Begin with the probability that one igniter from an unknown crate misfires.",
        ],
    )


def _poorer_crate_numbers(draw: Draw) -> Given:
    """Dry igniters misfire so often here that leaving them out shows in every answer."""
    while True:
        share, bad = draw.between(60, 120, 20), draw.between(350, 500, 50)
        good = draw.between(40, 60, 10)
        allowed = good + draw.between(2, 4)
        # With damp and dry equally likely after a misfire, the weights would not matter.
        weights_matter = abs(share * bad / ((1000 - share) * good) - 1) > 0.1
        if weights_matter and not _is_close_call(share, bad, good, allowed):
            return {
                "bad_share": share / 1000,
                "bad_risk": bad / 1000,
                "good_risk": good / 1000,
                "allowed": allowed / 1000,
            }


damp_igniters = replace(
    spare_from_the_same_crate,
    id="damp-igniters",
    printed={"bad_share": 0.12, "bad_risk": 0.4, "good_risk": 0.04, "allowed": 0.043},
    draw=_poorer_crate_numbers,
)
