"""Problems for chapter 22: items that entered late, and items that fail in two ways."""

import math

from bathtub.problems import (
    Choose,
    Count,
    Draw,
    Given,
    Mistake,
    Number,
    Probability,
    Task,
    listed,
    problem,
    stated,
    under_each,
    wrong_options,
)

_ENTRY = "Items that were old when the log began"
_FROM_NEW = "This credits the items with the ages before they were watched."


def _archive_numbers(draw: Draw) -> Given:
    return {
        "new": draw.between(30, 40),
        "old": draw.between(40, 60, 5),
        "sold": draw.between(10, 15),
        "failures": [draw.between(3, 5), draw.between(6, 8), draw.between(6, 9)],
    }


@problem(
    "substation-archive",
    "Breakers with a past",
    section=_ENTRY,
    printed={"new": 30, "old": 40, "sold": 12, "failures": [4, 7, 9]},
    draw=_archive_numbers,
    level="routine",
)
def substation_archive(new: int, old: int, sold: int, failures: list[int]) -> Task:
    first, second, third = failures
    middle = new + old - first
    at_risk = [new, middle, middle - second - sold]

    def survival(counts: list[int]) -> float:
        return math.prod(1 - d / n for d, n in zip(failures, counts, strict=True))

    slips = {
        _FROM_NEW: [new + old, *at_risk[1:]],
        "The breakers that were taken away are no longer at risk.": [new, middle, middle - second],
        "A breaker that has failed is no longer at risk.": [new, new + old, new + old - sold],
        "Count those at risk just before the failures, with the ones about to fail.": [
            n - d for n, d in zip(at_risk, failures, strict=True)
        ],
    }
    return Task(
        stated(
            "A substation's log follows {new} circuit breakers from new. It also has {old} "
            "that were 10 years old when it began, and says nothing of any that failed before "
            "it began. Of all these, {first} failed at the age of 6 years, {second} at 14 "
            "years and {third} at 22 years. At the age of 18 years, {sold} were taken away in "
            "working order. The rest were watched to the age of 25. A failed breaker is "
            "scrapped.",
            new=new,
            old=old,
            first=first,
            second=second,
            third=third,
            sold=sold,
        ),
        [
            Count(
                "at_risk",
                "How many were at risk at each of the ages 6, 14 and 22 years?",
                at_risk,
                hint=r"An item is at risk at $t_j$ if $s < t_j \le t$.",
                mistakes=under_each(slips, list),
            ),
            Probability(
                "survives",
                "Estimate the probability that a new breaker lasts 25 years.",
                survival(at_risk),
                hint=r"Multiply the three factors $1 - d_j/n_j$.",
                follows=lambda at_risk: survival(at_risk),
                mistakes=[
                    Mistake(survival([new + old, *at_risk[1:]]), _FROM_NEW),
                    Mistake(1 - third / at_risk[2], "A breaker must get past all three ages."),
                ],
            ),
            Probability(
                "survives_from_ten",
                "Estimate the probability that a working breaker aged 10 years reaches 25.",
                (1 - second / middle) * (1 - third / at_risk[2]),
                hint="Keep only the factors for the ages that still lie ahead of it.",
                follows=lambda survives, at_risk: survives / (1 - first / at_risk[0]),
                mistakes=[
                    Mistake(survival(at_risk), "This breaker has already got past the first age."),
                    Mistake(1 - second / middle, "Two of the ages of failure lie ahead of it."),
                ],
            ),
        ],
        [
            "Go along the ages, adding breakers as they enter and removing them as they leave.",
            "The older breakers could not have put a failure at 6 years into this log.",
        ],
    )


def _pump_numbers(draw: Draw) -> Given:
    return {
        "installed": [draw.between(low, low + 2) for low in (2003, 2007, 2010, 2017)],
        "failed_in": [draw.between(2018, 2020), draw.between(2021, 2023)],
    }


