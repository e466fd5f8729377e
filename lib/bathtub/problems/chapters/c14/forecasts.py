"""Problems for chapter 14: a field with two sides, a fit by hand, and a fan with no pole."""

import math
from statistics import mean, pstdev, stdev

from bathtub.laws.normal import standard_cdf
from bathtub.problems import (
    Choose,
    Draw,
    Given,
    Mistake,
    Number,
    Probability,
    Task,
    listed,
    problem,
    stated,
    table_slack,
)
from bathtub.problems.chapters.normal_slips import table_slips
from bathtub.problems.mistakes import NearMiss, alike, under_each, wrong_options


def _resistor_numbers(draw: Draw) -> Given:
    nominal, std = draw.pick([1000, 1200, 1500, 2200]), draw.between(6, 12, 2)
    return {
        "nominal": nominal,
        "tolerance": 2 * std,
        "start": nominal - std // 2,
        "std": std,
        "speed": std * draw.pick([20, 25]) / 100,
        "years": draw.between(4, 5),
    }


@problem(
    "drifting-resistors",
    "A field with two sides",
    section="Three types: where the scatter comes from",
    printed={"nominal": 1000, "tolerance": 20, "start": 995, "std": 10, "speed": 2, "years": 5},
    draw=_resistor_numbers,
    level="routine",
)
def drifting_resistors(
    nominal: float, tolerance: float, start: float, std: float, speed: float, years: float
) -> Task:
    later = start + speed * years

    def margins(centre: float, half_width: float = tolerance) -> tuple[float, float]:
        return (nominal + half_width - centre) / std, (centre - nominal + half_width) / std

    def outside(centre: float, half_width: float = tolerance) -> float:
        return sum(standard_cdf(-z) for z in margins(centre, half_width))

    tails = [standard_cdf(-z) for z in margins(later)]
    return Task(
        stated(
            "A resistor is in tolerance between {nominal} and {nominal_2} Ω. New ones are "
            "normal, with a mean of {start} Ω and a deviation of {std} Ω. Every resistor then "
            "rises by {speed} Ω a year.",
            nominal=nominal - tolerance,
            nominal_2=nominal + tolerance,
            start=start,
            std=std,
            speed=speed,
        ),
        [
            Number(
                "offset",
                stated(
                    "How far above the middle of the field is the mean after {years} years?",
                    years=years,
                ),
                later - nominal,
                unit="Ω",
                hint="In the uniform model $m(t) = m_0 + vt$.",
                mistakes=[
                    Mistake(speed * years, "The mean does not start in the middle of the field."),
                    Mistake(
                        later, "This is the mean itself. Take the middle of the field from it."
                    ),
                    Mistake(start - speed * years - nominal, "The resistance rises."),
                    Mistake(nominal - later, "A mean above the middle counts as positive."),
                ],
            ),
            Probability(
                "outside",
                "What share of the resistors are out of tolerance at that moment?",
                outside(later),
                slack=table_slack(*margins(later)),
                points=2,
                hint=r"The deviation is still $S_0$. Find $\frac12 - \Phi(z)$ for each limit, and "
                r"add the two.",
                follows=lambda offset: outside(nominal + offset),
                mistakes=[
                    *alike("This is one tail. The field has two sides.", *tails),
                    *alike(
                        "The mean is off centre, so the two tails differ.",
                        2 * tails[0],
                        outside(nominal),
                    ),
                    Mistake(tails[0] - tails[1], "Both tails are out of tolerance, so add them."),
                    Mistake(1 - sum(tails) - 0.5, "Each tail is ½ − Φ. Do not use Φ alone."),
                ],
            ),
            Number(
                "best_age",
                "At what age is the share out of tolerance least?",
                (nominal - start) / speed,
                unit="years",
                hint="The section slides along without widening. Where does it fit the field best?",
                mistakes=[
                    Mistake(
                        0, "New resistors are too low on average, so at first the drift helps."
                    ),
                    Mistake(
                        (nominal + tolerance - start) / speed,
                        "At this age the mean reaches the upper limit, and half are out.",
                    ),
                    NearMiss(nominal - start, "This is a distance in ohms. How long does it take?"),
                ],
            ),
        ],
        [
            "All the resistors drift at one speed, so this is the uniform model.",
            "Sketch the bell between the two limits, when new and at the later time.",
        ],
    )


