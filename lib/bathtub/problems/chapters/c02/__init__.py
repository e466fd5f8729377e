"""The problems of chapter 2."""
