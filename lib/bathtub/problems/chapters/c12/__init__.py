"""The problems of chapter 12."""
