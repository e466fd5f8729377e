"""Problems for chapter 1: the hour meter and the calendar."""

from collections.abc import Sequence
from typing import Any

from bathtub.foundations.concepts import Timeline
from bathtub.problems import (
    Choose,
    Draw,
    Function,
    Given,
    Mistake,
    NearMiss,
    Number,
    Task,
    phrase,
    problem,
    stated,
    wrong_options,
)

Periods = Sequence[tuple[str, float]]

_WORK, _IDLE, _REPAIR, _STORAGE = (
    phrase("work"),
    phrase("idle"),
    phrase("repair"),
    phrase("storage"),
)
_LOGBOOK = [_WORK, _IDLE, _WORK, _REPAIR, _WORK, _STORAGE, _WORK, _REPAIR, _WORK]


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
    level="standard",
)
def excavator_logbook(activities: list[str], ends: list[float], assigned: float) -> Task:
    starts = [0, *ends[:-1]]
    lines = list(zip(activities, starts, ends, strict=True))
    history = Timeline([(activity, end - start) for activity, start, end in lines])
    resource, life = history.technical_resource(), history.service_life()
    repairs = sum(length for activity, length in history.periods if activity == "repair")
    rows = "\n".join(f"| {stated(activity)} | {start} | {end} |" for activity, start, end in lines)
    exact: dict[str, Any] = {"unit": "h", "tolerance": 0.001}
    idle, first_repair, stored, last_repair = (history.periods[i][1] for i in (1, 3, 5, 7))
    between = history.resources_between_repairs()
    worked = [length for activity, length in history.periods if activity == "work"]
    return Task(
        stated(
            "An excavator's logbook gives the calendar time at which each period began and "
            "ended. The last period ended in the limiting state.\n\n"
            "| Activity | From, h | To, h |\n"
            "|---|---|---|\n"
            "{rows}",
            rows=rows,
        ),
        [
            Number(
                "resource",
                "What was its technical resource?",
                resource,
                mistakes=[
                    Mistake(life, "This is calendar time. A resource counts only the work."),
                    Mistake(life - repairs, "Idling and storage do not move the hour meter."),
                    Mistake(resource + repairs, "The hour meter stands still during a repair."),
                    Mistake(
                        resource + idle, "An idle machine does no work, so its meter stands still."
                    ),
                    *(
                        Mistake(life - pause, "Idling, storage and repairs must all be left out.")
                        for pause in (idle, stored, idle + repairs)
                    ),
                    *(
                        Mistake(
                            part,
                            "This is only a part of the life. A resource runs across all repairs.",
                        )
                        for part in (worked[0], between[0], resource - worked[-1], ends[2])
                    ),
                    Mistake(
                        assigned,
                        "The assigned resource is a rule. The technical one is what the machine "
                        "did.",
                    ),
                ],
                hint="The technical resource is what the hour meter shows at the limiting state.",
                **exact,
            ),
            Number(
                "service_life",
                "What was its service life?",
                life,
                mistakes=[
                    Mistake(resource, "This is operating time. The calendar runs all the time."),
                    Mistake(life - repairs, "Repairs are part of the service life too."),
                    *(
                        Mistake(
                            life - pause, "Idling and storage are part of the service life too."
                        )
                        for pause in (idle, stored, idle + stored, stored + repairs)
                    ),
                    Mistake(
                        starts[-1],
                        "The service ends where the last period ends, not where it begins.",
                    ),
                ],
                hint="The service life is calendar time, from entering service to the limiting "
                "state.",
                **exact,
            ),
            Number(
                "between_repairs",
                "What was its resource between the two repairs?",
                history.resources_between_repairs()[1],
                mistakes=[
                    Mistake(starts[7] - ends[3], "The time in storage is not work."),
                    *(
                        Mistake(
                            span,
                            "This is calendar time, with a repair in it. A resource counts only "
                            "work.",
                        )
                        for span in (starts[7] - starts[3], ends[7] - ends[3], ends[7] - starts[3])
                    ),
                    *(
                        Mistake(
                            one,
                            "Storage does not end the stretch. Two periods of work lie between the "
                            "repairs.",
                        )
                        for one in worked[2:4]
                    ),
                    NearMiss(between[0], "This is the resource before the first repair."),
                    Mistake(
                        resource - worked[-1],
                        "This counts from new. Start at the end of the first repair.",
                    ),
                ],
                hint="Add the work done after the first repair ended and before the second began.",
                **exact,
            ),
            Number(
                "withdrawn",
                stated(
                    "With an assigned resource of {assigned} h, at what calendar time would it "
                    "have been withdrawn?",
                    assigned=assigned,
                ),
                history.retirement(assigned),
                mistakes=[
                    Mistake(assigned, "This is what the hour meter shows then, not the calendar."),
                    *(
                        Mistake(
                            assigned + pauses,
                            "Some pauses are left out. The calendar ran through all the idling, "
                            "storage and repairs.",
                        )
                        for pauses in (
                            idle + stored,
                            repairs,
                            idle + repairs,
                            stored + repairs,
                            idle + stored + first_repair,
                            idle + stored + last_repair,
                            idle + first_repair,
                        )
                    ),
                    Mistake(life, "The rule withdraws it before it reaches its limiting state."),
                    Mistake(
                        starts[-1],
                        "The meter has not yet reached the limit when the last period begins.",
                    ),
                ],
                hint="Find the period in which the total of work passes the assigned resource, and "
                "how far into that period it does so.",
                **exact,
            ),
        ],
        [
            "Find the length of each period, and keep a running total of the work alone.",
            "For each question, decide which clock it is about: the calendar or the hour meter.",
        ],
        digits=5,
    )


