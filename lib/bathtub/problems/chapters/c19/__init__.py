"""The problems of chapter 19."""

ORDER = """washer-units radar-cycle write-the-mean-rate copier-upgrade robot-budget
long-seasons press-timetable cheapest-allocation standby-boiler"""
