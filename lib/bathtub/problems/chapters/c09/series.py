"""Problems for chapter 9, the series system."""

import math

from bathtub.laws.life_laws import Exponential, Weibull
from bathtub.problems import (
    ChooseAll,
    Count,
    Draw,
    Given,
    Mistake,
    Number,
    Probability,
    Task,
    problem,
    stated,
    tex,
)
from bathtub.problems.chapters.exponential_slips import DECIMAL_LOG, exponent_slips
from bathtub.problems.mistakes import (
    NearMiss,
    alike,
    wrong_sets,
)
from bathtub.structures import allocation
from bathtub.structures.block_diagrams import series


def markdown_table(rows: dict[str, list[str]]) -> str:
    """A Markdown table whose first row is its header."""
    lines = ["| " + " | ".join([name, *cells]) + " |" for name, cells in rows.items()]
    rule = "|---" * (1 + len(next(iter(rows.values())))) + "|"
    return "\n\n" + "\n".join([lines[0], rule, *lines[1:]])


def _parts_numbers(draw: Draw) -> Given:
    return {
        "counts": [draw.between(8, 40) for _ in range(4)],
        "rates": [draw.between(1e-6, 6e-6, 5e-7) for _ in range(4)],
        "start": draw.between(100, 300, 50),
        "end": draw.between(800, 1200, 100),
    }


@problem(
    "parts-count",
    "Four kinds of part",
    section="When the rates are constant",
    printed={
        "counts": [10, 15, 32, 8],
        "rates": [2e-6, 4e-6, 2.5e-6, 5e-6],
        "start": 100,
        "end": 1000,
    },
    draw=_parts_numbers,
    level="routine",
)
def parts_count(counts: list[int], rates: list[float], start: float, end: float) -> Task:
    law = allocation.parts_count(counts, rates)
    kinds = list(zip(counts, rates, strict=True))
    rows = {
        stated("Kind"): list("ABDF"),
        stated("Number"): [*map(str, counts)],
        stated("Rate, 1/h"): [*map(tex, rates)],
    }
    return Task(
        stated("A device needs every one of its parts. Their failure rates are constant.")
        + markdown_table(rows),
        [
            Number(
                "mean_life",
                "What is the device's mean time to failure?",
                law.mean(),
                unit="h",
                mistakes=[
                    Mistake(1 / sum(rates), "This counts one part of each kind. Count them all."),
                    Mistake(
                        law.rate, "This is the device's failure rate. The mean is its reciprocal."
                    ),
                    *alike(
                        "Mean lives do not add in series. Add the rates, and take the reciprocal "
                        "last.",
                        sum(n / rate for n, rate in kinds),
                        sum(1 / (n * rate) for n, rate in kinds),
                        sum(1 / rate for rate in rates),
                    ),
                    Mistake(
                        sum(counts) / law.rate,
                        "This is the mean life at one part's average rate. The rates of all the "
                        "parts add.",
                    ),
                    Mistake(
                        1 / (sum(counts) * sum(rates)),
                        "Multiply each rate by its own number of parts before you add.",
                    ),
                    Mistake(
                        1 / max(n * rate for n, rate in kinds),
                        "This counts only the worst kind of part. The others fail too.",
                    ),
                ],
                hint="Multiply each rate by its number of parts, and add. The mean is "
                r"$1/\lambda$.",
            ),
            Probability(
                "survives_start",
                stated("What is the probability that it works through {start} h?", start=start),
                law.reliability(start),
                mistakes=exponent_slips(law.rate * start),
                hint="The device is exponential: $P = e^{-t/T_0}$.",
                follows=lambda mean_life: math.exp(-start / mean_life),
            ),
            Probability(
                "survives_end",
                stated("What is the probability that it works through {end} h?", end=end),
                law.reliability(end),
                mistakes=[
                    *exponent_slips(law.rate * end),
                    Mistake(
                        law.reliability(end - start),
                        "This covers only the hours between the two times. Start from zero.",
                    ),
                ],
                hint="Put the later time into $P = e^{-t/T_0}$.",
                follows=lambda mean_life: math.exp(-end / mean_life),
            ),
            Probability(
                "survives_between",
                stated(
                    "It is working at {start} h. What is the probability that it reaches {end} h?",
                    start=start,
                    end=end,
                ),
                law.conditional_reliability(end, survived=start),
                mistakes=[
                    Mistake(
                        law.reliability(end),
                        "This is for a new device. The first stretch is already safely past.",
                    ),
                    *exponent_slips(law.rate * (end - start)),
                    Mistake(
                        law.reliability(start + end),
                        "The two reliabilities are divided, not multiplied.",
                    ),
                    Mistake(
                        law.failure_probability(start, end),
                        "This is the chance that a new device fails between the two times.",
                    ),
                    NearMiss(
                        1 - law.failure_probability(start, end),
                        "This subtracts the two reliabilities. For a device known to work, divide "
                        "them.",
                    ),
                ],
                hint="Divide the reliability at the later time by that at the earlier one.",
                follows=lambda survives_start, survives_end: survives_end / survives_start,
            ),
            Number(
                "density",
                stated("What is the density of its time to failure at {end} h?", end=end),
                law.density(end),
                unit="1/h",
                mistakes=[
                    Mistake(law.rate, "This is the failure rate. The density is λP."),
                    NearMiss(
                        law.rate * law.unreliability(end), "The rate is multiplied by P, not by Q."
                    ),
                    Mistake(
                        law.rate / law.reliability(end),
                        "The rate is multiplied by P, not divided by it.",
                    ),
                    Mistake(law.density(start), "This is the density at the earlier time."),
                    Mistake(
                        law.unreliability(end) / end,
                        "This is the average density so far. Take its value at that time.",
                    ),
                ],
                hint=r"The density is $\lambda P$.",
                follows=lambda mean_life, survives_end: survives_end / mean_life,
            ),
        ],
        [
            r"Add the rates of all the parts: $\lambda = \sum n_j \lambda_j$.",
            r"The device is exponential with that rate. Over an interval, use $P(t_2)/P(t_1)$.",
        ],
    )


