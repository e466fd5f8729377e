"""The problems, in a folder for each chapter. `problems.numbering` gives their order."""
