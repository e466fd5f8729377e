"""Problems for chapter 2: total probability, Bayes' formula and future events."""

import numpy as np

from bathtub.foundations.probability import bayes, future_probability, total_probability
from bathtub.numerics.validation import Array
from bathtub.problems import Count, Draw, Function, Given, Mistake, Probability, Task, problem, tex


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
)
def two_modes(shares: list[float], risks: list[float]) -> Task:
    return Task(
        f"An instrument spends a whole mission in one of two modes: light duty in {shares[0]:.0%} "
        f"of missions, and heavy duty in the rest. It fails with probability {tex(risks[0])} in a "
        f"light mission, and {tex(risks[1])} in a heavy one.",
        [
            Probability(
                "fails",
                "What is the probability that it fails in a mission?",
                total_probability(shares, risks),
                mistakes=[
                    Mistake(sum(risks) / 2, "The two modes are not equally common. Weight them."),
                    Mistake(sum(risks), "Each risk applies only in its own share of missions."),
                ],
            ),
            Probability(
                "was_heavy",
                "It has failed. What is the probability that the mission was a heavy one?",
                bayes(shares, risks)[1],
                slack=0.005,
                mistakes=[
                    Mistake(
                        shares[1], "This is the prior. The failure is evidence about the mode."
                    ),
                    Mistake(
                        shares[1] * risks[1],
                        "This is the probability of a heavy mission and a failure. Divide it by "
                        "the probability of a failure.",
                    ),
                ],
            ),
        ],
        [
            "The modes are the hypotheses. Draw the tree, and multiply along each path.",
            "Of the paths that end in a failure, what share goes through heavy duty?",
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


@problem("which-supplier", "Whose batch is this?", section="Bayes' formula: from effect to cause")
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
            )
        ],
        [
            "For a known supplier the tests are independent, so their probabilities multiply.",
            "The likelihood has a factor `fails` for each failure, and `1 - fails` for each pass.",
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
)
def spare_from_the_same_crate(
    bad_share: float, bad_risk: float, good_risk: float, allowed: float
) -> Task:
    priors, risks = [bad_share, 1 - bad_share], np.array([bad_risk, good_risk])
    single = total_probability(priors, risks)
    trials = 0
    while future_probability(priors, (1 - risks) ** trials, risks) > allowed:
        trials += 1
    return Task(
        f"Igniters come in large crates, and {bad_share:.0%} of crates have got damp. An igniter "
        f"from a damp crate misfires with probability {tex(bad_risk)}, and one from a dry crate "
        f"with probability {tex(good_risk)}. Within a crate, igniters misfire independently. You "
        "cannot tell a damp crate by looking at it.",
        [
            Probability(
                "spare_misfires",
                "An igniter has misfired. What is the probability that a spare from the same "
                "crate misfires too?",
                future_probability(priors, risks, risks),
                mistakes=[
                    Mistake(single, "The first misfire says something about the crate. Use it."),
                    Mistake(
                        bayes(priors, risks)[0],
                        "This is the probability that the crate is damp. One step remains.",
                    ),
                ],
            ),
            Probability(
                "both_same_crate",
                "A rocket carries two igniters from one untested crate. What is the probability "
                "that both misfire?",
                total_probability(priors, risks**2),
                mistakes=[
                    Mistake(
                        single**2,
                        "Igniters that share a crate are independent only once its kind is known.",
                    )
                ],
            ),
            Probability(
                "both_two_crates",
                "What is that probability if they come from two unrelated crates?",
                single**2,
                mistakes=[
                    Mistake(
                        total_probability(priors, risks**2),
                        "Now one crate may be damp while the other is dry.",
                    )
                ],
            ),
            Count(
                "trial_firings",
                "How many igniters from a new crate must be fired, all successfully, before the "
                f"next one's probability of misfiring is {tex(allowed)} or less?",
                trials,
                points=2,
                mistakes=[Mistake(trials - 1, "After this many, the risk is still too high.")],
            ),
        ],
        [
            "The hypotheses are “damp” and “dry”. Multiply within a hypothesis, then average.",
            "After each firing, update the two hypotheses by Bayes' formula. The next igniter's "
            "risk is the total probability with those new weights.",
        ],
    )
