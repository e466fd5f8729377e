"""Keeps the Russian edition in step with the English. Read `sources` first, and then `checks`."""
