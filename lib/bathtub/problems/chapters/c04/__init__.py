"""The problems of chapter 4."""

ORDER = """six-drill-bits rising-rate possible-curves stepped-rate used-and-left factory-burn-in
catalogue-curve keep-or-swap"""
