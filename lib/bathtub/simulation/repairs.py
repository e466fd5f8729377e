"""A plant with repair crews, played one event at a time in many runs side by side.

The arrays have a row for each item and a column for each run. `left` holds the hours of work that
a sound item has in it, or the hours of repair that a failed one needs.
"""

import copy
import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from bathtub.laws.law import Law, require_law
from bathtub.numerics.validation import Array
from bathtub.reserve.units import Units, units_of
from bathtub.simulation.lives import random_lives
from bathtub.structures import Structure

Repair = Law | Mapping[str, Law | None]
Runs = NDArray[np.intp]

MOST_EVENTS = 20_000
MOST_WORK = 5e8
_PILOT_RUNS = 20

WORKING, WAITING, QUEUED, IN_REPAIR, SCRAPPED = range(5)


class _Supply:
    """Random times from one law, drawn in large lots because each call to a law is slow."""

    def __init__(self, law: Law, rng: np.random.Generator) -> None:
        self.law, self.rng, self.stock = law, rng, np.empty(0)

    def take(self, count: int) -> Array:
        if count > len(self.stock):
            self.stock = np.append(self.stock, random_lives(self.law, count + 2000, self.rng))
        taken, self.stock = self.stock[:count], self.stock[count:]
        return taken


@dataclass(frozen=True)
class _Group:
    """The rows of one leaf of the structure."""

    rows: slice
    units: Units


@dataclass(frozen=True)
class Rules:
    """How repairs are organised. `simulate_repairs` explains each."""

    crews: float
    stops_when_down: bool
    priority: bool


