"""The problems of chapter 5."""
