"""Gradual failures (chapters 14 and 15).

Read `degradation` first, with chapter 14, and then `alpha` and `operability` with chapter 15.
"""
