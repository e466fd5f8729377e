"""The problems of chapter 11."""

ORDER = """beacon-lamps old-compressor tool-magazine fan-change-over ship-store any-two-rates
cold-claims"""
