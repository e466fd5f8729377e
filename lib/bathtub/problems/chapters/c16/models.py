"""Problems for chapter 16: physics of failure, forced tests and counts."""

import math

from bathtub.foundations.counts import hypergeometric_probability, poisson_probability
from bathtub.laws.life_laws import Weibull
from bathtub.laws.rescaling import arrhenius_factor, inverse_power_factor, rescale
from bathtub.problems import Choose, Draw, Given, Mistake, Number, Probability, Task, problem, tex

_COUNT_LAWS = dict.fromkeys(["binomial", "poisson", "pascal", "hypergeometric"], "")
_COMBINATIONS = dict.fromkeys(["composition", "mixture"], "")


@problem("name-the-model", "Name the model", section="Let the cause choose the law")
def name_the_model() -> Task:
    return Task(
        "A maker of water meters has five questions. Choose the model that suits each.",
        [
            Choose(
                "box",
                "How many of 30 meters, taken from a box of 50 that holds 4 faulty ones, are "
                "faulty?",
                "hypergeometric",
                options=_COUNT_LAWS,
                mistakes=[
                    Mistake(
                        "binomial",
                        "That law needs independent draws. This sample is most of the box.",
                    )
                ],
            ),
            Choose(
                "castings",
                "How many castings are scrapped before the hundredth good one is made?",
                "pascal",
                options=_COUNT_LAWS,
                mistakes=[
                    Mistake("binomial", "That law fixes the number of trials, which is open here.")
                ],
            ),
            Choose(
                "surges",
                "How many pressure surges, which come at random, hit a meter in a year?",
                "poisson",
                options=_COUNT_LAWS,
            ),
            Choose(
                "suppliers",
                "A meter has one battery, from either of two suppliers. How do the suppliers' "
                "laws combine into the law of a meter's battery?",
                "mixture",
                options=_COMBINATIONS,
                mistakes=[
                    Mistake("composition", "No battery is exposed to both laws at the same time.")
                ],
            ),
            Choose(
                "causes",
                "Any meter may be burst by frost or may wear out. How do those two laws combine?",
                "composition",
                options=_COMBINATIONS,
                mistakes=[
                    Mistake("mixture", "These are not two kinds of meter. Each one faces both.")
                ],
            ),
        ],
        [
            "For a count, ask what is fixed in advance, and whether the trials are independent.",
            "For two laws, ask whether a single item is exposed to both.",
        ],
    )


def _contact_numbers(draw: Draw) -> Given:
    return {
        "growth": draw.between(4, 12),
        "current": draw.between(10, 25, 5),
        "time": draw.between(4000, 10_000, 2000),
        "more_current": draw.pick([0.5, 1]),
        "more_time": draw.between(400, 800, 100),
        "risk": draw.pick([0.001, 0.002, 0.004]),
    }


@problem(
    "ageing-contact",
    "An ageing contact",
    section="From physics to a failure rate",
    printed={
        "growth": 8,
        "current": 20,
        "time": 10_000,
        "more_current": 1,
        "more_time": 600,
        "risk": 0.002,
    },
    draw=_contact_numbers,
)
def ageing_contact(
    growth: float, current: float, time: float, more_current: float, more_time: float, risk: float
) -> Task:
    by_current, by_time = 2 * growth / current, growth / (2 * time)
    return Task(
        r"An oxide film adds $X = C I^2 \sqrt t$ to the resistance of a contact, where $I$ is the "
        f"current and $C$ is a constant. After {tex(time)} h at {tex(current)} A it has added "
        f"{tex(growth)} mΩ. At about this value, each further milliohm adds {tex(risk)} to the "
        "probability that the contact has failed, which is still small.",
        [
            Number(
                "change",
                f"To first order, how much greater would $X$ be, had the contact carried "
                f"{tex(more_current)} A more, and for {tex(more_time)} h longer?",
                by_current * more_current + by_time * more_time,
                unit="mΩ",
                mistakes=[
                    Mistake(
                        growth * (more_current / current + more_time / time) / 2,
                        "The current is squared, so its relative change counts twice.",
                    ),
                    Mistake(by_current * more_current, "The term for time is missing."),
                ],
            ),
            Number(
                "rate",
                f"What is the failure rate at {tex(time)} h and {tex(current)} A?",
                risk * by_time,
                unit="1/h",
                mistakes=[
                    Mistake(
                        risk * growth / time,
                        "X/t is the average speed so far. The rate needs the present speed.",
                    )
                ],
            ),
        ],
        [
            r"If $X$ is proportional to $Z^m$, then $\partial X/\partial Z = mX/Z$. You do not "
            "need $C$.",
            r"The rate is $(\partial q/\partial X)(\partial X/\partial t)$.",
        ],
    )


