"""The problems of chapter 3."""

ORDER = """life-test-of-100 town-lamps which-indicator estimate-the-rate torn-report"""
