"""The problems of chapter 16."""

ORDER = """name-the-model ageing-contact capacitor-bank incoming-inspection mixture-rate enough-runs
shortest-burn-in"""
