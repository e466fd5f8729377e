"""The problems of chapter 13."""

ORDER = """one-compressor quicker-repair read-the-graph write-the-chain warm-generators
mirrored-disks"""
