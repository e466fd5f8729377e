"""From test results and field records to a law (chapters 5 and 20).

Read `series` first with chapter 5, and `likelihood` with chapter 20.
"""
