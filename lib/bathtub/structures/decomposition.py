"""Cuts a structure into modules, parts that share no item with the rest, and evaluates them.

A module acts on the rest of the system as one independent element. Only where items are shared,
or joined in a network, is a decision diagram needed, and it covers that module alone.
"""

import math
from collections.abc import Hashable, Sequence
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from bathtub.laws.law import Law
from bathtub.numerics.validation import Array
from bathtub.structures import rules
from bathtub.structures.blocks import Block
from bathtub.structures.diagrams import MOST_STEPS, Builder, TooEntangled, stretches
from bathtub.structures.ordering import branch_by_branch, pulled_together

_FIRST_TRY_STEPS = 50_000


@dataclass(frozen=True, eq=False)
class Module:
    """An item, or a rule and its inputs. Modules that are bound to be equal share a `row`."""

    row: int
    item: int = -1
    rule: rules.Rule | None = None
    inputs: tuple["Module", ...] = ()


class Decomposition:
    """The modules of `tree`, whose item i has the law `laws[i]`."""

    def __init__(self, tree: Block, laws: Sequence[Law]) -> None:
        self.laws = list({id(law): law for law in laws}.values())
        self._rows: dict[object, int] = {id(law): row for row, law in enumerate(self.laws)}
        self._item_rows = [self._rows[id(law)] for law in laws]
        self._steps: list[tuple[rules.Rule, list[int]]] = []
        self._wirings: dict[Hashable, rules.Diagram] = {}
        self._independent = _independent_blocks(tree)
        self.top = self._module(tree)
        self._size = len(self._rows) + max((rule.size for rule, _ in self._steps), default=0)

    def cumulative_hazard(self, t: Array) -> Array:
        # The copy lets go of the other rows.
        return np.concatenate([self._spent(part)[self.top.row].copy() for part in self._split(t)])

    def hazard(self, t: Array) -> Array:
        return np.concatenate([self._hazard(part) for part in self._split(t)])

    def importance(self, t: Array) -> Array:
        """∂P/∂Pᵢ with a row for each item, by the chain rule from the top module down."""
        return np.hstack([self._importance(part) for part in self._split(t)])

    def _split(self, t: Array) -> list[Array]:
        return [t[batch] for batch in rules.batches(len(t), self._size)]

    def _of_laws(self, indicator: str, t: Array) -> Array:
        """A table with the indicator of each law, and room for that of each module."""
        table = np.empty((len(self._rows), len(t)))
        first, last = t.min(initial=math.inf), t.max(initial=-math.inf)
        for row, law in enumerate(self.laws):
            # Checking the times again for each of 10,000 laws would take longer than the formulas.
            lower, upper = law.support
            inside = lower <= first <= last < upper and first > -math.inf
            table[row] = getattr(law, f"_{indicator}" if inside else indicator)(t)
        return table

    def _spent(self, t: Array) -> Array:
        spent = self._of_laws("cumulative_hazard", t)
        for row, (rule, inputs) in enumerate(self._steps, start=len(self.laws)):
            spent[row] = rule.cumulative_hazard(spent[inputs])
        return spent

    def _hazard(self, t: Array) -> Array:
        spent, rates = self._of_laws("cumulative_hazard", t), self._of_laws("hazard", t)
        for row, (rule, inputs) in enumerate(self._steps, start=len(self.laws)):
            spent[row], rates[row] = rule.with_hazard(spent[inputs], rates[inputs])
        return rates[self.top.row].copy()

    def _importance(self, t: Array) -> Array:
        spent = self._spent(t)
        importance = np.zeros((len(self._item_rows), len(t)))
        pending = [(self.top, np.ones(len(t)))]
        for module, weight in pending:
            if module.rule is None:
                importance[module.item] = weight
            else:
                within = module.rule.importance(spent[[part.row for part in module.inputs]])
                pending += zip(module.inputs, weight * within, strict=True)
        return importance

    def _module(self, block: Block) -> Module:
        if block.kind == "element":
            return Module(self._item_rows[block.item], block.item)
        n = len(block.children)
        separate = len(set(block.children)) == n and self._independent.issuperset(block.children)
        if separate and n == 1:
            return self._module(block.children[0])
        if not separate:
            parts, diagram = _ordered_diagram(block, self._independent)
            return self._add(block, diagram, tuple(map(self._module, parts)))
        if block.kind == "network":
            return self._network(block)
        inputs = tuple(map(self._module, block.children))
        if block.k == n:
            rule: rules.Rule = rules.Series(n, n)
        elif len({part.row for part in inputs}) == 1:
            rule = rules.EqualGroup(block.k, n)
        else:
            rule = rules.UnequalGroup(block.k, n)
        return self._add(block.k, rule, inputs)

    def _network(self, block: Block) -> Module:
        """A network of independent links, as a series of stretches. Like ones share a diagram."""
        inputs = []
        for order, wiring in stretches(block.links, block.terminals):
            parts = tuple(block.children[i] for i in order)
            if wiring not in self._wirings:
                self._wirings[wiring] = _diagram(Block("network", parts, 0, *wiring), parts)
            inputs.append(self._add(wiring, self._wirings[wiring], tuple(map(self._module, parts))))
        n = len(inputs)
        return inputs[0] if n == 1 else self._add(n, rules.Series(n, n), tuple(inputs))

    def _add(self, logic: Hashable, rule: rules.Rule, inputs: tuple[Module, ...]) -> Module:
        """The same logic on the same laws is computed only once."""
        rows = [part.row for part in inputs]
        key = (logic, *rows)
        if key not in self._rows:
            self._rows[key] = len(self._rows)
            self._steps.append((rule, rows))
        return Module(self._rows[key], rule=rule, inputs=inputs)


