"""The problems of chapter 7."""
