"""Problems for chapter 20, from field data to a decision."""

import math

import numpy as np

from bathtub.fitting.data import LifeData
from bathtub.fitting.demonstration import rate_bounds, zero_failure_bound, zero_failure_sample_size
from bathtub.fitting.estimation import fit
from bathtub.fitting.likelihood import log_likelihood
from bathtub.fitting.nonparametric import kaplan_meier
from bathtub.laws.life_laws import Weibull
from bathtub.problems import (
    Choose,
    ChooseAll,
    Count,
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
from bathtub.wear.replacement import best_replacement

_DROPPED = "This leaves the suspensions out. They show that those items lasted at least that long."
_AS_FAILURES = "This counts the suspensions as failures."


def _records(failures: list[int], suspensions: list[int]) -> LifeData:
    return LifeData(failures + suspensions, [True] * len(failures) + [False] * len(suspensions))


def _listing(failures: list[int], suspensions: list[int]) -> str:
    return (
        f"\n\nFailed at, h: {', '.join(map(str, failures))}."
        f"\n\nStill working at, h: {', '.join(map(str, suspensions))}."
    )


def _gearbox_numbers(draw: Draw) -> Given:
    pattern = draw.pick(["FSFSSFSFSS", "SFSFSFFSSS", "SSFFSFSSFS", "FSSFSFSFSS"])
    ages = np.cumsum([draw.between(200, 900, 100) for _ in pattern]).tolist()
    return {
        "failures": [age for age, state in zip(ages, pattern, strict=True) if state == "F"],
        "suspensions": [age for age, state in zip(ages, pattern, strict=True) if state == "S"],
    }


@problem(
    "ten-gearboxes",
    "Kaplan–Meier by hand",
    section="Surviving one failure at a time",
    printed={
        "failures": [600, 1700, 3200, 4400],
        "suspensions": [1100, 2000, 2800, 3900, 5000, 5300],
    },
    draw=_gearbox_numbers,
)
def ten_gearboxes(failures: list[int], suspensions: list[int]) -> Task:
    estimate, age = kaplan_meier(_records(failures, suspensions)), failures[2] + 50
    return Task(
        "Ten gearboxes went into service on different dates." + _listing(failures, suspensions),
        [
            Count(
                "at_risk",
                "List the number at risk just before each of the four failures.",
                estimate.at_risk.tolist(),
                mistakes=[Mistake([10, 9, 8, 7], "A suspended item is no longer at risk either.")],
            ),
            Probability(
                "reliability",
                f"What is the Kaplan–Meier estimate of reliability at {tex(age)} h?",
                estimate.reliability(age),
                points=2,
                mistakes=[
                    Mistake(0.25, _DROPPED),
                    Mistake(0.7, "This assumes that every suspended item went on to survive."),
                ],
            ),
        ],
        [
            "Put all ten records in order of age. Those at risk have that age or a greater one.",
            "Multiply the factors $1 - 1/n_j$ of the failures up to the given age.",
        ],
    )


def _relay_numbers(draw: Draw) -> Given:
    duration = draw.between(1000, 3000, 500)
    count = draw.between(3, 6)
    return {
        "items": draw.between(15, 30, 5),
        "duration": duration,
        "failures": sorted(draw.between(50, duration * 7 // 10, 10) for _ in range(count)),
    }


@problem(
    "relay-test",
    "Bounds on a mean life",
    section="What a test proves, even with no failures",
    printed={"items": 20, "duration": 2000, "failures": [180, 560, 910, 1350]},
    draw=_relay_numbers,
)
def relay_test(items: int, duration: float, failures: list[int]) -> Task:
    r = len(failures)
    total = sum(failures) + (items - r) * duration
    low_rate, high_rate = rate_bounds(total, r)
    return Task(
        f"A test of {items} relays is planned to last {tex(duration)} h. Failures occur at "
        f"{', '.join(map(str, failures))} h, and the failed relays are not replaced. Take the "
        r"failure rate to be constant, and use the $\chi^2$ bounds.",
        [
            Number(
                "mean",
                "What is the maximum-likelihood estimate of the mean life?",
                total / r,
                unit="h",
                mistakes=[
                    Mistake(sum(failures) / r, _DROPPED),
                    Mistake(total / items, _AS_FAILURES),
                    Mistake(items * duration / r, "A failed relay stops adding to the total time."),
                ],
            ),
            Number(
                "bounds",
                "List the lower and the upper end of a 90% interval for the mean life.",
                [1 / high_rate, 1 / low_rate],
                unit="h",
                points=2,
                mistakes=[
                    Mistake(
                        [1 / rate_bounds(total, r, ended_at_failure=True)[1], 1 / low_rate],
                        "This test ended at a set time, so the upper rate needs 2r + 2 degrees.",
                    ),
                    Mistake(
                        [1 / rate for rate in reversed(rate_bounds(total, r, 0.8))],
                        "This leaves 10% on each side. A 90% interval leaves 5%.",
                    ),
                ],
            ),
        ],
        [
            "The total time counts each failed relay up to its failure, and the rest to the end.",
            "Bound the rate first. The highest rate gives the lowest mean life.",
        ],
    )


def _proof_numbers(draw: Draw) -> Given:
    return {
        "mission": draw.between(500, 3000, 250),
        "reliability": draw.pick([0.9, 0.95, 0.98]),
        "confidence": draw.pick([0.8, 0.9, 0.95]),
        "shape": draw.pick([1.5, 2, 2.5]),
        "rigs": draw.between(4, 8),
    }


@problem(
    "plan-a-proof",
    "A test with no failures",
    section="What a test proves, even with no failures",
    printed={"mission": 1000, "reliability": 0.95, "confidence": 0.9, "shape": 2, "rigs": 6},
    draw=_proof_numbers,
)
def plan_a_proof(
    mission: float, reliability: float, confidence: float, shape: float, rigs: int
) -> Task:
    items = zero_failure_sample_size(reliability, confidence)
    worth = math.log(1 - confidence) / math.log(reliability) / rigs
    return Task(
        f"You must show, with {confidence:.0%} confidence, that an actuator has a reliability of "
        f"at least {tex(reliability)} over {tex(mission)} h. No failures are allowed.",
        [
            Count(
                "items",
                f"How many actuators must each run for {tex(mission)} h?",
                items,
                mistakes=[Mistake(items - 1, "Round up, or the confidence falls just short.")],
            ),
            Number(
                "duration",
                f"You can test only {rigs}. How long must each run, if the life is Weibull with "
                f"a shape of {tex(shape)}?",
                mission * worth ** (1 / shape),
                unit="h",
                tolerance=0.03,
                points=2,
                mistakes=[Mistake(mission * worth, "This assumes a constant failure rate.")],
            ),
            Probability(
                "shown",
                "That longer test passes, but the failure rate turns out to be constant. What "
                "reliability over the mission has been shown, with the same confidence?",
                math.exp(-zero_failure_bound(rigs * worth ** (1 / shape), confidence)),
                slack=0.004,
                mistakes=[Mistake(reliability, "The plan relied on the shape, which was wrong.")],
            ),
        ],
        [
            r"Start from $P^{N m^\alpha} = 1 - C$, and solve it for whichever letter is unknown.",
            r"For the last part put $\alpha = 1$, and keep your $N$ and $m$.",
        ],
    )


@problem("trust-the-records", "What the records can bear", section="Which law?")
def trust_the_records() -> Task:
    return Task(
        "You are studying the wear of the bearings in a fleet of motors.",
        [
            ChooseAll(
                "suspensions",
                "Which of these records can fairly be treated as suspensions?",
                ["running", "flooded", "scheduled"],
                options={
                    "running": "the motor still ran when the study ended",
                    "noisy": "the bearing was changed because it had begun to rumble",
                    "flooded": "the motor was scrapped after a flood",
                    "scheduled": "the bearing was changed at a fixed age, whatever its state",
                    "found": "the bearing was found seized at a yearly inspection",
                },
                points=2,
                mistakes=[
                    Mistake(
                        ["running", "noisy", "flooded", "scheduled"],
                        "A removal that is prompted by the bearing's condition hides a failure.",
                    )
                ],
            ),
            Choose(
                "conclusion",
                r"The exponential law has $\ell = -84.9$. The Weibull law has $\ell = -84.3$ and "
                "a shape of 1.4, with 90% bounds of 0.8 and 2.2. What follows?",
                "open",
                options={
                    "wear": "the bearings wear out, since the Weibull law is likelier",
                    "constant": "the rate is proved constant, since that law has the lower AIC",
                    "open": "these records do not settle whether the bearings wear out",
                },
                mistakes=[
                    Mistake("wear", "A second parameter always raises the likelihood a little."),
                    Mistake("constant", "The bounds allow a shape of 2 as well as a shape of 1."),
                ],
            ),
        ],
        [
            "A suspension must say that the item was working, and nothing more about its state.",
            "Work out both values of AIC, and see which shapes the bounds leave open.",
        ],
    )


def _weibull_likelihood(shape: float, scale: float, times: list, failed: list) -> float:
    return log_likelihood(Weibull(shape, scale), LifeData(times, failed))


def _all_as_failures(shape: float, scale: float, times: list, failed: list) -> float:
    return log_likelihood(Weibull(shape, scale), LifeData(times))


def _failures_only(shape: float, scale: float, times: list, failed: list) -> float:
    return float(np.log(Weibull(shape, scale).density(np.compress(failed, times))).sum())


@problem(
    "write-the-likelihood",
    "Write the likelihood",
    section="The law that makes the records likeliest",
)
def write_the_likelihood() -> Task:
    samples = [
        ([120, 450, 800], [True, True, True]),
        ([300, 900, 900, 1500], [False, True, False, True]),
        ([200, 700], [False, False]),
        ([400, 60_000], [True, False]),
    ]
    return Task(
        "Write `weibull_log_likelihood(shape, scale, times, failed)`. The last two arguments are "
        "lists of equal length, and `failed` is `False` for a suspension. Use NumPy alone. The "
        "result must stay finite even for a suspension so late that $P(t)$ rounds to 0.",
        [
            Function(
                "weibull_log_likelihood",
                "Hand in the function.",
                _weibull_likelihood,
                arguments="shape, scale, times, failed",
                cases=[
                    (*law, *data) for law in [(1, 500), (2.5, 900), (0.6, 2000)] for data in samples
                ],
                points=3,
                mistakes=[
                    Mistake(_all_as_failures, _AS_FAILURES),
                    Mistake(_failures_only, _DROPPED),
                ],
            )
        ],
        [
            r"Use the form with $\ln\lambda$ and $\Lambda$. It never computes $P$.",
            "Turn both lists into arrays, and then `times[failed]` picks out the failures.",
        ],
    )


def _fleet_numbers(draw: Draw) -> Given:
    shape, scale = draw.between(2.4, 3.6, 0.2), draw.between(4000, 9000, 500)
    while True:
        failures: list[int] = []
        suspensions: list[int] = []
        for _ in range(40):
            life = 10 + 10 * round(scale / 10 * (-math.log(draw.uniform())) ** (1 / shape))
            watched = draw.between(scale * 3 // 10, scale * 12 // 10, 50)
            (failures if life <= watched else suspensions).append(min(life, watched))
        if 10 <= len(failures) <= 20:
            estimate = fit(Weibull, _records(failures, suspensions)).parameters["shape"]
            if 2 < round(estimate, 3) < 5:
                break
    return {
        "failures": sorted(failures),
        "suspensions": sorted(suspensions),
        "belts": draw.between(2, 4),
        "planned_cost": draw.between(200, 400, 50),
        "failure_cost": draw.between(2000, 4000, 500),
    }


@problem(
    "fleet-to-schedule",
    "From your own fleet to a schedule",
    section="Four absorbers and a schedule",
    printed=_fleet_numbers(Draw("standard numbers")),
    draw=_fleet_numbers,
)
def fleet_to_schedule(
    failures: list[int],
    suspensions: list[int],
    belts: int,
    planned_cost: float,
    failure_cost: float,
) -> Task:
    fitted = fit(Weibull, _records(failures, suspensions))
    shape, scale = fitted.parameters.values()
    # Weibull laws of one shape in series make another, which is quicker to integrate.
    conveyor = Weibull(shape, scale / belts ** (1 / shape))
    plan = best_replacement(conveyor, planned_cost, failure_cost)
    return Task(
        f"A conveyor stops when any of its {belts} drive belts breaks. A planned change of the "
        f"whole set costs {tex(planned_cost)}. A breakdown costs {tex(failure_cost)}, with a new "
        "set included. Here are simulated records of 40 belts. You may use the library."
        + _listing(failures, suspensions),
        [
            Number("shape", "What is the likeliest Weibull shape?", shape),
            Number(
                "scale",
                "What is the likeliest scale?",
                scale,
                unit="h",
                mistakes=[
                    Mistake(fit(Weibull, failures).parameters["scale"], _DROPPED),
                    Mistake(fit(Weibull, failures + suspensions).parameters["scale"], _AS_FAILURES),
                ],
            ),
            Number(
                "shape_bounds",
                "List the two 90% likelihood-ratio bounds on the shape.",
                list(fitted.bounds(0.9)["shape"]),
            ),
            Number(
                "age",
                "Under the fitted law, at what age is it cheapest to change the set?",
                plan.age,
                unit="h",
                tolerance=0.03,
                points=2,
                mistakes=[
                    Mistake(
                        plan.age * scale / conveyor.scale,
                        "This is the age for a single belt. The conveyor is a series system.",
                    )
                ],
            ),
            Number(
                "saving",
                "What fraction of the cost of running to failure does that save?",
                plan.saving,
                tolerance=0.02,
            ),
        ],
        [
            "Join the two lists, and mark which records are failures.",
            "Make the conveyor with `bt.series`, and give it to `bt.best_replacement`.",
        ],
    )
