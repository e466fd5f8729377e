"""Problems for chapter 1, the language of reliability."""

from collections.abc import Sequence
from typing import Any

from bathtub.foundations.concepts import FAILURE_CLASSES, Specification, Timeline, at_least, at_most
from bathtub.problems import (
    Choose,
    ChooseAll,
    Draw,
    Function,
    Given,
    Mistake,
    Number,
    Task,
    problem,
    tex,
)

Periods = Sequence[tuple[str, float]]

_STATES = dict.fromkeys(["fault-free", "faulty but operable", "inoperable", "limiting"], "")
_STATE_MISTAKES = {
    "fault-free": Mistake(
        "faulty but operable", "Check each reading again. A value on its limit still meets it."
    ),
    "faulty but operable": Mistake(
        "inoperable", "Only a main parameter can make an object inoperable."
    ),
    "inoperable": Mistake(
        "faulty but operable", "Running is not enough. The main parameter must be within limits."
    ),
    "limiting": Mistake(
        "faulty but operable", "It can still do its job, but may it be used? Ask that first."
    ),
}


def _inspection_numbers(draw: Draw) -> Given:
    pressure, noise, wall = draw.between(7, 12), draw.between(70, 85, 5), draw.between(4, 7)
    readings = [
        [pressure + draw.between(0, 2), noise, wall + draw.between(1, 2)],
        [pressure + draw.between(1, 2), noise + draw.between(3, 9), wall + 1],
        [pressure - draw.between(1, 3), noise + draw.pick([-6, -3, 4]), wall + 2],
        [pressure + 1, noise - draw.between(1, 5), wall - 1],
    ]
    named = dict(zip("abcd", draw.shuffled(readings), strict=True))
    return {"pressure": pressure, "noise": noise, "wall": wall, "readings": named}


@problem(
    "four-compressors",
    "Four compressors",
    section="Four states of a machine",
    printed={
        "pressure": 8,
        "noise": 80,
        "wall": 5,
        "readings": {"a": [9, 86, 6], "b": [9, 77, 4], "c": [8, 80, 7], "d": [6, 74, 7]},
    },
    draw=_inspection_numbers,
)
def four_compressors(
    pressure: float, noise: float, wall: float, readings: dict[str, list[float]]
) -> Task:
    rules = Specification(
        {"pressure": at_least(pressure)}, {"noise": at_most(noise)}, {"wall": at_least(wall)}
    )
    states = {
        name: rules.state(pressure=p, noise=n, wall=w) for name, (p, n, w) in readings.items()
    }
    rows = "\n".join(f"| {name} | {p} | {n} | {w} |" for name, (p, n, w) in readings.items())
    return Task(
        f"A compressor's job is to supply air at {pressure} bar or more. Its documents also limit "
        f"its noise to {noise} dB, which does not affect the job. If the wall of its tank is "
        f"thinner than {wall} mm, the tank is unsafe and cannot be mended. An inspection finds:\n\n"
        f"| Compressor | Pressure, bar | Noise, dB | Wall, mm |\n|---|---|---|---|\n{rows}",
        [
            Choose(
                f"state_{name}",
                f"Which state best describes compressor {name}?",
                state,
                options=_STATES,
                mistakes=[_STATE_MISTAKES[state]],
            )
            for name, state in states.items()
        ],
        [
            "Decide which parameter is the main one, and which sets the limiting state.",
            "Ask in this order: may it be used, does it do its job, does it meet all the rest?",
        ],
    )


def _classify(case: str, question: str, key: str, wrong: str, why_not: str) -> Choose:
    return Choose(
        f"{case}_{question}",
        f"Classify the {case}'s failure by {question.replace('_', ' ')}.",
        key,
        options=dict.fromkeys(FAILURE_CLASSES[question], ""),
        mistakes=[Mistake(wrong, why_not)],
        points=0.5,
    )


@problem("three-failure-reports", "Three failure reports", section="Nine questions about a failure")
def three_failure_reports() -> Task:
    questions = [
        ("scale", "type", "parametric", "functional", "The scale still weighs, only not well."),
        ("scale", "nature", "systematic", "random", "Every spring of this kind tires in the end."),
        ("scale", "onset", "gradual", "sudden", "The news came suddenly, but the error did not."),
        ("scale", "detectability", "hidden", "evident", "Did anyone notice it in normal use?"),
        ("display", "cause", "manufacturing", "design", "The drawings were right."),
        ("display", "persistence", "intermittent", "permanent", "It comes back with no repair."),
        ("display", "period", "running-in", "wear-out", "Nothing has had time to wear out."),
        ("crane", "cause", "misuse", "design", "The gear was strong enough for its rated load."),
        ("crane", "consequence", "severe", "moderate", "Look at what else was put in danger."),
        ("crane", "further_use", "complete", "partial", "Can it lift anything before the repair?"),
    ]
    return Task(
        "**The scale.** A warehouse scale must be accurate to 0.5 kg. Over ten years its spring "
        "weakens, as all such springs do. The staff go on using it and suspect nothing, until a "
        "check with test weights shows an error of 2 kg.\n\n"
        "**The display.** In its first week, a bus's route display goes dark on rough roads, and "
        "lights up again by itself. One joint was left unsoldered, although the drawing shows it "
        "soldered.\n\n"
        "**The crane.** A driver lifts twice the rated load. A gear of the only hoist loses its "
        "teeth, and the load drops beside a worker and tears the brake apart.",
        [_classify(*question) for question in questions],
        [
            "Take one question at a time, and find the words in the report that answer it.",
            "Onset is about how the parameter changed. Detectability is about how people learnt "
            "of it. Cause is about who made the mistake.",
        ],
    )


