"""The problems of chapter 2."""

ORDER = """lamps-on-a-bench three-blocks duplicated-block front-and-rear two-modes which-supplier
damp-igniters storm-pumps weld-alarm"""
