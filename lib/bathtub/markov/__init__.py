"""Repairable systems (chapter 13).

Read `model` first, and then `repair`, which makes a state graph from a block diagram. The other
modules solve Kolmogorov's equations without losing the digits of small probabilities.
"""

from bathtub.markov.model import *  # noqa: F403
