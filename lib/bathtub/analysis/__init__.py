"""The analysis behind `bathtub fit`, and its three forms: text, JSON and a web page.

It serves chapter 20. Read `findings` first.
"""
