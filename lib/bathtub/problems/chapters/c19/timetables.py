"""Problems for chapter 19 on how the modes follow one another."""

import math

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
)
from bathtub.problems.mistakes import alike, wrong_options


def _press_numbers(draw: Draw) -> Given:
    while True:
        rate, factor = draw.between(300, 500, 50), draw.pick([0.1, 0.15, 0.2])
        shift, start_risk = draw.pick([7, 8, 9]), draw.between(4, 9) / 10_000
        hazard = 1e-6 * rate * (20 * shift * (1 - factor) + 672 * factor) + 20 * start_risk
        # The verdict must not hang on rounding.
        if abs(math.exp(-hazard) - 0.9) > 0.003:
            return {"rate": rate, "factor": factor, "shift": shift, "start_risk": start_risk}


@problem(
    "press-timetable",
    "Nights, weekends and starts",
    section="What the average leaves out",
    printed={"rate": 400, "factor": 0.2, "shift": 8, "start_risk": 0.0005},
    draw=_press_numbers,
    level="standard",
)
def press_timetable(rate: float, factor: float, shift: float, start_risk: float) -> Task:
    hours, per_hour = 20 * shift, 1e-6 * rate
    at_work, at_rest = per_hour * hours, per_hour * factor * (672 - hours)
    by_time, starts = math.exp(-at_work - at_rest), (1 - start_risk) ** 20
    verdict = "yes" if by_time * starts >= 0.9 else "no"
    return Task(
        stated(
            "A press works one shift of {shift} h a day, five days a week, and rests for all "
            "the other hours. Its failure rate at work is {rate} per million hours, and its "
            "load factor at rest is {factor}. The buyer wants four whole weeks to pass without "
            "a failure with probability 0.9.",
            shift=shift,
            rate=rate,
            factor=factor,
        ),
        [
            Probability(
                "by_time",
                "What is the probability of four weeks without a failure, if starting does no "
                "harm?",
                by_time,
                hint=r"For a fixed timetable, $P = \exp(-\sum\Lambda_jt_j)$. Four weeks have 672 "
                r"h.",
                mistakes=[
                    Mistake(
                        math.exp(-at_work),
                        "This counts only the working hours. The press can fail at rest too.",
                    ),
                    Mistake(
                        math.exp(-at_work - per_hour * factor * (480 - hours)),
                        "The press rests at weekends as well as at night.",
                    ),
                    Mistake(
                        math.exp(-at_work - per_hour * factor * 672),
                        "The hours of rest are those that are left after the working hours.",
                    ),
                    Mistake(math.exp(-per_hour * 672), "This has the press at work all the time."),
                    Mistake(
                        math.exp(-per_hour * 28 * (shift + factor * (24 - shift))),
                        "The press works on only five days of the seven.",
                    ),
                    Mistake(by_time**0.25, "This is for one week."),
                    Mistake(
                        1 - at_work - at_rest,
                        "The exponent is too large for the linear approximation.",
                    ),
                ],
            ),
            Probability(
                "with_starts",
                stated(
                    "Each morning's start also fails the press, with probability {start_risk}. "
                    "What is the probability now?",
                    start_risk=start_risk,
                ),
                by_time * starts,
                tolerance=0.01,
                hint="Count the starts. The press must survive each of them, as well as all the "
                "hours.",
                follows=lambda by_time: by_time * starts,
                mistakes=[
                    *alike(
                        "The press is started on every working day, and only on those.",
                        *(by_time * (1 - start_risk) ** count for count in (1, 5, 28)),
                    ),
                    Mistake(
                        by_time * (1 - start_risk) ** hours,
                        "The risk is for each start, and not for each hour.",
                    ),
                    Mistake(
                        starts, "This is for the starts alone. The hours must be survived too."
                    ),
                ],
            ),
            Choose(
                "meets",
                "With the starts counted, does the press meet the requirement?",
                verdict,
                options={"yes": "", "no": ""},
                hint="Compare the required probability with the one that allows for work, rest and "
                "starts together.",
                follows=lambda with_starts: "yes" if with_starts >= 0.9 else "no",
                mistakes=wrong_options(
                    verdict,
                    dict.fromkeys(
                        ["yes", "no"],
                        "Count the work, the rest and the starts together, and compare again.",
                    ),
                ),
            ),
        ],
        [
            "Rest is a mode too, and it takes most of the calendar.",
            "The timetable is fixed, so nothing needs to be averaged.",
        ],
    )


