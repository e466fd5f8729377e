"""The problems of chapter 10."""
