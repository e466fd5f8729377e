"""What an instructor gives out: personal assignments, and material for other systems.

It serves the problems of every chapter. Read `assigning` first.
"""
