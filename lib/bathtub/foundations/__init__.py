"""Concepts, probability and indicators (chapters 1 to 3, and appendix A).

Read `concepts` first, with chapter 1, then `probability` with chapter 2, `indicators` with
chapter 3 and `events` with appendix A. `counts` carries the appendix's trials on into chapter 16.
"""
