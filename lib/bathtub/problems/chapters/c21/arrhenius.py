"""The Arrhenius line as a calculator gives it, and the usual slips along it."""

import math

from bathtub.problems import Mistake

PER_BOLTZMANN = 11_605
CONSTANT = r"Take $1/k = 11\,605$ K/eV."
AXIS_HINT = r"Turn each temperature into $x = 11\,605/\Theta$, with $\Theta$ in kelvins."
CELSIUS = "The temperatures are in degrees Celsius here. Arrhenius's law needs kelvins."
DECIMAL = "This uses decimal logarithms. The model is written with natural ones."
NO_BOLTZMANN = "Boltzmann's constant is missing. Each 1/Θ must be multiplied by 1/k."


def gap(cool: float, hot: float, zero: float = 273.15) -> float:
    """By how much x at the first temperature exceeds x at the second."""
    return PER_BOLTZMANN * (1 / (cool + zero) - 1 / (hot + zero))


def energy_slips(ratio: float, cool: float, hot: float) -> list[Mistake]:
    """Wrong ways to E, from the ratio of the lives in two ovens."""
    rise, run = math.log(ratio), gap(cool, hot)
    return [
        Mistake(rise / gap(cool, hot, zero=0), CELSIUS),
        Mistake(math.log10(ratio) / run, DECIMAL),
        Mistake(rise / run * PER_BOLTZMANN, NO_BOLTZMANN),
        Mistake(ratio / run, "This uses the ratio itself. The line is straight for its logarithm."),
        Mistake(-rise / run, "The sign is wrong. The longer life goes with the greater x."),
        Mistake(run / rise, "The slope is upside down. Divide by the difference in x."),
        Mistake(rise / (hot - cool), "The line is straight against x, and not against degrees."),
    ]


def factor_slips(energy: float, use: float, test: float) -> dict[str, float]:
    """Wrong values of K, by their messages."""
    power = energy * gap(use, test)
    return {
        "The factor is upside down. Life is longer at the lower temperature.": math.exp(-power),
        "This stops at the logarithm of the factor. Take its exponential.": power,
        "This raises 10 to the power. The base is e.": 10**power,
        CELSIUS: math.exp(energy * gap(use, test, zero=0)),
        NO_BOLTZMANN: math.exp(power / PER_BOLTZMANN),
    }