def _meter(periods: Periods, t: float) -> float:
    return Timeline(periods).operating_time(t)


def _finished_periods_only(periods: Periods, t: float) -> float:
    calendar, operating = Timeline(periods).clocks()
    return operating[calendar <= t][-1]


def _counts_repairs(periods: Periods, t: float) -> float:
    return _meter([("work" if kind == "repair" else kind, length) for kind, length in periods], t)


@problem(
    "hour-meter", "Build an hour meter", section="Three ways to measure a life", level="standard"
)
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
                hint="Of each period, only `min(hours, left)` has passed. Take that from `left`, "
                "and add it to the meter if the activity is work.",
            )
        ],
        [
            "Go through the periods in order, as the loop in the chapter does.",
            "Keep a variable for the calendar time that is still left before `t`.",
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
    level="standard",
)
def whichever_comes_first(
    max_hours: float, max_starts: float, max_years: float, runs: float, length: float
) -> Task:
    years = {"hours": max_hours / (runs * length), "starts": max_starts / runs, "age": max_years}
    life = min(years.values())
    merged_life = min(years["hours"], 2 * years["starts"], max_years)
    later = [span for span in years.values() if span > life]
    return Task(
        stated(
            "A diesel generator must be withdrawn after {max_hours} h of work, or {max_starts} "
            "starts, or {max_years} years, whichever comes first. It is started {runs} times a "
            "year, and runs for {length} h each time.",
            max_hours=max_hours,
            max_starts=max_starts,
            max_years=max_years,
            runs=runs,
            length=length,
        ),
        [
            Choose(
                "first_limit",
                "Which limit does it reach first?",
                min(years, key=years.__getitem__),
                options={
                    "hours": "the limit on hours of work",
                    "starts": "the limit on starts",
                    "age": "the limit on years",
                },
                mistakes=wrong_options(
                    min(years, key=years.__getitem__),
                    dict.fromkeys(
                        years,
                        "Another limit runs out sooner. Compare all three in years, not as they "
                        "are written.",
                    ),
                ),
                hint="Divide the limits on hours and on starts by what one year uses of each.",
            ),
            Number(
                "hours_worked",
                "What does its hour meter show when it is withdrawn?",
                life * runs * length,
                unit="h",
                mistakes=[
                    *(
                        Mistake(
                            span * runs * length,
                            "This waits for a later limit. The first one ends the service.",
                        )
                        for span in later
                    ),
                    Mistake(
                        life * runs,
                        "This is the number of starts. Each start brings several hours.",
                    ),
                    Mistake(runs * length, "This is the work of a single year."),
                    Mistake(
                        life * 8760,
                        "This is calendar time. The meter runs only while the generator does.",
                    ),
                    Mistake(
                        life, "This is the service life in years. The meter shows hours of work."
                    ),
                ],
                hint="Multiply the years of service by the hours worked in a year.",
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
                    ),
                    NearMiss(
                        life, "Half as many starts a year make the limit on starts last longer."
                    ),
                    *(
                        NearMiss(
                            span, "Another limit runs out before this. Compare all three again."
                        )
                        for span in (
                            years["hours"],
                            2 * years["starts"],
                            max_years,
                            2 * life,
                            2 * years["hours"],
                        )
                    ),
                    NearMiss(
                        min(years["hours"] / 2, 2 * years["starts"], max_years),
                        "The runs are twice as long but half as many, so a year's hours are the "
                        "same.",
                    ),
                    NearMiss(
                        years["starts"] / 2,
                        "Fewer starts a year make the limit last longer, not shorter.",
                    ),
                ],
                hint="Merging the runs changes only one of the three limits, counted in years. "
                "Then look for the smallest again.",
            ),
        ],
        [
            "Three limits in three units cannot be compared. Turn each of them into years.",
            "Begin with the hours that it works in one year.",
        ],
    )
