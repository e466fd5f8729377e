"""Systems played out one failure, change-over and repair at a time (chapters 8 to 13).

The simulator takes from a model its layout and random lives for its simplest parts. It uses none
of the formulas for systems, so the two check each other. Read `lives` first.
"""

from bathtub.simulation.estimates import Estimate as Estimate
from bathtub.simulation.estimates import Histories as Histories
from bathtub.simulation.estimates import Lives as Lives
