"""A system of elements as a law of time to failure."""

import itertools
import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from bathtub.laws.law import Law, Values, unwrap
from bathtub.laws.life_laws import Exponential
from bathtub.numerics import validation
from bathtub.numerics.validation import Array
from bathtub.output.display import Pictured
from bathtub.structures import decomposition, rules
from bathtub.structures.blocks import Block, Kind, Link
from bathtub.structures.elements import BasicEvent, Element, Fixed, as_event, as_law

MOST_ITEMS = 100_000
MOST_LEVELS = 200


@dataclass(frozen=True, eq=False, repr=False)
class Structure(Law, Pictured):
    """A system built by `series`, `parallel`, `k_of_n`, `network` or the gates of a fault tree.

    `kind`, `k`, `links` and `terminals` mean what they do in a `Block`, and `children` are the
    parts as they were given. A law given twice is two items, while an `Element` or a named gate
    given twice is one. To walk a structure, use `tree` and `leaves`, where that is settled.
    """

    kind: Kind
    children: tuple[Law, ...]
    k: int = 0
    links: tuple[Link, ...] = ()
    terminals: Link = ("in", "out")
    name: str = ""
    is_fault_tree: bool = False

    @property
    def tree(self) -> Block:
        """The structure as plain blocks, whose ends point into `leaves`."""
        return self._resolved[0]

    @property
    def leaves(self) -> tuple[Element, ...]:
        """Each physical item once, in order of appearance. Unnamed ones are "1", "2" and so on."""
        return self._resolved[1]

    @property
    def names(self) -> tuple[str, ...]:
        """The names of the `leaves`."""
        return tuple(self._positions)

    def works(self, down: Iterable[str | Element] | str | Element = ()) -> bool:
        """The structure function: does the system work when these items have failed?"""
        states = np.ones(len(self.leaves))
        states[[self._position(x) for x in ([down] if isinstance(down, str | Law) else down)]] = 0
        return bool(self.tree.life(states) > 0)

    def reliability(self, t: ArrayLike | None = None) -> Values:
        """P(t). The time may be left out if every element has a fixed probability."""
        return super().reliability(self._time(t))

    def unreliability(self, t: ArrayLike | None = None) -> Values:
        """Q(t). The time may be left out if every element has a fixed probability."""
        return super().unreliability(self._time(t))

    def importance(self, t: ArrayLike | None = None) -> dict[str, Values]:
        """Birnbaum's importance of each item: P with the item working minus P with it failed."""
        times = validation.numbers("t", self._time(t))
        with np.errstate(all="ignore"):
            rows = self._modules.importance(times.ravel())
        return {name: unwrap(rows[i].reshape(times.shape)) for name, i in self._positions.items()}

    def criticality(self, t: ArrayLike | None = None) -> dict[str, Values]:
        """The share of the system's Q that would go if each item in turn were made perfect."""
        times = self._time(t)
        total = np.asarray(self.unreliability(times))
        if (total == 0).any():
            raise ValueError("t must be a time by which the system can have failed, but Q is 0.")
        return {
            leaf.name: unwrap(importance * leaf.unreliability(times) / total)
            for leaf, importance in zip(self.leaves, self.importance(t).values(), strict=True)
        }

    def minimal_paths(self, largest: int | None = None) -> list[tuple[str, ...]]:
        """The sets of items that are just enough to keep the system working, smallest first."""
        return self._minimal_sets(False, largest)

    def minimal_cuts(self, largest: int | None = None) -> list[tuple[str, ...]]:
        """The sets of items whose failure is just enough to fail the system, smallest first."""
        return self._minimal_sets(True, largest)

    def replace(self, laws: Mapping[str, Law | float]) -> "Structure":
        """The same structure with other laws, or fixed probabilities, for the named items.

        A number means what it would where the item was made. It is the probability of failure
        for a `basic_event` or an unnamed input of a gate, and of working for anything else.
        """
        events = {block.item for block in self.tree.walk() if block.is_event}
        new = {}
        for name, law in laws.items():
            item = self._position(name)
            new[item] = (as_event if item in events else as_law)(f"The law of {name!r}", law)
        return self._rebuilt(new, "")

    def copy(self, suffix: str) -> "Structure":
        """A second, independent system of the same design. Its names end in `suffix`."""
        if not isinstance(suffix, str) or not suffix:
            raise ValueError(f"suffix must be some text, such as ' 2', but it is {suffix!r}.")
        return self._rebuilt({}, suffix)

    @cached_property
    def support(self) -> tuple[float, float]:
        ends = np.array([leaf.support for leaf in self.leaves], dtype=float)
        lower, upper = ends[0] if (ends == ends[0]).all() else self.tree.life(ends)
        return float(lower), float(upper)

    @cached_property
    def breakpoints(self) -> tuple[float, ...]:
        times = {t for law in self._modules.laws for t in (*law.breakpoints, *law.support)}
        return tuple(sorted(t for t in times if self.support[0] < t < self.support[1]))

    @cached_property
    def never_failing_share(self) -> float:
        if not any(law.never_failing_share for law in self._modules.laws):
            return 0.0
        with np.errstate(all="ignore"):
            return math.exp(-self._cumulative_hazard(np.array([math.inf]))[0])

    def sample(self, n: int, rng: np.random.Generator | int) -> Array:
        """`n` random times to failure, each found from a random life for every item."""
        trials, rng = range(validation.whole("n", n)), validation.generator(rng)
        lives = []
        for batch in rules.batches(len(trials), len(self.leaves)):
            items = np.array([leaf.sample(len(trials[batch]), rng) for leaf in self.leaves])
            lives.append(self.tree.life(items).copy())
        return np.concatenate(lives)

    def mean(self) -> float:
        stages = self._exponential_stages(self._modules.top)
        return math.fsum(1 / rate for rate in stages) if stages else super().mean()

    def variance(self) -> float:
        stages = self._exponential_stages(self._modules.top)
        return math.fsum(1 / rate / rate for rate in stages) if stages else super().variance()

    def __repr__(self) -> str:
        return f"<{self.name or self.kind} of {len(self.children)} parts>"

    def _cumulative_hazard(self, t: Array) -> Array:
        return self._modules.cumulative_hazard(t)

    def _hazard(self, t: Array) -> Array:
        rate = self._modules.hazard(t)
        # An infinite rate at the very start, times no chance yet to matter: take the limit.
        if (undefined := np.isnan(rate)).any():
            just_after = np.maximum(np.nextafter(t[undefined], math.inf), t[undefined] + 1e-100)
            rate[undefined] = self._modules.hazard(just_after)
        return np.where(np.isnan(rate), math.inf, rate)

    def _exponential_stages(self, module: decomposition.Module) -> list[float]:
        """The rates of the exponential times that add up to the module's life, if any do."""
        rule = module.rule
        if rule is None:
            law = self.leaves[module.item].law
            return [law.rate] if isinstance(law, Exponential) and law.rate else []
        if isinstance(rule, rules.Series | rules.EqualGroup):
            parts = [self._exponential_stages(part) for part in module.inputs]
            if all(len(part) == 1 for part in parts):
                total = math.fsum(part[0] for part in parts)
                return [total * (alive / rule.n) for alive in range(rule.k, rule.n + 1)]
        return []

    def _time(self, t: ArrayLike | None) -> ArrayLike:
        if t is None and not all(isinstance(leaf.law, Fixed) for leaf in self.leaves):
            raise ValueError(
                "t must be given, because some elements have a law that depends on it."
            )
        return 0.0 if t is None else t

    def _position(self, item: str | Element) -> int:
        name = item.name if isinstance(item, Element) else item
        if name not in self._positions:
            known = ", ".join(map(repr, self.names[:12])) + (", …" if len(self.names) > 12 else "")
            raise ValueError(f"No element is named {name!r}. The elements are {known}.")
        return self._positions[name]

    def _minimal_sets(self, cuts: bool, largest: int | None) -> list[tuple[str, ...]]:
        size = len(self.leaves) if largest is None else validation.whole("largest", largest, 1)
        found = map(sorted, decomposition.minimal_sets(self._modules.top, cuts, size))
        names = self.names
        return [tuple(names[i] for i in s) for s in sorted(found, key=lambda s: (len(s), s))]

    def _rebuilt(self, laws: Mapping[int, Law], suffix: str) -> "Structure":
        made: dict[Block, Law] = {}
        for block in self.tree.walk():
            name = block.name and block.name + suffix
            if block.kind == "element":
                leaf = self.leaves[block.item]
                law = laws.get(block.item, leaf.law)
                unchanged = name == leaf.name and law is leaf.law
                made[block] = leaf if unchanged else type(leaf)(name, law) if name else law
            else:
                parts = tuple(made[child] for child in block.children)
                made[block] = top = Structure(
                    block.kind, parts, block.k, block.links, block.terminals, name, block.is_event
                )
        return top

    @cached_property
    def _positions(self) -> dict[str, int]:
        return {leaf.name: i for i, leaf in enumerate(self.leaves)}

    @cached_property
    def _modules(self) -> decomposition.Decomposition:
        return decomposition.Decomposition(self.tree, [leaf.law for leaf in self.leaves])

    @cached_property
    def _resolved(self) -> tuple[Block, tuple[Element, ...]]:
        resolver = _Resolver()
        tree = resolver.block(self, 0)
        resolver.refuse_hidden_sharing()
        return tree, resolver.leaves()


