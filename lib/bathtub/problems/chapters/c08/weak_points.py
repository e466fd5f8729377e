"""Problems for chapter 8 on finding a system's weak points."""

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
)
from bathtub.problems.mistakes import NearMiss, wrong_options
from bathtub.structures import Element
from bathtub.structures.block_diagrams import k_of_n, parallel, series


@problem(
    "press-guard",
    "A bound from the cuts",
    section="Paths and cuts",
    printed={"sensor": 0.1, "valve": 0.12, "relay": 0.01, "allowed": 0.08},
    draw=lambda draw: {
        "sensor": draw.between(0.08, 0.12, 0.01),
        "valve": draw.between(0.11, 0.15, 0.01),
        "relay": draw.between(0.005, 0.015, 0.005),
        "allowed": draw.pick([0.03, 0.09, 0.1]),
    },
)
def press_guard(sensor: float, valve: float, relay: float, allowed: float) -> Task:
    sensors = k_of_n(2, *[1 - sensor] * 3)
    exact = series(sensors, 1 - relay, parallel(1 - valve, 1 - valve)).unreliability()
    bound = relay + 3 * sensor**2 + valve**2
    decision = "accept" if bound <= allowed else "reject"
    one_pair = "Any two of the three sensors make a cut, and there is more than one such pair."
    all_three = "This lets the sensors fail only when all three do. Two are needed to work."
    in_series = "One valve is enough, so the valves stop the guard only when both have failed."

    any_sensor = "Two of the three sensors are enough, so one failure does not stop the guard."

    def fails(of_sensors: float, of_valves: float = valve**2) -> float:
        return 1 - (1 - of_sensors) * (1 - relay) * (1 - of_valves)

    return Task(
        stated(
            "A press's guard needs at least two of its three sensors, its one relay, and at "
            "least one of its two valves. Between overhauls, a sensor fails with probability "
            "{sensor}, the relay with {relay}, and a valve with {valve}. They fail "
            "independently.",
            sensor=sensor,
            relay=relay,
            valve=valve,
        ),
        [
            Count(
                "cuts",
                "How many minimal cut sets has the guard?",
                5,
                mistakes=[
                    Mistake(
                        3,
                        "This is one cut for each group, but the sensors can fail in several ways.",
                    ),
                    Mistake(
                        4,
                        "One cut is missing. Count the pairs of sensors, and then the other "
                        "groups.",
                    ),
                    Mistake(
                        6,
                        "This counts elements or paths, or includes a cut with an element to "
                        "spare.",
                    ),
                    Mistake(
                        1,
                        "This counts only the single elements that stop the guard. A cut may have "
                        "several.",
                    ),
                ],
                hint="List the smallest sets of failures that stop each group. Different sensors "
                "make different sets.",
            ),
            Number(
                "bound",
                "What upper bound do these cuts give for the probability that the guard fails?",
                bound,
                mistakes=[
                    Mistake(relay + sensor**2 + valve**2, one_pair),
                    Mistake(relay + sensor**3 + valve**2, all_three),
                    Mistake(relay + 3 * sensor + valve**2, any_sensor),
                    Mistake(relay + 3 * sensor**2 + 2 * valve, in_series),
                    Mistake(
                        relay + 3 * sensor + 2 * valve,
                        "This adds single elements. Within a cut, multiply.",
                    ),
                    Mistake(bound - relay, "The relay is a cut by itself. Add it too."),
                    Mistake(
                        relay * 3 * sensor**2 * valve**2,
                        "Any one cut stops the guard, so the cuts' probabilities add.",
                    ),
                    Mistake(
                        exact,
                        "This is the exact probability. The bound is the plain sum over the cuts.",
                    ),
                    Mistake(1 - bound, "This is the bound for P. The question asks about failure."),
                ],
                hint="Multiply the $q$ within each cut, and add over the cuts.",
            ),
            Number(
                "exact",
                "What is the exact probability that the guard fails?",
                exact,
                tolerance=0.005,
                mistakes=[
                    Mistake(
                        bound,
                        "This is the bound. It counts twice the cases in which several cuts fail.",
                    ),
                    Mistake(
                        relay + sensors.unreliability() + valve**2,
                        "Several groups can fail together. Multiply their reliabilities.",
                    ),
                    Mistake(fails(sensor**3), all_three),
                    Mistake(fails(1 - (1 - sensor) ** 3), any_sensor),
                    Mistake(fails(sensor**2), one_pair),
                    Mistake(
                        fails(3 * sensor**2 * (1 - sensor)),
                        "The sensors also fail when all three do.",
                    ),
                    NearMiss(
                        fails(1 - (1 - sensor**2) ** 3),
                        "The pairs of sensors overlap, so they are not independent.",
                    ),
                    Mistake(fails(sensors.unreliability(), 1 - (1 - valve) ** 2), in_series),
                    Mistake(1 - exact, "This is P. The question asks about failure."),
                ],
                hint="Pivot on one sensor to find the sensors' reliability. The three groups are "
                "then in series.",
            ),
            Choose(
                "decision",
                stated(
                    "The guard may fail with a probability of at most {allowed}. Which is true?",
                    allowed=allowed,
                ),
                decision,
                options={
                    "accept": "The bound alone proves that it is good enough.",
                    "exact": "It is good enough, but only the exact figure shows that.",
                    "reject": "It is not good enough.",
                },
                mistakes=wrong_options(
                    decision,
                    {
                        "accept": "A bound proves that only if it is itself within the limit.",
                        "exact": (
                            "That would need the limit to lie between the exact figure and the "
                            "bound."
                        ),
                        "reject": "The guard fails less often than the limit allows.",
                    },
                ),
                hint="The true probability is never above the bound.",
            ),
        ],
        [
            "A minimal cut is a set of failures that stops the guard, with none to spare.",
            "Keep five decimal places, because the bound and the exact figure are close.",
        ],
        digits=5,
    )


