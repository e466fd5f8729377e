"""The problems of chapter 11."""
