"""The problems of chapter 19."""
