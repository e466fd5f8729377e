"""The problems of chapter 15."""
