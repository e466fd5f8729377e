"""Problems for chapter 15, the time of staying operable."""

import math

from bathtub.laws.normal import Normal, standard_quantile
from bathtub.problems import (
    Choose,
    ChooseAll,
    Draw,
    Function,
    Given,
    Mistake,
    Number,
    Probability,
    Task,
    problem,
    table_slack,
    tex,
)
from bathtub.wear.alpha import Alpha
from bathtub.wear.degradation import Degradation, mean_density, share_outside
from bathtub.wear.operability import operable_time


def _tank_numbers(draw: Draw) -> Given:
    limit, early = draw.between(50, 80, 5), draw.between(6, 12, 2)
    return {
        "limit": limit / 10,
        "early": early,
        "early_mean": (limit + draw.between(7, 9)) / 10,
        "early_std": 0.5,
        "late": early + draw.between(3, 5),
        "late_mean": (limit + draw.between(1, 3)) / 10,
        "late_std": draw.pick([0.6, 0.7]),
    }


@problem(
    "two-tank-surveys",
    "Failures between two surveys",
    section="From sections to a histogram of failures",
    printed={
        "limit": 6,
        "early": 10,
        "early_mean": 6.8,
        "early_std": 0.5,
        "late": 14,
        "late_mean": 6.3,
        "late_std": 0.6,
    },
    draw=_tank_numbers,
)
def two_tank_surveys(
    limit: float,
    early: float,
    early_mean: float,
    early_std: float,
    late: float,
    late_mean: float,
    late_std: float,
) -> Task:
    q = share_outside([early_mean, late_mean], [early_std, late_std], lower=limit)
    z = standard_quantile(q)
    return Task(
        f"The floor of a storage tank must be at least {tex(limit)} mm thick. At {tex(early)} "
        f"years its thickness is normal, with a mean of {tex(early_mean)} mm and a deviation of "
        f"{tex(early_std)} mm. At {tex(late)} years these are {tex(late_mean)} mm and "
        f"{tex(late_std)} mm. The corrosion is not linear.",
        [
            Probability(
                "operable",
                f"What share of the tanks are operable at {tex(early)} years?",
                1 - q[0],
                slack=table_slack(z[0]),
            ),
            Number(
                "density",
                "What is the mean density of the time to failure between the two surveys?",
                mean_density([early, late], q)[0],
                unit="1/year",
                slack=table_slack(*z) / (late - early),
                mistakes=[
                    Mistake(q[1] - q[0], "This is the share that fails. A density is per year."),
                    Mistake(
                        q[1] / (late - early),
                        "This includes the tanks that had failed before the first survey.",
                    ),
                ],
            ),
        ],
        [
            "The thickness falls, so the margin that is left is the mean minus the limit.",
            "Find $P$ at both surveys, and divide its fall by the time between them.",
        ],
    )


def _brush_numbers(draw: Draw) -> Given:
    speed, alpha = draw.between(4, 8), draw.pick([4, 5])
    length, margin = draw.between(30, 50, 5), draw.between(16, 24, 2)
    return {
        "length": length,
        "limit": length - margin,
        "speed": speed,
        "speed_std": speed / alpha,
        "time": margin * draw.between(700, 740, 20) // speed // 50 * 50,
        "reliability": draw.pick([0.98, 0.99]),
    }


