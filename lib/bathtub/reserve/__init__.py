"""Spares that wait their turn (chapters 11 and 12).

Read `standby` first, and then `sliding`: they hold the models.
`stages` solves them for exponential units, and
`convolution`, with `tabulation`, for any others.
"""
