"""Problems for chapter 13: the indicators of one element, of a pair and of a series system."""

import math

from bathtub.markov.repair import repairable_group
from bathtub.problems import (
    Choose,
    Draw,
    Given,
    Mistake,
    Number,
    Probability,
    Task,
    listed,
    problem,
    stated,
)
from bathtub.problems.mistakes import under_each

_ONLY_AT_WORK = "Failures come only while the system works."
_WHOLE_CYCLE = "This is a whole cycle, outage included. Only working time is asked for."


def _shift_numbers(draw: Draw) -> Given:
    repair_time = draw.between(6, 10)
    return {
        "life": draw.between(20, 32, 2),
        "repair_time": repair_time,
        "shift": repair_time + draw.between(1, 3),
    }


@problem(
    "harvest-shift",
    "The first shift of the harvest",
    section="How much of the time, and how often",
    printed={"life": 24, "repair_time": 8, "shift": 10},
    draw=_shift_numbers,
)
def harvest_shift(life: float, repair_time: float, shift: float) -> Task:
    rate, total = 1 / life, 1 / life + 1 / repair_time
    steady, never_mended = rate / total, -math.expm1(-rate * shift)
    down = steady * -math.expm1(-total * shift)
    worked = (1 - steady) * shift + down / total
    not_steady = "The steady state has not come yet. The harvester starts in working order."
    both_rates = "The start is forgotten at the sum of the failure rate and the repair rate."
    wrong_shares = {
        not_steady: steady,
        "This harvester is never mended.": never_mended,
        both_rates: steady * -math.expm1(-shift / repair_time),
        "The downtime function starts from zero, and rises.": steady - down,
    }
    return Task(
        stated(
            "In stony ground a harvester works for {life} h between failures on average, and a "
            "repair takes {repair_time} h on average. Both times are exponential. It starts a "
            "shift of {shift} h in working order.",
            life=life,
            repair_time=repair_time,
            shift=shift,
        ),
        [
            Probability(
                "down",
                "What is the probability that it is under repair when the shift ends?",
                down,
                hint=r"$\Pi(t) = (1 - K)\,[1 - e^{-(\lambda + \mu)t}]$.",
                mistakes=[
                    *under_each(wrong_shares, lambda share: share),
                    Mistake(steady * never_mended, both_rates),
                ],
            ),
            Number(
                "flow",
                "What is the failure-flow parameter at that moment?",
                rate * (1 - down),
                unit="1/h",
                tolerance=0.005,
                hint=r"It is the flow along the arrow to the down state: "
                r"$\omega = \lambda\Gamma(t)$.",
                follows=lambda down: rate * (1 - down),
                mistakes=[
                    *under_each(wrong_shares, lambda share: rate * (1 - share)),
                    Mistake(rate, _ONLY_AT_WORK),
                    Mistake(rate * down, "A flow takes the probability at its arrow's tail."),
                    Mistake(down / repair_time, "This is the flow of finished repairs."),
                ],
            ),
            Number(
                "failures",
                "How many failures does the shift bring on average?",
                rate * worked,
                points=2,
                hint=r"$W = \lambda\int_0^t \Gamma(u)\,du$, where "
                r"$\Gamma(u) = K + (1 - K)\,e^{-(\lambda + \mu)u}$.",
                mistakes=[
                    Mistake(rate * shift, _ONLY_AT_WORK),
                    Mistake(rate * shift * (1 - steady), not_steady),
                    Mistake(rate * shift * (1 - down), "The flow changes, so integrate it."),
                    Mistake(never_mended, "This counts only the first failure."),
                    Mistake(worked, "These are the hours worked. Each brings λ failures."),
                ],
            ),
        ],
        [
            "There are two states, and the shift is too short for the steady state to set in.",
            r"Find $\lambda$, $\mu$ and $K$ first, and then $e^{-(\lambda + \mu)t}$.",
        ],
    )


