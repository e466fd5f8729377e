"""The problems of chapter 14."""