def minimal_sets(module: Module, cuts: bool, largest: int) -> list[tuple[int, ...]]:
    """The minimal cut or path sets of items: each input of a set is replaced by its own sets."""
    if module.rule is None:
        return [(module.item,)]
    inner: dict[int, list[tuple[int, ...]]] = {}
    found: list[tuple[int, ...]] = []
    for members in module.rule.minimal_sets(cuts, largest):
        partial: list[tuple[int, ...]] = [()]
        for place, i in enumerate(members, start=1):
            if i not in inner:
                inner[i] = sorted(minimal_sets(module.inputs[i], cuts, largest), key=len)
            room, longer = largest - (len(members) - place), []
            for start in partial:
                for rest in inner[i]:
                    if len(start) + len(rest) > room:
                        break
                    longer.append(start + rest)
                if len(found) + len(longer) > rules.MOST_SETS:
                    raise rules.TooManySets
            partial = longer
        found += partial
    return found


def _independent_blocks(tree: Block) -> set[Block]:
    """The blocks whose descendants are met only during the block's own first visit."""
    entered: dict[Block, int] = {}
    left: dict[Block, int] = {}
    last_met: dict[Block, int] = {}
    clock = 0

    def visit(block: Block) -> None:
        nonlocal clock
        clock += 1
        if block not in entered:
            entered[block] = clock
            for child in block.children:
                visit(child)
            left[block] = clock
        last_met[block] = clock

    visit(tree)
    earliest, latest = entered.copy(), last_met.copy()
    independent = set(left)
    for block in left:
        if block.children:
            first = min(earliest[child] for child in block.children)
            last = max(latest[child] for child in block.children)
            if first < entered[block] or last > left[block]:
                independent.remove(block)
            earliest[block], latest[block] = min(first, entered[block]), max(last, latest[block])
    return independent


def _ordered_diagram(
    module: Block, independent: set[Block]
) -> tuple[tuple[Block, ...], rules.Diagram]:
    """The inputs of a module and its diagram, in the first order that proves affordable."""
    plain = branch_by_branch(module, independent)
    if module.kind != "network":
        with suppress(TooEntangled):
            return plain, _diagram(module, plain, _FIRST_TRY_STEPS)
        with suppress(TooEntangled):
            close = pulled_together(module, plain)
            return close, _diagram(module, close)
    return plain, _diagram(module, plain)


def _diagram(module: Block, inputs: Sequence[Block], most_steps: int = MOST_STEPS) -> rules.Diagram:
    builder = Builder(most_steps)
    made = {block: builder.ask(position) for position, block in enumerate(inputs)}

    def build(block: Block) -> int:
        if block not in made:
            parts = [build(child) for child in block.children]
            if block.kind == "network":
                made[block] = builder.connected(block.links, block.terminals, parts)
            else:
                made[block] = builder.at_least(block.k, parts)
        return made[block]

    return rules.Diagram(builder, build(module))
