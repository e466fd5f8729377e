"""Results that show themselves as a sentence and a table."""

import importlib
from abc import ABC, abstractmethod
from html import escape
from typing import Any


class Tabular(ABC):
    @abstractmethod
    def summary(self) -> str:
        """The result in a sentence or two."""

    @abstractmethod
    def columns(self) -> dict[str, list]:
        """The result as named columns."""

    def _table(self) -> Any:
        # Looked up only when shown, because the mathematics does not depend on the figures.
        return importlib.import_module("bathtub.figures.tables").Table(self.columns())

    def _repr_html_(self) -> str:
        return f"<p>{escape(self.summary())}</p>{self._table()._repr_html_()}"

    def __repr__(self) -> str:
        return f"{self.summary()}\n{self._table()!r}"
