"""The problems of chapter 4."""