def _dredge_numbers(draw: Draw) -> Given:
    return {"life": draw.between(150, 300, 10), "repair_time": draw.between(20, 36, 4)}


@problem(
    "two-dredge-pumps",
    "Two pumps and one fitter",
    section="How much of the time, and how often",
    printed={"life": 200, "repair_time": 20},
    draw=_dredge_numbers,
    level="routine",
)
def two_dredge_pumps(life: float, repair_time: float) -> Task:
    rates, rho = (1 / life, 1 / repair_time), repair_time / life
    pair = repairable_group(2, 1, *rates, crews=1)
    down, flow = pair.steady_unavailability(), pair.steady_failure_flow()
    between, first = pair.mean_time_between_failures(), pair.time_to_failure().mean()
    one_fitter = "One fitter mends only one of the two pumps at a time."
    not_scaled = "The three probabilities must add up to 1."
    two_crews = repairable_group(2, 1, *rates, crews=2)
    wrong_systems = {
        "Either pump can be the first to fail.": repairable_group(2, 1, *rates, crews=1, load=0),
        "This is one pump alone.": repairable_group(1, 1, *rates),
    }
    only_gain = Mistake(life / (2 * rho), "This keeps only the term with the repair rate.")
    return Task(
        stated(
            "A dredger runs two pumps side by side, and needs one. A pump works for {life} h "
            "between failures on average. One fitter mends a pump in {repair_time} h on "
            "average. All times are exponential.",
            life=life,
            repair_time=repair_time,
        ),
        [
            Probability(
                "down",
                "For what share of the time is the dredger stopped in the long run?",
                down,
                hint=r"With $\rho = \lambda/\mu$, the three states are in the ratio "
                r"$1 : 2\rho : 2\rho^2$.",
                mistakes=[
                    *under_each(wrong_systems, lambda wrong: wrong.steady_unavailability()),
                    Mistake(two_crews.steady_unavailability(), one_fitter),
                    Mistake(2 * rho**2, not_scaled),
                    Mistake(down + down / rho, "One sound pump is enough."),
                ],
            ),
            Number(
                "stops",
                "How many stops does a year of 8,760 h bring on average?",
                8760 * flow,
                hint=r"A stop is a passage from one failed pump to two: $\omega = \lambda P_1$.",
                follows=lambda down: 8760 * down / repair_time,
                mistakes=[
                    *under_each(wrong_systems, lambda wrong: 8760 * wrong.steady_failure_flow()),
                    Mistake(flow, "This is the flow per hour. A whole year is asked for."),
                    Mistake(8760 * 2 * flow, "With one pump failed, only one is left to fail."),
                    Mistake(8760 * 2 * rho / life, not_scaled),
                    Mistake(8760 * down, "This counts hours, and not stops."),
                    Mistake(8760 / first, "After a stop the dredger restarts with no spare."),
                ],
            ),
            Number(
                "between",
                "What is the mean working time between stops?",
                between,
                unit="h",
                tolerance=0.003,
                hint=r"It is $K/\omega$, which for this pair is $(2\lambda + \mu)/(2\lambda^2)$.",
                follows=lambda down, stops: 8760 * (1 - down) / stops,
                mistakes=[
                    *under_each(wrong_systems, lambda wrong: wrong.mean_time_between_failures()),
                    Mistake(1 / flow, _WHOLE_CYCLE),
                    Mistake(first, "After a stop the dredger restarts with no spare."),
                    only_gain,
                ],
            ),
            Number(
                "first_stop",
                "Both pumps are sound. What is the mean time to the first stop?",
                first,
                unit="h",
                hint=r"The first-step equations give $T_0 = (3\lambda + \mu)/(2\lambda^2)$.",
                mistakes=[
                    *under_each(wrong_systems, lambda wrong: wrong.time_to_failure().mean()),
                    Mistake(between, "This starts with one pump still under repair."),
                    Mistake(1 / flow, "This starts from a stop, and not from two sound pumps."),
                    Mistake(1.5 * life, "The fitter may mend one pump before the other fails."),
                    only_gain,
                ],
            ),
        ],
        [
            "A state is the number of failed pumps: 0, 1 or 2.",
            r"The arrows forward carry $2\lambda$ and $\lambda$. Both arrows back carry $\mu$.",
        ],
    )


