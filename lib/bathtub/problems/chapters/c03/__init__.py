"""The problems of chapter 3."""

ORDER = """life-test-of-100 new-and-old-lamps which-indicator estimate-the-rate torn-report
two-depots seal-by-formula meters-next-year"""
