"""The problems of chapter 8."""

ORDER = """reduce-the-diagram name-the-redundancy open-and-short bridge-network repeated-event
from-path-sets press-guard better-hoist"""