def _boiler_numbers(draw: Draw) -> Given:
    return {
        "spells": [draw.between(100, 200, 50), draw.between(400, 600, 100)],
        "rates": [draw.between(600, 1000, 100), draw.between(100, 160, 20)],
    }


@problem(
    "standby-boiler",
    "Is the mean rate enough?",
    section="When the mean rate is enough",
    printed={"spells": [150, 450], "rates": [800, 100]},
    draw=_boiler_numbers,
    level="standard",
)
def standby_boiler(spells: list[float], rates: list[float]) -> Task:
    share, gap = spells[0] / sum(spells), rates[0] - rates[1]
    tau, mean = math.prod(spells) / sum(spells), rates[1] + share * gap
    criterion = 1e-6 * gap * tau

    def correction(criterion: float) -> float:
        return share * (1 - share) * gap * criterion

    lower = correction(criterion)
    return Task(
        stated(
            "A reserve boiler is fired for spells of {spells} h on average, and stands cold "
            "between them for {spells_2} h on average. Both times are exponential. Its failure "
            "rate, per million hours, is {rates} when fired and {rates_2} when cold.",
            spells=spells[0],
            spells_2=spells[1],
            rates=rates[0],
            rates_2=rates[1],
        ),
        [
            Number(
                "criterion",
                r"What is the product $\Delta\cdot\tau$, which shows whether the mean rate is "
                r"enough?",
                criterion,
                hint=r"$\Delta$ is the difference of the failure rates, and $\tau = 1/(a + b)$, "
                r"where $a$ and $b$ are the rates of leaving the two modes.",
                mistakes=[
                    *alike(
                        "Add the rates of leaving the two modes, and take one over the sum. The "
                        "time τ is shorter than either spell.",
                        *(1e-6 * gap * time for time in (*spells, sum(spells), sum(spells) / 2)),
                    ),
                    *alike(
                        "Δ is the difference between the two failure rates.",
                        *(1e-6 * rate * tau for rate in (rates[0], sum(rates), mean)),
                    ),
                    Mistake(gap * tau, "The rates are per million hours, but τ is in hours."),
                ],
            ),
            Number(
                "correction",
                "By the approximation for short spells, how far does the long-run failure rate lie "
                "below the mean rate?",
                lower,
                unit="failures per million hours",
                points=2,
                hint=r"Use $s \approx M[\Lambda] - \alpha_1\alpha_2\Delta^2\tau$, where the "
                r"$\alpha$ are the shares of the time.",
                follows=correction,
                mistakes=[
                    Mistake(
                        mean - lower,
                        "This is the long-run rate itself. Give its distance from the mean rate.",
                    ),
                    Mistake(gap * criterion / 4, "The two modes do not have equal shares."),
                    *alike(
                        "The correction has the product of both shares as a factor.",
                        gap * criterion,
                        lower / share,
                        lower / (1 - share),
                    ),
                    Mistake(lower / gap, "The difference of the rates must be squared."),
                    Mistake(
                        mean * criterion,
                        "This is the upper limit of the correction, and not its size.",
                    ),
                ],
            ),
        ],
        [
            "The rate of leaving a mode is 1 over its mean duration.",
            r"The product $\Delta\cdot\tau$ is a pure number, so use the same unit of time in "
            r"both.",
        ],
    )
