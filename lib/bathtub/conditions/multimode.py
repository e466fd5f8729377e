"""The failure rate of a system that uses different elements in different modes (chapter 19)."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Literal

import numpy as np

from bathtub.conditions.modes import Switching, switching_graph, switching_shares
from bathtub.laws.law import Law
from bathtub.markov.equations import Rate, State
from bathtub.markov.model import MarkovModel
from bathtub.numerics import validation
from bathtub.numerics.validation import Array
from bathtub.output.display import Pictured
from bathtub.output.language import say

# An element's working rate λ, its load factor k, and the modes that it serves.
Row = tuple[float, float, Iterable[str]]
Shares = Mapping[str, float]


@dataclass(frozen=True)
class ModeUnit:
    """All the elements that serve exactly the same modes, and so work and rest together."""

    name: str
    elements: tuple[str, ...]
    modes: tuple[str, ...]
    rate: float
    load_factor: float

    @property
    def is_core(self) -> bool:
        return len(self.modes) > 1


class MultiMode(Pictured):
    """A series system with modes. `elements` maps each name to (λ, k, the modes it serves).

    An element fails at the rate λ in those modes and at kλ in the rest. Give `modes` to fix their
    order, or to add one in which nothing works.

    >>> lathe = MultiMode({"motor": (4e-4, 0.1, ["cut"]), "control": (1e-4, 1, ["cut", "load"])})
    >>> [unit.elements for unit in lathe.core_units]
    [('control',)]
    >>> round(lathe.mean_rate({"cut": 0.5, "load": 0.5}), 8)
    0.00032
    """

    def __init__(self, elements: Mapping[str, Row], modes: Iterable[str] | None = None) -> None:
        if not isinstance(elements, Mapping) or not elements:
            raise ValueError(
                'elements must be a dictionary, as in {"motor": (4e-4, 0.1, ["cut"])}.'
            )
        self._rows = {name: _checked_row(name, row) for name, row in elements.items()}
        served = [mode for _, _, used in self._rows.values() for mode in used]
        self._modes = _names("modes", served if modes is None else modes)
        self._require_known("elements", served)
        groups: dict[tuple[str, ...], list[str]] = {}
        for name, (_, _, used) in self._rows.items():
            groups.setdefault(tuple(mode for mode in self._modes if mode in used), []).append(name)
        self._units = tuple(
            self._unit(f"M{number}", members, used)
            for number, (used, members) in enumerate(groups.items(), start=1)
        )

    @property
    def modes(self) -> tuple[str, ...]:
        return self._modes

    @property
    def units(self) -> tuple[ModeUnit, ...]:
        """The mode units M1, M2, …, in the order of their first elements."""
        return self._units

    @property
    def core_units(self) -> tuple[ModeUnit, ...]:
        """The units that two or more modes need."""
        return tuple(unit for unit in self.units if unit.is_core)

    def mode_sets(self) -> dict[str, tuple[str, ...]]:
        """R_j: the names of the units that each mode needs."""
        return {mode: tuple(u.name for u in self.units if mode in u.modes) for mode in self.modes}

    def load_matrix(self) -> Array:
        """γ_ij: 1 if unit i serves mode j, and its load factor k_i if it does not."""
        return np.array(
            [[1.0 if mode in u.modes else u.load_factor for mode in self.modes] for u in self.units]
        )

    def rates_by_mode(self) -> dict[str, float]:
        """Λ_j = Σ_i λ_i γ_ij, the system's failure rate while it is in each mode."""
        return dict(zip(self.modes, (self._rates @ self.load_matrix()).tolist(), strict=True))

    def exposures(self, shares: Shares) -> dict[str, float]:
        """u_i = Σ_j α_j γ_ij, the part of its working rate that each unit has on average."""
        return self._by_unit(self._exposures(shares))

    def contributions(self, shares: Shares) -> dict[str, float]:
        """λ_i u_i, what each unit adds to the mean rate."""
        return self._by_unit(self._rates * self._exposures(shares))

    def mean_rate(self, shares: Shares) -> float:
        """M[Λ] = Σ_i λ_i Σ_j α_j γ_ij. A mode that `shares` leaves out is never used."""
        return float(self._rates @ self._exposures(shares))

    def replace(self, elements: Mapping[str, Row | None]) -> "MultiMode":
        """Another design: these rows are changed or added, and one given as None is removed."""
        if unknown := [n for n, row in elements.items() if row is None and n not in self._rows]:
            raise ValueError(f"elements removes {unknown[0]!r}, but there is no such element.")
        rows: dict[str, Row | None] = {**self._rows, **elements}
        return MultiMode({name: row for name, row in rows.items() if row is not None}, self.modes)

    def allocate(
        self,
        required_rate: float,
        shares: Shares,
        method: Literal["proportional", "equal", "cheapest"] = "proportional",
        costs: Mapping[str, float] | None = None,
    ) -> dict[str, float]:
        """The working rate that each unit may have, so that M[Λ] equals `required_rate`.

        The units' contributions are "proportional" to the present ones, or "equal", or the
        "cheapest" if each unit costs `costs` now and its cost goes as 1/λ. A unit that is never
        under load may have any rate, and gets `inf`.
        """
        required = validation.positive("required_rate", required_rate)
        exposures = self._exposures(shares)
        if method not in ("proportional", "equal", "cheapest"):
            raise ValueError(
                f'method must be "proportional", "equal" or "cheapest", but it is {method!r}.'
            )
        if (costs is not None) != (method == "cheapest"):
            raise ValueError('costs must be given with method="cheapest", and only with it.')
        weights = self._rates * exposures if method != "equal" else np.sign(exposures)
        if costs is not None:
            weights = np.sqrt(weights * self._checked_costs(costs))
        with np.errstate(divide="ignore", invalid="ignore"):
            allowed = required * weights / weights.sum() / exposures
        return self._by_unit(np.where(exposures > 0, allowed, math.inf))

    def time_to_failure(self, switching: Switching, start: str | Shares | None = None) -> Law:
        """The exact law of the life, if the modes change at random at the `switching` rates.

        `start` is the first mode. Left out, the life begins at a random moment of long use.
        """
        graph = switching_graph(switching)
        self._require_known("switching", graph.states)
        if start is not None:
            self._require_known("start", start if isinstance(start, Mapping) else [start])
        failed = object()
        rates: dict[tuple[State, State], Rate] = graph.rates
        rates |= {(mode, failed): rate for mode, rate in self.rates_by_mode().items()}
        first = switching_shares(switching) if start is None else start
        return MarkovModel(rates, up=self.modes, start=first).time_to_failure()

    def __repr__(self) -> str:
        return "\n".join(
            say(
                "{unit}: {elements}; λ = {rate:.4g}, k = {load:.3g}; serves {modes}",
                unit=say("{unit} (core)", unit=u.name) if u.is_core else u.name,
                elements=", ".join(u.elements),
                rate=u.rate,
                load=u.load_factor,
                modes=", ".join(u.modes),
            )
            for u in self.units
        )

    @property
    def _rates(self) -> Array:
        return np.array([unit.rate for unit in self.units])

    def _unit(self, name: str, members: list[str], modes: tuple[str, ...]) -> ModeUnit:
        rows = [self._rows[member] for member in members]
        working = math.fsum(rate for rate, _, _ in rows)
        idle = math.fsum(rate * factor for rate, factor, _ in rows)
        return ModeUnit(name, tuple(members), modes, working, idle / working)

    def _by_unit(self, values: Array) -> dict[str, float]:
        return {unit.name: float(value) for unit, value in zip(self.units, values, strict=True)}

    def _exposures(self, shares: Shares) -> Array:
        if not isinstance(shares, Mapping):
            raise ValueError(f"shares must be a dictionary with modes as keys, not {shares!r}.")
        self._require_known("shares", shares)
        alpha = [
            validation.probability(f"The share of {mode!r}", shares.get(mode, 0.0))
            for mode in self.modes
        ]
        if abs(sum(alpha) - 1) > 1e-9:
            raise ValueError(
                f"shares must add up to 1, but their sum is {sum(alpha):.10g}. "
                "mode_shares turns times into shares."
            )
        return self.load_matrix() @ alpha

    def _checked_costs(self, costs: Mapping[str, float]) -> Array:
        names = [unit.name for unit in self.units]
        if not isinstance(costs, Mapping) or set(costs) != set(names):
            raise ValueError(f"costs must have one entry for each unit: {', '.join(names)}.")
        return np.array([validation.positive(f"The cost of {n}", costs[n]) for n in names])

    def _require_known(self, name: str, modes: Iterable[object]) -> None:
        if unknown := [mode for mode in modes if mode not in self.modes]:
            raise ValueError(
                f"{name} names the unknown mode {unknown[0]!r}. "
                f"The modes are {', '.join(map(repr, self.modes))}."
            )


