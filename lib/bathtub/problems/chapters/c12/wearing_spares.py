"""A problem for chapter 12: a warm pair with a switch, with and without wear."""

import math

from bathtub.problems import Draw, Given, Mistake, Number, Probability, Task, problem, stated
from bathtub.problems.mistakes import under_each


def _cell_numbers(draw: Draw) -> Given:
    longest = draw.between(200, 600, 100)
    return {
        "longest": longest,
        "load": draw.pick([0.2, 0.25, 0.3, 0.4]),
        "switch": draw.pick([0.8, 0.85, 0.9]),
        "time": longest * draw.between(40, 55, 5) // 100,
    }


@problem(
    "wearing-cells",
    "A spare that runs down as it waits",
    section="Warm spares that wear",
    printed={"longest": 400, "load": 0.25, "switch": 0.9, "time": 200},
    draw=_cell_numbers,
    level="hard",
)
def wearing_cells(longest: float, load: float, switch: float, time: float) -> Task:
    x = time / longest

    def wearing(k: float, p: float) -> float:
        return 1 - x + p * x * (1 - x * (1 + k) / 2)

    def constant_rate(k: float, p: float, a: float = 2 * x) -> float:
        return math.exp(-a) * (1 + p * (-math.expm1(-k * a) / k if k else a))

    def mean(k: float, p: float) -> float:
        return longest / 2 * (1 + p * (1 - k + k**2 / 3))

    in_series = "This puts the switch in series. It is needed only if the first cell fails."
    half = "The mean of a cell's life is half of its greatest value."
    not_constant = "This formula needs a constant failure rate."
    wrong_pairs = {
        "This is for a cold spare. This one ages while it waits.": (0, switch),
        "This is for a hot spare. This one ages more slowly while it waits.": (1, switch),
        "This change-over never fails.": (load, 1),
        "This is the first cell alone. The spare adds to it.": (load, 0),
    }
    return Task(
        stated(
            "A field instrument has one cell at work and a second in reserve. A cell's working "
            "life is uniform: its density is constant between 0 and $L$, which is {longest} "
            "days. The spare ages at a load factor of {load}, and if it is still sound it "
            "takes over with probability {switch}. The instrument is left for {time} days.",
            longest=longest,
            load=load,
            switch=switch,
            time=time,
        ),
        [
            Probability(
                "constant_rate",
                "For a first estimate, take the lives to be exponential, with the same mean. What "
                "is the probability that the instrument keeps its power?",
                constant_rate(load, switch),
                hint=r"The mean is $L/2$. Then $P = e^{-\lambda t}(1 + p\lambda\tau)$, with "
                r"$\tau = (1 - e^{-k\lambda t})/(k\lambda)$.",
                mistakes=[
                    *under_each(wrong_pairs, lambda pair: constant_rate(*pair)),
                    Mistake(switch * constant_rate(load, 1), in_series),
                    Mistake(constant_rate(load, switch, x), half),
                ],
            ),
            Probability(
                "survives",
                "What is that probability with the true, uniform lives?",
                wearing(load, switch),
                points=2,
                hint=r"$P = P_1(t) + p\int_0^t f_1(s)\,P_2(ks + t - s)\,ds$. Here $f_1 = 1/L$ and "
                "$P_2(u) = 1 - u/L$, so the integrand is a straight line.",
                mistakes=[
                    *under_each(wrong_pairs, lambda pair: wearing(*pair)),
                    Mistake(switch * wearing(load, 1), in_series),
                    Mistake(wearing(load, switch) - 1 + x, "The first cell may last throughout."),
                    Mistake(wearing(2 * load, switch), "The spare waits only until it is called."),
                    Mistake(constant_rate(load, switch), not_constant),
                ],
            ),
            Number(
                "mean_life",
                "What is the mean life of the pair, with the uniform lives?",
                mean(load, switch),
                unit="days",
                tolerance=0.003,
                points=2,
                hint=r"A spare called at $s$ has $\int_{ks}^L P_2(u)\,du = (L - ks)^2/(2L)$ days "
                "left on average, a dead one counting as 0. Average this over the first life $s$.",
                mistakes=[
                    *under_each(wrong_pairs, lambda pair: mean(*pair)),
                    Mistake(switch * mean(load, 1), in_series),
                    Mistake(longest / 2 * (1 + switch / (1 + load)), not_constant),
                    Mistake(
                        longest / 2 * (1 + switch * (1 - load)),
                        "A spare that dies while it waits gives no time, and not a negative one.",
                    ),
                    Mistake(2 * mean(load, switch), half),
                ],
            ),
        ],
        [
            "Think of each cell as a store of working days. A day of waiting takes $k$ from it.",
            "A spare that is called at time $s$ has used $ks + (t - s)$ days by time $t$.",
        ],
    )
