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
    stated,
)
from bathtub.problems.chapters.poisson_slips import poisson_slips, poisson_sum
from bathtub.problems.mistakes import NearMiss, under_each, wrong_orders
from bathtub.reserve.sliding import sliding_reserve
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
    level="routine",
)
def warm_transmitter(rate: float, waiting_rate: float, time: float) -> Task:
    unit, load = Exponential(rate), waiting_rate / rate
    warm, cold, hot = (standby(unit, unit, load=k) for k in (load, 0, 1))
    one, waits = math.exp(-rate * time), math.exp(-waiting_rate * time)
    wrong_pairs = {
        _AS_IF_COLD: cold,
        _AS_IF_HOT: hot,
        "The station survives the first failure of either unit.": Exponential(rate + waiting_rate),
        "This is one transmitter alone. The spare adds to it.": unit,
    }
    at_work = "Once the spare has taken over, it fails at the working rate."
    fixed_time = NearMiss(1 - waits, "The spare is needed at a random time, and not a fixed one.")
    return Task(
        stated(
            "A radio station has two identical transmitters. The one on the air fails at a "
            "rate of {rate} per hour. The other waits with its heaters on, and fails at "
            "{waiting_rate} per hour. The change-over always works, and nothing is repaired.",
            rate=rate,
            waiting_rate=waiting_rate,
        ),
        [
            Probability(
                "survives",
                stated(
                    "What is the probability that the station stays on the air for {time} h?",
                    time=time,
                ),
                warm.reliability(time),
                hint=r"$P = e^{-\lambda t}(1 + \lambda\tau)$, with "
                r"$\tau = (1 - e^{-\lambda_w t})/\lambda_w$.",
                mistakes=[
                    *under_each(wrong_pairs, lambda pair: pair.reliability(time)),
                    Mistake(one + waits - one * waits, at_work),
                    Mistake(one * (2 - waits), "In τ, the bracket is divided by the waiting rate."),
                    Mistake(
                        one * (1 + load * (1 - waits)), "The ratio of the rates is upside down."
                    ),
                    Mistake(
                        one * (1 + rate * time * waits), "The spare waits only until it is called."
                    ),
                    Mistake(
                        warm.reliability(time) - one, "The first unit may also last throughout."
                    ),
                    Mistake(math.exp(-time / warm.mean()), "The pair's life is not exponential."),
                ],
            ),
            Number(
                "mean_life",
                "What is the mean time until it goes off the air?",
                warm.mean(),
                unit="h",
                hint="Add the mean lengths of the two stages. Each is 1 over the total rate of "
                "the units that can fail in it.",
                mistakes=[
                    *under_each(wrong_pairs, lambda pair: pair.mean()),
                    Mistake(
                        1 / rate + 1 / waiting_rate,
                        "The spare waits while the first unit works, and not after it.",
                    ),
                    Mistake(
                        (2 - load) / rate,
                        "The spare is sound when needed with probability 1/(1 + k), not 1 − k.",
                    ),
                    Mistake(1 / rate + 1 / waiting_rate - 1 / (rate + waiting_rate), at_work),
                    Mistake(2 / (rate + waiting_rate), "In the last stage no spare is waiting."),
                ],
            ),
            Probability(
                "spare_dies_first",
                "What is the probability that the spare is already dead when it is needed, "
                "however late that is?",
                load / (1 + load),
                hint="Each unit's chance of being the first to fail is its share of "
                "the total rate.",
                tolerance=0.005,
                formerly={"tolerance": 0.02},
                mistakes=[
                    Mistake(load, "Compare the spare's rate with the sum of both rates."),
                    Mistake(0.5, "The two do not fail equally often while one of them waits."),
                    Mistake(1 - math.exp(-load), fixed_time.message),
                    fixed_time,
                ],
            ),
        ],
        [
            "The spare fails at one rate while it waits, and at another once it works.",
            "The pair passes through two stages: both units sound, and then one.",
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
    level="standard",
)
def spinning_gyroscopes(life: float, load: float, wanted: float) -> Task:
    def mean(spares: int, load: float = load) -> float:
        return sum(life / (1 + i * load) for i in range(spares + 1))

    spares = next(m for m in range(2, 20) if mean(m) >= wanted)
    equal_stages = "The more spares are waiting, the shorter the stage. Any of them can fail."
    wrong_counts = [
        NearMiss(math.ceil(wanted / life) - 1, _AS_IF_COLD),
        NearMiss(math.ceil((wanted / life - 1) * (1 + load)), equal_stages),
        NearMiss(spares + 1, "Fewer will do. The working gyroscope is not a spare."),
        NearMiss(spares - 1, "With so few spares the mean life is still too short."),
    ]
    return Task(
        stated(
            "A space probe needs one gyroscope, whose life at work is exponential with a mean "
            "of {life} h. The spares are kept turning slowly, at a load factor of {load}. The "
            "change-over always works.",
            life=life,
            load=load,
        ),
        [
            Number(
                "mean_life",
                "What is the mean life of the group with two spares?",
                mean(2),
                unit="h",
                hint=r"With $m$ spares, $T_0 = \frac1\lambda\sum_{i=0}^m 1/(1 + ik)$.",
                mistakes=[
                    Mistake(mean(2, 0), _AS_IF_COLD),
                    Mistake(mean(2, 1), _AS_IF_HOT),
                    Mistake(life * (1 + 2 / (1 + load)), equal_stages),
                    Mistake(3 * life / (1 + load), equal_stages),
                    Mistake(mean(1), "Two spares make three stages."),
                    Mistake(mean(3), "This has one spare too many."),
                    Mistake(mean(2) - life, "The last stage, with no spare waiting, counts too."),
                    Mistake(mean(3) - life, "The stages run from two waiting spares down to none."),
                ],
            ),
            Count(
                "spares",
                stated(
                    "What is the least number of spares for a mean life of {wanted} h or more?",
                    wanted=wanted,
                ),
                spares,
                points=2,
                hint="Go on adding terms to the sum for the mean life until it is large enough. "
                "The first term is the working unit's.",
                mistakes=wrong_counts,
            ),
        ],
        [
            r"While $i$ spares wait, the next failure comes at the rate $\lambda(1 + ik)$.",
            "The mean life is the sum of the mean lengths of the stages.",
        ],
    )


@problem(
    "where-the-spares-go",
    "Eight pumps, four layouts",
    section="One pool for many units",
    level="standard",
)
def where_the_spares_go() -> Task:
    ranking = ["pool", "crates", "pairs", "lines"]
    reasons = [
        "A pool survives any four failures. Separate spares survive only some.",
        "A running spare uses up its life while it is not needed. A cold one does not.",
        "One failure in each whole set stops the plant, wherever the two fall.",
    ]
    return Task(
        "A plant needs four pumps working, and owns eight with the same constant failure rate. "
        "Change-overs always work. No calculation is needed.",
        [
            Order(
                "safest_first",
                "Rank the layouts by reliability, the best first.",
                ranking,
                options={
                    "pairs": "each position has two pumps, both running",
                    "pool": "four cold spares can replace any pump",
                    "lines": "two complete sets of four both run, and one whole set must work",
                    "crates": "each position has a cold spare of its own",
                },
                points=2,
                hint="For each layout, ask which pairs of failures stop it, and how "
                "many pumps age.",
                mistakes=wrong_orders(ranking, reasons),
            ),
            Choose(
                "hot_pool",
                "The four spares of the pool are now kept running at full load. "
                "Which structure of chapter 10 is that?",
                "4-of-8",
                options={"1-of-8": "", "4-of-8": "", "5-of-8": "", "1-of-5": ""},
                hint="A $k$-of-$n$ system has $n$ running units, and works while $k$ of them do.",
                mistakes=[
                    Mistake("5-of-8", "Five failures stop the plant. Count the pumps it needs."),
                    Mistake("1-of-8", "One working pump is not enough for this plant."),
                    Mistake("1-of-5", "This is one position with all the spares to itself."),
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
    level="standard",
)
def conveyor_drives(working: int, life: float, time: float) -> Task:
    unit, each = Exponential(1 / life), time / life
    pool, a = sliding_reserve(unit, working, 2), working * each
    own = poisson_sum(each, 1) ** working

    def pool_for(reliability: float) -> int:
        return next((m for m in range(30) if poisson_sum(a, m) >= reliability), 30)

    enough = pool_for(own)
    wrong_rates = {
        "This is for one working drive. All of them draw on the same spares.": 1,
        "Only the drives at work add to the failure rate.": working + 2,
    }
    hot = sliding_reserve(unit, working, 2, load=1)
    not_hot = "This is for hot spares. Cold ones do not fail while they wait."
    wrong_counts = [
        NearMiss(working, "A shared spare goes wherever it is needed, so fewer will do."),
        NearMiss(enough - 1, "This pool is still worse than the separate spares."),
        NearMiss(enough + 1, "A smaller pool will do. The terms are numbered from 0."),
        NearMiss(pool_for(poisson_sum(each, 1)), "Match the whole conveyor, and not one position."),
    ]
    return Task(
        stated(
            "A conveyor needs all of its {working} drives. Each has an exponential life with a "
            "mean of {life} h. Two cold spares can replace any drive, without fail. The "
            "conveyor must run for {time} h.",
            working=working,
            life=life,
            time=time,
        ),
        [
            Probability(
                "survives",
                "What is the probability that it does?",
                pool.reliability(time),
                hint=r"$P = e^{-a}\sum_{i=0}^m a^i/i!$, with $a = n\lambda t$.",
                mistakes=[
                    *under_each(wrong_rates, lambda n: poisson_sum(n * each, 2)),
                    *poisson_slips(a, 2),
                    Mistake(hot.reliability(time), not_hot),
                    Mistake(poisson_sum(each, 2) ** working, "This gives every drive two spares."),
                    Mistake(math.exp(-a / 3), "The conveyor's life is not exponential."),
                ],
            ),
            Number(
                "mean_life",
                "What is the conveyor's mean time to failure?",
                pool.mean(),
                unit="h",
                hint=r"Failures come $1/(n\lambda)$ apart on average. "
                r"Which one stops the conveyor?",
                mistakes=[
                    *under_each(wrong_rates, lambda n: 3 * life / n),
                    Mistake(hot.mean(), not_hot),
                    Mistake(2 * life / working, "It takes one failure more than there are spares."),
                    Mistake(life / working, "This is the time to the first failure of a drive."),
                    Mistake(
                        life * (working + 2) / working,
                        "The conveyor stops before most drives have used up their lives.",
                    ),
                ],
            ),
            Probability(
                "with_own_spares",
                "Suppose instead that every drive has one cold spare, which fits no other. "
                "What is the probability that the conveyor runs for the required time?",
                own,
                hint=r"Each position is a cold pair, with $P = e^{-\lambda t}(1 + \lambda t)$. The "
                "positions are in series.",
                mistakes=[
                    Mistake(poisson_sum(each, 1), "This is one position. The conveyor needs all."),
                    Mistake(poisson_sum(a, working), "These spares cannot be shared."),
                    Mistake(poisson_sum(a, 1), "This is one spare for the whole conveyor."),
                    Mistake((1 - math.expm1(-each) ** 2) ** working, not_hot),
                    Mistake(poisson_sum(a, 1) ** working, "One position has one drive's rate."),
                ],
            ),
            Count(
                "pool_to_match",
                "What is the smallest shared pool that does at least as well as those spares?",
                enough,
                hint="Add terms to the pool's Poisson sum until it reaches that probability.",
                follows=lambda with_own_spares: pool_for(with_own_spares),
                mistakes=wrong_counts,
            ),
        ],
        [
            r"The working drives together fail at the rate $n\lambda$, as long as spares last.",
            "Ask which sets of failures each arrangement survives.",
        ],
    )
