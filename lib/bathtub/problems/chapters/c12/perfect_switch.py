"""Problems for chapter 12: warm spares and shared pools with a perfect switch."""

import math

from bathtub.laws.life_laws import Exponential
from bathtub.problems import (
    Choose,
    Count,
    Draw,
    Given,
    Mistake,
    Number,
    Order,
    Probability,
    Task,
    problem,
    tex,
)
from bathtub.reserve.sliding import sliding_reserve, spares_needed
from bathtub.reserve.standby import standby

_AS_IF_COLD = "This is the result for cold spares. These ones can fail while they wait."
_AS_IF_HOT = "This is the result for hot spares. These ones fail more slowly while they wait."


def _transmitter_numbers(draw: Draw) -> Given:
    tenths, load = draw.between(2, 8), draw.pick([2, 3, 4, 5])
    return {
        "rate": tenths / 10_000,
        "waiting_rate": tenths * load / 100_000,
        "time": 500 * (draw.between(18, 30, 2) // tenths),
    }


@problem(
    "warm-transmitter",
    "A transmitter with its heaters on",
    section="A spare that ages slowly",
    printed={"rate": 4e-4, "waiting_rate": 1e-4, "time": 2500},
    draw=_transmitter_numbers,
)
def warm_transmitter(rate: float, waiting_rate: float, time: float) -> Task:
    unit, load = Exponential(rate), waiting_rate / rate
    warm, cold, hot = (standby(unit, unit, load=k) for k in (load, 0, 1))
    return Task(
        f"A radio station has two identical transmitters. The one on the air fails at a rate of "
        f"{tex(rate)} per hour. The other waits with its heaters on, and fails at "
        f"{tex(waiting_rate)} per hour. The change-over always works, and nothing is repaired.",
        [
            Probability(
                "survives",
                f"What is the probability that the station stays on the air for {tex(time)} h?",
                warm.reliability(time),
                mistakes=[
                    Mistake(cold.reliability(time), _AS_IF_COLD),
                    Mistake(hot.reliability(time), _AS_IF_HOT),
                ],
            ),
            Number(
                "mean_life",
                "What is the mean time until it goes off the air?",
                warm.mean(),
                unit="h",
                mistakes=[Mistake(cold.mean(), _AS_IF_COLD), Mistake(hot.mean(), _AS_IF_HOT)],
            ),
            Probability(
                "spare_dies_first",
                "What is the probability that the spare is already dead when it is needed, "
                "however late that is?",
                load / (1 + load),
                mistakes=[
                    Mistake(load, "Compare the spare's rate with the sum of both rates."),
                ],
            ),
        ],
        [
            r"$P = e^{-\lambda t}\,[1 + (\lambda/\lambda_w)(1 - e^{-\lambda_w t})]$.",
            "While both are sound, the rate of some failure is the sum of the two rates. Each "
            "unit's chance of being the first is its share of that sum.",
        ],
    )


def _gyroscope_numbers(draw: Draw) -> Given:
    load, tenths = draw.pick([(0.2, 39), (0.25, 37), (0.3, 35), (0.4, 35), (0.5, 31), (0.3, 39)])
    life = draw.between(10_000, 40_000, 2000)
    return {"life": life, "load": load, "wanted": life * tenths // 10}


@problem(
    "spinning-gyroscopes",
    "Diminishing returns",
    section="A ladder of stages",
    printed={"life": 20_000, "load": 0.25, "wanted": 74_000},
    draw=_gyroscope_numbers,
)
def spinning_gyroscopes(life: float, load: float, wanted: float) -> Task:
    def mean(spares: int, load: float) -> float:
        return sliding_reserve(Exponential(1 / life), 1, spares, load=load).mean()

    return Task(
        f"A space probe needs one gyroscope, whose life at work is exponential with a mean of "
        f"{tex(life)} h. The spares are kept turning slowly, at a load factor of {tex(load)}. "
        "The change-over always works.",
        [
            Number(
                "mean_life",
                "What is the mean life of the group with two spares?",
                mean(2, load),
                unit="h",
                mistakes=[
                    Mistake(mean(2, 0), _AS_IF_COLD),
                    Mistake(
                        life * (1 + 2 / (1 + load)),
                        "In the first stage two spares are waiting, and either can fail.",
                    ),
                ],
            ),
            Count(
                "spares",
                f"What is the least number of spares for a mean life of {tex(wanted)} h or more?",
                next(m for m in range(2, 20) if mean(m, load) >= wanted),
                points=2,
                mistakes=[Mistake(math.ceil(wanted / life) - 1, _AS_IF_COLD)],
            ),
        ],
        [
            r"While $i$ spares wait, the next failure comes at the rate $\lambda(1 + ik)$.",
            "The mean life is the sum of the mean lengths of the stages. Add stages one by one.",
        ],
    )


@problem("where-the-spares-go", "Eight pumps, four layouts", section="One pool for many units")
def where_the_spares_go() -> Task:
    return Task(
        "A plant needs four pumps working, and owns eight with the same constant failure rate. "
        "Change-overs always work. No calculation is needed.",
        [
            Order(
                "safest_first",
                "Rank the layouts by reliability, the best first.",
                ["pool", "crates", "pairs", "lines"],
                options={
                    "pairs": "each position has two pumps, both running",
                    "pool": "four cold spares can replace any pump",
                    "lines": "two complete sets of four both run, and one whole set must work",
                    "crates": "each position has a cold spare of its own",
                },
                points=2,
                mistakes=[
                    Mistake(
                        ["crates", "pool", "pairs", "lines"],
                        "A pool survives any four failures. Separate spares survive only some.",
                    )
                ],
            ),
            Choose(
                "hot_pool",
                "The four spares of the pool are now kept running at full load. "
                "Which structure of chapter 10 is that?",
                "4-of-8",
                options={"1-of-8": "", "4-of-8": "", "5-of-8": "", "1-of-5": ""},
                mistakes=[
                    Mistake("5-of-8", "Five failures stop the plant. Count the pumps it needs.")
                ],
            ),
        ],
        [
            "Compare two layouts that differ in one thing only: who may use a spare, or whether "
            "it ages.",
            "If one layout survives every history that another survives, it is the better one.",
        ],
    )


def _drive_numbers(draw: Draw) -> Given:
    working = draw.pick([4, 5, 8, 10])
    time = draw.between(1000, 3000, 500)
    life = working * time * draw.pick([10, 12, 14, 16]) // 20
    return {"working": working, "life": life, "time": time}


@problem(
    "conveyor-drives",
    "Shared drives",
    section="One pool for many units",
    printed={"working": 5, "life": 6000, "time": 2000},
    draw=_drive_numbers,
)
def conveyor_drives(working: int, life: float, time: float) -> Task:
    unit = Exponential(1 / life)
    pool = sliding_reserve(unit, working, 2)
    own = standby(unit, unit).reliability(time) ** working
    one_position = "This is for one working drive. All of them draw on the same spares."
    return Task(
        f"A conveyor needs all of its {working} drives. Each has an exponential life with a mean "
        f"of {tex(life)} h. Two cold spares can replace any drive, without fail. "
        f"The conveyor must run for {tex(time)} h.",
        [
            Probability(
                "survives",
                "What is the probability that it does?",
                pool.reliability(time),
                mistakes=[
                    Mistake(standby(unit, unit, unit).reliability(time), one_position),
                    Mistake(
                        sliding_reserve(unit, working, 2, load=1).reliability(time),
                        "This is the result for hot spares. Cold ones do not fail while they wait.",
                    ),
                ],
            ),
            Number(
                "mean_life",
                "What is the conveyor's mean time to failure?",
                pool.mean(),
                unit="h",
                mistakes=[
                    Mistake(3 * life, one_position),
                    Mistake(2 * life / working, "It takes one failure more than there are spares."),
                ],
            ),
            Probability(
                "with_own_spares",
                "Suppose instead that every drive has one cold spare, which fits no other. "
                "What is the probability then?",
                own,
                mistakes=[
                    Mistake(
                        standby(unit, unit).reliability(time),
                        "This is one position. The conveyor needs all of them.",
                    )
                ],
            ),
            Count(
                "pool_to_match",
                "What is the smallest shared pool that does at least as well as those spares?",
                spares_needed(unit, time, own, working),
            ),
        ],
        [
            r"The working drives together fail at the rate $n\lambda$, as long as spares last.",
            "Drives with their own spares are cold pairs in series.",
        ],
    )
