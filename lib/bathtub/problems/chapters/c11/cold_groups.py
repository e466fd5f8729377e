"""Problems for chapter 11: the reliability of a unit with cold spares."""

import math

from bathtub.laws.life_laws import Exponential
from bathtub.laws.normal import Normal
from bathtub.problems import (
    Choose,
    Draw,
    Given,
    Mistake,
    Number,
    Probability,
    Task,
    problem,
    stated,
    table_slack,
)
from bathtub.problems.chapters.normal_slips import quantile_slips, table_slips
from bathtub.problems.chapters.poisson_slips import poisson_slips, poisson_sum
from bathtub.problems.mistakes import under_each
from bathtub.reserve.standby import StandbyGroup, standby

_AS_IF_HOT = "This is the result for units that all run at once. A cold spare does not age."
_NOT_EXPONENTIAL = "The mean is right, but a sum of exponential lives is not exponential."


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
    level="routine",
)
def beacon_lamps(life: float, spares: int, time: float) -> Task:
    cold, a = _group(1 / life, spares), time / life
    wrong_groups = {
        _AS_IF_HOT: _group(1 / life, spares, load=1),
        "This leaves out one lamp. Count the lit one and all those on the changer.": _group(
            1 / life, spares - 1
        ),
        "This is for one lamp. The beacon burns all of them in turn.": _group(1 / life, 0),
    }
    return Task(
        stated(
            "A beacon has one lamp lit and {spares} more on a changer, which never fails. A "
            "lit lamp has an exponential life with a mean of {life} h. An unlit lamp does not "
            "age. The service boat calls every {time} h and renews all the lamps.",
            spares=spares,
            life=life,
            time=time,
        ),
        [
            Probability(
                "survives",
                "What is the probability that the beacon is still lit when the boat calls?",
                cold.reliability(time),
                hint=r"The beacon survives up to $m$ failures, one for each spare: "
                r"$P = e^{-a}\sum_{i=0}^m a^i/i!$, with $a = \lambda t$.",
                mistakes=[
                    *poisson_slips(a, spares),
                    Mistake(wrong_groups[_AS_IF_HOT].reliability(time), _AS_IF_HOT),
                    Mistake(math.exp(-a / (spares + 1)), _NOT_EXPONENTIAL),
                    Mistake(
                        poisson_sum((spares + 1) * a, spares),
                        "Only one lamp is lit at a time, so failures come at the rate of one.",
                    ),
                    Mistake(
                        poisson_sum(1 / a, spares),
                        "The expected number of failures is the time over the mean life.",
                    ),
                ],
            ),
            Number(
                "mean_life",
                "If the boat never came, how long would the beacon stay lit on average?",
                cold.mean(),
                unit="h",
                hint="The lamps burn one after another, so their mean lives add.",
                mistakes=under_each(wrong_groups, StandbyGroup.mean),
            ),
            Number(
                "std",
                "What is the standard deviation of that time?",
                cold.std(),
                unit="h",
                hint="The variances of independent lives add. An exponential life has a deviation "
                "equal to its mean.",
                mistakes=[
                    *under_each(wrong_groups, StandbyGroup.std),
                    Mistake((spares + 1) * life, "Variances add. Deviations do not."),
                    Mistake(cold.std() ** 2, "This is the variance. Take its square root."),
                    Mistake(
                        life / math.sqrt(spares + 1),
                        "This is the deviation of the lamps' average life, and not of their sum.",
                    ),
                ],
            ),
        ],
        [
            "Only one lamp is lit at a time. At what rate do failures come, and how many can the "
            "beacon survive?",
            "The life of the beacon is the sum of the lives of all its lamps.",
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
    level="standard",
)
def old_compressor(main: float, old: float, time: float) -> Task:
    units = Exponential(1 / main), Exponential(1 / old)
    p_main, p_old = (unit.reliability(time) for unit in units)
    pair = standby(*units).reliability(time)
    both_orders = "Write the life of the pair as a sum, for each of the two orders."
    return Task(
        stated(
            "A workshop buys a compressor with a mean life of {main} h, and keeps its old one, "
            "with a mean life of {old} h, as a cold spare. Both lives are exponential, and the "
            "change-over always works.",
            main=main,
            old=old,
        ),
        [
            Probability(
                "survives",
                stated(
                    "What is the probability that the workshop has air for {time} h?", time=time
                ),
                pair,
                hint=r"$P = (\lambda_2 e^{-\lambda_1 t} - \lambda_1 e^{-\lambda_2 t})"
                r"/(\lambda_2 - \lambda_1)$, where each rate is 1 over a mean life.",
                mistakes=[
                    Mistake(standby(*units, load=1).reliability(time), _AS_IF_HOT),
                    Mistake(math.exp(-time / (main + old)), _NOT_EXPONENTIAL),
                    Mistake(p_main, "This is the new machine alone. The spare adds to it."),
                    Mistake(p_main * p_old, "This needs both machines to last. One is enough."),
                    Mistake(p_main + p_old, "The spare need last only the time that is left."),
                    Mistake(
                        p_main + p_old - pair,
                        "Each exponential is multiplied by the rate of the other machine.",
                    ),
                    *(
                        Mistake(poisson_sum(time / life, 1), "The Poisson sum needs equal rates.")
                        for life in (main, old, (main + old) / 2, 2 / (1 / main + 1 / old))
                    ),
                ],
            ),
            Choose(
                "order",
                "Which machine should run first, for the best chance of lasting that long?",
                "either",
                options={
                    "new": "the new one",
                    "old": "the old one",
                    "either": "it does not matter",
                },
                hint="Swap the two rates in the formula for $P$, and see what changes.",
                mistakes=[Mistake("new", both_orders), Mistake("old", both_orders)],
            ),
            Number(
                "mean_with_switch",
                "Now let the change-over work only 4 times in 5. What is the greatest mean life "
                "that the pair can have, with the better order?",
                standby(*units, switch=0.8).mean(),
                unit="h",
                hint="The second life counts only if the change-over works: "
                "$T_0 = T_{01} + pT_{02}$. Try both orders.",
                mistakes=[
                    Mistake(old + 0.8 * main, "This order puts the longer life at risk."),
                    Mistake(0.8 * (main + old), "The first machine works without any change-over."),
                    Mistake(main + old, "This change-over never fails."),
                    Mistake(main + 0.2 * old, "The spare counts when the change-over works."),
                    Mistake(1.8 * main, "The spare has a mean life of its own."),
                ],
            ),
        ],
        [
            "Either the first machine lasts the whole time, or it fails at some moment and the "
            "second lasts the rest.",
            "The two rates differ, so the Poisson sum does not apply.",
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
    level="standard",
)
def tool_magazine(mean: float, std: float, count: int, time: float, reliability: float) -> Task:
    whole = Normal(count * mean, std * math.sqrt(count))
    z = (whole.mu - time) / whole.sigma
    wrong_laws = {
        "Variances add, so the deviation grows only as the root of the count.": Normal(
            whole.mu, std * count
        ),
        "This uses the deviation of one cutter. Every cutter adds its scatter.": Normal(
            whole.mu, std
        ),
        "This uses the deviation of an average life. A sum scatters more.": Normal(
            whole.mu, std / math.sqrt(count)
        ),
        "This uses the variance where its square root belongs.": Normal(whole.mu, whole.sigma**2),
        "The cutter in the spindle has a life too.": Normal(
            whole.mu - mean, std * math.sqrt(count - 1)
        ),
        "The count in the statement already includes the cutter in the spindle.": Normal(
            whole.mu + mean, std * math.sqrt(count + 1)
        ),
    }
    return Task(
        stated(
            "A milling machine runs unattended with {count} new cutters: one in the spindle "
            "and the rest in its magazine. A cutter's life is normal, with a mean of {mean} "
            "min and a deviation of {std} min. A worn cutter is changed at once, without fail.",
            count=count,
            mean=mean,
            std=std,
        ),
        [
            Probability(
                "finishes",
                stated(
                    "What is the probability that the cutters last through a job of {time} min?",
                    time=time,
                ),
                whole.reliability(time),
                slack=table_slack(z),
                hint=r"For $N$ cutters, $P = \frac12 - \Phi\big((t - NT_u)/(S_u\sqrt N)\big)$. "
                r"Remember that $\Phi(-x) = -\Phi(x)$.",
                mistakes=[
                    *under_each(wrong_laws, lambda law: law.reliability(time)),
                    *table_slips(z),
                ],
            ),
            Number(
                "longest_job",
                stated(
                    "What is the longest job that they finish with probability {reliability}?",
                    reliability=reliability,
                ),
                whole.life(reliability),
                unit="min",
                tolerance=0.003,
                hint=r"Step back from the mean by $x_p$ deviations: $t_p = NT_u - x_p S_u\sqrt N$. "
                "Table 5 of appendix C has $x_p$.",
                mistakes=[
                    *quantile_slips(lambda x: whole.mu - x * whole.sigma, reliability),
                    *under_each(wrong_laws, lambda law: law.life(reliability)),
                ],
            ),
        ],
        [
            "The cutters work one after another, and a sum of independent normal lives is normal.",
            "Find the mean and the variance of that sum first.",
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
    level="standard",
)
def fan_change_over(life: float, time: float, switch: float) -> Task:
    a = time / life
    one, ideal = math.exp(-a), poisson_sum(a, 1)
    cold, hot = (
        group.reliability(time)
        for group in (_group(1 / life, 1, switch), _group(1 / life, 1, load=1))
    )
    designs = {"cold": "the cold design", "hot": "the hot design"}
    safer, riskier = ("cold", "hot") if cold > hot else ("hot", "cold")
    in_series = "This puts the switch in series. It is needed only if the first fan fails."
    return Task(
        stated(
            "A tunnel needs one of its two fans for a season of {time} h. A running fan has an "
            "exponential life with a mean of {life} h. Both can run all the time, with no "
            "switch (hot). Or one can stand still (cold), and then starts with probability "
            "{switch}.",
            time=time,
            life=life,
            switch=switch,
        ),
        [
            Probability(
                "cold_survives",
                "What is the probability that the cold design lasts the season?",
                cold,
                hint="Only the spare's term takes the factor $p$: "
                r"$P = e^{-\lambda t}(1 + p\lambda t)$.",
                mistakes=[
                    Mistake(switch * ideal, in_series),
                    Mistake(ideal, "This switch never fails."),
                    Mistake(hot, _AS_IF_HOT),
                    Mistake(one + switch * (hot - one), "This spare ages before it is started."),
                    Mistake(one, "This is the first fan alone. The spare adds to it."),
                    Mistake(cold - one, "The first fan may also last the whole season."),
                    Mistake(poisson_sum(switch * a, 1), "The switch leaves the exponent alone."),
                    Mistake(poisson_sum(a, 1, 1 - switch), "The spare counts when it does start."),
                ],
            ),
            Number(
                "break_even",
                "At what probability of starting are the two designs equally likely to last it?",
                (1 - one) / a,
                hint=r"The hot pair has $P = 1 - (1 - e^{-\lambda t})^2$. Set the two "
                r"reliabilities equal, divide by $e^{-\lambda t}$, and solve for $p$.",
                mistakes=[
                    Mistake(0.5, "This makes the mean lives equal, not the reliabilities."),
                    Mistake(hot / ideal, in_series),
                    Mistake(1 - one, "This is the chance that one fan fails. Divide by λt too."),
                    Mistake(a / (1 - one), "The fraction is upside down."),
                    Mistake(1 - (1 - one) / a, "This is the probability of failing to start."),
                    Mistake(hot, "This is the hot pair's reliability. Now solve for the switch."),
                ],
            ),
            Choose(
                "safer",
                "With the given switch, which design is more likely to last the season?",
                safer,
                options=designs,
                hint="Compare the given probability of starting with the one at which they tie.",
                mistakes=[Mistake(riskier, "Cold is safer only above the break-even probability.")],
            ),
            Choose(
                "longer_lived",
                "Which has the greater mean life?",
                "cold",
                options=designs,
                hint=r"The mean lives are $(1 + p)/\lambda$ when cold, and $1.5/\lambda$ when hot.",
                mistakes=[
                    Mistake(
                        "hot",
                        "Mean lives tie at a far poorer switch than a season's reliabilities do.",
                    )
                ],
            ),
        ],
        [
            r"Find $\lambda t$ first. Both reliabilities depend on the time only through it.",
            "In both designs the first fan may last the season. What does the second one add?",
        ],
    )
