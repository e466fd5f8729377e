"""Problems for chapter 17, changing load."""

import math
from collections.abc import Sequence

from bathtub.conditions.phases import phased_mission
from bathtub.conditions.random_splices import splice
from bathtub.laws.life_laws import Exponential, Uniform, Weibull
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
    tex,
)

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
)
def uprated_conveyor(scale: float, scale_after: float, at: float, more: float) -> Task:
    before, after = Weibull(2, scale), Weibull(2, scale_after)
    law = splice(before, after, at)
    return Task(
        f"A conveyor's gearbox has a Weibull life with shape 2 and scale {tex(scale)} h. After "
        f"{tex(at)} h the conveyor is speeded up. At the new speed, a new gearbox would have the "
        f"same shape and a scale of {tex(scale_after)} h.",
        [
            Number(
                "age",
                "What is the gearbox's equivalent age at the new speed?",
                law.equivalent_age,
                unit="h",
                mistakes=[
                    Mistake(
                        at * scale / scale_after,
                        "The heavier load would do the same damage in less time, not in more.",
                    )
                ],
            ),
            Probability(
                "survives",
                f"What is the probability that a new gearbox works through all {tex(at + more)} h?",
                law.reliability(at + more),
                mistakes=[
                    Mistake(before.reliability(at) * after.reliability(more), _AS_NEW),
                    Mistake(
                        after.reliability(at + more),
                        "This applies the heavier load from the very start.",
                    ),
                ],
            ),
            Probability(
                "survivor",
                f"The gearbox is working at the change. What is the probability that it lasts "
                f"the next {tex(more)} h?",
                law.conditional_reliability(at + more, at),
                mistakes=[
                    Mistake(after.reliability(more), _AS_NEW),
                    Mistake(
                        after.conditional_reliability(at + more, at),
                        "This uses the real age. The new law must be entered at the equivalent "
                        "age.",
                    ),
                ],
            ),
        ],
        [
            r"The equivalent age $a$ satisfies $\Lambda_1(a) = \Lambda_0(t_1)$.",
            "After the change, $P_c = P_1(a + t - t_1)$. Divide by $P_c(t_1)$ for a survivor.",
        ],
    )


@problem("what-a-splice-keeps", "What a splice keeps", section="Three ways to go on")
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
                mistakes=[
                    Mistake(
                        "failure rate", "The rate is the speed of damage, which the move alters."
                    )
                ],
            ),
            Order(
                "safest_first",
                "Rank these working fans by their failure rate in the cool room, the lowest first.",
                ["stored", "cool", "moved"],
                options={
                    "cool": "one that has run there for 2,000 h",
                    "moved": "our fan, just after the move",
                    "stored": "one that has lain in store, unharmed, for 3,000 h",
                },
                points=2,
                mistakes=[
                    Mistake(
                        ["cool", "moved", "stored"],
                        "Time in store uses no resource, however long it is.",
                    )
                ],
            ),
        ],
        [
            "A move changes how fast the resource is used from then on.",
            "Find each fan's equivalent age in the cool room. With shape 3, older is worse.",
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


@problem("mission-of-phases", "Write a mission of many phases", section="Finding the shift")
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
                mistakes=[
                    Mistake(_new_in_each_phase, _AS_NEW),
                    Mistake(
                        _by_the_clock,
                        "This enters each law at the real age. It must be the equivalent age.",
                    ),
                ],
            )
        ],
        [
            r"Carry one number from phase to phase: the resource used, $\Lambda$.",
            r"On entering a phase, the equivalent age is $\beta\Lambda^{1/\alpha}$. Add the "
            r"duration, and turn the result back into $\Lambda$.",
        ],
    )


def _cooling_numbers(draw: Draw) -> Given:
    mean = draw.between(4000, 8000, 1000)
    return {
        "mean": mean,
        "mean_after": draw.between(400, 1000, 100),
        "fan_mean": mean * draw.pick([4, 5, 6, 7, 8]) // 10,
    }


