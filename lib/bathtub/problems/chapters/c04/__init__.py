"""The problems of chapter 4."""

ORDER = """six-drill-bits rising-rate possible-curves stepped-rate flat-density running-in"""