@problem(
    "long-cable",
    "How long may the cable be?",
    section="Many good parts make a poor system",
    printed={"repeater": 0.997, "target": 0.8, "planned": 200},
    draw=lambda draw: {
        "repeater": draw.pick([0.994, 0.995, 0.996, 0.997, 0.998]),
        "target": draw.pick([0.7, 0.75, 0.8]),
        "planned": draw.between(200, 400, 20),
    },
)
def long_cable(repeater: float, target: float, planned: int) -> Task:
    most = math.floor(math.log(target) / math.log(repeater))
    return Task(
        stated(
            "A signal in an undersea cable passes through every one of its repeaters. A "
            "repeater lasts the cable's service life with probability {repeater}, and the "
            "chain of repeaters must do so with a probability of at least {target}.",
            repeater=repeater,
            target=target,
        ),
        [
            Count(
                "most_repeaters",
                "How many repeaters may the cable have at most?",
                most,
                mistakes=[
                    Mistake(most + 1, "With this many the target is just missed."),
                    Mistake(
                        most - 1, "There is room for one more. Keep more digits in the logarithms."
                    ),
                    *alike(
                        "This is the short cut Q ≈ nq, which is too rough for so large a Q.",
                        *{
                            math.floor((1 - target) / (1 - repeater) + nudge)
                            for nudge in (-1e-9, 0.5)
                        },
                    ),
                    Mistake(
                        math.floor(math.log(1 - target) / math.log(repeater)),
                        "This takes the logarithm of the chain's Q. It is the reliabilities that "
                        "multiply.",
                    ),
                ],
                hint=r"The target holds while $n \le \ln P/\ln p$.",
            ),
            Number(
                "allowed_q",
                stated(
                    "A longer cable needs {planned} repeaters. What probability of failure may "
                    "each of them have?",
                    planned=planned,
                ),
                -math.expm1(math.log(target) / planned),
                mistakes=[
                    Mistake(
                        (1 - target) / planned,
                        "This is the short cut Q ≈ nq, which is too rough for so large a Q.",
                    ),
                    Mistake(
                        target ** (1 / planned), "This is a repeater's reliability. Take it from 1."
                    ),
                    *alike(
                        "In series it is the reliabilities that multiply, not the chances of "
                        "failure.",
                        (1 - target) ** (1 / planned),
                        1 - (1 - target) ** (1 / planned),
                    ),
                    *alike(
                        "The target is shared by taking a root, not by dividing.",
                        target / planned,
                        1 - target / planned,
                    ),
                    Mistake(-math.log10(target) / planned, DECIMAL_LOG),
                ],
                hint="Each repeater needs $p = P^{1/n}$. Keep seven decimal places before you "
                "take it from 1.",
            ),
            ChooseAll(
                "always_true",
                "Which statements hold for independent repeaters, whatever their laws?",
                ["rates", "worst"],
                options={
                    "rates": "The chain's failure rate is the sum of the repeaters' rates.",
                    "mean": "The chain's mean life is a repeater's, divided by their number.",
                    "worst": "The chain is no more reliable than its worst repeater.",
                    "exponential": "The chain's life is exponential.",
                },
                mistakes=wrong_sets(
                    ["rates", "worst"],
                    {
                        "rates": (
                            "Reliabilities multiply, so failure rates add, whatever the laws are."
                        ),
                        "mean": "Dividing the mean by n is right only for constant failure rates.",
                        "worst": (
                            "A product of probabilities is never greater than its least factor."
                        ),
                        "exponential": "Repeaters that wear out make a chain that wears out.",
                    },
                ),
                hint="Try each statement on repeaters that all wear out at nearly the same age.",
            ),
        ],
        [
            "Solve $p^n = P$, first for $n$ and then for $p$.",
            "Think which way to round: one repeater too many breaks the requirement.",
        ],
        digits=7,
    )


