"""Problems for chapter 2: what one event says about the next."""

import math

import numpy as np

from bathtub.foundations.probability import bayes, probability_of_any, total_probability
from bathtub.problems import (
    Choose,
    Draw,
    Given,
    Mistake,
    Probability,
    Task,
    problem,
    stated,
    wrong_options,
)


def _in_some_storm(risk: float, storms: int) -> float:
    return 1 - (1 - risk) ** storms


def _storm_numbers(draw: Draw) -> Given:
    while True:
        risks = [
            draw.between(0.08, 0.14, 0.01),
            draw.between(0.25, 0.4, 0.05),
            draw.between(0.55, 0.7, 0.05),
        ]
        storms, allowed = draw.between(6, 10), draw.pick([0.15, 0.2])
        if abs(round(_in_some_storm(math.prod(risks), storms), 4) - allowed) > 0.02:
            return {"risks": risks, "storms": storms, "allowed": allowed}


@problem(
    "storm-pumps",
    "One pump after another",
    section="Multiplying: one and the other",
    printed={"risks": [0.1, 0.3, 0.6], "storms": 10, "allowed": 0.1},
    draw=_storm_numbers,
    level="standard",
)
def storm_pumps(risks: list[float], storms: int, allowed: float) -> Task:
    first, second, third = risks
    flood = first * second
    improved = _in_some_storm(flood * third, storms)
    verdict = "yes" if improved <= allowed else "no"

    def slips_over_storms(risk: float) -> list[Mistake]:
        return [
            Mistake(
                storms * risk,
                "Floods in different storms are not mutually exclusive, so their probabilities do "
                "not add.",
            ),
            Mistake(risk, "This is the risk in one storm, not in the whole year."),
            Mistake(risk**storms, "This is a flood in every storm. One is enough."),
            Mistake(
                storms * risk * (1 - risk) ** (storms - 1),
                "This is exactly one flood, not at least one.",
            ),
            Mistake(
                1 - risk**storms,
                "The opposite of “at least one flood” is “no flood”, not “all floods”.",
            ),
        ]

    return Task(
        stated(
            "An underpass floods in a storm if both of its pumps fail. The first fails with "
            "probability {first}. The second is of the same make, but whatever chokes one pump "
            "tends to choke the next: once the first has failed, the second fails with "
            "probability {second}. A year has {storms} storms, which are independent. The "
            "pumps are put right after each.",
            first=first,
            second=second,
            storms=storms,
        ),
        [
            Probability(
                "flood",
                "What is the probability of a flood in one storm?",
                flood,
                mistakes=[
                    Mistake(
                        first**2,
                        "This treats the pumps as independent. Use the conditional probability.",
                    ),
                    Mistake(
                        first + second,
                        "Both must fail, so the probabilities multiply. They do not add.",
                    ),
                    Mistake(
                        probability_of_any([first, second]),
                        "This is at least one failure. A flood needs both.",
                    ),
                    Mistake(
                        second, "This takes the first failure as known. It has a probability too."
                    ),
                    Mistake(
                        first / second,
                        "The multiplication theorem multiplies by the conditional probability.",
                    ),
                ],
                hint=r"$\Pr(AB) = \Pr(A)\Pr(B \mid A)$.",
            ),
            Probability(
                "in_a_year",
                "What is the probability of at least one flood in a year?",
                _in_some_storm(flood, storms),
                mistakes=slips_over_storms(flood),
                hint="Take from 1 the probability that every storm passes with no flood.",
                follows=lambda flood: _in_some_storm(flood, storms),
            ),
            Probability(
                "with_third",
                stated(
                    "A third pump would fail with probability {third} once the other two have. "
                    "What would be the probability of at least one flood in a year?",
                    third=third,
                ),
                improved,
                tolerance=0.008,
                mistakes=[
                    *slips_over_storms(flood * third),
                    Mistake(
                        third * _in_some_storm(flood, storms),
                        "The third pump acts in each storm. Apply it before you combine the "
                        "storms.",
                    ),
                    *(
                        Mistake(
                            _in_some_storm(risk, storms),
                            "Each factor must be conditional on all the failures before it.",
                        )
                        for risk in (first**3, flood * first, flood * second)
                    ),
                    Mistake(
                        _in_some_storm(flood * (1 - third), storms),
                        "A flood needs the third pump to fail, not to work.",
                    ),
                ],
                hint=r"In one storm, $\Pr(ABC) = \Pr(A)\Pr(B \mid A)\Pr(C \mid AB)$. Then combine "
                "the storms as before.",
                follows=lambda flood: _in_some_storm(flood * third, storms),
            ),
            Choose(
                "enough",
                stated(
                    "The town accepts a yearly risk of {allowed}. Is the third pump enough?",
                    allowed=allowed,
                ),
                verdict,
                options={"yes": "", "no": ""},
                mistakes=wrong_options(
                    verdict,
                    {
                        "yes": "Compare the limit with the risk in a whole year, not in one storm.",
                        "no": "Compare the limit with the yearly risk for three pumps, not for "
                        "two.",
                    },
                ),
                hint="It is enough if the yearly risk with three pumps is no higher than the "
                "limit.",
                follows=lambda with_third: "yes" if with_third <= allowed else "no",
            ),
        ],
        [
            "The pumps depend on each other, but the storms do not.",
            "Deal with one storm first, and then with the year.",
        ],
    )


