"""The problems of appendix A."""

ORDER = """say-it-in-events scratched-and-bent word-of-32-bits at-least-m enough-generators
street-lamps accept-the-lot warranty-returns"""
