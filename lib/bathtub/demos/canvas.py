"""A figure that is redrawn quickly: its axes are drawn once, and only the curves each time."""

import math
from collections.abc import Callable, Sequence
from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

from bathtub.figures.style import INDICATOR_AXES, TIME_AXIS
from bathtub.output.language import say

_DPI = 96
_MOST_BACKGROUNDS = 24


class Panel:
    """One set of axes, with settings for `Axes.set`.

    Give `xlim` and `ylim`: the reader sees a curve move only against axes that stay still.
    `key` maps a curve's name to its colour, or to `Line2D` settings, and becomes a legend at
    `key_at`. A `diagram` panel has no axes. A panel that `grows` doubles its height for as long as
    something would not fit, which suits a few extreme settings.
    """

    def __init__(
        self,
        key: dict[str, Any] | None = None,
        key_at: str = "upper right",
        diagram: bool = False,
        grows: bool = False,
        **settings: Any,
    ) -> None:
        self.key, self.key_at, self.diagram, self.settings = key or {}, key_at, diagram, settings
        self.grows = grows

    @classmethod
    def indicator(cls, name: str, times: tuple[float, float], top: float, **more: Any) -> "Panel":
        """A panel for one of a law's indicators, such as "hazard", from 0 up to `top`."""
        return cls(title=INDICATOR_AXES[name], xlabel=TIME_AXIS, xlim=times, ylim=(0, top), **more)

    def prepare(self, axes: Any) -> None:
        settings = dict(self.settings)
        for name in settings.keys() & {"title", "xlabel", "ylabel"}:
            settings[name] = say(settings[name])
        for name in settings.keys() & {"xticklabels", "yticklabels"}:
            settings[name] = [say(label) for label in settings[name]]
        axes.set(**settings)
        if self.diagram:
            axes.set_axis_off()
        for name, look in self.key.items():
            style = {"color": look} if isinstance(look, str) else look
            axes.plot([], [], label=say(name), **style)
        if self.key:
            axes.legend(loc=self.key_at, fontsize=9)

    def make_room(self, axes: Axes) -> None:
        if self.grows:
            bottom, top = self.settings["ylim"]
            while top < axes.dataLim.ymax < math.inf:
                top *= 2
            axes.set_ylim(bottom, top)


class Canvas:
    """The figure behind a demo."""

    def __init__(self, panels: Sequence[Panel], size: tuple[float, float] | None = None) -> None:
        columns = 2 if len(panels) == 4 else len(panels)
        rows = len(panels) // columns
        self.figure = Figure(figsize=size or (7.6, 1.5 + 1.7 * rows), dpi=_DPI)
        self._surface: Any = FigureCanvasAgg(self.figure)
        self.figure.subplots(rows, columns)
        self.axes: list[Axes] = self.figure.axes
        for panel, axes in zip(panels, self.axes, strict=True):
            panel.prepare(axes)
        self._fixed = {artist for axes in self.axes for artist in axes.get_children()}
        self._panels = panels
        self._backgrounds: dict[object, tuple[Any, list[Any]]] = {}

    def compose(self, draw: Callable[[list[Axes]], str]) -> str:
        """Wipe what was drawn last, call `draw`, and return its words."""
        for artist in self._drawn():
            artist.remove()
        for axes in self.axes:
            axes.containers.clear()
            axes.set_prop_cycle(None)
            axes.relim()
        words = draw(self.axes)
        for panel, axes in zip(self._panels, self.axes, strict=True):
            panel.make_room(axes)
        return words

    def render(self, draw: Callable[[list[Axes]], str]) -> tuple[Image.Image, str]:
        """The picture that `draw` makes, and its words."""
        words = self.compose(draw)
        drawn = sorted(self._drawn(), key=Artist.get_zorder)
        if (state := self._state()) not in self._backgrounds:
            if len(self._backgrounds) == _MOST_BACKGROUNDS:
                self._backgrounds.popitem()
            for artist in drawn:
                artist.set_animated(True)
            self._surface.draw()
            places = [axes.get_position(original=True) for axes in self.axes]
            self._backgrounds[state] = self._surface.copy_from_bbox(self.figure.bbox), places
        background, places = self._backgrounds[state]
        for axes, place in zip(self.axes, places, strict=True):
            axes.set_position(place)
            axes.apply_aspect()
            axes.set_in_layout(True)
        self._surface.restore_region(background)
        for artist in drawn:
            self.figure.draw_artist(artist)
        size = self._surface.get_width_height()
        return Image.frombytes("RGBA", size, self._surface.buffer_rgba()).convert("RGB"), words

    def _drawn(self) -> list[Artist]:
        children = (artist for axes in self.axes for artist in axes.get_children())
        return [artist for artist in children if artist not in self._fixed]

    def _state(self) -> object:
        """What the background shows. Each one not seen before costs a full redraw."""
        shown = ("xlim", "ylim", "xlabel", "ylabel", "xscale", "yscale")
        return tuple(
            (axes.get_title(loc="left"), *(getattr(axes, f"get_{name}")() for name in shown))
            for axes in self.axes
        )
