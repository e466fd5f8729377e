"""The look shared by every figure and demo."""

import re

import matplotlib as mpl
from cycler import cycler
from matplotlib.ticker import Formatter

from bathtub.output.language import decimal_marks, phrase

# These differ in lightness as well as hue, so colour-blind readers can tell them apart.
BLUE = "#0072B2"
RED = "#CC3311"
GREEN = "#009E73"
PURPLE = "#CC79A7"
ORANGE = "#E69F00"
SKY = "#56B4E9"
GREY = "#666666"

TIME_AXIS = phrase("Time t, h")
INDICATOR_AXES = {
    "reliability": phrase("Reliability P(t)"),
    "unreliability": phrase("Unreliability Q(t)"),
    "density": phrase("Density f(t), 1/h"),
    "hazard": phrase("Failure rate λ(t), 1/h"),
}


_format_ticks = Formatter.format_ticks


def _local_ticks(self: Formatter, values: list[float]) -> list[str]:
    labels = _format_ticks(self, values)
    return [decimal_marks(x) if re.fullmatch(r"[\d.e+−%-]+", str(x)) else x for x in labels]


def apply_style() -> None:
    # Matplotlib's own setting for a decimal comma needs a system locale, which may be missing.
    Formatter.format_ticks = _local_ticks  # type: ignore[method-assign]
    mpl.rcParams.update(
        {
            "figure.figsize": (7.2, 3.6),
            "figure.dpi": 110,
            # White, not transparent, so that black text stays readable in a dark theme.
            "figure.facecolor": "white",
            "figure.constrained_layout.use": True,
            "font.size": 10,
            "axes.prop_cycle": cycler(color=[BLUE, RED, GREEN, PURPLE, ORANGE, SKY]),
            "axes.spines.top": False,
            "axes.spines.right": False,
            "axes.grid": True,
            "axes.axisbelow": True,
            "axes.titlesize": 10,
            "axes.titlelocation": "left",
            "axes.formatter.limits": (-4, 6),
            "axes.xmargin": 0,
            "grid.color": "#e8e8e8",
            "lines.linewidth": 2,
            "legend.frameon": False,
        }
    )
