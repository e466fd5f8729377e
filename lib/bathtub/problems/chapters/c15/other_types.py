"""Problems for chapter 15: the life in a uniform model, and in an exponential fan with a pole."""

import math

from bathtub.laws.normal import standard_cdf, standard_quantile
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
from bathtub.problems.chapters.normal_slips import (
    life_slips,
    normal_survival_slips,
    quantile_slips,
    table_slips,
)
from bathtub.problems.mistakes import alike, wrong_options


def _lining_numbers(draw: Draw) -> Given:
    speed, life, spread = draw.pick([2, 2.5, 4]), draw.between(60, 100, 10), draw.between(4, 8, 2)
    limit = draw.between(70, 130, 20)
    return {
        "start": round(limit + speed * life),
        "start_std": round(speed * spread),
        "speed": speed,
        "limit": limit,
        "present": life - spread * draw.pick([2, 3, 4, 5]) // 2,
    }


@problem(
    "thinning-lining",
    "When to reline a furnace",
    section="The other types, and the other class",
    printed={"start": 300, "start_std": 15, "speed": 2.5, "limit": 100, "present": 71},
    draw=_lining_numbers,
    level="routine",
)
def thinning_lining(
    start: float, start_std: float, speed: float, limit: float, present: float
) -> Task:
    life, spread = (start - limit) / speed, start_std / speed
    x, quantile = (present - life) / spread, standard_quantile(0.95)
    verdict = "keep" if present <= life - quantile * spread else "shorten"
    return Task(
        stated(
            "The thickness of a new furnace lining is normal, with a mean of {start} mm and a "
            "deviation of {start_std} mm. Every lining loses {speed} mm a day, and is worn out "
            "at {limit} mm. The works relines each furnace after {present} days.",
            start=start,
            start_std=start_std,
            speed=speed,
            limit=limit,
            present=present,
        ),
        [
            Number(
                "mean_life",
                "What is the mean life of a lining?",
                life,
                unit="days",
                hint="In the uniform model, $m_t$ is the mean margin over the speed.",
                mistakes=[
                    *alike(
                        "The margin is the new thickness less the limit.",
                        start / speed,
                        limit / speed,
                    ),
                    Mistake(
                        start - limit, "This is the margin in millimetres. How long does it last?"
                    ),
                    Mistake((start - limit) * speed, "Divide the margin by the speed."),
                ],
            ),
            Number(
                "life_std",
                "What is the standard deviation of that life?",
                spread,
                unit="days",
                hint="$S_t = S_0/v$.",
                mistakes=[
                    Mistake(start_std, "This is in millimetres. The speed turns it into days."),
                    Mistake(start_std * speed, "Divide the deviation by the speed."),
                    Mistake(spread**2, "This is the variance. Take its square root."),
                ],
            ),
            Probability(
                "survives",
                "What share of the linings last until they are due?",
                standard_cdf(-x),
                slack=table_slack(x),
                hint=r"The life is normal: $P = \frac12 - \Phi\big((t - m_t)/S_t\big)$.",
                follows=lambda mean_life, life_std: standard_cdf((mean_life - present) / life_std),
                mistakes=normal_survival_slips(x),
            ),
            Number(
                "period",
                "What is the longest period that 95% of the linings last?",
                life - quantile * spread,
                unit="days",
                tolerance=0.003,
                hint="$t_c = m_t - x_p S_t$. Table 5 of appendix C has $x_p$.",
                follows=lambda mean_life, life_std: mean_life - quantile * life_std,
                mistakes=[
                    *life_slips(life, spread, 0.95),
                    Mistake(
                        life - 3 * spread,
                        "This is the three-sigma criterion, which allows far fewer failures.",
                    ),
                    Mistake(
                        life - math.sqrt(3) * spread, "This is the onset, and not the 95% life."
                    ),
                ],
            ),
            Choose(
                "verdict",
                "The works wants 95% to last. What should it do?",
                verdict,
                options={"keep": "the present period will do", "shorten": "reline sooner"},
                hint="Compare the present period with the longest one that you have found.",
                mistakes=wrong_options(
                    verdict,
                    {
                        "keep": "A period below the mean life is not enough. "
                        "Compare it with the 95% life.",
                        "shorten": "Any period up to the 95% life meets the requirement.",
                    },
                ),
            ),
        ],
        [
            "Only the start is random, so this is the uniform model.",
            "The life is a linear function of a normal thickness, so it is normal too.",
        ],
    )


