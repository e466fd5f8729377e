"""The problems of chapter 20."""

ORDER = """ten-gearboxes relay-test actuator-proof trust-the-records write-the-likelihood
fleet-to-schedule weibull-paper claimed-scale rank-three-laws fair-to-the-maker"""
