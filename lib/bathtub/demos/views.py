"""The two faces of a demo: live widgets with a kernel, and stored frames without one."""

import base64
import io
import struct
import zlib
from collections.abc import Callable
from html import escape
from typing import Any

import ipywidgets
import numpy as np
from PIL import Image

from bathtub.demos.controls import Control
from bathtub.output.language import say

Frame = tuple[Image.Image, str]

MOST_STORED_FRAMES = 21
_SHOW_FRAME = (
    "this.closest('.bathtub-demo').querySelectorAll('.bathtub-frame')"
    ".forEach((frame, index) => frame.hidden = index != this.value)"
)


def png(picture: Image.Image, compression: int = 1) -> bytes:
    """The picture as PNG. Light compression is the quickest to reach the screen."""
    if picture.mode == "RGB":
        return _unfiltered_png(picture, compression)
    buffer = io.BytesIO()
    picture.save(buffer, "PNG", compress_level=compression)
    return buffer.getvalue()


def _unfiltered_png(picture: Image.Image, compression: int) -> bytes:
    """Pillow tries five filters on each row, which is slow and gains a plot nothing."""
    rows = np.pad(np.asarray(picture).reshape(picture.height, -1), ((0, 0), (1, 0)))
    header = struct.pack(">II5B", *picture.size, 8, 2, 0, 0, 0)
    chunks = [b"IHDR" + header, b"IDAT" + zlib.compress(rows.tobytes(), compression), b"IEND"]
    framed = (struct.pack(">I", len(c) - 4) + c + struct.pack(">I", zlib.crc32(c)) for c in chunks)
    return b"\x89PNG\r\n\x1a\n" + b"".join(framed)


def live_view(
    render: Callable[..., Frame], controls: dict[str, Control], description: str
) -> ipywidgets.VBox:
    """Widgets whose one image changes in place. Clearing an output would make it flicker."""
    longest = max(len(say(control.label)) for control in controls.values())
    widgets = {name: control.widget(longest) for name, control in controls.items()}
    image = ipywidgets.Image(format="png")
    image.layout = ipywidgets.Layout(max_width="100%", align_self="flex-start")
    readout = ipywidgets.HTML()

    def update(_change: object = None) -> None:
        picture, words = render(**{name: widget.value for name, widget in widgets.items()})
        image.value, readout.value = png(picture), escape(words)

    update()
    for widget in widgets.values():
        widget.observe(update, "value")
    knobs = ipywidgets.HBox(list(widgets.values()), layout={"flex_flow": "row wrap"})
    # An Image takes no alt text, and a tooltip breaks it, so the description goes below it.
    caption = ipywidgets.HTML(f"<small>{escape(say(description))}</small>")
    return ipywidgets.VBox([knobs, image, readout, caption])


def _stored_values(control: Control) -> list[Any]:
    last = len(control.values) - 1
    spread = {round(step * last / (MOST_STORED_FRAMES - 1)) for step in range(MOST_STORED_FRAMES)}
    return [control.values[i] for i in sorted(spread | {control.values.index(control.start)})]


def static_view(
    render: Callable[..., Frame], controls: dict[str, Control], description: str
) -> dict[str, str]:
    """HTML in which the main slider picks among stored frames, and a still for print."""
    (name, main), *others = controls.items()
    values = _stored_values(main)
    frames = []
    for value in values:
        picture, words = render(**{name: value})
        small = picture.quantize(128, Image.Quantize.FASTOCTREE)
        encoded = base64.b64encode(png(small, compression=9)).decode()
        frames.append(
            f'<div class="bathtub-frame"{"" if value == main.start else " hidden"}>'
            f"<p><b>{escape(say(main.label))}: {escape(main.text(value))}</b></p>"
            f'<img src="data:image/png;base64,{encoded}" alt="{escape(say(description))}">'
            f"<p>{escape(words)}</p></div>"
        )
    held = "; ".join(f"{say(other.label)} = {other.text(other.start)}" for _, other in others)
    remark = say("These controls move only in JupyterLab: {controls}.", controls=held)
    note = f"<p><small>{escape(remark)}</small></p>"
    slider = (
        f'<input type="range" min="0" max="{len(values) - 1}" value="{values.index(main.start)}" '
        f'autocomplete="off" aria-label="{escape(say(main.label))}" oninput="{_SHOW_FRAME}">'
    )
    page = f'<div class="bathtub-demo">{slider}{"".join(frames)}{note if others else ""}</div>'
    return {"text/html": page, "image/png": base64.b64encode(png(render()[0], 9)).decode()}