_MACHINES = ("washer", "filler", "capper")


def _line_numbers(draw: Draw) -> Given:
    # The machine that costs most time has neither the shortest life nor the longest repair.
    machines = draw.shuffled(
        [
            (draw.pick([40, 50]), 1),
            (draw.pick([80, 100, 120]), draw.pick([6, 8])),
            (draw.pick([400, 500]), draw.pick([10, 12])),
        ]
    )
    return {"lives": [life for life, _ in machines], "repairs": [time for _, time in machines]}


@problem(
    "bottling-line",
    "Where the lost hours go",
    section="From a block diagram to its graph",
    printed={"lives": [50, 400, 100], "repairs": [1, 12, 8]},
    draw=_line_numbers,
)
def bottling_line(lives: list[float], repairs: list[float]) -> Task:
    losses = [repair / life for life, repair in zip(lives, repairs, strict=True)]
    rate, lost = sum(1 / life for life in lives), sum(losses)
    factor, worst = 1 / (1 + lost), _MACHINES[losses.index(max(losses))]
    weighted = "Weight each repair time by how often that machine is the one to fail."
    return Task(
        stated(
            "A bottling line needs its washer, its filler and its capper. In that order, they "
            "work for {lives} h between failures on average, and their mean repair times are "
            "{repairs} h. All times are exponential. While one machine is mended the others "
            "stand still, and cannot fail.",
            lives=listed(lives),
            repairs=listed(repairs),
        ),
        [
            Probability(
                "factor",
                "What is the availability factor of the line?",
                factor,
                slack=0.0002,
                tolerance=0.005,
                hint=r"$K = 1/(1 + \sum \lambda_i/\mu_i)$.",
                mistakes=[
                    Mistake(
                        1 / math.prod(1 + loss for loss in losses),
                        "A product is for machines that go on failing while the line is stopped.",
                    ),
                    Mistake(1 - lost, "The probabilities of the four states must add up to 1."),
                    Mistake(1 / (1 + max(losses)), "Any of the three machines stops the line."),
                    Mistake(sum(lives) / sum(lives + repairs), "Failure rates add. Lives do not."),
                    Mistake(1 / (1 + rate * sum(repairs) / 3), weighted),
                    Mistake(1 / (1 + rate / sum(1 / repair for repair in repairs)), weighted),
                ],
            ),
            Number(
                "outage",
                "How long does a stop last on average?",
                lost / rate,
                unit="h",
                hint=r"It is $(1 - K)/\omega$, where $\omega = K\sum\lambda_i$.",
                follows=lambda factor: (1 - factor) / (factor * rate),
                mistakes=[
                    Mistake(sum(repairs) / 3, weighted),
                    Mistake(1 / sum(1 / repair for repair in repairs), weighted),
                    Mistake(sum(repairs), "Only one machine is mended in each stop."),
                    Mistake((1 - factor) / rate, _ONLY_AT_WORK),
                    Mistake(1 / rate, "This is the working time between stops."),
                ],
            ),
            Choose(
                "halve",
                "The repair time of one machine can be halved. Which gains the most availability?",
                worst,
                options={
                    machine: stated("the {machine}", machine=machine) for machine in _MACHINES
                },
                hint=r"Each machine takes $\lambda_i/\mu_i$ hours from every hour of work.",
                mistakes=[
                    Mistake(machine, "Lost time is the number of stops times their length.")
                    for machine in _MACHINES
                    if machine != worst
                ],
            ),
        ],
        [
            "There are four states: all working, and one for each machine under repair.",
            r"Each down state balances with the working one alone: $\lambda_i P_0 = \mu_i P_i$.",
        ],
    )
