"""The problems of chapter 16."""
