"""The programming problem of chapter 8: reliability from the structure function."""

import math

from bathtub.problems import Function, Mistake, Task, problem
from bathtub.structures import Element
from bathtub.structures.block_diagrams import parallel, series


def _from_paths(paths: list[list[int]], p: list[float]) -> float:
    items = [Element(str(i), chance) for i, chance in enumerate(p)]
    return parallel(*(series(*(items[i] for i in path)) for path in paths)).reliability()


def _independent_paths(paths: list[list[int]], p: list[float]) -> float:
    return 1 - math.prod(1 - math.prod(p[i] for i in path) for path in paths)


@problem(
    "from-path-sets",
    "Any structure from its paths",
    section="Paths and cuts",
    level="hard",
)
def from_path_sets() -> Task:
    structures = [
        [[0, 1, 2]],
        [[0], [1], [2]],
        [[0, 1], [0, 2], [1, 2]],
        [[0, 2], [1, 3], [0, 4, 3], [1, 4, 2]],
        [[0, 1, 5], [0, 2], [3, 4, 5], [2, 4]],
    ]
    chances = [[0.9, 0.8, 0.7, 0.6, 0.5, 0.95], [0.3, 1.0, 0.5, 0.0, 0.8, 0.6]]
    return Task(
        "Write `reliability(paths, p)`. The list `p` holds the reliabilities of at most ten "
        "independent elements. Each member of `paths` is a minimal path set, given as a list of "
        "positions in `p`. For example, `[[0, 1], [0, 2]]` is element 0 in series with the "
        "parallel pair 1 and 2. Return the system's exact reliability, without using `bt`.",
        [
            Function(
                "reliability",
                "Hand in the function.",
                _from_paths,
                arguments="paths, p",
                cases=[(paths, p) for paths in structures for p in chances],
                slack=1e-12,
                points=3,
                mistakes=[
                    Mistake(
                        _independent_paths,
                        "The function treats the paths as independent, but they share elements.",
                    ),
                    Mistake(
                        lambda paths, p: sum(math.prod(p[i] for i in path) for path in paths),
                        "The function adds the paths' probabilities, but several paths can work "
                        "at once.",
                    ),
                    Mistake(
                        lambda paths, p: 1 - _from_paths(paths, p),
                        "The function returns Q. Add the states in which the system works.",
                    ),
                ],
                hint="A state's probability is a product with $p_i$ for each working element, and "
                "$1 - p_i$ for each failed one.",
            )
        ],
        [
            "Ten elements have only 1,024 states. `itertools.product([0, 1], repeat=len(p))` "
            "lists them.",
            "A state works if any path has all its elements working. Add the probabilities of "
            "those states.",
        ],
    )
