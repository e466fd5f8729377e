"""Problems for chapter 20, from field data to a decision."""

import math
from dataclasses import replace

import numpy as np
from scipy import special

from bathtub.fitting.data import LifeData
from bathtub.fitting.demonstration import rate_bounds, zero_failure_bound, zero_failure_sample_size
from bathtub.fitting.estimation import fit
from bathtub.fitting.likelihood import log_likelihood
from bathtub.fitting.nonparametric import kaplan_meier
from bathtub.laws.life_laws import Weibull
from bathtub.numerics.validation import Array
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
    stated,
)
from bathtub.problems.mistakes import NearMiss, alike, wrong_sets
from bathtub.wear.replacement import best_replacement

_DROPPED = "This leaves the suspensions out. They show that those items lasted at least that long."
_AS_FAILURES = "This counts the suspensions as failures."


def _records(failures: list[int], suspensions: list[int]) -> LifeData:
    return LifeData(failures + suspensions, [True] * len(failures) + [False] * len(suspensions))


def _listing(failures: list[int], suspensions: list[int]) -> str:
    return stated(
        "\n\nFailed at, h: {failures}.\n\nStill working at, h: {suspensions}.",
        failures=", ".join(map(str, failures)),
        suspensions=", ".join(map(str, suspensions)),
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
    level="routine",
)
def ten_gearboxes(failures: list[int], suspensions: list[int]) -> Task:
    estimate, age = kaplan_meier(_records(failures, suspensions)), failures[2] + 50
    at_risk = np.array(estimate.at_risk)

    def product(at_risk: Array) -> float:
        return float(np.prod(1 - 1 / at_risk[:3]))

    return Task(
        stated("Ten gearboxes went into service on different dates.")
        + _listing(failures, suspensions),
        [
            Count(
                "at_risk",
                "Give the number at risk just before each of the four failures, the earliest "
                "first.",
                estimate.at_risk.tolist(),
                hint="Count the records of either kind that reach the age of that failure, its own "
                "included.",
                mistakes=[
                    Mistake([10, 9, 8, 7], "A suspended item is no longer at risk either."),
                    Mistake(at_risk - 1, "The gearbox that is about to fail is still at risk."),
                    Mistake([4, 3, 2, 1], _DROPPED),
                    Mistake(
                        at_risk + np.arange(4), "A gearbox that has failed is no longer at risk."
                    ),
                    Mistake(
                        at_risk[::-1], "The numbers run backwards. Begin with the earliest failure."
                    ),
                    Mistake(
                        10 - at_risk,
                        "These are the gearboxes that have left. Count those that remain.",
                    ),
                ],
            ),
            Probability(
                "reliability",
                stated("What is the Kaplan–Meier estimate of reliability at {age} h?", age=age),
                estimate.reliability(age),
                points=2,
                hint="Multiply the factors $1 - 1/n_j$ of the failures up to the given age.",
                follows=product,
                mistakes=[
                    Mistake(0.25, _DROPPED),
                    Mistake(0.7, "This assumes that every suspended item went on to survive."),
                    Mistake(
                        np.prod(1 - 1 / at_risk), "The fourth failure comes after the given age."
                    ),
                    Mistake(
                        np.prod(1 - 1 / at_risk[:2]),
                        "The third failure comes before the given age, so it counts.",
                    ),
                    Mistake(
                        1 - 1 / at_risk[2],
                        "This is one step alone. A gearbox must get past the earlier failures too.",
                    ),
                    Mistake(
                        1 - np.sum(1 / at_risk[:3]),
                        "The chances of getting past each failure multiply. The steps do not "
                        "simply add.",
                    ),
                    Mistake((at_risk[2] - 1) / 10, _AS_FAILURES),
                ],
            ),
        ],
        [
            "Put all ten records in one row, in order of age.",
            "A suspended gearbox leaves the count without making a step in the curve.",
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
    level="standard",
)
def relay_test(items: int, duration: float, failures: list[int]) -> Task:
    r = len(failures)
    total = sum(failures) + (items - r) * duration
    low_rate, high_rate = rate_bounds(total, r)
    lower, upper = 1 / high_rate, 1 / low_rate

    def ends(total: float, degrees: tuple[int, int] = (2 * r + 2, 2 * r)) -> Array:
        return 2 * total / special.chdtri(degrees, [0.05, 0.95])

    return Task(
        stated(
            "A test of {items} relays is planned to last {duration} h. Failures occur at "
            "{failures} h, and the failed relays are not replaced. Take the failure rate to be "
            r"constant, and use the $\chi^2$ bounds.",
            items=items,
            duration=duration,
            failures=", ".join(map(str, failures)),
        ),
        [
            Number(
                "mean",
                "What is the maximum-likelihood estimate of the mean life?",
                total / r,
                unit="h",
                hint="Divide the total time on test, of all the relays, by the number of failures.",
                mistakes=[
                    Mistake(sum(failures) / r, _DROPPED),
                    Mistake(total / items, _AS_FAILURES),
                    Mistake(items * duration / r, "A failed relay stops adding to the total time."),
                    Mistake(
                        r / total, "This is the failure rate. The mean life is its reciprocal."
                    ),
                    Mistake(
                        (total - sum(failures)) / r,
                        "The failed relays add their own lives to the total time too.",
                    ),
                    Mistake(
                        (sum(failures) + items * duration) / r,
                        "Only the relays that did not fail ran to the end.",
                    ),
                    Mistake(
                        total / (items - r),
                        "Divide by the number of failures, and not of survivors.",
                    ),
                    Mistake(
                        total,
                        "This is the total time on test. Divide it by the number of failures.",
                    ),
                ],
            ),
            Number(
                "bounds",
                "Give the lower and then the upper end of a 90% interval for the mean life.",
                [lower, upper],
                unit="h",
                points=2,
                hint=r"The rate lies between $\chi^2_{0.05}(2r)/(2t_\Sigma)$ and "
                r"$\chi^2_{0.95}(2r + 2)/(2t_\Sigma)$. Use table 6 of appendix C.",
                follows=lambda mean: ends(mean * r),
                mistakes=[
                    Mistake(
                        [1 / rate_bounds(total, r, ended_at_failure=True)[1], 1 / low_rate],
                        "This test ended at a set time, so the upper rate needs 2r + 2 degrees.",
                    ),
                    Mistake(
                        [1 / rate for rate in reversed(rate_bounds(total, r, 0.8))],
                        "This leaves 10% on each side. A 90% interval leaves 5%.",
                    ),
                    Mistake(
                        [upper, lower],
                        "The bounds are reversed. The highest rate gives the lowest mean life.",
                    ),
                    *alike(
                        "These bound the rate. The mean life is its reciprocal.",
                        [low_rate, high_rate],
                        [high_rate, low_rate],
                    ),
                    *alike(
                        "Only the upper rate, which gives the lower mean life, has 2r + 2 degrees.",
                        ends(total, (2 * r + 2, 2 * r + 2)),
                        ends(total, (2 * r, 2 * r + 2)),
                    ),
                    *alike(
                        "Each failure gives two degrees of freedom.",
                        ends(total, (r + 1, r)),
                        ends(total, (r, r)),
                    ),
                    Mistake(ends(total / 2), "The total time must be doubled."),
                    Mistake(
                        ends(total / r),
                        "The bounds use the total time on test, and not the mean life.",
                    ),
                    Mistake(
                        [1 / rate for rate in reversed(rate_bounds(total, r, 0.95))],
                        "This leaves 2.5% on each side. A 90% interval leaves 5%.",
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
    level="standard",
)
def plan_a_proof(
    mission: float, reliability: float, confidence: float, shape: float, rigs: int
) -> Task:
    items = zero_failure_sample_size(reliability, confidence)
    worth = math.log(1 - confidence) / math.log(reliability) / rigs
    needed, stretch = worth * rigs, worth ** (1 / shape)

    def shown(duration: float) -> float:
        return float((1 - confidence) ** (mission / (rigs * duration)))

    return Task(
        stated(
            "You must show, with {confidence:.0%} confidence, that an actuator has a "
            "reliability of at least {reliability} over {mission} h. No failures are allowed.",
            confidence=confidence,
            reliability=reliability,
            mission=mission,
        ),
        [
            Count(
                "items",
                stated("How many actuators must each run for {mission} h?", mission=mission),
                items,
                hint=r"Find the least whole $N$ for which $P^N \le 1 - C$.",
                mistakes=[
                    Mistake(items - 1, "Round up, or the confidence falls just short."),
                    Mistake(needed, "The number of actuators is whole. Round to the safe side."),
                    Mistake(
                        items + 1,
                        "This is enough, but so is a smaller number. Keep more digits in the "
                        "logarithms.",
                    ),
                    Mistake(
                        math.ceil(math.log(confidence) / math.log(reliability)),
                        "A clean run must be as rare as 1 − C, and not as C.",
                    ),
                    Mistake(
                        1, "The logarithms have changed places, or one is of the wrong probability."
                    ),
                    NearMiss(
                        math.ceil(math.log(1 - reliability) / math.log(confidence)),
                        "The reliability and the confidence have changed places.",
                    ),
                    NearMiss(
                        math.ceil(-math.log(1 - confidence) / (1 - reliability)),
                        "This uses 1 − P for −ln P, which is too rough here.",
                    ),
                    Mistake(
                        math.ceil(math.log((1 - confidence) / 2) / math.log(reliability)),
                        "The claim has one side only, so the whole of 1 − C goes to it.",
                    ),
                ],
            ),
            Number(
                "duration",
                stated(
                    "You can test only {rigs}. How long must each run, if the life is Weibull "
                    "with a shape of {shape}?",
                    rigs=rigs,
                    shape=shape,
                ),
                mission * worth ** (1 / shape),
                unit="h",
                tolerance=0.03,
                points=2,
                hint=r"Solve $P^{Nm^\alpha} = 1 - C$ for $m$, the number of missions that each "
                r"actuator runs.",
                mistakes=[
                    Mistake(mission * worth, "This assumes a constant failure rate."),
                    Mistake(stretch, "This is the number of missions. Turn it into hours."),
                    Mistake(
                        mission * worth**shape,
                        "Take the root of the order of the shape, and not that power.",
                    ),
                    Mistake(
                        mission * needed ** (1 / shape),
                        "This is for a single actuator. Several share the test.",
                    ),
                    Mistake(
                        mission * needed ** (1 / shape) / rigs,
                        "Divide by the number of actuators before taking the root.",
                    ),
                    Mistake(
                        mission * stretch * rigs,
                        "This is the total time. Give the time for each actuator.",
                    ),
                    Mistake(
                        mission / stretch,
                        "The ratio is upside down. Fewer actuators must each run for longer.",
                    ),
                ],
            ),
            Probability(
                "shown",
                "That longer test passes, but the failure rate turns out to be constant. What "
                "reliability over the mission has been shown, with the same confidence?",
                math.exp(-zero_failure_bound(rigs * worth ** (1 / shape), confidence)),
                slack=0.004,
                hint=r"Put $\alpha = 1$ into $P^{Nm^\alpha} = 1 - C$, keep your $N$ and $m$, and "
                r"solve for $P$.",
                follows=shown,
                mistakes=[
                    Mistake(reliability, "The plan relied on the shape, which was wrong."),
                    Mistake(
                        shown(mission),
                        "This is for the longer test as a whole. Each actuator ran for several "
                        "missions.",
                    ),
                    Mistake(
                        shown(mission * stretch / rigs),
                        "All the actuators add to the time on test, and not just one.",
                    ),
                    Mistake(
                        confidence ** (1 / (rigs * stretch)),
                        "A clean run must be as rare as 1 − C, and not as C.",
                    ),
                ],
            ),
        ],
        [
            "Rule out any reliability that would make a clean run too rare.",
            "All three parts come from $P^{Nm^\\alpha} = 1 - C$, each with another letter unknown.",
        ],
    )


def _strict_proof(draw: Draw) -> Given:
    """The rigs are far fewer than the plain test needs, so the shape makes a clear difference."""
    return _proof_numbers(draw) | {
        "reliability": draw.pick([0.96, 0.97]),
        "confidence": draw.pick([0.9, 0.95]),
        "shape": draw.pick([1.5, 2]),
        "rigs": draw.between(5, 6),
    }


actuator_proof = replace(plan_a_proof, id="actuator-proof", draw=_strict_proof)


@problem("trust-the-records", "What the records can bear", section="Which law?", level="routine")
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
                hint="Of each record ask: was the bearing working, and did its state play no part "
                "in ending the record?",
                mistakes=wrong_sets(
                    ["running", "flooded", "scheduled"],
                    {
                        "running": "The end of a study takes good and bad bearings alike.",
                        "noisy": "A removal that is prompted by the bearing's condition hides a "
                        "failure.",
                        "flooded": "A loss from an outside cause says nothing about the bearing's "
                        "wear.",
                        "scheduled": "A change by the calendar says nothing about the bearing's "
                        "wear.",
                        "found": "A bearing that has seized has failed, even if the day is "
                        "unknown.",
                    },
                ),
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
                hint=r"Compare the values of $\text{AIC} = 2k - 2\ell$, and see which shapes the "
                r"bounds leave open.",
                mistakes=[
                    Mistake("wear", "A second parameter always raises the likelihood a little."),
                    Mistake("constant", "The bounds allow a shape of 2 as well as a shape of 1."),
                ],
            ),
        ],
        [
            "A suspension must say that the item was working, and nothing more about its state.",
            "Failing to rule a law out is not the same as proving it.",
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
    level="standard",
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
                hint=r"Every item adds $-(t/\beta)^\alpha$, and a failure adds $\ln\lambda(t)$ as "
                r"well.",
                mistakes=[
                    Mistake(_all_as_failures, _AS_FAILURES),
                    Mistake(_failures_only, _DROPPED),
                    Mistake(
                        lambda shape, scale, times, failed: (
                            -_weibull_likelihood(shape, scale, times, failed)
                        ),
                        "The sign is reversed. Return the log-likelihood itself.",
                    ),
                    Mistake(
                        lambda shape, scale, times, failed: (
                            _weibull_likelihood(shape, scale, times, failed)
                            - sum(failed) * math.log(shape)
                        ),
                        "The Weibull rate has the shape as a factor.",
                    ),
                    Mistake(
                        lambda shape, scale, times, failed: (
                            _weibull_likelihood(shape, scale, times, failed)
                            + sum(failed) * math.log(scale)
                        ),
                        "The Weibull rate has one more division by the scale.",
                    ),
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
    level="hard",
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
    dropped, all_failed = (
        fit(Weibull, times).parameters for times in (failures, failures + suspensions)
    )
    low, high = fitted.bounds(0.9)["shape"]
    saving = plan.saving or 0.0
    return Task(
        stated(
            "A conveyor stops when any of its {belts} drive belts breaks. A planned change of "
            "the whole set costs {planned_cost}. A breakdown costs {failure_cost}, with a new "
            "set included. Here are simulated records of 40 belts. This problem needs a "
            "computer.",
            belts=belts,
            planned_cost=planned_cost,
            failure_cost=failure_cost,
        )
        + _listing(failures, suspensions),
        [
            Number(
                "shape",
                "What is the likeliest Weibull shape?",
                shape,
                tolerance=0.002,
                formerly={"tolerance": 0.01},
                hint=r"Give each trial shape its best scale, and find the top of $\ell$.",
                mistakes=[
                    NearMiss(dropped["shape"], _DROPPED),
                    NearMiss(all_failed["shape"], _AS_FAILURES),
                ],
            ),
            Number(
                "scale",
                "What is the likeliest scale?",
                scale,
                unit="h",
                hint=r"Use $\beta^\alpha = \sum t_i^\alpha/r$, with all the records in the sum.",
                mistakes=[
                    Mistake(dropped["scale"], _DROPPED),
                    Mistake(all_failed["scale"], _AS_FAILURES),
                    Mistake(fitted.law.mean(), "This is the mean life, and not the scale."),
                    Mistake(
                        sum(failures + suspensions) / len(failures),
                        "This is the scale for a shape of 1.",
                    ),
                ],
            ),
            Number(
                "shape_bounds",
                "Give the lower and then the upper 90% likelihood-ratio bound on the shape.",
                [low, high],
                hint=r"Walk down each side of the profile until $\ell$ is 1.353 below its top.",
                mistakes=[
                    Mistake([high, low], "The bounds are reversed. Give the lower one first."),
                ],
            ),
            Number(
                "age",
                "Under the fitted law, at what age is it cheapest to change the set?",
                plan.age,
                unit="h",
                tolerance=0.03,
                points=2,
                hint=r"The set has the reliability $P^n$. Find the age with the least cost per "
                r"hour, as in chapter 15.",
                mistakes=[
                    Mistake(
                        plan.age * scale / conveyor.scale,
                        "This is the age for a single belt. The conveyor is a series system.",
                    ),
                    Mistake(
                        plan.age * scale / conveyor.scale / belts,
                        "Life is divided by the number of belts only if the shape is 1.",
                    ),
                    Mistake(
                        conveyor.mean(),
                        "This is the set's mean life. By then about half the sets have broken.",
                    ),
                ],
            ),
            Number(
                "saving",
                "What fraction of the cost of running to failure does that save?",
                saving,
                tolerance=0.02,
                hint="With no schedule, the cost per hour is that of a breakdown over the set's "
                "mean life.",
                mistakes=[
                    NearMiss(1 - saving, "This is the fraction of the cost that remains."),
                    Mistake(100 * saving, "Give a fraction, and not a percentage."),
                    Mistake(
                        1 - planned_cost / failure_cost,
                        "Planned changes come more often than breakdowns would. Compare the costs "
                        "per hour.",
                    ),
                    Mistake(
                        saving / (1 - saving),
                        "Divide the saving by the cost with no schedule, and not by the new cost.",
                    ),
                ],
            ),
        ],
        [
            "Keep all 40 records, and mark which of them are failures.",
            "Fit the law of one belt first. The conveyor is a series system of such belts.",
        ],
    )
