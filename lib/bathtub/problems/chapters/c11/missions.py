"""Problems for chapter 11: a short mission, a choice of upgrades, and two unlike laws."""

import math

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
from bathtub.problems.chapters.poisson_slips import poisson_slips, poisson_sum
from bathtub.problems.mistakes import NearMiss, under_each

_IN_SERIES = "This puts the switch in series. The first unit works without any change-over."
_PERFECT = "This change-over never fails."


def _launch_numbers(draw: Draw) -> Given:
    life = draw.between(1000, 12_000, 500)
    # Each allowed risk lies well clear of the risk with any number of spares.
    thousandths, allowed = draw.pick(
        [(4, 1e-9), (4, 1e-12), (6, 1e-9), (6, 1e-12), (8, 1e-9), (8, 1e-11)]
    )
    return {"life": life, "time": life * thousandths // 1000, "allowed": allowed}


@problem(
    "launch-window",
    "A few hours that must not fail",
    section="Counting failures",
    printed={"life": 2000, "time": 12, "allowed": 1e-9},
    draw=_launch_numbers,
    level="routine",
)
def launch_window(life: float, time: float, allowed: float) -> Task:
    a = time / life

    def cold(spares: int) -> float:
        return a ** (spares + 1) / math.factorial(spares + 1)

    spares = next(m for m in range(20) if cold(m) <= allowed)
    all_three = "The group is lost only when all three units have failed."
    one_unit = Mistake(a, "This is the risk for one unit, with no spares.")
    return Task(
        stated(
            "A tracking station must have a receiver working for the {time} h of a launch. A "
            "working receiver has an exponential life with a mean of {life} h. The station has "
            "three, and the change-over is perfect. Use the formulas for a short mission.",
            time=time,
            life=life,
        ),
        [
            Probability(
                "cold_risk",
                "What is the probability of losing all three, if two wait as cold spares?",
                cold(2),
                hint=r"With $m$ cold spares, $Q \approx (\lambda t)^{m+1}/(m + 1)!$.",
                mistakes=[
                    Mistake(a**3, "This is for hot units, which can fail in any order."),
                    Mistake(a**3 / 3, "Divide by the factorial of the number of units."),
                    Mistake(a**3 / 2, "The factorial counts all the units, not only the spares."),
                    Mistake(cold(1), all_three),
                    Mistake(cold(3), "Of the three receivers, only two are spares."),
                    Mistake(a / 3, "A sum of exponential lives is not exponential."),
                    one_unit,
                ],
            ),
            Probability(
                "hot_risk",
                "What is it if all three run at once?",
                a**3,
                hint=r"Each unit fails with probability about $\lambda t$, independently.",
                mistakes=[
                    Mistake(cold(2), "The factorial belongs to cold units, which fail in turn."),
                    Mistake(a**2, all_three),
                    Mistake(3 * a, "This is the risk that any one fails. One receiver is enough."),
                    Mistake(a**4, "There are three receivers in all."),
                    one_unit,
                ],
            ),
            Count(
                "spares",
                stated(
                    "What is the least number of cold spares for a risk of at most {allowed}?",
                    allowed=allowed,
                ),
                spares,
                hint=r"Spare number $m$ multiplies the risk by $\lambda t/(m + 1)$.",
                mistakes=[
                    NearMiss(spares + 1, "Fewer will do. The working receiver is not a spare."),
                    NearMiss(spares - 1, "With so few spares the risk is still above the limit."),
                    NearMiss(
                        spares + 2, "Fewer will do. Keep the factorial, and count only spares."
                    ),
                ],
            ),
        ],
        [
            r"Find $\lambda t$. It is so small that $e^{-\lambda t}$ may be taken as 1.",
            "Work with the risk itself. Taking a reliability from 1 would lose its digits.",
        ],
    )


def _upgrade_numbers(draw: Draw) -> Given:
    life = draw.between(1000, 4000, 500)
    tenths, switch, better = draw.pick(
        [
            (10, 0.8, 0.95),
            (11, 0.75, 0.95),
            (12, 0.8, 0.98),
            (12, 0.7, 0.9),
            (22, 0.88, 0.94),
            (24, 0.85, 0.92),
            (25, 0.85, 0.95),
            (23, 0.9, 0.96),
            (11, 0.85, 0.96),
            (21, 0.86, 0.92),
        ]
    )
    return {"life": life, "time": life * tenths // 10, "switch": switch, "better": better}


@problem(
    "spare-or-switch",
    "Another spare or a better switch?",
    section="The price of the switch",
    printed={"life": 2500, "time": 3000, "switch": 0.8, "better": 0.95},
    draw=_upgrade_numbers,
)
def spare_or_switch(life: float, time: float, switch: float, better: float) -> Task:
    a = time / life
    ideal = poisson_sum(a, 2)
    more, surer = poisson_sum(a, 3, switch), poisson_sum(a, 2, better)
    best, other = ("spare", "switch") if more > surer else ("switch", "spare")
    each_its_own = (
        "Surviving i failures takes i good change-overs. Each term has its own power of p."
    )
    wrong_means = {
        _PERFECT: 3,
        _IN_SERIES: 3 * switch,
        "The second spare gets its turn only after two good change-overs.": 1 + 2 * switch,
        "This leaves out the second spare.": 1 + switch,
        "This leaves out the first heater's own life.": switch + switch**2,
        "This has one spare too many.": 1 + switch + switch**2 + switch**3,
        "This is for an endless supply of spares.": 1 / (1 - switch),
    }
    return Task(
        stated(
            "A weather mast must be kept free of ice for a winter of {time} h. It has one "
            "heater at work and two cold spares. A working heater has an exponential life with "
            "a mean of {life} h. Each change-over works with probability {switch}, and one "
            "that does not ends the group.",
            time=time,
            life=life,
            switch=switch,
        ),
        [
            Probability(
                "survives",
                "What is the probability that the heating lasts the winter?",
                poisson_sum(a, 2, switch),
                hint=r"$P = e^{-a}\sum_{i=0}^m (pa)^i/i!$, with $a = \lambda t$.",
                mistakes=[
                    *poisson_slips(a, 2, switch),
                    Mistake(ideal, _PERFECT),
                    Mistake(switch**2 * ideal, each_its_own),
                    Mistake(switch * ideal, _IN_SERIES),
                    Mistake(switch * ideal + (1 - switch) * math.exp(-a), each_its_own),
                    Mistake(poisson_sum(switch * a, 2), "The switch leaves the exponent alone."),
                ],
            ),
            Number(
                "mean_life",
                "What is the mean life of the group?",
                life * (1 + switch + switch**2),
                unit="h",
                tolerance=0.003,
                hint="Spare number $i$ gets its turn with probability $p^i$, and then gives a "
                "whole mean life.",
                mistakes=under_each(wrong_means, lambda lives: lives * life),
            ),
            Choose(
                "upgrade",
                "There is money for one upgrade. Which makes the winter safer?",
                best,
                options={
                    "spare": "a third spare",
                    "switch": stated(
                        "a change-over that works with probability {better}", better=better
                    ),
                },
                hint="Find the reliability twice more: with one more term, and with the new $p$.",
                mistakes=[
                    Mistake(
                        other,
                        "A third spare helps only in a winter with three failures, and "
                        "the switch in "
                        "every winter with a failure. Work out both gains.",
                    )
                ],
            ),
        ],
        [
            "The number of failures that the winter brings follows the Poisson law.",
            "Each failure that is survived needs a spare and a good change-over.",
        ],
    )


def _buoy_numbers(draw: Draw) -> Given:
    shortest, width = draw.between(60, 120, 20), draw.between(80, 140, 20)
    return {
        "shortest": shortest,
        "longest": shortest + width,
        "spare_life": draw.between(30, 60, 10),
        "switch": draw.pick([0.8, 0.85, 0.9]),
        "time": shortest + width * draw.between(35, 45, 5) // 100,
    }


@problem(
    "buoy-battery",
    "A battery and its back-up",
    section="Adding two random times",
    printed={"shortest": 100, "longest": 200, "spare_life": 40, "switch": 0.9, "time": 140},
    draw=_buoy_numbers,
    level="hard",
)
def buoy_battery(
    shortest: float, longest: float, spare_life: float, switch: float, time: float
) -> Task:
    width, battery_mean = longest - shortest, (shortest + longest) / 2
    alone, ageing = (longest - time) / width, math.exp(-time / spare_life)
    rescued = spare_life / width * -math.expm1(-(time - shortest) / spare_life)
    wrong_rescues = {
        _PERFECT: rescued,
        "The battery cannot fail before its shortest life. Start the integral there.": switch
        * spare_life
        / width
        * (1 - ageing),
        "The cell is new at the change-over, and need last only the time that is left.": switch
        * (1 - alone)
        * ageing,
        "The cell can fail too, after it has taken over.": switch * (1 - alone),
        "The battery's density is 1 over the width of its range.": switch
        * rescued
        * width
        / longest,
        "This leaves out what the cell adds.": 0,
    }
    return Task(
        stated(
            "The life of a buoy's battery is uniform: its density is constant between "
            "{shortest} and {longest} days, and zero elsewhere. When it is flat, a fuel cell "
            "starts with probability {switch}. The cell does not age while it waits, and then "
            "has an exponential life with a mean of {spare_life} days. The buoy is to be left "
            "for {time} days.",
            shortest=shortest,
            longest=longest,
            switch=switch,
            spare_life=spare_life,
            time=time,
        ),
        [
            Probability(
                "battery_alone",
                "What is the probability that the battery alone lasts that long?",
                alone,
                hint="A uniform law has a constant density. What share of its range lies later?",
                mistakes=[
                    Mistake(1 - time / longest, "The range starts at the shortest life, not at 0."),
                    Mistake(
                        math.exp(-time / battery_mean), "The battery's life is not exponential."
                    ),
                ],
            ),
            Probability(
                "survives",
                "What is the probability that the buoy has power for the whole time?",
                alone + switch * rescued,
                points=2,
                hint=r"$P = P_1(t) + p\int f_1(s)\,e^{-\lambda(t - s)}ds$. "
                r"The density $f_1$ is zero "
                "before the battery's shortest life, and constant from there on.",
                follows=lambda battery_alone: battery_alone + switch * rescued,
                mistakes=[
                    *under_each(wrong_rescues, lambda added: alone + added),
                    Mistake(switch * (alone + rescued), _IN_SERIES),
                    Mistake(switch * rescued, "The battery may also last the whole time."),
                ],
            ),
            Number(
                "mean_life",
                "For how long does the buoy have power on average, if nobody comes?",
                battery_mean + switch * spare_life,
                unit="days",
                hint="For any two laws, $T_0 = T_{01} + pT_{02}$.",
                mistakes=[
                    Mistake(battery_mean + spare_life, _PERFECT),
                    Mistake(switch * (battery_mean + spare_life), _IN_SERIES),
                    Mistake(
                        switch * battery_mean + spare_life, "It is the cell that may not start."
                    ),
                    *(
                        Mistake(
                            wrong + switch * spare_life,
                            "A uniform life's mean is the middle of its range.",
                        )
                        for wrong in (longest, width / 2)
                    ),
                ],
            ),
        ],
        [
            "Either the battery lasts, or it fails at some time $s$ and the cell lasts the rest.",
            "Sketch the battery's density before you choose the limits of the integral.",
        ],
    )