def _board_numbers(draw: Draw) -> Given:
    return {
        "counts": [draw.between(10, 20), draw.between(30, 60, 5), draw.between(4, 8)],
        "rates": [draw.between(4e-7, 8e-7, 1e-7), draw.between(1e-7, 3e-7, 5e-8), 2e-6],
        "factors": [draw.between(1.2, 2, 0.2), draw.between(1.5, 3, 0.5), draw.between(2, 4, 0.5)],
        "derated": draw.pick([0.4, 0.5, 0.6]),
    }


@problem(
    "derating",
    "A board in a hot cabinet",
    section="Counting the parts",
    printed={
        "counts": [15, 40, 6],
        "rates": [6e-7, 2e-7, 2e-6],
        "factors": [1.4, 2.5, 3],
        "derated": 0.5,
    },
    draw=_board_numbers,
)
def derating(counts: list[int], rates: list[float], factors: list[float], derated: float) -> Task:
    board = allocation.parts_count(counts, rates, factors)
    improved = allocation.parts_count(counts, rates, [*factors[:2], derated])
    rows = {
        stated("Kind"): [stated("transistors"), stated("capacitors"), stated("relays")],
        stated("Number"): [*map(str, counts)],
        stated("Nominal rate, 1/h"): [*map(tex, rates)],
        stated("Correction factor"): [*map(tex, factors)],
    }
    relays, nominal = counts[2] * rates[2] * factors[2], allocation.parts_count(counts, rates)
    gain = improved.mean() / board.mean()
    return Task(
        stated("A board with no spares works in a hot cabinet. The rates are constant.")
        + markdown_table(rows),
        [
            Number(
                "mean_life",
                "What is the board's mean life in the cabinet?",
                board.mean(),
                unit="h",
                tolerance=0.002,
                formerly={"tolerance": 0.01},
                mistakes=[
                    Mistake(
                        nominal.mean(),
                        "This holds at nominal conditions. Apply the correction factors.",
                    ),
                    Mistake(
                        board.rate, "This is the board's failure rate. The mean is its reciprocal."
                    ),
                    Mistake(
                        allocation.parts_count(1, rates, factors).mean(),
                        "This counts one part of each kind. Count them all.",
                    ),
                    Mistake(
                        allocation.parts_count(counts, rates, [1 / a for a in factors]).mean(),
                        "A correction factor multiplies the rate. It does not divide it.",
                    ),
                    NearMiss(
                        nominal.mean() * 3 / sum(factors),
                        "Each kind has its own correction factor. Do not average them.",
                    ),
                ],
                hint=r"The board's rate is $\sum n_j a_j \lambda_j$, and the mean is its "
                "reciprocal.",
            ),
            Probability(
                "relay_share",
                "What share of the boards' failures do the relays cause?",
                relays / board.rate,
                mistakes=[
                    Mistake(
                        counts[2] / sum(counts),
                        "This is their share of the parts. Take their share of the failure rate.",
                    ),
                    NearMiss(
                        counts[2] * rates[2] / nominal.rate,
                        "This is their share at nominal conditions. Apply the correction factors.",
                    ),
                    Mistake(
                        counts[2] * rates[2] / board.rate,
                        "The relays' own term needs its correction factor too.",
                    ),
                    Mistake(
                        rates[2] * factors[2] / board.rate,
                        "This is the share of one relay. Count them all.",
                    ),
                    NearMiss(
                        relays / (board.rate - relays),
                        "Divide by the rate of the whole board, with the relays in it.",
                    ),
                ],
                hint="Divide the relays' term by the board's whole rate.",
                follows=lambda mean_life: relays * mean_life,
            ),
            Number(
                "gain",
                stated(
                    "Larger relays of the same nominal rate would have a correction factor of "
                    "{derated}. By what factor would they multiply the board's mean life?",
                    derated=derated,
                ),
                gain,
                mistakes=[
                    Mistake(factors[2] / derated, "The relays gain this much, but not the rest."),
                    Mistake(
                        1 / gain,
                        "This is the ratio of the rates. Mean lives are in the inverse ratio.",
                    ),
                    Mistake(
                        gain - 1,
                        "This is the increase as a share. The question asks for the factor.",
                    ),
                    Mistake(
                        improved.mean(), "This is the new mean life. Divide it by the old one."
                    ),
                    Mistake(
                        board.rate / (board.rate - relays * (1 - derated)),
                        "The new factor takes the place of the old one. It does not multiply it.",
                    ),
                    NearMiss(
                        1 / derated, "Only the relays' term changes. Add up the board's rate again."
                    ),
                    Mistake(
                        board.rate / (board.rate - relays), "This is for relays that never fail."
                    ),
                ],
                hint="Find the board's rate with the new factor for the relays, and divide the "
                "old rate by it.",
            ),
        ],
        [
            r"Find $n_j a_j \lambda_j$ for each kind, and add.",
            "Mean lives are in the inverse ratio of the total rates.",
        ],
    )


