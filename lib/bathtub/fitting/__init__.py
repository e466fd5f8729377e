"""From test results and field records to a law (chapters 5 and 20–22).

Read `series` first with chapter 5, `likelihood` with chapter 20, `stress` with 21 and `fleets`
with 22.
"""