def _weld_numbers(draw: Draw) -> Given:
    return {
        "cracked": draw.between(0.02, 0.04, 0.005),
        "caught": draw.between(0.8, 0.9, 0.02),
        "false_alarm": draw.between(0.07, 0.09, 0.01),
    }


@problem(
    "weld-alarm",
    "What an alarm proves",
    section="Bayes' formula: from effect to cause",
    printed={"cracked": 0.03, "caught": 0.9, "false_alarm": 0.08},
    draw=_weld_numbers,
    level="standard",
)
def weld_alarm(cracked: float, caught: float, false_alarm: float) -> Task:
    priors, rings = [cracked, 1 - cracked], np.array([caught, false_alarm])
    alarm, once = total_probability(priors, rings), bayes(priors, rings)[0]
    missed = cracked * (1 - caught)
    unscaled = "This is the chance of a crack and that result. Divide by the chance of the result."
    prior = "This is the prior. The result of the scan changes it."

    def after_another_alarm(belief: float) -> float:
        return belief * caught / (belief * caught + (1 - belief) * false_alarm)

    return Task(
        stated(
            "Each weld of a pipeline is cracked with probability {cracked}. A scanner raises "
            "an alarm at a cracked weld with probability {caught}, and at a sound one with "
            "probability {false_alarm}. For a given weld, the results of repeated scans are "
            "independent.",
            cracked=cracked,
            caught=caught,
            false_alarm=false_alarm,
        ),
        [
            Probability(
                "alarm",
                "What is the probability that the scan of a weld raises an alarm?",
                alarm,
                tolerance=0.007,
                mistakes=[
                    Mistake(cracked * caught, "Sound welds raise alarms too."),
                    Mistake(
                        (1 - cracked) * false_alarm,
                        "These are the false alarms alone. Add the true ones.",
                    ),
                    Mistake(
                        cracked * caught + false_alarm,
                        "Only the sound welds can raise false alarms. Weight that term too.",
                    ),
                    Mistake(
                        rings.sum(),
                        "Weight each probability by the share of welds that it applies to.",
                    ),
                    Mistake(rings.mean(), "Cracked and sound welds are not equally common."),
                    Mistake(
                        total_probability(priors[::-1], rings), "The two weights are exchanged."
                    ),
                    Mistake(
                        total_probability(priors, [caught, 1 - false_alarm]),
                        "This is the chance that the scan is right, not that it raises an alarm.",
                    ),
                ],
                hint="Use total probability, with the hypotheses “cracked” and “sound”.",
            ),
            Probability(
                "after_alarm",
                "A weld has raised an alarm. What is the probability that it is cracked?",
                once,
                mistakes=[
                    Mistake(
                        caught,
                        "This is the chance of an alarm given a crack. The question runs the other "
                        "way.",
                    ),
                    Mistake(
                        1 - false_alarm,
                        "This is the chance that a sound weld passes. Use Bayes' formula.",
                    ),
                    Mistake(caught / rings.sum(), "This leaves out how rare cracks are."),
                    Mistake(cracked * caught, unscaled),
                    Mistake(cracked, prior),
                    Mistake(
                        cracked / alarm,
                        "Not every crack raises an alarm. The top of the fraction needs that "
                        "factor.",
                    ),
                ],
                hint="Of all the alarms, what share comes from cracked welds?",
                follows=lambda alarm: cracked * caught / alarm,
            ),
            Probability(
                "after_pass",
                "Another weld has raised no alarm. What is the probability that it is cracked?",
                bayes(priors, 1 - rings)[0],
                mistakes=[
                    Mistake(
                        1 - caught,
                        "This is the chance of no alarm given a crack. The question runs the other "
                        "way.",
                    ),
                    Mistake(missed, unscaled),
                    Mistake(cracked, prior),
                    Mistake(
                        missed / alarm,
                        "Divide by the chance of no alarm, since that is what was seen.",
                    ),
                    Mistake(
                        1 - once, "This is the chance that a weld which raised an alarm is sound."
                    ),
                ],
                hint="Use Bayes' formula again, with the chances of no alarm as the likelihoods.",
                follows=lambda alarm: missed / (1 - alarm),
            ),
            Probability(
                "after_two",
                "The first weld is scanned again, and raises a second alarm. What is now the "
                "probability that it is cracked?",
                bayes(priors, rings**2)[0],
                mistakes=[
                    Mistake(once, "The second alarm is new evidence."),
                    Mistake(once**2, "Square the likelihoods, not the posterior."),
                    Mistake(
                        1 - (1 - once) ** 2,
                        "The two posteriors are not independent chances. Apply Bayes' formula "
                        "again.",
                    ),
                    Mistake(
                        cracked * caught**2 / alarm**2,
                        "Two scans of one weld are independent only once its state is known.",
                    ),
                    Mistake(cracked * caught**2, unscaled),
                    Mistake(once * caught, unscaled),
                    Mistake(caught**2 / np.sum(rings**2), "This leaves out how rare cracks are."),
                ],
                hint="The posterior after the first alarm is the prior for the second.",
                follows=lambda after_alarm: after_another_alarm(after_alarm),
            ),
        ],
        [
            "Follow 10 000 welds through the scanner, and count each of the four kinds of result.",
            "A condition leaves only some of the welds. Divide by their number.",
        ],
    )
