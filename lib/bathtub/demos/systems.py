"""Demos for chapters 8 to 10."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cache

import numpy as np
from matplotlib.axes import Axes

from bathtub.demos import Panel, Slider, Switch, demo
from bathtub.figures.sketch import Sketch
from bathtub.figures.structures import FAILED, PLAIN, REPEATED, sketch_of
from bathtub.figures.style import BLUE, GREY, RED, TIME_AXIS
from bathtub.laws.life_laws import Exponential
from bathtub.output.language import decimal_marks, phrase, say
from bathtub.structures import Element
from bathtub.structures.block_diagrams import bridge, k_of_n
from bathtub.structures.redundancy import mean_life_gain, unreliability_gain

_NAMES = (phrase("pump 1"), phrase("pump 2"), phrase("valve 1"), phrase("valve 2"), phrase("link"))
_BRIDGE = bridge(*(Element(name, 0.9) for name in _NAMES))
_FAILURE_ORDER = ("pump 1", "valve 2", "link", "pump 2", "valve 1")
_LOOKS = {phrase("works"): PLAIN, phrase("critical"): REPEATED, phrase("failed"): FAILED}
_SINGLE = {"color": GREY, "linestyle": "--"}

_COUNTS = np.geomspace(1, 10_000, 161)
_PUMP = Exponential(5e-4)
_HOURS = np.linspace(0, 6000, 201)
_TOP_GAIN = 1e6
_LOG_HOURS = np.geomspace(20, 10_000, 161)


@cache
def _bridge_sketch(longest_state: str) -> Sketch:
    """Laid out once for the longest state word, so that no box moves when its state changes."""
    drawing = sketch_of(_BRIDGE, False, notes=dict.fromkeys(_NAMES, longest_state))
    centred = Sketch()
    centred.add(drawing, -sum(drawing.bounds()[:2]) / 2)
    return centred


def _as_set(names: Iterable[str]) -> str:
    return "{" + ", ".join(say(name) for name in names) + "}"


@demo(
    phrase(
        "A bridge of two pumps, two valves and a link. Each is marked as "
        "working, critical or failed."
    ),
    [Panel(diagram=True, xlim=(-2.45, 2.45), ylim=(-1.1, 1.1))],
    size=(5.4, 2.4),
    failures=Slider(phrase("Failures in a sample history"), range(6), start=0),
    pump_1=Switch(phrase("Switch off pump 1"), start=False),
    pump_2=Switch(phrase("Switch off pump 2"), start=False),
    valve_1=Switch(phrase("Switch off valve 1"), start=False),
    valve_2=Switch(phrase("Switch off valve 2"), start=False),
    link=Switch(phrase("Switch off link"), start=False),
)
def switch_off(axes: list[Axes], failures: int, **switches: bool) -> str:
    down = {name for name in _NAMES if switches[name.replace(" ", "_")]}
    down.update(_FAILURE_ORDER[:failures])
    works = _BRIDGE.works(down)
    critical = [name for name in _NAMES if works and not _BRIDGE.works({*down, name})]
    sketch, boxes = _bridge_sketch(say("critical")), []
    for box in sketch.boxes:
        if name := box.text.partition("\n")[0]:
            state = "failed" if name in down else "critical" if name in critical else "works"
            fill, edge = _LOOKS[state]
            box = replace(box, text=f"{say(name)}\n{say(state)}", fill=fill, edge=edge)
        boxes.append(box)
    Sketch(boxes, sketch.wires).draw(axes[0])
    if not works:
        cut = next(cut for cut in _BRIDGE.minimal_cuts() if down.issuperset(cut))
        return say(
            "No water flows. The failed elements include the minimal cut {cut}.", cut=_as_set(cut)
        )
    path = next(path for path in _BRIDGE.minimal_paths() if down.isdisjoint(path))
    flow = say("Water flows along the minimal path {path}.", path=_as_set(path))
    if critical:
        return " ".join([flow, say("A failure of any critical element would stop it.")])
    return " ".join([flow, say("No single failure can stop it.")])


@demo(
    phrase(
        "The reliability of a series of equal elements against their number, "
        "and the short cut 1 − nq."
    ),
    [
        Panel(
            key={phrase("exact, pⁿ"): BLUE, phrase("short cut, 1 − nq"): _SINGLE},
            xscale="log",
            xlim=(1, 10_000),
            ylim=(0, 1.25),
            yticks=[0, 0.25, 0.5, 0.75, 1],
            xlabel=phrase("Number of elements n"),
            title=phrase("Reliability of the system"),
        )
    ],
    count=Slider(
        phrase("Number of elements n"),
        [*(lead * 10**power for power in range(4) for lead in (1, 2, 5)), 10_000],
        start=10,
    ),
    p=Slider(
        phrase("Reliability of one element"), [0.9, 0.95, 0.99, 0.995, 0.999, 0.9999], start=0.99
    ),
)
def element_count(axes: list[Axes], count: int, p: float) -> str:
    axes[0].plot(_COUNTS, 1 - _COUNTS * (1 - p), color=GREY, linestyle="--")
    axes[0].plot(_COUNTS, p**_COUNTS, color=BLUE)
    axes[0].plot(count, p**count, "o", color=RED, markersize=8, clip_on=False)
    value = decimal_marks(f"{p**count:.4g}") if p**count > 1e-99 else say("less than 1e-99")
    return say(
        "With n = {count:,}, the mean number of failed elements is nq = {failed:.4g}, and "
        "the reliability of the system is {value}.",
        count=count,
        failed=count * (1 - p),
        value=value,
    )


@demo(
    phrase(
        "The reliability of a group of running pumps, and its gain over the "
        "same pumps with no spares."
    ),
    [
        Panel.indicator(
            "reliability",
            (0, 6000),
            1.03,
            key={phrase("group"): BLUE, phrase("no spares"): _SINGLE},
        ),
        Panel(
            xscale="log",
            yscale="log",
            xlim=(20, 10_000),
            ylim=(0.7, _TOP_GAIN),
            xlabel=TIME_AXIS,
            title=phrase("Gain in unreliability"),
        ),
    ],
    spares=Slider(phrase("Spare pumps"), range(7), start=1),
    mission=Slider(phrase("Mission time, h"), [24, 72, 168, 360, 720, 1440, 2160, 4320], start=720),
    needed=Slider(phrase("Pumps needed r"), range(1, 5), start=1),
)
def gain(axes: list[Axes], spares: int, mission: float, needed: int) -> str:
    bare, group = (k_of_n(needed, *[_PUMP] * n) for n in (needed, needed + spares))
    ratio = unreliability_gain(bare, group, mission)
    axes[0].plot(_HOURS, group.reliability(_HOURS), color=BLUE)
    axes[0].plot(_HOURS, bare.reliability(_HOURS), color=GREY, linestyle="--")
    axes[0].plot(mission, group.reliability(mission), "o", color=RED)
    axes[1].plot(_LOG_HOURS, unreliability_gain(bare, group, _LOG_HOURS), color=BLUE)
    # A gain that is off the scale shows as an arrowhead at the top edge.
    marker = "o" if ratio <= _TOP_GAIN else "^"
    axes[1].plot(mission, min(ratio, _TOP_GAIN), marker, color=RED, clip_on=False)
    return say(
        "Over {mission:,} h the spares divide Q by {ratio:,.2f}. They multiply the mean "
        "life by {gain:.2f}.",
        mission=mission,
        ratio=ratio,
        gain=mean_life_gain(bare, group),
    )
