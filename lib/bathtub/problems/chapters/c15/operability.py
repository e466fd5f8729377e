"""Problems for chapter 15, the time of staying operable."""

import math

from bathtub.laws.normal import Normal, standard_cdf, standard_quantile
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
    stated,
    table_slack,
)
from bathtub.problems.chapters.normal_slips import quantile_slips, table_slips
from bathtub.problems.mistakes import NearMiss, alike, under_each, wrong_sets
from bathtub.wear.alpha import Alpha
from bathtub.wear.degradation import Degradation, mean_density, share_outside
from bathtub.wear.operability import onset_deviations, operable_time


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
    level="routine",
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
    z, gap = standard_quantile(q), late - early
    return Task(
        stated(
            "The floor of a storage tank must be at least {limit} mm thick. At {early} years "
            "its thickness is normal, with a mean of {early_mean} mm and a deviation of "
            "{early_std} mm. At {late} years these are {late_mean} mm and {late_std} mm. The "
            "corrosion is not linear.",
            limit=limit,
            early=early,
            early_mean=early_mean,
            early_std=early_std,
            late=late,
            late_mean=late_mean,
            late_std=late_std,
        ),
        [
            Probability(
                "operable",
                stated("What share of the tanks are operable at {early} years?", early=early),
                1 - q[0],
                slack=table_slack(z[0]),
                hint=r"$P = \frac12 + \Phi(z)$, where $z = (m - X_{\lim})/S$ for a parameter that "
                r"falls.",
                mistakes=[
                    *table_slips(z[0]),
                    Mistake(1 - q[1], "This is the share at the later survey."),
                    Mistake(1 - 2 * q[0], "A floor cannot be too thick. Only one tail has failed."),
                    Mistake(0.5 + q[0], "The Laplace function is combined with ½, not with 1."),
                    Mistake(
                        standard_cdf((early_mean - limit) / early_std**2),
                        "Divide by the deviation, and not by the variance.",
                    ),
                    Mistake(
                        standard_cdf((early_mean - limit) / late_std),
                        "Each survey has its own deviation.",
                    ),
                ],
            ),
            Number(
                "density",
                "What is the mean density of the time to failure between the two surveys?",
                mean_density([early, late], q)[0],
                unit="1/year",
                slack=table_slack(*z) / (late - early),
                hint=r"$\bar f = [P(t_1) - P(t_2)]/(t_2 - t_1)$.",
                follows=lambda operable: (operable - 1 + q[1]) / gap,
                mistakes=[
                    Mistake(q[1] - q[0], "This is the share that fails. A density is per year."),
                    Mistake(
                        q[1] / (late - early),
                        "This includes the tanks that had failed before the first survey.",
                    ),
                    Mistake(
                        (q[0] - q[1]) / gap,
                        "Take the later share from the earlier one. A density is positive.",
                    ),
                    *alike(
                        "Divide by the time between the two surveys.",
                        (q[1] - q[0]) / late,
                        (q[1] - q[0]) / early,
                        q[1] / late,
                    ),
                    *alike(
                        "This is a failure rate. A density is a share of all the tanks, and not of "
                        "the survivors.",
                        (q[1] - q[0]) / gap / (1 - q[0]),
                        (q[1] - q[0]) / gap / (1 - q.mean()),
                    ),
                    NearMiss(
                        (standard_cdf((limit - late_mean) / early_std) - q[0]) / gap,
                        "Each survey has its own deviation.",
                    ),
                    NearMiss(
                        (early_mean - late_mean) / gap,
                        "This is the speed of corrosion. "
                        "A density counts tanks, and not millimetres.",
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
    level="routine",
)
def brush_alpha_law(
    length: float, limit: float, speed: float, speed_std: float, time: float, reliability: float
) -> Task:
    law = Alpha(speed / speed_std, 1000 * (length - limit) / speed_std)
    bell = Normal(law.life(0.5), law.life(0.5) / law.alpha)
    margin = length - limit
    not_margin = "The margin is the length that may be worn away: the new length less the limit."
    not_normal = "This treats the life as normal. It is the speed that is normal."
    return Task(
        stated(
            "A new carbon brush is {length} mm long, and is worn out at {limit} mm. Each brush "
            "wears at a constant speed, which is normal with a mean of {speed} mm and a "
            "deviation of {speed_std} mm per 1000 h.",
            length=length,
            limit=limit,
            speed=speed,
            speed_std=speed_std,
        ),
        [
            Number(
                "alpha",
                r"What is $\alpha$?",
                law.alpha,
                hint=r"$\alpha = m_V/S_V$.",
                mistakes=[
                    Mistake(1 / law.alpha, "α is the mean speed over its deviation."),
                    NearMiss(
                        speed / speed_std**2, "Divide by the deviation, and not by the variance."
                    ),
                    NearMiss(
                        margin / speed_std,
                        "The margin belongs to β. α compares the speed with its scatter.",
                    ),
                    NearMiss(
                        margin / speed,
                        "The margin belongs to β. α compares the speed with its scatter.",
                    ),
                ],
            ),
            Number(
                "beta",
                r"What is $\beta$?",
                law.beta,
                unit="h",
                hint=r"$\beta$ is the margin over $S_V$, with $S_V$ in millimetres per hour.",
                mistakes=[
                    Mistake(
                        law.life(0.5), "This is the median life. β uses the speed's deviation."
                    ),
                    Mistake(1000 * length / speed_std, not_margin),
                    NearMiss(1000 * limit / speed_std, not_margin),
                    Mistake(
                        law.beta / 1000,
                        "The speeds are given per 1000 h, and β is asked for in hours.",
                    ),
                    Mistake(
                        -law.beta, "For a falling parameter too, the margin is taken as positive."
                    ),
                ],
            ),
            Probability(
                "survives",
                stated("What is the probability that a brush lasts {time} h?", time=time),
                law.reliability(time),
                slack=table_slack(law.beta / time - law.alpha),
                hint=r"$P = \frac12 + \Phi(\beta/t - \alpha)$.",
                follows=lambda alpha, beta: standard_cdf(beta / time - alpha),
                mistakes=[
                    Mistake(bell.reliability(time), not_normal),
                    *table_slips(law.beta / time - law.alpha),
                    Mistake(
                        math.exp(-time / law.life(0.5)),
                        "A wearing brush has no constant failure rate.",
                    ),
                ],
            ),
            Number(
                "life",
                stated(
                    "At what age has reliability fallen to {reliability}?", reliability=reliability
                ),
                law.life(reliability),
                unit="h",
                hint=r"$t_p = \beta/(\alpha + x_p)$. Table 5 of appendix C has $x_p$.",
                follows=lambda alpha, beta: beta / (alpha + standard_quantile(reliability)),
                mistakes=[
                    Mistake(bell.life(reliability), not_normal),
                    *quantile_slips(lambda x: law.beta / (law.alpha + x), reliability),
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
                hint=r"$P = \frac12 + \Phi(\beta/t - \alpha)$. "
                r"Try it at each of the times, and as $t$ grows without limit.",
                mistakes=wrong_sets(
                    ["median", "never", "margin"],
                    {
                        "mean": "β/α is the life at the mean speed, and that is not the mean life.",
                        "symmetric": "The speeds are symmetric, but the lives are not. "
                        "Work out both shares.",
                        "median": "Find the time at which z is zero.",
                        "never": "A normal law gives some parts a negative speed. How many?",
                        "margin": "β is proportional to the margin, and α does not depend on it.",
                    },
                ),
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
                hint="A life is the margin over the speed. Which speeds give the enormous lives?",
                mistakes=[
                    Mistake(
                        "positive",
                        "Every part then fails, but speeds near zero still make the mean infinite.",
                    ),
                    Mistake(
                        "ceiling",
                        "The fast parts have short lives. It is the long ones that spoil the mean.",
                    ),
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
    z_c, root = onset_deviations(speed / speed_std), math.sqrt(3)
    margin, tau = limit - start, start_std / speed_std

    def time_at(z: float, scatter: float = speed_std) -> float:
        return (margin - z * start_std) / (speed + z * scatter)

    def fan_slips(z: float) -> list[Mistake]:
        slips = {
            "This is counted from the pole.": time_at(z) + tau,
            "The pole lies before the start, so τ is taken away.": time_at(z) + 2 * tau,
            "This ignores the initial scatter.": margin / (speed + z * speed_std),
            "Measure the margin from the pole, as well as the time.": margin
            / (speed + z * speed_std)
            - tau,
            "This ignores the scatter of the speed.": time_at(z, 0),
            "The first failures are the fast guideways. Check the sign of z.": (
                margin + z * start_std
            )
            / (speed - z * speed_std),
            "By this time half have failed. Allow for the scatter.": margin / speed,
        }
        return under_each(slips, float)

    return Task(
        stated(
            "The play in a lathe's guideway follows a linear fan with a pole. When new, it has "
            "a mean of {start} µm and a deviation of {start_std} µm. The speed of wear has a "
            "mean of {speed} µm a year and a deviation of {speed_std} µm a year. The limit is "
            "{limit} µm.",
            start=start,
            start_std=start_std,
            speed=speed,
            speed_std=speed_std,
            limit=limit,
        ),
        [
            Number(
                "three_sigma",
                "What is the time of staying operable, $t_c$, by the three-sigma criterion?",
                operable_time(law, "three-sigma"),
                unit="years",
                hint=r"See “Where the quiet period ends”: $t_c = \beta_1/(\alpha + 3) - \tau$. "
                r"Here $\beta_1 = (X_{\lim} - X_{\text{pole}})/S_V$, and chapter 14 gives "
                r"$\tau = S_0/S_V$ and $X_{\text{pole}} = m_0 - m_V\tau$.",
                mistakes=[
                    *fan_slips(3),
                    Mistake(time_at(z_c), "This is the onset, not three sigma."),
                ],
            ),
            Number(
                "onset",
                r"What is $t_c$ by the onset criterion? For $\alpha$ = 4, 5 and 6, the chapter's "
                r"table gives $z_c$ = 2.44, 2.34 and 2.27.",
                operable_time(law, "onset"),
                unit="years",
                hint=r"Use the same formula with $z_c$ in place of 3. "
                r"Choose $z_c$ by $\alpha = m_V/S_V$.",
                tolerance=0.005,
                formerly={"tolerance": 0.01},
                mistakes=[
                    *fan_slips(z_c),
                    Mistake(
                        time_at(root),
                        "√3 belongs to the normal law. For a fan, the onset depends on α.",
                    ),
                    Mistake(time_at(3), "This is three sigma, not onset."),
                    *alike(
                        "This value of z belongs to another α.",
                        *(time_at(z) for z in (2.44, 2.34, 2.27) if abs(z - z_c) > 0.01),
                    ),
                ],
            ),
            Number(
                "uniform_onset",
                "With forced lubrication every guideway would wear at the mean speed, and only the "
                "initial scatter would remain. What would the onset be then?",
                operable_time(uniform, "onset"),
                unit="years",
                hint=r"See “The other types, and the other class”: the life is normal, with "
                r"$m_t = (X_{\lim} - m_0)/v$ and $S_t = S_0/v$. "
                r"A normal law has its onset at $m_t - \sqrt3\,S_t$.",
                mistakes=[
                    Mistake(
                        operable_time(uniform, "three-sigma"), "This is three sigma, not onset."
                    ),
                    Mistake(time_at(z_c, 0), "The table is for a fan. This life is normal."),
                    Mistake(time_at(root), "The speed no longer scatters."),
                    Mistake(time_at(-root, 0), "The onset comes before the mean life."),
                    Mistake(
                        margin / speed, "This is the mean life. Allow for the initial scatter."
                    ),
                    Mistake(
                        margin / speed - root * start_std,
                        "Divide the initial deviation by the speed, to turn it into a time.",
                    ),
                    Mistake(
                        time_at(root, 0) + start / speed,
                        "The margin is the limit less the initial play.",
                    ),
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


@problem(
    "any-model-life",
    "One function for every type",
    section="Where the quiet period ends",
    level="hard",
)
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
                hint=r"Solve $|X_{\lim} - m_0| - x_p S_0 = (|m_V| + x_p S_V)\,t$, and look at the "
                r"sign of each side.",
                mistakes=[
                    Mistake(
                        _ignores_the_ends,
                        "The formula is right, but it gives a negative time in the two special "
                        "cases. Look at the signs of its numerator and its denominator.",
                    ),
                    Mistake(
                        lambda start, speed, start_std, speed_std, limit, p: _time_for_reliability(
                            start, speed, start_std, speed_std, limit, 1 - p
                        ),
                        "The quantile has the wrong sign. "
                        "A higher reliability needs an earlier time.",
                    ),
                ],
            )
        ],
        [
            "The item that fails at that time lies $x_p$ deviations from the mean, on the side of "
            "the limit. Its path is a straight line.",
            "Write down that item's own margin and its own speed. Either may be negative.",
        ],
    )
