"""Problems for chapter 21 that draw a line through the results at two stresses."""

import math

from bathtub.problems import Draw, Given, Mistake, Number, Probability, Task, problem, stated, tex
from bathtub.problems.chapters.c21.arrhenius import (
    AXIS_HINT,
    CONSTANT,
    energy_slips,
    factor_slips,
    gap,
)
from bathtub.problems.mistakes import under_each

_SECTION = "How life depends on the stress"
_WRONG_OVEN = "The factor and the result that it converts belong to different ovens."


def _driver_numbers(draw: Draw) -> Given:
    hot_median = draw.between(400, 900, 50)
    return {
        "use": draw.between(35, 45, 5),
        "cool": draw.between(85, 95, 5),
        "hot": draw.between(120, 130, 5),
        "cool_median": hot_median * draw.between(6, 9),
        "hot_median": hot_median,
    }


@problem(
    "two-ovens",
    "Two ovens",
    section=_SECTION,
    printed={"use": 50, "cool": 85, "hot": 125, "cool_median": 4200, "hot_median": 600},
    draw=_driver_numbers,
    level="routine",
)
def two_ovens(use: int, cool: int, hot: int, cool_median: int, hot_median: int) -> Task:
    ratio = cool_median / hot_median
    energy = math.log(ratio) / gap(cool, hot)
    factor = math.exp(energy * gap(use, cool))
    return Task(
        stated(
            "Lamp drivers have a median life of {cool_median} h at {cool} °C and of {hot_median} "
            "h at {hot} °C. Their lines on probability paper are parallel. In service they run at "
            "{use} °C. {constant}",
            cool_median=cool_median,
            cool=cool,
            hot_median=hot_median,
            hot=hot,
            use=use,
            constant=CONSTANT,
        ),
        [
            Number(
                "energy",
                "What is the activation energy?",
                energy,
                unit="eV",
                hint="Divide the logarithm of the ratio of the medians by the difference in $x$.",
                mistakes=energy_slips(ratio, cool, hot),
            ),
            Number(
                "factor",
                stated(
                    "How many hours of service does one hour at {cool} °C stand for?", cool=cool
                ),
                factor,
                tolerance=0.02,
                hint=r"$K = e^{E(x_\text{use} - x_\text{test})}$.",
                follows=lambda energy: math.exp(energy * gap(use, cool)),
                mistakes=[
                    *under_each(factor_slips(energy, use, cool), float),
                    Mistake(factor * ratio, "This is the factor of the hotter oven."),
                    Mistake(ratio, "This is the factor between the two ovens."),
                    Mistake(
                        ratio ** ((cool - use) / (hot - cool)),
                        "Equal steps in degrees do not give equal factors. Work with x.",
                    ),
                ],
            ),
            Number(
                "median",
                "What is the median life in service?",
                factor * cool_median,
                unit="h",
                tolerance=0.02,
                hint="Multiply an oven's median by the factor of that same oven.",
                follows=lambda factor: factor * cool_median,
                mistakes=[
                    Mistake(factor * hot_median, _WRONG_OVEN),
                    Mistake(cool_median / factor, "Life in service is longer than in the oven."),
                    Mistake(
                        cool_median + (cool_median - hot_median) * (cool - use) / (hot - cool),
                        "This continues a straight line of life against degrees. The straight "
                        "line is that of log life against x.",
                    ),
                ],
            ),
        ],
        [AXIS_HINT, "The logarithm of the median is a straight line in $x$, with the slope $E$."],
        digits=5,
    )


def _insulation_numbers(draw: Draw) -> Given:
    high_scale, ratio = draw.between(40, 90, 10), draw.between(20, 40, 5)
    use, low, high = draw.pick([(6, 12, 18), (10, 20, 30), (10, 18, 28), (6, 10, 16)])
    scale = high_scale * ratio * (low / use) ** (math.log(ratio) / math.log(high / low))
    return {
        "use": use,
        "low": low,
        "high": high,
        "low_scale": high_scale * ratio,
        "high_scale": high_scale,
        "shape": draw.pick([1.5, 1.8, 2]),
        "time": int(float(f"{scale * draw.between(0.35, 0.45, 0.05):.2g}")),
    }


