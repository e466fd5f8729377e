"""Turns the course text into the notebooks that students get and into the book.

It serves every chapter. Read `course_text` first.
"""
