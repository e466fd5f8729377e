"""The problems of chapter 8."""

ORDER = """reduce-the-diagram mill-spares diode-pairs bridge-network boiler-protection
from-path-sets press-guard better-hoist"""
