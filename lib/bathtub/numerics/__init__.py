"""The numerical tools of every chapter: integrals, inverses and checks of arguments.

No chapter needs them read. If you are curious, read `integrals` first.
"""

from bathtub.numerics.integrals import *  # noqa: F403
