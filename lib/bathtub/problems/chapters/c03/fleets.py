"""Problems for chapter 3: the indicators put to use in a fleet."""

import numpy as np

from bathtub.problems import (
    Choose,
    Draw,
    Given,
    Mistake,
    NearMiss,
    Number,
    Probability,
    Task,
    alike,
    problem,
    stated,
    wrong_options,
)


def _depot_numbers(draw: Draw) -> Given:
    while True:
        working = [draw.between(200, 300, 20), draw.between(60, 100, 10)]
        failed, hours = [draw.between(14, 24), draw.between(5, 12)], [500, draw.pick([400, 800])]
        ratio = failed[0] * working[1] * hours[1] / (failed[1] * working[0] * hours[0])
        if not 0.75 < ratio < 1.33:
            bought = [working[0] + draw.between(40, 80, 20), working[1] + draw.between(40, 60, 10)]
            return {"bought": bought, "working": working, "failed": failed, "hours": hours}


@problem(
    "two-depots",
    "Which depot has the worse fans?",
    section="The danger to a fan that still works",
    printed={"bought": [300, 140], "working": [240, 80], "failed": [18, 8], "hours": [500, 400]},
    draw=_depot_numbers,
    level="routine",
)
def two_depots(bought: list[int], working: list[int], failed: list[int], hours: list[int]) -> Task:
    def rate_at(depot: int, name: str, ask: str) -> Number:
        lost, entering, span = failed[depot], working[depot], hours[depot]
        return Number(
            name,
            ask,
            lost / (entering * span),
            unit="1/h",
            mistakes=[
                Mistake(
                    lost / (bought[depot] * span),
                    "This is the density. The rate divides by the fans still working.",
                ),
                *alike(
                    "Divide by the fans that worked at the start of the watch.",
                    lost / ((entering - lost) * span),
                    lost / ((entering - lost / 2) * span),
                ),
                *alike(
                    "This is a share. Divide it by the length of the watch as well.",
                    lost / entering,
                    lost / bought[depot],
                ),
                Mistake(lost / span, "This is for the whole depot. The rate is per working fan."),
                Mistake(
                    (bought[depot] - entering + lost) / (entering * span),
                    "Count only the failures during the watch.",
                ),
                Mistake(
                    entering * span / lost, "This is hours per failure. The rate is its inverse."
                ),
            ],
            hint=r"$\lambda = \Delta n/(N(t)\,\Delta t)$, with $N(t)$ taken at the start of the "
            r"watch.",
        )

    def worse(north: float, south: float) -> str:
        return "north" if north > south else "south"

    north = rate_at(0, "north", "What is the failure rate at the north depot?")
    south = rate_at(1, "south", "What is it at the south depot?")
    options = {"north": "the north depot", "south": "the south depot"}
    return Task(
        stated(
            "Two depots each bought one batch of fans years ago, and replace none. Each has "
            "just watched its fans for a time. Estimate rates by the survivors at the start of "
            "the watch.\n\n"
            "| Depot | Bought | Working at the start | Failed in the watch | Watch, h |\n"
            "|---|--:|--:|--:|--:|\n"
            "| North | {bought} | {working} | {failed} | {hours} |\n"
            "| South | {bought_2} | {working_2} | {failed_2} | {hours_2} |",
            bought=bought[0],
            working=working[0],
            failed=failed[0],
            hours=hours[0],
            bought_2=bought[1],
            working_2=working[1],
            failed_2=failed[1],
            hours_2=hours[1],
        ),
        [
            north,
            south,
            Choose(
                "riskier",
                "By these estimates, where is a working fan more likely to fail tomorrow?",
                worse(north.key, south.key),
                options=options,
                mistakes=wrong_options(
                    worse(north.key, south.key),
                    dict.fromkeys(
                        options,
                        "Compare the rates. A count of failures depends on the number of fans and "
                        "on the time.",
                    ),
                ),
                hint="The risk to one working fan in a short time is the rate times that time.",
                follows=worse,
            ),
        ],
        [
            "The two counts of failures cannot be compared as they stand.",
            "One column of the table is not needed.",
        ],
    )


