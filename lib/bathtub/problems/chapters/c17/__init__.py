"""The problems of chapter 17."""

ORDER = """uprated-conveyor what-a-splice-keeps mission-of-phases lost-cooling survey-tour
shared-generators twin-ropes"""
