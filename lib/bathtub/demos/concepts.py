"""The demo for chapter 1."""

from matplotlib.axes import Axes

from bathtub.demos import Panel, Slider, demo
from bathtub.figures.concepts import ACTIVITY_COLOURS, CALENDAR_AXIS, OPERATING_AXIS, draw_timeline
from bathtub.foundations.concepts import Timeline
from bathtub.output.language import phrase, say

_KEY = {name: {"color": ACTIVITY_COLOURS[name], "lw": 8} for name in ("work", "idle", "repair")}


@demo(
    phrase(
        "A pump's operating time against the calendar, with its periods of work, idling and repair."
    ),
    [
        Panel(
            key=_KEY,
            key_at="lower right",
            xlabel=CALENDAR_AXIS,
            ylabel=OPERATING_AXIS,
            xlim=(0, 54_000),
            ylim=(-3000, 32_000),
        )
    ],
    size=(7.6, 3.7),
    idle=Slider.steps(phrase("Second idle period, h"), 0, 10_000, 500, start=3000),
    overhaul=Slider.steps(phrase("Overhaul, h"), 500, 4000, 500, start=1500),
    last_run=Slider.steps(phrase("Work after the overhaul, h"), 1000, 10_000, 500, start=6000),
    assigned=Slider.steps(phrase("Assigned resource, h"), 10_000, 30_000, 1000, start=20_000),
)
def timeline(
    axes: list[Axes], idle: float, overhaul: float, last_run: float, assigned: float
) -> str:
    first_half = [("work", 6000), ("idle", 2000), ("work", 4000), ("repair", 500), ("work", 5000)]
    second_half = [("idle", idle), ("work", 3000), ("repair", overhaul), ("work", last_run)]
    history = Timeline([*first_half, *second_half])
    draw_timeline(axes[0], history, assigned)
    resource = history.technical_resource()
    measures = say(
        "The technical resource is {resource:,.0f} h, and the service life is "
        "{service_life:,.0f} h.",
        resource=resource,
        service_life=history.service_life(),
    )
    if assigned > resource:
        return " ".join(
            [measures, say("The limiting state comes before the assigned resource is used up.")]
        )
    withdrawal = say(
        "The assigned resource runs out after {calendar:,.0f} "
        "calendar hours, and leaves {unused:,.0f} h of work unused.",
        calendar=history.retirement(assigned),
        unused=resource - assigned,
    )
    return " ".join([measures, withdrawal])
