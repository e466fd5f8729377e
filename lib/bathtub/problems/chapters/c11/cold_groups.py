"""Problems for chapter 11: the reliability of a unit with cold spares."""

import math

from bathtub.laws.life_laws import Exponential
from bathtub.laws.normal import Normal, standard_quantile
from bathtub.problems import (
    Choose,
    Draw,
    Given,
    Mistake,
    Number,
    Probability,
    Task,
    problem,
    table_slack,
    tex,
)
from bathtub.reserve.standby import StandbyGroup, standby

_AS_IF_HOT = "This is the result for units that all run at once. A cold spare does not age."


def _group(rate: float, spares: int, switch: float = 1, load: float = 0) -> StandbyGroup:
    return standby(*[Exponential(rate)] * (spares + 1), switch=switch, load=load)


def _beacon_numbers(draw: Draw) -> Given:
    life = draw.between(1000, 5000, 500)
    return {"life": life, "spares": draw.between(2, 3), "time": life * draw.between(12, 20) // 10}


@problem(
    "beacon-lamps",
    "The lamp changer",
    section="Counting failures",
    printed={"life": 2000, "spares": 2, "time": 3000},
    draw=_beacon_numbers,
)
def beacon_lamps(life: float, spares: int, time: float) -> Task:
    cold, hot = _group(1 / life, spares), _group(1 / life, spares, load=1)
    return Task(
        f"A beacon has one lamp lit and {spares} more on a changer, which never fails. A lit lamp "
        f"has an exponential life with a mean of {tex(life)} h. An unlit lamp does not age. "
        f"The service boat calls every {tex(time)} h and renews all the lamps.",
        [
            Probability(
                "survives",
                "What is the probability that the beacon is still lit when the boat calls?",
                cold.reliability(time),
                mistakes=[
                    Mistake(hot.reliability(time), _AS_IF_HOT),
                    Mistake(
                        _group(1 / life, spares - 1).reliability(time),
                        "The sum stops one term early. With m spares, m failures are survived.",
                    ),
                ],
            ),
            Number(
                "mean_life",
                "If the boat never came, how long would the beacon stay lit on average?",
                cold.mean(),
                unit="h",
                mistakes=[
                    Mistake(hot.mean(), _AS_IF_HOT),
                    Mistake(spares * life, "The lamp that is lit at the start has a life too."),
                ],
            ),
            Number(
                "std",
                "What is the standard deviation of that time?",
                cold.std(),
                unit="h",
                mistakes=[Mistake((spares + 1) * life, "Variances add. Deviations do not.")],
            ),
        ],
        [
            r"The number of failures by time $t$ follows the Poisson law with mean $\lambda t$.",
            "The beacon is lit if that number is at most the number of spares.",
            "The life of the beacon is a sum. An exponential life has $S = T_0$.",
        ],
    )


def _compressor_numbers(draw: Draw) -> Given:
    old = draw.between(600, 1500, 100)
    main = old * draw.between(2, 4)
    return {"main": main, "old": old, "time": main * draw.between(6, 12) // 10}


@problem(
    "old-compressor",
    "An old machine as the spare",
    section="A spare of another make",
    printed={"main": 3000, "old": 1000, "time": 2400},
    draw=_compressor_numbers,
)
def old_compressor(main: float, old: float, time: float) -> Task:
    units = Exponential(1 / main), Exponential(1 / old)
    return Task(
        f"A workshop buys a compressor with a mean life of {tex(main)} h, and keeps its old one, "
        f"with a mean life of {tex(old)} h, as a cold spare. Both lives are exponential, and the "
        "change-over always works.",
        [
            Probability(
                "survives",
                f"What is the probability that the workshop has air for {tex(time)} h?",
                standby(*units).reliability(time),
                mistakes=[
                    Mistake(standby(*units, load=1).reliability(time), _AS_IF_HOT),
                    Mistake(
                        math.exp(-time / (main + old)),
                        "The mean is right, but a sum of exponential lives is not exponential.",
                    ),
                ],
            ),
            Choose(
                "order",
                "Which machine should run first, for the best chance of lasting that long?",
                "either",
                options={"new": "", "old": "", "either": ""},
                mistakes=[Mistake("new", "Write the life of the pair for each of the two orders.")],
            ),
            Number(
                "mean_with_switch",
                "Now let the change-over work only 4 times in 5. What is the greatest mean life "
                "that the pair can have, with the better order?",
                standby(*units, switch=0.8).mean(),
                unit="h",
                mistakes=[
                    Mistake(old + 0.8 * main, "This order puts the longer life at risk."),
                    Mistake(0.8 * (main + old), "The first machine works without any change-over."),
                ],
            ),
        ],
        [
            "Either the first machine lasts the whole time, or it fails at some moment and the "
            "second lasts the rest.",
            r"$P = (\lambda_2 e^{-\lambda_1 t} - \lambda_1 e^{-\lambda_2 t})"
            r"/(\lambda_2 - \lambda_1)$.",
            "With an imperfect switch, the second life counts only if the change-over works.",
        ],
    )


def _cutter_numbers(draw: Draw) -> Given:
    std, count = draw.between(4, 9), draw.between(5, 9)
    mean = draw.between(50, 80, 5)
    return {
        "mean": mean,
        "std": std,
        "count": count,
        "time": count * mean - std * draw.between(3, 4),
        "reliability": draw.pick([0.9, 0.95, 0.99]),
    }


@problem(
    "tool-magazine",
    "A magazine of cutters",
    section="Spares for parts that wear",
    printed={"mean": 60, "std": 8, "count": 6, "time": 330, "reliability": 0.95},
    draw=_cutter_numbers,
)
def tool_magazine(mean: float, std: float, count: int, time: float, reliability: float) -> Task:
    whole = Normal(count * mean, std * math.sqrt(count))
    too_wide = Normal(count * mean, std * count)
    adds_deviations = "Variances add, so the deviation grows only as the root of the count."
    return Task(
        f"A milling machine runs unattended with {count} new cutters: one in the spindle and the "
        f"rest in its magazine. A cutter's life is normal, with a mean of {tex(mean)} min and a "
        f"deviation of {tex(std)} min. A worn cutter is changed at once, without fail.",
        [
            Probability(
                "finishes",
                f"What is the probability that the cutters last through a job of {tex(time)} min?",
                whole.reliability(time),
                slack=table_slack((time - whole.mu) / whole.sigma),
                mistakes=[Mistake(too_wide.reliability(time), adds_deviations)],
            ),
            Number(
                "longest_job",
                f"What is the longest job that they finish with probability {tex(reliability)}?",
                whole.life(reliability),
                unit="min",
                tolerance=0.003,
                mistakes=[
                    Mistake(too_wide.life(reliability), adds_deviations),
                    Mistake(
                        count * mean - standard_quantile(reliability) * std,
                        "This uses the deviation of one cutter. Every cutter adds its scatter.",
                    ),
                ],
            ),
        ],
        [
            "A sum of independent normal lives is normal.",
            r"For $N$ cutters the mean is $N T_0$ and the deviation is $S\sqrt N$.",
        ],
    )


def _switch_numbers(draw: Draw) -> Given:
    life = draw.between(2000, 8000, 1000)
    return {
        "life": life,
        "time": life * draw.between(40, 70, 5) // 100,
        "switch": draw.pick([0.55, 0.6, 0.65, 0.9, 0.92]),
    }


@problem(
    "fan-change-over",
    "Is the switch good enough?",
    section="The price of the switch",
    printed={"life": 4000, "time": 2000, "switch": 0.65},
    draw=_switch_numbers,
)
def fan_change_over(life: float, time: float, switch: float) -> Task:
    cold, hot = _group(1 / life, 1, switch), _group(1 / life, 1, load=1)
    designs = {"cold": "", "hot": ""}
    return Task(
        f"A tunnel needs one of its two fans for a season of {tex(time)} h. A running fan has an "
        f"exponential life with a mean of {tex(life)} h. Both can run all the time, with no switch "
        f"(hot). Or one can stand still (cold), and then starts with probability {tex(switch)}.",
        [
            Probability(
                "cold_survives",
                "What is the probability that the cold design lasts the season?",
                cold.reliability(time),
                mistakes=[
                    Mistake(
                        switch * _group(1 / life, 1).reliability(time),
                        "This puts the switch in series with the pair. It is needed only if the "
                        "first fan fails.",
                    ),
                    Mistake(_group(1 / life, 1).reliability(time), "This switch never fails."),
                ],
            ),
            Number(
                "break_even",
                "At what probability of starting are the two designs equally likely to last it?",
                -math.expm1(-time / life) * life / time,
                mistakes=[Mistake(0.5, "This makes the mean lives equal, not the reliabilities.")],
            ),
            Choose(
                "safer",
                "With the given switch, which design is more likely to last the season?",
                "cold" if cold.reliability(time) > hot.reliability(time) else "hot",
                options=designs,
            ),
            Choose("longer_lived", "Which has the greater mean life?", "cold", options=designs),
        ],
        [
            r"Cold: $P = e^{-\lambda t}(1 + p\lambda t)$. Hot: $P = 1 - (1 - e^{-\lambda t})^2$.",
            r"Set the two equal, and divide by $e^{-\lambda t}$.",
            r"The mean lives are $(1 + p)/\lambda$ and $1.5/\lambda$.",
        ],
    )
