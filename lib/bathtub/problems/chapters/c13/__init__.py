"""The problems of chapter 13."""

ORDER = """one-compressor quicker-repair quarry-belt write-the-chain warm-generators
outpost-disks harvest-shift two-dredge-pumps bottling-line"""
