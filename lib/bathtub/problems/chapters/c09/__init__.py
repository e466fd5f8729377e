"""The problems of chapter 9."""

ORDER = """parts-count long-cable derating wearing-conveyor three-allocations remaining-budget
stage-separation kiln-bearings"""
