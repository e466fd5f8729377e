"""Problems for chapter 1: from a log or a list of lives to a decision."""

from bathtub.problems import (
    Choose,
    Count,
    Draw,
    Given,
    Mistake,
    Number,
    Probability,
    Task,
    problem,
    stated,
    wrong_options,
)

_EVENTS = [
    "The belt is loaded beyond its rating, and tears",
    "The chute is not cleaned as the rules require, and blocks",
    "A shaft that was drawn too thin snaps",
    "A roller wears out after its full life, and seizes",
    "A cover gets dented, and the conveyor runs on",
]


def _hours_by_cause(times: list[int], hours: list[int]) -> dict[str, int]:
    belt, chute, shaft, roller, _ = (count * each for count, each in zip(times, hours, strict=True))
    return {"misuse": belt + chute, "design": shaft, "ageing": roller}


def _log_numbers(draw: Draw) -> Given:
    while True:
        times = [draw.between(*span) for span in [(2, 4), (6, 9), (2, 3), (4, 6), (3, 6)]]
        hours = [*(draw.between(*span) for span in [(6, 12), (2, 3), (25, 50, 5), (12, 24)]), 0]
        lost = _hours_by_cause(times, hours)
        _, second, first = sorted(lost.values())
        counts = [times[0] + times[1], times[2], times[3]]
        slips = [0.5, *(n / sum(counts) for n in counts), *(h / sum(hours) for h in hours[2:4])]
        # The commonest cause must not be the dearest, or counting would do as well as weighing.
        if (
            lost["misuse"] < first
            and first > 1.1 * second
            and all(abs(first / sum(lost.values()) - slip) > 0.02 for slip in slips)
        ):
            return {"times": times, "hours": hours}


@problem(
    "conveyor-log",
    "Where to spend the money",
    section="What a failure log can tell you",
    printed={"times": [3, 8, 2, 5, 4], "hours": [8, 2, 45, 14, 0]},
    draw=_log_numbers,
    level="routine",
)
def conveyor_log(times: list[int], hours: list[int]) -> Task:
    lost = _hours_by_cause(times, hours)
    dearest, total, failures = max(lost, key=lost.__getitem__), sum(lost.values()), sum(times[:4])
    rows = "\n".join(
        f"| {stated(event)} | {count} | {each} |"
        for event, count, each in zip(_EVENTS, times, hours, strict=True)
    )
    return Task(
        stated(
            "A quarry has the money to remove one cause of its conveyor's failures. It wants "
            "to lose as few hours as it can. Here is the log of one year.\n\n"
            "| Event | Times | Hours lost each time |\n"
            "|---|--:|--:|\n"
            "{rows}",
            rows=rows,
        ),
        [
            Count(
                "failures",
                "How many failures were there?",
                failures,
                mistakes=[
                    Mistake(
                        sum(times),
                        "An event that leaves the object operable is damage, not a failure.",
                    ),
                    *(
                        Mistake(
                            kinds, "This counts the lines of the log. Each happened several times."
                        )
                        for kinds in (4, 5)
                    ),
                    *(
                        Mistake(
                            failures - misused,
                            "A stoppage is a failure, whoever is to blame for it.",
                        )
                        for misused in (times[1], times[0] + times[1])
                    ),
                ],
                hint="A failure is an event after which the conveyor cannot do its job.",
            ),
            Number(
                "misuse_hours",
                "How many hours were lost through misuse?",
                lost["misuse"],
                unit="h",
                tolerance=0.001,
                mistakes=[
                    Mistake(
                        hours[0] + hours[1],
                        "Multiply each line's hours by the times that it happened.",
                    ),
                    Mistake(
                        times[0] + times[1], "This is the number of such failures, not their hours."
                    ),
                    *(
                        Mistake(
                            times[i] * hours[i],
                            "More than one line of the log tells of a broken rule.",
                        )
                        for i in (0, 1)
                    ),
                    Mistake(
                        lost["misuse"] + lost["ageing"],
                        "Wear after a full life breaks no rule of use.",
                    ),
                    Mistake(total, "This is the loss from all the causes together."),
                ],
                hint="Misuse means that a rule of use was broken. Multiply along each such line, "
                "then add.",
            ),
            Choose(
                "cause",
                "Which cause should the quarry remove?",
                dearest,
                options=dict.fromkeys(lost, ""),
                mistakes=wrong_options(
                    dearest,
                    {
                        "misuse": "This is the commonest cause, but the quarry counts hours.",
                        "design": "These are the longest stoppages, but how often they come "
                        "matters too.",
                        "ageing": "Another cause costs more hours in the year. Add up each of the "
                        "three.",
                    },
                ),
                hint="Find the hours lost in the year to each cause, and compare them.",
            ),
            Probability(
                "saved",
                "What share of the lost hours would that save?",
                lost[dearest] / total,
                slack=0.005,
                mistakes=[
                    *(
                        Mistake(
                            lost[cause] / total, "This is the share of a cause that costs less."
                        )
                        for cause in lost
                        if cause != dearest
                    ),
                    *(
                        Mistake(
                            count / failures, "This is a share of the failures, not of the hours."
                        )
                        for count in (times[0] + times[1], times[2], times[3])
                    ),
                    *(
                        Mistake(each / sum(hours), "Weigh each line by the times that it happened.")
                        for each in hours[2:4]
                    ),
                ],
                hint="Divide the hours lost to that cause by the hours lost to all causes.",
            ),
        ],
        [
            "Write the cause beside each line, and cross out whatever is not a failure.",
            "Add a column for the hours that each line cost in the whole year.",
        ],
    )


