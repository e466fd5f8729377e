"""Problems for chapter 16: physics of failure and forced tests."""

import math
from dataclasses import replace

from bathtub.laws.life_laws import Weibull
from bathtub.laws.rescaling import arrhenius_factor, inverse_power_factor, rescale
from bathtub.problems import Draw, Given, Mistake, Number, Task, problem, stated

_CELSIUS = "Arrhenius's law needs the temperatures in kelvins, and not in degrees Celsius."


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
    level="standard",
)
def ageing_contact(
    growth: float, current: float, time: float, more_current: float, more_time: float, risk: float
) -> Task:
    by_current, by_time = 2 * growth / current, growth / (2 * time)
    current_share, time_share = more_current / current, more_time / time
    change = by_current * more_current + by_time * more_time
    return Task(
        stated(
            r"An oxide film adds $X = C I^2 \sqrt t$ to the resistance of a contact, where $I$ "
            "is the current and $C$ is a constant. After {time} h at {current} A it has added "
            "{growth} mΩ. At about this value, each further milliohm adds {risk} to the "
            "probability that the contact has failed, which is still small.",
            time=time,
            current=current,
            growth=growth,
            risk=risk,
        ),
        [
            Number(
                "change",
                stated(
                    "To first order, how much greater would $X$ be, had the contact carried "
                    "{more_current} A more, and for {more_time} h longer?",
                    more_current=more_current,
                    more_time=more_time,
                ),
                change,
                unit="mΩ",
                hint="Multiply each slope by its own step, and add: "
                r"$\Delta X \approx (\partial X/\partial I)\Delta I + (\partial X/\partial "
                r"t)\Delta t$.",
                mistakes=[
                    Mistake(
                        growth * (current_share + time_share / 2),
                        "The current is squared, so its relative change does not count just once.",
                    ),
                    Mistake(
                        growth * (2 * current_share + time_share),
                        "The film grows as the square root of time, and not in proportion to it.",
                    ),
                    Mistake(
                        growth * (current_share + time_share),
                        "Each relative change must be multiplied by its exponent.",
                    ),
                    Mistake(by_current * more_current, "The term for time is missing."),
                    Mistake(by_time * more_time, "The term for the current is missing."),
                    Mistake(
                        by_current * more_current - by_time * more_time,
                        "More current and more time both thicken the film, so their terms add.",
                    ),
                    Mistake(
                        growth * ((1 + current_share) ** 2 * math.sqrt(1 + time_share) - 1),
                        "This is the exact change. The question asks for the sum of slopes times "
                        "steps.",
                    ),
                    Mistake(
                        growth + change,
                        "This is the new value of X. Only its increase is asked for.",
                    ),
                    Mistake(
                        change / growth, "This is the relative change. Turn it into milliohms."
                    ),
                ],
            ),
            Number(
                "rate",
                stated(
                    "What is the failure rate at {time} h and {current} A?",
                    time=time,
                    current=current,
                ),
                risk * by_time,
                unit="1/h",
                hint="Failures per hour are failures per milliohm times milliohms per hour: "
                r"$\lambda \approx (\partial q/\partial X)(\partial X/\partial t)$.",
                mistakes=[
                    Mistake(
                        risk * growth / time,
                        "X/t is the average speed so far. The rate needs the present speed.",
                    ),
                    Mistake(
                        risk * growth, "A rate needs the speed at which X grows, and not X itself."
                    ),
                    Mistake(
                        by_time,
                        "This is the speed in milliohms per hour. Turn milliohms into failures.",
                    ),
                    Mistake(
                        risk * change,
                        "This is the added probability from the first part. It is not a rate per "
                        "hour.",
                    ),
                    Mistake(
                        risk * change / more_time,
                        "The current is held fixed here. Use only the slope in time.",
                    ),
                    Mistake(
                        risk * by_current,
                        "This uses the slope in current. A rate needs the slope in time.",
                    ),
                    Mistake(
                        risk / time,
                        "The given risk is per milliohm. Multiply it by the milliohms added in an "
                        "hour.",
                    ),
                    Mistake(
                        2 * risk * growth / time,
                        "Differentiate the square root again: its exponent multiplies the slope.",
                    ),
                    Mistake(
                        risk * growth / (2 * math.sqrt(time)),
                        "X already holds the square root of t. Check the power of t in the slope.",
                    ),
                ],
            ),
        ],
        [
            "The constant $C$ is not needed: write each slope through the present value of $X$.",
            r"If $X$ is proportional to $Z^m$, then $\partial X/\partial Z = mX/Z$.",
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
    level="standard",
)
def capacitor_bank(
    scale: float, energy: float, use: float, test: float, overvoltage: float, count: int
) -> Task:
    heat, voltage = arrhenius_factor(energy, use, test), inverse_power_factor(3, 1, overvoltage)
    tested = Weibull(2, scale)
    factor = heat * voltage
    in_celsius = math.exp(energy / 8.617e-5 * (1 / use - 1 / test))
    factor_slips = [
        Mistake(in_celsius * voltage, _CELSIUS),
        Mistake(in_celsius, _CELSIUS),
        Mistake(heat, "This uses the factor for heat alone. The voltage was raised too."),
        Mistake(voltage, "This uses the factor for voltage alone. The temperature was raised too."),
        Mistake(heat * overvoltage, "The ratio of the voltages must be cubed."),
        Mistake(heat + voltage, "The two factors multiply. They do not add."),
        Mistake(
            heat / voltage,
            "The ratio of the voltages is upside down. A higher voltage speeds ageing.",
        ),
        Mistake(voltage / heat, "The temperatures have changed places. The oven speeds ageing."),
        Mistake(
            1 / factor,
            "The factor is upside down. An hour of the test stands for many hours of use.",
        ),
    ]

    def life(factor: float) -> float:
        return factor * scale * math.sqrt(-math.log(0.9) / count)

    return Task(
        stated(
            "Capacitors tested at {test} °C and {overvoltage} times their working voltage have "
            "a Weibull life with shape 2 and scale {scale} h. They will work at {use} °C. The "
            "activation energy is {energy} eV, life is inversely proportional to the cube of "
            "the voltage, and the two factors multiply. A bank fails when any of its {count} "
            r"capacitors does. Take $k_\text{{B}} =  8.617 \cdot 10^{{-5}}$ eV/K.",
            test=test,
            overvoltage=overvoltage,
            scale=scale,
            use=use,
            energy=energy,
            count=count,
        ),
        [
            Number(
                "factor",
                "How many hours of use is one hour of the test worth?",
                factor,
                tolerance=0.02,
                hint=r"Multiply $\exp[(E/k_\text{B})"
                r"(1/\Theta_\text{use} - 1/\Theta_\text{test})]$, with $\Theta$ in kelvins, by the "
                "cubed ratio of the voltages.",
                mistakes=factor_slips,
            ),
            Number(
                "life",
                "At what age has the reliability of a bank in service fallen to 0.9?",
                rescale(tested, factor, count).life(0.9),
                unit="h",
                tolerance=0.02,
                points=2,
                hint=r"The bank has $P(t) = \exp[-s\,(t/K\beta)^2]$. Take logarithms and solve for "
                "$t$.",
                follows=life,
                mistakes=[
                    Mistake(
                        heat * voltage * tested.life(0.9),
                        "This is for one capacitor. Rescale again, from the specimen to the bank.",
                    ),
                    Mistake(
                        heat * voltage * tested.life(0.9) / count,
                        "Life is divided by the number of parts only if the shape is 1.",
                    ),
                    Mistake(
                        life(1),
                        "This is the life of a bank under the test's conditions. Rescale it to "
                        "normal use.",
                    ),
                    Mistake(
                        tested.life(0.9),
                        "This is for one capacitor in the test. Both rescalings are missing.",
                    ),
                    Mistake(
                        life(factor) * count,
                        "A bank fails sooner than one capacitor, and not later.",
                    ),
                    Mistake(
                        factor * scale / math.sqrt(count),
                        "This is the bank's scale, at which its reliability is far below 0.9.",
                    ),
                    Mistake(
                        factor * scale * -math.log(0.9) / count,
                        "The shape is 2, so a square root is needed.",
                    ),
                    Mistake(
                        factor * scale * math.sqrt(-math.log(0.1) / count),
                        "At this age 0.9 is the probability of failure, and not the reliability.",
                    ),
                    Mistake(
                        factor * scale * math.sqrt(-math.log10(0.9) / count),
                        "Use the natural logarithm, and not the decimal one.",
                    ),
                ],
            ),
        ],
        [
            "There are two rescalings: from the test to normal use, and from one capacitor to the "
            "bank.",
            "Arrhenius's law subtracts two close numbers, so do not round them early.",
        ],
        digits=5,
    )


def _larger_current_step(draw: Draw) -> Given:
    """With the current's term the larger, no slip in the exponents cancels another."""
    return _contact_numbers(draw) | {
        "current": draw.between(10, 16, 2),
        "time": draw.between(8000, 12_000, 2000),
        "more_current": draw.pick([1, 1.2]),
    }


oxidised_contact = replace(ageing_contact, id="oxidised-contact", draw=_larger_current_step)
