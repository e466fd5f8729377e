"""The problems of chapter 21."""

ORDER = """two-ovens voltage-endurance converters-in-ovens hottest-cabinet one-mechanism
oven-booking share-the-specimens joint-likelihood what-the-oven-hides"""
