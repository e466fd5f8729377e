"""The problems of chapter 2."""

ORDER = """sixteen-lamps three-blocks duplicated-block front-and-rear two-modes which-supplier
damp-igniters storm-pumps weld-alarm"""
