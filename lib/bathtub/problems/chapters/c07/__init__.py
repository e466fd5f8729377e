"""The problems of chapter 7."""

ORDER = """assigned-resource exponential-interval cause-and-law handbook-weibull erlang-sum
decimal-fatigue five-belts five-axles five-dampers wearing-seal"""
