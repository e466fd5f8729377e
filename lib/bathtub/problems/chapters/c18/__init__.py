"""The problems of chapter 18."""

ORDER = """rising-flow same-area per-flight fleet-records linearise-a-table overhaul-age"""