@problem("four-complaints", "What is the customer missing?", section="Four properties in one word")
def four_complaints() -> Task:
    properties = ["failure-free operation", "durability", "maintainability", "storability"]
    complaints = [
        ("batteries", "After a year in our warehouse, the new batteries hold no charge.", 3, 1),
        ("printer", "The printer jams daily, though we clear it in seconds.", 0, 2),
        ("van", "The van never let us down, but rust sent it for scrap after four years.", 1, 0),
        ("lamp", "The lamp rarely fails, but changing it takes a day and a scaffold.", 2, 0),
    ]
    why_not = {
        "batteries": "These batteries have not begun their service yet.",
        "printer": "Putting it right is quick. The trouble is how often that is needed.",
        "van": "It had no failures in service. Its limiting state came too soon.",
        "lamp": "Failures are rare here. The trouble is what each of them takes.",
    }
    options = dict.fromkeys(properties, "")
    return Task(
        "Each of four customers calls a product unreliable. Name the property that it lacks.",
        [
            *(
                Choose(
                    name,
                    f"“{words}”",
                    properties[key],
                    options=options,
                    mistakes=[Mistake(properties[wrong], why_not[name])],
                )
                for name, words, key, wrong in complaints
            ),
            ChooseAll(
                "flare",
                "A sealed signal flare lies in a depot for years, must then burn for one minute "
                "without going out, and is thrown away. Which two properties matter most?",
                ["failure-free operation", "storability"],
                options=options,
            ),
        ],
        [
            "Ask whether the trouble is how often it fails, how soon it is scrapped, how hard it "
            "is to mend, or how it keeps.",
            "A thing that is never repaired and works only once has no use for two of the four.",
        ],
    )


_LOGBOOK = ["work", "idle", "work", "repair", "work", "storage", "work", "repair", "work"]