def compare_designs(designs: Mapping[str, MultiMode], shares: Shares) -> dict[str, float]:
    """The mean failure rate of each named design under the same use, lowest first."""
    if not isinstance(designs, Mapping) or not all(
        isinstance(design, MultiMode) for design in designs.values()
    ):
        raise ValueError("designs must be a dictionary of names and MultiMode systems.")
    rates = {name: design.mean_rate(shares) for name, design in designs.items()}
    return dict(sorted(rates.items(), key=lambda entry: entry[1]))


def _checked_row(name: str, row: Row) -> tuple[float, float, tuple[str, ...]]:
    if not isinstance(name, str) or not isinstance(row, tuple | list) or len(row) != 3:
        raise ValueError(
            "elements must map each name, in quotes, to (rate, load factor, modes), "
            f"but it has {name!r}: {row!r}."
        )
    return (
        validation.positive(f"The rate of {name!r}", row[0]),
        # It may exceed 1: a seal can dry out faster at rest than it wears at work.
        validation.non_negative(f"The load factor of {name!r}", row[1]),
        _names(f"The modes of {name!r}", row[2]),
    )


def _names(name: str, values: Iterable[str]) -> tuple[str, ...]:
    names = (
        list(values) if isinstance(values, Iterable) and not isinstance(values, str) else [values]
    )
    if not names or not all(isinstance(x, str) for x in names):
        raise ValueError(f"{name} must be one or more names in quotes, but it is {values!r}.")
    # A set has no order of its own, and the results must not differ from run to run.
    return tuple(sorted(names) if isinstance(values, set | frozenset) else dict.fromkeys(names))