@problem(
    "inherited-pumps",
    "From dates to a law",
    section=_ENTRY,
    printed={"installed": [2004, 2008, 2011, 2018], "failed_in": [2019, 2022]},
    draw=_pump_numbers,
)
def inherited_pumps(installed: list[int], failed_in: list[int]) -> Task:
    (a, b, c, d), (end_a, end_b) = installed, failed_in
    entry = [max(2015 - year, 0) for year in installed]
    ages = [end - year for end, year in zip([*failed_in, 2025, 2025], installed, strict=True)]
    spans = [t - s for s, t in zip(entry, ages, strict=True)]
    squares = sum(t**2 - s**2 for s, t in zip(entry, ages, strict=True))
    scale, age = math.sqrt(squares / 2), ages[2]
    by_failures = "Divide by the number of failures, and not by the number of pumps."

    def lasts(scale: float) -> float:
        return math.exp(-((age + 3) ** 2 - age**2) / scale**2)

    return Task(
        stated(
            "A waterworks has kept a log from 2015 to 2025, and earlier failures left no "
            "record. Pumps A, B, C and D were installed in {a:d}, {b:d}, {c:d} and {d:d}. Pump "
            "A failed in {end_a:d} and pump B in {end_b:d}, and both were scrapped. C and D "
            "still work. Take every date as the first of January.",
            a=a,
            b=b,
            c=c,
            d=d,
            end_a=end_a,
            end_b=end_b,
        ),
        [
            Number(
                "rate",
                "Estimate the failure rate, supposing that it is constant.",
                2 / sum(spans),
                unit="1/year",
                hint=r"$\hat\lambda = r/\sum(t_i - s_i)$. Pump D entered at the age 0.",
                mistakes=[
                    Mistake(2 / sum(ages), _FROM_NEW),
                    Mistake(2 / sum(spans[:2]), "The pumps that still work add their years too."),
                    Mistake(4 / sum(spans), "Only two of the four records are failures."),
                    Mistake(2 / 40, "Not every pump worked for all ten years of the log."),
                    Mistake(2 / (sum(spans[:3]) + 10), "Pump D came after the log had begun."),
                    Mistake(sum(spans) / 2, "This is the mean life. The rate is its reciprocal."),
                ],
            ),
            Number(
                "scale",
                "Such pumps are known to wear, with a Weibull shape of 2. Estimate the scale.",
                scale,
                unit="years",
                hint=r"$\beta^2 = \sum(t_i^2 - s_i^2)/r$, with all four pumps in the sum.",
                mistakes=[
                    Mistake(math.sqrt(sum(t**2 for t in ages) / 2), _FROM_NEW),
                    Mistake(
                        math.sqrt(sum(span**2 for span in spans) / 2),
                        "This makes every pump new at its entry. Square the ages, then subtract.",
                    ),
                    Mistake(math.sqrt(squares / 4), by_failures),
                    Mistake(squares / 2, "This is the square of the scale."),
                ],
            ),
            Probability(
                "lasts",
                "By that Weibull law, what is the probability that pump C works until 2028?",
                lasts(scale),
                hint=r"From its age $t$ it needs 3 years more: use $\Lambda(t+3) - \Lambda(t)$.",
                follows=lambda scale: lasts(scale),
                mistakes=[
                    Mistake(math.exp(-9 / scale**2), "This is for a new pump. Pump C has aged."),
                    Mistake(
                        math.exp(-((age + 3) ** 2) / scale**2),
                        "Pump C is known to work in 2025. Divide by the chance of that.",
                    ),
                ],
            ),
        ],
        [
            "First make a table of each pump's age at entry and at exit.",
            "A pump counts only for the ages at which its failure would have been logged.",
        ],
    )


def _seal_numbers(draw: Draw) -> Given:
    # Leaks are the greater danger in either short mission, and wear in either long one.
    return {
        "count": draw.between(12, 16),
        "leaks": [draw.between(1, 3), draw.between(8, 9)],
        "worn": [draw.between(6, 7), 8, 9],
        "mission": draw.pick([4, 5, 9, 10]),
    }


