"""The problems of chapter 6."""
