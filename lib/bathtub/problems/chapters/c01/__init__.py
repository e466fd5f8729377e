"""The problems of chapter 1."""
