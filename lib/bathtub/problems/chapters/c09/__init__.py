"""The problems of chapter 9."""
