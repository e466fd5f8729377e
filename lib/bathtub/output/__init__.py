"""What leaves the library, in any chapter: errors, files, web pages and displays in a notebook.

There is no mathematics here. Read `display` first, to see how a model gets its picture.
"""
