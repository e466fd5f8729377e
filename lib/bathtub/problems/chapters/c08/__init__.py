"""The problems of chapter 8."""
