"""Ways to name many wrong answers at once, so that no problem has to list them one by one."""

import inspect
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache
from itertools import combinations, permutations
from typing import Any

import numpy as np

from bathtub.output.language import phrase, say
from bathtub.problems.numeric import Number
from bathtub.problems.parts import Mistake, Part

_CARRIED = phrase(
    "This follows from a wrong answer to an earlier part. Here is the note on that answer."
)


class NearMiss(Mistake):
    """A slip that does no harm with some numbers. A problem with such numbers leaves it out."""


def alike(message: str, *answers: Any) -> list[Mistake]:
    """Several wrong answers that call for the same words."""
    return [Mistake(answer, message) for answer in answers]


def under_each(slips: Mapping[str, Any], quantity: Callable[[Any], Any]) -> list[Mistake]:
    """What `quantity` comes to after each slip. `slips` maps a message to the wrong input."""
    return [Mistake(quantity(wrong), message) for message, wrong in slips.items()]


def wrong_options(key: str, reasons: Mapping[str, str]) -> list[Mistake]:
    """A mistake for every option but the right one."""
    return [Mistake(option, reason) for option, reason in reasons.items() if option != key]


def wrong_sets(key: Sequence[str], reasons: Mapping[str, str]) -> list[Mistake]:
    """Every wrong set of options, with the reason for one that it adds, or else leaves out."""
    mistakes = []
    for size in range(1, len(reasons) + 1):
        for chosen in combinations(reasons, size):
            extra = [option for option in chosen if option not in key]
            if misjudged := extra or [option for option in key if option not in chosen]:
                mistakes.append(Mistake(list(chosen), reasons[misjudged[0]]))
    return mistakes


def wrong_orders(key: Sequence[str], reasons: Sequence[str]) -> list[Mistake]:
    """Every wrong order. `reasons[i]` is for one that puts `key[i + 1]` before `key[i]`."""
    mistakes = []
    for order in permutations(key):
        swaps = [i for i in range(len(reasons)) if order.index(key[i]) > order.index(key[i + 1])]
        # A list that is simply backwards is better told so, which the part itself does.
        if 0 < len(swaps) < len(reasons):
            mistakes.append(Mistake(list(order), reasons[swaps[0]]))
    return mistakes


class _OnDemand(Sequence[Mistake]):
    """Tracing slips is most of the work of posing a problem, and a right answer needs none."""

    def __init__(self, find: Callable[[], list[Mistake]]) -> None:
        self._found = cache(find)

    def __getitem__(self, place: Any) -> Any:
        return self._found()[place]

    def __len__(self) -> int:
        return len(self._found())


def with_slips_traced(parts: Sequence[Part]) -> list[Part]:
    """The parts less their harmless near misses, each knowing where earlier slips lead in it."""
    parts = [_without_harmless(part) for part in parts]
    carried = cache(lambda: _carried(parts))

    def traced(part: Part) -> Part:
        return replace(part, mistakes=_OnDemand(lambda: [*part.mistakes, *carried()[part.name]]))

    return [traced(part) if part.follows else part for part in parts]


def _carried(parts: Sequence[Part]) -> dict[str, list[Mistake]]:
    needs = {p.name: list(inspect.signature(p.follows).parameters) for p in parts if p.follows}
    carried: dict[str, list[Mistake]] = {part.name: [] for part in parts}
    for source in parts:
        if not any(source.name in names for names in needs.values()):
            continue
        for slip in source.known_mistakes():
            for part, answer in _consequences(parts, needs, {source.name: slip.answer}):
                named = [known.answer for known in (*part.mistakes, *carried[part.name])]
                if not part.matches(answer, part.key) and not _among(answer, named):
                    carried[part.name].append(
                        Mistake(answer, " ".join((say(_CARRIED), slip.message)))
                    )
    return carried


def _without_harmless(part: Part) -> Part:
    kept = [
        slip
        for slip in part.mistakes
        if not (isinstance(slip, NearMiss) and part.matches(slip.answer, part.key))
    ]
    return part if len(kept) == len(part.mistakes) else replace(part, mistakes=kept)


def _among(answer: Any, others: Sequence[Any]) -> bool:
    if not others:
        return False
    gaps = abs(np.array(others, dtype=float) - answer).reshape(len(others), -1)
    return bool((gaps <= 1e-9 * np.abs(answer).ravel()).all(axis=1).any())


def _consequences(
    parts: Sequence[Part], needs: Mapping[str, Sequence[str]], wrong: dict[str, Any]
) -> Iterator[tuple[Part, Any]]:
    """The later answers of a student who gets one part wrong and makes no other slip."""
    keys = {part.name: part.key for part in parts}
    for part in parts:
        if not part.follows or wrong.keys().isdisjoint(needs[part.name]):
            continue
        earlier = {name: np.asarray(wrong.get(name, keys[name]))[()] for name in needs[part.name]}
        try:
            with np.errstate(all="raise", under="ignore"):
                answer = part.follows(**earlier)
        except (ArithmeticError, LookupError, TypeError, ValueError):
            # A student who meets the root of a negative number goes back, and hands in nothing.
            continue
        wrong[part.name] = answer
        if isinstance(part, Number) and np.isrealobj(answer) and np.isfinite(answer).all():
            yield part, answer
