"""The problems of chapter 20."""
