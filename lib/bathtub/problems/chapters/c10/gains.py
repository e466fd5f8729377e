"""Problems for chapter 10 on what a hot spare is worth."""

import math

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
from bathtub.problems.chapters.exponential_slips import LINEAR
from bathtub.problems.mistakes import (
    NearMiss,
    wrong_options,
)
from bathtub.structures.block_diagrams import k_of_n, parallel


def _well_numbers(draw: Draw) -> Given:
    return {
        "p": [
            draw.between(0.86, 0.94, 0.02),
            draw.between(0.76, 0.82, 0.02),
            draw.between(0.6, 0.7, 0.05),
        ],
        "target": draw.pick([0.8, 0.95]),
    }


@problem(
    "three-wells",
    "Three unequal wells",
    section="When one survivor is not enough",
    printed={"p": [0.9, 0.8, 0.7], "target": 0.95},
    draw=_well_numbers,
    level="routine",
)
def three_wells(p: list[float], target: float) -> Task:
    one, two, three = parallel(*p).reliability(), k_of_n(2, *p).reliability(), math.prod(p)
    a, b, c = p
    average = sum(p) / 3
    averaged = "Unequal elements cannot be replaced by their average."
    decision = "enough" if two >= target else "drill"
    return Task(
        stated(
            "A village has three wells, whose pumps all run. They last a season with the "
            "probabilities {a}, {b} and {c}, independently. One well is enough in a wet "
            "season, and a dry season needs two.",
            a=a,
            b=b,
            c=c,
        ),
        [
            Probability(
                "wet",
                "What is the probability that the village has enough water through a wet season?",
                one,
                mistakes=[
                    Mistake(three, "This needs all three wells, but one is enough."),
                    Mistake(
                        1 - three,
                        "It is the chances of failure that multiply, not the reliabilities.",
                    ),
                    Mistake(
                        sum(p), "Reliabilities do not add, because several wells can work at once."
                    ),
                    Mistake(max(p), "This is the best well alone. The others cover for it."),
                    Mistake(one - two, "This is for exactly one working well. More will do."),
                    Mistake(1 - (1 - average) ** 3, averaged),
                ],
                hint="The water fails only if all three do: $Q = q_1 q_2 q_3$.",
            ),
            Probability(
                "exactly_two",
                "What is the probability that exactly two pumps last a season?",
                two - three,
                mistakes=[
                    Mistake(
                        a * b + a * c + b * c,
                        "In each case the third pump must fail. Multiply by its q.",
                    ),
                    Mistake(
                        a * b * (1 - c),
                        "This is one of the cases. Any of the three pumps may be the one that "
                        "fails.",
                    ),
                    Mistake(two, "This includes the case in which all three last."),
                    Mistake(one - two, "This is for exactly two failures, not two survivors."),
                    Mistake(3 * average**2 * (1 - average), averaged),
                ],
                hint="Bring in the pumps one at a time, with "
                r"$c_j^\text{new} = c_j q_i + c_{j-1} p_i$. Or add the three cases.",
            ),
            Probability(
                "dry",
                "What is the probability of enough water through a dry season?",
                two,
                mistakes=[
                    Mistake(
                        two - three, "This is for exactly two working wells. Three will do as well."
                    ),
                    Mistake(three, "This needs all three wells, but two are enough."),
                    Mistake(a * b, "This counts on the two best wells. Any two will do."),
                    Mistake(one, "This lets one well do the whole job."),
                    Mistake(
                        1 - (1 - a * b) * (1 - a * c) * (1 - b * c),
                        "The pairs share wells, so they are not independent.",
                    ),
                    NearMiss(3 * average**2 - 2 * average**3, averaged),
                ],
                hint="Add the chances of exactly two survivors and of three.",
                follows=lambda exactly_two: exactly_two + three,
            ),
            Choose(
                "decision",
                stated(
                    "The supply must last any season with a probability of at least {target}. "
                    "Are three wells enough?",
                    target=target,
                ),
                decision,
                options={"enough": "Yes, they are.", "drill": "No, the supply must be improved."},
                mistakes=wrong_options(
                    decision,
                    {
                        "enough": "The requirement must hold in a dry season too.",
                        "drill": "The requirement is met even in a dry season.",
                    },
                ),
                hint="Judge by the worse of the two seasons.",
            ),
        ],
        [
            "The binomial formula does not apply, because the pumps differ.",
            "Find the probability of each number of survivors. The four must add up to 1.",
        ],
    )