def _capacitor_numbers(draw: Draw) -> Given:
    start, tenths, alpha = draw.between(4, 12, 2), draw.between(4, 6), draw.between(4, 5)
    ratio, tau = draw.pick([15, 20, 25]), draw.between(2, 3)
    # About 1.5 deviations of margin are left at this time.
    years = (100 * math.log(ratio) / tenths - 1.5 * tau) / (alpha + 1.5)
    return {
        "start": start,
        "start_std": tenths * tau / 100,
        "speed": tenths * alpha / 100,
        "speed_std": tenths / 100,
        "limit": start * ratio,
        "years": round(years),
    }


@problem(
    "leaking-capacitors",
    "A leak that grows by percentages",
    section="The other types, and the other class",
    printed={
        "start": 10,
        "start_std": 0.1,
        "speed": 0.2,
        "speed_std": 0.05,
        "limit": 200,
        "years": 10,
    },
    draw=_capacitor_numbers,
)
def leaking_capacitors(
    start: float, start_std: float, speed: float, speed_std: float, limit: float, years: float
) -> Task:
    margin, tau, alpha = math.log(limit / start), start_std / speed_std, speed / speed_std
    beta, quantile = (margin + speed * tau) / speed_std, standard_quantile(0.99)
    z = beta / (years + tau) - alpha
    from_pole = "The alpha law counts its time from the pole, which lies τ before the start."
    no_pole = "This ignores the initial scatter."
    return Task(
        stated(
            r"The leakage current $X$ of a capacitor grows exponentially, and $\ln X$ follows a "
            r"fan with a pole. When new, the median current is {start} µA, and $\ln X$ has a "
            r"deviation of {start_std}. The speed of $\ln X$ has a mean of {speed} a year and a "
            "deviation of {speed_std} a year. The limit is {limit} µA.",
            start=start,
            start_std=start_std,
            speed=speed,
            speed_std=speed_std,
            limit=limit,
        ),
        [
            Number(
                "beta",
                r"What is $\beta_1$ in the alpha law of the life?",
                beta,
                unit="years",
                hint=r"With $\tau = S_0/S_V$, the margin from the pole is "
                r"$\ln(X_{\lim}/X_0) + m_V\tau$. Divide it by $S_V$.",
                mistakes=[
                    Mistake(
                        margin / speed_std,
                        "Measure the margin from the pole, and not from the start.",
                    ),
                    Mistake(
                        (margin - speed * tau) / speed_std,
                        "The pole lies below the start, so its margin is larger.",
                    ),
                    Mistake(
                        (math.log10(limit / start) + speed * tau) / speed_std,
                        "This needs the natural logarithm.",
                    ),
                    *alike(
                        "Take the margin between the logarithms of the two currents.",
                        (limit - start + speed * tau) / speed_std,
                        (limit - start) / speed_std,
                        (math.log(limit) + speed * tau) / speed_std,
                    ),
                    Mistake(
                        beta / alpha, "Divide by the deviation of the speed, and not by its mean."
                    ),
                ],
            ),
            Probability(
                "survives",
                stated(
                    "What share of the capacitors are within the limit after {years} years?",
                    years=years,
                ),
                standard_cdf(z),
                slack=table_slack(z),
                hint=r"$P = \frac12 + \Phi\big(\beta_1/(t + \tau) - \alpha\big)$, with "
                r"$\alpha = m_V/S_V$.",
                follows=lambda beta: standard_cdf(beta / (years + tau) - alpha),
                mistakes=[
                    *table_slips(z),
                    *alike(
                        from_pole,
                        standard_cdf(beta / years - alpha),
                        standard_cdf(beta / (years - tau) - alpha),
                    ),
                    Mistake(standard_cdf(margin / speed_std / years - alpha), no_pole),
                    Mistake(
                        standard_cdf(
                            (margin - speed * years) / math.hypot(start_std, speed_std * years)
                        ),
                        "With a pole, the start fixes the speed. So the deviations add, and not "
                        "the variances.",
                    ),
                ],
            ),
            Number(
                "life",
                "For how long can the maker promise that 99% stay within it?",
                beta / (alpha + quantile) - tau,
                unit="years",
                hint=r"$t_p = \beta_1/(\alpha + x_p) - \tau$.",
                follows=lambda beta: beta / (alpha + quantile) - tau,
                mistakes=[
                    *quantile_slips(lambda x: beta / (alpha + x) - tau, 0.99),
                    *alike(from_pole, beta / (alpha + quantile), beta / (alpha + quantile) + tau),
                    Mistake(margin / speed_std / (alpha + quantile), no_pole),
                ],
            ),
        ],
        [
            "Take logarithms of the current and of the limit. "
            "The rest is a linear fan with a pole.",
            "Measure both the time and the margin from the pole, and return to the start at the "
            "end.",
        ],
    )
