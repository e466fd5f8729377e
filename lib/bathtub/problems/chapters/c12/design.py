"""Problems for chapter 12: the switch, the load factor and the size of the reserve."""

import math
from dataclasses import replace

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
    stated,
)
from bathtub.problems.chapters.poisson_slips import poisson_slips, poisson_sum
from bathtub.problems.mistakes import NearMiss, under_each
from bathtub.reserve.sliding import sliding_reserve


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
    level="hard",
)
def rectifier_ceiling(working: int, life: float, time: float, switch: float, target: float) -> Task:
    unit, a = Exponential(1 / life), working * time / life
    perfect = poisson_sum(a, 3)
    one_module = "This is for one module. The failures of all of them call on the switch."
    each_its_own = "Missions differ in their change-overs. Each term has its own power of p."
    how_many = "Allow for the number of change-overs in a mission."
    return Task(
        stated(
            "A rectifier needs {working} modules, each with an exponential life of mean {life} "
            "h, for a mission of {time} h. Cold spares can replace any module. Each "
            "change-over works with probability {switch}, and one that does not stops the "
            "rectifier.",
            working=working,
            life=life,
            time=time,
            switch=switch,
        ),
        [
            Probability(
                "survives",
                "What is the reliability with three spares?",
                sliding_reserve(unit, working, 3, switch).reliability(time),
                hint=r"With $a = n\lambda t$, exactly $i$ failures and $i$ good change-overs have "
                "the probability $e^{-a}(pa)^i/i!$. Add these up to the number of spares.",
                mistakes=[
                    *poisson_slips(a, 3, switch),
                    Mistake(perfect, "This switch never fails."),
                    Mistake(perfect * switch**3, each_its_own),
                    Mistake(perfect * switch, each_its_own),
                    Mistake(perfect * switch + (1 - switch) * math.exp(-a), each_its_own),
                    Mistake(poisson_sum(switch * a, 3), "The switch leaves the exponent alone."),
                    Mistake(poisson_sum(a / working, 3, switch), one_module),
                ],
            ),
            Probability(
                "ceiling",
                "What would it be with an endless supply of spares?",
                math.exp(-a * (1 - switch)),
                hint=r"Summed over every $i$, the terms $(pa)^i/i!$ are the series of $e^{pa}$.",
                mistakes=[
                    Mistake(switch, "The switch may be needed many times, or never."),
                    Mistake(1, "One bad change-over stops the rectifier, however full the store."),
                    Mistake(
                        math.exp(-a * switch),
                        "The fatal failures are those with a bad change-over.",
                    ),
                    Mistake(math.exp(-a / working * (1 - switch)), one_module),
                    Mistake(switch**a, "The number of change-overs is random, and not its mean."),
                    Mistake(1 - a * (1 - switch), "This first-order estimate is too rough here."),
                ],
            ),
            Probability(
                "switch_needed",
                stated(
                    "What must the switch's probability exceed, if any number of spares is to "
                    "give a reliability of {target}?",
                    target=target,
                ),
                1 + math.log(target) / a,
                hint="Set the ceiling $e^{-(1 - p)a}$ equal to the target, and take logarithms.",
                mistakes=[
                    Mistake(target, how_many),
                    Mistake(1 + math.log(target), how_many),
                    Mistake(1 + math.log(target) * working / a, one_module),
                    Mistake(1 + math.log10(target) / a, "This needs the natural logarithm."),
                    Mistake(1 - math.log(target) / a, "A probability's logarithm is negative."),
                    Mistake(1 + math.log(target) * a, "Divide by the expected number of failures."),
                ],
            ),
        ],
        [
            "Find the expected number of failures of all the working modules together.",
            "Every failure calls on the switch, however many spares there are.",
        ],
    )


def _sliding(t: float, rate: float, working: int, spares: int, load: float) -> float:
    return sliding_reserve(Exponential(rate), working, spares, load=load).reliability(t)


def _spares_age_as_the_set(t: float, rate: float, working: int, spares: int, load: float) -> float:
    return _sliding(t, working * rate, 1, spares, load)


