"""A slider's errors are invisible to nbval, so every demo is called here directly."""

import itertools

import pytest

from bathtub.demos import Panel, Slider, all_demos, demo
from bathtub.demos.views import live_view, static_view


def ends(control):
    return [control.values[0], control.values[-1]] if type(control) is Slider else control.values


@pytest.mark.parametrize("name", all_demos())
def test_a_demo_draws_at_the_ends_of_every_control(name):
    controls, render = all_demos()[name].controls, all_demos()[name].renderer()
    first, _ = render()
    singly = [{key: value} for key, control in controls.items() for value in ends(control)]
    corners = list(itertools.product(*map(ends, controls.values())))
    # An odd stride, so that the corners tried differ in every control.
    some_corners = [*corners[:: len(corners) // 16 | 1], corners[-1]]
    for values in singly + [dict(zip(controls, c, strict=True)) for c in some_corners]:
        _, words = render(**values)
        assert words.endswith("."), values
        assert "nan" not in words.replace(".", " ").replace(",", " ").split(), values
    main = next(iter(controls))
    assert len({render(**{main: value})[0].tobytes() for value in ends(controls[main])}) > 1
    assert render()[0].tobytes() == first.tobytes(), "an earlier frame left a trace"


@demo("A line.", [Panel(xlim=(0, 1), ylim=(0, 100))], top=Slider.steps("Top", 0, 100, 1, start=7))
def line(axes, top):
    axes[0].plot([0, 1], [0, top])
    return f"It reaches <{top}>."


def test_the_live_view_changes_one_image_in_place():
    knobs, image, readout, _ = live_view(line.renderer(), line.controls, line.description).children
    before = bytes(image.value)
    knobs.children[0].value = 90
    assert bytes(image.value) != before
    assert readout.value == "It reaches &lt;90&gt;."


def test_the_static_view_stores_few_frames_and_opens_on_the_start():
    html = static_view(line.renderer(), line.controls, line.description)["text/html"]
    assert html.count('alt="A line."') == 22
    assert '<div class="bathtub-frame"><p><b>Top: 7</b>' in html
