"""Kolmogorov's equations of a state graph, written out for reading (chapter 13)."""

import re
from collections.abc import Callable, Hashable, Mapping, Sequence

from bathtub.laws.law import latex_number
from bathtub.output.language import with_local_formulas

State = Hashable
Rate = float | Callable[[float], float]

MOST_EQUATIONS = 64


class Equations:
    """One equation for each state. A notebook displays them as formulas."""

    def __init__(self, states: Sequence[State], rates: Mapping[tuple[State, State], Rate]) -> None:
        if len(states) > MOST_EQUATIONS:
            raise ValueError(
                f"Equations are written for at most {MOST_EQUATIONS} states, "
                f"but this model has {len(states):,}."
            )
        self._states = states
        self._rates = {arrow: rate for arrow, rate in rates.items() if rate != 0}

    def __repr__(self) -> str:
        def term(source: State, target: State, rate: Rate) -> str:
            factor = f"λ[{source} → {target}](t)" if callable(rate) else f"{rate:g}"
            return f"{factor} P[{source}]"

        return "\n".join(f"dP[{s}]/dt = {self._right_side(s, term)}" for s in self._states)

    def _repr_latex_(self) -> str:
        names = {state: rf"\text{{{state}}}" for state in self._states}
        if not all(re.fullmatch(r"([^\W_]|[ ,.+()-]){1,24}", str(s)) for s in self._states):
            # LaTeX would misread such names, so their places in `states` stand for them.
            names = {state: str(place) for place, state in enumerate(self._states)}

        def term(source: State, target: State, rate: Rate) -> str:
            varying = rf"\lambda_{{{names[source]} \to {names[target]}}}(t)"
            return rf"{varying if callable(rate) else latex_number(rate)}\,P_{{{names[source]}}}"

        lines = (
            rf"\frac{{dP_{{{names[state]}}}}}{{dt}} &= {self._right_side(state, term)}"
            for state in self._states
        )
        body = r" \\[6pt] ".join(lines)
        return with_local_formulas(rf"$$\begin{{aligned}}{body}\end{{aligned}}$$")

    def _right_side(self, state: State, term: Callable[[State, State, Rate], str]) -> str:
        """A term for each arrow: minus if it leaves the state, and plus if it enters."""
        arrows = self._rates.items()
        leaving = [f"- {term(*arrow, rate)}" for arrow, rate in arrows if arrow[0] == state]
        entering = [f"+ {term(*arrow, rate)}" for arrow, rate in arrows if arrow[1] == state]
        return re.sub(r"^\+ |(?<=^-) ", "", " ".join(leaving + entering)) or "0"
