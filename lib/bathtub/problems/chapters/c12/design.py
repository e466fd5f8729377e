"""Problems for chapter 12: the switch, the load factor and the size of the reserve."""

import math

from bathtub.laws.life_laws import Exponential
from bathtub.problems import (
    Choose,
    Draw,
    Function,
    Given,
    Mistake,
    Number,
    Probability,
    Task,
    problem,
    tex,
)
from bathtub.reserve.sliding import sliding_reserve
from bathtub.reserve.standby import standby


def _module_numbers(draw: Draw) -> Given:
    working, time = draw.pick([4, 5, 6, 8]), draw.between(2000, 5000, 1000)
    return {
        "working": working,
        "life": working * time * draw.pick([4, 5, 6]) // 10,
        "time": time,
        "switch": draw.pick([0.85, 0.88, 0.9, 0.92]),
        "target": draw.pick([0.95, 0.98, 0.99]),
    }


@problem(
    "rectifier-ceiling",
    "When more spares do not help",
    section="The switch sets a ceiling",
    printed={"working": 6, "life": 12_000, "time": 4000, "switch": 0.9, "target": 0.95},
    draw=_module_numbers,
)
def rectifier_ceiling(working: int, life: float, time: float, switch: float, target: float) -> Task:
    unit, expected = Exponential(1 / life), working * time / life
    perfect = sliding_reserve(unit, working, 3).reliability(time)
    return Task(
        f"A rectifier needs {working} modules, each with an exponential life of mean {tex(life)} h,"
        f" for a mission of {tex(time)} h. Cold spares can replace any module. Each change-over "
        f"works with probability {tex(switch)}, and one that does not stops the rectifier.",
        [
            Probability(
                "survives",
                "What is the reliability with three spares?",
                sliding_reserve(unit, working, 3, switch).reliability(time),
                mistakes=[
                    Mistake(perfect, "This switch never fails."),
                    Mistake(
                        perfect * switch**3,
                        "Not every mission needs three change-overs. Weight each term by its own.",
                    ),
                ],
            ),
            Probability(
                "ceiling",
                "What would it be with an endless supply of spares?",
                math.exp(-expected * (1 - switch)),
                mistakes=[Mistake(switch, "The switch may be needed many times, or never.")],
            ),
            Probability(
                "switch_needed",
                f"What must the switch's probability exceed, if any number of spares is to give a "
                f"reliability of {tex(target)}?",
                1 + math.log(target) / expected,
                mistakes=[Mistake(target, "Allow for the number of change-overs in a mission.")],
            ),
        ],
        [
            r"With $a = n\lambda t$, exactly $i$ failures and $i$ good change-overs have the "
            "probability $e^{-a}(pa)^i/i!$.",
            "Summed over every $i$, these terms are the series of an exponential.",
        ],
    )


def _sliding(t: float, rate: float, working: int, spares: int, load: float) -> float:
    return sliding_reserve(Exponential(rate), working, spares, load=load).reliability(t)


def _spares_age_as_the_set(t: float, rate: float, working: int, spares: int, load: float) -> float:
    return _sliding(t, working * rate, 1, spares, load)


@problem("every-reserve", "One function for every reserve", section="One pool for many units")
def every_reserve() -> Task:
    groups = [(1, 0, 0.3), (1, 2, 0.0), (1, 3, 0.2), (4, 2, 0.0), (4, 3, 0.5), (3, 2, 1.0)]
    return Task(
        "Write `reserve_reliability(t, rate, working, spares, load)`. It returns $P(t)$ for "
        "`working` exponential units that share `spares` spares, with a perfect switch. A waiting "
        "spare fails at `load` times the working `rate`, and `load` may be anything from 0 to 1, "
        "both included. Each argument is one number. Use NumPy, and not the library's groups.",
        [
            Function(
                "reserve_reliability",
                "Hand in the function.",
                _sliding,
                arguments="t, rate, working, spares, load",
                cases=[(t, 5e-4, *group) for group in groups for t in (0, 720, 4000)],
                points=3,
                mistakes=[
                    Mistake(
                        _spares_age_as_the_set,
                        "The working rate is multiplied by the number of working units, but the "
                        "rate of a waiting spare is not.",
                    )
                ],
            )
        ],
        [
            r"Start from $u_0 = e^{-n\lambda t}$, and get each term of the sum from the last.",
            r"$u_i/u_{i-1} = [n\lambda + (i - 1)\lambda_w]\,\tau/i$, where "
            r"$\tau = (1 - e^{-\lambda_w t})/\lambda_w$. For cold spares $\tau = t$.",
        ],
    )


def _diesel_numbers(draw: Draw) -> Given:
    return {
        "life": draw.between(1000, 4000, 500),
        "cold_start": draw.pick([0.7, 0.75, 0.8, 0.85]),
        "warm_start": draw.pick([0.95, 0.96, 0.98]),
        "load": draw.pick([0.05, 0.08, 0.5, 0.6]),
    }


@problem(
    "keep-it-warm",
    "Is it worth keeping warm?",
    section="Paying for readiness",
    printed={"life": 2000, "cold_start": 0.8, "warm_start": 0.98, "load": 0.5},
    draw=_diesel_numbers,
)
def keep_it_warm(life: float, cold_start: float, warm_start: float, load: float) -> Task:
    unit = Exponential(1 / life)
    warm = standby(unit, unit, switch=warm_start, load=load)
    cold = standby(unit, unit, switch=cold_start)
    designs = {"cold": "", "warm": ""}
    return Task(
        f"A polar base has two diesel generators, each with an exponential working life of mean "
        f"{tex(life)} h. Left cold, the spare does not age, and starts with probability "
        f"{tex(cold_start)}. Kept idling, it ages at a load factor of {tex(load)}, and if it is "
        f"still sound it takes over with probability {tex(warm_start)}.",
        [
            Number(
                "warm_mean",
                "What is the mean life of the pair with the spare idling?",
                warm.mean(),
                unit="h",
                tolerance=0.003,
                mistakes=[
                    Mistake(
                        life * (1 + warm_start), "The idling spare may fail before it is needed."
                    ),
                    Mistake(life * (1 + 1 / (1 + load)), "The change-over can fail here too."),
                ],
            ),
            Number(
                "break_even_load",
                "At what load factor would the two ways give the same mean life?",
                warm_start / cold_start - 1,
                mistakes=[
                    Mistake(
                        warm_start - cold_start,
                        "The spare is sound when needed with probability 1/(1 + k), not 1 − k.",
                    )
                ],
            ),
            Choose(
                "longer_lived",
                "At the given load factor, which way has the greater mean life?",
                "warm" if warm.mean() > cold.mean() else "cold",
                options=designs,
            ),
            Choose(
                "short_mission",
                "Which way is safer over a mission much shorter than a generator's life?",
                "warm",
                options=designs,
                mistakes=[
                    Mistake(
                        "cold",
                        "In a short mission the spare has no time to age. The start decides.",
                    )
                ],
            ),
        ],
        [
            "The spare adds a whole mean life if it is sound when needed and it takes over.",
            r"It is sound with probability $\lambda/(\lambda + \lambda_w)$.",
            r"For small $\lambda t$, $Q \approx (1 - p)\lambda t$: one failure and one bad start.",
        ],
    )
