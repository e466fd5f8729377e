"""One working unit, backed by spares that wait cold, warm or hot (chapters 11 and 12)."""

import math
from abc import abstractmethod
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from bathtub.laws.law import Law, require_law
from bathtub.laws.life_laws import Exponential, Gamma, Weibull
from bathtub.laws.normal import Normal
from bathtub.numerics import validation
from bathtub.reserve.convolution import growing_groups
from bathtub.reserve.stages import staged_law
from bathtub.reserve.units import SolvedGroup, Units
from bathtub.structures import Element, Structure
from bathtub.structures.block_diagrams import parallel
from bathtub.structures.model import named_within

MOST_SPARES = 100


class Reserve(SolvedGroup):
    """A group with waiting spares."""

    switch: float
    load: float

    @property
    @abstractmethod
    def members(self) -> tuple[Law, ...]:
        """Every unit: those that start work, then the spares in the order of their use."""

    def _units(self) -> Units:
        return Units(self.members, switch=self.switch, load=self.load)


@dataclass(frozen=True)
class StandbyGroup(Reserve):
    """The law that `standby` returns. `units[0]` starts work."""

    units: tuple[Law, ...]
    switch: float = 1.0
    load: float = 0.0

    def __post_init__(self) -> None:
        validation.probability("switch", self.switch)
        validation.probability("load", self.load)
        if not 1 <= len(self.units) <= 1 + MOST_SPARES:
            raise ValueError(
                f"A standby group may have from 0 to {MOST_SPARES} spares, "
                f"but it has {len(self.units) - 1}."
            )
        for place, unit in enumerate(self.units):
            require_law("Each spare" if place else "main", unit)
        require_separate(self.units)

    @property
    def members(self) -> tuple[Law, ...]:
        return self.units

    def mean(self) -> float:
        if self._lives_add_up:
            return math.fsum(self.switch**i * unit.mean() for i, unit in enumerate(self._usable))
        # The far tail of a table is cut off, so it cannot tell that a moment does not exist.
        endless = any(math.isinf(unit.mean()) for unit in self._distinct)
        return math.inf if endless else self.solution.mean()

    def variance(self) -> float:
        if any(math.isinf(unit.variance()) for unit in self._distinct):
            return math.inf
        if not self._lives_add_up:
            return self.solution.variance()
        mean = variance = 0.0
        for unit in reversed(self._usable):
            variance = unit.variance() + self.switch * (variance + (1 - self.switch) * mean**2)
            mean = unit.mean() + self.switch * mean
        return variance

    @property
    def _usable(self) -> tuple[Law, ...]:
        return self.units if self.switch else self.units[:1]

    @property
    def _distinct(self) -> list[Law]:
        return list({id(unit): unit for unit in self._usable}.values())

    @property
    def _lives_add_up(self) -> bool:
        return self.load == 0 and all(unit.unreliability(0) < 1e-15 for unit in self._distinct)

    def _solved(self) -> Law:
        if len(self._usable) == 1:
            return self.units[0]
        if exact := closed_form(self.units, self.switch, self.load):
            return exact
        *_, whole = growing_groups(self.units, self.switch, self.load)
        return whole


def standby(main: Law, *spares: Law, switch: float = 1.0, load: float = 0.0) -> StandbyGroup:
    """A group in which `main` works first, and the spares take over one by one, in order.

    A waiting spare ages at `load` times the running pace: 0 is cold, 1 is hot. One that has died
    while waiting is passed over. A change-over to a live spare works with probability `switch`,
    and if it does not, the group has failed.

    >>> pump = Exponential(5e-4)
    >>> standby(pump, pump).mean(), standby(pump, pump, load=1).mean()
    (4000.0, 3000.0)
    >>> round(standby(pump, pump, switch=0.9).reliability(720), 4)
    0.9237
    """
    return StandbyGroup((main, *spares), switch, load)


def closed_form(units: Sequence[Law], switch: float, load: float) -> Law | None:
    """The law of a standby group, if it needs no numerical integration."""
    laws = [_plain(unit) for unit in units]
    if switch == 1 and load == 0:
        gammas = [law for law in map(_as_gamma, laws) if law]
        if len(gammas) == len(laws) and len({law.rate for law in gammas}) == 1:
            return Gamma(math.fsum(law.shape for law in gammas), gammas[0].rate)
        # Eight deviations from zero, a negative life is rarer than a rounding error.
        normals = [law for law in laws if isinstance(law, Normal) and law.mu >= 8 * law.sigma]
        if len(normals) == len(laws):
            return Normal(sum(x.mu for x in normals), math.hypot(*(x.sigma for x in normals)))
    if switch == 1 and load == 1:
        return parallel(*units)
    rates = [rate for rate in map(constant_rate, laws) if rate]
    return staged_law(rates[0], rates[1:], switch, load) if len(rates) == len(laws) else None


def constant_rate(law: Law) -> float | None:
    """The failure rate of a law that is exponential by its make-up, or else None."""
    law = _plain(law)
    if isinstance(law, Exponential) or (isinstance(law, Gamma) and law.shape == 1):
        return law.rate
    if isinstance(law, Weibull) and law.shape == 1:
        return 1 / law.scale
    if isinstance(law, Structure) and all(b.kind in ("series", "element") for b in law.tree.walk()):
        rates = [rate for rate in map(constant_rate, law.leaves) if rate]
        return math.fsum(rates) if len(rates) == len(law.leaves) else None
    return None


def require_separate(units: Sequence[Law]) -> None:
    named = [part for unit in units for part in named_within(unit, set())]
    if shared := [part.name for part, count in Counter(named).items() if count > 1]:
        raise ValueError(
            f"The element {shared[0]!r} is in more than one unit of the group, but one item cannot "
            "be its own spare. For separate items of one make, give their plain law. "
            "Put a part that all the units need in series with the group."
        )


def _plain(law: Law) -> Law:
    return _plain(law.law) if isinstance(law, Element) else law


def _as_gamma(law: Law) -> Gamma | None:
    if isinstance(law, Gamma):
        return law
    return Gamma(1, rate) if (rate := constant_rate(law)) else None
