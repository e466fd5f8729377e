"""The problems of chapter 3."""