@problem(
    "wearing-conveyor",
    "Rollers that wear and a motor that does not",
    section="Failure rates add",
    printed={"rollers": 40, "shape": 3, "scale": 20000, "motor_rate": 5e-5, "age": 4000},
    draw=lambda draw: {
        "rollers": draw.between(30, 60, 5),
        "shape": draw.pick([2.5, 3]),
        "scale": draw.between(18000, 24000, 1000),
        "motor_rate": draw.between(3e-5, 6e-5, 1e-5),
        "age": draw.between(3500, 4500, 500),
    },
    level="hard",
)
def wearing_conveyor(
    rollers: int, shape: float, scale: float, motor_rate: float, age: float
) -> Task:
    roller, motor = Weibull(shape, scale), Exponential(motor_rate)
    conveyor = series(motor, *[roller] * rollers)
    crossing = scale * (motor_rate * scale / (rollers * shape)) ** (1 / (shape - 1))
    worn, wear_rate = roller.cumulative_hazard(age), roller.hazard(age)
    one_roller = "This counts one roller. Any of them stops the conveyor."
    no_motor = "This leaves out the motor."
    return Task(
        stated(
            "A conveyor stops if its motor or any of its {rollers} rollers fails. The motor "
            "has a constant failure rate of {motor_rate} per hour. A roller's life is Weibull, "
            r"with shape $\alpha$ = {shape} and scale $\beta$ = {scale} h.",
            rollers=rollers,
            motor_rate=motor_rate,
            shape=shape,
            scale=scale,
        ),
        [
            Probability(
                "survives",
                stated(
                    "What is the probability that a new conveyor works through {age} h?", age=age
                ),
                conveyor.reliability(age),
                mistakes=[
                    Mistake(
                        math.exp(-(motor_rate + rollers / roller.mean()) * age),
                        "This gives the rollers a constant rate. Young rollers are far safer.",
                    ),
                    *exponent_slips(motor_rate * age + rollers * worn),
                    Mistake(math.exp(-motor_rate * age - worn), one_roller),
                    Mistake(math.exp(-rollers * worn), no_motor),
                    Mistake(
                        math.exp(-conveyor.hazard(age) * age),
                        "This applies the rate at that age to the whole run. The rate was lower "
                        "before.",
                    ),
                    Mistake(
                        math.exp(-rollers * (motor_rate * age + worn)),
                        "There is only one motor. Multiply only the rollers' exponent by their "
                        "number.",
                    ),
                ],
                hint=r"The exponents add: $P = \exp[-\lambda t - n(t/\beta)^\alpha]$.",
            ),
            Number(
                "rate",
                "What is its failure rate at that age?",
                conveyor.hazard(age),
                unit="1/h",
                mistakes=[
                    Mistake(
                        conveyor.cumulative_hazard(age) / age,
                        "This is the average rate so far. The rate at this age is higher.",
                    ),
                    Mistake(motor_rate + wear_rate, one_roller),
                    Mistake(rollers * wear_rate, no_motor),
                    Mistake(
                        motor_rate + rollers * wear_rate * age / scale,
                        "Differentiating lowers the power by one.",
                    ),
                    *alike(
                        "This gives the rollers a constant rate. Theirs grows with age.",
                        motor_rate + rollers / scale,
                        motor_rate + rollers / roller.mean(),
                    ),
                    Mistake(
                        conveyor.density(age),
                        "This is the density. The failure rate is not multiplied by P.",
                    ),
                ],
                hint="Add to the motor's rate $n$ times a roller's, which is "
                r"$(\alpha/\beta)(t/\beta)^{\alpha - 1}$.",
            ),
            Number(
                "crossing",
                "At what age does a stop become as likely to be due to a roller as to the motor?",
                crossing,
                unit="h",
                points=2,
                mistakes=[
                    Mistake(
                        crossing * shape ** (1 / (shape - 1)),
                        "Here the two reliabilities are equal. The cause of a stop at a given "
                        "age depends on the failure rates.",
                    ),
                    Mistake(crossing * rollers ** (1 / (shape - 1)), one_roller),
                    *alike(
                        "The rate has the power α − 1, so that is the root to take.",
                        scale * (crossing / scale) ** ((shape - 1) / shape),
                        scale * (crossing / scale) ** (shape - 1),
                    ),
                    Mistake(crossing / scale, "This is t/β. Multiply it by the scale."),
                ],
                hint=r"Solve $n(\alpha/\beta)(t/\beta)^{\alpha - 1} = \lambda$ for $t$.",
            ),
        ],
        [
            r"One roller has $\lambda(t) = (\alpha/\beta)(t/\beta)^{\alpha - 1}$.",
            "Each cause is as likely as its share of the failure rate. Set the rate of all the "
            "rollers together equal to the motor's.",
        ],
    )
