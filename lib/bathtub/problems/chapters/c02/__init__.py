"""The problems of chapter 2."""

ORDER = """sixteen-lamps three-blocks duplicated-block two-bearings two-modes which-supplier
spare-from-the-same-crate"""