def _logbook_numbers(draw: Draw) -> Given:
    ranges = {"work": (2000, 5000), "idle": (600, 1500), "repair": (200, 600)}
    lengths = [draw.between(*ranges.get(activity, (1500, 3000)), 100) for activity in _LOGBOOK]
    assigned = (sum(lengths[0:8:2]) // 500 + draw.between(1, 3)) * 500
    ends = [sum(lengths[: count + 1]) for count in range(len(lengths))]
    return {"activities": list(_LOGBOOK), "ends": ends, "assigned": assigned}


@problem(
    "excavator-logbook",
    "An excavator's logbook",
    section="Three ways to measure a life",
    printed={
        "activities": _LOGBOOK,
        "ends": [3000, 4000, 6500, 6800, 10800, 12800, 14800, 15400, 18900],
        "assigned": 13000,
    },
    draw=_logbook_numbers,
)
def excavator_logbook(activities: list[str], ends: list[float], assigned: float) -> Task:
    starts = [0, *ends[:-1]]
    lines = list(zip(activities, starts, ends, strict=True))
    history = Timeline([(activity, end - start) for activity, start, end in lines])
    resource, life = history.technical_resource(), history.service_life()
    repairs = sum(length for activity, length in history.periods if activity == "repair")
    rows = "\n".join(f"| {activity} | {start} | {end} |" for activity, start, end in lines)
    exact: dict[str, Any] = {"unit": "h", "tolerance": 0.001}
    return Task(
        "An excavator's logbook gives the calendar time at which each period began and ended. The "
        "last period ended in the limiting state.\n\n"
        f"| Activity | From, h | To, h |\n|---|---|---|\n{rows}",
        [
            Number(
                "resource",
                "What was its technical resource?",
                resource,
                mistakes=[
                    Mistake(life, "This is calendar time. A resource counts only the work."),
                    Mistake(life - repairs, "Idling and storage do not move the hour meter."),
                ],
                **exact,
            ),
            Number(
                "service_life",
                "What was its service life?",
                life,
                mistakes=[
                    Mistake(resource, "This is operating time. The calendar runs all the time."),
                    Mistake(life - repairs, "Repairs are part of the service life too."),
                ],
                **exact,
            ),
            Number(
                "between_repairs",
                "What was its resource between the two repairs?",
                history.resources_between_repairs()[1],
                mistakes=[Mistake(starts[7] - ends[3], "The time in storage is not work.")],
                **exact,
            ),
            Number(
                "withdrawn",
                f"With an assigned resource of {tex(assigned)} h, at what calendar time would it "
                "have been withdrawn?",
                history.retirement(assigned),
                mistakes=[
                    Mistake(assigned, "This is what the hour meter shows then, not the calendar.")
                ],
                **exact,
            ),
        ],
        [
            "Find the length of each period, and keep a running total of the work alone.",
            "Find the period in which that total passes the assigned resource. How far into the "
            "period does it happen?",
        ],
    )


def _meter(periods: Periods, t: float) -> float:
    return Timeline(periods).operating_time(t)


def _finished_periods_only(periods: Periods, t: float) -> float:
    calendar, operating = Timeline(periods).clocks()
    return operating[calendar <= t][-1]


def _counts_repairs(periods: Periods, t: float) -> float:
    return _meter([("work" if kind == "repair" else kind, length) for kind, length in periods], t)


@problem("hour-meter", "Build an hour meter", section="Three ways to measure a life")
def hour_meter() -> Task:
    logbooks = [
        [("work", 100), ("idle", 50), ("work", 200)],
        [("storage", 80), ("work", 40), ("repair", 30), ("work", 150), ("idle", 20)],
        [("idle", 500)],
    ]
    return Task(
        "Write `hour_meter(periods, t)`, which returns the operating time at the calendar time "
        '`t`. `periods` is a list such as `[("work", 100), ("idle", 50), ("work", 200)]`, for '
        "which the meter shows 130 at `t = 180`. After the last period the meter stands still. "
        "Start from the loop in the chapter, and do without `bt.Timeline`.",
        [
            Function(
                "hour_meter",
                "Hand in the function.",
                _meter,
                arguments="periods, t",
                cases=[(log, t) for log in logbooks for t in (0, 60, 100, 130, 180, 310, 1000)],
                slack=1e-9,
                points=3,
                mistakes=[
                    Mistake(
                        _finished_periods_only,
                        "The function misses the part of a period that is still going on at t.",
                    ),
                    Mistake(_counts_repairs, "The meter must stand still during a repair too."),
                ],
            )
        ],
        [
            "Keep a variable for the calendar time that is still left before `t`.",
            "Of each period, only `min(hours, left)` has passed. Take that from `left`, and add it "
            "to the meter if the activity is work.",
        ],
    )


def _generator_numbers(draw: Draw) -> Given:
    # Each limit in turn is the one that runs out first.
    by_hours, by_starts, by_age = draw.shuffled([draw.between(6, 10), 12, draw.pick([15, 20])])
    runs, length = draw.between(100, 300, 50), draw.between(3, 8)
    return {
        "max_hours": by_hours * runs * length,
        "max_starts": by_starts * runs,
        "max_years": by_age,
        "runs": runs,
        "length": length,
    }


@problem(
    "whichever-comes-first",
    "Whichever comes first",
    section="When the hour meter misleads",
    printed={"max_hours": 12000, "max_starts": 2000, "max_years": 20, "runs": 250, "length": 4},
    draw=_generator_numbers,
)
def whichever_comes_first(
    max_hours: float, max_starts: float, max_years: float, runs: float, length: float
) -> Task:
    years = {"hours": max_hours / (runs * length), "starts": max_starts / runs, "age": max_years}
    life = min(years.values())
    merged_life = min(years["hours"], 2 * years["starts"], max_years)
    return Task(
        f"A diesel generator must be withdrawn after {tex(max_hours)} h of work, or "
        f"{tex(max_starts)} starts, or {tex(max_years)} years, whichever comes first. It is "
        f"started {tex(runs)} times a year, and runs for {tex(length)} h each time.",
        [
            Choose(
                "first_limit",
                "Which limit does it reach first?",
                min(years, key=years.__getitem__),
                options=dict.fromkeys(years, ""),
            ),
            Number(
                "hours_worked",
                "What does its hour meter show when it is withdrawn?",
                life * runs * length,
                unit="h",
                mistakes=[
                    Mistake(
                        max(years.values()) * runs * length,
                        "This waits for the last of the limits. The first one ends the service.",
                    )
                ],
            ),
            Number(
                "years_if_merged",
                "The owner could do the same work with half as many runs, each twice as long. "
                "For how many years would a new generator then serve?",
                merged_life,
                unit="years",
                points=2,
                mistakes=[
                    Mistake(
                        min(years["hours"] / 2, years["starts"], max_years / 2),
                        "The hours of work in a year have not changed, and nor has the calendar.",
                    )
                ],
            ),
        ],
        [
            "Three limits in three units cannot be compared. Turn each of them into years.",
            "Merging the runs changes only one of the three. Then look for the smallest again.",
        ],
    )
