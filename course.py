"""Set up Bathtub in .venv, then run it.

    python course.py          open the course in JupyterLab
    python course.py test     run every test; further arguments go to pytest
    python course.py ARGS     run `bathtub ARGS`

Even Python 2 can read this file, so that an old Python gets a message and not a syntax error.
The work is done in lib/bathtub_setup.
"""

import os
import platform
import sys

if __name__ == "__main__":
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit(
            "Bathtub needs Python 3.11 or later, and this is Python %s. "  # noqa: UP031
            "Install the newest from https://www.python.org/downloads/, then run "
            "`py course.py` on Windows or `python3 course.py` elsewhere. "
            "In Russian: README.ru.md." % platform.python_version()
        )
    library = os.path.join(os.path.dirname(os.path.realpath(__file__)), "lib")
    if not os.path.isdir(os.path.join(library, "bathtub_setup")):
        sys.exit("The rest of the course is missing. Unpack the whole zip, and start from there.")
    sys.path.insert(0, library)

    from bathtub_setup import main

    sys.exit(main(sys.argv[1:]))
