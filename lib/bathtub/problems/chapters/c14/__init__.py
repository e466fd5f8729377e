"""The problems of chapter 14."""

ORDER = """parts-of-a-reading name-the-wear-model liner-pole fading-laser find-the-pole
corroding-rod drifting-resistors brake-pad-fan unrelated-start"""
