"""The analysis behind `bathtub fit`, and its three forms: text, JSON and a web page.

It serves chapters 20 to 22. Read `findings` first, and `study` for the further models.
"""
