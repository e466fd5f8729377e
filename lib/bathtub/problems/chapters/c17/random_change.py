"""Problems for chapter 17 on a change at a random time."""

import math
from dataclasses import replace

from bathtub.conditions.random_splices import splice
from bathtub.laws.life_laws import Exponential, Uniform
from bathtub.problems import (
    Draw,
    Given,
    Mistake,
    Number,
    Probability,
    Task,
    problem,
    stated,
)


def _cooling_numbers(draw: Draw) -> Given:
    mean = draw.between(4000, 8000, 1000)
    return {
        "mean": mean,
        "mean_after": draw.between(400, 1000, 100),
        "fan_mean": mean * draw.pick([4, 5, 6, 7, 8]) // 10,
    }


@problem(
    "lost-cooling",
    "The day the fan stops",
    section="When nobody knows the day",
    printed={"mean": 5000, "mean_after": 800, "fan_mean": 3000},
    draw=_cooling_numbers,
    level="standard",
)
def lost_cooling(mean: float, mean_after: float, fan_mean: float) -> Task:
    def life(sees_change: float) -> float:
        return mean + (mean_after - mean) * sees_change

    fixed = splice(Exponential(1 / mean), Exponential(1 / mean_after), fan_mean).mean()
    at_the_mean = Mistake(fixed, "This fixes the change at its mean time. Average over all times.")
    sees_change = mean / (mean + fan_mean)
    window = Uniform(0, 2 * fan_mean)
    uniform_sees = Exponential(1 / mean).mean_useful_life(window.upper) / window.upper
    in_turn = Mistake(fan_mean + mean_after, "The amplifier may fail while its fan still runs.")
    opposite = (
        "The chance of seeing the change and the chance of failing before it have changed places."
    )
    return Task(
        stated(
            "A cooled amplifier has an exponential life with a mean of {mean} h. Once its fan "
            "has stopped, which nobody notices, the mean is {mean_after} h. The fan's life is "
            "exponential too, with a mean of {fan_mean} h.",
            mean=mean,
            mean_after=mean_after,
            fan_mean=fan_mean,
        ),
        [
            Probability(
                "sees_change",
                "What is the probability that the amplifier outlives its fan?",
                sees_change,
                hint=r"Put the fan's density $h = \mu e^{-\mu x}$ into $\hat h(\lambda)$, with the "
                r"rate of the cooled amplifier as $\lambda$.",
                mistakes=[
                    Mistake(math.exp(-fan_mean / mean), at_the_mean.message),
                    Mistake(
                        mean_after / (mean_after + fan_mean),
                        "Until the fan stops, the amplifier fails at its cooled rate.",
                    ),
                    Mistake(
                        -math.expm1(-mean / fan_mean),
                        "This fixes the amplifier's life at its mean. Both lives are random.",
                    ),
                    Mistake(
                        -math.expm1(-fan_mean / mean),
                        "This is the chance that the amplifier fails within the fan's mean life. "
                        "Both lives are random.",
                    ),
                ],
            ),
            Number(
                "mean_life",
                "What is the amplifier's mean life?",
                life(sees_change),
                unit="h",
                hint=r"Use $T_c = 1/\lambda + (1/\lambda_1 - 1/\lambda)\,\hat h(\lambda)$.",
                follows=life,
                mistakes=[
                    at_the_mean,
                    in_turn,
                    Mistake(life(1 - sees_change), opposite),
                    Mistake(
                        sees_change * fan_mean,
                        "This is the mean time to the first failure of either part. The amplifier "
                        "may work on.",
                    ),
                    Mistake(
                        sees_change * fan_mean + mean_after,
                        "Only the amplifiers that outlive their fans get the time without cooling.",
                    ),
                    Mistake(
                        mean + sees_change * mean_after,
                        "The hot life replaces the rest of the cooled life. It does not come on "
                        "top.",
                    ),
                    Mistake(
                        mean + (mean - mean_after) * sees_change,
                        "Losing the fan shortens the life. Check the sign of the correction.",
                    ),
                    Mistake(
                        (mean + mean_after) / 2, "The two means are not equally likely to apply."
                    ),
                    Mistake(
                        life(mean_after / (mean_after + fan_mean)),
                        "Until the fan stops, the amplifier fails at its cooled rate.",
                    ),
                ],
            ),
            Number(
                "uniform_mean_life",
                stated(
                    "What would it be if the fan's life were uniform from 0 to {upper} h?",
                    upper=window.upper,
                ),
                life(uniform_sees),
                unit="h",
                hint="The formula for $T_c$ is the same. For a time uniform on $[0, b]$, "
                r"$\hat h = (1 - e^{-\lambda b})/(\lambda b)$.",
                mistakes=[
                    at_the_mean,
                    in_turn,
                    Mistake(
                        life(sees_change),
                        "This is for the exponential fan. The law of the fan's life matters, and "
                        "not only its mean.",
                    ),
                    Mistake(life(1 - uniform_sees), opposite),
                    Mistake(
                        life(math.exp(-window.upper / mean)),
                        "This fixes the change at its latest time. Average over all times.",
                    ),
                    Mistake(
                        life(-math.expm1(-window.upper / mean)),
                        "The integral must be divided by λb.",
                    ),
                    Mistake(
                        life(-math.expm1(-fan_mean / mean) * mean / fan_mean),
                        "The width b is the fan's longest life, and not its mean.",
                    ),
                    Mistake(
                        life(-math.expm1(-window.upper / mean_after) * mean_after / window.upper),
                        "Until the fan stops, the amplifier fails at its cooled rate.",
                    ),
                ],
            ),
        ],
        [
            "The stopping of the fan is a change of load at a random time.",
            r"Everything follows from $\hat h(\lambda) = \int e^{-\lambda x}h(x)\,dx$, the "
            "probability that the amplifier lives to see that change.",
        ],
    )


