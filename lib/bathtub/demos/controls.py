"""The controls that a demo can have."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Any

import ipywidgets

from bathtub.output.language import decimal_marks, say


class Control(ABC):
    """A label, the values that the reader can choose, and the one to start from.

    The label and the values stay English, and are translated when they are shown.
    """

    def __init__(self, label: str, values: Sequence[Any], start: Any) -> None:
        if start not in values:
            raise ValueError(f"The control {label!r} cannot start at {start!r}.")
        self.label, self.values, self.start = label, list(values), start

    def text(self, value: Any) -> str:
        return decimal_marks(f"{value:g}") if isinstance(value, float) else say(str(value))

    @abstractmethod
    def widget(self, longest_label: int) -> ipywidgets.ValueWidget: ...

    def _options(self) -> list[tuple[str, Any]]:
        return [(self.text(value), value) for value in self.values]

    def _look(self, longest_label: int) -> dict[str, Any]:
        # A demo's controls share one width, so that they line up and no label is cut short.
        width = max(14, round(0.6 * longest_label) + 1)
        return {
            "description": say(self.label),
            "value": self.start,
            "style": {"description_width": f"{width}em"},
            "layout": ipywidgets.Layout(width=f"{width + 22}em", max_width="98%"),
        }


class Slider(Control):
    """A slider over listed values, which need not be evenly spaced."""

    @classmethod
    def steps(cls, label: str, low: float, high: float, step: float, start: float) -> "Slider":
        count = round((high - low) / step)
        return cls(label, [round(low + index * step, 12) for index in range(count + 1)], start)

    def widget(self, longest_label: int) -> ipywidgets.ValueWidget:
        return ipywidgets.SelectionSlider(options=self._options(), **self._look(longest_label))


class Choice(Control):
    """A drop-down list."""

    def widget(self, longest_label: int) -> ipywidgets.ValueWidget:
        return ipywidgets.Dropdown(options=self._options(), **self._look(longest_label))


class Switch(Control):
    """A check box."""

    def __init__(self, label: str, start: bool) -> None:
        super().__init__(label, [False, True], start)

    def text(self, value: Any) -> str:
        return say("yes") if value else say("no")

    def widget(self, longest_label: int) -> ipywidgets.ValueWidget:
        return ipywidgets.Checkbox(description=say(self.label), value=self.start, indent=False)