class Plant:
    """The items of a system, their laws, and the rules by which they are repaired."""

    def __init__(self, system: Law, repair: Repair, rules: Rules, rng: np.random.Generator) -> None:
        self.structure, self.rules, self.rng = Structure("series", (system,), 1), rules, rng
        self.groups: list[_Group] = []
        self.lives: list[_Supply] = []
        names: list[str] = []
        for leaf in self.structure.leaves:
            units = units_of(leaf)
            self.groups.append(_Group(slice(len(names), len(names) + len(units.laws)), units))
            names += units.names(leaf)
            self.lives += [_Supply(unit, rng) for unit in units.laws]
        self.repairs = [_Supply(law, rng) if law else None for law in _repair_laws(repair, names)]

    def expected_events(self, horizon: float) -> float:
        """Roughly how many failures and repairs one run has."""
        cycles = [
            np.minimum(life.take(200) + (repair.take(200) if repair else horizon), horizon).mean()
            for life, repair in zip(self.lives, self.repairs, strict=True)
        ]
        return sum(2 * horizon / cycle if cycle else math.inf for cycle in cycles)

    def play(self, runs: int, horizon: float, most_events: float = 0) -> tuple[Runs, Array]:
        """The run and the time of each change between up and down, in order within each run.

        With no horizon, each run ends at its first outage. A pilot, which is a few runs played
        to learn how long the rest will be, is given the `most_events` that a typical one may have.
        """
        allowed = min(MOST_EVENTS, MOST_WORK / (runs * len(self.lives)))
        may_need_pilot = math.isinf(horizon) and not most_events and runs > _PILOT_RUNS
        self.left: Array = np.array([supply.take(runs) for supply in self.lives])
        self.state: NDArray[np.int8] = np.full(self.left.shape, WAITING, dtype=np.int8)
        self.failed_at: Array = np.zeros(self.left.shape)
        # For a unit that shares a load: the Λ at which it will fail, the Λ that it had spent at
        # the last change, and its age on the clock of its present law.
        shares_load = any(group.units.under_load for group in self.groups)
        wear = np.zeros((3, len(self.lives) * shares_load, runs))
        self.endurance, self.spent, self.age = wear
        loads = np.zeros((len(self.lives), 1))
        for group in self.groups:
            self.state[group.rows][: group.units.positions] = WORKING
            loads[group.rows] = group.units.load
            if laws := group.units.under_load:
                self.endurance[group.rows] = self.rng.standard_exponential(
                    (len(group.units.laws), runs)
                )
                self.left[group.rows] = _age_at(laws[0], self.endurance[group.rows])
        now: Array = np.zeros(runs)
        run, up = np.arange(runs), self._works()
        changed_runs: list[Runs] = []
        changed_at: list[Array] = []
        events = 0
        while len(run):
            events += len(run)
            if events / runs > (most_events or 2 * allowed):
                raise too_long()
            # Few ended runs may mean a very long life, or only one that ends in wear. The pilot
            # tells which, and so refuses a hopeless simulation without playing all of it.
            ended = runs - len(run)
            if may_need_pilot and len(changed_at) > 500 and events > allowed * (ended + 3):
                copy.copy(self).play(_PILOT_RUNS, horizon, most_events=1.5 * allowed)
                may_need_pilot = False
            pace = np.where(self.state == WAITING, loads, self.state == WORKING)
            if self.rules.stops_when_down:
                pace *= up
            pace += self.state == IN_REPAIR
            with np.errstate(divide="ignore", invalid="ignore"):
                due = np.where(pace > 0, self.left / pace, np.inf)
            # An item with no life at all is dead even if it is not ageing.
            due[(self.left <= 0) & (self.state == WAITING)] = 0
            item, step = due.argmin(axis=0), due.min(axis=0)
            now = now + step
            going = np.isfinite(now) & (now <= horizon) & (up | math.isfinite(horizon))
            if not going.all():
                run, now, up = run[going], now[going], up[going]
                item, step, pace = item[going], step[going], pace[:, going]
                self.left, self.state = self.left[:, going], self.state[:, going]
                self.failed_at, wear = self.failed_at[:, going], wear[:, :, going]
                self.endurance, self.spent, self.age = wear
            self.left = np.maximum(self.left - pace * step, 0)
            if shares_load:
                self.age += pace * step
            self._handle(item, now)
            self._send_crews()
            was_up, up = up, self._works()
            changed_runs.append(run[up != was_up])
            changed_at.append(now[up != was_up])
        return np.concatenate(changed_runs), np.concatenate(changed_at)

    def _handle(self, item: Runs, now: Array) -> None:
        """In each run, this item has just failed or has just been repaired."""
        for group in self.groups:
            for row in range(group.rows.start, group.rows.stop):
                here = np.flatnonzero(item == row)
                if not len(here):
                    continue
                was = self.state[row, here]
                mended, broken = here[was == IN_REPAIR], here[was != IN_REPAIR]
                needed = (self.state[group.rows, mended] == WORKING).sum(
                    axis=0
                ) < group.units.positions
                self.state[row, mended] = np.where(needed, WORKING, WAITING)
                self.left[row, mended] = self.lives[row].take(len(mended))
                self.state[row, broken], self.failed_at[row, broken] = SCRAPPED, now[broken]
                if repair := self.repairs[row]:
                    self.state[row, broken], self.left[row, broken] = (
                        QUEUED,
                        repair.take(len(broken)),
                    )
                if group.rows.stop - group.rows.start > group.units.positions:
                    self._change_over(group, here[was == WORKING])
                if group.units.under_load:
                    self._share_load(group, row, here, was == IN_REPAIR)

    def _share_load(self, group: _Group, row: int, runs: Runs, mended: NDArray[np.bool_]) -> None:
        """The working units carry their Λ over to the law for the new number of failures."""
        laws, first = group.units.under_load, group.rows.start
        self.endurance[row, runs[mended]] = self.rng.standard_exponential(mended.sum())
        working = self.state[group.rows, runs] == WORKING
        failed = (~working).sum(axis=0)
        stages = np.minimum([failed + np.where(mended, 1, -1), failed], len(laws) - 1)
        for old, new in set(zip(*stages.tolist(), strict=True)):
            unit, place = np.nonzero(working & (stages[0] == old) & (stages[1] == new))
            cells, fresh = (first + unit, runs[place]), first + unit == row
            age = self.age[cells]
            spent = np.where(
                fresh, 0, np.maximum(laws[old].cumulative_hazard(age), self.spent[cells])
            )
            if old != new:
                age = _age_at(laws[new], spent)
            age[fresh] = 0
            self.age[cells], self.spent[cells] = age, spent
            self.left[cells] = _age_at(laws[new], self.endurance[cells]) - np.nan_to_num(age)

    def _change_over(self, group: _Group, runs: Runs) -> None:
        ready = (self.state[group.rows, runs] == WAITING) & (self.left[group.rows, runs] > 0)
        done = ready.any(axis=0) & (self.rng.random(len(runs)) < group.units.switch)
        self.state[group.rows.start + ready.argmax(axis=0)[done], runs[done]] = WORKING

    def _send_crews(self) -> None:
        queued, busy = self.state == QUEUED, self.state == IN_REPAIR
        if self.rules.priority:
            failed = queued | busy
            self.state[failed] = QUEUED
            self.state[failed & (failed.cumsum(axis=0) <= self.rules.crews)] = IN_REPAIR
            return
        # One event frees one crew or breaks one item, so at most one repair begins.
        runs = np.flatnonzero(queued.any(axis=0) & (busy.sum(axis=0) < self.rules.crews))
        first_in_line = np.where(queued[:, runs], self.failed_at[:, runs], np.inf).argmin(axis=0)
        self.state[first_in_line, runs] = IN_REPAIR

    def _works(self) -> NDArray[np.bool_]:
        working = self.state == WORKING
        leaves = [working[group.rows].sum(axis=0) >= group.units.needed for group in self.groups]
        return self.structure.tree.life(np.array(leaves, dtype=float)) > 0


def _age_at(law: Law, level: Array) -> Array:
    return np.maximum(law.time_at_cumulative_hazard(level), 0)


def too_long() -> ValueError:
    return ValueError(
        f"This simulation is too long: the limits are {MOST_EVENTS:,} events in a typical run, and "
        f"{MOST_WORK:.0e} for runs × items × events. Use fewer runs or a shorter horizon."
    )


def _repair_laws(repair: Repair, names: list[str]) -> list[Law | None]:
    if not isinstance(repair, Mapping):
        return [require_law("repair", repair)] * len(names)
    if wrong := sorted(set(repair) ^ set(names), key=str):
        raise ValueError(
            f"repair must have an entry for each of {list(dict.fromkeys(names))} and for nothing "
            f"else, but it differs in {wrong[0]!r}. Give None for an item that is not repaired."
        )
    return [
        None if repair[name] is None else require_law(f"The repair time of {name!r}", repair[name])
        for name in names
    ]
