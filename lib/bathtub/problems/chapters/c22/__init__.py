"""The problems of chapter 22."""

ORDER = """substation-archive inherited-pumps leak-or-wear swap-or-patch bus-doors compressor-trend
prototype-growth fleet-claims fleet-staircase quarry-overhaul"""