@problem(
    "voltage-endurance",
    "Insulation under a raised voltage",
    section=_SECTION,
    printed={
        "use": 10,
        "low": 20,
        "high": 30,
        "low_scale": 1200,
        "high_scale": 60,
        "shape": 1.5,
        "time": 80_000,
    },
    draw=_insulation_numbers,
    level="standard",
)
def voltage_endurance(
    use: int, low: int, high: int, low_scale: int, high_scale: int, shape: float, time: int
) -> Task:
    rise, run = math.log(low_scale / high_scale), math.log(high / low)
    exponent = rise / run
    factor = (low / use) ** exponent
    scale = low_scale * factor

    def failed(scale: float, shape: float = shape) -> float:
        return -math.expm1(-((time / scale) ** shape))

    return Task(
        stated(
            "Samples of cable insulation have Weibull lives with the shape {shape}. The scale is "
            "{low_scale} h at {low} kV and {high_scale} h at {high} kV, and follows an inverse "
            "power of the voltage. The working voltage is {use} kV.",
            shape=shape,
            low_scale=low_scale,
            low=low,
            high_scale=high_scale,
            high=high,
            use=use,
        ),
        [
            Number(
                "exponent",
                "What is the exponent $m$?",
                exponent,
                hint="Divide the logarithm of the ratio of the scales by that of the voltages.",
                mistakes=[
                    Mistake(1 / exponent, "The slope is upside down. The lives go on top."),
                    Mistake(-exponent, "Life is proportional to the power −m, so m is positive."),
                    Mistake(rise / (high - low), "The voltages need their logarithms too."),
                    Mistake(exponent / math.log(10), "Use one kind of logarithm for both ratios."),
                    Mistake(
                        low_scale / high_scale * low / high,
                        "This divides the ratios themselves. Take their logarithms first.",
                    ),
                ],
            ),
            Number(
                "scale",
                "What is the scale at the working voltage?",
                scale,
                unit="h",
                tolerance=0.02,
                hint=r"Multiply a test's scale by $K = (L_\text{test}/L_\text{use})^m$.",
                follows=lambda exponent: low_scale * (low / use) ** exponent,
                mistakes=[
                    Mistake(low_scale / factor, "Life is longer at the lower voltage."),
                    Mistake(factor, "This is the factor. Multiply the test's scale by it."),
                    Mistake(high_scale * factor, "The factor and the scale are from two tests."),
                    Mistake(low_scale * low / use, "The ratio of the voltages needs its power."),
                    Mistake(
                        low_scale * factor ** (1 / shape),
                        "The factor multiplies the scale itself, whatever the shape.",
                    ),
                ],
            ),
            Probability(
                "fails",
                stated(
                    "What share of such samples would fail within {time} h at that voltage?",
                    time=time,
                ),
                failed(scale),
                slack=0.03 * failed(scale),
                hint=r"The shape is that of the tests: $Q = 1 - \exp[-(t/\beta)^\alpha]$.",
                follows=lambda scale: failed(scale),
                mistakes=[
                    Mistake(failed(scale, 1), "This is the exponential law. Keep the shape."),
                    Mistake(failed(scale, exponent), "The exponent m is not the Weibull shape."),
                    Mistake(failed(scale / shape, 1), "The shape is a power, and not a factor."),
                    Mistake((time / scale) ** shape, "This is the cumulative hazard, and not Q."),
                ],
            ),
        ],
        [
            r"With $\beta$ proportional to $L^{-m}$, $\ln\beta$ is a straight line in $\ln L$.",
            "A stress changes the scale and leaves the shape.",
        ],
    )


def _converter_numbers(draw: Draw) -> Given:
    return {
        "use": draw.between(35, 50, 5),
        "cool": draw.between(80, 85, 5),
        "hot": draw.between(125, 130, 5),
        "cool_units": draw.between(30, 40, 5),
        "hot_units": draw.pick([12, 15]),
        "cool_failures": [draw.between(first, first + 300, 50) for first in (100, 500, 900)],
        "hot_failures": [draw.between(first, first + 200, 50) for first in range(50, 1400, 250)],
    }


