"""Problems for chapter 22: counting the failures of repaired machines."""

import math
from collections.abc import Callable

from bathtub.fitting.fleets import Fleet
from bathtub.problems import (
    ChooseAll,
    Draw,
    Function,
    Given,
    Mistake,
    Number,
    Task,
    alike,
    problem,
    stated,
    wrong_sets,
)

_REPAIRS = "What a repair leaves behind"
_COUNTING = "Counting failures per engine"
_STAYS = "A repaired machine stays at risk after its failure."


def _gearbox_numbers(draw: Draw) -> Given:
    scale = draw.between(1000, 4000, 200)
    return {"scale": scale, "time": scale * draw.pick([35, 40, 45, 50, 55]) // 10}


@problem(
    "swap-or-patch",
    "Exchange it or patch it",
    section=_REPAIRS,
    printed={"scale": 2000, "time": 8000},
    draw=_gearbox_numbers,
    level="routine",
)
def swap_or_patch(scale: int, time: int) -> Task:
    mean, ratio = 0.8862 * scale, 0.5227
    patched, swapped = (time / scale) ** 2, time / mean + (ratio**2 - 1) / 2
    return Task(
        stated(
            "A new conveyor gearbox has a Weibull life with shape 2 and scale {scale} h. For "
            r"this shape $T_0 = 0.8862\,\beta$ and $S = 0.5227\,T_0$. The conveyor starts with "
            "a new gearbox, and must work for {time} h.",
            scale=scale,
            time=time,
        ),
        [
            Number(
                "patched",
                "How many failures are expected if each gets a minimal repair?",
                patched,
                hint=r"Under minimal repair, $W(t) = \Lambda(t)$.",
                mistakes=[
                    *alike("A minimal repair does not make it new.", time / mean, swapped),
                    Mistake(-math.expm1(-patched), "This is the chance of at least one failure."),
                    Mistake(2 * patched, "The flow was lower at earlier ages. Integrate it."),
                    Mistake(time / scale, "Raise the ratio to the power of the shape."),
                    Mistake((time / mean) ** 2, "The cumulative hazard uses the scale."),
                ],
            ),
            Number(
                "swapped",
                "How many are expected if each failed gearbox is exchanged for a new one?",
                swapped,
                hint=r"After a few lives, $W \approx t/T_0 + (S^2/T_0^2 - 1)/2$.",
                mistakes=[
                    Mistake(time / mean, "The first gearbox starts new. Add the correction."),
                    Mistake(time / mean + (ratio - 1) / 2, "Square the ratio in the correction."),
                    Mistake(time / mean + ratio**2 - 1, "Halve the correction."),
                    Mistake(time / mean - (ratio**2 - 1) / 2, "Check the correction's sign."),
                    Mistake(swapped + 1, "The gearbox that is at work at the end has not failed."),
                    *alike(
                        "Divide by the mean life.", time / scale + (ratio**2 - 1) / 2, time / scale
                    ),
                    Mistake(patched, "An exchange sets the gearbox's age back to zero."),
                ],
            ),
            Number(
                "break_even",
                "How many times dearer than a minimal repair may an exchange be, before it loses?",
                patched / swapped,
                hint="The total costs are equal at the break-even price.",
                follows=lambda patched, swapped: patched / swapped,
                mistakes=[
                    Mistake(swapped / patched, "Exchanges are fewer, so each may cost more."),
                    Mistake(patched * swapped, "Equate the costs, and divide the counts."),
                ],
            ),
        ],
        [
            "A minimal repair leaves the age as it was, and an exchange is a renewal.",
            "Each policy costs its price for one failure times the mean number of failures.",
        ],
    )


def _bus_numbers(draw: Draw) -> Given:
    return {
        "buses": draw.between(40, 60, 5),
        "younger": [draw.between(8, 12, 2), draw.between(12, 16, 2)],
        "failures": [draw.between(8, 12), draw.between(13, 17), draw.between(18, 24)],
        "ordered": draw.between(20, 60, 10),
    }


@problem(
    "bus-doors",
    "A fleet of three ages",
    section=_COUNTING,
    printed={"buses": 50, "younger": [10, 14], "failures": [10, 14, 20], "ordered": 30},
    draw=_bus_numbers,
    level="routine",
)
def bus_doors(buses: int, younger: list[int], failures: list[int], ordered: int) -> Task:
    (aged_one, aged_two), (first, second, third) = younger, failures
    watched = [buses, buses - aged_one, buses - sum(younger)]
    steps = [d / n for d, n in zip(failures, watched, strict=True)]
    pooled, unsteady = sum(failures) / sum(watched), "The flow is not the same in every year."
    thinning = "Not every bus has reached the later years. Divide by those that have."
    return Task(
        stated(
            "A depot has run {buses} buses from new. Of these, {aged_one} are exactly one year "
            "old, {aged_two} are two, and the rest are three. Their door drives are repaired "
            "at each failure. The log has {first} failures in a bus's first year, {second} in "
            "its second and {third} in its third.",
            buses=buses,
            aged_one=aged_one,
            aged_two=aged_two,
            first=first,
            second=second,
            third=third,
        ),
        [
            Number(
                "per_bus",
                "Estimate the mean number of failures of a bus in its first three years.",
                sum(steps),
                hint="Divide each year's failures by the buses that worked that year, and add.",
                mistakes=[
                    Mistake(sum(failures) / buses, thinning),
                    Mistake(
                        sum(failures) / watched[2],
                        "The younger buses share in the failures of the early years.",
                    ),
                    Mistake(steps[2], "Add the steps of all three years."),
                    Mistake(sum(steps) / 3, "This is the mean for one year."),
                    Mistake(3 * pooled, unsteady),
                    Mistake(
                        1 - math.prod(1 - step for step in steps),
                        "Kaplan–Meier is for items that fail once. Here the steps add up.",
                    ),
                    Mistake(
                        sum(steps[:2]) + third / (buses - aged_two),
                        "Both groups of younger buses are missing from the third year.",
                    ),
                ],
            ),
            Number(
                "third_year",
                stated(
                    "Another depot has {ordered} such buses, all two years old. How many "
                    "failures should it expect in the coming year?",
                    ordered=ordered,
                ),
                ordered * steps[2],
                hint=r"Multiply $\hat W(3) - \hat W(2)$ by the number of buses.",
                mistakes=[
                    Mistake(ordered * sum(steps), "The first two years are already behind them."),
                    *alike(unsteady, ordered * sum(steps) / 3, ordered * pooled),
                    Mistake(ordered * steps[1], "A bus that is two years old begins its third."),
                    Mistake(ordered * third / buses, thinning),
                    Mistake(steps[2], "This is for one bus."),
                ],
            ),
        ],
        ["First count the buses that were watched in each year of age.", _STAYS],
    )


_CLAIMS = {
    "steady": "A steady flow of failures can come from parts that wear out.",
    "gaps": "If the gaps have a Weibull shape near 1, the machines are not ageing.",
    "entry": "For parts that wear, taking late entrants as watched from new overstates the life.",
    "cure": "Curing the mode that causes half of the failures must double the mean life.",
    "count": "The mean cumulative number of failures can be greater than 1.",
    "overhaul": "A cheap enough overhaul lowers the cost even when the flow is falling.",
}
_REASONS = {
    "steady": "Think of parts that are renewed at each failure. Where does their flow settle?",
    "gaps": "Pooled gaps have lost their order, and the trend lies in the order.",
    "entry": "Late entrants are survivors. Those that died young are missing from the log.",
    "cure": "The items that are saved live on to meet the other modes, which may be wear.",
    "count": "A repaired machine can fail many times. A mean count is not a probability.",
    "overhaul": "If the flow falls, an overhaul returns the machine to its worst age.",
}


@problem("fleet-claims", "What a log can and cannot say", section="A flow that follows a power")
def fleet_claims() -> Task:
    true = ["count", "entry", "steady"]
    return Task(
        "An engineer makes six claims about the records of a plant.",
        [
            ChooseAll(
                "true",
                "Which of them are true?",
                true,
                options=_CLAIMS,
                points=2,
                hint="For each claim, ask whose age is meant and which records are missing.",
                mistakes=wrong_sets(true, _REASONS),
            )
        ],
        [
            "Try each claim on a lamp post, whose bulb is changed whenever it burns out.",
            "Try it also on an old engine that is patched up after each failure.",
        ],
    )


def _staircase(t: float, times: list[float], entry: list[float], ends: list[float]) -> float:
    # The estimate is the same whichever of the watched machines had each failure.
    histories: list[list[float]] = [[] for _ in ends]
    for age in times:
        histories[next(k for k, end in enumerate(ends) if entry[k] < age <= end)].append(age)
    return float(Fleet(histories, ends, entry).mean_cumulative(t))


def _counting(watched: Callable[[float, float, float], bool]) -> Callable[..., float]:
    """The staircase of someone for whom a machine is at risk when `watched(entry, age, end)`."""
    return lambda t, times, entry, ends: sum(
        1 / sum(watched(s, age, end) for s, end in zip(entry, ends, strict=True))
        for age in times
        if age <= t
    )


@problem("fleet-staircase", "The staircase for any log", section=_COUNTING, level="hard")
def fleet_staircase() -> Task:
    logs = [
        ([100, 180, 250], [0, 0, 0], [400, 400, 200]),
        ([300, 50, 200, 120, 200, 380], [0, 0, 120, 250], [200, 500, 450, 400]),
    ]
    return Task(
        "Write a function that returns the mean cumulative number of failures per machine at the "
        "age `t`, including any failures at exactly that age. The list `times` has the ages at all "
        "the fleet's failures, in any order. The lists `entry` and `ends` have the ages at which "
        "the watching of each machine began and ended. A machine is at risk at its last age, but "
        "not at its entry age. Do not use `bt.Fleet`.",
        [
            Function(
                "failures_per_machine",
                "Hand in the function.",
                _staircase,
                arguments="t, times, entry, ends",
                cases=[(t, *log) for log in logs for t in (40, 150, 200, 390)],
                points=3,
                hint=r"Each failure up to $t$ adds $1/n_j$, where $n_j$ is the number at risk.",
                mistakes=[
                    Mistake(
                        _counting(lambda s, age, end: True),
                        "Not every machine is watched at every age.",
                    ),
                    Mistake(
                        _counting(lambda s, age, end: age <= end),
                        "A machine is not at risk before it has entered.",
                    ),
                    Mistake(
                        _counting(lambda s, age, end: s <= age <= end),
                        "A machine is not yet at risk at its entry age itself.",
                    ),
                    Mistake(
                        _counting(lambda s, age, end: s < age < end),
                        "A machine is still at risk at its last age.",
                    ),
                    Mistake(
                        lambda t, times, *spans: _staircase(t, list(set(times)), *spans),
                        "Two failures at one age make two steps.",
                    ),
                    Mistake(
                        lambda t, *log: _staircase(t - 0.5, *log),
                        "A failure at exactly the age asked for counts too.",
                    ),
                ],
            )
        ],
        ["Loop over the failures, and for each one count the machines at risk.", _STAYS],
    )
