"""The problems of chapter 19."""

ORDER = """washing-machine-units weather-radar write-the-mean-rate two-upgrades robot-budget
seasonal-dredger"""