@problem(
    "second-radio",
    "What a second radio buys",
    section="Two measures of the gain",
    printed={"mean": 2000, "short": 100, "long": 2500, "count": 4},
    draw=lambda draw: {
        "mean": draw.between(1800, 2400, 200),
        "short": draw.between(100, 200, 50),
        "long": draw.between(2500, 4000, 500),
        "count": draw.between(3, 5),
    },
)
def second_radio(mean: float, short: float, long: float, count: int) -> Task:
    harmonic = sum(1 / running for running in range(1, count + 1))

    def gain_over(name: str, time: float) -> Number:
        q = -math.expm1(-time / mean)
        return Number(
            name,
            stated(
                "How many times less likely is a pair to fail than one radio, over {time} h?",
                time=time,
            ),
            1 / q,
            mistakes=[
                Mistake(q, "The ratio is upside down. One radio's chance of failure goes on top."),
                Mistake(1 + q, "This compares the reliabilities. Compare the chances of failure."),
                Mistake(q**-2, "This is the reciprocal of the pair's Q. Put one radio's q on top."),
                Mistake(
                    1 / (1 - q),
                    "This has a radio's reliability where its chance of failure belongs.",
                ),
                Mistake(mean / time, LINEAR),
                Mistake(
                    2, "The chances of failure multiply, so the gain is not the number of radios."
                ),
            ],
            hint="One radio fails with $q = 1 - e^{-t/T_0}$, and a pair with $q^2$. Take the "
            "ratio.",
        )

    return Task(
        stated(
            "A weather buoy reports by radio, and nobody repairs it at sea. A radio has a "
            "constant failure rate and a mean life of {mean} h. Further radios can be fitted. "
            "All are switched on, and one is enough.",
            mean=mean,
        ),
        [
            gain_over("short_gain", short),
            gain_over("long_gain", long),
            Number(
                "life_gain",
                stated(
                    "By what factor would {count} radios in all multiply the mean life?",
                    count=count,
                ),
                harmonic,
                mistakes=[
                    Mistake(count, "Lives add only if the spares wait without running."),
                    Mistake(
                        harmonic + 1 / (count + 1),
                        "The sum has one term too many. It has a term for each radio.",
                    ),
                    Mistake(
                        harmonic - 1 / count,
                        "The sum stops one term early. It has a term for each radio.",
                    ),
                    Mistake(
                        harmonic - 1,
                        "This is the increase as a share. The question asks for the factor.",
                    ),
                    Mistake(
                        harmonic * mean, "This is the group's mean life. Divide it by one radio's."
                    ),
                    Mistake(1 / count, "This is for the first failure. One radio is enough."),
                ],
                hint=r"The factor is $1 + \frac12 + \dots + \frac1n$.",
            ),
            Choose(
                "best_use",
                "Where do hot spares do the most against failure?",
                "short",
                options={
                    "short": "On missions much shorter than the mean life.",
                    "long": "On missions longer than the mean life.",
                    "same": "They do as much on every mission.",
                },
                mistakes=wrong_options(
                    "short",
                    {
                        "long": "On a long mission the spare has probably failed as well.",
                        "same": (
                            "The gain in mean life is one number, but the gain in Q depends on "
                            "the mission."
                        ),
                    },
                ),
                hint="Compare your two gains for a pair.",
            ),
        ],
        [
            "A gain is a ratio, taken so that it is above 1.",
            "The gain in $Q$ depends on the mission. The gain in mean life does not.",
        ],
    )
