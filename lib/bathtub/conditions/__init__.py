"""Models of changing conditions (chapters 16 to 19).

Read `sensitivity` first with chapter 16, `splicing` with chapter 17, `flows` with chapter 18 and
`multimode` with chapter 19.
"""
