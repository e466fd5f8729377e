"""Laws of time to failure (chapters 4, 6 and 7).

Read `law` first: it asks the questions that every model answers. Then read `linking` with
chapter 4, `normal` with chapter 6 and `life_laws` with chapter 7. `mixtures` and `rescaling` make
new laws from old ones, for chapter 16.
"""
