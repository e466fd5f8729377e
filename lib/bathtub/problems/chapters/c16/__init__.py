"""The problems of chapter 16."""

ORDER = """name-the-model oxidised-contact capacitor-bank valves-and-gaskets mixture-rate
how-many-runs shortest-burn-in agree-a-sampling-plan castings-for-an-order straying-estimate
two-makes-of-board"""
