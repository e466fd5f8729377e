"""A slider's errors are invisible to nbval, so every demo is called here directly."""

import io
import itertools
from functools import partial

import numpy as np
import pytest
from matplotlib.collections import Collection, PathCollection
from PIL import Image

from bathtub.demos import Panel, Slider, all_demos, demo
from bathtub.demos.canvas import Canvas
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


# Panels whose curve truly goes to infinity at t = 0.
UNBOUNDED = {
    "degradation.replacement_cost": 0,
    "life_laws.law_explorer": 0,
    "systems.gain": 1,
}


def outline(artist):
    """The points of a curve, a band, a bar or a marker, as shares of its panel."""
    if isinstance(artist, PathCollection):
        points = artist.get_offset_transform().transform(artist.get_offsets())
    else:
        paths = artist.get_paths() if isinstance(artist, Collection) else [artist.get_path()]
        vertices = np.vstack([np.empty((0, 2)), *(path.vertices for path in paths)])
        points = artist.get_transform().transform(vertices)
    return artist.axes.transAxes.inverted().transform(points[np.isfinite(points).all(axis=1)])


@pytest.mark.parametrize("name", all_demos())
def test_a_demo_stays_within_its_axes(name):
    shown = all_demos()[name]
    canvas, corners = (
        Canvas(shown.panels),
        list(itertools.product(*map(ends, shown.controls.values()))),
    )
    for corner in corners[:: len(corners) // 32 | 1]:
        canvas.compose(partial(shown.draw, **dict(zip(shown.controls, corner, strict=True))))
        for place, axes in enumerate(canvas.axes):
            for artist in (*axes.lines, *axes.collections, *axes.patches):
                x, y = outline(artist).T
                assert ((x > -0.01) & (x < 1.01)).all(), (corner, place)
                assert (y < 1.01).all() or UNBOUNDED.get(name) == place, (corner, place)
                # A curve may sink out of sight, as any does on a logarithmic scale, but not whole.
                assert not len(y) or ((y > -0.01) & (y < 1.01)).any(), (corner, place)


@demo("A line.", [Panel(xlim=(0, 1), ylim=(0, 100))], top=Slider.steps("Top", 0, 100, 1, start=7))
def line(axes, top):
    axes[0].plot([0, 1], [0, top])
    return f"It reaches <{top}>."


def test_the_live_view_changes_one_image_in_place():
    knobs, image, readout, _ = live_view(line.renderer(), line.controls, line.description).children
    before = bytes(image.value)
    knobs.children[0].value = 90
    assert bytes(image.value) != before
    assert Image.open(io.BytesIO(image.value)).tobytes() == line.renderer()(top=90)[0].tobytes()
    assert readout.value == "It reaches &lt;90&gt;."


def test_the_static_view_stores_few_frames_and_opens_on_the_start():
    html = static_view(line.renderer(), line.controls, line.description)["text/html"]
    assert html.count('alt="A line."') == 22
    assert '<div class="bathtub-frame"><p><b>Top: 7</b>' in html