def _pad_numbers(draw: Draw) -> Given:
    base, step = draw.between(14, 18, 2), draw.between(2, 3)
    # In tenths of a millimetre for 10,000 km. The scatter about each line leaves its slope alone.
    speeds = [base + step * i for i in draw.shuffled([-2, -1, 0, 1, 2])]
    misses = draw.shuffled([-1, -1, 1, 1, 1])
    return {
        "first": [(speed + 2 * miss) / 10 for speed, miss in zip(speeds, misses, strict=True)],
        "second": [(2 * speed - miss) / 10 for speed, miss in zip(speeds, misses, strict=True)],
        "limit": (4 * base + step * draw.pick([7, 8, 13, 14])) / 10,
    }


@problem(
    "brake-pad-fan",
    "Five pads and two inspections",
    section="From readings to a model",
    printed={"first": [1.4, 1.2, 1.8, 1.6, 2.2], "second": [2.3, 2.9, 3.1, 3.7, 3.9], "limit": 8},
    draw=_pad_numbers,
)
def brake_pad_fan(first: list[float], second: list[float], limit: float) -> Task:
    pairs = list(zip(first, second, strict=True))
    speeds = [(10 * a + 20 * b) / 500 for a, b in pairs]
    speed, spread = mean(speeds), stdev(speeds)

    def worn(speed: float, spread: float) -> float:
        return standard_cdf((40 * speed - limit) / (40 * spread))

    z = (limit - 40 * speed) / (40 * spread)
    wrong_speeds = {
        "This uses only the last reading. Least squares uses both.": [b / 20 for _, b in pairs],
        "This uses only the first reading. Least squares uses both.": [a / 10 for a, _ in pairs],
        "This line does not pass through the known start.": [(b - a) / 10 for a, b in pairs],
        "Least squares gives the later reading more weight than this.": [
            (a + b) / 30 for a, b in pairs
        ],
        "A plain average of two slopes gives the early reading too much weight.": [
            (a / 10 + b / 20) / 2 for a, b in pairs
        ],
    }
    return Task(
        stated(
            "Five brake pads had lost {first} mm after 10,000 km. After 20,000 km the same "
            "pads, in the same order, had lost {second} mm. The wear is a plain fan that "
            "starts from zero, and a pad is worn out when it has lost {limit} mm. Count the "
            "distance in thousands of kilometres.",
            first=listed(first),
            second=listed(second),
            limit=limit,
        ),
        [
            Number(
                "speeds",
                "What are the five least-squares speeds, in the same order?",
                speeds,
                unit="mm per 1000 km",
                tolerance=0.003,
                hint=r"For a line through the origin, $v = \sum t_i x_i/\sum t_i^2$.",
                mistakes=under_each(wrong_speeds, list),
            ),
            Number(
                "speed_std",
                "What is the standard deviation of the speed? Use $N - 1$.",
                spread,
                unit="mm per 1000 km",
                hint=r"$S_V^2 = \sum (v_j - m_V)^2/(N - 1)$, where $m_V$ is the mean of the five.",
                follows=lambda speeds: stdev(map(float, speeds)),
                mistakes=[
                    Mistake(pstdev(speeds), "This divides by N. A sample's variance takes N − 1."),
                    Mistake(spread**2, "This is the variance. Take its square root."),
                    Mistake(
                        spread / math.sqrt(5),
                        "This is the deviation of the mean, and not of one pad.",
                    ),
                    Mistake(
                        stdev(second),
                        "This is the deviation of the readings, and not of the speeds.",
                    ),
                ],
            ),
            Probability(
                "worn_out",
                "By this model, what share of such pads are worn out at 40,000 km?",
                worn(speed, spread),
                slack=table_slack(z),
                hint=r"$Q = \frac12 - \Phi\big((X_{\lim} - m_V t)/(S_V t)\big)$.",
                follows=lambda speeds, speed_std: worn(sum(speeds) / 5, speed_std),
                mistakes=[
                    *table_slips(z),
                    Mistake(
                        worn(speed, spread / 2),
                        "This keeps the deviation of the last inspection. A fan goes on widening.",
                    ),
                    *alike(
                        "The deviation of the wear is that of the speed times the distance.",
                        worn(speed, spread / 40),
                        worn(speed, spread / math.sqrt(40)),
                    ),
                ],
            ),
        ],
        [
            "Each pad has a line of its own through the origin, and so one speed.",
            "The five speeds are a sample. Their mean and deviation give every later section.",
        ],
    )