@problem(
    "every-reserve",
    "One function for every reserve",
    section="One pool for many units",
    level="hard",
)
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
                hint=r"$u_i/u_{i-1} = [n\lambda + (i - 1)\lambda_w]\,\tau/i$, where "
                r"$\tau = (1 - e^{-\lambda_w t})/\lambda_w$. For cold spares $\tau = t$.",
                mistakes=[
                    Mistake(
                        lambda t, rate, n, m, load: _sliding(t, rate, 1, m, load),
                        "All the working units can fail, and not only one.",
                    ),
                    Mistake(
                        lambda t, rate, n, m, load: _sliding(t, rate, n, m, 0),
                        "These spares never fail while they wait. Use the load factor.",
                    ),
                    Mistake(
                        lambda t, rate, n, m, load: _sliding(t, rate, n, max(m - 1, 0), load),
                        "The sum stops one term early. With m spares it has m + 1 terms.",
                    ),
                    Mistake(
                        _spares_age_as_the_set,
                        "The working rate is multiplied by the number of working units, but the "
                        "rate of a waiting spare is not.",
                    ),
                ],
            )
        ],
        [
            r"Start from $u_0 = e^{-n\lambda t}$, and get each term of the sum from the last.",
            "The chapter's own function does nearly all of it, but divides by zero when cold.",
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
    level="standard",
)
def keep_it_warm(life: float, cold_start: float, warm_start: float, load: float) -> Task:
    warm, cold = life * (1 + warm_start / (1 + load)), life * (1 + cold_start)
    longer, shorter = ("warm", "cold") if warm > cold else ("cold", "warm")
    designs = {"cold": "leaving the spare cold", "warm": "keeping the spare idling"}
    perfect_start = "The idling spare's change-over can fail too."
    in_series = "The first generator works without any change-over."
    not_linear = "The spare is sound when needed with probability 1/(1 + k), not 1 − k."
    linear = NearMiss(life * (1 + warm_start * (1 - load)), not_linear)
    wrong_means = {
        "The idling spare may fail before it is needed.": 1 + warm_start,
        perfect_start: 1 + 1 / (1 + load),
        in_series: warm_start * (1 + 1 / (1 + load)),
        "This is the mean life with the spare left cold.": 1 + cold_start,
        "The idling spare has its own probability of taking over.": 1 + cold_start / (1 + load),
        "This leaves out the first generator's own life.": warm_start / (1 + load),
    }
    return Task(
        stated(
            "A polar base has two diesel generators, each with an exponential working life of "
            "mean {life} h. Left cold, the spare does not age, and starts with probability "
            "{cold_start}. Kept idling, it ages at a load factor of {load}, and if it is still "
            "sound it takes over with probability {warm_start}.",
            life=life,
            cold_start=cold_start,
            load=load,
            warm_start=warm_start,
        ),
        [
            Number(
                "warm_mean",
                "What is the mean life of the pair with the spare idling?",
                warm,
                unit="h",
                tolerance=0.003,
                hint=r"$T_0 = [1 + p/(1 + k)]/\lambda$.",
                mistakes=[
                    *under_each(wrong_means, lambda lives: lives * life),
                    linear,
                ],
            ),
            Number(
                "break_even_load",
                "At what load factor would the two ways give the same mean life?",
                warm_start / cold_start - 1,
                hint="The cold pair has $k = 0$ and its own $p$. Set the two means equal, and "
                "solve for the idling pair's $k$.",
                mistakes=[
                    Mistake(
                        warm_start - cold_start,
                        "Compare the two chances of starting by their ratio, not their difference.",
                    ),
                    Mistake(1 - cold_start / warm_start, not_linear),
                    Mistake(warm_start / cold_start, "This is 1 + k. One step is left."),
                    Mistake(1 / cold_start - 1, perfect_start),
                    Mistake(cold_start / warm_start - 1, "The chances of starting are swapped."),
                    Mistake(warm_start / (2 * cold_start - warm_start) - 1, in_series),
                ],
            ),
            Choose(
                "longer_lived",
                "At the given load factor, which way has the greater mean life?",
                longer,
                options=designs,
                hint="Compare the given load factor with the one at which the two ways tie.",
                mistakes=[Mistake(shorter, "Idling pays only below the break-even load factor.")],
            ),
            Choose(
                "short_mission",
                "Which way is safer over a mission much shorter than a generator's life?",
                "warm",
                options=designs,
                hint=r"For small $\lambda t$, $Q \approx (1 - p)\lambda t$: "
                r"one failure and one bad start.",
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
        ],
    )


def _idling_numbers(draw: Draw) -> Given:
    return {
        "life": draw.between(1000, 4000, 500),
        "cold_start": draw.pick([0.7, 0.72, 0.75]),
        "warm_start": draw.pick([0.95, 0.96, 0.98]),
        "load": draw.pick([0.15, 0.2, 0.5, 0.6]),
    }


# These load factors are large enough for 1/(1 + k) to differ clearly from 1 − k.
idling_diesel = replace(keep_it_warm, id="idling-diesel", draw=_idling_numbers)
