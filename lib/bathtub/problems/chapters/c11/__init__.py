"""The problems of chapter 11."""

ORDER = """beacon-lamps old-compressor tool-magazine fan-change-over ship-store switched-pair
cold-claims launch-window spare-or-switch buoy-battery"""
