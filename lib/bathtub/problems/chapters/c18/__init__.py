"""The problems of chapter 18."""
