"""The problems of chapter 12."""

ORDER = """warm-transmitter spinning-gyroscopes where-the-spares-go conveyor-drives
rectifier-ceiling every-reserve idling-diesel amplifier-pool mine-fans wearing-cells"""