def _oven_numbers(draw: Draw) -> Given:
    return {
        "scale": draw.between(800, 1500, 100),
        "energy": draw.pick([0.6, 0.65, 0.7]),
        "use": draw.between(50, 60, 5),
        "test": draw.between(100, 110, 5),
        "overvoltage": draw.pick([1.2, 1.25, 1.3]),
        "count": draw.between(4, 8, 2),
    }


@problem(
    "capacitor-bank",
    "From the oven to a capacitor bank",
    section="Two rescalings: to normal use, and to full size",
    printed={"scale": 1000, "energy": 0.7, "use": 55, "test": 105, "overvoltage": 1.25, "count": 6},
    draw=_oven_numbers,
)
def capacitor_bank(
    scale: float, energy: float, use: float, test: float, overvoltage: float, count: int
) -> Task:
    heat, voltage = arrhenius_factor(energy, use, test), inverse_power_factor(3, 1, overvoltage)
    tested = Weibull(2, scale)
    return Task(
        f"Capacitors tested at {tex(test)} °C and {tex(overvoltage)} times their working voltage "
        f"have a Weibull life with shape 2 and scale {tex(scale)} h. They will work at {tex(use)} "
        f"°C. The activation energy is {tex(energy)} eV, life is inversely proportional to the "
        "cube of the voltage, and the two factors multiply. A bank fails when any of its "
        rf"{count} capacitors does. Take $k = 8.617 \cdot 10^{{-5}}$ eV/K.",
        [
            Number(
                "factor",
                "How many hours of use is one hour of the test worth?",
                heat * voltage,
                tolerance=0.02,
                mistakes=[
                    Mistake(heat, "This is the factor for heat alone. The voltage was raised too."),
                    Mistake(heat * overvoltage, "The ratio of the voltages must be cubed."),
                ],
            ),
            Number(
                "life",
                "At what age has the reliability of a bank in service fallen to 0.9?",
                rescale(tested, heat * voltage, count).life(0.9),
                unit="h",
                tolerance=0.02,
                points=2,
                mistakes=[
                    Mistake(
                        heat * voltage * tested.life(0.9),
                        "This is for one capacitor. Rescale again, from the specimen to the bank.",
                    ),
                    Mistake(
                        heat * voltage * tested.life(0.9) / count,
                        "Life is divided by the number of parts only if the shape is 1.",
                    ),
                ],
            ),
        ],
        [
            "Turn both temperatures into kelvins first.",
            r"The bank has $P(t) = \exp[-s\,(t/K\beta)^2]$. Take logarithms and solve for $t$.",
        ],
    )


def _lot_numbers(draw: Draw) -> Given:
    return {
        "lot": draw.between(40, 60, 5),
        "defective": draw.between(4, 5),
        "sample": draw.between(14, 20, 2),
        "large_sample": draw.between(100, 200, 25),
        "share": draw.pick([0.01, 0.012, 0.015]),
    }


@problem(
    "incoming-inspection",
    "Incoming inspection",
    section="Accepting a lot from a sample",
    printed={"lot": 50, "defective": 4, "sample": 16, "large_sample": 150, "share": 0.01},
    draw=_lot_numbers,
)
def incoming_inspection(
    lot: int, defective: int, sample: int, large_sample: int, share: float
) -> Task:
    mean = large_sample * share
    return Task(
        f"Valves come in lots of {lot}. You test {sample} from each lot, and accept it only if "
        f"all of them are good. Gaskets come by the hundred thousand. You test {large_sample}, "
        "and accept the delivery if at most 2 are defective.",
        [
            Probability(
                "consumer_risk",
                f"What is the probability of accepting a lot with {defective} defective valves?",
                hypergeometric_probability(0, sample, lot, defective),
                mistakes=[
                    Mistake(
                        (1 - defective / lot) ** sample,
                        "The binomial law puts each valve back before the next is drawn. "
                        "That matters when the sample is so large a part of the lot.",
                    )
                ],
            ),
            Probability(
                "producer_risk",
                f"By Poisson's law, what is the probability of rejecting a delivery in which "
                f"{share:.1%} of the gaskets are defective?",
                1 - math.fsum(poisson_probability([0, 1, 2], mean)),
                mistakes=[
                    Mistake(
                        1 - math.fsum(poisson_probability([0, 1], mean)),
                        "A delivery with exactly 2 defectives in the sample is accepted.",
                    )
                ],
            ),
            Number(
                "error_bound",
                "What bound does the chapter give for the error of that approximation?",
                large_sample * share**2,
                mistakes=[Mistake(mean**2, "The square of the mean must be divided by n.")],
            ),
        ],
        [
            "A sample with no defective is drawn wholly from the good valves. Count such samples, "
            "and count all samples.",
            "For the gaskets $a = np$. Add the probabilities of 0, 1 and 2 to get that of "
            "acceptance.",
        ],
    )
