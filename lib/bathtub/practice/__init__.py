"""Every chapter's problems as forms, for practice without Python and without marks.

Read `forms` first. `web` puts the forms in the book, and `lab` in JupyterLab.
"""