def _telling_fan(draw: Draw) -> Given:
    """Avoids λb = 1, which hides a missing divisor, and λb = 1.6, where the chances are even."""
    numbers = _cooling_numbers(draw)
    return numbers | {"fan_mean": numbers["mean"] * draw.pick([30, 35, 40, 60, 65]) // 100}


stopped_fan = replace(lost_cooling, id="stopped-fan", draw=_telling_fan)


def _filter_numbers(draw: Draw) -> Given:
    rate = draw.between(10, 20, 2) / 100_000
    latest = draw.between(3000, 5000, 500)
    return {
        "rate": rate,
        "rate_after": draw.between(60, 80, 10) / 100_000,
        "latest": latest,
        "time": latest * draw.pick([17, 18]) // 20,
    }


@problem(
    "clogging-filter",
    "A filter clogs some day",
    section="When nobody knows the day",
    printed={"rate": 1e-4, "rate_after": 7e-4, "latest": 5000, "time": 4500},
    draw=_filter_numbers,
    level="standard",
)
def clogging_filter(rate: float, rate_after: float, latest: float, time: float) -> Task:
    clean, dirty = math.exp(-rate * time), math.exp(-rate_after * time)
    come = time / latest
    before = clean * (1 - come)
    after = (clean - dirty) / (latest * (rate_after - rate))
    half_way = math.exp(-rate * latest / 2 - rate_after * (time - latest / 2))
    return Task(
        stated(
            "A compressor fails at the constant rate {rate} per hour while its filter is "
            "clear, and at {rate_after} per hour once it has clogged. The filter clogs at a "
            "time that is uniform from 0 to {latest} h, and nobody notices.",
            rate=rate,
            rate_after=rate_after,
            latest=latest,
        ),
        [
            Probability(
                "clear",
                stated(
                    "What is the probability that at {time} h the compressor works and its "
                    "filter is still clear?",
                    time=time,
                ),
                before,
                hint=r"The two events are independent: $e^{-\lambda t}\bar H(t)$, where $\bar H$ "
                "is the chance that the filter has not yet clogged.",
                mistakes=[
                    Mistake(clean, "The filter must also have stayed clear."),
                    Mistake(1 - come, "The compressor must also have survived."),
                    Mistake(
                        clean * come,
                        "This uses the chance that the filter has clogged, and not that it is "
                        "clear.",
                    ),
                    Mistake(
                        clean * math.exp(-2 * come),
                        "The time of clogging is uniform, and not exponential.",
                    ),
                ],
            ),
            Probability(
                "clogged",
                "What is the probability that it works at that time, but with a clogged filter?",
                after,
                points=2,
                hint="Integrate over the time of clogging: "
                r"$e^{-\lambda_1 t}\int_0^t e^{(\lambda_1 - \lambda)x}\,dx/b$.",
                mistakes=[
                    Mistake(dirty * come, "This applies the higher rate from the very start."),
                    Mistake(clean * come, "This ignores the higher rate after the clogging."),
                    Mistake(
                        come * math.sqrt(clean * dirty),
                        "This fixes the clogging half-way through. Average over all its times.",
                    ),
                    Mistake(
                        after / come,
                        "The density of the clogging is one over its latest time, and not over the "
                        "time asked about.",
                    ),
                    Mistake(
                        after + dirty / (latest * (rate_after - rate)),
                        "The lower limit of the integral contributes too.",
                    ),
                    Mistake(
                        dirty
                        * math.expm1((rate_after - rate) * latest)
                        / (latest * (rate_after - rate)),
                        "Only a clogging before the time asked about belongs in the integral.",
                    ),
                    Mistake(
                        before + after, "This includes the compressors whose filter is still clear."
                    ),
                ],
            ),
            Probability(
                "works",
                "What is its reliability at that time?",
                before + after,
                hint="The two ways of working exclude each other, so their probabilities add.",
                follows=lambda clear, clogged: clear + clogged,
                mistakes=[
                    Mistake(clean, "This ignores the higher rate after the clogging."),
                    Mistake(
                        half_way,
                        "This fixes the clogging at its mean time. Average over all times.",
                    ),
                    Mistake(
                        before + dirty * come,
                        "This applies the higher rate from the very start, if the filter clogs at "
                        "all.",
                    ),
                    Mistake(
                        before * after,
                        "The two ways of working are alternatives, so their probabilities do not "
                        "multiply.",
                    ),
                    Mistake(
                        clean + after,
                        "The first term needs the chance that the filter is still clear.",
                    ),
                ],
            ),
        ],
        [
            "There are two ways to be working: the change has not come yet, or it has come and "
            "been survived.",
            "The time of clogging has the density $h = 1/b$ on $[0, b]$.",
        ],
    )
