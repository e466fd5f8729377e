"""Which problems a chapter's notebook held when it was handed out. It is marked out of those.

Before a chapter's problems change after a release, save all their ids as `edition_N.json`, each
with its variable in the notebook, and raise `EDITION`.
"""

import json
from functools import cache
from importlib.resources import files

from bathtub.problems.catalogue import chapter_label, problems_of

EDITION = 2


@cache
def earlier_editions(chapter: str) -> dict[int, dict[str, str]]:
    """For each earlier edition that has the chapter, the variable of each problem by its id."""
    found = {}
    for number in range(1, EDITION):
        stored = json.loads(files(__package__).joinpath(f"edition_{number}.json").read_bytes())
        if variables := stored.get(chapter_label(chapter)):
            found[number] = variables
    return found


def editions_of(chapter: str) -> dict[int, tuple[str, ...]]:
    """The ids of the chapter's problems in each edition that has it, the earliest first."""
    earlier = {number: tuple(ids) for number, ids in earlier_editions(chapter).items()}
    return earlier | {EDITION: tuple(problems_of(chapter))}
