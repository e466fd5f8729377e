"""Problems for chapter 17 on a change of load at a known time."""

import math
from collections.abc import Sequence
from dataclasses import replace

from bathtub.conditions.phases import phased_mission
from bathtub.conditions.random_splices import splice
from bathtub.laws.life_laws import Weibull
from bathtub.problems import (
    Choose,
    Draw,
    Function,
    Given,
    Mistake,
    Number,
    Order,
    Probability,
    Task,
    problem,
    stated,
)
from bathtub.problems.chapters.c17.phase_order import survey_tour as survey_tour
from bathtub.problems.chapters.c17.random_change import lost_cooling as lost_cooling

_AS_NEW = "This starts the new law from age zero. The item keeps the damage that it already has."


def _uprating_numbers(draw: Draw) -> Given:
    return {
        "scale": draw.between(8000, 12_000, 1000),
        "scale_after": draw.between(3000, 5000, 500),
        "at": draw.between(3000, 5000, 500),
        "more": draw.between(1000, 2000, 250),
    }


@problem(
    "uprated-conveyor",
    "A conveyor is speeded up",
    section="Finding the shift",
    printed={"scale": 10_000, "scale_after": 4000, "at": 4000, "more": 1500},
    draw=_uprating_numbers,
    level="routine",
)
def uprated_conveyor(scale: float, scale_after: float, at: float, more: float) -> Task:
    before, after = Weibull(2, scale), Weibull(2, scale_after)
    law = splice(before, after, at)
    age_slips = [
        Mistake(
            at * scale / scale_after,
            "The heavier load would do the same damage in less time, not in more.",
        ),
        Mistake(law.shift, "This uses the shift, which is the real age less the equivalent one."),
        Mistake(
            at * (scale_after / scale) ** 2,
            "The shape is on both sides of the condition, and cancels.",
        ),
    ]

    def survives(age: float) -> float:
        return math.exp(-(((age + more) / scale_after) ** 2))

    return Task(
        stated(
            "A conveyor's gearbox has a Weibull life with shape 2 and scale {scale} h. After "
            "{at} h the conveyor is speeded up. At the new speed, a new gearbox would have the "
            "same shape and a scale of {scale_after} h.",
            scale=scale,
            at=at,
            scale_after=scale_after,
        ),
        [
            Number(
                "age",
                "What is the gearbox's equivalent age at the new speed?",
                law.equivalent_age,
                unit="h",
                hint=r"Solve $\Lambda_1(a) = \Lambda_0(t_1)$, where $\Lambda = (t/\beta)^2$.",
                mistakes=[
                    *age_slips,
                    Mistake(
                        at,
                        "This is the real age. The new load does the same damage in another time.",
                    ),
                    Mistake(
                        law.equivalent_age + more,
                        "This is the equivalent age at the end. It is asked for at the change.",
                    ),
                    Mistake(
                        before.cumulative_hazard(at),
                        "This is the resource used. Turn it into hours at the new speed.",
                    ),
                ],
            ),
            Probability(
                "survives",
                stated(
                    "What is the probability that a new gearbox works through all {at} h?",
                    at=at + more,
                ),
                law.reliability(at + more),
                hint="After the change $P_c = P_1(a + t - t_1)$, which already includes surviving "
                "until the change.",
                follows=survives,
                mistakes=[
                    Mistake(before.reliability(at) * after.reliability(more), _AS_NEW),
                    Mistake(
                        after.reliability(at + more),
                        "This applies the heavier load from the very start.",
                    ),
                    Mistake(before.reliability(at + more), "This ignores the change of speed."),
                    Mistake(
                        before.reliability(at),
                        "This is only the probability of reaching the change.",
                    ),
                    Mistake(after.reliability(more), _AS_NEW),
                    Mistake(
                        law.conditional_reliability(at + more, at),
                        "This is for a gearbox that is known to reach the change. A new one may "
                        "not.",
                    ),
                    Mistake(
                        before.reliability(at) * law.reliability(at + more),
                        "The equivalent age already allows for the first stretch. It is counted "
                        "twice.",
                    ),
                    Mistake(
                        before.reliability(at) * after.conditional_reliability(at + more, at),
                        "This uses the real age. The new law must be entered at the equivalent "
                        "age.",
                    ),
                    Mistake(
                        math.exp(-at / scale - more / scale_after),
                        "The sum of the fractions must be raised to the shape.",
                    ),
                ],
            ),
            Probability(
                "survivor",
                stated(
                    "The gearbox is working at the change. What is the probability that it "
                    "lasts the next {more} h?",
                    more=more,
                ),
                law.conditional_reliability(at + more, at),
                hint="Divide the probability of lasting the whole time by that of reaching the "
                "change.",
                follows=lambda survives: survives / before.reliability(at),
                mistakes=[
                    Mistake(after.reliability(more), _AS_NEW),
                    Mistake(
                        after.conditional_reliability(at + more, at),
                        "This uses the real age. The new law must be entered at the equivalent "
                        "age.",
                    ),
                    Mistake(
                        law.reliability(at + more),
                        "This is for a new gearbox. Ours is known to have reached the change.",
                    ),
                    Mistake(
                        before.conditional_reliability(at + more, at),
                        "This ignores the change of speed.",
                    ),
                    Mistake(
                        after.reliability(at + more) / before.reliability(at),
                        "This applies the heavier load from the very start.",
                    ),
                    Mistake(
                        before.reliability(at) - law.reliability(at + more),
                        "This is a new gearbox's chance of failing in those hours. A condition "
                        "needs a ratio.",
                    ),
                ],
            ),
        ],
        [
            "The gearbox carries its damage over: the cumulative hazard is the same just before "
            "and after the change.",
            "After the change, forget the clock and follow the new law from the equivalent age.",
        ],
    )


