"""The problems of chapter 18."""

ORDER = """cutting-head same-area per-flight door-actuators linearise-a-table overhaul-age
linear-excess hidden-failures"""
