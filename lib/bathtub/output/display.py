"""How a result shows itself in a notebook: as a picture, or as a sentence and a table."""

import importlib
from abc import ABC, abstractmethod
from functools import singledispatch
from html import escape

from bathtub.output.tables import Table


@singledispatch
def picture(model: object) -> bytes | None:
    """A model as a PNG. `figures` registers a drawing for each class, with `@picture.register`."""
    return None


class Pictured:
    def _repr_png_(self) -> bytes | None:
        # Matplotlib is slow to import, so the drawings are loaded when the first one is shown.
        importlib.import_module("bathtub.figures")
        return picture(self)


class Tabular(ABC):
    @abstractmethod
    def summary(self) -> str:
        """The result in a sentence or two."""

    @abstractmethod
    def columns(self) -> dict[str, list]:
        """The result as named columns."""

    def _repr_html_(self) -> str:
        return f"<p>{escape(self.summary())}</p>{Table(self.columns())._repr_html_()}"

    def __repr__(self) -> str:
        return f"{self.summary()}\n{Table(self.columns())!r}"
