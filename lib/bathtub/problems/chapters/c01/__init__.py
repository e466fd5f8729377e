"""The problems of chapter 1."""

ORDER = """four-compressors three-failure-reports four-complaints excavator-logbook hour-meter
whichever-comes-first conveyor-log sand-in-the-pump hoist-ropes"""
