"""The two ways to run the simulator: to the first failure, and for a fixed time."""

import math

import numpy as np

from bathtub.laws.law import Law, require_law
from bathtub.numerics import validation
from bathtub.simulation.estimates import Histories, Lives
from bathtub.simulation.lives import random_lives
from bathtub.simulation.repairs import MOST_EVENTS, MOST_WORK, Plant, Repair, Rules, too_long

MOST_RUNS = 10_000_000
_MOST_STATES = 20_000_000


def simulate(
    system: Law,
    runs: int,
    rng: np.random.Generator | int,
    repair: Repair | None = None,
    crews: int | None = None,
    priority: bool = False,
) -> Lives:
    """Run a new system until it first fails, `runs` times. `rng` is a generator or a seed.

    With `repair`, failed items are mended meanwhile, as `simulate_repairs` describes.

    >>> import bathtub as bt
    >>> pump = bt.Exponential(5e-4)
    >>> simulate(bt.standby(pump, pump), runs=10_000, rng=1).mean().agrees_with(4000)
    True
    """
    runs, rng = _runs(runs), validation.generator(rng)
    if repair is None:
        if crews is not None:
            raise ValueError("crews needs repair too: give the law of the repair time.")
        return Lives(random_lives(require_law("system", system), runs, rng))
    plant = _plant(system, repair, Rules(_crews(crews), False, priority), runs, rng)
    run, time = plant.play(runs, math.inf)
    times = np.full(runs, math.inf)
    times[run] = time
    return Lives(times)


def simulate_repairs(
    system: Law,
    repair: Repair,
    horizon: float,
    runs: int,
    rng: np.random.Generator | int,
    crews: int | None = None,
    stops_when_down: bool = False,
    priority: bool = False,
) -> Histories:
    """Follow a new system through its failures and repairs for a time `horizon`, `runs` times.

    `repair` is the law of the repair time, or a dictionary of such laws by element name, with
    None for an item that is not repaired. The `crews`, one for each item unless given, take
    items in the order in which they failed, and leave them as good as new. With `priority` they
    put a repair aside for an item that stands earlier in the structure. While the system is down
    its sound items go on ageing, unless it `stops_when_down`.

    The units of a standby or load-sharing group are repaired singly. After a failed change-over
    the position stays empty until one of them comes back from repair.

    >>> import bathtub as bt
    >>> plant = simulate_repairs(bt.Exponential(0.01), bt.Exponential(0.09), 500, 2000, rng=1)
    >>> plant.availability(500).agrees_with(0.9)
    True
    """
    horizon, runs = validation.positive("horizon", horizon), _runs(runs)
    rules = Rules(_crews(crews), stops_when_down, priority)
    plant = _plant(system, repair, rules, runs, validation.generator(rng))
    events = plant.expected_events(horizon)
    if events > MOST_EVENTS or events * len(plant.lives) * runs > MOST_WORK:
        raise too_long()
    run, time = plant.play(runs, horizon)
    order = np.argsort(run, kind="stable")
    run, time = run[order], time[order]
    # Every run starts up, so its changes are down, up, down and so on.
    down = (np.arange(len(run)) - np.searchsorted(run, run)) % 2 == 0
    ends = np.where(np.diff(run, append=-1) == 0, np.roll(time, -1), math.inf)
    return Histories(runs, horizon, run[down], time[down], ends[down])


def _runs(runs: int) -> int:
    if validation.whole("runs", runs, least=2) > MOST_RUNS:
        raise ValueError(f"runs must be from 2 to {MOST_RUNS:,}, but it is {runs}.")
    return int(runs)


def _crews(crews: int | None) -> float:
    return math.inf if crews is None else validation.whole("crews", crews)


def _plant(system: Law, repair: Repair, rules: Rules, runs: int, rng: np.random.Generator) -> Plant:
    plant = Plant(require_law("system", system), repair, rules, rng)
    if runs * len(plant.lives) > _MOST_STATES:
        raise ValueError(f"With repairs, runs × items may be at most {_MOST_STATES:,}.")
    return plant
