"""The problems of chapter 17."""