@problem(
    "leak-or-wear",
    "Which fault to cure",
    section="One law for each way of failing",
    printed={"count": 12, "leaks": [2, 8], "worn": [7, 8, 9], "mission": 5},
    draw=_seal_numbers,
)
def leak_or_wear(count: int, leaks: list[int], worn: list[int], mission: int) -> Task:
    running, (early, late) = [10] * (count - 5), leaks
    total, cubes = (sum(t**power for t in leaks + worn + running) for power in (1, 3))
    rate, scale = 2 / total, (cubes / 3) ** (1 / 3)
    by_leak, by_wear = rate * mission, (mission / scale) ** 3
    best = "leaks" if by_leak > by_wear else "wear"
    own_only = "Count only the failures of this mode. The others are suspensions."
    all_items = "Every cylinder was exposed to this mode, so all of them belong in the sum."
    one_mode = "A cylinder must survive both modes."
    return Task(
        stated(
            "A field trial ran {count} hydraulic cylinders from new for 10 months. Two leaked, "
            "at {early} and {late} months. Three wore out, at these ages in months: {worn}. A "
            "failed cylinder left the trial. The modes are independent. Leaks have a constant "
            "rate, and wear has a Weibull law of shape 3.",
            count=count,
            early=early,
            late=late,
            worn=listed(worn),
        ),
        [
            Number(
                "rate",
                "Estimate the rate of leaks.",
                rate,
                unit="1/month",
                hint="Divide the number of leaks by the months worked by all the cylinders.",
                mistakes=[
                    Mistake(5 / total, own_only),
                    Mistake(2 / sum(leaks), all_items),
                    Mistake(2 / sum(leaks + running), all_items),
                    Mistake(2 / sum(leaks + worn), all_items),
                    Mistake(2 / (10 * count), "A cylinder adds no time after it has failed."),
                ],
            ),
            Number(
                "scale",
                "Estimate the scale of the law of wear.",
                scale,
                unit="months",
                tolerance=0.005,
                hint=r"$\beta^3 = \sum t_i^3/r$, where $r$ counts the failures by wear.",
                mistakes=[
                    Mistake((cubes / 5) ** (1 / 3), own_only),
                    Mistake((cubes / count) ** (1 / 3), own_only),
                    Mistake((sum(t**3 for t in worn) / 3) ** (1 / 3), all_items),
                    Mistake((sum(t**3 for t in worn + running) / 3) ** (1 / 3), all_items),
                    Mistake(cubes / 3, "This is the cube of the scale."),
                    Mistake(total / 3, "With a shape of 3, add up the cubes of the ages."),
                ],
            ),
            Probability(
                "survives",
                stated(
                    "What is the probability that a new cylinder lasts {mission} months?",
                    mission=mission,
                ),
                math.exp(-by_leak - by_wear),
                hint=r"$P = \exp[-\lambda t - (t/\beta)^3]$.",
                follows=lambda rate, scale: math.exp(-rate * mission - (mission / scale) ** 3),
                mistakes=[
                    Mistake(math.exp(-by_leak), one_mode),
                    Mistake(math.exp(-by_wear), one_mode),
                    Mistake(
                        1 - math.expm1(-by_leak) * math.expm1(-by_wear),
                        "This puts the modes in parallel. Either one ends the life.",
                    ),
                ],
            ),
            Choose(
                "cure",
                "One mode can be designed out. Which cure raises that probability more?",
                best,
                options={"leaks": "curing the leaks", "wear": "curing the wear"},
                hint="Compare the cumulative hazards of the two modes at that age.",
                follows=lambda rate, scale: (
                    "leaks" if rate * mission > (mission / scale) ** 3 else "wear"
                ),
                mistakes=wrong_options(
                    best,
                    {
                        "leaks": "Leaks matter most in youth. By this age wear has overtaken them.",
                        "wear": "Wear caused more failures in the trial, but mostly at later ages.",
                    },
                ),
            ),
        ],
        [
            "Fit each mode by itself, with all the other records as suspensions.",
            "The cylinder is a series system of its modes, so their cumulative hazards add.",
        ],
    )
