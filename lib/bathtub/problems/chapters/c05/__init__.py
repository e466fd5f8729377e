"""The problems of chapter 5."""

ORDER = """read-a-series gamma-by-moments hundred-diaphragms read-the-verdict widest-gap
supplier-claim ten-contactors which-law"""
