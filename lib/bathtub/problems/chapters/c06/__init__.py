"""The problems of chapter 6."""

ORDER = """supplier-part normal-part rank-the-makes truncation-factor two-sided-truncation
two-inspections six-brake-pads postponed-stop slurry-nozzles"""
