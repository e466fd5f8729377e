"""Systems whose state is fixed by the states of their elements (chapters 8 to 10).

Read `block_diagrams` first, with chapter 8, and then `allocation` with 9 and `redundancy` with 10.
`block_diagrams` and `fault_trees` build a `Structure`, and `blocks` is its plain tree.
`decomposition` cuts that tree into independent modules, each computed by one of the `rules`
or by a decision diagram from `diagrams`.
"""

from bathtub.structures.blocks import Block as Block
from bathtub.structures.elements import Element as Element
from bathtub.structures.elements import Fixed as Fixed
from bathtub.structures.model import Structure as Structure