@problem(
    "brush-alpha-law",
    "The life of a carbon brush",
    section="A fan gives the alpha law",
    printed={
        "length": 40,
        "limit": 20,
        "speed": 5,
        "speed_std": 1.25,
        "time": 2900,
        "reliability": 0.99,
    },
    draw=_brush_numbers,
)
def brush_alpha_law(
    length: float, limit: float, speed: float, speed_std: float, time: float, reliability: float
) -> Task:
    law = Alpha(speed / speed_std, 1000 * (length - limit) / speed_std)
    bell = Normal(law.life(0.5), law.life(0.5) / law.alpha)
    not_normal = "This treats the life as normal. It is the speed that is normal."
    return Task(
        f"A new carbon brush is {tex(length)} mm long, and is worn out at {tex(limit)} mm. Each "
        f"brush wears at a constant speed, which is normal with a mean of {tex(speed)} mm and a "
        f"deviation of {tex(speed_std)} mm per 1000 h.",
        [
            Number(
                "alpha",
                r"What is $\alpha$?",
                law.alpha,
                mistakes=[Mistake(1 / law.alpha, "α is the mean speed over its deviation.")],
            ),
            Number(
                "beta",
                r"What is $\beta$?",
                law.beta,
                unit="h",
                mistakes=[
                    Mistake(law.life(0.5), "This is the median life. β uses the speed's deviation.")
                ],
            ),
            Probability(
                "survives",
                f"What is the probability that a brush lasts {tex(time)} h?",
                law.reliability(time),
                slack=table_slack(law.beta / time - law.alpha),
                mistakes=[Mistake(bell.reliability(time), not_normal)],
            ),
            Number(
                "life",
                f"At what age has reliability fallen to {tex(reliability)}?",
                law.life(reliability),
                unit="h",
                mistakes=[
                    Mistake(bell.life(reliability), not_normal),
                    Mistake(law.life(1 - reliability), "The first failures are the fast brushes."),
                ],
            ),
        ],
        [
            "The margin is the length that may be worn away. Turn the speeds into mm per hour.",
            r"$P = \frac12 + \Phi(\beta/t - \alpha)$, and $t_p = \beta/(\alpha + x_p)$.",
        ],
    )


@problem("alpha-law-claims", "A report on a wearing part", section="A law with no mean")
def alpha_law_claims() -> Task:
    return Task(
        r"A colleague's report finds an alpha law with $\alpha = 2$ and $\beta = 8000$ h.",
        [
            ChooseAll(
                "true_claims",
                "Which of the report's claims follow from that law?",
                ["median", "never", "margin"],
                options={
                    "mean": "the mean life is 4,000 h",
                    "median": "half of the parts have failed by 4,000 h",
                    "symmetric": "as many parts fail before 3,000 h as last beyond 5,000 h",
                    "never": "about 2% of the parts never reach the limit",
                    "margin": "doubling the margin would double the 90% life",
                },
                points=2,
                mistakes=[
                    Mistake(
                        ["mean", "median", "never", "margin"],
                        "β/α is the life at the mean speed, and that is not the mean life.",
                    )
                ],
            ),
            Choose(
                "finite_mean",
                "The storekeeper needs a mean life. Which change to the model makes it finite?",
                "floor",
                options={
                    "positive": "leave out the negative speeds",
                    "floor": "leave out the speeds below some positive bound",
                    "ceiling": "leave out the speeds above some bound",
                },
                mistakes=[
                    Mistake(
                        "positive",
                        "Every part then fails, but speeds near zero still make the mean infinite.",
                    )
                ],
            ),
        ],
        [
            r"Find $z = \beta/t - \alpha$ at each time that is mentioned, and as $t \to \infty$.",
            "The longest life is the margin divided by the lowest speed.",
        ],
    )


def _guide_numbers(draw: Draw) -> Given:
    speed_std, start = draw.between(2, 4), draw.between(20, 40, 5)
    speed = speed_std * draw.pick([4, 5, 6])
    return {
        "start": start,
        "start_std": draw.between(4, 6),
        "speed": speed,
        "speed_std": speed_std,
        "limit": start + draw.between(60, 80, 5),
    }


