"""The problems of chapter 13."""
