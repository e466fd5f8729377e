"""The problems of chapter 17."""

ORDER = """faster-conveyor what-a-splice-keeps mission-of-phases stopped-fan survey-tour
shared-generators twin-ropes three-rocks clogging-filter early-or-late-flood two-blowers"""