def _hoist_numbers(draw: Draw) -> Given:
    # The gearbox is clearly better or clearly worse than the pair of motors.
    return {
        "gearbox": draw.pick([0.9, 0.91, 0.92, 0.975, 0.98]),
        "first": draw.between(0.7, 0.76, 0.02),
        "second": draw.between(0.8, 0.86, 0.02),
    }


@problem(
    "better-hoist",
    "Which element deserves the money?",
    section="Which element deserves the money",
    printed={"gearbox": 0.97, "first": 0.7, "second": 0.8},
    draw=_hoist_numbers,
)
def better_hoist(gearbox: float, first: float, second: float) -> Task:
    hoist = series(Element("gearbox", gearbox), parallel(Element("motor", first), second))
    of_gearbox, of_motor = (hoist.importance()[name] for name in ("gearbox", "motor"))
    fails, gain = hoist.unreliability(), of_motor * (1 - first)
    better = "motor" if gain > of_gearbox * (1 - gearbox) else "gearbox"
    own = "This is the element's own reliability. Its importance depends on the other elements."
    gained = (
        "This is what a perfect element would gain. The importance is the gain for each unit of p."
    )
    return Task(
        stated(
            "A hoist needs its gearbox and at least one of its two motors. The gearbox lasts a "
            "year with probability {gearbox}, the old motor with {first}, and the new motor "
            "with {second}. They fail independently.",
            gearbox=gearbox,
            first=first,
            second=second,
        ),
        [
            Probability(
                "fails",
                "What is the probability that the hoist fails within a year?",
                fails,
                mistakes=[
                    Mistake(
                        1 - gearbox * first * second, "This needs both motors, but one is enough."
                    ),
                    Mistake(
                        1 - of_gearbox,
                        "This is the pair of motors alone. The gearbox can fail too.",
                    ),
                    Mistake(
                        (1 - gearbox) * (1 - of_gearbox),
                        "The gearbox is in series. Its failure alone stops the hoist.",
                    ),
                    Mistake(
                        2 - gearbox - of_gearbox,
                        "The sum counts twice the case in which everything fails.",
                    ),
                ],
                hint="Replace the motors by one block, which is in series with the gearbox.",
                tolerance=0.005,
            ),
            Number(
                "of_gearbox",
                "What is the Birnbaum importance of the gearbox?",
                of_gearbox,
                tolerance=0.002,
                mistakes=[
                    Mistake(of_gearbox * (1 - gearbox), gained),
                    NearMiss(gearbox, own),
                    Mistake(
                        1 - fails,
                        "This is the hoist's reliability. Take the gearbox first as perfect, and "
                        "then as broken.",
                    ),
                    Mistake(1, "Even with a perfect gearbox, the hoist still needs a motor."),
                    Mistake(first * second, "This needs both motors, but one is enough."),
                    Mistake(
                        1 - of_gearbox,
                        "The gearbox decides the outcome when the motors work, not when they fail.",
                    ),
                    NearMiss(
                        of_gearbox * (1 - gearbox) / fails,
                        "This is the criticality. The importance is a plain difference of two "
                        "cases.",
                    ),
                ],
                hint="It is the hoist's reliability with a perfect gearbox, less that with a "
                "broken one.",
            ),
            Number(
                "of_motor",
                "What is the Birnbaum importance of the old motor?",
                of_motor,
                mistakes=[
                    Mistake(gain, gained),
                    Mistake(first, own),
                    Mistake(
                        gearbox,
                        "This is the case with a perfect motor. Subtract the case with a broken "
                        "one.",
                    ),
                    Mistake(
                        gearbox * second,
                        "This is the case with a broken motor. Subtract it from the case with a "
                        "perfect one.",
                    ),
                    Mistake(
                        1 - second, "The motor decides the outcome only if the gearbox works too."
                    ),
                    Mistake(
                        gearbox * (1 - first),
                        "This is for the new motor. An element's importance does not depend on "
                        "its own p.",
                    ),
                ],
                hint="The old motor decides the outcome when the gearbox works and the other "
                "motor has failed.",
            ),
            Number(
                "criticality",
                "What is the criticality of the old motor?",
                gain / fails,
                mistakes=[
                    Mistake(
                        gain,
                        "This is the probability that a perfect motor would save. Divide it by "
                        "the hoist's Q.",
                    ),
                    Mistake(
                        of_motor * first / fails,
                        "The importance is multiplied by the motor's q, not by its p.",
                    ),
                    Mistake(gain / (1 - fails), "Divide by the hoist's Q, not by its P."),
                    Mistake(
                        of_motor / fails, "The importance must be multiplied by the motor's q."
                    ),
                    NearMiss(
                        1 - gain / fails,
                        "This is the share of failures that a perfect motor would leave.",
                    ),
                ],
                hint="The criticality is $B_i q_i/Q$.",
                follows=lambda fails, of_motor: of_motor * (1 - first) / fails,
            ),
            Choose(
                "better",
                "For the same money, you can halve the probability of failure of one element. "
                "Which helps more?",
                better,
                options={"gearbox": "the gearbox", "motor": "the old motor"},
                mistakes=wrong_options(
                    better,
                    {
                        "gearbox": (
                            "The gearbox has the greater importance, but too little room to "
                            "improve."
                        ),
                        "motor": (
                            "The old motor fails more often, but the other motor usually covers "
                            "for it."
                        ),
                    },
                ),
                hint="Halving $q_i$ gains $B_i q_i/2$. Compare the two gains.",
            ),
        ],
        [
            "An importance is the difference that an element makes between working and failing.",
            "A gain depends on the importance, and on how much room there is to improve.",
        ],
    )