def _larger_uprating(draw: Draw) -> Given:
    """A halved scale makes the shift equal the age, and fractions that add to 1 hide the shape."""
    return {
        "scale": draw.between(10_000, 12_000, 1000),
        "scale_after": draw.between(3500, 4500, 500),
        "at": draw.between(2750, 3750, 250),
        "more": draw.between(1000, 1500, 250),
    }


faster_conveyor = replace(uprated_conveyor, id="faster-conveyor", draw=_larger_uprating)


@problem(
    "what-a-splice-keeps", "What a splice keeps", section="Three ways to go on", level="routine"
)
def what_a_splice_keeps() -> Task:
    return Task(
        "A fan has a Weibull life of shape 3. After 2,000 h it is moved to a cooler room, where "
        "the shape is the same and the scale is twice as large.",
        [
            Choose(
                "unchanged",
                "Which of these is the same just before the move and just after it?",
                "cumulative hazard",
                options=dict.fromkeys(["cumulative hazard", "failure rate", "density"], ""),
                hint="Which of the three measures damage already done, and which measure its "
                "speed?",
                mistakes=[
                    Mistake(
                        "failure rate", "The rate is the speed of damage, which the move alters."
                    ),
                    Mistake(
                        "density",
                        "The density is the slope of the reliability curve, which has a corner at "
                        "the move.",
                    ),
                ],
            ),
            Order(
                "safest_first",
                "Rank these working fans by their failure rate in the cool room, the lowest first.",
                ["stored", "cool", "moved"],
                options={
                    "cool": "a fan that has run in the cool room for 2,000 h",
                    "moved": "our fan, just after the move",
                    "stored": "a fan that has lain in store, unharmed, for 3,000 h",
                },
                points=2,
                hint="Find each fan's equivalent age in the cool room. With shape 3, older is "
                "worse.",
                mistakes=[
                    Mistake(
                        ["cool", "moved", "stored"],
                        "Time in store uses no resource, however long it is.",
                    ),
                    Mistake(
                        ["stored", "moved", "cool"],
                        "Our fan has spent its hours in the warmer room, where they did more "
                        "damage.",
                    ),
                    *(
                        Mistake(order, "Time in store uses no resource, however long it is.")
                        for order in (["moved", "cool", "stored"], ["cool", "stored", "moved"])
                    ),
                    Mistake(
                        ["moved", "stored", "cool"],
                        "The move does not make our fan new. It keeps the damage that it has.",
                    ),
                ],
            ),
        ],
        [
            "A move changes how fast the resource is used from then on.",
            "Changing the load neither kills a fan on the spot nor mends it.",
        ],
    )


Floats = Sequence[float]


def _through_phases(durations: Floats, shapes: Floats, scales: Floats) -> float:
    phases = list(zip(map(Weibull, shapes, scales), durations, strict=True))
    return phased_mission(phases).reliability(sum(durations))


def _new_in_each_phase(durations: Floats, shapes: Floats, scales: Floats) -> float:
    laws = map(Weibull, shapes, scales)
    return math.prod(law.reliability(t) for law, t in zip(laws, durations, strict=True))


def _by_the_clock(durations: Floats, shapes: Floats, scales: Floats) -> float:
    return math.prod(
        law.conditional_reliability(sum(durations[: i + 1]), sum(durations[:i]))
        for i, law in enumerate(map(Weibull, shapes, scales))
    )


@problem(
    "mission-of-phases",
    "Write a mission of many phases",
    section="Finding the shift",
    level="standard",
)
def mission_of_phases() -> Task:
    return Task(
        "Write `mission_reliability(durations, shapes, scales)`. The three lists describe the "
        "phases of a mission, in order. Under the load of phase `i`, a new item has a Weibull "
        "life with `shapes[i]` and `scales[i]`, and the phase lasts `durations[i]`. Return the "
        "probability of working through them all. Use plain arithmetic, and not `bt.splice`.",
        [
            Function(
                "mission_reliability",
                "Hand in the function.",
                _through_phases,
                arguments="durations, shapes, scales",
                cases=[
                    ([500], [3], [1000]),
                    ([7, 3], [1, 1], [10, 5]),
                    ([400, 145], [3, 3], [1000, 700]),
                    ([300, 200], [1, 3], [1000, 1000]),
                    ([200, 300], [3, 1], [1000, 1000]),
                    ([100, 50, 400, 20], [2, 0.8, 3.5, 1.5], [900, 2000, 1500, 200]),
                ],
                points=3,
                hint=r"On entering a phase, the equivalent age is $\beta\Lambda^{1/\alpha}$. Add "
                r"the duration, and turn the result back into $\Lambda$.",
                mistakes=[
                    Mistake(_new_in_each_phase, _AS_NEW),
                    Mistake(
                        _by_the_clock,
                        "This enters each law at the real age. It must be the equivalent age.",
                    ),
                    Mistake(
                        lambda durations, shapes, scales: (
                            1 - _through_phases(durations, shapes, scales)
                        ),
                        "This is the probability of failing, and not of working through the "
                        "mission.",
                    ),
                ],
            )
        ],
        [
            r"Carry one number from phase to phase: the resource used, $\Lambda$.",
            "The shapes may differ, so the fractions of the scales cannot simply be added.",
        ],
    )
