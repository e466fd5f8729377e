"""Runs submitted notebooks, and judges their answers outside their kernels.

It serves the problems of every chapter. Read `batch` first.
"""
