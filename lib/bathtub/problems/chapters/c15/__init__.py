"""The problems of chapter 15."""

ORDER = """two-tank-surveys brush-alpha-law alpha-law-claims guideway-criteria any-model-life
caking-doser cheapest-belt-age
thinning-lining leaking-capacitors"""