def _seal_numbers(draw: Draw) -> Given:
    size, start, speed = draw.between(2, 4), draw.between(40, 80, 10), draw.between(12, 20, 2)
    return {
        "start": start,
        "start_std": 3 * size,
        "speed": speed,
        "speed_std": size,
        "years": 4,
        "limit": start + 4 * speed + size * draw.pick([9, 10, 13, 14]),
    }


@problem(
    "unrelated-start",
    "Does the start fix the speed?",
    section="How far to trust the forecast",
    printed={"start": 60, "start_std": 9, "speed": 15, "speed_std": 3, "years": 4, "limit": 150},
    draw=_seal_numbers,
    level="hard",
)
def unrelated_start(
    start: float, start_std: float, speed: float, speed_std: float, years: float, limit: float
) -> Task:
    margin, gained = limit - start - speed * years, speed_std * years
    apart, tied = math.hypot(start_std, gained), start_std + gained

    def beyond(deviation: float) -> float:
        return standard_cdf(-margin / deviation)

    no_start = "This leaves out the scatter of the start."
    no_speed = "This leaves out the scatter of the speed."
    verdict = "both" if beyond(tied) <= 0.05 else "independent"
    return Task(
        stated(
            "The clearance of a pump's wear ring grows linearly. When new it is normal, with a "
            "mean of {start} µm and a deviation of {start_std} µm. The speed is normal, with a "
            "mean of {speed} µm a year and a deviation of {speed_std} µm a year. Nobody has "
            "recorded whether rings that start loose also wear fast. The limit is {limit} µm, "
            "and the overhaul is due after {years} years.",
            start=start,
            start_std=start_std,
            speed=speed,
            speed_std=speed_std,
            limit=limit,
            years=years,
        ),
        [
            Number(
                "deviation",
                "If the start and the speed are independent, what is the deviation of the "
                "clearance at the overhaul?",
                apart,
                unit="µm",
                hint=r"$S^2(t) = S_0^2 + 2\rho S_0 S_V t + S_V^2 t^2$, and independence makes "
                r"$\rho = 0$.",
                mistakes=[
                    Mistake(tied, "Deviations add only if the start fixes the speed."),
                    Mistake(gained, no_start),
                    Mistake(start_std, no_speed),
                    Mistake(apart**2, "This is the variance. Take its square root."),
                    Mistake(
                        math.hypot(start_std, speed_std),
                        "Multiply the speed's deviation by the time.",
                    ),
                    Mistake(
                        math.sqrt(start_std**2 + speed_std**2 * years),
                        "In the variance, the time is squared too.",
                    ),
                ],
            ),
            Probability(
                "if_independent",
                "What share of the rings are then beyond the limit?",
                beyond(apart),
                slack=table_slack(margin / apart),
                hint=r"$Q = \frac12 - \Phi\big((X_{\lim} - m_0 - m_V t)/S(t)\big)$.",
                follows=lambda deviation: beyond(deviation),
                mistakes=[
                    *table_slips(margin / apart),
                    Mistake(
                        standard_cdf(-(margin + start) / apart),
                        "The mean includes the clearance of a new ring.",
                    ),
                ],
            ),
            Probability(
                "if_pole",
                "What is that share if the wear is a fan with a pole?",
                beyond(tied),
                slack=table_slack(margin / tied),
                hint=r"A pole means $\rho = 1$, so $S(t) = S_0 + S_V t$. The mean is the same.",
                mistakes=[
                    *table_slips(margin / tied),
                    Mistake(
                        beyond(apart), "With a pole the deviations add, and not the variances."
                    ),
                    Mistake(beyond(gained), no_start),
                    Mistake(beyond(start_std), no_speed),
                ],
            ),
            Choose(
                "verdict",
                "The plant allows 5% beyond the limit. Does the overhaul come soon enough?",
                verdict,
                options={
                    "both": "yes, whatever the correlation",
                    "independent": "yes if they are independent, but not with a pole",
                    "neither": "no, in neither case",
                },
                hint="No correlation gives a wider section than the pole does. "
                "Compare both shares with the allowed one.",
                mistakes=wrong_options(
                    verdict,
                    {
                        "both": "The worst case is the pole. Compare its share with the allowed "
                        "one.",
                        "independent": "Compare the pole's share with the allowed one again.",
                        "neither": "Compare the smaller of the two shares with the allowed one.",
                    },
                ),
            ),
        ],
        [
            "The mean path is the same in both cases. Only the width of the section differs.",
            "The clearance is a sum of two random terms. "
            "When do variances add, and when deviations?",
        ],
    )
