"""The problems of chapter 10."""

ORDER = """running-generators cooling-fans three-hot-spares voting-computers common-cause
unequal-group three-wells second-radio"""
