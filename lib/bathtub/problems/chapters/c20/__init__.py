"""The problems of chapter 20."""

ORDER = """ten-gearboxes relay-test plan-a-proof trust-the-records write-the-likelihood
fleet-to-schedule"""