@problem(
    "guideway-criteria",
    "One guideway, three answers",
    section="Where the quiet period ends",
    printed={"start": 30, "start_std": 6, "speed": 15, "speed_std": 3, "limit": 100},
    draw=_guide_numbers,
)
def guideway_criteria(
    start: float, start_std: float, speed: float, speed_std: float, limit: float
) -> Task:
    law = Degradation(start, speed, start_std, speed_std).time_to_failure(limit)
    uniform = Degradation(start, speed, start_std).time_to_failure(limit)
    plain = Degradation(start, speed, speed_std=speed_std).time_to_failure(limit)
    band = operable_time(law, "three-sigma")
    return Task(
        f"The play in a lathe's guideway follows a linear fan with a pole. When new, it has a mean "
        f"of {tex(start)} µm and a deviation of {tex(start_std)} µm. The speed of wear has a mean "
        f"of {tex(speed)} µm a year and a deviation of {tex(speed_std)} µm a year. The limit is "
        f"{tex(limit)} µm.",
        [
            Number(
                "three_sigma",
                "What is $t_c$ by the three-sigma criterion?",
                band,
                unit="years",
                mistakes=[
                    Mistake(band + start_std / speed_std, "This is counted from the pole."),
                    Mistake(
                        operable_time(plain, "three-sigma"), "This ignores the initial scatter."
                    ),
                ],
            ),
            Number(
                "onset",
                "What is $t_c$ by the onset criterion? Use the chapter's table of $z_c$.",
                operable_time(law, "onset"),
                unit="years",
                mistakes=[
                    Mistake(
                        law.life(Normal(0, 1).unreliability(math.sqrt(3))),
                        "√3 belongs to the normal law. For a fan, the onset depends on α.",
                    )
                ],
            ),
            Number(
                "uniform_onset",
                "With forced lubrication every guideway would wear at the mean speed, and only the "
                "initial scatter would remain. What would the onset be then?",
                operable_time(uniform, "onset"),
                unit="years",
                mistakes=[
                    Mistake(
                        operable_time(uniform, "three-sigma"), "This is three sigma, not onset."
                    )
                ],
            ),
        ],
        [
            r"Find $\tau$, $X_{\text{pole}}$, $\alpha$ and $\beta_1$. Then "
            r"$t_c = \beta_1/(\alpha + z_c) - \tau$.",
            "With one speed for all, the life is normal. Divide both the margin and the initial "
            "deviation by that speed.",
        ],
    )


def _time_for_reliability(
    start: float, speed: float, start_std: float, speed_std: float, limit: float, p: float
) -> float:
    law = Degradation(start, speed, start_std, speed_std).time_to_failure(limit)
    return operable_time(law, "gamma", p)


def _ignores_the_ends(
    start: float, speed: float, start_std: float, speed_std: float, limit: float, p: float
) -> float:
    z = standard_quantile(p)
    return (abs(limit - start) - z * start_std) / (abs(speed) + z * speed_std)


@problem("any-model-life", "One function for every type", section="Where the quiet period ends")
def any_model_life() -> Task:
    models = [
        (50, 0.02, 0, 0.004, 150),
        (50, 0.02, 6, 0.004, 150),
        (50, 0.02, 6, 0, 150),
        (12, -0.001, 0.3, 0.0005, 8),
        (12, -0.001, 0.5, 0, 11),
    ]
    return Task(
        "Write `time_for_reliability(start, speed, start_std, speed_std, limit, p)`. It returns "
        "the time at which reliability falls to `p` in a linear model with "
        "$m(t) = m_0 + m_V t$ and $S(t) = S_0 + S_V t$. Either deviation may be zero. A falling "
        "parameter has a negative speed. Return 0 if reliability is below `p` from the start, and "
        "`np.inf` if it never falls so low. Build it from `bt.standard_quantile`.",
        [
            Function(
                "time_for_reliability",
                "Hand in the function.",
                _time_for_reliability,
                arguments="start, speed, start_std, speed_std, limit, p",
                cases=[(*model, p) for model in models for p in (0.5, 0.9, 0.999, 0.01)],
                points=3,
                mistakes=[
                    Mistake(
                        _ignores_the_ends,
                        "The formula is right, but it gives a negative time in the two special "
                        "cases. Look at the signs of its numerator and its denominator.",
                    )
                ],
            )
        ],
        [
            "The item that fails at that time lies $x_p$ deviations from the mean, on the side of "
            "the limit. Its path is a straight line.",
            "Write down that item's own margin and its own speed. Either may be negative.",
        ],
    )