@problem(
    "lost-cooling",
    "The day the fan stops",
    section="When nobody knows the day",
    printed={"mean": 5000, "mean_after": 800, "fan_mean": 3000},
    draw=_cooling_numbers,
)
def lost_cooling(mean: float, mean_after: float, fan_mean: float) -> Task:
    def life(sees_change: float) -> float:
        return mean + (mean_after - mean) * sees_change

    fixed = splice(Exponential(1 / mean), Exponential(1 / mean_after), fan_mean).mean()
    at_the_mean = Mistake(fixed, "This fixes the change at its mean time. Average over all times.")
    sees_change = mean / (mean + fan_mean)
    window = Uniform(0, 2 * fan_mean)
    return Task(
        f"A cooled amplifier has an exponential life with a mean of {tex(mean)} h. Once its fan "
        f"has stopped, which nobody notices, the mean is {tex(mean_after)} h. The fan's life is "
        f"exponential too, with a mean of {tex(fan_mean)} h.",
        [
            Probability(
                "sees_change",
                "What is the probability that the amplifier outlives its fan?",
                sees_change,
                mistakes=[Mistake(math.exp(-fan_mean / mean), at_the_mean.message)],
            ),
            Number(
                "mean_life",
                "What is the amplifier's mean life?",
                life(sees_change),
                unit="h",
                mistakes=[at_the_mean],
            ),
            Number(
                "uniform_mean_life",
                f"What would it be if the fan's life were uniform from 0 to {tex(window.upper)} h?",
                life(Exponential(1 / mean).mean_useful_life(window.upper) / window.upper),
                unit="h",
                mistakes=[at_the_mean],
            ),
        ],
        [
            r"The probability is $\hat h(\lambda) = \int e^{-\lambda x}h(x)\,dx$. For the "
            r"exponential fan, put $h = \mu e^{-\mu x}$.",
            r"$T_c = 1/\lambda + (1/\lambda_1 - 1/\lambda)\,\hat h(\lambda)$.",
        ],
    )


def _tour_numbers(draw: Draw) -> Given:
    rates = [
        draw.between(4, 6) / 10_000,
        draw.between(15, 25, 5) / 10_000,
        draw.between(5, 8) / 1000,
    ]
    durations = [draw.between(200, 400, 50), draw.between(100, 200, 50), draw.between(40, 80, 20)]
    sites = draw.shuffled([list(site) for site in zip(rates, durations, strict=True)])
    return {"sites": dict(zip(["north", "east", "south"], sites, strict=True))}


@problem(
    "survey-tour",
    "A survey of three sites",
    section="The best order of phases",
    printed={"sites": {"north": [0.006, 60], "east": [0.0005, 300], "south": [0.002, 150]}},
    draw=_tour_numbers,
)
def survey_tour(sites: dict[str, list[float]]) -> Task:
    gentle, middle, harsh = sorted(sites, key=lambda name: sites[name][0])

    def mean_life(*names: str) -> float:
        life, alive = 0.0, 1.0
        for rate, duration in (sites[name] for name in names[:-1]):
            life += alive * Exponential(rate).mean_useful_life(duration)
            alive *= Exponential(rate).reliability(duration)
        return life + alive / sites[names[-1]][0]

    options = {
        name: f"{tex(duration)} h at a failure rate of {tex(rate)} per hour"
        for name, (rate, duration) in sites.items()
    }
    return Task(
        "A recorder that cannot be repaired must spend a set time at each of three sites. Its "
        "failure rate is constant at each, and travel takes no time.",
        [
            Order(
                "most_data",
                "Which order gives the greatest mean time worked within the survey?",
                [gentle, middle, harsh],
                options=options,
            ),
            Order(
                "longest_life",
                "Suppose instead that the recorder stays at its last site until it fails. Which "
                "order gives the greatest mean life?",
                [middle, harsh, gentle],
                options=dict.fromkeys(sites, ""),
                mistakes=[
                    Mistake(
                        [gentle, middle, harsh],
                        "This leaves the survivors at the harshest site for the rest of their "
                        "lives.",
                    ),
                    Mistake(
                        [harsh, middle, gentle],
                        "The last site is right. Now try exchanging the first two.",
                    ),
                ],
            ),
            Number(
                "mean_life",
                "What is that greatest mean life?",
                mean_life(middle, harsh, gentle),
                unit="h",
                tolerance=0.005,
                mistakes=[
                    Mistake(
                        mean_life(gentle, middle, harsh),
                        "This is the mean life with the rates in rising order. Another is longer.",
                    )
                ],
            ),
        ],
        [
            "Of two neighbouring phases of fixed length, the one with the lower rate should come "
            "first.",
            r"A phase adds $q/\lambda$ times the probability of reaching it. The last adds "
            r"$1/\lambda$ times that probability. Try each site in the last place.",
        ],
    )