def _seal_numbers(draw: Draw) -> Given:
    longest = draw.between(6000, 15000, 1000)
    age = longest * draw.pick([30, 35, 40, 45, 55]) // 100
    return {"longest": longest, "age": age, "later": age + longest * draw.pick([10, 20]) // 100}


@problem(
    "seal-by-formula",
    "Four indicators from one formula",
    section="Two questions about one interval",
    printed={"longest": 10000, "age": 4000, "later": 6000},
    draw=_seal_numbers,
    level="standard",
)
def seal_by_formula(longest: float, age: float, later: float) -> Task:
    q, q_later = (age / longest) ** 2, (later / longest) ** 2
    f, within = 2 * age / longest**2, q_later - q
    return Task(
        stated(
            "A shaft seal has the unreliability $Q(t) = (t/L)^2$ up to the age $L$ = {longest} "
            "h, by which all have failed. Let $t_1$ = {age} h and $t_2$ = {later} h.",
            longest=longest,
            age=age,
            later=later,
        ),
        [
            Number(
                "density",
                "What is the failure density at $t_1$?",
                f,
                unit="1/h",
                mistakes=[
                    Mistake(
                        f / 2,
                        "The density is the slope of Q, not Q over t. A square's derivative has a "
                        "factor 2.",
                    ),
                    Mistake(f * longest, "The derivative keeps the whole of L² below the line."),
                    Mistake(-f, "This is the slope of P. The density is the slope of Q."),
                    Mistake(q, "This is Q itself. Differentiate it."),
                    Mistake(
                        f / (1 - q), "This is the failure rate. The density is not divided by P."
                    ),
                    Mistake(
                        within / (later - age),
                        "This is the average between the two ages. Take the derivative at the "
                        "first.",
                    ),
                ],
                hint="$f = dQ/dt$.",
            ),
            Number(
                "rate",
                "What is the failure rate at $t_1$?",
                f / (1 - q),
                unit="1/h",
                mistakes=[
                    Mistake(f, "This is the density. Divide it by P."),
                    Mistake(f / q, "Divide by the share that works, P, not by Q."),
                    Mistake(f * (1 - q), "The rate is f divided by P, not multiplied by it."),
                    Mistake(
                        f / (1 - age / longest) ** 2,
                        "P is 1 minus the square, not the square of a difference.",
                    ),
                    Mistake(f / (1 - q_later), "Take P at the same age as the density."),
                ],
                hint=r"$\lambda = f/P$, and $P = 1 - Q$.",
                follows=lambda density: density / (1 - q),
            ),
            Probability(
                "new_fails_within",
                "What is the probability that a new seal fails between $t_1$ and $t_2$?",
                within,
                mistakes=[
                    Mistake(q_later, "This includes the failures before the first age."),
                    Mistake(
                        ((later - age) / longest) ** 2,
                        "Subtract the two values of Q. Do not put the difference of the ages into "
                        "Q.",
                    ),
                    Mistake(within / (1 - q), "This is for a seal known to work at the first age."),
                    Mistake(
                        f * (later - age),
                        "The density changes over the interval. Subtract the two values of Q.",
                    ),
                    Mistake(
                        (1 - q) * q_later,
                        "The two events are not independent. Subtract the two values of Q.",
                    ),
                ],
                hint="It is $Q(t_2) - Q(t_1)$.",
            ),
            Probability(
                "old_survives",
                "A seal works at $t_1$. What is its chance to reach $t_2$?",
                (1 - q_later) / (1 - q),
                mistakes=[
                    Mistake(
                        1 - q_later,
                        "You did not condition on the seal's having survived to the first age.",
                    ),
                    Mistake(
                        1 - within,
                        "This counts the seals that failed earlier as survivors of the interval.",
                    ),
                    Mistake(
                        1 - ((later - age) / longest) ** 2,
                        "This treats the used seal as a new one.",
                    ),
                    Mistake(
                        (1 - q_later) * (1 - q),
                        "Divide the later reliability by the earlier one. Do not multiply them.",
                    ),
                    NearMiss(
                        q / q_later,
                        "The ratio is of the two reliabilities, not of the unreliabilities.",
                    ),
                    *alike(
                        "The rate grows over the interval. Use the ratio of the two reliabilities.",
                        1 - f / (1 - q) * (later - age),
                        np.exp(-f / (1 - q) * (later - age)),
                    ),
                ],
                hint="It is $P(t_2)/P(t_1)$.",
                follows=lambda new_fails_within: 1 - new_fails_within / (1 - q),
            ),
        ],
        [
            "Find $Q$ and $P$ at both ages first.",
            "For each question, ask whether the seal is known to be working.",
        ],
    )


def _meter_numbers(draw: Draw) -> Given:
    percents = [draw.between(92, 96), draw.between(80, 85), draw.between(54, 62, 2)]
    return {
        "reliabilities": [percent / 100 for percent in percents],
        "meters": [draw.between(*span, 100) for span in [(300, 500), (600, 900), (1000, 1400)]],
    }


@problem(
    "meters-next-year",
    "Spares for a fleet of mixed ages",
    section="Two questions about one interval",
    printed={"reliabilities": [0.95, 0.83, 0.6], "meters": [400, 700, 1200]},
    draw=_meter_numbers,
    level="hard",
)
def meters_next_year(reliabilities: list[float], meters: list[int]) -> Task:
    after = np.array(reliabilities)
    before = np.append(1, after[:-1])
    risks = 1 - after / before
    total, oldest = float(risks @ meters), meters[2]
    return Task(
        stated(
            "A water meter has the reliability {after} at one year, {after_2} at two and "
            "{after_3} at three. Today a town has {meters} new meters, {meters_2} working "
            "meters that are one year old, and {oldest} that are two years old. Neglect "
            "failures of meters that are fitted later in the year.",
            after=after[0],
            after_2=after[1],
            after_3=after[2],
            meters=meters[0],
            meters_2=meters[1],
            oldest=oldest,
        ),
        [
            Probability(
                "risks",
                "What is the probability of failing in the coming year for a meter of each of the "
                "three ages, youngest first?",
                risks,
                mistakes=[
                    Mistake(
                        before - after,
                        "These are shares of a new batch. Divide each by the share that reaches "
                        "the meter's age.",
                    ),
                    Mistake(
                        1 - after,
                        "These count from new, but the older meters are known to work today.",
                    ),
                    Mistake(
                        after,
                        "These are the reliabilities from new. The question is about one year's "
                        "failures.",
                    ),
                    Mistake(
                        before / after - 1,
                        "Divide by the reliability at the start of the year, not at its end.",
                    ),
                    Mistake(risks[::-1], "The order is reversed. Begin with the new meters."),
                ],
                hint="A meter that works at the age $t$ fails within a year with probability "
                "$1 - P(t + 1)/P(t)$.",
            ),
            Number(
                "failures",
                "How many failures should the town expect in the coming year?",
                total,
                mistakes=[
                    Mistake(
                        risks.mean() * sum(meters),
                        "The groups differ in size. Multiply each by its own risk.",
                    ),
                    Mistake(
                        risks[0] * sum(meters), "Only the new meters have the risk of a first year."
                    ),
                    Mistake(risks[2] * oldest, "This is the oldest group alone."),
                    Mistake(total - risks[0] * meters[0], "New meters fail too."),
                ],
                hint="Multiply each group's size by its risk, and add.",
                follows=lambda risks: risks @ meters,
            ),
            Number(
                "changes_per_failure",
                "The town could change all the oldest meters for new ones today. How many would it "
                "change for each failure that this prevents in the year?",
                1 / (risks[2] - risks[0]),
                points=2,
                mistakes=[
                    Mistake(
                        1 / risks[2],
                        "Some of the new meters fail too, so fewer failures are prevented.",
                    ),
                    Mistake(
                        oldest * (risks[2] - risks[0]),
                        "This is the number of failures prevented. Divide the meters changed by "
                        "it.",
                    ),
                    Mistake(
                        risks[2] - risks[0],
                        "This is failures prevented for each meter. The question asks for its "
                        "inverse.",
                    ),
                ],
                hint="Each change puts the risk of a new meter in the place of the risk of an old "
                "one.",
                follows=lambda risks: 1 / (risks[2] - risks[0]),
            ),
        ],
        [
            "Every meter in the town is known to work today, so its risk is a conditional one.",
            "The expected number of failures in a group is its size times the risk to one member.",
        ],
    )
