"""The problems of appendix A."""