@problem(
    "converters-in-ovens",
    "Most of them survived",
    section=_SECTION,
    printed={
        "use": 40,
        "cool": 85,
        "hot": 125,
        "cool_units": 40,
        "hot_units": 12,
        "cool_failures": [300, 700, 1100],
        "hot_failures": [100, 350, 600, 900, 1150, 1400],
    },
    draw=_converter_numbers,
    level="standard",
)
def converters_in_ovens(
    use: int,
    cool: int,
    hot: int,
    cool_units: int,
    hot_units: int,
    cool_failures: list[int],
    hot_failures: list[int],
) -> Task:
    hours = 2000

    def total_time(units: int, failures: list[int]) -> float:
        return sum(failures) + (units - len(failures)) * hours

    ovens = (cool_units, cool_failures), (hot_units, hot_failures)
    cool_mean, hot_mean = (total_time(*oven) / len(oven[1]) for oven in ovens)
    pooled = total_time(cool_units + hot_units, cool_failures + hot_failures) / (
        len(cool_failures) + len(hot_failures)
    )

    def mean_life(name: str, celsius: int, units: int, failures: list[int]) -> Number:
        total, count = total_time(units, failures), len(failures)
        return Number(
            name,
            stated("What is the estimate of the mean life at {celsius} °C?", celsius=celsius),
            total / count,
            unit="h",
            hint="Divide the hours worked by all the oven's units by the number of its failures.",
            mistakes=[
                Mistake(sum(failures) / count, "The survivors' hours count too."),
                Mistake(total / units, "Divide by the number of failures, and not of units."),
                Mistake(units * hours / count, "A failed unit adds no hours after its failure."),
                Mistake((units - count) * hours / count, "The failed units' hours count too."),
                Mistake(count / total, "This is the failure rate. The mean life is its inverse."),
                Mistake(pooled, "This pools the two ovens. Each has a mean life of its own."),
            ],
        )

    energy = math.log(cool_mean / hot_mean) / gap(cool, hot)
    factor = math.exp(energy * gap(use, cool))
    cool_list, hot_list = ("; ".join(map(tex, failures)) for _, failures in ovens)
    return Task(
        stated(
            "Power converters with a constant failure rate run for {hours} h in two ovens, and "
            "those that fail are not replaced. Of {cool_units} at {cool} °C, three fail, at these "
            "hours: {cool_list}. Of {hot_units} at {hot} °C, six fail: {hot_list}. {constant}",
            hours=hours,
            cool_units=cool_units,
            cool=cool,
            cool_list=cool_list,
            hot_units=hot_units,
            hot=hot,
            hot_list=hot_list,
            constant=CONSTANT,
        ),
        [
            mean_life("cool_mean", cool, cool_units, cool_failures),
            mean_life("hot_mean", hot, hot_units, hot_failures),
            Number(
                "energy",
                "What is the activation energy?",
                energy,
                unit="eV",
                hint="Mean lives follow the Arrhenius line just as medians do.",
                follows=lambda cool_mean, hot_mean: math.log(cool_mean / hot_mean) / gap(cool, hot),
                mistakes=energy_slips(cool_mean / hot_mean, cool, hot),
            ),
            Number(
                "rate",
                stated("What is the failure rate in service, at {use} °C?", use=use),
                1 / (factor * cool_mean),
                unit="1/h",
                tolerance=0.02,
                hint="Multiply an oven's mean life by its factor $K$, and take the inverse.",
                follows=lambda cool_mean, energy: math.exp(-energy * gap(use, cool)) / cool_mean,
                mistakes=[
                    *under_each(factor_slips(energy, use, cool), lambda k: 1 / (k * cool_mean)),
                    Mistake(1 / (factor * hot_mean), _WRONG_OVEN),
                    Mistake(factor * cool_mean, "This is the mean life. The rate is its inverse."),
                    Mistake(1 / pooled, "This pools the ovens. Neither is at the working stress."),
                ],
            ),
        ],
        [r"At a constant rate, the mean life is estimated as $t_\Sigma/r$.", AXIS_HINT],
        digits=5,
    )