class _Resolver:
    """Decides which appearances in a nest of structures are one item."""

    def __init__(self) -> None:
        self.items: list[Law] = []
        self.unnamed = 0
        self.shared: dict[int, Block] = {}
        self.named: dict[str, Law] = {}

    def block(self, part: Law, level: int, under_gate: bool = False) -> Block:
        if id(part) in self.shared:
            return self.shared[id(part)]
        if level > MOST_LEVELS or len(self.items) >= MOST_ITEMS:
            raise ValueError(
                f"A structure may have at most {MOST_ITEMS:,} items, "
                f"nested at most {MOST_LEVELS} levels deep."
            )
        name = part.name if isinstance(part, Element | Structure) else ""
        if name and self.named.setdefault(name, part) is not part:
            raise ValueError(
                f"Two different elements are named {name!r}. For one shared item, make it once "
                "and use it twice. For two items, give them different names."
            )
        unnamed_before = self.unnamed
        if isinstance(part, Structure):
            gate = part.is_fault_tree
            children = tuple([self.block(child, level + 1, gate) for child in part.children])
            block = Block(part.kind, children, part.k, part.links, part.terminals, name, -1, gate)
        elif isinstance(part, Element) and isinstance(part.law, Element | Structure):
            block = Block("series", (self.block(part.law, level + 1),), 1, name=name)
        else:
            is_event = isinstance(part, BasicEvent) if name else under_gate
            block = Block("element", name=name, item=len(self.items), is_event=is_event)
            self.items.append(part)
            self.unnamed += not name
        # A group made of shared items only is itself the same wherever it appears.
        if name or self.unnamed == unnamed_before:
            self.shared[id(part)] = block
        return block

    def refuse_hidden_sharing(self) -> None:
        """A standby group or a mixture is one item here, so nothing inside it can be shared."""
        met = set(self.shared)
        for item in self.items:
            hidden = named_within(item.law if isinstance(item, Element) else item, set())
            for part in hidden:
                if id(part) in met:
                    raise ValueError(
                        f"The element {part.name!r} is used both inside another law, such as a "
                        "standby group, and elsewhere. Only block diagrams and fault trees can "
                        "share an element. For a second item of the same kind, pass its law."
                    )
            met.update(map(id, hidden))

    def leaves(self) -> tuple[Element, ...]:
        free = (name for name in map(str, itertools.count(1)) if name not in self.named)
        return tuple(x if isinstance(x, Element) else Element(next(free), x) for x in self.items)


def named_within(value: object, visited: set[int]) -> list[Element | Structure]:
    """The elements and named gates among a law's parameters, however deep."""
    if id(value) in visited:
        return []
    visited.add(id(value))
    found = [value] if isinstance(value, Element | Structure) and value.name else []
    names = getattr(value, "__dataclass_fields__", ())
    for inner in (
        value if isinstance(value, tuple | list) else (getattr(value, x, 0) for x in names)
    ):
        if isinstance(inner, Law | tuple | list):
            found += named_within(inner, visited)
    return found