def _pump_numbers(draw: Draw) -> Given:
    while True:
        spare_flow, flow_loss = draw.between(12, 24, 3), draw.pick([2, 3, 4, 5])
        spare_wall, microns = draw.between(2, 4), draw.pick([100, 125, 160, 200])
        # The casing must not give out close to a failure, where rounding would decide the count.
        impellers, rest = divmod(1000 * spare_wall * flow_loss, microns * spare_flow)
        if impellers >= 2 and 2 < 10 * rest / (microns * spare_flow) < 8:
            least_flow, least_wall = draw.between(60, 120, 10), draw.between(5, 7)
            return {
                "flow": least_flow + spare_flow,
                "least_flow": least_flow,
                "flow_loss": flow_loss,
                "wall": least_wall + spare_wall,
                "least_wall": least_wall,
                "wall_loss": microns / 1000,
                "daily": draw.pick([6, 8, 10, 16]),
            }


@problem(
    "sand-in-the-pump",
    "Two limits on one pump",
    section="A failure is an event",
    printed={
        "flow": 108,
        "least_flow": 90,
        "flow_loss": 3,
        "wall": 10,
        "least_wall": 6,
        "wall_loss": 0.125,
        "daily": 10,
    },
    draw=_pump_numbers,
    level="standard",
)
def sand_in_the_pump(
    flow: float,
    least_flow: float,
    flow_loss: float,
    wall: float,
    least_wall: float,
    wall_loss: float,
    daily: float,
) -> Task:
    first = 1000 * (flow - least_flow) / flow_loss
    resource = 1000 * (wall - least_wall) / wall_loss
    per_thousand = "The losses are given per 1000 hours, not per hour."
    return Task(
        stated(
            "A new pump delivers {flow} m³/h, and must deliver at least {least_flow}. Sand "
            "wears its impeller, and the flow falls by {flow_loss} m³/h in every 1000 h of "
            "work. At each failure a new impeller restores the full flow at once. Sand also "
            "thins the casing, which cannot be mended, by {wall_loss} mm in every 1000 h. The "
            "casing starts at {wall} mm, and is unsafe below {least_wall} mm. The pump works "
            "{daily} h a day, all year round.",
            flow=flow,
            least_flow=least_flow,
            flow_loss=flow_loss,
            wall_loss=wall_loss,
            wall=wall,
            least_wall=least_wall,
            daily=daily,
        ),
        [
            Number(
                "first_failure",
                "What is the operating time to the first failure?",
                first,
                unit="h",
                mistakes=[
                    Mistake(
                        1000 * flow / flow_loss,
                        "The pump fails at the criterion, long before the flow is zero.",
                    ),
                    Mistake(
                        1000 * least_flow / flow_loss,
                        "It is the margin above the criterion that wear uses up.",
                    ),
                    Mistake(first / 1000, per_thousand),
                    Mistake(
                        first * 24 / daily,
                        "This is calendar time. Operating time counts only work.",
                    ),
                    Mistake(
                        resource, "This is when the casing gives out. The flow is too low sooner."
                    ),
                ],
                hint="Divide the margin of flow above the failure criterion by the speed at which "
                "it is lost.",
            ),
            Number(
                "resource",
                "What is the technical resource?",
                resource,
                unit="h",
                mistakes=[
                    Mistake(first, "A failure that is repaired does not end the resource."),
                    Mistake(
                        1000 * wall / wall_loss,
                        "The limiting state comes when the wall is unsafe, not when it is gone.",
                    ),
                    Mistake(
                        1000 * least_wall / wall_loss,
                        "It is the margin above the safe thickness that wear uses up.",
                    ),
                    Mistake(resource / 1000, per_thousand),
                    Mistake(
                        resource * 24 / daily, "This is calendar time. A resource counts only work."
                    ),
                ],
                hint="The resource ends at the limiting state. Which of the two limits cannot be "
                "repaired?",
            ),
            Number(
                "service_life",
                "What is the service life?",
                resource / (365 * daily),
                unit="years",
                mistakes=[
                    Mistake(
                        resource / 8760,
                        "The pump does not work round the clock, and the calendar runs on.",
                    ),
                    Mistake(resource / daily, "This is in days. Turn it into years."),
                    Mistake(resource / 365, "A day brings several hours of work, not one."),
                ],
                hint="Divide the resource by the hours of work in a year.",
                follows=lambda resource: resource / (365 * daily),
            ),
            Count(
                "spares",
                "How many spare impellers will the pump use in its life?",
                int(resource // first),
                mistakes=[
                    Mistake(
                        resource // first + 1,
                        "The first impeller comes with the pump. Count only the failures.",
                    ),
                    Mistake(
                        resource // first - 1,
                        "Every failure before the limiting state takes a spare, even the last.",
                    ),
                ],
                hint="Count the failures that come before the limiting state.",
                follows=lambda first_failure, resource: resource // first_failure,
            ),
        ],
        [
            "One limit is a failure criterion, and the other sets the limiting state.",
            "Draw a line of operating time, and mark the failures and the end of the life on it.",
        ],
    )


def _rope_numbers(draw: Draw) -> Given:
    rule = draw.between(3000, 6000, 500)
    # One rope falls short of the rule, and the next would fall short of the rule after it.
    gaps = [-draw.pick([200, 300, 400, 600, 700]), draw.between(300, 400, 100)]
    # The proposed rule is too late for fewer than half, so that the two counts differ.
    steps = [(1, 2)] * 3 + [(3, 5)] * 7
    gaps += [500 * draw.between(*span) + draw.between(100, 400, 100) for span in steps]
    return {
        "resources": draw.shuffled([rule + gap for gap in gaps]),
        "proposed": rule + draw.pick([1000, 1500]),
    }


@problem(
    "hoist-ropes",
    "When to withdraw a rope",
    section="Why throw away a working pump?",
    printed={
        "resources": [5600, 4300, 6200, 5100, 3400, 6700, 4800, 5900, 5300, 6400, 4700, 5700],
        "proposed": 5000,
    },
    draw=_rope_numbers,
    level="hard",
)
def hoist_ropes(resources: list[int], proposed: int) -> Task:
    def given_up(assigned: float) -> float:
        return sum(max(resource - assigned, 0) for resource in resources)

    shortest, second = sorted(resources)[:2]
    rule, late = second // 500 * 500, sum(resource < proposed for resource in resources)
    unused, total = given_up(rule), sum(resources)
    return Task(
        stated(
            "Twelve hoist ropes were run on a rig to their limiting state. Their technical "
            "resources, in hours, were {resources}. Take them as typical of the make. A mine "
            "will accept that one rope in twelve reaches its limiting state in service, but no "
            "more.",
            resources=", ".join(map(str, resources)),
        ),
        [
            Count(
                "too_late",
                stated(
                    "For how many of the twelve would an assigned resource of {proposed} h "
                    "come too late?",
                    proposed=proposed,
                ),
                late,
                mistakes=[
                    Mistake(
                        12 - late, "These ropes outlast the rule, so it withdraws them in time."
                    ),
                    Mistake(
                        late - 1,
                        "Count every rope that ends before the rule, the accepted one too.",
                    ),
                ],
                hint="The rule is too late for a rope whose own resource is shorter than the "
                "assigned one.",
            ),
            Number(
                "assigned",
                "What is the largest assigned resource, in whole multiples of 500 h, that the mine "
                "can accept?",
                rule,
                unit="h",
                tolerance=0.001,
                points=2,
                mistakes=[
                    Mistake(
                        rule + 500, "This is rounded upwards, and comes too late for a second rope."
                    ),
                    Mistake(
                        second,
                        "This is the very limit. Round it to the safe side, as the question asks.",
                    ),
                    *(
                        Mistake(
                            value, "This protects every rope, but the mine accepts one in twelve."
                        )
                        for value in (shortest, shortest // 500 * 500)
                    ),
                    *(
                        Mistake(
                            value,
                            "A rule near the average is too late for about half of the ropes.",
                        )
                        for value in (total / 12, total // 6000 * 500, total // 6000 * 500 + 500)
                    ),
                ],
                hint="Sort the resources. The rule may lie above the shortest, but not above the "
                "next.",
            ),
            Number(
                "given_up",
                "How many hours of good work would that rule throw away, over all twelve ropes?",
                unused,
                unit="h",
                tolerance=0.001,
                mistakes=[
                    Mistake(
                        total - 12 * rule,
                        "The rope that ends early gives up nothing. It does not give hours back.",
                    ),
                    Mistake(
                        unused + rule - shortest,
                        "The rope that ends early has no unused hours to add.",
                    ),
                    Mistake(
                        unused / 12, "This is the loss for one rope on average. Give the total."
                    ),
                    Mistake(
                        total - unused,
                        "These are the hours that the ropes work, not those thrown away.",
                    ),
                    Mistake(
                        12 * rule, "This is the work that the rule allows, not what it throws away."
                    ),
                ],
                hint="Each rope that is withdrawn by the rule gives up its own resource less the "
                "assigned one.",
                follows=lambda assigned: given_up(assigned),
            ),
        ],
        [
            "Write the resources in rising order.",
            "A rope serves until its own resource or the assigned one runs out, whichever is "
            "first.",
        ],
        digits=5,
    )
